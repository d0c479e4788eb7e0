/* The mouse in a view: selecting, panning, zooming, and dragging points, lines and tangents. */
#include "core/base/language.h"
#include "ui/lines/lines-view-private.h"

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

void bt_lines_view_pan(BtLinesView *self, double dx, double dy)
{
    self->projection.origin =
        (BtSpot){self->projection.origin.x + dx, self->projection.origin.y + dy};
    self->fitted = false;
    bt_lines_view_redraw(self);
}

void bt_lines_view_zoom(BtLinesView *self, BtSpot at, double factor)
{
    BtProjection *p = &self->projection;
    const double width =
        p->scale.x * bt_view_size(p->kind, bt_document_snapshot(self->document)->bounds).x;
    factor = CLAMP(factor, 60 / width, 3e5 / width);
    p->scale = (BtSpot){p->scale.x * factor, p->scale.y * factor};
    bt_lines_view_pan(self, (p->origin.x - at.x) * (factor - 1),
                      (p->origin.y - at.y) * (factor - 1));
}

void bt_lines_view_select(BtLinesView *self, const BtGrip *grip)
{
    const BtViewKind kind = self->projection.kind;
    const BtHull *hull = bt_document_hull(self->document);
    BtSelection s = {bt_hull_station(hull, bt_hull_nearest_station(hull, grip->at.x))->id,
                     bt_document_selection(self->document)->column, .along_station = true};
    if (bt_hull_find_line(hull, grip->line, NULL)) {
        s.column = (BtTrack){grip->line, bt_view_axis(kind)};
        s.along_station = false;
    } else if (grip->kind == BT_GRIP_PROFILE) {
        s = (BtSelection){s.station, {BT_NO_ID, BT_AXIS_Z}, .off_stations = true};
    }
    g_autoptr(GArray) range = g_array_copy((GArray *)bt_document_range(self->document));
    if (grip->kind == BT_GRIP_HANDLE)
        bt_document_select_handle(
            self->document, grip->handle, bt_view_axis(kind), kind == BT_VIEW_BODY,
            bt_handles_index(range, grip->handle) < range->len ? range : NULL);
    else
        bt_document_select(self->document, s, NULL);
}

/* Selects these handles, with the last as the one that the table's cursor is on. */
static void select_handles(BtLinesView *self, GArray *handles)
{
    const BtViewKind kind = self->projection.kind;
    if (handles->len > 0)
        bt_document_select_handle(self->document,
                                  g_array_index(handles, BtHandle, handles->len - 1),
                                  bt_view_axis(kind), kind == BT_VIEW_BODY, handles);
}

static void toggle_handle(BtLinesView *self, BtHandle handle)
{
    g_autoptr(GArray) range = g_array_copy((GArray *)bt_document_range(self->document));
    const guint k = bt_handles_index(range, handle);
    if (k < range->len)
        g_array_remove_index(range, k);
    else
        g_array_append_val(range, handle);
    select_handles(self, range);
}

/* What a drag from here would move. Sets `pick`, and for a tangent self->root. */
static BtDragTarget target_at(BtLinesView *self, BtSpot at, BtPick *pick)
{
    const BtScene scene = bt_lines_view_scene(self);
    BtSpot root, handle;
    *pick = bt_scene_pick(&scene, at, REACH);
    const BtSpot spot = pick->grip.kind == BT_GRIP_HANDLE
                            ? bt_grip_spot(&self->projection, &pick->grip)
                            : (BtSpot){INFINITY, INFINITY};
    for (int end = 0; end < 2 && bt_scene_handle(&self->projection, scene.snapshot->hull,
                                                 scene.focus, end, &root, &handle);
         end++)
        if (hypot(handle.x - at.x, handle.y - at.y) <
            fmin(0.7 * REACH, hypot(spot.x - at.x, spot.y - at.y) + 2)) {
            self->root = root;
            *pick = (BtPick){{BT_GRIP_NONE}};
            return end ? BT_DRAG_END : BT_DRAG_START;
        }
    return pick->grip.kind != BT_GRIP_NONE ? BT_DRAG_GRIP : BT_DRAG_PAN;
}

