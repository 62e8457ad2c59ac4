package gdal

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
)

// Degrees is WGS 84 longitude and latitude.
const Degrees = "EPSG:4326"

var (
	// GDAL would take anything else for the name of a file, or for an address.
	codeOrWKT = regexp.MustCompile(`^((EPSG|ESRI|IGNF|OGC):\w+$|[A-Z]+CRS\[)`)
	// A correction grid is named without a folder, unless it is not one of PROJ's own.
	foreignFile = regexp.MustCompile(`(?i)((grids|init|file|model) *=[^ "]*|PARAMETERFILE\["[^"]*",\s*"[^"]*)[/\\]`)
	undefined   = regexp.MustCompile(`^(ENGCRS\[|GEOGCRS\["Undefined)`)
)

// knownSystem drops what stands for no coordinate system.
func knownSystem(wkt string) string {
	if undefined.MatchString(wkt) {
		return ""
	}
	return wkt
}

// Transform moves points from one coordinate system, given by its code or as WKT, to another. East
// always comes first. A point that has no place in the other system becomes NaN.
func Transform(ctx context.Context, from, to string, points []orb.Point) error {
	for _, system := range []string{from, to} {
		if !codeOrWKT.MatchString(system) || foreignFile.MatchString(system) {
			return UnknownSystemError{system}
		}
	}
	const batch = 2_000_000 // points, whose text keeps within the limit
	for ; len(points) > 0; points = points[min(len(points), batch):] {
		if err := transform(ctx, from, to, points[:min(len(points), batch)]); err != nil {
			return err
		}
	}
	return nil
}

// An UnknownSystemError is a coordinate system that GDAL cannot or may not use.
type UnknownSystemError struct{ system string }

func (e UnknownSystemError) Error() string {
	return fmt.Sprintf("GDAL knows no way between WGS 84 and the coordinate system %.50q", e.system)
}

func transform(ctx context.Context, from, to string, points []orb.Point) error {
	var c command
	for _, p := range points {
		c.input = append(strconv.AppendFloat(c.input, p[0], 'g', -1, 64), ' ')
		c.input = append(strconv.AppendFloat(c.input, p[1], 'g', -1, 64), '\n')
	}
	output, err := c.run(ctx, "gdaltransform", "-s_srs", from, "-t_srs", to, "-output_xy")
	if _, refused := errors.AsType[refusal](err); err != nil && !refused {
		return err
	}
	if bytes.Count(output, []byte("\n")) != len(points) {
		if from == Degrees {
			from = to
		}
		return UnknownSystemError{from}
	}
	for line := range strings.Lines(string(output)) {
		east, north, _ := strings.Cut(strings.TrimSpace(line), " ")
		x, xErr := strconv.ParseFloat(east, 64)
		y, yErr := strconv.ParseFloat(north, 64)
		if xErr != nil || yErr != nil || math.IsInf(x+y, 0) {
			x, y = math.NaN(), math.NaN()
		}
		points[0], points = orb.Point{x, y}, points[1:]
	}
	return nil
}
