-- Events and runs. A run is one series of the history.

CREATE TABLE events (
  device TEXT NOT NULL,
  series BIGINT NOT NULL,
  point BIGINT NOT NULL, -- from 0
  seconds DOUBLE PRECISION NOT NULL, -- of the ledger's running time
  at BIGINT NOT NULL,
  is_dated BIGINT NOT NULL, -- 0 if it may have been earlier
  listed_under TEXT NOT NULL, -- the boot and the count of changes when the device last listed it
  model TEXT NOT NULL,
  damage DOUBLE PRECISION NOT NULL,
  range_mpa DOUBLE PRECISION,
  strains TEXT,
  PRIMARY KEY (device, series, point, seconds)
);

-- All from the summary on are as the run ended, and are null until then.
CREATE TABLE runs (
  device TEXT NOT NULL,
  series BIGINT NOT NULL,
  name TEXT,
  outcome TEXT,
  detail TEXT,
  summary TEXT,
  report TEXT,
  trends TEXT,
  history TEXT,
  PRIMARY KEY (device, series)
);
