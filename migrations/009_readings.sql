-- +goose Up
-- The filter, layer, projection and columns with which the population and the boundary were read.
ALTER TABLE wayout.snapshot ADD readings jsonb;
