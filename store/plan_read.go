package store

import (
	"context"
	"errors"
	"fmt"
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
		var seconds, people []int64
		err := tx.QueryRow(ctx, "SELECT summary, arrival_s, arrival_people FROM wayout.plans WHERE id = $1", id).Scan(&plan.Summary, &seconds, &people)
		if errors.Is(err, pgx.ErrNoRows) {
			return fmt.Errorf("plan %d is %w; plan list shows those that are", id, ErrNotFound)
		} else if err != nil {
			return err
		}
		for i := range seconds {
			plan.Arrivals = append(plan.Arrivals, road.Arrival{TimeS: seconds[i], People: people[i]})
		}
		return readLayers(ctx, tx, id, plan)
	})
	if err != nil {
		return nil, err
	}
	return plan, nil
}

func readLayers(ctx context.Context, tx pgx.Tx, id int64, plan *road.Plan) (err error) {
	query := func(view, columns string) string {
		return "SELECT geom::bytea, " + columns + " FROM wayout." + view + " WHERE plan_id = $1 ORDER BY id"
	}
	plan.Exits, err = collect(ctx, tx, query("plan_exits", "node, name, people, people_here, clear_s"), id,
		func(e *road.Exit) []any {
			return []any{shapeOf(&e.At), &e.Node, &e.Name, &e.People, &e.PeopleHere, &e.ClearS}
		})
	if err != nil {
		return err
	}
	doubt, err := laterText(ctx, tx, "plan_routes", "doubt")
	if err != nil {
		return err
	}
	if plan.Routes, err = collect(ctx, tx, query("plan_routes", routeColumns+", "+doubt), id, routeFields); err != nil {
		return err
	}
	queue, err := laterText(ctx, tx, "plan_bottlenecks", "doubt", "junction", "cause")
	if err != nil {
		return err
	}
	plan.Bottlenecks, err = collect(ctx, tx, query("plan_bottlenecks", routeColumns+", "+queue+", max_queue, delay_person_s, capacity_source"), id,
		func(b *road.Bottleneck) []any {
			return append(routeFields(&b.Route), &b.Junction, &b.Cause, &b.MaxQueue, &b.DelayPersonS, &b.CapacitySource)
		})
	if err != nil {
		return err
	}
	plan.Zones, err = collect(ctx, tx, query("plan_zones", "exit_node, people, clear_s"), id,
		func(z *road.Zone) []any { return []any{shapeOf(&z.Shape), &z.ExitNode, &z.People, &z.ClearS} })
	if err != nil {
		return err
	}
	plan.Unreached, err = collect(ctx, tx, query("plan_unreached", "people, reason"), id,
		func(u *road.Unreached) []any { return []any{shapeOf(&u.At), &u.People, &u.Reason} })
	return err
}

// laterText returns what to select for columns of text that an older schema lacks, since a reader
// does not migrate.
func laterText(ctx context.Context, tx pgx.Tx, view string, columns ...string) (expressions string, err error) {
	err = tx.QueryRow(ctx, `SELECT string_agg(coalesce(quote_ident(attname), quote_literal('')), ', ' ORDER BY position)
		FROM unnest($2::text[]) WITH ORDINALITY AS wanted (name, position)
		LEFT JOIN pg_attribute ON attrelid = ('wayout.' || $1::text)::regclass AND attname = name`, view, columns).Scan(&expressions)
	return expressions, err
}

const routeColumns = "from_node, to_node, exit_node, osm_way, name, highway, length_m, travel_s, capacity_pph, people_here, people, clear_s"

func routeFields(r *road.Route) []any {
	return []any{
		shapeOf(&r.Shape), &r.FromNode, &r.ToNode, &r.ExitNode, &r.Way, &r.Name, &r.Highway,
		&r.LengthM, &r.TravelS, &r.CapacityPPH, &r.PeopleHere, &r.People, &r.ClearS, &r.Doubt,
	}
}
