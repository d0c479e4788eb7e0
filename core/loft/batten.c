#include "core/loft/batten.h"

#include "core/loft/ease.h"
#include "core/loft/stretch.h"
#include "core/math/poly.h"

#include <math.h>

/* A span between two knots: a cubic over from..to, and level outside that. */
typedef struct {
    bool drawn;
    bool rooted;     /* the rest is in terms of sqrt(u) */
    double from, to; /* short of the knots only at a tangent point */
    double slope[2];
    bool continues; /* the stretch of the span before */
} Span;

typedef struct {
    const BtBatten *batten;
    const BtKnot *knots;
    size_t n;
    size_t first_real, last_real;
    Span *spans;
    double *u, *v, *slopes; /* room for one stretch */
} Drawing;

static bool has(const Drawing *d, size_t k, unsigned flag)
{
    return (d->knots[k].flags & flag) != 0;
}

static double secant(const Drawing *d, size_t k)
{
    return (d->knots[k + 1].v - d->knots[k].v) / (d->knots[k + 1].u - d->knots[k].u);
}

static bool is_whole(BtEnds ends)
{
    return ends.start.kind == BT_END_PERIODIC || ends.start.kind == BT_END_MIN_NORM;
}

/* The second derivative at the end of a stretch that has been solved. */
static double last_moment(const BtStretch *s, const double *slopes)
{
    const size_t k = s->n - 2;
    const double h = s->u[k + 1] - s->u[k];
    return (2 * slopes[k] + 4 * slopes[k + 1] - 6 * (s->v[k + 1] - s->v[k]) / h) / h;
}

/* Restates the user's condition at the top, which is on v(u), as a slope in r = sqrt(u). */
static bool top_in_root(BtStretch *s, double plain_slope, double *slopes, GError **error)
{
    const BtEnd chosen = s->ends.end;
    const double r = s->u[s->n - 1];
    s->ends.end = (BtEnd){BT_END_SLOPE, 2 * r * plain_slope};
    if (chosen.kind != BT_END_NATURAL && chosen.kind != BT_END_SECOND)
        return true;
    /* v_uu = (v_rr - v_r / r) / (4 r^2) is linear in the slope, so two trials find it. */
    double second[2];
    for (int trial = 0; trial < 2; trial++) {
        s->ends.end.value = trial;
        if (!bt_spline_slopes(s->u, s->v, s->n, s->ends, slopes, error))
            return false;
        second[trial] = (last_moment(s, slopes) - trial / r) / (4 * r * r);
    }
    const double wanted = chosen.kind == BT_END_SECOND ? chosen.value : 0;
    s->ends.end.value = (wanted - second[0]) / (second[1] - second[0]);
    return true;
}

static bool take_root(BtStretch *s, double *slopes, GError **error)
{
    const size_t last = s->n - 1;
    if (s->chosen[1] && !bt_spline_slopes(s->u, s->v, s->n, s->ends, slopes, error))
        return false;
    /* With no offset on the bilge, take it for a circle. */
    if (s->n == 2 && s->meets_flat[1] && s->v[1] > s->v[0])
        s->u[1] = MIN(s->u[1], s->v[1] - s->v[0]);
    for (size_t k = 0; k <= last; k++)
        s->u[k] = sqrt(s->u[k]);
    /* A circle is an odd function of sqrt(u), so it starts without bending. */
    if ((s->meets_flat[1] && s->n <= 4) || s->n == 2)
        s->ends.start.kind = BT_END_NATURAL;
    return !s->chosen[1] || top_in_root(s, slopes[last], slopes, error);
}

/* A stretch leaves a straight run along it. */
static void meet_straights(const Drawing *d, size_t first, size_t last, BtStretch *s)
{
    if (first > 0 && has(d, first - 1, BT_KNOT_STRAIGHT) && !has(d, first, BT_KNOT_CORNER)) {
        s->ends.start = (BtEnd){BT_END_SLOPE, secant(d, first - 1)};
        s->chosen[0] = true;
    }
    if (last + 1 < d->n && has(d, last, BT_KNOT_STRAIGHT) && !has(d, last, BT_KNOT_CORNER)) {
        s->ends.end = (BtEnd){BT_END_SLOPE, secant(d, last)};
        s->chosen[1] = true;
    }
}

