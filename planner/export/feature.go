package export

import (
	"math"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/paulmach/orb"

	"wayout/internal/wording"
)

// A feature builds the text of one GeoJSON feature: at least one property, then the geometry.
// A general encoder would take several times as long, and would write the real number 12.0 as 12,
// which makes GDAL type the field as an integer.
type feature struct {
	json   []byte
	number int64 // its place in the layer, from 1
	broken bool  // a number was out of range
}

func (f *feature) raw(text string) { f.json = append(f.json, text...) }

func (f *feature) key(name string) {
	f.json = append(append(append(f.json, '"'), name...), '"', ':')
}

func (f *feature) integer(name string, n int64) {
	f.key(name)
	f.json = append(strconv.AppendInt(f.json, n, 10), ',')
}

func (f *feature) real(name string, x float64) {
	f.key(name)
	f.decimal(x)
	f.raw(",")
}

func (f *feature) text(name, text string) {
	f.key(name)
	f.json, _ = jsontext.AppendQuote(f.json, text) // invalid UTF-8 becomes U+FFFD
	f.raw(",")
}

func (f *feature) name(key, name string) { f.text(key, wording.Name(name)) }

func (f *feature) boolean(name string, b bool) {
	f.key(name)
	f.json = append(strconv.AppendBool(f.json, b), ',')
}

func (f *feature) integerOrNull(name string, n *int64) {
	if n != nil {
		f.integer(name, *n)
		return
	}
	f.key(name)
	f.raw("null,")
}

// decimal writes x with one to seven decimals, the precision of OSM's coordinates.
func (f *feature) decimal(x float64) {
	const scale, largest = 10_000_000, 1e11
	if !(math.Abs(x) < largest) {
		f.broken = true
		return
	}
	n := int64(math.Abs(x)*scale + 0.5)
	if x < 0 && n > 0 {
		f.raw("-")
	}
	f.json = strconv.AppendInt(f.json, n/scale, 10)
	point := len(f.json)
	f.json = strconv.AppendInt(f.json, scale+n%scale, 10) // the leading 1 keeps the zeros
	f.json[point] = '.'
	for len(f.json) > point+2 && f.json[len(f.json)-1] == '0' {
		f.json = f.json[:len(f.json)-1]
	}
}

func (f *feature) geometry(kind string) {
	f.json = f.json[:len(f.json)-1] // the comma after the last property
	f.raw(`},"geometry":{"type":"`)
	f.raw(kind)
	f.raw(`","coordinates":`)
}

func (f *feature) point(p orb.Point) {
	f.geometry("Point")
	f.position(p)
	f.raw("}}")
}

func (f *feature) lineString(line orb.LineString) {
	f.geometry("LineString")
	list(f, line, f.position)
	f.raw("}}")
}

func (f *feature) multiLineString(lines orb.MultiLineString) {
	f.geometry("MultiLineString")
	list(f, lines, func(line orb.LineString) { list(f, line, f.position) })
	f.raw("}}")
}

func (f *feature) multiPolygon(shape orb.MultiPolygon) {
	f.geometry("MultiPolygon")
	list(f, shape, func(polygon orb.Polygon) {
		list(f, polygon, func(ring orb.Ring) { list(f, ring, f.position) })
	})
	f.raw("}}")
}

func (f *feature) position(p orb.Point) {
	f.raw("[")
	f.decimal(p.Lon())
	f.raw(",")
	f.decimal(p.Lat())
	f.raw("]")
}

func list[T any](f *feature, items []T, write func(T)) {
	f.raw("[")
	for i, item := range items {
		if i > 0 {
			f.raw(",")
		}
		write(item)
	}
	f.raw("]")
}
