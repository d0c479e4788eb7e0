/* Reads the sheets of an XLSX workbook from its XML parts. */
#include "core/base/error.h"
#include "core/import/cells/package.h"

#include <math.h>
#include <string.h>

enum {
    MAX_SHEETS = 200,
    LONGEST_TEXT = 4000, /* bytes of a cell, after which its text is cut off */
};

typedef struct {
    GHashTable *parts;  /* paths by relationship id; under "", that of the shared strings */
    GPtrArray *sheets;  /* name, relationship id, name, ... */
    GPtrArray *strings; /* that cells share */
    GString *text;
    bool collecting; /* inside an element whose text is wanted */
    bool phonetic;   /* inside a guide to pronunciation, which is skipped */
    bool formula;    /* the open cell has one */
    char type;       /* of the open cell: 'n'umber, 's'hared string, 'b'oolean, or else text */
    BtCells *cells;
    size_t row, column;
} Reader;

/* Collects the names of the sheets, and the paths of the parts that hold them. */
static void on_index(GMarkupParseContext *context, const char *name, const char **names,
                     const char **values, void *data, GError **error)
{
    Reader *r = data;
    if (bt_xml_is(name, "sheet") && r->sheets->len < 2 * MAX_SHEETS) {
        g_ptr_array_add(r->sheets, g_strdup(bt_xml_attribute(names, values, "name")));
        g_ptr_array_add(r->sheets, g_strdup(bt_xml_attribute(names, values, "id")));
    } else if (bt_xml_is(name, "Relationship")) {
        const char *target = bt_xml_attribute(names, values, "Target");
        const bool strings =
            g_str_has_suffix(bt_xml_attribute(names, values, "Type"), "/sharedStrings");
        g_hash_table_insert(
            r->parts, g_strdup(strings ? "" : bt_xml_attribute(names, values, "Id")),
            *target == '/' ? g_strdup(target + 1) : g_strconcat("xl/", target, NULL));
    }
}

/* Merges a range such as "B2:D2". */
static void merge(Reader *r, const char *range)
{
    size_t row, column, last_row, last_column;
    range = bt_cell_address_parse(range, &row, &column);
    bt_cell_address_parse(range + (*range == ':'), &last_row, &last_column);
    if (last_row >= row && last_column >= column)
        bt_cells_merge(r->cells, row, column, last_row - row + 1, last_column - column + 1);
}

static void on_start(GMarkupParseContext *context, const char *name, const char **names,
                     const char **values, void *data, GError **error)
{
    Reader *r = data;
    size_t row, column;
    r->collecting = !r->phonetic && (bt_xml_is(name, "t") || bt_xml_is(name, "v"));
    r->phonetic |= bt_xml_is(name, "rPh");
    r->formula |= bt_xml_is(name, "f");
    if (bt_xml_is(name, "si")) {
        g_string_truncate(r->text, 0);
    } else if (bt_xml_is(name, "row")) {
        bt_cell_address_parse(bt_xml_attribute(names, values, "r"), &row, &column);
        r->row = row == SIZE_MAX ? r->row + 1 : row;
        r->column = SIZE_MAX;
    } else if (bt_xml_is(name, "c")) {
        const char *type = bt_xml_attribute(names, values, "t");
        bt_cell_address_parse(bt_xml_attribute(names, values, "r"), &row, &column);
        r->column = column == SIZE_MAX ? r->column + 1 : column;
        if (!*type)
            r->type = 'n';
        else
            r->type = (char)(type[1] ? 't' : type[0]);
        r->formula = false;
        g_string_truncate(r->text, 0);
    } else if (r->cells && bt_xml_is(name, "mergeCell")) {
        merge(r, bt_xml_attribute(names, values, "ref"));
    }
}

static void put_cell(Reader *r, GError **error)
{
    BtCell cell = {r->text->str, NAN};
    double number;
    const bool numeric = bt_number_parse(r->text->str, &number);
    if (r->type == 's')
        cell.text = numeric && number >= 0 && number < r->strings->len
                        ? r->strings->pdata[(guint)number]
                        : "#REF!";
    else if (r->type == 'b')
        cell.text = numeric && number != 0 ? "TRUE" : "FALSE";
    else if (r->type == 'n' && numeric)
        cell = (BtCell){NULL, number};
    else if (r->type == 'n' && r->formula)
        cell.text = "(a formula with no stored result)";
    bt_cells_put(r->cells, r->row, r->column, cell, error);
}

static void on_end(GMarkupParseContext *context, const char *name, void *data, GError **error)
{
    Reader *r = data;
    r->collecting = false;
    r->phonetic &= !bt_xml_is(name, "rPh");
    if (bt_xml_is(name, "si"))
        g_ptr_array_add(r->strings, g_strdup(r->text->str));
    else if (r->cells && bt_xml_is(name, "c"))
        put_cell(r, error);
}

static void on_text(GMarkupParseContext *context, const char *text, gsize length, void *data,
                    GError **error)
{
    Reader *r = data;
    if (r->collecting && r->text->len < LONGEST_TEXT)
        g_string_append_len(r->text, text, (gssize)MIN(length, LONGEST_TEXT));
}

GPtrArray *bt_xlsx_read(BtPackage *package, GError **error)
{
    static const GMarkupParser INDEX = {on_index}, CONTENT = {on_start, on_end, on_text};
    g_autoptr(GHashTable) parts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GPtrArray) sheets = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) strings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) text = g_string_new("");
    Reader r = {parts, sheets, strings, text};
    if (!bt_package_parse(package, "xl/workbook.xml", &INDEX, &r, error) ||
        !bt_package_parse(package, "xl/_rels/workbook.xml.rels", &INDEX, &r, error))
        return NULL;
    const char *shared = g_hash_table_lookup(parts, "");
    if (shared && bt_package_has(package, shared) &&
        !bt_package_parse(package, shared, &CONTENT, &r, error))
        return NULL;
    g_autoptr(GPtrArray) workbook = bt_workbook_new();
    for (size_t k = 0; k < sheets->len; k += 2) {
        const char *part = g_hash_table_lookup(parts, sheets->pdata[k + 1]);
        r.cells = bt_cells_new(sheets->pdata[k]);
        r.row = SIZE_MAX;
        g_ptr_array_add(workbook, r.cells);
        if (part && !bt_package_parse(package, part, &CONTENT, &r, error))
            return NULL;
    }
    return g_steal_pointer(&workbook);
}
