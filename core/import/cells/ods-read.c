/* Reads the sheets of an OpenDocument spreadsheet from its content.xml. */
#include "core/base/error.h"
#include "core/import/cells/dates.h"
#include "core/import/cells/package.h"

#include <math.h>
#include <string.h>

typedef struct {
    GPtrArray *workbook;
    BtCells *cells;
    GArray *merges;            /* of BtCellRange */
    GHashTable *hidden_styles; /* the names of those that hide a sheet */
    GString *style;            /* the name of the open style */
    BtCellRange repeat; /* where the open cell is, and over how many rows and columns it repeats */
    size_t n_columns;   /* described so far in this sheet */
    size_t n_put;       /* cells filled in all the sheets so far */
    size_t skipped;     /* the depth within an element whose contents are no part of any cell */
    GString *text;      /* that the open cell shows */
    BtCell stored;      /* what its attributes say; the text is NULL unless it is a date */
    BtText date;
    bool in_cell, has_formula, has_result;
} Reader;

/* An attribute that counts repeats or spans; 1 if it is absent. */
static size_t count_of(const char **names, const char **values, const char *attribute)
{
    const guint64 count = g_ascii_strtoull(bt_xml_attribute(names, values, attribute), NULL, 10);
    return CLAMP(count, 1, 1 << 24);
}

static bool is_cell(const char *name)
{
    return bt_xml_is(name, "table-cell") || bt_xml_is(name, "covered-table-cell");
}

/* Comments, drawings, and the copies of other files' cells that links keep. */
static bool is_skipped(const char *name)
{
    return bt_xml_is(name, "annotation") || bt_xml_is(name, "shapes") ||
           bt_xml_is(name, "dde-links") || bt_xml_is(name, "tracked-changes") ||
           g_str_has_prefix(name, "draw:");
}

static bool is_hidden(const char **names, const char **values)
{
    const char *visibility = bt_xml_attribute(names, values, "visibility");
    return *visibility && !g_str_equal(visibility, "visible");
}

static void start_cell(Reader *r, const char **names, const char **values)
{
    const BtCellRange span = {r->repeat.row, r->repeat.column,
                              count_of(names, values, "number-rows-spanned"),
                              count_of(names, values, "number-columns-spanned")};
    if (span.n_rows * span.n_columns > 1)
        g_array_append_val(r->merges, span);
    r->repeat.n_columns = count_of(names, values, "number-columns-repeated");
    r->in_cell = true;
    r->has_formula = *bt_xml_attribute(names, values, "formula") != '\0';
    r->has_result = false;
    r->stored = (BtCell){NULL, NAN};
    bt_number_parse(bt_xml_attribute(names, values, "value"), &r->stored.number);
    const char *date = bt_xml_attribute(names, values, "date-value");
    if (*date || *bt_xml_attribute(names, values, "time-value"))
        r->stored = bt_date_cell(date, &r->date);
    /* The standard has no type for errors, so each program adds an attribute of its own. */
    for (size_t k = 0; names[k]; k++) {
        r->has_result |= bt_xml_is(names[k], "string-value");
        if (bt_xml_is(names[k], "error-value") ||
            (bt_xml_is(names[k], "value-type") && g_str_equal(values[k], "error")))
            r->stored = bt_error_cell("#ERROR!");
    }
    g_string_truncate(r->text, 0);
}

static void start_in_cell(Reader *r, const char *name)
{
    r->has_result |= bt_xml_is(name, "p");
    if (r->text->len == 0 || r->text->len >= BT_LONGEST_CELL)
        return;
    if (bt_xml_is(name, "p") || bt_xml_is(name, "line-break"))
        g_string_append_c(r->text, '\n');
    else if (bt_xml_is(name, "s") || bt_xml_is(name, "tab"))
        g_string_append_c(r->text, ' ');
}

static void start_sheet(Reader *r, const char **names, const char **values)
{
    r->cells = bt_cells_new(bt_xml_attribute(names, values, "name"));
    if (g_hash_table_contains(r->hidden_styles, bt_xml_attribute(names, values, "style-name")))
        bt_cells_hide_sheet(r->cells);
    g_ptr_array_add(r->workbook, r->cells);
    r->repeat = (BtCellRange){0};
    r->n_columns = 0;
}

