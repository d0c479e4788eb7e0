#include "core/surface/march.h"

#include "core/surface/surface-private.h"

enum { MOST_STEPS = 60 };

/* As a share of a square of the grid: a step so short that the tangent gives its end to rounding.
 */
static const double SHORT_STEP = 1e-6;

/* Newton's method, falling back on bisection. */
BtSurfacePoint bt_move_to_plane(const BtSurface *surface, const BtPlane *plane,
                                BtLocation *location, const double step[2], double low, double high,
                                bool rising)
{
    const double start[2] = {location->uv[BT_U], location->uv[BT_V]};
    double s = 0;
    for (int k = 0;; k++) {
        BtSurfacePoint p = bt_surface_point(surface, location);
        const double height = bt_plane_height(plane, p.at);
        if (fabs(height) < 0.1 * surface->rounding || high - low < 1e-13 || k == MOST_STEPS)
            return p;
        if ((height < 0) == rising)
            low = s;
        else
            high = s;
        const BtXYZ rate =
            bt_xyz_along(bt_xyz_scaled(p.rate[BT_U], step[BT_U]), step[BT_V], p.rate[BT_V]);
        const double move = -height / bt_xyz_dot(plane->normal, rate);
        s = s + move > low && s + move < high ? s + move : (low + high) / 2;
        for (BtDirection d = BT_U; d <= BT_V; d++)
            location->uv[d] = start[d] + s * step[d];
        if (fabs(move) < SHORT_STEP) {
            p.at = bt_xyz_along(p.at, move, rate);
            return p;
        }
    }
}

/* The corners of a square of the grid, anticlockwise in u and v. Side k runs from corner k to the
 * next, and a cut comes in where that is from below the plane to above it. */
static const size_t CORNERS[5][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};

typedef struct {
    size_t i[2];
    unsigned side;
} Entry;

typedef struct {
    const BtSurface *surface;
    const BtPlane *plane;
    size_t body;
    const BtSampleGrid *grid;
    double threshold;   /* a point is above the plane if its height is greater */
    size_t first, last; /* the columns between which the plane may pass */
    guint8 *above;      /* by point of those columns */
    guint8 *entered;    /* by square, as its first corner: a bit for each side */
} March;

static size_t index_of(const March *m, size_t i, size_t j)
{
    return (i - m->first) * m->grid->n[BT_V] + j;
}

static bool is_above(const March *m, const size_t square[2], unsigned corner)
{
    return m->above[index_of(m, square[0] + CORNERS[corner][0], square[1] + CORNERS[corner][1])];
}

static bool comes_in(const March *m, Entry e)
{
    return !is_above(m, e.i, e.side) && is_above(m, e.i, e.side + 1);
}

/* The side by which the cut leaves. At a saddle, always turning one way keeps two cuts apart. */
static unsigned way_out(const March *m, Entry e)
{
    unsigned side = (e.side + 1) % 4;
    while (is_above(m, e.i, side + 1))
        side = (side + 1) % 4;
    return side;
}

/* Steps across a side to the next square. False at the border. */
static bool cross(const March *m, Entry *e, unsigned side)
{
    const BtDirection d = side % 2 ? BT_U : BT_V;
    const bool onwards = side == 1 || side == 2;
    const size_t first = d == BT_U ? m->first : 0, last = d == BT_U ? m->last : m->grid->n[d] - 1;
    if (onwards ? e->i[d] + 1 == last : e->i[d] == first)
        return false;
    e->i[d] = onwards ? e->i[d] + 1 : e->i[d] - 1;
    e->side = (side + 2) % 4;
    return true;
}

/* Where the plane crosses a side of a square. */
static BtSurfacePoint crossing(const March *m, const size_t square[2], unsigned side,
                               BtLocation *location)
{
    const BtSampleGrid *grid = m->grid;
    double height[2], uv[2][2];
    for (unsigned k = 0; k < 2; k++) {
        const size_t i = square[0] + CORNERS[side + k][0], j = square[1] + CORNERS[side + k][1];
        height[k] = bt_plane_height(m->plane, grid->points[i * grid->n[BT_V] + j]);
        uv[k][BT_U] = grid->at[BT_U][i];
        uv[k][BT_V] = grid->at[BT_V][j];
    }
    const double share = fmin(fmax(height[0] / (height[0] - height[1]), 0), 1);
    const double step[2] = {uv[1][BT_U] - uv[0][BT_U], uv[1][BT_V] - uv[0][BT_V]};
    *location = (BtLocation){m->body,
                             {grid->cell[BT_U][square[0]], grid->cell[BT_V][square[1]]},
                             {uv[0][BT_U] + share * step[BT_U], uv[0][BT_V] + share * step[BT_V]}};
    return bt_move_to_plane(m->surface, m->plane, location, step, -share, 1 - share,
                            height[1] > height[0]);
}

