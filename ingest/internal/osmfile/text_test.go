package osmfile

import (
	"bytes"
	"compress/gzip"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/osm"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const smallXML = `<?xml version="1.0" encoding="UTF-8"?>
<!-- a comment -->
<osm version="0.6"><note>ODbL</note><bounds minlat="0"/>
 <node id="-1" lon="-3" lat="48"/>
 <node id='34359738368' version='3' visible='true' lon='-2.999998' lat='48.00000095'><tag k='barrier' v='gate'/></node>
 <node id="8" action="delete" lon="1" lat="1"/>
 <way id="-5" version="2" action="modify"><nd ref="-1"/><nd ref="7"/><tag k="name" v="Rue d&apos;Été &amp; Co"/></way>
 <way id="6" action="delete"/>
 <node id="7" lon="-3e0" lat="47.999999"></node>
 <relation id="9"><member type="way" ref="-5" role="outer"/><member type="node" ref="7" role=""/></relation>
</osm>
`

const smallJSON = `{"version": 0.6, "osm3s": {"copyright": "ODbL"}, "elements": [
 {"type": "node", "id": -1, "lon": -3, "lat": 48},
 {"id": 34359738368, "version": 3, "lon": -2.999998, "lat": 48.00000095, "tags": {"barrier": "gate"}, "type": "node"},
 {"type": "way", "id": -5, "version": 2, "nodes": [-1, 7], "tags": {"name": "Rue d'Été \u0026 Co"}},
 {"type": "count", "id": 0, "tags": {"total": 5}},
 {"type": "node", "id": "7.0", "lon": "-3", "lat": "47.999999", "tags": null},
 {"type": "relation", "id": 9, "members": [{"type": "Way ", "ref": -5, "role": "outer"}, {"type": "node", "ref": 7, "role": ""}]}
]}
`

const geometryXML = `<osm><way id="1"><bounds/><nd ref="1" lon="1" lat="2"/><nd ref="2"/></way>
<relation id="3"><member type="way" ref="4" role="outer"><nd lon="-180" lat="-90"/></member></relation></osm>`

const geometryJSON = `{"elements": [{"type": "way", "id": 1, "nodes": [1, 2], "geometry": [{"lon": 1, "lat": 2}, null]},
{"type": "relation", "id": 3, "members": [{"type": "way", "ref": 4, "role": "outer", "geometry": [{"lon": -180, "lat": -90}]}]}]}`

func gzipped(data []byte) []byte {
	return packed(data, func(w io.Writer) io.WriteCloser { return gzip.NewWriter(w) })
}

func encoded(e encoding.Encoding) func([]byte) []byte {
	return func(text []byte) []byte {
		data, _ := e.NewEncoder().Bytes(text)
		return data
	}
}

func TestTextInEveryWrapping(t *testing.T) {
	for name, wrap := range map[string]func([]byte) []byte{
		"plain":          bytes.Clone,
		"gzip":           gzipped,
		"gzip twice":     func(text []byte) []byte { return gzipped(gzipped(text)) },
		"gzip in parts":  func(text []byte) []byte { return append(gzipped(text[:99]), gzipped(text[99:])...) },
		"zstd":           zstdPacked,
		"UTF-8 mark":     encoded(unicode.UTF8BOM),
		"UTF-16LE":       encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE, bare": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"CRLF":           func(text []byte) []byte { return bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n")) },
		"blank lines":    func(text []byte) []byte { return slices.Concat([]byte("\n\n"), text, []byte("\n\n")) },
	} {
		t.Run(name, func(t *testing.T) {
			wantObjects(t, wrap([]byte(smallXML)), smallObjects)
			wantObjects(t, wrap([]byte(smallJSON)), smallObjects)
		})
	}
}

func TestXMLInADeclaredCodePage(t *testing.T) {
	declared := strings.Replace(smallXML, "UTF-8", "ISO-8859-1", 1)
	wantObjects(t, encoded(charmap.ISO8859_1)([]byte(declared)), smallObjects)
}

func TestCoordinatesOnWaysAndMembersBecomeNodes(t *testing.T) {
	const want = `n1 v0 x10000000 y20000000
n-9223372036854775808 v0 x-1800000000 y-900000000
w1 v0 n1 n2
w4 v0 n-9223372036854775808
r3 v0 outer@way4
`
	wantObjects(t, []byte(geometryXML), want)
	wantObjects(t, []byte(geometryJSON), want)
}

func TestObjectsAreVisibleUnlessTheySayNot(t *testing.T) {
	for _, text := range []string{
		`<osm><way id="1"/><way id="2" visible="false"/></osm>`,
		`{"elements": [{"type": "way", "id": 1}, {"type": "way", "id": 2, "visible": false}]}`,
	} {
		f, err := Open(t.Context(), strings.NewReader(text), nil)
		if err != nil {
			t.Fatal(err)
		}
		var visible []bool
		err = f.Ways(t.Context(), func(w *osm.Way) { visible = append(visible, w.Visible) })
		if err != nil || f.Close() != nil || !slices.Equal(visible, []bool{true, false}) {
			t.Errorf("%s: visible = %v, error %v", text, visible, err)
		}
	}
}

func TestTextCutAnywhereIsRefused(t *testing.T) {
	for _, whole := range [][]byte{[]byte(smallXML), []byte(smallJSON), gzipped([]byte(smallXML)), zstdPacked([]byte(smallJSON))} {
		for end := range len(bytes.TrimSuffix(whole, []byte("\n"))) {
			wantRefusal(t, whole[:end], "; ")
		}
	}
}

func TestUnusableFilesAreRefusedWithTheirCause(t *testing.T) {
	const timeout = `runtime error: Query timed out in "query" at line 4`
	for text, want := range map[string]string{
		"":    "the file is empty",
		" \n": "the file is empty",
		"<!DOCTYPE html>\n<html lang=en><body>404": "a web page (HTML)",
		"<!DOCTYPE html>\n<HTML><body>404":         "a web page (HTML)",
		"404: Not Found\n":                         "text that begins “404: Not Found”",
		"\x00\x01\x02\xff":                         "not OSM data in any known form",
		"PK\x03\x04":                               "a ZIP archive",
		"\xfd7zXZ\x00":                             "xz -dc",
		"\xff\xe0\x04o5m2":                         "osmium cat",
		"version https://git-lfs.github.com/spec":  "git lfs pull",
		"BZh91AY&SY":                               "damaged or cut short",

		`<gpx></gpx>`:                                          "XML with the root “gpx”",
		`<osmChange><create/></osmChange>`:                     "osmium apply-changes",
		`<osm><action type="create"/></osm>`:                   "osmium apply-changes",
		"<osm><remark>\n" + timeout + "\n</remark></osm>":      "“" + timeout + "”",
		`<osm><error>Too many nodes</error></osm>`:             "“Too many nodes”",
		`<osm><way id="1"><nd lon="1" lat="1"/></way></osm>`:   "out body geom",
		"<osm>\n" + `<node id="1" lon="1,5" lat="1"/></osm>`:   "line 2: the longitude “1,5”",
		`<osm><node id="1" lon="1" lat="5400000"/></osm>`:      "WGS 84",
		`<osm><node id="1" lon="NaN" lat="1"/></osm>`:          "the longitude “NaN”",
		`<osm><node id="1" lon="1"/></osm>`:                    "the latitude “”",
		`<osm><node id="1e3" lon="1" lat="1"/></osm>`:          "the id “1e3”",
		`<osm><way id="1"></node></osm>`:                       "broken XML",
		`<osm><way id="1"><way id="2"/></way></osm>`:           "broken XML",
		"<osm><way id='1'><tag k='a' v='\xe9'/></way></osm>":   "not UTF-8",
		`<?xml version="1.0" encoding="klingon"?><osm></osm>`:  "save the file as UTF-8",
		`{"elements": [], "remark": "runtime error: too big"}`: "“runtime error: too big”",
		`{"elements": [{"error": "Too many nodes"}]}`:          "“Too many nodes”",
		`{"type": "FeatureCollection", "features": []}`:        "GeoJSON",
		`{"nodes": []}`: `without "elements"`,
		`{"elements": [{"type": "node", "lat": "n/a"}]}`: "element 1: ",
		`{"elements": 3}`:                                            "not a list",
		`{"elements": [{"id": 1}]}`:                                  `element 1: the type “” is not node`,
		`{"elements": [{"type": "way", "nodes": 1}]}`:                "element 1: unexpected number",
		`{"elements": [,]}`:                                          "broken JSON",
		"{\"elements\": [], \"a\": \"\xe9\"}":                        "not UTF-8",
		`{"elements": [{"type": "way", "id": 1, "geometry": [{}]}]}`: "out body geom",
		`{"elements": [{"type": "way", "id": 1, "nodes": [1], "geometry": [{}, {}]}]}`: "1 nodes but 2 places",
	} {
		t.Run(want, func(t *testing.T) { wantRefusal(t, []byte(text), want) })
	}
}

func TestHarmlessRemarksAreKept(t *testing.T) {
	f, err := dump(t, strings.NewReader(`{"elements": [], "remark": "runtime remark: slow"}`), io.Discard)
	if err != nil || !slices.Equal(f.Remarks, []string{"the server remarked “runtime remark: slow”"}) {
		t.Errorf("file %+v, error %v", f, err)
	}
}