static void on_start(GMarkupParseContext *context, const char *name, const char **names,
                     const char **values, void *data, GError **error)
{
    Reader *r = data;
    if (r->skipped > 0 || is_skipped(name) || (r->in_cell && bt_xml_is(name, "table"))) {
        r->skipped++;
    } else if (r->in_cell) {
        start_in_cell(r, name);
    } else if (bt_xml_is(name, "style")) {
        g_string_assign(r->style, bt_xml_attribute(names, values, "name"));
    } else if (bt_xml_is(name, "table-properties")) {
        if (g_str_equal(bt_xml_attribute(names, values, "display"), "false"))
            g_hash_table_add(r->hidden_styles, g_strdup(r->style->str));
    } else if (bt_xml_is(name, "table")) {
        if (bt_check_sheet_count(r->workbook->len + 1, error) &&
            bt_check_cell_count(r->workbook, error))
            start_sheet(r, names, values);
    } else if (r->cells && bt_xml_is(name, "table-column")) {
        const size_t n = count_of(names, values, "number-columns-repeated");
        if (is_hidden(names, values))
            bt_cells_hide(r->cells, BT_COLUMNS, r->n_columns, n);
        r->n_columns += n;
    } else if (r->cells && bt_xml_is(name, "table-row")) {
        r->repeat =
            (BtCellRange){r->repeat.row, 0, count_of(names, values, "number-rows-repeated")};
        if (is_hidden(names, values))
            bt_cells_hide(r->cells, BT_ROWS, r->repeat.row, r->repeat.n_rows);
    } else if (r->cells && is_cell(name)) {
        start_cell(r, names, values);
    }
}

/* The cell that has just ended. Some programs store 0 with a formula that shows an error. */
static BtCell cell_of(Reader *r)
{
    const char *shown = g_strstrip(r->text->str);
    const bool shows_error =
        (*shown == '#' && g_ascii_isalpha(shown[1])) || g_str_has_prefix(shown, "Err:");
    if (shows_error && (r->has_formula || r->stored.source == BT_CELL_ERROR))
        return bt_error_cell(shown);
    if (r->stored.text || !isnan(r->stored.number))
        return r->stored;
    return r->has_formula && !r->has_result ? bt_no_result_cell() : (BtCell){shown, NAN};
}

/* Stores that cell, as often as it is repeated. */
static bool put_cells(Reader *r, GError **error)
{
    const BtCell cell = cell_of(r);
    if (cell.text && !*cell.text)
        return true;
    r->n_put += r->repeat.n_rows * r->repeat.n_columns;
    if (r->n_put > BT_MAX_CELLS)
        return bt_fail(error, BT_ERROR_FORMAT, "the workbook is over the limit of %d cells",
                       BT_MAX_CELLS);
    for (size_t i = 0; i < r->repeat.n_rows; i++)
        for (size_t j = 0; j < r->repeat.n_columns; j++)
            if (!bt_cells_put(r->cells, r->repeat.row + i, r->repeat.column + j, cell, error))
                return false;
    return true;
}

static void on_end(GMarkupParseContext *context, const char *name, void *data, GError **error)
{
    Reader *r = data;
    if (r->skipped > 0) {
        r->skipped--;
        return;
    }
    if (!r->cells)
        return;
    if (is_cell(name)) {
        put_cells(r, error);
        r->repeat.column += r->repeat.n_columns;
        r->in_cell = false;
    } else if (bt_xml_is(name, "table-row")) {
        r->repeat.row += r->repeat.n_rows;
    } else if (bt_xml_is(name, "table")) {
        for (size_t k = 0; k < r->merges->len; k++) {
            const BtCellRange span = g_array_index(r->merges, BtCellRange, k);
            bt_cells_merge(r->cells, span.row, span.column, span.n_rows, span.n_columns);
        }
        g_array_set_size(r->merges, 0);
    }
}

static void on_text(GMarkupParseContext *context, const char *text, gsize length, void *data,
                    GError **error)
{
    Reader *r = data;
    if (r->in_cell && r->skipped == 0 && r->text->len < BT_LONGEST_CELL)
        g_string_append_len(r->text, text, (gssize)MIN(length, BT_LONGEST_CELL));
}

GPtrArray *bt_ods_read(BtPackage *package, GError **error)
{
    static const GMarkupParser CONTENT = {on_start, on_end, on_text};
    g_autoptr(GPtrArray) workbook = bt_workbook_new();
    g_autoptr(GArray) merges = g_array_new(false, false, sizeof(BtCellRange));
    g_autoptr(GString) text = g_string_new("");
    g_autoptr(GString) style = g_string_new("");
    g_autoptr(GHashTable) hidden = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Reader reader = {workbook, NULL, merges, hidden, style, .text = text};
    return bt_package_parse(package, "content.xml", &CONTENT, &reader, error)
               ? g_steal_pointer(&workbook)
               : NULL;
}
