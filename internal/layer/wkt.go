package layer

import (
	"fmt"
	"strings"

	"github.com/paulmach/orb"
)

// parseWKT reads well-known text as GDAL, QGIS and PostGIS write it. Unlike orb's reader it takes
// heights, an SRID, and multipoints in both spellings.
func parseWKT(s string) (orb.Geometry, error) {
	if prefix, rest, ok := strings.Cut(s, ";"); ok && strings.HasPrefix(strings.ToUpper(prefix), "SRID=") {
		if err := checkSystem("EPSG:" + prefix[len("SRID="):]); err != nil {
			return nil, err
		}
		s = rest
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
			"export shapes with ST_AsText or ogr2ogr -nlt CONVERT_TO_LINEAR -lco GEOMETRY=AS_WKT, or use --lon-column and --lat-column", quote(tag+c.rest))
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

// checkSystem refuses a declared coordinate system unless its degrees are within a few metres of
// WGS 84: that itself, ETRS89, NAD83, GDA, SIRGAS 2000, JGD, NZGD2000, CGCS2000 and RGF93.
func checkSystem(name string) error {
	code := strings.ToUpper(strings.TrimSpace(name[strings.LastIndexAny(name, ":/")+1:]))
	switch code {
	case "", "0", "CRS84", "CRS84H", "CRS83", "4326", "4979", "4258", "4269", "6318", "4617", "4283", "7844", "4674", "4612", "6668", "4167", "4490", "4171":
		return nil
	}
	return fmt.Errorf("the coordinates are projected or on another datum (%s), not WGS 84; convert them with: "+
		"ogr2ogr -f GeoJSON -t_srs EPSG:4326 out.geojson FILE", quote(name))
}
