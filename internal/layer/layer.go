// Package layer reads the point, line and polygon files that users bring. It reads CSV, GeoJSON,
// KML and Osmosis .poly itself, and other formats and all projections through GDAL. The form is
// told from the content, and each form becomes a table, so that all are filtered and checked alike.
// What is ambiguous is refused with its line, its value and the remedy, never guessed. All errors
// are marked with fault.Input.
package layer

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/paulmach/orb"

	"wayout/internal/text"
)

// The limits on a file.
const (
	maxBytes         = 512 << 20 // of text
	maxFeatures      = 5_000_000
	maxColumns       = 16_384   // as many as a spreadsheet has
	maxNesting       = 16       // of collections, and of the brackets of one shape
	maxPropertyBytes = 16 << 20 // of one feature
)

// MaxCount is the most people in one feature.
const MaxCount = 1e10

// A Layer is what a file holds.
type Layer struct {
	Features []Feature // in their order
	Warnings []string  // each starts with the name of the file
}

// A Feature is one row of a layer.
type Feature struct {
	Shape orb.Geometry // not empty, in WGS 84 longitude and latitude, with closed rings; see Repair
	Name  string       // empty if the layer has no names, or is of People or a Boundary
	Count float64      // in a layer of People

	Site     *Site   // in a layer of Sites, if it says any of that
	ArrivesS *int64  // in a layer of a Hazard that moves, unless it never gets here
	Advice   *Advice // in a layer of Measures that plan advise wrote
}

// A Purpose is what a layer is read for.
type Purpose uint8

// The purposes.
const (
	Sites    Purpose = iota // named places, with what they can take
	People                  // counts, of which none repeats another
	Danger                  // named shapes and circles, without the zones that the layer calls safe
	Boundary                // shapes and circles
	Hazard                  // as Danger, with the times of arrival; or a raster of those
	Measures                // shapes and circles, or advice
)

// Options say what is wanted of a file, and settle what the file leaves open.
type Options struct {
	Purpose Purpose
	Flag    string // that named the file, such as --hazard; remedies name the flags that start with it

	Layer string // the layer, sheet, folder, band or member of an archive
	Where string // a condition that the rows must meet; see package filter
	CRS   string // the coordinate system, whatever the file says

	// Columns that are not named here are found by their usual names. One of SharedColumns, which
	// are named for several files at once, may be missing.
	Columns, SharedColumns Columns

	MissingAsZero bool   // an empty, "n/a" or negative count means nobody
	Encoding      string // the code page of a file that is not Unicode
	Decimal       string // "point" or "comma"; by default the file's numbers must show it

	Window []orb.Bound // a raster is read only where it meets one of these

	member string // of an archive, as it goes before the name of a layer in it
}

// ErrNoWindow says that a file of People is a raster, and must be read again with a Window.
var ErrNoWindow = errors.New("a raster is read only within an area")

// ErrNoFeatures says that a file is sound but empty.
var ErrNoFeatures = errors.New("the file holds no features; export it again")

// Read returns the layer of a file. Unless that is a raster, it has a feature.
func Read(ctx context.Context, path string, o Options) (Layer, error) {
	t, err := load(ctx, path, o)
	if err == nil {
		err = t.interpret(ctx)
	}
	if _, ok := errors.AsType[conversion](err); ok {
		err = fmt.Errorf("%w %s", err, shellPath(path))
	}
	if err != nil {
		return Layer{}, text.InFile(path, err)
	}
	if t.final && o.Purpose == People && densityName.MatchString(filepath.Base(path)) {
		t.warn("its name is that of a grid of people per km², but each cell is read as a number of people; download the counts instead")
	}
	l := Layer{Features: make([]Feature, len(t.rows))}
	for i, r := range t.rows {
		l.Features[i] = r.Feature
	}
	for _, warning := range t.warnings {
		l.Warnings = append(l.Warnings, filepath.Base(path)+": "+warning)
	}
	return l, nil
}

// interpret turns the rows as they were read into those that are meant.
func (t *table) interpret(ctx context.Context) error {
	if t.final {
		return nil
	}
	if len(t.rows) == 0 {
		return ErrNoFeatures
	}
	project := func() error { return t.project(ctx) }
	steps := map[Purpose][]func() error{
		Sites:    {t.applyFilter, t.readNames, t.dropPlaceless, t.readSites, project},
		People:   {t.applyFilter, t.readCounts, t.dropPlaceless, t.settleRepeats, project},
		Danger:   {t.applyFilter, t.dropSafeZones, t.readNames, t.dropPlaceless, project, t.drawCircles},
		Hazard:   {t.applyFilter, t.dropSafeZones, t.readNames, t.dropPlaceless, t.readArrivals, project, t.drawCircles},
		Measures: {t.applyFilter, t.readNames, t.readAdvice, t.dropPlaceless, project, t.drawCircles},
		Boundary: {t.applyFilter, t.dropPlaceless, project, t.drawCircles},
	}
	for _, step := range steps[t.Purpose] {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

var errTooManyFeatures = fmt.Errorf("the file has more than %d features; cut it down to the area of the plan", maxFeatures)
