// Package cli is the two programs, ingest and plan: flags in, exit status out.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/alecthomas/kong"

	"wayout/cmd/internal/progress"
	"wayout/internal/fault"
	"wayout/internal/pgtx"
	"wayout/internal/pipeline"
	"wayout/planner"
	"wayout/road"
)

// The exit statuses.
const (
	statusDone     = 0
	statusFailed   = 1
	statusBadInput = 2
	statusNoPlan   = 3
)

// Streams are a program's standard input, output and error.
type Streams struct {
	In       io.Reader
	Out, Err io.Writer
}

// A Program runs with the given arguments until it ends or ctx does, and returns its exit status.
type Program func(ctx context.Context, args []string, streams Streams) int

// Main runs a program as this process. The first SIGINT or SIGTERM asks it to stop; a second kills it.
func Main(program Program) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	os.Exit(program(ctx, os.Args[1:], Streams{os.Stdin, os.Stdout, os.Stderr}))
}

// An env is what a command runs in. Results go to stdout, all else to the log.
type env struct {
	ctx      context.Context
	stdin    io.Reader
	stdout   io.Writer
	log      *slog.Logger
	progress *progress.Reporter
}

// commonFlags are those of every command.
type commonFlags struct {
	Log     string           `enum:"plain,json" default:"plain" placeholder:"plain|json" help:"The form of messages on standard error."`
	Quiet   bool             `short:"q" help:"Show only warnings and errors there."`
	Version kong.VersionFlag `help:"Print the version."`
}

// execute parses args into grammar, which embeds common, and runs the command that they name.
func execute[Grammar any](ctx context.Context, name, description string, grammar *Grammar, common *commonFlags, args []string, streams Streams) int {
	answered := false // by --help or --version
	parser := kong.Must(grammar, kong.Name(name), kong.Description(description), helpVariables(name), flagGroups(),
		kong.Writers(streams.Out, streams.Err), kong.Exit(func(int) { answered = true }),
		kong.WithHyphenPrefixedParameters(true), kong.ConfigureHelp(kong.HelpOptions{Compact: true, WrapUpperBound: 120}))
	command, err := parser.Parse(args)
	if answered {
		return statusDone
	}
	asJSON := common.Log == "json" || err != nil && asksForJSON(args)
	reporter := progress.New(streams.Err, progress.Options{JSON: asJSON, Quiet: common.Quiet})
	if err == nil {
		err = command.Run(&env{ctx: pgtx.WithLog(ctx, reporter.Log), stdin: streams.In, stdout: streams.Out, log: reporter.Log, progress: reporter})
	} else {
		err = usageError(name, err)
	}
	reporter.Done()
	if err != nil && ctx.Err() != nil {
		err = errors.New("stopped by a signal before the work was done")
	}
	if err != nil {
		reporter.Log.Error(withoutPasswords(err.Error()))
	}
	return statusOf(err)
}

// asksForJSON looks for the flag in arguments that could not be parsed.
func asksForJSON(args []string) bool {
	return strings.Contains(strings.ReplaceAll(strings.Join(args, " "), "=", " "), "--log json")
}

func usageError(name string, err error) error {
	if parse, ok := errors.AsType[*kong.ParseError](err); ok && parse.Context != nil && parse.Context.Selected() != nil {
		name += " " + parse.Context.Selected().Name
	}
	return fault.Input(fmt.Errorf("%s; see %s --help", strings.TrimSuffix(err.Error(), "?"), name))
}

func statusOf(err error) int {
	switch {
	case err == nil:
		return statusDone
	case errors.Is(err, planner.ErrNoPlan):
		return statusNoPlan
	case fault.IsInput(err):
		return statusBadInput
	}
	return statusFailed
}

func helpVariables(name string) kong.Vars {
	defaults := road.DefaultScenario(road.Drive)
	return kong.Vars{
		"version":           name + " (Wayout) " + pipeline.Version(),
		"effort":            fmt.Sprint(planner.DefaultEffort),
		"max_snap":          fmt.Sprint(defaults.MaxSnapM),
		"min_island_people": fmt.Sprint(defaults.MinIslandPeople),
		"scrap_length":      fmt.Sprint(defaults.ScrapLengthM),
	}
}

func flagGroups() kong.Groups {
	return kong.Groups{
		"input":    "Area and people:",
		"question": "Question:",
		"scenario": "Scenario:",
		"method":   "Method:",
		"files":    "Reading all files:",
		"layers":   "Reading one file:",
	}
}

// input returns standard input as a reader that fails once the command is asked to stop.
func (e *env) input() io.Reader {
	reader, writer := io.Pipe()
	context.AfterFunc(e.ctx, func() { writer.CloseWithError(e.ctx.Err()) })
	go func() {
		_, err := io.Copy(writer, e.stdin)
		writer.CloseWithError(err)
	}()
	return reader
}

func (e *env) warn(warnings []string) {
	for _, warning := range warnings {
		e.log.Warn(warning)
	}
}

// searchProgress shows the search's best time and bound, in steps.
func (e *env) searchProgress() func(planner.Progress) {
	e.progress.Update("planning", -1)
	return func(p planner.Progress) {
		e.progress.Update("searching", p.Done, slog.Int64("time", int64(p.Time)), slog.Int64("bound", int64(p.LowerBound)))
	}
}
