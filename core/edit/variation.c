#include "core/edit/variation.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/edit/fill.h"
#include "core/edit/scale.h"
#include "core/hull/rule.h"
#include "core/hydro/frame.h"
#include "core/hydro/hydro.h"
#include "core/lines/shape.h"
#include "core/lines/spacing.h"
#include "core/loft/loft.h"
#include "core/math/solve.h"

#include <math.h>

/* At 1, the sections at one end of a half would pile up. */
static const double STRONGEST = 0.85;

typedef struct {
    const BtHull *parent;
    const BtSurface *surface;
    double draft, middle, ends[2];
    double parallel[2], more[2]; /* as shares of each half */
    BtHydroQuantity coefficient;
    double strength[2]; /* as shares of the most that keeps sections in order */
    bool asked[2];      /* the coefficient, and the LCB; otherwise it is only to be kept */
} Slide;

/* The shift of the section at x, where 0 is amidships and 1 the end: `parallel` is the half's
 * parallel length and `more` its change, and `fullness` the strength of the parabola. */
static double lackenby_shift(double x, double parallel, double more, double fullness)
{
    return (1 - x) * (more / (1 - parallel) + (x - parallel) * fullness);
}

/* Both as shares of the half on this side. */
static double new_share(const Slide *s, BtSide side, double old)
{
    const double p = s->parallel[side], more = s->more[side];
    if (old < p)
        return old * (p + more) / p;
    return old + lackenby_shift(old, p, more, s->strength[side] * (1 - more / (1 - p)) / (1 - p));
}

static double new_place(const Slide *s, double x)
{
    const BtSide side = x > s->middle;
    const double half = s->ends[side] - s->middle;
    return s->middle + half * new_share(s, side, (x - s->middle) / half);
}

static double old_place(const Slide *s, double x)
{
    const BtSide side = x > s->middle;
    const double half = s->ends[side] - s->middle, share = (x - s->middle) / half;
    double low = 0, high = MAX(1, 1 + 8 * (share - 1));
    for (int step = 0; step < 60; step++)
        *(new_share(s, side, (low + high) / 2) < share ? &low : &high) = (low + high) / 2;
    return share == 1 ? x : s->middle + half * high;
}

/* Each new offset takes the marks and the original of the one that stood in its cell. */
static bool inherit(BtHull *hull, const BtHull *parent, size_t i, size_t j, GError **error)
{
    for (size_t rank = 0;; rank++) {
        const BtPoint *old = bt_hull_crossing(parent, i, j, rank),
                      *now = bt_hull_crossing(hull, i, j, rank);
        if (!old || !now || old->body != now->body)
            return true;
        BtPoint point = *now;
        point.original = old->original;
        /* A knuckle that was found has moved with its section, and may have left this line. */
        point.marks = (old->marks & ~(unsigned)BT_MARK_FOUND_KNUCKLE) | now->marks;
        if (!bt_hull_update_point(hull, &point, error))
            return false;
    }
}

static bool slide_profile(const Slide *s, BtHull *hull, GError **error)
{
    size_t n;
    const BtProfilePoint *points = bt_hull_profile(s->parent, &n);
    for (size_t k = 0; k < n; k++) {
        BtProfilePoint point = points[k];
        point.at.x = bt_round_offset(bt_surface_bounds(s->surface), new_place(s, point.at.x));
        point.datum = point.at;
        if (!bt_hull_update_profile_point(hull, &point, error))
            return false;
    }
    return true;
}

static BtHull *slid_hull(const Slide *s, GError **error)
{
    g_autoptr(BtHull) hull = bt_hull_copy(s->parent);
    if (!slide_profile(s, hull, error))
        return NULL;
    for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++) {
        BtLine line = *bt_hull_line(hull, j);
        for (BtEnding *e = line.endings; e < line.endings + 2; e++)
            e->x = e->datum =
                e->given ? bt_round_offset(bt_surface_bounds(s->surface), new_place(s, e->x)) : 0;
        if (!bt_hull_update_line(hull, &line, error))
            return NULL;
    }
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        const BtStation *station = bt_hull_station(s->parent, i);
        const double shift = old_place(s, station->x) - station->x;
        if (fabs(shift) < 1e-9 * (s->ends[BT_FORE] - s->ends[BT_AFT]))
            continue;
        bt_hull_remove(hull, station->id);
        if (!bt_hull_add_station(hull, station, error) ||
            !bt_fill_station(hull, station->id, &(BtFillSource){s->parent, {s->surface}, shift},
                             error))
            return NULL;
        for (size_t j = 0; j < bt_hull_n_lines(hull); j++)
            if (!inherit(hull, s->parent, i, j, error))
                return NULL;
    }
    /* A station's rules went with it when it was replaced. */
    size_t n;
    const BtRule *rules = bt_hull_rules(s->parent, &n);
    for (size_t k = 0; k < n; k++)
        if (!bt_hull_add_rule(hull, &rules[k], error))
            return NULL;
    return g_steal_pointer(&hull);
}

