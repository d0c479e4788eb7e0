#include "core/loft/cross-fair.h"

#include "core/loft/stretch.h"
#include "core/math/poly.h"

#include <math.h>

/* Stations consulted on each side. */
enum { REACH = 4 };

/* As shares of a span's height: the most that its middle is doubted, the least that is worth a
 * look, and the doubt of one that starts from a ghost. */
static const double MOST_DOUBT = 0.1, LEAST_DOUBT = 0.008, GHOST_DOUBT = 0.06;

/* How far a buttock may stray from a parabola within the reach, as a share of its rise there. */
static const double STRAY = 0.02;

typedef struct {
    const BtNet *net;
    const BtRib *ribs;
    const GPtrArray *sections;
    bool in_root;
} Body;

/* A buttock's crossing of a station. */
typedef struct {
    double x, z, doubt;
} Spot;

static double breadth(const Body *body, size_t i, double u)
{
    const double fraction = u / body->ribs[i].height;
    return bt_pieces_value(body->sections->pdata[i], body->in_root ? sqrt(fraction) : fraction);
}

/* The likely error in height of the middle of a span that widens upwards. */
static double span_doubt(const Body *body, size_t i, size_t k)
{
    const GArray *knots = body->ribs[i].knots;
    const BtKnot *a = bt_knot(knots, k), *b = a + 1;
    const double h = b->u - a->u, middle = a->u + h / 2, own = breadth(body, i, middle);
    double gap = INFINITY;
    for (size_t first = k > 0 ? k - 1 : 0; first <= k && first + 2 < knots->len; first++) {
        const BtKnot *p = bt_knot(knots, first);
        const double u[3] = {p[0].u, p[1].u, p[2].u}, v[3] = {p[0].v, p[1].v, p[2].v};
        const double roots[3] = {sqrt(u[0]), sqrt(u[1]), sqrt(u[2])};
        gap = fmin(gap, fabs(bt_parabola(u, v, middle) - own));
        gap = body->in_root ? fmin(gap, fabs(bt_parabola(roots, v, sqrt(middle)) - own)) : gap;
    }
    if ((a->flags | b->flags) & BT_KNOT_CORNER)
        return 0;
    return h * CLAMP(2 * gap / (b->v - a->v), a->v < 0 ? GHOST_DOUBT : 0, MOST_DOUBT);
}

static Spot spot_in(const Body *body, size_t i, size_t k, double y)
{
    const BtKnot *a = bt_knot(body->ribs[i].knots, k), *b = a + 1;
    double u[2] = {a->u, b->u}, v[2] = {a->v, b->v};
    for (int step = 0; step < 4; step++) {
        const double middle = (u[0] + u[1]) / 2, there = breadth(body, i, middle);
        u[there > y] = middle;
        v[there > y] = there;
    }
    const double t = (y - a->v) / (b->v - a->v);
    return (Spot){body->net->x[i], u[0] + (u[1] - u[0]) * (y - v[0]) / (v[1] - v[0]),
                  span_doubt(body, i, k) * 4 * t * (1 - t)};
}

/* The crossing within `reach` of height z. A buttock that plunges is of no use here. */
static bool find_spot(const Body *body, size_t i, double y, double z, double reach, Spot *spot)
{
    const GArray *knots = body->ribs[i].knots;
    for (size_t k = 0; k + 1 < knots->len; k++) {
        const BtKnot *a = bt_knot(knots, k), *b = a + 1;
        if (a->v <= y && b->v > y && a->u < z + reach && b->u > z - reach) {
            *spot = spot_in(body, i, k, y);
            return fabs(spot->z - z) < reach;
        }
    }
    return false;
}

static double minor(const double *m, size_t a, size_t b, size_t c, size_t d)
{
    return m[a] * m[b] - m[c] * m[d];
}

