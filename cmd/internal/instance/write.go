package instance

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/klauspost/compress/gzip"

	"wayout/flow"
	"wayout/road"
	"wayout/spanning"
)

// Save writes the model's network to path, whole or not at all, and gzipped if path ends in .gz.
func Save(path string, m *spanning.Model) error {
	draft := path + "." + rand.Text()[:8] + ".part"
	f, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return fmt.Errorf("cannot save the network as %s: %w", path, errors.Unwrap(err))
	}
	if strings.HasSuffix(path, ".gz") {
		packed := gzip.NewWriter(f)
		err = errors.Join(Write(packed, m), packed.Close())
	} else {
		err = Write(f, m)
	}
	if err = errors.Join(err, f.Sync(), f.Close()); err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft)
		return fmt.Errorf("cannot save the network as %s: %w", path, err)
	}
	return nil
}

// Write writes the model's network as an instance whose ids are OSM's. Read gives the same network back.
func Write(w io.Writer, m *spanning.Model) error {
	out := bufio.NewWriterSize(w, 1<<16) // keeps its first error for Flush
	fmt.Fprintf(out, "{\"capacity_period\": %d, \"attribution\": %q,", spanning.UnitsPerPerson, road.Attribution)
	writeDepartures(out, m.Network.Departures)
	_, _ = out.WriteString("\n \"nodes\": [")
	writeNodes(out, m)
	_, _ = out.WriteString("],\n \"edges\": [")
	writeTurns(out, m, writeEdges(out, m))
	_, _ = out.WriteString("]}\n")
	return out.Flush()
}

func writeNodes(out *bufio.Writer, m *spanning.Model) {
	var line []byte
	for v, supply := range m.Network.Supply {
		node := m.Roads.Nodes[m.Nodes[v]]
		line = appendInt(line, "\n  {\"id\": ", node.ID)
		line = appendInt(line, `, "people": `, int64(supply/spanning.UnitsPerPerson))
		line = strconv.AppendFloat(append(line, `, "lon": `...), node.At.Lon(), 'f', 7, 64)
		line = strconv.AppendFloat(append(line, `, "lat": `...), node.At.Lat(), 'f', 7, 64)
		limit := m.Network.LimitAt(flow.Node(v))
		if limit.Room > 0 {
			line = appendInt(line, `, "exit_capacity": `, int64(limit.Room/spanning.UnitsPerPerson))
		}
		if limit.Intake > 0 {
			line = appendInt(line, `, "exit_intake": `, int64(limit.Intake))
		}
		_, _ = out.Write(append(line, '}'))
		line = append(line[:0], ',')
	}
}

// writeEdges returns the position of each arc's edge.
func writeEdges(out *bufio.Writer, m *spanning.Model) (edges []int64) {
	var line []byte
	for arcs, edge := m.Network.Arcs, int64(0); len(arcs) > 0; arcs, edge = arcs[1:], edge+1 {
		a := arcs[0]
		edges = append(edges, edge)
		line = appendInt(line, "\n  {\"from\": ", m.Roads.Nodes[m.Nodes[a.From]].ID)
		line = appendInt(line, `, "to": `, m.Roads.Nodes[m.Nodes[a.To]].ID)
		line = appendInt(line, `, "time": `, int64(a.Time))
		line = appendInt(line, `, "capacity": `, int64(a.Capacity))
		closes := closingOf(m.Network, len(edges)-1)
		if closes != flow.Never {
			line = appendInt(line, `, "closes": `, int64(closes))
		}
		if len(arcs) > 1 && arcs[1] == (flow.Arc{From: a.To, To: a.From, Link: a.Link}) && closingOf(m.Network, len(edges)) == closes {
			arcs, edges = arcs[1:], append(edges, edge)
		} else {
			line = append(line, `, "oneway": true`...)
		}
		_, _ = out.Write(append(line, '}'))
		line = append(line[:0], ',')
	}
	return edges
}

// writeTurns closes the list before it, and leaves its own last one open.
func writeTurns(out *bufio.Writer, m *spanning.Model, edges []int64) {
	begin := func(i int, list string, arcs ...flow.ArcID) {
		if i == 0 {
			fmt.Fprintf(out, "],\n %q: [", list)
		} else {
			_ = out.WriteByte(',')
		}
		fmt.Fprintf(out, "\n  {\"from\": %d, \"edges\": [%d", m.Roads.Nodes[m.Nodes[m.Network.Arcs[arcs[0]].From]].ID, edges[arcs[0]])
		for _, a := range arcs[1:] {
			fmt.Fprintf(out, ", %d", edges[a])
		}
	}
	for i, t := range m.Network.Turns {
		begin(i, "turns", t.From, t.To)
		fmt.Fprintf(out, `], "time": %d, "capacity": %d, "shared_capacity": %d}`, t.Time, t.Capacity, t.Shared)
	}
	for i, ban := range m.Network.Bans {
		begin(i, "bans", ban...)
		_, _ = out.WriteString("]}")
	}
}
