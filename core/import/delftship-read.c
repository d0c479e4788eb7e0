/* DELFTship's table of offsets: ten values, the waterlines' heights, the aft contour, a row for
 * each station, and the forward contour. */
#include "core/import/readers.h"

#include <math.h>
#include <string.h>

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
    N_HEAD
};

/* Arrays of double, one for each row that has numbers, each ending in the row's own index. */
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

static size_t width_of(const GPtrArray *rows, size_t k)
{
    return k < rows->len ? ((GArray *)rows->pdata[k])->len - 1 : 0;
}

static const double *numbers_of(const GPtrArray *rows, size_t k)
{
    return (const double *)((GArray *)rows->pdata[k])->data;
}

bool bt_is_delftship(const BtCells *cells)
{
    g_autoptr(GPtrArray) rows = read_rows(cells, N_HEAD + 1);
    for (size_t k = 0; k < N_HEAD; k++)
        if (width_of(rows, k) != 1 || (k >= HAS_DECK && k <= HAS_FLAT &&
                                       numbers_of(rows, k)[0] != 0 && numbers_of(rows, k)[0] != 1))
            return false;
    return width_of(rows, N_HEAD) >= 2;
}

typedef struct {
    BtReading *reading;
    const GPtrArray *rows;
    double head[N_HEAD];
    size_t n, first, end; /* waterlines; the rows of stations */
    size_t breadths;      /* where those start in a row */
    BtUnit unit;
} Table;

static double metres(const Table *t, size_t row, size_t k)
{
    return bt_in_metres(numbers_of(t->rows, row)[k], t->unit);
}

static double place_of(const Table *t, size_t row, size_t k)
{
    return t->reading->options.bow_first ? metres(t, t->end - 1, 0) - metres(t, row, k)
                                         : metres(t, row, k);
}

