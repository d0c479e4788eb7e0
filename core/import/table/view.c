/* A sheet seen with its stations as rows. See block.h. */
#include "core/import/table/block.h"
#include "core/import/table/records.h"

#include <math.h>

guint8 *bt_view_kinds(const BtCells *cells, bool decimal_comma)
{
    const size_t n_columns = bt_cells_n_columns(cells);
    guint8 *kinds = g_malloc0(bt_cells_n_rows(cells) * n_columns + 1);
    for (size_t r = 0; r < bt_cells_n_rows(cells); r++) {
        const bool record = bt_is_record(bt_cells_at(cells, r, 0).text);
        for (size_t c = 0; !record && c < n_columns; c++)
            kinds[r * n_columns + c] =
                (guint8)bt_value_of(bt_cells_at(cells, r, c), decimal_comma).kind;
    }
    return kinds;
}

size_t bt_view_n_rows(const BtView *view)
{
    return view->transposed ? bt_cells_n_columns(view->cells) : bt_cells_n_rows(view->cells);
}

size_t bt_view_n_columns(const BtView *view)
{
    return view->transposed ? bt_cells_n_rows(view->cells) : bt_cells_n_columns(view->cells);
}

BtValueKind bt_view_kind(const BtView *view, size_t row, size_t column)
{
    if (row >= bt_view_n_rows(view) || column >= bt_view_n_columns(view))
        return BT_VALUE_EMPTY;
    const size_t width = bt_cells_n_columns(view->cells);
    return view->kinds[view->transposed ? column * width + row : row * width + column];
}

BtCell bt_view_cell(const BtView *view, size_t row, size_t column)
{
    if (bt_view_kind(view, row, column) == BT_VALUE_EMPTY)
        return (BtCell){"", NAN};
    return bt_cells_at(view->cells, view->transposed ? column : row,
                       view->transposed ? row : column);
}

BtHeading bt_view_heading(const BtView *view, size_t row, size_t column)
{
    return bt_heading_of(bt_view_cell(view, row, column), view->decimal_comma);
}

double bt_view_number(const BtView *view, size_t row, size_t column)
{
    if (bt_view_kind(view, row, column) != BT_VALUE_NUMBER)
        return NAN;
    const BtValue value = bt_value_of(bt_view_cell(view, row, column), view->decimal_comma);
    return bt_value_metres(&value, 0, BT_UNIT_M);
}