static bool draw_stretch(Drawing *d, size_t first, size_t last, GError **error)
{
    const BtEnds ends = d->batten->ends;
    BtStretch s = {.u = d->u,
                   .v = d->v,
                   .n = last - first + 1,
                   .slack = d->batten->slack,
                   .section = d->batten->section};
    for (size_t k = 0; k < s.n; k++) {
        d->u[k] = d->knots[first + k].u;
        d->v[k] = d->knots[first + k].v;
        s.has_ghosts |= has(d, first + k, BT_KNOT_GHOST);
    }
    if (is_whole(ends)) {
        s.ends = ends;
        s.slack = INFINITY;
    } else {
        const BtEnd level = {BT_END_SLOPE, 0};
        s.meets_flat[0] =
            first > 0 && has(d, first - 1, BT_KNOT_FLAT) && !has(d, first, BT_KNOT_CORNER);
        s.meets_flat[1] = has(d, last, BT_KNOT_FLAT) && !has(d, last, BT_KNOT_CORNER);
        s.chosen[0] = first == d->first_real && ends.start.kind != BT_END_AUTO;
        s.chosen[1] = last == d->last_real && ends.end.kind != BT_END_AUTO;
        s.may_straighten[0] = !has(d, first, BT_KNOT_GHOST) && !d->batten->round;
        s.may_straighten[1] = !has(d, last, BT_KNOT_GHOST);
        s.ends.start = s.meets_flat[0] ? level : s.chosen[0] ? ends.start : s.ends.start;
        s.ends.end = s.meets_flat[1] ? level : s.chosen[1] ? ends.end : s.ends.end;
        meet_straights(d, first, last, &s);
    }
    const bool rooted = first == 0 && d->batten->round && ends.start.kind == BT_END_AUTO;
    if ((rooted && !take_root(&s, d->slopes, error)) || !bt_stretch_slopes(&s, d->slopes, error))
        return false;
    for (size_t k = 0; k + 1 < s.n; k++)
        d->spans[first + k] =
            (Span){true, rooted, d->u[k], d->u[k + 1], {d->slopes[k], d->slopes[k + 1]}, k > 0};
    return true;
}

/* Whether the ghost beside a run of `length` knots is one of the points of its spline. */
static bool joins(const Drawing *d, size_t ghost, size_t length, bool chosen)
{
    return length == 1 || (!chosen && (length < 3 || !has(d, ghost, BT_KNOT_APART)));
}

static bool draw_run(Drawing *d, size_t first, size_t last, GError **error)
{
    const BtEnds ends = d->batten->ends;
    const size_t length = last - first + 1;
    const bool whole = is_whole(ends);
    if (first > 0 && joins(d, first - 1, length,
                           whole || (first == d->first_real && ends.start.kind != BT_END_AUTO)))
        first--;
    if (last + 1 < d->n &&
        joins(d, last + 1, length, whole || (last == d->last_real && ends.end.kind != BT_END_AUTO)))
        last++;
    if (whole && first < last)
        return draw_stretch(d, first, last, error);
    for (size_t start = first, k = first + 1; k <= last; k++) {
        if (has(d, start, BT_KNOT_FLAT))
            d->spans[start] = (Span){true, false, d->knots[start].u, d->knots[k].u};
        else if (has(d, start, BT_KNOT_STRAIGHT))
            d->spans[start] = (Span){true,
                                     false,
                                     d->knots[start].u,
                                     d->knots[k].u,
                                     {secant(d, start), secant(d, start)}};
        else if (k < last && !has(d, k, BT_KNOT_CORNER | BT_KNOT_FLAT | BT_KNOT_STRAIGHT))
            continue;
        else if (!draw_stretch(d, start, k, error))
            return false;
        start = k;
    }
    return true;
}

/* The first two derivatives in u, at one end of a span that has been drawn. */
static void derivatives(const Drawing *d, size_t k, int side, double *slope, double *second)
{
    const Span *span = &d->spans[k];
    const double h = span->to - span->from, r = side ? span->to : span->from;
    const BtPoly p =
        bt_poly_cubic(d->knots[k].v, h * span->slope[0], d->knots[k + 1].v, h * span->slope[1]);
    *slope = span->slope[side];
    *second = bt_poly_second(&p, side) / (h * h);
    if (span->rooted) {
        *second = (*second - *slope / r) / (4 * r * r);
        *slope /= 2 * r;
    }
}

/* Carries a line on from its last offset to a ghost, with its curvature if that gets it there
 * without turning back. `side` is the end of the span where the ghost lies. */
static void run_on(Drawing *d, size_t k, int side)
{
    double slope, second;
    derivatives(d, side ? k - 1 : k + 1, side, &slope, &second);
    const double h = (d->knots[k + 1].u - d->knots[k].u) * (side ? 1 : -1), chord = secant(d, k);
    const double arrival = 3 * chord - 2 * slope - second * h / 2;
    Span *span = &d->spans[k];
    *span = (Span){true, false, d->knots[k].u, d->knots[k + 1].u};
    span->slope[!side] = slope;
    span->slope[side] = arrival * chord > 0 ? arrival : 0;
}

/* Between ghosts the line only has to be smooth and stay outside the hull. */
static double ghost_slope(const Drawing *d, size_t k, int side)
{
    const double chord = secant(d, k);
    if (side ? k + 2 == d->n : k == 0)
        return chord;
    const size_t next = side ? k + 1 : k - 1, beyond = side ? k + 2 : k - 1;
    if (!has(d, beyond, BT_KNOT_GHOST)) {
        double slope, second;
        derivatives(d, next, !side, &slope, &second);
        const double most = -3 * d->knots[k + (size_t)side].v / (d->knots[k + 1].u - d->knots[k].u);
        return isinf(d->batten->slack) ? slope : side ? MAX(slope, -most) : MIN(slope, most);
    }
    const double other = secant(d, next);
    return chord * other > 0 ? 2 * chord * other / (chord + other) : 0;
}

