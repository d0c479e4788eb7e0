#include "core/import/cells/cells.h"

#include "core/base/error.h"

#include <math.h>
#include <string.h>

typedef struct {
    size_t first, end;
} Interval;

struct BtCells {
    const char *name;
    GPtrArray *rows; /* each NULL, or a GArray of BtCell in which an empty cell has NULL text */
    size_t n_columns;
    size_t n_spanned; /* cells visited by all merges so far */
    GStringChunk *strings;
    GArray *hidden[2]; /* of Interval, by BtRowsOrColumns */
    bool is_hidden;
};

static void row_free(void *row)
{
    if (row)
        g_array_unref(row);
}

BtCells *bt_cells_new(const char *name)
{
    BtCells *cells = g_new0(BtCells, 1);
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    cells->rows = g_ptr_array_new_with_free_func(row_free);
    cells->strings = g_string_chunk_new(4096);
    cells->name = g_string_chunk_insert(cells->strings, valid);
    for (size_t k = 0; k < 2; k++)
        cells->hidden[k] = g_array_new(false, false, sizeof(Interval));
    return cells;
}

void bt_cells_free(BtCells *cells)
{
    if (!cells)
        return;
    g_ptr_array_unref(cells->rows);
    g_string_chunk_free(cells->strings);
    for (size_t k = 0; k < 2; k++)
        g_array_unref(cells->hidden[k]);
    g_free(cells);
}

const char *bt_cells_name(const BtCells *cells)
{
    return cells->name;
}

size_t bt_cells_n_rows(const BtCells *cells)
{
    return cells->rows->len;
}

size_t bt_cells_n_columns(const BtCells *cells)
{
    return cells->n_columns;
}

BtCell bt_cells_at(const BtCells *cells, size_t row, size_t column)
{
    const GArray *line = row < cells->rows->len ? cells->rows->pdata[row] : NULL;
    if (!line || column >= line->len || !g_array_index(line, BtCell, column).text)
        return (BtCell){"", NAN};
    return g_array_index(line, BtCell, column);
}

static void store(BtCells *cells, size_t row, size_t column, BtCell cell)
{
    if (row >= cells->rows->len)
        g_ptr_array_set_size(cells->rows, (int)row + 1);
    if (!cells->rows->pdata[row])
        cells->rows->pdata[row] = g_array_new(false, true, sizeof(BtCell));
    GArray *line = cells->rows->pdata[row];
    if (column >= line->len)
        g_array_set_size(line, (guint)column + 1);
    g_array_index(line, BtCell, column) = cell;
    cells->n_columns = MAX(cells->n_columns, column + 1);
}

/* White space, a byte-order mark or a zero-width space. */
static bool is_blank(const char *at)
{
    const gunichar c = g_utf8_get_char(at);
    return g_unichar_isspace(c) || c == 0xfeff || c == 0x200b;
}

bool bt_cells_put(BtCells *cells, size_t row, size_t column, BtCell cell, GError **error)
{
    g_autofree char *valid =
        g_utf8_make_valid(cell.text ? cell.text : bt_number(cell.number).text, -1);
    const char *start = valid, *end = valid + strlen(valid);
    while (start < end && is_blank(start))
        start = g_utf8_next_char(start);
    while (start < end && is_blank(g_utf8_prev_char(end)))
        end = g_utf8_prev_char(end);
    if (start == end)
        return true;
    if (row >= BT_MAX_ROWS || column >= BT_MAX_COLUMNS ||
        MAX(row + 1, cells->rows->len) * MAX(column + 1, cells->n_columns) > BT_MAX_CELLS)
        return bt_fail(
            error, BT_ERROR_FORMAT, "cell %s is past the limit of %d rows, %d columns and %d cells",
            bt_cell_address(row, column).text, BT_MAX_ROWS, BT_MAX_COLUMNS, BT_MAX_CELLS);
    cell.text = g_string_chunk_insert_len(cells->strings, start, end - start);
    store(cells, row, column, cell);
    return true;
}

bool bt_cells_put_text(BtCells *cells, size_t row, size_t column, const char *text, GError **error)
{
    return bt_cells_put(cells, row, column, (BtCell){text, NAN}, error);
}

