/* One import in progress: what the readers of hulls share. */
#pragma once

#include "core/base/error.h"
#include "core/import/cells/workbook.h"
#include "core/import/options.h"
#include "core/import/result.h"

typedef struct {
    BtImport *import;
    BtImportOptions options; /* as given, and then filled in from the file's own notes */
    BtHull *hull;
    GString *layout;     /* describes the form of the file, for the summary */
    GString *needs_text; /* a line of the error message for each BtNeed */
    GPtrArray *remarks;  /* of GString: notes that end in a list, such as one of cells */
    bool all_crossings;  /* each of several numbers in a waterline's cell is a point */
} BtReading;

/* Chooses the sheet that the user is shown, as import->cells. */
void bt_reading_set_sheet(BtReading *reading, const BtCells *cells);

/* Marks a cell with what became of it. It does nothing for any other sheet. */
void bt_reading_mark(BtReading *reading, const BtCells *cells, size_t row, size_t column,
                     BtUse use);

/* Notes a missing fact; `how` says what is wrong and names the options that supply it. */
void bt_reading_need(BtReading *reading, BtNeed need, const char *how, ...) G_GNUC_PRINTF(3, 4);

/* False if any need has been noted, with an error that lists them all. */
bool bt_reading_is_complete(const BtReading *reading, GError **error);

/* Adds `where` to the list in the note "<remark>: A1, B2", making the note if it is new. */
void bt_reading_remark(BtReading *reading, const char *remark, const char *where);

/* Notes a need if no vessel could have these dimensions, in metres, since a unit or a spacing
 * must then be missing. A length or depth that is not yet known is NAN. */
void bt_reading_check_size(BtReading *reading, double length, double beam, double depth);

/* Fails if one of these options is given, since `what`, such as "a GHS file", has no use for it.
 * `names` are as on the command line, with blanks between. */
bool bt_reading_refuse_options(const BtReading *reading, const char *what, const char *names,
                               GError **error);

/* Fails if a count is over its limit. */
bool bt_reading_check_counts(size_t stations, size_t lines, size_t points, GError **error);

static inline BtUnit bt_unit_or(BtKnownUnit known, BtUnit otherwise)
{
    return known.known ? known.unit : otherwise;
}
