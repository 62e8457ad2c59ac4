package cli

import (
	"context"
	"fmt"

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
	for _, s := range advice.SingleEgress[:min(mostWeakLines, len(advice.SingleEgress))] {
		lines = append(lines, fmt.Sprintf("Only one way out for %s: %s.", wording.Plural(s.People, "person", "people"), s.Name))
	}
	for _, w := range advice.WeakRoads[:min(mostWeakLines, len(advice.WeakRoads))] {
		cost := "it takes " + wording.Minutes(w.EvacuationS)
		if w.PeopleCutOff > 0 {
			cost = wording.Plural(w.PeopleCutOff, "person is", "people are") + " cut off"
		}
		if w.PeopleCutOff > 0 && w.EvacuationS > plan.Summary.EvacuationS {
			cost += ", and the others take " + wording.Minutes(w.EvacuationS)
		}
		lines = append(lines, fmt.Sprintf("Without %s, %s.", w.Name, cost))
	}
	if len(lines) > 0 {
		lines = append(lines, "")
	}
	return lines
}

func describeMeasures(advice *road.Advice) []string {
	const row = "%15s  %15s  %-10s  %s"
	overtaken := func(people *int64) string {
		if people == nil {
			return ""
		}
		return fmt.Sprintf(" (%s overtaken)", wording.Count(*people))
	}
	lines := []string{
		fmt.Sprintf("That is with these measures; without them it takes %s%s.", wording.Minutes(advice.BeforeS), overtaken(advice.OvertakenBefore)),
		"", fmt.Sprintf(row, "saves", "then out after", "measure", "where"),
	}
	for _, m := range advice.Measures {
		saves := "-" // it works with the next, or against the hazard
		if m.SavesS > 0 {
			saves = duration(m.SavesS)
		}
		lines = append(lines, fmt.Sprintf(row, saves, wording.Minutes(m.EvacuationS), m.Kind, m.Name+overtaken(m.PeopleOvertaken)))
	}
	return append(lines, "")
}

func whyNothingHelps(s road.Summary) string {
	return map[road.Limit]string{
		road.ByDepartures: ": the last to set out decide it",
		road.ByIntake:     ": the gates of the exits decide it",
		road.ByDistance:   ": the longest trip decides it",
	}[s.TimeSetBy]
}
