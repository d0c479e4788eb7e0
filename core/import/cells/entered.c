#include "core/import/cells/entered.h"

#include "core/base/error.h"
#include "core/import/cells/value.h"

#include <math.h>
#include <string.h>

bool bt_entered_read(BtEntered *entered, const char *text, BtUnit unit, GError **error)
{
    *entered = (BtEntered){bt_cells_new(""), 1, 1, unit};
    for (size_t row = 0, column = 0; *text;) {
        const size_t length = strcspn(text, "\t\r\n");
        g_autofree char *field = g_strndup(text, length);
        if (!bt_cells_put_text(entered->cells, row, column, field, error))
            return false;
        text += length;
        entered->n_rows = row + 1;
        column = *text == '\t' ? column + 1 : 0;
        row += column == 0;
        entered->n_columns = MAX(entered->n_columns, column + 1);
        text += g_str_has_prefix(text, "\r\n") ? 2 : *text != '\0';
    }
    entered->decimal_comma =
        bt_cells_use_comma(entered->cells) && !bt_cells_comma_is_doubtful(entered->cells);
    return true;
}

void bt_entered_clear(BtEntered *entered)
{
    g_clear_pointer(&entered->cells, bt_cells_free);
}

bool bt_entered_length(const BtEntered *entered, size_t row, size_t column, double *metres,
                       GError **error)
{
    const char *text = bt_cells_at(entered->cells, row, column).text;
    while (row > 0 && bt_value_parse(text, false).kind == BT_VALUE_DITTO)
        text = bt_cells_at(entered->cells, --row, column).text;
    BtValue value = bt_value_parse(text, entered->decimal_comma);
    if ((value.has_unit ? value.unit : entered->unit) != BT_UNIT_MM)
        value = bt_value_parse(text, strchr(text, ',') != NULL);
    *metres = NAN;
    if (value.kind == BT_VALUE_EMPTY || value.kind == BT_VALUE_NONE)
        return true;
    g_autofree char *plain = bt_plain_text(text);
    if (value.n == 1 && *plain == '(')
        return bt_fail(error, BT_ERROR_INVALID,
                       "'%s' may be negative or not: write it without brackets", text);
    if (value.n != 1 || (value.eighths && value.irregular))
        return bt_length_parse(text, entered->unit, metres, error);
    *metres = bt_value_metres(&value, 0, entered->unit);
    return true;
}
