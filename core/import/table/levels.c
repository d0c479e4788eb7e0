/* Finds the unit of each column, and the level of each waterline and buttock. */
#include "core/base/language.h"
#include "core/import/table/raw-table.h"

#include "core/math/statistics.h"

#include <math.h>

/* Metres. Half-breadths that give a greater beam are not in metres. */
static const double WIDEST = 160;

/* Whether the row has a number or a position, or is named as a station. */
static bool is_placed(const BtRawRow *row)
{
    const BtRole role = row->heading.role;
    return role != BT_ROLE_UNRELATED &&
           (row->position.n > 0 || !isnan(row->heading.number) || bt_role_is_named_station(role) ||
            role == BT_ROLE_TRANSOM || role == BT_ROLE_MAXIMUM);
}

/* The quantile `share` of the sizes of the offsets on one axis; NAN if there are none. A high
 * quantile is near the greatest, but a mistyped offset cannot inflate it. Unless `in_metres`, it is
 * of the numbers that state no unit, as written. */
static double offset_quantile(const BtRawTable *table, BtAxis axis, bool in_metres, double share)
{
    g_autofree double *sizes = g_new(double, table->entries->len + 1);
    size_t n = 0, n_placed = 0;
    for (size_t i = 0; i < table->rows->len; i++)
        n_placed += is_placed(bt_raw_row(table, i));
    for (size_t k = 0; k < table->entries->len; k++) {
        const BtRawEntry *entry = bt_raw_entry(table, k);
        /* Among stations that have places, a row that has none holds other figures. */
        if (2 * n_placed >= table->rows->len && !is_placed(bt_raw_row(table, entry->row)))
            continue;
        const BtHeading *h = &bt_raw_column(table, entry->column)->heading;
        const BtRole row = bt_raw_row(table, entry->row)->heading.role;
        if (h->role && h->axis == axis && entry->value.n > 0 && entry->value.numbers[0] != 0 &&
            (in_metres || !entry->value.has_unit) && row != BT_ROLE_STEM && row != BT_ROLE_STERN &&
            row != BT_ROLE_IGNORED)
            sizes[n++] = fabs(in_metres ? bt_raw_metres(table, entry, 0) : entry->value.numbers[0]);
    }
    return n > 0 ? bt_quantile(sizes, n, share) : NAN;
}

const char *bt_raw_outsized(const BtRawTable *table)
{
    const double limit = 8 * offset_quantile(table, BT_AXIS_Y, true, 0.5);
    const BtRawEntry *first = NULL;
    bool one_row = true, one_column = true;
    for (size_t k = 0; k < table->entries->len; k++) {
        const BtRawEntry *entry = bt_raw_entry(table, k);
        const BtHeading *h = &bt_raw_column(table, entry->column)->heading;
        if (!h->role || h->axis != BT_AXIS_Y || entry->value.n == 0 ||
            bt_raw_row(table, entry->row)->x->len == 0 || !(bt_raw_metres(table, entry, 0) > limit))
            continue;
        first = first ? first : entry;
        one_row &= entry->row == first->row;
        one_column &= entry->column == first->column;
    }
    if (!first || one_row == one_column)
        return NULL;
    return one_row ? bt_raw_row(table, first->row)->where
                   : bt_raw_column(table, first->column)->where;
}

/* In some normalised tables each waterline is a fraction of its own greatest half-breadth, which a
 * row gives. `whole` is the number that stands for all of it: 1, 100 or 1000. */
static void scale_by_maxima(BtRawTable *table, double whole)
{
    for (size_t k = 0; k < table->entries->len; k++) {
        const BtRawEntry *entry = bt_raw_entry(table, k);
        if (bt_raw_row(table, entry->row)->heading.role != BT_ROLE_MAXIMUM || entry->value.n != 1)
            continue;
        bt_raw_column(table, entry->column)->scale *= entry->value.numbers[0] / whole;
        bt_raw_mark(table, entry, BT_USE_FACT);
    }
}

/* The distance from the first station to the last, as written; NAN if they have no numbers. */
static double span_of_positions(const BtRawTable *table)
{
    double low = NAN, high = NAN;
    for (size_t i = 0; i < table->rows->len; i++) {
        const BtRawRow *row = bt_raw_row(table, i);
        const double x = row->position.n ? row->position.numbers[0] : row->heading.number;
        low = fmin(low, x);
        high = fmax(high, x);
    }
    return high - low;
}

/* Whether the stations' positions are those of a boat so short that half-breadths up to 1 could be
 * metres, and not fractions. */
