-- The record of batches. River's tables only hand out the work; what became of it is kept here.

-- +goose Up
CREATE TABLE wayout.batch (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    file       text NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE wayout.run (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    batch_id     bigint NOT NULL REFERENCES wayout.batch,
    parent_id    bigint REFERENCES wayout.run, -- whose result it waits for
    city         text NOT NULL,
    kind         text NOT NULL CHECK (kind IN ('ingest', 'plan', 'export')),
    name         text CHECK ((name IS NULL) = (kind = 'ingest')),
    target       text NOT NULL, -- what it writes; runs with one target take turns
    task         json,          -- what it is to do, until it has ended
    status       text NOT NULL CHECK (status IN ('waiting', 'queued', 'running', 'done', 'unchanged', 'superseded', 'failed', 'skipped')),
    attempts     integer NOT NULL DEFAULT 0 CHECK (attempts BETWEEN 0 AND max_attempts),
    max_attempts integer NOT NULL CHECK (max_attempts > 0),
    worker       text,
    started_at   timestamptz,
    finished_at  timestamptz CHECK ((finished_at IS NULL) = (status IN ('waiting', 'queued', 'running'))),
    error        text CHECK (error IS NOT NULL OR status NOT IN ('failed', 'skipped')),
    snapshot_id  bigint REFERENCES wayout.snapshot ON DELETE SET NULL,
    plan_id      bigint REFERENCES wayout.plan ON DELETE SET NULL,
    stamp        text           -- of the folder that an export left
);
CREATE INDEX run_batch ON wayout.run (batch_id);
CREATE INDEX run_parent ON wayout.run (parent_id);
CREATE INDEX run_target ON wayout.run (target, id);
CREATE INDEX run_open ON wayout.run (batch_id) WHERE finished_at IS NULL;
CREATE INDEX run_snapshot ON wayout.run (snapshot_id) WHERE snapshot_id IS NOT NULL;
CREATE INDEX run_plan ON wayout.run (plan_id) WHERE plan_id IS NOT NULL;

CREATE VIEW wayout.runs AS
SELECT r.id, r.batch_id, b.file, r.city, r.kind, r.name, r.status, r.attempts, r.worker,
       b.created_at AS queued_at, r.started_at, r.finished_at,
       extract(epoch FROM r.finished_at - r.started_at)::double precision AS duration_s,
       r.error, r.snapshot_id, r.plan_id, s.extent AS geom
FROM wayout.run r
JOIN wayout.batch b ON b.id = r.batch_id
LEFT JOIN wayout.snapshot s ON s.id = r.snapshot_id;

COMMENT ON VIEW wayout.runs IS 'Each job of each batch.';
COMMENT ON COLUMN wayout.runs.kind IS 'ingest, plan or export.';
COMMENT ON COLUMN wayout.runs.name IS 'The name of the plan; NULL for an ingest.';
COMMENT ON COLUMN wayout.runs.status IS
'At first waiting (for another job), queued or running. In the end done, unchanged (the stored result still holds), '
'superseded (a later batch did it first), failed, or skipped (the job that it waited for failed).';
COMMENT ON COLUMN wayout.runs.worker IS 'The host and process of the last attempt.';
COMMENT ON COLUMN wayout.runs.started_at IS 'When the last attempt began.';
COMMENT ON COLUMN wayout.runs.error IS 'Why it failed or was skipped, or why it is being tried again.';
COMMENT ON COLUMN wayout.runs.plan_id IS 'The plan that it made, found or wrote; NULL once that is pruned.';
COMMENT ON COLUMN wayout.runs.geom IS 'The box around the roads of its snapshot.';

GRANT SELECT ON wayout.runs TO PUBLIC;
