package junction_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/internal/testkit/flowtest"
	"wayout/spanning/internal/junction"
)

// withDetours is a crossroads from whose east and south ends long ways lead to the north one.
func withDetours() *sketch {
	s := crossroads("", residential, residential)
	s.node(6, 500, 500, "")
	s.node(7, 3000, -500, "")
	s.way(36, residential, east, 6, north)
	s.way(47, residential, south, 7, north)
	return s
}

func TestSignsKeepToRestrictions(t *testing.T) {
	for name, c := range map[string]struct {
		kind     string
		from, to int64
		want     []int64
	}{
		"no left turn":          {"no_left_turn", 20, 50, []int64{20, 30, 36}},
		"only right turn":       {"only_right_turn", 20, 40, []int64{20, 40, 47}},
		"only the turn taken":   {"only_left_turn", 20, 50, []int64{20, 50}},
		"another approach's":    {"no_right_turn", 30, 50, []int64{20, 50}},
		"no turning on the way": {"no_u_turn", 20, 20, []int64{20, 50}},
	} {
		s := withDetours()
		s.restrict(c.kind, c.from, "node 1", c.to)
		if got := waysFrom(s.plan(t, "", map[int64]float64{west: 100}, north), west); !slices.Equal(got, c.want) {
			t.Errorf("%s: ways %v, want %v", name, got, c.want)
		}
	}
}

func TestARestrictionByAWayBindsOnlyThoseWhoComeByItsFirst(t *testing.T) {
	for kind, to := range map[string]int64{"no_u_turn": 72, "only_left_turn": 50} {
		s := dividedRoad("")
		s.way(57, residential, north, 7)
		s.restrict(kind, 21, "way 60", to)
		if got := waysFrom(s.plan(t, "", map[int64]float64{west: 100}, 7), west); !slices.Equal(got, []int64{21, 60, 50, 57}) {
			t.Errorf("%s: ways %v from the west", kind, got)
		}
		plan := s.plan(t, "", map[int64]float64{south: 100}, 7)
		if got := waysFrom(plan, south); !slices.Equal(got, []int64{40, 60, 72}) || waysFrom(plan, west) != nil {
			t.Errorf("%s: ways %v from the south, and %v from the west, where nobody starts", kind, got, waysFrom(plan, west))
		}
	}
}

func TestApproachesWithNoTurnInCommonGetASignEach(t *testing.T) {
	s := withDetours()
	s.node(9, -300, -300, "")
	s.way(91, residential+" oneway=yes", 9, middle)
	s.restrict("only_straight_on", 20, "node 1", 30)
	s.restrict("only_left_turn", 91, "node 1", 50)
	plan := s.plan(t, "", map[int64]float64{west: 100, 9: 100}, north)
	if first, second := waysFrom(plan, west), waysFrom(plan, 9); !slices.Equal(first, []int64{20, 30, 36}) || !slices.Equal(second, []int64{91, 50}) {
		t.Errorf("ways %v and %v", first, second)
	}
	if !slices.ContainsFunc(plan.Summary.Warnings, func(w string) bool { return strings.Contains(w, "node 1 from way 20") }) {
		t.Errorf("warnings %q", plan.Summary.Warnings)
	}
}

func TestPeopleWithOnlyForbiddenTurnsAreLeftOut(t *testing.T) {
	s := dividedRoad("")
	s.restrict("only_straight_on", 21, "node 1", 22)
	plan := s.plan(t, "", map[int64]float64{west: 70, south: 100}, north)
	if len(plan.Unreached) != 1 || plan.Unreached[0].People != 70 || !strings.Contains(plan.Unreached[0].Reason, "forbidden turn") {
		t.Errorf("unreached %+v", plan.Unreached)
	}
}

// canLeave reports whether any walk that repeats no arc leads legally from v to an exit.
func canLeave(n *flow.Network, exits []flow.Node, v flow.Node, walked []flow.ArcID) bool {
	if endsInBan(n, walked) || slices.Contains(exits, v) {
		return !endsInBan(n, walked)
	}
	for id, a := range n.Arcs {
		turnsRound := len(walked) > 0 && n.Arcs[walked[len(walked)-1]].From == a.To
		if a.From == v && graph.Usable(a) && !turnsRound && !slices.Contains(walked, flow.ArcID(id)) && canLeave(n, exits, a.To, append(walked, flow.ArcID(id))) {
			return true
		}
	}
	return false
}

func endsInBan(n *flow.Network, walked []flow.ArcID) bool {
	return slices.ContainsFunc(n.Bans, func(ban flow.Ban) bool { return slices.Equal(ban, walked[max(len(walked)-len(ban), 0):]) })
}

func TestUntanglingLeadsEveryoneOutByWaysThatTheMapAllows(t *testing.T) {
	var tried, needlessly int
	rapid.Check(t, func(t *rapid.T) {
		before := flowtest.DrawNetwork(t, 8, 5)
		flowtest.DrawTurns(t, before, 14)
		exits := []flow.Node{0}
		for v, distance := range graph.New(before).Toward(exits...).Distance {
			if distance == graph.Far {
				before.Supply[v] = 0
			}
		}
		var turns []junction.Turn
		for _, turn := range before.Turns {
			turns = append(turns, junction.Turn{Turn: turn})
		}
		n := &flow.Network{Supply: slices.Clone(before.Supply), Arcs: slices.Clone(before.Arcs)}
		after := junction.Untangle(n, turns, before.Bans, exits, nil)
		r, complete := graph.New(n).Repair(exits, nil)
		if err := n.Validate(); err != nil || !complete {
			t.Fatalf("complete %v, error %v", complete, err)
		}
		for v := range before.Len() {
			var walked []flow.ArcID
			for a := r.Next[v]; a != flow.NoArc; a = r.Next[n.Arcs[a].To] {
				if walked = append(walked, after.Original(a)); endsInBan(before, walked) {
					t.Fatalf("the way %v from node %d is banned", walked, v)
				}
			}
		}
		people := n.Total()
		for _, trapped := range after.Trapped {
			people += trapped.People
		}
		if people != before.Total() {
			t.Fatalf("%d people became %d", before.Total(), people)
		}
		if tried++; slices.ContainsFunc(after.Trapped, func(p junction.Trapped) bool { return canLeave(before, exits, p.Node, nil) }) {
			needlessly++
		}
	})
	if t.Logf("people with a legal way were left out in %d of %d networks", needlessly, tried); needlessly > 1+tried/100 {
		t.Fail()
	}
}