static bool is_a_small_boat(const BtRawTable *table)
{
    return table->has_positions && span_of_positions(table) < 25;
}

/* A sheet that names no unit for its offsets has them in that of its stations' positions, unless
 * the hull would then be over 100 times as long as it is wide. */
static void adopt_unit_of_positions(BtRawTable *table)
{
    const BtKnownUnit unit = table->has_positions ? table->positions.unit : table->labels.unit;
    if (!unit.known || unit.unit == BT_UNIT_M ||
        span_of_positions(table) > 200 * offset_quantile(table, BT_AXIS_Y, false, 0.95))
        return;
    for (BtAxis axis = BT_AXIS_Y; axis <= BT_AXIS_Z; axis++)
        table->stated[axis] = table->stated[axis].known ? table->stated[axis] : unit;
}

/* The unit of the waterlines' offsets serves for the lines beside them that state none. */
static void adopt_unit_of_waterlines(BtRawTable *table)
{
    for (size_t j = 0; j < table->columns->len && !table->stated[BT_AXIS_Y].known; j++)
        if (bt_raw_column(table, j)->heading.role == BT_ROLE_WATERLINE)
            table->stated[BT_AXIS_Y] = bt_raw_column(table, j)->heading.unit;
}

/* Fractions may be written per unit, per cent or per thousand. */
static double whole_for(double high_fraction)
{
    if (high_fraction > 300)
        return 1000;
    return high_fraction > 3 ? 100 : 1;
}

/* Gives each column its unit, or its scale if the table is normalised, and estimates the beam. */
static void choose_units(BtRawTable *table)
{
    BtImportOptions *options = &table->reading->options;
    adopt_unit_of_waterlines(table);
    adopt_unit_of_positions(table);
    bool stated = options->units.known || options->breadth_units.known ||
                  table->stated[BT_AXIS_Y].known || is_a_small_boat(table);
    for (size_t j = 0; j < table->columns->len; j++) {
        BtRawColumn *column = bt_raw_column(table, j);
        const BtUnit of_file =
            bt_unit_or(options->units, bt_unit_or(table->stated[column->heading.axis], BT_UNIT_M));
        column->unit = bt_unit_or(column->heading.unit, of_file);
        if (column->heading.axis == BT_AXIS_Y)
            column->unit = bt_unit_or(options->breadth_units, column->unit);
        stated |= column->heading.unit.known;
    }
    const double most = offset_quantile(table, BT_AXIS_Y, false, 1),
                 high = offset_quantile(table, BT_AXIS_Y, false, 0.97);
    const bool fractions = !stated && (high == 1 || most == 1) && most < 1.3;
    if ((options->normalised && !(options->beam > 0)) || (fractions && !options->normalised))
        bt_reading_need(
            table->reading, BT_NEED_BEAM,
            options->normalised
                ? _("the half-breadths are fractions: give the ship's --beam")
                : _("the half-breadths rise to exactly 1: give --normalised and the ship's "
                    "--beam, or --units m if they are metres"));
    options->normalised |= fractions;
    const double whole = whole_for(high);
    for (size_t j = 0; options->normalised && j < table->columns->len; j++) {
        BtRawColumn *column = bt_raw_column(table, j);
        column->scale =
            (column->heading.axis == BT_AXIS_Y ? options->beam / 2 : options->design_draft) / whole;
    }
    if (options->normalised)
        scale_by_maxima(table, whole);
    table->beam = options->normalised && !(options->beam > 0)
                      ? NAN
                      : 2 * offset_quantile(table, BT_AXIS_Y, true, 0.95);
}

/* The waterlines or the buttocks, in the file's order. */
typedef struct {
    BtRawColumn **columns;
    size_t n, n_numbers;            /* how many, and how many have a number in their heading */
    double low, high, longest_step; /* of those numbers */
    bool numbered;                  /* the numbers count the lines, and are not lengths */
    bool relative;                  /* some are above or below the design waterline */
    bool with_units;                /* all but 0 state their unit */
} Family;

/* Whether the headings' numbers run one way. With `signed_hyphens`, "WL-2" is minus 2. */
static bool is_monotonic(const Family *f, bool signed_hyphens)
{
    size_t rises = 0, falls = 0;
    double last = NAN;
    for (size_t k = 0; k < f->n; k++) {
        const BtHeading *h = &f->columns[k]->heading;
        const double number = h->hyphen && signed_hyphens ? -h->number : h->number;
        rises += number >= last;
        falls += number <= last;
        if (!isnan(number))
            last = number;
    }
    return rises == 0 || falls == 0;
}

