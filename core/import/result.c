#include "core/import/result.h"

BtUse bt_import_use(const BtImport *import, size_t row, size_t column)
{
    const size_t n_columns = import->cells ? bt_cells_n_columns(import->cells) : 0;
    if (column >= n_columns || row >= bt_cells_n_rows(import->cells))
        return BT_USE_NONE;
    return import->uses[row * n_columns + column];
}
