#include "ui/dialogs/comparison.h"

#include "core/base/language.h"
#include "core/report/hydro-tables.h"
#include "ui/draw/hull-graphs.h"
#include "ui/draw/scene.h"
#include "ui/widgets/parts.h"
#include "ui/widgets/table-view.h"

struct _BtComparison {
    AdwBin parent;
    const char *names[2];
    BtSnapshot *old, *now;
    BtGraph *areas;
    GtkWidget *canvas, *tables;
};

G_DEFINE_FINAL_TYPE(BtComparison, bt_comparison, ADW_TYPE_BIN)

/* The table's stations and waterlines, as the profile will show them. */
static void paint_blank(const BtSnapshot *blank, BtPen *pen, BtBox box)
{
    BtBounds bounds = blank->bounds;
    g_autoptr(GArray) planes = bt_table_planes(blank->hull, &bounds);
    const BtLinesPlan plan = {blank->hull, bounds, planes};
    const BtProjection p =
        bt_projection(BT_VIEW_PROFILE, plan.bounds, bt_box_inset(box, 50, 30, 50, 30), 0, false);
    bt_draw_grid(pen, &p, &plan);
}

static void paint(void *data, BtPen *pen, BtBox box)
{
    const BtComparison *self = data;
    if (!self->now)
        return;
    if (!self->areas) {
        paint_blank(self->now, pen, box);
        return;
    }
    /* A hull by itself has no table under it, which leaves room for its profile. */
    const bool alone = !self->names[0];
    const double upper = (alone ? 0.44 : 0.62) * box.height, half = box.width / 2,
                 lower = (box.height - upper) / (alone ? 2 : 1);
    if (alone)
        bt_scene_draw_comparison(pen, (BtBox){0, upper, box.width, lower}, BT_VIEW_PROFILE,
                                 self->now, NULL);
    bt_scene_draw_comparison(pen, (BtBox){0, 0, half, upper}, BT_VIEW_BODY, self->now, self->old);
    bt_graph_draw(self->areas, pen, (BtBox){half, 10, half - 10, upper - 10});
    bt_scene_draw_comparison(pen, (BtBox){0, box.height - lower, box.width, lower}, BT_VIEW_PLAN,
                             self->now, self->old);
}

BtComparison *bt_comparison_new(const char *old_name, const char *new_name)
{
    BtComparison *self = g_object_new(BT_TYPE_COMPARISON, NULL);
    self->names[0] = old_name;
    self->names[1] = new_name;
    self->canvas =
        bt_expanding(bt_canvas(_("Preview of the lines and the sectional areas"), paint, self));
    self->tables = bt_tables_view_new();
    GtkWidget *scroller = bt_scrolled(self->tables, true);
    gtk_widget_set_size_request(self->canvas, 640, old_name ? 310 : 470);
    gtk_widget_set_size_request(scroller, -1, 170);
    gtk_widget_set_visible(scroller, old_name != NULL);
    gtk_widget_set_vexpand(scroller, false);
    gtk_scrolled_window_set_overlay_scrolling(GTK_SCROLLED_WINDOW(scroller), false);
    adw_bin_set_child(ADW_BIN(self), bt_column(0, self->canvas, scroller, NULL));
    return self;
}

static void clear_hulls(BtComparison *self)
{
    g_clear_pointer(&self->old, bt_snapshot_unref);
    g_clear_pointer(&self->now, bt_snapshot_unref);
    g_clear_pointer(&self->areas, bt_graph_free);
}

void bt_comparison_show(BtComparison *self, BtSnapshot *old, BtSnapshot *now, double draft)
{
    clear_hulls(self);
    g_autoptr(GPtrArray) tables = bt_tables_new();
    if (now && old) {
        const BtHydrostatics after = bt_hydro_at(now->hydro, (BtCondition){draft});
        self->old = bt_snapshot_ref(old);
        self->areas =
            bt_area_graph(NULL, old->hydro, (BtCondition){old->design.value[BT_HYDRO_DRAFT]},
                          bt_snapshot_notation(now), self->names[0]);
        g_ptr_array_add(tables, bt_hydro_comparison(&old->design, &after,
                                                    (const char *[]){"before", self->names[0],
                                                                     "after", self->names[1]},
                                                    now->bounds, bt_snapshot_notation(now)));
    }
    if (now) {
        self->now = bt_snapshot_ref(now);
        self->areas = bt_area_graph(self->areas, now->hydro, (BtCondition){draft},
                                    bt_snapshot_notation(now), old ? self->names[1] : NULL);
    }
    bt_tables_view_show(self->tables, tables);
    gtk_widget_queue_draw(self->canvas);
}

void bt_comparison_show_blank(BtComparison *self, BtSnapshot *blank)
{
    clear_hulls(self);
    self->now = bt_snapshot_ref(blank);
    gtk_widget_queue_draw(self->canvas);
}

static void finalize(GObject *object)
{
    clear_hulls(BT_COMPARISON(object));
    G_OBJECT_CLASS(bt_comparison_parent_class)->finalize(object);
}

static void bt_comparison_class_init(BtComparisonClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
}

static void bt_comparison_init(BtComparison *self)
{
}
