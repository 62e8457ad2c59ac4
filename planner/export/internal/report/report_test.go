package report_test

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/geojson"

	"wayout/internal/mapping"
	"wayout/internal/testkit/plantest"
	"wayout/planner/export/internal/directions"
	"wayout/planner/export/internal/legend"
	"wayout/road"
)

func TestPageInChromium(t *testing.T) {
	tab := newBrowser(t, 1280, 1200).tab
	for _, c := range []struct {
		name string
		run  func(browser)
	}{
		{"the map shows the plan", mapShowsThePlan},
		{"the map moves and zooms", mapMovesAndZooms},
		{"the first screen answers a council", firstScreenAnswers},
		{"keys reach the tables' places and the hazard's advance", keysReachEverything},
		{"each zone prints on one page", sheetsPrint},
		{"hostile names stay text", hostileNamesStayText},
		{"a plan in which nobody moves", nobodyMoves},
		{"a phone needs no sideways scrolling", fitsAPhone},
	} {
		t.Run(c.name, func(t *testing.T) { c.run(browser{t, tab}) })
	}
}

func expectText(b browser, selector string, wanted ...string) {
	b.Helper()
	got := value[string](b, fmt.Sprintf("document.querySelector(%q).innerText", selector))
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			b.Errorf("%s lacks %q in:\n%s", selector, want, got)
		}
	}
}

func mapShowsThePlan(b browser) {
	town := plantest.Small()
	town.Corner = orb.Point{179.9963, -16.8}
	plan := town.Plan(b)
	b.open(plan, func() {
		expectText(b, "main", "An estimated", "at most 26% above", "OpenStreetMap contributors", "too far from a usable road")
		type drawn struct{ People, Clear, Metres, Hops float64 }
		for i, got := range value[[]drawn](b, `routes.map(r => {
			let Metres = 0, Hops = 0;
			for (let i = 2; i < r.line.length; i += 2) Metres += Math.hypot(r.line[i] - r.line[i - 2], r.line[i + 1] - r.line[i - 1]);
			for (let on = r; on; on = on.next) Hops++;
			return {People: r.people, Clear: r.clear, Metres, Hops};
		})`) {
			r := plan.Routes[i]
			if got.People != float64(r.People) || got.Clear != float64(r.ClearS) || math.Abs(got.Metres-geo.Length(r.Shape)) > 3 || got.Hops != hops(plan, r.FromNode) {
				b.Errorf("route %+v is drawn as %+v", r, got)
			}
		}

		// The worst bottleneck's road has its exit's colour, and tells of itself when pointed at.
		worst, exits := plan.Bottlenecks[0], legend.Of(plan)
		exit := exits[slices.IndexFunc(exits, func(e legend.Entry) bool { return e.Node == worst.ExitNode })]
		middle := fmt.Sprintf(`(([x, y, x2, y2]) => [0.3 * x + 0.7 * x2, 0.3 * y + 0.7 * y2])(routes[%d].line)`, directions.RouteFrom(plan.Routes, worst.FromNode))
		colour := value[string](b, `(([x, y]) => "#" + [...byId("roads").getContext("2d").getImageData(view.screenX(x), view.screenY(y), 1, 1).data]
			.map(byte => byte.toString(16).padStart(2, "0")).join(""))(`+middle+`)`)
		if colour != exit.Colour+"ff" {
			b.Errorf("the road is %s, its exit %s", colour, exit.Colour)
		}
		b.pointAt(middle)
		expectText(b, "#tip", fmt.Sprintf("%d people (estimate)", worst.People), fmt.Sprintf("To exit %d: %s", exit.Number, exit.Name))
	})
}

func hops(plan *road.Plan, node int64) float64 {
	i := slices.IndexFunc(plan.Routes, func(r road.Route) bool { return r.FromNode == node })
	if i < 0 {
		return 0
	}
	return 1 + hops(plan, plan.Routes[i].ToNode)
}

