-- When a queued run was last within the reach of a worker, so that it is given up only when no
-- worker that could do it has been there for a long time.
ALTER TABLE wayout.run ADD doable_at timestamptz NOT NULL DEFAULT now();

COMMENT ON COLUMN wayout.runs.error IS 'Why it failed or was skipped, or why it is still queued.';

-- Some functions of PostGIS call others by name, which takes USAGE on its schema. A reader may lack
-- that, and way_out shows nothing that the views do not.
ALTER FUNCTION wayout.way_out SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
