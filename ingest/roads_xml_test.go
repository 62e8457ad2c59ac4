package ingest_test

import (
	"crypto/sha256"
	"fmt"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"wayout/ingest"
)

func TestCopyOfRoadsHoldsWholeWaysAndTheirRestrictionsOnce(t *testing.T) {
	const extract = `<osm>
	  <relation id="21"><member type="way" ref="11" role="from"/><member type="node" ref="2" role="via"/><member type="way" ref="11" role="to"/><tag k="type" v="restriction"/></relation>
	  <relation id="22"><member type="way" ref="11" role="from"/><member type="way" ref="12" role="to"/><tag k="type" v="restriction"/></relation>
	  <relation id="23"><member type="way" ref="11" role=""/><tag k="type" v="route"/></relation>
	  <way id="12"><nd ref="2"/><nd ref="3"/><tag k="highway" v="primary"/></way>
	  <way id="11"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/><tag k="name" v="&quot;A&quot; &lt;B&gt;"/></way>
	  <way id="13"><nd ref="1"/><nd ref="3"/><tag k="waterway" v="river"/></way>
	  <node id="2" lon="2" lat="0"><tag k="highway" v="stop"/></node>
	  <node id="2" lon="2" lat="0"/>
	  <node id="1" lon="1" lat="0"/>
	  <node id="3" lon="3" lat="0"/>
	</osm>`
	const want = `<?xml version="1.0" encoding="UTF-8"?>
<osm version="0.6">
<node id="1" lon="1.0000000" lat="0.0000000"></node>
<node id="2" lon="2.0000000" lat="0.0000000"><tag k="highway" v="stop"/></node>
<way id="11"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/><tag k="name" v="&#34;A&#34; &lt;B&gt;"/></way>
<relation id="21"><member type="way" ref="11" role="from"/><member type="node" ref="2" role="via"/><member type="way" ref="11" role="to"/><tag k="type" v="restriction"/></relation>
</osm>
`
	var got strings.Builder
	sum, ways, err := ingest.CopyRoads(t.Context(), &got, strings.NewReader(extract), func(p orb.Point) bool { return p.Lon() < 1.5 })
	if err != nil || got.String() != want || ways != 1 || sum != fmt.Sprintf("%x", sha256.Sum256([]byte(extract))) {
		t.Errorf("got %s, %d ways, %v:\n%s", sum, ways, err, &got)
	}
}
