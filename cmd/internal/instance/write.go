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
	fmt.Fprintf(out, "{\"capacity_period\": %d, \"attribution\": %q,\n \"nodes\": [", spanning.UnitsPerPerson, road.Attribution)
	writeNodes(out, m)
	_, _ = out.WriteString("],\n \"edges\": [")
	writeEdges(out, m)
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
		_, _ = out.Write(append(line, '}'))
		line = append(line[:0], ',')
	}
}

func writeEdges(out *bufio.Writer, m *spanning.Model) {
	var line []byte
	for arcs := m.Network.Arcs; len(arcs) > 0; arcs = arcs[1:] {
		a := arcs[0]
		line = appendInt(line, "\n  {\"from\": ", m.Roads.Nodes[m.Nodes[a.From]].ID)
		line = appendInt(line, `, "to": `, m.Roads.Nodes[m.Nodes[a.To]].ID)
		line = appendInt(line, `, "time": `, int64(a.Time))
		line = appendInt(line, `, "capacity": `, int64(a.Capacity))
		if len(arcs) > 1 && arcs[1] == (flow.Arc{From: a.To, To: a.From, Link: a.Link}) {
			arcs = arcs[1:]
		} else {
			line = append(line, `, "oneway": true`...)
		}
		_, _ = out.Write(append(line, '}'))
		line = append(line[:0], ',')
	}
}
