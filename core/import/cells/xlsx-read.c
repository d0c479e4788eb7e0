/* Reads the sheets of an XLSX workbook from its XML parts. */
#include "core/base/error.h"
#include "core/import/cells/dates.h"
#include "core/import/cells/package.h"

#include <math.h>
#include <string.h>

/* What is known of the whole workbook. */
typedef struct {
    GPtrArray *workbook;
    GPtrArray *ids;     /* of the relationship that leads to each sheet */
    GPtrArray *strings; /* that cells share */
    BtStyles *styles;
    bool uncalculated;          /* it asks to be calculated when it is opened */
    bool in_formats, in_styles; /* inside the list of those that cells use */
} Book;

typedef enum { NUMBER, SHARED, BOOLEAN, ERROR, DATE, TEXT } CellType;

/* One sheet, or the list of shared strings. */
typedef struct {
    Book *book;
    BtCells *cells;        /* NULL for the strings */
    GString *value, *text; /* of the elements v and t of the open cell or string */
    GString *collecting;   /* one of those, or NULL */
    GArray *zero_results;  /* of BtCellRange: formulas whose stored result is 0 */
    bool has_results;      /* some formula has another */
    bool phonetic;         /* inside a guide to pronunciation, which is skipped */
    bool has_formula, has_value;
    CellType type;
    size_t row, column, style;
} Reader;

static bool is_set(const char **names, const char **values, const char *attribute)
{
    const char *value = bt_xml_attribute(names, values, attribute);
    return g_str_equal(value, "1") || g_str_equal(value, "true");
}

static unsigned whole_number(const char **names, const char **values, const char *attribute)
{
    const guint64 number = g_ascii_strtoull(bt_xml_attribute(names, values, attribute), NULL, 10);
    return (unsigned)MIN(number, G_MAXINT);
}

/* The code that an escape such as "_x000D_" stands for, or -1 if the text starts with none. */
static int escaped_at(const char *text)
{
    if (!g_str_has_prefix(text, "_x") || strspn(text + 2, "0123456789abcdefABCDEF") != 4 ||
        text[6] != '_')
        return -1;
    return (int)g_ascii_strtoull(text + 2, NULL, 16);
}

/* A new string without escapes. A line ends in \n alone. */
static char *unescaped(const char *text)
{
    GString *plain = g_string_new("");
    while (*text) {
        const int code = escaped_at(text);
        if (code < 0)
            g_string_append_c(plain, *text);
        else if (code > 0 && g_unichar_validate((gunichar)code))
            g_string_append_unichar(plain, (gunichar)code);
        text += code < 0 ? 1 : 7;
    }
    g_string_replace(plain, "\r\n", "\n", 0);
    return g_strdelimit(g_string_free(plain, false), "\r", '\n');
}

static void on_workbook(GMarkupParseContext *context, const char *name, const char **names,
                        const char **values, void *data, GError **error)
{
    Book *book = data;
    if (bt_xml_is(name, "workbookPr") && is_set(names, values, "date1904"))
        bt_styles_count_from_1904(book->styles);
    book->uncalculated |= bt_xml_is(name, "calcPr") && is_set(names, values, "fullCalcOnLoad");
    if (!bt_xml_is(name, "sheet") || !bt_check_sheet_count(book->workbook->len + 1, error))
        return;
    g_autofree char *title = unescaped(bt_xml_attribute(names, values, "name"));
    const char *state = bt_xml_attribute(names, values, "state");
    BtCells *cells = bt_cells_new(title);
    if (g_str_equal(state, "hidden") || g_str_equal(state, "veryHidden"))
        bt_cells_hide_sheet(cells);
    g_ptr_array_add(book->workbook, cells);
    g_ptr_array_add(book->ids, g_strdup(bt_xml_attribute(names, values, "id")));
}

