-- Plans and their layers. The rows of a layer are in the order of their ids.

-- +goose Up
CREATE TABLE wayout.plan (
    id               bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    city_id          integer NOT NULL,
    snapshot_id      bigint NOT NULL,
    name             text NOT NULL CHECK (name <> ''),
    latest           boolean NOT NULL, -- the first of its city and name by snapshot_id DESC, id DESC
    created_at       timestamptz NOT NULL DEFAULT now(),
    start_plan_id    bigint, -- stays on record when that plan is pruned
    recipe           text,   -- a checksum of all that shaped the plan besides the snapshot
    job              bigint UNIQUE,
    summary          jsonb NOT NULL,
    mode             text NOT NULL GENERATED ALWAYS AS (summary -> 'settings' ->> 'mode') STORED,
    exits            integer NOT NULL GENERATED ALWAYS AS ((summary -> 'exits')::integer) STORED,
    evacuation_s     bigint NOT NULL GENERATED ALWAYS AS ((summary -> 'evacuation_s')::bigint) STORED,
    clear90_s        bigint NOT NULL GENERATED ALWAYS AS ((summary -> 'clear90_s')::bigint) STORED,
    lower_bound_s    bigint NOT NULL GENERATED ALWAYS AS ((summary -> 'lower_bound_s')::bigint) STORED,
    people_total     bigint NOT NULL GENERATED ALWAYS AS ((summary -> 'people_total')::bigint) STORED,
    people_planned   bigint NOT NULL GENERATED ALWAYS AS ((summary -> 'people_planned')::bigint) STORED,
    people_unreached bigint NOT NULL GENERATED ALWAYS AS ((summary -> 'people_unreached')::bigint) STORED,
    arrival_s        bigint[],
    arrival_people   bigint[] CHECK (cardinality(arrival_people) = cardinality(arrival_s)),
    geom             geometry(MultiPoint, 4326) NOT NULL,
    FOREIGN KEY (city_id, snapshot_id) REFERENCES wayout.snapshot (city_id, id),
    CONSTRAINT everyone_is_counted CHECK (people_planned >= 0 AND people_unreached >= 0 AND people_total = people_planned + people_unreached),
    CONSTRAINT times_are_in_order CHECK (lower_bound_s BETWEEN 0 AND evacuation_s AND clear90_s BETWEEN 0 AND evacuation_s)
);
CREATE UNIQUE INDEX plan_latest ON wayout.plan (city_id, name) WHERE latest;
CREATE INDEX plan_name ON wayout.plan (city_id, name);
CREATE INDEX plan_snapshot ON wayout.plan (snapshot_id);
CREATE INDEX plan_geom ON wayout.plan USING gist (geom);

CREATE TABLE wayout.exit (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    plan_id     bigint NOT NULL REFERENCES wayout.plan ON DELETE CASCADE,
    node        bigint NOT NULL,
    people      bigint NOT NULL,
    people_here bigint NOT NULL CHECK (people_here BETWEEN 0 AND people),
    clear_s     bigint NOT NULL CHECK (clear_s >= 0),
    name        text NOT NULL,
    geom        geometry(Point, 4326) NOT NULL,
    UNIQUE (plan_id, node)
);
CREATE INDEX exit_geom ON wayout.exit USING gist (geom);

-- One direction of a segment, as a plan saw it. Links never change, and all the plans of a city
-- share them, so a year of plans holds and indexes each street once.
CREATE TABLE wayout.link (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    digest       uuid NOT NULL, -- of the columns from from_node on
    from_node    bigint NOT NULL,
    to_node      bigint NOT NULL CHECK (to_node <> from_node),
    osm_way      bigint NOT NULL,
    length_m     double precision NOT NULL CHECK (length_m >= 0),
    travel_s     bigint NOT NULL CHECK (travel_s > 0),
    capacity_pph bigint NOT NULL CHECK (capacity_pph > 0),
    city_id      integer NOT NULL REFERENCES wayout.city,
    name         text NOT NULL,
    highway      text NOT NULL,
    geom         geometry(LineString, 4326) NOT NULL,
    UNIQUE (city_id, digest)
);
CREATE INDEX link_from_node ON wayout.link (from_node);
CREATE INDEX link_geom ON wayout.link USING gist (geom);

-- A foreign key to link would need one more index on the largest table. Instead links are added
-- and pruned only under the lock of their city.
CREATE TABLE wayout.route (
    id          bigint GENERATED ALWAYS AS IDENTITY (CACHE 1024) PRIMARY KEY,
    plan_id     bigint NOT NULL REFERENCES wayout.plan ON DELETE CASCADE,
    link_id     bigint NOT NULL,
    exit_node   bigint NOT NULL,
    people      bigint NOT NULL,
    people_here bigint NOT NULL CHECK (people_here BETWEEN 0 AND people),
    clear_s     bigint NOT NULL CHECK (clear_s >= 0),
    UNIQUE (plan_id, link_id)
);
ALTER TABLE wayout.route ALTER plan_id SET STATISTICS 1; -- as for way.snapshot_id

CREATE TABLE wayout.bottleneck (
    id              bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    plan_id         bigint NOT NULL REFERENCES wayout.plan ON DELETE CASCADE,
    link_id         bigint NOT NULL REFERENCES wayout.link,
    exit_node       bigint NOT NULL,
    people          bigint NOT NULL,
    people_here     bigint NOT NULL CHECK (people_here BETWEEN 0 AND people),
    clear_s         bigint NOT NULL CHECK (clear_s >= 0),
    max_queue       bigint NOT NULL CHECK (max_queue >= 0),
    delay_person_s  bigint NOT NULL CHECK (delay_person_s >= 0),
    capacity_source text NOT NULL CHECK (capacity_source IN ('tagged', 'assumed')),
    UNIQUE (plan_id, link_id)
);
CREATE INDEX bottleneck_link ON wayout.bottleneck (link_id);

CREATE TABLE wayout.zone (
    id        bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    plan_id   bigint NOT NULL,
    exit_node bigint NOT NULL,
    people    bigint NOT NULL CHECK (people >= 0),
    clear_s   bigint NOT NULL CHECK (clear_s >= 0),
    geom      geometry(MultiPolygon, 4326) NOT NULL,
    UNIQUE (plan_id, exit_node),
    FOREIGN KEY (plan_id, exit_node) REFERENCES wayout.exit (plan_id, node) ON DELETE CASCADE
);
CREATE INDEX zone_geom ON wayout.zone USING gist (geom);

CREATE TABLE wayout.unreached (
    id      bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    plan_id bigint NOT NULL REFERENCES wayout.plan ON DELETE CASCADE,
    people  bigint NOT NULL CHECK (people >= 0),
    reason  text NOT NULL,
    geom    geometry(Point, 4326) NOT NULL
);
CREATE INDEX unreached_plan ON wayout.unreached (plan_id);
CREATE INDEX unreached_geom ON wayout.unreached USING gist (geom);

COMMENT ON TABLE wayout.plan IS 'May change; use the view plans.';
COMMENT ON TABLE wayout.exit IS 'May change; use the view plan_exits.';
COMMENT ON TABLE wayout.link IS 'May change; use the view plan_routes.';
COMMENT ON TABLE wayout.zone IS 'May change; use the view plan_zones.';
COMMENT ON TABLE wayout.unreached IS 'May change; use the view plan_unreached.';
GRANT SELECT ON wayout.plan, wayout.exit, wayout.link, wayout.route, wayout.zone, wayout.unreached TO PUBLIC;
