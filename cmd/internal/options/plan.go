package options

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"wayout/internal/fault"
	"wayout/planner"
	"wayout/road"
)

// Plan holds all the flags of one plan.
type Plan struct {
	K        *Whole  `yaml:"k" name:"k" short:"k" group:"question" placeholder:"N" help:"The best N exits or fewer; with --exits, N more."`
	Within   Seconds `yaml:"within" group:"question" placeholder:"TIME" help:"The fewest exits that meet a deadline, such as 45m."`
	Scenario `yaml:",inline" group:"scenario"`
	Method   `yaml:",inline" group:"method"`
}

// Method says how a plan is found.
type Method struct {
	Tree      planner.TreeRule `yaml:"tree" placeholder:"RULE" help:"search (default) tries many spanning trees; shortest and widest solve one, quickly."`
	Solver    planner.Solver   `yaml:"solver" placeholder:"NAME" help:"The exact solver for trees: slots (default), paper or climb."`
	Effort    *Whole           `yaml:"effort" placeholder:"N" help:"How much the search works, the same on any machine (default ${effort})."`
	Seed      Whole            `yaml:"seed" placeholder:"N" help:"Another seed gives another search (default 0)."`
	TimeLimit Seconds          `yaml:"time-limit" placeholder:"TIME" help:"End the search after this time with its best plan, which then depends on the machine."`
}

const (
	maxK      = math.MaxInt32
	maxEffort = 100_000
)

// Check refuses what is wrong with the flags themselves. It reads no file.
func (p Plan) Check() error {
	_, methodErr := p.Settings()
	_, scenarioErr := p.withoutFiles()
	return fault.Input(cmp.Or(p.checkQuestion(), methodErr, scenarioErr))
}

// Resolve returns the settings of the plan.
func (p Plan) Resolve(ctx context.Context, files Files) (road.Settings, error) {
	if err := p.Check(); err != nil {
		return road.Settings{}, err
	}
	settings, err := p.Settings()
	if err != nil {
		return settings, err
	}
	settings.K, settings.WithinS = int(p.K.or(0)), int64(p.Within)
	settings.Scenario, err = p.resolve(&reader{ctx: ctx, Files: files})
	return settings, fault.Input(err)
}

func (p Plan) checkQuestion() error {
	opensExits := p.K != nil || p.Within != 0
	switch {
	case p.K != nil && p.Within != 0:
		return errors.New("-k and --within ask different questions; give one of them")
	case !opensExits && p.Candidates != "":
		return errors.New("--candidates needs -k or --within to choose among them; to use them all, give them as --exits")
	case !opensExits && p.Exits == "" && p.Hazard == "":
		return errors.New("no question: give -k N, --within TIME, --exits FILE or --hazard FILE")
	}
	return CheckK(p.K)
}

// CheckK refuses a number of exits that is out of range. It accepts nil.
func CheckK(k *Whole) error {
	if k.or(1) < 1 || k.or(1) > maxK {
		return fault.Input(fmt.Errorf("-k is %d, but must be from 1 to %d", *k, maxK))
	}
	return nil
}

// Settings returns settings that hold the method alone.
func (m Method) Settings() (road.Settings, error) {
	tree, treeErr := oneOf("--tree", m.Tree, planner.Search, planner.Shortest, planner.Widest)
	solver, solverErr := oneOf("--solver", m.Solver, planner.Slots, planner.Paper, planner.Climb)
	if err := cmp.Or(treeErr, solverErr); err != nil {
		return road.Settings{}, fault.Input(err)
	}
	effort := m.Effort.or(planner.DefaultEffort)
	if effort < 1 || effort > maxEffort {
		return road.Settings{}, fault.Input(fmt.Errorf("--effort is %d, but must be from 1 to %d", effort, maxEffort))
	}
	return road.Settings{Tree: string(tree), Solver: string(solver), Effort: int(effort), Seed: uint64(m.Seed), TimeLimitS: int64(m.TimeLimit)}, nil
}