static void draw_outside(Drawing *d)
{
    for (size_t k = 0; k + 1 < d->n; k++)
        if (!d->spans[k].drawn && has(d, k, BT_KNOT_GHOST) != has(d, k + 1, BT_KNOT_GHOST))
            run_on(d, k, has(d, k + 1, BT_KNOT_GHOST));
    for (size_t k = 0; k + 1 < d->n; k++)
        if (!d->spans[k].drawn)
            d->spans[k] = (Span){true,
                                 false,
                                 d->knots[k].u,
                                 d->knots[k + 1].u,
                                 {ghost_slope(d, k, 0), ghost_slope(d, k, 1)}};
}

static void add_piece(GArray *pieces, BtPiece piece, bool to_root)
{
    if (to_root) {
        piece.from = sqrt(piece.from);
        piece.to = sqrt(piece.to);
        piece.poly = bt_poly_of_quadratic(&piece.poly, 2 * piece.from / (piece.from + piece.to));
    }
    if (piece.to > piece.from)
        g_array_append_val(pieces, piece);
}

static BtPiece cubic_of(const Drawing *d, size_t k)
{
    const Span *span = &d->spans[k];
    const bool level = has(d, k, BT_KNOT_FLAT) && !is_whole(d->batten->ends);
    const double h = span->to - span->from;
    return (BtPiece){span->from, span->to,
                     bt_poly_cubic(d->knots[k].v, h * span->slope[0], d->knots[level ? k : k + 1].v,
                                   h * span->slope[1])};
}

static GArray *collect(const Drawing *d)
{
    GArray *pieces = g_array_sized_new(false, false, sizeof(BtPiece), (guint)d->n + 2);
    BtPiece own = cubic_of(d, 0), before = own;
    for (size_t k = 0; k + 1 < d->n; k++) {
        const Span *span = &d->spans[k];
        const BtKnot *a = &d->knots[k], *b = a + 1;
        const bool to_root = d->batten->in_root && !span->rooted;
        const double from = span->rooted ? sqrt(a->u) : a->u, to = span->rooted ? sqrt(b->u) : b->u;
        const bool goes_on = k + 2 < d->n && span[1].continues;
        const BtPiece next = k + 2 < d->n ? cubic_of(d, k + 1) : own;
        BtPiece parts[3];
        const size_t n =
            bt_ease(span->continues ? &before : NULL, &own, goes_on ? &next : NULL, parts);
        if (from < span->from)
            add_piece(pieces, (BtPiece){from, span->from, {{a->v}}}, to_root);
        for (size_t part = 0; part < n; part++)
            add_piece(pieces, parts[part], to_root);
        if (span->to < to)
            add_piece(pieces, (BtPiece){span->to, to, {{b->v}}}, to_root);
        before = own;
        own = next;
    }
    const BtKnot *last = &d->knots[d->n - 1];
    if (d->batten->reach != 0 && d->batten->reach > last->u) {
        double slope, second;
        derivatives(d, d->n - 2, 1, &slope, &second);
        const BtPoly tangent = {{last->v, slope * (d->batten->reach - last->u)}};
        add_piece(pieces, (BtPiece){last->u, d->batten->reach, tangent}, d->batten->in_root);
    }
    return pieces;
}

/* Ghosts are points of the spline like any other, since a break in their curvature would show in
 * the profile. Returns, by knot, those that cannot be: the line's end is settled without them. */
static bool *find_apart(const Drawing *d)
{
    const BtEnds ends = d->batten->ends;
    bool *apart = g_new0(bool, d->n);
    for (size_t first = 0, end; first < d->n; first = end + 1) {
        bool settled = is_whole(ends);
        for (end = first; end < d->n && has(d, end, BT_KNOT_GHOST); end++)
            settled |= has(d, end, BT_KNOT_APART);
        settled |= (first == 0 && ends.start.kind != BT_END_AUTO) ||
                   (end == d->n && ends.end.kind != BT_END_AUTO);
        for (size_t k = first; k < end; k++)
            apart[k] = settled;
    }
    return apart;
}

GArray *bt_batten_draw(const BtBatten *batten, const GArray *knots, GError **error)
{
    const size_t n = knots->len;
    g_assert(n >= 2);
    g_autofree Span *spans = g_new0(Span, n);
    g_autofree double *room = g_new(double, 3 * n);
    Drawing d = {batten, bt_knot(knots, 0), n, 0, n - 1, spans, room, room + n, room + 2 * n};
    while (d.first_real < n && has(&d, d.first_real, BT_KNOT_GHOST))
        d.first_real++;
    while (d.last_real > 0 && has(&d, d.last_real, BT_KNOT_GHOST))
        d.last_real--;
    g_autofree bool *apart = find_apart(&d);
    for (size_t first = 0; first < n; first++) {
        if (apart[first])
            continue;
        size_t last = first;
        while (last + 1 < n && !apart[last + 1])
            last++;
        if (!draw_run(&d, first, last, error))
            return NULL;
        first = last;
    }
    draw_outside(&d);
    return collect(&d);
}
