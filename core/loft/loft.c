#include "core/loft/loft.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/base/list.h"
#include "core/loft/joints.h"
#include "core/loft/recognise.h"
#include "core/loft/shaping.h"
#include "core/loft/smoothing.h"
#include "core/surface/extent.h"

typedef struct {
    GPtrArray *bodies;  /* of BtLoftedBody, by the hull's body; NULL where it has no such body */
    GPtrArray *present; /* those that are not NULL, in the order of the surface's bodies */
    GArray *lines;      /* of BtNamedLine */
    BtBounds given;     /* of the offsets */
} Loft;

struct BtLoftCache {
    GPtrArray *fits; /* of BtKeptFit, by the hull's body */
};

static void loft_free(void *data)
{
    Loft *loft = data;
    g_ptr_array_unref(loft->bodies);
    g_ptr_array_unref(loft->present);
    g_clear_pointer(&loft->lines, g_array_unref);
    g_free(loft);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Loft, loft_free)

static BtSurfacePoint evaluate(const void *loft, const BtLocation *location)
{
    return bt_lofted_body_point(((const Loft *)loft)->present->pdata[location->body],
                                location->cell, location->uv);
}

static bool is_knuckle(const void *loft, size_t body, BtDirection direction, size_t index)
{
    return bt_lofted_body_has_knuckle(((const Loft *)loft)->present->pdata[body], direction, index);
}

static BtYZ curve_point(const void *loft, guint32 id, double x)
{
    return bt_named_line_point(bt_named_line_find(((const Loft *)loft)->lines, id), x);
}

/* The stations of every body that are within the bounds, and the bounds themselves. */
static GArray *stations_within(const Loft *loft, BtBounds bounds)
{
    g_autoptr(GArray) all = g_array_new(false, false, sizeof(double));
    for (size_t b = 0; b < loft->present->len; b++) {
        const BtNet *net = ((const BtLoftedBody *)loft->present->pdata[b])->net;
        for (size_t i = 0; i < net->stations->len; i++)
            g_array_append_val(all, bt_net_station(net, i)->x);
    }
    g_array_sort(all, bt_compare_doubles);
    GArray *stations = g_array_append_val(g_array_new(false, false, sizeof(double)), bounds.x_min);
    for (size_t i = 0; i < all->len; i++) {
        const double x = g_array_index(all, double, i);
        if (x > g_array_index(stations, double, stations->len - 1) && x < bounds.x_max)
            g_array_append_val(stations, x);
    }
    return g_array_append_val(stations, bounds.x_max);
}

/* A surface over the whole of every net. It borrows the loft, unless `free` is given. */
static BtSurface *surface_of(Loft *loft, GDestroyNotify free)
{
    BtBounds bounds = loft->given;
    GArray *bodies = g_array_new(false, false, sizeof(BtBody));
    for (size_t b = 0; b < loft->present->len; b++) {
        const BtLoftedBody *own = loft->present->pdata[b];
        const BtBody body = {{g_array_ref(own->spline->basis[BT_U]->breaks),
                              g_array_ref(own->spline->basis[BT_V]->breaks)},
                             own->net->paired,
                             own->net->appendage};
        g_array_append_val(bodies, body);
        bounds.x_min = MIN(bounds.x_min, bt_net_station(own->net, 0)->x);
        bounds.x_max = MAX(bounds.x_max, bt_net_station(own->net, own->net->stations->len - 1)->x);
    }
    GArray *curves = g_array_new(false, false, sizeof(BtNamedCurve));
    for (size_t k = 0; k < loft->lines->len; k++)
        g_array_append_val(curves, g_array_index(loft->lines, BtNamedLine, k).range);
    return bt_surface_new(&(BtSurfaceSource){bodies, curves, stations_within(loft, bounds), bounds,
                                             loft, free, evaluate, is_knuckle, curve_point});
}

static bool add_body(Loft *loft, const BtHull *hull, unsigned index, BtLoftCache *cache,
                     GError **error)
{
    g_autoptr(BtShellOffsets) offsets = bt_shell_offsets_new(hull, index);
    if (cache && cache->fits->len <= index)
        g_ptr_array_add(cache->fits, g_new0(BtKeptFit, 1));
    BtLoftedBody *body =
        offsets->widest > 0
            ? bt_lofted_body_new(offsets, cache ? cache->fits->pdata[index] : NULL, error)
            : NULL;
    g_ptr_array_add(loft->bodies, body);
    if (!body)
        return offsets->widest == 0;
    g_ptr_array_add(loft->present, body);
    const BtBounds b = loft->given;
    loft->given = (BtBounds){MIN(b.x_min, bt_shell_end(offsets, BT_AFT, 0)->station->x),
                             MAX(b.x_max, bt_shell_end(offsets, BT_FORE, 0)->station->x),
                             MAX(b.y_max, offsets->y_max), MIN(b.z_min, offsets->lowest),
                             MAX(b.z_max, offsets->highest)};
    return true;
}

