package instance_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"wayout/cmd/internal/instance"
	"wayout/flow"
	"wayout/internal/fault"
)

const plain = `{"capacity_period": 10,
 "nodes": [{"id": 7, "people": 20}, {"id": -9007199254740993, "lon": 7.42, "lat": 43.73}],
 "edges": [{"from": 7, "to": 7, "time": 1, "capacity": 0},
           {"from": 7, "to": -9007199254740993, "time": 10, "capacity": 6},
           {"from": -9007199254740993, "to": 7, "time": 0, "capacity": 2, "oneway": true}]}`

func read(t *testing.T, text string) *instance.Instance {
	t.Helper()
	in, err := instance.Read(strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return packed.String()
}

func arc(from, to flow.Node, time flow.Steps, capacity flow.Units) flow.Arc {
	return flow.Arc{From: from, To: to, Link: flow.Link{Time: time, Capacity: capacity}}
}

func TestEveryFormReadsTheSame(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(plain)
	head, edges, _ := strings.Cut(plain, `,
 "edges"`)
	want := &flow.Network{Supply: []flow.Units{200, 0}, Arcs: []flow.Arc{arc(0, 1, 10, 6), arc(1, 0, 10, 6), arc(1, 0, 0, 2)}}
	for name, text := range map[string]string{
		"plain":           plain,
		"gzip":            gzipped(plain),
		"byte order mark": "\ufeff" + plain,
		"gzipped UTF-16":  gzipped(utf16),
		"real numbers":    strings.NewReplacer(": 20}", ": 2e1}", ": 6}", ": 6.0}", "993", "993.0").Replace(plain),
		"other spellings": strings.NewReplacer("oneway", "one_way", "people", "People", "capacity_period", "capacityPeriod", "time", `t\u0069me`).Replace(plain),
		"nulls":           strings.NewReplacer(`"lon": 7.42`, `"people": null`, ": 6}", `: 6, "oneway": null}`).Replace(plain),
		"edges first":     `{"edges"` + strings.TrimSuffix(edges, "}") + "," + head[1:] + "}",
	} {
		t.Run(name, func(t *testing.T) {
			in := read(t, text)
			if !reflect.DeepEqual(in.Network, want) || !slices.Equal(in.IDs, []int64{7, -9007199254740993}) ||
				!slices.Equal(in.Edges, []int32{1, 1, 2}) || in.Warnings != nil {
				t.Errorf("got %+v with %+v", in, in.Network)
			}
		})
	}
}

func TestUnknownFieldsAreNamedOnce(t *testing.T) {
	in := read(t, `{"nodes": [{"id": 1, "population": 5}, {"id": 2, "population": {"a": [1]}}], "edges": []}`)
	if want := []string{`ignored fields that instances do not have: "population"`}; !slices.Equal(in.Warnings, want) {
		t.Errorf("warnings = %q", in.Warnings)
	}
}

func TestFlawsAreRefusedWithTheirPosition(t *testing.T) {
	edit := func(old, changed string) string { return strings.Replace(plain, old, changed, 1) }
	for text, want := range map[string]string{
		"":                                       "the instance is empty",
		"[1]":                                    "line 1: must be an object",
		"<html>":                                 "line 1: broken JSON at byte 1",
		`{"nodes": [], "edges": []}`:             `"nodes" is empty`,
		`{"nodes": [{"id": 1}]}`:                 `line 1: "edges" is missing`,
		`{"nodes": {}}`:                          "line 1, nodes: must be an array",
		plain + "\n" + plain:                     "line 6: more text follows",
		plain[:130]:                              "line 3, edges[0]",
		gzipped(plain)[:100]:                     "unexpected EOF",
		edit(`"time": 10,`, `"time": 10,,`):      "line 4, edges[1]: broken JSON at byte",
		edit(`"to": 7`, `"to": 8`):               "edges[0].to: no node has the id 8",
		edit(`"from": 7`, `"from": 8`):           "edges[0].from: no node has the id 8",
		edit("-9007199254740993", "7"):           "nodes[1].id: 7 is already the id of nodes[0]",
		edit(": 20", ": -20"):                    "line 2, nodes[0].people: -20 is negative",
		edit(": 6", ": -6"):                      "line 4, edges[1].capacity: -6 is negative",
		edit(": 6", ": 6.5"):                     "line 4, edges[1].capacity: 6.5 is not a whole number",
		edit(": 6", `: "6"`):                     `line 4, edges[1].capacity: "6" is text`,
		edit(": 6", ": null"):                    "line 4, edges[1].capacity: null is not a number",
		edit(": 6", ": 1e999999999"):             "1e999999999 is no 64-bit integer",
		edit(": 6", ": 9223372036854775808"):     "9223372036854775808 is no 64-bit integer",
		edit(": 6", `: 6, "Time": 3`):            "line 4, edges[1].Time: is given twice",
		edit(`"time": 10, `, ""):                 `line 4, edges[1]: "time" is missing`,
		edit(`"id": 7, `, ""):                    `line 2, nodes[0]: "id" is missing`,
		edit("true", `"yes"`):                    `line 5, edges[2].oneway: "yes" is neither true nor false`,
		edit(": 10,", ": 0,"):                    "line 1, capacity_period: must be at least 1",
		edit(": 20", ": 115292150460684698"):     "nodes[0].people: the numbers are too large",
		edit(`e": 10`, `e": 576460752303423489`): "edges[1].time: the numbers are too large",

		`{"x": ` + strings.Repeat("[", 20_000):   "exceeded max depth",
		gzipped("{" + strings.Repeat(" ", 20e6)): "longer than the limit of 4 MiB",
	} {
		_, err := instance.Read(strings.NewReader(text))
		if !fault.IsInput(err) || !strings.Contains(err.Error(), want) || len(err.Error()) > 200 {
			t.Errorf("got %v, want an input fault with %q", err, want)
		}
	}
}

func TestNodesAreFoundByID(t *testing.T) {
	in := read(t, plain)
	if nodes, err := in.Nodes([]int64{-9007199254740993, 7}); err != nil || !slices.Equal(nodes, []flow.Node{1, 0}) {
		t.Errorf("got %v, %v", nodes, err)
	}
	if _, err := in.Nodes([]int64{8}); !fault.IsInput(err) {
		t.Errorf("an unknown id gave %v", err)
	}
}

type document struct {
	Period int64  `json:"capacity_period"`
	Nodes  []node `json:"nodes"`
	Edges  []edge `json:"edges"`
}

type node struct {
	ID     int64 `json:"id"`
	People int64 `json:"people,omitempty"`
}

type edge struct {
	From     int64      `json:"from"`
	To       int64      `json:"to"`
	Time     flow.Steps `json:"time"`
	Capacity flow.Units `json:"capacity"`
	Oneway   bool       `json:"oneway,omitempty"`
}

func TestReadsWhatTheStandardEncoderWrites(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ids := rapid.SliceOfNDistinct(rapid.Int64(), 1, 300, rapid.ID).Draw(t, "ids")
		d, want := document{Period: rapid.Int64Range(1, 3600).Draw(t, "period")}, flow.Network{}
		for _, id := range ids {
			people := rapid.Int64Range(0, 1e9).Draw(t, "people")
			d.Nodes, want.Supply = append(d.Nodes, node{id, people}), append(want.Supply, flow.Units(people*d.Period))
		}
		anyNode, amount := rapid.Int32Range(0, int32(len(ids)-1)), rapid.Int64Range(0, 9)
		for range rapid.IntRange(0, 100).Draw(t, "edges") {
			a := arc(flow.Node(anyNode.Draw(t, "from")), flow.Node(anyNode.Draw(t, "to")), flow.Steps(amount.Draw(t, "time")), flow.Units(amount.Draw(t, "capacity")))
			e := edge{ids[a.From], ids[a.To], a.Time, a.Capacity, rapid.Bool().Draw(t, "oneway")}
			if d.Edges = append(d.Edges, e); a.Open() {
				want.Arcs = append(want.Arcs, a)
			}
			if a.Open() && !e.Oneway {
				want.Arcs = append(want.Arcs, arc(a.To, a.From, a.Time, a.Capacity))
			}
		}
		text, _ := json.MarshalIndent(d, "", "\t")
		in, err := instance.Read(bytes.NewReader(text))
		if err != nil || !slices.Equal(in.Network.Supply, want.Supply) || !slices.Equal(in.Network.Arcs, want.Arcs) {
			t.Fatalf("got %+v, %v", in, err)
		}
	})
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(plain))
	f.Add([]byte(gzipped(plain)))
	f.Add([]byte(`{"nodes":[{"id":1e2,"People":null,"x":[{}]}],"edges":null}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		in, err := instance.Read(bytes.NewReader(data))
		if err != nil {
			if !fault.IsInput(err) || strings.Contains(err.Error(), "\n") {
				t.Fatalf("not one line about the input: %q", err)
			}
		} else if err := in.Network.Validate(); err != nil {
			t.Fatalf("accepted a network with a flaw: %v", err)
		}
	})
}

func BenchmarkReadMillionNodes(b *testing.B) {
	const n = 1_000_000
	text := []byte(`{"nodes":[{"id":0}`)
	for v := 1; v < n; v++ {
		text = fmt.Appendf(text, `,{"id":%d,"people":%d}`, v, v%30)
	}
	text = append(text, `],"edges":[{"from":0,"to":0,"time":1,"capacity":0}`...)
	for v := 1; v < n; v++ {
		text = fmt.Appendf(text, `,{"from":%d,"to":%d,"time":%d,"capacity":%d}`, v, v/2, v%60+1, v%15+1)
	}
	text = append(text, "]}"...)
	b.Run("stream", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			if _, err := instance.Read(bytes.NewReader(text)); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("standard decoder, unchecked", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			if err := json.Unmarshal(text, new(document)); err != nil {
				b.Fatal(err)
			}
		}
	})
}
