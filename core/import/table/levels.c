/* The unit of each column, and the level of each waterline and buttock. */
#include "core/import/table/draft.h"

#include "core/math/statistics.h"

#include <math.h>

/* A high value of the bare numbers on one axis that no single slip can inflate; NAN if none. */
static double typical(const BtDraft *draft, BtAxis axis, bool in_metres, double share)
{
    g_autofree double *sizes = g_new(double, draft->entries->len + 1);
    size_t n = 0;
    for (size_t k = 0; k < draft->entries->len; k++) {
        const BtEntry *entry = bt_draft_entry(draft, k);
        const BtHeading *h = &bt_draft_column(draft, entry->column)->said;
        const BtRole row = bt_draft_row(draft, entry->row)->said.role;
        if (h->role && h->axis == axis && entry->value.n > 0 && entry->value.numbers[0] != 0 &&
            (in_metres || !entry->value.has_unit) && row != BT_ROLE_STEM && row != BT_ROLE_STERN &&
            row != BT_ROLE_IGNORED)
            sizes[n++] =
                fabs(in_metres ? bt_draft_metres(draft, entry, 0) : entry->value.numbers[0]);
    }
    return n > 0 ? bt_quantile(sizes, n, share) : NAN;
}

static void scale_by_maxima(BtDraft *draft, double whole)
{
    for (size_t k = 0; k < draft->entries->len; k++) {
        const BtEntry *entry = bt_draft_entry(draft, k);
        if (bt_draft_row(draft, entry->row)->said.role != BT_ROLE_MAXIMUM || entry->value.n != 1)
            continue;
        bt_draft_column(draft, entry->column)->scale *= entry->value.numbers[0] / whole;
        bt_draft_mark(draft, entry, BT_USE_FACT);
    }
}

/* How far the stations' own places reach, as written; NAN if they have none. */
static double span_of_places(const BtDraft *draft)
{
    double low = NAN, high = NAN;
    for (size_t i = 0; i < draft->rows->len; i++) {
        const BtDraftRow *row = bt_draft_row(draft, i);
        const double x = row->position.n ? row->position.numbers[0] : row->said.number;
        low = fmin(low, x);
        high = fmax(high, x);
    }
    return high - low;
}

/* Whether the stations have places of their own that suit a boat two metres wide. */
static bool is_a_small_boat(const BtDraft *draft)
{
    return draft->has_places && span_of_places(draft) < 25;
}

/* A sheet that names no unit for its offsets has them in that of its stations' places, unless the
 * hull would then be a needle. */
static void adopt_unit_of_places(BtDraft *draft)
{
    const BtKnownUnit unit = draft->has_places ? draft->places.unit : draft->labels.unit;
    if (!unit.known || unit.unit == BT_UNIT_M ||
        span_of_places(draft) > 200 * typical(draft, BT_AXIS_Y, false, 0.95))
        return;
    for (BtAxis axis = BT_AXIS_Y; axis <= BT_AXIS_Z; axis++)
        draft->stated[axis] = draft->stated[axis].known ? draft->stated[axis] : unit;
}

/* The unit of the waterlines' offsets serves for the lines beside them that state none. */
static void adopt_unit_of_waterlines(BtDraft *draft)
{
    for (size_t j = 0; j < draft->columns->len && !draft->stated[BT_AXIS_Y].known; j++)
        if (bt_draft_column(draft, j)->said.role == BT_ROLE_WATERLINE)
            draft->stated[BT_AXIS_Y] = bt_draft_column(draft, j)->said.unit;
}

