package layer

import (
	"strings"
	"testing"

	"github.com/paulmach/orb"
)

const (
	firstFeature  = `{"type":"Feature","properties":{"name":"Café","population":1200},"geometry":{"type":"Point","coordinates":[7.42,43.73]}}`
	secondFeature = `{"geometry":{"coordinates":[7.5,43.75],"type":"Point"},"properties":{"population":12.5,"name":"Total"},"type":"Feature"}`
	cleanGeoJSON  = "{\"type\":\"FeatureCollection\",\"features\":[\n" + firstFeature + ",\n" + secondFeature + "\n]}\n"
)

func changedGeoJSON(pairs ...string) string {
	return strings.NewReplacer(pairs...).Replace(cleanGeoJSON)
}

func declaring(system string) string {
	return changedGeoJSON("\n]}", `],"crs":{"type":"name","properties":{"name":"`+system+`"}}}`)
}

func TestGeoJSONReadsAsToolsWriteIt(t *testing.T) {
	for name, content := range map[string]string{
		"clean":                    cleanGeoJSON,
		"from Notepad":             "\ufeff" + changedGeoJSON("\n", "\r\n"),
		"a feature a line":         firstFeature + "\n" + secondFeature,
		"text sequence":            "\x1e" + firstFeature + "\n\x1e" + secondFeature + "\n",
		"heights":                  changedGeoJSON("43.73", "43.73, 12.0"),
		"numbers as text":          changedGeoJSON("1200", `"1,200"`, "12.5", `" 12.5"`, "7.42", `"7.42"`),
		"escapes":                  changedGeoJSON("é", `\u00e9`),
		"declared WGS 84":          declaring("urn:ogc:def:crs:OGC:1.3:CRS84"),
		"with a system of heights": declaring("urn:ogc:def:crs,crs:EPSG::4258,crs:EPSG::5783"),
		"declared NAD83":           declaring("urn:ogc:def:crs:EPSG::4269"),
		"other names":              changedGeoJSON(`"name"`, `"County":"x","notes":null,"Location"`, "population", "POP20"),
		"Japanese names":           changedGeoJSON(`"name"`, `"都道府県名及び市町村名":"x","住所":"y","施設・場所名"`),
	} {
		wantFeatures(t, wantCounts, map[string]reading{name: {content, counts}})
		wantFeatures(t, wantNames, map[string]reading{name: {content: content}})
	}
	point := orb.Point{1, 2}
	wantFeatures(t, []Feature{{Shape: point}}, map[string]reading{
		"bare geometry": {content: `{"type":"Point","coordinates":[1,2]}`},
		"null name":     {content: `{"type":"Feature","properties":{"name":null},"geometry":{"type":"Point","coordinates":[1,2]}}`},
		"null count":    {`{"type":"Feature","properties":{"pop":null},"geometry":{"type":"Point","coordinates":[1,2]}}`, Options{Purpose: People, MissingAsZero: true}},
	})
	numbered := `{"type":"Feature","properties":{"id":12345678901234567890,"pop":1.234},"geometry":{"type":"Point","coordinates":[1,2]}}`
	wantFeatures(t, []Feature{{Shape: point, Name: "12345678901234567890"}}, map[string]reading{"number as a name": {numbered, Options{Columns: Columns{"name": "id"}}}})
	wantFeatures(t, []Feature{{Shape: point, Count: 1.234}}, map[string]reading{"a JSON number has one reading": {numbered, Options{Purpose: People, Decimal: "comma"}}})
}

