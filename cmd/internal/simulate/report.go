package simulate

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"html/template"
	"os"
	"regexp"
	"slices"
	"strings"

	"wayout/internal/chart"
	"wayout/internal/wording"
)

//go:embed section.html
var sectionHTML string

const shownQueues = 10

// A section is laid out in percent, as the report's own arrival curve is, and uses the report's styles.
type section struct {
	*Result
	X, Y   []chart.Tick
	Curves []curve
	Queues []Queue
}

type curve struct {
	Row
	Points, Colour, Dashes string
}

// reportWith returns the folder's report with a section on the result. The rest of the page stays as
// the program that planned wrote it.
func reportWith(p *plan, r *Result) ([]byte, error) {
	page, err := os.ReadFile(p.path(reportFile))
	if err != nil {
		return nil, err
	}
	var html bytes.Buffer
	functions := template.FuncMap{"count": wording.Count, "minutes": minutes}
	if err := template.Must(template.New("").Funcs(functions).Parse(sectionHTML)).Execute(&html, newSection(r)); err != nil {
		return nil, err
	}
	return withSection(page, bytes.TrimSpace(html.Bytes()))
}

func newSection(r *Result) section {
	times := r.times()
	x, y := chart.Axis{High: times[len(times)-1], To: 100}, chart.Axis{High: r.People, From: 100}
	s := section{Result: r, X: x.TimeTicks(6), Y: chart.Shares(), Queues: r.Signs.Queues[:min(shownQueues, len(r.Signs.Queues))]}
	styles := []curve{{Colour: "#0b5c94", Dashes: "none"}, {Colour: "#d55e00", Dashes: "9 4"}, {Colour: "#5b6470", Dashes: "2 4"}}
	for i, row := range r.Rows() {
		var points strings.Builder
		for j, timeS := range times {
			if j%5 == 0 || j == len(times)-1 { // or the steps of the curve would blur its dashes
				fmt.Fprintf(&points, "%g,%g ", x.At(timeS), y.At(row.outBy(timeS)))
			}
		}
		s.Curves = append(s.Curves, curve{row, points.String(), styles[i].Colour, styles[i].Dashes})
	}
	return s
}

var earlierSection = regexp.MustCompile(`(?s)\n<section id="simulation">.*?</section>`)

// withSection puts the section after the page's first, which is the planned curve.
func withSection(page, section []byte) ([]byte, error) {
	const end = "</section>"
	before, after, found := bytes.Cut(earlierSection.ReplaceAll(page, nil), []byte(end))
	if !found {
		return nil, errors.New("it is not the report of a plan")
	}
	return slices.Concat(before, []byte(end+"\n"), section, after), nil
}

func minutes(seconds *int64) string {
	if seconds == nil {
		return "not reached"
	}
	return wording.Count((*seconds+30)/60) + " min"
}
