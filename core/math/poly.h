/* Cubic polynomials on 0 <= t <= 1, and functions made of them piece by piece. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define BT_POLY_DEGREE 3

/* The sum of c[k] t^k. */
typedef struct {
    double c[BT_POLY_DEGREE + 1];
} BtPoly;

static inline double bt_poly_value(const BtPoly *p, double t)
{
    const double *c = p->c;
    return c[0] + c[1] * t + t * t * (c[2] + c[3] * t);
}

static inline double bt_poly_slope(const BtPoly *p, double t)
{
    const double *c = p->c;
    return c[1] + 2 * c[2] * t + t * t * (3 * c[3]);
}

static inline double bt_poly_second(const BtPoly *p, double t)
{
    const double *c = p->c;
    return 2 * c[2] + t * (6 * c[3]);
}

/* p += factor q */
static inline void bt_poly_add(BtPoly *p, double factor, const BtPoly *q)
{
    for (int k = 0; k <= BT_POLY_DEGREE; k++)
        p->c[k] += factor * q->c[k];
}

/* The Hermite cubic with values v0 and v1, and slopes m0 and m1, at t = 0 and 1. */
BtPoly bt_poly_cubic(double v0, double m0, double v1, double m1);

/* p over a..b, as a polynomial on 0..1. */
BtPoly bt_poly_part(const BtPoly *p, double a, double b);

/* Bounds on p over 0..1; not the tightest. */
void bt_poly_range(const BtPoly *p, double *low, double *high);

/* Writes, ascending, the t strictly inside 0..1 where p crosses `level` by more than `noise`.
 * Returns their number. */
size_t bt_poly_crossings(const BtPoly *p, double level, double noise, double t[BT_POLY_DEGREE]);

/* One piece of a function of u, with t = (u - from) / (to - from). The function is a non-empty
 * GArray of pieces that follow one another. */
typedef struct {
    double from, to;
    BtPoly poly;
} BtPiece;

/* The piece that holds u: at a join the later one, and beyond the ends the first or last. */
const BtPiece *bt_pieces_find(const GArray *pieces, double u);

/* The value at u, which is held within the ends. */
double bt_pieces_value(const GArray *pieces, double u);

/* The slope just after u, or just before it. */
double bt_pieces_slope(const GArray *pieces, double u, bool after);

/* The piece's polynomial over from..to, as one on 0..1. */
BtPoly bt_piece_part(const BtPiece *piece, double from, double to);