static void follow(March *m, Entry e, GArray *arcs)
{
    BtArc arc = {.first = true};
    arc.ends[0] = crossing(m, e.i, e.side, &arc.from);
    for (;;) {
        m->entered[index_of(m, e.i[0], e.i[1])] |= (guint8)(1U << e.side);
        const unsigned out = way_out(m, e);
        BtLocation end;
        arc.ends[1] = crossing(m, e.i, out, &end);
        double chord[2], size[2];
        for (BtDirection d = BT_U; d <= BT_V; d++) {
            arc.to[d] = end.uv[d];
            size[d] = m->grid->at[d][e.i[d] + 1] - m->grid->at[d][e.i[d]];
            chord[d] = (end.uv[d] - arc.from.uv[d]) / size[d];
        }
        arc.across[BT_U] = chord[BT_V] * size[BT_U];
        arc.across[BT_V] = -chord[BT_U] * size[BT_V];
        g_array_append_val(arcs, arc);
        if (!cross(m, &e, out) || m->entered[index_of(m, e.i[0], e.i[1])] & 1U << e.side)
            return;
        arc = (BtArc){.from = end, .ends = {arc.ends[1]}};
        arc.from.cell[BT_U] = m->grid->cell[BT_U][e.i[0]];
        arc.from.cell[BT_V] = m->grid->cell[BT_V][e.i[1]];
        const BtDirection across = e.side % 2 ? BT_U : BT_V;
        if (m->grid->knuckle[across][e.i[across] + CORNERS[e.side][across]])
            arc.ends[0] = bt_surface_point(m->surface, &arc.from);
    }
}

static void try_entry(March *m, Entry e, GArray *arcs)
{
    if (comes_in(m, e) && !(m->entered[index_of(m, e.i[0], e.i[1])] & 1U << e.side))
        follow(m, e, arcs);
}

/* 1 if all of a column is above the plane, -1 if none is, and 0 if that takes a closer look. */
static int side_of_column(const March *m, size_t i)
{
    const BtXYZ n = m->plane->normal, low = m->grid->low[i], high = m->grid->high[i];
    const BtXYZ least = {n.x > 0 ? low.x : high.x, n.y > 0 ? low.y : high.y,
                         n.z > 0 ? low.z : high.z};
    const BtXYZ most = {n.x > 0 ? high.x : low.x, n.y > 0 ? high.y : low.y,
                        n.z > 0 ? high.z : low.z};
    return (bt_plane_height(m->plane, least) > m->threshold) -
           (bt_plane_height(m->plane, most) <= m->threshold);
}

/* False if the plane misses the body. */
static bool find_columns(March *m)
{
    m->first = 0;
    m->last = m->grid->n[BT_U] - 1;
    const int aft = side_of_column(m, m->first), fore = side_of_column(m, m->last);
    while (m->first < m->last && aft != 0 && side_of_column(m, m->first + 1) == aft)
        m->first++;
    while (m->first < m->last && fore != 0 && side_of_column(m, m->last - 1) == fore)
        m->last--;
    return m->first < m->last;
}

void bt_march(const BtSurface *surface, size_t body, const BtPlane *plane, GArray *arcs)
{
    const BtSampleGrid *grid = &surface->grids[body];
    /* Points on the plane count as being on the side away from the body's middle. */
    March m = {surface, plane, body, grid,
               copysign(surface->rounding, bt_plane_height(plane, grid->middle))};
    if (!find_columns(&m))
        return;
    const size_t rows = grid->n[BT_V], n = (m.last - m.first + 1) * rows;
    g_autofree guint8 *flags = g_new0(guint8, 2 * n);
    m.above = flags;
    m.entered = flags + n;
    for (size_t k = 0; k < n; k++)
        m.above[k] = bt_plane_height(plane, grid->points[m.first * rows + k]) > m.threshold;
    /* Runs that start at the border come first, so that each is found in one piece. */
    for (size_t i = m.first; i < m.last; i++) {
        try_entry(&m, (Entry){{i, 0}, 0}, arcs);
        try_entry(&m, (Entry){{i, rows - 2}, 2}, arcs);
    }
    for (size_t j = 0; j + 1 < rows; j++) {
        try_entry(&m, (Entry){{m.first, j}, 3}, arcs);
        try_entry(&m, (Entry){{m.last - 1, j}, 1}, arcs);
    }
    for (size_t i = m.first; i < m.last; i++)
        for (size_t j = 1; j + 1 < rows; j++)
            try_entry(&m, (Entry){{i, j}, 0}, arcs);
}
