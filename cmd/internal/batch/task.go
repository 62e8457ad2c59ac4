package batch

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"slices"

	"github.com/jackc/pgx/v5"
	"github.com/paulmach/orb"

	"wayout"
	"wayout/cmd/internal/options"
	"wayout/ingest"
	"wayout/internal/fault"
	"wayout/internal/pgtx"
	"wayout/internal/pipeline"
	"wayout/planner"
	"wayout/planner/export"
	"wayout/road"
	"wayout/store"
)

// A task is what a run is to do. It travels through the database as JSON.
type task struct {
	Files    hostFiles      `json:"files,omitzero"`
	Source   *source        `json:"source,omitempty"`   // of an ingest
	Settings *road.Settings `json:"settings,omitempty"` // of a plan
	Measures *int64         `json:"measures,omitempty"` // of a plan with advice
	Out      string         `json:"out,omitempty"`      // of an export
}

type source struct {
	Extract     string
	AllowShrink bool
	Files       options.Files
	options.Input

	// These stand in for fields of Input whose types read text but do not write it.
	BBox   *orb.Bound
	People *int64
}

func (w *worker) perform(ctx context.Context, a assignment, log *slog.Logger) (outcome, error) {
	switch a.kind {
	case Ingest:
		return w.ingest(ctx, a, log)
	case Plan:
		return w.plan(ctx, a, log)
	}
	return w.export(ctx, a)
}

func (w *worker) ingest(ctx context.Context, a assignment, log *slog.Logger) (outcome, error) {
	s := a.task.Source
	s.Input.BBox, s.Input.People = (*options.Box)(s.BBox), (*options.Whole)(s.People)
	how, err := s.Resolve(ctx, s.Files, w.db)
	if err != nil {
		return outcome{}, err
	}
	origin, err := originOf(a, struct {
		ingest.Options
		Progress bool // hides the function
	}{Options: how})
	if err != nil {
		return outcome{}, err
	}
	checksum, err := checksumOf(s.Extract)
	if err != nil {
		return outcome{}, err
	}
	snapshot, err := w.db.FindSnapshot(ctx, a.city, checksum, origin)
	if errors.Is(err, store.ErrNotFound) {
		var network *road.Network
		if network, err = ingest.ReadFile(ctx, s.Extract, how); err != nil {
			return outcome{}, err
		}
		for _, warning := range network.Warnings {
			log.Warn(warning)
		}
		snapshot, err = w.db.SaveNetwork(ctx, a.city, network, store.NetworkOptions{AllowShrink: s.AllowShrink, Origin: origin})
	}
	return outcome{status: statusOf(snapshot.Origin, a), snapshot: snapshot.ID}, err
}

func (w *worker) plan(ctx context.Context, a assignment, log *slog.Logger) (outcome, error) {
	settings := *a.task.Settings
	origin, err := originOf(a, task{Settings: &settings, Measures: a.task.Measures})
	if err != nil {
		return outcome{}, err
	}
	place := store.PlanOptions{Snapshot: a.snapshot, Name: a.name, Origin: origin}
	if id, found, err := w.db.FindPlan(ctx, place); !errors.Is(err, store.ErrNotFound) {
		return outcome{status: statusOf(found, a), snapshot: a.snapshot, plan: id}, err
	}
	var start *road.Plan
	if place.StartPlan, start, err = w.lastPlan(ctx, a, settings); err != nil {
		return outcome{}, err
	}
	result, err := a.task.answer(ctx, wayout.Options{DB: w.db, Snapshot: a.snapshot, Settings: settings, Start: start})
	if err != nil {
		return outcome{}, err
	}
	for _, warning := range result.Plan.Summary.Warnings {
		if !slices.Contains(result.Model.Roads.Warnings, warning) { // the ingest has logged those
			log.Warn(warning)
		}
	}
	id, err := w.db.SavePlan(ctx, result.Plan, place)
	return outcome{status: Done, snapshot: a.snapshot, plan: id}, err
}

func (t *task) answer(ctx context.Context, o wayout.Options) (*wayout.Result, error) {
	if t.Measures == nil {
		return wayout.Plan(ctx, o)
	}
	return wayout.Advise(ctx, o, int(*t.Measures))
}

// lastPlan returns the plan to start from, or none where that would not help: only a search has a
// start, and the answer to another question is a poor one.
func (w *worker) lastPlan(ctx context.Context, a assignment, settings road.Settings) (int64, *road.Plan, error) {
	if settings.Tree != string(planner.Search) {
		return 0, nil, nil
	}
	latest, err := w.db.ListPlans(ctx, store.PlanFilter{City: a.city, Name: a.name, Latest: true})
	if err != nil || len(latest) == 0 {
		return 0, nil, err
	}
	plan, err := w.db.LoadPlan(ctx, latest[0].ID)
	if errors.Is(err, store.ErrNotFound) { // replaced and pruned just now
		return 0, nil, nil
	} else if err != nil {
		return 0, nil, err
	}
	if then := plan.Summary.Settings; then.Mode != settings.Mode || then.K != settings.K || then.WithinS != settings.WithinS {
		return 0, nil, nil
	}
	return latest[0].ID, plan, nil
}

func (w *worker) export(ctx context.Context, a assignment) (outcome, error) {
	result := outcome{status: Unchanged, snapshot: a.snapshot, plan: a.plan, stamp: stampFolder(a.task.Out)}
	var written bool
	err := pgtx.Read(ctx, w.db.Pool(), func(tx pgx.Tx) error {
		return tx.QueryRow(ctx, "SELECT EXISTS (SELECT FROM wayout.run WHERE plan_id = $1 AND target = $2 AND stamp = $3)",
			a.plan, a.target, result.stamp).Scan(&written)
	})
	if err != nil || written {
		return result, err
	}
	plan, err := w.db.LoadPlan(ctx, a.plan)
	if err != nil {
		return outcome{}, err
	}
	if err := export.Write(a.task.Out, plan); err != nil {
		return outcome{}, err
	}
	result.status, result.stamp = Done, stampFolder(a.task.Out)
	return result, nil
}

// originOf sums up the settings of a run with the program that applies them.
func originOf[Settings any](a assignment, settings Settings) (store.Origin, error) {
	sum := sha256.New()
	fmt.Fprintln(sum, pipeline.Version())
	err := json.NewEncoder(sum).Encode(settings)
	return store.Origin{Recipe: fmt.Sprintf("%x", sum.Sum(nil)), Job: a.id}, err
}

// statusOf tells a result that an earlier attempt of this run stored from one that was there before.
func statusOf(origin store.Origin, a assignment) Status {
	if origin.Job == a.id {
		return Done
	}
	return Unchanged
}

func checksumOf(path string) (string, error) {
	file, err := os.Open(path)
	if errors.Is(err, os.ErrNotExist) || errors.Is(err, os.ErrPermission) {
		return "", fault.Input(fmt.Errorf("%w; check the path and the worker's rights", err))
	} else if err != nil {
		return "", err
	}
	defer file.Close()
	sum := sha256.New()
	_, err = io.Copy(sum, file)
	return fmt.Sprintf("%x", sum.Sum(nil)), err
}
