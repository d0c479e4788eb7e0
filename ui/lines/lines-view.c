/* The widget of one view: fitting the hull into it, and painting it over a cached background. */
#include "core/base/language.h"
#include "ui/lines/lines-view-private.h"

#include "core/hull/size.h"
#include "ui/draw/place-marks.h"
#include "ui/draw/scene-marks.h"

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

BtScene bt_lines_view_scene(const BtLinesView *self)
{
    return (BtScene){&self->projection, bt_document_snapshot(self->document),
                     bt_document_focus(self->document), bt_document_diagonals(self->document)};
}

/* In metres: how far below the centreline the view lays out diagonals. */
static double room_for_diagonals(const BtLinesView *self)
{
    const GArray *diagonals = bt_document_diagonals(self->document);
    const BtProjection plan = {BT_VIEW_PLAN, {0, 0}, {1, 1}};
    double room = 0;
    for (size_t t = 0; self->projection.kind == BT_VIEW_PLAN && t < diagonals->len; t++) {
        const BtTrace *trace = &g_array_index(diagonals, BtTrace, t);
        for (size_t k = 0; k < trace->n; k++)
            room = fmax(room, bt_trace_spot(&plan, trace, trace->points[k]).y);
    }
    return room;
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
    const double below = room_for_diagonals(self);
    bounds.y_max += below;
    BtProjection p = bt_projection(self->projection.kind, bounds, room, scale, self->foreshortened);
    p.origin.y -= below * p.scale.y;
    return p;
}

/* Fits the hull again, unless the user has panned, zoomed or is dragging. Paired views take the
 * smaller of their two scales. */
static void refit_alone(BtLinesView *self)
{
    const bool paired = self->partner && !self->foreshortened &&
                        gtk_widget_get_visible(GTK_WIDGET(self->partner)) &&
                        gtk_widget_get_width(self->partner->area) > 0;
    if (self->fitted && self->target == BT_DRAG_NONE && !bt_document_pull(self->document))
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

/* A GtkPaned with a hidden child still takes presses where its divider last was, which would leave
 * a strip of an enlarged view in which nothing can be dragged. */
static void rest_unused_dividers(BtLinesView *self)
{
    for (GtkWidget *w = GTK_WIDGET(self); w; w = gtk_widget_get_parent(w)) {
        if (!GTK_IS_PANED(w))
            continue;
        const bool divided = gtk_widget_get_visible(gtk_paned_get_start_child(GTK_PANED(w))) &&
                             gtk_widget_get_visible(gtk_paned_get_end_child(GTK_PANED(w)));
        g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(w);
        for (guint k = 0; k < g_list_model_get_n_items(controllers); k++) {
            g_autoptr(GObject) controller = g_list_model_get_object(controllers, k);
            if (GTK_IS_GESTURE_DRAG(controller))
                gtk_event_controller_set_propagation_phase(
                    GTK_EVENT_CONTROLLER(controller), divided ? GTK_PHASE_CAPTURE : GTK_PHASE_NONE);
        }
    }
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
    const BtScene scene = bt_lines_view_scene(self);
    bt_scene_draw_diagonals(&pen, &scene);
    g_clear_pointer(&self->labels, g_array_unref);
    self->labels = g_array_copy(pen.labels);
    cairo_destroy(cr);
}

/* Puts the background back where it has text, so that no comb runs over that. */
static void restore_labels(const BtLinesView *self, BtPen *pen)
{
    for (size_t k = 0; k < self->labels->len; k++) {
        const BtBox b = g_array_index(self->labels, BtBox, k);
        bt_pen_box(pen, (BtBox){floor(b.x - 1), ceil(b.y), ceil(b.width + 2), floor(b.height)});
    }
    cairo_set_source_surface(pen->cr, self->background, 0, 0);
    cairo_fill(pen->cr);
}

/* What is being dragged, or else what would be and how far that would reach. */
static void paint_grip(BtLinesView *self, BtPen *pen, const BtScene *scene)
{
    if (bt_document_pull(self->document)) {
        bt_scene_draw_pull(pen, scene, bt_document_pull(self->document));
        return;
    }
    const BtPick pick = self->cut == BT_NO_CUT ? self->hover : bt_lines_view_chosen_cut(self);
    BtGrip grip = pick.grip;
    BtHandleState s;
    bt_scene_draw_pick(pen, scene, &pick);
    if (grip.kind == BT_GRIP_NONE &&
        bt_handle_find(scene->snapshot->hull,
                       bt_selected_handle(bt_document_selection(self->document)), &s) &&
        !isnan(s.at.x))
        grip = bt_grip_on_handle(&s);
    if (grip.kind != BT_GRIP_NONE)
        bt_scene_draw_reach(
            pen, &self->projection, &grip,
            bt_grip_reach(scene->snapshot->hull, scene->snapshot->bounds, &grip,
                          bt_document_reach(self->document, bt_reach_kind(grip.kind)),
                          bt_document_drags_alone(self->document)));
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
    const BtScene scene = bt_lines_view_scene(self);
    if (bt_document_pull(self->document))
        cairo_set_antialias(pen->cr, CAIRO_ANTIALIAS_FAST);
    bt_scene_draw_combs(pen, &self->projection, snapshot->hull, scene.focus);
    restore_labels(self, pen);
    if (bt_document_region(self->document))
        bt_scene_draw_region(pen, &scene, bt_document_region(self->document));
    if (self->shows_places)
        bt_draw_places(pen, &self->projection, bt_document_places(self->document));
    bt_scene_draw_overlay(pen, &self->projection, snapshot, scene.focus,
                          bt_document_suspects(self->document));
    bt_scene_draw_selected(pen, &scene, bt_document_range(self->document));
    paint_grip(self, pen, &scene);
    if (self->target == BT_DRAG_BOX)
        bt_scene_draw_box(pen, bt_lines_view_box(self));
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
    self->hover = (BtPick){{BT_GRIP_NONE}};
    refit(self);
}

static void on_marked(BtLinesView *self)
{
    gtk_widget_queue_draw(self->area);
    if (self->shows_diagonals == bt_document_shows_diagonals(self->document))
        return;
    self->shows_diagonals = !self->shows_diagonals;
    self->hover = (BtPick){{BT_GRIP_NONE}};
    refit(self);
}

/* A cut that was chosen by key is held only while the keys go to its view. */
static void on_focus_changed(BtLinesView *self)
{
    self->cut = BT_NO_CUT;
    gtk_widget_queue_draw(self->area);
}

static void on_diagonals_toggled(BtLinesView *self, GtkToggleButton *button)
{
    bt_document_show_diagonals(self->document, gtk_toggle_button_get_active(button));
}

static void follow_diagonals(BtDocument *document, GtkToggleButton *button)
{
    gtk_toggle_button_set_active(button, bt_document_shows_diagonals(document));
}

static GtkWidget *diagonals_button(BtLinesView *self)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", _("Diagonals"), "halign", GTK_ALIGN_END,
                     "valign", GTK_ALIGN_START, "margin-end", 32, "focusable", false,
                     "tooltip-text", _("Lay out the diagonals below the centreline (D)"), NULL);
    g_signal_connect_swapped(button, "toggled", G_CALLBACK(on_diagonals_toggled), self);
    g_signal_connect_object(self->document, "marked", G_CALLBACK(follow_diagonals), button, 0);
    return bt_named(bt_styled(bt_styled(bt_styled(button, "flat"), "corner"), "caption"),
                    _("Diagonals"));
}