static bool add_waterlines(const Table *t, GError **error)
{
    const size_t rows[2] = {t->head[HAS_AFT] != 0 ? t->first - 1 : SIZE_MAX,
                            t->head[HAS_FORE] != 0 ? t->end : SIZE_MAX};
    for (size_t j = 0; j < t->n; j++) {
        BtLine line = {.kind = BT_LINE_WATERLINE, .level = metres(t, N_HEAD, j)};
        for (size_t side = 0; side < 2; side++) {
            const double x =
                width_of(t->rows, rows[side]) == t->n ? place_of(t, rows[side], j) : NAN;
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

/* DELFTship takes the highest point of each section for its deck, even if that is a funnel. */
static bool has_deck(const Table *t)
{
    size_t likely = 0;
    for (size_t r = t->first; t->head[HAS_DECK] != 0 && r < t->end; r++)
        likely += metres(t, r, t->breadths + t->n + 1) > 0.6 * metres(t, r, t->breadths + t->n - 1);
    if (t->head[HAS_DECK] != 0 && 5 * likely < 4 * (t->end - t->first))
        bt_note(t->reading->import->notes,
                "the deck line was left out, as it is far inboard of the highest waterline");
    return 5 * likely >= 4 * (t->end - t->first);
}

static bool add_stations(const Table *t, GError **error)
{
    BtHull *hull = t->reading->hull;
    const BtId deck =
        has_deck(t) ? bt_hull_add_line(hull, &(BtLine){.name = "Deck", .kind = BT_LINE_SHEER}, NULL)
                    : BT_NO_ID;
    const BtId profile =
        t->head[HAS_CONTOUR] != 0
            ? bt_hull_add_line(hull, &(BtLine){.name = "Profile", .kind = BT_LINE_BUTTOCK}, NULL)
            : BT_NO_ID;
    const size_t after = t->breadths + t->n;
    const bool ascending = metres(t, N_HEAD, 0) < metres(t, N_HEAD, 1);
    for (size_t r = t->first; r < t->end; r++) {
        const BtId station = bt_hull_add_station(hull, &(BtStation){.x = place_of(t, r, 0)}, error);
        bool ok = station != BT_NO_ID;
        for (size_t j = 0; ok && j < t->n; j++)
            ok = bt_hull_add_offset(hull, station,
                                    bt_hull_line(hull, ascending ? j : t->n - 1 - j)->id,
                                    (BtYZ){metres(t, r, t->breadths + j)}, error);
        if (ok && deck && metres(t, r, after) != 0)
            ok = bt_hull_add_offset(hull, station, deck,
                                    (BtYZ){metres(t, r, after + 1), metres(t, r, after)}, error);
        const double keel = profile ? metres(t, r, after + (t->head[HAS_DECK] != 0 ? 2 : 0)) : 0;
        if (ok && profile && (deck || keel < bt_hull_line(hull, t->n - 1)->level))
            ok = bt_hull_add_offset(hull, station, profile, (BtYZ){0, keel}, error);
        if (!ok) {
            g_prefix_error(error, "row %.0f: ", numbers_of(t->rows, r)[width_of(t->rows, r)] + 1);
            return false;
        }
    }
    return true;
}

static bool lay_out(Table *t, GError **error)
{
    const size_t width =
        1 + t->n + (size_t)(2 * t->head[HAS_DECK] + t->head[HAS_CONTOUR] + t->head[HAS_FLAT]);
    t->first = t->end = N_HEAD + 1 + (size_t)t->head[HAS_AFT];
    bool flat_leads = t->head[HAS_FLAT] != 0;
    for (; width_of(t->rows, t->end) == width; t->end++)
        flat_leads &= metres(t, t->end, 1) <= metres(t, t->end, 2);
    t->breadths = 1 + flat_leads;
    const size_t rest = t->end + (width_of(t->rows, t->end) == t->n && t->head[HAS_FORE] != 0);
    if (rest < t->rows->len)
        return bt_fail(
            error, BT_ERROR_FORMAT,
            "row %.0f has %zu numbers, where a station of this DELFTship table needs %zu",
            numbers_of(t->rows, rest)[width_of(t->rows, rest)] + 1, width_of(t->rows, rest), width);
    if (t->end < t->first + 2)
        return bt_fail(error, BT_ERROR_FORMAT, "the DELFTship table has fewer than two stations");
    GPtrArray *notes = t->reading->import->notes;
    if (t->head[N_STATIONS] != (double)(t->end - t->first))
        bt_note(notes, "the file announces %s stations and has %zu",
                bt_number(t->head[N_STATIONS]).text, t->end - t->first);
    if (t->head[N_WATERLINES] != (double)t->n)
        bt_note(notes, "the file announces %s waterlines and has %zu",
                bt_number(t->head[N_WATERLINES]).text, t->n);
    if (t->head[HAS_FLAT] != 0)
        bt_note(notes, "the %s column, taken to be the flat of bottom, was left out",
                flat_leads ? "second" : "last");
    return bt_reading_check_counts(t->end - t->first, t->n, (t->end - t->first) * t->n, error);
}

bool bt_delftship_read(BtReading *reading, const BtCells *cells, GError **error)
{
    g_autoptr(GPtrArray) rows = read_rows(cells, SIZE_MAX);
    Table t = {reading, rows, .n = width_of(rows, N_HEAD),
               .unit = bt_unit_or(reading->options.units, BT_UNIT_M)};
    for (size_t k = 0; k < N_HEAD; k++)
        t.head[k] = numbers_of(rows, k)[0];
    g_string_append_printf(reading->layout, "DELFTship offsets in %s", bt_unit_symbol(t.unit));
    if (!lay_out(&t, error))
        return false;
    for (size_t k = 0; k < rows->len; k++)
        for (size_t c = 0; c < bt_cells_n_columns(cells); c++)
            bt_reading_mark(reading, cells, (size_t)numbers_of(rows, k)[width_of(rows, k)], c,
                            k < N_HEAD                  ? BT_USE_FACT
                            : k == N_HEAD               ? BT_USE_HEADING
                            : k < t.first || k >= t.end ? BT_USE_ENDING
                            : c == 0                    ? BT_USE_STATION
                                                        : BT_USE_BREADTH);
    const BtParticulars ship = {.design_draft = metres(&t, DRAFT, 0)};
    bt_reading_check_size(reading, fabs(metres(&t, t.end - 1, 0) - metres(&t, t.first, 0)),
                          t.head[BEAM] > 0 ? metres(&t, BEAM, 0) : NAN, NAN);
    return bt_reading_is_complete(reading, error) &&
           bt_hull_set_particulars(reading->hull, &ship, error) && add_waterlines(&t, error) &&
           add_stations(&t, error);
}
