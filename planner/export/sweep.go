package export

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"wayout/internal/wording"
	"wayout/planner/export/internal/report"
	"wayout/road"
)

// WriteSweep writes a sweep as the folder dir: a table, a plot and a summary.
func WriteSweep(dir string, sweep *road.Sweep) error {
	return publish(dir, sweepFiles(sweep))
}

func sweepFiles(s *road.Sweep) []file {
	return []file{
		{"sweep.csv", func(w *bufio.Writer) error { return writeSweepCSV(w, s) }},
		{"sweep.svg", func(w *bufio.Writer) error { return report.WritePlot(w, s) }},
		{sweepSummaryFile, func(w *bufio.Writer) error { return indented(w).Encode(s) }},
	}
}

func writeSweepCSV(w io.Writer, s *road.Sweep) error {
	rows := [][]string{{"k", "exits", "evacuation_s", "lower_bound_s", "optimal", "population_source", "people_overtaken", "margin_s"}}
	for _, r := range s.Rows {
		figures := []string{strconv.Itoa(r.Exits), whole(r.EvacuationS), whole(r.LowerBoundS), strconv.FormatBool(r.Optimal)}
		if r.Exits == 0 {
			clear(figures)
		}
		rest := []string{plainText(string(s.PopulationSource)), wholeOrEmpty(r.PeopleOvertaken), wholeOrEmpty(r.MarginS)}
		rows = append(rows, slices.Concat([]string{strconv.Itoa(r.K)}, figures, rest))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// SweepTable writes a sweep as a table for a terminal.
func SweepTable(w io.Writer, sweep *road.Sweep) error {
	rows := [][]string{{"k", "exits", "time", "lower bound", "above it", "overtaken", "margin"}}
	columns := 5 // without a hazard that moves
	for _, r := range sweep.Rows {
		if rows = append(rows, sweepCells(r)); r.PeopleOvertaken != nil {
			columns = len(rows[0])
		}
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintln(table, report.SweepCaption(sweep))
	for _, row := range rows {
		fmt.Fprintf(table, "%s\t\n", strings.Join(row[:columns], "\t"))
	}
	return table.Flush()
}

func sweepCells(r road.SweepRow) []string {
	exits, time, bound, gap, overtaken, margin := "-", "no plan", "-", "-", "-", "-"
	if r.Exits > 0 {
		exits, time, bound = strconv.Itoa(r.Exits), clock(r.EvacuationS), clock(r.LowerBoundS)
	}
	if r.Optimal {
		gap = "optimal"
	} else if r.LowerBoundS > 0 {
		gap = wording.Gap(r.EvacuationS, r.LowerBoundS)
	}
	if r.PeopleOvertaken != nil {
		overtaken = wording.Count(*r.PeopleOvertaken)
	}
	if r.MarginS != nil {
		margin = clock(*r.MarginS)
	}
	return []string{strconv.Itoa(r.K), exits, time, bound, gap, overtaken, margin}
}

func clock(seconds int64) string {
	return fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}