static void scale_breadths(BtDraft *draft)
{
    BtImportOptions *options = &draft->reading->options;
    adopt_unit_of_waterlines(draft);
    adopt_unit_of_places(draft);
    bool stated = options->units.known || options->breadth_units.known ||
                  draft->stated[BT_AXIS_Y].known || is_a_small_boat(draft);
    for (size_t j = 0; j < draft->columns->len; j++) {
        BtDraftColumn *column = bt_draft_column(draft, j);
        const BtUnit of_file =
            bt_unit_or(options->units, bt_unit_or(draft->stated[column->said.axis], BT_UNIT_M));
        column->unit = bt_unit_or(column->said.unit, of_file);
        if (column->said.axis == BT_AXIS_Y)
            column->unit = bt_unit_or(options->breadth_units, column->unit);
        stated |= column->said.unit.known;
    }
    const double most = typical(draft, BT_AXIS_Y, false, 1),
                 high = typical(draft, BT_AXIS_Y, false, 0.97);
    const bool fractions = !stated && (high == 1 || most == 1) && most < 1.3;
    if ((options->normalised && !(options->beam > 0)) || (fractions && !options->normalised))
        bt_reading_need(
            draft->reading, BT_NEED_BEAM,
            options->normalised
                ? "the half-breadths are fractions: give the ship's --beam"
                : "the half-breadths rise to exactly 1: give --normalised and the ship's "
                  "--beam, or --units m if they are metres");
    options->normalised |= fractions;
    const double whole = high > 300 ? 1000 : high > 3 ? 100 : 1;
    for (size_t j = 0; options->normalised && j < draft->columns->len; j++) {
        BtDraftColumn *column = bt_draft_column(draft, j);
        column->scale =
            (column->said.axis == BT_AXIS_Y ? options->beam / 2 : options->design_draft) / whole;
    }
    if (options->normalised)
        scale_by_maxima(draft, whole);
    draft->beam = options->normalised && !(options->beam > 0)
                      ? NAN
                      : 2 * typical(draft, BT_AXIS_Y, true, 0.95);
}

/* The waterlines or the buttocks, in the file's order. */
typedef struct {
    BtDraftColumn **columns;
    size_t n, n_numbers;
    double low, high, longest_step;
    bool numbered, relative, with_units;
} Family;

static bool is_monotonic(const Family *f, bool signed_hyphens)
{
    size_t rises = 0, falls = 0;
    double last = NAN;
    for (size_t k = 0; k < f->n; k++) {
        const BtHeading *h = &f->columns[k]->said;
        const double number = h->hyphen && signed_hyphens ? -h->number : h->number;
        rises += number >= last;
        falls += number <= last;
        last = isnan(number) ? last : number;
    }
    return rises == 0 || falls == 0;
}

static Family family_of(const BtDraft *draft, BtRole role, BtDraftColumn **room)
{
    Family f = {room, .low = NAN, .high = NAN, .with_units = true};
    for (size_t j = 0; j < draft->columns->len; j++)
        if (bt_draft_column(draft, j)->said.role == role) {
            room[f.n++] = bt_draft_column(draft, j);
            f.relative |= bt_draft_column(draft, j)->said.relative;
        }
    const bool minus = role == BT_ROLE_WATERLINE &&
                       (f.relative || (!is_monotonic(&f, false) && is_monotonic(&f, true)));
    double last = NAN;
    for (size_t k = 0; k < f.n; k++) {
        BtHeading *h = &room[k]->said;
        h->number *= h->hyphen && minus ? -1 : 1;
        h->number = isnan(h->number) && h->design && (f.relative || minus) ? 0 : h->number;
        if (isnan(h->number))
            continue;
        f.n_numbers++;
        f.low = fmin(f.low, h->number);
        f.high = fmax(f.high, h->number);
        f.longest_step = fmax(f.longest_step, fabs(h->number - last));
        f.numbered |= h->numbered;
        f.with_units &= h->number_unit.known || h->number == 0;
        last = h->number;
    }
    f.with_units &= f.n_numbers > 0 && f.high > f.low - (f.high != 0);
    /* "WL 1, WL 2" count; "WL 500, WL 1000" and "WL 0.3, WL 0.6" measure. */
    f.numbered &= !f.with_units && (f.longest_step == 1 || (f.n_numbers == 1 && f.high == 1));
    return f;
}

/* A waterline with no number, such as "DWL", is the next in the series. */
static double number_of(const Family *f, size_t k)
{
    if (f->n_numbers == 0)
        return (double)k;
    const double before = k > 0 ? f->columns[k - 1]->said.number : NAN;
    const double after = k + 1 < f->n ? f->columns[k + 1]->said.number : NAN;
    if (!isnan(f->columns[k]->said.number) || !f->columns[k]->said.design)
        return f->columns[k]->said.number;
    if (!isnan(before) && !isnan(after))
        return (before + after) / 2;
    const double next = isnan(before) ? after : before;
    return next == f->high ? next + 1 : next - 1;
}

static bool fits(const BtDraft *draft, double extent, double least, double most)
{
    return isnan(draft->beam) || (extent >= least * draft->beam && extent <= most * draft->beam);
}

