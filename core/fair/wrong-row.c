/* A repair is tried on the table, and is judged by how much smoother it makes the columns. */
#include "core/fair/wrong-row.h"

#include "core/base/language.h"
#include "core/fair/cell-table.h"
#include "core/hull/size.h"

#include <math.h>

/* The roughness of a column comes from its differences of these orders. */
enum { LOW_ORDER = 2, HIGH_ORDER = 4, N_ORDERS = HIGH_ORDER - LOW_ORDER + 1 };

/* As a share of the half-breadth: a smaller difference counts as none, and a cell that changes by
 * less than LEAST_CHANGE is not counted as spoilt. */
static const double NOISE = 2e-3, LEAST_CHANGE = 4e-3;

/* A repair must mend this many cells, and its gain must pass these, in all and for each cell that
 * it changes. A gain of 1 makes the differences through one cell e times smaller. */
enum { LEAST_CELLS = 3 };
static const double DOUBTFUL_GAIN = 2.5, SURE_GAIN = 4, LEAST_GAIN_PER_CELL = 0.35;

/* Besides neighbours, swaps are tried among this many of the roughest stations. */
enum { ROUGHEST_ROWS = 8 };

typedef struct {
    BtCellTable cells;
    double breadth;
    double (*factors)[N_ORDERS][HIGH_ORDER + 1]; /* of each difference, by its first row */
    double *roughness;                           /* of each cell, as typed */
} Table;

/* What a repair does to the columns that it changes. */
typedef struct {
    double gain;
    size_t changed, mended; /* cells */
} Effect;

typedef struct {
    double gain;
    BtSlipKind kind;
    BtAxis axis;
    size_t row, other; /* the other station of a swap, or the first column of a moved row */
    BtBlockRepair repair;
} Trial;

/* The mean logarithm of the differences through a cell; NAN if it has none. */
static double roughness_at(const Table *t, size_t i, size_t j)
{
    double product = 1;
    int count = 0;
    for (size_t order = LOW_ORDER; order <= HIGH_ORDER; order++)
        for (size_t first = i - MIN(i, order); first <= i && first + order < t->cells.n_rows;
             first++) {
            double sum = 0;
            for (size_t k = 0; k <= order; k++)
                sum += t->factors[first][order - LOW_ORDER][k] *
                       *bt_cell_value(&t->cells, first + k, j);
            if (isnan(sum))
                continue;
            product *= NOISE + fabs(sum) / t->breadth;
            count++;
        }
    return count > 0 ? log(product) / count : NAN;
}

/* The factors of a divided difference, scaled to unit length. */
static void write_factors(const double *x, size_t order, double *factors)
{
    double squares = 0;
    for (size_t k = 0; k <= order; k++) {
        factors[k] = 1;
        for (size_t other = 0; other <= order; other++)
            factors[k] /= other == k ? 1 : (x[k] - x[other]) / (x[order] - x[0]);
        squares += factors[k] * factors[k];
    }
    for (size_t k = 0; k <= order; k++)
        factors[k] /= sqrt(squares);
}

static Table table_of(const BtHull *hull, BtAxis axis, double breadth)
{
    Table t = {bt_cell_table(hull, axis), breadth};
    const size_t n = t.cells.n_rows, columns = t.cells.n_columns;
    t.factors = g_malloc_n(n + 1, sizeof *t.factors);
    t.roughness = g_new0(double, n *columns + 1);
    for (size_t order = LOW_ORDER; order <= HIGH_ORDER; order++)
        for (size_t first = 0; first + order < n; first++)
            write_factors(t.cells.x + first, order, t.factors[first][order - LOW_ORDER]);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < columns; j++)
            t.roughness[i * columns + j] = roughness_at(&t, i, j);
    return t;
}

static void table_clear(Table *t)
{
    bt_cell_table_clear(&t->cells);
    g_free(t->factors);
    g_free(t->roughness);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Table, table_clear)

/* Adds the effect of giving n <= 2 cells of column j these values. */
static void add_effect(const Table *t, const size_t *rows, const double *values, size_t n, size_t j,
                       Effect *effect)
{
    double typed[2] = {0, 0}, gain = 0;
    for (size_t k = 0; k < n; k++) {
        typed[k] = *bt_cell_value(&t->cells, rows[k], j);
        if (isnan(typed[k] - values[k]) || typed[k] == values[k])
            return;
    }
    for (size_t k = 0; k < n; k++)
        *bt_cell_value(&t->cells, rows[k], j) = values[k];
    for (size_t k = 0; k < n; k++)
        gain += (t->roughness[rows[k] * t->cells.n_columns + j] - roughness_at(t, rows[k], j)) /
                (double)n;
    for (size_t k = 0; k < n; k++)
        *bt_cell_value(&t->cells, rows[k], j) = typed[k];
    if (isnan(gain))
        return;
    const bool changed = fabs(typed[0] - values[0]) > LEAST_CHANGE * t->breadth;
    effect->gain += gain;
    effect->changed += changed;
    effect->mended += changed && gain > LEAST_GAIN_PER_CELL;
}

