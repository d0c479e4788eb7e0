-- Turns format 2 into format 3: more particulars, stations' joints, derived points, rules, and
-- scanned drawings.
-- Once released, this file is frozen: a change goes into the next numbered file.

ALTER TABLE ship ADD COLUMN square_bow TEXT NOT NULL DEFAULT 'auto';
ALTER TABLE ship ADD COLUMN tolerance REAL NOT NULL DEFAULT 0.0;
ALTER TABLE ship ADD COLUMN guessed_draft REAL NOT NULL DEFAULT 0.0;
ALTER TABLE shelved_ship ADD COLUMN square_bow TEXT DEFAULT 'auto';
ALTER TABLE shelved_ship ADD COLUMN tolerance REAL DEFAULT 0.0;
ALTER TABLE shelved_ship ADD COLUMN guessed_draft REAL DEFAULT 0.0;

ALTER TABLE station ADD COLUMN joint TEXT NOT NULL DEFAULT 'auto';
ALTER TABLE station ADD COLUMN found_joint TEXT NOT NULL DEFAULT 'auto';
ALTER TABLE shelved_station ADD COLUMN joint TEXT DEFAULT 'auto';
ALTER TABLE shelved_station ADD COLUMN found_joint TEXT DEFAULT 'auto';

ALTER TABLE point ADD COLUMN derived INTEGER NOT NULL DEFAULT 0;
ALTER TABLE shelved_point ADD COLUMN derived INT DEFAULT 0;

CREATE TABLE rule (
    id INTEGER PRIMARY KEY,
    kind TEXT NOT NULL,
    track INTEGER,
    axis TEXT NOT NULL,
    other_edge INTEGER,
    x_from REAL NOT NULL,
    x_to REAL NOT NULL,
    z_from REAL NOT NULL,
    z_to REAL NOT NULL
) STRICT;

CREATE TABLE shelved_rule AS SELECT id AS shelf, * FROM rule;

-- The id is 1 for the body plan, 2 for the half-breadth plan and 3 for the profile.
CREATE TABLE scan (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    digest TEXT NOT NULL,
    image BLOB NOT NULL
) STRICT;

CREATE TABLE scan_point (
    scan INTEGER NOT NULL,
    number INTEGER NOT NULL,
    pixel_x REAL NOT NULL,
    pixel_y REAL NOT NULL,
    across REAL NOT NULL,
    up REAL NOT NULL
) STRICT;

CREATE TABLE shelved_scan AS SELECT id AS shelf, * FROM scan;
CREATE TABLE shelved_scan_point AS SELECT scan AS shelf, * FROM scan_point;