/* A title's "mm" often speaks only of the offsets, and not of the labels round them. */
static BtUnit unit_of_levels(BtDraft *draft, const Family *f, BtAxis axis)
{
    const BtImportOptions *options = &draft->reading->options;
    if (options->units.known)
        return axis == BT_AXIS_Y ? bt_unit_or(options->breadth_units, options->units.unit)
                                 : options->units.unit;
    const BtKnownUnit own =
        f->columns[0]->said.unit.known ? f->columns[0]->said.unit : draft->stated[BT_AXIS_Y];
    const BtUnit stated = bt_unit_or(draft->stated[BT_AXIS_Z], bt_unit_or(own, BT_UNIT_M));
    const double extent = MAX(fabs(f->high), f->high - f->low);
    if (!f->with_units && stated == BT_UNIT_M && extent >= 200 && draft->beam < 160 &&
        fits(draft, extent / 1000, 0.1, 3)) {
        bt_note(draft->reading->import->notes,
                "the %s are labelled in millimetres, to judge by their size",
                axis == BT_AXIS_Z ? "waterlines" : "buttocks");
        return BT_UNIT_MM;
    }
    if (stated == BT_UNIT_M || f->with_units ||
        fits(draft, bt_in_metres(extent, stated), 0.03, 5) || !fits(draft, extent, 0.03, 5))
        return stated;
    bt_note(draft->reading->import->notes,
            "the %s are labelled in metres, not %s, to judge by their size",
            axis == BT_AXIS_Z ? "waterlines" : "buttocks", bt_unit_symbol(stated));
    return BT_UNIT_M;
}

static void measure(BtDraft *draft, const Family *f, BtAxis axis, double spacing)
{
    const BtUnit unit = unit_of_levels(draft, f, axis);
    for (size_t k = 0; k < f->n; k++) {
        const BtHeading *h = &f->columns[k]->said;
        f->columns[k]->level = spacing > 0
                                   ? spacing * number_of(f, k)
                                   : bt_in_metres(h->number, bt_unit_or(h->number_unit, unit));
    }
}

static bool place_as_listed(BtDraft *draft, const Family *f, const GArray *list, const char *option)
{
    if (list && list->len != f->n)
        bt_reading_need(draft->reading, BT_NEED_WATERLINES, "%s lists %u, but the table has %zu",
                        option, list->len, f->n);
    for (size_t k = 0; list && list->len == f->n && k < f->n; k++)
        f->columns[k]->level = g_array_index(list, double, k);
    return list != NULL;
}

static void place_design_waterline(BtDraft *draft, const Family *f)
{
    double *design_draft = &draft->reading->options.design_draft;
    for (size_t k = 0; k < f->n; k++) {
        BtDraftColumn *column = f->columns[k];
        if (column->said.design && isnan(column->level) && *design_draft != 0)
            column->level = *design_draft;
        else if (column->said.design && isnan(column->level))
            bt_reading_need(draft->reading, BT_NEED_DRAFT, "%s has no height: give --design-draft",
                            column->place);
        else if (column->said.design && *design_draft == 0)
            *design_draft = column->level;
        else if (isnan(column->level))
            bt_draft_drop_column(draft, column,
                                 "the waterline has no height (--heading gives one)");
    }
}

/* Returns as bt_draft_turn_waterlines() does. */
static double place_waterlines(BtDraft *draft, const Family *f)
{
    const BtImportOptions *options = &draft->reading->options;
    if (place_as_listed(draft, f, options->waterline_heights, "--waterline-heights"))
        return NAN;
    const bool counted = f->numbered || f->n_numbers == 0;
    const bool fractions =
        options->normalised && !f->with_units && f->n_numbers > 0 && (f->high < 3 || f->high >= 50);
    /* A spacing that the file states is no reason to scale labels that are already lengths. */
    const bool lengths = f->with_units || (!counted && f->longest_step != 1 &&
                                           f->high - f->low > 2.5 * (double)f->n);
    double spacing = lengths || (!counted && f->longest_step == options->waterline_spacing)
                         ? 0
                         : options->waterline_spacing;
    for (size_t k = 0; spacing == 0 && f->numbered && k < f->n; k++)
        if (f->columns[k]->said.design && options->design_draft > 0 && number_of(f, k) > 0)
            spacing = options->design_draft / number_of(f, k);
    if (spacing == 0 && fractions && !(options->design_draft > 0)) {
        bt_reading_need(draft->reading, BT_NEED_DRAFT,
                        "the heights are fractions of the draft: give --design-draft");
        return NAN;
    }
    spacing = spacing == 0 && fractions ? options->design_draft / (f->high < 3 ? 1 : 100) : spacing;
    if (spacing == 0 && counted) {
        bt_reading_need(draft->reading, BT_NEED_WATERLINES,
                        "the %zu waterlines %s: give --waterline-spacing or --waterline-heights",
                        f->n, f->numbered ? "are numbered, not measured" : "have no heights");
        return NAN;
    }
    measure(draft, f, BT_AXIS_Z, spacing);
    const double deepest = bt_draft_turn_waterlines(draft);
    place_design_waterline(draft, f);
    return deepest;
}

