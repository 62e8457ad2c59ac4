-- The point look-up.
--
-- OFFSET 0 fixes the order of the joins, whatever the statistics say: from the few links near a
-- point to the plan's routes, never from all of those routes to their links.

-- +goose Up
-- +goose StatementBegin
CREATE FUNCTION wayout.way_out(plan_id bigint, lon double precision, lat double precision, within_m double precision DEFAULT 1000)
RETURNS TABLE (exit_node bigint, exit_name text, from_node bigint, distance_m double precision,
               length_m double precision, travel_s bigint, streets text[], geom geometry)
LANGUAGE sql STABLE STRICT ROWS 1
SET jit = off
BEGIN ATOMIC
    WITH RECURSIVE
    here AS (SELECT ST_SetSRID(ST_MakePoint(lon, lat), 4326) AS point),
    -- The nearest node that has a route or is an exit, sought in ever wider circles.
    start AS (
        SELECT nearest.*
        FROM here, unnest(ARRAY[least(within_m, 60), least(within_m, 250), least(within_m, 1000), least(within_m, 4000), within_m]) radius,
        LATERAL (SELECT ST_Expand(here.point, least(360, radius / 110000 / cosd(least(abs(lat) + radius / 110000, 89.99))), radius / 110000) AS box) near,
        LATERAL (
            SELECT * FROM (
                SELECT l.from_node AS node, r.exit_node, ST_Distance(ST_StartPoint(l.geom)::geography, here.point::geography, false) AS distance_m
                FROM (SELECT id, from_node, geom FROM wayout.link
                      WHERE geom && near.box OR geom && ST_Translate(near.box, -360 * sign(lon), 0) OFFSET 0) l,
                LATERAL (SELECT exit_node FROM wayout.route WHERE route.plan_id = way_out.plan_id AND link_id = l.id OFFSET 0) r
                UNION ALL
                SELECT node, node, ST_Distance(geom::geography, here.point::geography, false)
                FROM wayout.exit WHERE exit.plan_id = way_out.plan_id
            ) signs
            WHERE distance_m <= radius
            ORDER BY distance_m, node LIMIT 1
        ) nearest
        LIMIT 1
    ),
    path (step, node, link_id) AS (
        SELECT 0, node, NULL::bigint FROM start
        UNION ALL
        SELECT path.step + 1, l.to_node, l.id
        FROM path,
        LATERAL (SELECT id, to_node FROM wayout.link WHERE from_node = path.node OFFSET 0) l,
        LATERAL (SELECT FROM wayout.route WHERE route.plan_id = way_out.plan_id AND link_id = l.id OFFSET 0) r
    ),
    trip AS (
        SELECT coalesce(sum(length_m), 0) AS length_m, coalesce(sum(travel_s), 0)::bigint AS travel_s,
               coalesce(array_agg(name ORDER BY step) FILTER (WHERE turns), '{}') AS streets,
               ST_MakeLine(geom ORDER BY step) AS geom
        FROM (SELECT path.step, l.*, l.name IS DISTINCT FROM lag(l.name) OVER (PARTITION BY l.name = '' ORDER BY path.step) AND l.name <> '' AS turns
              FROM path, LATERAL (SELECT length_m, travel_s, name, geom FROM wayout.link WHERE id = path.link_id OFFSET 0) l) steps
    )
    SELECT e.node, e.name, start.node, start.distance_m, trip.length_m, trip.travel_s, trip.streets, trip.geom
    FROM start JOIN wayout.exit e ON e.plan_id = way_out.plan_id AND e.node = start.exit_node, trip;
END;
-- +goose StatementEnd

GRANT EXECUTE ON FUNCTION wayout.way_out TO PUBLIC;

COMMENT ON FUNCTION wayout.way_out IS
'Which exit, by which way, from this point. It starts at the plan''s nearest node (from_node, distance_m away), '
'and returns no row if there is none within within_m. travel_s is without queues. geom is NULL at an exit.';
