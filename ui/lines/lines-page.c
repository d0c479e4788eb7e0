#include "ui/lines/lines-page.h"

#include "core/base/language.h"
#include "ui/draw/hull-graphs.h"
#include "ui/lines/edits.h"
#include "ui/lines/line-panel.h"

#include "ui/lines/suspect-panel.h"
#include "ui/pages/condition.h"
#include "ui/tracing/scan-switch.h"

/* In pixels. On a screen that is lower than LOW_SCREEN, the curvature graph leaves more room to the
 * panels. */
enum { SIDEBAR = 310, LOW_SCREEN = 680 };

struct _BtLinesPage {
    AdwBin parent;
    BtDocument *document;
    BtOffsets *grid;
    BtFairPanel *fairing;
    BtLinesView *views[BT_N_VIEWS];
    GtkWidget *upper, *lower, *curvature, *pointer, *figures, *units;
    GtkStack *panels;
    GtkStackPage *slips;
    bool had_input;    /* a key or a button has been pressed */
    bool panel_chosen; /* by the user, or after the first check */
};

G_DEFINE_FINAL_TYPE(BtLinesPage, bt_lines_page, ADW_TYPE_BIN)

static void paint_curvature(void *data, BtPen *pen, BtBox box)
{
    BtLinesPage *self = data;
    const BtSnapshot *snapshot = bt_document_snapshot(self->document);
    const BtFocus *focus = bt_document_focus(self->document);
    if (!bt_track_exists(snapshot->hull, focus->tracks[0]))
        return;
    const BtTrack track = {focus->tracks[0].id,
                           focus->on_profile ? BT_AXIS_Z : focus->tracks[0].axis};
    g_autoptr(BtGraph) graph = focus->on_profile ? bt_profile_curvature_graph(snapshot->hull)
                                                 : bt_curvature_graph(snapshot->hull, track);
    if (focus->reference_combs[0]->len > 0)
        bt_curvature_graph_add(graph, snapshot->hull, track, focus->reference_combs[0],
                               snapshot->bounds, _("Before"), BT_GREY, false);
    bt_curvature_graph_add(graph, snapshot->hull, track, focus->combs[0], snapshot->bounds, NULL, 3,
                           true);
    bt_graph_draw(graph, pen, bt_box_inset(box, 6, 6, 0, 4));
}

static void update_status(BtLinesPage *self)
{
    static const BtHydroQuantity SHOWN[] = {BT_HYDRO_DRAFT, BT_HYDRO_DISPLACEMENT, BT_HYDRO_CB,
                                            BT_HYDRO_LCB};
    const BtSnapshot *snapshot = bt_document_snapshot(self->document);
    g_autoptr(GString) text =
        g_string_new(bt_document_is_previewing(self->document) ? _("Preview:") : "");
    for (size_t k = 0; k < G_N_ELEMENTS(SHOWN); k++) {
        bt_append_quantity(text, snapshot, &snapshot->design, SHOWN[k]);
        if (SHOWN[k] == BT_HYDRO_DRAFT && !bt_hydro_datums(snapshot->hydro).draft_given)
            g_string_append_printf(text, " %s", _("(a guess; see Particulars)"));
    }
    gtk_label_set_text(GTK_LABEL(self->figures), text->str);
    if (bt_document_pull(self->document))
        return;
    gtk_menu_button_set_label(
        GTK_MENU_BUTTON(self->units),
        _(BT_NOTATION_TITLES[bt_hull_particulars(bt_document_hull(self->document))->notation]));
}

/* Shows the number of suspects, or else of doubtful offsets. After the first check, opens the panel
 * for the next step: Slips or Fair. */
static void on_checked(BtLinesPage *self)
{
    const guint n = bt_count_suspects(bt_document_suspects(self->document));
    const guint listed = bt_document_suspects(self->document)->len;
    g_autofree char *title =
        n > 0 ? g_strdup_printf(_("Slips (%u)"), n) : g_strdup_printf(_("Slips (%u?)"), listed);
    gtk_stack_page_set_title(self->slips, listed > 0 ? title : _("Slips"));
    if (self->panel_chosen || !bt_document_is_settled(self->document))
        return;
    bt_lines_page_show_panel(self, n > 0 ? "slips" : "fair");
    /* The selection is not moved once the user has started work. */
    if (n > 0 && !self->had_input && !bt_offsets_is_typing(self->grid))
        bt_go_to_suspect(self->document, 1);
}

/* Beside the list of slips, numbered rings would be taken for slips, and would hide their marks. */
static void on_panel_chosen(BtLinesPage *self)
{
    const char *name = gtk_stack_get_visible_child_name(self->panels);
    self->panel_chosen = true;
    for (BtViewKind kind = 0; name && kind < BT_N_VIEWS; kind++)
        bt_lines_view_show_places(self->views[kind], !g_str_equal(name, "slips"));
}

