package osmfile

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"github.com/paulmach/osm"
)

// kinds is a set of the kinds of object.
type kinds uint8

const (
	nodeKind kinds = 1 << iota
	wayKind
	relationKind
	allKinds = nodeKind | wayKind | relationKind
)

// Nodes visits the nodes in the file's order, which may be any, with repeats. Coordinates that a
// way carries count as nodes without tags or version.
//
// In all scans only the id, version, visibility, tags and geometry are set. The object is reused
// after visit returns, and its strings keep much memory alive unless they are cloned.
func (f *File) Nodes(ctx context.Context, visit func(*osm.Node)) error {
	return f.scan(ctx, nodeKind, &decoder{visitNode: visit})
}

// Ways visits the ways as Nodes does the nodes. Their nodes have only ids.
//
// A relation's member that carries its own coordinates counts as a way without tags or version,
// whose nodes have ids that are MadeUp.
func (f *File) Ways(ctx context.Context, visit func(*osm.Way)) error {
	return f.scan(ctx, wayKind, &decoder{visitWay: visit})
}

// Relations visits the relations as Nodes does the nodes.
func (f *File) Relations(ctx context.Context, visit func(*osm.Relation)) error {
	return f.scan(ctx, relationKind, &decoder{visitRelation: visit})
}

// A fetch reads and unpacks one block in the background.
type fetch struct {
	inflater
	running sync.WaitGroup
	blob    []byte
	data    []byte
	err     error
}

func (t *fetch) start(f *File, b *block) {
	t.running.Go(func() {
		t.blob = slices.Grow(t.blob[:0], b.size)[:b.size]
		if n, err := f.data.ReadAt(t.blob, b.offset); n < b.size {
			t.err = systemError{fmt.Errorf("cannot read the file a second time: %w", err)}
			return
		}
		t.data, t.err = t.inflate(t.blob, maxBlockBytes)
	})
}

// scan decodes, in order, the blocks that may hold the wanted kind. Unpacking is most of the
// work, and runs ahead on other cores.
func (f *File) scan(ctx context.Context, wanted kinds, d *decoder) error {
	const mostCores = 4
	blocks := f.blocksWith(wanted)
	fetches := make([]fetch, min(len(blocks), 2*min(runtime.GOMAXPROCS(0), mostCores)))
	defer func() {
		for i := range fetches {
			fetches[i].running.Wait()
		}
	}()
	for i := range fetches {
		fetches[i].start(f, blocks[i])
	}
	d.itemsLeft = freeItems + maxDensity*f.size
	var unpacked int64
	for i, b := range blocks {
		t := &fetches[i%len(fetches)]
		t.running.Wait()
		switch unpacked += int64(len(t.data)); {
		case ctx.Err() != nil:
			return ctx.Err()
		case t.err != nil:
			return blame(t.err)
		case expandsTooFar(unpacked, f.size):
			return blame(errBomb)
		}
		if b.holds = d.block(t.data); d.err != nil {
			return blame(d.err)
		}
		if next := i + len(fetches); next < len(blocks) {
			t.start(f, blocks[next])
		}
		if f.Progress != nil {
			f.Progress(int64(i+1), int64(len(blocks)))
		}
	}
	return nil
}

func (f *File) blocksWith(wanted kinds) []*block {
	var blocks []*block
	for i := range f.blocks {
		if f.blocks[i].holds&wanted != 0 {
			blocks = append(blocks, &f.blocks[i])
		}
	}
	return blocks
}
