/* The mouse and keyboard in a view: selecting, panning, zooming, and dragging points and tangents.
 */
#include "ui/lines/lines-view-private.h"

#include "core/edit/edit.h"
#include "core/lines/spacing.h"
#include "core/loft/loft.h"
#include "ui/lines/edits.h"

#include <math.h>

/* In pixels: how near a click must be to pick something, and how far the pointer must move to start
 * a drag. */
static const double REACH = 9, DRAG_THRESHOLD = 3;

/* The share of the pointer's movement that a drag makes while Shift is held. */
static const double FINE = 0.1;

static GdkModifierType state_of(void *controller)
{
    return gtk_event_controller_get_current_event_state(controller);
}

static void pan(BtLinesView *self, double dx, double dy)
{
    self->projection.origin =
        (BtSpot){self->projection.origin.x + dx, self->projection.origin.y + dy};
    self->fitted = false;
    bt_lines_view_redraw(self);
}

static void zoom(BtLinesView *self, BtSpot at, double factor)
{
    BtProjection *p = &self->projection;
    const double width =
        p->scale.x * bt_view_size(p->kind, bt_document_snapshot(self->document)->bounds).x;
    factor = CLAMP(factor, 60 / width, 3e5 / width);
    p->scale = (BtSpot){p->scale.x * factor, p->scale.y * factor};
    pan(self, (p->origin.x - at.x) * (factor - 1), (p->origin.y - at.y) * (factor - 1));
}

static void select_point(BtLinesView *self, const BtPoint *point)
{
    const BtViewKind kind = self->projection.kind;
    bt_document_select_point(self->document, point->id,
                             kind == BT_VIEW_PROFILE ? BT_AXIS_Z : BT_AXIS_Y, kind == BT_VIEW_BODY);
}

/* What a drag from here would move. Sets `point` to any point in reach, and for a tangent sets
 * self->root. */
static BtDragTarget target_at(BtLinesView *self, BtSpot at, const BtPoint **point)
{
    const BtHull *hull = bt_document_snapshot(self->document)->hull;
    const BtFocus *focus = bt_document_focus(self->document);
    BtSpot root, handle;
    *point = bt_scene_point_at(&self->projection, hull, focus, at, REACH);
    const BtSpot spot =
        *point ? bt_scene_spot(&self->projection, hull, *point) : (BtSpot){INFINITY, INFINITY};
    for (int end = 0;
         end < 2 && bt_scene_handle(&self->projection, hull, focus, end, &root, &handle); end++)
        if (hypot(handle.x - at.x, handle.y - at.y) <
            fmin(0.7 * REACH, hypot(spot.x - at.x, spot.y - at.y) + 2)) {
            self->root = root;
            return end ? BT_DRAG_END : BT_DRAG_START;
        }
    return *point ? BT_DRAG_POINT : BT_DRAG_PAN;
}

static void on_drag_begin(BtLinesView *self, double x, double y, GtkGestureSingle *gesture)
{
    const BtPoint *point = NULL;
    gtk_widget_grab_focus(self->area);
    self->from = (BtSpot){x, y};
    self->last = self->moved = (BtSpot){0, 0};
    self->target = gtk_gesture_single_get_current_button(gesture) == GDK_BUTTON_PRIMARY &&
                           !bt_lines_view_input_layer(self)
                       ? target_at(self, self->from, &point)
                       : BT_DRAG_PAN;
    if (self->target == BT_DRAG_POINT && point)
        select_point(self, point);
}

static bool move_point(BtLinesView *self, BtHull *hull)
{
    const BtProjection *p = &self->projection;
    const BtPoint *point = bt_hull_find_point(hull, bt_document_selection(self->document)->point);
    if (!point)
        return false;
    const BtXYZ old = {bt_hull_find_station(hull, point->station, NULL)->x, point->at.y,
                       point->at.z};
    const BtSpot spot = bt_project(p, old);
    const BtXYZ now =
        bt_unproject(p, (BtSpot){spot.x + self->moved.x, spot.y + self->moved.y}, old);
    const double step = bt_resolution(bt_document_snapshot(self->document)->bounds) / 10;
    return bt_hull_place_point(hull, point->id,
                               bt_yz_moved(bt_yz_moved(point->at, BT_AXIS_Y, now.y - old.y, step),
                                           BT_AXIS_Z, now.z - old.z, step),
                               NULL);
}

