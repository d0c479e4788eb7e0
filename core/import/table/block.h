/* Finding the tables on a sheet. A view shows the sheet with its stations as rows, turning it if
 * need be, so that one set of rules serves both layouts. */
#pragma once

#include "core/import/table/heading.h"

#define BT_NO_COLUMN SIZE_MAX

typedef struct {
    const BtCells *cells;
    const guint8 *kinds; /* BtValueKind of each cell of the sheet, row by row */
    bool comma, turned;
} BtView;

/* A new array for a view's `kinds`. */
guint8 *bt_view_kinds(const BtCells *cells, bool comma);

size_t bt_view_n_rows(const BtView *view);
size_t bt_view_n_columns(const BtView *view);
BtCell bt_view_cell(const BtView *view, size_t row, size_t column);
BtValueKind bt_view_kind(const BtView *view, size_t row, size_t column);
BtHeading bt_view_heading(const BtView *view, size_t row, size_t column);

/* The cell's one number; NAN if it has none. */
double bt_view_number(const BtView *view, size_t row, size_t column);

typedef struct {
    BtView view;
    size_t top, first, end; /* rows: headings from `top`, then stations from `first` */
    size_t left, right;     /* columns of offsets: left..right - 1 */
    size_t labels, places;  /* columns of station names and of their x, or BT_NO_COLUMN */
} BtBlock;

/* Appends each BtBlock of the view to `blocks`. */
void bt_blocks_find(const BtView *view, const BtImportOptions *options, GArray *blocks);

/* What the rows of headings say of a column, taken together. `title` gets the caller a new
 * string. */
BtHeading bt_block_heading(const BtBlock *block, size_t column, char **title);

/* The same for the column of labels or places, and for a row. */
BtHeading bt_block_corner(const BtBlock *block, size_t column);

/* How much the block looks like a table of offsets that is the right way round, and how many
 * offsets it has. */
double bt_block_likeness(const BtBlock *block, double *size);
