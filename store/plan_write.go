package store

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/jackc/pgx/v5"
	"github.com/paulmach/orb"

	"wayout/road"
)

// DefaultPlanName is the name of a plan that was given none.
const DefaultPlanName = "default"

// PlanOptions say where a plan belongs.
type PlanOptions struct {
	Snapshot  int64  // that it was made from
	Name      string // tells apart the plans that a city makes each night
	StartPlan int64  // that its search started from, or 0
	Origin
}

// SavePlan stores a plan and returns its id. If FindPlan finds its like, it stores nothing and
// returns that one's id.
func (s *Store) SavePlan(ctx context.Context, plan *road.Plan, options PlanOptions) (id int64, err error) {
	options.Name = cmp.Or(options.Name, DefaultPlanName)
	if err := CheckName(options.Name); err != nil {
		return 0, err
	}
	err = s.Write(ctx, func(tx pgx.Tx) error {
		city, err := lockCityOf(ctx, tx, options.Snapshot)
		if err != nil {
			return err
		}
		if id, _, err = findPlan(ctx, tx, options); !errors.Is(err, ErrNotFound) {
			return err
		}
		if id, err = insertPlan(ctx, tx, city, plan, options); err != nil {
			return err
		}
		if err := copyPlaces(ctx, tx, id, plan); err != nil {
			return err
		}
		if err := copyAdvice(ctx, tx, id, plan.Advice); err != nil {
			return err
		}
		return copyRoutes(ctx, tx, city, id, plan)
	})
	if err != nil {
		return 0, err
	}
	return id, nil
}

// FindPlan returns the plan that the options' job stored, or else the last of their name and
// snapshot if it has their recipe, or else ErrNotFound.
func (s *Store) FindPlan(ctx context.Context, options PlanOptions) (id int64, origin Origin, err error) {
	options.Name = cmp.Or(options.Name, DefaultPlanName)
	err = s.read(ctx, func(tx pgx.Tx) error {
		id, origin, err = findPlan(ctx, tx, options)
		return err
	})
	return id, origin, err
}

func findPlan(ctx context.Context, tx pgx.Tx, options PlanOptions) (id int64, origin Origin, err error) {
	err = tx.QueryRow(ctx, `SELECT id, coalesce(recipe, ''), coalesce(job, 0) FROM wayout.plan
		WHERE job = $1 OR recipe = $2 AND id = (SELECT max(id) FROM wayout.plan WHERE snapshot_id = $3 AND name = $4)
		ORDER BY id LIMIT 1`, options.Job, options.Recipe, options.Snapshot, options.Name).Scan(&id, &origin.Recipe, &origin.Job)
	if errors.Is(err, pgx.ErrNoRows) {
		err = ErrNotFound
	}
	return id, origin, err
}

// lockCityOf is lockCity for the city of a snapshot, which cannot be pruned until tx ends.
func lockCityOf(ctx context.Context, tx pgx.Tx, snapshot int64) (city int32, err error) {
	const selectCity = "SELECT city_id FROM wayout.snapshot WHERE id = $1"
	if _, err := tx.Exec(ctx, "SELECT FROM wayout.city WHERE id = ("+selectCity+") FOR NO KEY UPDATE", snapshot); err != nil {
		return 0, err
	}
	err = tx.QueryRow(ctx, selectCity, snapshot).Scan(&city)
	if errors.Is(err, pgx.ErrNoRows) {
		err = fmt.Errorf("snapshot %d is %w; if it was replaced and pruned meanwhile, plan again", snapshot, ErrNotFound)
	}
	return city, err
}

