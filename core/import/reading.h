/* One import in progress: what the readers of hulls share. */
#pragma once

#include "core/base/error.h"
#include "core/import/cells/book.h"
#include "core/import/options.h"
#include "core/import/result.h"

typedef struct {
    BtImport *import;
    BtImportOptions options; /* as given, and then filled in from the file's own notes */
    BtHull *hull;
    GString *layout;    /* for the summary */
    GString *lacks;     /* a line for each need */
    GPtrArray *remarks; /* of GString: a sentence and the places that it is about */
} BtReading;

/* Chooses the sheet whose cells are to be marked. */
void bt_reading_show(BtReading *reading, const BtCells *cells);
void bt_reading_mark(BtReading *reading, const BtCells *cells, size_t row, size_t column,
                     BtUse use);

/* Records a missing fact; `how` says what is wrong and names the options that supply it. */
void bt_reading_need(BtReading *reading, BtNeed need, const char *how, ...) G_GNUC_PRINTF(3, 4);

/* Fails with every need that has been recorded. */
bool bt_reading_is_complete(const BtReading *reading, GError **error);

/* Adds `place` to the note that starts with `remark`. */
void bt_reading_remark(BtReading *reading, const char *remark, const char *place);

/* Records the needs of a hull of this size, in metres, that no vessel could have. A length or
 * depth that is not yet known is NAN. */
void bt_reading_check_size(BtReading *reading, double length, double beam, double depth);

bool bt_reading_check_counts(size_t stations, size_t lines, size_t points, GError **error);

static inline BtUnit bt_unit_or(BtKnownUnit known, BtUnit otherwise)
{
    return known.known ? known.unit : otherwise;
}