static void on_style(GMarkupParseContext *context, const char *name, const char **names,
                     const char **values, void *data, GError **error)
{
    Book *book = data;
    book->in_formats |= bt_xml_is(name, "numFmts");
    book->in_styles |= bt_xml_is(name, "cellXfs");
    if (book->in_formats && bt_xml_is(name, "numFmt"))
        bt_styles_define_format(book->styles, whole_number(names, values, "numFmtId"),
                                bt_xml_attribute(names, values, "formatCode"));
    if (book->in_styles && bt_xml_is(name, "xf"))
        bt_styles_add(book->styles, whole_number(names, values, "numFmtId"));
}

static void on_style_end(GMarkupParseContext *context, const char *name, void *data, GError **error)
{
    Book *book = data;
    book->in_formats &= !bt_xml_is(name, "numFmts");
    book->in_styles &= !bt_xml_is(name, "cellXfs");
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

static CellType type_of(const char *code)
{
    static const char *const CODES[] = {"n", "s", "b", "e", "d"};
    CellType type = NUMBER;
    while (*code && type < TEXT && !g_str_equal(code, CODES[type]))
        type++;
    return type;
}

static void start_in_sheet(Reader *r, const char *name, const char **names, const char **values)
{
    size_t row, column;
    if (bt_xml_is(name, "row")) {
        bt_cell_address_parse(bt_xml_attribute(names, values, "r"), &row, &column);
        r->row = row == SIZE_MAX ? r->row + 1 : row;
        r->column = SIZE_MAX;
        if (is_set(names, values, "hidden"))
            bt_cells_hide(r->cells, BT_ROWS, r->row, 1);
    } else if (bt_xml_is(name, "c")) {
        bt_cell_address_parse(bt_xml_attribute(names, values, "r"), &row, &column);
        r->row = row == SIZE_MAX ? r->row : row;
        r->column = column == SIZE_MAX ? r->column + 1 : column;
        r->type = type_of(bt_xml_attribute(names, values, "t"));
        r->style = whole_number(names, values, "s");
        r->has_formula = r->has_value = false;
    } else if (bt_xml_is(name, "col") && is_set(names, values, "hidden")) {
        const size_t first = whole_number(names, values, "min"),
                     last = whole_number(names, values, "max");
        if (first > 0 && last >= first)
            bt_cells_hide(r->cells, BT_COLUMNS, first - 1, last - first + 1);
    } else if (bt_xml_is(name, "mergeCell")) {
        merge(r, bt_xml_attribute(names, values, "ref"));
    }
}

static void on_start(GMarkupParseContext *context, const char *name, const char **names,
                     const char **values, void *data, GError **error)
{
    Reader *r = data;
    r->phonetic |= bt_xml_is(name, "rPh");
    r->has_formula |= bt_xml_is(name, "f");
    r->has_value |= bt_xml_is(name, "v") || bt_xml_is(name, "is");
    r->collecting = bt_xml_is(name, "v") ? r->value : NULL;
    if (bt_xml_is(name, "t") && !r->phonetic)
        r->collecting = r->text;
    if (bt_xml_is(name, "si") || bt_xml_is(name, "c")) {
        g_string_truncate(r->value, 0);
        g_string_truncate(r->text, 0);
    }
    if (r->cells)
        start_in_sheet(r, name, names, values);
}

/* The cell that has just ended, which is `written` if it is nothing but text. */
static BtCell cell_of(const Reader *r, const char *written, BtText *date)
{
    const GPtrArray *strings = r->book->strings;
    double number;
    const bool numeric = bt_number_parse(r->value->str, &number);
    if (!*written)
        return r->has_formula && !(r->type == TEXT && r->has_value) ? bt_no_result_cell()
                                                                    : (BtCell){"", NAN};
    switch (r->type) {
    case NUMBER:
        return numeric ? bt_styled_cell(r->book->styles, r->style, number, date)
                       : (BtCell){written, NAN};
    case SHARED:
        return numeric && number >= 0 && number < strings->len
                   ? (BtCell){strings->pdata[(guint)number], NAN}
                   : bt_error_cell("#REF!");
    case BOOLEAN:
        return (BtCell){strchr("1t", *written) ? "TRUE" : "FALSE", NAN};
    case ERROR:
        return bt_error_cell(*written == '#' ? written : "#ERROR!");
    case DATE:
        return bt_date_cell(written, date);
    default:
        return (BtCell){written, NAN};
    }
}

static void put_cell(Reader *r, GError **error)
{
    g_autofree char *written = unescaped(r->text->len > 0 ? r->text->str : r->value->str);
    BtText date;
    const BtCell cell = cell_of(r, written, &date);
    if (r->has_formula && cell.number == 0)
        g_array_append_vals(r->zero_results, &(BtCellRange){r->row, r->column, 1, 1}, 1);
    else if (r->has_formula && cell.source != BT_CELL_NO_RESULT)
        r->has_results = true;
    bt_cells_put(r->cells, r->row, r->column, cell, error);
}

static void on_end(GMarkupParseContext *context, const char *name, void *data, GError **error)
{
    Reader *r = data;
    r->collecting = NULL;
    r->phonetic &= !bt_xml_is(name, "rPh");
    if (bt_xml_is(name, "si"))
        g_ptr_array_add(r->book->strings, unescaped(r->text->str));
    else if (r->cells && bt_xml_is(name, "c"))
        put_cell(r, error);
}

static void on_text(GMarkupParseContext *context, const char *text, gsize length, void *data,
                    GError **error)
{
    Reader *r = data;
    if (r->collecting && r->collecting->len < BT_LONGEST_CELL)
        g_string_append_len(r->collecting, text, (gssize)MIN(length, BT_LONGEST_CELL));
}

/* Reads a sheet into `cells`, or with NULL the shared strings. */
static bool read_content(BtPackage *package, const char *part, Book *book, BtCells *cells,
                         GError **error)
{
    static const GMarkupParser CONTENT = {on_start, on_end, on_text};
    g_autoptr(GString) value = g_string_new("");
    g_autoptr(GString) text = g_string_new("");
    g_autoptr(GArray) zeros = g_array_new(false, false, sizeof(BtCellRange));
    Reader r = {book, cells, value, text, .zero_results = zeros, .row = SIZE_MAX};
    if (!bt_package_parse(package, part, &CONTENT, &r, error))
        return false;
    /* A program that cannot calculate stores 0 as the result of every formula. */
    for (size_t k = 0; book->uncalculated && !r.has_results && k < zeros->len; k++) {
        const BtCellRange at = g_array_index(zeros, BtCellRange, k);
        bt_cells_put(cells, at.row, at.column, bt_no_result_cell(), NULL);
    }
    return true;
}

static bool read_book(BtPackage *package, const char *part, Book *book, GError **error)
{
    static const GMarkupParser WORKBOOK = {on_workbook}, STYLES = {on_style, on_style_end};
    g_autoptr(GHashTable) parts = bt_package_related(package, part, error);
    if (!parts || !bt_package_parse(package, part, &WORKBOOK, book, error))
        return false;
    const char *strings = g_hash_table_lookup(parts, "/sharedStrings"),
               *styles = g_hash_table_lookup(parts, "/styles");
    if ((strings && bt_package_has(package, strings) &&
         !read_content(package, strings, book, NULL, error)) ||
        (styles && bt_package_has(package, styles) &&
         !bt_package_parse(package, styles, &STYLES, book, error)))
        return false;
    for (size_t k = 0; k < book->workbook->len; k++) {
        const char *id = book->ids->pdata[k], *sheet = g_hash_table_lookup(parts, id);
        BtCells *cells = book->workbook->pdata[k];
        if (*id && !sheet)
            return bt_fail(error, BT_ERROR_FORMAT, "the workbook is damaged: sheet '%s' is missing",
                           bt_cells_name(cells));
        if (sheet && !(read_content(package, sheet, book, cells, error) &&
                       bt_check_cell_count(book->workbook, error)))
            return false;
    }
    return true;
}

GPtrArray *bt_xlsx_read(BtPackage *package, const char *part, GError **error)
{
    g_autoptr(GPtrArray) workbook = bt_workbook_new();
    g_autoptr(GPtrArray) ids = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) strings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(BtStyles) styles = bt_styles_new();
    return read_book(package, part, &(Book){workbook, ids, strings, styles}, error)
               ? g_steal_pointer(&workbook)
               : NULL;
}
