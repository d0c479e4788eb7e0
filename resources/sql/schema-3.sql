-- Turns format 2 into format 3: more particulars, stations' joints, derived points, rules,
-- scanned drawings, and the plating.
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

-- How the hull is built from flat parts. There is one row, or none while nothing has been chosen.
CREATE TABLE plating (
    id INTEGER PRIMARY KEY,
    material TEXT NOT NULL,
    thickness REAL NOT NULL,
    moulded INTEGER NOT NULL,
    density REAL NOT NULL,
    least_radius REAL NOT NULL,
    most_strain REAL NOT NULL,
    forming TEXT NOT NULL,
    strakes INTEGER NOT NULL,
    lap REAL NOT NULL,
    margin REAL NOT NULL,
    stitch_spacing REAL NOT NULL,
    framing TEXT NOT NULL,
    siding REAL NOT NULL,
    frame_depth REAL NOT NULL,
    stock_length REAL NOT NULL,
    stock_width REAL NOT NULL,
    gap REAL NOT NULL,
    splice TEXT NOT NULL
) STRICT;

CREATE TABLE seam (
    id INTEGER PRIMARY KEY,
    body INTEGER NOT NULL,
    share_0 REAL NOT NULL,
    share_1 REAL NOT NULL,
    share_2 REAL NOT NULL,
    share_3 REAL NOT NULL,
    share_4 REAL NOT NULL,
    share_5 REAL NOT NULL,
    share_6 REAL NOT NULL
) STRICT;

CREATE TABLE butt (id INTEGER PRIMARY KEY, x REAL NOT NULL) STRICT;
CREATE TABLE frame (id INTEGER PRIMARY KEY, x REAL NOT NULL) STRICT;

CREATE TABLE placement (
    id INTEGER PRIMARY KEY,
    piece TEXT NOT NULL,
    sheet INTEGER NOT NULL,
    x REAL NOT NULL,
    y REAL NOT NULL,
    angle REAL NOT NULL
) STRICT;

CREATE TABLE shelved_plating AS SELECT id AS shelf, * FROM plating;
CREATE TABLE shelved_seam AS SELECT id AS shelf, * FROM seam;
CREATE TABLE shelved_butt AS SELECT id AS shelf, * FROM butt;
CREATE TABLE shelved_frame AS SELECT id AS shelf, * FROM frame;
CREATE TABLE shelved_placement AS SELECT id AS shelf, * FROM placement;
