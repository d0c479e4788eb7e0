/* One sheet of a workbook, or one text file, as rows and columns counted from 0. */
#pragma once

#include "core/base/number.h"

#include <math.h>
#include <stdint.h>

#define BT_MAX_ROWS 500000
#define BT_MAX_COLUMNS 4000
#define BT_MAX_CELLS 4000000 /* rows times columns */

/* Of a workbook. */
#define BT_MAX_SHEETS 1000
#define BT_MAX_UNPACKED_BYTES 100000000
#define BT_LONGEST_CELL 4000 /* bytes, after which its text is cut off */

/* What a workbook stores in a cell. */
typedef enum {
    BT_CELL_PLAIN,
    BT_CELL_ERROR,     /* such as #DIV/0! */
    BT_CELL_NO_RESULT, /* a formula that was never calculated */
    BT_CELL_DATE,      /* or a time */
    BT_CELL_WAS_DATE,  /* a date, whose text is now the feet-inches-eighths that were typed */
} BtCellSource;

typedef struct {
    const char *text; /* UTF-8 without blanks round it; "" if the cell is empty */
    double number;    /* NAN unless the file stores it as a number */
    bool spanned;     /* it repeats the first cell of a merged range */
    BtCellSource source;
} BtCell;

static inline BtCell bt_error_cell(const char *text)
{
    return (BtCell){text, NAN, .source = BT_CELL_ERROR};
}

static inline BtCell bt_no_result_cell(void)
{
    return (BtCell){"(a formula with no stored result)", NAN, .source = BT_CELL_NO_RESULT};
}

typedef struct {
    size_t row, column, n_rows, n_columns;
} BtCellRange;

typedef enum { BT_ROWS, BT_COLUMNS } BtRowsOrColumns;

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

/* Hidden cells keep their contents. Rows or columns are hidden in rising order. */
void bt_cells_hide(BtCells *cells, BtRowsOrColumns direction, size_t first, size_t n);
bool bt_cells_is_hidden(const BtCells *cells, BtRowsOrColumns direction, size_t index);
void bt_cells_hide_sheet(BtCells *cells);
bool bt_cells_is_hidden_sheet(const BtCells *cells);

/* The texts of a row, joined by spaces. The caller frees it. */
char *bt_cells_row_text(const BtCells *cells, size_t row);

/* As a spreadsheet names them: "A" or "AB" for a column, and "C7" for a cell. */
BtText bt_column_letters(size_t column);
BtText bt_cell_address(size_t row, size_t column);

/* Reads "C7", "C" or "7", and returns what follows. A part that is absent becomes SIZE_MAX. */
const char *bt_cell_address_parse(const char *text, size_t *row, size_t *column);

/* An empty array that owns its BtCells. */
GPtrArray *bt_workbook_new(void);

/* These fail if a workbook is over a limit. Its sheets may have 4 * BT_MAX_CELLS cells in all. */
bool bt_check_sheet_count(size_t n, GError **error);
bool bt_check_cell_count(const GPtrArray *workbook, GError **error);
bool bt_check_unpacked_size(guint64 size, GError **error);