/* A waterline that is there only for a point of the stem would pinch the hull to nothing. */
static void drop_sparse_waterlines(BtDraft *draft, const Family *f)
{
    g_autofree size_t *counts = g_new0(size_t, draft->columns->len + 1);
    for (size_t k = 0; k < draft->entries->len; k++)
        counts[bt_draft_entry(draft, k)->column] += bt_draft_entry(draft, k)->value.n > 0;
    const BtDraftColumn *first = bt_draft_column(draft, 0);
    for (size_t k = 0; k < f->n; k++) {
        size_t most[2] = {0, 0};
        for (size_t j = 0; j < f->n; j++) {
            const bool above = f->columns[j]->level > f->columns[k]->level;
            most[above] = MAX(most[above], counts[f->columns[j] - first]);
        }
        const size_t own = counts[f->columns[k] - first];
        if (f->columns[k]->said.role && own <= 2 && MIN(most[0], most[1]) > 4 * MAX(own, 1))
            bt_draft_drop_column(draft, f->columns[k],
                                 "the waterline is nearly empty, between others that are full");
    }
}

static void place_buttocks(BtDraft *draft, const Family *f)
{
    const BtImportOptions *options = &draft->reading->options;
    if (place_as_listed(draft, f, options->buttock_positions, "--buttock-positions"))
        return;
    if (f->n_numbers > 0 && (!f->numbered || options->buttock_spacing > 0))
        measure(draft, f, BT_AXIS_Y, f->numbered ? options->buttock_spacing : 0);
    for (size_t k = 0; k < f->n; k++) {
        BtDraftColumn *column = f->columns[k];
        if (column->level > 100 * draft->beam && !column->said.number_unit.known)
            column->level /= 1000;
        if (!(column->level >= 0 && column->level < 0.6 * draft->beam))
            bt_draft_drop_column(
                draft, column,
                "the buttock has no place (--buttock-spacing or --buttock-positions gives one)");
    }
}

/* Heights in the body of a table are often in the unit of its half-breadths. */
static void scale_heights(BtDraft *draft)
{
    const BtKnownUnit breadths = draft->reading->options.breadth_units.known
                                     ? draft->reading->options.breadth_units
                                     : draft->stated[BT_AXIS_Y];
    const double height = typical(draft, BT_AXIS_Z, true, 0.9);
    if (!breadths.known || !(height > 20 * draft->beam || height < draft->beam / 200))
        return;
    for (size_t j = 0; j < draft->columns->len; j++) {
        BtDraftColumn *column = bt_draft_column(draft, j);
        if (column->said.role && column->said.axis == BT_AXIS_Z && !column->said.unit.known) {
            column->unit = breadths.unit;
            bt_reading_remark(draft->reading, "heights read in the unit of the half-breadths",
                              column->place);
        }
    }
}

double bt_draft_place_columns(BtDraft *draft)
{
    g_autofree BtDraftColumn **room = g_new(BtDraftColumn *, draft->columns->len + 1);
    scale_breadths(draft);
    const Family waterlines = family_of(draft, BT_ROLE_WATERLINE, room);
    const double deepest = waterlines.n > 0 ? place_waterlines(draft, &waterlines) : NAN;
    drop_sparse_waterlines(draft, &waterlines);
    const Family buttocks = family_of(draft, BT_ROLE_BUTTOCK, room);
    if (buttocks.n > 0)
        place_buttocks(draft, &buttocks);
    scale_heights(draft);
    bt_draft_turn_heights(draft, waterlines.n > 0, deepest);
    double low = NAN, high = NAN;
    for (size_t j = 0; j < draft->columns->len; j++) {
        BtDraftColumn *column = bt_draft_column(draft, j);
        if (column->said.role == BT_ROLE_FLAT) {
            column->said.role = BT_ROLE_WATERLINE;
            column->level = 0;
        }
        low = column->said.role == BT_ROLE_WATERLINE ? fmin(low, column->level) : low;
        high = column->said.role == BT_ROLE_WATERLINE ? fmax(high, column->level) : high;
    }
    return high > low ? high - low : waterlines.n > 1 ? NAN : typical(draft, BT_AXIS_Z, true, 0.9);
}
