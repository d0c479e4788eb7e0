/* The area that shows the scan: panning, zooming, and clicking by mouse or keyboard. */
#include "core/base/language.h"
#include "ui/tracing/tracing-private.h"

/* On the screen, in pixels: how far a click looks for ink, and how far the pointer must move to
 * pan. */
static const double REACH = 8, DRAG_THRESHOLD = 4;

static const double MOST_ZOOM = 12, KEY_ZOOM = 1.4;

BtSpot bt_tracing_spot(const BtTracing *self, BtPixel pixel)
{
    const BtScanArea *c = &self->canvas;
    return (BtSpot){c->origin.x + c->zoom * pixel.x, c->origin.y + c->zoom * pixel.y};
}

/* Where a click at the pointer would land. */
static BtSnap landing(const BtTracing *self)
{
    const BtScanArea *c = &self->canvas;
    const BtPixel at = {(c->pointer.x - c->origin.x) / c->zoom,
                        (c->pointer.y - c->origin.y) / c->zoom};
    const BtSnapKind wanted = bt_tracing_is_calibrating(self) ? BT_SNAP_CROSSING : BT_SNAP_LINE;
    return bt_snap(bt_backdrop_picture(&self->backdrop), at, MAX(REACH / c->zoom, 3),
                   c->snapping ? wanted : BT_SNAP_NONE);
}

static void redraw(BtScanArea *c)
{
    g_clear_pointer(&c->background, cairo_surface_destroy);
    gtk_widget_queue_draw(c->area);
}

static BtSpot size_of(const BtScanArea *c)
{
    return (BtSpot){MAX(gtk_widget_get_width(c->area), 1), MAX(gtk_widget_get_height(c->area), 1)};
}

static double fitting_zoom(const BtScanArea *c, const BtPicture *picture)
{
    return MIN(size_of(c).x / picture->width, size_of(c).y / picture->height);
}

static void on_resize(BtTracing *self)
{
    BtScanArea *c = &self->canvas;
    const BtPicture *picture = bt_backdrop_picture(&self->backdrop);
    if (picture && c->fitted) {
        c->zoom = fitting_zoom(c, picture);
        c->origin = (BtSpot){(size_of(c).x - c->zoom * picture->width) / 2,
                             (size_of(c).y - c->zoom * picture->height) / 2};
    }
    redraw(c);
}

void bt_scan_area_fit(BtTracing *self)
{
    self->canvas.fitted = true;
    on_resize(self);
}

static void pan(BtScanArea *c, double dx, double dy)
{
    c->origin = (BtSpot){c->origin.x + dx, c->origin.y + dy};
    c->fitted = false;
    redraw(c);
}

static void zoom(BtTracing *self, double factor)
{
    BtScanArea *c = &self->canvas;
    const BtPicture *picture = bt_backdrop_picture(&self->backdrop);
    if (!picture)
        return;
    const double least = fitting_zoom(c, picture) / 2;
    factor = MAX(MIN(c->zoom * factor, MOST_ZOOM), least) / c->zoom;
    c->zoom *= factor;
    pan(c, (c->origin.x - c->pointer.x) * (factor - 1),
        (c->origin.y - c->pointer.y) * (factor - 1));
}

bool bt_scan_area_take_minus(BtTracing *self)
{
    if (!self->canvas.after_minus)
        return false;
    self->canvas.after_minus = false;
    zoom(self, KEY_ZOOM);
    return true;
}

static void draw_background(BtTracing *self, const BtStyle *style, BtBox box)
{
    BtScanArea *c = &self->canvas;
    const int scale = gtk_widget_get_scale_factor(c->area);
    g_clear_pointer(&c->background, cairo_surface_destroy);
    c->background = cairo_image_surface_create(CAIRO_FORMAT_RGB24, scale * (int)box.width,
                                               scale * (int)box.height);
    cairo_surface_set_device_scale(c->background, scale, scale);
    c->style = style;
    cairo_t *cr = cairo_create(c->background);
    g_auto(BtPen) pen = bt_pen(cr, style);
    bt_pen_fill(&pen, box, style->paper, 1);
    bt_backdrop_paint(&self->backdrop, &pen,
                      &(cairo_matrix_t){c->zoom, 0, 0, c->zoom, c->origin.x, c->origin.y},
                      style->ink, 1);
    cairo_destroy(cr);
}

/* A ring on a line, a ring and a cross on a crossing, and a cross alone where there is no ink. */
static void draw_landing(const BtTracing *self, BtPen *pen)
{
    const BtSnap snap = landing(self);
    const BtSpot at = bt_tracing_spot(self, snap.at);
    if (snap.kind != BT_SNAP_NONE)
        cairo_arc(pen->cr, at.x, at.y, 6, 0, 2 * G_PI);
    if (snap.kind != BT_SNAP_LINE) {
        bt_pen_line(pen, (BtSpot){at.x - 7, at.y - 7}, (BtSpot){at.x + 7, at.y + 7});
        bt_pen_line(pen, (BtSpot){at.x - 7, at.y + 7}, (BtSpot){at.x + 7, at.y - 7});
    }
    bt_pen_stroke(pen, pen->style->accent, 1.5);
}

static void paint(void *data, BtPen *pen, BtBox box)
{
    BtTracing *self = data;
    BtScanArea *c = &self->canvas;
    if (!bt_backdrop_picture(&self->backdrop)) {
        bt_pen_text(pen, (BtSpot){box.width / 2, box.height / 2}, (BtSpot){0.5, 0.5},
                    pen->style->dim, _("This view has no picture yet."));
        return;
    }
    if (!c->background || c->style != pen->style)
        draw_background(self, pen->style, box);
    cairo_set_source_surface(pen->cr, c->background, 0, 0);
    cairo_paint(pen->cr);
    bt_draw_scan_marks(self, pen);
    if (c->pointing && !c->panning)
        draw_landing(self, pen);
    if (gtk_widget_has_visible_focus(c->area)) {
        bt_pen_box(pen, bt_box_inset(box, 1, 1, 1, 1));
        bt_pen_stroke(pen, pen->style->series[0], 2);
    }
}

