/* Units and dimensions in the titles and notes of a sheet, whatever its layout. */
#pragma once

#include "core/import/reading.h"
#include "core/import/table/heading.h"

/* Whether a clause gives the unit of the offsets: "Skiff (ft)" perhaps does, and "Units: ft"
 * surely. */
typedef enum { BT_STATES_NO_UNIT, BT_STATES_PERHAPS, BT_STATES_SURELY } BtStatement;

/* `clause` is as bt_plain_text() gives, and `h` is what bt_heading_parse() makes of it. */
BtStatement bt_unit_statement(const char *clause, BtHeading h);

/* Whether it is a unit and nothing else. */
bool bt_is_bare_unit(BtHeading h);

/* Sets each of reading->options that the user did not give and import->cells states, outside the
 * cells that are marked as offsets. `unit` is that of the sheet's heights. If `has_positions`, a
 * spacing of stations is not needed. */
void bt_facts_read_dimensions(BtReading *reading, BtUnit unit, bool has_positions);
