package report

import (
	"fmt"
	"slices"

	"github.com/paulmach/orb/geo"

	"wayout/internal/wording"
	"wayout/road"
)

// order words a measure as the town would give it.
func order(m road.Measure) string {
	name := inSentence(wording.Street(m.Name, ""))
	switch m.Kind {
	case road.Contraflow:
		return "Run all lanes outward on " + name
	case road.Police:
		return "Direct the traffic at " + name
	case road.OpenRoad:
		return "Open " + name + " to everyone"
	case road.ExtraExit:
		return "Add an exit at " + name
	}
	return name
}

// length returns the metres of road that a measure takes up, or 0 if it is at one place.
func length(m road.Measure) float64 {
	if m.Kind == road.Police || m.Kind == road.ExtraExit {
		return 0
	}
	return geo.Length(m.Shape)
}

// benefit says what the measure at a position buys, in the order in which plans are judged: lives, margin, time.
func benefit(a *road.Advice, i int) string {
	m, caught, marginS := a.Measures[i], a.OvertakenBefore, a.MarginBeforeS
	if i > 0 {
		caught, marginS = a.Measures[i-1].PeopleOvertaken, a.Measures[i-1].MarginS
	}
	var safety, time string
	if caught != nil && m.PeopleOvertaken != nil && *m.PeopleOvertaken < *caught {
		left := "none"
		if *m.PeopleOvertaken > 0 {
			left = wording.Count(*m.PeopleOvertaken)
		}
		safety = wording.Plural(*caught-*m.PeopleOvertaken, "fewer person is", "fewer people are") + " overtaken, which leaves " + left + "."
	} else if marginS != nil && m.MarginS != nil && *m.MarginS > *marginS {
		safety = "It widens the least margin over the hazard from " + inWords(*marginS) + " to " + inWords(*m.MarginS) + "."
	}
	switch {
	case safety != "" && m.SavesS < 0:
		time = "It takes " + inWords(-m.SavesS) + " longer."
	case safety != "" && m.SavesS > 0:
		time = "It saves " + inWords(m.SavesS) + "."
	case safety == "":
		time = saving(a.Measures[i:])
	}
	return sentences(safety, time)
}

// saving says what the first of the measures saves. Equal bottlenecks hide each other, so one that saves
// under a minute is credited together with those after it.
func saving(measures []road.Measure) string {
	beforeS := measures[0].EvacuationS + measures[0].SavesS
	last := max(0, slices.IndexFunc(measures, func(m road.Measure) bool { return beforeS-m.EvacuationS >= 60 }))
	afterS, saves := measures[last].EvacuationS, "Saves"
	if afterS >= beforeS {
		return "It helps only together with the other measures."
	}
	if last == 1 {
		saves = "Together with the next measure it saves"
	} else if last > 1 {
		saves = fmt.Sprintf("Together with the next %d measures it saves", last)
	}
	return fmt.Sprintf("%s %s, which leaves %s.", saves, inWords(beforeS-afterS), wording.Minutes(afterS))
}
