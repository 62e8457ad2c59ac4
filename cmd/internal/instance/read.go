package instance

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"wayout/flow"
	"wayout/internal/fault"
)

// The members of each kind of object. Those that are required come first.
var (
	documentShape = shape{[]string{"nodes", "edges", "capacity_period", "attribution", "turns", "bans", "departures"}, 2}
	nodeShape     = shape{[]string{"id", "people", "lon", "lat", "exit_capacity", "exit_intake"}, 1}
	edgeShape     = shape{[]string{"from", "to", "time", "capacity", "oneway", "closes"}, 4}
)

// ReadFile reads the instance at path, and names the path in its errors.
func ReadFile(path string) (*Instance, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, fault.Input(err)
	}
	defer f.Close()
	in, err := Read(f)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return in, nil
}

// Read reads an instance, which may be gzipped, and may be UTF-16 if it has a byte order mark.
// Its errors are input faults that give the position of the first flaw.
func Read(r io.Reader) (*Instance, error) {
	text, err := openText(r)
	if err != nil {
		return nil, fault.Input(err)
	}
	p := newParser(text)
	d, err := p.document()
	if err != nil {
		return nil, fault.Input(p.locate(err))
	}
	in, err := d.resolve()
	if err != nil {
		return nil, fault.Input(err)
	}
	if len(p.ignored) > 0 {
		in.Warnings = []string{"ignored fields that instances do not have: " + strings.Join(p.ignored, ", ")}
	}
	return in, nil
}

func (p *parser) document() (*document, error) {
	d := &document{period: 1}
	err := p.object(documentShape, func(name string) (err error) {
		switch name {
		case "nodes":
			return p.array(func() error { return p.node(d) })
		case "edges":
			return p.array(func() error { return p.edge(d) })
		case "turns":
			d.turns, err = p.ways(turnShape)
			return err
		case "bans":
			d.bans, err = p.ways(banShape)
			return err
		case "departures":
			d.departures, err = p.departures()
			return err
		case "capacity_period":
			if d.period, err = p.amount(); err == nil && d.period == 0 {
				return errors.New("must be at least 1")
			}
			return err
		}
		return p.json.SkipValue()
	})
	if err != nil {
		return nil, err
	}
	if len(d.ids) == 0 {
		return nil, errors.New(`"nodes" is empty`)
	}
	_, err = p.json.ReadToken()
	if errors.Is(err, io.EOF) {
		return d, nil
	}
	if err == nil || errors.As(err, new(*jsontext.SyntacticError)) {
		err = errors.New("more text follows the instance; a file holds only one")
	}
	return nil, err
}

func (p *parser) node(d *document) error {
	var id, people int64
	var limit flow.ExitLimit
	err := p.object(nodeShape, func(name string) (err error) {
		switch name {
		case "id":
			id, err = p.integer()
		case "people":
			people, err = p.amount()
		case "exit_capacity":
			limit.Room, err = p.limit()
		case "exit_intake":
			limit.Intake, err = p.limit()
		default:
			err = p.json.SkipValue()
		}
		return err
	})
	if limit != (flow.ExitLimit{}) {
		d.limits = append(d.limits, nodeLimit{flow.Node(len(d.ids)), limit})
	}
	d.ids, d.people = append(d.ids, id), append(d.people, flow.Units(people))
	return err
}

func (p *parser) edge(d *document) error {
	var e edge
	var time, capacity int64
	err := p.object(edgeShape, func(name string) (err error) {
		switch name {
		case "from":
			e.from, err = p.integer()
		case "to":
			e.to, err = p.integer()
		case "time":
			time, err = p.amount()
		case "capacity":
			capacity, err = p.amount()
		case "oneway":
			e.oneway, err = p.boolean()
		case "closes":
			var step int64
			step, err = p.amount()
			d.closings = append(d.closings, closing{int32(len(d.edges)), flow.Steps(step)})
		}
		return err
	})
	e.Link = flow.Link{Time: flow.Steps(time), Capacity: flow.Units(capacity)}
	d.edges = append(d.edges, e)
	return err
}
