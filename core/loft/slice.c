#include "core/loft/strakes.h"

#include <math.h>

/* In s: the furthest that a course's pull is felt, and the share of the room there is at which
 * it starts to yield to an edge or to another line. */
static const double PULL_REACH = 0.4, PULL_YIELDS = 0.1;

static double ease(double t)
{
    t = CLAMP(t, 0, 1);
    return t * t * (3 - 2 * t);
}

static double s_at(const BtStrake *strake, BtEdges edges, double z)
{
    double fraction = (z - edges.low) / (edges.high - edges.low);
    fraction = CLAMP(fraction, 0, 1);
    return strake->in_root ? sqrt(fraction) : fraction;
}

BtEdges bt_slice_edges(const BtSlice *slice, size_t strake)
{
    const BtStrakes *surface = slice->surface;
    BtEdges edges = {bt_pieces_value(surface->guides->pdata[strake], slice->along.x),
                     bt_pieces_value(surface->guides->pdata[strake + 1], slice->along.x), 1};
    if (surface->top)
        edges.end = s_at(surface->strakes->pdata[strake], edges,
                         bt_pieces_value(surface->top, slice->along.x));
    return edges;
}

static void add_bump(BtSlice *slice, const BtCourse *course)
{
    const double x = slice->along.x, end = CLAMP(x, course->from, course->to);
    const double strength = x == end ? 1 : ease(1 - fabs(x - end) / course->lead[x > end]);
    BtYZ at = {0, 0};
    for (BtAxis axis = BT_AXIS_Y; axis <= BT_AXIS_Z; axis++)
        at = bt_yz_with(at, axis,
                        bt_pieces_value(course->track[axis], end) +
                            (x - end) * bt_pieces_slope(course->track[axis], end, x < end));
    for (size_t k = 0; strength > 0 && k < slice->surface->strakes->len; k++) {
        const BtStrake *strake = slice->surface->strakes->pdata[k];
        const BtEdges edges = bt_slice_edges(slice, k);
        if (at.z <= edges.low || at.z >= edges.high)
            continue;
        const double s = s_at(strake, edges, at.z);
        BtBump bump = {k,
                       {MAX(0, s - PULL_REACH), s, MIN(1, s + PULL_REACH)},
                       strength * (at.y - bt_strake_value(strake, &slice->along, s))};
        for (size_t j = 0; slice->surface->on_waterlines && j < strake->n_rows; j++) {
            const double row = strake->rows[j];
            bump.s[0] = row <= s ? MAX(bump.s[0], row) : bump.s[0];
            bump.s[2] = row >= s ? MIN(bump.s[2], row) : bump.s[2];
        }
        slice->bumps[slice->n_bumps++] = bump;
        return;
    }
}

/* No bump may move the line that another holds. */
static void keep_apart(BtSlice *slice)
{
    for (BtBump *a = slice->bumps; a < slice->bumps + slice->n_bumps; a++) {
        for (const BtBump *b = slice->bumps; b < slice->bumps + slice->n_bumps; b++)
            if (a != b && a->strake == b->strake) {
                a->s[0] = b->s[1] <= a->s[1] ? MAX(a->s[0], b->s[1]) : a->s[0];
                a->s[2] = b->s[1] >= a->s[1] ? MIN(a->s[2], b->s[1]) : a->s[2];
            }
        const double room = MIN(a->s[1] - a->s[0], a->s[2] - a->s[1]);
        a->size *= room > 0 ? ease(room / (PULL_YIELDS * (a->s[2] - a->s[0]))) : 0;
    }
}

BtSlice bt_slice(const BtStrakes *surface, double x)
{
    x = CLAMP(x, surface->x[0], surface->x[surface->n - 1]);
    BtSlice slice = {surface, bt_along(surface->x, surface->n, x)};
    if (surface->n_pulls == 0)
        return slice;
    slice.bumps = g_new(BtBump, surface->n_pulls);
    for (size_t k = 0; k < surface->courses->len; k++)
        if (g_array_index(surface->courses, BtCourse, k).pulls)
            add_bump(&slice, &g_array_index(surface->courses, BtCourse, k));
    keep_apart(&slice);
    return slice;
}

void bt_slice_clear(BtSlice *slice)
{
    g_free(slice->bumps);
}

BtPiece bt_bump_flank(const BtBump *bump, bool upper)
{
    return (BtPiece){bump->s[upper], bump->s[upper + 1],
                     bt_poly_quintic(upper ? bump->size : 0, 0, upper ? 0 : bump->size, 0)};
}

BtYZ bt_slice_point(const BtSlice *slice, size_t strake, BtEdges edges, double s)
{
    const BtStrake *own = slice->surface->strakes->pdata[strake];
    double y = bt_strake_value(own, &slice->along, s);
    for (const BtBump *bump = slice->bumps; bump && bump < slice->bumps + slice->n_bumps; bump++)
        if (bump->strake == strake && bump->size != 0 && s > bump->s[0] && s < bump->s[2]) {
            const BtPiece flank = bt_bump_flank(bump, s > bump->s[1]);
            y += bt_poly_value(&flank.poly, (s - flank.from) / (flank.to - flank.from));
        }
    const double fraction = own->in_root ? s * s : s;
    return (BtYZ){MIN(y, slice->surface->flat_of_side),
                  fraction == 1 ? edges.high : edges.low + fraction * (edges.high - edges.low)};
}

double bt_slice_half_breadth(const BtSlice *slice, double z)
{
    const double hair = slice->surface->hair;
    double widest = -1;
    for (size_t k = 0; k < slice->surface->strakes->len; k++) {
        const BtStrake *strake = slice->surface->strakes->pdata[k];
        const BtEdges edges = bt_slice_edges(slice, k);
        if (z < MIN(edges.low, edges.high) - hair || z > MAX(edges.low, edges.high) + hair)
            continue;
        const bool level = fabs(edges.high - edges.low) <= hair;
        const double s = level ? 1 : fabs(z - edges.low) <= hair ? 0 : s_at(strake, edges, z);
        if (s > edges.end + 1e-10)
            continue;
        const double y = bt_slice_point(slice, k, edges, s).y;
        widest = MAX(widest, level ? fmax(y, bt_slice_point(slice, k, edges, 0).y) : y);
    }
    return widest > hair ? widest : MIN(widest, 0);
}
