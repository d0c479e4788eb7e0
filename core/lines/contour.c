/* Marching squares over x and the girth, with each crossing then moved onto the surface. */
#include "core/lines/contour.h"

#include "core/loft/surface-private.h"

#include <math.h>

typedef struct {
    size_t strake;
    double s;
} Girth;

struct BtContours {
    const BtSurface *surface;
    GArray *xs;     /* of double */
    GArray *girths; /* of Girth, from keel to deck; a chine is in it twice */
    BtYZ *points;   /* x by x */
};

GArray *bt_subdivide(const GArray *breaks, size_t n)
{
    const double *at = &g_array_index(breaks, double, 0), whole = at[breaks->len - 1] - at[0];
    GArray *all = g_array_sized_new(false, false, sizeof(double), (guint)n + breaks->len);
    for (size_t k = 0; k + 1 < breaks->len; k++) {
        /* Half by length and half by count, since breaks crowd where there is most to see. */
        const double h = at[k + 1] - at[k], share = (h / whole + 1.0 / (breaks->len - 1)) / 2;
        const size_t parts = (size_t)ceil(share * (double)n);
        for (size_t part = 0; part < parts; part++) {
            const double value = at[k] + h * (double)part / (double)parts;
            g_array_append_val(all, value);
        }
    }
    return g_array_append_val(all, at[breaks->len - 1]);
}

static BtYZ point_at(const BtSlice *slice, Girth girth)
{
    const BtEdges edges = bt_slice_edges(slice, girth.strake);
    return bt_slice_point(slice, girth.strake, edges, MIN(girth.s, edges.end));
}

BtContours *bt_contours_new(const BtSurface *surface, size_t fineness)
{
    BtContours *c = g_new(BtContours, 1);
    g_autoptr(GArray) breaks = bt_surface_breaks(surface);
    *c = (BtContours){surface, bt_subdivide(breaks, fineness),
                      g_array_new(false, false, sizeof(Girth))};
    for (size_t k = 0; k < surface->strakes->len; k++) {
        const BtStrake *strake = surface->strakes->pdata[k];
        g_array_append_vals(g_array_set_size(breaks, 0), strake->rows, (guint)strake->n_rows);
        g_autoptr(GArray) all = bt_subdivide(breaks, 1 + fineness / 4 / surface->strakes->len);
        for (size_t j = 0; j < all->len; j++)
            g_array_append_vals(c->girths, &(Girth){k, g_array_index(all, double, j)}, 1);
    }
    const size_t m = c->girths->len;
    c->points = g_new(BtYZ, c->xs->len * m);
    for (size_t i = 0; i < c->xs->len; i++) {
        g_auto(BtSlice) slice = bt_slice(surface, g_array_index(c->xs, double, i));
        BtEdges edges = {0};
        for (size_t j = 0; j < m; j++) {
            const Girth girth = g_array_index(c->girths, Girth, j);
            edges = girth.s == 0 ? bt_slice_edges(&slice, girth.strake) : edges;
            c->points[i * m + j] =
                bt_slice_point(&slice, girth.strake, edges, MIN(girth.s, edges.end));
        }
    }
    return c;
}

void bt_contours_free(BtContours *contours)
{
    if (!contours)
        return;
    g_array_unref(contours->xs);
    g_array_unref(contours->girths);
    g_free(contours->points);
    g_free(contours);
}

typedef struct {
    const BtContours *c;
    BtYZ normal;
    double distance;
    size_t n, m; /* samples along x and round the girth */
    bool *above; /* by sample */
    bool *seen;  /* by edge: 2 k leads from sample k round the girth, 2 k + 1 forward */
} March;

static double excess(const March *march, BtYZ at)
{
    return march->normal.y * at.y + march->normal.z * at.z - march->distance;
}

static size_t far_end(const March *march, size_t edge)
{
    return edge / 2 + (edge % 2 ? march->m : 1);
}

static bool is_crossed(const March *march, size_t edge)
{
    return march->above[edge / 2] != march->above[far_end(march, edge)];
}

