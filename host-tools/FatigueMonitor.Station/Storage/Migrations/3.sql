-- Parts, long-run rates, changes of setup, and subscribers of the embedded broker.
ALTER TABLE devices ADD COLUMN ledger TEXT; -- by which a board is known under a new id
ALTER TABLE devices ADD COLUMN heard_at BIGINT;
ALTER TABLE devices ADD COLUMN search_text TEXT; -- its part's name and place, in lower case
ALTER TABLE outbox ADD COLUMN attempts BIGINT NOT NULL DEFAULT 0;
ALTER TABLE events ADD COLUMN loop TEXT; -- its strain path, if it was once the worst
CREATE INDEX devices_by_ledger ON devices (ledger);

-- For each point, the samples that its rate windows slide along.
CREATE TABLE marks (
    device TEXT PRIMARY KEY,
    outline TEXT NOT NULL, -- a few shares of the limit from them, for the fleet page
    marks TEXT NOT NULL
);

CREATE TABLE changes (
    device TEXT NOT NULL,
    series BIGINT NOT NULL,
    number BIGINT NOT NULL, -- the device's count of changes after it
    change TEXT NOT NULL,
    description TEXT,
    PRIMARY KEY (device, series, number)
);

-- MQTT clients with a persistent session, and the notices that came while they were away.
CREATE TABLE subscribers (client TEXT NOT NULL, filter TEXT NOT NULL, owner TEXT NOT NULL, PRIMARY KEY (client, filter));
CREATE TABLE missed (
    client TEXT NOT NULL,
    id TEXT NOT NULL,
    device TEXT NOT NULL,
    body TEXT NOT NULL,
    made_at BIGINT NOT NULL,
    PRIMARY KEY (client, id)
);
