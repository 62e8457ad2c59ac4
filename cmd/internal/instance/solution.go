package instance

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"

	"wayout/flow"
	"wayout/planner"
)

// WriteSolution writes a plan that minimises cost on the instance. A load is given in people.
func (in *Instance) WriteSolution(w io.Writer, plan *planner.Plan, cost planner.Cost) error {
	out := bufio.NewWriterSize(w, 1<<16) // keeps its first error for Flush
	in.writeFigures(out, plan, cost)

	exits := make([]int64, len(plan.Exits))
	for i, v := range plan.Exits {
		exits[i] = in.IDs[v]
	}
	slices.Sort(exits)
	line := []byte(",\n \"exits\": [")
	for i, id := range exits {
		if i > 0 {
			line = append(line, ", "...)
		}
		line = strconv.AppendInt(line, id, 10)
	}
	_, _ = out.Write(append(line, "],\n \"routes\": ["...))

	comma := ""
	for v, a := range plan.Next {
		if a == flow.NoArc {
			continue
		}
		line = appendInt(append(line[:0], comma...), "\n  {\"from\": ", in.IDs[v])
		line = appendInt(line, `, "to": `, in.IDs[in.Network.Arcs[a].To])
		line = appendInt(line, `, "edge": `, int64(in.Edges[a]))
		_, _ = out.Write(append(line, '}'))
		comma = ","
	}
	_, _ = out.WriteString("]}\n")
	return out.Flush()
}

func (in *Instance) writeFigures(out *bufio.Writer, plan *planner.Plan, cost planner.Cost) {
	time, bound := int64(plan.Time), int64(plan.LowerBound)
	if cost == planner.Load {
		time, bound = time/in.Period, (bound+in.Period-1)/in.Period
	}
	fmt.Fprintf(out, `{"time": %d, "optimal": %t, "lower_bound": %d`, time, plan.Optimal, bound)
	if plan.ExitsLowerBound > 0 {
		fmt.Fprintf(out, `, "exits_lower_bound": %d`, plan.ExitsLowerBound)
	}
	fmt.Fprintf(out, `, "mean_trip": %.2f, "mean_shortest_trip": %.2f`, plan.MeanTrip, plan.MeanShortestTrip)
	if in.Network.Closes != nil {
		people := func(amount flow.Units) int64 { return (int64(amount) + in.Period - 1) / in.Period }
		fmt.Fprintf(out, `, "overtaken": %d, "overtaken_lower_bound": %d`, people(plan.Overtaken), people(plan.OvertakenLowerBound))
		if plan.Margin != flow.Never {
			fmt.Fprintf(out, `, "margin": %d`, plan.Margin)
		}
	}
	if plan.OracleCalls > 0 {
		fmt.Fprintf(out, `, "oracle_calls": %d, "nodes_evaluated": %d`, plan.OracleCalls, plan.NodesEvaluated)
	}
}

func appendInt(line []byte, before string, n int64) []byte {
	return strconv.AppendInt(append(line, before...), n, 10)
}
