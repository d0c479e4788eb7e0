/* Sheets of cells as CSV. */
#include "core/export/loft-book.h"
#include "core/import/cells/value.h"

#include <math.h>
#include <string.h>

static bool looks_like_date(const char *text)
{
    const char *dash = strchr(text, '-');
    return g_ascii_isdigit(*text) && dash && strchr(dash + 1, '-') &&
           !text[strspn(text, "0123456789-")];
}

static void append_field(GString *csv, BtCell cell)
{
    /* A leading apostrophe keeps a spreadsheet from running such text as a formula. */
    const bool looks_like_formula = isnan(cell.number) && *cell.text &&
                                    strchr("=+-@'", *cell.text) &&
                                    bt_value_parse(cell.text, false).kind != BT_VALUE_NUMBER;
    g_autoptr(GString) field = g_string_new(looks_like_formula ? "'" : "");
    /* And a leading blank keeps it from taking feet-inches-eighths for a date. */
    if (looks_like_date(cell.text))
        g_string_append_c(field, ' ');
    g_string_append(field, cell.text);
    if (strpbrk(cell.text, ",;\t\"\r\n")) {
        g_string_replace(field, "\"", "\"\"", 0);
        g_string_append_printf(csv, "\"%s\"", field->str);
    } else {
        g_string_append(csv, field->str);
    }
}

/* Rows of changes start with "# change", so that an import does not take them for offsets. Rows of
 * details differ in length, and are not padded. */
static void append_sheet(GString *csv, const BtCells *cells)
{
    const bool is_changes = strcmp(bt_cells_name(cells), BT_CHANGES_SHEET) == 0;
    const bool is_details = strcmp(bt_cells_name(cells), BT_DETAILS_SHEET) == 0;
    for (size_t r = 0; r < bt_cells_n_rows(cells); r++) {
        size_t n = bt_cells_n_columns(cells);
        while (is_details && n > 0 && !*bt_cells_at(cells, r, n - 1).text)
            n--;
        g_string_append(csv, is_changes ? "# change," : "");
        for (size_t c = 0; c < n; c++) {
            append_field(csv, bt_cells_at(cells, r, c));
            g_string_append_c(csv, c + 1 < n ? ',' : '\n');
        }
    }
}

GBytes *bt_csv_bytes(const GPtrArray *sheets)
{
    GString *csv = g_string_new("");
    for (size_t k = 0; k < sheets->len; k++) {
        g_string_append(csv, k > 0 && bt_cells_n_rows(sheets->pdata[k]) > 0 ? "\n" : "");
        append_sheet(csv, sheets->pdata[k]);
    }
    /* Without a byte order mark, Excel reads UTF-8 as the local code page. */
    if (!g_str_is_ascii(csv->str))
        g_string_prepend(csv, "\xef\xbb\xbf");
    return g_string_free_to_bytes(csv);
}
