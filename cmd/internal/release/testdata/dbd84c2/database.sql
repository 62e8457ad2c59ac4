SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA wayout;
CREATE TYPE wayout.river_job_state AS ENUM (
    'available',
    'cancelled',
    'completed',
    'discarded',
    'pending',
    'retryable',
    'running',
    'scheduled'
);
CREATE FUNCTION wayout.delete_ways() RETURNS trigger
    LANGUAGE plpgsql
    AS $$BEGIN DELETE FROM wayout.way WHERE snapshot_id = OLD.id; RETURN NULL; END$$;
CREATE FUNCTION wayout.river_job_state_in_bitmask(bitmask bit, state wayout.river_job_state) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $$
    SELECT CASE state
        WHEN 'available' THEN get_bit(bitmask, 7)
        WHEN 'cancelled' THEN get_bit(bitmask, 6)
        WHEN 'completed' THEN get_bit(bitmask, 5)
        WHEN 'discarded' THEN get_bit(bitmask, 4)
        WHEN 'pending'   THEN get_bit(bitmask, 3)
        WHEN 'retryable' THEN get_bit(bitmask, 2)
        WHEN 'running'   THEN get_bit(bitmask, 1)
        WHEN 'scheduled' THEN get_bit(bitmask, 0)
        ELSE 0
    END = 1;
$$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE wayout.exit (
    id bigint NOT NULL,
    plan_id bigint NOT NULL,
    node bigint NOT NULL,
    people bigint NOT NULL,
    people_here bigint NOT NULL,
    clear_s bigint NOT NULL,
    name text NOT NULL,
    geom public.geometry(Point,4326) NOT NULL,
    CONSTRAINT exit_check CHECK (((people_here >= 0) AND (people_here <= people))),
    CONSTRAINT exit_clear_s_check CHECK ((clear_s >= 0))
);
COMMENT ON TABLE wayout.exit IS 'May change; use the view plan_exits.';
CREATE TABLE wayout.link (
    id bigint NOT NULL,
    digest uuid NOT NULL,
    from_node bigint NOT NULL,
    to_node bigint NOT NULL,
    osm_way bigint NOT NULL,
    length_m double precision NOT NULL,
    travel_s bigint NOT NULL,
    capacity_pph bigint NOT NULL,
    city_id integer NOT NULL,
    name text NOT NULL,
    highway text NOT NULL,
    geom public.geometry(LineString,4326) NOT NULL,
    CONSTRAINT link_capacity_pph_check CHECK ((capacity_pph > 0)),
    CONSTRAINT link_check CHECK ((to_node <> from_node)),
    CONSTRAINT link_length_m_check CHECK ((length_m >= (0)::double precision)),
    CONSTRAINT link_travel_s_check CHECK ((travel_s > 0))
);
COMMENT ON TABLE wayout.link IS 'May change; use the view plan_routes.';
CREATE TABLE wayout.route (
    id bigint NOT NULL,
    plan_id bigint NOT NULL,
    link_id bigint NOT NULL,
    exit_node bigint NOT NULL,
    people bigint NOT NULL,
    people_here bigint NOT NULL,
    clear_s bigint NOT NULL,
    CONSTRAINT route_check CHECK (((people_here >= 0) AND (people_here <= people))),
    CONSTRAINT route_clear_s_check CHECK ((clear_s >= 0))
);
ALTER TABLE ONLY wayout.route ALTER COLUMN plan_id SET STATISTICS 1;
CREATE FUNCTION wayout.way_out(plan_id bigint, lon double precision, lat double precision, within_m double precision DEFAULT 1000) RETURNS TABLE(exit_node bigint, exit_name text, from_node bigint, distance_m double precision, length_m double precision, travel_s bigint, streets text[], geom public.geometry)
    LANGUAGE sql STABLE STRICT ROWS 1
    SET jit TO 'off'
    BEGIN ATOMIC
 WITH RECURSIVE here AS (
          SELECT public.st_setsrid(public.st_makepoint(way_out.lon, way_out.lat), 4326) AS point
         ), start AS (
          SELECT nearest.node,
             nearest.exit_node,
             nearest.distance_m
            FROM here,
             unnest(ARRAY[LEAST(way_out.within_m, (60)::double precision), LEAST(way_out.within_m, (250)::double precision), LEAST(way_out.within_m, (1000)::double precision), LEAST(way_out.within_m, (4000)::double precision), way_out.within_m]) radius(radius),
             LATERAL ( SELECT public.st_expand(here.point, LEAST((360)::double precision, ((radius.radius / (110000)::double precision) / cosd(LEAST((abs(way_out.lat) + (radius.radius / (110000)::double precision)), (89.99)::double precision)))), (radius.radius / (110000)::double precision)) AS box) near,
             LATERAL ( SELECT signs.node,
                     signs.exit_node,
                     signs.distance_m
                    FROM ( SELECT l.from_node AS node,
                             r.exit_node,
                             public.st_distance((public.st_startpoint(l.geom))::public.geography, (here.point)::public.geography, false) AS distance_m
                            FROM ( SELECT link.id,
                                     link.from_node,
                                     link.geom
                                    FROM wayout.link
                                   WHERE ((link.geom OPERATOR(public.&&) near.box) OR (link.geom OPERATOR(public.&&) public.st_translate(near.box, (('-360'::integer)::double precision * sign(way_out.lon)), (0)::double precision)))
                                  OFFSET 0) l,
                             LATERAL ( SELECT route.exit_node
                                    FROM wayout.route
                                   WHERE ((route.plan_id = way_out.plan_id) AND (route.link_id = l.id))
                                  OFFSET 0) r
                         UNION ALL
                          SELECT exit.node,
                             exit.node,
                             public.st_distance((exit.geom)::public.geography, (here.point)::public.geography, false) AS st_distance
                            FROM wayout.exit
                           WHERE (exit.plan_id = way_out.plan_id)) signs
                   WHERE (signs.distance_m <= radius.radius)
                   ORDER BY signs.distance_m, signs.node
                  LIMIT 1) nearest
          LIMIT 1
         ), path(step, node, link_id) AS (
          SELECT 0 AS "?column?",
             start_1.node,
             NULL::bigint AS int8
            FROM start start_1
         UNION ALL
          SELECT (path.step + 1),
             l.to_node,
             l.id
            FROM path,
             LATERAL ( SELECT link.id,
                     link.to_node
                    FROM wayout.link
                   WHERE (link.from_node = path.node)
                  OFFSET 0) l,
             LATERAL ( SELECT
                    FROM wayout.route
                   WHERE ((route.plan_id = way_out.plan_id) AND (route.link_id = l.id))
                  OFFSET 0) r
         ), trip AS (
          SELECT COALESCE(sum(steps.length_m), (0)::double precision) AS length_m,
             (COALESCE(sum(steps.travel_s), (0)::numeric))::bigint AS travel_s,
             COALESCE(array_agg(steps.name ORDER BY steps.step) FILTER (WHERE steps.turns), '{}'::text[]) AS streets,
             public.st_makeline(steps.geom ORDER BY steps.step) AS geom
            FROM ( SELECT path.step,
                     l.length_m,
                     l.travel_s,
                     l.name,
                     l.geom,
                     ((l.name IS DISTINCT FROM lag(l.name) OVER (PARTITION BY (l.name = ''::text) ORDER BY path.step)) AND (l.name <> ''::text)) AS turns
                    FROM path,
                     LATERAL ( SELECT link.length_m,
                             link.travel_s,
                             link.name,
                             link.geom
                            FROM wayout.link
                           WHERE (link.id = path.link_id)
                          OFFSET 0) l) steps
         )
  SELECT e.node,
     e.name,
     start.node,
     start.distance_m,
     trip.length_m,
     trip.travel_s,
     trip.streets,
     trip.geom
    FROM (start
      JOIN wayout.exit e ON (((e.plan_id = way_out.plan_id) AND (e.node = start.exit_node)))),
     trip;
END;
COMMENT ON FUNCTION wayout.way_out(plan_id bigint, lon double precision, lat double precision, within_m double precision) IS 'Which exit, by which way, from this point. It starts at the plan''s nearest node (from_node, distance_m away), and returns no row if there is none within within_m. travel_s is without queues. geom is NULL at an exit.';
CREATE TABLE wayout.batch (
    id bigint NOT NULL,
    file text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);
ALTER TABLE wayout.batch ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME wayout.batch_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE wayout.bottleneck (
    id bigint NOT NULL,
    plan_id bigint NOT NULL,
    link_id bigint NOT NULL,
    exit_node bigint NOT NULL,
    people bigint NOT NULL,
    people_here bigint NOT NULL,
    clear_s bigint NOT NULL,
    max_queue bigint NOT NULL,
    delay_person_s bigint NOT NULL,
    capacity_source text NOT NULL,
    CONSTRAINT bottleneck_capacity_source_check CHECK ((capacity_source = ANY (ARRAY['tagged'::text, 'assumed'::text]))),
    CONSTRAINT bottleneck_check CHECK (((people_here >= 0) AND (people_here <= people))),
    CONSTRAINT bottleneck_clear_s_check CHECK ((clear_s >= 0)),
    CONSTRAINT bottleneck_delay_person_s_check CHECK ((delay_person_s >= 0)),
    CONSTRAINT bottleneck_max_queue_check CHECK ((max_queue >= 0))
);
ALTER TABLE wayout.bottleneck ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME wayout.bottleneck_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE wayout.city (
    id integer NOT NULL,
    name text NOT NULL,
    CONSTRAINT city_name_check CHECK ((name <> ''::text))
);
ALTER TABLE wayout.city ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME wayout.city_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
ALTER TABLE wayout.exit ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME wayout.exit_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE wayout.home_block (
    snapshot_id bigint NOT NULL,
    block integer NOT NULL,
    amount double precision[] NOT NULL,
    lon double precision[] NOT NULL,
    lat double precision[] NOT NULL,
    CONSTRAINT home_block_check CHECK ((cardinality(lon) = cardinality(amount))),
    CONSTRAINT home_block_check1 CHECK ((cardinality(lat) = cardinality(amount)))
);
ALTER TABLE ONLY wayout.home_block ALTER COLUMN amount SET STORAGE EXTERNAL;
ALTER TABLE ONLY wayout.home_block ALTER COLUMN lon SET STORAGE EXTERNAL;
ALTER TABLE ONLY wayout.home_block ALTER COLUMN lat SET STORAGE EXTERNAL;
CREATE TABLE wayout.plan (
    id bigint NOT NULL,
    city_id integer NOT NULL,
    snapshot_id bigint NOT NULL,
    name text NOT NULL,
    latest boolean NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    start_plan_id bigint,
    recipe text,
    job bigint,
    summary jsonb NOT NULL,
    mode text GENERATED ALWAYS AS (((summary -> 'settings'::text) ->> 'mode'::text)) STORED NOT NULL,
    exits integer GENERATED ALWAYS AS (((summary -> 'exits'::text))::integer) STORED NOT NULL,
    evacuation_s bigint GENERATED ALWAYS AS (((summary -> 'evacuation_s'::text))::bigint) STORED NOT NULL,
    clear90_s bigint GENERATED ALWAYS AS (((summary -> 'clear90_s'::text))::bigint) STORED NOT NULL,
    lower_bound_s bigint GENERATED ALWAYS AS (((summary -> 'lower_bound_s'::text))::bigint) STORED NOT NULL,
    people_total bigint GENERATED ALWAYS AS (((summary -> 'people_total'::text))::bigint) STORED NOT NULL,
    people_planned bigint GENERATED ALWAYS AS (((summary -> 'people_planned'::text))::bigint) STORED NOT NULL,
    people_unreached bigint GENERATED ALWAYS AS (((summary -> 'people_unreached'::text))::bigint) STORED NOT NULL,
    arrival_s bigint[],
    arrival_people bigint[],
    geom public.geometry(MultiPoint,4326) NOT NULL,
    CONSTRAINT everyone_is_counted CHECK (((people_planned >= 0) AND (people_unreached >= 0) AND (people_total = (people_planned + people_unreached)))),
    CONSTRAINT plan_check CHECK ((cardinality(arrival_people) = cardinality(arrival_s))),
    CONSTRAINT plan_name_check CHECK ((name <> ''::text)),
    CONSTRAINT times_are_in_order CHECK ((((lower_bound_s >= 0) AND (lower_bound_s <= evacuation_s)) AND ((clear90_s >= 0) AND (clear90_s <= evacuation_s))))
);
COMMENT ON TABLE wayout.plan IS 'May change; use the view plans.';
CREATE VIEW wayout.plans AS
 SELECT p.id,
    c.name AS city,
    p.name,
    p.id AS plan_id,
    p.latest,
    p.created_at,
    p.mode,
    (((p.summary -> 'settings'::text) -> 'k'::text))::bigint AS k,
    (((p.summary -> 'settings'::text) -> 'within_s'::text))::bigint AS within_s,
    p.exits,
    p.evacuation_s,
    p.clear90_s,
    p.lower_bound_s,
    ((p.summary -> 'optimal'::text))::boolean AS optimal,
    p.people_total,
    p.people_planned,
    p.people_unreached,
    (p.summary ->> 'population_source'::text) AS population_source,
    ((p.summary -> 'tagged_capacity_share'::text))::double precision AS tagged_capacity_share,
    p.snapshot_id,
    ((p.summary -> 'source'::text) ->> 'sha256'::text) AS source_sha256,
    p.start_plan_id,
    (((p.summary -> 'settings'::text) -> 'seed'::text))::numeric(20,0) AS seed,
    (p.summary ->> 'version'::text) AS version,
    (p.summary -> 'settings'::text) AS settings,
    p.summary,
    p.arrival_s,
    p.arrival_people,
    p.geom
   FROM (wayout.plan p
     JOIN wayout.city c ON ((c.id = p.city_id)));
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
 SELECT plans.id,
    plans.city,
    plans.name,
    plans.plan_id,
    plans.latest,
    plans.created_at,
    plans.mode,
    plans.k,
    plans.within_s,
    plans.exits,
    plans.evacuation_s,
    plans.clear90_s,
    plans.lower_bound_s,
    plans.optimal,
    plans.people_total,
    plans.people_planned,
    plans.people_unreached,
    plans.population_source,
    plans.tagged_capacity_share,
    plans.snapshot_id,
    plans.source_sha256,
    plans.start_plan_id,
    plans.seed,
    plans.version,
    plans.settings,
    plans.summary,
    plans.arrival_s,
    plans.arrival_people,
    plans.geom
   FROM wayout.plans
  WHERE plans.latest;
COMMENT ON VIEW wayout.latest_plans IS 'The current plan of each city and name. The columns are those of plans.';
ALTER TABLE wayout.link ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME wayout.link_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE wayout.node_block (
    snapshot_id bigint NOT NULL,
    block integer NOT NULL,
    osm_node bigint[] NOT NULL,
    lon double precision[] NOT NULL,
    lat double precision[] NOT NULL,
    stops_cars bigint[],
    stops_walkers bigint[],
    CONSTRAINT node_block_check CHECK ((cardinality(lon) = cardinality(osm_node))),
    CONSTRAINT node_block_check1 CHECK ((cardinality(lat) = cardinality(osm_node)))
);
ALTER TABLE ONLY wayout.node_block ALTER COLUMN osm_node SET STORAGE EXTERNAL;
ALTER TABLE ONLY wayout.node_block ALTER COLUMN lon SET STORAGE EXTERNAL;
ALTER TABLE ONLY wayout.node_block ALTER COLUMN lat SET STORAGE EXTERNAL;
CREATE VIEW wayout.plan_bottlenecks AS
 SELECT b.id,
    c.name AS city,
    b.plan_id,
    l.from_node,
    l.to_node,
    b.exit_node,
    l.osm_way,
    l.name,
    l.highway,
    l.length_m,
    l.travel_s,
    l.capacity_pph,
    b.people_here,
    b.people,
    b.clear_s,
    b.max_queue,
    b.delay_person_s,
    b.capacity_source,
    l.geom
   FROM (((wayout.bottleneck b
     JOIN wayout.link l ON ((l.id = b.link_id)))
     JOIN wayout.plan p ON ((p.id = b.plan_id)))
     JOIN wayout.city c ON ((c.id = p.city_id)));
COMMENT ON VIEW wayout.plan_bottlenecks IS 'The routes whose queues cost most.';
COMMENT ON COLUMN wayout.plan_bottlenecks.max_queue IS 'The most people who wait at once.';
COMMENT ON COLUMN wayout.plan_bottlenecks.delay_person_s IS 'All their waiting, added up.';
COMMENT ON COLUMN wayout.plan_bottlenecks.capacity_source IS 'tagged if the capacity follows from OSM tags, assumed if from the profile.';
CREATE VIEW wayout.plan_exits AS
 SELECT e.id,
    c.name AS city,
    e.plan_id,
    e.node,
    e.name,
    e.people,
    e.people_here,
    e.clear_s,
    e.geom
   FROM ((wayout.exit e
     JOIN wayout.plan p ON ((p.id = e.plan_id)))
     JOIN wayout.city c ON ((c.id = p.city_id)));
COMMENT ON VIEW wayout.plan_exits IS 'Where people leave.';
COMMENT ON COLUMN wayout.plan_exits.node IS 'The OSM node.';
COMMENT ON COLUMN wayout.plan_exits.name IS 'The site, or the streets that meet here.';
COMMENT ON COLUMN wayout.plan_exits.people IS 'All who leave here.';
COMMENT ON COLUMN wayout.plan_exits.people_here IS 'Those who start here.';
COMMENT ON COLUMN wayout.plan_exits.clear_s IS 'The second at which the last of them arrives.';
ALTER TABLE wayout.plan ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME wayout.plan_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE VIEW wayout.plan_routes AS
 SELECT r.id,
    c.name AS city,
    r.plan_id,
    l.from_node,
    l.to_node,
    r.exit_node,
    l.osm_way,
    l.name,
    l.highway,
    l.length_m,
    l.travel_s,
    l.capacity_pph,
    r.people_here,
    r.people,
    r.clear_s,
    l.geom
   FROM (((wayout.route r
     JOIN wayout.link l ON ((l.id = r.link_id)))
     JOIN wayout.plan p ON ((p.id = r.plan_id)))
     JOIN wayout.city c ON ((c.id = p.city_id)));
COMMENT ON VIEW wayout.plan_routes IS 'Each node''s "this way out" edge, drawn in the direction of travel.';
COMMENT ON COLUMN wayout.plan_routes.travel_s IS 'Seconds from end to end, without queues.';
COMMENT ON COLUMN wayout.plan_routes.capacity_pph IS 'People an hour.';
COMMENT ON COLUMN wayout.plan_routes.people_here IS 'Those who start at from_node.';
COMMENT ON COLUMN wayout.plan_routes.people IS 'All who use the edge.';
COMMENT ON COLUMN wayout.plan_routes.clear_s IS 'The second at which the last of them reaches to_node; 0 if there are none.';
CREATE TABLE wayout.unreached (
    id bigint NOT NULL,
    plan_id bigint NOT NULL,
    people bigint NOT NULL,
    reason text NOT NULL,
    geom public.geometry(Point,4326) NOT NULL,
    CONSTRAINT unreached_people_check CHECK ((people >= 0))
);
COMMENT ON TABLE wayout.unreached IS 'May change; use the view plan_unreached.';
CREATE VIEW wayout.plan_unreached AS
 SELECT u.id,
    c.name AS city,
    u.plan_id,
    u.people,
    u.reason,
    u.geom
   FROM ((wayout.unreached u
     JOIN wayout.plan p ON ((p.id = u.plan_id)))
     JOIN wayout.city c ON ((c.id = p.city_id)));
COMMENT ON VIEW wayout.plan_unreached IS 'People whom a plan leaves out, and why.';
CREATE TABLE wayout.zone (
    id bigint NOT NULL,
    plan_id bigint NOT NULL,
    exit_node bigint NOT NULL,
    people bigint NOT NULL,
    clear_s bigint NOT NULL,
    geom public.geometry(MultiPolygon,4326) NOT NULL,
    CONSTRAINT zone_clear_s_check CHECK ((clear_s >= 0)),
    CONSTRAINT zone_people_check CHECK ((people >= 0))
);
COMMENT ON TABLE wayout.zone IS 'May change; use the view plan_zones.';
CREATE VIEW wayout.plan_zones AS
 SELECT z.id,
    c.name AS city,
    z.plan_id,
    z.exit_node,
    z.people,
    z.clear_s,
    z.geom
   FROM ((wayout.zone z
     JOIN wayout.plan p ON ((p.id = z.plan_id)))
     JOIN wayout.city c ON ((c.id = p.city_id)));