static gboolean on_event(BtLinesPage *self, GdkEvent *event)
{
    const GdkEventType type = gdk_event_get_event_type(event);
    self->had_input |= type == GDK_KEY_PRESS || type == GDK_BUTTON_PRESS;
    return false;
}

static GtkWidget *menu_button(GtkApplication *application, const char *menu, const char *label)
{
    return bt_styled(g_object_new(GTK_TYPE_MENU_BUTTON, "label", label, "use-underline", true,
                                  "menu-model", gtk_application_get_menu_by_id(application, menu),
                                  "focus-on-click", false, NULL),
                     "flat");
}

static GtkWidget *build_toolbar(BtLinesPage *self, GtkApplication *application)
{
    self->units = bt_named(menu_button(application, "units", _("Metres")), _("Units"));
    GtkWidget *shows =
        bt_styled(bt_row(0, bt_action_toggle(_("Current"), "win.show::current"),
                         bt_action_toggle(_("Original"), "win.show::original"),
                         bt_action_toggle(_("Difference"), "win.show::difference"), NULL),
                  "linked");
    GtkWidget *spacer = g_object_new(GTK_TYPE_BOX, "hexpand", true, NULL),
              *foreshorten = bt_action_toggle(_("Foreshorten"), "win.foreshorten");
    gtk_widget_set_tooltip_text(foreshorten, _("Squeeze the length, to show unfairness"));
    GtkWidget *trace = bt_action_button(_("Trace…"), NULL, "win.trace");
    gtk_widget_set_tooltip_text(trace, _("Put a scan behind a view, and trace lines from it"));
    GtkWidget *scans = bt_row(2, trace, bt_scan_switch_new(self->document, self->views), NULL);
    return bt_styled(
        bt_row(4, menu_button(application, "table", _("Ta_ble")), self->units, shows, spacer, scans,
               foreshorten,
               bt_action_button(_("Fit the Views"), "zoom-fit-best-symbolic", "win.fit"), NULL),
        "toolbar");
}

static GtkWidget *build_sidebar(BtLinesPage *self)
{
    self->curvature = bt_canvas(_("Curvature of the selected line"), paint_curvature, self);
    gtk_widget_set_size_request(self->curvature, SIDEBAR,
                                bt_screen_room(GTK_WIDGET(self)).height < LOW_SCREEN ? 135 : 190);
    self->panels = GTK_STACK(gtk_stack_new());
    self->fairing = bt_fair_panel_new(self->document);
    self->slips = gtk_stack_add_titled(self->panels, bt_suspect_panel_new(self->document), "slips",
                                       _("Slips"));
    gtk_stack_add_titled(self->panels, GTK_WIDGET(self->fairing), "fair",
                         C_("name of a panel", "Fair"));
    gtk_stack_add_titled(self->panels, bt_line_panel_new(self->document), "line", _("Line"));
    g_signal_connect_swapped(self->panels, "notify::visible-child", G_CALLBACK(on_panel_chosen),
                             self);
    GtkWidget *lines =
        bt_styled(bt_row(0, bt_action_toggle(_("Station"), "win.along::station"),
                         bt_action_toggle(_("Lengthwise Line"), "win.along::line"), NULL),
                  "linked");
    GtkWidget *switcher = g_object_new(GTK_TYPE_STACK_SWITCHER, "stack", self->panels,
                                       "margin-start", 8, "margin-end", 8, "margin-top", 8, NULL);
    gtk_box_set_homogeneous(GTK_BOX(lines), true);
    GtkWidget *sidebar =
        bt_column(0, bt_padded(lines, 6), self->curvature,
                  gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), switcher, self->panels, NULL);
    gtk_widget_set_hexpand(sidebar, false);
    return bt_styled(sidebar, "compact");
}

/* A narrow divider takes the presses on a strip beside it, where the views have their buttons. */
static GtkWidget *paned(GtkOrientation orientation, void *start, void *end)
{
    return g_object_new(GTK_TYPE_PANED, "orientation", orientation, "start-child", start,
                        "end-child", end, "shrink-start-child", false, "shrink-end-child", false,
                        "wide-handle", true, NULL);
}