static void keep_if_best(Trial trial, Effect effect, Trial *best)
{
    trial.gain = effect.gain;
    if (effect.gain > best->gain && effect.mended >= LEAST_CELLS &&
        effect.gain > LEAST_GAIN_PER_CELL * (double)effect.changed)
        *best = trial;
}

/* A cell that was skipped or typed twice moves the rest of its row, from any column onwards. */
static void try_moves(const Table *t, size_t i, Trial *best)
{
    const size_t n = t->cells.n_levels;
    for (int shift = -1; shift <= 1; shift += 2) {
        Effect effect = {0};
        for (size_t first = n - MIN(n, 1); first-- > 0;) {
            const size_t to = shift > 0 ? first + 1 : first, from = shift > 0 ? first : first + 1;
            add_effect(t, &i, (double[]){*bt_cell_value(&t->cells, i, from)}, 1, to, &effect);
            keep_if_best((Trial){0,
                                 BT_SLIP_ROW_MOVED,
                                 t->cells.axis,
                                 i,
                                 first,
                                 {t->cells.lines[first]->id, shift}},
                         effect, best);
        }
    }
}

/* The half-breadths and the heights are often two tables, so either may be swapped alone. */
static void try_swap(const Table tables[2], size_t a, size_t b, Trial *best)
{
    Trial trial = {0, BT_SLIP_SWAPPED, BT_AXIS_Z, a, b};
    Effect all = {0};
    for (BtAxis axis = BT_AXIS_Y; axis <= BT_AXIS_Z; axis++) {
        const BtCellTable *cells = &tables[axis].cells;
        Effect effect = {0};
        for (size_t j = 0; j < cells->n_columns; j++)
            add_effect(&tables[axis], (size_t[]){a, b},
                       (double[]){*bt_cell_value(cells, b, j), *bt_cell_value(cells, a, j)}, 2, j,
                       &effect);
        trial.repair.swapped[axis] = effect.gain > 0;
        if (effect.gain > 0)
            all = (Effect){all.gain + effect.gain, all.changed + effect.changed,
                           all.mended + effect.mended};
    }
    trial.axis = trial.repair.swapped[BT_AXIS_Y] ? BT_AXIS_Y : BT_AXIS_Z;
    keep_if_best(trial, all, best);
}

/* How far a station's cells are from the chords between the stations on either side. */
static double misfit_of(const Table tables[2], size_t i)
{
    const size_t n = tables->cells.n_rows, first = MIN(i - MIN(i, 1), n - 3);
    double sum = 0;
    for (const Table *t = tables; t < tables + 2; t++)
        for (size_t j = 0; j < t->cells.n_columns; j++) {
            double difference = 0;
            for (size_t k = 0; k <= LOW_ORDER; k++)
                difference += t->factors[first][0][k] * *bt_cell_value(&t->cells, first + k, j);
            sum += isnan(difference) ? 0 : fabs(difference);
        }
    return sum;
}

static void try_distant_swaps(const Table tables[2], Trial *best)
{
    const size_t n = tables->cells.n_rows;
    g_autofree double *misfits = g_new(double, n);
    for (size_t i = 0; i < n; i++)
        misfits[i] = misfit_of(tables, i);
    size_t rows[ROUGHEST_ROWS];
    for (size_t k = 0; k < MIN(ROUGHEST_ROWS, n); k++) {
        rows[k] = 0;
        for (size_t i = 1; i < n; i++)
            if (misfits[i] > misfits[rows[k]])
                rows[k] = i;
        misfits[rows[k]] = -1;
        for (size_t other = 0; other < k; other++)
            try_swap(tables, MIN(rows[k], rows[other]), MAX(rows[k], rows[other]), best);
    }
}

/* The half-breadth of row i at waterline j, if the three numbers from that column on belong to the
 * waterlines above. Their squares are extrapolated, which suits a round keel. */
static double extrapolated_down(const BtCellTable *cells, size_t i, size_t j)
{
    const BtLine *const *lines = cells->lines + j;
    double square = 0;
    for (size_t k = 1; k <= 3; k++) {
        double term = pow(*bt_cell_value(cells, i, j + k - 1), 2);
        for (size_t other = 1; other <= 3; other++)
            if (other != k)
                term *= (lines[0]->level - lines[other]->level) /
                        (lines[k]->level - lines[other]->level);
        square += term;
    }
    return square > 0 ? sqrt(square) : 0;
}

/* The value for the cell that mending a moved row leaves open. It is interpolated along its line,
 * and corrected by the error that this makes in the next cell, whose number is known. */
