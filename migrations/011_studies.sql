-- Departures, exits that fill, a hazard that moves, and advice.

-- +goose Up
ALTER TABLE wayout.site ADD capacity bigint NOT NULL DEFAULT 0;

ALTER TABLE wayout.plan ADD advice jsonb; -- its figures, as in summary.json; NULL unless it was asked for

ALTER TABLE wayout.exit
    ADD capacity   bigint NOT NULL DEFAULT 0,
    ADD intake_pph bigint NOT NULL DEFAULT 0,
    ADD refuge     boolean NOT NULL DEFAULT false,
    ADD CONSTRAINT there_is_room CHECK (capacity = 0 OR people <= capacity);

ALTER TABLE wayout.route
    ADD closes_s   bigint,
    ADD margin_s   bigint,
    ADD overtaken  bigint NOT NULL DEFAULT 0,
    ADD contraflow boolean NOT NULL DEFAULT false,
    ADD police     boolean NOT NULL DEFAULT false;

ALTER TABLE wayout.bottleneck
    ADD closes_s   bigint,
    ADD margin_s   bigint,
    ADD overtaken  bigint NOT NULL DEFAULT 0,
    ADD contraflow boolean NOT NULL DEFAULT false,
    ADD police     boolean NOT NULL DEFAULT false;

CREATE TABLE wayout.measure (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    plan_id      bigint NOT NULL REFERENCES wayout.plan ON DELETE CASCADE,
    rank         integer NOT NULL,
    kind         text NOT NULL,
    name         text NOT NULL,
    saves_s      bigint NOT NULL,
    evacuation_s bigint NOT NULL,
    overtaken    bigint,
    margin_s     bigint,
    osm_ids      bigint[],
    lon          double precision NOT NULL,
    lat          double precision NOT NULL,
    geom         geometry(MultiLineString, 4326) NOT NULL,
    UNIQUE (plan_id, rank)
);

CREATE TABLE wayout.single_egress (
    id      bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    plan_id bigint NOT NULL REFERENCES wayout.plan ON DELETE CASCADE,
    osm_way bigint NOT NULL,
    name    text NOT NULL,
    people  bigint NOT NULL,
    geom    geometry(LineString, 4326) NOT NULL
);
CREATE INDEX single_egress_plan ON wayout.single_egress (plan_id);

CREATE TABLE wayout.weak_road (
    id             bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    plan_id        bigint NOT NULL REFERENCES wayout.plan ON DELETE CASCADE,
    rank           integer NOT NULL,
    osm_way        bigint NOT NULL,
    name           text NOT NULL,
    bridge         boolean NOT NULL,
    evacuation_s   bigint NOT NULL,
    people_cut_off bigint NOT NULL,
    overtaken      bigint,
    geom           geometry(LineString, 4326) NOT NULL,
    UNIQUE (plan_id, rank)
);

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
       p.summary || jsonb_strip_nulls(jsonb_build_object('advice', p.advice)) AS summary,
       p.arrival_s, p.arrival_people, p.geom,
       (p.summary -> 'evacuation_low_s')::bigint AS evacuation_low_s,
       (p.summary -> 'evacuation_high_s')::bigint AS evacuation_high_s,
       p.summary ->> 'driving_side' AS driving_side,
       p.summary -> 'departures' AS departures,
       p.summary -> 'settings' ->> 'departures_source' AS departures_source,
       (p.summary -> 'settings' -> 'exit_capacity')::bigint AS exit_capacity,
       (p.summary -> 'settings' -> 'exit_intake_pph')::bigint AS exit_intake_pph,
       p.summary -> 'settings' -> 'contraflow' AS contraflow,
       p.summary -> 'settings' -> 'police' AS police,
       p.summary -> 'settings' -> 'open' AS open,
       p.summary ->> 'time_set_by' AS time_set_by,
       (p.summary -> 'no_queues_s')::bigint AS no_queues_s,
       (p.summary -> 'at_once_s')::bigint AS at_once_s,
       (p.summary -> 'people_overtaken')::bigint AS people_overtaken,
       (p.summary -> 'people_overtaken_lower_bound')::bigint AS people_overtaken_lower_bound,
       (p.summary -> 'margin_s')::bigint AS margin_s,
       (p.summary -> 'latest_order_s')::bigint AS latest_order_s,
       p.advice
FROM wayout.plan p JOIN wayout.city c ON c.id = p.city_id;

CREATE OR REPLACE VIEW wayout.latest_plans AS
SELECT * FROM wayout.plans WHERE latest;

COMMENT ON COLUMN wayout.plans.departures IS 'Pairs of a second and the share that has set out by then; NULL if all set out at once.';
COMMENT ON COLUMN wayout.plans.exit_capacity IS 'With exit_intake_pph, the limits of the exits that have none of their own.';
COMMENT ON COLUMN wayout.plans.contraflow IS 'With police and open, what the flag of that name chose: all, ids or places.';
COMMENT ON COLUMN wayout.plans.time_set_by IS 'roads, departures, intake or distance.';
COMMENT ON COLUMN wayout.plans.no_queues_s IS 'The time of the same routes if nobody had to wait.';
COMMENT ON COLUMN wayout.plans.at_once_s IS 'Their time if all set out at once; NULL without departures.';
COMMENT ON COLUMN wayout.plans.people_overtaken IS 'By a hazard that moves; NULL without one.';
COMMENT ON COLUMN wayout.plans.margin_s IS 'The least by which anyone who gets out stays ahead of it.';
COMMENT ON COLUMN wayout.plans.latest_order_s IS 'How much later all may start with nobody lost; negative if they must start sooner.';
COMMENT ON COLUMN wayout.plans.advice IS 'Its before_s is the time with none of the measures in plan_advice; NULL unless advice was asked for.';

