/* Chart files, and looking up a value in each. */
#include "core/import/cells/workbook.h"
#include "core/import/chart-file.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autoptr(BtCells) cells = bt_first_sheet(bytes, NULL, NULL);
    g_autoptr(BtChart) chart = cells ? bt_chart_from_cells(cells, "fuzz", NULL) : NULL;
    for (BtMethod method = 0; chart && method < BT_N_METHODS; method++)
        bt_chart_value(chart, &(BtChartQuery){{0.7, 6, 0.3}, method, 0, true}, &(double){0}, NULL,
                       NULL);
    return 0;
}
