#include "core/import/model/iges-geometry.h"

#include "core/base/error.h"
#include "core/base/language.h"

enum { ARC = 100, COMPOSITE = 102, POINTS = 106, LINE = 110, MATRIX = 124, SPLINE = 126 };
enum { MOST_DEPTH = 16, MOST_STEPS = 2000000 };

/* A polyline follows its curve within this share of the curve's size. */
static const double CHORD_ERROR = 1e-5;

const BtIgesEntity *bt_iges_follow(BtIgesWalk *walk, const BtIgesEntity *from, size_t k,
                                   GError **error)
{
    const BtIgesEntity *e = bt_iges_find(walk->iges, bt_iges_number(from, k));
    if (!e || walk->depth > MOST_DEPTH || ++walk->n_steps > MOST_STEPS) {
        (void)bt_iges_fail(error, from,
                           e ? _("is nested too deeply or repeated too often")
                             : _("points to an entity that the file lacks"));
        return NULL;
    }
    walk->reached[e->number / 2] = true;
    return e;
}

bool bt_iges_transform(const BtIges *iges, const BtIgesEntity *e, GArray *points, size_t first,
                       GError **error)
{
    for (size_t depth = 0; e->matrix != 0; depth++) {
        const BtIgesEntity *m = bt_iges_find(iges, e->matrix);
        if (!m || m->type != MATRIX || m->numbers->len < 12 || depth > MOST_DEPTH)
            return bt_iges_fail(error, e, _("has a damaged transformation"));
        for (size_t k = first; k < points->len; k++) {
            BtXYZ *p = bt_point(points, k);
            *p = (BtXYZ){bt_xyz_dot(bt_iges_xyz(m, 0), *p) + bt_iges_number(m, 3),
                         bt_xyz_dot(bt_iges_xyz(m, 4), *p) + bt_iges_number(m, 7),
                         bt_xyz_dot(bt_iges_xyz(m, 8), *p) + bt_iges_number(m, 11)};
        }
        e = m;
    }
    return true;
}

bool bt_iges_nurbs(const BtIgesEntity *e, BtNurbs *nurbs, GError **error)
{
    const size_t n_directions = e->type == SPLINE ? 1 : 2;
    size_t at = e->type == SPLINE ? 6 : 9, n = 1, knots[2];
    for (size_t d = 0; d < n_directions; d++) {
        nurbs->along[d] = (BtKnots){bt_iges_count(e, d) + 1, bt_iges_count(e, n_directions + d)};
        knots[d] = at;
        at += nurbs->along[d].n + nurbs->along[d].degree + 1;
        n *= nurbs->along[d].n;
    }
    if (at + 4 * n > e->numbers->len)
        return bt_iges_fail(error, e, _("has too few numbers for its control points"));
    const double *numbers = &g_array_index(e->numbers, double, 0);
    nurbs->weights = numbers + at;
    nurbs->xyz = numbers + at + n;
    for (size_t k = 0; k < n; k++)
        if (!(nurbs->weights[k] > 0))
            return bt_iges_fail(error, e, _("has a weight that is not positive"));
    for (size_t d = 0; d < n_directions; d++) {
        BtKnots *k = &nurbs->along[d];
        const double from = bt_iges_number(e, at + 4 * n + 2 * d),
                     to = bt_iges_number(e, at + 4 * n + 2 * d + 1);
        /* Some programs leave off the range. */
        k->range[0] = from < to ? from : -INFINITY;
        k->range[1] = from < to ? to : INFINITY;
        k->knots = numbers + knots[d];
        if (!bt_knots_check(k))
            return bt_iges_fail(error, e, _("has a degree or knots that no spline can have"));
    }
    return true;
}

bool bt_iges_is_curve(const BtIgesEntity *e)
{
    const bool path = e->form < 20 || e->form == 63;
    return e->type == ARC || e->type == COMPOSITE || (e->type == POINTS && path) ||
           e->type == LINE || e->type == SPLINE;
}

static void add_arc(const BtIgesEntity *e, GArray *points)
{
    const BtXYZ centre = {bt_iges_number(e, 1), bt_iges_number(e, 2), bt_iges_number(e, 0)},
                from = bt_xyz_minus(bt_iges_xyz(e, 3), centre),
                to = bt_xyz_minus(bt_iges_xyz(e, 5), centre);
    const double start = atan2(from.y, from.x), turn = atan2(to.y, to.x) - start,
                 sweep = turn > 1e-9 ? turn : turn + 2 * G_PI;
    const int n = (int)fmax(ceil(sweep / sqrt(8 * CHORD_ERROR)), 1);
    for (int k = 0; k <= n; k++) {
        const double angle = start + sweep * k / n;
        const BtXYZ p =
            bt_xyz_along(centre, hypot(from.x, from.y), (BtXYZ){cos(angle), sin(angle), 0});
        g_array_append_val(points, p);
    }
}

static bool add_list(const BtIgesEntity *e, GArray *points, GError **error)
{
    const bool flat = bt_iges_number(e, 0) == 1;
    const size_t n = bt_iges_count(e, 1), stride = flat ? 2 : 3 * (1 + (bt_iges_number(e, 0) == 3));
    if (2 + flat + n * stride > e->numbers->len)
        return bt_iges_fail(error, e, _("has too few numbers for its points"));
    for (size_t k = 0; k < n; k++) {
        BtXYZ p = bt_iges_xyz(e, 2 + flat + k * stride);
        p.z = flat ? bt_iges_number(e, 2) : p.z;
        g_array_append_val(points, p);
    }
    return true;
}

// NOLINTNEXTLINE(misc-no-recursion): bt_iges_follow() limits the depth
bool bt_iges_curve(BtIgesWalk *walk, const BtIgesEntity *e, GArray *points, GError **error)
{
    const size_t first = points->len;
    bool ok = true;
    BtNurbs nurbs;
    if (!bt_iges_is_curve(e))
        return bt_iges_fail(error, e, _("is a curve that is not read; export curves as B-splines"));
    if (first > BT_MOST_CURVE_POINTS)
        return bt_iges_fail(error, e, _("is part of a curve with too many points"));
    if (e->type == ARC) {
        add_arc(e, points);
    } else if (e->type == LINE) {
        const BtXYZ ends[2] = {bt_iges_xyz(e, 0), bt_iges_xyz(e, 3)};
        g_array_append_vals(points, ends, 2);
    } else if (e->type == POINTS) {
        ok = add_list(e, points, error);
    } else if (e->type == SPLINE) {
        ok = bt_iges_nurbs(e, &nurbs, error);
        if (ok)
            bt_nurbs_follow(&nurbs, CHORD_ERROR, points);
    }
    walk->depth++;
    for (size_t k = 0; ok && e->type == COMPOSITE && k < bt_iges_count(e, 0); k++) {
        const BtIgesEntity *member = bt_iges_follow(walk, e, k + 1, error);
        ok = member && bt_iges_curve(walk, member, points, error);
    }
    walk->depth--;
    return ok && bt_iges_transform(walk->iges, e, points, first, error);
}
