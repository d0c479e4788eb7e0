/* What the titles and notes round a sheet's sections say of them. */
#pragma once

#include "core/import/layouts/sections.h"

/* Gives the sections the unit that a row of words states, as "All dimensions in feet" does. */
void bt_titles_read_units(BtReading *reading, const BtCells *cells, BtSections *sections);
