#include "ui/parts/pane.h"

#include "core/base/language.h"

/* Radians for each pixel dragged, pixels for each key, and the pixels that a click may wander. */
static const double TURN = 0.006, STEP = 25, WANDER = 3;

static void turn_or_pan(BtPane *pane, double dx, double dy, bool pan)
{
    if (pan || !pane->kind->turns) {
        pane->pan = (BtSpot){pane->pan.x + dx, pane->pan.y + dy};
    } else {
        pane->yaw -= TURN * dx;
        pane->pitch = CLAMP(pane->pitch + TURN * dy, -G_PI_2, G_PI_2);
    }
    gtk_widget_queue_draw(pane->canvas);
}

static void zoom(BtPane *pane, double factor)
{
    factor = CLAMP(factor, 0.5 / pane->zoom, 100 / pane->zoom);
    pane->zoom *= factor;
    turn_or_pan(pane, pane->pan.x * (factor - 1), pane->pan.y * (factor - 1), true);
}

static bool is_primary(GtkGestureDrag *gesture)
{
    return gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture)) == GDK_BUTTON_PRIMARY;
}

static void on_press(BtPane *pane, double x, double y, GtkGestureDrag *gesture)
{
    gtk_widget_grab_focus(pane->canvas);
    pane->last = (BtSpot){x, y};
    pane->moved = !is_primary(gesture);
    pane->holding =
        is_primary(gesture) && pane->kind->grab && pane->kind->grab(pane->data, pane->last);
}

static void on_drag(BtPane *pane, double dx, double dy, GtkGestureDrag *gesture)
{
    pane->moved |= hypot(dx, dy) > WANDER;
    if (!pane->moved)
        return;
    BtSpot start;
    gtk_gesture_drag_get_start_point(gesture, &start.x, &start.y);
    const BtSpot from = pane->last, to = {start.x + dx, start.y + dy};
    const bool shift = gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) &
                       GDK_SHIFT_MASK;
    pane->last = to;
    if (pane->holding)
        pane->kind->drag(pane->data, from, to, shift);
    else
        turn_or_pan(pane, to.x - from.x, to.y - from.y, shift || !is_primary(gesture));
}

static void on_release(BtPane *pane)
{
    const bool held = pane->holding;
    pane->holding = false;
    if (held && pane->moved)
        pane->kind->drop(pane->data);
    else if (!held && !pane->moved)
        pane->kind->click(pane->data, pane->last);
}

static gboolean on_wheel(BtPane *pane, double dx, double dy, GtkEventControllerScroll *controller)
{
    zoom(pane, bt_wheel_zoom(controller, dy));
    return true;
}

static gboolean on_key(BtPane *pane, guint key, guint code, GdkModifierType state)
{
    const bool shift = state & GDK_SHIFT_MASK;
    if (state & GDK_ALT_MASK)
        return false;
    if (!(state & GDK_CONTROL_MASK) && pane->kind->key && pane->kind->key(pane->data, key, shift))
        return true;
    const BtViewKey asked = bt_view_key(key);
    turn_or_pan(pane, STEP * asked.across, -STEP * asked.up, shift);
    zoom(pane, pow(1.3, asked.closer));
    return asked.across || asked.up || asked.closer;
}

GtkWidget *bt_pane_init(BtPane *pane, const BtPaneKind *kind, void *data)
{
    GtkWidget *canvas = bt_expanding(bt_canvas(_(kind->name), kind->paint, data));
    *pane = (BtPane){kind, data, canvas, .scale = 1};
    bt_pane_reset(pane);
    gtk_widget_set_focusable(canvas, true);
    gtk_widget_set_size_request(canvas, 200, 200);
    GtkGestureSingle *drag =
        bt_listen(canvas, gtk_gesture_drag_new(), "drag-begin", G_CALLBACK(on_press), pane);
    gtk_gesture_single_set_button(drag, 0);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag), pane);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_release), pane);
    bt_listen(canvas, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL),
              "scroll", G_CALLBACK(on_wheel), pane);
    bt_listen(canvas, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key), pane);
    return canvas;
}

void bt_pane_reset(BtPane *pane)
{
    pane->yaw = 0.6;
    pane->pitch = -0.35;
    pane->zoom = 1;
    pane->pan = (BtSpot){0, 0};
    gtk_widget_queue_draw(pane->canvas);
}

void bt_pane_fit(BtPane *pane, BtBox box, BtXY low, BtXY high)
{
    pane->scale = pane->zoom * fmin(box.width / fmax(high.x - low.x, 1e-3),
                                    box.height / fmax(high.y - low.y, 1e-3));
    pane->origin =
        (BtSpot){box.x + box.width / 2 + pane->pan.x - pane->scale * (low.x + high.x) / 2,
                 box.y + box.height / 2 + pane->pan.y + pane->scale * (low.y + high.y) / 2};
}
