#include "core/loft/stretch.h"

#include "core/math/moments.h"
#include "core/math/poly.h"

#include <math.h>

enum { TANGENT_HALVINGS = 12, HOLDING_PASSES = 8 };

bool bt_spline_slopes(const double *u, const double *v, size_t n, BtEnds ends, double *slopes,
                      GError **error)
{
    double *moments = slopes;
    if (!bt_spline_moments(u, v, n, ends, moments, error))
        return false;
    double last = 0;
    for (size_t k = 0; k + 1 < n; k++) {
        const double h = u[k + 1] - u[k], secant = (v[k + 1] - v[k]) / h;
        last = secant + h * (moments[k] + 2 * moments[k + 1]) / 6;
        slopes[k] = secant - h * (2 * moments[k] + moments[k + 1]) / 6;
    }
    /* Exactly as asked, so that a flat stays exact. */
    slopes[0] = ends.start.kind == BT_END_SLOPE ? ends.start.value : slopes[0];
    slopes[n - 1] = ends.end.kind == BT_END_SLOPE ? ends.end.value : last;
    return true;
}

double bt_parabola(const double *u3, const double *v3, double u)
{
    const double d0 = (v3[1] - v3[0]) / (u3[1] - u3[0]), d1 = (v3[2] - v3[1]) / (u3[2] - u3[1]);
    return v3[0] + (u - u3[0]) * (d0 + (u - u3[1]) * (d1 - d0) / (u3[2] - u3[0]));
}

static double secant(const BtStretch *s, size_t k)
{
    return (s->v[k + 1] - s->v[k]) / (s->u[k + 1] - s->u[k]);
}

/* A cubic that ends level passes its end value if it starts at over three times its secant. */
static bool bulges(const BtStretch *s, const double *slopes, size_t side)
{
    const double d = secant(s, side ? s->n - 2 : 0), m = slopes[side ? s->n - 2 : 1];
    return s->meets_flat[side] && d != 0 && m / d > 3;
}

static bool find_tangent_points(BtStretch *s, double *slopes, GError **error)
{
    const size_t end[2] = {0, s->n - 1}, inner[2] = {1, s->n - 2};
    if (!bt_spline_slopes(s->u, s->v, s->n, s->ends, slopes, error))
        return false;
    for (size_t side = 0; side < 2 && s->n > 2; side++) {
        if (!bulges(s, slopes, side))
            continue;
        double far = s->u[end[side]];
        double near = s->u[inner[side]] + (far - s->u[inner[side]]) / 1000;
        for (int step = 0; step <= TANGENT_HALVINGS; step++) {
            s->u[end[side]] = step < TANGENT_HALVINGS ? (near + far) / 2 : near;
            if (!bt_spline_slopes(s->u, s->v, s->n, s->ends, slopes, error))
                return false;
            *(bulges(s, slopes, side) ? &far : &near) = s->u[end[side]];
        }
    }
    return true;
}

/* The second derivative that the offsets show at an inner point. */
static double bend(const BtStretch *s, size_t k)
{
    return 2 * (secant(s, k) - secant(s, k - 1)) / (s->u[k + 1] - s->u[k - 1]);
}

/* How far the span may pass its offsets: as far as the gentler bend on either side would carry
 * it, with some to spare, and not at all if the two bend opposite ways. */
static double room(const BtStretch *s, size_t k)
{
    const size_t last = s->n - 2;
    const double a = bend(s, k > 0 ? k : MIN(2, last)), h = s->u[k + 1] - s->u[k];
    const double b = bend(s, k < last ? k + 1 : MAX(1, last - 1));
    return s->slack + (a * b > 0 ? MIN(fabs(a), fabs(b)) * h * h / 4 : 0);
}

static bool swings(const BtStretch *s, const double *slopes, size_t k)
{
    const double h = s->u[k + 1] - s->u[k], d = secant(s, k);
    if (slopes[k] * d >= 0 && slopes[k + 1] * d >= 0 && fabs(slopes[k]) <= 3 * fabs(d) &&
        fabs(slopes[k + 1]) <= 3 * fabs(d))
        return false;
    const BtPoly p = bt_poly_cubic(s->v[k], h * slopes[k], s->v[k + 1], h * slopes[k + 1]);
    const double allowed = room(s, k);
    double highest = s->v[k], lowest = s->v[k], rise = 0, fall = 0;
    for (int step = 1; step <= 12; step++) {
        const double v = bt_poly_value(&p, step / 12.0);
        highest = MAX(highest, v);
        lowest = MIN(lowest, v);
        rise = MAX(rise, v - lowest);
        fall = MAX(fall, highest - v);
    }
    /* The bend of the garboard above would carry a thin keel in through the centreline, and that of
     * a counter would carry the ghosts below it out. */
    const double thinner = MIN(s->v[k], s->v[k + 1]), nearer = MAX(s->v[k], s->v[k + 1]);
    const bool crosses =
        (thinner > 0 && lowest < thinner / 2) || (nearer < 0 && highest > nearer / 2);
    return MIN(rise, fall) > allowed || (s->section && crosses);
}

