#include "ui/draw/scene.h"

#include "core/base/language.h"
#include "core/edit/edit.h"
#include "core/fair/check.h"

#include <math.h>

/* In pixels: from the end of a line to its tangent's handle, and a comb's usual height. */
static const double HANDLE_LENGTH = 42, COMB_LENGTH = 20;

/* Along each selected line. More draw it smoother, and slow each step of a drag. */
enum { COMB_POINTS = 160 };

void bt_focus_clear(BtFocus *focus)
{
    for (size_t k = 0; k < 2; k++) {
        g_clear_pointer(&focus->combs[k], g_array_unref);
        g_clear_pointer(&focus->reference_combs[k], g_array_unref);
    }
    g_clear_pointer(&focus->reference, bt_snapshot_unref);
}

static double station_x(const BtHull *hull, BtTrack track)
{
    const BtStation *station = bt_hull_find_station(hull, track.id, NULL);
    return station ? station->x : 0;
}

static GArray *comb_of(const BtSnapshot *snapshot, BtTrack track, bool on_profile)
{
    if (!snapshot || !bt_track_exists(snapshot->hull, track))
        return g_array_new(false, false, sizeof(BtCombPoint));
    if (on_profile)
        return bt_profile_comb(snapshot->surface, station_x(snapshot->hull, track), COMB_POINTS);
    return bt_comb(snapshot->hull, snapshot->surface, track, COMB_POINTS);
}

void bt_focus_update(BtFocus *focus, const BtSelection *selection, const BtSnapshot *snapshot,
                     BtSnapshot *reference, bool keep_scales)
{
    BtFocus old = *focus;
    focus->reference = reference ? bt_snapshot_ref(reference) : NULL;
    focus->tracks[0] = bt_selected_track(selection);
    focus->tracks[1] = focus->tracks[0].id == selection->station
                           ? selection->column
                           : (BtTrack){selection->station, BT_AXIS_Y};
    focus->point = selection->point;
    focus->on_profile = selection->off_stations && !selection->column.id;
    for (size_t k = 0; k < 2; k++) {
        const bool on_profile = k == 0 && focus->on_profile;
        focus->combs[k] = comb_of(snapshot, focus->tracks[k], on_profile);
        const bool same = reference && reference == old.reference &&
                          old.on_profile == focus->on_profile &&
                          bt_track_equal(old.tracks[k], focus->tracks[k]);
        focus->reference_combs[k] = same ? g_array_ref(old.reference_combs[k])
                                         : comb_of(reference, focus->tracks[k], on_profile);
        if (!keep_scales)
            focus->scales[k] = bt_comb_scale(focus->combs[k]);
    }
    bt_focus_clear(&old);
}

BtBox bt_scene_room(double width, double height)
{
    return bt_box_inset((BtBox){0, 0, width, height}, 50, 30, 36, 24);
}

/* A small cross at each given ending and point of the profile, so that the lines can be seen to
 * meet them. */
static void draw_profile_points(BtPen *pen, const BtProjection *p, const BtHull *hull)
{
    g_autoptr(GArray) states = bt_profile_handles(hull);
    for (size_t k = 0; p->kind == BT_VIEW_PROFILE && k < states->len; k++) {
        const BtSpot at = bt_project(p, g_array_index(states, BtHandleState, k).at);
        for (int slant = -1; slant <= 1; slant += 2)
            bt_pen_line(pen, (BtSpot){at.x - 2.5, at.y - 2.5 * slant},
                        (BtSpot){at.x + 2.5, at.y + 2.5 * slant});
    }
    bt_pen_stroke(pen, pen->style->series[0], 1);
}

void bt_scene_draw_background(BtPen *pen, const BtProjection *p, const BtSnapshot *snapshot)
{
    const BtLinesPlan plan = {snapshot->hull, snapshot->bounds, snapshot->traces};
    g_autofree char *title =
        p->scale.y > 1.01 * p->scale.x
            ? g_strdup_printf(_("%s, length foreshortened %s times"), _(bt_view_title(p->kind)),
                              bt_number_fixed(p->scale.y / p->scale.x, 1).text)
            : g_strdup(_(bt_view_title(p->kind)));
    bt_pen_font(pen, 0.95, true);
    bt_pen_label(pen, (BtSpot){8, 4}, (BtSpot){0, 0}, pen->style->dim, title);
    bt_draw_grid(pen, p, &plan);
    bt_draw_curves(pen, p, &plan);
    draw_profile_points(pen, p, snapshot->hull);
    bt_draw_curve_labels(pen, p, &plan);
}

