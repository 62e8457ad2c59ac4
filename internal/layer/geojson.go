package layer

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"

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

// A collection gathers the features of a document, one at a time.
type collection struct {
	*table
	data         []byte
	decoder      *json.Decoder
	line, offset int // the line that the offset is on
	pages        paging
}

// parseGeoJSON reads a FeatureCollection, a Feature, a geometry, or several of these in a row.
func parseGeoJSON(data []byte, o Options) (*table, error) {
	if bytes.HasPrefix(data, []byte(recordSeparator)) {
		data = bytes.ReplaceAll(data, []byte(recordSeparator), nil)
	}
	c := &collection{table: &table{Options: o}, data: data, decoder: json.NewDecoder(bytes.NewReader(data)), line: 1}
	for c.decoder.More() {
		if err := c.readDocument(); err != nil {
			return nil, c.explain(err)
		}
	}
	if _, err := c.decoder.Token(); !errors.Is(err, io.EOF) {
		return nil, c.explain(err)
	}
	return c.table, c.pages.check(len(c.rows))
}

// nextLine returns the line on which the next value starts.
func (c *collection) nextLine() int {
	offset := len(c.data) - len(bytes.TrimLeft(c.data[c.decoder.InputOffset():], ", \t\n"))
	c.line, c.offset = c.line+bytes.Count(c.data[c.offset:offset], []byte("\n")), offset
	return c.line
}

var errNotGeoJSON = otherFormat("JSON but not GeoJSON")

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
	listed, first := false, len(c.rows) == 0
	c.pages.further = ""
	for c.decoder.More() {
		key, err := c.decoder.Token()
		if err == nil && key == "features" {
			listed, err = true, c.readFeatures()
		} else if err == nil {
			err = c.readMember(&top, fmt.Sprint(key), first)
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
		return cmp.Or(c.pages.check(len(c.rows)), errNotGeoJSON)
	case !listed && fold(top.Type) != "featurecollection":
		return c.addFeature(line, &top)
	}
	c.pages.note("properties", top.Properties, first)
	return c.declare(top.CRS.name())
}

func (c *collection) readMember(top *object, key string, first bool) error {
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
	case "radius":
		return c.decoder.Decode(&top.Radius)
	}
	var value json.RawMessage
	if err := c.decoder.Decode(&value); err != nil {
		return err
	}
	var failure struct{ Message string }
	if key == "error" && json.Unmarshal(value, &failure) == nil && failure.Message != "" {
		return fmt.Errorf("this is a server's report of an error, %.200q; download the data again", failure.Message)
	}
	c.pages.note(key, value, first)
	return nil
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
		if err := c.addFeature(line, &feature); err != nil {
			return err
		}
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
		if errors.Is(fresh, io.ErrUnexpectedEOF) { // which Go 1.27 calls a syntax error between tokens
			return c.explain(fresh)
		} else if fresh != nil {
			return err
		}
	}
}

func (c *collection) addFeature(line int, feature *object) error {
	geometry := feature
	if fold(feature.Type) == "feature" || feature.Geometry != nil {
		geometry = feature.Geometry
	}
	r := row{line: line, number: len(c.rows) + 1}
	r.Shape, r.fault = geometry.shape(0)
	err := c.setProperties(&r, feature.Properties)
	for _, part := range []*object{feature, geometry} {
		if part == nil {
			continue
		}
		if err = cmp.Or(err, c.declare(part.CRS.name())); part.Radius != nil {
			c.set(&r, radiusRole.key, cellOf(part.Radius))
		}
	}
	if err != nil {
		return r.locate(err)
	}
	return c.add(r)
}