static void click(BtTracing *self, GdkModifierType state)
{
    if (!bt_backdrop_picture(&self->backdrop))
        return;
    self->canvas.snapping = !(state & GDK_SHIFT_MASK);
    if (bt_tracing_is_calibrating(self))
        bt_calibrate_panel_click(self, landing(self).at);
    else
        bt_trace_panel_click(self, (BtClick){landing(self).at, (state & GDK_CONTROL_MASK) != 0});
}

static void on_drag_begin(BtTracing *self, double x, double y)
{
    gtk_widget_grab_focus(self->canvas.area);
    self->canvas.pointer = (BtSpot){x, y};
    self->canvas.dragged = (BtSpot){0, 0};
    self->canvas.after_minus = false;
}

static void on_drag_update(BtTracing *self, double dx, double dy)
{
    BtScanArea *c = &self->canvas;
    c->panning |= hypot(dx, dy) >= DRAG_THRESHOLD;
    if (!c->panning)
        return;
    pan(c, dx - c->dragged.x, dy - c->dragged.y);
    c->dragged = (BtSpot){dx, dy};
}

static void on_drag_end(BtTracing *self, double dx, double dy, GtkGestureSingle *gesture)
{
    BtScanArea *c = &self->canvas;
    if (!c->panning && gtk_gesture_single_get_current_button(gesture) == GDK_BUTTON_PRIMARY) {
        gtk_gesture_drag_get_start_point(GTK_GESTURE_DRAG(gesture), &c->pointer.x, &c->pointer.y);
        click(self, gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)));
    }
    c->panning = false;
}

static void on_motion(BtTracing *self, double x, double y, GtkEventController *controller)
{
    BtScanArea *c = &self->canvas;
    c->pointer = (BtSpot){x, y};
    c->pointing = true;
    c->snapping = !(gtk_event_controller_get_current_event_state(controller) & GDK_SHIFT_MASK);
    gtk_widget_queue_draw(c->area);
}

static void on_leave(BtTracing *self)
{
    self->canvas.pointing = false;
    gtk_widget_queue_draw(self->canvas.area);
}

static gboolean on_wheel(BtTracing *self, double dx, double dy,
                         GtkEventControllerScroll *controller)
{
    zoom(self, bt_wheel_zoom(controller, dy));
    return true;
}

/* Moves the pointer's mark, and the scan instead once the mark is at an edge. */
static void step(BtScanArea *c, double dx, double dy)
{
    const BtSpot size = size_of(c), to = {c->pointer.x + dx, c->pointer.y + dy};
    c->pointer =
        (BtSpot){MAX(MIN(to.x, size.x - REACH), REACH), MAX(MIN(to.y, size.y - REACH), REACH)};
    if (c->pointer.x != to.x || c->pointer.y != to.y)
        pan(c, c->pointer.x - to.x, c->pointer.y - to.y);
}

static bool on_tracing_key(BtTracing *self, guint key)
{
    if (key == GDK_KEY_BackSpace)
        bt_trace_panel_take_back(self);
    else if (gdk_keyval_to_lower(key) == GDK_KEY_k)
        bt_trace_panel_toggle_knuckle(self);
    else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
        bt_trace_panel_add(self);
    else
        return false;
    self->canvas.after_minus = false;
    return true;
}

static gboolean on_key(BtTracing *self, guint key, guint code, GdkModifierType state)
{
    BtScanArea *c = &self->canvas;
    const BtViewKey asked = bt_view_key(key);
    if (!asked.closer && !asked.across && !asked.up && key != GDK_KEY_space)
        return !bt_tracing_is_calibrating(self) && on_tracing_key(self, key);
    if (c->pointer.x == 0 && c->pointer.y == 0)
        c->pointer = (BtSpot){size_of(c).x / 2, size_of(c).y / 2};
    c->pointing = c->snapping = true;
    c->after_minus = asked.closer < 0;
    double length = state & GDK_CONTROL_MASK ? 6 * REACH : REACH;
    if (state & GDK_SHIFT_MASK)
        length = 1;
    if (key == GDK_KEY_space)
        click(self, state);
    else if (asked.closer)
        zoom(self, pow(KEY_ZOOM, asked.closer));
    else
        step(c, length * asked.across, -length * asked.up);
    gtk_widget_queue_draw(c->area);
    return true;
}

GtkWidget *bt_scan_area_new(BtTracing *self)
{
    GtkWidget *area = bt_expanding(bt_canvas(_("Scan"), paint, self));
    self->canvas = (BtScanArea){area, .zoom = 1, .fitted = true};
    gtk_widget_set_focusable(area, true);
    gtk_widget_set_size_request(area, 300, 200);
    gtk_widget_set_cursor_from_name(area, "crosshair");
    g_signal_connect_swapped(area, "resize", G_CALLBACK(on_resize), self);
    g_signal_connect(area, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);
    GtkGestureSingle *drag =
        bt_listen(area, gtk_gesture_drag_new(), "drag-begin", G_CALLBACK(on_drag_begin), self);
    gtk_gesture_single_set_button(drag, 0);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    g_signal_connect_swapped(
        bt_listen(area, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion), self),
        "leave", G_CALLBACK(on_leave), self);
    bt_listen(area, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL), "scroll",
              G_CALLBACK(on_wheel), self);
    bt_listen(area, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key), self);
    return area;
}