func (b browser) pointAt(place string) {
	b.Helper()
	x, y := b.onScreen(place)
	b.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x, y))
	b.await(`!byId("tip").hidden`)
}

func mapMovesAndZooms(b browser) {
	town := plantest.Small()
	town.Side = 20
	b.open(town.Plan(b), func() {
		value[bool](b, `window.start = view, true`)
		x, y := b.onScreen("[view.x, view.y]")
		b.do(chromedp.DragAndDropXY(x, y, x+100, y))
		b.await(`Math.abs(view.screenX(start.x) - start.screenX(start.x) - 100) < 1`)

		b.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseWheel, x+100, y, func(p *input.DispatchMouseEventParams) { p.DeltaX, p.DeltaY = 1, -200 }))
		b.await(`view.scale === 2 * start.scale && Math.abs(view.screenX(start.x) - start.screenX(start.x) - 100) < 3`)

		b.do(chromedp.Click(chromedp.ID("zoom-all")))
		b.await(`view.scale === start.scale && view.x === start.x`)
		b.do(chromedp.KeyEvent("-"), chromedp.KeyEvent(kb.ArrowDown))
		b.await(`view.scale === start.scale / 2 && view.y > start.y`)

		b.do(chromedp.Click(chromedp.CSS("#bottlenecks a")))
		b.await(`view.x === plan.pins[0].at[0] && view.scale > start.scale`)
	})
}

func hostileNamesStayText(b browser) {
	const hostile = `</script><b>"'&amp<!--<img src=x onerror=console.error(1)>{{.}}`
	town := plantest.Small()
	town.Names = []string{hostile}
	plan := town.Studied(b)
	plan.Summary.Settings.DeparturesSource = hostile
	plan.Summary.Source.Name, plan.Summary.Warnings, plan.Unreached[0].Reason = hostile, []string{hostile}, hostile
	area := []road.Place{{Name: hostile, Shape: geojson.NewGeometry(plan.Routes[0].Shape.Bound().ToPolygon())}}
	plan.Summary.Settings.Hazard, plan.Summary.Settings.Closed = area, area
	b.open(plan, func() {
		b.pointAt("plan.exits[0].at")
		for _, part := range []string{"title", "header", "#exits", "#bottlenecks", "#left-out", "#overtaken", "#advice", "#weak", "#assumptions", ".sheet", "#tip", "footer"} {
			expectText(b, part, hostile)
		}
		b.await(`!document.querySelector("img, :not(.pin) > b") && plan.fronts.length === 1 && closures.length === 1`)
	})
}

func nobodyMoves(b browser) {
	b.open(&road.Plan{Exits: []road.Exit{{People: 1}}, Summary: road.Summary{PeoplePlanned: 1, Exits: 1}}, func() {
		expectText(b, "main", "1 person reaches 1 exit in about 0 s", "Nobody has to queue")
		b.await(`marks.length > 0 && !document.querySelector(".estimate")`)
	})
}

func fitsAPhone(b browser) {
	b.do(chromedp.EmulateViewport(360, 740))
	b.open(plantest.Small().Studied(b), func() {
		b.await(`document.documentElement.scrollWidth <= 360 && view.width > 300`)
	})
}

// BenchmarkOpenDelaware times Chromium from opening the file to the first picture of the map.
func BenchmarkOpenDelaware(b *testing.B) {
	plan, err := mapping.Plan(plantest.Delaware(b))
	if err != nil {
		b.Fatal(err)
	}
	path, browser := save(b, plan), newBrowser(b, 1280, 1000)
	for b.Loop() {
		browser.do(chromedp.Navigate("file://" + path))
		browser.await("routes.length > 0")
		if _, err := chromedp.Run(browser.tab, chromedp.CaptureScreenshot()); err != nil {
			b.Fatal(err)
		}
	}
	if info, err := os.Stat(path); err == nil {
		b.ReportMetric(float64(info.Size())/1e6, "MB")
	}
}