COMMENT ON VIEW wayout.plan_zones IS 'The catchment of each exit. The zones of one plan do not overlap.';
CREATE TABLE wayout.river_job (
    id bigint NOT NULL,
    state wayout.river_job_state DEFAULT 'available'::wayout.river_job_state NOT NULL,
    attempt smallint DEFAULT 0 NOT NULL,
    max_attempts smallint DEFAULT 25 NOT NULL,
    attempted_at timestamp with time zone,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    finalized_at timestamp with time zone,
    scheduled_at timestamp with time zone DEFAULT now() NOT NULL,
    priority smallint DEFAULT 1 NOT NULL,
    args jsonb NOT NULL,
    attempted_by text[],
    errors jsonb[],
    kind text NOT NULL,
    metadata jsonb DEFAULT '{}'::jsonb NOT NULL,
    queue text DEFAULT 'default'::text NOT NULL,
    tags character varying(255)[] DEFAULT '{}'::character varying[] NOT NULL,
    unique_key bytea,
    unique_states bit(8),
    CONSTRAINT finalized_or_finalized_at_null CHECK ((((finalized_at IS NULL) AND (state <> ALL (ARRAY['cancelled'::wayout.river_job_state, 'completed'::wayout.river_job_state, 'discarded'::wayout.river_job_state]))) OR ((finalized_at IS NOT NULL) AND (state = ANY (ARRAY['cancelled'::wayout.river_job_state, 'completed'::wayout.river_job_state, 'discarded'::wayout.river_job_state]))))),
    CONSTRAINT kind_length CHECK (((char_length(kind) > 0) AND (char_length(kind) < 128))),
    CONSTRAINT max_attempts_is_positive CHECK ((max_attempts > 0)),
    CONSTRAINT priority_in_range CHECK (((priority >= 1) AND (priority <= 4))),
    CONSTRAINT queue_length CHECK (((char_length(queue) > 0) AND (char_length(queue) < 128)))
);
CREATE SEQUENCE wayout.river_job_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE wayout.river_job_id_seq OWNED BY wayout.river_job.id;
CREATE UNLOGGED TABLE wayout.river_leader (
    elected_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    leader_id text NOT NULL,
    name text DEFAULT 'default'::text NOT NULL,
    CONSTRAINT leader_id_length CHECK (((char_length(leader_id) > 0) AND (char_length(leader_id) < 128))),
    CONSTRAINT name_length CHECK ((name = 'default'::text))
);
CREATE TABLE wayout.river_migration (
    line text NOT NULL,
    version bigint NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT line_length CHECK (((char_length(line) > 0) AND (char_length(line) < 128))),
    CONSTRAINT version_gte_1 CHECK ((version >= 1))
);
CREATE TABLE wayout.river_notification (
    id bigint NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    payload text NOT NULL,
    topic text NOT NULL,
    CONSTRAINT topic_length CHECK (((length(topic) > 0) AND (length(topic) < 128)))
);
CREATE SEQUENCE wayout.river_notification_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE wayout.river_notification_id_seq OWNED BY wayout.river_notification.id;
CREATE TABLE wayout.river_queue (
    name text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    metadata jsonb DEFAULT '{}'::jsonb NOT NULL,
    paused_at timestamp with time zone,
    updated_at timestamp with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
CREATE TABLE wayout.snapshot (
    id bigint NOT NULL,
    city_id integer NOT NULL,
    live boolean NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    source_name text NOT NULL,
    source_sha256 text NOT NULL,
    recipe text,
    job bigint,
    population_source text NOT NULL,
    road_length_m double precision NOT NULL,
    warnings text[],
    extent public.geometry(Polygon,4326) NOT NULL,
    CONSTRAINT snapshot_road_length_m_check CHECK ((road_length_m >= (0)::double precision))
);
COMMENT ON TABLE wayout.snapshot IS 'May change; use the view snapshots.';
CREATE TABLE wayout.way (
    id bigint NOT NULL,
    snapshot_id bigint NOT NULL,
    osm_way bigint NOT NULL,
    lanes_forward real NOT NULL,
    lanes_backward real NOT NULL,
    maxspeed_forward real NOT NULL,
    maxspeed_backward real NOT NULL,
    width_m real NOT NULL,
    pavements smallint NOT NULL,
    cars_forward boolean NOT NULL,
    cars_backward boolean NOT NULL,
    walkers_forward boolean NOT NULL,
    walkers_backward boolean NOT NULL,
    bridge boolean NOT NULL,
    tunnel boolean NOT NULL,
    name text NOT NULL,
    highway text NOT NULL,
    from_node integer[] NOT NULL,
    to_node integer[] NOT NULL,
    length_m double precision[] NOT NULL,
    geom public.geometry(MultiLineString,4326) NOT NULL,
    CONSTRAINT way_check CHECK ((cardinality(to_node) = cardinality(from_node))),
    CONSTRAINT way_check1 CHECK ((cardinality(length_m) = cardinality(from_node))),
    CONSTRAINT way_pavements_check CHECK (((pavements >= 0) AND (pavements <= 4)))
)
WITH (toast_tuple_target='8160');
ALTER TABLE ONLY wayout.way ALTER COLUMN snapshot_id SET STATISTICS 1;
COMMENT ON TABLE wayout.way IS 'May change; use the view roads.';
CREATE VIEW wayout.roads AS
 SELECT w.id,
    c.name AS city,
    w.snapshot_id,
    w.osm_way,
    w.name,
    w.highway,
    ( SELECT sum(m.m) AS sum
           FROM unnest(w.length_m) m(m)) AS length_m,
    w.cars_forward,
    w.cars_backward,
    w.walkers_forward,
    w.walkers_backward,
    NULLIF(w.lanes_forward, (0)::double precision) AS lanes_forward,
    NULLIF(w.lanes_backward, (0)::double precision) AS lanes_backward,
    NULLIF(w.maxspeed_forward, (0)::double precision) AS maxspeed_forward,
    NULLIF(w.maxspeed_backward, (0)::double precision) AS maxspeed_backward,
    NULLIF(w.width_m, (0)::double precision) AS width_m,
    (ARRAY['none'::text, 'one'::text, 'both'::text, 'separate'::text])[w.pavements] AS pavements,
    w.bridge,
    w.tunnel,
    w.geom
   FROM ((wayout.way w
     JOIN wayout.snapshot s ON (((s.id = w.snapshot_id) AND s.live)))
     JOIN wayout.city c ON ((c.id = s.city_id)));
COMMENT ON VIEW wayout.roads IS 'The OSM ways of each city''s live snapshot. © OpenStreetMap contributors, ODbL.';
COMMENT ON COLUMN wayout.roads.cars_forward IS 'Whether cars may go in the direction of the line.';
COMMENT ON COLUMN wayout.roads.lanes_forward IS 'NULL if not tagged; 0.5 for one lane that both directions share.';
COMMENT ON COLUMN wayout.roads.maxspeed_forward IS 'In km/h; NULL if not tagged.';
COMMENT ON COLUMN wayout.roads.pavements IS 'none, one, both or separate; NULL if not tagged.';
COMMENT ON COLUMN wayout.roads.geom IS 'One part for each segment between two nodes of the network.';
ALTER TABLE wayout.route ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME wayout.route_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1024
);
CREATE TABLE wayout.run (
    id bigint NOT NULL,
    batch_id bigint NOT NULL,
    parent_id bigint,
    city text NOT NULL,
    kind text NOT NULL,
    name text,
    target text NOT NULL,
    task json,
    status text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    max_attempts integer NOT NULL,
    worker text,
    started_at timestamp with time zone,
    finished_at timestamp with time zone,
    error text,
    snapshot_id bigint,
    plan_id bigint,
    stamp text,
    CONSTRAINT run_check CHECK (((name IS NULL) = (kind = 'ingest'::text))),
    CONSTRAINT run_check1 CHECK (((attempts >= 0) AND (attempts <= max_attempts))),
    CONSTRAINT run_check2 CHECK (((finished_at IS NULL) = (status = ANY (ARRAY['waiting'::text, 'queued'::text, 'running'::text])))),
    CONSTRAINT run_check3 CHECK (((error IS NOT NULL) OR (status <> ALL (ARRAY['failed'::text, 'skipped'::text])))),
    CONSTRAINT run_kind_check CHECK ((kind = ANY (ARRAY['ingest'::text, 'plan'::text, 'export'::text]))),
    CONSTRAINT run_max_attempts_check CHECK ((max_attempts > 0)),
    CONSTRAINT run_status_check CHECK ((status = ANY (ARRAY['waiting'::text, 'queued'::text, 'running'::text, 'done'::text, 'unchanged'::text, 'superseded'::text, 'failed'::text, 'skipped'::text])))
);
ALTER TABLE wayout.run ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME wayout.run_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE VIEW wayout.runs AS
 SELECT r.id,
    r.batch_id,
    b.file,
    r.city,
    r.kind,
    r.name,
    r.status,
    r.attempts,
    r.worker,
    b.created_at AS queued_at,
    r.started_at,
    r.finished_at,
    (EXTRACT(epoch FROM (r.finished_at - r.started_at)))::double precision AS duration_s,
    r.error,
    r.snapshot_id,
    r.plan_id,
    s.extent AS geom
   FROM ((wayout.run r
     JOIN wayout.batch b ON ((b.id = r.batch_id)))
     LEFT JOIN wayout.snapshot s ON ((s.id = r.snapshot_id)));
COMMENT ON VIEW wayout.runs IS 'Each job of each batch.';
COMMENT ON COLUMN wayout.runs.kind IS 'ingest, plan or export.';
COMMENT ON COLUMN wayout.runs.name IS 'The name of the plan; NULL for an ingest.';
COMMENT ON COLUMN wayout.runs.status IS 'At first waiting (for another job), queued or running. In the end done, unchanged (the stored result still holds), superseded (a later batch did it first), failed, or skipped (the job that it waited for failed).';
COMMENT ON COLUMN wayout.runs.worker IS 'The host and process of the last attempt.';
COMMENT ON COLUMN wayout.runs.started_at IS 'When the last attempt began.';
COMMENT ON COLUMN wayout.runs.error IS 'Why it failed or was skipped, or why it is being tried again.';
COMMENT ON COLUMN wayout.runs.plan_id IS 'The plan that it made, found or wrote; NULL once that is pruned.';
COMMENT ON COLUMN wayout.runs.geom IS 'The box around the roads of its snapshot.';
CREATE TABLE wayout.schema_version (
    id integer NOT NULL,
    version_id bigint NOT NULL,
    is_applied boolean NOT NULL,
    tstamp timestamp without time zone DEFAULT now() NOT NULL
);
ALTER TABLE wayout.schema_version ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME wayout.schema_version_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE wayout.site (
    id bigint NOT NULL,
    snapshot_id bigint NOT NULL,
    name text NOT NULL,
    kind text NOT NULL,
    geom public.geometry(Geometry,4326) NOT NULL
);
COMMENT ON TABLE wayout.site IS 'May change. Places from the map that could serve as exits.';
ALTER TABLE wayout.site ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME wayout.site_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
ALTER TABLE wayout.snapshot ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME wayout.snapshot_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE VIEW wayout.snapshots AS
 SELECT s.id,
    c.name AS city,
    s.live,
    s.created_at,
    s.source_name,
    s.source_sha256,
    s.population_source,
    s.road_length_m,
    s.warnings,
    s.extent AS geom
   FROM (wayout.snapshot s
     JOIN wayout.city c ON ((c.id = s.city_id)));
COMMENT ON VIEW wayout.snapshots IS 'Each ingest of a city that has not been pruned.';
COMMENT ON COLUMN wayout.snapshots.live IS 'Whether new plans use this snapshot; true for one of each city.';
COMMENT ON COLUMN wayout.snapshots.source_sha256 IS 'The checksum of the extract.';
COMMENT ON COLUMN wayout.snapshots.geom IS 'The box around the roads.';
ALTER TABLE wayout.unreached ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME wayout.unreached_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
ALTER TABLE wayout.way ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME wayout.way_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1024
);
ALTER TABLE wayout.zone ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME wayout.zone_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
ALTER TABLE ONLY wayout.river_job ALTER COLUMN id SET DEFAULT nextval('wayout.river_job_id_seq'::regclass);
ALTER TABLE ONLY wayout.river_notification ALTER COLUMN id SET DEFAULT nextval('wayout.river_notification_id_seq'::regclass);
INSERT INTO wayout.batch OVERRIDING SYSTEM VALUE VALUES
	(1, '/RECORDED-DIR/cities.yaml', '2026-12-21 16:29:29.808199+00'),
	(2, '/RECORDED-DIR/broken.yaml', '2026-12-21 16:29:30.313708+00'),
	(3, '/RECORDED-DIR/tonight.yaml', '2026-12-21 16:29:30.473329+00');
INSERT INTO wayout.bottleneck OVERRIDING SYSTEM VALUE VALUES
	(1, 2, 9, 2, 450, 300, 825, 300, 91918, 'tagged'),
	(2, 2, 13, 2, 200, 200, 809, 200, 79900, 'assumed'),
	(3, 2, 11, 2, 150, 150, 815, 150, 59925, 'assumed'),
	(4, 2, 15, 8, 100, 100, 549, 100, 26617, 'assumed'),
	(5, 3, 20, 5, 200, 200, 195, 198, 7592, 'tagged'),
	(6, 3, 16, 5, 300, 300, 157, 293, 5620, 'assumed'),
	(7, 3, 19, 5, 150, 150, 176, 148, 4252, 'tagged'),
	(8, 3, 17, 5, 300, 0, 269, 99, 2884, 'assumed'),
	(9, 3, 22, 8, 100, 100, 112, 95, 912, 'assumed'),
	(10, 4, 7, 3, 400, 400, 1220, 400, 239800, 'assumed'),
	(11, 4, 6, 3, 500, 0, 1239, 66, 29008, 'assumed'),
	(12, 4, 8, 3, 100, 100, 315, 100, 14950, 'assumed'),
	(13, 5, 24, 3, 675, 675, 769, 675, 255952, 'tagged'),
	(14, 5, 31, 3, 225, 225, 690, 225, 75825, 'assumed'),
	(15, 6, 32, 3, 450, 300, 516, 300, 77606, 'tagged'),
	(16, 6, 5, 3, 200, 200, 609, 200, 59900, 'assumed'),
	(17, 6, 3, 3, 150, 150, 465, 150, 33675, 'assumed'),
	(18, 6, 8, 3, 100, 100, 315, 100, 14950, 'assumed');
INSERT INTO wayout.city OVERRIDING SYSTEM VALUE VALUES
	(1, 'town'),
	(2, 'centre');
INSERT INTO wayout.exit OVERRIDING SYSTEM VALUE VALUES
	(1, 1, 1, 130, 130, 0, 'Market Street / Weststraße', '0101000020E610000000000000000024400000000000004940'),
	(2, 2, 2, 650, 0, 825, 'Market Street', '0101000020E61000001B2FDD24060124400000000000004940'),
	(3, 2, 8, 500, 400, 570, 'East Street', '0101000020E610000085EB51B81E0524400000000000004940'),
	(4, 3, 5, 650, 0, 269, 'École "du Parc"', '0101000020E61000001B2FDD2406012440E3A59BC420004940'),
	(5, 3, 8, 500, 400, 231, 'East Street', '0101000020E610000085EB51B81E0524400000000000004940'),
	(6, 4, 3, 500, 0, 1239, 'Hill Lane / Market Street / Old Bridge', '0101000020E6100000355EBA490C0224400000000000004940'),
	(7, 5, 3, 900, 0, 779, 'Town Hall', '0101000020E6100000355EBA490C0224400000000000004940'),
	(8, 6, 3, 750, 0, 609, 'Town Hall', '0101000020E6100000355EBA490C0224400000000000004940'),
	(9, 6, 8, 400, 400, 0, 'East Street', '0101000020E610000085EB51B81E0524400000000000004940');
INSERT INTO wayout.home_block VALUES
	(1, 0, '{7152.831420194304}', '{10.00075}', '{50.00035}'),
	(2, 0, '{300,150,200,400,100,30,5}', '{10,10,10.004,10.01,10.008,10,10}', '{50.0001,50.0011,50.0011,50.0001,49.9989,50.0301,50.015}'),
	(3, 0, '{675,225}', '{10,10.008}', '{50.0001,49.9989}');
INSERT INTO wayout.link OVERRIDING SYSTEM VALUE VALUES
	(1, '297e79a2-a647-af3a-6a21-486c2a9938b1', 2, 1, 101, 142.95, 10, 3200, 1, 'Market Street', 'secondary', '0102000020E6100000020000001B2FDD2406012440000000000000494000000000000024400000000000004940'),
	(2, 'c2320f80-fe4d-5bf8-8a65-92b502e0ca5c', 3, 2, 101, 142.95, 10, 3200, 1, 'Market Street', 'secondary', '0102000020E610000002000000355EBA490C02244000000000000049401B2FDD24060124400000000000004940'),
	(3, '6783f1a7-d7b0-4fad-93eb-d47ac2e4d887', 4, 1, 103, 111.2, 16, 1200, 1, 'Weststraße', 'residential', '0102000020E6100000020000000000000000002440E3A59BC42000494000000000000024400000000000004940'),
	(4, 'e87a7b99-26ce-62d7-0ec4-9c2ad11b2765', 5, 2, 104, 111.2, 16, 1200, 1, '', 'residential', '0102000020E6100000020000001B2FDD2406012440E3A59BC4200049401B2FDD24060124400000000000004940'),
	(5, 'f175f9cc-3916-a0c6-93a0-888d86bd8ac0', 6, 3, 105, 111.2, 10, 1200, 1, 'Hill Lane', 'tertiary', '0102000020E610000002000000355EBA490C022440E3A59BC420004940355EBA490C0224400000000000004940'),
	(6, '8a119cc4-666c-7302-4b0a-c1fabbb2f804', 7, 3, 106, 285.9, 19, 1600, 1, 'Old Bridge', 'secondary', '0102000020E6100000020000006ABC7493180424400000000000004940355EBA490C0224400000000000004940'),
	(7, '292f5904-fde6-6995-ba15-a1b767f7905e', 8, 7, 107, 142.95, 21, 1200, 1, 'East Street', 'residential', '0102000020E61000000200000085EB51B81E05244000000000000049406ABC7493180424400000000000004940'),
	(8, 'b7f2be14-28dd-885e-d952-cf728d8bc924', 9, 7, 107, 111.2, 16, 1200, 1, 'East Street', 'residential', '0102000020E6100000020000006ABC7493180424401D5A643BDFFF48406ABC7493180424400000000000004940'),
	(9, '0b3dd92f-c3ac-c79e-20c0-2d412409abfe', 1, 2, 101, 142.95, 10, 2400, 1, 'Market Street', 'secondary', '0102000020E610000002000000000000000000244000000000000049401B2FDD24060124400000000000004940'),
	(10, 'be290889-1902-a3d2-8806-69480b7fafb9', 3, 2, 101, 142.95, 10, 2400, 1, 'Market Street', 'secondary', '0102000020E610000002000000355EBA490C02244000000000000049401B2FDD24060124400000000000004940'),
	(11, '3b920c9c-49d6-e78e-5c73-ed72e1a52d2e', 4, 1, 103, 111.2, 16, 675, 1, 'Weststraße', 'residential', '0102000020E6100000020000000000000000002440E3A59BC42000494000000000000024400000000000004940'),
	(12, '07bc98e5-9ca3-102d-02ed-28ad3642d096', 5, 2, 104, 111.2, 16, 675, 1, '', 'residential', '0102000020E6100000020000001B2FDD2406012440E3A59BC4200049401B2FDD24060124400000000000004940'),
	(13, 'abb2a194-55ef-3d1e-5fb4-0b316ff892b1', 6, 3, 105, 111.2, 10, 900, 1, 'Hill Lane', 'tertiary', '0102000020E610000002000000355EBA490C022440E3A59BC420004940355EBA490C0224400000000000004940'),
	(14, 'bc588887-db88-f504-5f6a-94d8b5903dcc', 7, 8, 107, 142.95, 21, 675, 1, 'East Street', 'residential', '0102000020E6100000020000006ABC749318042440000000000000494085EB51B81E0524400000000000004940'),
	(15, '8aad384d-b392-389d-e3ee-ed22610d56d6', 9, 7, 107, 111.2, 16, 675, 1, 'East Street', 'residential', '0102000020E6100000020000006ABC7493180424401D5A643BDFFF48406ABC7493180424400000000000004940'),
	(16, '482364c6-f7e7-7dc0-5f64-e056030f13ad', 1, 2, 101, 142.95, 119, 28080, 1, 'Market Street', 'secondary', '0102000020E610000002000000000000000000244000000000000049401B2FDD24060124400000000000004940'),
	(17, '5a124476-478e-1129-6f32-7669be6ecce2', 2, 5, 104, 111.2, 93, 18720, 1, '', 'residential', '0102000020E6100000020000001B2FDD240601244000000000000049401B2FDD2406012440E3A59BC420004940'),
	(18, '3a169c00-11be-78de-6257-80416b33533f', 3, 2, 101, 142.95, 119, 28080, 1, 'Market Street', 'secondary', '0102000020E610000002000000355EBA490C02244000000000000049401B2FDD24060124400000000000004940'),
	(19, '8e9a845b-630a-0f2d-4dc2-6b541ac3ebc7', 4, 5, 102, 142.95, 119, 9360, 1, 'Miller''s Row', 'residential', '0102000020E6100000020000000000000000002440E3A59BC4200049401B2FDD2406012440E3A59BC420004940'),
	(20, '11240c5c-b6b5-ab89-9388-1b48774af64c', 6, 5, 102, 142.95, 119, 9360, 1, 'Miller''s Row', 'residential', '0102000020E610000002000000355EBA490C022440E3A59BC4200049401B2FDD2406012440E3A59BC420004940'),
	(21, '45b6588b-7843-c757-ea3e-b54c3fb24062', 7, 8, 107, 142.95, 119, 18720, 1, 'East Street', 'residential', '0102000020E6100000020000006ABC749318042440000000000000494085EB51B81E0524400000000000004940'),
	(22, 'd2b95f48-824e-c3cc-b1ea-894d390713bf', 9, 7, 107, 111.2, 93, 18720, 1, 'East Street', 'residential', '0102000020E6100000020000006ABC7493180424401D5A643BDFFF48406ABC7493180424400000000000004940'),
	(23, '80867e6d-aebd-6255-c6af-6b126f99b71a', 10, 6, 108, 144.67, 121, 7020, 1, '', 'footway', '0102000020E610000002000000508D976E12032440AA60545227004940355EBA490C022440E3A59BC420004940'),
	(24, '5d7bd179-adc1-6698-7e9c-a5c7d9533e5e', 1, 2, 101, 142.95, 10, 3200, 2, 'Market Street', 'secondary', '0102000020E610000002000000000000000000244000000000000049401B2FDD24060124400000000000004940'),
	(25, '7f63cc80-9e70-e8f8-8ab4-9eef1f64679f', 2, 3, 101, 142.95, 10, 3200, 2, 'Market Street', 'secondary', '0102000020E6100000020000001B2FDD24060124400000000000004940355EBA490C0224400000000000004940'),
	(26, '6783f1a7-d7b0-4fad-93eb-d47ac2e4d887', 4, 1, 103, 111.2, 16, 1200, 2, 'Weststraße', 'residential', '0102000020E6100000020000000000000000002440E3A59BC42000494000000000000024400000000000004940'),
	(27, 'e87a7b99-26ce-62d7-0ec4-9c2ad11b2765', 5, 2, 104, 111.2, 16, 1200, 2, '', 'residential', '0102000020E6100000020000001B2FDD2406012440E3A59BC4200049401B2FDD24060124400000000000004940'),
	(28, 'f175f9cc-3916-a0c6-93a0-888d86bd8ac0', 6, 3, 105, 111.2, 10, 1200, 2, 'Hill Lane', 'tertiary', '0102000020E610000002000000355EBA490C022440E3A59BC420004940355EBA490C0224400000000000004940'),
	(29, '8a119cc4-666c-7302-4b0a-c1fabbb2f804', 7, 3, 106, 285.9, 19, 1600, 2, 'Old Bridge', 'secondary', '0102000020E6100000020000006ABC7493180424400000000000004940355EBA490C0224400000000000004940'),
	(30, '292f5904-fde6-6995-ba15-a1b767f7905e', 8, 7, 107, 142.95, 21, 1200, 2, 'East Street', 'residential', '0102000020E61000000200000085EB51B81E05244000000000000049406ABC7493180424400000000000004940'),
	(31, 'b7f2be14-28dd-885e-d952-cf728d8bc924', 9, 7, 107, 111.2, 16, 1200, 2, 'East Street', 'residential', '0102000020E6100000020000006ABC7493180424401D5A643BDFFF48406ABC7493180424400000000000004940'),
	(32, '5d7bd179-adc1-6698-7e9c-a5c7d9533e5e', 1, 2, 101, 142.95, 10, 3200, 1, 'Market Street', 'secondary', '0102000020E610000002000000000000000000244000000000000049401B2FDD24060124400000000000004940'),
	(33, '7f63cc80-9e70-e8f8-8ab4-9eef1f64679f', 2, 3, 101, 142.95, 10, 3200, 1, 'Market Street', 'secondary', '0102000020E6100000020000001B2FDD24060124400000000000004940355EBA490C0224400000000000004940');
