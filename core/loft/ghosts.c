#include "core/loft/ghosts.h"

#include "core/loft/profile.h"
#include "core/loft/settle.h"
#include "core/loft/stretch.h"

#include <math.h>

/* How near zero a line must run out to end on the table's border, as a share of its last offset. */
static const double NEAR_BORDER = 0.35;

/* Whether a line arrives at an empty node on the border, and whether it ends there. */
static bool arrives(const BtNodeGrid *grid, BtPlace place, int inwards, bool *ends_here)
{
    if (!isnan(bt_node_at(grid, place)->y) || !bt_place_step(grid, &place, inwards))
        return false;
    const BtApproach line = bt_approach(grid, place, (inwards + 2) % BT_DIRECTIONS);
    *ends_here = !(bt_approach_run_out(&line) < -NEAR_BORDER * line.y[0]);
    return line.n > 0;
}

/* Looks inwards from one stretch of the border, where the table is empty and the next offset is
 * not. If most lines there end on the border, it was put there for that. Returns its length. */
static size_t snap_stretch(BtNodeGrid *grid, BtPlace first, int inwards)
{
    const int along = 1 - inwards % 2;
    size_t n = 0, near = 0;
    bool ends_here = false;
    for (BtPlace place = first;
         place.i[along] < grid->n[along] && arrives(grid, place, inwards, &ends_here);
         place.i[along]++, n++)
        near += ends_here;
    /* A round stem may only graze an end station, but a keel lies on the baseline. */
    const bool snaps =
        inwards == BT_UP ? 2 * near >= n : 4 * near >= 3 * n && 4 * near >= MIN(grid->n[along], 12);
    for (BtPlace place = first; snaps && place.i[along] < first.i[along] + n; place.i[along]++)
        if (arrives(grid, place, inwards, &ends_here) && ends_here)
            *bt_node_at(grid, place) = (BtNode){.inside = true};
    return n;
}

static void snap_border(BtNodeGrid *grid)
{
    for (size_t i = 0; i < grid->n[0]; i++)
        i += snap_stretch(grid, (BtPlace){{i, 0}}, BT_UP);
    for (int side = 0; side < 2; side++) {
        const size_t end = grid->table[side];
        for (size_t j = 0; j < grid->n[1]; j++)
            j += snap_stretch(grid, (BtPlace){{end, j}}, side ? BT_AFTWARD : BT_FORWARD);
        /* Such a stem and keel meet in the corner. */
        if (isnan(bt_node(grid, end, 0)->y) && bt_node(grid, end, 1)->y == 0 &&
            bt_node(grid, side ? end - 1 : end + 1, 0)->y == 0)
            *bt_node(grid, end, 0) = (BtNode){.inside = true};
    }
}

/* The ghost that makes a line cross the centreline this share of the way to it. */
static double ghost_for(const BtApproach *line, double share)
{
    const double chord = line->y[0] * (1 - 1 / share);
    if (line->n < 2)
        return chord;
    const double curved =
        bt_parabola((double[]){line->u[1], 0, share}, (double[]){line->y[1], line->y[0], 0}, 1);
    return CLAMP(curved, 2 * chord, 0.5 * chord);
}

/* Where a station and a waterline share a ghost, the one whose end it moves more has more say.
 * Adds that say to `weights`. Past a given ending, the waterline alone has a say. */
static void fill_beside(const BtNodeGrid *grid, double *weights)
{
    g_autoptr(GArray) crossings = bt_profile_find(grid);
    for (size_t k = 0; k < crossings->len; k++) {
        const BtCrossing *crossing = &g_array_index(crossings, BtCrossing, k);
        BtPlace place = crossing->last;
        bt_place_step(grid, &place, crossing->direction);
        BtNode *node = bt_node_at(grid, place);
        double *weight = &weights[node - grid->nodes];
        const bool ending = crossing->direction % 2 == 0 && node->given[crossing->direction] > 0;
        if (isinf(*weight) && !ending)
            continue;
        const BtApproach line = bt_approach(grid, crossing->last, crossing->direction);
        const double ghost = ghost_for(&line, crossing->share), fall = line.y[0] - ghost;
        const double say = crossing->share / pow(0.1 * fall, 2);
        node->y = ending         ? MAX(ghost, 2 * node->y)
                  : *weight == 0 ? ghost
                                 : (*weight * node->y + say * ghost) / (*weight + say);
        *weight += say;
    }
}

/* Further out, ghosts continue the plane of a cell whose other three corners are known, or else
 * the line of two nodes. */
static double continued(const BtNodeGrid *grid, BtPlace place)
{
    double sums[2] = {0}, counts[2] = {0};
    for (int direction = 0; direction < BT_DIRECTIONS; direction++) {
        BtPlace next = place;
        if (!bt_place_step(grid, &next, direction) || isnan(bt_node_at(grid, next)->y))
            continue;
        const double y = bt_node_at(grid, next)->y;
        for (int across = BT_UP; direction % 2 == 0 && across <= BT_DOWN; across += 2) {
            BtPlace beside = place, opposite = next;
            if (!bt_place_step(grid, &beside, across) || !bt_place_step(grid, &opposite, across))
                continue;
            const double other = bt_node_at(grid, beside)->y;
            const double plane = y + other - bt_node_at(grid, opposite)->y;
            sums[0] += isnan(plane) ? 0 : MIN(plane, MIN(y, other));
            counts[0] += !isnan(plane);
        }
        const double far = bt_place_step(grid, &next, direction) ? bt_node_at(grid, next)->y : NAN;
        sums[1] += far > y ? 2 * y - far : y;
        counts[1]++;
    }
    return counts[0] > 0 ? sums[0] / counts[0] : counts[1] > 0 ? sums[1] / counts[1] : NAN;
}

static void fill_beyond(BtNodeGrid *grid, double deepest)
{
    const size_t n = grid->n[0] * grid->n[1];
    g_autofree double *layer = g_new(double, n);
    for (bool more = true; more;) {
        more = false;
        for (size_t k = 0; k < n; k++)
            layer[k] = isnan(grid->nodes[k].y)
                           ? continued(grid, (BtPlace){{k / grid->n[1], k % grid->n[1]}})
                           : NAN;
        for (size_t k = 0; k < n; k++)
            if (!isnan(layer[k])) {
                grid->nodes[k].y = CLAMP(layer[k], deepest, 0);
                more = true;
            }
    }
}

void bt_ghosts_fill(BtNodeGrid *grid)
{
    double widest = 0;
    for (size_t k = 0; k < grid->n[0] * grid->n[1]; k++)
        widest = fmax(widest, grid->nodes[k].y);
    snap_border(grid);
    g_autofree double *holds = g_new(double, grid->n[0] * grid->n[1]);
    for (size_t k = 0; k < grid->n[0] * grid->n[1]; k++)
        holds[k] = isnan(grid->nodes[k].y) ? 0 : INFINITY;
    fill_beside(grid, holds);
    fill_beyond(grid, -4 * widest);
    bt_ghosts_settle(grid, holds);
}
