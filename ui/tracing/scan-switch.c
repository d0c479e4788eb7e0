#include "ui/tracing/scan-switch.h"

#include "core/base/language.h"
#include "ui/tracing/backdrop.h"

#define STATE "scans"

typedef struct {
    BtDocument *document;
    BtLinesView *views[BT_N_VIEWS];
    BtBackdrop backdrops[BT_N_VIEWS];
} Scans;

static void scans_free(void *data)
{
    Scans *scans = data;
    for (BtViewKind kind = 0; kind < BT_N_VIEWS; kind++) {
        bt_backdrop_clear(&scans->backdrops[kind]);
        g_clear_weak_pointer(&scans->views[kind]);
    }
    g_free(scans);
}

static void paint_behind(void *button, BtPen *pen, const BtProjection *p)
{
    const Scans *scans = g_object_get_data(button, STATE);
    const BtBackdrop *backdrop = &scans->backdrops[p->kind];
    if (!backdrop->calibrated || !gtk_toggle_button_get_active(button))
        return;
    const BtCalibration *c = &backdrop->calibration;
    const cairo_matrix_t to_view = {c->per_x.across, c->per_x.up,      c->per_y.across,
                                    c->per_y.up,     c->origin.across, c->origin.up},
                         to_pen = {p->scale.x, 0, 0, -p->scale.y, p->origin.x, p->origin.y};
    cairo_matrix_t matrix;
    cairo_matrix_multiply(&matrix, &to_view, &to_pen);
    bt_backdrop_paint(backdrop, pen, &matrix, pen->style->dim, 0.6);
}

static void on_toggled(GObject *button)
{
    const Scans *scans = g_object_get_data(button, STATE);
    for (BtViewKind kind = 0; kind < BT_N_VIEWS; kind++)
        if (scans->views[kind])
            bt_lines_view_redraw(scans->views[kind]);
}

static void on_changed(GObject *button)
{
    Scans *scans = g_object_get_data(button, STATE);
    if (bt_document_is_previewing(scans->document))
        return;
    bool any = false;
    for (BtViewKind kind = 0; kind < BT_N_VIEWS; kind++) {
        g_autoptr(GError) error = NULL;
        bool changed;
        if (!bt_backdrop_update(&scans->backdrops[kind], bt_document_project(scans->document), kind,
                                &changed, &error))
            bt_document_notify(scans->document, _("A scan cannot be shown: %s"), error->message);
        if (changed && scans->views[kind])
            bt_lines_view_redraw(scans->views[kind]);
        any |= scans->backdrops[kind].calibrated;
    }
    gtk_widget_set_visible(GTK_WIDGET(button), any);
}

GtkWidget *bt_scan_switch_new(BtDocument *document, BtLinesView *const views[BT_N_VIEWS])
{
    static const BtViewLayer LAYER = {.paint_behind = paint_behind};
    GObject *button =
        g_object_new(GTK_TYPE_TOGGLE_BUTTON, "icon-name", "image-x-generic-symbolic", "active",
                     true, "focus-on-click", false, "tooltip-text", _("Show the Scans"), NULL);
    Scans *scans = g_new0(Scans, 1);
    scans->document = document;
    g_object_set_data_full(button, STATE, scans, scans_free);
    for (BtViewKind kind = 0; kind < BT_N_VIEWS; kind++) {
        g_set_weak_pointer(&scans->views[kind], views[kind]);
        bt_lines_view_add_layer(views[kind], &LAYER, button);
    }
    g_signal_connect(button, "toggled", G_CALLBACK(on_toggled), NULL);
    g_signal_connect_object(document, "changed", G_CALLBACK(on_changed), button, G_CONNECT_SWAPPED);
    on_changed(button);
    return bt_named(GTK_WIDGET(button), _("Show the Scans"));
}