func insertPlan(ctx context.Context, tx pgx.Tx, city int32, plan *road.Plan, options PlanOptions) (id int64, err error) {
	summary, err := json.Marshal(plan.Summary)
	if err != nil {
		return 0, err
	}
	var exits orb.MultiPoint
	for _, exit := range plan.Exits {
		exits = append(exits, exit.At)
	}
	geometry, err := encode(exits)
	if err != nil {
		return 0, err
	}
	var seconds, people []int64
	for _, arrival := range plan.Arrivals {
		seconds, people = append(seconds, arrival.TimeS), append(people, arrival.People)
	}
	// A plan that comes late, from an older snapshot, does not become the latest.
	const latest = "city_id = $1 AND name = $3 AND latest"
	_, err = tx.Exec(ctx, "UPDATE wayout.plan SET latest = false WHERE snapshot_id <= $2 AND "+latest, city, options.Snapshot, options.Name)
	if err != nil {
		return 0, err
	}
	err = tx.QueryRow(ctx, `INSERT INTO wayout.plan
		(city_id, snapshot_id, name, start_plan_id, recipe, job, summary, arrival_s, arrival_people, geom, advice, latest)
		VALUES ($1, $2, $3, nullif($4::bigint, 0), nullif($5, ''), nullif($6::bigint, 0), $7, $8, $9, $10::bytea, $11,
		NOT EXISTS (SELECT FROM wayout.plan WHERE `+latest+`)) RETURNING id`,
		city, options.Snapshot, options.Name, options.StartPlan, options.Recipe, options.Job, summary, seconds, people, geometry, plan.Advice).Scan(&id)
	return id, err
}

// copyPlaces writes the layers that hold their own geometry.
func copyPlaces(ctx context.Context, tx pgx.Tx, id int64, plan *road.Plan) error {
	err := copyRows(ctx, tx, "exit", "plan_id, node, name, people, people_here, clear_s, capacity, intake_pph, refuge, geom", len(plan.Exits), func(i int) ([]any, error) {
		e := &plan.Exits[i]
		geometry, err := encode(e.At)
		return []any{id, e.Node, e.Name, e.People, e.PeopleHere, e.ClearS, e.Capacity, e.IntakePPH, e.Refuge, geometry}, err
	})
	if err != nil {
		return err
	}
	err = copyRows(ctx, tx, "zone", "plan_id, exit_node, people, clear_s, geom", len(plan.Zones), func(i int) ([]any, error) {
		z := &plan.Zones[i]
		geometry, err := encode(z.Shape)
		return []any{id, z.ExitNode, z.People, z.ClearS, geometry}, err
	})
	if err != nil {
		return err
	}
	return copyRows(ctx, tx, "unreached", "plan_id, people, reason, geom", len(plan.Unreached), func(i int) ([]any, error) {
		u := &plan.Unreached[i]
		geometry, err := encode(u.At)
		return []any{id, u.People, u.Reason, geometry}, err
	})
}

// copyRoutes writes the layers that lie on the city's links.
func copyRoutes(ctx context.Context, tx pgx.Tx, city int32, id int64, plan *road.Plan) error {
	routes := make([]*road.Route, 0, len(plan.Routes)+len(plan.Bottlenecks))
	for i := range plan.Routes {
		routes = append(routes, &plan.Routes[i])
	}
	for i := range plan.Bottlenecks {
		routes = append(routes, &plan.Bottlenecks[i].Route)
	}
	links, err := linksOf(ctx, tx, city, routes)
	if err != nil {
		return err
	}
	const columns = "plan_id, link_id, exit_node, people, people_here, clear_s, closes_s, margin_s, overtaken, contraflow, police"
	values := func(i int) []any {
		r := routes[i]
		return []any{id, links[i], r.ExitNode, r.People, r.PeopleHere, r.ClearS, r.ClosesS, r.MarginS, r.Overtaken, r.Contraflow, r.Police}
	}
	err = copyRows(ctx, tx, "route", columns, len(plan.Routes), func(i int) ([]any, error) { return values(i), nil })
	if err != nil {
		return err
	}
	return copyRows(ctx, tx, "bottleneck", columns+", max_queue, delay_person_s, capacity_source, junction, cause", len(plan.Bottlenecks), func(i int) ([]any, error) {
		b := &plan.Bottlenecks[i]
		return append(values(len(plan.Routes)+i), b.MaxQueue, b.DelayPersonS, b.CapacitySource, b.Junction, b.Cause), nil
	})
}