/* Writes the coefficient, and the LCB as a share of the length. */
static bool try_strengths(Slide s, double aft, double fore, double result[2], GError **error)
{
    s.strength[BT_AFT] = aft;
    s.strength[BT_FORE] = fore;
    g_autoptr(BtHull) hull = slid_hull(&s, error);
    g_autoptr(BtSurface) surface = hull ? bt_loft(hull, error) : NULL;
    if (!surface)
        return false;
    g_autoptr(BtHydro) hydro = bt_hydro_new(hull, surface);
    const BtHydrostatics h = bt_hydro_at(hydro, (BtCondition){s.draft});
    result[0] = h.value[s.coefficient];
    result[1] = h.value[BT_HYDRO_LCB] / (s.ends[BT_FORE] - s.ends[BT_AFT]);
    return true;
}

/* Widens `range` to take in the values of result `own` where the other is at its target. */
static void cross_rim(double rim[][2], size_t n, size_t own, const double target[2],
                      double range[2])
{
    for (size_t k = 0; k < n; k++) {
        const double *a = rim[k], *b = rim[(k + 1) % n];
        const double t = (target[!own] - a[!own]) / (b[!own] - a[!own]),
                     value = t >= 0 && t <= 1 ? a[own] + t * (b[own] - a[own]) : NAN;
        range[0] = fmin(range[0], value);
        range[1] = fmax(range[1], value);
    }
}

/* Walks round the strongest slides, to tell what can be had. */
static bool fail_out_of_reach(const Slide *s, const double target[2], GError **error)
{
    enum { N = 8 };
    static const double AFT[N] = {-1, 0, 1, 1, 1, 0, -1, -1};
    double rim[N][2], with[2][2] = {{NAN, NAN}, {NAN, NAN}}, any[2][2] = {{NAN, NAN}, {NAN, NAN}};
    for (size_t k = 0; k < N; k++) {
        if (!try_strengths(*s, STRONGEST * AFT[k], STRONGEST * AFT[(k + 2) % N], rim[k], error))
            return false;
        for (size_t own = 0; own < 2; own++) {
            any[own][0] = fmin(any[own][0], rim[k][own]);
            any[own][1] = fmax(any[own][1], rim[k][own]);
        }
    }
    const double length = s->ends[BT_FORE] - s->ends[BT_AFT];
    const char *symbol = bt_hydro_info(s->coefficient)->symbol;
    g_autoptr(GString) text = g_string_new("");
    cross_rim(rim, N, 0, target, with[0]);
    cross_rim(rim, N, 1, target, with[1]);
    if (!isnan(with[0][0]))
        g_string_append_printf(text, _("with its LCB at %s m, a %s from %s to %s; "),
                               bt_number_fixed(target[1] * length, 2).text, symbol,
                               bt_number_fixed(with[0][0], 3).text,
                               bt_number_fixed(with[0][1], 3).text);
    if (!isnan(with[1][0]))
        g_string_append_printf(text, _("with a %s of %s, an LCB from %s to %s m; "), symbol,
                               bt_number_fixed(target[0], 3).text,
                               bt_number_fixed(with[1][0] * length, 2).text,
                               bt_number_fixed(with[1][1] * length, 2).text);
    return bt_fail(error, BT_ERROR_INVALID,
                   "that is out of reach. By sliding its sections this hull can have, %sat the "
                   "very most, a %s from %s to %s or an LCB from %s to %s m",
                   text->str, symbol, bt_number_fixed(any[0][0], 3).text,
                   bt_number_fixed(any[0][1], 3).text, bt_number_fixed(any[1][0] * length, 2).text,
                   bt_number_fixed(any[1][1] * length, 2).text);
}

