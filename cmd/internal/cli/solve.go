package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"wayout/cmd/internal/instance"
	"wayout/cmd/internal/options"
	"wayout/flow"
	"wayout/internal/fault"
	"wayout/internal/pipeline"
	"wayout/internal/wording"
	"wayout/planner"
)

type solveCommand struct {
	Instance       string         `arg:"" help:"Nodes and edges in JSON, gzipped or not; - is standard input."`
	K              *options.Whole `name:"k" short:"k" group:"question" placeholder:"N" help:"The best N exits or fewer; with --exits, N more."`
	Within         *options.Whole `group:"question" placeholder:"STEPS" help:"The fewest exits that meet a deadline."`
	Exits          nodeIDs        `group:"question" placeholder:"IDS" help:"The best routes to these nodes, such as 3,17."`
	Candidates     nodeIDs        `group:"question" placeholder:"IDS" help:"Open new exits only at these nodes."`
	Cost           planner.Cost   `group:"question" enum:"evacuation,center,load" default:"evacuation" placeholder:"COST" help:"What to minimise: evacuation (default) or, on a tree, center (the longest trip) or load (the most people into an exit over one edge)."`
	options.Method `group:"method"`
}

func (solveCommand) Help() string {
	return `Trees and forests are solved exactly, other graphs by search. The answer is JSON on standard output.

Examples:

  plan solve tree.json -k 3
  plan solve tree.json --exits 3,17 --cost center --solver paper
  gzip -c city.json | plan solve - --within 1800`
}

// nodeIDs are ids with commas between them. Repeating the flag adds to them.
type nodeIDs struct{ ids []int64 }

func (n *nodeIDs) UnmarshalText(text []byte) error {
	for field := range strings.SplitSeq(string(text), ",") {
		id, err := strconv.ParseInt(strings.TrimSpace(field), 10, 64)
		if err != nil {
			return fmt.Errorf("%q is not a list of node ids, such as 3,17", text)
		}
		n.ids = append(n.ids, id)
	}
	return nil
}

func (c *solveCommand) Run(e *env) error {
	if err := c.checkQuestion(); err != nil {
		return fault.Input(err)
	}
	settings, err := c.Settings()
	if err != nil {
		return err
	}
	in, err := c.read(e)
	if err != nil {
		return err
	}
	e.warn(in.Warnings)
	question, err := c.question(in)
	if err != nil {
		return fault.Input(err)
	}
	method := pipeline.Method(settings, e.searchProgress())
	method.Solver, method.Cost = c.Solver, c.Cost // the planner's default solver depends on the cost
	plan, err := planner.Solve(e.ctx, in.Network, question, method)
	if err != nil {
		return inTermsOf(in, err)
	}
	e.progress.Done()
	return in.WriteSolution(e.stdout, plan, c.Cost)
}

// inTermsOf gives a missed deadline its flag, and a lack of room its people and ids.
func inTermsOf(in *instance.Instance, err error) error {
	if short, ok := errors.AsType[*planner.RoomError](err); ok {
		const mostNamed = 20
		var ids []int64
		for _, v := range short.Exits[:min(len(short.Exits), mostNamed)] {
			ids = append(ids, in.IDs[v])
		}
		format := "no plan found that has room for everyone, though one may exist: the best lacks %s, at exits such as %v"
		if short.Proved {
			format = "no plan has room for everyone: it lacks at least %s, at exits such as %v"
		}
		return fault.Reword(err, fmt.Sprintf(format, wording.Plural(int64(short.Lacking)/in.Period, "place", "places"), ids))
	}
	missed, ok := errors.AsType[*planner.DeadlineError](err)
	if !ok {
		return err
	}
	steps := func(n flow.Steps) string { return wording.Plural(int64(n), "step", "steps") }
	return fault.Reword(err, missed.Explain(steps, fmt.Sprint("--within ", missed.Best)))
}

func (c *solveCommand) checkQuestion() error {
	opensExits := c.K != nil || c.Within != nil
	switch {
	case c.K != nil && c.Within != nil:
		return errors.New("-k and --within ask different questions; give one of them")
	case !opensExits && c.Candidates.ids != nil:
		return errors.New("--candidates needs -k or --within to choose among them")
	case !opensExits && c.Exits.ids == nil:
		return errors.New("no question: give -k N, --within STEPS or --exits IDS")
	}
	return options.CheckK(c.K)
}

func (c *solveCommand) read(e *env) (*instance.Instance, error) {
	if c.Instance == "-" {
		return instance.Read(e.input())
	}
	return instance.ReadFile(c.Instance)
}

func (c *solveCommand) question(in *instance.Instance) (q planner.Question, err error) {
	if c.K != nil {
		q.K = int(*c.K)
	}
	if c.Within != nil {
		scale := int64(1)
		if c.Cost == planner.Load { // given in people, and solved in units
			scale = in.Period
		}
		q.Within = new(flow.Steps(min(int64(*c.Within), 2*flow.Limit/scale+1) * scale))
	}
	if q.Exits, err = in.Nodes(c.Exits.ids); err != nil {
		return q, fmt.Errorf("--exits: %w", err)
	}
	if q.Candidates, err = in.Nodes(c.Candidates.ids); err != nil {
		return q, fmt.Errorf("--candidates: %w", err)
	}
	return q, nil
}
