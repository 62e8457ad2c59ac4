package layer

import (
	"context"
	"errors"
	"fmt"
	"image"
	"maps"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"wayout/internal/layer/gdal"
	"wayout/internal/layer/outline"
)

// A plan stores its hazard, so a raster is simplified until its outlines have no more corners than this.
const maxCorners = 200_000

// secondsIn holds the units of a band, folded.
var secondsIn = map[string]float64{
	"": 1, "s": 1, "sec": 1, "second": 1, "seconds": 1, "min": 60, "minute": 60, "minutes": 60, "h": 3600, "hour": 3600, "hours": 3600,
}

const notSeconds = "if it holds minutes, convert it with gdal_translate -ot Float32 -scale 0 1 0 60; " +
	"if it holds depths or classes, make polygons of it with gdal_polygonize.py, and choose among them with --hazard-where"

// traceArrivals makes a feature of all the cells that the hazard reaches at one time.
func (t *table) traceArrivals(ctx context.Context, file *gdal.File, raster *gdal.Raster, band int) error {
	if raster.Cells.Dx()*raster.Cells.Dy() > gdal.MaxCells() {
		return fmt.Errorf("it has more than the limit of %d cells; cut it to the area with gdalwarp -te_srs EPSG:4326 -te WEST SOUTH EAST NORTH", gdal.MaxCells())
	}
	unit := secondsIn[fold(raster.Bands[band].Unit)]
	if unit == 0 {
		return fmt.Errorf("its unit is %s, but a cell must hold the second at which the hazard arrives; %s", quote(raster.Bands[band].Unit), notSeconds)
	}
	values, err := file.Values(ctx, raster, band, raster.Cells)
	if err != nil {
		return err
	}
	grid, err := t.gridOf(values, unit, raster.Cells.Dx())
	if err != nil {
		return err
	}
	grid, span := t.simplified(grid)
	var corners []orb.Point
	shapes := grid.Trace()
	for _, seconds := range slices.Sorted(maps.Keys(shapes)) {
		t.rows = append(t.rows, row{Feature: Feature{Shape: shapes[seconds], ArrivesS: new(int64(seconds))}})
		eachPoint(shapes[seconds], func(p orb.Point) orb.Point {
			corners = append(corners, raster.Place(orb.Point{p[0] * span, p[1] * span}))
			return p
		})
	}
	if err := t.transform(ctx, t.system, gdal.Degrees, corners); err != nil {
		return err
	}
	for _, r := range t.rows {
		eachPoint(r.Shape, func(orb.Point) (p orb.Point) {
			p, corners = corners[0], corners[1:]
			return orb.Point{math.Round(p[0]*1e7) / 1e7, math.Round(p[1]*1e7) / 1e7}
		})
		if err := CheckShape(r.Shape); err != nil {
			return fmt.Errorf("%w; %s", err, t.systemRemedy())
		}
	}
	return nil
}

func (t *table) gridOf(values []float64, unit float64, width int) (outline.Grid, error) {
	grid := outline.Grid{Width: width, Cells: make([]int32, len(values))}
	var latest, reached, atOnce int64
	for i, value := range values {
		if grid.Cells[i] = outline.None; math.IsNaN(value) {
			continue
		}
		seconds, ok := wholeSeconds(value * unit)
		if !ok {
			at := image.Pt(i%width, i/width)
			return grid, fmt.Errorf("column %d, row %d: the time %g is not from 0 to %d days; if it stands for never, say so with gdal_translate -a_nodata %[3]g", at.X, at.Y, value, latestArrivalDays)
		}
		if grid.Cells[i], latest, reached = int32(seconds), max(latest, seconds), reached+1; seconds == 0 {
			atOnce++
		}
	}
	switch {
	case reached == 0:
		return grid, errors.New("no cell holds a time, so the hazard arrives nowhere; export the raster again")
	case latest < 60:
		return grid, fmt.Errorf("no cell holds more than %d, so it seems not to hold seconds; %s", latest+1, notSeconds)
	case atOnce*100 > reached:
		t.warn("%d%% of its cells hold 0, which is read as at once; if 0 stands for never, say so with gdal_translate -a_nodata 0", atOnce*100/reached)
	}
	return grid, nil
}

// simplified makes times earlier, and then cells larger, so the hazard never comes later than the raster
// says. It also returns how many of the raster's cells a new one spans.
func (t *table) simplified(grid outline.Grid) (_ outline.Grid, span float64) {
	steps, step := []int32{5, 10, 30}, int32(1) // each a multiple of the one before
	for span = 1; grid.Corners() > maxCorners; {
		if len(steps) > 0 {
			step, steps = steps[0], steps[1:]
			grid.RoundDown(step)
		} else {
			grid, span = grid.Halved(), 2*span
		}
	}
	if span > 1 {
		t.warn("it is too fine to be stored with the plan, so each square of %g by %[1]g cells has its earliest time, rounded down to %d s; cut it to the area to keep more", span, step)
	} else if step > 1 {
		t.warn("its times are rounded down to %d s, so that it can be stored with the plan", step)
	}
	return grid, span
}
