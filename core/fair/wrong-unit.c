#include "core/fair/wrong-unit.h"

#include "core/base/language.h"
#include "core/fair/cell-table.h"
#include "core/math/statistics.h"

#include <math.h>

/* The ratios between usual units. `rarity` is added to the logarithm of the misfit, so that 10 is
 * preferred to 12 where the table cannot tell them apart. */
static const struct {
    double ratio, rarity;
    const char *small, *large; /* NULL where several pairs of units have the ratio */
} UNITS[] = {{10, 0},
             {100, 0},
             {1000, 0},
             {1 / 0.3048, 0, N_("feet"), N_("metres")},
             {12, 0.06, N_("inches"), N_("feet")},
             {25.4, 0.06, N_("millimetres"), N_("inches")},
             {1 / 0.0254, 0.06, N_("inches"), N_("metres")},
             {304.8, 0.06, N_("millimetres"), N_("feet")}};

/* A column must be this many times as large, or as small, as those on both sides of it. One that
 * has no such neighbours must be LEAST_LONE_RATIO times as large as all the rest of the table. */
static const double LEAST_RATIO = 2, LEAST_LONE_RATIO = 2.5;

/* That must hold at this share of its stations. */
static const double LEAST_SHARE = 0.7;

/* The logarithm of the most by which the column may miss once it is converted. */
static const double MOST_MISFIT = 0.45;

enum { LEAST_CELLS = 4 };

/* How many times too large a waterline or buttock is, going by those beside it; 1 if it is not. */
static double ratio_to_neighbours(const BtCellTable *t, size_t j)
{
    const size_t below = j > 0 ? j - 1 : 1, above = j + 1 < t->n_levels ? j + 1 : j - 1;
    const double low = t->lines[below]->level, high = t->lines[above]->level;
    const double share = below == above ? 0 : (t->lines[j]->level - low) / (high - low);
    g_autofree double *ratios = g_new(double, t->n_rows + 1);
    size_t n = 0, larger = 0, smaller = 0;
    for (size_t i = 0; i < t->n_rows; i++) {
        const double own = *bt_cell_value(t, i, j), a = *bt_cell_value(t, i, below),
                     b = *bt_cell_value(t, i, above);
        if (!(own > 0 && a > 0 && b > 0))
            continue;
        ratios[n++] = own / (a + share * (b - a));
        larger += own > LEAST_RATIO * MAX(a, b);
        smaller += own < MIN(a, b) / LEAST_RATIO;
    }
    /* The lowest waterline may be as narrow as the keel, and the next one much wider. */
    const size_t agreeing = j == 0 ? larger : MAX(larger, smaller);
    return n >= LEAST_CELLS && (double)agreeing >= LEAST_SHARE * (double)n
               ? bt_quantile(ratios, n, 0.5)
               : 1;
}

/* The upper quartile of a column's sizes, which a few slips cannot change; 0 if it has too few. */
static double size_of(const BtCellTable *t, size_t j)
{
    g_autofree double *sizes = g_new(double, t->n_rows + 1);
    size_t n = 0;
    for (size_t i = 0; i < t->n_rows; i++)
        if (fabs(*bt_cell_value(t, i, j)) > 0)
            sizes[n++] = fabs(*bt_cell_value(t, i, j));
    return n >= LEAST_CELLS ? bt_quantile(sizes, n, 0.75) : 0;
}

/* How many times as large a column is as the largest of the others; 1 unless it is larger than any
 * hull with the rest of these offsets could have. */
static double ratio_to_rest(const BtCellTable tables[2], BtAxis axis, size_t column)
{
    double largest[2] = {0, 0};
    for (BtAxis a = BT_AXIS_Y; a <= BT_AXIS_Z; a++)
        for (size_t j = 0; j < tables[a].n_columns; j++) {
            if (a != axis || j != column)
                largest[a] = MAX(largest[a], size_of(&tables[a], j));
            largest[1 - a] = MAX(largest[1 - a], fabs(tables[a].lines[j]->level));
        }
    const double size = size_of(&tables[axis], column);
    /* With no waterlines, a sheer may well be several times as high as a chine. */
    const double rest =
        tables[BT_AXIS_Y].n_levels > 2 ? largest[axis] : 2 * MAX(largest[0], largest[1]);
    return largest[axis] > 0 && size > LEAST_LONE_RATIO * rest ? size / largest[axis] : 1;
}

