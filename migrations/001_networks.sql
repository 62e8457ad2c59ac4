-- Cities and the snapshots of their road networks.
--
-- Tables have singular names and may change; views have plural names and may not. Every role may
-- select from the views, so USAGE on the schema is all that a reader needs. The same goes for the
-- tables with a geometry, because GDAL opens each of those that it finds.
-- Loading is fast because rows are few: one for a way, one for thousands of nodes or homes.

-- +goose Up
GRANT SELECT ON wayout.schema_version TO PUBLIC;

-- Whoever writes anything of a city locks its row first.
CREATE TABLE wayout.city (
    id   integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name text NOT NULL UNIQUE CHECK (name <> '')
);

CREATE TABLE wayout.snapshot (
    id                bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    city_id           integer NOT NULL REFERENCES wayout.city,
    live              boolean NOT NULL,
    created_at        timestamptz NOT NULL DEFAULT now(),
    source_name       text NOT NULL,
    source_sha256     text NOT NULL,
    recipe            text, -- a checksum of all that shaped the network besides the source
    job               bigint UNIQUE,
    population_source text NOT NULL,
    road_length_m     double precision NOT NULL CHECK (road_length_m >= 0),
    warnings          text[],
    extent            geometry(Polygon, 4326) NOT NULL,
    UNIQUE (city_id, id)
);
CREATE UNIQUE INDEX snapshot_live ON wayout.snapshot (city_id) WHERE live;

-- A node's number is its position among those of its snapshot, counted from 0 in order of block.
CREATE TABLE wayout.node_block (
    snapshot_id   bigint NOT NULL REFERENCES wayout.snapshot ON DELETE CASCADE,
    block         integer NOT NULL,
    osm_node      bigint[] NOT NULL,
    lon           double precision[] NOT NULL CHECK (cardinality(lon) = cardinality(osm_node)),
    lat           double precision[] NOT NULL CHECK (cardinality(lat) = cardinality(osm_node)),
    stops_cars    bigint[], -- those of osm_node that do
    stops_walkers bigint[],
    PRIMARY KEY (snapshot_id, block)
);

CREATE TABLE wayout.home_block (
    snapshot_id bigint NOT NULL REFERENCES wayout.snapshot ON DELETE CASCADE,
    block       integer NOT NULL,
    amount      double precision[] NOT NULL, -- in the unit of snapshot.population_source
    lon         double precision[] NOT NULL CHECK (cardinality(lon) = cardinality(amount)),
    lat         double precision[] NOT NULL CHECK (cardinality(lat) = cardinality(amount)),
    PRIMARY KEY (snapshot_id, block)
);

-- Coordinates hardly compress, and trying is slow.
ALTER TABLE wayout.node_block ALTER osm_node SET STORAGE EXTERNAL, ALTER lon SET STORAGE EXTERNAL, ALTER lat SET STORAGE EXTERNAL;
ALTER TABLE wayout.home_block ALTER amount SET STORAGE EXTERNAL, ALTER lon SET STORAGE EXTERNAL, ALTER lat SET STORAGE EXTERNAL;

-- Each part of geom is a segment, which the three arrays describe. A measure of 0 was not tagged.
-- A foreign key is checked row by row, which would slow every load by a third; instead the ways
-- are written in their snapshot's transaction, and a trigger deletes them with it.
CREATE TABLE wayout.way (
    id                 bigint GENERATED ALWAYS AS IDENTITY (CACHE 1024) PRIMARY KEY,
    snapshot_id        bigint NOT NULL,
    osm_way            bigint NOT NULL,
    lanes_forward      real NOT NULL,
    lanes_backward     real NOT NULL,
    maxspeed_forward   real NOT NULL,
    maxspeed_backward  real NOT NULL,
    width_m            real NOT NULL,
    pavements          smallint NOT NULL CHECK (pavements BETWEEN 0 AND 4),
    cars_forward       boolean NOT NULL,
    cars_backward      boolean NOT NULL,
    walkers_forward    boolean NOT NULL,
    walkers_backward   boolean NOT NULL,
    bridge             boolean NOT NULL,
    tunnel             boolean NOT NULL,
    name               text NOT NULL,
    highway            text NOT NULL,
    from_node          integer[] NOT NULL,
    to_node            integer[] NOT NULL CHECK (cardinality(to_node) = cardinality(from_node)),
    length_m           double precision[] NOT NULL CHECK (cardinality(length_m) = cardinality(from_node)),
    geom               geometry(MultiLineString, 4326) NOT NULL
) WITH (toast_tuple_target = 8160);
CREATE INDEX way_snapshot ON wayout.way (snapshot_id);
CREATE INDEX way_geom ON wayout.way USING spgist (geom); -- takes rows about twice as fast as GiST

