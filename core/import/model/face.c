#include "core/import/model/face.h"

#include "core/base/error.h"
#include "core/base/list.h"

enum {
    MOST_STEPS = 400,      /* in one direction, besides the knots */
    MOST_LINES = 1500,     /* with them */
    MOST_PROBES = 24,      /* lines on which the bending in one direction is measured */
    MOST_ROW_EDGES = 4000, /* of the boundary, in one row of cells */
};

struct BtFace {
    const BtNurbs *surface;
    GArray *lines[2]; /* of double: the grid's values of u and of v */
    BtXYZ *points;    /* u runs fastest */
};

/* A piece of a loop, going up in v. */
typedef struct {
    BtXYZ from, to;
} Edge;

static double at(const GArray *numbers, size_t k)
{
    return g_array_index(numbers, double, k);
}

static BtXYZ point_along(const BtNurbs *s, size_t direction, double t, double other)
{
    return direction ? bt_nurbs_surface_point(s, other, t) : bt_nurbs_surface_point(s, t, other);
}

/* How far chords across from..to would lie from the surface, through its bending or its twist. */
static double chord_error(const BtNurbs *s, size_t direction, double from, double to)
{
    const double *range = s->along[!direction].range;
    double most = 0;
    BtXYZ last = {0, 0, 0};
    for (int j = 0; j <= MOST_PROBES; j++) {
        BtXYZ p[5];
        for (int k = 0; k < 5; k++)
            p[k] = point_along(s, direction, from + (to - from) * k / 4,
                               range[0] + (range[1] - range[0]) * j / MOST_PROBES);
        for (int k = 1; k < 4; k++)
            most = fmax(most, 2 * bt_xyz_distance(bt_xyz_minus(p[k + 1], p[k]),
                                                  bt_xyz_minus(p[k], p[k - 1])));
        const BtXYZ chord = bt_xyz_minus(p[4], p[0]);
        if (j > 0)
            most = fmax(most, bt_xyz_length(bt_xyz_cross(chord, last)) / bt_xyz_length(chord));
        last = chord;
    }
    return most;
}

static GArray *choose_lines(const BtNurbs *s, size_t direction, double tolerance)
{
    g_autoptr(GArray) all = bt_knots_breaks(&s->along[direction]);
    GArray *lines = g_array_new(false, false, sizeof(double));
    const size_t stride = all->len / (MOST_LINES - MOST_STEPS) + 1;
    g_autofree double *steps = g_new0(double, all->len);
    double total = 0;
    for (size_t i = 0; i + 1 < all->len; i += stride) {
        const double to = at(all, MIN(i + stride, all->len - 1));
        steps[i] = fmin(sqrt(chord_error(s, direction, at(all, i), to) / tolerance), MOST_STEPS);
        total += steps[i];
    }
    for (size_t i = 0; i + 1 < all->len; i += stride) {
        const double from = at(all, i), to = at(all, MIN(i + stride, all->len - 1));
        const int n = (int)fmax(ceil(steps[i] * fmin(MOST_STEPS / total, 1)), 1);
        for (int k = 0; k < n; k++)
            g_array_append_vals(lines, &(double){from + (to - from) * k / n}, 1);
    }
    return g_array_append_val(lines, s->along[direction].range[1]);
}

BtFace *bt_face_new(const BtNurbs *surface, double tolerance)
{
    BtFace *face = g_new0(BtFace, 1);
    face->surface = surface;
    for (size_t d = 0; d < 2; d++)
        face->lines[d] = choose_lines(surface, d, tolerance);
    const size_t n = bt_face_n_points(face), n_u = face->lines[0]->len;
    face->points = g_new0(BtXYZ, n);
    for (size_t k = 0; k < n; k++)
        face->points[k] = bt_nurbs_surface_point(surface, at(face->lines[0], k % n_u),
                                                 at(face->lines[1], k / n_u));
    return face;
}

void bt_face_free(BtFace *face)
{
    if (!face)
        return;
    g_array_unref(face->lines[0]);
    g_array_unref(face->lines[1]);
    g_free(face->points);
    g_free(face);
}