/* Panes share their room in proportion to what they ask for. */
static GtkWidget *build_panes(BtLinesPage *self)
{
    const BtBounds bounds = bt_document_snapshot(self->document)->bounds;
    for (BtViewKind kind = 0; kind < BT_N_VIEWS; kind++) {
        self->views[kind] = bt_lines_view_new(self->document, kind);
        g_signal_connect_swapped(self->views[kind], "pointed", G_CALLBACK(gtk_label_set_text),
                                 self->pointer);
    }
    bt_lines_view_pair(self->views[BT_VIEW_PLAN], self->views[BT_VIEW_PROFILE]);
    self->grid = bt_offsets_new(self->document);
    self->upper = paned(GTK_ORIENTATION_HORIZONTAL, self->grid, self->views[BT_VIEW_BODY]);
    self->lower =
        paned(GTK_ORIENTATION_VERTICAL, self->views[BT_VIEW_PROFILE], self->views[BT_VIEW_PLAN]);
    gtk_widget_set_size_request(GTK_WIDGET(self->views[BT_VIEW_BODY]), 250,
                                bounds.x_max - bounds.x_min > 9 * bounds.y_max ? 230 : 170);
    return bt_expanding(paned(GTK_ORIENTATION_VERTICAL, self->upper, self->lower));
}

BtLinesPage *bt_lines_page_new(BtDocument *document, GtkApplication *application)
{
    BtLinesPage *self = g_object_new(BT_TYPE_LINES_PAGE, NULL);
    self->document = g_object_ref(document);
    self->pointer = bt_named(bt_styled(g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", true,
                                                    "ellipsize", PANGO_ELLIPSIZE_END, NULL),
                                       "numeric"),
                             _("Pointer"));
    self->figures =
        bt_named(bt_styled(g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_START, NULL),
                           "numeric"),
                 _("Hydrostatics at the design draft"));
    GtkWidget *status = bt_styled(bt_row(12, self->pointer, self->figures, NULL), "status");
    GtkWidget *panes = build_panes(self);
    /* With a large font it scrolls, and does not push the sidebar off the screen. */
    GtkWidget *toolbar =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "vscrollbar-policy", GTK_POLICY_NEVER, "child",
                     bt_styled(build_toolbar(self, application), "compact"), NULL);
    GtkWidget *editor = bt_column(0, toolbar, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), panes,
                                  gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), status, NULL);
    adw_bin_set_child(ADW_BIN(self), bt_row(0, editor, gtk_separator_new(GTK_ORIENTATION_VERTICAL),
                                            build_sidebar(self), NULL));
    gtk_event_controller_set_propagation_phase(bt_listen(GTK_WIDGET(self),
                                                         gtk_event_controller_legacy_new(), "event",
                                                         G_CALLBACK(on_event), self),
                                               GTK_PHASE_CAPTURE);
    g_signal_connect_object(document, "changed", G_CALLBACK(update_status), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "checked", G_CALLBACK(on_checked), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "selected", G_CALLBACK(gtk_widget_queue_draw),
                            self->curvature, G_CONNECT_SWAPPED);
    update_status(self);
    on_checked(self);
    return self;
}

BtOffsets *bt_lines_page_grid(BtLinesPage *self)
{
    return self->grid;
}

BtLinesView *bt_lines_page_view(BtLinesPage *self, BtViewKind kind)
{
    return self->views[kind];
}

BtFairPanel *bt_lines_page_fairing(BtLinesPage *self)
{
    return self->fairing;
}

void bt_lines_page_enlarge(BtLinesPage *self, BtViewKind kind)
{
    const bool all = kind == BT_N_VIEWS;
    gtk_widget_set_visible(self->upper, all || kind == BT_VIEW_BODY);
    gtk_widget_set_visible(self->lower, kind != BT_VIEW_BODY);
    gtk_widget_set_visible(GTK_WIDGET(self->grid), all);
    for (BtViewKind each = 0; each < BT_N_VIEWS; each++)
        gtk_widget_set_visible(GTK_WIDGET(self->views[each]), all || each == kind);
    if (all)
        bt_offsets_focus(self->grid);
    else
        gtk_widget_child_focus(GTK_WIDGET(self->views[kind]), GTK_DIR_TAB_FORWARD);
}

void bt_lines_page_fit(BtLinesPage *self, bool foreshortened)
{
    for (BtViewKind kind = 0; kind < BT_N_VIEWS; kind++)
        bt_lines_view_fit(self->views[kind], foreshortened);
}

void bt_lines_page_show_panel(BtLinesPage *self, const char *name)
{
    self->panel_chosen = true;
    gtk_stack_set_visible_child_name(self->panels, name);
}

void bt_lines_page_focus_panel(BtLinesPage *self)
{
    gtk_widget_child_focus(gtk_stack_get_visible_child(self->panels), GTK_DIR_TAB_FORWARD);
}

static void dispose(GObject *object)
{
    G_OBJECT_CLASS(bt_lines_page_parent_class)->dispose(object);
    g_clear_object(&BT_LINES_PAGE(object)->document);
}

static void bt_lines_page_class_init(BtLinesPageClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
}

static void bt_lines_page_init(BtLinesPage *self)
{
}
