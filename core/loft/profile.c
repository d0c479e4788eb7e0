#include "core/loft/profile.h"

#include "core/loft/batten.h"
#include "core/loft/beads.h"
#include "core/loft/stretch.h"

#include <math.h>

/* A waterline that gives no sign of ending runs on past the table for this many half-breadths. */
static const double NOSE = 2;

BtApproach bt_approach(const BtNodeGrid *grid, BtPlace last, int direction)
{
    const int axis = direction % 2;
    const double *at = grid->at[axis], origin = at[last.i[axis]];
    BtPlace next = last;
    bt_place_step(grid, &next, direction);
    BtApproach line = {0};
    for (bool more = bt_node_at(grid, last)->y > 0; more && line.n < 3; line.n++) {
        line.u[line.n] = (at[last.i[axis]] - origin) / (at[next.i[axis]] - origin);
        line.y[line.n] = bt_node_at(grid, last)->y;
        /* A station that all but coincides with the last says nothing of the line's trend. */
        const double from = at[last.i[axis]], least = BT_TWINS * fabs(at[next.i[axis]] - origin);
        do
            more = bt_place_step(grid, &last, direction + 2) && bt_node_at(grid, last)->inside;
        while (more && fabs(at[last.i[axis]] - from) < least);
    }
    return line;
}

static double run_on(const BtApproach *line, double u)
{
    const double *y = line->y, fall = (y[0] - y[1]) / -line->u[1], straight = y[0] + fall * u;
    const double curved = line->n < 3 ? straight : bt_parabola(line->u, y, u);
    if (curved <= straight || y[1] <= y[0])
        return curved;
    /* A hollow line would turn away before it got there, so it follows its tangent. */
    const double tangent = straight + (curved - straight) * -line->u[1] / (u - line->u[1]);
    return MIN(tangent, y[0] + 0.4 * fall * u);
}

double bt_approach_run_out(const BtApproach *line)
{
    return line->n < 2 ? NAN : run_on(line, 1);
}

/* The first root past 0 of the parabola with these values at 0, 1/2 and 1; INFINITY if none. */
static double first_root(double start, double middle, double end)
{
    const double a = 2 * (start + end) - 4 * middle, b = end - start - a;
    const double lower = sqrt(b * b - 4 * a * start) - b;
    return lower > 0 ? 2 * start / lower : INFINITY;
}

/* A sharp end is where y runs out, and a round one where its square does. */
static double run_out_at(const BtApproach *line)
{
    if (line->n < 2)
        return INFINITY;
    const double *y = line->y, squares[3] = {y[0] * y[0], y[1] * y[1], y[2] * y[2]};
    const double sharp = first_root(y[0], run_on(line, .5), run_on(line, 1));
    const double round = line->n < 3 ? INFINITY
                                     : first_root(squares[0], bt_parabola(line->u, squares, 0.5),
                                                  bt_parabola(line->u, squares, 1));
    if (round >= sharp || sharp > 1.05)
        return MIN(sharp, round);
    /* The more it has turned in from its last chord by then, the rounder it is. */
    const double turned = 1 + (1 - y[1] / y[0]) * sharp / -line->u[1];
    return sharp + (round - sharp) * CLAMP((turned - 0.2) / 0.3, 0, 1);
}

static void guess(const BtNodeGrid *grid, BtCrossing *crossing, BtPlace next)
{
    const BtApproach line = bt_approach(grid, crossing->last, crossing->direction);
    const double best = run_out_at(&line), doubt = 0.01 + (line.n < 3 ? 0.4 : 0.2) * MIN(best, 1);
    /* A line that only just overshoots the empty node ends near it, and one that would run far
     * past it ends bluntly, sooner. */
    const double over = CLAMP((best - 1) / 0.15, 0, 1);
    crossing->guess = best <= 1 ? best : MAX(2 - best, 0.35);
    crossing->doubt = doubt + (0.5 - doubt) * over;
    if (next.i[0] >= grid->table[0] && next.i[0] <= grid->table[1])
        return;
    /* Past the table nothing bounds it, and its trend holds for about one more station. */
    const double span = fabs(grid->at[0][next.i[0]] - grid->at[0][crossing->last.i[0]]);
    const double nose = MAX(NOSE * line.y[0] / span, 0.1);
    const double blind = line.n < 2 ? 1 : CLAMP((best / -line.u[1] - 0.6) / 0.6, 0, 1);
    const double shrink = 1 - blind * MAX(1 - nose / crossing->guess, 0);
    crossing->guess *= shrink;
    crossing->doubt *= shrink;
}

static BtCrossing crossing_at(const BtNodeGrid *grid, BtPlace last, int direction)
{
    BtPlace next = last;
    bt_place_step(grid, &next, direction);
    const BtNode *beyond = bt_node_at(grid, next);
    BtCrossing crossing = {last, direction, .guess = beyond->inside ? 1 : beyond->given[direction]};
    if (crossing.guess == 0)
        guess(grid, &crossing, next);
    crossing.share = crossing.guess;
    return crossing;
}

static bool has_hull(const BtNodeGrid *grid, BtPlace place)
{
    return bt_node_at(grid, place)->y > 0;
}

/* To the next crossing along the profile, with the hull on the left. False at the grid's edge. */
static bool advance(const BtNodeGrid *grid, BtPlace *last, int *direction)
{
    BtPlace beside = *last;
    if (!bt_place_step(grid, &beside, *direction + 1))
        return false;
    BtPlace corner = beside;
    bt_place_step(grid, &corner, *direction);
    const int turn = !has_hull(grid, beside) ? 1 : has_hull(grid, corner) ? 3 : 0;
    *last = turn == 1 ? *last : turn == 3 ? corner : beside;
    *direction = (*direction + turn) % BT_DIRECTIONS;
    return true;
}

static void follow(const BtNodeGrid *grid, BtPlace last, int direction, guint8 *seen, GArray *all)
{
    const size_t first = all->len;
    for (bool more = true; more; more = advance(grid, &last, &direction)) {
        guint8 *marks = &seen[bt_node_at(grid, last) - grid->nodes];
        if (*marks & 1 << direction)
            break;
        *marks |= (guint8)(1 << direction);
        const BtCrossing crossing = crossing_at(grid, last, direction);
        g_array_append_val(all, crossing);
    }
    if (all->len > first + 2)
        bt_beads_fair(grid, &g_array_index(all, BtCrossing, first), all->len - first);
}

GArray *bt_profile_find(const BtNodeGrid *grid)
{
    const size_t n = grid->n[0] * grid->n[1];
    GArray *all = g_array_new(false, false, sizeof(BtCrossing));
    g_autofree guint8 *seen = g_new0(guint8, n);
    /* Open curves first, from the grid's edge, so that each is found in one piece. */
    for (int closed = 0; closed < 2; closed++)
        for (size_t k = 0; k < n; k++)
            for (int direction = 0; grid->nodes[k].y > 0 && direction < BT_DIRECTIONS;
                 direction++) {
                const BtPlace last = {{k / grid->n[1], k % grid->n[1]}};
                BtPlace next = last, behind = last;
                if (bt_place_step(grid, &next, direction) && !has_hull(grid, next) &&
                    (closed || !bt_place_step(grid, &behind, direction + 3)))
                    follow(grid, last, direction, seen, all);
            }
    return all;
}
