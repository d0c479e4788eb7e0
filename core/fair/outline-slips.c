#include "core/fair/outline-slips.h"

#include "core/base/language.h"
#include "core/fair/cell-table.h"
#include "core/hull/size.h"

#include <math.h>

/* As shares of the half-breadth. */
static const double WIDE_HULL = 0.1; /* a 0 whose neighbours are all wider than this is a slip */
static const double LEAST_STRAY = 0.03, SURE_STRAY = 0.08; /* beyond what its neighbours allow */

/* The half-breadth some steps from a cell: NAN where it is unknown, and `outside` off the table. */
static double breadth_at(const BtCellTable *t, size_t i, size_t j, const int step[2], int steps,
                         double outside)
{
    i += (size_t)(step[0] * steps);
    j += (size_t)(step[1] * steps);
    return i < t->n_rows && j < t->n_levels ? *bt_cell_value(t, i, j) : outside;
}

static const int STEPS[4][2] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};

/* The widest that a cell can be if the hull ends before it on the line that comes from one side: 0
 * if there is no hull on that side, the next half-breadth if the line is closing, and otherwise
 * INFINITY. A line is closing if its square would reach 0 by the cell, as at a round ending. */
static double allowed_by(const BtCellTable *t, size_t i, size_t j, const int step[2])
{
    const double next = breadth_at(t, i, j, step, 1, 0), beyond = breadth_at(t, i, j, step, 2, 0);
    if (next == 0)
        return 0;
    if (!(beyond > next))
        return isnan(next) ? INFINITY : 3 * next;
    double at[3];
    for (int k = 0; k < 3; k++)
        at[k] =
            step[0] ? t->x[i + (size_t)(k * step[0])] : t->lines[j + (size_t)(k * step[1])]->level;
    const double square =
        next * next - (beyond * beyond - next * next) * (at[1] - at[0]) / (at[2] - at[1]);
    return square <= 0 ? next : INFINITY;
}

/* Whether the station has a point on another kind of line that is as low and as far out. */
static bool is_borne_out(const BtHull *hull, size_t i, const BtPoint *point)
{
    size_t n;
    const BtPoint *points = bt_hull_points(hull, i, &n);
    for (const BtPoint *p = points; p < points + n; p++) {
        const BtLine *line = bt_hull_find_line(hull, p->line, NULL);
        if ((!line || line->kind != BT_LINE_WATERLINE) && p->datum.z <= point->datum.z &&
            (p + 1 == point || p - 1 == point))
            return true;
    }
    return false;
}

void bt_find_strays(const BtHull *hull, GArray *suspects)
{
    g_auto(BtCellTable) t = bt_cell_table(hull, BT_AXIS_Y);
    const double breadth = bt_typical_breadth(hull);
    for (size_t i = 0; i < t.n_rows && t.n_levels > 2; i++)
        for (size_t j = 0; j < t.n_levels; j++) {
            double allowed = 0;
            int empty_sides = 0, sides = 0;
            for (size_t s = 0; s < 4 && *bt_cell_value(&t, i, j) > 0; s++) {
                allowed = MAX(allowed, allowed_by(&t, i, j, STEPS[s]));
                empty_sides += breadth_at(&t, i, j, STEPS[s], 1, NAN) == 0;
                sides += breadth_at(&t, i, j, STEPS[s], 1, 0) != 0;
            }
            const double excess = (*bt_cell_value(&t, i, j) - allowed) / breadth;
            const BtPoint *point = bt_cell_point(&t, i, j);
            if (!(excess > LEAST_STRAY) || (empty_sides == 0 && sides > 2) ||
                is_borne_out(hull, i, point))
                continue;
            BtSuspect suspect = bt_suspect_at(hull, point, BT_AXIS_Y, 0);
            suspect.kind = BT_SLIP_NO_HULL;
            suspect.doubtful = sides > 0 && excess < SURE_STRAY;
            g_strlcpy(suspect.reason,
                      _("a number where its waterline and its station have no hull"),
                      sizeof suspect.reason);
            g_array_append_val(suspects, suspect);
        }
}

void bt_fill_holes(BtHull *hull)
{
    g_auto(BtCellTable) t = bt_cell_table(hull, BT_AXIS_Y);
    const double breadth = bt_typical_breadth(hull);
    g_autoptr(GArray) holes = g_array_new(false, false, sizeof(BtPoint));
    for (size_t i = 1; i + 1 < t.n_rows; i++)
        for (size_t j = 1; j < t.n_levels; j++) {
            bool is_hole = bt_cell_point(&t, i, j) && *bt_cell_value(&t, i, j) == 0;
            for (size_t s = 0; s < 4 && is_hole; s++)
                is_hole = !(breadth_at(&t, i, j, STEPS[s], 1, NAN) <= WIDE_HULL * breadth);
            if (is_hole)
                g_array_append_vals(holes, bt_cell_point(&t, i, j), 1);
        }
    for (guint k = 0; k < holes->len; k++) {
        BtPoint *point = &g_array_index(holes, BtPoint, k);
        point->at.y = point->datum.y = 1e-9 * breadth;
        bt_hull_update_point(hull, point, NULL);
    }
}
