/* Finding the blocks of a sheet: rectangles of numbers under rows of headings. A table of offsets
 * is one or several of them. A view shows the sheet with its stations as rows, transposing it if
 * need be, so that one set of rules serves both layouts. */
#pragma once

#include "core/import/table/heading.h"

#define BT_NO_COLUMN SIZE_MAX

typedef struct {
    const BtCells *cells;
    const guint8 *kinds; /* BtValueKind of each cell of the sheet, row by row */
    bool decimal_comma;  /* as bt_cells_use_comma() gives */
    bool transposed;     /* rows of the view are columns of the sheet */
} BtView;

/* A new array for a view's `kinds`. Rows that are records (see records.h) count as empty. */
guint8 *bt_view_kinds(const BtCells *cells, bool decimal_comma);

size_t bt_view_n_rows(const BtView *view);
size_t bt_view_n_columns(const BtView *view);
BtCell bt_view_cell(const BtView *view, size_t row, size_t column);
BtValueKind bt_view_kind(const BtView *view, size_t row, size_t column);
BtHeading bt_view_heading(const BtView *view, size_t row, size_t column);

/* The cell's one number; NAN if it has none. */
double bt_view_number(const BtView *view, size_t row, size_t column);

typedef struct {
    BtView view;
    size_t top, first, end;   /* rows: headings are top..first - 1, and stations first..end - 1 */
    size_t left, right;       /* columns of offsets: left..right - 1 */
    size_t labels, positions; /* columns of station names and of their x, or BT_NO_COLUMN */
} BtBlock;

/* Appends each BtBlock of the view to `blocks`. */
void bt_blocks_find(const BtView *view, const BtImportOptions *options, GArray *blocks);

/* What all the rows of headings say of a column of offsets, with what it inherits from headings
 * over groups of columns. *title becomes a new string with their text. */
BtHeading bt_block_line_heading(const BtBlock *block, size_t column, char **title);

/* Whether a row above the last row of headings holds totals, lengths or the like. */
bool bt_block_is_row_of_totals(const BtBlock *block, size_t row);

/* What the headings straight above a column say, without those of its neighbours. That suits a
 * column that may hold the stations' labels or positions. */
BtHeading bt_block_own_heading(const BtBlock *block, size_t column);

/* From 0 to 1: how far its stations and its lines have labels in order, and its cells numbers. */
double bt_block_sureness(const BtBlock *block);

/* A score that is higher the more the block looks like a table of offsets with its stations as
 * rows; above 1 is convincing. *size becomes a weighted count of its offsets. */
double bt_block_layout_score(const BtBlock *block, double *size);
