#include "core/math/polyline.h"

/* How often a step may be halved. It bounds the work at a corner or a jump in the curve. */
enum { MOST_HALVINGS = 14 };

GArray *bt_polyline_new(void)
{
    return g_array_new(false, false, sizeof(BtXYZ));
}

BtXYZ bt_nearest_on_chord(BtXYZ p, BtXYZ a, BtXYZ b)
{
    const BtXYZ chord = bt_xyz_minus(b, a);
    const double t = bt_xyz_dot(bt_xyz_minus(p, a), chord) / bt_xyz_dot(chord, chord);
    return bt_xyz_along(a, fmin(fmax(t, 0), 1), chord);
}

double bt_distance_to_chord(BtXYZ p, BtXYZ a, BtXYZ b)
{
    return bt_xyz_distance(p, bt_nearest_on_chord(p, a, b));
}

static void follow_step(GArray *points, BtCurveFunc *curve, const void *data, double from,
                        double to, double tolerance)
{
    /* A stack of the points still to be reached, the nearest on top. */
    double t[MOST_HALVINGS + 1] = {to};
    BtXYZ pending[MOST_HALVINGS + 1] = {curve(to, data)};
    const double shortest = ldexp(fabs(to - from), -MOST_HALVINGS);
    for (size_t n = 1; n > 0;) {
        const BtXYZ last = g_array_index(points, BtXYZ, points->len - 1), next = pending[n - 1];
        if (n <= MOST_HALVINGS && fabs(t[n - 1] - from) > shortest &&
            bt_xyz_distance(last, next) > 2 * tolerance) {
            t[n] = (from + t[n - 1]) / 2;
            pending[n] = curve(t[n], data);
            if (bt_distance_to_chord(pending[n], last, next) > tolerance) {
                n++;
                continue;
            }
        }
        g_array_append_val(points, next);
        from = t[--n];
    }
}

void bt_polyline_follow(GArray *points, BtCurveFunc *curve, const void *data, double from,
                        double to, size_t parts, double tolerance)
{
    const double step = (to - from) / (double)parts;
    for (size_t k = 0; k < parts; k++)
        follow_step(points, curve, data, from + step * (double)k,
                    k + 1 == parts ? to : from + step * (double)(k + 1), tolerance);
}

size_t bt_polyline_simplify(BtXYZ *points, size_t n, double tolerance)
{
    if (n < 3)
        return n;
    g_autofree bool *kept = g_new0(bool, n);
    kept[n - 1] = true;
    size_t n_kept = 1;
    for (size_t first = 0; first + 1 < n;) {
        size_t last = first + 1, furthest = first;
        double most = tolerance;
        while (!kept[last])
            last++;
        for (size_t k = first + 1; k < last; k++) {
            const double off = bt_distance_to_chord(points[k], points[first], points[last]);
            if (off > most) {
                most = off;
                furthest = k;
            }
        }
        kept[furthest] = true;
        if (furthest == first) {
            points[n_kept++] = points[last];
            first = last;
        }
    }
    return n_kept;
}

size_t bt_polyline_place(const BtXYZ *points, size_t n, BtXYZ p)
{
    size_t best = 1;
    double least = INFINITY, least_detour = INFINITY;
    for (size_t k = 1; k < n; k++) {
        const BtXYZ a = points[k - 1], b = points[k];
        const double distance = bt_xyz_distance(p, bt_nearest_on_chord(p, a, b));
        /* Outside a corner, both of its chords are equally near. */
        const double detour = bt_xyz_distance(a, p) + bt_xyz_distance(p, b) - bt_xyz_distance(a, b);
        const bool tie = fabs(distance - least) <= 1e-9 * distance;
        if (tie ? detour < least_detour : distance < least) {
            best = k;
            least = distance;
            least_detour = detour;
        }
    }
    const BtXYZ a = points[best - 1], b = points[best], along = bt_xyz_minus(b, a);
    if (best == 1 && bt_xyz_dot(bt_xyz_minus(p, a), along) < 0)
        return 0;
    return best + 1 == n && bt_xyz_dot(bt_xyz_minus(p, b), along) > 0 ? n : best;
}
