package cli

import (
	"context"
	"fmt"
	"slices"

	"wayout"
	"wayout/cmd/internal/options"
	"wayout/internal/wording"
	"wayout/road"
)

// mostWeakLines of each kind are printed; the folder has them all.
const mostWeakLines = 3

type adviseCommand struct {
	Measures options.Whole `default:"3" placeholder:"N" help:"The most measures to advise (default 3); 0 only lists the weak points."`
	runCommand
}

func (adviseCommand) Help() string {
	return `Plans as "plan run" does, and then looks for the contraflow, police, opened gates and one more exit that save most time. The folder holds the plan with those measures, what each saves, and the roads on which most depends.

Examples:

  plan advise --osm monaco.osm.pbf --people 38000 -k 4 --measures 5 --out monaco
  plan advise --city monaco --exits shelters.csv --name advised`
}

func (c *adviseCommand) Run(e *env) error {
	return c.plan(e, func(ctx context.Context, job wayout.Options) (*wayout.Result, error) {
		return wayout.Advise(ctx, job, int(c.Measures))
	})
}

// describeAdvice lists the measures of a plan and its worst weak points, if it has advice.
func describeAdvice(plan *road.Plan) (lines []string) {
	advice := plan.Advice
	if advice == nil {
		return nil
	}
	if len(advice.Measures) > 0 {
		lines = describeMeasures(advice)
	} else if advice.Asked > 0 {
		lines = append(lines, "No measure that was tried saves a noticeable time"+whyNothingHelps(plan.Summary)+".")
	}
	egress := advice.SingleEgress[:min(mostWeakLines, len(advice.SingleEgress))]
	for _, s := range egress {
		lines = append(lines, fmt.Sprintf("Only one way out for %s: %s.", wording.Plural(s.People, "person", "people"), s.Name))
	}
	weak := slices.DeleteFunc(slices.Clone(advice.WeakRoads), func(w road.WeakRoad) bool { // that are not named above
		return slices.ContainsFunc(egress, func(s road.SingleEgress) bool { return s.Name == w.Name && s.People == w.PeopleCutOff })
	})
	for _, w := range weak[:min(mostWeakLines, len(weak))] {
		lines = append(lines, describeLoss(w, plan.Summary.EvacuationS))
	}
	if len(lines) > 0 {
		lines = append(lines, "")
	}
	return lines
}

func describeLoss(w road.WeakRoad, usualS int64) string {
	cost := "it takes " + wording.Minutes(w.EvacuationS)
	if w.PeopleCutOff > 0 {
		cost = wording.Plural(w.PeopleCutOff, "person is", "people are") + " cut off"
	}
	if w.PeopleCutOff > 0 && w.EvacuationS > usualS {
		cost += ", and the others take " + wording.Minutes(w.EvacuationS)
	}
	if w.PeopleOvertaken != nil && *w.PeopleOvertaken > 0 {
		cost += raceInBrief(w.PeopleOvertaken, nil)
	}
	return fmt.Sprintf("Without %s, %s.", w.Name, cost)
}

func describeMeasures(advice *road.Advice) []string {
	const row = "%15s  %15s  %-10s  %s"
	lines := []string{
		fmt.Sprintf("That is with these measures; without them it takes %s%s.", wording.Minutes(advice.BeforeS), raceInBrief(advice.OvertakenBefore, advice.MarginBeforeS)),
		"", fmt.Sprintf(row, "saves", "then out after", "measure", "where"),
	}
	for _, m := range advice.Measures {
		saves := "-" // it works with the next, or against the hazard
		if m.SavesS > 0 {
			saves = duration(m.SavesS)
		} else if m.SavesS < 0 {
			saves = "costs " + duration(-m.SavesS)
		}
		lines = append(lines, fmt.Sprintf(row, saves, wording.Minutes(m.EvacuationS), m.Kind, m.Name+raceInBrief(m.PeopleOvertaken, m.MarginS)))
	}
	return append(lines, "")
}

// raceInBrief says how a plan fares against a hazard that moves, if there is one.
func raceInBrief(overtaken, marginS *int64) string {
	switch {
	case overtaken == nil:
		return ""
	case *overtaken > 0:
		return " (" + wording.Count(*overtaken) + " overtaken)"
	case marginS != nil:
		return " (nobody overtaken, by " + duration(*marginS) + ")"
	}
	return " (nobody overtaken)"
}

func whyNothingHelps(s road.Summary) string {
	if s.PeopleOvertaken != nil {
		return " or helps against the hazard"
	}
	return map[road.Limit]string{
		road.ByDepartures: ": the last to set out decide it",
		road.ByIntake:     ": the gates of the exits decide it",
		road.ByDistance:   ": the longest trip decides it",
	}[s.TimeSetBy]
}
