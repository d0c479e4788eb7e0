/* Chooses the cells and the layout to read, and names the numbers that were not used. */
#include "core/base/language.h"
#include "core/import/cells/value.h"
#include "core/import/layouts/layouts.h"
#include "core/import/layouts/list-columns.h"
#include "core/import/option-list.h"
#include "core/import/profile-read.h"
#include "core/import/readers.h"
#include "core/import/table/records.h"

/* A second layout is offered if its fit is at least this share of the best. That is so of any
 * that is as sure, however few of the numbers it takes. */
static const double CLOSE = 0.6;

/* If a grid fits less well than this and is refused, the layout is the likely cause. */
static const double POOR = 0.4;

static const char *const DESCRIPTIONS[] = {
    [BT_LAYOUT_GRID] = N_("a grid of stations and lines"),
    [BT_LAYOUT_POINTS] = N_("a list of points"),
    [BT_LAYOUT_SECTIONS] = N_("blocks of sections"),
    [BT_LAYOUT_PAIRS] = N_("pairs of y and z"),
};

typedef struct {
    BtLayout layout;
    double fit;
    bool (*read)(BtReading *, const BtCells *, GError **); /* NULL for a grid */
} Candidate;

enum { GRID, LIST, WRAPPED, PAIRS, ROWS, N_CANDIDATES };

static void weigh(const BtCells *cells, const BtImportOptions *options, Candidate *all)
{
    all[LIST] = (Candidate){.read = bt_point_list_read};
    all[LIST].fit = bt_point_list_fit(cells, options, &all[LIST].layout);
    all[WRAPPED] = (Candidate){BT_LAYOUT_SECTIONS, bt_wrapped_fit(cells), bt_wrapped_read};
    all[PAIRS] = (Candidate){BT_LAYOUT_PAIRS, bt_pairs_fit(cells), bt_pairs_read};
    all[ROWS] = (Candidate){BT_LAYOUT_POINTS, bt_point_rows_fit(cells), bt_point_rows_read};
    /* Weighing a grid takes as long as reading it, so it is done only if it has a rival. */
    const bool has_rival = all[LIST].fit + all[WRAPPED].fit + all[PAIRS].fit + all[ROWS].fit > 0;
    all[GRID] = (Candidate){BT_LAYOUT_GRID, has_rival ? bt_table_fit(cells, options) : 1, NULL};
}

/* The best that the options allow. A grid has --heading where the others have --columns. */
static const Candidate *best_of(const Candidate *all, const BtImportOptions *options)
{
    const Candidate *best = NULL;
    for (const Candidate *c = all; c < all + N_CANDIDATES; c++) {
        const bool allowed = options->layout ? c->layout == options->layout
                                             : !options->columns || c->layout != BT_LAYOUT_GRID;
        if (allowed && (c != all + ROWS || c->fit > 0) && (!best || c->fit > best->fit))
            best = c;
    }
    return best;
}

static void offer_others(BtReading *reading, const Candidate *all, const Candidate *best)
{
    for (const Candidate *c = all; c < all + N_CANDIDATES; c++)
        if (c->layout != best->layout && c->fit > 0 && c->fit >= CLOSE * best->fit)
            bt_note(reading->import->notes,
                    "it was read as %s (--layout %s), but may as well be %s (--layout %s)",
                    _(DESCRIPTIONS[best->layout]), BT_LAYOUT_WORDS[best->layout],
                    _(DESCRIPTIONS[c->layout]), BT_LAYOUT_WORDS[c->layout]);
}

/* Names, as ranges down each column, the numbers that have no use marked. */
static void name_unused(BtReading *reading, const BtCells *cells, const char *remark)
{
    const size_t n_rows = bt_cells_n_rows(cells);
    for (size_t c = 0; c < bt_cells_n_columns(cells); c++)
        for (size_t r = 0, first = 0; r <= n_rows; r++) {
            if (!bt_import_use(reading->import, r, c) &&
                bt_value_of(bt_cells_at(cells, r, c), false).n > 0) {
                bt_reading_mark(reading, cells, r, c, BT_USE_LEFT_OUT);
                continue;
            }
            if (r > first) {
                g_autofree char *range =
                    g_strconcat(bt_cell_address(first, c).text, r > first + 1 ? ":" : NULL,
                                bt_cell_address(r - 1, c).text, NULL);
                bt_reading_remark(reading, remark, range);
            }
            first = r + 1;
        }
}

/* Adds to the refusal of a grid that the sheet does not look like one. */
static void blame_layout(GError **error)
{
    if (!error || !*error)
        return;
    char *message =
        g_strconcat((*error)->message, "\n  - ",
                    _("its rows and columns are not labelled in order; if it is no grid of "
                      "stations and lines, say what it is with --layout, --range or --columns"),
                    NULL);
    g_free((*error)->message);
    (*error)->message = message;
}

