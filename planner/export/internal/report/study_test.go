package report_test

import (
	"fmt"
	"regexp"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"wayout/internal/testkit/plantest"
)

func firstScreenAnswers(b browser) {
	plan := plantest.Small().Studied(b)
	b.open(plan, func() {
		expectText(b, "header", "Nine in ten", "Allow for", "Queues on the roads", fmt.Sprintf("%d people are overtaken", *plan.Summary.PeopleOvertaken),
			"must come 3 min sooner", "As things stand", "leaves out 7 people", "Get people moving 3 min sooner", "Run all lanes outward on", "Saves 4 min")
		b.await(`document.querySelectorAll(".actions li").length === 3 && document.querySelector(".actions").getBoundingClientRect().bottom < 700`)
		b.await(`[...document.querySelectorAll("a[href^='#']")].every(link => byId(link.hash.slice(1)))`)
		b.await(`document.querySelector("section").id === "curve" && document.querySelector("polyline.departures").points.length === 4`)
		expectText(b, "#exits", "50%", "refuge", "lets in 1,200 an hour")
		expectText(b, "#weak", "bridge", "120")
	})
}

func keysReachEverything(b browser) {
	press := func(selector, key string) {
		value[bool](b, fmt.Sprintf("document.querySelector(%q).focus(), true", selector))
		b.do(chromedp.KeyEvent(key))
	}
	b.open(plantest.Small().Studied(b), func() {
		// Chromium warns of a canvas that is read twice.
		value[bool](b, `window.copyOf = canvas => {
			const pen = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
			return pen.drawImage(canvas, 0, 0), pen;
		}, true`)
		// The corner of the ground that floods first.
		const shade = `(([x, y]) => copyOf(byId("roads")).getImageData(view.screenX(x) + 4, view.screenY(y) - 4, 1, 1).data[0])(plan.fronts.at(-1).rings[0])`
		press("#map", "-")
		b.await(shade + ` === parseInt(plan.bands[0].colour.slice(1, 3), 16)`)
		press("#moment", kb.End)
		b.await(`scene.minute > 0 && ` + shade + ` === 0x87`)
		expectText(b, "output", "After ")

		b.await(`!marks.some(mark => mark.pin?.kind === "weak")`)
		press("#weak a", kb.Enter)
		b.await(`document.activeElement === map && marks.some(mark => mark.pin?.label === "W1")`)
		press("[name=weak]", " ")
		b.await(`!marks.some(mark => mark.pin?.kind === "weak")`)

		const inked = `(canvas => canvas.width > 0 && copyOf(canvas).getImageData(0, 0, canvas.width, canvas.height).data.some(byte => byte))`
		b.await(inked + `(sheets[0].querySelector("canvas")) && !` + inked + `(sheets[1].querySelector("canvas"))`)
		press(".zone + .zone summary", kb.Enter)
		b.await(inked + `(sheets[1].querySelector("canvas"))`)
	})
}

func sheetsPrint(b browser) {
	town := plantest.Small()
	town.Side, town.Names = 14, []string{"Avenida Almirante Gago Coutinho", "North Governors Boulevard", "Martin Luther King Jr Boulevard"}
	pages := func(button string, paper chromedp.PaperSize) int {
		value[bool](b, fmt.Sprintf("window.print = () => {}, document.querySelector(%q)?.click(), true", button))
		pdf, err := chromedp.Run(b.tab, chromedp.PrintToPDF(chromedp.PDFPaper(paper)))
		if err != nil {
			b.Fatal(err)
		}
		return len(regexp.MustCompile(`/Type /Page\b`).FindAll(pdf, -1))
	}
	b.open(town.Studied(b), func() {
		expectText(b, ".sheet", "Go to ", "The main ways there", "Where signs are needed", "onto North Governors Boulevard")
		for _, paper := range []chromedp.PaperSize{chromedp.PaperA4, chromedp.PaperLetter} {
			if got := pages("button[data-print=sheets]", paper); got != town.Exits {
				b.Errorf("%d sheets take %d pages of %v", town.Exits, got, paper)
			}
		}
		one, report, all := pages("button[data-print=sheet]", chromedp.PaperA4), pages("button[data-print=report]", chromedp.PaperA4), pages("none", chromedp.PaperA4)
		if one != 1 || all != report+town.Exits {
			b.Errorf("one sheet takes %d pages, the report %d, and the report with its sheets %d", one, report, all)
		}
		b.await(`sheets.filter(sheet => sheet.open).length === 1`)
	})
}
