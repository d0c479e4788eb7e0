/* Cells as text in aligned columns, for a terminal. */
#include "core/import/cells/value.h"
#include "core/report/table.h"

/* In columns of a terminal, where a Chinese or Japanese character takes two. */
static size_t display_width(const char *text)
{
    size_t width = 0;
    for (; *text; text = g_utf8_next_char(text))
        width += g_unichar_iswide(g_utf8_get_char(text)) ? 2U : 1U;
    return width;
}

/* Replaces control characters, so that a name from a file cannot send escape codes to the
 * terminal. */
static void append_printable(GString *out, const char *text)
{
    for (; *text; text = g_utf8_next_char(text))
        g_string_append_unichar(
            out, g_unichar_iscntrl(g_utf8_get_char(text)) ? ' ' : g_utf8_get_char(text));
}

char *bt_cells_aligned(const BtCells *cells)
{
    const size_t n = bt_cells_n_columns(cells);
    g_autofree size_t *widths = g_new0(size_t, n + 1);
    g_autofree bool *flush_left = g_new0(bool, n + 1);
    for (size_t c = 0; c < n; c++) {
        flush_left[c] = bt_column_is_text(cells, c);
        for (size_t r = 0; r < bt_cells_n_rows(cells); r++)
            widths[c] = MAX(widths[c], display_width(bt_cells_at(cells, r, c).text));
    }
    GString *out = g_string_new("");
    for (size_t r = 0; r < bt_cells_n_rows(cells); r++) {
        for (size_t c = 0; c < n; c++) {
            const char *text = bt_cells_at(cells, r, c).text;
            const int gap = (int)(widths[c] - display_width(text));
            g_string_append_printf(out, "%*s", (c ? 2 : 0) + (flush_left[c] ? 0 : gap), "");
            append_printable(out, text);
            g_string_append_printf(out, "%*s", flush_left[c] ? gap : 0, "");
        }
        while (out->len > 0 && out->str[out->len - 1] == ' ')
            g_string_truncate(out, out->len - 1);
        g_string_append_c(out, '\n');
    }
    return g_string_free(out, false);
}

bool bt_column_is_text(const BtCells *cells, size_t column)
{
    size_t counts[BT_VALUE_TEXT + 1] = {0};
    for (size_t r = 1; r < MIN(bt_cells_n_rows(cells), 60); r++)
        counts[bt_value_of(bt_cells_at(cells, r, column), false).kind]++;
    return counts[BT_VALUE_TEXT] > counts[BT_VALUE_NUMBER];
}
