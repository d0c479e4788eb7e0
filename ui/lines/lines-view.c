/* The widget of one view: fitting the hull into it, and painting it over a cached background. */
#include "ui/lines/lines-view-private.h"

#include "core/hull/size.h"
#include "ui/draw/place-marks.h"

G_DEFINE_FINAL_TYPE(BtLinesView, bt_lines_view, ADW_TYPE_BIN)

void bt_lines_view_redraw(BtLinesView *self)
{
    g_clear_pointer(&self->background, cairo_surface_destroy);
    gtk_widget_queue_draw(self->area);
}

void bt_lines_view_queue_draw(BtLinesView *self)
{
    gtk_widget_queue_draw(self->area);
}

static void added_layer_free(void *data)
{
    BtAddedLayer *layer = data;
    g_clear_weak_pointer(&layer->owner);
    g_free(layer);
}

void bt_lines_view_add_layer(BtLinesView *self, const BtViewLayer *layer, GObject *owner)
{
    BtAddedLayer *added = g_new0(BtAddedLayer, 1);
    added->functions = layer;
    g_set_weak_pointer(&added->owner, owner);
    g_ptr_array_add(self->layers, added);
    bt_lines_view_redraw(self);
}

const BtAddedLayer *bt_lines_view_input_layer(const BtLinesView *self)
{
    for (size_t k = 0; k < self->layers->len; k++) {
        const BtAddedLayer *layer = self->layers->pdata[k];
        if (layer->owner && layer->functions->takes_input &&
            layer->functions->takes_input(layer->owner, self->projection.kind))
            return layer;
    }
    return NULL;
}

static void paint_layers(const BtLinesView *self, BtPen *pen, bool over)
{
    for (size_t k = 0; k < self->layers->len; k++) {
        const BtAddedLayer *layer = self->layers->pdata[k];
        void (*paint_layer)(void *, BtPen *, const BtProjection *) =
            over ? layer->functions->paint_over : layer->functions->paint_behind;
        if (layer->owner && paint_layer)
            paint_layer(layer->owner, pen, &self->projection);
    }
}

void bt_lines_view_set_projection(BtLinesView *self, const BtProjection *projection)
{
    self->projection = *projection;
    self->fitted = false;
    bt_lines_view_redraw(self);
}

static BtProjection fitted_projection(const BtLinesView *self, double scale)
{
    const BtBox room =
        bt_scene_room(gtk_widget_get_width(self->area), gtk_widget_get_height(self->area));
    const BtSnapshot *snapshot = bt_document_snapshot(self->document);
    BtBounds bounds = snapshot->bounds;
    const BtBounds outer = bt_surface_outer_bounds(snapshot->surface);
    bounds.z_max = outer.z_max;
    /* A gross slip may run out of the view, but must not shrink the hull to nothing. */
    bounds.y_max = MIN(bounds.y_max, 1.6 * bt_typical_breadth(snapshot->hull));
    return bt_projection(self->projection.kind, bounds, room, scale, self->foreshortened);
}

/* Fits the hull again, unless the user has panned, zoomed or is dragging. Paired views take the
 * smaller of their two scales. */
static void refit_alone(BtLinesView *self)
{
    const bool paired = self->partner && !self->foreshortened &&
                        gtk_widget_get_visible(GTK_WIDGET(self->partner)) &&
                        gtk_widget_get_width(self->partner->area) > 0;
    if (self->fitted && self->target == BT_DRAG_NONE)
        self->projection =
            fitted_projection(self, paired ? MIN(fitted_projection(self, 0).scale.x,
                                                 fitted_projection(self->partner, 0).scale.x)
                                           : 0);
    bt_lines_view_redraw(self);
}

static void refit(BtLinesView *self)
{
    refit_alone(self);
    if (self->partner)
        refit_alone(self->partner);
}

void bt_lines_view_pair(BtLinesView *self, BtLinesView *other)
{
    g_set_weak_pointer(&self->partner, other);
    g_set_weak_pointer(&other->partner, self);
}

static void draw_background(BtLinesView *self, const BtSnapshot *snapshot, const BtStyle *style,
                            BtBox box, int scale)
{
    g_clear_pointer(&self->background, cairo_surface_destroy);
    self->background = cairo_image_surface_create(CAIRO_FORMAT_RGB24, scale * (int)box.width,
                                                  scale * (int)box.height);
    cairo_surface_set_device_scale(self->background, scale, scale);
    cairo_t *cr = cairo_create(self->background);
    g_auto(BtPen) pen = bt_pen(cr, style);
    self->style = style;
    bt_pen_colour(&pen, style->paper, 1);
    cairo_paint(cr);
    paint_layers(self, &pen, false);
    bt_scene_draw_background(&pen, &self->projection, snapshot);
    cairo_destroy(cr);
}