size_t bt_face_n_points(const BtFace *face)
{
    return (size_t)face->lines[0]->len * face->lines[1]->len;
}

/* Gauss-Newton steps from `uv` towards the target, with derivatives by differences. */
static BtXYZ approach(const BtNurbs *s, BtXYZ uv, BtXYZ target)
{
    const double *ru = s->along[0].range, *rv = s->along[1].range;
    for (int step = 0; step < 6; step++) {
        const double du = 1e-6 * (ru[1] - ru[0]) * (2 * uv.x < ru[0] + ru[1] ? 1 : -1),
                     dv = 1e-6 * (rv[1] - rv[0]) * (2 * uv.y < rv[0] + rv[1] ? 1 : -1);
        const BtXYZ p = bt_nurbs_surface_point(s, uv.x, uv.y), miss = bt_xyz_minus(target, p),
                    a = bt_xyz_minus(bt_nurbs_surface_point(s, uv.x + du, uv.y), p),
                    b = bt_xyz_minus(bt_nurbs_surface_point(s, uv.x, uv.y + dv), p);
        const double aa = bt_xyz_dot(a, a), ab = bt_xyz_dot(a, b), bb = bt_xyz_dot(b, b),
                     ma = bt_xyz_dot(miss, a), mb = bt_xyz_dot(miss, b), area = aa * bb - ab * ab;
        const BtXYZ next = {fmin(fmax(uv.x + du * (ma * bb - mb * ab) / area, ru[0]), ru[1]),
                            fmin(fmax(uv.y + dv * (mb * aa - ma * ab) / area, rv[0]), rv[1]), 0};
        if (!(bt_xyz_distance(bt_nurbs_surface_point(s, next.x, next.y), target) <
              bt_xyz_length(miss)))
            break;
        uv = next;
    }
    return uv;
}

void bt_face_project(const BtFace *face, GArray *points)
{
    const size_t n = bt_face_n_points(face), n_u = face->lines[0]->len;
    for (size_t k = 0; k < points->len; k++) {
        BtXYZ *p = bt_point(points, k);
        size_t best = 0;
        double least = INFINITY;
        for (size_t i = 0; i < n; i++) {
            const BtXYZ miss = bt_xyz_minus(face->points[i], *p);
            if (bt_xyz_dot(miss, miss) < least) {
                least = bt_xyz_dot(miss, miss);
                best = i;
            }
        }
        const BtXYZ start = {at(face->lines[0], best % n_u), at(face->lines[1], best / n_u), 0};
        *p = approach(face->surface, start, *p);
    }
}

static double u_at(const Edge *e, double v)
{
    return e->from.x + (e->to.x - e->from.x) * (v - e->from.y) / (e->to.y - e->from.y);
}

/* A new array of the parts of the loops that lie between two values of v. */
static GArray *edges_between(const GPtrArray *loops, double low, double high)
{
    GArray *edges = g_array_new(false, false, sizeof(Edge));
    for (size_t r = 0; r < loops->len; r++) {
        const GArray *loop = loops->pdata[r];
        for (size_t k = 0; k < loop->len; k++) {
            const BtXYZ a = *bt_point(loop, k), b = *bt_point(loop, (k + 1) % loop->len);
            const Edge whole = a.y < b.y ? (Edge){a, b} : (Edge){b, a};
            const double from = MAX(whole.from.y, low), to = MIN(whole.to.y, high);
            if (from < to) {
                const Edge part = {{u_at(&whole, from), from, 0}, {u_at(&whole, to), to, 0}};
                g_array_append_val(edges, part);
            }
        }
    }
    return edges;
}

/* One cell of the grid. Within it the surface is taken as bilinear, so that its facets meet those
 * of its neighbours however the boundary divides it. */
typedef struct {
    double u[2], v[2];
    const BtXYZ *below, *above; /* two corners each */
} Cell;

static BtXYZ between(BtXYZ a, BtXYZ b, double t)
{
    return t >= 1 ? b : bt_xyz_along(a, fmax(t, 0), bt_xyz_minus(b, a));
}

