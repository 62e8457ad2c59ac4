package layer

import (
	"archive/zip"
	"bytes"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
)

const (
	firstPlacemark = `<Placemark><name>Café</name><ExtendedData><Data name="population"><value>1200</value></Data></ExtendedData>
<Point><coordinates>7.42,43.73,0</coordinates></Point></Placemark>`
	secondPlacemark = `<Placemark><name>Total</name><ExtendedData><SchemaData><SimpleData name="population">12.5</SimpleData></SchemaData></ExtendedData>
<Point><coordinates> 7.5, 43.75 </coordinates></Point></Placemark>`
	cleanKML = `<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Town</name><Style><name>no folder</name></Style>
<Folder><name>North</name><Folder>` + firstPlacemark + `</Folder></Folder>
<Folder><name>South</name>` + secondPlacemark + `</Folder>
</Document></kml>`
)

func changedKML(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(cleanKML) }

func zipped(tb testing.TB, members map[string]string) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(members)) {
		member, err := archive.Create(name)
		if err == nil {
			_, err = member.Write([]byte(members[name]))
		}
		if err != nil {
			tb.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		tb.Fatal(err)
	}
	return packed.String()
}

func linkTo(target string) string {
	return changedKML(secondPlacemark, "<NetworkLink><Link><href>"+target+"</href></Link></NetworkLink>")
}

func TestKMLIsReadWithAllItsFolders(t *testing.T) {
	for name, content := range map[string]string{
		"clean":            cleanKML,
		"in Latin-1":       changedKML("UTF-8", "ISO-8859-1", "é", "\xe9"),
		"an HTML entity":   changedKML("é", "&eacute;"),
		"beside a folder":  changedKML("<Folder><name>South</name>", "", "</Folder>\n</Document>", "</Document>"),
		"a group of one":   changedKML("<Point>", "<MultiGeometry><Point>", "</Point>", "</Point></MultiGeometry>"),
		"from ArcGIS":      changedKML(`<ExtendedData><Data name="population"><value>`, "<description><![CDATA[<tr bgcolor=x>\n<td>population</td>\n<td>", "</value></Data></ExtendedData>", "</td></tr>]]></description>"),
		"KMZ":              zipped(t, map[string]string{"doc.kml": cleanKML, "files/icon.png": "", "__MACOSX/._doc.kml": "\x00"}),
		"KMZ of two parts": zipped(t, map[string]string{"doc.kml": linkTo("parts/b.kml"), "parts/b.kml": "<kml>" + secondPlacemark + "</kml>"}),
	} {
		wantFeatures(t, wantCounts, map[string]reading{name: {content, counts}})
		wantFeatures(t, wantNames, map[string]reading{name: {content: content}})
	}
	wantFeatures(t, wantNames[:1], map[string]reading{
		"one folder":    {cleanKML, Options{Layer: "north"}},
		"by the filter": {cleanKML, Options{Where: "folder <> South"}},
	})
	const shapes = `<kml><Placemark><MultiGeometry><LineString><coordinates>1,2 3,4</coordinates></LineString><MultiGeometry><Polygon>
		<outerBoundaryIs><LinearRing><coordinates>0,0 4,0 4,4</coordinates></LinearRing></outerBoundaryIs>
		<innerBoundaryIs><LinearRing><coordinates>2,1 3,1 3,2 2,1</coordinates></LinearRing></innerBoundaryIs></Polygon></MultiGeometry></MultiGeometry></Placemark>
		<Placemark><gx:Track><gx:coord>1 2 0</gx:coord><gx:coord>3 4 0</gx:coord></gx:Track></Placemark></kml>`
	line := orb.LineString{{1, 2}, {3, 4}}
	wantFeatures(t, []Feature{{Shape: orb.Collection{line, orb.Polygon{{{0, 0}, {4, 0}, {4, 4}, {0, 0}}, {{2, 1}, {3, 1}, {3, 2}, {2, 1}}}}}, {Shape: line}},
		map[string]reading{"shapes": {content: shapes}})
}

func TestDoubtfulKMLIsRefused(t *testing.T) {
	wantRefusals(t, map[string]reading{
		`line 5: a part of the layer is only a link to "b.kml"`:         {content: linkTo("b.kml")},
		"line 6: the KML is cut short":                                  {content: cleanKML[:len(cleanKML)-40]},
		`line 3: "7,42,43,73,0" is not longitude,latitude`:              {content: changedKML("7.42,43.73", "7,42,43,73")},
		`"East" is none of its folders, ["Town", "North", "South"]`:     {cleanKML, Options{Layer: "East"}},
		`broken XML, "invalid character entity &outside;"`:              {content: `<!DOCTYPE kml [<!ENTITY outside SYSTEM "b.txt">]><kml><name>&outside;</name></kml>`},
		"folders are nested more than 100 deep":                         {content: strings.Repeat("<Folder>", 200)},
		"XML but not KML, perhaps GML or GPX; convert it with: ogr2ogr": {content: `<?xml version="1.0"?><gpx/>`},
		"this is a web page":                                            {content: "\n<!DOCTYPE html><title>404</title>"},
	})
}
