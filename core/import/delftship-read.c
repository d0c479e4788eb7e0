/* DELFTship's table of offsets: ten values, the waterlines' heights, the aft contour, a row for
 * each station, and the forward contour. */
#include "core/base/language.h"
#include "core/import/readers.h"

#include <math.h>
#include <string.h>

/* The values that open the file, one on each line. */
enum {
    N_WATERLINES,
    N_STATIONS,
    HAS_DECK,
    HAS_CONTOUR,
    HAS_AFT,
    HAS_FORE,
    HAS_FLAT,
    LENGTH,
    BEAM,
    DRAFT,
    N_HEADER
};

/* An array of double for each row that starts with a number, up to `most` rows. After its numbers,
 * each holds the index of the row on the sheet. */
static GPtrArray *read_rows(const BtCells *cells, size_t most)
{
    GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (size_t r = 0; r < bt_cells_n_rows(cells) && rows->len < most; r++) {
        g_autofree char *text = bt_cells_row_text(cells, r);
        g_auto(GStrv) words = g_strsplit_set(g_strdelimit(text, ",", '.'), " \t", -1);
        g_autoptr(GArray) row = g_array_new(false, false, sizeof(double));
        double number;
        for (char **word = words; *word && (!**word || bt_number_parse(*word, &number)); word++)
            if (**word)
                g_array_append_val(row, number);
        if (row->len > 0)
            g_ptr_array_add(rows, g_array_ref(g_array_append_vals(row, &(double){(double)r}, 1)));
    }
    return rows;
}

/* How many numbers row k has; 0 past the end. */
static size_t count_in_row(const GPtrArray *rows, size_t k)
{
    return k < rows->len ? ((GArray *)rows->pdata[k])->len - 1 : 0;
}

static const double *numbers_of(const GPtrArray *rows, size_t k)
{
    return (const double *)((GArray *)rows->pdata[k])->data;
}

static size_t sheet_row(const GPtrArray *rows, size_t k)
{
    return (size_t)numbers_of(rows, k)[count_in_row(rows, k)];
}

bool bt_is_delftship(const BtCells *cells)
{
    g_autoptr(GPtrArray) rows = read_rows(cells, N_HEADER + 1);
    for (size_t k = 0; k < N_HEADER; k++)
        if (count_in_row(rows, k) != 1 ||
            (k >= HAS_DECK && k <= HAS_FLAT && numbers_of(rows, k)[0] != 0 &&
             numbers_of(rows, k)[0] != 1))
            return false;
    return count_in_row(rows, N_HEADER) >= 2;
}

typedef struct {
    BtReading *reading;
    const GPtrArray *rows;
    double header[N_HEADER];
    size_t n_waterlines;  /* waterlines */
    size_t first, end;    /* the stations are rows first..end - 1 */
    size_t first_breadth; /* the index in such a row of its first half-breadth */
    BtUnit unit;
} Table;

static double metres(const Table *t, size_t row, size_t k)
{
    return bt_in_metres(numbers_of(t->rows, row)[k], t->unit);
}

/* Number k of a row as an x, which runs forward even if the file's runs aft. */
static double x_of(const Table *t, size_t row, size_t k)
{
    return t->reading->options.bow_first ? metres(t, t->end - 1, 0) - metres(t, row, k)
                                         : metres(t, row, k);
}

/* Adds the waterlines, with their endings from the aft and forward contours. */
static bool add_waterlines(const Table *t, GError **error)
{
    const size_t rows[2] = {t->header[HAS_AFT] != 0 ? t->first - 1 : SIZE_MAX,
                            t->header[HAS_FORE] != 0 ? t->end : SIZE_MAX};
    for (size_t j = 0; j < t->n_waterlines; j++) {
        BtLine line = {.kind = BT_LINE_WATERLINE, .level = metres(t, N_HEADER, j)};
        for (size_t side = 0; side < 2; side++) {
            const double x =
                count_in_row(t->rows, rows[side]) == t->n_waterlines ? x_of(t, rows[side], j) : NAN;
            line.endings[side != t->reading->options.bow_first] =
                isnan(x) ? (BtEnding){0} : (BtEnding){true, false, x, x, x};
        }
        if (line.endings[BT_AFT].x == line.endings[BT_FORE].x)
            line.endings[BT_AFT] = line.endings[BT_FORE] = (BtEnding){0};
        if (!bt_hull_add_line(t->reading->hull, &line, error))
            return false;
    }
    return true;
}

/* Whether the deck line is the edge of the hull at most stations. DELFTship writes the highest
 * point of each section as its deck, even if that is on a funnel. */
static bool has_deck(const Table *t)
{
    size_t n_at_side = 0;
    for (size_t r = t->first; t->header[HAS_DECK] != 0 && r < t->end; r++)
        n_at_side += metres(t, r, t->first_breadth + t->n_waterlines + 1) >
                     0.6 * metres(t, r, t->first_breadth + t->n_waterlines - 1);
    if (t->header[HAS_DECK] != 0 && 5 * n_at_side < 4 * (t->end - t->first))
        bt_note(t->reading->import->notes,
                "the deck line was left out, as it is far inboard of the highest waterline");
    return 5 * n_at_side >= 4 * (t->end - t->first);
}

/* After its half-breadths, a station's row may have the deck's height and half-breadth, and then
 * the height of the profile. */
