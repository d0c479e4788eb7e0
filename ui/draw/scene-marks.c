#include "ui/draw/scene-marks.h"

static void add_trace(BtPen *pen, const BtProjection *p, const BtTrace *trace)
{
    if (trace->kind != BT_TRACE_DIAGONAL) {
        if (bt_view_shows(p->kind, trace))
            bt_trace_path(pen, p, trace);
        return;
    }
    for (size_t k = 0; p->kind == BT_VIEW_PLAN && k < trace->n; k++)
        bt_pen_extend(pen, bt_trace_spot(p, trace, trace->points[k]), k == 0);
}

static void add_circle(BtPen *pen, BtSpot at, double radius)
{
    cairo_new_sub_path(pen->cr);
    cairo_arc(pen->cr, at.x, at.y, radius, 0, 2 * G_PI);
}

void bt_scene_draw_diagonals(BtPen *pen, const BtScene *scene)
{
    const BtProjection *p = scene->projection;
    const BtColour colour = pen->style->traces[BT_TRACE_DIAGONAL];
    bt_pen_font(pen, 0.75, false);
    for (size_t t = 0; p->kind != BT_VIEW_PROFILE && t < scene->diagonals->len; t++) {
        const BtTrace *trace = &g_array_index(scene->diagonals, BtTrace, t);
        BtXYZ widest = trace->points[0];
        for (size_t k = 1; k < trace->n; k++)
            widest = trace->points[k].y > widest.y ? trace->points[k] : widest;
        add_trace(pen, p, trace);
        for (int side = -1; p->kind == BT_VIEW_BODY && side <= 1; side += 2) {
            widest.x = p->middle + side;
            bt_pen_line(pen, bt_project(p, (BtXYZ){0, 0, trace->level}), bt_project(p, widest));
        }
        bt_pen_stroke(pen, colour, 1);
        g_autofree char *name = g_strdup_printf("D%u", trace->id);
        const BtXYZ at =
            p->kind == BT_VIEW_BODY ? widest : trace->points[trace->n * (t % 3 + 3) / 8];
        bt_pen_label(pen, bt_trace_spot(p, trace, at), (BtSpot){-0.2, 0}, colour, name);
    }
    bt_pen_font(pen, 1, false);
}

void bt_scene_draw_pick(BtPen *pen, const BtScene *scene, const BtPick *pick)
{
    const BtProjection *p = scene->projection;
    const BtGrip *grip = &pick->grip;
    if (grip->kind == BT_GRIP_NONE)
        return;
    const BtTrace *trace;
    for (size_t t = 0; (trace = bt_scene_trace(scene, t)); t++) {
        const bool through =
            p->kind == BT_VIEW_BODY
                ? trace->kind == BT_TRACE_STATION && trace->level == grip->at.x
                : grip->line && trace->id == grip->line && trace->kind != BT_TRACE_DIAGONAL;
        if (pick->trace ? trace == pick->trace : through)
            add_trace(pen, p, trace);
    }
    bt_pen_colour(pen, pen->style->series[0], 0.35);
    cairo_set_line_width(pen->cr, 5);
    cairo_stroke(pen->cr);
    add_circle(pen, bt_grip_spot(p, grip), pick->trace ? 2 : 6.5);
    bt_pen_stroke(pen, pen->style->series[0], 2);
}

void bt_scene_draw_selected(BtPen *pen, const BtScene *scene, const GArray *handles)
{
    const BtProjection *p = scene->projection;
    for (size_t k = 0; k < handles->len; k++) {
        BtHandleState s;
        if (bt_handle_find(scene->snapshot->hull, g_array_index(handles, BtHandle, k), &s) &&
            s.handle.id != scene->focus->point && !isnan(s.at.x) &&
            bt_view_shows_handle(p->kind, &s))
            bt_scene_draw_point(pen, bt_project(p, s.at), s.marks, handles->len > 1 ? 3 : 4.2,
                                true);
    }
}

