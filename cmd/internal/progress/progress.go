// Package progress tells the user what a command is doing: with bars on a terminal, and otherwise
// with log lines, plain or in JSON.
package progress

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"
)

// Options choose the form of the messages.
type Options struct {
	JSON  bool // one JSON object a line, and no bars
	Quiet bool // warnings and errors only
}

// A Reporter shows messages, and the progress of one stage at a time. It is safe for concurrent use.
type Reporter struct {
	Log *slog.Logger

	out      io.Writer
	useBars  bool
	interval time.Duration // between the log lines of a stage

	mutex    sync.Mutex
	stage    string
	lastLine time.Time
	bar      *bar
}

// New returns a reporter that writes to out.
func New(out io.Writer, o Options) *Reporter {
	r := &Reporter{out: out, interval: 5 * time.Second, useBars: !o.JSON && !o.Quiet && isTerminal(out)}
	level := slog.LevelInfo
	if o.Quiet {
		level = slog.LevelWarn
	}
	if o.JSON {
		r.Log = slog.New(slog.NewJSONHandler(out, &slog.HandlerOptions{Level: level}))
	} else {
		r.Log = slog.New(plainHandler{print: r.print, level: level})
	}
	return r
}

func isTerminal(out io.Writer) bool {
	file, ok := out.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// Update says how far a stage has come, from 0 to 1, or below 0 if that is unknown. The facts are
// shown beside it. Without bars, only a stage that takes a while is logged.
func (r *Reporter) Update(stage string, done float64, facts ...slog.Attr) {
	r.mutex.Lock()
	if stage != r.stage {
		r.clear()
		r.stage, r.lastLine = stage, time.Now()
	}
	due := !r.useBars && time.Since(r.lastLine) >= r.interval
	if due {
		r.lastLine = time.Now()
	}
	if r.useBars {
		if r.bar == nil {
			r.bar = newBar(r.out, stage, done >= 0)
		}
		r.bar.set(done, formatAttrs(facts))
	}
	r.mutex.Unlock()

	if due {
		if done >= 0 {
			facts = append([]slog.Attr{slog.Int("percent", int(100*done))}, facts...)
		}
		r.Log.LogAttrs(context.Background(), slog.LevelInfo, stage, facts...)
	}
}

// Done ends the current stage and removes its bar. Call it before writing to the terminal by other means.
func (r *Reporter) Done() {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.clear()
}

func (r *Reporter) clear() {
	if r.bar != nil {
		r.bar.remove()
	}
	r.bar, r.stage = nil, ""
}

// print writes a line above the bar, if there is one.
func (r *Reporter) print(line string) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.bar != nil {
		fmt.Fprintln(r.bar.container, line)
	} else {
		fmt.Fprintln(r.out, line)
	}
}

type bar struct {
	container *mpb.Progress
	line      *mpb.Bar
	facts     atomic.Pointer[string]
}

const barSteps = 1000

func newBar(out io.Writer, stage string, measured bool) *bar {
	b := &bar{container: mpb.New(mpb.WithOutput(out), mpb.WithAutoRefresh())}
	b.facts.Store(new(""))
	var style mpb.BarFillerBuilder = mpb.SpinnerStyle()
	width, after := 3, []decor.Decorator{decor.Any(func(decor.Statistics) string { return *b.facts.Load() })}
	if measured {
		style, width, after = mpb.BarStyle(), 26, append([]decor.Decorator{decor.Percentage()}, after...)
	}
	// The total is one more than set can reach, so that the bar stays until it is removed.
	b.line = b.container.New(barSteps+1, style, mpb.BarWidth(width), mpb.PrependDecorators(decor.Name(stage)), mpb.AppendDecorators(after...))
	return b
}

func (b *bar) set(done float64, facts string) {
	b.facts.Store(&facts)
	b.line.SetCurrent(int64(barSteps * min(max(done, 0), 1)))
}

func (b *bar) remove() {
	b.line.Abort(true)
	b.container.Wait()
}
