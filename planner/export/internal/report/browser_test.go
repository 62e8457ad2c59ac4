package report_test

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"wayout/planner/export/internal/directions"
	"wayout/planner/export/internal/legend"
	"wayout/planner/export/internal/report"
	"wayout/road"
)

// A browser is a tab of a real, headless Chromium.
type browser struct {
	testing.TB
	tab context.Context
}

func newBrowser(tb testing.TB, width, height int64) browser {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.DisableGPU, chromedp.WSURLReadTimeout(2*time.Minute),
		chromedp.Flag("disable-background-networking", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // it will not start otherwise
	}
	ctx, stopClock := context.WithTimeout(context.Background(), 5*time.Minute)
	ctx, stopBrowser := chromedp.NewExecAllocator(ctx, options...)
	ctx, closeTab := chromedp.NewContext(ctx)
	tb.Cleanup(func() { closeTab(); stopBrowser(); stopClock() })
	b := browser{tb, ctx}
	b.do(chromedp.EmulateViewport(width, height))
	return b
}

func (b browser) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.tab, steps...); err != nil {
		b.Fatal(err)
	}
}

// save writes the plan's report and returns its path.
func save(tb testing.TB, plan *road.Plan) string {
	tb.Helper()
	var page bytes.Buffer
	path := filepath.Join(tb.TempDir(), "report.html")
	if err := report.Write(&page, plan, legend.Of(plan), directions.Of(plan)); err != nil {
		tb.Fatal(err)
	}
	if err := os.WriteFile(path, page.Bytes(), 0o666); err != nil {
		tb.Fatal(err)
	}
	return path
}

// open shows the plan, has the browser do the steps, and fails on anything in the console: an
// exception, or an attempt to load something, which the page's policy would refuse.
func (b browser) open(plan *road.Plan, steps func()) {
	b.Helper()
	console := chromedp.Console(b.tab)
	b.do(chromedp.Navigate("file://" + save(b, plan)))
	steps()
	value[bool](b, `console.log("finished"), true`)
	for message, err := range console {
		if err != nil {
			b.Fatal(err)
		}
		if message.Text == "finished" {
			return
		}
		b.Errorf("console: %v", message)
	}
}

func value[T any](b browser, expression string) T {
	b.Helper()
	v, err := chromedp.Run(b.tab, chromedp.Evaluate[T](expression))
	if err != nil {
		b.Fatalf("%s: %v", expression, err)
	}
	return v
}

// await waits until a condition holds and the map is drawn at rest.
func (b browser) await(condition string) {
	b.Helper()
	poll := chromedp.Poll[bool]("("+condition+") && drawnView === view", chromedp.WithPollingTimeout(time.Minute))
	if _, err := chromedp.Run(b.tab, poll); err != nil {
		b.Fatalf("%s: %v", condition, err)
	}
}

// onScreen returns where the map shows a place given by an expression for [x, y].
func (b browser) onScreen(place string) (x, y float64) {
	b.Helper()
	at := value[[2]float64](b, `(([x, y], box) => [box.left + 1 + view.screenX(x), box.top + 1 + view.screenY(y)])(`+place+`, map.getBoundingClientRect())`)
	return at[0], at[1]
}
