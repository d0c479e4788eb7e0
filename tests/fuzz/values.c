/* What is typed into a cell, a field or an option. */
#include "core/base/list.h"
#include "core/import/table/heading.h"
#include "core/lines/inset.h"
#include "tests/fuzz/fuzz.h"

#include <math.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = g_utf8_make_valid((const char *)data, (gssize)size);
    double number = 0;
    g_assert(!bt_length_parse_typed(text, BT_UNIT_FT, &number, NULL) || isfinite(number));
    g_assert(!bt_mass_parse(text, 1000, &number, NULL) || isfinite(number));
    const BtValue value = bt_value_parse(text, size % 2);
    g_assert(value.n <= BT_MAX_VALUES && isfinite(value.numbers[0]));
    bt_heading_parse(text, size % 2);
    bt_end_parse(text, &(BtEnd){0}, NULL);
    g_autoptr(GArray) list = bt_list_parse(text, &(BtUnit){BT_UNIT_M}, NULL);
    g_autoptr(GArray) diagonals = g_array_new(false, false, sizeof(BtDiagonal));
    bt_diagonals_parse(text, BT_UNIT_M, diagonals, NULL);
    g_assert(!list || list->len <= BT_MAX_LIST);
    return 0;
}