static double lost_value(const Table *t, const Trial *trial)
{
    const BtCellTable *cells = &t->cells;
    const size_t i = trial->row, n = cells->n_rows;
    const size_t open = trial->repair.shift > 0 ? trial->other : cells->n_levels - 1,
                 next = trial->repair.shift > 0 ? open + 1 : open - 1;
    const size_t order = i >= 2 && i + 2 < n ? HIGH_ORDER : LOW_ORDER,
                 first = MIN(i - MIN(i, order / 2), n - 1 - order);
    const double *factors = t->factors[first][order - LOW_ORDER];
    double value = *bt_cell_value(cells, i, open);
    bool near_hull = false, near_end = false;
    for (size_t k = 0; k <= order; k++) {
        if (first + k == i)
            continue;
        const double own = *bt_cell_value(cells, first + k, open);
        value -= factors[k] / factors[i - first] * (own - *bt_cell_value(cells, first + k, next));
        const bool is_next = first + k + 1 >= i && first + k <= i + 1;
        near_hull |= is_next && own > 0;
        near_end |= is_next && own == 0;
    }
    if (cells->axis == BT_AXIS_Z)
        return value;
    if (near_end && trial->repair.shift > 0 && open + 3 < cells->n_levels)
        value = extrapolated_down(cells, i, open);
    return near_hull && value > 0 ? value : 0;
}

/* The value that the repair gives to column j of the trial's own row. */
static double repaired_value(const BtCellTable *cells, const Trial *trial, size_t j)
{
    if (trial->kind == BT_SLIP_SWAPPED)
        return *bt_cell_value(cells, trial->other, j);
    const size_t from = trial->repair.shift > 0 ? j - 1 : j + 1;
    const bool moves = MIN(j, from) >= trial->other && MAX(j, from) < cells->n_levels;
    return *bt_cell_value(cells, trial->row, moves ? from : j);
}

static bool describe(const BtHull *hull, const Table *t, Trial trial, BtSuspect *suspect)
{
    const BtCellTable *cells = &t->cells;
    double largest = 0;
    for (size_t j = 0; j < cells->n_columns; j++) {
        const BtPoint *point = bt_cell_point(cells, trial.row, j);
        const double value = repaired_value(cells, &trial, j),
                     change = fabs(value - *bt_cell_value(cells, trial.row, j));
        if (point && change > largest) {
            largest = change;
            *suspect = bt_suspect_at(hull, point, cells->axis, value);
        }
    }
    if (largest == 0)
        return false;
    suspect->kind = trial.kind;
    suspect->block = trial.repair;
    suspect->doubtful = trial.gain < SURE_GAIN;
    const bool swapped = trial.kind == BT_SLIP_SWAPPED;
    if (swapped)
        suspect->block.id = bt_hull_station(hull, trial.other)->id;
    else
        suspect->block.lost = lost_value(t, &trial);
    g_autofree char *name =
        bt_track_name(hull, (BtTrack){suspect->block.id, swapped ? BT_AXIS_Y : cells->axis});
    if (swapped)
        g_snprintf(suspect->reason, sizeof suspect->reason, _("the row is swapped with that of %s"),
                   name);
    else
        g_snprintf(suspect->reason, sizeof suspect->reason,
                   trial.repair.shift > 0 ? _("the row is moved by one column: from %s on, each "
                                              "number belongs to the next line")
                                          : _("the row is moved by one column: from %s on, each "
                                              "number belongs to the previous line"),
                   name);
    return true;
}

bool bt_find_wrong_row(const BtHull *hull, BtSuspect *suspect)
{
    const size_t n = bt_hull_n_stations(hull);
    if (n <= HIGH_ORDER)
        return false;
    const double breadth = bt_typical_breadth(hull);
    g_auto(Table) breadths = table_of(hull, BT_AXIS_Y, breadth);
    g_auto(Table) heights = table_of(hull, BT_AXIS_Z, breadth);
    const Table tables[2] = {breadths, heights};
    Trial best = {DOUBTFUL_GAIN, BT_SLIP_OFFSET};
    for (size_t i = 0; i < n; i++) {
        try_moves(&breadths, i, &best);
        try_moves(&heights, i, &best);
        if (i > 0)
            try_swap(tables, i - 1, i, &best);
    }
    try_distant_swaps(tables, &best);
    if (best.kind == BT_SLIP_OFFSET)
        return false;
    if (describe(hull, &tables[best.axis], best, suspect))
        return true;
    /* The first station of a swap may be empty. */
    return best.kind == BT_SLIP_SWAPPED &&
           describe(hull, &tables[best.axis],
                    (Trial){best.gain, best.kind, best.axis, best.other, best.row, best.repair},
                    suspect);
}
