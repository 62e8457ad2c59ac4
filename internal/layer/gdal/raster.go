package gdal

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"image"
	"math"
	"os"
	"path/filepath"
	"strconv"

	"github.com/paulmach/orb"
)

// A Raster describes a grid of cells.
type Raster struct {
	Cells  image.Rectangle
	System string // as WKT; empty if the file does not say
	Bands  []Band

	transform [6]float64
}

// A Band is one of the numbers that each cell holds.
type Band struct {
	Description string  `json:"description"`
	Unit        string  `json:"unit"`
	Colour      string  `json:"colorInterpretation"`
	Scale       float64 `json:"scale"` // 0 if there is none
	Offset      float64 `json:"offset"`
}

// Place returns the coordinates of a position that is counted in columns and rows.
func (r *Raster) Place(cell orb.Point) orb.Point {
	t := r.transform
	return orb.Point{t[0] + cell[0]*t[1] + cell[1]*t[2], t[3] + cell[0]*t[4] + cell[1]*t[5]}
}

// Cell is the inverse of Place.
func (r *Raster) Cell(p orb.Point) orb.Point {
	t := r.transform
	x, y, area := p[0]-t[0], p[1]-t[3], r.cellArea()
	return orb.Point{(x*t[5] - y*t[2]) / area, (y*t[1] - x*t[4]) / area}
}

func (r *Raster) cellArea() float64 {
	return r.transform[1]*r.transform[5] - r.transform[2]*r.transform[4]
}

// noOverviews keeps GDAL from opening what a file names as its overviews.
const noOverviews = "OVERVIEW_LEVEL=NONE"

// Raster describes a GeoTIFF.
func (f *File) Raster(ctx context.Context) (*Raster, error) {
	report, err := f.run(ctx, "gdalinfo", "-json", "-nomd", "-norat", "-noct", "-nofl", "-oo", noOverviews, f.name())
	if err != nil {
		return nil, err
	}
	var info struct {
		Size             [2]int
		GeoTransform     [6]float64
		CoordinateSystem struct{ WKT string }
		Bands            []Band
	}
	if err := json.Unmarshal(report, &info); err != nil {
		return nil, refusal{err}
	}
	r := &Raster{image.Rect(0, 0, info.Size[0], info.Size[1]), knownSystem(info.CoordinateSystem.WKT), info.Bands, info.GeoTransform}
	if r.cellArea() == 0 {
		return nil, fmt.Errorf("this TIFF does not say where it lies; put its %s file beside it, or export it as a GeoTIFF", f.format.companions[0])
	}
	return r, nil
}

const cellBytes = 2 * 8 // the value and the mask

// MaxCells returns the size of the largest window.
func MaxCells() int { return maxOutput / cellBytes }

// Values returns the cells of a window of a band, counted from 0, row by row. Nothing is resampled,
// and no more of the file is read than holds the window. A cell without data is NaN.
func (f *File) Values(ctx context.Context, r *Raster, band int, window image.Rectangle) ([]float64, error) {
	cells := window.Dx() * window.Dy()
	if cells > MaxCells() {
		return nil, fmt.Errorf("the area covers more than the limit of %d cells; choose a smaller one with --bbox or --boundary", MaxCells())
	}
	number := strconv.Itoa
	_, err := f.run(ctx, "gdal_translate", "-q", "-oo", noOverviews, "-of", f.format.writer, "-co", "INTERLEAVE=BSQ", "-ot", "Float64",
		"-b", number(band+1), "-b", "mask,"+number(band+1),
		"-srcwin", number(window.Min.X), number(window.Min.Y), number(window.Dx()), number(window.Dy()), f.name(), "window.raw")
	if err != nil {
		return nil, err
	}
	raw, err := os.ReadFile(filepath.Join(f.dir, "window.raw"))
	if err != nil {
		return nil, err
	}
	raw = append(raw, make([]byte, max(cells*cellBytes-len(raw), 0))...) // zeros at the end may be left unwritten
	at := func(i int) float64 { return math.Float64frombits(binary.NativeEndian.Uint64(raw[8*i:])) }
	b, values := r.Bands[band], make([]float64, cells)
	if b.Scale == 0 {
		b.Scale = 1
	}
	for i := range values {
		if values[i] = at(i)*b.Scale + b.Offset; at(cells+i) == 0 {
			values[i] = math.NaN()
		}
	}
	return values, nil
}
