// Package ingest reads an OpenStreetMap extract into a road.Network: the roads that cars and
// walkers can use, where people live, and the places that could serve as exits.
//
// The extract may be PBF, XML or JSON, compressed or not, in any order. All forms of the same data
// give the same network. Memory follows the area that is kept, not the size of the file.
package ingest

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/paulmach/orb"

	"wayout/ingest/internal/osmfile"
	"wayout/internal/fault"
	"wayout/internal/people"
	"wayout/road"
)

// Options say which part of an extract to keep, and who lives there. With the zero value all of
// it is kept, and people are estimated from the map.
type Options struct {
	Name string // of the extract, for errors and road.Source

	// Only the people in both Box and Boundary are kept, with the roads there and in a margin of about
	// a kilometre; nil sets no limit. A Box whose west lies east of its east reaches across longitude 180.
	Box      *orb.Bound
	Boundary orb.MultiPolygon

	Population []Census
	Grid       Grid  `json:",omitempty"` // in place of Population; it is read once the area is known
	People     int64 // if positive, so many live in the area; Population is scaled to it

	Readings []road.Reading `json:",omitempty"` // how Boundary and Population were got from their files

	// Progress, if set, is told how far each stage has come. A total of 0 is unknown.
	Progress func(stage string, done, total int64)
}

// ReadFile reads the extract at path, or standard input if path is "-".
func ReadFile(ctx context.Context, path string, o Options) (*road.Network, error) {
	if path == "-" {
		return readStandardInput(ctx, o)
	}
	file, err := os.Open(path)
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fault.Input(fmt.Errorf("cannot open the extract %s: %w; check the path", path, failed.Err))
	} else if err != nil {
		return nil, err
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return nil, fault.Input(fmt.Errorf("%s is a folder; give the extract's file", path))
	}
	if o.Name == "" {
		o.Name = filepath.Base(path)
	}
	return Read(ctx, file, o)
}

// readStandardInput reads through a pipe, which unlike a terminal or a stalled sender lets go when
// ctx ends.
func readStandardInput(ctx context.Context, o Options) (*road.Network, error) {
	if o.Name == "" {
		o.Name = "standard input"
	}
	r, w := io.Pipe()
	defer r.Close()
	defer context.AfterFunc(ctx, func() { w.CloseWithError(ctx.Err()) })()
	go func(stdin io.Reader) {
		_, err := io.Copy(w, stdin)
		w.CloseWithError(err)
	}(os.Stdin)
	return Read(ctx, r, o)
}

// Read reads an extract to its end. Unless it is PBF and can seek, a copy is kept in a temporary
// file for the time of the call.
func Read(ctx context.Context, extract io.Reader, o Options) (*road.Network, error) {
	area, err := newArea(o.Box, o.Boundary)
	if err != nil {
		return nil, fault.Input(err)
	}
	network, homes, err := readMap(ctx, extract, area, o)
	if err != nil {
		if o.Name != "" {
			err = fmt.Errorf("%s: %w", o.Name, err)
		}
		return nil, err
	}
	network.Warnings = append(network.Warnings, area.warnings...)
	if err := o.populate(ctx, network, homes, area.polygons); err != nil {
		return nil, err
	}
	return network, nil
}

// readMap returns the network without its population, and the buildings that are homes.
func readMap(ctx context.Context, extract io.Reader, area *area, o Options) (*road.Network, []people.Building, error) {
	file, err := osmfile.Open(ctx, extract, o.stage("reading"))
	if err != nil {
		return nil, nil, err
	}
	defer file.Close()
	s := &survey{file: file, area: area}
	if err := s.run(ctx, o.stage); err != nil {
		return nil, nil, err
	}
	s.crossSquares()
	welds := weld(&s.nodes, s.roads) // the last to change a node
	var (
		network  *road.Network
		building sync.WaitGroup
	)
	nodes := s.nodes // with a place of its own for searches
	building.Go(func() { network = buildNetwork(&nodes, welds, s.roads, s.restrictions) })
	obstacles := s.drawObstacles()
	homes, sites, broken := s.drawLand()
	buildings := homes.buildings()
	building.Wait()
	if !slices.ContainsFunc(network.Nodes, func(n road.Node) bool { return n.Extent == road.InArea }) {
		return nil, nil, fault.Input(s.whyNoRoads())
	}
	network.Side, network.Obstacles = s.sides.result(network), obstacles
	network.Source = road.Source{Name: strings.ToValidUTF8(o.Name, "\ufffd"), SHA256: file.SHA256}
	network.Sites, network.Warnings = sites, s.warnings(broken)
	if len(o.Population) == 0 && o.Grid == nil { // or heights only move people within a polygon
		network.Warnings = append(network.Warnings, homes.warnings()...)
	}
	return network, buildings, nil
}

func (o *Options) stage(name string) func(done, total int64) {
	if o.Progress == nil {
		return nil
	}
	return func(done, total int64) { o.Progress(name, done, total) }
}
