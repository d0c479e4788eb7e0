/* Reads the sheets of an XLS workbook. Its stream starts with the records of the whole workbook,
 * which say where those of each sheet are. */
#include "core/base/error.h"
#include "core/import/cells/biff.h"
#include "core/import/cells/compound.h"
#include "core/import/cells/dates.h"
#include "core/import/cells/workbook.h"

#include <math.h>
#include <string.h>

typedef enum {
    FORMULA = 0x06,
    END = 0x0a,
    DATE_1904 = 0x22,
    PASSWORD = 0x2f,
    CODE_PAGE = 0x42,
    COLUMNS = 0x7d,
    SHEET = 0x85,
    SHORT_NUMBERS = 0xbd,
    RICH_LABEL = 0xd6,
    STYLE = 0xe0,
    MERGES = 0xe5,
    SHARED_STRINGS = 0xfc,
    SHARED_LABEL = 0xfd,
    NUMBER = 0x203,
    LABEL = 0x204,
    BOOLEAN_OR_ERROR = 0x205,
    OLDER_FORMULA = 0x206,
    FORMULA_TEXT = 0x207,
    ROW = 0x208,
    SHORT_NUMBER = 0x27e,
    OLD_FORMULA = 0x406,
    FORMAT = 0x41e,
    BEGIN = 0x809,
} Record;

enum { BIFF5 = 0x500, BIFF8 = 0x600 };

typedef struct {
    BtBiff biff;
    GPtrArray *workbook;
    GArray *starts;     /* of size_t: where each sheet's records are */
    GPtrArray *strings; /* that cells share */
    BtStyles *styles;
    size_t n_read; /* bytes of records and shared strings in all the sheets so far */
} Book;

typedef struct {
    size_t row, column, style;
} Place;

typedef struct {
    Book *book;
    BtCells *cells;
    GArray *merges;        /* of BtCellRange */
    GArray *empty_results; /* of Place: formulas whose stored result is an empty text */
    bool has_results;      /* some formula has another */
    Place formula;         /* the last one */
} Sheet;

static size_t next_16(BtBiff *biff)
{
    return (size_t)bt_biff_number(biff, 2);
}

static Place next_place(BtBiff *biff)
{
    const size_t row = next_16(biff), column = next_16(biff);
    return (Place){row, column, next_16(biff)};
}