void bt_cells_merge(BtCells *cells, size_t row, size_t column, size_t n_rows, size_t n_columns)
{
    BtCell cell = bt_cells_at(cells, row, column);
    cell.spanned = true;
    /* The total is limited, since a file could have any number of huge ranges that overlap. */
    for (size_t r = row; *cell.text && r - row < n_rows && r < cells->rows->len; r++)
        for (size_t c = column; c - column < n_columns && c < cells->n_columns; c++) {
            if (cells->n_spanned++ > BT_MAX_CELLS)
                return;
            if (r > row || c > column)
                store(cells, r, c, cell);
        }
}

void bt_cells_hide(BtCells *cells, BtRowsOrColumns direction, size_t first, size_t n)
{
    g_array_append_vals(cells->hidden[direction], &(Interval){first, first + n}, 1);
}

bool bt_cells_is_hidden(const BtCells *cells, BtRowsOrColumns direction, size_t index)
{
    const GArray *hidden = cells->hidden[direction];
    size_t low = 0, high = hidden->len;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (g_array_index(hidden, Interval, middle).end <= index)
            low = middle + 1;
        else
            high = middle;
    }
    return low < hidden->len && g_array_index(hidden, Interval, low).first <= index;
}

void bt_cells_hide_sheet(BtCells *cells)
{
    cells->is_hidden = true;
}

bool bt_cells_is_hidden_sheet(const BtCells *cells)
{
    return cells->is_hidden;
}

char *bt_cells_row_text(const BtCells *cells, size_t row)
{
    GString *text = g_string_new("");
    for (size_t c = 0; c < cells->n_columns; c++) {
        const BtCell cell = bt_cells_at(cells, row, c);
        if (*cell.text && !cell.spanned)
            g_string_append_printf(text, "%s%s", text->len ? " " : "", cell.text);
    }
    return g_string_free(text, false);
}

BtText bt_column_letters(size_t column)
{
    BtText out = {{0}};
    size_t n = 0;
    for (size_t rest = column + 1; rest > 0; rest = (rest - 1) / 26)
        out.text[n++] = (char)('A' + (rest - 1) % 26);
    g_strreverse(out.text);
    return out;
}

BtText bt_cell_address(size_t row, size_t column)
{
    BtText out;
    g_snprintf(out.text, sizeof out.text, "%s%zu", bt_column_letters(column).text, row + 1);
    return out;
}

const char *bt_cell_address_parse(const char *text, size_t *row, size_t *column)
{
    *row = *column = 0;
    for (int k = 0; k < 4 && g_ascii_isalpha(*text); k++)
        *column = 26 * *column + (size_t)(g_ascii_toupper(*text++) - 'A' + 1);
    for (int k = 0; k < 8 && g_ascii_isdigit(*text); k++)
        *row = 10 * *row + (size_t)(*text++ - '0');
    --*row;
    --*column;
    return text;
}

GPtrArray *bt_workbook_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)bt_cells_free);
}

bool bt_check_sheet_count(size_t n, GError **error)
{
    return n <= BT_MAX_SHEETS ||
           bt_fail(error, BT_ERROR_FORMAT, "the workbook is over the limit of %d sheets",
                   BT_MAX_SHEETS);
}

bool bt_check_cell_count(const GPtrArray *workbook, GError **error)
{
    enum { MOST = 4 * BT_MAX_CELLS };
    size_t n = 0;
    for (size_t k = 0; k < workbook->len; k++)
        n += bt_cells_n_rows(workbook->pdata[k]) * bt_cells_n_columns(workbook->pdata[k]);
    return n <= MOST ||
           bt_fail(error, BT_ERROR_FORMAT, "the workbook is over the limit of %d cells", MOST);
}

bool bt_check_unpacked_size(guint64 size, GError **error)
{
    return size <= BT_MAX_UNPACKED_BYTES ||
           bt_fail(error, BT_ERROR_FORMAT, "unpacked, the workbook is over the limit of %d MB",
                   BT_MAX_UNPACKED_BYTES / 1000000);
}
