#include "ui/lines/overlay-layer.h"

#include "core/base/language.h"
#include "core/lines/overlay.h"

#define BT_TYPE_OVERLAY_LAYER (bt_overlay_layer_get_type())
G_DECLARE_FINAL_TYPE(BtOverlayLayer, bt_overlay_layer, BT, OVERLAY_LAYER, GObject)

/* The page owns it under this key, and the views let go of it when it is freed. */
static const char KEY[] = "overlay-layer";

struct _BtOverlayLayer {
    GObject parent;
    BtDocument *document; /* which outlives the views */
    BtSnapshot *other;
    BtOverlay *overlay;
    char *legend;
};

G_DEFINE_FINAL_TYPE(BtOverlayLayer, bt_overlay_layer, G_TYPE_OBJECT)

static void paint_lines(void *data, BtPen *pen, const BtProjection *p)
{
    const BtOverlayLayer *self = data;
    const BtSnapshot *own = bt_document_snapshot(self->document);
    const GArray *traces = bt_overlay_lines(self->overlay, own->traces, own->bounds);
    const BtColour colour = pen->style->series[BT_RED];
    for (size_t k = 0; k < traces->len; k++) {
        const BtTrace *trace = &g_array_index(traces, BtTrace, k);
        if (!bt_view_shows(p->kind, trace))
            continue;
        bt_trace_path(pen, p, trace);
        bt_pen_dashed(pen, colour, 1.2);
    }

    double seen[4];
    cairo_clip_extents(pen->cr, &seen[0], &seen[1], &seen[2], &seen[3]);
    bt_pen_font(pen, 0.9, false);
    /* It goes between the view's title and its button. */
    if (bt_pen_measure(pen, self->legend).x < 0.55 * seen[2] - 40)
        bt_pen_label(pen, (BtSpot){seen[2] - 40, 4}, (BtSpot){1, 0}, colour, self->legend);
    bt_pen_font(pen, 1, false);
}

static void redraw(BtLinesPage *page)
{
    for (BtViewKind kind = 0; kind < BT_N_VIEWS; kind++)
        bt_lines_view_redraw(bt_lines_page_view(page, kind));
}

void bt_overlay_layer_show(BtLinesPage *page, BtDocument *document, BtSnapshot *other,
                           const char *name, bool stretched)
{
    static const BtViewLayer LAYER = {.paint_behind = paint_lines};
    BtOverlayLayer *self = g_object_new(BT_TYPE_OVERLAY_LAYER, NULL);
    self->document = document;
    self->other = bt_snapshot_ref(other);
    self->overlay = bt_overlay_new(other->hull, other->surface, stretched);
    self->legend = g_strdup_printf(stretched ? _("Dashed: %s, stretched") : _("Dashed: %s"), name);
    g_object_set_data_full(G_OBJECT(page), KEY, self, g_object_unref);
    for (BtViewKind kind = 0; kind < BT_N_VIEWS; kind++)
        bt_lines_view_add_layer(bt_lines_page_view(page, kind), &LAYER, G_OBJECT(self));
    redraw(page);
}

void bt_overlay_layer_remove(BtLinesPage *page)
{
    g_object_set_data(G_OBJECT(page), KEY, NULL);
    redraw(page);
}

bool bt_overlay_layer_is_shown(BtLinesPage *page)
{
    return g_object_get_data(G_OBJECT(page), KEY) != NULL;
}

static void finalize(GObject *object)
{
    BtOverlayLayer *self = BT_OVERLAY_LAYER(object);
    bt_overlay_free(self->overlay);
    bt_snapshot_unref(self->other);
    g_free(self->legend);
    G_OBJECT_CLASS(bt_overlay_layer_parent_class)->finalize(object);
}

static void bt_overlay_layer_class_init(BtOverlayLayerClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
}

static void bt_overlay_layer_init(BtOverlayLayer *self)
{
}
