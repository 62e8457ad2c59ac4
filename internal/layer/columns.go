package layer

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"wayout/internal/fault"
)

// A role is what a column is for.
type role struct {
	key, what string           // in Columns, and in messages
	usual     []*regexp.Regexp // of folded names, the surest first
	anyWillDo bool             // a wrong pick does the plan no harm, so the first match is taken
}

func usual(patterns ...string) (tiers []*regexp.Regexp) {
	for _, pattern := range patterns {
		tiers = append(tiers, regexp.MustCompile("^(?:"+stripMarks(pattern)+")$"))
	}
	return tiers
}

const inDegrees = `(dd|deg|degrees|wgs84|4326)?`

var (
	lonRole = role{key: "lon", what: "longitude", usual: usual(
		`(lon|lng|long|longitude|longitud|longitudine|längengrad|länge|intptlon\d*|経度|经度|經度|경도|долгота)`+inDegrees,
		`(point|coord|centroid)?x(coord|coordinate)?`+inDegrees,
		`easting|east|rechtswert`)}
	latRole = role{key: "lat", what: "latitude", usual: usual(
		`(lat|latitude|latitud|latitudine|breitengrad|breite|intptlat\d*|緯度|纬度|위도|широта)`+inDegrees,
		`(point|coord|centroid)?y(coord|coordinate)?`+inDegrees,
		`northing|north|hochwert`)}
	wktRole = role{key: "wkt", what: "shape", usual: usual(
		`wkt|wktgeom|wktgeometry|geomwkt|geometrywkt`, `geometry|geom|thegeom|stastext`)}
	countRole = role{key: "people", what: "population", usual: usual(
		`(tot|total)?(population|pop|people|persons|residents|inhabitants|einwohner|einwohnerzahl|bevölkerung|habitants|habitantes|`+
			`población|população|popolazione|abitanti|inwoners|aantalinwoners|asukkaita|befolkning|ludność|население|人口|人口総数|総人口|인구|총인구)`+
			`(tot|total|count)?([012]0|(19|20)\d\d)?`,
		`count|total`)}
	nameRole = role{key: "name", what: "name", anyWillDo: true, usual: usual(
		`name|nom|nome|nombre|naam|nimi|namn|navn|nazwa|bezeichnung|название|名称|名前|施設名|施設名称|施設場所名|名稱|이름|명칭|시설명`,
		`(site|shelter|facility|place|exit|location|area|school|park)name|.*(避難所|避難場所)名称?|name(en)?`,
		`title|label|site|shelter|facility|place|location`,
		`description|address|住所`)}
)

// roles are all that a user may name a column for.
var roles = []role{lonRole, latRole, wktRole, countRole, nameRole, radiusRole, capacityRole, intakeRole, refugeRole, secondsRole, minutesRole}

// Columns holds the names of columns by what they are for, such as lon or capacity.
type Columns map[string]string

// ParseColumns reads a list such as lon=E,lat=N. A name may hold commas.
func ParseColumns(list string) (Columns, error) {
	var keys []string
	for _, r := range roles {
		keys = append(keys, r.key)
	}
	columns, last := Columns{}, ""
	for item := range strings.SplitSeq(list, ",") {
		key, name, named := strings.Cut(item, "=")
		if i := slices.IndexFunc(keys, func(k string) bool { return fold(k) == fold(key) }); i >= 0 {
			key = keys[i]
		}
		switch {
		case list == "":
		case !named && last != "":
			columns[last] += "," + item
		case !slices.Contains(keys, key) || cleanText(name) == "" || columns[key] != "":
			return nil, fmt.Errorf("%s names no new column; write pairs such as lon=E,lat=N, for any of %s", quote(item), strings.Join(keys, ", "))
		default:
			columns[key], last = name, key
		}
	}
	return columns, nil
}

// plainUnit matches the bracketed units that leave a column's meaning as it is, unlike "(thousands)".
var plainUnit = regexp.MustCompile(`(?i)[(\[]\s*(decimal degrees|degrees|deg|dd|wgs ?84|epsg:4326|persons|people|count|人|度)\s*[)\]]`)

// fold drops the case, accents, punctuation and plain unit of a column's name.
func fold(name string) string {
	name = stripMarks(name)
	if strings.ContainsAny(name, "([") {
		name = plainUnit.ReplaceAllString(name, "")
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '%' {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

func stripMarks(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFKD.String(s))
}

var errNoColumn = errors.New("no column")

func matching(columns []string, matches func(string) bool) (found []int) {
	for i, column := range columns {
		if matches(column) {
			found = append(found, i)
		}
	}
	return found
}

// columnsNamed returns the columns that a user means by a name.
func columnsNamed(columns []string, name string) []int {
	if exact := matching(columns, func(c string) bool { return c == name }); exact != nil {
		return exact
	}
	return matching(columns, func(c string) bool { return strings.EqualFold(cleanText(c), cleanText(name)) })
}

// named returns the name that was given for a role among these columns, if any.
func (o Options) named(r role, columns []string) string {
	if shared := o.SharedColumns[r.key]; o.Columns[r.key] == "" && shared != "" && columnsNamed(columns, shared) != nil {
		return shared
	}
	return o.Columns[r.key]
}

// column returns the index of the column that plays r: the named one, or else the one with a usual name.
func (o Options) column(r role, columns []string) (int, error) {
	var found []int
	if name := o.named(r, columns); name != "" {
		if found = columnsNamed(columns, name); found == nil {
			return -1, fmt.Errorf("%s, given for the %s, is none of the columns %s; name one of them", quote(name), r.what, quoteAll(columns))
		}
	}
	for i := 0; found == nil && i < len(r.usual); i++ {
		found = matching(columns, func(c string) bool { return r.usual[i].MatchString(fold(c)) })
	}
	switch {
	case found == nil:
		return -1, fmt.Errorf("%w for the %s among %s; name it with %s", errNoColumn, r.what, quoteAll(columns), o.columnFlag(r, "NAME"))
	case len(found) > 1 && !r.anyWillDo:
		return -1, fmt.Errorf("both %s and %s could hold the %s; rename one, or choose with %s",
			quote(columns[found[0]]), quote(columns[found[1]]), r.what, o.columnFlag(r, columns[found[0]]))
	}
	return found[0], nil
}

// columnFlag spells the flag that names a column.
func (o Options) columnFlag(r role, name string) string {
	if r.key == countRole.key {
		return "--population-column " + shellWord(name)
	}
	return o.flag("columns", r.key+"="+name)
}

// CountColumn returns the index of the column of people: the named one, or the one with a usual name.
func CountColumn(columns []string, named string) (int, error) {
	i, err := Options{Columns: Columns{countRole.key: named}}.column(countRole, columns)
	return i, fault.Input(err)
}

var colourCode = regexp.MustCompile("\x1b\\[[0-9;]*m")

// cleanText returns a name on one line, with composed accents, single spaces and no control codes.
func cleanText(s string) string {
	words := strings.FieldsFunc(colourCode.ReplaceAllString(s, ""), func(r rune) bool {
		return unicode.IsControl(r) || unicode.IsSpace(r) && r != '\u3000'
	})
	return strings.TrimSpace(norm.NFC.String(strings.Join(words, " ")))
}

func isBlank(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return cell != "" })
}
