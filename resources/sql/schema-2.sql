-- Turns format 1 into format 2: bodies, girth order, the profile, and what was recognised.
-- Once released, this file is frozen: a change goes into the next numbered file.

ALTER TABLE ship ADD COLUMN recognised TEXT NOT NULL DEFAULT '';
ALTER TABLE shelved_ship ADD COLUMN recognised TEXT DEFAULT '';

ALTER TABLE point ADD COLUMN found_knuckle INTEGER NOT NULL DEFAULT 0;
ALTER TABLE point ADD COLUMN body INTEGER NOT NULL DEFAULT 0;
ALTER TABLE point ADD COLUMN girth_order REAL NOT NULL DEFAULT 0.0;
ALTER TABLE shelved_point ADD COLUMN found_knuckle INT DEFAULT 0;
ALTER TABLE shelved_point ADD COLUMN body INT DEFAULT 0;
ALTER TABLE shelved_point ADD COLUMN girth_order REAL DEFAULT 0.0;

CREATE TABLE profile_point (
    id INTEGER PRIMARY KEY,
    profile_order REAL NOT NULL,
    x REAL NOT NULL,
    z REAL NOT NULL,
    original_x REAL NOT NULL,
    original_z REAL NOT NULL,
    datum_x REAL NOT NULL,
    datum_z REAL NOT NULL,
    locked INTEGER NOT NULL,
    knuckle INTEGER NOT NULL,
    corner INTEGER NOT NULL,
    smooth INTEGER NOT NULL,
    trusted INTEGER NOT NULL,
    found_knuckle INTEGER NOT NULL
) STRICT;

CREATE TABLE shelved_profile_point AS SELECT id AS shelf, * FROM profile_point;
