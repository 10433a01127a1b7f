-- Runs on both SQLite and PostgreSQL. Times are Unix milliseconds by the station's clock.
CREATE TABLE devices (
  id TEXT PRIMARY KEY,
  urgency DOUBLE PRECISION NOT NULL DEFAULT 0,
  silent_at BIGINT, -- when the silence alarm falls due, if it is not raised already
  state TEXT,
  report TEXT
);
CREATE TABLE details (device TEXT PRIMARY KEY, detail TEXT NOT NULL);
CREATE TABLE history (
  device TEXT NOT NULL,
  at BIGINT NOT NULL,
  series BIGINT NOT NULL, -- rises whenever the device's totals start afresh
  entry TEXT NOT NULL,
  PRIMARY KEY (device, at)
);
CREATE TABLE alarms (
  id TEXT PRIMARY KEY,
  device TEXT NOT NULL,
  kind TEXT NOT NULL,
  message TEXT NOT NULL,
  raised_at BIGINT NOT NULL,
  cleared_at BIGINT,
  acknowledged_at BIGINT
);
CREATE INDEX alarms_by_device ON alarms (device, raised_at);
CREATE TABLE outbox (id TEXT NOT NULL, target TEXT NOT NULL, device TEXT NOT NULL, body TEXT NOT NULL, made_at BIGINT NOT NULL, due_at BIGINT NOT NULL, PRIMARY KEY (target, id));
