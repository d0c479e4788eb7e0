#include "core/math/poly.h"

#include <math.h>

enum { ORDER = BT_POLY_DEGREE + 1, MAX_HALVINGS = 30 };

BtPoly bt_poly_cubic(double v0, double m0, double v1, double m1)
{
    const double rise = v1 - v0;
    return (BtPoly){{v0, m0, 3 * rise - 2 * m0 - m1, m0 + m1 - 2 * rise}};
}

BtPoly bt_poly_part(const BtPoly *p, double a, double b)
{
    BtPoly q = *p;
    for (int i = 0; a != 0 && i < BT_POLY_DEGREE; i++)
        for (int k = BT_POLY_DEGREE - 1; k >= i; k--)
            q.c[k] += a * q.c[k + 1];
    double scale = 1;
    for (int k = 1; k < ORDER; k++) {
        scale *= b - a;
        q.c[k] *= scale;
    }
    return q;
}

/* The coefficients in the Bernstein basis. On 0..1 the polynomial lies between the least and the
 * greatest of them. */
static BtPoly bernstein(const BtPoly *p)
{
    static const double PER_BINOMIAL[ORDER] = {1, 1. / 3, 1. / 3, 1};
    BtPoly b;
    for (int k = 0; k < ORDER; k++)
        b.c[k] = p->c[k] * PER_BINOMIAL[k];
    for (int i = 1; i < ORDER; i++)
        for (int k = BT_POLY_DEGREE; k >= i; k--)
            b.c[k] += b.c[k - 1];
    return b;
}

void bt_poly_range(const BtPoly *p, double *low, double *high)
{
    const BtPoly b = bernstein(p);
    *low = *high = b.c[0];
    for (int k = 1; k < ORDER; k++) {
        *low = MIN(*low, b.c[k]);
        *high = MAX(*high, b.c[k]);
    }
}

/* Counts the changes of sign among the Bernstein coefficients over a..b, which by Descartes' rule
 * of signs bounds the number of roots there. Coefficients within `noise` of 0 are skipped. Writes
 * the first and the last sign, or zeros if all were skipped. */
static int sign_changes(const BtPoly *p, double a, double b, double noise, int signs[2])
{
    const BtPoly part = bt_poly_part(p, a, b), coefficients = bernstein(&part);
    int changes = 0;
    signs[0] = signs[1] = 0;
    for (int k = 0; k < ORDER; k++) {
        const int sign = (coefficients.c[k] > noise) - (coefficients.c[k] < -noise);
        changes += sign * signs[1] < 0;
        if (signs[0] == 0)
            signs[0] = sign;
        if (sign != 0)
            signs[1] = sign;
    }
    return changes;
}

/* The one root between a and b, by Newton's method, with bisection when a step leaves the bracket.
 * p has the sign `first` just after a. */
static double single_root(const BtPoly *p, double a, double b, int first)
{
    double t = (a + b) / 2;
    for (int step = 0; step < 60; step++) {
        const double value = bt_poly_value(p, t);
        const double next = t - value / bt_poly_slope(p, t);
        if (value == 0 || fabs(next - t) < 1e-15)
            break;
        if (value * first > 0)
            a = t;
        else
            b = t;
        t = next > a && next < b ? next : (a + b) / 2;
    }
    return t;
}

/* Halves the interval until each part has at most one change of sign. */
size_t bt_poly_crossings(const BtPoly *p, double level, double noise, double t[BT_POLY_DEGREE])
{
    BtPoly q = *p;
    q.c[0] -= level;
    double most_change = 0;
    for (int k = 1; k < ORDER; k++)
        most_change += fabs(q.c[k]);
    if (fabs(q.c[0]) > most_change)
        return 0;
    double ends[MAX_HALVINGS + 1] = {1}, a = 0; /* a stack of the intervals still to search */
    size_t n = 0, depth = 1;
    for (int before = 0; depth > 0 && n < BT_POLY_DEGREE;) {
        const double b = ends[depth - 1];
        int signs[2];
        const int changes = sign_changes(&q, a, b, noise, signs);
        if (changes > 1 && depth <= MAX_HALVINGS && b - a > 1e-9) {
            ends[depth++] = (a + b) / 2;
            continue;
        }
        if (before * signs[0] < 0)
            t[n++] = a;
        if (changes % 2 == 1 && n < BT_POLY_DEGREE)
            t[n++] = single_root(&q, a, b, signs[0]);
        if (signs[1] != 0)
            before = signs[1];
        a = b;
        depth--;
    }
    return n;
}

const BtPiece *bt_pieces_find(const GArray *pieces, double u)
{
    const BtPiece *first = &g_array_index(pieces, BtPiece, 0);
    for (size_t n = pieces->len; n > 1; n -= n / 2)
        first += first[n / 2].from <= u ? n / 2 : 0;
    return first;
}

static double parameter_in(const BtPiece *piece, double u)
{
    return (u - piece->from) / (piece->to - piece->from);
}

double bt_pieces_value(const GArray *pieces, double u)
{
    const BtPiece *piece = bt_pieces_find(pieces, u);
    const double t = parameter_in(piece, u);
    return bt_poly_value(&piece->poly, CLAMP(t, 0, 1));
}

double bt_pieces_slope(const GArray *pieces, double u, bool after)
{
    const BtPiece *piece = bt_pieces_find(pieces, u);
    if (!after && piece->from == u && piece != &g_array_index(pieces, BtPiece, 0))
        piece--;
    const double t = parameter_in(piece, u);
    return t < 0 || t > 1 ? 0 : bt_poly_slope(&piece->poly, t) / (piece->to - piece->from);
}

BtPoly bt_piece_part(const BtPiece *piece, double from, double to)
{
    if (from == piece->from && to == piece->to)
        return piece->poly;
    return bt_poly_part(&piece->poly, parameter_in(piece, from), parameter_in(piece, to));
}
