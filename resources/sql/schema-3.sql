-- Turns format 2 into format 3: the square bow, and each station's joint.
-- Once released, this file is frozen: a change goes into the next numbered file.

ALTER TABLE ship ADD COLUMN square_bow TEXT NOT NULL DEFAULT 'auto';
ALTER TABLE shelved_ship ADD COLUMN square_bow TEXT DEFAULT 'auto';

ALTER TABLE station ADD COLUMN joint TEXT NOT NULL DEFAULT 'auto';
ALTER TABLE station ADD COLUMN found_joint TEXT NOT NULL DEFAULT 'auto';
ALTER TABLE shelved_station ADD COLUMN joint TEXT DEFAULT 'auto';
ALTER TABLE shelved_station ADD COLUMN found_joint TEXT DEFAULT 'auto';