/* Regula falsi, Illinois variant. */
static BtXYZ crossing(const March *march, size_t edge)
{
    const BtContours *c = march->c;
    const size_t ends[2] = {edge / 2, far_end(march, edge)};
    double t[2] = {0, 1}, f[2], x[2];
    Girth girths[2];
    for (size_t k = 0; k < 2; k++) {
        f[k] = excess(march, c->points[ends[k]]);
        x[k] = g_array_index(c->xs, double, ends[k] / march->m);
        girths[k] = g_array_index(c->girths, Girth, ends[k] % march->m);
    }
    BtXYZ found = {x[0], c->points[ends[0]].y, c->points[ends[0]].z};
    for (int step = 0, last = -1; step < 30 && girths[0].strake == girths[1].strake; step++) {
        const double at = (t[0] * f[1] - t[1] * f[0]) / (f[1] - f[0]);
        g_auto(BtSlice) slice = bt_slice(c->surface, x[0] + at * (x[1] - x[0]));
        const BtYZ point = point_at(
            &slice, (Girth){girths[0].strake, girths[0].s + at * (girths[1].s - girths[0].s)});
        const double miss = excess(march, point);
        found = (BtXYZ){slice.along.x, point.y, point.z};
        if (fabs(miss) < 100 * c->surface->hair)
            break;
        const int side = (miss > 0) == (f[1] > 0);
        f[!side] /= side == last ? 2 : 1;
        t[side] = at;
        f[side] = miss;
        last = side;
    }
    return found;
}

/* The edge by which the line leaves a cell, named by its lowest sample; SIZE_MAX if none is left.
 */
static size_t way_out(const March *march, size_t cell, size_t in)
{
    const size_t round[4] = {2 * cell, 2 * (cell + 1) + 1, 2 * (cell + march->m), 2 * cell + 1};
    size_t k = 0;
    while (round[k] != in)
        k++;
    /* At a saddle, turning the same way from opposite sides keeps the two lines apart. */
    for (size_t turn = 1; turn < 4; turn++) {
        const size_t edge = round[(k % 2 ? k + 4 - turn : k + turn) % 4];
        if (is_crossed(march, edge))
            return edge;
    }
    return SIZE_MAX;
}

/* The cell on one side of an edge; SIZE_MAX on the border. */
static size_t cell_beside(const March *march, size_t edge, bool after)
{
    g_assert(march->m > 0);
    const size_t sample = edge / 2, place = edge % 2 ? sample % march->m : sample / march->m;
    if (after)
        return place + 1 < (edge % 2 ? march->m : march->n) ? sample : SIZE_MAX;
    return place > 0 ? sample - (edge % 2 ? 1 : march->m) : SIZE_MAX;
}

void bt_traces_take(GArray *traces, BtTrace like, GArray *points)
{
    if (points->len > 1) {
        like.n = points->len;
        like.points = g_memdup2(points->data, like.n * sizeof(BtXYZ));
        g_array_append_val(traces, like);
    }
    g_array_set_size(points, 0);
}

static void add_point(const March *march, GArray *points, BtXYZ point)
{
    const BtXYZ *last = points->len > 0 ? &g_array_index(points, BtXYZ, points->len - 1) : NULL;
    if (!last || fabs(last->x - point.x) + fabs(last->y - point.y) + fabs(last->z - point.z) >
                     1e4 * march->c->surface->hair)
        g_array_append_val(points, point);
}

static void follow(March *march, size_t edge, BtTrace like, GArray *traces)
{
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(BtXYZ));
    size_t cell = cell_beside(march, edge, cell_beside(march, edge, true) != SIZE_MAX);
    for (bool closed = false; edge != SIZE_MAX;) {
        BtXYZ point = crossing(march, edge);
        if (point.y >= -1e3 * march->c->surface->hair)
            add_point(march, points, (BtXYZ){point.x, MAX(point.y, 0), point.z});
        else
            bt_traces_take(traces, like, points);
        march->seen[edge] = true;
        if (closed || cell == SIZE_MAX)
            break;
        edge = way_out(march, cell, edge);
        if (edge != SIZE_MAX) {
            closed = march->seen[edge];
            cell = cell_beside(march, edge, cell_beside(march, edge, true) != cell);
        }
    }
    bt_traces_take(traces, like, points);
}

void bt_contours_trace(const BtContours *contours, BtYZ normal, double distance, BtTrace like,
                       GArray *traces)
{
    const size_t n = contours->xs->len, m = contours->girths->len;
    g_autofree bool *flags = g_new0(bool, 3 * n * m);
    March march = {contours, normal, distance, n, m, flags, flags + n * m};
    for (size_t k = 0; k < n * m; k++)
        march.above[k] = excess(&march, contours->points[k]) > 0;
    /* Open lines first, from the border, so that each is found in one piece. */
    for (int closed = 0; closed < 2; closed++)
        for (size_t i = 0; i < n; i++) {
            const bool end = i == 0 || i + 1 == n;
            for (size_t j = 0; j < m; j += closed || end || j + 1 == m ? 1 : m - 1) {
                const size_t edge = 2 * (i * m + j);
                if (j + 1 < m && (closed || end) && is_crossed(&march, edge) && !march.seen[edge])
                    follow(&march, edge, like, traces);
                if (i + 1 < n && (j == 0 || j + 1 == m) && is_crossed(&march, edge + 1) &&
                    !march.seen[edge + 1])
                    follow(&march, edge + 1, like, traces);
            }
        }
}
