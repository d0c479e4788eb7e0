#include "core/loft/ease.h"

#include <math.h>

/* Of the shorter span, on each side of the joint. */
static const double RAMP = 0.25;

typedef struct {
    double ramp; /* 0 if there is no jump */
    double slope, second;
} Joint;

static Joint end_of(const BtPiece *piece, double t)
{
    const double h = piece->to - piece->from;
    return (Joint){0, bt_poly_slope(&piece->poly, t) / h,
                   bt_poly_second(&piece->poly, t) / (h * h)};
}

/* With this change of slope, the curvature beyond the ramps stays much as it was. */
static Joint join(const BtPiece *left, const BtPiece *right)
{
    const Joint a = end_of(left, 1), b = end_of(right, 0);
    const double ramp = RAMP * MIN(left->to - left->from, right->to - right->from);
    const double jump = b.second - a.second;
    const double size = fabs(right->poly.c[0]) + fabs(right->poly.c[1]) + fabs(left->poly.c[0]);
    if (fabs(jump) * ramp * ramp <= 1e-9 * size)
        return (Joint){0};
    return (Joint){ramp, b.slope + jump * ramp / 4, (a.second + b.second) / 2};
}

size_t bt_ease(const BtPiece *before, const BtPiece *span, const BtPiece *after, BtPiece parts[3])
{
    Joint a = before ? join(before, span) : (Joint){0}, b = after ? join(span, after) : (Joint){0};
    parts[0] = *span;
    if (a.ramp == 0 && b.ramp == 0)
        return 1;
    const double h = span->to - span->from;
    const double p = a.ramp > 0 ? a.ramp : h / 3, r = b.ramp > 0 ? b.ramp : h / 3, q = h - p - r;
    a = a.ramp > 0 ? a : end_of(span, 0);
    b = b.ramp > 0 ? b : end_of(span, 1);
    /* The second derivative is straight between four values. The inner two must give the span's
     * change of slope and its rise. */
    const double start = span->poly.c[0], rise = bt_poly_value(&span->poly, 1) - start;
    const double turn = b.slope - a.slope - (a.second * p + b.second * r) / 2;
    const double lift = rise - a.slope * h - a.second * p / 2 * (h - p / 3) - b.second * r * r / 6;
    const double arms[2] = {h - (2 * p + q) / 3, (2 * r + q) / 3};
    const double first = (lift - turn * arms[1]) / (arms[0] - arms[1]);
    const double seconds[4] = {a.second, 2 * first / (p + q), 2 * (turn - first) / (q + r),
                               b.second};
    const double at[4] = {span->from, span->from + p, span->to - r, span->to};
    double value = start, slope = a.slope;
    for (size_t k = 0; k < 3; k++) {
        const double w = at[k + 1] - at[k];
        parts[k] = (BtPiece){at[k],
                             at[k + 1],
                             {{value, slope * w, seconds[k] * w * w / 2,
                               (seconds[k + 1] - seconds[k]) * w * w / 6}}};
        value = bt_poly_value(&parts[k].poly, 1);
        slope += (seconds[k] + seconds[k + 1]) * w / 2;
    }
    return 3;
}