-- A column without a list of its common values makes the query planner take a new snapshot for an
-- ordinary one, not for an empty one.
ALTER TABLE wayout.way ALTER snapshot_id SET STATISTICS 1;

CREATE FUNCTION wayout.delete_ways() RETURNS trigger LANGUAGE plpgsql
AS 'BEGIN DELETE FROM wayout.way WHERE snapshot_id = OLD.id; RETURN NULL; END';
CREATE TRIGGER delete_ways AFTER DELETE ON wayout.snapshot FOR EACH ROW EXECUTE FUNCTION wayout.delete_ways();

CREATE TABLE wayout.site (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    snapshot_id bigint NOT NULL REFERENCES wayout.snapshot ON DELETE CASCADE,
    name        text NOT NULL,
    kind        text NOT NULL,
    geom        geometry(Geometry, 4326) NOT NULL
);
CREATE INDEX site_snapshot ON wayout.site (snapshot_id);

COMMENT ON TABLE wayout.snapshot IS 'May change; use the view snapshots.';
COMMENT ON TABLE wayout.way IS 'May change; use the view roads.';
COMMENT ON TABLE wayout.site IS 'May change. Places from the map that could serve as exits.';
GRANT SELECT ON wayout.snapshot, wayout.way, wayout.site TO PUBLIC;

CREATE VIEW wayout.snapshots AS
SELECT s.id, c.name AS city, s.live, s.created_at, s.source_name, s.source_sha256, s.population_source,
       s.road_length_m, s.warnings, s.extent AS geom
FROM wayout.snapshot s JOIN wayout.city c ON c.id = s.city_id;

COMMENT ON VIEW wayout.snapshots IS 'Each ingest of a city that has not been pruned.';
COMMENT ON COLUMN wayout.snapshots.live IS 'Whether new plans use this snapshot; true for one of each city.';
COMMENT ON COLUMN wayout.snapshots.source_sha256 IS 'The checksum of the extract.';
COMMENT ON COLUMN wayout.snapshots.geom IS 'The box around the roads.';

CREATE VIEW wayout.roads AS
SELECT w.id, c.name AS city, w.snapshot_id, w.osm_way, w.name, w.highway,
       (SELECT sum(m) FROM unnest(w.length_m) m) AS length_m,
       w.cars_forward, w.cars_backward, w.walkers_forward, w.walkers_backward,
       nullif(w.lanes_forward, 0) AS lanes_forward, nullif(w.lanes_backward, 0) AS lanes_backward,
       nullif(w.maxspeed_forward, 0) AS maxspeed_forward, nullif(w.maxspeed_backward, 0) AS maxspeed_backward,
       nullif(w.width_m, 0) AS width_m,
       (ARRAY['none', 'one', 'both', 'separate'])[w.pavements] AS pavements,
       w.bridge, w.tunnel, w.geom
FROM wayout.way w
JOIN wayout.snapshot s ON s.id = w.snapshot_id AND s.live
JOIN wayout.city c ON c.id = s.city_id;

COMMENT ON VIEW wayout.roads IS 'The OSM ways of each city''s live snapshot. © OpenStreetMap contributors, ODbL.';
COMMENT ON COLUMN wayout.roads.cars_forward IS 'Whether cars may go in the direction of the line.';
COMMENT ON COLUMN wayout.roads.lanes_forward IS 'NULL if not tagged; 0.5 for one lane that both directions share.';
COMMENT ON COLUMN wayout.roads.maxspeed_forward IS 'In km/h; NULL if not tagged.';
COMMENT ON COLUMN wayout.roads.pavements IS 'none, one, both or separate; NULL if not tagged.';
COMMENT ON COLUMN wayout.roads.geom IS 'One part for each segment between two nodes of the network.';

GRANT SELECT ON wayout.snapshots, wayout.roads TO PUBLIC;
