/* Reads the sheets of an OpenDocument spreadsheet from its content.xml. */
#include "core/base/error.h"
#include "core/import/cells/package.h"

#include <math.h>

enum { LONGEST_TEXT = 4000 }; /* bytes of a cell, after which its text is cut off */

typedef struct {
    size_t row, column, n_rows, n_columns;
} Range;

typedef struct {
    GPtrArray *workbook;
    BtCells *cells;
    GArray *merges; /* of Range */
    Range repeat;   /* where the open cell is, and over how many rows and columns it repeats */
    size_t n_put;   /* cells filled in all the sheets so far */
    GString *text;
    double number;
    bool in_cell, in_comment;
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

static void on_start(GMarkupParseContext *context, const char *name, const char **names,
                     const char **values, void *data, GError **error)
{
    Reader *r = data;
    r->in_comment |= bt_xml_is(name, "annotation");
    if (bt_xml_is(name, "table")) {
        r->cells = bt_cells_new(bt_xml_attribute(names, values, "name"));
        g_ptr_array_add(r->workbook, r->cells);
        r->repeat = (Range){0};
    } else if (bt_xml_is(name, "table-row")) {
        r->repeat = (Range){r->repeat.row, 0, count_of(names, values, "number-rows-repeated")};
    } else if (is_cell(name)) {
        const Range span = {r->repeat.row, r->repeat.column,
                            count_of(names, values, "number-rows-spanned"),
                            count_of(names, values, "number-columns-spanned")};
        if (span.n_rows * span.n_columns > 1)
            g_array_append_val(r->merges, span);
        r->repeat.n_columns = count_of(names, values, "number-columns-repeated");
        r->in_cell = true;
        r->number = NAN;
        bt_number_parse(bt_xml_attribute(names, values, "value"), &r->number);
        g_string_truncate(r->text, 0);
    } else if (r->text->len > 0 && !r->in_comment &&
               (bt_xml_is(name, "p") || bt_xml_is(name, "s"))) {
        g_string_append_c(r->text, bt_xml_is(name, "p") ? '\n' : ' ');
    }
}

/* Stores the cell that has just ended, as often as it is repeated. */
static bool put_cells(Reader *r, GError **error)
{
    const BtCell cell = {isnan(r->number) ? g_strstrip(r->text->str) : NULL, r->number};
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
    r->in_comment &= !bt_xml_is(name, "annotation");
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
            const Range span = g_array_index(r->merges, Range, k);
            bt_cells_merge(r->cells, span.row, span.column, span.n_rows, span.n_columns);
        }
        g_array_set_size(r->merges, 0);
    }
}

static void on_text(GMarkupParseContext *context, const char *text, gsize length, void *data,
                    GError **error)
{
    Reader *r = data;
    if (r->in_cell && !r->in_comment && r->text->len < LONGEST_TEXT)
        g_string_append_len(r->text, text, (gssize)MIN(length, LONGEST_TEXT));
}

GPtrArray *bt_ods_read(BtPackage *package, GError **error)
{
    static const GMarkupParser CONTENT = {on_start, on_end, on_text};
    g_autoptr(GPtrArray) workbook = bt_workbook_new();
    g_autoptr(GArray) merges = g_array_new(false, false, sizeof(Range));
    g_autoptr(GString) text = g_string_new("");
    Reader reader = {workbook, .merges = merges, .text = text};
    return bt_package_parse(package, "content.xml", &CONTENT, &reader, error)
               ? g_steal_pointer(&workbook)
               : NULL;
}
