/* A ruling joins two points whose tangents lie in one plane with it. There may be no such partner
 * for a point, or several, and rulings must not cross. So dynamic programming finds the order of
 * pairs, from end to end, with the least squared twist. */
#include "core/math/rulings.h"

#include "core/math/spline.h"

/* Points on each curve. The error across the surface falls as the square of their spacing. */
enum { N = 240 };

/* The rulings on each side whose slants are averaged, so that the surface has no creases. */
enum { AVERAGED = 24 };

/* Rulings slant out through the ends of a panel, so each curve runs on by this share of its length,
 * or by this many times the panel's width there if that is less. */
static const double RUN_ON = 0.4, RUN_ON_WIDTHS = 4;

/* On a flat part no pairing has any twist. This small cost on a ruling's slant breaks the tie. It
 * grows quickly, since rulings that run nearly along the edges would magnify every wave in them. */
static const double SLANT_COST = 5e-5;

struct BtRulings {
    BtSpline *splines[2][2]; /* by curve: y(x) and z(x) */
    double ranges[2][2];     /* by curve: its first and last x */
    BtXYZ points[2][N], tangents[2][N];
    guint8 pairs[2 * N - 1][2]; /* of indices into the points, from aft */
};
G_STATIC_ASSERT(N <= G_MAXUINT8);

static BtXYZ on_curve(const BtRulings *r, size_t edge, double x)
{
    return (BtXYZ){x, bt_spline_value(r->splines[edge][0], x),
                   bt_spline_value(r->splines[edge][1], x)};
}

/* Beyond its ends, a curve runs on as a parabola. */
static BtXYZ on_edge(const BtRulings *r, size_t edge, double x)
{
    const double *range = r->ranges[edge];
    const double end = CLAMP(x, range[0], range[1]);
    const BtXYZ a = on_curve(r, edge, end);
    if (end == x)
        return a;
    const double step = copysign((range[1] - range[0]) / 16, x - end), t = (x - end) / step;
    const BtXYZ b = on_curve(r, edge, end - step), c = on_curve(r, edge, end - 2 * step);
    const BtXYZ rise = bt_xyz_minus(a, b);
    return bt_xyz_along(bt_xyz_along(a, t, rise), t * (t + 1) / 2,
                        bt_xyz_minus(rise, bt_xyz_minus(b, c)));
}

static void sample_edges(BtRulings *r)
{
    double range[2], widths[2];
    bt_rulings_range(r, range);
    for (size_t end = 0; end < 2; end++)
        widths[end] = MIN(RUN_ON * (range[1] - range[0]),
                          RUN_ON_WIDTHS * bt_xyz_distance(on_curve(r, 0, range[end]),
                                                          on_curve(r, 1, range[end])));
    for (size_t edge = 0; edge < 2; edge++) {
        const double from = MIN(r->ranges[edge][0], range[0] - widths[0]),
                     to = MAX(r->ranges[edge][1], range[1] + widths[1]);
        for (size_t k = 0; k < N; k++)
            r->points[edge][k] = on_edge(r, edge, from + (to - from) * (double)k / (N - 1));
        for (size_t k = 0; k < N; k++)
            r->tangents[edge][k] =
                bt_xyz_minus(r->points[edge][MIN(k + 1, N - 1)], r->points[edge][k - (k > 0)]);
    }
}

/* The square of the sine of the twist; 0 where the edges meet. */
static double squared_twist(const BtRulings *r, size_t i, size_t j)
{
    const BtXYZ ruling = bt_xyz_minus(r->points[1][j], r->points[0][i]);
    const BtXYZ a = bt_xyz_cross(r->tangents[0][i], ruling),
                b = bt_xyz_cross(r->tangents[1][j], ruling);
    const double sizes = bt_xyz_dot(a, a) * bt_xyz_dot(b, b), along = bt_xyz_dot(a, b);
    if (!(sizes > 0))
        return 0;
    return along > 0 ? MAX(1 - along * along / sizes, 0) : 1;
}

static void find_pairs(BtRulings *r)
{
    g_autofree double *costs = g_new(double, (size_t)N *N);
    for (size_t i = 0; i < N; i++)
        for (size_t j = 0; j < N; j++) {
            const BtXYZ ruling = bt_xyz_minus(r->points[1][j], r->points[0][i]);
            const double slant =
                ruling.x * ruling.x /
                (ruling.y * ruling.y + ruling.z * ruling.z + 1e-3 * ruling.x * ruling.x + 1e-300);
            const double before = MIN(i > 0 ? costs[(i - 1) * N + j] : INFINITY,
                                      j > 0 ? costs[i * N + j - 1] : INFINITY);
            costs[i * N + j] = (i + j > 0 ? before : 0) + squared_twist(r, i, j) +
                               SLANT_COST * slant * (1 + slant / 2);
        }
    for (size_t k = 2 * N - 1, i = N - 1, j = N - 1; k-- > 0;) {
        r->pairs[k][0] = (guint8)i;
        r->pairs[k][1] = (guint8)j;
        if (i > 0 && (j == 0 || costs[(i - 1) * N + j] <= costs[i * N + j - 1]))
            i--;
        else if (j > 0)
            j--;
    }
}

