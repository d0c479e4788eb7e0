#include "core/import/cells/dates.h"

#include "core/import/cells/value.h"

#include <math.h>
#include <string.h>

#define DATE_PREFIX "(the date "

typedef enum { SHOWS_NUMBER, SHOWS_DATE, SHOWS_TIME } Shows;

enum { N_FORMATS = 1 << 16 };

struct BtStyles {
    guint8 shows[N_FORMATS]; /* by format */
    GArray *formats;         /* of unsigned, by style */
    bool from_1904;
};

BtStyles *bt_styles_new(void)
{
    /* The built-in formats, with those of East Asia and Thailand. */
    static const struct {
        size_t first, last;
        Shows shows;
    } BUILT_IN[] = {{14, 22, SHOWS_DATE}, {18, 21, SHOWS_TIME}, {27, 36, SHOWS_DATE},
                    {45, 47, SHOWS_TIME}, {50, 58, SHOWS_DATE}, {71, 81, SHOWS_DATE}};
    BtStyles *styles = g_new0(BtStyles, 1);
    for (size_t k = 0; k < G_N_ELEMENTS(BUILT_IN); k++)
        for (size_t format = BUILT_IN[k].first; format <= BUILT_IN[k].last; format++)
            styles->shows[format] = (guint8)BUILT_IN[k].shows;
    styles->formats = g_array_new(false, false, sizeof(unsigned));
    return styles;
}

void bt_styles_free(BtStyles *styles)
{
    if (styles)
        g_array_unref(styles->formats);
    g_free(styles);
}

/* Looks at the letters that are not quoted, escaped or in brackets. A place for a digit makes it a
 * number, so that the m of a code such as "0.00 m" is no month. */
static Shows shown_by(const char *code)
{
    g_autoptr(GString) bare = g_string_new("");
    char closer = 0;
    for (const char *at = code; *at && (closer || *at != ';'); at++)
        if (closer)
            closer = (char)(*at == closer ? 0 : closer);
        else if (*at == '"' || *at == '[')
            closer = *at == '[' ? ']' : '"';
        else if (strchr("\\_*", *at))
            at += at[1] != '\0';
        else
            g_string_append_c(bare, g_ascii_tolower(*at));
    if (strstr(bare->str, "ss") || strstr(bare->str, ":mm"))
        return strpbrk(bare->str, "dy") ? SHOWS_DATE : SHOWS_TIME;
    if (strpbrk(bare->str, "0#?@") || strstr(bare->str, "general") || strstr(bare->str, "standard"))
        return SHOWS_NUMBER;
    return strpbrk(bare->str, "dmy") ? SHOWS_DATE : SHOWS_NUMBER;
}

void bt_styles_define_format(BtStyles *styles, unsigned format, const char *code)
{
    if (format < N_FORMATS)
        styles->shows[format] = (guint8)shown_by(code);
}

void bt_styles_add(BtStyles *styles, unsigned format)
{
    g_array_append_vals(styles->formats, &(unsigned){format < N_FORMATS ? format : 0}, 1);
}

void bt_styles_count_from_1904(BtStyles *styles)
{
    styles->from_1904 = true;
}

/* Reads the year, month and day. */
static bool parse_iso(const char *iso, unsigned date[3])
{
    for (size_t k = 0; k < 3; k++) {
        const size_t digits = strspn(iso, "0123456789");
        if (digits != (k == 0 ? 4U : 2U) || (k < 2 && iso[digits] != '-'))
            return false;
        date[k] = (unsigned)g_ascii_strtoull(iso, NULL, 10);
        iso += digits + (k < 2);
    }
    return true;
}

BtCell bt_date_cell(const char *iso, BtText *text)
{
    unsigned date[3];
    if (!parse_iso(iso, date))
        return (BtCell){"(a time)", NAN, .source = BT_CELL_DATE};
    g_snprintf(text->text, sizeof text->text, DATE_PREFIX "%.10s)", iso);
    return (BtCell){text->text, NAN, .source = BT_CELL_DATE};
}

BtCell bt_styled_cell(const BtStyles *styles, size_t style, double number, BtText *text)
{
    /* Nobody types a date in the first year, so a small number has only been given the wrong style.
     */
    enum { FIRST_DAY = 367, LAST_DAY = 2900000 };
    if (!isfinite(number))
        return bt_error_cell("#NUM!");
    const unsigned format =
        style < styles->formats->len ? g_array_index(styles->formats, unsigned, style) : 0;
    if (styles->shows[format] == SHOWS_TIME && number != 0)
        return bt_date_cell("", text);
    if (styles->shows[format] != SHOWS_DATE || number < FIRST_DAY || number > LAST_DAY)
        return (BtCell){NULL, number};
    GDate date;
    g_date_clear(&date, 1);
    if (styles->from_1904)
        g_date_set_dmy(&date, 1, G_DATE_JANUARY, 1904);
    else
        g_date_set_dmy(&date, 30, G_DATE_DECEMBER, 1899);
    g_date_add_days(&date, (guint)number);
    char iso[24];
    g_snprintf(iso, sizeof iso, "%04d-%02d-%02d", g_date_get_year(&date),
               (int)g_date_get_month(&date), g_date_get_day(&date));
    return bt_date_cell(iso, text);
}

typedef enum { MONTH_FIRST, DAY_FIRST, YEAR_FIRST, N_ORDERS } Order;

/* The best order must leave steps between neighbours that sum to less than this share of those of
 * any order that reads the dates differently. */
static const double CLEARLY_SMOOTHER = 0.7;

typedef struct {
    const BtCells *cells;
    bool kept_zero_feet; /* a cell such as 0-8-3 is still text, so none became a date in 2000 */
} Sheet;

