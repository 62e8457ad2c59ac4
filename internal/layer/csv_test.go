package layer

import (
	"fmt"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"golang.org/x/text/encoding/unicode"
)

const cleanCSV = "name,lon,lat,population\nCafé,7.42,43.73,1200\nTotal,7.5,43.75,12.5\n"

var (
	wantCounts = []Feature{{Shape: orb.Point{7.42, 43.73}, Count: 1200}, {Shape: orb.Point{7.5, 43.75}, Count: 12.5}}
	wantNames  = []Feature{{Shape: orb.Point{7.42, 43.73}, Name: "Café"}, {Shape: orb.Point{7.5, 43.75}, Name: "Total"}}
)

func changedCSV(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(cleanCSV) }

func TestTablesReadAsSpreadsheetsSaveThem(t *testing.T) {
	unicodeText, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(changedCSV(",", "\t", "\n", "\r\n"))
	if err != nil {
		t.Fatal(err)
	}
	for name, content := range map[string]string{
		"clean":                 cleanCSV,
		"byte-order mark":       "\ufeff" + cleanCSV,
		"Unicode text":          unicodeText,
		"old Mac line ends":     changedCSV("\n", "\r"),
		"decimal commas":        changedCSV(",", ";", ".", ","),
		"thousands points":      changedCSV(",", ";", ".", ",", "1200", "1.200"),
		"thousands spaces":      changedCSV(",", ";", ".", ",", "1200", "1\u202f200,0"),
		"thousands commas":      changedCSV("1200", `"1,200"`),
		"Swiss thousands":       changedCSV("1200", "1’200"),
		"exponents":             changedCSV("1200", "1.2E+03", "7.42", "742e-2"),
		"full-width digits":     changedCSV("1200", "１２００", "7.42", "７．４２"),
		"bars":                  changedCSV(",", "|"),
		"spaces":                changedCSV(",", " , "),
		"separator line":        "sep=;\n" + changedCSV(",", ";"),
		"title rows":            "Census, \"final\",,\nSource,office\n\n,,,\n" + changedCSV("\n", "\n \n,,,\n"),
		"trailing separators":   changedCSV("\n", ",\n"),
		"only rows trail":       changedCSV("1200", "1200,", "12.5", "12.5,"),
		"total row":             cleanCSV + "TOTAL,,,1212.5\n",
		"total in place of WKT": "WKT,name,pop\nPOINT(7.42 43.73),Café,1200\nPOINT(7.5 43.75),Total,12.5\nSum:,,1212.5\n",
		"all columns summed":    cleanCSV + ",14.92,87.48,1212.5\n",
		"decomposed accent":     changedCSV("é", "e\u0301"),
		"NUL padding":           changedCSV("é", "é\x00"),
		"usual names":           changedCSV("name", "Nom", "lon", "Longitude (degrees)", "lat", "LAT_DD", "population", "Tot_Pop_2021"),
		"Japanese names":        changedCSV("name", "施設・場所名", "lon", "経度", "lat", "緯度", "population", "人口（人）"),
		"degrees beside x, y":   "x,y,population,lat,lon,name\n1,2,1200,43.73,7.42,Café\n3,4,12.5,43.75,7.5,Total\n",
		"WKT":                   "WKT,name,pop\nPOINT Z (7.42 43.73 9),Café,1200\nSRID=4326;point(7.5 43.75),Total,12.5\n",
	} {
		wantFeatures(t, wantCounts, map[string]reading{name: {content, counts}})
		wantFeatures(t, wantNames, map[string]reading{name: {content: content}})
	}
}

func TestOptionsSettleWhatATableLeavesOpen(t *testing.T) {
	odd := changedCSV("name", "a", "lon", "b", "lat", "c", "population", "d")
	wantFeatures(t, wantNames, map[string]reading{
		"code page":     {changedCSV("é", "\xe9"), Options{Encoding: "windows-1252"}},
		"named columns": {odd, Options{Columns: Columns{"name": "a", "lon": "B", "lat": "c"}}},
		"named WKT":     {"o,name\nPOINT(7.42 43.73),Café\nPOINT(7.5 43.75),Total", Options{Columns: Columns{"wkt": "o"}}},
	})
	wantFeatures(t, wantCounts, map[string]reading{
		"unknown code page in names only": {changedCSV("é", "\xe9"), counts},
		"named columns":                   {odd, Options{Purpose: People, Columns: Columns{"people": "d", "lon": "b", "lat": "c"}}},
	})
	one := func(count float64) []Feature { return []Feature{{Shape: orb.Point{7.5, 43}, Count: count}} }
	wantFeatures(t, one(1234), map[string]reading{
		"--decimal comma":      {"x;y;pop\n7.5;43;1.234", Options{Purpose: People, Decimal: "comma"}},
		"thousands beside 7.5": {"x;y;pop\n7.5;43;1,234", counts},
		"thousands beside 7,5": {"x;y;pop\n7,5;43;1.234", counts},
	})
	wantFeatures(t, one(1.234), map[string]reading{"--decimal point": {"x;y;pop\n7.5;43;1.234", Options{Purpose: People, Decimal: "point"}}})
	for _, missing := range []string{"", "N/A", "-99999"} {
		wantFeatures(t, one(0), map[string]reading{missing: {"x,y,pop\n7.5,43," + missing, Options{Purpose: People, MissingAsZero: true}}})
	}
}

