package export

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"io"
	"strconv"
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
	rows := [][]string{{"k", "exits", "evacuation_s", "lower_bound_s", "optimal", "population_source"}}
	for _, r := range s.Rows {
		figures := []string{strconv.Itoa(r.Exits), whole(r.EvacuationS), whole(r.LowerBoundS), strconv.FormatBool(r.Optimal)}
		if r.Exits == 0 {
			clear(figures)
		}
		rows = append(rows, append(append([]string{strconv.Itoa(r.K)}, figures...), plainText(string(s.PopulationSource))))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// SweepTable writes a sweep as a table for a terminal.
func SweepTable(w io.Writer, sweep *road.Sweep) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintf(table, "%s\nk\texits\ttime\tlower bound\tabove it\t\n", report.SweepCaption(sweep))
	for _, r := range sweep.Rows {
		gap := "-"
		switch {
		case r.Exits == 0:
			fmt.Fprintf(table, "%d\t-\tno plan\t-\t-\t\n", r.K)
			continue
		case r.Optimal:
			gap = "optimal"
		case r.LowerBoundS > 0:
			gap = wording.Gap(r.EvacuationS, r.LowerBoundS)
		}
		fmt.Fprintf(table, "%d\t%d\t%s\t%s\t%s\t\n", r.K, r.Exits, clock(r.EvacuationS), clock(r.LowerBoundS), gap)
	}
	return table.Flush()
}

func clock(seconds int64) string {
	return fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}
