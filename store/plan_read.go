package store

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"wayout/road"
)

// Plans are read through the public views alone, so a read-only role can do it, on any later schema.

// A PlanInfo describes a stored plan.
type PlanInfo struct {
	ID              int64     `json:"id"`
	City            string    `json:"city"`
	Name            string    `json:"name"`
	CreatedAt       time.Time `json:"created_at"`
	Mode            road.Mode `json:"mode"`
	Exits           int       `json:"exits"`
	EvacuationS     int64     `json:"evacuation_s"`
	LowerBoundS     int64     `json:"lower_bound_s"`
	Optimal         bool      `json:"optimal"`
	PeoplePlanned   int64     `json:"people_planned"`
	PeopleUnreached int64     `json:"people_unreached"`

	PopulationSource road.PopulationSource `json:"population_source"`
	Snapshot         int64                 `json:"snapshot_id"`
	StartPlan        int64                 `json:"start_plan_id,omitempty"`
}

// A PlanFilter picks stored plans. The zero value picks all.
type PlanFilter struct {
	ID         int64
	City, Name string
	Latest     bool // only the latest of each city and name
}

// ListPlans returns the plans that the filter picks, in the order in which they were stored.
func (s *Store) ListPlans(ctx context.Context, filter PlanFilter) (plans []PlanInfo, err error) {
	err = s.read(ctx, func(tx pgx.Tx) error {
		// Unprepared, so that the conditions that do not apply are dropped before an index is chosen.
		rows, _ := tx.Query(ctx, `SELECT id, city, name, created_at, mode, exits, evacuation_s, lower_bound_s, optimal,
			people_planned, people_unreached, population_source, snapshot_id, coalesce(start_plan_id, 0) FROM wayout.plans
			WHERE ($1::bigint = 0 OR id = $1) AND ($2 = '' OR city = $2) AND ($3 = '' OR name = $3) AND (latest OR NOT $4) ORDER BY id`,
			pgx.QueryExecModeDescribeExec, filter.ID, filter.City, filter.Name, filter.Latest)
		plans, err = pgx.CollectRows(rows, pgx.RowToStructByPos[PlanInfo])
		return err
	})
	for i := range plans {
		plans[i].CreatedAt = plans[i].CreatedAt.UTC()
	}
	return plans, err
}

// LoadPlan returns a stored plan.
func (s *Store) LoadPlan(ctx context.Context, id int64) (*road.Plan, error) {
	plan := new(road.Plan)
	err := s.read(ctx, func(tx pgx.Tx) error {
		later, err := laterColumns(ctx, tx)
		if err != nil {
			return err
		}
		var seconds, people []int64
		err = tx.QueryRow(ctx, "SELECT summary, arrival_s, arrival_people, "+later.of("plans", "NULL::jsonb", "advice")+" FROM wayout.plans WHERE id = $1", id).
			Scan(&plan.Summary, &seconds, &people, &plan.Advice)
		if errors.Is(err, pgx.ErrNoRows) {
			return fmt.Errorf("plan %d is %w; plan list shows those that are", id, ErrNotFound)
		} else if err != nil {
			return err
		}
		for i := range seconds {
			plan.Arrivals = append(plan.Arrivals, road.Arrival{TimeS: seconds[i], People: people[i]})
		}
		if err := readLayers(ctx, tx, id, plan, later); err != nil || plan.Advice == nil {
			return err
		}
		return readAdvice(ctx, tx, id, plan.Advice)
	})
	if err != nil {
		return nil, err
	}
	return plan, nil
}

func selectLayer(view string, columns ...string) string {
	return "SELECT geom::bytea, " + strings.Join(columns, ", ") + " FROM wayout." + view + " WHERE plan_id = $1 ORDER BY id"
}

func readLayers(ctx context.Context, tx pgx.Tx, id int64, plan *road.Plan, later viewColumns) (err error) {
	plan.Exits, err = collect(ctx, tx, selectLayer("plan_exits", "node, name, people, people_here, clear_s",
		later.of("plan_exits", "0", "capacity", "intake_pph"), later.of("plan_exits", "false", "refuge")), id,
		func(e *road.Exit) []any {
			return []any{shapeOf(&e.At), &e.Node, &e.Name, &e.People, &e.PeopleHere, &e.ClearS, &e.Capacity, &e.IntakePPH, &e.Refuge}
		})
	if err != nil {
		return err
	}
	if plan.Routes, err = collect(ctx, tx, selectLayer("plan_routes", later.ofRoute("plan_routes")), id, routeFields); err != nil {
		return err
	}
	plan.Bottlenecks, err = collect(ctx, tx, selectLayer("plan_bottlenecks", later.ofRoute("plan_bottlenecks"),
		later.of("plan_bottlenecks", "''", "junction", "cause"), "max_queue, delay_person_s, capacity_source"), id,
		func(b *road.Bottleneck) []any {
			return append(routeFields(&b.Route), &b.Junction, &b.Cause, &b.MaxQueue, &b.DelayPersonS, &b.CapacitySource)
		})
	if err != nil {
		return err
	}
	plan.Zones, err = collect(ctx, tx, selectLayer("plan_zones", "exit_node, people, clear_s"), id,
		func(z *road.Zone) []any { return []any{shapeOf(&z.Shape), &z.ExitNode, &z.People, &z.ClearS} })
	if err != nil {
		return err
	}
	plan.Unreached, err = collect(ctx, tx, selectLayer("plan_unreached", "people, reason"), id,
		func(u *road.Unreached) []any { return []any{shapeOf(&u.At), &u.People, &u.Reason} })
	return err
}

// viewColumns lists what the views have, as view.column. A reader does not migrate, so the columns
// that came after the first release may be missing.
type viewColumns []string

func laterColumns(ctx context.Context, tx pgx.Tx) (viewColumns, error) {
	rows, _ := tx.Query(ctx, `SELECT relname || '.' || attname FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
		WHERE relnamespace = (SELECT relnamespace FROM pg_class WHERE oid = 'wayout.plans'::regclass) AND relkind = 'v'`)
	return pgx.CollectRows(rows, pgx.RowTo[string])
}

// of returns what to select for some columns: each itself, or a constant if the view lacks it.
func (v viewColumns) of(view, otherwise string, columns ...string) string {
	for i, column := range columns {
		if !slices.Contains(v, view+"."+column) {
			columns[i] = otherwise
		}
	}
	return strings.Join(columns, ", ")
}

func (v viewColumns) ofRoute(view string) string {
	return strings.Join([]string{
		"from_node, to_node, exit_node, osm_way, name, highway, length_m, travel_s, capacity_pph, people_here, people, clear_s", v.of(view, "''", "doubt"),
		v.of(view, "NULL::bigint", "closes_s", "margin_s"), v.of(view, "0", "overtaken"), v.of(view, "false", "contraflow", "police"),
	}, ", ")
}

func routeFields(r *road.Route) []any {
	return []any{
		shapeOf(&r.Shape), &r.FromNode, &r.ToNode, &r.ExitNode, &r.Way, &r.Name, &r.Highway,
		&r.LengthM, &r.TravelS, &r.CapacityPPH, &r.PeopleHere, &r.People, &r.ClearS, &r.Doubt,
		&r.ClosesS, &r.MarginS, &r.Overtaken, &r.Contraflow, &r.Police,
	}
}
