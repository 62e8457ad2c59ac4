package layer

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/paulmach/orb"
)

// An object is a feature or a geometry. It is read here, and not by orb, to keep each number as it
// was written and to refuse a position of one number, which orb would fill up with a zero.
type object struct {
	Type        string          `json:"type"`
	Properties  json.RawMessage `json:"properties"`
	Geometry    *object         `json:"geometry"`
	Geometries  json.RawMessage `json:"geometries"`
	Coordinates json.RawMessage `json:"coordinates"`
	CRS         system          `json:"crs"`
	Radius      json.RawMessage `json:"radius"` // where some web maps put that of a circle
}

// A system is the crs member of the GeoJSON of 2008, or of its drafts.
type system struct {
	Properties struct {
		Name string          `json:"name"`
		Href string          `json:"href"`
		Code json.RawMessage `json:"code"`
	} `json:"properties"`
}

func (s system) name() string {
	return cmp.Or(s.Properties.Name, s.Properties.Href, asText(s.Properties.Code))
}

func (g *object) shape(depth int) (orb.Geometry, error) {
	if g == nil {
		return nil, errNoShape
	}
	kind := fold(g.Type)
	if kind == "circle" && g.Radius != nil {
		kind = "point"
	}
	if kind != "geometrycollection" {
		c := cursor{rest: string(g.Coordinates), open: '[', close: ']'}
		shape := c.shape(kind)
		switch {
		case shape == nil:
			return nil, fmt.Errorf("the type %s is no GeoJSON point, line or polygon; mend it", quote(g.Type))
		case len(bytes.Trim(g.Coordinates, "[], \t\nnul")) == 0: // nothing but brackets and null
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
		if err != nil && !errors.Is(err, errNoShape) {
			return nil, err
		}
		all = append(all, part)
	}
	return collect(all), nil
}
