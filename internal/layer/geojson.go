package layer

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/paulmach/orb"

	"wayout/internal/text"
)

// recordSeparator starts each feature of a GeoJSON text sequence. JSON itself never holds it.
const recordSeparator = "\x1e"

// isJSON recognises an object, a list of objects, and either behind a comment, which is then refused.
func isJSON(data []byte) bool {
	start := bytes.Join(bytes.Fields(data[:min(len(data), 64)]), nil)
	for _, prefix := range []string{"{", recordSeparator + "{", "[{", "[[", "[]", "//", "/*"} {
		if bytes.HasPrefix(start, []byte(prefix)) {
			return true
		}
	}
	return false
}

// An object is a feature or a geometry. It is read here, and not by orb, to keep each number as it
// was written and to refuse a position of one number, which orb would fill up with a zero.
type object struct {
	Type        string          `json:"type"`
	Properties  json.RawMessage `json:"properties"`
	Geometry    *object         `json:"geometry"`
	Geometries  json.RawMessage `json:"geometries"`
	Coordinates json.RawMessage `json:"coordinates"`
	CRS         system          `json:"crs"`
}

type system struct {
	Properties struct {
		Name string `json:"name"`
	} `json:"properties"`
}

// A collection gathers the features of a document, one at a time.
type collection struct {
	data         []byte
	decoder      *json.Decoder
	line, offset int // the line that the offset is on
	options      Options
	features     []Feature
	lines        []int
	values       map[string][]value // by property, for those that may turn out to be wanted
	keys         map[string]bool    // all properties, and whether they may be wanted
	fault        error              // the first bad feature; a declared coordinate system says more, and may follow it
}

// parseGeoJSON reads a FeatureCollection, a Feature, a geometry, or several of these in a row.
func parseGeoJSON(data []byte, o Options) ([]Feature, error) {
	if bytes.HasPrefix(data, []byte(recordSeparator)) {
		data = bytes.ReplaceAll(data, []byte(recordSeparator), nil)
	}
	c := &collection{data: data, decoder: json.NewDecoder(bytes.NewReader(data)), line: 1, options: o,
		values: map[string][]value{}, keys: map[string]bool{}}
	for c.decoder.More() {
		if err := c.readDocument(); err != nil {
			return nil, c.explain(err)
		}
	}
	if _, err := c.decoder.Token(); !errors.Is(err, io.EOF) {
		return nil, c.explain(err)
	}
	if c.fault != nil || len(c.features) == 0 {
		return nil, c.fault
	}
	return c.features, c.readValues()
}

// nextLine returns the line on which the next value starts.
func (c *collection) nextLine() int {
	offset := len(c.data) - len(bytes.TrimLeft(c.data[c.decoder.InputOffset():], ", \t\n"))
	c.line, c.offset = c.line+bytes.Count(c.data[c.offset:offset], []byte("\n")), offset
	return c.line
}

var errNotGeoJSON = errors.New("this is JSON but not GeoJSON; convert it with: ogr2ogr -f GeoJSON -t_srs EPSG:4326 out.geojson FILE")

func (c *collection) open(bracket json.Delim) error {
	token, err := c.decoder.Token()
	if err == nil && token != bracket {
		return errNotGeoJSON
	}
	return err
}

func (c *collection) readDocument() error {
	line := c.nextLine()
	if err := c.open('{'); err != nil {
		return err
	}
	var top object
	listed := false
	for c.decoder.More() {
		key, err := c.decoder.Token()
		if err == nil && key == "features" {
			listed, err = true, c.readFeatures()
		} else if err == nil {
			err = c.readMember(&top, fmt.Sprint(key))
		}
		if err != nil {
			return err
		}
	}
	if _, err := c.decoder.Token(); err != nil {
		return err
	}
	switch {
	case top.Type == "" || top.Type == "Topology":
		return errNotGeoJSON
	case !listed && fold(top.Type) != "featurecollection":
		c.add(line, &top)
	}
	return checkSystem(top.CRS.Properties.Name)
}