/* Solves again between the points whose slopes are held. */
static bool solve_between(const BtStretch *s, const bool *held, double *slopes, GError **error)
{
    for (size_t first = 0, k = 1; k < s->n; k++) {
        if (!held[k] && k + 1 < s->n)
            continue;
        const BtEnds ends = {held[first] ? (BtEnd){BT_END_SLOPE, slopes[first]} : s->ends.start,
                             held[k] ? (BtEnd){BT_END_SLOPE, slopes[k]} : s->ends.end};
        if (!bt_spline_slopes(s->u + first, s->v + first, k - first + 1, ends, slopes + first,
                              error))
            return false;
        first = k;
    }
    return true;
}

/* A slope between those of the chords on either side, and nearer the gentler (Brodlie, 1980). */
static double moderate_slope(const BtStretch *s, size_t k)
{
    const double before = secant(s, k - 1), after = secant(s, k);
    const double share = (1 + (s->u[k + 1] - s->u[k]) / (s->u[k + 1] - s->u[k - 1])) / 3;
    return before * after > 0 ? before * after / (share * after + (1 - share) * before) : 0;
}

/* Whether the offsets all bend one way round an inner point, and the spline still turns past the
 * chord to its neighbour there. */
static bool rings(const BtStretch *s, const double *slopes, size_t k)
{
    const double sign = bend(s, k) > 0 ? 1 : -1;
    const double early = sign * (secant(s, k - 1) - slopes[k]) * (s->u[k] - s->u[k - 1]);
    const double late = sign * (slopes[k] - secant(s, k)) * (s->u[k + 1] - s->u[k]);
    return (early > 8 * s->slack && (k == 1 || sign * bend(s, k - 1) >= 0)) ||
           (late > 8 * s->slack && (k + 2 == s->n || sign * bend(s, k + 1) >= 0));
}

/* Whether it arrives at an inner point so steeply that it must bend the wrong way at the point
 * before (side 0) or after, where the offsets show no such thing. */
static bool sags(const BtStretch *s, const double *slopes, size_t k, size_t side)
{
    if (side ? k + 3 > s->n : k < 2)
        return false;
    const size_t span = side ? k : k - 1, other = side ? k + 1 : k - 1;
    const size_t beyond = side ? MIN(k + 2, s->n - 2) : MAX(k - 2, 1);
    const double sign = bend(s, k) > 0 ? 1 : -1, h = s->u[span + 1] - s->u[span];
    const double wrong =
        (side ? -sign : sign) * (slopes[k] + 2 * slopes[other] - 3 * secant(s, span));
    return wrong * h > 40 * s->slack && sign * bend(s, other) > 0 && sign * bend(s, beyond) >= 0;
}

/* An extrapolated end that curls against the bend of the offsets is left straight instead. */
static bool uncurl(BtStretch *s, const double *slopes, size_t side)
{
    BtEnd *end = side ? &s->ends.end : &s->ends.start;
    const size_t k = side ? s->n - 2 : 1, span = side ? k : 0;
    const double sign = (bend(s, k) > 0) == side ? -1 : 1, h = s->u[span + 1] - s->u[span];
    const double wrong = sign * (slopes[k] + 2 * slopes[side ? k + 1 : 0] - 3 * secant(s, span));
    if (!s->may_straighten[side] || end->kind != BT_END_AUTO || s->n < 4 ||
        wrong * h <= 40 * s->slack || bend(s, k) * bend(s, side ? k - 1 : 2) <= 0)
        return false;
    end->kind = BT_END_NATURAL;
    return true;
}

/* There a line bends as its ending needs. To hold some lines and not others would put steps in the
 * buttocks. */
static bool beside_ghost(const BtStretch *s, size_t k)
{
    return s->has_ghosts && MIN(s->v[k - 1], s->v[k + 1]) < 0;
}

/* Holds the span's slopes to where a cubic is monotone (Fritsch and Carlson, 1980). */
static bool hold(const BtStretch *s, size_t span, double *slopes, bool *held)
{
    const double d = secant(s, span), low = MIN(0, 3 * d), high = MAX(0, 3 * d);
    bool changed = false;
    for (size_t k = span; k <= span + 1; k++)
        if (slopes[k] < low || slopes[k] > high) {
            slopes[k] = CLAMP(slopes[k], low, high);
            held[k] = changed = true;
        }
    return changed;
}

bool bt_stretch_slopes(BtStretch *stretch, double *slopes, GError **error)
{
    if (!find_tangent_points(stretch, slopes, error))
        return false;
    const size_t n = stretch->n;
    if (n < 3 || isinf(stretch->slack))
        return true;
    g_autofree bool *held = g_new0(bool, n);
    for (int pass = 0; pass < HOLDING_PASSES; pass++) {
        bool changed = false;
        /* Beside a chosen end the line does as it was told. */
        const size_t first = stretch->chosen[0] ? 2 : 0, spared = stretch->chosen[1] ? 3 : 1;
        for (size_t k = MAX(first, 1); k + spared < n; k++)
            if (!held[k] && !beside_ghost(stretch, k) &&
                (rings(stretch, slopes, k) || sags(stretch, slopes, k, 0) ||
                 sags(stretch, slopes, k, 1))) {
                slopes[k] = moderate_slope(stretch, k);
                held[k] = changed = true;
            }
        for (size_t k = changed ? n : first; k + spared < n; k++)
            if (swings(stretch, slopes, k))
                changed |= hold(stretch, k, slopes, held);
        for (size_t side = 0; side < 2 && !changed; side++)
            changed = uncurl(stretch, slopes, side);
        if (!changed)
            break;
        if (!solve_between(stretch, held, slopes, error))
            return false;
    }
    return true;
}