typedef struct {
    const Slide *slide;
    size_t side, own;
    double target;
} Half;

static double miss_of_half(double strength, void *data)
{
    const Half *h = data;
    double now[2];
    return try_strengths(*h->slide, h->side ? 0 : strength, h->side ? strength : 0, now, NULL)
               ? now[h->own] - h->target
               : NAN;
}

/* The run of a planing boat hardly changes along its length, so sliding it does nothing. Only the
 * target that was asked for can then be met, and the other follows. */
static bool meet_with_one_half(Slide *s, double rates[2][2], const double target[2])
{
    const size_t side = fabs(rates[1][0]) > fabs(rates[0][0]), own = s->asked[1];
    if (s->asked[0] == s->asked[1] || fabs(rates[!side][0]) > 0.1 * fabs(rates[side][0]))
        return false;
    s->strength[!side] = 0;
    s->strength[side] =
        bt_find_root(miss_of_half, &(Half){s, side, own, target[own]}, -STRONGEST, STRONGEST, 1e-6);
    return !isnan(s->strength[side]);
}

/* Newton's method on the hull that really results, with the rates found once, over a wide step. */
static bool meet(Slide *s, const double target[2], GError **error)
{
    double now[2], rates[2][2], least = INFINITY, k[2] = {0, 0};
    if (!try_strengths(*s, 0, 0, now, error) || !try_strengths(*s, 0.2, 0, rates[0], error) ||
        !try_strengths(*s, 0, 0.2, rates[1], error))
        return false;
    for (size_t m = 0; m < 4; m++)
        rates[m / 2][m % 2] = (rates[m / 2][m % 2] - now[m % 2]) / 0.2;
    const double determinant = rates[0][0] * rates[1][1] - rates[0][1] * rates[1][0];
    for (int step = 0; step < 30 && isnormal(determinant); step++) {
        const double miss[2] = {now[0] - target[0], now[1] - target[1]},
                     worst = MAX(fabs(miss[0]), 5 * fabs(miss[1]));
        for (size_t side = 0; side < 2 && worst < least; side++)
            s->strength[side] = k[side];
        least = MIN(least, worst);
        if (least < 3e-6)
            break;
        const double damping = step < 10 ? 1 : 0.5;
        k[0] = fmin(
            fmax(k[0] - damping * (miss[0] * rates[1][1] - miss[1] * rates[1][0]) / determinant,
                 -STRONGEST),
            STRONGEST);
        k[1] = fmin(
            fmax(k[1] - damping * (miss[1] * rates[0][0] - miss[0] * rates[0][1]) / determinant,
                 -STRONGEST),
            STRONGEST);
        if (!try_strengths(*s, k[0], k[1], now, error))
            return false;
    }
    return least < 1.5e-4 || meet_with_one_half(s, rates, target) ||
           fail_out_of_reach(s, target, error);
}

static double area_at(double x, void *data)
{
    const Slide *s = data;
    return bt_immerse(s->surface, x, s->draft).area;
}

/* The ends stay where they are: the waterline's, unless the hull is cut off or its lines meet
 * there. */
static bool lay_out(Slide *s, double midbody, GError **error)
{
    const BtBounds bounds = bt_surface_bounds(s->surface);
    const BtFinding body = bt_shape(s->parent, s->surface).features[BT_FEATURE_PARALLEL_MIDBODY];
    const bool plain = bt_hull_n_lines(s->parent) > 0 &&
                       !bt_line_is_named(bt_hull_line(s->parent, bt_hull_n_lines(s->parent) - 1));
    if (!bt_shape_endings(s->surface, s->draft, s->ends))
        return bt_fail(error, BT_ERROR_INVALID, "the hull has no waterline at %s m",
                       bt_number_brief(s->draft).text);
    const double length = s->ends[BT_FORE] - s->ends[BT_AFT],
                 old = body.present ? body.to - body.from : 0;
    s->middle = body.present ? (body.from + body.to) / 2
                             : bt_find_peak(area_at, s, s->ends[BT_AFT] + 0.25 * length,
                                            s->ends[BT_FORE] - 0.25 * length, 1e-4 * length);
    double shorter = INFINITY;
    for (BtSide side = BT_AFT; side <= BT_FORE; side++) {
        const double bound = side == BT_AFT ? bounds.x_min : bounds.x_max;
        if (!plain ||
            bt_immerse(s->surface, bound, bounds.z_max).area > 1e-3 * area_at(s->middle, s))
            s->ends[side] = bound;
        const double half = fabs(s->ends[side] - s->middle);
        s->parallel[side] = MIN(old / 2 / half, 0.999);
        s->more[side] = isnan(midbody) ? 0 : (midbody - old) / 2 / half;
        shorter = MIN(shorter, half);
    }
    return !(midbody < 0 || midbody > 1.6 * shorter) ||
           bt_fail(error, BT_ERROR_INVALID, "the parallel body can be from 0 to %s m long",
                   bt_number_fixed(1.6 * shorter, 2).text);
}

