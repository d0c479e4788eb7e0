/* A sheet that is columns of numbers under a row of names. */
#pragma once

#include "core/import/cells/cells.h"

typedef struct {
    GPtrArray *names; /* of each column; "" where the file gives none */
    GArray *numbers;  /* of double, row by row; NAN for an empty cell or a dash */
    GArray *rows;     /* of size_t: where each stands on the sheet, from 0 */
} BtColumns;

/* Skips titles above the numbers, notes below, and empty rows and columns. Fails, naming the cell,
 * on text among the numbers; but the first row may start with names, as the corner of a grid
 * does. */
bool bt_columns_read(BtColumns *columns, const BtCells *cells, GError **error);
void bt_columns_clear(BtColumns *columns);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtColumns, bt_columns_clear)

/* The same from the first sheet of a file that has any cells. Errors name the file. */
bool bt_columns_read_file(BtColumns *columns, const char *path, GPtrArray *notes, GError **error);

static inline double bt_columns_at(const BtColumns *columns, size_t row, size_t column)
{
    return g_array_index(columns->numbers, double, row * columns->names->len + column);
}

/* The column whose name is `name`, or starts with that and a bracket; SIZE_MAX if there is none. */
size_t bt_columns_find(const BtColumns *columns, const char *name);
