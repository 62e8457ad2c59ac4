package export

import (
	"bufio"
	"encoding/csv"
	"regexp"
	"strconv"

	"wayout/planner/export/internal/legend"
	"wayout/road"
)

func writeExitTable(w *bufio.Writer, p *road.Plan, exits []legend.Entry) error {
	_, _ = w.WriteString("\ufeff") // without it, Excel reads the names in a local code page
	rows := [][]string{{"number", "node", "name", "lon", "lat", "people", "people_here", "clear_s", "population_source", "capacity", "intake_pph", "refuge"}}
	for _, e := range exits {
		rows = append(rows, []string{
			strconv.Itoa(e.Number), whole(e.Node), plainText(e.Name), fixed(e.At.Lon(), 7), fixed(e.At.Lat(), 7),
			whole(e.People), whole(e.PeopleHere), whole(e.ClearS), plainText(string(p.Summary.PopulationSource)),
			whole(e.Capacity), whole(e.IntakePPH), strconv.FormatBool(e.Refuge),
		})
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func writeArrivalTable(w *bufio.Writer, p *road.Plan) error {
	rows := [][]string{{"time_s", "people_out", "share_out", "population_source"}}
	for _, a := range p.Arrivals {
		share := float64(a.People) / float64(max(p.Summary.PeoplePlanned, 1))
		rows = append(rows, []string{whole(a.TimeS), whole(a.People), fixed(share, 4), plainText(string(p.Summary.PopulationSource))})
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// formulaStart matches where a formula could begin, also in a spreadsheet that splits cells at semicolons or tabs.
var formulaStart = regexp.MustCompile(`(^|[;\t\r\n])([\s\p{Z}"]*[-=+@＝＋－＠])`)

// plainText puts an apostrophe before anything that a spreadsheet would take for a formula.
func plainText(text string) string { return formulaStart.ReplaceAllString(text, "$1'$2") }

func whole(n int64) string { return strconv.FormatInt(n, 10) }

func wholeOrEmpty(n *int64) string {
	if n == nil {
		return ""
	}
	return whole(*n)
}

func fixed(x float64, decimals int) string { return strconv.FormatFloat(x, 'f', decimals, 64) }
