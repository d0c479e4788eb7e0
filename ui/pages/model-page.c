#include "ui/pages/model-page.h"

#include "core/base/language.h"
#include "ui/draw/shade.h"
#include "ui/widgets/parts.h"
#include "ui/work.h"

#include <math.h>

/* Radians for each pixel dragged, and pixels for each key. */
static const double TURN = 0.006, STEP = 25;

struct _BtModelPage {
    AdwBin parent;
    BtDocument *document;
    GtkWidget *canvas, *shadings[BT_N_SHADINGS], *lines, *waterplane, *places;
    BtModel *model;
    BtWork *work;
    BtSnapshot *snapshot, *reference; /* that the latest model is made from; either may be NULL */
    BtCamera camera;
    BtSpot last; /* the pointer's latest offset in a drag */
};

G_DEFINE_FINAL_TYPE(BtModelPage, bt_model_page, ADW_TYPE_BIN)

typedef struct {
    BtSnapshot *snapshot, *reference;
    BtModel *model;
} Job;

static void job_free(void *data)
{
    bt_snapshot_unref(((Job *)data)->snapshot);
    bt_snapshot_unref(((Job *)data)->reference);
    bt_model_free(((Job *)data)->model);
    g_free(data);
}

static bool make_model(void *data, BtWork *work, GError **error)
{
    Job *job = data;
    job->model = bt_model_new(job->snapshot->hull, job->snapshot->surface,
                              job->reference ? job->reference->surface : NULL);
    return true;
}

static void on_model_made(void *owner, void *data, const GError *error)
{
    BtModelPage *self = owner;
    bt_model_free(self->model);
    self->model = g_steal_pointer(&((Job *)data)->model);
    gtk_widget_queue_draw(self->canvas);
}

static void refresh(BtModelPage *self)
{
    static const BtWorkKind MAKING = {make_model, on_model_made, job_free};
    if (!self->document)
        return;
    BtSnapshot *snapshot = bt_document_snapshot(self->document),
               *reference = bt_document_reference(self->document);
    gtk_widget_queue_draw(self->canvas);
    if ((snapshot == self->snapshot && reference == self->reference) ||
        !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    bt_snapshot_unref(self->snapshot);
    bt_snapshot_unref(self->reference);
    self->snapshot = bt_snapshot_ref(snapshot);
    self->reference = reference ? bt_snapshot_ref(reference) : NULL;
    const Job job = {bt_snapshot_ref(snapshot), reference ? bt_snapshot_ref(reference) : NULL};
    bt_work_start(&self->work, &MAKING, self, g_memdup2(&job, sizeof job));
}

static void paint(void *data, BtPen *pen, BtBox box)
{
    BtModelPage *self = data;
    for (size_t k = 0; k < G_N_ELEMENTS(self->shadings); k++)
        if (gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->shadings[k])))
            self->camera.shading = (BtShading)k;
    self->camera.lines = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->lines));
    self->camera.waterplane = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->waterplane));
    const bool marked = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->places));
    if (!self->model)
        return;
    bt_model_draw(self->model, &self->camera, marked ? bt_document_places(self->document) : NULL,
                  pen, box, gtk_widget_get_scale_factor(self->canvas));
    bt_model_draw_legend(self->model, self->camera.shading, pen, box);
}

static void turn_or_pan(BtModelPage *self, double dx, double dy, bool pan)
{
    BtCamera *c = &self->camera;
    if (pan) {
        c->pan = (BtSpot){c->pan.x + dx, c->pan.y + dy};
    } else {
        c->yaw -= TURN * dx;
        c->pitch = CLAMP(c->pitch + TURN * dy, -G_PI_2, G_PI_2);
    }
    gtk_widget_queue_draw(self->canvas);
}

static void zoom(BtModelPage *self, double factor)
{
    BtCamera *c = &self->camera;
    factor = CLAMP(factor, 0.3 / c->zoom, 40 / c->zoom);
    c->zoom *= factor;
    turn_or_pan(self, c->pan.x * (factor - 1), c->pan.y * (factor - 1), true);
}

static void on_drag_begin(BtModelPage *self)
{
    self->last = (BtSpot){0, 0};
    gtk_widget_grab_focus(self->canvas);
}

static void on_dragged(BtModelPage *self, double dx, double dy, GtkGestureSingle *gesture)
{
    turn_or_pan(self, dx - self->last.x, dy - self->last.y,
                gtk_gesture_single_get_current_button(gesture) != GDK_BUTTON_PRIMARY ||
                    gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) &
                        GDK_SHIFT_MASK);
    self->last = (BtSpot){dx, dy};
}