static void on_drag_begin(BtLinesView *self, double x, double y, GtkGestureSingle *gesture)
{
    BtPick pick = {{BT_GRIP_NONE}};
    const bool primary = gtk_gesture_single_get_current_button(gesture) == GDK_BUTTON_PRIMARY &&
                         !bt_lines_view_input_layer(self);
    gtk_widget_grab_focus(self->area);
    self->from = (BtSpot){x, y};
    self->last = self->moved = (BtSpot){0, 0};
    self->started = false;
    self->cut = BT_NO_CUT;
    self->hover = pick;
    self->target = primary ? target_at(self, self->from, &pick) : BT_DRAG_PAN;
    self->grip = pick.grip;
    if (primary && state_of(gesture) & GDK_CONTROL_MASK)
        self->target = BT_DRAG_BOX;
    else if (self->target == BT_DRAG_GRIP)
        bt_lines_view_select(self, &self->grip);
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
    self->tick = 0;
    if (self->target == BT_DRAG_GRIP) {
        bt_document_drag(self->document, bt_grip_move(&self->projection, &self->grip, self->moved));
        return G_SOURCE_REMOVE;
    }
    g_autoptr(BtHull) hull = bt_hull_copy(self->base);
    /* A hull from format 1 has no stored choices, and the drag must not change them. */
    bt_recognise(hull);
    if (turn_tangent(self, hull) && bt_document_preview(self->document, hull, true)) {
        bt_hull_free(self->dragged);
        self->dragged = g_steal_pointer(&hull);
    }
    return G_SOURCE_REMOVE;
}

static void preview_soon(BtLinesView *self)
{
    if (!self->tick)
        self->tick = gtk_widget_add_tick_callback(self->area, preview_drag, self, NULL);
}

/* `by` is the pointer's first move. */
static void start_drag(BtLinesView *self, BtSpot by)
{
    const BtHull *hull = bt_project_hull(bt_document_project(self->document));
    self->started = true;
    if (self->target == BT_DRAG_START || self->target == BT_DRAG_END)
        self->base = bt_hull_copy(hull);
    if (self->target != BT_DRAG_GRIP)
        return;
    if (self->projection.kind != BT_VIEW_BODY && fabs(by.x) > 2 * fabs(by.y) &&
        bt_document_range(self->document)->len == 1)
        self->grip = bt_grip_lengthwise(hull, &self->grip);
    if (!bt_document_begin_drag(self->document, &self->grip))
        self->target = BT_DRAG_NONE;
}

static void on_drag_update(BtLinesView *self, double dx, double dy, GtkGesture *gesture)
{
    if (self->target != BT_DRAG_NONE && !self->started && hypot(dx, dy) >= DRAG_THRESHOLD)
        start_drag(self, (BtSpot){dx, dy});
    if (self->target == BT_DRAG_NONE || !self->started)
        return;
    const double share = state_of(gesture) & GDK_SHIFT_MASK ? FINE : 1;
    const BtSpot by = {share * (dx - self->last.x), share * (dy - self->last.y)};
    self->moved = (BtSpot){self->moved.x + by.x, self->moved.y + by.y};
    self->last = (BtSpot){dx, dy};
    if (self->target == BT_DRAG_PAN)
        bt_lines_view_pan(self, by.x, by.y);
    else if (self->target == BT_DRAG_BOX)
        gtk_widget_queue_draw(self->area);
    else
        preview_soon(self);
}

BtBox bt_lines_view_box(const BtLinesView *self)
{
    return (BtBox){self->from.x + fmin(self->last.x, 0), self->from.y + fmin(self->last.y, 0),
                   fabs(self->last.x), fabs(self->last.y)};
}

static void end_turning(BtLinesView *self, bool keep)
{
    g_autoptr(BtHull) base = g_steal_pointer(&self->base);
    g_autoptr(BtHull) dragged = g_steal_pointer(&self->dragged);
    if (dragged && keep) {
        bt_document_commit(self->document, N_("Drag Tangent"), base, dragged, NULL);
        bt_notify_of_ends(self->document, bt_document_focus(self->document)->tracks[0]);
    } else if (dragged) {
        bt_document_preview(self->document, NULL, false);
    }
}

