/* The centreline profile, from a list of points x, z. */
#pragma once

#include "core/import/reading.h"

/* Two columns of a sheet: a row of headings, and the rows of numbers from there up to `end`. */
typedef struct {
    const BtCells *cells; /* NULL if there is no such list */
    size_t title, headings, end,
        column; /* `title` is `headings` if only the sheet's name says it */
} BtProfileList;

/* The first list on the sheet that is headed x and z, under a title or on a sheet that names it
 * as the profile. */
BtProfileList bt_profile_list_find(const BtCells *cells);

static inline bool bt_profile_list_has(BtProfileList list, size_t row, size_t column)
{
    return list.cells && row >= list.title && row < list.end && column >= list.column &&
           column - list.column < 2;
}

/* Gives reading->hull that profile. One that does not suit the hull is left out, with a note. */
void bt_profile_read_list(BtReading *reading, BtProfileList list);

/* Gives reading->hull, which has its stations already, the profile in the file at `path`, in place
 * of any that it has. Errors name the file. */
bool bt_profile_read_file(BtReading *reading, const char *path, GError **error);