CREATE OR REPLACE VIEW wayout.plan_exits AS
SELECT e.id, c.name AS city, e.plan_id, e.node, e.name, e.people, e.people_here, e.clear_s, e.geom,
       e.capacity, e.intake_pph, e.refuge
FROM wayout.exit e
JOIN wayout.plan p ON p.id = e.plan_id
JOIN wayout.city c ON c.id = p.city_id;

COMMENT ON COLUMN wayout.plan_exits.capacity IS 'The most people who may end here; 0 for no limit.';
COMMENT ON COLUMN wayout.plan_exits.intake_pph IS 'The most people that it lets in an hour; 0 for no limit.';
COMMENT ON COLUMN wayout.plan_exits.refuge IS 'It lies in the hazard area, and is safe all the same.';

CREATE OR REPLACE VIEW wayout.plan_routes AS
SELECT r.id, c.name AS city, r.plan_id, l.from_node, l.to_node, r.exit_node, l.osm_way, l.name, l.highway,
       l.length_m, l.travel_s, l.capacity_pph, r.people_here, r.people, r.clear_s, l.geom, l.doubt,
       r.closes_s, r.margin_s, r.overtaken, r.contraflow, r.police
FROM wayout.route r
JOIN wayout.link l ON l.id = r.link_id
JOIN wayout.plan p ON p.id = r.plan_id
JOIN wayout.city c ON c.id = p.city_id;

COMMENT ON COLUMN wayout.plan_routes.closes_s IS 'The second at which a hazard that moves first touches the line; NULL if none does.';
COMMENT ON COLUMN wayout.plan_routes.margin_s IS 'closes_s less clear_s; NULL if nobody uses the edge or it never closes.';
COMMENT ON COLUMN wayout.plan_routes.overtaken IS 'The people whom the hazard catches here.';
COMMENT ON COLUMN wayout.plan_routes.contraflow IS 'It has the lanes of the other direction too.';
COMMENT ON COLUMN wayout.plan_routes.police IS 'Someone directs the traffic at to_node.';

CREATE OR REPLACE VIEW wayout.plan_bottlenecks AS
SELECT b.id, c.name AS city, b.plan_id, l.from_node, l.to_node, b.exit_node, l.osm_way, l.name, l.highway,
       l.length_m, l.travel_s, l.capacity_pph, b.people_here, b.people, b.clear_s,
       b.max_queue, b.delay_person_s, b.capacity_source, l.geom, l.doubt, b.junction, b.cause,
       b.closes_s, b.margin_s, b.overtaken, b.contraflow, b.police
FROM wayout.bottleneck b
JOIN wayout.link l ON l.id = b.link_id
JOIN wayout.plan p ON p.id = b.plan_id
JOIN wayout.city c ON c.id = p.city_id;

CREATE VIEW wayout.plan_advice AS
SELECT m.id, c.name AS city, m.plan_id, m.rank, m.kind AS measure, m.name, m.saves_s, m.evacuation_s,
       coalesce(array_to_string(m.osm_ids, ','), '') AS osm_ids, m.lon, m.lat,
       m.overtaken AS people_overtaken, m.margin_s, m.geom
FROM wayout.measure m
JOIN wayout.plan p ON p.id = m.plan_id
JOIN wayout.city c ON c.id = p.city_id;

COMMENT ON VIEW wayout.plan_advice IS 'The measures that plan advise picked, in order of rank.';
COMMENT ON COLUMN wayout.plan_advice.evacuation_s IS 'With this measure and all before it; so are people_overtaken and margin_s.';
COMMENT ON COLUMN wayout.plan_advice.osm_ids IS 'Of its ways, or of the nodes of its junction, as the flag of the measure takes them.';
COMMENT ON COLUMN wayout.plan_advice.lon IS 'With lat: the junction, the exit, or the middle of the roads.';

CREATE VIEW wayout.plan_single_egress AS
SELECT s.id, c.name AS city, s.plan_id, s.osm_way, s.name, s.people, s.geom
FROM wayout.single_egress s
JOIN wayout.plan p ON p.id = s.plan_id
JOIN wayout.city c ON c.id = p.city_id;

COMMENT ON VIEW wayout.plan_single_egress IS 'Each neighbourhood that one road joins to every exit, on its outermost such road.';

CREATE VIEW wayout.plan_weak_roads AS
SELECT w.id, c.name AS city, w.plan_id, w.rank, w.osm_way, w.name, w.bridge, w.evacuation_s, w.people_cut_off,
       w.overtaken AS people_overtaken, w.geom
FROM wayout.weak_road w
JOIN wayout.plan p ON p.id = w.plan_id
JOIN wayout.city c ON c.id = p.city_id;

COMMENT ON VIEW wayout.plan_weak_roads IS 'The roads and bridges whose loss costs most, in order of rank.';
COMMENT ON COLUMN wayout.plan_weak_roads.evacuation_s IS 'Of a new plan without the road.';
COMMENT ON COLUMN wayout.plan_weak_roads.people_cut_off IS 'Those whom that plan cannot get out, or has no room for.';

COMMENT ON TABLE wayout.measure IS 'May change; use the view plan_advice.';
COMMENT ON TABLE wayout.single_egress IS 'May change; use the view plan_single_egress.';
COMMENT ON TABLE wayout.weak_road IS 'May change; use the view plan_weak_roads.';
GRANT SELECT ON wayout.measure, wayout.single_egress, wayout.weak_road,
    wayout.plan_advice, wayout.plan_single_egress, wayout.plan_weak_roads TO PUBLIC;
