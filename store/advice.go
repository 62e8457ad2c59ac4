package store

import (
	"context"

	"github.com/jackc/pgx/v5"

	"wayout/road"
)

func copyAdvice(ctx context.Context, tx pgx.Tx, id int64, advice *road.Advice) error {
	if advice == nil {
		return nil
	}
	err := copyRows(ctx, tx, "measure", "plan_id, rank, kind, name, saves_s, evacuation_s, overtaken, margin_s, osm_ids, lon, lat, geom", len(advice.Measures), func(i int) ([]any, error) {
		m := &advice.Measures[i]
		geometry, err := encode(m.Shape)
		return []any{id, i + 1, m.Kind, m.Name, m.SavesS, m.EvacuationS, m.PeopleOvertaken, m.MarginS, m.IDs, m.At.Lon(), m.At.Lat(), geometry}, err
	})
	if err != nil {
		return err
	}
	err = copyRows(ctx, tx, "single_egress", "plan_id, osm_way, name, people, geom", len(advice.SingleEgress), func(i int) ([]any, error) {
		s := &advice.SingleEgress[i]
		geometry, err := encode(s.Shape)
		return []any{id, s.Way, s.Name, s.People, geometry}, err
	})
	if err != nil {
		return err
	}
	return copyRows(ctx, tx, "weak_road", "plan_id, rank, osm_way, name, bridge, evacuation_s, people_cut_off, overtaken, geom", len(advice.WeakRoads), func(i int) ([]any, error) {
		w := &advice.WeakRoads[i]
		geometry, err := encode(w.Shape)
		return []any{id, i + 1, w.Way, w.Name, w.Bridge, w.EvacuationS, w.PeopleCutOff, w.PeopleOvertaken, geometry}, err
	})
}

func readAdvice(ctx context.Context, tx pgx.Tx, id int64, advice *road.Advice) (err error) {
	const ids = "string_to_array(nullif(osm_ids, ''), ',')::bigint[]"
	advice.Measures, err = collect(ctx, tx, selectLayer("plan_advice", "measure, name, saves_s, evacuation_s, people_overtaken, margin_s, lon, lat, "+ids), id,
		func(m *road.Measure) []any {
			return []any{shapeOf(&m.Shape), &m.Kind, &m.Name, &m.SavesS, &m.EvacuationS, &m.PeopleOvertaken, &m.MarginS, &m.At[0], &m.At[1], &m.IDs}
		})
	if err != nil {
		return err
	}
	advice.SingleEgress, err = collect(ctx, tx, selectLayer("plan_single_egress", "osm_way, name, people"), id,
		func(s *road.SingleEgress) []any { return []any{shapeOf(&s.Shape), &s.Way, &s.Name, &s.People} })
	if err != nil {
		return err
	}
	advice.WeakRoads, err = collect(ctx, tx, selectLayer("plan_weak_roads", "osm_way, name, bridge, evacuation_s, people_cut_off, people_overtaken"), id,
		func(w *road.WeakRoad) []any {
			return []any{shapeOf(&w.Shape), &w.Way, &w.Name, &w.Bridge, &w.EvacuationS, &w.PeopleCutOff, &w.PeopleOvertaken}
		})
	return err
}
