/* The half-breadths or the heights of a hull's lines as they were typed, by station and column. */
#pragma once

#include "core/hull/track.h"

typedef struct {
    BtAxis axis;
    size_t n_rows, n_columns;
    size_t n_levels; /* the first columns, which are the waterlines or the buttocks */
    double *x;
    const BtLine **lines;
    const BtPoint **points; /* row by row; NULL in an empty cell */
    /* Their datums. An empty cell has 0 on a waterline and otherwise NAN. A cell in which the line
     * crosses the station more than once has NAN. */
    double *values;
} BtCellTable;

/* It is valid until the hull is changed. */
BtCellTable bt_cell_table(const BtHull *hull, BtAxis axis);
void bt_cell_table_clear(BtCellTable *table);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtCellTable, bt_cell_table_clear)

static inline double *bt_cell_value(const BtCellTable *table, size_t row, size_t column)
{
    return &table->values[row * table->n_columns + column];
}

static inline const BtPoint *bt_cell_point(const BtCellTable *table, size_t row, size_t column)
{
    return table->points[row * table->n_columns + column];
}
