package osmfile

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/paulmach/osm"
)

// What the XML and JSON parsers share.

const applyChanges = "apply it to an extract with: osmium apply-changes EXTRACT FILE -o new.osm.pbf"

// KeepLatest is the remedy for a file with several versions of an object.
const KeepLatest = "keep the latest versions with: osmium sort FILE -o all.osh.pbf && osmium time-filter all.osh.pbf -o latest.osm.pbf"

var (
	errChangeFile = errors.New("the file is a change file, not an extract; " + applyChanges)
	errCutShort   = errors.New("the file is cut short; download it again")
	errNoNodeIDs  = errors.New("a way has coordinates but no node ids; end the Overpass query with: out body geom;")
)

// A reply collects what a server wrote among the data.
type reply struct{ remarks []string }

// remark fails if the server says that it gave up, since the data before that looks whole.
func (r *reply) remark(text string) error {
	const most = 5
	if strings.Contains(strings.ToLower(text), "error") {
		return serverError(text)
	}
	if len(r.remarks) < most && strings.TrimSpace(text) != "" {
		r.remarks = append(r.remarks, "the server remarked "+quote(text))
	}
	return nil
}

func serverError(text string) error {
	return fmt.Errorf("the server gave up with %s; ask again with a longer timeout or a smaller area", quote(text))
}

func parseID(text string) (int64, error) {
	id, err := strconv.ParseInt(wholeNumber(text), 10, 64)
	if err != nil {
		return 0, fmt.Errorf("the id %s is not a whole number", quote(text))
	}
	return id, nil
}

// wholeNumber takes off the ".0" that tools for data frames add.
func wholeNumber(text string) string { return strings.TrimSuffix(strings.TrimSpace(text), ".0") }

// parseVersion returns 0, which stands for an unknown version, unless text is a version.
func parseVersion(text string) int {
	if text == "" {
		return 0
	}
	version, err := strconv.ParseInt(wholeNumber(text), 10, 32)
	if err != nil {
		return 0
	}
	return int(max(version, 0))
}

// parsePlace reads a pair of coordinates. Where both are absent it returns 0, 0.
func parsePlace(lonText, latText string) (lon, lat float64, err error) {
	if lonText == "" && latText == "" {
		return 0, 0, nil
	}
	if lon, err = parseDegrees("longitude", lonText, 180); err != nil {
		return 0, 0, err
	}
	lat, err = parseDegrees("latitude", latText, 90)
	return lon, lat, err
}

func parseDegrees(what, text string, limit float64) (float64, error) {
	degrees, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || !(math.Abs(degrees) <= limit) {
		return 0, fmt.Errorf("the %s %s is not a number from -%g to %[3]g; OSM uses WGS 84 degrees", what, quote(text), limit)
	}
	return degrees, nil
}

// placed reports whether a way's node carries its coordinates.
func placed(n osm.WayNode) bool { return n.Lon != 0 || n.Lat != 0 }

// cut returns text within the limit, holding on to no more memory than that.
func cut(text string) string {
	if len(text) <= maxTextBytes {
		return text
	}
	return strings.Clone(text[:maxTextBytes])
}

func keyword(text string) string { return cut(strings.ToLower(strings.TrimSpace(text))) }

// memberTypes are in the order of their numbers in PBF.
var memberTypes = [...]osm.Type{osm.TypeNode, osm.TypeWay, osm.TypeRelation}

func memberType(text string) osm.Type {
	for _, known := range memberTypes {
		if keyword(text) == string(known) {
			return known
		}
	}
	return osm.TypeRelation // as such, nothing follows it
}
