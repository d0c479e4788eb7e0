#include "core/math/spline.h"

#include "core/math/moments.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* The cubic from point i to the next: the sum of c[k] (x - x[i])^k. */
typedef struct {
    double c[4];
} Span;

struct BtSpline {
    size_t n;
    double *x;    /* n, after the spans */
    Span spans[]; /* n; the last holds only the last value */
};

BtSpline *bt_spline_new(const double *x, const double *y, size_t n, BtEnds ends, GError **error)
{
    BtSpline *spline = g_malloc(sizeof *spline + n * (sizeof(Span) + sizeof(double)));
    spline->n = n;
    spline->x = (double *)(spline->spans + n);
    double *m = spline->x; /* holds the moments until x is copied in */
    if (!bt_spline_moments(x, y, n, ends, m, error)) {
        g_free(spline);
        return NULL;
    }
    for (size_t i = 0; i + 1 < n; i++) {
        const double h = x[i + 1] - x[i], per_h = 1 / h;
        spline->spans[i] =
            (Span){{y[i], (y[i + 1] - y[i]) * per_h - h * (2 * m[i] + m[i + 1]) * (1.0 / 6),
                    m[i] / 2, (m[i + 1] - m[i]) * per_h * (1.0 / 6)}};
    }
    spline->spans[n - 1] = (Span){{y[n - 1]}};
    memcpy(spline->x, x, n * sizeof *x);
    return spline;
}

void bt_spline_free(BtSpline *spline)
{
    g_free(spline);
}

/* The index of the span that holds x, or of the nearest. The binary search is written without a
 * branch, for speed. */
static size_t span_of(const BtSpline *spline, double x)
{
    size_t first = 0;
    for (size_t n = spline->n - 1; n > 1; n -= n / 2)
        first += x >= spline->x[first + n / 2] ? n / 2 : 0;
    return first;
}

static double span_derivative(const Span *span, double t, int order)
{
    const double *c = span->c;
    switch (order) {
    case 0:
        return c[0] + t * (c[1] + t * (c[2] + t * c[3]));
    case 1:
        return c[1] + t * (2 * c[2] + t * 3 * c[3]);
    case 2:
        return 2 * c[2] + t * 6 * c[3];
    default:
        return 6 * c[3];
    }
}

double bt_spline_value(const BtSpline *spline, double x)
{
    const size_t i = x == spline->x[spline->n - 1] ? spline->n - 1 : span_of(spline, x);
    return span_derivative(&spline->spans[i], x - spline->x[i], 0);
}

void bt_spline_values(const BtSpline *spline, const double *x, size_t n, double *y)
{
    const double *knots = spline->x;
    const size_t last = spline->n - 1;
    for (size_t k = 0, i = 0; k < n; k++) {
        const double at = x[k];
        if (!(at >= knots[i] && at < knots[i + 1])) {
            if (at == knots[last]) {
                y[k] = spline->spans[last].c[0];
                continue;
            }
            const bool next = i + 2 <= last && at >= knots[i + 1] && at < knots[i + 2];
            i = next ? i + 1 : span_of(spline, at);
        }
        y[k] = span_derivative(&spline->spans[i], at - knots[i], 0);
    }
}

double bt_spline_derivative(const BtSpline *spline, double x, int order)
{
    g_assert(order >= 0 && order <= 3);
    if (order == 0)
        return bt_spline_value(spline, x);
    const size_t i = span_of(spline, x);
    return span_derivative(&spline->spans[i], x - spline->x[i], order);
}

double bt_spline_curvature(const BtSpline *spline, double x)
{
    const double speed = hypot(1, bt_spline_derivative(spline, x, 1));
    return bt_spline_derivative(spline, x, 2) / (speed * speed * speed);
}

static double span_integral(const Span *span, double t)
{
    const double *c = span->c;
    return t * (c[0] + t * (c[1] / 2 + t * (c[2] / 3 + t * c[3] / 4)));
}