static BtSpline *spline_of(const GArray *curve, bool of_z)
{
    g_autofree double *x = g_new(double, 2 * (size_t)curve->len);
    for (size_t k = 0; k < curve->len; k++) {
        const BtXYZ at = g_array_index(curve, BtXYZ, k);
        x[k] = at.x;
        x[curve->len + k] = of_z ? at.z : at.y;
    }
    return bt_spline_new(x, x + curve->len, curve->len,
                         (BtEnds){{BT_END_NOT_A_KNOT}, {BT_END_NOT_A_KNOT}}, NULL);
}

BtRulings *bt_rulings_new(const GArray *first, const GArray *second)
{
    g_autoptr(BtRulings) rulings = g_new0(BtRulings, 1);
    for (size_t k = 0; k < 4; k++) {
        const GArray *curve = k < 2 ? first : second;
        rulings->splines[k / 2][k % 2] = curve->len >= 4 ? spline_of(curve, k % 2) : NULL;
        if (!rulings->splines[k / 2][k % 2])
            return NULL;
        rulings->ranges[k / 2][k % 2] = g_array_index(curve, BtXYZ, k % 2 ? curve->len - 1 : 0).x;
    }
    double range[2];
    bt_rulings_range(rulings, range);
    if (!(range[0] < range[1]))
        return NULL;
    sample_edges(rulings);
    find_pairs(rulings);
    return g_steal_pointer(&rulings);
}

void bt_rulings_free(BtRulings *rulings)
{
    for (size_t k = 0; rulings && k < 4; k++)
        bt_spline_free(rulings->splines[k / 2][k % 2]);
    g_free(rulings);
}

void bt_rulings_range(const BtRulings *rulings, double x[2])
{
    x[0] = MAX(rulings->ranges[0][0], rulings->ranges[1][0]);
    x[1] = MIN(rulings->ranges[0][1], rulings->ranges[1][1]);
}

static double end_x(const BtRulings *r, size_t pair, size_t edge)
{
    return r->points[edge][r->pairs[pair][edge]].x;
}

BtYZ bt_rulings_point(const BtRulings *rulings, double x, double share)
{
    /* The ruling through x takes the mean slant of those that pass near there. */
    size_t k = 0;
    while (k + 2 < G_N_ELEMENTS(rulings->pairs) &&
           (1 - share) * end_x(rulings, k, 0) + share * end_x(rulings, k, 1) < x)
        k++;
    double slant = 0, weights = 0;
    for (size_t near = k - MIN(k, AVERAGED); near <= MIN(k + AVERAGED, 2 * N - 2); near++) {
        const double weight = AVERAGED - fabs((double)near - (double)k);
        slant += weight * (end_x(rulings, near, 1) - end_x(rulings, near, 0));
        weights += weight;
    }
    slant /= weights;
    const BtXYZ a = on_edge(rulings, 0, x - share * slant),
                b = on_edge(rulings, 1, x + (1 - share) * slant);
    return (BtYZ){a.y + share * (b.y - a.y), a.z + share * (b.z - a.z)};
}

double bt_rulings_twist(const BtRulings *rulings, const double range[2], double *x)
{
    double common[2], most = 0, widest = 0;
    bt_rulings_range(rulings, common);
    for (size_t k = 0; k <= 8; k++) {
        const double at = common[0] + (common[1] - common[0]) * (double)k / 8;
        widest = MAX(widest, bt_xyz_distance(on_curve(rulings, 0, at), on_curve(rulings, 1, at)));
    }
    *x = common[0];
    for (size_t k = 0; k < 2 * N - 1; k++) {
        const size_t i = rulings->pairs[k][0], j = rulings->pairs[k][1];
        const double middle = (end_x(rulings, k, 0) + end_x(rulings, k, 1)) / 2;
        /* Where the edges all but meet, the direction between them means nothing. */
        if (middle < MAX(range[0], common[0]) || middle > MIN(range[1], common[1]) ||
            bt_xyz_distance(rulings->points[0][i], rulings->points[1][j]) < 0.2 * widest)
            continue;
        if (squared_twist(rulings, i, j) > most) {
            most = squared_twist(rulings, i, j);
            *x = middle;
        }
    }
    return asin(sqrt(most));
}
