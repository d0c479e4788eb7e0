#include "core/import/cells/columns.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/import/cells/value.h"
#include "core/import/cells/workbook.h"

#include <math.h>
#include <string.h>

static size_t count_kind(const BtCells *cells, size_t row, bool decimal_comma, BtValueKind kind)
{
    size_t n = 0;
    for (size_t c = 0; c < bt_cells_n_columns(cells); c++)
        n += bt_value_of(bt_cells_at(cells, row, c), decimal_comma).kind == kind;
    return n;
}

/* Whether the row has more numbers than words, and is not a comment that starts with "#". */
static bool is_data(const BtCells *cells, size_t row, bool decimal_comma)
{
    return count_kind(cells, row, decimal_comma, BT_VALUE_NUMBER) >
               count_kind(cells, row, decimal_comma, BT_VALUE_TEXT) &&
           bt_cells_at(cells, row, 0).text[0] != '#';
}

/* Appends the row's numbers in the columns that `used` lists (of size_t). */
static bool add_row(BtColumns *columns, const BtCells *cells, size_t row, const GArray *used,
                    bool decimal_comma, GError **error)
{
    bool corner = columns->rows->len == 0 && used->len > 2;
    for (size_t k = 0; k < used->len; k++) {
        const size_t c = g_array_index(used, size_t, k);
        BtCell cell = bt_cells_at(cells, row, c);
        g_autofree char *negative = bt_negative_text(cell.text);
        cell.text = negative ? negative : cell.text;
        const BtValue value = bt_value_of(cell, decimal_comma);
        corner &= value.n == 0;
        if (!corner && (value.kind == BT_VALUE_TEXT || value.kind == BT_VALUE_DITTO || value.n > 1))
            return bt_fail(error, BT_ERROR_FORMAT,
                           "row %zu, column %s: '%s' is not a finite number", row + 1,
                           bt_column_letters(c).text, bt_cells_at(cells, row, c).text);
        g_array_append_vals(columns->numbers, &(double){value.n == 1 ? value.numbers[0] : NAN}, 1);
    }
    g_array_append_val(columns->rows, row);
    return true;
}

/* Fails on a number such as "1,234" if nothing shows what its comma means. Unlike offsets, these
 * numbers have no expected size that could settle it. */
static bool check_commas(const BtCells *cells, size_t first, size_t end, GError **error)
{
    if (!bt_cells_comma_is_doubtful(cells))
        return true;
    for (size_t r = first; r < end; r++)
        for (size_t c = 0; c < bt_cells_n_columns(cells); c++) {
            const BtCell cell = bt_cells_at(cells, r, c);
            if (bt_value_of(cell, true).numbers[0] != bt_value_of(cell, false).numbers[0])
                return bt_fail(error, BT_ERROR_FORMAT,
                               "row %zu, column %s: the comma in '%s' may mark thousands or "
                               "decimals; leave such commas out, or write points",
                               r + 1, bt_column_letters(c).text, cell.text);
        }
    return true;
}

/* Such as #DIV/0!, which at the start of a row would pass for a comment. */
static bool is_spreadsheet_error(BtCell cell)
{
    return cell.source == BT_CELL_ERROR ||
           (*cell.text == '#' && g_regex_match_simple("^#([A-Z/0]+[!?]|N/A)$", cell.text, 0, 0));
}

static bool check_first_column(const BtCells *cells, GError **error)
{
    for (size_t r = 0; r < bt_cells_n_rows(cells); r++)
        if (is_spreadsheet_error(bt_cells_at(cells, r, 0)))
            return bt_fail(error, BT_ERROR_FORMAT, "row %zu, column A: '%s' is not a finite number",
                           r + 1, bt_cells_at(cells, r, 0).text);
    return true;
}

bool bt_columns_read(BtColumns *columns, const BtCells *cells, GError **error)
{
    *columns = (BtColumns){g_ptr_array_new_with_free_func(g_free),
                           g_array_new(false, false, sizeof(double)),
                           g_array_new(false, false, sizeof(size_t))};
    const bool decimal_comma = bt_cells_use_comma(cells);
    size_t first = 0, end = bt_cells_n_rows(cells);
    while (first < end && !is_data(cells, first, decimal_comma))
        first++;
    while (end > first && !is_data(cells, end - 1, decimal_comma) &&
           bt_value_of(bt_cells_at(cells, end - 1, 0), decimal_comma).kind != BT_VALUE_NUMBER)
        end--;
    if (first == end)
        return bt_fail(error, BT_ERROR_FORMAT, "it has no rows of numbers");
    if (!check_commas(cells, first, end, error) || !check_first_column(cells, error))
        return false;
    /* A first row of data with bad cells could be taken for the headings. If the real headings are
     * above it, count it as data, so that the bad cell is reported. */
    if (first >= 2 && count_kind(cells, first - 1, decimal_comma, BT_VALUE_NUMBER) > 0 &&
        count_kind(cells, first - 2, decimal_comma, BT_VALUE_NUMBER) == 0 &&
        bt_cells_n_columns(cells) - count_kind(cells, first - 2, decimal_comma, BT_VALUE_EMPTY) ==
            count_kind(cells, first, decimal_comma, BT_VALUE_NUMBER))
        first--;
    size_t heading = first - 1;
    while (heading < first && count_kind(cells, heading, decimal_comma, BT_VALUE_TEXT) == 0)
        heading--;
    g_autoptr(GArray) used = g_array_new(false, false, sizeof(size_t));
    for (size_t c = 0; c < bt_cells_n_columns(cells); c++) {
        size_t r = first;
        while (r < end &&
               bt_value_of(bt_cells_at(cells, r, c), decimal_comma).kind != BT_VALUE_NUMBER)
            r++;
        if (r == end)
            continue;
        const BtCell own = bt_cells_at(cells, first, c);
        const bool corner = bt_value_of(own, decimal_comma).kind == BT_VALUE_TEXT;
        g_array_append_val(used, c);
        g_ptr_array_add(columns->names,
                        g_strdup(corner ? own.text : bt_cells_at(cells, heading, c).text));
    }
    for (size_t r = first; r < end; r++)
        if (count_kind(cells, r, decimal_comma, BT_VALUE_EMPTY) < bt_cells_n_columns(cells) &&
            bt_cells_at(cells, r, 0).text[0] != '#' &&
            !add_row(columns, cells, r, used, decimal_comma, error))
            return false;
    return true;
}

void bt_columns_clear(BtColumns *columns)
{
    g_clear_pointer(&columns->names, g_ptr_array_unref);
    g_clear_pointer(&columns->numbers, g_array_unref);
    g_clear_pointer(&columns->rows, g_array_unref);
}

bool bt_columns_read_file(BtColumns *columns, const char *path, GPtrArray *notes, GError **error)
{
    g_autoptr(GBytes) bytes = bt_file_read(path, BT_MAX_FILE_BYTES, error);
    if (!bytes)
        return false;
    g_autoptr(BtCells) cells = bt_first_sheet(bytes, notes, error);
    if (cells && bt_columns_read(columns, cells, error))
        return true;
    g_prefix_error(error, "%s: ", path);
    return false;
}

size_t bt_columns_find(const BtColumns *columns, const char *name)
{
    for (size_t c = 0; c < columns->names->len; c++) {
        const char *own = columns->names->pdata[c];
        own += strspn(own, "# ");
        if (g_ascii_strncasecmp(own, name, strlen(name)) == 0 &&
            strchr("([", own[strlen(name) + strspn(own + strlen(name), " ")]))
            return c;
    }
    return SIZE_MAX;
}