double bt_spline_integral(const BtSpline *spline, double from, double to)
{
    const double low = MIN(from, to), high = MAX(from, to);
    const size_t first = span_of(spline, low), last = span_of(spline, high);
    double sum = -span_integral(&spline->spans[first], low - spline->x[first]);
    for (size_t i = first; i <= last; i++)
        sum +=
            span_integral(&spline->spans[i], (i < last ? spline->x[i + 1] : high) - spline->x[i]);
    return to < from ? -sum : sum;
}

/* Divides a span of width h into parts on which the derivative of this order is monotonic. Writes
 * the ends of the parts, from 0 to h, and returns how many it wrote. */
static size_t monotone_parts(const Span *span, double h, int order, double t[4])
{
    const double a = 3 * span->c[3], b = span->c[2], c = span->c[1];
    double turns[2] = {NAN, NAN};
    if (order == 1) {
        turns[0] = -b / a;
    } else if (order == 0 && b * b >= a * c) {
        const double q = -(b + copysign(sqrt(b * b - a * c), b));
        turns[0] = fmin(q / a, c / q);
        turns[1] = fmax(q / a, c / q);
    }
    size_t n = 0;
    t[n++] = 0;
    for (size_t k = 0; k < 2; k++)
        if (turns[k] > t[n - 1] && turns[k] < h)
            t[n++] = turns[k];
    t[n++] = h;
    return n;
}

/* A search along the spline for the places where the derivative of one order equals a level. */
typedef struct {
    GArray *found;
    int order;
    double level;
    bool touches;   /* count a touch as well as a crossing */
    int side;       /* +1 or -1: above or below the level, when last not on it */
    double reached; /* the x at which it has since come to the level, or NAN */
} Search;

/* Where the level is crossed between `from` and `to`, measured from the start of the span. */
static double bisect(const Span *span, const Search *search, double from, double to)
{
    for (int step = 0; step < 64; step++) {
        const double middle = (from + to) / 2;
        const bool before =
            (span_derivative(span, middle, search->order) - search->level) * search->side > 0;
        if (before)
            from = middle;
        else
            to = middle;
    }
    return to;
}

/* Adds the places in span i. A value within rounding error of the level counts as on it. */
static void search_span(Search *search, const BtSpline *spline, size_t i)
{
    const Span *span = &spline->spans[i];
    const double h = spline->x[i + 1] - spline->x[i];
    const double size = fabs(span->c[0]) + fabs(span[1].c[0]) + h * fabs(span->c[1]);
    const double noise = 32 * DBL_EPSILON * size / pow(h, search->order);
    double t[4];
    const size_t n = monotone_parts(span, h, search->order, t);
    for (size_t k = i > 0; k < n; k++) {
        const double off = span_derivative(span, t[k], search->order) - search->level;
        const int side = off > 0 ? 1 : -1;
        double x = k + 1 < n ? spline->x[i] + t[k] : spline->x[i + 1];
        if (fabs(off) <= noise) {
            if (search->touches)
                g_array_append_val(search->found, x);
            if (isnan(search->reached))
                search->reached = x;
            continue;
        }
        if (k > 0 && side == -search->side && (isnan(search->reached) || !search->touches)) {
            x = isnan(search->reached) ? spline->x[i] + bisect(span, search, t[k - 1], t[k])
                                       : search->reached;
            g_array_append_val(search->found, x);
        }
        search->side = side;
        search->reached = NAN;
    }
}

static GArray *find_zeros(const BtSpline *spline, int order, double level)
{
    Search search = {g_array_new(false, false, sizeof(double)), order, level, order == 0, 0, NAN};
    for (size_t i = 0; i + 1 < spline->n; i++)
        search_span(&search, spline, i);
    return search.found;
}

GArray *bt_spline_roots(const BtSpline *spline, double level)
{
    return find_zeros(spline, 0, level);
}

GArray *bt_spline_extrema(const BtSpline *spline)
{
    return find_zeros(spline, 1, 0);
}

GArray *bt_spline_inflections(const BtSpline *spline)
{
    return find_zeros(spline, 2, 0);
}