static BtXYZ cell_point(const Cell *c, double u, double v)
{
    const double s = (u - c->u[0]) / (c->u[1] - c->u[0]), t = (v - c->v[0]) / (c->v[1] - c->v[0]);
    return between(between(c->below[0], c->below[1], s), between(c->above[0], c->above[1], s), t);
}

/* Where an edge crosses a band of v. */
typedef struct {
    double middle, low, high; /* u */
} Crossing;

/* Adds the part of the cell between two values of v, within which no edge in it ends. */
static bool add_band(const Cell *c, const GArray *edges, double low, double high, BtCadModel *model,
                     GError **error)
{
    g_autoptr(GArray) crossings = g_array_new(false, false, sizeof(Crossing));
    const double middle = (low + high) / 2;
    for (size_t k = 0; k < edges->len; k++) {
        const Edge *e = &g_array_index(edges, Edge, k);
        if (e->from.y <= middle && middle < e->to.y) {
            const double u = u_at(e, middle);
            const bool inside = u > c->u[0] && u < c->u[1];
            const Crossing crossing = {u, inside ? u_at(e, low) : u, inside ? u_at(e, high) : u};
            g_array_append_val(crossings, crossing);
        }
    }
    g_array_sort(crossings, bt_compare_doubles);
    for (size_t k = 1; k < crossings->len; k += 2) {
        const Crossing *right = &g_array_index(crossings, Crossing, k), *left = right - 1;
        if (right->middle <= c->u[0] || left->middle >= c->u[1])
            continue;
        const BtXYZ p[4] = {cell_point(c, left->low, low), cell_point(c, right->low, low),
                            cell_point(c, right->high, high), cell_point(c, left->high, high)};
        const BtXYZ facets[2][3] = {{p[0], p[1], p[2]}, {p[0], p[2], p[3]}};
        for (size_t f = 0; f < 2; f++)
            for (size_t i = 0; i < 3 && bt_facet_area(facets[f]) != 0; i++)
                if (!bt_cad_model_add_corner(model, facets[f][i], error))
                    return false;
    }
    return true;
}

static bool add_cell(const Cell *c, const GArray *edges, BtCadModel *model, GError **error)
{
    g_autoptr(GArray) levels = g_array_new(false, false, sizeof(double));
    g_array_append_vals(levels, c->v, 2);
    for (size_t k = 0; k < edges->len; k++) {
        const Edge *e = &g_array_index(edges, Edge, k);
        if (MAX(e->from.x, e->to.x) <= c->u[0] || MIN(e->from.x, e->to.x) >= c->u[1])
            continue;
        for (size_t side = 0; side < 2; side++) {
            const double t = e->to.x == e->from.x
                                 ? (double)side
                                 : (c->u[side] - e->from.x) / (e->to.x - e->from.x);
            g_array_append_vals(levels, &(double){between(e->from, e->to, t).y}, 1);
        }
    }
    g_array_sort(levels, bt_compare_doubles);
    for (size_t k = 1; k < levels->len; k++)
        if (at(levels, k) - at(levels, k - 1) > 1e-9 * (c->v[1] - c->v[0]) &&
            !add_band(c, edges, at(levels, k - 1), at(levels, k), model, error))
            return false;
    return true;
}

bool bt_face_add_facets(const BtFace *face, const GPtrArray *loops, BtCadModel *model,
                        GError **error)
{
    const GArray *u = face->lines[0], *v = face->lines[1];
    for (size_t j = 0; j + 1 < v->len; j++) {
        g_autoptr(GArray) edges = edges_between(loops, at(v, j), at(v, j + 1));
        if (edges->len > MOST_ROW_EDGES)
            return bt_fail(error, BT_ERROR_FORMAT, "its boundary has too many points");
        for (size_t i = 0; i + 1 < u->len; i++) {
            const BtXYZ *below = face->points + j * u->len + i;
            const Cell cell = {
                {at(u, i), at(u, i + 1)}, {at(v, j), at(v, j + 1)}, below, below + u->len};
            if (!add_cell(&cell, edges, model, error))
                return false;
        }
    }
    return true;
}
