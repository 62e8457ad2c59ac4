package layer

import (
	"fmt"
	"slices"
	"strings"

	"wayout/internal/layer/filter"
)

// dropSafeZones deals with a map that also holds the land that is not in danger. Only FEMA's
// columns are sure enough to leave people out by; any other such layer needs a filter.
func (t *table) dropSafeZones() error {
	zone, subtype, special := t.columnCalled("fldzone"), t.columnCalled("zonesubty"), t.columnCalled("sfhatf")
	switch {
	case t.isFiltered(zone) || t.isFiltered(subtype) || t.isFiltered(special):
		return nil
	case zone >= 0 || special >= 0:
		return t.dropMinimalFloodHazard(zone, subtype, special)
	}
	var refusal error
	for column := range t.columns {
		switch value, found := t.safeValue(column); {
		case !found:
		case t.isFiltered(column):
			return nil
		case refusal == nil:
			refusal = fmt.Errorf("%s is %s in some features, so the layer seems to hold safe land too; leave that out with %s, or keep all with %s",
				quote(t.columns[column]), quote(value), t.where(column, "<> "+filter.Literal(value)), t.where(column, anyValue))
		}
	}
	return refusal
}

func (t *table) columnCalled(folded string) int {
	return slices.IndexFunc(t.columns, func(name string) bool { return fold(name) == folded })
}

// dropMinimalFloodHazard reads the National Flood Hazard Layer. Its zone X, once C, is of minimal
// hazard unless the subtype says otherwise.
func (t *table) dropMinimalFloodHazard(zone, subtype, special int) error {
	isOutside := func(r *row) bool { return slices.Contains([]string{"f", "false"}, fold(r.cell(special).text)) }
	dropped := t.drop(func(r *row) bool {
		z, kind := fold(r.cell(zone).text), fold(r.cell(subtype).text)
		return strings.Contains(kind, "minimal") || kind == "" && (z == "x" || z == "c" || z == "xunshaded" || z == "" && isOutside(r))
	})
	if len(t.rows) == 0 {
		return fmt.Errorf("every feature is a zone of minimal flood hazard; to use them all the same, add %s", t.where(max(zone, special), anyValue))
	}
	if dropped > 0 {
		t.warn("left out %s of minimal flood hazard; to keep them, add %s", features(dropped), t.where(max(zone, special), anyValue))
	}
	if slices.ContainsFunc(t.rows, func(r row) bool { return isOutside(&r) }) {
		t.warn("zones of moderate or unknown flood hazard count as danger too; for the 1%% flood alone, add %s", t.where(special, "= 'T'"))
	}
	return nil
}

const perils = `(flood|flooding|tsunami|fire|surge|hazard|risk|danger|evacuation|evac|inundation)`

// These match folded text.
var (
	safeWords = usual(`safe(zone|area|ground)?|(no|minimal|outside(of)?(the)?)` + perils + `+(zone|area)?s?|.*minimal(flood)?(hazard|risk).*|fz1|floodzone1|` +
		`not(flooded|inundated|affected|atrisk|ina?` + perils + `+(zone|area))|unaffected|keinegefahrdung|keinegefahr|horszone(inondable)?|sinriesgo|浸水なし|区域外`)[0]
	perilColumn = usual(`(is|in)?(` + perils + `+(zone|area|level|class|cat|category|status)?|flooded|inundated|affected|evacuate|atrisk|wet|sfha)`)[0]
	zoneColumn  = usual(`(fema|fld|hurricane)?` + perils + `*zone`)[0]
	depthColumn = usual(`(max|water|flood|flow|inundation)*depth(max)?(m|cm|ft)?`)[0]
	safeColumn  = usual(`(is)?safe|dry`)[0]
	stateColumn = usual(`status|state|class|category|type`)[0]
)

// safeValue returns a value by which a column calls a polygon safe.
func (t *table) safeValue(column int) (string, bool) {
	name := fold(t.columns[column])
	var denials []string
	switch {
	case zoneColumn.MatchString(name): // X is the zone of least danger in North America, and F may be any
		denials = []string{"x", "zonex", "no", "false", "none", "dry", "outside"}
	case perilColumn.MatchString(name):
		denials = []string{"no", "n", "false", "f", "none", "dry", "outside", "out", "0"}
	case depthColumn.MatchString(name):
		denials = []string{"0"}
	case safeColumn.MatchString(name):
		denials = []string{"yes", "y", "true", "t", "1"}
	case stateColumn.MatchString(name):
		denials = []string{"dry", "outside"}
	}
	seen := map[string]bool{"": true}
	for i := range t.rows {
		c := t.rows[i].cell(column)
		if seen[c.text] || t.rows[i].Shape == nil || t.rows[i].Shape.Dimensions() < 2 {
			continue
		}
		seen[c.text] = true
		value := fold(c.text)
		if x, ok := t.decimal(c); ok {
			value = fmt.Sprint(x)
		}
		if slices.Contains(denials, value) || safeWords.MatchString(value) {
			return c.text, true
		}
	}
	return "", false
}