static void end_box(BtLinesView *self)
{
    const BtScene scene = bt_lines_view_scene(self);
    g_autoptr(GArray) handles = bt_scene_handles_in(&scene, bt_lines_view_box(self));
    if (self->started)
        select_handles(self, handles);
    else if (self->grip.kind == BT_GRIP_HANDLE)
        toggle_handle(self, self->grip.handle);
}

void bt_lines_view_end_drag(BtLinesView *self, bool keep)
{
    if (self->tick) {
        gtk_widget_remove_tick_callback(self->area, self->tick);
        preview_drag(self->area, NULL, self);
    }
    const BtDragTarget target = self->target;
    self->target = BT_DRAG_NONE;
    if (target == BT_DRAG_GRIP)
        bt_document_end_drag(self->document, keep);
    else if (target == BT_DRAG_BOX && keep)
        end_box(self);
    else
        end_turning(self, keep);
    gtk_widget_queue_draw(self->area);
}

static void on_drag_end(BtLinesView *self, double dx, double dy, GtkGestureSingle *gesture)
{
    const bool click =
        !self->started && gtk_gesture_single_get_current_button(gesture) == GDK_BUTTON_PRIMARY;
    const BtDragTarget target = self->target;
    const BtAddedLayer *layer = bt_lines_view_input_layer(self);
    bt_lines_view_end_drag(self, true);
    if (click && target == BT_DRAG_PAN && layer && layer->functions->click)
        layer->functions->click(layer->owner, &self->projection, self->from, state_of(gesture));
    /* A click on one of several selected points leaves only that one. */
    if (click && target == BT_DRAG_GRIP && bt_document_range(self->document)->len > 1)
        bt_document_select(self->document, *bt_document_selection(self->document), NULL);
}

/* A double click on a line adds a point. */
static void on_released(BtLinesView *self, int n_presses)
{
    if (n_presses == 2 && !self->started && self->grip.kind >= BT_GRIP_STATION)
        bt_edit_add_point(self->document, &self->grip, self->projection.kind);
}

/* A new string: what the grip is on. */
static char *name_of(const BtLinesView *self, const BtPick *pick)
{
    static const char *const NAMES[] = {[BT_GRIP_NONE] = "",
                                        [BT_GRIP_HANDLE] = N_("Point of the profile"),
                                        [BT_GRIP_END] = N_("End of the hull"),
                                        [BT_GRIP_STATION] = N_("Station"),
                                        [BT_GRIP_WATERLINE] = N_("Waterline"),
                                        [BT_GRIP_BUTTOCK] = N_("Buttock"),
                                        [BT_GRIP_DIAGONAL] = N_("Diagonal"),
                                        [BT_GRIP_NAMED] = N_("Line"),
                                        [BT_GRIP_PROFILE] = N_("Profile"),
                                        [BT_GRIP_DECK_EDGE] = N_("Deck edge"),
                                        [BT_GRIP_LEVEL_KEEL] = N_("Keel")};
    const BtHull *hull = bt_document_snapshot(self->document)->hull;
    const BtGrip *grip = &pick->grip;
    const BtPoint *point = bt_hull_find_point(hull, grip->handle.id);
    const BtLine *ending = bt_hull_find_line(hull, grip->handle.id, NULL);
    const BtTrack track = {ending ? ending->id : grip->line, bt_view_axis(self->projection.kind)};
    g_autofree char *line =
        track.id && grip->kind != BT_GRIP_END ? bt_track_name(hull, track) : NULL;
    g_autofree char *station = point ? bt_track_name(hull, (BtTrack){point->station}) : NULL;
    if (ending)
        return g_strdup_printf(_("Ending of %s"), line);
    if (line && station)
        return g_strdup_printf("%s, %s", line, station);
    if (line || station)
        return g_strdup(line ? line : station);
    return g_strdup(_(NAMES[grip->kind]));
}