BtSpot bt_scene_spot(const BtProjection *p, const BtHull *hull, const BtPoint *point)
{
    return bt_project(
        p, (BtXYZ){bt_hull_find_station(hull, point->station, NULL)->x, point->at.y, point->at.z});
}

static bool shows_focus_line(const BtProjection *p, const BtHull *hull, const BtFocus *focus,
                             size_t k)
{
    return focus->combs[k] && focus->combs[k]->len > 1 && bt_track_exists(hull, focus->tracks[k]) &&
           p->kind == (focus->on_profile ? BT_VIEW_PROFILE : bt_track_view(hull, focus->tracks[k]));
}

void bt_scene_draw_point(BtPen *pen, BtSpot at, unsigned marks, double radius, bool solid)
{
    if (marks & BT_MARK_LOCKED) {
        bt_pen_box(pen, (BtBox){at.x - radius, at.y - radius, 2 * radius, 2 * radius});
    } else if (marks & (BT_MARK_KNUCKLE | BT_MARK_CORNER)) {
        for (int k = 0; k < 4; k++)
            cairo_line_to(pen->cr, at.x + 1.5 * radius * cos(k * G_PI_2),
                          at.y + 1.5 * radius * sin(k * G_PI_2));
        cairo_close_path(pen->cr);
    } else {
        cairo_arc(pen->cr, at.x, at.y, radius, 0, 2 * G_PI);
    }
    bt_pen_colour(pen, solid ? pen->style->accent : pen->style->paper, 1);
    cairo_fill_preserve(pen->cr);
    bt_pen_stroke(pen, solid ? pen->style->ink : pen->style->accent, 1.2);
}

void bt_scene_draw_combs(BtPen *pen, const BtProjection *p, const BtHull *hull,
                         const BtFocus *focus)
{
    for (size_t k = 2; k-- > 0;)
        if (shows_focus_line(p, hull, focus, k))
            bt_draw_comb(pen, p, focus->combs[k], station_x(hull, focus->tracks[k]),
                         focus->scales[k], COMB_LENGTH);
}

/* Draws the dashed reference line, the line, and those of its points that are not
 * crowded. */
static void draw_focus_line(BtPen *pen, const BtProjection *p, const BtHull *hull,
                            const BtFocus *focus, size_t k)
{
    const double x = station_x(hull, focus->tracks[k]);
    bt_comb_line_path(pen, p, focus->reference_combs[k], x);
    bt_pen_dashed(pen, pen->style->dim, 1.2);
    bt_comb_line_path(pen, p, focus->combs[k], x);
    bt_pen_stroke(pen, pen->style->accent, k == 0 ? 2.4 : 1.5);
    if (focus->on_profile)
        return;
    g_autoptr(GPtrArray) points = bt_track_points(hull, focus->tracks[k]);
    BtSpot last = {INFINITY, INFINITY};
    for (size_t i = 0; i < points->len; i++) {
        const BtPoint *point = points->pdata[i];
        const BtSpot at = bt_scene_spot(p, hull, point);
        if ((point->at.y > 0 || p->kind == BT_VIEW_PROFILE) &&
            hypot(at.x - last.x, at.y - last.y) > 5) {
            bt_scene_draw_point(pen, at, point->marks, 2.8, false);
            last = at;
        }
    }
}

bool bt_scene_handle(const BtProjection *p, const BtHull *hull, const BtFocus *focus, bool end,
                     BtSpot *root, BtSpot *handle)
{
    if (focus->on_profile || !shows_focus_line(p, hull, focus, 0))
        return false;
    const BtCombPoint *point =
        &g_array_index(focus->combs[0], BtCombPoint, end ? focus->combs[0]->len - 1 : 0);
    BtSpot spots[2];
    for (int k = 0; k < 2; k++) {
        const double step = k * (end ? -1 : 1), u = point->u + step * point->normal_v,
                     v = point->v - step * point->normal_u;
        spots[k] =
            bt_project(p, p->kind == BT_VIEW_BODY ? (BtXYZ){station_x(hull, focus->tracks[0]), v, u}
                                                  : (BtXYZ){u, v, v});
    }
    const double share = HANDLE_LENGTH / hypot(spots[1].x - spots[0].x, spots[1].y - spots[0].y);
    *root = spots[0];
    *handle = (BtSpot){root->x + share * (spots[1].x - root->x),
                       root->y + share * (spots[1].y - root->y)};
    return isfinite(share);
}

