-- The public face of plans.

-- +goose Up
CREATE VIEW wayout.plans AS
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
       p.summary, p.arrival_s, p.arrival_people, p.geom
FROM wayout.plan p JOIN wayout.city c ON c.id = p.city_id;

COMMENT ON VIEW wayout.plans IS 'Every stored plan, with its figures and all that is needed to make it again.';
COMMENT ON COLUMN wayout.plans.name IS 'Tells apart the plans that a city makes each night.';
COMMENT ON COLUMN wayout.plans.plan_id IS 'The same as id, for JOIN ... USING (plan_id).';
COMMENT ON COLUMN wayout.plans.latest IS 'Whether it is the last of its city and name on the newest snapshot that has one.';
COMMENT ON COLUMN wayout.plans.k IS 'How many new exits were allowed; NULL for other questions.';
COMMENT ON COLUMN wayout.plans.within_s IS 'The deadline; NULL for other questions.';
COMMENT ON COLUMN wayout.plans.evacuation_s IS 'Seconds until the last person is out.';
COMMENT ON COLUMN wayout.plans.clear90_s IS 'Seconds until nine in ten are out.';
COMMENT ON COLUMN wayout.plans.lower_bound_s IS 'No plan for the same question is faster.';
COMMENT ON COLUMN wayout.plans.optimal IS 'True only if proved.';
COMMENT ON COLUMN wayout.plans.population_source IS 'layer or total, or estimate_... if the people are guessed from the map.';
COMMENT ON COLUMN wayout.plans.tagged_capacity_share IS 'The share of road length whose capacity came from tags, 0 to 1.';
COMMENT ON COLUMN wayout.plans.start_plan_id IS 'The earlier plan that the search started from, if any.';
COMMENT ON COLUMN wayout.plans.summary IS 'The content of summary.json.';
COMMENT ON COLUMN wayout.plans.arrival_people IS 'How many are out by each second in arrival_s.';
COMMENT ON COLUMN wayout.plans.geom IS 'The exits.';

CREATE VIEW wayout.latest_plans AS
SELECT * FROM wayout.plans WHERE latest;

COMMENT ON VIEW wayout.latest_plans IS 'The current plan of each city and name. The columns are those of plans.';

CREATE VIEW wayout.plan_exits AS
SELECT e.id, c.name AS city, e.plan_id, e.node, e.name, e.people, e.people_here, e.clear_s, e.geom
FROM wayout.exit e
JOIN wayout.plan p ON p.id = e.plan_id
JOIN wayout.city c ON c.id = p.city_id;

COMMENT ON VIEW wayout.plan_exits IS 'Where people leave.';
COMMENT ON COLUMN wayout.plan_exits.node IS 'The OSM node.';
COMMENT ON COLUMN wayout.plan_exits.name IS 'The site, or the streets that meet here.';
COMMENT ON COLUMN wayout.plan_exits.people IS 'All who leave here.';
COMMENT ON COLUMN wayout.plan_exits.people_here IS 'Those who start here.';
COMMENT ON COLUMN wayout.plan_exits.clear_s IS 'The second at which the last of them arrives.';

CREATE VIEW wayout.plan_routes AS
SELECT r.id, c.name AS city, r.plan_id, l.from_node, l.to_node, r.exit_node, l.osm_way, l.name, l.highway,
       l.length_m, l.travel_s, l.capacity_pph, r.people_here, r.people, r.clear_s, l.geom
FROM wayout.route r
JOIN wayout.link l ON l.id = r.link_id
JOIN wayout.plan p ON p.id = r.plan_id
JOIN wayout.city c ON c.id = p.city_id;

COMMENT ON VIEW wayout.plan_routes IS 'Each node''s "this way out" edge, drawn in the direction of travel.';
COMMENT ON COLUMN wayout.plan_routes.travel_s IS 'Seconds from end to end, without queues.';
COMMENT ON COLUMN wayout.plan_routes.capacity_pph IS 'People an hour.';
COMMENT ON COLUMN wayout.plan_routes.people_here IS 'Those who start at from_node.';
COMMENT ON COLUMN wayout.plan_routes.people IS 'All who use the edge.';
COMMENT ON COLUMN wayout.plan_routes.clear_s IS 'The second at which the last of them reaches to_node; 0 if there are none.';

CREATE VIEW wayout.plan_bottlenecks AS
SELECT b.id, c.name AS city, b.plan_id, l.from_node, l.to_node, b.exit_node, l.osm_way, l.name, l.highway,
       l.length_m, l.travel_s, l.capacity_pph, b.people_here, b.people, b.clear_s,
       b.max_queue, b.delay_person_s, b.capacity_source, l.geom
FROM wayout.bottleneck b
JOIN wayout.link l ON l.id = b.link_id
JOIN wayout.plan p ON p.id = b.plan_id
JOIN wayout.city c ON c.id = p.city_id;

COMMENT ON VIEW wayout.plan_bottlenecks IS 'The routes whose queues cost most.';
COMMENT ON COLUMN wayout.plan_bottlenecks.max_queue IS 'The most people who wait at once.';
COMMENT ON COLUMN wayout.plan_bottlenecks.delay_person_s IS 'All their waiting, added up.';
COMMENT ON COLUMN wayout.plan_bottlenecks.capacity_source IS 'tagged if the capacity follows from OSM tags, assumed if from the profile.';

CREATE VIEW wayout.plan_zones AS
SELECT z.id, c.name AS city, z.plan_id, z.exit_node, z.people, z.clear_s, z.geom
FROM wayout.zone z
JOIN wayout.plan p ON p.id = z.plan_id
JOIN wayout.city c ON c.id = p.city_id;

COMMENT ON VIEW wayout.plan_zones IS 'The catchment of each exit. The zones of one plan do not overlap.';

CREATE VIEW wayout.plan_unreached AS
SELECT u.id, c.name AS city, u.plan_id, u.people, u.reason, u.geom
FROM wayout.unreached u
JOIN wayout.plan p ON p.id = u.plan_id
JOIN wayout.city c ON c.id = p.city_id;

COMMENT ON VIEW wayout.plan_unreached IS 'People whom a plan leaves out, and why.';

GRANT SELECT ON wayout.plans, wayout.latest_plans, wayout.plan_exits, wayout.plan_routes,
    wayout.plan_bottlenecks, wayout.plan_zones, wayout.plan_unreached TO PUBLIC;