BtLinesView *bt_lines_view_new(BtDocument *document, BtViewKind kind)
{
    static const char *const ACTIONS[BT_N_VIEWS] = {"win.enlarge::body", "win.enlarge::plan",
                                                    "win.enlarge::profile"};
    BtLinesView *self = g_object_new(BT_TYPE_LINES_VIEW, NULL);
    self->document = g_object_ref(document);
    self->projection.kind = kind;
    self->area = bt_expanding(bt_canvas(_(bt_view_title(kind)), paint, self));
    gtk_widget_set_focusable(self->area, true);
    gtk_widget_set_size_request(self->area, 200, 90);
    GtkWidget *enlarge =
        bt_styled(bt_styled(bt_action_button(_("Enlarge This View, or Show All"),
                                             "view-fullscreen-symbolic", ACTIONS[kind]),
                            "flat"),
                  "corner");
    g_object_set(enlarge, "halign", GTK_ALIGN_END, "valign", GTK_ALIGN_START, "focusable", false,
                 NULL);
    GtkOverlay *overlay = g_object_new(GTK_TYPE_OVERLAY, "child", self->area, NULL);
    gtk_overlay_add_overlay(overlay, enlarge);
    if (kind == BT_VIEW_PLAN)
        gtk_overlay_add_overlay(overlay, diagonals_button(self));
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(overlay));
    g_signal_connect_swapped(self->area, "resize", G_CALLBACK(refit), self);
    g_signal_connect_swapped(self->area, "resize", G_CALLBACK(rest_unused_dividers), self);
    g_signal_connect_swapped(self->area, "notify::has-focus", G_CALLBACK(on_focus_changed), self);
    g_signal_connect_object(document, "marked", G_CALLBACK(on_marked), self, G_CONNECT_SWAPPED);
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
    g_clear_pointer(&self->labels, g_array_unref);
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
    self->cut = BT_NO_CUT;
    self->layers = g_ptr_array_new_with_free_func(added_layer_free);
}