INSERT INTO wayout.node_block VALUES
	(1, 0, '{1,2,3,4,5,6,7,8,9,10,11,12}', '{10,10.002,10.004,10,10.002,10.004,10.008,10.01,10.008,10.006,10,10.002}', '{50,50,50,50.001,50.001,50.001,50,50,49.999,50.0012,50.03,50.03}', '{10}', NULL),
	(2, 0, '{1,2,3,4,5,6,7,8,9,10,11,12}', '{10,10.002,10.004,10,10.002,10.004,10.008,10.01,10.008,10.006,10,10.002}', '{50,50,50,50.001,50.001,50.001,50,50,49.999,50.0012,50.03,50.03}', '{10}', NULL),
	(3, 0, '{1,2,3,4,5,6,7,8,9,10}', '{10,10.002,10.004,10,10.002,10.004,10.008,10.01,10.008,10.006}', '{50,50,50,50.001,50.001,50.001,50,50,49.999,50.0012}', '{10}', NULL);
INSERT INTO wayout.plan OVERRIDING SYSTEM VALUE VALUES
	(1, 1, 1, 'estimate', true, '2026-12-21 16:29:29.762282+00', NULL, NULL, NULL, '{"exits": 1, "source": {"name": "town.osm", "sha256": "38be9922fe2ca628d225635a5a41ef88edb44962af0028eeca2745ad879c4599"}, "optimal": true, "version": "dbd84c2", "settings": {"k": 1, "mode": "drive", "seed": 0, "tree": "search", "effort": 10, "solver": "slots", "profile": {"walk": {"level": {"speed_m_s": 1.2, "people_per_m_s": 1.3}, "steps": {"speed_m_s": 0.8, "people_per_m_s": 0.88}, "path_width_m": {"path": 2, "other": 2, "steps": 2, "track": 3, "footway": 2, "service": 3, "corridor": 2, "cycleway": 2, "platform": 2, "bridleway": 2, "pedestrian": 5, "living_street": 4}, "pavement_width_m": {"trunk": 2, "primary": 3, "motorway": 2, "tertiary": 2, "secondary": 3, "trunk_link": 2, "residential": 2, "primary_link": 2, "unclassified": 2, "motorway_link": 2, "tertiary_link": 2, "secondary_link": 2}, "roadside_width_m": 1, "untagged_pavements": 2}, "drive": {"classes": {"other": {"lanes": 1, "speed_kmh": 10, "cars_per_lane_hour": 300}, "track": {"lanes": 0.5, "speed_kmh": 10, "cars_per_lane_hour": 300}, "trunk": {"lanes": 1, "speed_kmh": 85, "cars_per_lane_hour": 2000}, "primary": {"lanes": 1, "speed_kmh": 65, "cars_per_lane_hour": 1500}, "service": {"lanes": 1, "speed_kmh": 15, "cars_per_lane_hour": 600}, "motorway": {"lanes": 2, "speed_kmh": 90, "cars_per_lane_hour": 2000}, "tertiary": {"lanes": 1, "speed_kmh": 40, "cars_per_lane_hour": 600}, "secondary": {"lanes": 1, "speed_kmh": 55, "cars_per_lane_hour": 800}, "trunk_link": {"lanes": 1, "speed_kmh": 40, "cars_per_lane_hour": 1500}, "residential": {"lanes": 1, "speed_kmh": 25, "cars_per_lane_hour": 600}, "primary_link": {"lanes": 1, "speed_kmh": 30, "cars_per_lane_hour": 1500}, "unclassified": {"lanes": 1, "speed_kmh": 25, "cars_per_lane_hour": 600}, "living_street": {"lanes": 1, "speed_kmh": 10, "cars_per_lane_hour": 300}, "motorway_link": {"lanes": 1, "speed_kmh": 45, "cars_per_lane_hour": 1500}, "tertiary_link": {"lanes": 1, "speed_kmh": 20, "cars_per_lane_hour": 600}, "secondary_link": {"lanes": 1, "speed_kmh": 25, "cars_per_lane_hour": 800}}, "people_per_car": 2}, "people": {"per_street_km": 100, "floor_m2_per_person": 55}}, "max_snap_m": 500, "scrap_length_m": 2000, "min_island_people": 50}, "warnings": [], "clear90_s": 0, "attribution": "© OpenStreetMap contributors, ODbL 1.0, https://www.openstreetmap.org/copyright", "mean_trip_s": 0, "evacuation_s": 0, "people_total": 130, "lower_bound_s": 0, "people_planned": 130, "people_unreached": 0, "population_source": "estimate_floor_area", "mean_shortest_trip_s": 0, "tagged_capacity_share": 0.1978}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, '{0}', '{130}', '0104000020E610000001000000010100000000000000000024400000000000004940'),
	(3, 1, 2, 'foot', true, '2026-12-21 16:29:29.937073+00', NULL, '78baa7264d596bc10242b8f941d2f53e6d663b945ca2398f03347a07d5a904b1', 4, '{"exits": 2, "source": {"name": "town.osm", "sha256": "38be9922fe2ca628d225635a5a41ef88edb44962af0028eeca2745ad879c4599"}, "optimal": false, "version": "dbd84c2", "settings": {"mode": "walk", "seed": 0, "tree": "shortest", "effort": 10, "solver": "paper", "profile": {"walk": {"level": {"speed_m_s": 1.2, "people_per_m_s": 1.3}, "steps": {"speed_m_s": 0.8, "people_per_m_s": 0.88}, "path_width_m": {"path": 2, "other": 2, "steps": 2, "track": 3, "footway": 2, "service": 3, "corridor": 2, "cycleway": 2, "platform": 2, "bridleway": 2, "pedestrian": 5, "living_street": 4}, "pavement_width_m": {"trunk": 2, "primary": 3, "motorway": 2, "tertiary": 2, "secondary": 3, "trunk_link": 2, "residential": 2, "primary_link": 2, "unclassified": 2, "motorway_link": 2, "tertiary_link": 2, "secondary_link": 2}, "roadside_width_m": 1, "untagged_pavements": 2}, "drive": {"classes": {"other": {"lanes": 1, "speed_kmh": 10, "cars_per_lane_hour": 300}, "track": {"lanes": 0.5, "speed_kmh": 10, "cars_per_lane_hour": 300}, "trunk": {"lanes": 1, "speed_kmh": 85, "cars_per_lane_hour": 2000}, "primary": {"lanes": 1, "speed_kmh": 65, "cars_per_lane_hour": 1500}, "service": {"lanes": 1, "speed_kmh": 15, "cars_per_lane_hour": 600}, "motorway": {"lanes": 2, "speed_kmh": 90, "cars_per_lane_hour": 2000}, "tertiary": {"lanes": 1, "speed_kmh": 40, "cars_per_lane_hour": 600}, "secondary": {"lanes": 1, "speed_kmh": 55, "cars_per_lane_hour": 800}, "trunk_link": {"lanes": 1, "speed_kmh": 40, "cars_per_lane_hour": 1500}, "residential": {"lanes": 1, "speed_kmh": 25, "cars_per_lane_hour": 600}, "primary_link": {"lanes": 1, "speed_kmh": 30, "cars_per_lane_hour": 1500}, "unclassified": {"lanes": 1, "speed_kmh": 25, "cars_per_lane_hour": 600}, "living_street": {"lanes": 1, "speed_kmh": 10, "cars_per_lane_hour": 300}, "motorway_link": {"lanes": 1, "speed_kmh": 45, "cars_per_lane_hour": 1500}, "tertiary_link": {"lanes": 1, "speed_kmh": 20, "cars_per_lane_hour": 600}, "secondary_link": {"lanes": 1, "speed_kmh": 25, "cars_per_lane_hour": 800}}, "people_per_car": 2}, "people": {"per_street_km": 100, "floor_m2_per_person": 55}}, "within_s": 360, "max_snap_m": 500, "osm_candidates": true, "scrap_length_m": 2000, "min_island_people": 50}, "warnings": [], "clear90_s": 247, "attribution": "© OpenStreetMap contributors, ODbL 1.0, https://www.openstreetmap.org/copyright", "mean_trip_s": 110, "evacuation_s": 269, "oracle_calls": 30, "people_total": 1185, "lower_bound_s": 250, "people_planned": 1150, "nodes_evaluated": 108, "people_unreached": 35, "exits_lower_bound": 2, "population_source": "layer", "mean_shortest_trip_s": 110, "tagged_capacity_share": 0.3506}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, '{0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31,32,33,34,35,36,37,38,39,40,41,42,43,44,45,46,47,48,49,50,51,52,53,54,55,56,57,58,59,60,61,62,63,64,65,66,67,68,69,70,71,72,73,74,75,76,77,78,79,80,81,82,83,84,85,86,87,88,89,90,91,92,93,94,95,96,97,98,99,100,101,102,103,104,105,106,107,108,109,110,111,112,113,114,115,116,117,118,119,120,121,122,123,124,125,126,127,128,129,130,131,132,133,134,135,136,137,138,139,140,141,142,143,144,145,146,147,148,149,150,151,152,153,154,155,156,157,158,159,160,161,162,163,164,165,166,167,168,169,170,171,172,173,174,175,176,177,178,179,180,181,182,183,184,185,186,187,188,189,190,191,192,193,194,195,196,197,198,199,200,201,202,203,204,205,206,207,208,209,210,211,212,213,214,215,216,217,218,219,220,221,222,223,224,225,226,227,228,229,230,231,232,233,234,235,236,237,238,239,240,241,242,243,244,245,246,247,248,249,250,251,252,253,254,255,256,257,258,259,260,261,262,263,264,265,266,267,268,269}', '{400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,400,405,410,415,420,426,431,436,441,446,452,457,462,467,472,478,483,488,493,498,504,509,514,519,524,530,535,540,545,550,556,561,566,571,576,582,587,592,597,602,608,613,618,623,628,634,639,644,649,654,660,665,670,675,680,686,691,696,700,703,706,708,711,713,716,719,721,724,726,729,732,734,737,739,742,745,747,750,750,750,750,750,750,750,750,750,750,750,750,750,750,750,750,750,760,770,781,791,802,812,822,833,843,854,864,874,885,895,906,916,926,937,947,954,959,964,969,974,980,985,990,995,1000,1006,1011,1016,1021,1026,1032,1037,1042,1047,1052,1058,1063,1068,1073,1078,1084,1089,1094,1099,1104,1110,1115,1120,1125,1130,1136,1141,1146,1150}', '0104000020E61000000200000001010000001B2FDD2406012440E3A59BC420004940010100000085EB51B81E0524400000000000004940'),
	(4, 1, 2, 'flood', true, '2026-12-21 16:29:29.980737+00', NULL, 'ae8f16743ffb38fb0d918b38116ae77bd727d1d6e883744b4b1900881dcb9835', 5, '{"exits": 1, "source": {"name": "town.osm", "sha256": "38be9922fe2ca628d225635a5a41ef88edb44962af0028eeca2745ad879c4599"}, "optimal": true, "version": "dbd84c2", "settings": {"mode": "drive", "seed": 0, "tree": "search", "closed": [{"geometry": {"type": "Point", "coordinates": [10.002, 50.0005]}}], "effort": 10, "hazard": [{"geometry": {"type": "Polygon", "coordinates": [[[10.007, 49.99], [10.02, 49.99], [10.02, 50.01], [10.007, 50.01], [10.007, 49.99]]]}}], "solver": "slots", "profile": {"walk": {"level": {"speed_m_s": 1.2, "people_per_m_s": 1.3}, "steps": {"speed_m_s": 0.8, "people_per_m_s": 0.88}, "path_width_m": {"path": 2, "other": 2, "steps": 2, "track": 3, "footway": 2, "service": 3, "corridor": 2, "cycleway": 2, "platform": 2, "bridleway": 2, "pedestrian": 5, "living_street": 4}, "pavement_width_m": {"trunk": 2, "primary": 3, "motorway": 2, "tertiary": 2, "secondary": 3, "trunk_link": 2, "residential": 2, "primary_link": 2, "unclassified": 2, "motorway_link": 2, "tertiary_link": 2, "secondary_link": 2}, "roadside_width_m": 1, "untagged_pavements": 2}, "drive": {"classes": {"other": {"lanes": 1, "speed_kmh": 10, "cars_per_lane_hour": 300}, "track": {"lanes": 0.5, "speed_kmh": 10, "cars_per_lane_hour": 300}, "trunk": {"lanes": 1, "speed_kmh": 85, "cars_per_lane_hour": 2000}, "primary": {"lanes": 1, "speed_kmh": 65, "cars_per_lane_hour": 1500}, "service": {"lanes": 1, "speed_kmh": 15, "cars_per_lane_hour": 600}, "motorway": {"lanes": 2, "speed_kmh": 90, "cars_per_lane_hour": 2000}, "tertiary": {"lanes": 1, "speed_kmh": 40, "cars_per_lane_hour": 600}, "secondary": {"lanes": 1, "speed_kmh": 55, "cars_per_lane_hour": 800}, "trunk_link": {"lanes": 1, "speed_kmh": 40, "cars_per_lane_hour": 1500}, "residential": {"lanes": 1, "speed_kmh": 25, "cars_per_lane_hour": 600}, "primary_link": {"lanes": 1, "speed_kmh": 30, "cars_per_lane_hour": 1500}, "unclassified": {"lanes": 1, "speed_kmh": 25, "cars_per_lane_hour": 600}, "living_street": {"lanes": 1, "speed_kmh": 10, "cars_per_lane_hour": 300}, "motorway_link": {"lanes": 1, "speed_kmh": 45, "cars_per_lane_hour": 1500}, "tertiary_link": {"lanes": 1, "speed_kmh": 20, "cars_per_lane_hour": 600}, "secondary_link": {"lanes": 1, "speed_kmh": 25, "cars_per_lane_hour": 800}}, "people_per_car": 2}, "people": {"per_street_km": 100, "floor_m2_per_person": 55}}, "max_snap_m": 500, "closed_ways": [105], "time_limit_s": 3600, "scrap_length_m": 2000, "min_island_people": 50}, "warnings": [], "clear90_s": 1089, "attribution": "© OpenStreetMap contributors, ODbL 1.0, https://www.openstreetmap.org/copyright", "mean_trip_s": 39, "evacuation_s": 1239, "people_total": 500, "lower_bound_s": 1239, "people_planned": 500, "people_unreached": 0, "population_source": "layer", "mean_shortest_trip_s": 39, "tagged_capacity_share": 0}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, '{0,5,10,15,20,25,30,35,40,45,50,55,60,65,70,75,80,85,90,95,100,105,110,115,120,125,130,135,140,145,150,155,160,165,170,175,180,185,190,195,200,205,210,215,220,225,230,235,240,245,250,255,260,265,270,275,280,285,290,295,300,305,310,315,320,325,330,335,340,345,350,355,360,365,370,375,380,385,390,395,400,405,410,415,420,425,430,435,440,445,450,455,460,465,470,475,480,485,490,495,500,505,510,515,520,525,530,535,540,545,550,555,560,565,570,575,580,585,590,595,600,605,610,615,620,625,630,635,640,645,650,655,660,665,670,675,680,685,690,695,700,705,710,715,720,725,730,735,740,745,750,755,760,765,770,775,780,785,790,795,800,805,810,815,820,825,830,835,840,845,850,855,860,865,870,875,880,885,890,895,900,905,910,915,920,925,930,935,940,945,950,955,960,965,970,975,980,985,990,995,1000,1005,1010,1015,1020,1025,1030,1035,1040,1045,1050,1055,1060,1065,1070,1075,1080,1085,1090,1095,1100,1105,1110,1115,1120,1125,1130,1135,1140,1145,1150,1155,1160,1165,1170,1175,1180,1185,1190,1195,1200,1205,1210,1215,1220,1225,1230,1235,1239}', '{0,0,0,0,0,0,0,0,2,4,6,8,11,13,15,17,19,22,24,26,28,31,33,35,37,39,42,44,46,48,51,53,55,57,59,62,64,66,68,71,73,75,77,79,82,84,86,88,91,93,95,97,99,102,104,106,108,111,113,115,117,119,122,124,126,128,131,133,135,137,139,142,144,146,148,151,153,155,157,159,162,164,166,168,171,173,175,177,179,182,184,186,188,191,193,195,197,199,202,204,206,208,211,213,215,217,219,222,224,226,228,231,233,235,237,239,242,244,246,248,251,253,255,257,259,262,264,266,268,271,273,275,277,279,282,284,286,288,291,293,295,297,299,302,304,306,308,311,313,315,317,319,322,324,326,328,331,333,335,337,339,342,344,346,348,351,353,355,357,359,362,364,366,368,371,373,375,377,379,382,384,386,388,391,393,395,397,398,400,402,403,405,407,408,410,412,413,415,417,418,420,422,423,425,427,428,430,432,433,435,437,438,440,442,443,445,447,448,450,452,453,455,457,458,460,462,463,465,467,468,470,472,473,475,477,478,480,482,483,485,487,488,490,492,493,495,497,498,500}', '0104000020E6100000010000000101000000355EBA490C0224400000000000004940'),
	(5, 2, 3, 'hall', true, '2026-12-21 16:29:30.129808+00', NULL, '55d9557b72fa1a80ca14ce2c47afe1c041c06037eaa8e03474639ea1e3a97ad0', 7, '{"exits": 1, "source": {"name": "town.osm", "sha256": "38be9922fe2ca628d225635a5a41ef88edb44962af0028eeca2745ad879c4599"}, "optimal": true, "version": "dbd84c2", "settings": {"mode": "drive", "seed": 0, "tree": "search", "exits": [{"name": "Town Hall", "geometry": {"type": "Point", "coordinates": [10.004, 49.9999]}}], "effort": 10, "solver": "slots", "profile": {"walk": {"level": {"speed_m_s": 1.2, "people_per_m_s": 1.3}, "steps": {"speed_m_s": 0.8, "people_per_m_s": 0.88}, "path_width_m": {"path": 2, "other": 2, "steps": 2, "track": 3, "footway": 2, "service": 3, "corridor": 2, "cycleway": 2, "platform": 2, "bridleway": 2, "pedestrian": 5, "living_street": 4}, "pavement_width_m": {"trunk": 2, "primary": 3, "motorway": 2, "tertiary": 2, "secondary": 3, "trunk_link": 2, "residential": 2, "primary_link": 2, "unclassified": 2, "motorway_link": 2, "tertiary_link": 2, "secondary_link": 2}, "roadside_width_m": 1, "untagged_pavements": 2}, "drive": {"classes": {"other": {"lanes": 1, "speed_kmh": 10, "cars_per_lane_hour": 300}, "track": {"lanes": 0.5, "speed_kmh": 10, "cars_per_lane_hour": 300}, "trunk": {"lanes": 1, "speed_kmh": 85, "cars_per_lane_hour": 2000}, "primary": {"lanes": 1, "speed_kmh": 65, "cars_per_lane_hour": 1500}, "service": {"lanes": 1, "speed_kmh": 15, "cars_per_lane_hour": 600}, "motorway": {"lanes": 2, "speed_kmh": 90, "cars_per_lane_hour": 2000}, "tertiary": {"lanes": 1, "speed_kmh": 40, "cars_per_lane_hour": 600}, "secondary": {"lanes": 1, "speed_kmh": 55, "cars_per_lane_hour": 800}, "trunk_link": {"lanes": 1, "speed_kmh": 40, "cars_per_lane_hour": 1500}, "residential": {"lanes": 1, "speed_kmh": 25, "cars_per_lane_hour": 600}, "primary_link": {"lanes": 1, "speed_kmh": 30, "cars_per_lane_hour": 1500}, "unclassified": {"lanes": 1, "speed_kmh": 25, "cars_per_lane_hour": 600}, "living_street": {"lanes": 1, "speed_kmh": 10, "cars_per_lane_hour": 300}, "motorway_link": {"lanes": 1, "speed_kmh": 45, "cars_per_lane_hour": 1500}, "tertiary_link": {"lanes": 1, "speed_kmh": 20, "cars_per_lane_hour": 600}, "secondary_link": {"lanes": 1, "speed_kmh": 25, "cars_per_lane_hour": 800}}, "people_per_car": 2}, "people": {"per_street_km": 100, "floor_m2_per_person": 55}}, "max_snap_m": 300, "scrap_length_m": 100, "min_island_people": 10}, "warnings": [], "clear90_s": 686, "attribution": "© OpenStreetMap contributors, ODbL 1.0, https://www.openstreetmap.org/copyright", "mean_trip_s": 23.8, "evacuation_s": 779, "people_total": 900, "lower_bound_s": 779, "people_planned": 900, "people_unreached": 0, "population_source": "total", "mean_shortest_trip_s": 23.8, "tagged_capacity_share": 0.1978}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, '{0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31,32,33,34,35,36,37,38,39,40,41,42,43,44,45,46,47,48,49,50,51,52,53,54,55,56,57,58,59,60,61,62,63,64,65,66,67,68,69,70,71,72,73,74,75,76,77,78,79,80,81,82,83,84,85,86,87,88,89,90,91,92,93,94,95,96,97,98,99,100,101,102,103,104,105,106,107,108,109,110,111,112,113,114,115,116,117,118,119,120,121,122,123,124,125,126,127,128,129,130,131,132,133,134,135,136,137,138,139,140,141,142,143,144,145,146,147,148,149,150,151,152,153,154,155,156,157,158,159,160,161,162,163,164,165,166,167,168,169,170,171,172,173,174,175,176,177,178,179,180,181,182,183,184,185,186,187,188,189,190,191,192,193,194,195,196,197,198,199,200,201,202,203,204,205,206,207,208,209,210,211,212,213,214,215,216,217,218,219,220,221,222,223,224,225,226,227,228,229,230,231,232,233,234,235,236,237,238,239,240,241,242,243,244,245,246,247,248,249,250,251,252,253,254,255,256,257,258,259,260,261,262,263,264,265,266,267,268,269,270,271,272,273,274,275,276,277,278,279,280,281,282,283,284,285,286,287,288,289,290,291,292,293,294,295,296,297,298,299,300,301,302,303,304,305,306,307,308,309,310,311,312,313,314,315,316,317,318,319,320,321,322,323,324,325,326,327,328,329,330,331,332,333,334,335,336,337,338,339,340,341,342,343,344,345,346,347,348,349,350,351,352,353,354,355,356,357,358,359,360,361,362,363,364,365,366,367,368,369,370,371,372,373,374,375,376,377,378,379,380,381,382,383,384,385,386,387,388,389,390,391,392,393,394,395,396,397,398,399,400,401,402,403,404,405,406,407,408,409,410,411,412,413,414,415,416,417,418,419,420,421,422,423,424,425,426,427,428,429,430,431,432,433,434,435,436,437,438,439,440,441,442,443,444,445,446,447,448,449,450,451,452,453,454,455,456,457,458,459,460,461,462,463,464,465,466,467,468,469,470,471,472,473,474,475,476,477,478,479,480,481,482,483,484,485,486,487,488,489,490,491,492,493,494,495,496,497,498,499,500,501,502,503,504,505,506,507,508,509,510,511,512,513,514,515,516,517,518,519,520,521,522,523,524,525,526,527,528,529,530,531,532,533,534,535,536,537,538,539,540,541,542,543,544,545,546,547,548,549,550,551,552,553,554,555,556,557,558,559,560,561,562,563,564,565,566,567,568,569,570,571,572,573,574,575,576,577,578,579,580,581,582,583,584,585,586,587,588,589,590,591,592,593,594,595,596,597,598,599,600,601,602,603,604,605,606,607,608,609,610,611,612,613,614,615,616,617,618,619,620,621,622,623,624,625,626,627,628,629,630,631,632,633,634,635,636,637,638,639,640,641,642,643,644,645,646,647,648,649,650,651,652,653,654,655,656,657,658,659,660,661,662,663,664,665,666,667,668,669,670,671,672,673,674,675,676,677,678,679,680,681,682,683,684,685,686,687,688,689,690,691,692,693,694,695,696,697,698,699,700,701,702,703,704,705,706,707,708,709,710,711,712,713,714,715,716,717,718,719,720,721,722,723,724,725,726,727,728,729,730,731,732,733,734,735,736,737,738,739,740,741,742,743,744,745,746,747,748,749,750,751,752,753,754,755,756,757,758,759,760,761,762,763,764,765,766,767,768,769,770,771,772,773,774,775,776,777,778,779}', '{0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1,2,3,4,5,6,7,8,8,9,10,11,12,13,14,15,17,18,19,20,21,23,24,25,26,28,29,30,31,32,34,35,36,37,39,40,41,42,43,45,46,47,48,50,51,52,53,54,56,57,58,59,61,62,63,64,65,67,68,69,70,72,73,74,75,76,78,79,80,81,83,84,85,86,87,89,90,91,92,94,95,96,97,98,100,101,102,103,105,106,107,108,109,111,112,113,114,116,117,118,119,120,122,123,124,125,127,128,129,130,131,133,134,135,136,138,139,140,141,142,144,145,146,147,149,150,151,152,153,155,156,157,158,160,161,162,163,164,166,167,168,169,171,172,173,174,175,177,178,179,180,182,183,184,185,186,188,189,190,191,193,194,195,196,197,199,200,201,202,204,205,206,207,208,210,211,212,213,215,216,217,218,219,221,222,223,224,226,227,228,229,230,232,233,234,235,237,238,239,240,241,243,244,245,246,248,249,250,251,252,254,255,256,257,259,260,261,262,263,265,266,267,268,270,271,272,273,274,276,277,278,279,281,282,283,284,285,287,288,289,290,292,293,294,295,296,298,299,300,301,303,304,305,306,307,309,310,311,312,314,315,316,317,318,320,321,322,323,325,326,327,328,329,331,332,333,334,336,337,338,339,340,342,343,344,345,347,348,349,350,351,353,354,355,356,358,359,360,361,362,364,365,366,367,369,370,371,372,373,375,376,377,378,380,381,382,383,384,386,387,388,389,391,392,393,394,395,397,398,399,400,402,403,404,405,406,408,409,410,411,413,414,415,416,417,419,420,421,422,424,425,426,427,428,430,431,432,433,435,436,437,438,439,441,442,443,444,446,447,448,449,450,452,453,454,455,457,458,459,460,461,463,464,465,466,468,469,470,471,472,474,475,476,477,479,480,481,482,483,485,486,487,488,490,491,492,493,494,496,497,498,499,501,502,503,504,505,507,508,509,510,512,513,514,515,516,518,519,520,521,523,524,525,526,527,529,530,531,532,534,535,536,537,538,540,541,542,543,545,546,547,548,549,551,552,553,554,556,557,558,559,560,562,563,564,565,567,568,569,570,571,573,574,575,576,578,579,580,581,582,584,585,586,587,589,590,591,592,593,595,596,597,598,600,601,602,603,604,606,607,608,609,611,612,613,614,615,617,618,619,620,622,623,624,625,626,628,629,630,631,633,634,635,636,637,639,640,641,642,644,645,646,647,648,650,651,652,653,655,656,657,658,659,661,662,663,664,666,667,668,669,670,672,673,674,675,677,678,679,680,681,683,684,685,686,688,689,690,691,692,694,695,696,697,699,700,701,702,703,705,706,707,708,710,711,712,713,714,716,717,718,719,721,722,723,724,725,727,728,729,730,732,733,734,735,736,738,739,740,741,743,744,745,746,747,749,750,751,752,754,755,756,757,758,760,761,762,763,765,766,767,768,769,771,772,773,774,776,777,778,779,780,782,783,784,785,787,788,789,790,791,793,794,795,796,798,799,800,801,802,804,805,806,807,809,810,811,812,813,815,816,817,818,820,821,822,823,824,826,827,828,829,831,832,833,834,835,837,838,839,840,841,841,842,843,844,845,846,847,848,849,849,850,851,852,853,854,855,856,857,857,858,859,860,861,862,863,864,865,865,866,867,868,869,870,871,872,873,873,874,875,876,877,878,879,880,881,881,882,883,884,885,886,887,888,889,889,890,891,892,893,894,895,896,897,897,898,899,900}', '0104000020E6100000010000000101000000355EBA490C0224400000000000004940'),
	(2, 1, 2, 'cars', false, '2026-12-21 16:29:29.904783+00', NULL, '900e1a005fb532a12927679adb31eb7f0b661b62a1b705bd234a289591b0afd9', 2, '{"exits": 2, "source": {"name": "town.osm", "sha256": "38be9922fe2ca628d225635a5a41ef88edb44962af0028eeca2745ad879c4599"}, "optimal": false, "version": "dbd84c2", "settings": {"k": 2, "mode": "drive", "seed": 7, "tree": "search", "effort": 1, "solver": "slots", "profile": {"walk": {"level": {"speed_m_s": 1.2, "people_per_m_s": 1.3}, "steps": {"speed_m_s": 0.8, "people_per_m_s": 0.88}, "path_width_m": {"path": 2, "other": 2, "steps": 2, "track": 3, "footway": 2, "service": 3, "corridor": 2, "cycleway": 2, "platform": 2, "bridleway": 2, "pedestrian": 5, "living_street": 4}, "pavement_width_m": {"trunk": 2, "primary": 3, "motorway": 2, "tertiary": 2, "secondary": 3, "trunk_link": 2, "residential": 2, "primary_link": 2, "unclassified": 2, "motorway_link": 2, "tertiary_link": 2, "secondary_link": 2}, "roadside_width_m": 1, "untagged_pavements": 2}, "drive": {"classes": {"other": {"lanes": 1, "speed_kmh": 10, "cars_per_lane_hour": 300}, "track": {"lanes": 0.5, "speed_kmh": 10, "cars_per_lane_hour": 300}, "trunk": {"lanes": 1, "speed_kmh": 85, "cars_per_lane_hour": 2000}, "primary": {"lanes": 1, "speed_kmh": 65, "cars_per_lane_hour": 1500}, "service": {"lanes": 1, "speed_kmh": 15, "cars_per_lane_hour": 600}, "motorway": {"lanes": 2, "speed_kmh": 90, "cars_per_lane_hour": 2000}, "tertiary": {"lanes": 1, "speed_kmh": 40, "cars_per_lane_hour": 600}, "secondary": {"lanes": 1, "speed_kmh": 55, "cars_per_lane_hour": 800}, "trunk_link": {"lanes": 1, "speed_kmh": 40, "cars_per_lane_hour": 1500}, "residential": {"lanes": 1, "speed_kmh": 25, "cars_per_lane_hour": 450}, "primary_link": {"lanes": 1, "speed_kmh": 30, "cars_per_lane_hour": 1500}, "unclassified": {"lanes": 1, "speed_kmh": 25, "cars_per_lane_hour": 600}, "living_street": {"lanes": 1, "speed_kmh": 10, "cars_per_lane_hour": 300}, "motorway_link": {"lanes": 1, "speed_kmh": 45, "cars_per_lane_hour": 1500}, "tertiary_link": {"lanes": 1, "speed_kmh": 20, "cars_per_lane_hour": 600}, "secondary_link": {"lanes": 1, "speed_kmh": 25, "cars_per_lane_hour": 800}}, "people_per_car": 1.5}, "people": {"per_street_km": 100, "floor_m2_per_person": 55}}, "max_snap_m": 500, "scrap_length_m": 2000, "min_island_people": 50}, "warnings": [], "clear90_s": 596, "attribution": "© OpenStreetMap contributors, ODbL 1.0, https://www.openstreetmap.org/copyright", "mean_trip_s": 12.7, "evacuation_s": 825, "people_total": 1185, "lower_bound_s": 820, "people_planned": 1150, "people_unreached": 35, "population_source": "layer", "mean_shortest_trip_s": 12.7, "tagged_capacity_share": 0.1978}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, '{0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31,32,33,34,35,36,37,38,39,40,41,42,43,44,45,46,47,48,49,50,51,52,53,54,55,56,57,58,59,60,61,62,63,64,65,66,67,68,69,70,71,72,73,74,75,76,77,78,79,80,81,82,83,84,85,86,87,88,89,90,91,92,93,94,95,96,97,98,99,100,101,102,103,104,105,106,107,108,109,110,111,112,113,114,115,116,117,118,119,120,121,122,123,124,125,126,127,128,129,130,131,132,133,134,135,136,137,138,139,140,141,142,143,144,145,146,147,148,149,150,151,152,153,154,155,156,157,158,159,160,161,162,163,164,165,166,167,168,169,170,171,172,173,174,175,176,177,178,179,180,181,182,183,184,185,186,187,188,189,190,191,192,193,194,195,196,197,198,199,200,201,202,203,204,205,206,207,208,209,210,211,212,213,214,215,216,217,218,219,220,221,222,223,224,225,226,227,228,229,230,231,232,233,234,235,236,237,238,239,240,241,242,243,244,245,246,247,248,249,250,251,252,253,254,255,256,257,258,259,260,261,262,263,264,265,266,267,268,269,270,271,272,273,274,275,276,277,278,279,280,281,282,283,284,285,286,287,288,289,290,291,292,293,294,295,296,297,298,299,300,301,302,303,304,305,306,307,308,309,310,311,312,313,314,315,316,317,318,319,320,321,322,323,324,325,326,327,328,329,330,331,332,333,334,335,336,337,338,339,340,341,342,343,344,345,346,347,348,349,350,351,352,353,354,355,356,357,358,359,360,361,362,363,364,365,366,367,368,369,370,371,372,373,374,375,376,377,378,379,380,381,382,383,384,385,386,387,388,389,390,391,392,393,394,395,396,397,398,399,400,401,402,403,404,405,406,407,408,409,410,411,412,413,414,415,416,417,418,419,420,421,422,423,424,425,426,427,428,429,430,431,432,433,434,435,436,437,438,439,440,441,442,443,444,445,446,447,448,449,450,451,452,453,454,455,456,457,458,459,460,461,462,463,464,465,466,467,468,469,470,471,472,473,474,475,476,477,478,479,480,481,482,483,484,485,486,487,488,489,490,491,492,493,494,495,496,497,498,499,500,501,502,503,504,505,506,507,508,509,510,511,512,513,514,515,516,517,518,519,520,521,522,523,524,525,526,527,528,529,530,531,532,533,534,535,536,537,538,539,540,541,542,543,544,545,546,547,548,549,550,551,552,553,554,555,556,557,558,559,560,561,562,563,564,565,566,567,568,569,570,571,572,573,574,575,576,577,578,579,580,581,582,583,584,585,586,587,588,589,590,591,592,593,594,595,596,597,598,599,600,601,602,603,604,605,606,607,608,609,610,611,612,613,614,615,616,617,618,619,620,621,622,623,624,625,626,627,628,629,630,631,632,633,634,635,636,637,638,639,640,641,642,643,644,645,646,647,648,649,650,651,652,653,654,655,656,657,658,659,660,661,662,663,664,665,666,667,668,669,670,671,672,673,674,675,676,677,678,679,680,681,682,683,684,685,686,687,688,689,690,691,692,693,694,695,696,697,698,699,700,701,702,703,704,705,706,707,708,709,710,711,712,713,714,715,716,717,718,719,720,721,722,723,724,725,726,727,728,729,730,731,732,733,734,735,736,737,738,739,740,741,742,743,744,745,746,747,748,749,750,751,752,753,754,755,756,757,758,759,760,761,762,763,764,765,766,767,768,769,770,771,772,773,774,775,776,777,778,779,780,781,782,783,784,785,786,787,788,789,790,791,792,793,794,795,796,797,798,799,800,801,802,803,804,805,806,807,808,809,810,811,812,813,814,815,816,817,818,819,820,821,822,823,824,825}', '{400,400,400,400,400,400,400,400,400,400,400,401,402,402,403,404,404,405,406,406,407,408,409,410,411,412,413,414,414,415,416,417,418,419,420,421,422,423,424,425,426,427,428,429,431,432,433,434,435,436,437,438,439,441,442,443,444,445,446,447,448,449,450,452,453,454,455,456,457,458,459,460,462,463,464,465,466,467,468,469,470,471,473,474,475,476,477,478,479,480,481,482,484,485,486,487,488,489,490,491,492,494,495,496,497,498,499,500,501,502,503,505,506,507,508,509,510,511,512,513,515,516,517,518,519,520,521,522,523,524,526,527,528,529,530,531,532,533,534,535,537,538,539,540,541,542,543,544,545,547,548,549,550,551,552,553,554,555,556,558,559,560,561,562,563,564,565,566,568,569,570,571,572,573,574,575,576,577,579,580,581,582,583,584,585,586,587,588,590,591,592,593,594,595,596,597,598,600,601,602,603,604,605,606,607,608,609,611,612,613,614,615,616,617,618,619,621,622,623,624,625,626,627,628,629,630,632,633,634,635,636,637,638,639,640,641,643,644,645,646,647,648,649,650,651,653,654,655,656,657,658,659,660,661,662,664,665,666,667,668,669,670,671,672,674,675,676,677,678,679,680,681,682,683,685,686,687,688,689,690,691,692,693,694,696,697,698,699,700,701,702,703,704,706,707,708,709,710,711,712,713,714,715,717,718,719,720,721,722,723,724,725,727,728,729,730,731,732,733,734,735,736,738,739,740,741,742,743,744,745,746,747,749,750,751,752,753,754,755,756,757,759,760,761,762,763,764,765,766,767,768,770,771,772,773,774,775,776,777,778,780,781,782,783,784,785,786,787,788,789,791,792,793,794,795,796,797,798,799,800,802,803,804,805,806,807,808,809,810,812,813,814,815,816,817,818,819,820,821,823,824,825,826,827,828,829,830,831,833,834,835,836,837,838,839,840,841,842,844,845,846,847,848,849,850,851,852,853,855,856,857,858,859,860,861,862,863,865,866,867,868,869,870,871,872,873,874,876,877,878,879,880,881,882,883,884,886,887,888,889,890,891,892,893,894,895,897,898,899,900,901,902,903,904,905,906,908,909,910,911,912,913,914,915,916,918,919,920,921,922,923,924,925,926,927,929,930,931,932,933,934,935,936,937,939,940,941,942,943,944,945,946,947,948,950,951,952,953,954,955,956,957,958,959,961,962,963,964,965,966,967,968,969,971,972,973,974,975,976,977,978,979,980,982,983,984,985,986,987,988,989,990,992,993,994,995,996,997,998,999,1000,1001,1003,1004,1005,1006,1007,1008,1009,1010,1011,1012,1013,1014,1015,1016,1017,1018,1019,1020,1020,1021,1022,1023,1024,1025,1026,1027,1028,1029,1030,1031,1031,1032,1033,1034,1035,1036,1037,1038,1039,1040,1041,1042,1042,1043,1044,1045,1046,1047,1048,1049,1050,1051,1052,1053,1053,1054,1055,1056,1057,1058,1059,1060,1061,1062,1063,1064,1064,1065,1066,1066,1067,1067,1067,1068,1068,1069,1069,1070,1070,1071,1071,1071,1072,1072,1073,1073,1074,1074,1074,1075,1075,1076,1076,1077,1077,1078,1078,1078,1079,1079,1080,1080,1081,1081,1081,1082,1082,1083,1083,1084,1084,1085,1085,1085,1086,1086,1087,1087,1088,1088,1088,1089,1089,1090,1090,1091,1091,1092,1092,1092,1093,1093,1094,1094,1095,1095,1095,1096,1096,1097,1097,1098,1098,1099,1099,1099,1100,1100,1101,1101,1102,1102,1102,1103,1103,1104,1104,1105,1105,1106,1106,1106,1107,1107,1108,1108,1109,1109,1109,1110,1110,1111,1111,1112,1112,1113,1113,1113,1114,1114,1115,1115,1116,1116,1116,1117,1117,1118,1118,1119,1119,1120,1120,1120,1121,1121,1122,1122,1123,1123,1123,1124,1124,1125,1125,1126,1126,1127,1127,1127,1128,1128,1129,1129,1130,1130,1130,1131,1131,1132,1132,1133,1133,1134,1134,1134,1135,1135,1136,1136,1137,1137,1137,1138,1138,1139,1139,1140,1140,1141,1141,1141,1142,1142,1143,1143,1144,1144,1144,1145,1145,1146,1146,1147,1147,1148,1148,1148,1149,1149,1149,1149,1149,1150}', '0104000020E61000000200000001010000001B2FDD24060124400000000000004940010100000085EB51B81E0524400000000000004940'),
	(6, 1, 2, 'cars', true, '2026-12-21 16:29:30.285008+00', 1, NULL, NULL, '{"exits": 2, "source": {"name": "town.osm", "sha256": "38be9922fe2ca628d225635a5a41ef88edb44962af0028eeca2745ad879c4599"}, "optimal": true, "version": "dbd84c2", "settings": {"k": 1, "mode": "drive", "seed": 0, "tree": "search", "exits": [{"name": "Town Hall", "geometry": {"type": "Point", "coordinates": [10.004, 49.9999]}}], "effort": 1, "solver": "slots", "profile": {"walk": {"level": {"speed_m_s": 1.2, "people_per_m_s": 1.3}, "steps": {"speed_m_s": 0.8, "people_per_m_s": 0.88}, "path_width_m": {"path": 2, "other": 2, "steps": 2, "track": 3, "footway": 2, "service": 3, "corridor": 2, "cycleway": 2, "platform": 2, "bridleway": 2, "pedestrian": 5, "living_street": 4}, "pavement_width_m": {"trunk": 2, "primary": 3, "motorway": 2, "tertiary": 2, "secondary": 3, "trunk_link": 2, "residential": 2, "primary_link": 2, "unclassified": 2, "motorway_link": 2, "tertiary_link": 2, "secondary_link": 2}, "roadside_width_m": 1, "untagged_pavements": 2}, "drive": {"classes": {"other": {"lanes": 1, "speed_kmh": 10, "cars_per_lane_hour": 300}, "track": {"lanes": 0.5, "speed_kmh": 10, "cars_per_lane_hour": 300}, "trunk": {"lanes": 1, "speed_kmh": 85, "cars_per_lane_hour": 2000}, "primary": {"lanes": 1, "speed_kmh": 65, "cars_per_lane_hour": 1500}, "service": {"lanes": 1, "speed_kmh": 15, "cars_per_lane_hour": 600}, "motorway": {"lanes": 2, "speed_kmh": 90, "cars_per_lane_hour": 2000}, "tertiary": {"lanes": 1, "speed_kmh": 40, "cars_per_lane_hour": 600}, "secondary": {"lanes": 1, "speed_kmh": 55, "cars_per_lane_hour": 800}, "trunk_link": {"lanes": 1, "speed_kmh": 40, "cars_per_lane_hour": 1500}, "residential": {"lanes": 1, "speed_kmh": 25, "cars_per_lane_hour": 600}, "primary_link": {"lanes": 1, "speed_kmh": 30, "cars_per_lane_hour": 1500}, "unclassified": {"lanes": 1, "speed_kmh": 25, "cars_per_lane_hour": 600}, "living_street": {"lanes": 1, "speed_kmh": 10, "cars_per_lane_hour": 300}, "motorway_link": {"lanes": 1, "speed_kmh": 45, "cars_per_lane_hour": 1500}, "tertiary_link": {"lanes": 1, "speed_kmh": 20, "cars_per_lane_hour": 600}, "secondary_link": {"lanes": 1, "speed_kmh": 25, "cars_per_lane_hour": 800}}, "people_per_car": 2}, "people": {"per_street_km": 100, "floor_m2_per_person": 55}}, "max_snap_m": 500, "scrap_length_m": 2000, "min_island_people": 50}, "warnings": [], "clear90_s": 454, "attribution": "© OpenStreetMap contributors, ODbL 1.0, https://www.openstreetmap.org/copyright", "mean_trip_s": 14.7, "evacuation_s": 609, "people_total": 1185, "lower_bound_s": 609, "people_planned": 1150, "people_unreached": 35, "population_source": "layer", "mean_shortest_trip_s": 14.7, "tagged_capacity_share": 0.1978}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, '{0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31,32,33,34,35,36,37,38,39,40,41,42,43,44,45,46,47,48,49,50,51,52,53,54,55,56,57,58,59,60,61,62,63,64,65,66,67,68,69,70,71,72,73,74,75,76,77,78,79,80,81,82,83,84,85,86,87,88,89,90,91,92,93,94,95,96,97,98,99,100,101,102,103,104,105,106,107,108,109,110,111,112,113,114,115,116,117,118,119,120,121,122,123,124,125,126,127,128,129,130,131,132,133,134,135,136,137,138,139,140,141,142,143,144,145,146,147,148,149,150,151,152,153,154,155,156,157,158,159,160,161,162,163,164,165,166,167,168,169,170,171,172,173,174,175,176,177,178,179,180,181,182,183,184,185,186,187,188,189,190,191,192,193,194,195,196,197,198,199,200,201,202,203,204,205,206,207,208,209,210,211,212,213,214,215,216,217,218,219,220,221,222,223,224,225,226,227,228,229,230,231,232,233,234,235,236,237,238,239,240,241,242,243,244,245,246,247,248,249,250,251,252,253,254,255,256,257,258,259,260,261,262,263,264,265,266,267,268,269,270,271,272,273,274,275,276,277,278,279,280,281,282,283,284,285,286,287,288,289,290,291,292,293,294,295,296,297,298,299,300,301,302,303,304,305,306,307,308,309,310,311,312,313,314,315,316,317,318,319,320,321,322,323,324,325,326,327,328,329,330,331,332,333,334,335,336,337,338,339,340,341,342,343,344,345,346,347,348,349,350,351,352,353,354,355,356,357,358,359,360,361,362,363,364,365,366,367,368,369,370,371,372,373,374,375,376,377,378,379,380,381,382,383,384,385,386,387,388,389,390,391,392,393,394,395,396,397,398,399,400,401,402,403,404,405,406,407,408,409,410,411,412,413,414,415,416,417,418,419,420,421,422,423,424,425,426,427,428,429,430,431,432,433,434,435,436,437,438,439,440,441,442,443,444,445,446,447,448,449,450,451,452,453,454,455,456,457,458,459,460,461,462,463,464,465,466,467,468,469,470,471,472,473,474,475,476,477,478,479,480,481,482,483,484,485,486,487,488,489,490,491,492,493,494,495,496,497,498,499,500,501,502,503,504,505,506,507,508,509,510,511,512,513,514,515,516,517,518,519,520,521,522,523,524,525,526,527,528,529,530,531,532,533,534,535,536,537,538,539,540,541,542,543,544,545,546,547,548,549,550,551,552,553,554,555,556,557,558,559,560,561,562,563,564,565,566,567,568,569,570,571,572,573,574,575,576,577,578,579,580,581,582,583,584,585,586,587,588,589,590,591,592,593,594,595,596,597,598,599,600,601,602,603,604,605,606,607,608,609}', '{400,400,400,400,400,400,400,400,400,400,400,400,401,401,401,402,402,402,403,403,404,405,407,408,409,410,411,413,414,415,416,418,419,420,421,423,424,426,427,429,431,432,434,435,437,438,440,441,443,445,446,448,449,451,452,454,455,457,459,460,462,463,465,466,468,469,471,473,474,476,477,479,480,482,483,485,487,488,490,491,493,494,496,497,499,501,502,504,505,507,508,510,511,513,515,516,518,519,521,522,524,525,527,529,530,532,533,535,536,538,539,541,543,544,546,547,549,550,552,553,555,557,558,560,561,563,564,566,567,569,571,572,574,575,577,578,580,581,583,585,586,588,589,591,592,594,595,597,599,600,602,603,605,606,608,609,611,613,614,616,617,619,620,622,623,625,627,628,630,631,633,634,636,637,639,641,642,644,645,647,648,650,651,653,655,656,658,659,661,662,664,665,667,669,670,672,673,675,676,678,679,681,683,684,686,687,689,690,692,693,695,697,698,700,701,703,704,706,707,709,711,712,714,715,717,718,720,721,723,725,726,728,729,731,732,734,735,737,739,740,742,743,745,746,748,749,751,753,754,756,757,759,760,762,763,765,767,768,770,771,773,774,776,777,779,781,782,784,785,787,788,790,791,793,795,796,798,799,801,802,804,805,807,809,810,812,813,815,816,818,819,821,823,824,826,827,829,830,832,833,835,837,838,840,841,843,844,846,847,849,851,852,854,855,857,858,860,861,863,865,866,868,869,871,872,874,875,877,879,880,882,883,885,886,888,889,890,892,893,894,895,896,898,899,900,901,903,904,905,906,907,909,910,911,912,914,915,916,917,918,920,921,922,923,925,926,927,928,929,931,932,933,934,936,937,938,939,940,942,943,944,945,947,948,949,950,951,953,954,955,956,958,959,960,961,962,964,965,966,967,969,970,971,972,973,975,976,977,978,980,981,982,983,984,986,987,988,989,991,992,993,994,995,997,998,999,1000,1002,1003,1004,1005,1006,1008,1009,1010,1011,1013,1014,1015,1016,1017,1019,1020,1021,1022,1024,1025,1026,1027,1028,1030,1031,1032,1033,1035,1036,1037,1038,1039,1041,1042,1043,1044,1046,1047,1048,1049,1050,1052,1053,1054,1055,1057,1058,1059,1060,1061,1063,1064,1065,1066,1068,1069,1070,1071,1072,1074,1075,1076,1077,1079,1080,1081,1082,1083,1085,1086,1087,1088,1090,1091,1092,1093,1094,1096,1097,1098,1099,1101,1102,1103,1104,1105,1107,1108,1109,1110,1112,1113,1114,1115,1116,1118,1119,1120,1121,1122,1122,1123,1123,1123,1124,1124,1124,1125,1125,1125,1126,1126,1126,1127,1127,1127,1128,1128,1128,1129,1129,1129,1130,1130,1130,1131,1131,1131,1132,1132,1132,1133,1133,1133,1134,1134,1134,1135,1135,1135,1136,1136,1136,1137,1137,1137,1138,1138,1138,1139,1139,1139,1140,1140,1140,1141,1141,1141,1142,1142,1142,1143,1143,1143,1144,1144,1144,1145,1145,1145,1146,1146,1146,1147,1147,1147,1148,1148,1148,1149,1149,1149,1150}', '0104000020E6100000020000000101000000355EBA490C0224400000000000004940010100000085EB51B81E0524400000000000004940');
INSERT INTO wayout.river_job VALUES
	(1, 'completed', 1, 30000, '2026-12-21 16:29:29.832627+00', '2026-12-21 16:29:29.815138+00', '2026-12-21 16:29:29.869867+00', '2026-12-21 16:29:29.815138+00', 2, '{"run": 1}', '{RECORDED-HOST_2026_12_21T16_29_29_819095}', NULL, 'run', '{}', 'default', '{}', NULL, NULL),
	(3, 'completed', 1, 30000, '2026-12-21 16:29:29.870548+00', '2026-12-21 16:29:29.864616+00', '2026-12-21 16:29:29.924829+00', '2026-12-21 16:29:29.864616+00', 1, '{"run": 2}', '{RECORDED-HOST_2026_12_21T16_29_29_819095}', NULL, 'run', '{}', 'default', '{}', NULL, NULL),
	(4, 'completed', 1, 30000, '2026-12-21 16:29:29.931156+00', '2026-12-21 16:29:29.864616+00', '2026-12-21 16:29:29.943148+00', '2026-12-21 16:29:29.864616+00', 1, '{"run": 4}', '{RECORDED-HOST_2026_12_21T16_29_29_819095}', NULL, 'run', '{}', 'default', '{}', NULL, NULL),
	(5, 'completed', 1, 30000, '2026-12-21 16:29:29.945407+00', '2026-12-21 16:29:29.864616+00', '2026-12-21 16:29:29.990181+00', '2026-12-21 16:29:29.864616+00', 1, '{"run": 5}', '{RECORDED-HOST_2026_12_21T16_29_29_819095}', NULL, 'run', '{}', 'default', '{}', NULL, NULL),
	(6, 'completed', 1, 30000, '2026-12-21 16:29:29.99198+00', '2026-12-21 16:29:29.922496+00', '2026-12-21 16:29:30.048687+00', '2026-12-21 16:29:29.922496+00', 1, '{"run": 3}', '{RECORDED-HOST_2026_12_21T16_29_29_819095}', NULL, 'run', '{}', 'default', '{}', NULL, NULL),
	(2, 'completed', 1, 30000, '2026-12-21 16:29:30.05064+00', '2026-12-21 16:29:29.815138+00', '2026-12-21 16:29:30.092213+00', '2026-12-21 16:29:29.815138+00', 2, '{"run": 6}', '{RECORDED-HOST_2026_12_21T16_29_29_819095}', NULL, 'run', '{}', 'default', '{}', NULL, NULL),
	(7, 'completed', 1, 30000, '2026-12-21 16:29:30.103266+00', '2026-12-21 16:29:30.089674+00', '2026-12-21 16:29:30.147598+00', '2026-12-21 16:29:30.089674+00', 1, '{"run": 7}', '{RECORDED-HOST_2026_12_21T16_29_29_819095}', NULL, 'run', '{}', 'default', '{}', NULL, NULL),
	(8, 'available', 0, 30000, NULL, '2026-12-21 16:29:30.478973+00', NULL, '2026-12-21 16:29:30.478973+00', 2, '{"run": 10}', NULL, NULL, 'run', '{}', 'default', '{}', NULL, NULL);
INSERT INTO wayout.river_migration VALUES
	('main', 1, '2026-12-21 16:29:29.544065+00'),
	('main', 2, '2026-12-21 16:29:29.551811+00'),
	('main', 3, '2026-12-21 16:29:29.563057+00'),
	('main', 4, '2026-12-21 16:29:29.564206+00'),
	('main', 5, '2026-12-21 16:29:29.56754+00'),
	('main', 6, '2026-12-21 16:29:29.578618+00'),
	('main', 7, '2026-12-21 16:29:29.582073+00'),
	('main', 8, '2026-12-21 16:29:29.59049+00');
INSERT INTO wayout.river_queue VALUES
	('default', '2026-12-21 16:29:29.830109+00', '{}', NULL, '2026-12-21 16:29:30.33424+00');
INSERT INTO wayout.route OVERRIDING SYSTEM VALUE VALUES
	(1, 1, 1, 1, 0, 0, 0),
	(2, 1, 2, 1, 0, 0, 0),
	(3, 1, 3, 1, 0, 0, 0),
	(4, 1, 4, 1, 0, 0, 0),
	(5, 1, 5, 1, 0, 0, 0),
	(6, 1, 6, 1, 0, 0, 0),
	(7, 1, 7, 1, 0, 0, 0),
	(8, 1, 8, 1, 0, 0, 0),
	(1025, 2, 9, 2, 450, 300, 825),
	(1026, 2, 10, 2, 200, 0, 819),
	(1027, 2, 11, 2, 150, 150, 815),
	(1028, 2, 12, 2, 0, 0, 0),
	(1029, 2, 13, 2, 200, 200, 809),
	(1030, 2, 14, 8, 100, 0, 570),
	(1031, 2, 15, 8, 100, 100, 549),
	(1032, 3, 16, 5, 300, 300, 157),
	(1033, 3, 17, 5, 300, 0, 269),
	(1034, 3, 18, 5, 0, 0, 0),
	(1035, 3, 19, 5, 150, 150, 176),
	(1036, 3, 20, 5, 200, 200, 195),
	(1037, 3, 21, 8, 100, 0, 231),
	(1038, 3, 22, 8, 100, 100, 112),
	(1039, 3, 23, 5, 0, 0, 0),
	(2049, 4, 6, 3, 500, 0, 1239),
	(2050, 4, 7, 3, 400, 400, 1220),
	(2051, 4, 8, 3, 100, 100, 315),
	(3073, 5, 24, 3, 675, 675, 769),
	(3074, 5, 25, 3, 675, 0, 779),
	(3075, 5, 26, 3, 0, 0, 0),
	(3076, 5, 27, 3, 0, 0, 0),
	(3077, 5, 28, 3, 0, 0, 0),
	(3078, 5, 29, 3, 225, 0, 709),
	(3079, 5, 30, 3, 0, 0, 0),
	(3080, 5, 31, 3, 225, 225, 690),
	(4097, 6, 32, 3, 450, 300, 516),
	(4098, 6, 33, 3, 450, 0, 526),
	(4099, 6, 3, 3, 150, 150, 465),
	(4100, 6, 4, 3, 0, 0, 0),
	(4101, 6, 5, 3, 200, 200, 609),
	(4102, 6, 6, 3, 100, 0, 334),
	(4103, 6, 8, 3, 100, 100, 315);
INSERT INTO wayout.run OVERRIDING SYSTEM VALUE VALUES
	(1, 1, NULL, 'town', 'ingest', NULL, 'ingest "town" ""', NULL, 'done', 1, 5, 'RECORDED-HOST:27118', '2026-12-21 16:29:29.836956+00', '2026-12-21 16:29:29.862713+00', NULL, 2, NULL, NULL),
	(3, 1, 2, 'town', 'export', 'cars', 'export "/RECORDED-DIR/maps/cars"', NULL, 'done', 1, 5, 'RECORDED-HOST:27118', '2026-12-21 16:29:30.001919+00', '2026-12-21 16:29:30.04664+00', NULL, 2, 2, 'd2e5488c2f05443ed9743fa47eed64a0a7d8f0c590f627e9ab5fc01118b2ee4f'),
	(6, 1, NULL, 'centre', 'ingest', NULL, 'ingest "centre" ""', NULL, 'done', 1, 5, 'RECORDED-HOST:27118', '2026-12-21 16:29:30.062004+00', '2026-12-21 16:29:30.088109+00', NULL, 3, NULL, NULL),
	(5, 1, 1, 'town', 'plan', 'flood', 'plan "town" "flood"', NULL, 'done', 1, 5, 'RECORDED-HOST:27118', '2026-12-21 16:29:29.957826+00', '2026-12-21 16:29:29.987785+00', NULL, 2, 4, NULL),
	(4, 1, 1, 'town', 'plan', 'foot', 'plan "town" "foot"', NULL, 'done', 1, 5, 'RECORDED-HOST:27118', '2026-12-21 16:29:29.934076+00', '2026-12-21 16:29:29.942102+00', NULL, 2, 3, NULL),
	(7, 1, 6, 'centre', 'plan', 'hall', 'plan "centre" "hall"', NULL, 'done', 1, 5, 'RECORDED-HOST:27118', '2026-12-21 16:29:30.110598+00', '2026-12-21 16:29:30.14602+00', NULL, 3, 5, NULL),
	(2, 1, 1, 'town', 'plan', 'cars', 'plan "town" "cars"', NULL, 'done', 1, 5, 'RECORDED-HOST:27118', '2026-12-21 16:29:29.87807+00', '2026-12-21 16:29:29.920599+00', NULL, 2, 2, NULL),
	(8, 2, NULL, 'ghost', 'ingest', NULL, 'ingest "ghost" ""', NULL, 'failed', 0, 5, NULL, NULL, '2026-12-21 16:29:30.313708+00', '/RECORDED-DIR/none.osm: no such file or directory; paths start from the batch file''s folder', NULL, NULL, NULL),
	(9, 2, 8, 'ghost', 'plan', 'cars', 'plan "ghost" "cars"', NULL, 'skipped', 0, 5, NULL, NULL, '2026-12-21 16:29:30.313708+00', 'the ingest failed', NULL, NULL, NULL),
	(10, 3, NULL, 'town', 'ingest', NULL, 'ingest "town" ""', '{"files":{"host":"RECORDED-HOST","stamps":{"/RECORDED-DIR/town.osm":"2470 bytes at 1797870569"}},"source":{"Extract":"/RECORDED-DIR/town.osm","AllowShrink":false,"Files":{"Dir":"/RECORDED-DIR","LonColumn":"","LatColumn":"","WKTColumn":"","Encoding":"","Decimal":""},"Boundary":"","Population":"","PopulationColumn":"","MissingAsZero":false,"BBox":null,"People":2000}}', 'queued', 0, 5, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(11, 3, 10, 'town', 'plan', 'tonight', 'plan "town" "tonight"', '{"settings":{"k":2,"tree":"search","solver":"slots","effort":1,"seed":0,"mode":"drive","profile":{"drive":{"people_per_car":1.5,"classes":{"living_street":{"lanes":1,"cars_per_lane_hour":300,"speed_kmh":10},"motorway":{"lanes":2,"cars_per_lane_hour":2000,"speed_kmh":90},"motorway_link":{"lanes":1,"cars_per_lane_hour":1500,"speed_kmh":45},"other":{"lanes":1,"cars_per_lane_hour":300,"speed_kmh":10},"primary":{"lanes":1,"cars_per_lane_hour":1500,"speed_kmh":65},"primary_link":{"lanes":1,"cars_per_lane_hour":1500,"speed_kmh":30},"residential":{"lanes":1,"cars_per_lane_hour":450,"speed_kmh":25},"secondary":{"lanes":1,"cars_per_lane_hour":800,"speed_kmh":55},"secondary_link":{"lanes":1,"cars_per_lane_hour":800,"speed_kmh":25},"service":{"lanes":1,"cars_per_lane_hour":600,"speed_kmh":15},"tertiary":{"lanes":1,"cars_per_lane_hour":600,"speed_kmh":40},"tertiary_link":{"lanes":1,"cars_per_lane_hour":600,"speed_kmh":20},"track":{"lanes":0.5,"cars_per_lane_hour":300,"speed_kmh":10},"trunk":{"lanes":1,"cars_per_lane_hour":2000,"speed_kmh":85},"trunk_link":{"lanes":1,"cars_per_lane_hour":1500,"speed_kmh":40},"unclassified":{"lanes":1,"cars_per_lane_hour":600,"speed_kmh":25}}},"walk":{"level":{"speed_m_s":1.2,"people_per_m_s":1.3},"steps":{"speed_m_s":0.8,"people_per_m_s":0.88},"path_width_m":{"bridleway":2,"corridor":2,"cycleway":2,"footway":2,"living_street":4,"other":2,"path":2,"pedestrian":5,"platform":2,"service":3,"steps":2,"track":3},"pavement_width_m":{"motorway":2,"motorway_link":2,"primary":3,"primary_link":2,"residential":2,"secondary":3,"secondary_link":2,"tertiary":2,"tertiary_link":2,"trunk":2,"trunk_link":2,"unclassified":2},"untagged_pavements":2,"roadside_width_m":1},"people":{"floor_m2_per_person":55,"per_street_km":100}},"max_snap_m":500,"min_island_people":50,"scrap_length_m":2000}}', 'waiting', 0, 5, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(12, 3, 11, 'town', 'export', 'tonight', 'export "/RECORDED-DIR/maps/tonight"', '{"files":{"host":"RECORDED-HOST","stamps":{"/RECORDED-DIR/tonight.yaml":""}},"out":"/RECORDED-DIR/maps/tonight"}', 'waiting', 0, 5, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(13, 3, 10, 'town', 'plan', 'tonight-foot', 'plan "town" "tonight-foot"', '{"settings":{"tree":"search","solver":"slots","effort":10,"seed":0,"mode":"walk","profile":{"drive":{"people_per_car":2,"classes":{"living_street":{"lanes":1,"cars_per_lane_hour":300,"speed_kmh":10},"motorway":{"lanes":2,"cars_per_lane_hour":2000,"speed_kmh":90},"motorway_link":{"lanes":1,"cars_per_lane_hour":1500,"speed_kmh":45},"other":{"lanes":1,"cars_per_lane_hour":300,"speed_kmh":10},"primary":{"lanes":1,"cars_per_lane_hour":1500,"speed_kmh":65},"primary_link":{"lanes":1,"cars_per_lane_hour":1500,"speed_kmh":30},"residential":{"lanes":1,"cars_per_lane_hour":600,"speed_kmh":25},"secondary":{"lanes":1,"cars_per_lane_hour":800,"speed_kmh":55},"secondary_link":{"lanes":1,"cars_per_lane_hour":800,"speed_kmh":25},"service":{"lanes":1,"cars_per_lane_hour":600,"speed_kmh":15},"tertiary":{"lanes":1,"cars_per_lane_hour":600,"speed_kmh":40},"tertiary_link":{"lanes":1,"cars_per_lane_hour":600,"speed_kmh":20},"track":{"lanes":0.5,"cars_per_lane_hour":300,"speed_kmh":10},"trunk":{"lanes":1,"cars_per_lane_hour":2000,"speed_kmh":85},"trunk_link":{"lanes":1,"cars_per_lane_hour":1500,"speed_kmh":40},"unclassified":{"lanes":1,"cars_per_lane_hour":600,"speed_kmh":25}}},"walk":{"level":{"speed_m_s":1.2,"people_per_m_s":1.3},"steps":{"speed_m_s":0.8,"people_per_m_s":0.88},"path_width_m":{"bridleway":2,"corridor":2,"cycleway":2,"footway":2,"living_street":4,"other":2,"path":2,"pedestrian":5,"platform":2,"service":3,"steps":2,"track":3},"pavement_width_m":{"motorway":2,"motorway_link":2,"primary":3,"primary_link":2,"residential":2,"secondary":3,"secondary_link":2,"tertiary":2,"tertiary_link":2,"trunk":2,"trunk_link":2,"unclassified":2},"untagged_pavements":2,"roadside_width_m":1},"people":{"floor_m2_per_person":55,"per_street_km":100}},"exits":[{"name":"Town Hall","geometry":{"type":"Point","coordinates":[10.004,49.9999]}}],"max_snap_m":500,"min_island_people":50,"scrap_length_m":2000}}', 'waiting', 0, 5, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO wayout.schema_version VALUES
	(1, 0, true, '2026-12-21 16:29:29.592494'),
	(2, 1, true, '2026-12-21 16:29:29.595457'),
	(3, 2, true, '2026-12-21 16:29:29.637635'),
	(4, 3, true, '2026-12-21 16:29:29.663677'),
	(5, 4, true, '2026-12-21 16:29:29.675199'),
	(6, 5, true, '2026-12-21 16:29:29.678811');
INSERT INTO wayout.site OVERRIDING SYSTEM VALUE VALUES
	(1, 1, 'École "du Parc"', 'school', '0101000020E6100000A9A44E4013012440AA60545227004940'),
	(2, 1, '', 'assembly_point', '0101000020E61000001361C3D32B052440C7BAB88D06004940'),
	(3, 2, 'École "du Parc"', 'school', '0101000020E6100000A9A44E4013012440AA60545227004940'),
	(4, 2, '', 'assembly_point', '0101000020E61000001361C3D32B052440C7BAB88D06004940'),
	(5, 3, 'École "du Parc"', 'school', '0101000020E6100000A9A44E4013012440AA60545227004940'),
	(6, 3, '', 'assembly_point', '0101000020E61000001361C3D32B052440C7BAB88D06004940');
INSERT INTO wayout.snapshot OVERRIDING SYSTEM VALUE VALUES
	(1, 1, false, '2026-12-21 16:29:29.694387+00', 'town.osm', '38be9922fe2ca628d225635a5a41ef88edb44962af0028eeca2745ad879c4599', NULL, NULL, 'estimate_floor_area', 1928.4955275055213, NULL, '0103000020E6100000010000000500000000000000000024401D5A643BDFFF484085EB51B81E0524401D5A643BDFFF484085EB51B81E052440A4703D0AD70349400000000000002440A4703D0AD703494000000000000024401D5A643BDFFF4840'),
	(2, 1, true, '2026-12-21 16:29:29.842057+00', 'town.osm', '38be9922fe2ca628d225635a5a41ef88edb44962af0028eeca2745ad879c4599', 'ed06e8d18ff9cc502576488973c0b51b110a868625be979d0b196c882b7ca710', 1, 'layer', 1928.4955275055213, NULL, '0103000020E6100000010000000500000000000000000024401D5A643BDFFF484085EB51B81E0524401D5A643BDFFF484085EB51B81E052440A4703D0AD70349400000000000002440A4703D0AD703494000000000000024401D5A643BDFFF4840'),
	(3, 2, true, '2026-12-21 16:29:30.06776+00', 'town.osm', '38be9922fe2ca628d225635a5a41ef88edb44962af0028eeca2745ad879c4599', '965e688b25736aa9dcdbe5af17c726fc2444c5b25c4fa0dd8afeeb13f0017b0e', 6, 'total', 1785.6351081147993, NULL, '0103000020E6100000010000000500000000000000000024401D5A643BDFFF484085EB51B81E0524401D5A643BDFFF484085EB51B81E052440AA605452270049400000000000002440AA6054522700494000000000000024401D5A643BDFFF4840');
INSERT INTO wayout.unreached OVERRIDING SYSTEM VALUE VALUES
	(1, 2, 30, 'on an island too small to plan', '0101000020E6100000000000000000244007CE1951DA034940'),
	(2, 2, 5, 'too far from a usable road', '0101000020E6100000000000000000244052B81E85EB014940'),
	(3, 3, 30, 'no exit can be reached', '0101000020E6100000000000000000244007CE1951DA034940'),
	(4, 3, 5, 'too far from a usable road', '0101000020E6100000000000000000244052B81E85EB014940'),
	(5, 6, 30, 'on an island too small to plan', '0101000020E6100000000000000000244007CE1951DA034940'),
	(6, 6, 5, 'too far from a usable road', '0101000020E6100000000000000000244052B81E85EB014940');
INSERT INTO wayout.way OVERRIDING SYSTEM VALUE VALUES
	(1, 1, 101, 2, 2, 50, 50, 0, 0, true, true, true, true, false, false, 'Market Street', 'secondary', '{0,1}', '{1,2}', '{142.94963966022007,142.94963966009308}', '0105000020E610000002000000010200000002000000000000000000244000000000000049401B2FDD240601244000000000000049400102000000020000001B2FDD24060124400000000000004940355EBA490C0224400000000000004940'),
	(2, 1, 102, 0, 0, 0, 0, 0, 2, true, true, true, true, false, false, 'Miller''s Row', 'residential', '{3,4}', '{4,5}', '{142.94666628250283,142.9466662823759}', '0105000020E6100000020000000102000000020000000000000000002440E3A59BC4200049401B2FDD2406012440E3A59BC4200049400102000000020000001B2FDD2406012440E3A59BC420004940355EBA490C022440E3A59BC420004940'),
	(3, 1, 103, 0, 0, 0, 0, 0, 0, true, true, true, true, false, false, 'Weststraße', 'residential', '{0}', '{3}', '{111.19508023327376}', '0105000020E610000001000000010200000002000000000000000000244000000000000049400000000000002440E3A59BC420004940'),
	(4, 1, 104, 0, 0, 0, 0, 0, 0, true, false, true, true, false, false, '', 'residential', '{4}', '{1}', '{111.19508023327376}', '0105000020E6100000010000000102000000020000001B2FDD2406012440E3A59BC4200049401B2FDD24060124400000000000004940'),
	(5, 1, 105, 0, 0, 0, 0, 0, 0, true, true, true, true, false, false, 'Hill Lane', 'tertiary', '{2}', '{5}', '{111.19508023327376}', '0105000020E610000001000000010200000002000000355EBA490C0224400000000000004940355EBA490C022440E3A59BC420004940'),
	(6, 1, 106, 0, 0, 0, 0, 0, 0, true, true, true, true, true, false, 'Old Bridge', 'secondary', '{2}', '{6}', '{285.8992792947598}', '0105000020E610000001000000010200000002000000355EBA490C02244000000000000049406ABC7493180424400000000000004940'),
	(7, 1, 107, 0, 0, 0, 0, 0, 0, true, true, true, true, false, false, 'East Street', 'residential', '{7,6}', '{6,8}', '{142.94963966022007,111.19508023327376}', '0105000020E61000000200000001020000000200000085EB51B81E05244000000000000049406ABC74931804244000000000000049400102000000020000006ABC74931804244000000000000049406ABC7493180424401D5A643BDFFF4840'),
	(8, 1, 108, 0, 0, 0, 0, 1.5, 0, false, false, true, true, false, false, '', 'footway', '{5,9}', '{9,6}', '{144.66595393669067,195.54730240484201}', '0105000020E610000002000000010200000002000000355EBA490C022440E3A59BC420004940508D976E12032440AA60545227004940010200000002000000508D976E12032440AA605452270049406ABC7493180424400000000000004940'),
	(9, 1, 109, 0, 0, 0, 0, 0, 0, true, true, true, true, false, false, 'Island Road', 'residential', '{10}', '{11}', '{142.86041939072194}', '0105000020E6100000010000000102000000020000000000000000002440A4703D0AD70349401B2FDD2406012440A4703D0AD7034940'),
	(1025, 2, 101, 2, 2, 50, 50, 0, 0, true, true, true, true, false, false, 'Market Street', 'secondary', '{0,1}', '{1,2}', '{142.94963966022007,142.94963966009308}', '0105000020E610000002000000010200000002000000000000000000244000000000000049401B2FDD240601244000000000000049400102000000020000001B2FDD24060124400000000000004940355EBA490C0224400000000000004940'),
	(1026, 2, 102, 0, 0, 0, 0, 0, 2, true, true, true, true, false, false, 'Miller''s Row', 'residential', '{3,4}', '{4,5}', '{142.94666628250283,142.9466662823759}', '0105000020E6100000020000000102000000020000000000000000002440E3A59BC4200049401B2FDD2406012440E3A59BC4200049400102000000020000001B2FDD2406012440E3A59BC420004940355EBA490C022440E3A59BC420004940'),
	(1027, 2, 103, 0, 0, 0, 0, 0, 0, true, true, true, true, false, false, 'Weststraße', 'residential', '{0}', '{3}', '{111.19508023327376}', '0105000020E610000001000000010200000002000000000000000000244000000000000049400000000000002440E3A59BC420004940'),
	(1028, 2, 104, 0, 0, 0, 0, 0, 0, true, false, true, true, false, false, '', 'residential', '{4}', '{1}', '{111.19508023327376}', '0105000020E6100000010000000102000000020000001B2FDD2406012440E3A59BC4200049401B2FDD24060124400000000000004940'),
	(1029, 2, 105, 0, 0, 0, 0, 0, 0, true, true, true, true, false, false, 'Hill Lane', 'tertiary', '{2}', '{5}', '{111.19508023327376}', '0105000020E610000001000000010200000002000000355EBA490C0224400000000000004940355EBA490C022440E3A59BC420004940'),
	(1030, 2, 106, 0, 0, 0, 0, 0, 0, true, true, true, true, true, false, 'Old Bridge', 'secondary', '{2}', '{6}', '{285.8992792947598}', '0105000020E610000001000000010200000002000000355EBA490C02244000000000000049406ABC7493180424400000000000004940'),
	(1031, 2, 107, 0, 0, 0, 0, 0, 0, true, true, true, true, false, false, 'East Street', 'residential', '{7,6}', '{6,8}', '{142.94963966022007,111.19508023327376}', '0105000020E61000000200000001020000000200000085EB51B81E05244000000000000049406ABC74931804244000000000000049400102000000020000006ABC74931804244000000000000049406ABC7493180424401D5A643BDFFF4840'),
	(1032, 2, 108, 0, 0, 0, 0, 1.5, 0, false, false, true, true, false, false, '', 'footway', '{5,9}', '{9,6}', '{144.66595393669067,195.54730240484201}', '0105000020E610000002000000010200000002000000355EBA490C022440E3A59BC420004940508D976E12032440AA60545227004940010200000002000000508D976E12032440AA605452270049406ABC7493180424400000000000004940'),
	(1033, 2, 109, 0, 0, 0, 0, 0, 0, true, true, true, true, false, false, 'Island Road', 'residential', '{10}', '{11}', '{142.86041939072194}', '0105000020E6100000010000000102000000020000000000000000002440A4703D0AD70349401B2FDD2406012440A4703D0AD7034940'),
	(2049, 3, 101, 2, 2, 50, 50, 0, 0, true, true, true, true, false, false, 'Market Street', 'secondary', '{0,1}', '{1,2}', '{142.94963966022007,142.94963966009308}', '0105000020E610000002000000010200000002000000000000000000244000000000000049401B2FDD240601244000000000000049400102000000020000001B2FDD24060124400000000000004940355EBA490C0224400000000000004940'),
	(2050, 3, 102, 0, 0, 0, 0, 0, 2, true, true, true, true, false, false, 'Miller''s Row', 'residential', '{3,4}', '{4,5}', '{142.94666628250283,142.9466662823759}', '0105000020E6100000020000000102000000020000000000000000002440E3A59BC4200049401B2FDD2406012440E3A59BC4200049400102000000020000001B2FDD2406012440E3A59BC420004940355EBA490C022440E3A59BC420004940'),
	(2051, 3, 103, 0, 0, 0, 0, 0, 0, true, true, true, true, false, false, 'Weststraße', 'residential', '{0}', '{3}', '{111.19508023327376}', '0105000020E610000001000000010200000002000000000000000000244000000000000049400000000000002440E3A59BC420004940'),
	(2052, 3, 104, 0, 0, 0, 0, 0, 0, true, false, true, true, false, false, '', 'residential', '{4}', '{1}', '{111.19508023327376}', '0105000020E6100000010000000102000000020000001B2FDD2406012440E3A59BC4200049401B2FDD24060124400000000000004940'),
	(2053, 3, 105, 0, 0, 0, 0, 0, 0, true, true, true, true, false, false, 'Hill Lane', 'tertiary', '{2}', '{5}', '{111.19508023327376}', '0105000020E610000001000000010200000002000000355EBA490C0224400000000000004940355EBA490C022440E3A59BC420004940'),
	(2054, 3, 106, 0, 0, 0, 0, 0, 0, true, true, true, true, true, false, 'Old Bridge', 'secondary', '{2}', '{6}', '{285.8992792947598}', '0105000020E610000001000000010200000002000000355EBA490C02244000000000000049406ABC7493180424400000000000004940'),
	(2055, 3, 107, 0, 0, 0, 0, 0, 0, true, true, true, true, false, false, 'East Street', 'residential', '{7,6}', '{6,8}', '{142.94963966022007,111.19508023327376}', '0105000020E61000000200000001020000000200000085EB51B81E05244000000000000049406ABC74931804244000000000000049400102000000020000006ABC74931804244000000000000049406ABC7493180424401D5A643BDFFF4840'),
	(2056, 3, 108, 0, 0, 0, 0, 1.5, 0, false, false, true, true, false, false, '', 'footway', '{5,9}', '{9,6}', '{144.66595393669067,195.54730240484201}', '0105000020E610000002000000010200000002000000355EBA490C022440E3A59BC420004940508D976E12032440AA60545227004940010200000002000000508D976E12032440AA605452270049406ABC7493180424400000000000004940');
INSERT INTO wayout.zone OVERRIDING SYSTEM VALUE VALUES
	(1, 1, 1, 130, 0, '0106000020E6100000020000000103000000010000003A000000A148F7730A022440A8FFACF9F1FF4840D427B9C326022440DBA4A2B1F6FF4840E9F8C32A390224402D3B6986F9FF4840E9F8C32A3902244060E05E3EFEFF4840E9F8C32A39022440938554F6020049403B8F8AFF3B0224400E677E35070049403B8F8AFF3B022440E8C072840C0049403B8F8AFF3B0224400E846401130049409E341EB63E022440103D29931A0049409E341EB63E022440EA961DE21F004940E9F8C32A390224408EAF3DB324004940B61902DB1C022440C154336B29004940833A408B00022440C154336B290049406E693524EE012440C154336B290049406F1283C0CA0124400EBE30992A0049406FBBD05CA70124400EBE30992A0049406F641EF9830124400EBE30992A0049406F0D6C95600124400EBE30992A00494070B6B9313D0124400EBE30992A004940705F07CE190124400EBE30992A004940998D846C0F0124409D4A06802A0049407F72CA92EF0024409D4A06802A00494070B1A206D30024400EBE30992A004940715AF0A2AF0024400EBE30992A00494071033E3F8C0024400EBE30992A00494071AC8BDB680024400EBE30992A0049407155D977450024400EBE30992A004940C61C5FD61F0024409D4A06802A004940AD01A5FCFFFF23409D4A06802A004940681316CBE3FF2340C154336B290049403534547BC7FF23408EAF3DB3240049403534547BC7FF23405B0A48FB1F0049403F7100FDBEFF23400EA14ACD1E0049403F7100FDBEFF2340E8DD5850180049403F7100FDBEFF23400E846401130049403F7100FDBEFF2340E8C072840C0049403F7100FDBEFF23400E677E35070049407ACB3049C0FF23405E58ED50030049403534547BC7FF234060E05E3EFEFF48400CE9F010C6FF23400E4A9869FBFF48400CE9F010C6FF2340DBA4A2B1F6FF48403FC8B260E2FF2340A8FFACF9F1FF484072A774B0FEFF23405B96AFCBF0FF48408BC22E8A1E0024405B96AFCBF0FF48407155D977450024400E2DB29DEFFF484071AC8BDB680024400E2DB29DEFFF484071033E3F8C0024400E2DB29DEFFF4840715AF0A2AF0024400E2DB29DEFFF484070B1A206D30024400E2DB29DEFFF48407008556AF60024400E2DB29DEFFF4840705F07CE190124400E2DB29DEFFF484070B6B9313D0124400E2DB29DEFFF48406F0D6C95600124400E2DB29DEFFF48406F641EF9830124400E2DB29DEFFF48406FBBD05CA70124400E2DB29DEFFF4840554E7B4ACE0124405B96AFCBF0FF48406E693524EE0124405B96AFCBF0FF4840A148F7730A022440A8FFACF9F1FF4840010300000001000000270000000420EEEA5504244089D40F45DCFF48409D0FCF126404244035B6D782DEFF48400377A04E790424400E10CCD1E3FF48406ADE718A8E0424404E97C5C4E6FF4840EA094B3CA00424408E1EBFB7E9FF4840693524EEB104244028F1B913ECFF48403604C765DC042440755AB741EDFF484069E388B5F8042440C2C3B46FEEFF4840693A3B191C0524400E2DB29DEFFF48406891ED7C3F0524405B96AFCBF0FF48409B70AFCC5B052440A8FFACF9F1FF4840CE4F711C78052440DBA4A2B1F6FF4840CE4F711C780524400E4A9869FBFF4840CE4F711C7805244041EF8D21000049409B70AFCC5B052440759483D9040049406891ED7C3F052440C1FD8007060049402B757FAB2B052440C62A4AAE07004940F895BD5B0F052440C62A4AAE0700494069E388B5F80424400E677E3507004940698CD651D50424400E677E3507004940693524EEB10424400E677E350700494083A279008B0424405BD07B63080049406A87BF266B0424405BD07B63080049405D3123BC3D04244037B2E19F08004940441669E21D04244037B2E19F080049406B82A8FB00042440C62A4AAE0700494038A3E6ABE4032440938554F60200494038A3E6ABE403244060E05E3EFEFF484038A3E6ABE40324400E4A9869FBFF48406B2BF697DD0324408E3BA583F5FF48406B2BF697DD0324400E2DB29DEFFF48406B2BF697DD0324408E1EBFB7E9FF484038A3E6ABE40324400E10CCD1E3FF484038A3E6ABE4032440BD7905FDE0FF484038A3E6ABE403244089D40F45DCFF48406B82A8FB00042440562F1A8DD7FF48409E616A4B1D042440562F1A8DD7FF4840D1402C9B39042440562F1A8DD7FF48400420EEEA5504244089D40F45DCFF4840'),
	(2, 2, 2, 650, 825, '0106000020E6100000010000000103000000010000003A000000A148F7730A022440A8FFACF9F1FF4840D427B9C326022440DBA4A2B1F6FF4840E9F8C32A390224402D3B6986F9FF4840E9F8C32A3902244060E05E3EFEFF4840E9F8C32A39022440938554F6020049403B8F8AFF3B0224400E677E35070049403B8F8AFF3B022440E8C072840C0049403B8F8AFF3B0224400E846401130049409E341EB63E022440103D29931A0049409E341EB63E022440EA961DE21F004940E9F8C32A390224408EAF3DB324004940B61902DB1C022440C154336B29004940833A408B00022440C154336B290049406E693524EE012440C154336B290049406F1283C0CA0124400EBE30992A0049406FBBD05CA70124400EBE30992A0049406F641EF9830124400EBE30992A0049406F0D6C95600124400EBE30992A00494070B6B9313D0124400EBE30992A004940705F07CE190124400EBE30992A004940998D846C0F0124409D4A06802A0049407F72CA92EF0024409D4A06802A00494070B1A206D30024400EBE30992A004940715AF0A2AF0024400EBE30992A00494071033E3F8C0024400EBE30992A00494071AC8BDB680024400EBE30992A0049407155D977450024400EBE30992A004940C61C5FD61F0024409D4A06802A004940AD01A5FCFFFF23409D4A06802A004940681316CBE3FF2340C154336B290049403534547BC7FF23408EAF3DB3240049403534547BC7FF23405B0A48FB1F0049403F7100FDBEFF23400EA14ACD1E0049403F7100FDBEFF2340E8DD5850180049403F7100FDBEFF23400E846401130049403F7100FDBEFF2340E8C072840C0049403F7100FDBEFF23400E677E35070049407ACB3049C0FF23405E58ED50030049403534547BC7FF234060E05E3EFEFF48400CE9F010C6FF23400E4A9869FBFF48400CE9F010C6FF2340DBA4A2B1F6FF48403FC8B260E2FF2340A8FFACF9F1FF484072A774B0FEFF23405B96AFCBF0FF48408BC22E8A1E0024405B96AFCBF0FF48407155D977450024400E2DB29DEFFF484071AC8BDB680024400E2DB29DEFFF484071033E3F8C0024400E2DB29DEFFF4840715AF0A2AF0024400E2DB29DEFFF484070B1A206D30024400E2DB29DEFFF48407008556AF60024400E2DB29DEFFF4840705F07CE190124400E2DB29DEFFF484070B6B9313D0124400E2DB29DEFFF48406F0D6C95600124400E2DB29DEFFF48406F641EF9830124400E2DB29DEFFF48406FBBD05CA70124400E2DB29DEFFF4840554E7B4ACE0124405B96AFCBF0FF48406E693524EE0124405B96AFCBF0FF4840A148F7730A022440A8FFACF9F1FF4840'),
	(3, 2, 8, 500, 570, '0106000020E610000001000000010300000001000000270000000420EEEA5504244089D40F45DCFF48409D0FCF126404244035B6D782DEFF48400377A04E790424400E10CCD1E3FF48406ADE718A8E0424404E97C5C4E6FF4840EA094B3CA00424408E1EBFB7E9FF4840693524EEB104244028F1B913ECFF48403604C765DC042440755AB741EDFF484069E388B5F8042440C2C3B46FEEFF4840693A3B191C0524400E2DB29DEFFF48406891ED7C3F0524405B96AFCBF0FF48409B70AFCC5B052440A8FFACF9F1FF4840CE4F711C78052440DBA4A2B1F6FF4840CE4F711C780524400E4A9869FBFF4840CE4F711C7805244041EF8D21000049409B70AFCC5B052440759483D9040049406891ED7C3F052440C1FD8007060049402B757FAB2B052440C62A4AAE07004940F895BD5B0F052440C62A4AAE0700494069E388B5F80424400E677E3507004940698CD651D50424400E677E3507004940693524EEB10424400E677E350700494083A279008B0424405BD07B63080049406A87BF266B0424405BD07B63080049405D3123BC3D04244037B2E19F08004940441669E21D04244037B2E19F080049406B82A8FB00042440C62A4AAE0700494038A3E6ABE4032440938554F60200494038A3E6ABE403244060E05E3EFEFF484038A3E6ABE40324400E4A9869FBFF48406B2BF697DD0324408E3BA583F5FF48406B2BF697DD0324400E2DB29DEFFF48406B2BF697DD0324408E1EBFB7E9FF484038A3E6ABE40324400E10CCD1E3FF484038A3E6ABE4032440BD7905FDE0FF484038A3E6ABE403244089D40F45DCFF48406B82A8FB00042440562F1A8DD7FF48409E616A4B1D042440562F1A8DD7FF4840D1402C9B39042440562F1A8DD7FF48400420EEEA5504244089D40F45DCFF4840'),
	(4, 3, 5, 650, 269, '0106000020E61000000100000001030000000100000060000000A148F7730A022440A8FFACF9F1FF4840D427B9C326022440DBA4A2B1F6FF4840E9F8C32A390224402D3B6986F9FF48409E341EB63E02244084FEF801FEFF48405470784144022440282B86AB03004940A1F65B3B510224400E677E35070049403AE63C635F022440A839799109004940D4D51D8B6D022440410C74ED0B0049406DC5FEB27B022440DBDE6E490E0049403A94A12AA602244075B169A51000494096DBACB0CF0224401A7AD5141200494049E647B2FD0224401A7AD51412004940E71FD84C1903244086E81038120049401AC5CD041E032440E5380197110049400B5B58DC240324408CEDFF2D12004940E4B44C2B2A032440F747CE7811004940EC866D8B32032440C11A67D3110049401F2C634337032440397F130A110049408BA3175A420324402770462811004940760CD98A47032440AADED04A100049409DCFCA074E0324402E4D5B6D0F0049408BDDE3F1590324404C66063B0F004940BEBCA5417603244018C110830A004940E3A7716F7E032440BE2D58AA0B0049406B7D91D096032440AF3374A213004940E31B0A9FAD0324406954E0641B004940247B29E1AE032440E555E7621D004940804E9C37A903244056DD7E541E004940C25D0718A703244037ECAD3720004940D7F445E7A1032440B47D231521004940B031546A9B032440300F99F2210049409F05A1BC8F03244018FBDC1A22004940FBD813138A0324408982740C23004940C8F951C36D032440BC276AC427004940FB8161AF660324402DAF01B6280049405755D405610324409D3699A729004940885572045F0324407940D9942B0049409CECB0D359032440F5D14E722C0049401A3966344D032440EFCC5F7C2C004940760CD98A470324406054F76D2D004940432D173B2B03244093F9EC2532004940104E55EB0E03244093F9EC2532004940F76C67A90603244069EAD04433004940A05225CADE02244074081C09340049406D73637AC202244074081C09340049403A94A12AA602244074081C09340049406DC5FEB27B0224408ECC237F30004940BABA63B14D022440F4F928232E0049406E179AEB34022440A8902BF52C0049405419C6DD200224407940D9942B0049406CFEA902FF0124409D4A06802A0049406E693524EE0124400EBE30992A0049406F1283C0CA0124400EBE30992A0049406FBBD05CA70124400EBE30992A0049406F641EF9830124400EBE30992A0049406F0D6C95600124400EBE30992A00494070B6B9313D0124400EBE30992A004940705F07CE190124400EBE30992A004940998D846C0F0124409D4A06802A0049407F72CA92EF0024409D4A06802A00494070B1A206D30024400EBE30992A004940715AF0A2AF0024400EBE30992A00494071033E3F8C0024400EBE30992A00494071AC8BDB680024400EBE30992A0049407155D977450024400EBE30992A004940C61C5FD61F0024409D4A06802A004940AD01A5FCFFFF23409D4A06802A004940681316CBE3FF2340C154336B290049403534547BC7FF23408EAF3DB3240049403534547BC7FF23405B0A48FB1F0049403F7100FDBEFF23400EA14ACD1E0049403F7100FDBEFF2340E8DD5850180049403F7100FDBEFF23400E846401130049403F7100FDBEFF2340E8C072840C0049403F7100FDBEFF23400E677E35070049407ACB3049C0FF23405E58ED50030049403534547BC7FF234060E05E3EFEFF48400CE9F010C6FF23400E4A9869FBFF48400CE9F010C6FF2340DBA4A2B1F6FF48403FC8B260E2FF2340A8FFACF9F1FF484072A774B0FEFF23405B96AFCBF0FF48408BC22E8A1E0024405B96AFCBF0FF48407155D977450024400E2DB29DEFFF484071AC8BDB680024400E2DB29DEFFF484071033E3F8C0024400E2DB29DEFFF4840715AF0A2AF0024400E2DB29DEFFF484070B1A206D30024400E2DB29DEFFF48407008556AF60024400E2DB29DEFFF4840705F07CE190124400E2DB29DEFFF484070B6B9313D0124400E2DB29DEFFF48406F0D6C95600124400E2DB29DEFFF48406F641EF9830124400E2DB29DEFFF48406FBBD05CA70124400E2DB29DEFFF4840554E7B4ACE0124405B96AFCBF0FF48406E693524EE0124405B96AFCBF0FF4840A148F7730A022440A8FFACF9F1FF4840'),
	(5, 3, 8, 500, 231, '0106000020E6100000010000000103000000010000003E0000000420EEEA5504244089D40F45DCFF48409D0FCF126404244035B6D782DEFF48400377A04E790424400E10CCD1E3FF48406ADE718A8E0424404E97C5C4E6FF4840EA094B3CA00424408E1EBFB7E9FF4840693524EEB104244028F1B913ECFF48403604C765DC042440755AB741EDFF484069E388B5F8042440C2C3B46FEEFF4840693A3B191C0524400E2DB29DEFFF48406891ED7C3F0524405B96AFCBF0FF48409B70AFCC5B052440A8FFACF9F1FF4840CE4F711C78052440DBA4A2B1F6FF4840CE4F711C780524400E4A9869FBFF4840CE4F711C7805244041EF8D21000049409B70AFCC5B052440759483D9040049406891ED7C3F052440C1FD8007060049402B757FAB2B052440C62A4AAE07004940F895BD5B0F052440C62A4AAE0700494069E388B5F80424405BD07B63080049408350DEC7D10424405BD07B6308004940693524EEB1042440A8397991090049403656629E95042440A839799109004940061CF8078004244018C110830A0049408189891755042440110CD6EE0D00494004C93B8732042440C11A67D31100494084BA48A12C0424404AB6BA9C12004940511553E927042440D2510E661300494028AD09B31A042440FC74971F130049403C4448821504244079060DFD13004940168156050F042440F59782DA140049406B82A8FB00042440EF9293E41400494038A3E6ABE40324402338899C19004940F8E12021CA0324404B83EC061B0049400C795FF0C4032440C81462E41B004940941FA79EBB0324400447B87F1B004940F0F219F5B503244074CE4F711C004940E31B0A9FAD0324406954E0641B0049406B7D91D096032440AF3374A213004940E3A7716F7E032440BE2D58AA0B0049408A3496557D032440A8397991090049402E6123FF8203244037B2E19F08004940DA42EB3C8503244062AD90A806004940C5ABAC6D8A032440E51B1BCB05004940B1146E9E8F032440698AA5ED040049400FAA1E7A9C032440759483D904004940B3D6AB23A2032440040DECE703004940E6B56D73BE032440D167F62FFFFF4840021FCDA2C1032440197C5006FDFF484085B53176C20324404A7CEE04FBFF4840F53CC967C30324406368D02BF9FF4840A9D3CB39C20324406440F67AF7FF48409E961FB8CA032440D14A1064F3FF4840C5591135D10324402A9611CDF2FF48409EB30584D60324400E2DB29DEFFF48406B2BF697DD0324408E1EBFB7E9FF48406B2BF697DD0324400E10CCD1E3FF484038A3E6ABE4032440BD7905FDE0FF484038A3E6ABE403244089D40F45DCFF48406B82A8FB00042440562F1A8DD7FF48409E616A4B1D042440562F1A8DD7FF4840D1402C9B39042440562F1A8DD7FF48400420EEEA5504244089D40F45DCFF4840'),
	(6, 4, 3, 500, 1239, '0106000020E6100000020000000103000000010000000F000000A148F7730A022440A8FFACF9F1FF4840D427B9C326022440DBA4A2B1F6FF4840E9F8C32A390224402D3B6986F9FF4840E9F8C32A3902244060E05E3EFEFF4840E9F8C32A39022440938554F602004940B61902DB1C022440C62A4AAE07004940833A408B00022440C62A4AAE07004940505B7E3BE4012440C62A4AAE070049403B8A73D4D1012440759483D90400494008ABB184B501244041EF8D210000494008ABB184B50124400E4A9869FBFF484008ABB184B5012440DBA4A2B1F6FF48403B8A73D4D1012440A8FFACF9F1FF48406E693524EE012440A8FFACF9F1FF4840A148F7730A022440A8FFACF9F1FF4840010300000001000000270000006B2BF697DD0324408E3BA583F5FF48406B2BF697DD0324400E2DB29DEFFF48406B2BF697DD0324408E1EBFB7E9FF484038A3E6ABE40324400E10CCD1E3FF484038A3E6ABE4032440BD7905FDE0FF484038A3E6ABE403244089D40F45DCFF48406B82A8FB00042440562F1A8DD7FF48409E616A4B1D042440562F1A8DD7FF4840D1402C9B39042440562F1A8DD7FF48400420EEEA5504244089D40F45DCFF48409D0FCF126404244035B6D782DEFF48400377A04E790424400E10CCD1E3FF48406ADE718A8E0424404E97C5C4E6FF4840EA094B3CA00424408E1EBFB7E9FF4840693524EEB104244028F1B913ECFF48403604C765DC042440755AB741EDFF484069E388B5F8042440C2C3B46FEEFF4840693A3B191C0524400E2DB29DEFFF48406891ED7C3F0524405B96AFCBF0FF48409B70AFCC5B052440A8FFACF9F1FF4840CE4F711C78052440DBA4A2B1F6FF4840CE4F711C780524400E4A9869FBFF4840CE4F711C7805244041EF8D21000049409B70AFCC5B052440759483D9040049406891ED7C3F052440C1FD8007060049402B757FAB2B052440C62A4AAE07004940F895BD5B0F052440C62A4AAE0700494069E388B5F80424400E677E3507004940698CD651D50424400E677E3507004940693524EEB10424400E677E350700494083A279008B0424405BD07B63080049406A87BF266B0424405BD07B63080049405D3123BC3D04244037B2E19F08004940441669E21D04244037B2E19F080049406B82A8FB00042440C62A4AAE0700494038A3E6ABE4032440938554F60200494038A3E6ABE403244060E05E3EFEFF484038A3E6ABE40324400E4A9869FBFF48406B2BF697DD0324408E3BA583F5FF4840'),
	(7, 5, 3, 900, 779, '0106000020E6100000020000000103000000010000003A000000A148F7730A022440A8FFACF9F1FF4840D427B9C326022440DBA4A2B1F6FF4840E9F8C32A390224402D3B6986F9FF4840E9F8C32A3902244060E05E3EFEFF4840E9F8C32A39022440938554F6020049403B8F8AFF3B0224400E677E35070049403B8F8AFF3B022440E8C072840C0049403B8F8AFF3B0224400E846401130049409E341EB63E022440103D29931A0049409E341EB63E022440EA961DE21F004940E9F8C32A390224408EAF3DB324004940B61902DB1C022440C154336B29004940833A408B00022440C154336B290049406E693524EE012440C154336B290049406F1283C0CA0124400EBE30992A0049406FBBD05CA70124400EBE30992A0049406F641EF9830124400EBE30992A0049406F0D6C95600124400EBE30992A00494070B6B9313D0124400EBE30992A004940705F07CE190124400EBE30992A004940998D846C0F0124409D4A06802A0049407F72CA92EF0024409D4A06802A00494070B1A206D30024400EBE30992A004940715AF0A2AF0024400EBE30992A00494071033E3F8C0024400EBE30992A00494071AC8BDB680024400EBE30992A0049407155D977450024400EBE30992A004940C61C5FD61F0024409D4A06802A004940AD01A5FCFFFF23409D4A06802A004940681316CBE3FF2340C154336B290049403534547BC7FF23408EAF3DB3240049403534547BC7FF23405B0A48FB1F0049403F7100FDBEFF23400EA14ACD1E0049403F7100FDBEFF2340E8DD5850180049403F7100FDBEFF23400E846401130049403F7100FDBEFF2340E8C072840C0049403F7100FDBEFF23400E677E35070049407ACB3049C0FF23405E58ED50030049403534547BC7FF234060E05E3EFEFF48400CE9F010C6FF23400E4A9869FBFF48400CE9F010C6FF2340DBA4A2B1F6FF48403FC8B260E2FF2340A8FFACF9F1FF484072A774B0FEFF23405B96AFCBF0FF48408BC22E8A1E0024405B96AFCBF0FF48407155D977450024400E2DB29DEFFF484071AC8BDB680024400E2DB29DEFFF484071033E3F8C0024400E2DB29DEFFF4840715AF0A2AF0024400E2DB29DEFFF484070B1A206D30024400E2DB29DEFFF48407008556AF60024400E2DB29DEFFF4840705F07CE190124400E2DB29DEFFF484070B6B9313D0124400E2DB29DEFFF48406F0D6C95600124400E2DB29DEFFF48406F641EF9830124400E2DB29DEFFF48406FBBD05CA70124400E2DB29DEFFF4840554E7B4ACE0124405B96AFCBF0FF48406E693524EE0124405B96AFCBF0FF4840A148F7730A022440A8FFACF9F1FF4840010300000001000000270000000420EEEA5504244089D40F45DCFF48409D0FCF126404244035B6D782DEFF48400377A04E790424400E10CCD1E3FF48406ADE718A8E0424404E97C5C4E6FF4840EA094B3CA00424408E1EBFB7E9FF4840693524EEB104244028F1B913ECFF48403604C765DC042440755AB741EDFF484069E388B5F8042440C2C3B46FEEFF4840693A3B191C0524400E2DB29DEFFF48406891ED7C3F0524405B96AFCBF0FF48409B70AFCC5B052440A8FFACF9F1FF4840CE4F711C78052440DBA4A2B1F6FF4840CE4F711C780524400E4A9869FBFF4840CE4F711C7805244041EF8D21000049409B70AFCC5B052440759483D9040049406891ED7C3F052440C1FD8007060049402B757FAB2B052440C62A4AAE07004940F895BD5B0F052440C62A4AAE0700494069E388B5F80424400E677E3507004940698CD651D50424400E677E3507004940693524EEB10424400E677E350700494083A279008B0424405BD07B63080049406A87BF266B0424405BD07B63080049405D3123BC3D04244037B2E19F08004940441669E21D04244037B2E19F080049406B82A8FB00042440C62A4AAE0700494038A3E6ABE4032440938554F60200494038A3E6ABE403244060E05E3EFEFF484038A3E6ABE40324400E4A9869FBFF48406B2BF697DD0324408E3BA583F5FF48406B2BF697DD0324400E2DB29DEFFF48406B2BF697DD0324408E1EBFB7E9FF484038A3E6ABE40324400E10CCD1E3FF484038A3E6ABE4032440BD7905FDE0FF484038A3E6ABE403244089D40F45DCFF48406B82A8FB00042440562F1A8DD7FF48409E616A4B1D042440562F1A8DD7FF4840D1402C9B39042440562F1A8DD7FF48400420EEEA5504244089D40F45DCFF4840'),
	(8, 6, 3, 750, 609, '0106000020E6100000020000000103000000010000003A000000A148F7730A022440A8FFACF9F1FF4840D427B9C326022440DBA4A2B1F6FF4840E9F8C32A390224402D3B6986F9FF4840E9F8C32A3902244060E05E3EFEFF4840E9F8C32A39022440938554F6020049403B8F8AFF3B0224400E677E35070049403B8F8AFF3B022440E8C072840C0049403B8F8AFF3B0224400E846401130049409E341EB63E022440103D29931A0049409E341EB63E022440EA961DE21F004940E9F8C32A390224408EAF3DB324004940B61902DB1C022440C154336B29004940833A408B00022440C154336B290049406E693524EE012440C154336B290049406F1283C0CA0124400EBE30992A0049406FBBD05CA70124400EBE30992A0049406F641EF9830124400EBE30992A0049406F0D6C95600124400EBE30992A00494070B6B9313D0124400EBE30992A004940705F07CE190124400EBE30992A004940998D846C0F0124409D4A06802A0049407F72CA92EF0024409D4A06802A00494070B1A206D30024400EBE30992A004940715AF0A2AF0024400EBE30992A00494071033E3F8C0024400EBE30992A00494071AC8BDB680024400EBE30992A0049407155D977450024400EBE30992A004940C61C5FD61F0024409D4A06802A004940AD01A5FCFFFF23409D4A06802A004940681316CBE3FF2340C154336B290049403534547BC7FF23408EAF3DB3240049403534547BC7FF23405B0A48FB1F0049403F7100FDBEFF23400EA14ACD1E0049403F7100FDBEFF2340E8DD5850180049403F7100FDBEFF23400E846401130049403F7100FDBEFF2340E8C072840C0049403F7100FDBEFF23400E677E35070049407ACB3049C0FF23405E58ED50030049403534547BC7FF234060E05E3EFEFF48400CE9F010C6FF23400E4A9869FBFF48400CE9F010C6FF2340DBA4A2B1F6FF48403FC8B260E2FF2340A8FFACF9F1FF484072A774B0FEFF23405B96AFCBF0FF48408BC22E8A1E0024405B96AFCBF0FF48407155D977450024400E2DB29DEFFF484071AC8BDB680024400E2DB29DEFFF484071033E3F8C0024400E2DB29DEFFF4840715AF0A2AF0024400E2DB29DEFFF484070B1A206D30024400E2DB29DEFFF48407008556AF60024400E2DB29DEFFF4840705F07CE190124400E2DB29DEFFF484070B6B9313D0124400E2DB29DEFFF48406F0D6C95600124400E2DB29DEFFF48406F641EF9830124400E2DB29DEFFF48406FBBD05CA70124400E2DB29DEFFF4840554E7B4ACE0124405B96AFCBF0FF48406E693524EE0124405B96AFCBF0FF4840A148F7730A022440A8FFACF9F1FF484001030000000100000033000000774CDD955D0424400E10CCD1E3FF4840EA78CC40650424405B79C9FFE4FF48405DA5BBEB6C042440CC0061F1E5FF4840D0D1AA967404244060A692A6E6FF484043FE99417C042440196A5E1FE7FF4840B72A89EC83042440F54BC45BE7FF48407EAF7CF1A004244004D31F50ECFF48407EAF7CF1A00424405669E624EFFF4840A7FADF5BA2042440D14A1064F3FF484047AAEFFCA2042440DBA4A2B1F6FF4840503750E09D04244041EF8D210000494047AAEFFCA204244086CB2A6C060049407EAF7CF1A0042440C62A4AAE070049404BD0BAA184042440C62A4AAE07004940550D67237C042440C62A4AAE07004940CBA4E1EF7204244037B2E19F080049406A87BF266B04244037B2E19F08004940096A9D5D6304244037B2E19F080049407F01182A5A042440C62A4AAE07004940B289271653042440C62A4AAE070049407FAA65C636042440C62A4AAE0700494089E711482E042440C62A4AAE070049409324BEC925042440C62A4AAE070049409E616A4B1D042440C62A4AAE070049406B82A8FB00042440C62A4AAE0700494038A3E6ABE4032440938554F60200494038A3E6ABE403244060E05E3EFEFF484038A3E6ABE40324403795FBD3FCFF484038A3E6ABE40324400E4A9869FBFF484038A3E6ABE4032440E5FE34FFF9FF484038A3E6ABE4032440BCB3D194F8FF484038A3E6ABE403244093686E2AF7FF484038A3E6ABE403244060C37872F2FF484038A3E6ABE403244037781508F1FF484038A3E6ABE40324400E2DB29DEFFF484038A3E6ABE4032440E5E14E33EEFF484038A3E6ABE4032440BC96EBC8ECFF484038A3E6ABE403244089F1F510E8FF484038A3E6ABE403244060A692A6E6FF484038A3E6ABE4032440375B2F3CE5FF484011E0F42EDE0324400E10CCD1E3FF484038A3E6ABE4032440E5C46867E2FF484038A3E6ABE4032440BD7905FDE0FF484038A3E6ABE403244089D40F45DCFF48406B82A8FB00042440562F1A8DD7FF48409E616A4B1D042440562F1A8DD7FF4840D1402C9B39042440562F1A8DD7FF48400420EEEA5504244089D40F45DCFF48400420EEEA55042440BD7905FDE0FF4840774CDD955D042440D4B59B85E2FF4840774CDD955D0424400E10CCD1E3FF4840'),
	(9, 6, 8, 400, 0, '0106000020E61000000100000001030000000100000021000000F895BD5B0F052440FA9573CEF4FF48402B757FAB2B052440FA9573CEF4FF48405E5441FB47052440FA9573CEF4FF48409133034B640524402D3B6986F9FF48409133034B6405244060E05E3EFEFF48409133034B64052440938554F6020049405E5441FB47052440C62A4AAE070049402B757FAB2B052440C62A4AAE07004940F895BD5B0F052440C62A4AAE0700494002D369DD06052440C62A4AAE070049400D10165FFE042440C62A4AAE070049404098254BF7042440C62A4AAE070049404AD5D1CCEE042440C62A4AAE0700494055127E4EE6042440C62A4AAE070049402233BCFEC9042440C62A4AAE070049402C706880C1042440C62A4AAE0700494036AD1402B9042440C62A4AAE0700494040EAC083B0042440C62A4AAE070049404B276D05A8042440C62A4AAE0700494047AAEFFCA204244086CB2A6C06004940503750E09D04244041EF8D210000494047AAEFFCA2042440DBA4A2B1F6FF48404B276D05A8042440FA9573CEF4FF484040EAC083B0042440FA9573CEF4FF484036AD1402B9042440FA9573CEF4FF48402C706880C1042440FA9573CEF4FF48402233BCFEC9042440FA9573CEF4FF484055127E4EE6042440FA9573CEF4FF4840CD6B36A0EF042440D14A1064F3FF48402E895869F7042440D14A1064F3FF4840544C4AE6FD042440D14A1064F3FF484002D369DD06052440FA9573CEF4FF4840F895BD5B0F052440FA9573CEF4FF4840');
SELECT pg_catalog.setval('wayout.batch_id_seq', 3, true);
SELECT pg_catalog.setval('wayout.bottleneck_id_seq', 18, true);
SELECT pg_catalog.setval('wayout.city_id_seq', 2, true);
SELECT pg_catalog.setval('wayout.exit_id_seq', 9, true);
SELECT pg_catalog.setval('wayout.link_id_seq', 33, true);
SELECT pg_catalog.setval('wayout.plan_id_seq', 6, true);
SELECT pg_catalog.setval('wayout.river_job_id_seq', 8, true);
SELECT pg_catalog.setval('wayout.river_notification_id_seq', 1, false);
SELECT pg_catalog.setval('wayout.route_id_seq', 5120, true);
SELECT pg_catalog.setval('wayout.run_id_seq', 13, true);
SELECT pg_catalog.setval('wayout.schema_version_id_seq', 6, true);
SELECT pg_catalog.setval('wayout.site_id_seq', 6, true);
SELECT pg_catalog.setval('wayout.snapshot_id_seq', 3, true);
SELECT pg_catalog.setval('wayout.unreached_id_seq', 6, true);
SELECT pg_catalog.setval('wayout.way_id_seq', 3072, true);
SELECT pg_catalog.setval('wayout.zone_id_seq', 9, true);
ALTER TABLE ONLY wayout.batch
    ADD CONSTRAINT batch_pkey PRIMARY KEY (id);
ALTER TABLE ONLY wayout.bottleneck
    ADD CONSTRAINT bottleneck_pkey PRIMARY KEY (id);
ALTER TABLE ONLY wayout.bottleneck
    ADD CONSTRAINT bottleneck_plan_id_link_id_key UNIQUE (plan_id, link_id);
ALTER TABLE ONLY wayout.city
    ADD CONSTRAINT city_name_key UNIQUE (name);
ALTER TABLE ONLY wayout.city
    ADD CONSTRAINT city_pkey PRIMARY KEY (id);
ALTER TABLE ONLY wayout.exit
    ADD CONSTRAINT exit_pkey PRIMARY KEY (id);
ALTER TABLE ONLY wayout.exit
    ADD CONSTRAINT exit_plan_id_node_key UNIQUE (plan_id, node);
ALTER TABLE ONLY wayout.home_block
    ADD CONSTRAINT home_block_pkey PRIMARY KEY (snapshot_id, block);
ALTER TABLE ONLY wayout.link
    ADD CONSTRAINT link_city_id_digest_key UNIQUE (city_id, digest);
ALTER TABLE ONLY wayout.link
    ADD CONSTRAINT link_pkey PRIMARY KEY (id);
ALTER TABLE ONLY wayout.node_block
    ADD CONSTRAINT node_block_pkey PRIMARY KEY (snapshot_id, block);
ALTER TABLE ONLY wayout.plan
    ADD CONSTRAINT plan_job_key UNIQUE (job);
ALTER TABLE ONLY wayout.plan
    ADD CONSTRAINT plan_pkey PRIMARY KEY (id);
ALTER TABLE ONLY wayout.river_job
    ADD CONSTRAINT river_job_pkey PRIMARY KEY (id);
ALTER TABLE ONLY wayout.river_leader
    ADD CONSTRAINT river_leader_pkey PRIMARY KEY (name);
ALTER TABLE ONLY wayout.river_migration
    ADD CONSTRAINT river_migration_pkey1 PRIMARY KEY (line, version);
ALTER TABLE ONLY wayout.river_notification
    ADD CONSTRAINT river_notification_pkey PRIMARY KEY (id);
ALTER TABLE ONLY wayout.river_queue
    ADD CONSTRAINT river_queue_pkey PRIMARY KEY (name);
ALTER TABLE ONLY wayout.route
    ADD CONSTRAINT route_pkey PRIMARY KEY (id);
ALTER TABLE ONLY wayout.route
    ADD CONSTRAINT route_plan_id_link_id_key UNIQUE (plan_id, link_id);
ALTER TABLE ONLY wayout.run
    ADD CONSTRAINT run_pkey PRIMARY KEY (id);
ALTER TABLE ONLY wayout.schema_version
    ADD CONSTRAINT schema_version_pkey PRIMARY KEY (id);
ALTER TABLE ONLY wayout.site
    ADD CONSTRAINT site_pkey PRIMARY KEY (id);
ALTER TABLE ONLY wayout.snapshot
    ADD CONSTRAINT snapshot_city_id_id_key UNIQUE (city_id, id);
ALTER TABLE ONLY wayout.snapshot
    ADD CONSTRAINT snapshot_job_key UNIQUE (job);
ALTER TABLE ONLY wayout.snapshot
    ADD CONSTRAINT snapshot_pkey PRIMARY KEY (id);
ALTER TABLE ONLY wayout.unreached
    ADD CONSTRAINT unreached_pkey PRIMARY KEY (id);
ALTER TABLE ONLY wayout.way
    ADD CONSTRAINT way_pkey PRIMARY KEY (id);
ALTER TABLE ONLY wayout.zone
    ADD CONSTRAINT zone_pkey PRIMARY KEY (id);
ALTER TABLE ONLY wayout.zone
    ADD CONSTRAINT zone_plan_id_exit_node_key UNIQUE (plan_id, exit_node);
CREATE INDEX bottleneck_link ON wayout.bottleneck USING btree (link_id);
CREATE INDEX exit_geom ON wayout.exit USING gist (geom);
CREATE INDEX link_from_node ON wayout.link USING btree (from_node);
CREATE INDEX link_geom ON wayout.link USING gist (geom);
CREATE INDEX plan_geom ON wayout.plan USING gist (geom);
CREATE UNIQUE INDEX plan_latest ON wayout.plan USING btree (city_id, name) WHERE latest;
CREATE INDEX plan_name ON wayout.plan USING btree (city_id, name);
CREATE INDEX plan_snapshot ON wayout.plan USING btree (snapshot_id);
CREATE INDEX river_job_args_index ON wayout.river_job USING gin (args);
CREATE INDEX river_job_kind ON wayout.river_job USING btree (kind);
CREATE INDEX river_job_metadata_index ON wayout.river_job USING gin (metadata);
CREATE INDEX river_job_prioritized_fetching_index ON wayout.river_job USING btree (state, queue, priority, scheduled_at, id);
CREATE INDEX river_job_state_and_finalized_at_index ON wayout.river_job USING btree (state, finalized_at) WHERE (finalized_at IS NOT NULL);
CREATE UNIQUE INDEX river_job_unique_idx ON wayout.river_job USING btree (unique_key) WHERE ((unique_key IS NOT NULL) AND (unique_states IS NOT NULL) AND wayout.river_job_state_in_bitmask(unique_states, state));
CREATE INDEX river_notification_created_at_idx ON wayout.river_notification USING btree (created_at);
CREATE INDEX river_notification_topic_id_idx ON wayout.river_notification USING btree (topic, id);
CREATE INDEX run_batch ON wayout.run USING btree (batch_id);
CREATE INDEX run_open ON wayout.run USING btree (batch_id) WHERE (finished_at IS NULL);
CREATE INDEX run_parent ON wayout.run USING btree (parent_id);
CREATE INDEX run_plan ON wayout.run USING btree (plan_id) WHERE (plan_id IS NOT NULL);
CREATE INDEX run_snapshot ON wayout.run USING btree (snapshot_id) WHERE (snapshot_id IS NOT NULL);
CREATE INDEX run_target ON wayout.run USING btree (target, id);
CREATE INDEX site_snapshot ON wayout.site USING btree (snapshot_id);
CREATE UNIQUE INDEX snapshot_live ON wayout.snapshot USING btree (city_id) WHERE live;
CREATE INDEX unreached_geom ON wayout.unreached USING gist (geom);
CREATE INDEX unreached_plan ON wayout.unreached USING btree (plan_id);
CREATE INDEX way_geom ON wayout.way USING spgist (geom);
CREATE INDEX way_snapshot ON wayout.way USING btree (snapshot_id);
CREATE INDEX zone_geom ON wayout.zone USING gist (geom);
CREATE TRIGGER delete_ways AFTER DELETE ON wayout.snapshot FOR EACH ROW EXECUTE FUNCTION wayout.delete_ways();
ALTER TABLE ONLY wayout.bottleneck
    ADD CONSTRAINT bottleneck_link_id_fkey FOREIGN KEY (link_id) REFERENCES wayout.link(id);
ALTER TABLE ONLY wayout.bottleneck
    ADD CONSTRAINT bottleneck_plan_id_fkey FOREIGN KEY (plan_id) REFERENCES wayout.plan(id) ON DELETE CASCADE;
ALTER TABLE ONLY wayout.exit
    ADD CONSTRAINT exit_plan_id_fkey FOREIGN KEY (plan_id) REFERENCES wayout.plan(id) ON DELETE CASCADE;
ALTER TABLE ONLY wayout.home_block
    ADD CONSTRAINT home_block_snapshot_id_fkey FOREIGN KEY (snapshot_id) REFERENCES wayout.snapshot(id) ON DELETE CASCADE;
ALTER TABLE ONLY wayout.link
    ADD CONSTRAINT link_city_id_fkey FOREIGN KEY (city_id) REFERENCES wayout.city(id);
ALTER TABLE ONLY wayout.node_block
    ADD CONSTRAINT node_block_snapshot_id_fkey FOREIGN KEY (snapshot_id) REFERENCES wayout.snapshot(id) ON DELETE CASCADE;
ALTER TABLE ONLY wayout.plan
    ADD CONSTRAINT plan_city_id_snapshot_id_fkey FOREIGN KEY (city_id, snapshot_id) REFERENCES wayout.snapshot(city_id, id);
ALTER TABLE ONLY wayout.route
    ADD CONSTRAINT route_plan_id_fkey FOREIGN KEY (plan_id) REFERENCES wayout.plan(id) ON DELETE CASCADE;
ALTER TABLE ONLY wayout.run
    ADD CONSTRAINT run_batch_id_fkey FOREIGN KEY (batch_id) REFERENCES wayout.batch(id);
ALTER TABLE ONLY wayout.run
    ADD CONSTRAINT run_parent_id_fkey FOREIGN KEY (parent_id) REFERENCES wayout.run(id);
ALTER TABLE ONLY wayout.run
    ADD CONSTRAINT run_plan_id_fkey FOREIGN KEY (plan_id) REFERENCES wayout.plan(id) ON DELETE SET NULL;
ALTER TABLE ONLY wayout.run
    ADD CONSTRAINT run_snapshot_id_fkey FOREIGN KEY (snapshot_id) REFERENCES wayout.snapshot(id) ON DELETE SET NULL;
ALTER TABLE ONLY wayout.site
    ADD CONSTRAINT site_snapshot_id_fkey FOREIGN KEY (snapshot_id) REFERENCES wayout.snapshot(id) ON DELETE CASCADE;
ALTER TABLE ONLY wayout.snapshot
    ADD CONSTRAINT snapshot_city_id_fkey FOREIGN KEY (city_id) REFERENCES wayout.city(id);
ALTER TABLE ONLY wayout.unreached
    ADD CONSTRAINT unreached_plan_id_fkey FOREIGN KEY (plan_id) REFERENCES wayout.plan(id) ON DELETE CASCADE;
ALTER TABLE ONLY wayout.zone
    ADD CONSTRAINT zone_plan_id_exit_node_fkey FOREIGN KEY (plan_id, exit_node) REFERENCES wayout.exit(plan_id, node) ON DELETE CASCADE;
GRANT SELECT ON TABLE wayout.exit TO PUBLIC;
GRANT SELECT ON TABLE wayout.link TO PUBLIC;
GRANT SELECT ON TABLE wayout.route TO PUBLIC;
GRANT SELECT ON TABLE wayout.plan TO PUBLIC;
GRANT SELECT ON TABLE wayout.plans TO PUBLIC;
GRANT SELECT ON TABLE wayout.latest_plans TO PUBLIC;
GRANT SELECT ON TABLE wayout.plan_bottlenecks TO PUBLIC;
GRANT SELECT ON TABLE wayout.plan_exits TO PUBLIC;
GRANT SELECT ON TABLE wayout.plan_routes TO PUBLIC;
GRANT SELECT ON TABLE wayout.unreached TO PUBLIC;
GRANT SELECT ON TABLE wayout.plan_unreached TO PUBLIC;
GRANT SELECT ON TABLE wayout.zone TO PUBLIC;
GRANT SELECT ON TABLE wayout.plan_zones TO PUBLIC;
GRANT SELECT ON TABLE wayout.snapshot TO PUBLIC;
GRANT SELECT ON TABLE wayout.way TO PUBLIC;
GRANT SELECT ON TABLE wayout.roads TO PUBLIC;
GRANT SELECT ON TABLE wayout.runs TO PUBLIC;
GRANT SELECT ON TABLE wayout.schema_version TO PUBLIC;
GRANT SELECT ON TABLE wayout.site TO PUBLIC;
GRANT SELECT ON TABLE wayout.snapshots TO PUBLIC;