func TestAPageOfALayerIsRefused(t *testing.T) {
	with := func(members string) string { return changedGeoJSON("\n]}", "],"+members+"}") }
	next, previous := `"links":[{"rel":"self"},{"rel":"next","href":"x"}]`, `"links":[{"rel":"prev","href":"x"}]`
	for members, evidence := range map[string]string{
		`"exceededTransferLimit":true`:                "it has exceededTransferLimit",
		`"properties":{"exceededTransferLimit":true}`: "it has exceededTransferLimit",
		`"numberMatched":3,"numberReturned":2`:        "numberMatched is 3",
		`"totalFeatures":"70"`:                        "totalFeatures is 70",
		`"context":{"returned":2,"matched":9}`:        "matched is 9",
		`"totalFeatures":"unknown",` + next:           "it has a link to the next page",
		previous:                                      "it has a link to the previous page",
	} {
		wantRefusals(t, map[string]reading{"this is a page of 2 features, and " + evidence: {content: with(members)}})
	}
	wantRefusals(t, map[string]reading{
		"a page of 1 feature":                     {content: `{"features":[{"attributes":{},"geometry":{"x":1,"y":2}}],"exceededTransferLimit":true}`},
		`report of an error, "Invalid query"`:     {content: `{"error":{"code":400,"message":"Invalid query"}}`},
		"a server's report of an error, not data": {content: `<?xml version="1.0"?><ows:ExceptionReport xmlns:ows="x"/>`},
	})
	page := func(feature, members string) string {
		return `{"type":"FeatureCollection","features":[` + feature + "]," + members + "}\n"
	}
	wantFeatures(t, wantNames, map[string]reading{
		"not exceeded":         {content: with(`"exceededTransferLimit":false,"next":null`)},
		"an empty page ahead":  {content: with(`"numberMatched":2,` + next)},
		"all pages in a row":   {content: page(firstFeature, next) + page(secondFeature, previous)},
		"all pages, by number": {content: page(firstFeature, `"numberMatched":2`) + page(secondFeature, `"numberMatched":2`)},
	})
}

func TestDoubtfulGeoJSONIsRefusedByLineAndCause(t *testing.T) {
	changed := func(pairs ...string) reading { return reading{changedGeoJSON(pairs...), counts} }
	wantRefusals(t, map[string]reading{
		`line 3: feature 2: the shape needs a latitude at "]"`:       changed("7.5,43.75", "7.5"),
		`line 3: feature 2: the shape needs a number at "null]"`:     changed("43.75", "null"),
		`line 3: feature 2: the shape needs a number at "[7.5`:       changed("[7.5,43.75]", "[[7.5,43.75]]"),
		"line 3: feature 2: it has 12.5 people but no coordinates":   changed(`{"coordinates":[7.5,43.75],"type":"Point"}`, "null"),
		`line 2: feature 1: the type "Circle" is no GeoJSON`:         changed("Point", "Circle"),
		"line 3: feature 2: 120 is no latitude":                      changed("43.75", "120"),
		`line 3: feature 2: population "" is no number of people`:    changed(`"population":12.5,`, ""),
		`line 2: feature 1: population "true" is not a number`:       changed("1200", "true"),
		`line 2: feature 1: population "1.200" could be 1.2 or 1200`: changed("1200", `"1.200"`),
		`both "population" and "Population" could hold`:              changed(`"population":12.5`, `"Population":12.5`),
		`no column for the population among ["capacity", "name"]`:    changed("population", "capacity"),
		`"/etc/a.prj" is not the code of a`:                          {content: declaring("/etc/a.prj")},
		"line 3: broken JSON: invalid character 'N'":                 changed("12.5", "NaN"),
		"line 4: broken JSON: invalid character ']'":                 changed("\n]", ",\n]"),
		"line 1: broken JSON: invalid character '/'":                 {content: "// sites\n" + cleanGeoJSON},
		"line 5: broken JSON":                                        {content: cleanGeoJSON + "}"},
		"line 3: the JSON is cut short":                              {content: cleanGeoJSON[:len(cleanGeoJSON)-20]},
		"line 4: the JSON is cut short":                              {content: cleanGeoJSON[:len(cleanGeoJSON)-2]},
		`line 2: GeoJSON allows no number for "type"`:                changed(`"Feature"`, "7"),
		"line 2: feature 1: its properties are no JSON object":       changed(`{"name":"Café","population":1200}`, "3"),
		"this is JSON but not GeoJSON":                               {content: `{"features":[{"attributes":{},"geometry":{"x":1,"y":2}}]}`},
		"the file holds no features":                                 {content: `{"type":"FeatureCollection","features":[]}`},
		"a line has fewer than two points":                           {content: `{"type":"LineString","coordinates":[[1,2]]}`},
		"jumps across longitude 180":                                 {content: `{"type":"Polygon","coordinates":[[[179,0],[-179,0],[-179,1],[179,1]]]}`},
	})
}