/* Gathers the columns with this role into `storage`, and settles whether a hyphen in their headings
 * is a minus sign. */
static Family family_of(const BtRawTable *table, BtRole role, BtRawColumn **storage)
{
    Family f = {storage, .low = NAN, .high = NAN, .with_units = true};
    for (size_t j = 0; j < table->columns->len; j++)
        if (bt_raw_column(table, j)->heading.role == role) {
            storage[f.n++] = bt_raw_column(table, j);
            f.relative |= bt_raw_column(table, j)->heading.relative;
        }
    const bool minus = role == BT_ROLE_WATERLINE &&
                       (f.relative || (!is_monotonic(&f, false) && is_monotonic(&f, true)));
    double last = NAN;
    for (size_t k = 0; k < f.n; k++) {
        BtHeading *h = &storage[k]->heading;
        if (h->hyphen && minus)
            h->number = -h->number;
        if (isnan(h->number) && h->design && (f.relative || minus))
            h->number = 0;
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
    /* "WL 1, WL 2" are numbers, but "WL 500, WL 1000" and "WL 0.3, WL 0.6" are heights. */
    f.numbered &= !f.with_units && (f.longest_step == 1 || (f.n_numbers == 1 && f.high == 1));
    return f;
}

/* The number of line k. A design waterline with none, headed just "DWL", is half-way between its
 * neighbours, or next in the series if it is at an end. */
static double number_of(const Family *f, size_t k)
{
    if (f->n_numbers == 0)
        return (double)k;
    const double before = k > 0 ? f->columns[k - 1]->heading.number : NAN;
    const double after = k + 1 < f->n ? f->columns[k + 1]->heading.number : NAN;
    if (!isnan(f->columns[k]->heading.number) || !f->columns[k]->heading.design)
        return f->columns[k]->heading.number;
    if (!isnan(before) && !isnan(after))
        return (before + after) / 2;
    const double next = isnan(before) ? after : before;
    return next == f->high ? next + 1 : next - 1;
}

/* Whether `extent`, in metres, is from `least` to `most` times the beam, or the beam is unknown. */
static bool suits_beam(const BtRawTable *table, double extent, double least, double most)
{
    return isnan(table->beam) || (extent >= least * table->beam && extent <= most * table->beam);
}

/* The unit of the numbers in the family's headings. A title's "mm" often applies only to the
 * offsets, and headings may be in millimetres without saying so, so their size is checked against
 * the beam. */
static BtUnit unit_of_levels(BtRawTable *table, const Family *f, BtAxis axis)
{
    const BtImportOptions *options = &table->reading->options;
    if (options->units.known)
        return axis == BT_AXIS_Y ? bt_unit_or(options->breadth_units, options->units.unit)
                                 : options->units.unit;
    const BtKnownUnit own =
        f->columns[0]->heading.unit.known ? f->columns[0]->heading.unit : table->stated[BT_AXIS_Y];
    const BtUnit stated = bt_unit_or(table->stated[BT_AXIS_Z], bt_unit_or(own, BT_UNIT_M));
    const double extent = MAX(fabs(f->high), f->high - f->low);
    if (!f->with_units && stated == BT_UNIT_M && extent >= 200 && table->beam < WIDEST &&
        suits_beam(table, extent / 1000, 0.1, 3)) {
        bt_note(table->reading->import->notes,
                axis == BT_AXIS_Z
                    ? N_("the waterlines are labelled in millimetres, to judge by their size")
                    : N_("the buttocks are labelled in millimetres, to judge by their size"));
        return BT_UNIT_MM;
    }
    if (stated == BT_UNIT_M || f->with_units ||
        suits_beam(table, bt_in_metres(extent, stated), 0.03, 5) ||
        !suits_beam(table, extent, 0.03, 5))
        return stated;
    bt_note(table->reading->import->notes,
            axis == BT_AXIS_Z
                ? N_("the waterlines are labelled in metres, not %s, to judge by their size")
                : N_("the buttocks are labelled in metres, not %s, to judge by their size"),
            bt_unit_symbol(stated));
    return BT_UNIT_M;
}

/* Sets each level from its heading: as a multiple of `spacing`, or if that is 0 as a length. */
static void set_levels(BtRawTable *table, const Family *f, BtAxis axis, double spacing)
{
    const BtUnit unit = unit_of_levels(table, f, axis);
    for (size_t k = 0; k < f->n; k++) {
        const BtHeading *h = &f->columns[k]->heading;
        f->columns[k]->level = spacing > 0
                                   ? spacing * number_of(f, k)
                                   : bt_in_metres(h->number, bt_unit_or(h->number_unit, unit));
    }
}

/* Takes the levels from the list that an option gives. False if there is no list. */
static bool place_as_listed(BtRawTable *table, const Family *f, const GArray *list,
                            const char *option)
{
    if (list && list->len != f->n)
        bt_reading_need(table->reading, BT_NEED_WATERLINES, "%s lists %u, but the table has %zu",
                        option, list->len, f->n);
    for (size_t k = 0; list && list->len == f->n && k < f->n; k++)
        f->columns[k]->level = g_array_index(list, double, k);
    return list != NULL;
}

/* Takes the level of the design waterline from the design draft, or the reverse, and leaves out any
 * other waterline that has no level. */
static void place_design_waterline(BtRawTable *table, const Family *f)
{
    double *design_draft = &table->reading->options.design_draft;
    for (size_t k = 0; k < f->n; k++) {
        BtRawColumn *column = f->columns[k];
        if (column->heading.design && isnan(column->level) && *design_draft != 0)
            column->level = *design_draft;
        else if (column->heading.design && isnan(column->level))
            bt_reading_need(table->reading, BT_NEED_DRAFT, "%s has no height: give --design-draft",
                            column->where);
        else if (column->heading.design && *design_draft == 0)
            *design_draft = column->level;
        else if (isnan(column->level))
            bt_raw_drop_column(table, column,
                               _("the waterline has no height (--heading gives one)"));
    }
}

/* Whether bare headings 1, 2, 3 may count the waterlines: nothing calls them heights, and they
 * start at 1 or stand over stations that are numbered too. */
static bool may_be_numbers(const BtRawTable *table, const Family *f)
{
    const BtHeading *h = &f->columns[0]->heading;
    return f->longest_step == 1 && f->high - f->low + 1 == (double)f->n_numbers &&
           f->low == round(f->low) && !f->with_units && !h->number_unit.known &&
           !(h->has_axis && h->axis == BT_AXIS_Z) && !table->labels.has_axis &&
           !table->positions.has_axis &&
           (f->low == 1 || (table->labels.role == BT_ROLE_STATION && !table->has_positions));
}

/* Whether "WL 0.5, WL 1, WL 2" may be heights after all: one is a decimal, the stations are given
 * by lengths too, and the depth would suit the beam. */
static bool may_be_heights(const BtRawTable *table, const Family *f)
{
    bool decimal = false;
    for (size_t k = 0; k < f->n; k++) {
        const BtRawColumn *column = f->columns[k];
        decimal |= fabs(column->heading.number - round(column->heading.number)) > 0 &&
                   strpbrk(column->text, ".,") && !strchr(column->text, '/');
    }
    return decimal && table->has_positions && suits_beam(table, f->high - f->low, 0.2, 1);
}

/* Sets the level of each waterline. Returns what bt_raw_flip_waterlines() does. */
static double place_waterlines(BtRawTable *table, const Family *f)
{
    const BtImportOptions *options = &table->reading->options;
    if (place_as_listed(table, f, options->waterline_heights, "--waterline-heights"))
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
        if (f->columns[k]->heading.design && options->design_draft > 0 && number_of(f, k) > 0)
            spacing = options->design_draft / number_of(f, k);
    if (spacing == 0 && fractions && !(options->design_draft > 0)) {
        bt_reading_need(table->reading, BT_NEED_DRAFT,
                        "the heights are fractions of the draft: give --design-draft");
        return NAN;
    }
    if (spacing == 0 && fractions)
        spacing = options->design_draft / (f->high < 3 ? 1 : 100);
    if (spacing == 0 && counted && !may_be_heights(table, f)) {
        bt_reading_need(table->reading, BT_NEED_WATERLINES,
                        f->numbered ? N_("the %zu waterlines are numbered, not measured: give "
                                         "--waterline-spacing or --waterline-heights")
                                    : N_("the %zu waterlines have no heights: give "
                                         "--waterline-spacing or --waterline-heights"),
                        f->n);
        return NAN;
    }
    if (spacing == 0 && options->waterline_spacing == 0 && (counted || may_be_numbers(table, f)))
        bt_note(table->reading->import->notes,
                "the waterlines' labels were taken as their heights; if they are only numbers, "
                "give --waterline-spacing");
    set_levels(table, f, BT_AXIS_Z, spacing);
    const double deepest = bt_raw_flip_waterlines(table);
    place_design_waterline(table, f);
    return deepest;
}

/* Leaves out a nearly empty waterline between full ones. It is there only for a point of the stem,
 * and its empty cells would pinch the hull to the centreline. */
static void drop_sparse_waterlines(BtRawTable *table, const Family *f)
{
    g_autofree size_t *counts = g_new0(size_t, table->columns->len + 1);
    for (size_t k = 0; k < table->entries->len; k++)
        counts[bt_raw_entry(table, k)->column] += bt_raw_entry(table, k)->value.n > 0;
    const BtRawColumn *first = bt_raw_column(table, 0);
    for (size_t k = 0; k < f->n; k++) {
        size_t most[2] = {0, 0}; /* offsets on the fullest waterline up to this one, and above it */
        for (size_t j = 0; j < f->n; j++) {
            const bool above = f->columns[j]->level > f->columns[k]->level;
            most[above] = MAX(most[above], counts[f->columns[j] - first]);
        }
        const size_t own = counts[f->columns[k] - first];
        if (f->columns[k]->heading.role && own <= 2 && MIN(most[0], most[1]) > 4 * MAX(own, 1))
            bt_raw_drop_column(table, f->columns[k],
                               _("the waterline is nearly empty, between others that are full"));
    }
}

/* Sets the level of each buttock, and leaves out those that would lie outside the hull. */
static void place_buttocks(BtRawTable *table, const Family *f)
{
    const BtImportOptions *options = &table->reading->options;
    if (place_as_listed(table, f, options->buttock_positions, "--buttock-positions"))
        return;
    if (f->n_numbers > 0 && (!f->numbered || options->buttock_spacing > 0))
        set_levels(table, f, BT_AXIS_Y, f->numbered ? options->buttock_spacing : 0);
    for (size_t k = 0; k < f->n; k++) {
        BtRawColumn *column = f->columns[k];
        /* One so far out must be labelled in millimetres. */
        if (column->level > 100 * table->beam && !column->heading.number_unit.known)
            column->level /= 1000;
        if (!(column->level >= 0 && column->level < 0.6 * table->beam))
            bt_raw_drop_column(
                table, column,
                _("the buttock has no place (--buttock-spacing or --buttock-positions gives one)"));
    }
}

/* If the heights in the cells are absurd beside the beam, reads them in the unit of the
 * half-breadths. */
static void correct_unit_of_heights(BtRawTable *table)
{
    const BtKnownUnit breadths = table->reading->options.breadth_units.known
                                     ? table->reading->options.breadth_units
                                     : table->stated[BT_AXIS_Y];
    const double height = offset_quantile(table, BT_AXIS_Z, true, 0.9);
    if (!breadths.known || !(height > 20 * table->beam || height < table->beam / 200))
        return;
    for (size_t j = 0; j < table->columns->len; j++) {
        BtRawColumn *column = bt_raw_column(table, j);
        if (column->heading.role && column->heading.axis == BT_AXIS_Z &&
            !column->heading.unit.known) {
            column->unit = breadths.unit;
            bt_reading_remark(table->reading, _("heights read in the unit of the half-breadths"),
                              column->where);
        }
    }
}

void bt_raw_place_columns(BtRawTable *table)
{
    g_autofree BtRawColumn **storage = g_new(BtRawColumn *, table->columns->len + 1);
    choose_units(table);
    const Family waterlines = family_of(table, BT_ROLE_WATERLINE, storage);
    const double deepest = waterlines.n > 0 ? place_waterlines(table, &waterlines) : NAN;
    drop_sparse_waterlines(table, &waterlines);
    const Family buttocks = family_of(table, BT_ROLE_BUTTOCK, storage);
    if (buttocks.n > 0)
        place_buttocks(table, &buttocks);
    correct_unit_of_heights(table);
    bt_raw_flip_heights(table, waterlines.n > 0, deepest);
    double low = NAN, high = NAN;
    for (size_t j = 0; j < table->columns->len; j++) {
        BtRawColumn *column = bt_raw_column(table, j);
        if (column->heading.role == BT_ROLE_BASELINE) {
            column->heading.role = BT_ROLE_WATERLINE;
            column->level = 0;
        }
        if (column->heading.role == BT_ROLE_WATERLINE) {
            low = fmin(low, column->level);
            high = fmax(high, column->level);
        }
    }
    if (high > low)
        table->depth = high - low;
    else if (waterlines.n <= 1)
        table->depth = offset_quantile(table, BT_AXIS_Z, true, 0.9);
}
