package cli

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"wayout/cmd/internal/progress"
	"wayout/internal/wording"
	"wayout/road"
)

const maxExitLines = 12

// english groups the digits of large numbers.
var english = message.NewPrinter(language.English)

func writeLines(w io.Writer, lines []string) error {
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(progress.OneLine(line) + "\n")
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// describePlan says in a few lines who leaves where, how long that takes, and how good it is.
func describePlan(plan *road.Plan) []string {
	s := plan.Summary
	how := "by car"
	if s.Settings.Mode == road.Walk {
		how = "on foot"
	}
	lines := []string{
		fmt.Sprintf("%s %s: out in about %s through %s (90%% in %s).",
			wording.Plural(s.PeoplePlanned, "person", "people"), how, wording.Minutes(s.EvacuationS), wording.Plural(int64(s.Exits), "exit", "exits"), wording.Minutes(s.Clear90S)),
	}
	if text := wording.Range(s); text != "" {
		lines = append(lines, text)
	}
	lines = slices.Concat(lines, describeRace(s), []string{describeQuality(s)}, describeCause(s))
	if s.PopulationSource == road.FromStreetLength {
		lines[0] += " The number of people is a rough guess."
	}
	if s.PopulationSource.IsEstimate() {
		lines = append(lines, estimateNote(s.PopulationSource))
	}
	if len(plan.Bottlenecks) > 0 && plan.Bottlenecks[0].Junction != "" {
		lines = append(lines, fmt.Sprintf("Most time is lost at %s (%s).", plan.Bottlenecks[0].Junction, plan.Bottlenecks[0].Cause))
	}
	lines = append(lines, describeUnreached(plan.Unreached)...)
	return append(lines, describeExits(plan.Exits)...)
}

func describeQuality(s road.Summary) string {
	deadline := strings.TrimSuffix(strings.TrimSuffix(duration(s.Settings.WithinS), " 00 s"), " 00 min")
	switch {
	case s.Settings.WithinS > 0 && s.ExitsLowerBound >= s.Exits:
		return fmt.Sprintf("In this model no plan meets %s with fewer exits.", deadline)
	case s.Settings.WithinS > 0 && s.ExitsLowerBound <= 1:
		return fmt.Sprintf("No plan was found that meets %s with fewer exits, but one may exist.", deadline)
	case s.Settings.WithinS > 0:
		return fmt.Sprintf("In this model no plan meets %s with fewer than %s.", deadline, wording.Plural(int64(s.ExitsLowerBound), "exit", "exits"))
	case s.PeopleOvertaken != nil && !s.Optimal:
		return fmt.Sprintf("Lives and margin come before time; in this model no plan is out in under %s.", wording.MinutesAtLeast(s.LowerBoundS))
	case s.LowerBoundS >= s.EvacuationS:
		return "That is the best possible in this model."
	case s.LowerBoundS == 0:
		return "No bound shows how far that is from the best possible in this model."
	}
	return fmt.Sprintf("That is at most %s above the best possible in this model: no plan beats %s.", wording.Gap(s.EvacuationS, s.LowerBoundS), wording.MinutesAtLeast(s.LowerBoundS))
}

func estimateNote(source road.PopulationSource) string {
	if source == road.FromStreetLength {
		return "The people are an estimate from the length of residential streets. " + wording.StreetLengthCaution
	}
	return "The people are an estimate from the floor area of homes; give --people or --population for real numbers."
}

func describeUnreached(unreached []road.Unreached) (lines []string) {
	people := map[string]int64{}
	for _, u := range unreached {
		people[u.Reason] += u.People
	}
	for _, reason := range slices.Sorted(maps.Keys(people)) {
		lines = append(lines, fmt.Sprintf("Left out: %s, %s.", wording.Plural(people[reason], "person", "people"), reason))
	}
	return lines
}

// describeExits lists the busiest exits. Names come last, since their width on a screen is unknown.
func describeExits(exits []road.Exit) []string {
	exits = slices.SortedStableFunc(slices.Values(exits), func(a, b road.Exit) int { return cmp.Compare(b.People, a.People) })
	const row = "%10s  %15s  %s"
	lines := []string{"", fmt.Sprintf(row, "people", "clear after", "exit")}
	for _, exit := range exits[:min(len(exits), maxExitLines)] {
		lines = append(lines, fmt.Sprintf(row, english.Sprint(exit.People), wording.Minutes(exit.ClearS), exitLabel(exit)))
	}
	if rest := exits[min(len(exits), maxExitLines):]; len(rest) > 0 {
		var people, clearS int64
		for _, exit := range rest {
			people, clearS = people+exit.People, max(clearS, exit.ClearS)
		}
		lines = append(lines, fmt.Sprintf(row, english.Sprint(people), wording.Minutes(clearS), fmt.Sprintf("(%d more)", len(rest))))
	}
	return append(lines, "")
}

func duration(seconds int64) string {
	switch {
	case seconds < 0:
		return "-" + duration(-seconds)
	case seconds < 60:
		return fmt.Sprintf("%d s", seconds)
	case seconds < 3600:
		return fmt.Sprintf("%d min %02d s", seconds/60, seconds%60)
	}
	return fmt.Sprintf("%d h %02d min %02d s", seconds/3600, seconds/60%60, seconds%60)
}