double bt_scene_slope(const BtProjection *p, const BtHull *hull, const BtFocus *focus, BtSpot root,
                      BtSpot handle)
{
    const double across = (handle.x - root.x) / p->scale.x, up = (root.y - handle.y) / p->scale.y;
    if (p->kind != BT_VIEW_BODY)
        return bt_usable_slope(up / across);
    const double outwards = station_x(hull, focus->tracks[0]) > p->middle ? across : -across;
    return bt_usable_slope(outwards / up);
}

/* A warning triangle: at an offset, in the views that show the suspect coordinate; or at a
 * waterline's ending, in the profile. */
static void draw_suspect(BtPen *pen, const BtProjection *p, const BtHull *hull,
                         const BtSuspect *suspect)
{
    const BtPoint *point = bt_hull_find_point(hull, suspect->point);
    const bool seen =
        p->kind == BT_VIEW_BODY || (p->kind == BT_VIEW_PLAN) == (suspect->axis == BT_AXIS_Y);
    const bool is_ending = !suspect->point;
    if (!(point && seen) && !(is_ending && p->kind == BT_VIEW_PROFILE))
        return;
    const BtSpot at =
        point ? bt_scene_spot(p, hull, point) : bt_project(p, (BtXYZ){suspect->x, 0, suspect->z});
    for (int k = 0; k < 3; k++)
        cairo_line_to(pen->cr, at.x + 9 * sin(k * 2 * G_PI / 3), at.y - 9 * cos(k * 2 * G_PI / 3));
    cairo_close_path(pen->cr);
    bt_pen_stroke(pen, pen->style->warning, suspect->doubtful ? 0.8 : 1.8);
}

void bt_scene_draw_overlay(BtPen *pen, const BtProjection *p, const BtSnapshot *snapshot,
                           const BtFocus *focus, const GArray *suspects)
{
    const BtHull *hull = snapshot->hull;
    for (size_t k = 2; k-- > 0;)
        if (shows_focus_line(p, hull, focus, k))
            draw_focus_line(pen, p, hull, focus, k);
    BtSpot root, handle;
    for (int end = 0; end < 2 && bt_scene_handle(p, hull, focus, end, &root, &handle); end++) {
        bt_pen_line(pen, root, handle);
        bt_pen_stroke(pen, pen->style->series[0], 1);
        bt_pen_fill(pen, (BtBox){handle.x - 3, handle.y - 3, 6, 6}, pen->style->series[0], 1);
    }
    for (size_t k = 0; suspects && k < suspects->len; k++)
        draw_suspect(pen, p, hull, &g_array_index(suspects, BtSuspect, k));
    const BtPoint *point = bt_hull_find_point(hull, focus->point);
    if (point)
        bt_scene_draw_point(pen, bt_scene_spot(p, hull, point), point->marks, 4.2, true);
}

void bt_scene_draw_comparison(BtPen *pen, BtBox box, BtViewKind kind, const BtSnapshot *snapshot,
                              const BtSnapshot *reference)
{
    const BtBounds a = snapshot->bounds, b = reference ? reference->bounds : a;
    const BtBounds both = {MIN(a.x_min, b.x_min), MAX(a.x_max, b.x_max), MAX(a.y_max, b.y_max),
                           MIN(a.z_min, b.z_min), MAX(a.z_max, b.z_max)};
    const BtLinesPlan plan = {snapshot->hull, a, snapshot->traces};
    BtProjection p = bt_projection(kind, both, bt_box_inset(box, 44, 16, 40, 22), 0, false);
    p.middle = bt_projection(kind, b, box, 0, false).middle;
    for (size_t k = 0; reference && k < reference->traces->len; k++)
        if (bt_view_shows(kind, &g_array_index(reference->traces, BtTrace, k)))
            bt_trace_path(pen, &p, &g_array_index(reference->traces, BtTrace, k));
    bt_pen_dashed(pen, pen->style->accent, 0.8);
    p.middle = bt_projection(kind, a, box, 0, false).middle;
    bt_draw_grid(pen, &p, &plan);
    bt_draw_curves(pen, &p, &plan);
    draw_profile_points(pen, &p, snapshot->hull);
}