static bool name_unit(const BtHull *hull, const BtCellTable *t, size_t j, double ratio,
                      double most_misfit, BtSuspect *suspect)
{
    size_t best = 0;
    double least = INFINITY;
    for (size_t k = 0; k < G_N_ELEMENTS(UNITS); k++) {
        const double misfit = fabs(fabs(log(ratio)) - log(UNITS[k].ratio)) + UNITS[k].rarity;
        if (misfit < least) {
            least = misfit;
            best = k;
        }
    }
    const BtPoint *widest = NULL;
    for (size_t i = 0; i < t->n_rows; i++)
        if (fabs(*bt_cell_value(t, i, j)) > (widest ? fabs(bt_yz_get(widest->datum, t->axis)) : 0))
            widest = bt_cell_point(t, i, j);
    if (ratio == 1 || least > most_misfit || !widest)
        return false;
    const double factor = ratio > 1 ? 1 / UNITS[best].ratio : UNITS[best].ratio;
    *suspect = bt_suspect_at(hull, widest, t->axis, factor * bt_yz_get(widest->datum, t->axis));
    suspect->kind = BT_SLIP_UNIT;
    suspect->block.factor = factor;
    const char *own = ratio > 1 ? UNITS[best].small : UNITS[best].large,
               *rest = ratio > 1 ? UNITS[best].large : UNITS[best].small;
    if (own)
        g_snprintf(suspect->reason, sizeof suspect->reason,
                   _("the column is in %s, and the table in %s"), _(own), _(rest));
    else
        g_snprintf(suspect->reason, sizeof suspect->reason,
                   ratio > 1 ? _("the column is in another unit, and %d times too large")
                             : _("the column is in another unit, and %d times too small"),
                   (int)UNITS[best].ratio);
    return true;
}

static bool find_in(const BtHull *hull, const BtCellTable tables[2], BtAxis axis,
                    BtSuspect *suspect)
{
    const BtCellTable *t = &tables[axis];
    /* Inner columns come first, since a wrong one makes an outer one beside it look wrong too. */
    for (size_t j = 1; j + 1 < t->n_levels; j++)
        if (name_unit(hull, t, j, ratio_to_neighbours(t, j), MOST_MISFIT, suspect))
            return true;
    const size_t n = t->n_levels;
    /* An outer buttock may really be several times as high as the next. */
    if (axis == BT_AXIS_Y && n > 2 &&
        (name_unit(hull, t, 0, ratio_to_neighbours(t, 0), MOST_MISFIT, suspect) ||
         name_unit(hull, t, n - 1, ratio_to_neighbours(t, n - 1), MOST_MISFIT, suspect)))
        return true;
    size_t largest = 0;
    for (size_t j = 1; j < t->n_columns; j++)
        if (size_of(t, j) > size_of(t, largest))
            largest = j;
    if (t->n_columns == 0 ||
        !name_unit(hull, t, largest, ratio_to_rest(tables, axis, largest), INFINITY, suspect))
        return false;
    /* The column is surely wrong, but its unit is a guess unless it then matches the rest. */
    suspect->doubtful =
        fabs(log(ratio_to_rest(tables, axis, largest) * suspect->block.factor)) > MOST_MISFIT;
    return true;
}

bool bt_find_wrong_unit(const BtHull *hull, BtSuspect *suspect)
{
    g_auto(BtCellTable) breadths = bt_cell_table(hull, BT_AXIS_Y);
    g_auto(BtCellTable) heights = bt_cell_table(hull, BT_AXIS_Z);
    const BtCellTable tables[2] = {breadths, heights};
    return find_in(hull, tables, BT_AXIS_Y, suspect) || find_in(hull, tables, BT_AXIS_Z, suspect);
}
