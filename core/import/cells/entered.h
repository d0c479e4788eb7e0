/* Lengths that are typed or pasted into a table whose unit is known. */
#pragma once

#include "core/base/length.h"
#include "core/import/cells/cells.h"

typedef struct {
    BtCells *cells;
    size_t n_rows, n_columns; /* at least 1, with empty ones counted */
    BtUnit unit;
    bool decimal_comma; /* for millimetres; in larger units no offset has thousands */
} BtEntered;

/* Splits rows of tab-separated values. Clear the result even after a failure. */
bool bt_entered_read(BtEntered *entered, const char *text, BtUnit unit, GError **error);
void bt_entered_clear(BtEntered *entered);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtEntered, bt_entered_clear)

/* Reads a cell as an import would; NAN is no hull. It fails on what an import reads only with a
 * note, such as several numbers or one in brackets. */
bool bt_entered_length(const BtEntered *entered, size_t row, size_t column, double *metres,
                       GError **error);