/* That of what is held, chosen by key or under the pointer; or else that of a point. */
static BtReachKind reach_kind(BtLinesView *self)
{
    if (self->target == BT_DRAG_GRIP)
        return bt_reach_kind(self->grip.kind);
    return bt_reach_kind(self->cut == BT_NO_CUT ? self->hover.grip.kind
                                                : bt_lines_view_chosen_cut(self).grip.kind);
}

static int reach_percent(BtLinesView *self)
{
    return (int)round(100 * bt_document_reach(self->document, reach_kind(self)));
}

static void show_pointer(BtLinesView *self)
{
    const BtSnapshot *snapshot = bt_document_snapshot(self->document);
    const BtViewKind kind = self->projection.kind;
    const BtXYZ at = bt_unproject(&self->projection, self->pointer, (BtXYZ){INFINITY});
    const BtNotation notation = bt_snapshot_notation(snapshot);
    const double resolution = bt_resolution(snapshot->bounds);
    g_autofree char *name = bt_document_pull(self->document)
                                ? g_strdup_printf(_("Reach %d %% (wheel)"), reach_percent(self))
                                : name_of(self, &self->hover);
    g_autofree char *text = g_strdup_printf(
        "%s%s%c %s   %c %s", name, *name ? "   " : "", kind == BT_VIEW_BODY ? 'y' : 'x',
        bt_length_label(kind == BT_VIEW_BODY ? fabs(at.y) : at.x, notation, resolution).text,
        kind == BT_VIEW_PLAN ? 'y' : 'z',
        bt_length_label(kind == BT_VIEW_PLAN ? at.y : at.z, notation, resolution).text);
    g_signal_emit_by_name(self, "pointed", text);
}

static void set_hover(BtLinesView *self, BtPick pick)
{
    if (pick.grip.kind != self->hover.grip.kind ||
        bt_xyz_distance(pick.grip.at, self->hover.grip.at) > 0 ||
        pick.grip.line != self->hover.grip.line)
        gtk_widget_queue_draw(self->area);
    self->hover = pick;
}

static void on_motion(BtLinesView *self, double x, double y)
{
    self->pointer = (BtSpot){x, y};
    const BtAddedLayer *layer = bt_lines_view_input_layer(self);
    if (layer && layer->functions->motion)
        layer->functions->motion(layer->owner, &self->projection, self->pointer);
    if (self->target == BT_DRAG_NONE) {
        BtPick pick = {{BT_GRIP_NONE}};
        const bool nothing = layer || target_at(self, self->pointer, &pick) == BT_DRAG_PAN;
        gtk_widget_set_cursor_from_name(self->area, nothing ? "crosshair" : "pointer");
        set_hover(self, pick);
    }
    show_pointer(self);
}

static void on_leave(BtLinesView *self)
{
    set_hover(self, (BtPick){{BT_GRIP_NONE}});
    g_signal_emit_by_name(self, "pointed", "");
}

void bt_lines_view_step_reach(BtLinesView *self, double steps)
{
    bt_document_step_reach(self->document, reach_kind(self), steps);
    g_autofree char *text = g_strdup_printf(_("Reach %d %% (wheel)"), reach_percent(self));
    g_signal_emit_by_name(self, "pointed", text);
    if (self->target == BT_DRAG_GRIP && self->started)
        preview_soon(self);
}

static gboolean on_wheel(BtLinesView *self, double dx, double dy,
                         GtkEventControllerScroll *controller)
{
    const double factor = bt_wheel_zoom(controller, dy);
    if (self->target == BT_DRAG_GRIP || state_of(controller) & GDK_CONTROL_MASK)
        bt_lines_view_step_reach(self, gtk_event_controller_scroll_get_unit(controller) ==
                                               GDK_SCROLL_UNIT_WHEEL
                                           ? -dy
                                           : -dy / 20);
    else if (self->target == BT_DRAG_NONE)
        bt_lines_view_zoom(self, self->pointer, factor);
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
    bt_listen(self->area, gtk_event_controller_key_new(), "key-pressed",
              G_CALLBACK(bt_lines_view_key), self);
    bt_listen(self->area, gtk_gesture_click_new(), "released", G_CALLBACK(on_released), self);
}
