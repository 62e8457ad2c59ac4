-- What may keep people from a road, and what lies between them and it.
-- Limits are five numbers: the hindrances of cars and of walkers, as the bits of package road, and
-- the width, height and weight of the largest vehicle.

-- +goose Up
ALTER TABLE wayout.node_block
    ADD extent smallint[],         -- of each marked node: 0 in the area, 1 in its margin, 2 at the edge of that
    ADD limits double precision[]; -- of each marked node in turn

ALTER TABLE wayout.way
    ADD expressway boolean NOT NULL DEFAULT false,
    ADD level      smallint NOT NULL DEFAULT 0,
    ADD limits     double precision[];

CREATE TABLE wayout.obstacle (
    snapshot_id bigint NOT NULL REFERENCES wayout.snapshot ON DELETE CASCADE,
    position    integer NOT NULL,
    kind        text NOT NULL,
    lines       bytea NOT NULL, -- a MultiLineString as EWKB; it is only read whole
    PRIMARY KEY (snapshot_id, position)
);
ALTER TABLE wayout.obstacle ALTER lines SET STORAGE EXTERNAL;

-- The routes on a road of last resort say what is wrong with it.
ALTER TABLE wayout.link ADD doubt text NOT NULL DEFAULT '';

CREATE OR REPLACE VIEW wayout.plan_routes AS
SELECT r.id, c.name AS city, r.plan_id, l.from_node, l.to_node, r.exit_node, l.osm_way, l.name, l.highway,
       l.length_m, l.travel_s, l.capacity_pph, r.people_here, r.people, r.clear_s, l.geom, l.doubt
FROM wayout.route r
JOIN wayout.link l ON l.id = r.link_id
JOIN wayout.plan p ON p.id = r.plan_id
JOIN wayout.city c ON c.id = p.city_id;

CREATE OR REPLACE VIEW wayout.plan_bottlenecks AS
SELECT b.id, c.name AS city, b.plan_id, l.from_node, l.to_node, b.exit_node, l.osm_way, l.name, l.highway,
       l.length_m, l.travel_s, l.capacity_pph, b.people_here, b.people, b.clear_s,
       b.max_queue, b.delay_person_s, b.capacity_source, l.geom, l.doubt
FROM wayout.bottleneck b
JOIN wayout.link l ON l.id = b.link_id
JOIN wayout.plan p ON p.id = b.plan_id
JOIN wayout.city c ON c.id = p.city_id;

COMMENT ON COLUMN wayout.plan_routes.doubt IS 'Why the road is a last resort, such as ford; mostly empty.';
COMMENT ON COLUMN wayout.plan_routes.osm_way IS '0 between the roads and a home or a site that lies off them.';