static bool slide(BtHull *hull, const BtVariation *v, double draft, GError **error)
{
    g_autoptr(BtSurface) surface = bt_loft(hull, error);
    Slide s = {hull, surface, draft, .coefficient = isnan(v->cb) ? BT_HYDRO_CP : BT_HYDRO_CB,
               .asked = {!isnan(v->cp) || !isnan(v->cb), !isnan(v->lcb)}};
    if (!surface || !lay_out(&s, v->midbody, error))
        return false;
    g_autoptr(BtHydro) hydro = bt_hydro_new(hull, surface);
    const BtHydrostatics h = bt_hydro_at(hydro, (BtCondition){draft});
    const double asked = isnan(v->cb) ? v->cp : v->cb;
    const double target[2] = {isnan(asked) ? h.value[BT_HYDRO_CP] : asked,
                              (isnan(v->lcb) ? h.value[BT_HYDRO_LCB] : v->lcb) /
                                  (s.ends[BT_FORE] - s.ends[BT_AFT])};
    g_autoptr(BtHull) slid = meet(&s, target, error) ? slid_hull(&s, error) : NULL;
    if (slid)
        bt_hull_assign(hull, slid);
    return slid != NULL;
}

static double parent_draft(const BtVariation *v, const BtHydro *parent)
{
    return isnan(v->draft) ? bt_hydro_datums(parent).design_draft : v->draft;
}

static double height_factor(const BtVariation *v, const BtHydro *parent)
{
    const double keel = fmin(bt_surface_bounds(bt_hydro_surface(parent)).z_min, 0);
    return isnan(v->new_draft) ? 1 : v->new_draft / (parent_draft(v, parent) - keel);
}

double bt_varied_draft(const BtVariation *variation, const BtHydro *parent)
{
    return parent_draft(variation, parent) * height_factor(variation, parent);
}

bool bt_vary(BtHull *hull, const BtVariation *variation, GError **error)
{
    const BtVariation *v = variation;
    if (!isnan(v->cp) && !isnan(v->cb))
        return bt_fail(error, BT_ERROR_INVALID,
                       "give CP or CB, not both: the midship section stays as it is");
    g_autoptr(BtSurface) surface = bt_loft(hull, error);
    if (!surface)
        return false;
    g_autoptr(BtHydro) hydro = bt_hydro_new(hull, surface);
    const BtDatums datums = bt_hydro_datums(hydro);
    const BtBounds bounds = bt_surface_bounds(surface);

    const BtXYZ factors = {isnan(v->length) ? 1 : v->length / (datums.fore - datums.aft),
                           isnan(v->beam) ? 1 : v->beam / 2 / bounds.y_max,
                           height_factor(v, hydro)};
    if (!(MIN(factors.x, MIN(factors.y, factors.z)) > 1e-4 && isfinite(factors.z)))
        return bt_fail(error, BT_ERROR_INVALID, "the length, beam and draft must be more than 0");
    g_autoptr(BtHull) varied = bt_hull_scaled(hull, factors, error);
    const bool slides = !isnan(v->cp) || !isnan(v->cb) || !isnan(v->lcb) || !isnan(v->midbody);
    if (!varied || (slides && !slide(varied, v, bt_varied_draft(v, hydro), error)))
        return false;
    bt_hull_assign(hull, varied);
    return true;
}