static bool shape_lines(Loft *loft, const BtHull *hull, BtEndsReport *report, GError **error)
{
    g_autoptr(BtSurface) plain = surface_of(loft, NULL);
    return bt_shape_lines(hull, plain, loft->bodies, loft->lines, report, error);
}

static Loft *loft_new(const BtHull *given, BtEndsReport *report, BtLoftCache *cache, GError **error)
{
    g_autoptr(BtHull) copy = bt_hull_particulars(given)->recognised ? NULL : bt_hull_copy(given);
    if (copy)
        bt_recognise(copy);
    const BtHull *hull = copy ? copy : given;
    g_autoptr(Loft) loft = g_new(Loft, 1);
    *loft = (Loft){g_ptr_array_new_with_free_func((GDestroyNotify)bt_lofted_body_free),
                   g_ptr_array_new(),
                   NULL,
                   {INFINITY, -INFINITY, 0, INFINITY, -INFINITY}};
    for (unsigned body = 0; bt_hull_n_stations(hull) > 1 && body < bt_hull_n_bodies(hull); body++)
        if (!add_body(loft, hull, body, cache, error))
            return NULL;
    if (loft->present->len == 0) {
        bt_set_error(error, BT_ERROR_INVALID,
                     "a hull needs at least two stations, and a half-breadth that is not 0");
        return NULL;
    }
    loft->lines = bt_named_lines_new(hull, loft->bodies, error);
    if (!loft->lines || (bt_hull_has_shaped_lines(hull) && !shape_lines(loft, hull, report, error)))
        return NULL;
    return g_steal_pointer(&loft);
}

BtSurface *bt_loft_cached(BtLoftCache *cache, const BtHull *hull, GError **error)
{
    Loft *loft = loft_new(hull, NULL, cache, error);
    if (!loft)
        return NULL;
    BtSurface *surface = surface_of(loft, loft_free);
    bt_surface_settle_extent(surface, loft->given);
    return surface;
}

BtSurface *bt_loft(const BtHull *hull, GError **error)
{
    return bt_loft_cached(NULL, hull, error);
}

static void kept_fit_free(void *fit)
{
    bt_kept_fit_clear(fit);
    g_free(fit);
}

BtLoftCache *bt_loft_cache_new(void)
{
    BtLoftCache *cache = g_new(BtLoftCache, 1);
    cache->fits = g_ptr_array_new_with_free_func(kept_fit_free);
    return cache;
}

void bt_loft_cache_free(BtLoftCache *cache)
{
    if (cache)
        g_ptr_array_unref(cache->fits);
    g_free(cache);
}

void bt_loft_smoothing(BtLoftCache *cache, BtNoisyPoint *points, size_t n)
{
    for (size_t body = 0; body < cache->fits->len; body++)
        if (((const BtKeptFit *)cache->fits->pdata[body])->net)
            bt_smooth_fit(cache->fits->pdata[body], points, n);
    g_ptr_array_set_size(cache->fits, 0);
}

void bt_recognise(BtHull *hull)
{
    if (bt_hull_particulars(hull)->recognised)
        return;
    bt_store_recognised(hull);
    bt_store_joints(hull);
}

static void describe_end(GString *text, const BtEndsReport *report, bool end)
{
    if (!report->causes[end] && !report->disturbed[end])
        return;
    if (text->len > 0)
        g_string_append(text, "; ");
    if (report->causes[end])
        g_string_append_printf(text,
                               end ? _("the condition at its end cannot apply, since %s")
                                   : _("the condition at its start cannot apply, since %s"),
                               report->causes[end]);
    else
        g_string_append(text, end ? _("the condition at its end is not met, since the shape of a "
                                      "neighbouring line, or an edge of the hull, disturbs it")
                                  : _("the condition at its start is not met, since the shape of a "
                                      "neighbouring line, or an edge of the hull, disturbs it"));
}

bool bt_loft_check_ends(const BtHull *hull, BtTrack track, GError **error)
{
    g_autoptr(BtHull) recognised = bt_hull_copy(hull);
    bt_recognise(recognised);
    BtEndsReport report = {track};
    g_autoptr(Loft) loft = loft_new(recognised, &report, NULL, error);
    if (!loft)
        return false;
    g_autoptr(BtSurface) surface = surface_of(loft, NULL);
    bt_check_shaped_line(recognised, surface, loft->lines, &report);
    g_autoptr(GString) text = g_string_new("");
    if (report.causes[0] && report.causes[0] == report.causes[1]) {
        g_string_printf(text, _("the conditions at its start and end cannot apply, since %s"),
                        report.causes[0]);
    } else {
        describe_end(text, &report, false);
        describe_end(text, &report, true);
    }
    g_autofree char *name = bt_track_name(hull, track);
    return text->len == 0 || bt_fail(error, BT_ERROR_INVALID, "%s: %s", name, text->str);
}
