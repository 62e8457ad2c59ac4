package osmfile

import (
	"io"
	"math"
	"slices"

	"github.com/paulmach/osm"
	"google.golang.org/protobuf/encoding/protowire"
)

// An encoder writes objects as uncompressed PBF blobs, without the frame that only an index needs.
type encoder struct {
	w      io.Writer
	blocks []block
	offset int64

	// The block in the making.
	holds   kinds
	table   []byte
	indexOf map[string]uint64
	group   []byte

	fields  record // of the object in the making
	message []byte
}

func newEncoder(w io.Writer) *encoder {
	return &encoder{w: w, indexOf: map[string]uint64{}}
}

func (e *encoder) node(n *osm.Node) error {
	e.begin(n.Version, n.Visible, n.Tags)
	e.addSigned(objectID, int64(n.ID))
	e.addSigned(nodeLon, units(n.Lon))
	e.addSigned(nodeLat, units(n.Lat))
	return e.end(groupNode, nodeKind)
}

func (e *encoder) way(w *osm.Way) error {
	e.begin(w.Version, w.Visible, w.Tags)
	e.add(objectID, uint64(w.ID))
	holds := wayKind
	if slices.ContainsFunc(w.Nodes, placed) {
		holds |= nodeKind
	}
	var last osm.WayNode
	for _, n := range w.Nodes {
		e.addSigned(wayRefs, int64(n.ID-last.ID))
		if holds&nodeKind != 0 {
			e.addSigned(wayLons, units(n.Lon)-units(last.Lon))
			e.addSigned(wayLats, units(n.Lat)-units(last.Lat))
		}
		last = n
	}
	return e.end(groupWay, holds)
}

func (e *encoder) relation(r *osm.Relation) error {
	for _, m := range r.Members {
		if m.Type == osm.TypeWay && len(m.Nodes) > 0 {
			if err := e.way(memberAsWay(m)); err != nil {
				return err
			}
		}
	}
	e.begin(r.Version, r.Visible, r.Tags)
	e.add(objectID, uint64(r.ID))
	var last int64
	for _, m := range r.Members {
		e.add(relationRoles, e.intern(m.Role))
		e.addSigned(relationIDs, m.Ref-last)
		e.add(relationTypes, uint64(slices.Index(memberTypes[:], m.Type)))
		last = m.Ref
	}
	return e.end(groupRelation, relationKind)
}

// MadeUp reports whether an id stands for a place that came without one. Such ids lie far below
// any that an editor gives.
func MadeUp(id osm.NodeID) bool { return id < -1<<61 }

// memberAsWay numbers the member's nodes by their place.
func memberAsWay(m osm.Member) *osm.Way {
	const rows = 180*unitsPerDegree + 1
	for i, n := range m.Nodes {
		m.Nodes[i].ID = osm.NodeID(math.MinInt64 + units(n.Lon+180)*rows + units(n.Lat+90))
	}
	return &osm.Way{ID: osm.WayID(m.Ref), Visible: true, Nodes: m.Nodes}
}

// units rounds halves away from zero as they were written, in decimal, like other OSM tools.
func units(degrees float64) int64 {
	const nudge = 1e-6 // more than the error of the product
	return int64(math.Round(degrees*unitsPerDegree + math.Copysign(nudge, degrees)))
}

func (e *encoder) begin(version int, visible bool, tags osm.Tags) {
	for i := range e.fields {
		e.fields[i] = e.fields[i][:0]
	}
	for _, tag := range tags {
		e.add(objectKeys, e.intern(tag.Key))
		e.add(objectValues, e.intern(tag.Value))
	}
	e.add(objectInfo, protowire.EncodeTag(infoVersion, protowire.VarintType))
	e.add(objectInfo, uint64(version))
	if !visible {
		e.add(objectInfo, protowire.EncodeTag(infoVisible, protowire.VarintType))
		e.add(objectInfo, 0)
	}
}

func (e *encoder) add(number int, value uint64) {
	e.fields[number] = protowire.AppendVarint(e.fields[number], value)
}

func (e *encoder) addSigned(number int, value int64) { e.add(number, protowire.EncodeZigZag(value)) }

func (e *encoder) intern(text string) uint64 {
	index, ok := e.indexOf[text]
	if !ok {
		index = uint64(len(e.indexOf))
		e.indexOf[text] = index
		e.table = appendField(e.table, tableString, []byte(text))
	}
	return index
}

// end writes every field as a packed list, which the decoder takes for a single number too.
func (e *encoder) end(number protowire.Number, holds kinds) error {
	const fullBytes = 256 << 10
	e.message = e.message[:0]
	for i, value := range e.fields {
		if len(value) > 0 {
			e.message = appendField(e.message, protowire.Number(i), value)
		}
	}
	e.group = appendField(e.group, number, e.message)
	e.holds |= holds
	if len(e.group)+len(e.table) < fullBytes {
		return nil
	}
	return e.flush()
}

func (e *encoder) flush() error {
	data := appendField(appendField(nil, blockStrings, e.table), blockGroup, e.group)
	blob := appendField(nil, blobRaw, data)
	e.blocks = append(e.blocks, block{offset: e.offset, size: len(blob), holds: e.holds})
	e.offset += int64(len(blob))
	e.holds, e.table, e.group = 0, e.table[:0], e.group[:0]
	clear(e.indexOf)
	_, err := e.w.Write(blob)
	return err
}

// finish writes what is pending and returns the index of all blocks.
func (e *encoder) finish() ([]block, error) {
	err := e.flush()
	return e.blocks, err
}

func appendField(message []byte, number protowire.Number, value []byte) []byte {
	return protowire.AppendBytes(protowire.AppendTag(message, number, protowire.BytesType), value)
}