static double double_of(guint64 bits)
{
    double number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

/* Thirty bits of an integer or of a double, a bit that says which, and one for hundredths. */
static double next_short_number(BtBiff *biff)
{
    const guint64 bits = bt_biff_number(biff, 4);
    const double whole = (double)(bits >> 2) - (bits >> 31 ? 1 << 30 : 0);
    const double number = bits & 2 ? whole : double_of(bits >> 2 << 34);
    return bits & 1 ? number / 100 : number;
}

static BtCell boolean_or_error(guint64 code, bool is_error)
{
    static const char *const ERRORS[] = {"#NULL!", "#DIV/0!", "#VALUE!", "#REF!",
                                         "#NAME?", "#NUM!",   "#N/A"};
    if (!is_error)
        return (BtCell){code ? "TRUE" : "FALSE", NAN};
    const guint64 k = (code + 1) / 7; /* the codes are 0, 7, 15, 23, 29, 36 and 42 */
    return bt_error_cell(k < G_N_ELEMENTS(ERRORS) ? ERRORS[k] : "#ERROR!");
}

static bool put(Sheet *s, Place place, BtCell cell, GError **error)
{
    return bt_cells_put(s->cells, place.row, place.column, cell, error);
}

static bool put_number(Sheet *s, Place place, double number, GError **error)
{
    BtText text;
    return put(s, place, bt_styled_cell(s->book->styles, place.style, number, &text), error);
}

static bool put_string(Sheet *s, Place place, GError **error)
{
    g_autofree char *text = bt_biff_string(&s->book->biff, 2);
    return put(s, place, (BtCell){text, NAN}, error);
}

static bool read_shared_label(Sheet *s, GError **error)
{
    const Place place = next_place(&s->book->biff);
    const guint64 k = bt_biff_number(&s->book->biff, 4);
    if (k >= s->book->strings->len)
        return put(s, place, bt_error_cell("#REF!"), error);
    s->book->n_read += strlen(s->book->strings->pdata[k]);
    return put(s, place, (BtCell){s->book->strings->pdata[k], NAN}, error);
}

/* A result that is no number has two top bytes of ones, and its kind in the lowest. */
static bool read_formula(Sheet *s, GError **error)
{
    enum { TEXT, BOOLEAN, ERROR };
    s->formula = next_place(&s->book->biff);
    const guint64 bits = bt_biff_number(&s->book->biff, 8), kind = bits & 0xff;
    const bool is_number = bits >> 48 != 0xffff;
    if (!is_number && kind > ERROR) {
        g_array_append_val(s->empty_results, s->formula);
        return true;
    }
    s->has_results = true;
    if (is_number)
        return put_number(s, s->formula, double_of(bits), error);
    return kind == TEXT ||
           put(s, s->formula, boolean_or_error(bits >> 16 & 0xff, kind == ERROR), error);
}

static bool read_short_numbers(Sheet *s, GError **error)
{
    BtBiff *biff = &s->book->biff;
    Place place = {next_16(biff)};
    for (place.column = next_16(biff); biff->end - biff->at >= 6; place.column++) {
        place.style = next_16(biff);
        if (!put_number(s, place, next_short_number(biff), error))
            return false;
    }
    return true;
}

static void read_merges(Sheet *s)
{
    BtBiff *biff = &s->book->biff;
    for (size_t n = next_16(biff); n > 0 && biff->end - biff->at >= 8; n--) {
        const size_t top = next_16(biff), bottom = next_16(biff);
        const size_t left = next_16(biff), right = next_16(biff);
        if (bottom >= top && right >= left)
            g_array_append_vals(s->merges,
                                &(BtCellRange){top, left, bottom - top + 1, right - left + 1}, 1);
    }
}

static void read_row(Sheet *s)
{
    BtBiff *biff = &s->book->biff;
    const size_t row = next_16(biff);
    bt_biff_skip(biff, 10);
    if (next_16(biff) & 0x20)
        bt_cells_hide(s->cells, BT_ROWS, row, 1);
}

static void read_columns(Sheet *s)
{
    BtBiff *biff = &s->book->biff;
    const size_t first = next_16(biff), last = next_16(biff);
    bt_biff_skip(biff, 4);
    if (bt_biff_number(biff, 1) & 1 && last >= first)
        bt_cells_hide(s->cells, BT_COLUMNS, first, last - first + 1);
}

static bool read_sheet_record(Sheet *s, GError **error)
{
    BtBiff *biff = &s->book->biff;
    Place place;
    switch (biff->type) {
    case NUMBER:
        place = next_place(biff);
        return put_number(s, place, double_of(bt_biff_number(biff, 8)), error);
    case SHORT_NUMBER:
        place = next_place(biff);
        return put_number(s, place, next_short_number(biff), error);
    case SHORT_NUMBERS:
        return read_short_numbers(s, error);
    case LABEL:
    case RICH_LABEL:
        return put_string(s, next_place(biff), error);
    case SHARED_LABEL:
        return read_shared_label(s, error);
    case BOOLEAN_OR_ERROR: {
        place = next_place(biff);
        const size_t both = next_16(biff);
        return put(s, place, boolean_or_error(both & 0xff, both >> 8 != 0), error);
    }
    case FORMULA:
    case OLD_FORMULA:
    case OLDER_FORMULA:
        return read_formula(s, error);
    case FORMULA_TEXT:
        return put_string(s, s->formula, error);
    case MERGES:
        read_merges(s);
        return true;
    case ROW:
        read_row(s);
        return true;
    case COLUMNS:
        read_columns(s);
        return true;
    default:
        return true;
    }
}

/* A program that cannot calculate stores an empty text as the result of every formula. */
static bool finish_sheet(Sheet *s, GError **error)
{
    for (size_t k = 0; !s->has_results && k < s->empty_results->len; k++)
        if (!put(s, g_array_index(s->empty_results, Place, k), bt_no_result_cell(), error))
            return false;
    for (size_t k = 0; k < s->merges->len; k++) {
        const BtCellRange range = g_array_index(s->merges, BtCellRange, k);
        bt_cells_merge(s->cells, range.row, range.column, range.n_rows, range.n_columns);
    }
    return true;
}

static bool read_sheet(Book *book, size_t index, GError **error)
{
    g_autoptr(GArray) merges = g_array_new(false, false, sizeof(BtCellRange));
    g_autoptr(GArray) empty_results = g_array_new(false, false, sizeof(Place));
    Sheet sheet = {book, book->workbook->pdata[index], merges, empty_results};
    BtBiff *biff = &book->biff;
    size_t last_end = biff->end = g_array_index(book->starts, size_t, index);
    /* A chart on the sheet has its own beginning and end, and cells of its own between them. */
    size_t depth = 0;
    while (!biff->overrun && bt_biff_next(biff) && (depth > 0 || biff->type == BEGIN)) {
        depth += biff->type == BEGIN;
        if (biff->type == END && --depth == 0)
            return finish_sheet(&sheet, error);
        if (depth == 1 && !read_sheet_record(&sheet, error))
            return false;
        book->n_read += biff->end - last_end;
        last_end = biff->end;
        if (!bt_check_unpacked_size(book->n_read, error))
            return false;
    }
    return bt_fail(error, BT_ERROR_FORMAT, "the workbook is damaged or cut short in sheet '%s'",
                   bt_cells_name(sheet.cells));
}

/* Charts and macros are listed as sheets too, and stay empty. */
static void list_sheet(Book *book)
{
    size_t start = (size_t)bt_biff_number(&book->biff, 4);
    const size_t flags = next_16(&book->biff);
    g_autofree char *name = bt_biff_string(&book->biff, 1);
    BtCells *cells = bt_cells_new(name);
    if (flags & 3)
        bt_cells_hide_sheet(cells);
    if (flags >> 8 != 0)
        start = SIZE_MAX;
    g_ptr_array_add(book->workbook, cells);
    g_array_append_val(book->starts, start);
}

static void read_book_record(Book *book)
{
    BtBiff *biff = &book->biff;
    if (biff->type == SHEET) {
        list_sheet(book);
    } else if (biff->type == CODE_PAGE) {
        biff->code_page = (unsigned)next_16(biff);
    } else if (biff->type == DATE_1904 && next_16(biff) != 0) {
        bt_styles_count_from_1904(book->styles);
    } else if (biff->type == STYLE) {
        bt_biff_skip(biff, 2);
        bt_styles_add(book->styles, (unsigned)next_16(biff));
    } else if (biff->type == FORMAT) {
        const size_t format = next_16(biff);
        g_autofree char *code = bt_biff_string(biff, biff->unicode ? 2 : 1);
        bt_styles_define_format(book->styles, (unsigned)format, code);
    } else if (biff->type == SHARED_STRINGS) {
        /* The counts that come first are not always right. */
        bt_biff_skip(biff, 8);
        while (book->strings->len < BT_MAX_CELLS && bt_biff_has_more(biff))
            g_ptr_array_add(book->strings, bt_biff_string(biff, 2));
    }
}

static bool fail_locked(GError **error)
{
    return bt_fail(error, BT_ERROR_FORMAT,
                   "the workbook has a password or is protected; save a copy without that");
}

static bool read_book(Book *book, GError **error)
{
    BtBiff *biff = &book->biff;
    const size_t version = bt_biff_next(biff) && biff->type == BEGIN ? next_16(biff) : 0;
    if (version != BIFF5 && version != BIFF8)
        return bt_fail(error, BT_ERROR_FORMAT,
                       "the workbook is damaged, or older than Excel 5; save it as XLSX or CSV");
    biff->unicode = version == BIFF8;
    while (biff->type != END && !biff->overrun && bt_biff_next(biff)) {
        if (biff->type == PASSWORD)
            return fail_locked(error);
        read_book_record(book);
        if (!bt_check_sheet_count(book->workbook->len, error))
            return false;
    }
    if (biff->type != END)
        return bt_fail(error, BT_ERROR_FORMAT, "the workbook is damaged or cut short");
    for (size_t k = 0; k < book->starts->len; k++)
        if (g_array_index(book->starts, size_t, k) != SIZE_MAX &&
            !(read_sheet(book, k, error) && bt_check_cell_count(book->workbook, error)))
            return false;
    return true;
}

static GBytes *workbook_stream(GBytes *bytes, GError **error)
{
    g_autoptr(BtCompound) file = bt_compound_open(bytes, error);
    if (!file)
        return NULL;
    const char *name = bt_compound_has(file, "Workbook") ? "Workbook" : "Book";
    if (bt_compound_has(file, name))
        return bt_compound_stream(file, name, error);
    if (bt_compound_has(file, "EncryptedPackage"))
        fail_locked(error);
    else
        bt_set_error(error, BT_ERROR_FORMAT,
                     "it is another program's document, and not an XLS workbook; copy its table "
                     "into a spreadsheet");
    return NULL;
}

GPtrArray *bt_xls_read(GBytes *bytes, GError **error)
{
    g_autoptr(GBytes) stream = workbook_stream(bytes, error);
    if (!stream)
        return NULL;
    g_autoptr(GPtrArray) workbook = bt_workbook_new();
    g_autoptr(GArray) starts = g_array_new(false, false, sizeof(size_t));
    g_autoptr(GPtrArray) strings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(BtStyles) styles = bt_styles_new();
    Book book = {{g_bytes_get_data(stream, NULL), g_bytes_get_size(stream), .code_page = 1252},
                 workbook,
                 starts,
                 strings,
                 styles};
    return read_book(&book, error) ? g_steal_pointer(&workbook) : NULL;
}
