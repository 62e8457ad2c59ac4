package osmfile

import (
	"fmt"
	"math"

	"github.com/paulmach/osm"
)

// Coordinates are rounded to OSM's own grid, so that all forms of one extract agree to the bit.
const (
	unitsPerDegree     = 1e7
	nanodegreesPerUnit = 100
)

// A decoder turns unpacked PBF blocks into calls of whichever visitor is set.
type decoder struct {
	wire
	visitNode     func(*osm.Node)
	visitWay      func(*osm.Way)
	visitRelation func(*osm.Relation)
	itemsLeft     int64

	// Of the current block.
	strings              []string
	granularity          float64
	latOffset, lonOffset float64

	node     osm.Node
	way      osm.Way
	relation osm.Relation
}

// block returns the kinds of object that it met, visited or not.
func (d *decoder) block(data []byte) (met kinds) {
	d.strings, d.granularity, d.latOffset, d.lonOffset = d.strings[:0], nanodegreesPerUnit, 0, 0
	for f := range d.fields(data) {
		switch f.number {
		case blockStrings:
			d.stringTable(f.bytes)
		case blockGranularity:
			d.granularity = float64(d.integer(f.bytes))
		case blockLatOffset:
			d.latOffset = float64(d.integer(f.bytes))
		case blockLonOffset:
			d.lonOffset = float64(d.integer(f.bytes))
		}
	}
	if d.granularity <= 0 {
		d.fail(errDamaged)
	}
	for f := range d.fields(data) {
		if f.number == blockGroup {
			met |= d.group(f.bytes)
		}
	}
	return met
}

// stringTable copies the table once, and lets the strings share that copy.
func (d *decoder) stringTable(message []byte) {
	text := string(message)
	for end := 0; end < len(message); {
		f, n := firstField(message[end:])
		if n < 0 {
			d.fail(errDamaged)
			return
		}
		if len(d.strings) == maxStrings {
			d.fail(errStrings)
			return
		}
		if end += n; f.number == tableString {
			start := end - len(f.bytes)
			d.strings = append(d.strings, text[start:min(end, start+maxTextBytes)])
		}
	}
}

func (d *decoder) group(message []byte) (met kinds) {
	for f := range d.fields(message) {
		switch f.number {
		case groupNode:
			if met |= nodeKind; d.visitNode != nil {
				d.plainNode(d.record(f.bytes))
			}
		case groupDense:
			if met |= nodeKind; d.visitNode != nil {
				d.denseNodes(d.record(f.bytes))
			}
		case groupWay:
			met |= d.anyWay(d.record(f.bytes))
		case groupRelation:
			if met |= relationKind; d.visitRelation != nil {
				d.wholeRelation(d.record(f.bytes))
			}
		}
	}
	return met
}

func (d *decoder) plainNode(r record) {
	n := &d.node
	n.ID = osm.NodeID(d.nextSigned(&r[objectID]))
	n.Version, n.Visible = d.info(r[objectInfo])
	n.Tags = d.tags(n.Tags[:0], &r)
	d.emitNode(d.nextSigned(&r[nodeLon]), d.nextSigned(&r[nodeLat]))
}

func (d *decoder) denseNodes(r record) {
	info := d.record(r[denseInfo])
	n := &d.node
	var id, lon, lat int64
	for len(r[objectID]) > 0 && d.err == nil {
		id += d.nextSigned(&r[objectID])
		lon += d.nextSigned(&r[nodeLon])
		lat += d.nextSigned(&r[nodeLat])
		n.ID, n.Tags = osm.NodeID(id), n.Tags[:0]
		n.Version, n.Visible = d.nextInfo(&info)
		for tags := &r[denseTags]; len(*tags) > 0; {
			key := d.next(tags)
			if key == 0 || !d.spend(len(n.Tags)) {
				break
			}
			n.Tags = append(n.Tags, osm.Tag{Key: d.text(key), Value: d.text(d.next(tags))})
		}
		d.emitNode(lon, lat)
	}
	d.finish(r[nodeLon], r[nodeLat], r[denseTags])
}

func (d *decoder) emitNode(lon, lat int64) {
	n := &d.node
	if !d.place(lon, lat) && n.Visible {
		d.fail(fmt.Errorf("node %d lies off the Earth, at %g, %g; OSM uses WGS 84 degrees", n.ID, n.Lon, n.Lat))
	}
	if d.spend(0) {
		d.visitNode(n)
	}
}

