package layer

import (
	"context"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/paulmach/orb"

	"wayout/internal/layer/gdal"
)

// unnamed is the system of a format that should have named one.
const unnamed = "?"

var (
	systemCode = regexp.MustCompile(`(?i)^(?:(?:.*[:/])?(EPSG|ESRI|IGNF|OGC)(?:\.xml#|[:/ ]+(?:[\d.]*[:/])?))?(\w+)$`)
	codeOfWKT  = regexp.MustCompile(`\n {4}ID\["(\w+)","?(\w+)"?\]\]$`)
)

// ParseSystem returns the code of a coordinate system as AUTHORITY:CODE. It takes a bare EPSG number,
// and the URNs and URLs of the OGC.
func ParseSystem(name string) (string, error) {
	plane, _, _ := strings.Cut(strings.TrimPrefix(strings.ToUpper(strings.TrimSpace(name)), "URN:OGC:DEF:CRS,"), ",CRS:") // and not that of heights
	found := systemCode.FindStringSubmatch(plane)
	switch {
	case found == nil:
	case found[1] != "":
		return found[1] + ":" + found[2], nil
	case found[2] == "WGS84", strings.HasPrefix(found[2], "CRS84"):
		return gdal.Degrees, nil
	case strings.Trim(found[2], "0123456789") == "":
		return "EPSG:" + found[2], nil
	}
	return "", fmt.Errorf("%s is not the code of a coordinate system, such as EPSG:32633", quote(name))
}

// isDegrees reports whether a system is within a few metres of WGS 84: that itself, ETRS89, NAD83,
// GDA, SIRGAS 2000, JGD, NZGD2000, CGCS2000 and RGF93.
func isDegrees(system string) bool {
	if found := codeOfWKT.FindStringSubmatch(system); found != nil {
		system = found[1] + ":" + found[2]
	}
	switch strings.TrimPrefix(system, "EPSG:") {
	case "", "0", "OGC:CRS84", "OGC:CRS84H", "OGC:CRS83", "4326", "4979", "4258", "4269", "6318", "4617", "4283", "7844", "4674", "4612", "6668", "4167", "4490", "4171":
		return true
	}
	return false
}

// declare notes the system that a part of the file names. All parts must agree.
func (t *table) declare(name string) error {
	if name == "" || t.CRS != "" {
		return nil
	}
	code, err := ParseSystem(name)
	switch {
	case err != nil:
		return fmt.Errorf("%w; %s", err, t.systemRemedy())
	case t.system != "" && code != t.system && (!isDegrees(code) || !isDegrees(t.system)):
		return fmt.Errorf("it mixes the coordinate systems %s and %s; export it in one", t.system, code)
	}
	t.system = code
	return nil
}

func (o Options) systemRemedy() string {
	return "name its projection with " + o.Flag + "-crs and an EPSG code: that of the national grid, of a UTM zone " +
		"(EPSG:32601 to 32660 in the north, 32701 to 32760 in the south), EPSG:3857 for web maps or EPSG:4326 for degrees"
}

// chooseSystem lets the flag overrule the file. With neither, a sample must be in degrees.
func (t *table) chooseSystem(sample orb.Point) (err error) {
	switch {
	case t.CRS != "":
		t.system, err = ParseSystem(t.CRS)
	case t.system == unnamed && checkDegrees(sample) != nil:
		err = fmt.Errorf("it does not say in which projection its coordinates, such as %.10g, %.10g, are; %s", sample[0], sample[1], t.systemRemedy())
	case t.system == unnamed:
		t.system = ""
		t.warn("it names no projection, and is taken to be in WGS 84 degrees; %s says so", t.flag("crs", gdal.Degrees))
	}
	return err
}

// transform moves points between the file's system and degrees.
func (t *table) transform(ctx context.Context, from, to string, points []orb.Point) error {
	if isDegrees(t.system) {
		return nil
	}
	err := gdal.Transform(ctx, from, to, points)
	if _, unknown := errors.AsType[gdal.UnknownSystemError](err); unknown {
		return fmt.Errorf("%w; %s", err, t.systemRemedy())
	} else if errors.Is(err, gdal.ErrMissing) {
		return fmt.Errorf("its coordinates are projected or on another datum (%s), so %w", quote(t.system), err)
	}
	return err
}

// project brings all shapes into degrees, and checks them.
func (t *table) project(ctx context.Context) error {
	if err := t.chooseSystem(t.rows[0].Shape.Bound().Max); err != nil {
		return err
	}
	if !isDegrees(t.system) {
		var points []orb.Point
		for _, r := range t.rows {
			eachPoint(r.Shape, func(p orb.Point) orb.Point { points = append(points, p); return p })
		}
		if err := t.transform(ctx, t.system, gdal.Degrees, points); err != nil {
			return err
		}
		for i := range t.rows {
			r, lost := &t.rows[i], false
			r.Shape = eachPoint(r.Shape, func(orb.Point) (p orb.Point) {
				p, points = points[0], points[1:]
				lost = lost || math.IsNaN(p[0])
				return p
			})
			if lost {
				return r.locate(fmt.Errorf("it lies outside the range of the projection; %s", t.systemRemedy()))
			}
		}
	}
	for i := range t.rows {
		err := CheckShape(t.rows[i].Shape)
		switch {
		case errors.Is(err, errProjected):
			err = fmt.Errorf("%w; %s", err, t.systemRemedy())
		case errors.Is(err, errJumps):
			err = conversion{errJumps.Error(), "-t_srs EPSG:4326 -wrapdateline"}
		}
		if err != nil {
			return t.rows[i].locate(err)
		}
	}
	return nil
}