static bool turn_tangent(BtLinesView *self, BtHull *hull)
{
    const BtFocus *focus = bt_document_focus(self->document);
    const BtSpot handle = {self->from.x + self->moved.x, self->from.y + self->moved.y};
    BtEnds ends = bt_track_ends(hull, focus->tracks[0]);
    if (ends.start.kind >= BT_END_PERIODIC)
        ends = (BtEnds){{BT_END_AUTO}};
    const bool at_end = self->target == BT_DRAG_END;
    const double slope = bt_scene_slope(&self->projection, hull, focus, self->root, handle);
    const BtEnd turned = {BT_END_SLOPE, bt_limited_slope(hull, focus->tracks[0], at_end, slope)};
    if (at_end)
        ends.end = turned;
    else
        ends.start = turned;
    return bt_track_set_ends(hull, focus->tracks[0], ends, NULL);
}

/* Previews the hull as dragged so far. It runs once a frame, however often the pointer moves. */
static gboolean preview_drag(GtkWidget *widget, GdkFrameClock *clock, void *data)
{
    BtLinesView *self = data;
    g_autoptr(BtHull) hull = bt_hull_copy(self->base);
    self->tick = 0;
    /* A hull from format 1 has no stored choices, and the drag must not change them. */
    bt_recognise(hull);
    bool changed;
    if (self->target == BT_DRAG_POINT)
        changed = move_point(self, hull);
    else
        changed = turn_tangent(self, hull);
    if (changed && bt_document_preview(self->document, hull, true)) {
        bt_hull_free(self->dragged);
        self->dragged = g_steal_pointer(&hull);
    }
    return G_SOURCE_REMOVE;
}

static void on_drag_update(BtLinesView *self, double dx, double dy, GtkGesture *gesture)
{
    if (self->target == BT_DRAG_NONE ||
        (self->last.x == 0 && self->last.y == 0 && hypot(dx, dy) < DRAG_THRESHOLD))
        return;
    const double share = state_of(gesture) & GDK_SHIFT_MASK ? FINE : 1;
    const BtSpot by = {share * (dx - self->last.x), share * (dy - self->last.y)};
    self->moved = (BtSpot){self->moved.x + by.x, self->moved.y + by.y};
    self->last = (BtSpot){dx, dy};
    if (self->target == BT_DRAG_PAN) {
        pan(self, by.x, by.y);
    } else if (self->target == BT_DRAG_POINT &&
               bt_selection_has_mark(self->document, BT_MARK_LOCKED)) {
        self->target = BT_DRAG_NONE;
        bt_document_notify(self->document, "That offset is locked");
    } else {
        if (!self->base)
            self->base = bt_hull_copy(bt_project_hull(bt_document_project(self->document)));
        if (!self->tick)
            self->tick = gtk_widget_add_tick_callback(self->area, preview_drag, self, NULL);
    }
}

static void end_drag(BtLinesView *self, bool keep)
{
    if (self->tick) {
        gtk_widget_remove_tick_callback(self->area, self->tick);
        preview_drag(self->area, NULL, self);
    }
    g_autoptr(BtHull) base = g_steal_pointer(&self->base);
    g_autoptr(BtHull) dragged = g_steal_pointer(&self->dragged);
    const bool point = self->target == BT_DRAG_POINT;
    self->target = BT_DRAG_NONE;
    if (dragged && keep)
        bt_document_commit(self->document, point ? "Drag Offset" : "Drag Tangent", base, dragged,
                           NULL);
    else if (dragged)
        bt_document_preview(self->document, NULL, false);
    if (dragged && keep && !point)
        bt_notify_of_ends(self->document, bt_document_focus(self->document)->tracks[0]);
}

static void on_drag_end(BtLinesView *self, double dx, double dy, GtkGestureSingle *gesture)
{
    const bool click = self->target == BT_DRAG_PAN && self->last.x == 0 && self->last.y == 0;
    const BtAddedLayer *layer = bt_lines_view_input_layer(self);
    const BtPoint *point =
        click && !layer ? bt_scene_curve_at(&self->projection, bt_document_snapshot(self->document),
                                            self->from, REACH)
                        : NULL;
    end_drag(self, true);
    if (click && layer && layer->functions->click &&
        gtk_gesture_single_get_current_button(gesture) == GDK_BUTTON_PRIMARY)
        layer->functions->click(layer->owner, &self->projection, self->from, state_of(gesture));
    if (point)
        select_point(self, point);
}

