package layer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"wayout/internal/layer/gdal"
)

// checkRaster refuses, before any work, a raster that cannot be used as o asks.
func (o Options) checkRaster() error {
	switch {
	case o.Purpose != People && o.Purpose != Hazard:
		return fmt.Errorf("this is a raster, but %s takes shapes; make polygons of it with gdal_polygonize.py, and choose among them with %[1]s-where", o.Flag)
	case o.Where != "":
		return fmt.Errorf("a raster has no columns; leave out %s-where", o.Flag)
	case o.Window == nil && o.Purpose == People:
		return cmp.Or(gdal.Check(), ErrNoWindow)
	}
	return nil
}

// loadRaster makes a polygon of each cell in the window that holds people. Only the corners are
// projected, so every cell keeps its number.
func loadRaster(ctx context.Context, file *gdal.File, o Options) (*table, error) {
	raster, err := file.Raster(ctx)
	if err != nil {
		return nil, err
	}
	t := &table{Options: o, system: cmp.Or(raster.System, unnamed), final: true}
	band, err := t.chooseBand(raster.Bands)
	if err != nil {
		return nil, err
	}
	if err := t.chooseSystem(raster.Place(orb.Point{})); err != nil {
		return nil, err
	}
	if o.Purpose == Hazard {
		return t, t.traceArrivals(ctx, file, raster, band)
	}
	windows, err := t.windows(ctx, raster)
	if err != nil {
		return nil, err
	}
	var cells []image.Point
	counts := &countColumn{name: "the value", options: o}
	for _, window := range windows {
		values, err := file.Values(ctx, raster, band, window)
		if err != nil {
			return nil, err
		}
		for i, value := range values {
			at := window.Min.Add(image.Pt(i%window.Dx(), i/window.Dx()))
			people, err := counts.check(value)
			if err == nil && people > 0 {
				cells, err = append(cells, at), t.add(row{Feature: Feature{Count: people}})
			}
			if err != nil {
				return nil, fmt.Errorf("column %d, row %d: %w", at.X, at.Y, err)
			}
		}
	}
	return t, t.drawCells(ctx, raster, cells)
}

var (
	perArea     = regexp.MustCompile(`(?i)km|\bha\b|hectare|m2|m²|density`)
	densityName = regexp.MustCompile(`(?i)_pd_\d{4}_1km|gpw.v4.population.density`) // as WorldPop and SEDAC call theirs
)

func (t *table) chooseBand(bands []gdal.Band) (int, error) {
	var names []string
	for i, b := range bands {
		if b.Colour == "Red" {
			return 0, errors.New("this is a coloured picture, not a grid of numbers; download the data that it shows")
		} else if b.Colour != "Alpha" || i == 0 {
			names = append(names, cmp.Or(b.Description, strconv.Itoa(i+1)))
		}
	}
	i, err := strconv.Atoi(t.Layer)
	if i--; err != nil || i < 0 || i >= len(bands) {
		if i, err = t.choose("bands", names); err != nil {
			return 0, err
		}
	}
	if t.Purpose == People && perArea.MatchString(bands[i].Unit) {
		return 0, fmt.Errorf("its unit is %s, but a cell must hold a number of people; download the counts instead of the density", quote(bands[i].Unit))
	}
	return i, nil
}

// windows returns rectangles that do not overlap, and hold all cells that meet the Window.
func (t *table) windows(ctx context.Context, raster *gdal.Raster) (windows []image.Rectangle, err error) {
	const steps = 32 // a straight side is curved in the raster's system
	for _, b := range t.Window {
		var points []orb.Point
		for i := range (steps + 1) * (steps + 1) {
			x, y := float64(i%(steps+1))/steps, float64(i/(steps+1))/steps
			points = append(points, orb.Point{b.Min[0] + x*(b.Max[0]-b.Min[0]), b.Min[1] + y*(b.Max[1]-b.Min[1])})
		}
		if err := t.transform(ctx, gdal.Degrees, t.system, points); err != nil {
			return nil, err
		}
		var window image.Rectangle
		for _, p := range slices.DeleteFunc(points, func(p orb.Point) bool { return math.IsNaN(p[0]) }) {
			near := func(x float64) int { return int(math.Floor(min(max(x, -2), math.MaxInt32))) }
			cell := raster.Cell(p)
			window = window.Union(image.Rect(-1, -1, 2, 2).Add(image.Pt(near(cell[0]), near(cell[1]))))
		}
		if window = window.Intersect(raster.Cells); window.Empty() {
			continue
		}
		if i := slices.IndexFunc(windows, window.Overlaps); i >= 0 {
			windows[i] = windows[i].Union(window)
		} else {
			windows = append(windows, window)
		}
	}
	if len(windows) == 0 {
		return nil, fmt.Errorf("the raster does not reach the area, %s; use files of the same place", describe(t.Window[0]))
	}
	return windows, nil
}

// drawCells gives each row the outline of its cell.
func (t *table) drawCells(ctx context.Context, raster *gdal.Raster, cells []image.Point) error {
	around := [...]image.Point{{0, 0}, {0, 1}, {1, 1}, {1, 0}, {0, 0}}
	var corners []orb.Point
	indexOf := map[image.Point]int{}
	for _, cell := range cells {
		for _, step := range around {
			corner := cell.Add(step)
			if _, known := indexOf[corner]; !known {
				indexOf[corner], corners = len(corners), append(corners, raster.Place(orb.Point{float64(corner.X), float64(corner.Y)}))
			}
		}
	}
	if err := t.transform(ctx, t.system, gdal.Degrees, corners); err != nil {
		return err
	}
	for i, cell := range cells {
		ring := make(orb.Ring, len(around))
		for j, step := range around {
			if ring[j] = corners[indexOf[cell.Add(step)]]; math.IsNaN(ring[j][0]) {
				return fmt.Errorf("column %d, row %d holds people but lies off the Earth; %s", cell.X, cell.Y, t.systemRemedy())
			}
		}
		t.rows[i].Shape = cutAt180(ring)
	}
	return nil
}
