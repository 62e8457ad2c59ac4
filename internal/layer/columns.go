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
	what, flag string
	usual      []*regexp.Regexp // of folded names, the surest first
	anyWillDo  bool             // a wrong pick does the plan no harm, so the first match is taken
}

func usual(patterns ...string) (tiers []*regexp.Regexp) {
	for _, pattern := range patterns {
		tiers = append(tiers, regexp.MustCompile("^(?:"+stripMarks(pattern)+")$"))
	}
	return tiers
}

const inDegrees = `(dd|deg|degrees|wgs84|4326)?`

var (
	lonRole = role{what: "longitude", flag: "--lon-column", usual: usual(
		`(lon|lng|long|longitude|longitud|longitudine|längengrad|länge|intptlon\d*|経度|经度|經度|경도|долгота)`+inDegrees,
		`(point|coord|centroid)?x(coord|coordinate)?`+inDegrees,
		`easting|east|rechtswert`)}
	latRole = role{what: "latitude", flag: "--lat-column", usual: usual(
		`(lat|latitude|latitud|latitudine|breitengrad|breite|intptlat\d*|緯度|纬度|위도|широта)`+inDegrees,
		`(point|coord|centroid)?y(coord|coordinate)?`+inDegrees,
		`northing|north|hochwert`)}
	wktRole = role{what: "shape", flag: "--wkt-column", usual: usual(
		`wkt|wktgeom|wktgeometry|geomwkt|geometrywkt`, `geometry|geom|thegeom|stastext`)}
	countRole = role{what: "population", flag: "--population-column", usual: usual(
		`(tot|total)?(population|pop|people|persons|residents|inhabitants|einwohner|einwohnerzahl|bevölkerung|habitants|habitantes|`+
			`población|população|popolazione|abitanti|inwoners|aantalinwoners|asukkaita|befolkning|ludność|население|人口|人口総数|総人口|인구|총인구)`+
			`(tot|total|count)?([012]0|(19|20)\d\d)?`,
		`count|total`)}
	nameRole = role{what: "name", flag: "--name-column", anyWillDo: true, usual: usual(
		`name|nom|nome|nombre|naam|nimi|namn|navn|nazwa|bezeichnung|название|名称|名前|施設名|施設名称|施設場所名|名稱|이름|명칭|시설명`,
		`(site|shelter|facility|place|exit|location|area|school|park)name|.*(避難所|避難場所)名称?|name(en)?`,
		`title|label|site|shelter|facility|place|location`,
		`description|address|住所`)}
)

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

// find returns the index of the column that plays r: the named one, or else the one with a usual name.
func (r role) find(columns []string, named string) (int, error) {
	matching := func(matches func(string) bool) (found []int) {
		for i, column := range columns {
			if matches(column) {
				found = append(found, i)
			}
		}
		return found
	}
	var found []int
	if named != "" {
		if found = matching(func(c string) bool { return c == named }); found == nil {
			found = matching(func(c string) bool { return strings.EqualFold(cleanText(c), cleanText(named)) })
		}
		if found == nil {
			return -1, fmt.Errorf("%s %s is none of the columns %s; name one of them", r.flag, quote(named), listColumns(columns))
		}
	}
	for i := 0; found == nil && i < len(r.usual); i++ {
		found = matching(func(c string) bool { return r.usual[i].MatchString(fold(c)) })
	}
	switch {
	case found == nil:
		return -1, fmt.Errorf("%w for the %s among %s; name it with %s", errNoColumn, r.what, listColumns(columns), r.flag)
	case len(found) > 1 && !r.anyWillDo:
		return -1, fmt.Errorf("both %s and %s could hold the %s; rename one, or choose with %s",
			quote(columns[found[0]]), quote(columns[found[1]]), r.what, r.flag)
	}
	return found[0], nil
}

func listColumns(columns []string) string {
	const most = 12
	quoted := make([]string, 0, most+1)
	for _, column := range columns[:min(len(columns), most)] {
		quoted = append(quoted, quote(column))
	}
	if len(columns) > most {
		quoted = append(quoted, "...")
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}

// CountColumn returns the index of the column of people: the named one, or the one with a usual name.
func CountColumn(columns []string, named string) (int, error) {
	i, err := countRole.find(columns, named)
	return i, fault.Input(err)
}

// valueColumn returns the index of the column of counts or of names, whichever o wants, and -1 for
// a layer without names.
func valueColumn(columns []string, o Options) (int, error) {
	if o.Counts {
		return countRole.find(columns, o.CountColumn)
	}
	i, err := nameRole.find(columns, o.NameColumn)
	if errors.Is(err, errNoColumn) {
		return -1, nil
	}
	return i, err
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