static bool read_best(BtReading *reading, const GPtrArray *sheets, size_t first, GError **error)
{
    const BtCells *cells = sheets->pdata[first];
    const BtImportOptions *options = &reading->options;
    const bool told = options->layout || options->columns;
    bt_reading_set_sheet(reading, cells);
    if (options->layout == BT_LAYOUT_GRID || (!told && bt_records_hold_points(sheets)))
        return bt_table_read(reading, sheets, error);
    if (!told && bt_is_delftship(cells))
        return bt_reading_refuse_options(
                   reading, _("DELFTship offsets"),
                   "breadth-units buttock-spacing buttock-positions normalised depth transpose "
                   "heading station-spacing station-positions waterline-spacing waterline-heights",
                   error) &&
               bt_delftship_read(reading, cells, error);
    Candidate all[N_CANDIDATES];
    weigh(cells, options, all);
    const Candidate *best = best_of(all, options);
    if (!told)
        offer_others(reading, all, best);
    if (!best->read) {
        const bool ok = bt_table_read(reading, sheets, error);
        if (!ok && reading->import->needs && bt_table_fit(reading->import->cells, options) < POOR)
            blame_layout(error);
        return ok;
    }
    BtProfileList profile = {NULL};
    for (size_t k = first; k < sheets->len && !profile.cells; k++)
        profile = bt_profile_list_find(sheets->pdata[k]);
    for (size_t k = first + 1; k < sheets->len; k++)
        if (bt_cells_n_rows(sheets->pdata[k]) > 0 && sheets->pdata[k] != profile.cells)
            bt_reading_remark(reading, _("sheets left out (--sheet chooses one)"),
                              bt_cells_name(sheets->pdata[k]));
    const char *what = _(DESCRIPTIONS[best->layout]);
    if (!bt_reading_refuse_options(reading, what, "buttock-spacing buttock-positions depth",
                                   error) ||
        (best != &all[PAIRS] && !bt_reading_refuse_options(reading, what, "transpose", error)) ||
        !best->read(reading, cells, error))
        return false;
    if (profile.cells)
        bt_profile_read_list(reading, profile);
    name_unused(reading, cells, _("numbers left out, as they are no part of the points"));
    return true;
}

/* A new sheet with only the cells of a range such as "B3:K24", "B:K" or "3:24", each at its own
 * address. */
static BtCells *cells_in_range(const BtCells *cells, const char *range, GError **error)
{
    size_t top, left, bottom = SIZE_MAX, right = SIZE_MAX;
    const char *colon = bt_cell_address_parse(range, &top, &left);
    const char *end = *colon == ':' ? bt_cell_address_parse(colon + 1, &bottom, &right) : colon;
    top = top == SIZE_MAX ? 0 : top;
    left = left == SIZE_MAX ? 0 : left;
    if (colon == range || end <= colon + 1 || *end || bottom < top || right < left) {
        bt_set_error(error, BT_ERROR_INVALID,
                     "--range needs its first cell and its last, as in B3:K24, B:K or 3:24");
        return NULL;
    }
    g_autoptr(BtCells) part = bt_cells_new(bt_cells_name(cells));
    for (size_t r = top; r <= bottom && r < bt_cells_n_rows(cells); r++)
        for (size_t c = left; c <= right && c < bt_cells_n_columns(cells); c++)
            if (!bt_cells_put(part, r, c, bt_cells_at(cells, r, c), error))
                return NULL;
    if (bt_cells_n_rows(part) > 0)
        return g_steal_pointer(&part);
    bt_set_error(error, BT_ERROR_INVALID, "there is nothing in the range %s", range);
    return NULL;
}

/* Reads the range alone, and then shows the user the whole sheet with what became of it. */
static bool read_range(BtReading *reading, const BtCells *cells, GError **error)
{
    g_autoptr(BtCells) part = cells_in_range(cells, reading->options.range, error);
    if (!part)
        return false;
    g_autoptr(GPtrArray) sheets = g_ptr_array_new();
    g_ptr_array_add(sheets, part);
    const bool ok = read_best(reading, sheets, 0, error);
    g_autofree guint8 *uses = g_steal_pointer(&reading->import->uses);
    bt_reading_set_sheet(reading, cells);
    const size_t width = bt_cells_n_columns(part);
    for (size_t r = 0; r < bt_cells_n_rows(part); r++)
        for (size_t c = 0; c < width; c++) {
            const BtUse use = uses[r * width + c];
            if (*bt_cells_at(part, r, c).text)
                bt_reading_mark(reading, cells, r, c, use ? use : BT_USE_LEFT_OUT);
        }
    name_unused(reading, cells, _("numbers left out, as they are outside the range"));
    return ok;
}

bool bt_sheets_read(BtReading *reading, const GPtrArray *sheets, GError **error)
{
    const BtImportOptions *options = &reading->options;
    size_t first = 0;
    while (first + 1 < sheets->len && bt_cells_n_rows(sheets->pdata[first]) == 0)
        first++;
    bt_reading_set_sheet(reading, sheets->pdata[first]);
    BtListColumns roles;
    if (options->columns && !bt_list_columns_parse(options->columns, &roles, error))
        return false;
    if (options->columns && options->layout == BT_LAYOUT_GRID)
        return bt_fail(error, BT_ERROR_INVALID,
                       "--columns is for points; --heading names a column of a grid");
    return options->range ? read_range(reading, sheets->pdata[first], error)
                          : read_best(reading, sheets, first, error);
}