func TestDoubtfulTablesAreRefusedByLineAndCause(t *testing.T) {
	changed := func(pairs ...string) reading { return reading{changedCSV(pairs...), counts} }
	wantRefusals(t, map[string]reading{
		`line 2: population "1.200" could be 1.2 or 1200; say which with --decimal`: changed("1200", "1.200", "12.5", "12"),
		`line 3: population "12,5" has another decimal mark than line 2`:            changed("1200", "0.5", "12.5", `"12,5"`),
		`line 3: population "12.5" does not have the decimal mark ','`:              {cleanCSV, Options{Purpose: People, Decimal: "comma"}},
		`--decimal "dot" is unknown`:                                                {cleanCSV, Options{Purpose: People, Decimal: "dot"}},
		`line 3: population "12,5x" is not a number`:                                changed("12.5", `"12,5x"`),
		`line 3: population "12 5" is not a number`:                                 changed("12.5", "12 5"),
		`line 3: population "0x10" is not a number`:                                 changed("12.5", "0x10"),
		`line 3: population "inf" is not a number`:                                  changed("12.5", "inf"),
		`line 3: population "" is no number of people`:                              changed("12.5", ""),
		"line 3: population -200 is no number of people":                            changed("12.5", "-200"),
		"line 3: population 3.4e+38 is more people than there are":                  changed("12.5", "3.4e38"),
		"line 2: the row has 5 cells and the header 4":                              changed("1200", "1,200"),
		"line 2: the row has 6 cells and the header 4":                              changed("1200", "1,200", "\n", ",\n"),
		"line 3: the row has 4 cells and the first row 5":                           {"x,y,pop,note\n7,43,1,200,\n7,43,12,\n", counts},
		"line 2: the row has 3 cells and the header 4":                              {"x,y,pop,jobs\n7,43,12\n", counts},
		"line 2: a quotation mark is out of place":                                  changed("Café", `"Café`),
		`line 2: lon "7°25'E" is not a number of decimal degrees`:                   changed("7.42", "7°25'E"),
		`line 2: lat "" is not a number of decimal degrees`:                         changed("43.73", ""),
		"line 2: 139.6 is no latitude: longitude and latitude look swapped":         changed("43.73", "139.6"),
		"line 2: 385000, 6672000 are not degrees: the coordinates look projected":   changed("7.42", "385000", "43.73", "6672000"),
		"line 2: longitude 237 is beyond 180":                                       changed("7.42", "237"),
		`line 2: "Caf\xe9,7.42,43.73" is not UTF-8`:                                 {content: changedCSV("é", "\xe9")},
		"or name its code page, as in --encoding":                                   changed("name", "poblaci\xf3n", "population", "total"),
		`both "pop2010" and "population" could hold the population`:                 changed("name", "pop2010"),
		`"Population (thousands)"]; name it with --population-column`:               changed("population", "Population (thousands)"),
		`"pop_65"]; name it with --population-column`:                               changed("population", "pop_65"),
		`"folk", given for the population, is none of the columns`:                  {cleanCSV, Options{Purpose: People, Columns: Columns{"people": "folk"}}},
		`"lat" cannot be both longitude and latitude`:                               {cleanCSV, Options{Columns: Columns{"lon": "lat"}}},
		`line 1: no longitude and latitude or WKT among the columns ["7.4", "43"]`:  {content: "7.4,43\n7.5,44\n"},
		"line 2: the shape is cut short":                                            {content: "wkt\n\"POLYGON((1 2,3 4,5 6\""},
		`line 2: the shape needs a latitude at ")"`:                                 {content: "wkt\nPOINT(1)"},
		"no feature has coordinates, from line 2":                                   {content: "wkt\nPOINT EMPTY"},
		`line 2: "0101000020E6" is no WKT`:                                          {content: "geom\n0101000020E6"},
		`mixes the coordinate systems EPSG:4301 and EPSG:4326`:                      {content: "wkt\nSRID=4301;POINT(139 35)\nSRID=4326;POINT(139 35)"},
		"line 1: no rows follow the header":                                         {content: "lon,lat\n"},
		"the file is empty":                                                         {content: " \n"},
		"Markdown code fence":                                                       {content: "```csv\n" + cleanCSV + "```"},
		"this is no format that is read":                                            {content: "\x01\x02\x03\x00\x00\x00"},
	})
}

func BenchmarkReadCSV(b *testing.B) {
	const rows = 200_000
	var table strings.Builder
	table.WriteString("id,lon,lat,population\n")
	for i := range rows {
		fmt.Fprintf(&table, "%d,%.7f,%.7f,%d\n", i, 7+float64(i%500)/1e3, 43+float64(i/500)/1e3, i%90)
	}
	path := write(b, "grid.csv", table.String())
	b.SetBytes(int64(table.Len()))
	for b.Loop() {
		if features, err := read(b, path, counts); err != nil || len(features) != rows {
			b.Fatalf("read %d features: %v", len(features), err)
		}
	}
}