// place sets the node's coordinates, and reports whether there is such a place.
func (d *decoder) place(lon, lat int64) bool {
	n := &d.node
	n.Lon, n.Lat = d.degrees(lon, d.lonOffset), d.degrees(lat, d.latOffset)
	return math.Abs(n.Lon) <= 180 && math.Abs(n.Lat) <= 90
}

func (d *decoder) degrees(steps int64, offset float64) float64 {
	if d.granularity == nanodegreesPerUnit && offset == 0 {
		return float64(steps) / unitsPerDegree
	}
	return math.Round((offset+d.granularity*float64(steps))/nanodegreesPerUnit) / unitsPerDegree
}

func (d *decoder) anyWay(r record) kinds {
	if d.visitWay != nil {
		d.wholeWay(r)
	}
	if len(r[wayLats]) == 0 {
		return wayKind
	}
	if d.visitNode != nil {
		d.nodesOnWay(r)
	}
	return wayKind | nodeKind
}

func (d *decoder) wholeWay(r record) {
	w := &d.way
	w.ID = osm.WayID(d.integer(r[objectID]))
	w.Version, w.Visible = d.info(r[objectInfo])
	w.Tags, w.Nodes = d.tags(w.Tags[:0], &r), w.Nodes[:0]
	for id := int64(0); len(r[wayRefs]) > 0 && d.spend(len(w.Nodes)); {
		id += d.nextSigned(&r[wayRefs])
		w.Nodes = append(w.Nodes, osm.WayNode{ID: osm.NodeID(id)})
	}
	if d.spend(0) {
		d.visitWay(w)
	}
}

// nodesOnWay passes over the nodes whose place the writer did not know: off the Earth, or at 0, 0.
func (d *decoder) nodesOnWay(r record) {
	n := &d.node
	n.Version, n.Visible, n.Tags = 0, true, n.Tags[:0]
	var id, lon, lat int64
	for len(r[wayRefs]) > 0 && d.err == nil {
		id += d.nextSigned(&r[wayRefs])
		lon += d.nextSigned(&r[wayLons])
		lat += d.nextSigned(&r[wayLats])
		if n.ID = osm.NodeID(id); d.spend(0) && d.place(lon, lat) && (n.Lon != 0 || n.Lat != 0) {
			d.visitNode(n)
		}
	}
	d.finish(r[wayLons], r[wayLats])
}

func (d *decoder) wholeRelation(r record) {
	rel := &d.relation
	rel.ID = osm.RelationID(d.integer(r[objectID]))
	rel.Version, rel.Visible = d.info(r[objectInfo])
	rel.Tags, rel.Members = d.tags(rel.Tags[:0], &r), rel.Members[:0]
	for id := int64(0); len(r[relationIDs]) > 0 && d.spend(len(rel.Members)); {
		id += d.nextSigned(&r[relationIDs])
		kind := d.next(&r[relationTypes])
		if kind >= uint64(len(memberTypes)) {
			d.fail(errDamaged)
			return
		}
		rel.Members = append(rel.Members, osm.Member{Type: memberTypes[kind], Ref: id, Role: d.text(d.next(&r[relationRoles]))})
	}
	if d.finish(r[relationTypes], r[relationRoles]); d.spend(0) {
		d.visitRelation(rel)
	}
}

func (d *decoder) tags(tags osm.Tags, r *record) osm.Tags {
	for len(r[objectKeys]) > 0 && d.spend(len(tags)) {
		tags = append(tags, osm.Tag{Key: d.text(d.next(&r[objectKeys])), Value: d.text(d.next(&r[objectValues]))})
	}
	d.finish(r[objectValues])
	return tags
}

func (d *decoder) info(message []byte) (version int, visible bool) {
	info := d.record(message)
	return d.nextInfo(&info)
}

func (d *decoder) nextInfo(info *record) (version int, visible bool) {
	if len(info[infoVersion]) > 0 {
		if v := d.next(&info[infoVersion]); v <= math.MaxInt32 { // -1 stands for unknown
			version = int(v)
		}
	}
	return version, len(info[infoVisible]) == 0 || d.next(&info[infoVisible]) != 0
}

func (d *decoder) text(index uint64) string {
	if index >= uint64(len(d.strings)) {
		d.fail(errDamaged)
		return ""
	}
	return d.strings[index]
}

// spend accounts for one more item in a list that has some already, and reports whether all is well.
func (d *decoder) spend(has int) bool {
	if d.itemsLeft--; d.itemsLeft < 0 {
		d.fail(errBomb)
	}
	if has >= maxParts {
		d.fail(errParts)
	}
	return d.err == nil
}
