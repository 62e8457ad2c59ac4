package cli

import (
	"fmt"
	"strings"

	"wayout/cmd/internal/compare"
	"wayout/internal/wording"
)

type diffCommand struct {
	Old  int64 `arg:"" help:"A plan, as plan list shows it."`
	New  int64 `arg:"" help:"The plan to compare with it."`
	JSON bool  `name:"json" help:"Print JSON."`
	databaseFlag
}

func (diffCommand) Help() string {
	return `An exit counts as moved if it closed and a new one took over its people.

Example:

  plan diff 12 15`
}

func (c *diffCommand) Run(e *env) error {
	defer c.close()
	db, err := c.openPlans(e)
	if err != nil {
		return err
	}
	before, err := db.LoadPlan(e.ctx, c.Old)
	if err != nil {
		return err
	}
	after, err := db.LoadPlan(e.ctx, c.New)
	if err != nil {
		return err
	}
	difference := compare.Plans(before, after)
	if c.JSON {
		return writeJSON(e.stdout, difference)
	}
	lines := describeDifference(difference)
	if source := after.Summary.PopulationSource; source.IsEstimate() {
		lines = append(lines, estimateNote(source))
	}
	return writeLines(e.stdout, lines)
}

func describeDifference(d compare.Difference) []string {
	lines := []string{
		"Time: " + describeChange(d.EvacuationS, duration) + ".",
		"People: " + describeChange(d.PeoplePlanned, func(n int64) string { return english.Sprint(n) }) + ".",
	}
	for _, figure := range []struct {
		label string
		*compare.Change
		show func(int64) string
	}{{"Overtaken", d.PeopleOvertaken, wording.Count}, {"Margin", d.MarginS, duration}, {"Latest order", d.LatestOrderS, duration}} {
		if figure.Change != nil {
			lines = append(lines, figure.label+": "+describeChange(*figure.Change, figure.show)+".")
		}
	}
	if len(d.Settings) > 0 {
		lines = append(lines, "Settings that differ: "+strings.Join(d.Settings, ", ")+".")
	}
	lines = append(lines, fmt.Sprintf("Exits: %d kept, %d moved, %d opened, %d closed.", len(d.Kept), len(d.Moved), len(d.Opened), len(d.Closed)))
	for _, move := range d.Moved {
		lines = append(lines, fmt.Sprintf("  moved   %s by %s m to %s", exitName(move.Old), english.Sprint(move.DistanceM), exitName(move.New)))
	}
	for _, exit := range d.Opened {
		lines = append(lines, "  opened  "+exitName(exit))
	}
	for _, exit := range d.Closed {
		lines = append(lines, "  closed  "+exitName(exit))
	}
	switched := "Switch exit: " + wording.Plural(d.PeopleSwitched, "person", "people")
	if d.PeopleFollowing > 0 {
		switched += english.Sprintf(", of whom %d follow an exit that moved", d.PeopleFollowing)
	}
	lines = append(lines, switched+".")
	if d.PeopleNew > 0 {
		lines = append(lines, fmt.Sprintf("Not compared: %s at nodes that the first plan lacks.", wording.Plural(d.PeopleNew, "person", "people")))
	}
	return lines
}

func describeChange(c compare.Change, show func(int64) string) string {
	switch {
	case c.Change > 0:
		return fmt.Sprintf("from %s to %s, %s more", show(c.Old), show(c.New), show(c.Change))
	case c.Change < 0:
		return fmt.Sprintf("from %s to %s, %s less", show(c.Old), show(c.New), show(-c.Change))
	}
	return show(c.New) + " in both"
}

func exitName(exit compare.Exit) string { return nameOrNode(exit.Name, exit.Node) }