static void paint(void *data, BtPen *pen, BtBox box)
{
    BtLinesView *self = data;
    const BtSnapshot *snapshot = bt_document_snapshot(self->document);
    const int scale = gtk_widget_get_scale_factor(self->area);
    if (!self->background || self->style != pen->style ||
        cairo_image_surface_get_width(self->background) != scale * (int)box.width)
        draw_background(self, snapshot, pen->style, box, scale);
    cairo_set_source_surface(pen->cr, self->background, 0, 0);
    cairo_paint(pen->cr);
    if (self->shows_places)
        bt_draw_places(pen, &self->projection, bt_document_places(self->document));
    bt_scene_draw_overlay(pen, &self->projection, snapshot, bt_document_focus(self->document),
                          bt_document_suspects(self->document));
    paint_layers(self, pen, true);
    if (gtk_widget_has_visible_focus(self->area)) {
        bt_pen_box(pen, bt_box_inset(box, 1, 1, 1, 1));
        bt_pen_stroke(pen, pen->style->series[0], 2);
    }
}

static void on_changed(BtLinesView *self)
{
    GArray *traces = bt_document_snapshot(self->document)->traces;
    if (traces == self->traces)
        return;
    g_clear_pointer(&self->traces, g_array_unref);
    self->traces = g_array_ref(traces);
    refit(self);
}

BtLinesView *bt_lines_view_new(BtDocument *document, BtViewKind kind)
{
    static const char *const ACTIONS[BT_N_VIEWS] = {"win.enlarge::body", "win.enlarge::plan",
                                                    "win.enlarge::profile"};
    BtLinesView *self = g_object_new(BT_TYPE_LINES_VIEW, NULL);
    self->document = g_object_ref(document);
    self->projection.kind = kind;
    self->area = bt_expanding(bt_canvas(bt_view_title(kind), paint, self));
    gtk_widget_set_focusable(self->area, true);
    gtk_widget_set_size_request(self->area, 200, 90);
    GtkWidget *enlarge =
        bt_styled(bt_styled(bt_action_button("Enlarge This View, or Show All",
                                             "view-fullscreen-symbolic", ACTIONS[kind]),
                            "flat"),
                  "corner");
    g_object_set(enlarge, "halign", GTK_ALIGN_END, "valign", GTK_ALIGN_START, "focusable", false,
                 NULL);
    GtkOverlay *overlay = g_object_new(GTK_TYPE_OVERLAY, "child", self->area, NULL);
    gtk_overlay_add_overlay(overlay, enlarge);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(overlay));
    g_signal_connect_swapped(self->area, "resize", G_CALLBACK(refit), self);
    g_signal_connect(self->area, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);
    g_signal_connect_object(document, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "selected", G_CALLBACK(gtk_widget_queue_draw), self->area,
                            G_CONNECT_SWAPPED);
    bt_lines_view_listen(self);
    on_changed(self);
    return self;
}

void bt_lines_view_fit(BtLinesView *self, bool foreshortened)
{
    self->fitted = true;
    self->foreshortened = foreshortened;
    refit(self);
}

void bt_lines_view_show_places(BtLinesView *self, bool shown)
{
    self->shows_places = shown;
    gtk_widget_queue_draw(self->area);
}

const BtProjection *bt_lines_view_projection(BtLinesView *self)
{
    return &self->projection;
}

static void finalize(GObject *object)
{
    BtLinesView *self = BT_LINES_VIEW(object);
    g_clear_pointer(&self->background, cairo_surface_destroy);
    g_clear_pointer(&self->traces, g_array_unref);
    g_clear_weak_pointer(&self->partner);
    g_ptr_array_unref(self->layers);
    bt_hull_free(self->base);
    bt_hull_free(self->dragged);
    g_object_unref(self->document);
    G_OBJECT_CLASS(bt_lines_view_parent_class)->finalize(object);
}

static void bt_lines_view_class_init(BtLinesViewClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    g_signal_new("pointed", BT_TYPE_LINES_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_STRING);
}

static void bt_lines_view_init(BtLinesView *self)
{
    self->fitted = true;
    self->layers = g_ptr_array_new_with_free_func(added_layer_free);
}