/* What was typed to give the cell's date; "" if it is no date, or no feet-inches-eighths give it.
 * A first number that can be no day or month is taken for the year, whatever the order. */
static BtText typed_as(const Sheet *sheet, BtCell cell, Order order)
{
    BtText typed = {""};
    unsigned date[3];
    if (cell.source != BT_CELL_DATE || !g_str_has_prefix(cell.text, DATE_PREFIX) ||
        !parse_iso(cell.text + strlen(DATE_PREFIX), date))
        return typed;
    const unsigned year = date[0] % 100, month = date[1], day = date[2];
    if (order == MONTH_FIRST && year > 12)
        order = YEAR_FIRST;
    const unsigned parts[N_ORDERS][3] = {
        {month, day, year}, {day, month, year}, {year, month, day}};
    const bool either = order != YEAR_FIRST && year == 0 && day <= 7 && !sheet->kept_zero_feet;
    if (!either && parts[order][1] <= 11 && parts[order][2] <= 7)
        g_snprintf(typed.text, sizeof typed.text, "%u-%u-%u", parts[order][0], parts[order][1],
                   parts[order][2]);
    return typed;
}

/* NAN unless the cell is feet-inches-eighths, or a date that they give. */
static double inches_at(const Sheet *sheet, size_t row, size_t column, Order order)
{
    const BtCell cell = bt_cells_at(sheet->cells, row, column);
    const BtText typed = typed_as(sheet, cell, order);
    const BtValue value =
        *typed.text ? bt_value_parse(typed.text, false) : bt_value_of(cell, false);
    return value.eighths ? value.numbers[0] : NAN;
}

/* The mean step in inches from the cell to its neighbours; NAN if none can be measured. */
static double step_at(const Sheet *sheet, size_t row, size_t column, Order order)
{
    const size_t near[4][2] = {
        {row - 1, column}, {row + 1, column}, {row, column - 1}, {row, column + 1}};
    const double own = inches_at(sheet, row, column, order);
    double sum = 0, n = 0;
    for (size_t k = 0; k < 4 && !isnan(own); k++) {
        const double step = fabs(inches_at(sheet, near[k][0], near[k][1], order) - own);
        sum += isnan(step) ? 0 : step;
        n += !isnan(step);
    }
    return n > 0 ? sum / n : NAN;
}

/* Of the orders that explain most dates, the one with clearly the least steps; or N_ORDERS. */
static Order choose_order(const Sheet *sheet, const GArray *dates)
{
    double steps[N_ORDERS] = {0};
    size_t counts[N_ORDERS] = {0};
    Order best = MONTH_FIRST;
    for (Order order = MONTH_FIRST; order < N_ORDERS; order++) {
        for (size_t k = 0; k < dates->len; k++) {
            const BtCellRange at = g_array_index(dates, BtCellRange, k);
            const double step = step_at(sheet, at.row, at.column, order);
            steps[order] += isnan(step) ? 0 : step;
            counts[order] += isnan(step) ? 0 : 1;
        }
        if (counts[order] > counts[best] ||
            (counts[order] == counts[best] && steps[order] < steps[best]))
            best = order;
    }
    for (Order order = MONTH_FIRST; order < N_ORDERS; order++) {
        if (counts[order] < counts[best] || steps[best] < CLEARLY_SMOOTHER * steps[order])
            continue;
        for (size_t k = 0; k < dates->len; k++) {
            const BtCellRange at = g_array_index(dates, BtCellRange, k);
            const BtCell cell = bt_cells_at(sheet->cells, at.row, at.column);
            if (strcmp(typed_as(sheet, cell, order).text, typed_as(sheet, cell, best).text) != 0)
                return N_ORDERS;
        }
    }
    return best;
}

/* Whether any cell is still feet-inches-eighths. */
static bool find_eighths(Sheet *sheet)
{
    bool any = false;
    for (size_t r = 0; r < bt_cells_n_rows(sheet->cells); r++)
        for (size_t c = 0; c < bt_cells_n_columns(sheet->cells); c++) {
            const BtValue value = bt_value_of(bt_cells_at(sheet->cells, r, c), false);
            const double inches = value.numbers[0], eighths = 8 * fmod(inches, 1);
            any |= value.eighths;
            sheet->kept_zero_feet |= value.eighths && inches > 1 && inches < 12 && eighths >= 1 &&
                                     eighths == floor(eighths);
        }
    return any;
}

void bt_dates_restore(BtCells *cells)
{
    enum { MOST_DATES = 20000 };
    g_autoptr(GArray) dates = g_array_new(false, false, sizeof(BtCellRange));
    for (size_t r = 0; r < bt_cells_n_rows(cells); r++)
        for (size_t c = 0; c < bt_cells_n_columns(cells); c++)
            if (bt_cells_at(cells, r, c).source == BT_CELL_DATE && dates->len <= MOST_DATES)
                g_array_append_vals(dates, &(BtCellRange){r, c, 1, 1}, 1);
    Sheet sheet = {cells};
    if (dates->len == 0 || dates->len > MOST_DATES || !find_eighths(&sheet))
        return;
    const Order order = choose_order(&sheet, dates);
    for (size_t k = 0; order != N_ORDERS && k < dates->len; k++) {
        const BtCellRange at = g_array_index(dates, BtCellRange, k);
        const BtText typed = typed_as(&sheet, bt_cells_at(cells, at.row, at.column), order);
        if (!isnan(step_at(&sheet, at.row, at.column, order)))
            bt_cells_put(cells, at.row, at.column,
                         (BtCell){typed.text, NAN, .source = BT_CELL_WAS_DATE}, NULL);
    }
}