static gboolean on_wheel(BtModelPage *self, double dx, double dy,
                         GtkEventControllerScroll *controller)
{
    zoom(self, bt_wheel_zoom(controller, dy));
    return true;
}

static gboolean on_key(BtModelPage *self, guint key, guint code, GdkModifierType state)
{
    const BtViewKey asked = bt_view_key(key);
    turn_or_pan(self, STEP * asked.across, -STEP * asked.up, state & GDK_SHIFT_MASK);
    zoom(self, pow(1.3, asked.closer));
    return asked.across || asked.up || asked.closer;
}

static void on_reset(BtModelPage *self)
{
    self->camera = BT_USUAL_CAMERA;
    gtk_widget_queue_draw(self->canvas);
}

static GtkWidget *toggle_button(BtModelPage *self, const char *label, GtkWidget *group, bool active)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", label, "use-underline", true, "group", group,
                     "active", active, "focus-on-click", false, NULL);
    g_signal_connect_swapped(button, "toggled", G_CALLBACK(gtk_widget_queue_draw), self->canvas);
    return button;
}

GtkWidget *bt_model_page_new(BtDocument *document)
{
    BtModelPage *self = g_object_new(BT_TYPE_MODEL_PAGE, NULL);
    self->document = g_object_ref(document);
    self->canvas = bt_expanding(bt_canvas(_("Shaded hull"), paint, self));
    gtk_widget_set_focusable(self->canvas, true);
    self->shadings[BT_SHADE_PLAIN] = toggle_button(self, _("_Plain"), NULL, true);
    self->shadings[BT_SHADE_GAUSSIAN] =
        toggle_button(self, _("_Gaussian Curvature"), self->shadings[0], false);
    self->shadings[BT_SHADE_ZEBRA] =
        toggle_button(self, _("_Zebra Stripes"), self->shadings[0], false);
    self->shadings[BT_SHADE_MOVES] = toggle_button(self, _("_Moves"), self->shadings[0], false);
    gtk_widget_set_tooltip_text(self->shadings[BT_SHADE_MOVES],
                                _("How far the surface is from that of the original offsets, or of "
                                  "the version compared with"));
    self->places = toggle_button(self, _("_Unfair Places"), NULL, true);
    self->lines = toggle_button(self, _("_Lines"), NULL, true);
    self->waterplane = toggle_button(self, _("_Waterplane"), NULL, true);
    GtkWidget *hint = g_object_new(
        GTK_TYPE_LABEL, "label",
        _("Drag or use the arrows to turn, with Shift to pan; scroll or + and − to zoom"),
        "hexpand", true, "xalign", 1.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    GtkWidget *bar =
        bt_row(6,
               bt_styled(bt_row(0, self->shadings[0], self->shadings[1], self->shadings[2],
                                self->shadings[3], NULL),
                         "linked"),
               self->lines, self->waterplane, self->places, bt_styled(hint, "dim-label"),
               bt_button(_("_Reset View"), G_CALLBACK(on_reset), self), NULL);
    adw_bin_set_child(ADW_BIN(self),
                      bt_column(0, bt_styled(bt_styled(bar, "toolbar"), "compact"),
                                gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), self->canvas, NULL));
    GtkGestureSingle *drag = bt_listen(self->canvas, gtk_gesture_drag_new(), "drag-begin",
                                       G_CALLBACK(on_drag_begin), self);
    gtk_gesture_single_set_button(drag, 0);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_dragged), self);
    bt_listen(self->canvas, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL),
              "scroll", G_CALLBACK(on_wheel), self);
    bt_listen(self->canvas, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key),
              self);
    g_signal_connect_after(self, "map", G_CALLBACK(refresh), NULL);
    g_signal_connect_after(self->canvas, "map", G_CALLBACK(gtk_widget_grab_focus), NULL);
    g_signal_connect_object(document, "selected", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

static void dispose(GObject *object)
{
    BtModelPage *self = BT_MODEL_PAGE(object);
    bt_work_cancel(&self->work);
    g_clear_pointer(&self->model, bt_model_free);
    g_clear_pointer(&self->snapshot, bt_snapshot_unref);
    g_clear_pointer(&self->reference, bt_snapshot_unref);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(bt_model_page_parent_class)->dispose(object);
}

static void bt_model_page_class_init(BtModelPageClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
}

static void bt_model_page_init(BtModelPage *self)
{
    self->camera = BT_USUAL_CAMERA;
}
