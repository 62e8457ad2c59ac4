-- What holds a queue up, and how sure a plan's time is.

-- +goose Up
ALTER TABLE wayout.bottleneck
    ADD junction text NOT NULL DEFAULT '',
    ADD cause    text NOT NULL DEFAULT '';

CREATE OR REPLACE VIEW wayout.plan_bottlenecks AS
SELECT b.id, c.name AS city, b.plan_id, l.from_node, l.to_node, b.exit_node, l.osm_way, l.name, l.highway,
       l.length_m, l.travel_s, l.capacity_pph, b.people_here, b.people, b.clear_s,
       b.max_queue, b.delay_person_s, b.capacity_source, l.geom, l.doubt, b.junction, b.cause
FROM wayout.bottleneck b
JOIN wayout.link l ON l.id = b.link_id
JOIN wayout.plan p ON p.id = b.plan_id
JOIN wayout.city c ON c.id = p.city_id;

COMMENT ON COLUMN wayout.plan_bottlenecks.junction IS 'The streets that meet where the queue is held up; empty if the cause is the road itself.';
COMMENT ON COLUMN wayout.plan_bottlenecks.cause IS 'Such as signals, left turn, merge or road; empty in plans that knew no junctions.';

CREATE OR REPLACE VIEW wayout.plans AS
SELECT p.id, c.name AS city, p.name, p.id AS plan_id, p.latest, p.created_at, p.mode,
       (p.summary -> 'settings' -> 'k')::bigint AS k,
       (p.summary -> 'settings' -> 'within_s')::bigint AS within_s,
       p.exits, p.evacuation_s, p.clear90_s, p.lower_bound_s,
       (p.summary -> 'optimal')::boolean AS optimal,
       p.people_total, p.people_planned, p.people_unreached,
       p.summary ->> 'population_source' AS population_source,
       (p.summary -> 'tagged_capacity_share')::double precision AS tagged_capacity_share,
       p.snapshot_id,
       p.summary -> 'source' ->> 'sha256' AS source_sha256,
       p.start_plan_id,
       (p.summary -> 'settings' -> 'seed')::numeric(20) AS seed,
       p.summary ->> 'version' AS version,
       p.summary -> 'settings' AS settings,
       p.summary, p.arrival_s, p.arrival_people, p.geom,
       (p.summary -> 'evacuation_low_s')::bigint AS evacuation_low_s,
       (p.summary -> 'evacuation_high_s')::bigint AS evacuation_high_s,
       p.summary ->> 'driving_side' AS driving_side
FROM wayout.plan p JOIN wayout.city c ON c.id = p.city_id;

CREATE OR REPLACE VIEW wayout.latest_plans AS
SELECT * FROM wayout.plans WHERE latest;

COMMENT ON COLUMN wayout.plans.evacuation_high_s IS 'With evacuation_low_s, the time of the same plan at the ends of the profile''s range; NULL in plans that have none.';
