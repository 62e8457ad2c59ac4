package layer

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"wayout/internal/text"
)

// isJSON recognises an object, a list of objects, and either behind a comment, which is then refused.
func isJSON(data []byte) bool {
	start := bytes.Join(bytes.Fields(data[:min(len(data), 64)]), nil)
	for _, prefix := range []string{"{", "[{", "[[", "[]", "//", "/*"} {
		if bytes.HasPrefix(start, []byte(prefix)) {
			return true
		}
	}
	return false
}

// An object is a feature or a geometry. It is read here, and not by orb, to keep each number as it
// was written and to refuse a position of one number, which orb would fill up with a zero.
type object struct {
	Type        string                     `json:"type"`
	Properties  map[string]json.RawMessage `json:"properties"`
	Geometry    *object                    `json:"geometry"`
	Geometries  []object                   `json:"geometries"`
	Coordinates json.RawMessage            `json:"coordinates"`
	CRS         system                     `json:"crs"`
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

type value struct {
	feature int
	raw     json.RawMessage
}

// parseGeoJSON reads a FeatureCollection, a Feature, a geometry, or several of these in a row.
func parseGeoJSON(data []byte, o Options) ([]Feature, error) {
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
		return &lineError{c.line, fmt.Errorf("GeoJSON allows no %s for %s; export the file again", wrong.Value, quote(wrong.Field))}
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return &lineError{text.Line(c.data, len(c.data)), errors.New("the JSON is cut short; export or download the file again")}
	}
	if _, ok := errors.AsType[*json.SyntaxError](err); !ok {
		return err
	}
	// A decoder that mixes tokens and values loses count of the offset, so a fresh one finds it.
	for again := json.NewDecoder(bytes.NewReader(c.data)); ; {
		fresh := again.Decode(new(json.RawMessage))
		if syntax, ok := errors.AsType[*json.SyntaxError](fresh); ok {
			return &lineError{text.Line(c.data, int(syntax.Offset)-1),
				fmt.Errorf("broken JSON: %w; mend it (JSON has no comments, no NaN and no comma after a last item)", syntax)}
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
	return &lineError{line, fmt.Errorf("feature %d: %w", feature+1, err)}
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
	for i := range g.Geometries {
		part, err := g.Geometries[i].shape(depth + 1)
		if err != nil {
			return nil, err
		}
		all = append(all, part)
	}
	return all, nil
}

// keep holds on to the properties of the next feature that could be its count or name. Which one
// is cannot be said before all are known, since features need not have the same.
func (c *collection) keep(properties map[string]json.RawMessage) error {
	for key, raw := range properties {
		wanted, known := c.keys[key]
		if !known {
			column, _ := valueColumn([]string{key}, c.options)
			wanted = column == 0
			c.keys[key] = wanted
		}
		if wanted {
			c.values[key] = append(c.values[key], value{len(c.features), raw})
		}
	}
	if len(c.keys) > maxColumns {
		return fmt.Errorf("there are more than %d properties; keep only those that are needed", maxColumns)
	}
	return nil
}

func (c *collection) readValues() error {
	keys := slices.Sorted(maps.Keys(c.keys))
	column, err := valueColumn(keys, c.options)
	if column < 0 {
		return err
	}
	if c.options.Counts {
		return c.readCounts(keys[column])
	}
	for _, v := range c.values[keys[column]] {
		c.features[v.feature].Name = cleanText(asText(v.raw))
	}
	return nil
}

func (c *collection) readCounts(key string) error {
	counts, err := newCountColumn(key, c.options)
	if err != nil {
		return err
	}
	values := c.values[key]
	for i, line := range c.lines {
		var raw json.RawMessage
		if len(values) > 0 && values[0].feature == i {
			raw, values = values[0].raw, values[1:]
		}
		if x, notNumber := strconv.ParseFloat(string(raw), 64); notNumber == nil {
			c.features[i].Count, err = counts.check(x)
		} else {
			err = counts.add(c.features[:i+1], line, strings.TrimSpace(asText(raw)))
		}
		if err != nil {
			return featureError(line, i, err)
		}
	}
	return counts.settle(c.features, 0)
}

// asText returns a string without its quotes, nothing for null, and any other value as it was written.
func asText(raw json.RawMessage) (s string) {
	if json.Unmarshal(raw, &s) != nil {
		return string(raw)
	}
	return s
}
