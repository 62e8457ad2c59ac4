package layer

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
)

// A cursor reads nested coordinates, which GeoJSON and WKT spell alike but for the brackets and
// for what parts the numbers of a position. Heights and measures are dropped. The first fault sticks.
type cursor struct {
	rest        string
	open, close byte
	err         error
}

func (c *cursor) isWKT() bool { return c.open == '(' }

func (c *cursor) peek() byte {
	for c.rest != "" && c.rest[0] <= ' ' {
		c.rest = c.rest[1:]
	}
	if c.rest == "" || c.err != nil {
		return 0
	}
	return c.rest[0]
}

func (c *cursor) accept(b byte) bool {
	found := c.peek() == b
	if found {
		c.rest = c.rest[1:]
	}
	return found
}

func (c *cursor) expect(b byte) {
	if !c.accept(b) {
		c.fail(fmt.Sprintf("%q", string(b)))
	}
}

func (c *cursor) fail(wanted string) {
	switch {
	case c.err != nil:
	case c.rest == "":
		c.err = errors.New("the shape is cut short, as spreadsheets do to long cells; use GeoJSON")
	default:
		c.err = fmt.Errorf("the shape needs %s at %s; mend it or export it again", wanted, quote(strings.Join(strings.Fields(c.rest[:min(len(c.rest), 200)]), " ")))
	}
}

func (c *cursor) number() float64 {
	quoted := c.accept('"')
	end := 0
	for end < len(c.rest) && (isDigit(c.rest[end]) || strings.IndexByte("+-.eE", c.rest[end]) >= 0) {
		end++
	}
	x, err := strconv.ParseFloat(c.rest[:end], 64)
	if err != nil {
		c.fail("a number")
		return 0
	}
	if c.rest = c.rest[end:]; quoted {
		c.expect('"')
	}
	return x
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func (c *cursor) point() orb.Point {
	bracketed := c.accept(c.open)
	if !bracketed && !c.isWKT() {
		c.expect(c.open)
	}
	more := func() bool {
		if c.isWKT() {
			next := c.peek()
			return next != 0 && next != ',' && next != c.close
		}
		return c.accept(',')
	}
	p := orb.Point{c.number()}
	if !more() {
		c.fail("a latitude")
	}
	p[1] = c.number()
	for extra := 0; extra < 2 && more(); extra++ {
		c.number()
	}
	if bracketed {
		c.expect(c.close)
	}
	return p
}

func list[Item any](c *cursor, item func() Item) (items []Item) {
	if c.expect(c.open); c.accept(c.close) {
		return nil
	}
	for more := c.err == nil; more; more = c.accept(',') {
		items = append(items, item())
	}
	c.expect(c.close)
	return items
}

func (c *cursor) line() orb.LineString { return list(c, c.point) }
func (c *cursor) ring() orb.Ring       { return closed(list(c, c.point)) }
func (c *cursor) polygon() orb.Polygon { return list(c, c.ring) }

func closed(ring orb.Ring) orb.Ring {
	if len(ring) > 0 && ring[0] != ring[len(ring)-1] {
		return append(ring, ring[0])
	}
	return ring
}

// shape reads the coordinates of a kind of shape, named in lower case. It returns nil for other kinds.
func (c *cursor) shape(kind string) orb.Geometry {
	switch kind {
	case "point":
		return c.point()
	case "multipoint":
		return orb.MultiPoint(c.line())
	case "linestring":
		return c.line()
	case "multilinestring":
		return orb.MultiLineString(list(c, c.line))
	case "polygon":
		return c.polygon()
	case "multipolygon":
		return orb.MultiPolygon(list(c, c.polygon))
	}
	return nil
}

var errTooDeep = conversion{fmt.Sprintf("collections are nested more than %d deep", maxNesting), "-explodecollections"}
