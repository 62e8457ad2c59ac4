package cutting

import (
	"encoding/binary"
	"hash/fnv"
	"math"

	"github.com/paulmach/orb"

	"wayout/road"
)

// Made ids lie far above those of OSM, and below 2^53, so that a JSON reader keeps them exact.
const firstID = 1 << 52

// IDs names the nodes that are no OSM nodes.
type IDs struct{ taken map[int64]bool }

// NewIDs returns a source of ids that none of the nodes has.
func NewIDs(nodes []road.Node) IDs {
	ids := IDs{map[int64]bool{}}
	for i := range nodes {
		if nodes[i].ID >= firstID {
			ids.taken[nodes[i].ID] = true
		}
	}
	return ids
}

// At returns an id that follows from a place and from the id of the way or node that it belongs
// to, and so is the same in every run.
func (ids IDs) At(p orb.Point, owner int64) int64 {
	hash := fnv.New64a()
	for _, n := range [...]int64{int64(math.Round(p[0] * perDegree)), int64(math.Round(p[1] * perDegree)), owner} {
		hash.Write(binary.LittleEndian.AppendUint64(nil, uint64(n)))
	}
	id := firstID + int64(hash.Sum64()%(firstID/2))
	for ids.taken[id] {
		id++
	}
	ids.taken[id] = true
	return id
}