/* What a parabola through the others says of the height at spots[0]. */
static Spot predict(const Spot *spots, size_t n, double floor)
{
    double far = 0, low = INFINITY, high = -INFINITY, m[5] = {0}, r[3] = {0}, squares = 0;
    for (size_t k = 0; k < n; k++) {
        far = fmax(far, fabs(spots[k].x - spots[0].x));
        low = MIN(low, spots[k].z);
        high = MAX(high, spots[k].z);
    }
    for (size_t k = 1; k < n; k++) {
        const double u = (spots[k].x - spots[0].x) / far, rise = spots[k].z - spots[0].z;
        const double stray = floor + STRAY * (high - low) * fabs(u) * (1 + 3 * u * u);
        double term = 1 / (spots[k].doubt * spots[k].doubt + stray * stray);
        squares += term * rise * rise;
        for (size_t power = 0; power < 5; power++, term *= u) {
            m[power] += term;
            r[MIN(power, 2)] += power < 3 ? term * rise : 0;
        }
    }
    const double inverse[3][3] = {
        {minor(m, 2, 4, 3, 3), minor(m, 2, 3, 1, 4), minor(m, 1, 3, 2, 2)},
        {minor(m, 2, 3, 1, 4), minor(m, 0, 4, 2, 2), minor(m, 1, 2, 0, 3)},
        {minor(m, 1, 3, 2, 2), minor(m, 1, 2, 0, 3), minor(m, 0, 2, 1, 1)}};
    const double determinant = m[0] * inverse[0][0] + m[1] * inverse[0][1] + m[2] * inverse[0][2];
    double c[3];
    for (size_t k = 0; k < 3; k++) {
        c[k] = (inverse[k][0] * r[0] + inverse[k][1] * r[1] + inverse[k][2] * r[2]) / determinant;
        squares -= c[k] * r[k];
    }
    /* A poor fit is trusted the less. */
    const double scatter = fmax(1, squares / (double)MAX(n - 4, 1));
    return (Spot){spots[0].x, spots[0].z + c[0], sqrt(scatter * inverse[0][0] / determinant)};
}

static void fair_span(const Body *body, size_t i, size_t k, GArray *extra)
{
    const BtKnot *a = bt_knot(body->ribs[i].knots, k), *b = a + 1;
    const double h = b->u - a->u, y = (a->v + b->v) / 2;
    if (a->v < 0 || b->v - a->v < h || span_doubt(body, i, k) < LEAST_DOUBT * h)
        return;
    Spot spots[2 * REACH + 1] = {spot_in(body, i, k, y)};
    size_t n = 1;
    for (int side = 0; side < 2; side++)
        for (size_t step = 1, last = 0; step <= REACH; step++, last = n++) {
            const size_t other = side ? i + step : i - step;
            if (other >= body->net->n ||
                !find_spot(body, other, y, spots[last].z, 1.3 * h, &spots[n]))
                break;
        }
    if (n < 4)
        return;
    const Spot own = spots[0], said = predict(spots, n, 1e-3 * h);
    const double trust = own.doubt * own.doubt / (own.doubt * own.doubt + said.doubt * said.doubt);
    const double room = 0.3 * MIN(own.z - a->u, b->u - own.z), move = trust * (said.z - own.z);
    if (fabs(move) > 2e-3 * h && room > 0.03 * h)
        bt_knots_add(extra, (BtKnot){own.z + CLAMP(move, -room, room), y, BT_KNOT_SMOOTH});
}

GPtrArray *bt_cross_fair(const BtNet *net, const BtRib *ribs, const GPtrArray *sections,
                         bool in_root)
{
    const Body body = {net, ribs, sections, in_root};
    GPtrArray *extra = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (size_t i = 0; i < net->n; i++) {
        g_ptr_array_add(extra, g_array_new(false, false, sizeof(BtKnot)));
        const bool chosen = net->stations[i] && !bt_ends_are_auto(net->stations[i]->ends);
        /* Round the bilge of a flat bottom, a buttock bends too fast to be a guide. */
        for (size_t k = bt_knot(ribs[i].knots, 0)->v > 0 ? 3 : 0;
             !chosen && k + 1 < ribs[i].knots->len; k++)
            fair_span(&body, i, k, extra->pdata[i]);
    }
    return extra;
}
