/* One sheet of a workbook, or one text file, as rows and columns counted from 0. */
#pragma once

#include "core/base/number.h"

#include <stdint.h>

#define BT_MAX_ROWS 500000
#define BT_MAX_COLUMNS 4000
#define BT_MAX_CELLS 4000000 /* rows times columns */

typedef struct {
    const char *text; /* UTF-8 without blanks round it; "" if the cell is empty */
    double number;    /* NAN unless the file stores it as a number */
    bool spanned;     /* it repeats the first cell of a merged range */
} BtCell;

typedef struct BtCells BtCells;

BtCells *bt_cells_new(const char *name);
void bt_cells_free(BtCells *cells);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtCells, bt_cells_free)

/* "" for a text file. */
const char *bt_cells_name(const BtCells *cells);
size_t bt_cells_n_rows(const BtCells *cells);
size_t bt_cells_n_columns(const BtCells *cells);

/* Beyond the sheet, an empty cell. */
BtCell bt_cells_at(const BtCells *cells, size_t row, size_t column);

/* These copy the text, and fail past the limits above. A number without text gets its own. */
bool bt_cells_put(BtCells *cells, size_t row, size_t column, BtCell cell, GError **error);
bool bt_cells_put_text(BtCells *cells, size_t row, size_t column, const char *text, GError **error);

/* Repeats a cell over the range of this size, so far as the sheet reaches. */
void bt_cells_merge(BtCells *cells, size_t row, size_t column, size_t n_rows, size_t n_columns);

/* The texts of a row, joined by spaces. The caller frees it. */
char *bt_cells_row_text(const BtCells *cells, size_t row);

/* As a spreadsheet names them: "A" or "AB" for a column, and "C7" for a cell. */
BtText bt_column_letters(size_t column);
BtText bt_cell_address(size_t row, size_t column);

/* Reads "C7", "C" or "7", and returns what follows. A part that is absent becomes SIZE_MAX. */
const char *bt_cell_address_parse(const char *text, size_t *row, size_t *column);

/* An empty array that owns its BtCells. */
GPtrArray *bt_workbook_new(void);
