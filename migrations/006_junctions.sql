-- What the map says of junctions. Controls, facings and sides are the numbers of package road.
-- An array that would be empty is NULL, and no column rewrites the rows that are there.

-- +goose Up
-- A snapshot is outdated unless its writer knows these columns.
ALTER TABLE wayout.snapshot
    ADD outdated     boolean NOT NULL DEFAULT true,
    ADD driving_side smallint NOT NULL DEFAULT 0;

-- The other arrays describe the nodes whose positions in the block, from 0, are in marked.
ALTER TABLE wayout.node_block
    ADD marked  integer[],
    ADD control smallint[],
    ADD facing  smallint[];

ALTER TABLE wayout.way
    ADD roundabout    boolean NOT NULL DEFAULT false,
    ADD priority_road boolean NOT NULL DEFAULT false,
    ADD turn_lanes    smallint[], -- left, through, right and reverse; forward, then backward
    ADD stop_segment  integer[],  -- of each stop line: the part of geom, from 0
    ADD stop_m        double precision[],
    ADD stop_control  smallint[],
    ADD stop_facing   smallint[];

CREATE TABLE wayout.restriction (
    snapshot_id bigint NOT NULL REFERENCES wayout.snapshot ON DELETE CASCADE,
    position    integer NOT NULL,
    is_only     boolean NOT NULL,
    from_way    bigint NOT NULL,
    via_node    bigint NOT NULL,
    via_ways    bigint[],
    to_ways     bigint[],
    PRIMARY KEY (snapshot_id, position)
);