func (c *collection) readMember(top *object, key string) error {
	switch key {
	case "type":
		return c.decoder.Decode(&top.Type)
	case "properties":
		return c.decoder.Decode(&top.Properties)
	case "geometry":
		return c.decoder.Decode(&top.Geometry)
	case "geometries":
		return c.decoder.Decode(&top.Geometries)
	case "coordinates":
		return c.decoder.Decode(&top.Coordinates)
	case "crs":
		return c.decoder.Decode(&top.CRS)
	}
	return c.decoder.Decode(new(json.RawMessage))
}

func (c *collection) readFeatures() error {
	if err := c.open('['); err != nil {
		return err
	}
	for c.decoder.More() {
		line := c.nextLine()
		var feature object
		if err := c.decoder.Decode(&feature); err != nil {
			return err
		}
		c.add(line, &feature)
	}
	_, err := c.decoder.Token()
	return err
}

// explain words a fault of the JSON, with its line.
func (c *collection) explain(err error) error {
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return text.AtLine(c.line, fmt.Errorf("GeoJSON allows no %s for %s; export the file again", wrong.Value, quote(wrong.Field)))
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return text.AtLine(text.Line(c.data, len(c.data)), errors.New("the JSON is cut short; export or download the file again"))
	}
	if _, ok := errors.AsType[*json.SyntaxError](err); !ok {
		return err
	}
	// A decoder that mixes tokens and values loses count of the offset, so a fresh one finds it.
	for again := json.NewDecoder(bytes.NewReader(c.data)); ; {
		fresh := again.Decode(new(json.RawMessage))
		if syntax, ok := errors.AsType[*json.SyntaxError](fresh); ok {
			return text.AtLine(text.Line(c.data, int(syntax.Offset)-1),
				fmt.Errorf("broken JSON: %w; mend it (JSON has no comments, no NaN and no comma after a last item)", syntax))
		}
		if fresh != nil {
			return err
		}
	}
}

func (c *collection) add(line int, feature *object) {
	if c.fault != nil {
		return
	}
	geometry := feature
	if fold(feature.Type) == "feature" || feature.Geometry != nil {
		geometry = feature.Geometry
	}
	shape, err := geometry.shape(0)
	if err == nil {
		err = CheckShape(shape)
	}
	if err == nil && len(c.features) == maxFeatures {
		err = errTooManyFeatures
	}
	if err == nil {
		err = c.keep(feature.Properties)
	}
	if err != nil {
		c.fault = featureError(line, len(c.features), err)
	}
	c.features, c.lines = append(c.features, Feature{Shape: shape}), append(c.lines, line)
}

func featureError(line, feature int, err error) error {
	return text.AtLine(line, fmt.Errorf("feature %d: %w", feature+1, err))
}

func (g *object) shape(depth int) (orb.Geometry, error) {
	if g == nil {
		return nil, errNoShape
	}
	if err := checkSystem(g.CRS.Properties.Name); err != nil {
		return nil, err
	}
	kind := fold(g.Type)
	if kind != "geometrycollection" {
		c := cursor{rest: string(g.Coordinates), open: '[', close: ']'}
		shape := c.shape(kind)
		switch {
		case shape == nil:
			return nil, fmt.Errorf("the type %s is no GeoJSON point, line or polygon; mend it", quote(g.Type))
		case len(g.Coordinates) == 0:
			return nil, errNoShape
		}
		return shape, c.err
	}
	if depth == maxNesting {
		return nil, errTooDeep
	}
	var all orb.Collection
	parts := json.NewDecoder(bytes.NewReader(g.Geometries))
	for bracket, _ := parts.Token(); bracket == json.Delim('[') && parts.More(); {
		var member object
		if parts.Decode(&member) != nil {
			return nil, errors.New("a member of the collection is no GeoJSON geometry; mend it")
		}
		part, err := member.shape(depth + 1)
		if err != nil {
			return nil, err
		}
		all = append(all, part)
	}
	return all, nil
}
