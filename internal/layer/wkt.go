package layer

import (
	"fmt"
	"strings"

	"github.com/paulmach/orb"
)

// parseWKT reads well-known text as GDAL, QGIS and PostGIS write it. Unlike orb's reader it takes
// heights, an SRID, and multipoints in both spellings.
func (t *table) parseWKT(s string) (orb.Geometry, error) {
	if prefix, rest, ok := strings.Cut(s, ";"); ok && strings.HasPrefix(strings.ToUpper(prefix), "SRID=") {
		if err := t.declare("EPSG:" + prefix[len("SRID="):]); err != nil {
			return nil, err
		}
		s = rest
	}
	if isMissing(s) {
		return nil, nil
	}
	c := &cursor{rest: s, open: '(', close: ')'}
	shape := c.taggedShape(0)
	if c.peek(); c.rest != "" {
		c.fail("its end")
	}
	return shape, c.err
}

func (c *cursor) taggedShape(depth int) orb.Geometry {
	c.peek()
	end := strings.IndexAny(c.rest, "(),")
	if end < 0 {
		end = len(c.rest)
	}
	tag := c.rest[:end]
	kind := strings.TrimRight(strings.ToLower(strings.ReplaceAll(tag, " ", "")), "zm")
	c.rest = c.rest[end:]
	switch {
	case c.err != nil, kind == "" && depth == 0 && c.rest == "", strings.HasSuffix(kind, "empty"):
		return nil
	case depth > maxNesting:
		c.err = errTooDeep
		return nil
	case kind == "geometrycollection":
		return collect(list(c, func() orb.Geometry { return c.taggedShape(depth + 1) }))
	}
	shape := c.shape(kind)
	if shape == nil {
		c.err = fmt.Errorf("%s is no WKT point, line or polygon; "+
			"export shapes with ST_AsText(ST_CurveToLine(geom)), or as a GeoPackage", quote(tag+c.rest))
	}
	return shape
}

// collect returns the collection of the shapes that are there.
func collect(shapes []orb.Geometry) (all orb.Collection) {
	for _, shape := range shapes {
		if shape != nil {
			all = append(all, shape)
		}
	}
	return all
}