void bt_scene_draw_reach(BtPen *pen, const BtProjection *p, const BtGrip *grip, BtReach reach)
{
    if (reach.along + reach.across == 0)
        return;
    const BtSpot at = bt_grip_spot(p, grip);
    /* A flat ellipse would be taken for waterlines. */
    if (reach.across == 0) {
        for (int side = -1; p->kind != BT_VIEW_BODY && side <= 1; side += 2) {
            const double x = at.x + side * p->scale.x * reach.along;
            bt_pen_line(pen, (BtSpot){x, at.y - 30}, (BtSpot){x, at.y + 30});
        }
        bt_pen_dashed(pen, pen->style->series[0], 1);
        return;
    }
    const BtSpot size = {
        fmax(p->scale.x * (p->kind == BT_VIEW_BODY ? reach.across : reach.along), 5),
        fmax(p->scale.y * reach.across, 5)};
    cairo_save(pen->cr);
    cairo_translate(pen->cr, at.x, at.y);
    cairo_scale(pen->cr, size.x, size.y);
    add_circle(pen, (BtSpot){0, 0}, 1);
    cairo_restore(pen->cr);
    bt_pen_dashed(pen, pen->style->series[0], 1);
}

void bt_scene_draw_pull(BtPen *pen, const BtScene *scene, const BtPull *pull)
{
    const BtProjection *p = scene->projection;
    const BtGrip *grip = bt_pull_grip(pull);
    const BtTrack *selected = scene->focus->tracks;
    /* A selected line is drawn already. */
    if (p->kind != BT_VIEW_BODY && (grip->line != selected[0].id || grip->kind >= BT_GRIP_NAMED ||
                                    grip->kind == BT_GRIP_END)) {
        g_autoptr(GArray) traces = bt_grip_traces(grip, scene->snapshot->surface);
        for (size_t t = 0; t < traces->len; t++) {
            BtTrace trace = g_array_index(traces, BtTrace, t);
            if (trace.kind == BT_TRACE_BUTTOCK && trace.level == 0)
                trace.kind = BT_TRACE_OUTLINE;
            add_trace(pen, p, &trace);
        }
        bt_pen_stroke(pen, pen->style->accent, 2.4);
    }
    bt_scene_draw_reach(pen, p, grip, bt_pull_reach(pull));
    const GArray *followers = bt_pull_followers(pull);
    for (size_t k = 0; k < followers->len; k++) {
        const BtFollower *follower = &g_array_index(followers, BtFollower, k);
        BtHandleState s;
        if (!bt_handle_find(scene->snapshot->hull, follower->handle, &s) || isnan(s.at.x) ||
            !bt_view_shows_handle(p->kind, &s))
            continue;
        /* Whole pixels are much quicker to fill. */
        const BtSpot at = bt_project(p, s.at);
        const double half = 1 + round(2 * follower->weight);
        bt_pen_box(pen, (BtBox){round(at.x) - half, round(at.y) - half, 2 * half, 2 * half});
    }
    bt_pen_colour(pen, pen->style->series[0], 1);
    cairo_fill(pen->cr);
}

void bt_scene_draw_box(BtPen *pen, BtBox box)
{
    bt_pen_fill(pen, box, pen->style->series[0], 0.08);
    bt_pen_box(pen, box);
    bt_pen_dashed(pen, pen->style->series[0], 1.2);
}

void bt_scene_draw_region(BtPen *pen, const BtScene *scene, const BtRegion *region)
{
    const BtProjection *p = scene->projection;
    const BtBounds b = scene->snapshot->bounds;
    const BtXYZ low = {fmax(region->x[0], b.x_min), 0, fmax(region->z[0], b.z_min)},
                high = {fmin(region->x[1], b.x_max), b.y_max, fmin(region->z[1], b.z_max)};
    if (low.x > high.x || low.z > high.z)
        return;
    BtSpot from = bt_project(p, low), to = bt_project(p, high);
    if (p->kind == BT_VIEW_BODY) {
        from.x = p->origin.x - (low.x <= p->middle ? p->scale.x * b.y_max : 0);
        to.x = p->origin.x + (high.x > p->middle ? p->scale.x * b.y_max : 0);
    }
    bt_scene_draw_box(pen, (BtBox){from.x, to.y, to.x - from.x, from.y - to.y});
}