static void on_motion(BtLinesView *self, double x, double y)
{
    const BtSnapshot *snapshot = bt_document_snapshot(self->document);
    const BtViewKind kind = self->projection.kind;
    const BtXYZ at =
        bt_unproject(&self->projection, self->pointer = (BtSpot){x, y}, (BtXYZ){INFINITY});
    const BtNotation notation = bt_snapshot_notation(snapshot);
    g_autofree char *text =
        g_strdup_printf("%c %s   %c %s", kind == BT_VIEW_BODY ? 'y' : 'x',
                        bt_length_label(kind == BT_VIEW_BODY ? fabs(at.y) : at.x, notation,
                                        bt_resolution(snapshot->bounds))
                            .text,
                        kind == BT_VIEW_PLAN ? 'y' : 'z',
                        bt_length_label(kind == BT_VIEW_PLAN ? at.y : at.z, notation,
                                        bt_resolution(snapshot->bounds))
                            .text);
    g_signal_emit_by_name(self, "pointed", text);
    const BtAddedLayer *layer = bt_lines_view_input_layer(self);
    if (layer && layer->functions->motion)
        layer->functions->motion(layer->owner, &self->projection, self->pointer);
    const BtPoint *point;
    if (self->target == BT_DRAG_NONE)
        gtk_widget_set_cursor_from_name(
            self->area, layer || target_at(self, self->pointer, &point) == BT_DRAG_PAN ? "crosshair"
                                                                                       : "pointer");
}

static void on_leave(BtLinesView *self)
{
    g_signal_emit_by_name(self, "pointed", "");
}

static gboolean on_wheel(BtLinesView *self, double dx, double dy,
                         GtkEventControllerScroll *controller)
{
    if (self->target == BT_DRAG_NONE)
        zoom(self, self->pointer, bt_wheel_zoom(controller, dy));
    return true;
}

/* Selects the next point on the line being worked on, or with -1 the one before. */
static void step_along(BtLinesView *self, int direction)
{
    const BtSelection *selection = bt_document_selection(self->document);
    const BtHull *hull = bt_document_hull(self->document);
    g_autoptr(GPtrArray) points = bt_track_points(hull, bt_selected_track(selection));
    guint k = 0;
    if (g_ptr_array_find(points, bt_hull_find_point(hull, selection->point), &k))
        k = (guint)CLAMP((int)k + direction, 0, (int)points->len - 1);
    if (points->len > 0)
        bt_document_select_point(self->document, ((const BtPoint *)points->pdata[k])->id,
                                 selection->column.axis, selection->along_station);
}

static gboolean on_key(BtLinesView *self, guint key, guint code, GdkModifierType state)
{
    const BtAddedLayer *layer = bt_lines_view_input_layer(self);
    if (layer && layer->functions->key &&
        layer->functions->key(layer->owner, &self->projection, key, state))
        return true;
    const BtViewKey asked = bt_view_key(key);
    const int across = asked.across, up = asked.up, closer = asked.closer;
    const BtHull *hull = bt_document_snapshot(self->document)->hull;
    const BtPoint *point = bt_hull_find_point(hull, bt_document_selection(self->document)->point);
    if (self->target != BT_DRAG_NONE) {
        if (key == GDK_KEY_Escape)
            end_drag(self, false);
    } else if (closer) {
        zoom(self, point ? bt_scene_spot(&self->projection, hull, point) : self->pointer,
             pow(1.4, closer));
    } else if ((across || up) && state & GDK_CONTROL_MASK) {
        pan(self, -40 * across, 40 * up);
    } else if (across) {
        step_along(self, across);
    } else if (up) {
        bt_edit_nudge(self->document, up * (state & GDK_SHIFT_MASK ? 1 : 10));
    } else {
        return false;
    }
    return true;
}

void bt_lines_view_listen(BtLinesView *self)
{
    GtkGestureSingle *drag = bt_listen(self->area, gtk_gesture_drag_new(), "drag-begin",
                                       G_CALLBACK(on_drag_begin), self);
    gtk_gesture_single_set_button(drag, 0);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    g_signal_connect_swapped(bt_listen(self->area, gtk_event_controller_motion_new(), "motion",
                                       G_CALLBACK(on_motion), self),
                             "leave", G_CALLBACK(on_leave), self);
    bt_listen(self->area, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL),
              "scroll", G_CALLBACK(on_wheel), self);
    bt_listen(self->area, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key), self);
}