static bool add_stations(const Table *t, GError **error)
{
    BtHull *hull = t->reading->hull;
    const BtId deck =
        has_deck(t) ? bt_hull_add_line(hull, &(BtLine){.name = "Deck", .kind = BT_LINE_SHEER}, NULL)
                    : BT_NO_ID;
    const BtId profile =
        t->header[HAS_CONTOUR] != 0
            ? bt_hull_add_line(hull, &(BtLine){.name = "Profile", .kind = BT_LINE_BUTTOCK}, NULL)
            : BT_NO_ID;
    const size_t after = t->first_breadth + t->n_waterlines;
    const bool ascending = metres(t, N_HEADER, 0) < metres(t, N_HEADER, 1);
    for (size_t r = t->first; r < t->end; r++) {
        const BtId station = bt_hull_add_station(hull, &(BtStation){.x = x_of(t, r, 0)}, error);
        bool ok = station != BT_NO_ID;
        for (size_t j = 0; ok && j < t->n_waterlines; j++)
            ok = bt_hull_add_offset(hull, station,
                                    bt_hull_line(hull, ascending ? j : t->n_waterlines - 1 - j)->id,
                                    (BtYZ){metres(t, r, t->first_breadth + j)}, error);
        if (ok && deck && metres(t, r, after) != 0)
            ok = bt_hull_add_offset(hull, station, deck,
                                    (BtYZ){metres(t, r, after + 1), metres(t, r, after)}, error);
        const size_t deck_columns = t->header[HAS_DECK] != 0 ? 2 : 0;
        const double keel = profile ? metres(t, r, after + deck_columns) : 0;
        if (ok && profile && (deck || keel < bt_hull_line(hull, t->n_waterlines - 1)->level))
            ok = bt_hull_add_offset(hull, station, profile, (BtYZ){0, keel}, error);
        if (!ok) {
            g_prefix_error(error, _("row %zu: "), sheet_row(t->rows, r) + 1);
            return false;
        }
    }
    return true;
}

/* Finds the rows of stations by their length, since the counts that the file announces may be
 * wrong. The column for the flat of bottom may stand before the half-breadths or last. */
static bool find_station_rows(Table *t, GError **error)
{
    const size_t width =
        1 + t->n_waterlines +
        (size_t)(2 * t->header[HAS_DECK] + t->header[HAS_CONTOUR] + t->header[HAS_FLAT]);
    t->first = t->end = N_HEADER + 1 + (size_t)t->header[HAS_AFT];
    bool flat_is_first = t->header[HAS_FLAT] != 0;
    for (; count_in_row(t->rows, t->end) == width; t->end++)
        flat_is_first &= metres(t, t->end, 1) <= metres(t, t->end, 2);
    t->first_breadth = 1 + flat_is_first;
    const size_t rest =
        t->end + (count_in_row(t->rows, t->end) == t->n_waterlines && t->header[HAS_FORE] != 0);
    if (rest < t->rows->len)
        return bt_fail(error, BT_ERROR_FORMAT,
                       "row %zu has %zu numbers, where a station of this DELFTship table needs %zu",
                       sheet_row(t->rows, rest) + 1, count_in_row(t->rows, rest), width);
    if (t->end < t->first + 2)
        return bt_fail(error, BT_ERROR_FORMAT, "the DELFTship table has fewer than two stations");
    GPtrArray *notes = t->reading->import->notes;
    if (t->header[N_STATIONS] != (double)(t->end - t->first))
        bt_note(notes, "the file announces %s stations and has %zu",
                bt_number(t->header[N_STATIONS]).text, t->end - t->first);
    if (t->header[N_WATERLINES] != (double)t->n_waterlines)
        bt_note(notes, "the file announces %s waterlines and has %zu",
                bt_number(t->header[N_WATERLINES]).text, t->n_waterlines);
    if (t->header[HAS_FLAT] != 0)
        bt_note(notes, flat_is_first
                           ? N_("the second column, taken to be the flat of bottom, was left out")
                           : N_("the last column, taken to be the flat of bottom, was left out"));
    return bt_reading_check_counts(t->end - t->first, t->n_waterlines,
                                   (t->end - t->first) * t->n_waterlines, error);
}

static BtUse use_of_cell(const Table *t, size_t row, size_t column)
{
    if (row < N_HEADER)
        return BT_USE_FACT;
    if (row == N_HEADER)
        return BT_USE_HEADING;
    if (row < t->first || row >= t->end)
        return BT_USE_ENDING;
    return column == 0 ? BT_USE_STATION : BT_USE_BREADTH;
}

bool bt_delftship_read(BtReading *reading, const BtCells *cells, GError **error)
{
    g_autoptr(GPtrArray) rows = read_rows(cells, SIZE_MAX);
    Table t = {reading, rows, .n_waterlines = count_in_row(rows, N_HEADER),
               .unit = bt_unit_or(reading->options.units, BT_UNIT_M)};
    for (size_t k = 0; k < N_HEADER; k++)
        t.header[k] = numbers_of(rows, k)[0];
    g_string_append_printf(reading->layout, _("DELFTship offsets in %s"), bt_unit_symbol(t.unit));
    if (!find_station_rows(&t, error))
        return false;
    for (size_t k = 0; k < rows->len; k++)
        for (size_t c = 0; c < bt_cells_n_columns(cells); c++)
            bt_reading_mark(reading, cells, sheet_row(rows, k), c, use_of_cell(&t, k, c));
    const BtParticulars ship = {.design_draft = metres(&t, DRAFT, 0)};
    bt_reading_check_size(reading, fabs(metres(&t, t.end - 1, 0) - metres(&t, t.first, 0)),
                          t.header[BEAM] > 0 ? metres(&t, BEAM, 0) : NAN, NAN);
    return bt_reading_is_complete(reading, error) &&
           bt_hull_set_particulars(reading->hull, &ship, error) && add_waterlines(&t, error) &&
           add_stations(&t, error);
}
