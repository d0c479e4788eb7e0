#include "ui/lines/line-panel.h"

#include "core/base/language.h"
#include "core/edit/edit.h"
#include "core/fair/outcome.h"
#include "core/hull/feature-names.h"
#include "core/lines/shape.h"
#include "ui/lines/edits.h"
#include "ui/widgets/fields.h"
#include "ui/work.h"

struct _BtLinePanel {
    AdwBin parent;
    BtDocument *document;
    BtFields *fields;
    GtkWidget *fault, *obstacle, *reaches[BT_N_REACHES];
    BtWork *checking;
    BtTrack track;
    BtEnds shown;
};

G_DEFINE_FINAL_TYPE(BtLinePanel, bt_line_panel, ADW_TYPE_BIN)

/* The keys of each end's fields: its kind, its value and its lambda. */
static const char *const KEYS[2][3] = {{"start", "start-value", "start-lambda"},
                                       {"end", "end-value", "end-lambda"}};

static void show_end(BtLinePanel *self, size_t side, BtEnd end, bool station)
{
    const char *const *keys = KEYS[side];
    bt_fields_set_index(self->fields, keys[0], end.kind);
    static const char *const END_NAMES[2][2] = {{N_("Aft"), N_("Forward")},
                                                {N_("At the keel"), N_("At the deck")}};
    bt_fields_set_label(self->fields, keys[0], _(END_NAMES[station][side]));
    bt_fields_show(self->fields, keys[1],
                   end.kind == BT_END_SLOPE || end.kind == BT_END_SECOND ||
                       end.kind == BT_END_GENERAL);
    static const char *const DERIVATIVES[3][2] = {
        {"dy/dx", "d²y/dx²"}, {"dz/dx", "d²z/dx²"}, {"dy/dz", "d²y/dz²"}};
    const char *derivative = DERIVATIVES[station ? 2 : self->track.axis][end.kind == BT_END_SECOND];
    bt_fields_set_label(self->fields, keys[1],
                        end.kind == BT_END_GENERAL ? _("Value") : derivative);
    bt_fields_show(self->fields, keys[2], end.kind == BT_END_GENERAL);
    bt_fields_set_text(self->fields, keys[1], bt_number(end.value).text);
    bt_fields_set_text(self->fields, keys[2], bt_number(end.lambda).text);
}

static void show_selected_line(BtLinePanel *self)
{
    const BtHull *hull = bt_document_hull(self->document);
    const BtSnapshot *snapshot = bt_document_snapshot(self->document);
    self->track = bt_selected_track(bt_document_selection(self->document));
    self->shown = bt_track_ends(hull, self->track);
    const BtStation *station = bt_hull_find_station(hull, self->track.id, NULL);
    show_end(self, 0, self->shown.start, station != NULL);
    show_end(self, 1, self->shown.end, station != NULL);
    gtk_widget_set_sensitive(bt_fields_widget(self->fields, "bottom"), station != NULL);
    gtk_widget_set_sensitive(bt_fields_widget(self->fields, "joint"), station != NULL);
    if (!station) {
        bt_fields_set_options(self->fields, "joint", (const char *[]){_("For stations"), NULL});
        bt_fields_set_options(self->fields, "bottom", (const char *[]){_("For stations"), NULL});
        return;
    }
    g_autofree char *automatic =
        station->bottom
            ? g_strdup(_("Automatic"))
            : g_strdup_printf(_("Found: %s"),
                              _(bt_bottom_key(bt_shape_bottom(snapshot->surface, station))));
    bt_fields_set_options(
        self->fields, "bottom",
        (const char *[]){automatic, _("Round"), _("Vee"), _("Hard corner"), NULL});
    bt_fields_set_index(self->fields, "bottom", station->bottom);
    g_autofree char *found = g_strdup_printf(
        _("Found: %s"), _(bt_joint_key(MAX(station->found_joint, BT_JOINT_SMOOTH))));
    bt_fields_set_options(
        self->fields, "joint",
        (const char *[]){found, _("Smooth"), _("Corner"), _("Step to the next station"), NULL});
    bt_fields_set_index(self->fields, "joint", station->joint);
}

typedef struct {
    BtSnapshot *snapshot;
    BtTrack track;
    char *obstacle;
} Check;

static bool check(void *data, BtWork *work, GError **error)
{
    Check *c = data;
    c->obstacle = bt_ends_obstacle(c->snapshot->hull, c->track);
    return true;
}

static void checked(void *owner, void *data, const GError *error)
{
    bt_label_set_message(BT_LINE_PANEL(owner)->obstacle, ((Check *)data)->obstacle);
}

static void check_free(void *data)
{
    bt_snapshot_unref(((Check *)data)->snapshot);
    g_free(((Check *)data)->obstacle);
    g_free(data);
}

/* Shows why the line's end conditions cannot apply, if they cannot. Any edit may change that. */
static void check_ends(BtLinePanel *self)
{
    static const BtWorkKind CHECKING = {check, checked, check_free};
    BtSnapshot *snapshot = bt_document_snapshot(self->document);
    bt_work_cancel(&self->checking);
    if (!bt_track_exists(snapshot->hull, self->track) ||
        bt_ends_are_auto(bt_track_ends(snapshot->hull, self->track))) {
        bt_label_set_message(self->obstacle, NULL);
    } else if (!bt_document_is_previewing(self->document)) {
        const Check job = {bt_snapshot_ref(snapshot), self->track};
        bt_work_start(&self->checking, &CHECKING, self, g_memdup2(&job, sizeof job));
    }
}

static void on_selected(BtLinePanel *self)
{
    const BtTrack track = bt_selected_track(bt_document_selection(self->document));
    GtkWidget *focus = gtk_widget_get_root(GTK_WIDGET(self))
                           ? gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)))
                           : NULL;
    if (!bt_track_equal(track, self->track)) {
        bt_label_set_message(self->fault, NULL);
        bt_label_set_message(self->obstacle, NULL);
    }
    if (bt_track_equal(track, self->track) && bt_document_pull(self->document))
        return;
    /* A number that is being typed is left alone. */
    if (!bt_track_equal(track, self->track) || !GTK_IS_TEXT(focus) ||
        !gtk_widget_is_ancestor(focus, GTK_WIDGET(self)))
        show_selected_line(self);
    check_ends(self);
}

/* The condition at the start (0) or the end (1), from its fields. A newly chosen slope starts as
 * the one that the line has now. */
static BtEnd read_end(BtLinePanel *self, size_t side)
{
    const BtEnd old = side ? self->shown.end : self->shown.start;
    const GArray *comb = bt_document_focus(self->document)->combs[0];
    const BtEndKind kind = (BtEndKind)bt_fields_index(self->fields, KEYS[side][0]);
    if (kind == old.kind)
        return (BtEnd){kind, bt_fields_number(self->fields, KEYS[side][1], 0),
                       bt_fields_number(self->fields, KEYS[side][2], 0)};
    if (kind != BT_END_SLOPE || comb->len == 0)
        return (BtEnd){kind};
    const double slope =
        bt_comb_point_slope(&g_array_index(comb, BtCombPoint, side ? comb->len - 1 : 0));
    return (BtEnd){kind,
                   bt_limited_slope(bt_document_hull(self->document), self->track, side, slope)};
}

typedef struct {
    BtEndsChoice choice;
    BtBottom bottom;
    BtJoint joint;
} Change;

static bool change(BtHull *hull, void *data, GError **error)
{
    Change *c = data;
    return bt_apply_ends(hull, &c->choice, error) &&
           (!bt_hull_find_station(hull, c->choice.track.id, NULL) ||
            (bt_hull_set_bottom(hull, c->choice.track.id, c->bottom, error) &&
             bt_hull_set_joint(hull, c->choice.track.id, c->joint, error)));
}

/* What the undo history calls the change that the fields ask for. */
static const char *change_label(BtLinePanel *self)
{
    const BtStation *station =
        bt_hull_find_station(bt_document_hull(self->document), self->track.id, NULL);
    if (station && station->joint != (BtJoint)bt_fields_index(self->fields, "joint"))
        return N_("Set Joint");
    if (station && station->bottom != (BtBottom)bt_fields_index(self->fields, "bottom"))
        return N_("Set Bottom");
    return N_("Set End Conditions");
}

static void apply(BtLinePanel *self)
{
    BtEnds ends = {read_end(self, 0), read_end(self, 1)};
    const bool at_start = ends.start.kind != self->shown.start.kind;
    BtEnd *chosen = at_start ? &ends.start : &ends.end, *other = at_start ? &ends.end : &ends.start;
    /* Periodic and min-norm apply to both ends or to neither. */
    if (chosen->kind >= BT_END_PERIODIC || other->kind >= BT_END_PERIODIC)
        *other = (BtEnd){chosen->kind >= BT_END_PERIODIC ? chosen->kind : BT_END_AUTO};
    g_autoptr(GError) error = NULL;
    if (bt_fields_are_valid(self->fields, &error)) {
        bt_document_edit(self->document, change_label(self), change,
                         &(Change){{self->track, ends},
                                   (BtBottom)bt_fields_index(self->fields, "bottom"),
                                   (BtJoint)bt_fields_index(self->fields, "joint")},
                         &error);
        show_selected_line(self);
    }
    bt_label_set_message(self->fault, error ? error->message : NULL);
}

/* A choice applies at once. A typed number waits for Enter, or for the focus to leave. */
static void on_changed(BtLinePanel *self)
{
    if (!GTK_IS_TEXT(gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)))))
        apply(self);
}

static void on_entry_left(BtLinePanel *self)
{
    if (self->document && gtk_widget_get_mapped(GTK_WIDGET(self)))
        apply(self);
}

static void on_reach_chosen(BtLinePanel *self, GtkWidget *slider)
{
    for (BtReachKind kind = 0; kind < BT_N_REACHES; kind++)
        if (slider == self->reaches[kind])
            bt_document_set_reach(self->document, kind,
                                  gtk_range_get_value(GTK_RANGE(slider)) / 100);
}

static void show_reaches(BtLinePanel *self)
{
    for (BtReachKind kind = 0; kind < BT_N_REACHES; kind++) {
        g_signal_handlers_block_by_func(self->reaches[kind], on_reach_chosen, self);
        gtk_range_set_value(GTK_RANGE(self->reaches[kind]),
                            100 * bt_document_reach(self->document, kind));
        g_signal_handlers_unblock_by_func(self->reaches[kind], on_reach_chosen, self);
    }
}

static void on_alone_toggled(BtLinePanel *self, GtkCheckButton *button)
{
    bt_document_set_drags_alone(self->document, gtk_check_button_get_active(button));
}

static GtkWidget *build_reaches(BtLinePanel *self)
{
    static const char *const LABELS[BT_N_REACHES] = {N_("Point"), N_("Named line"),
                                                     N_("Other line")};
    static const char *const NAMES[BT_N_REACHES] = {
        N_("Reach of a point"), N_("Reach of a named line or stem"), N_("Reach of any other line")};
    GtkGrid *grid = g_object_new(
        GTK_TYPE_GRID, "column-spacing", 6, "tooltip-text",
        _("The share of the hull that follows a drag. The wheel changes it during one"), NULL);
    for (BtReachKind kind = 0; kind < BT_N_REACHES; kind++) {
        GtkWidget *slider = self->reaches[kind] = bt_named(
            gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, 100, 1), _(NAMES[kind]));
        g_object_set(slider, "hexpand", true, "draw-value", true, "value-pos", GTK_POS_RIGHT, NULL);
        g_signal_connect_swapped(slider, "value-changed", G_CALLBACK(on_reach_chosen), self);
        gtk_grid_attach(grid, bt_label(_(LABELS[kind]), NULL), 0, (int)kind, 1, 1);
        gtk_grid_attach(grid, slider, 1, (int)kind, 1, 1);
    }
    GtkWidget *alone =
        g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("This line only"), "active",
                     bt_document_drags_alone(self->document), "tooltip-text",
                     _("A named line or a stem moves without the lines beside it"), NULL);
    g_signal_connect_swapped(alone, "toggled", G_CALLBACK(on_alone_toggled), self);
    gtk_grid_attach(grid, bt_named(alone, _("This line only")), 0, BT_N_REACHES, 2, 1);
    g_signal_connect_object(self->document, "marked", G_CALLBACK(show_reaches), self,
                            G_CONNECT_SWAPPED);
    show_reaches(self);
    return GTK_WIDGET(grid);
}

static GtkWidget *with_equal_widths(GtkWidget *row)
{
    gtk_box_set_homogeneous(GTK_BOX(row), true);
    return row;
}

GtkWidget *bt_line_panel_new(BtDocument *document)
{
    static const char *const KINDS[] = {N_("Automatic"),   N_("Natural"),
                                        N_("Given slope"), N_("Given second derivative"),
                                        N_("Parabolic"),   N_("Not-a-knot"),
                                        N_("General"),     N_("Periodic"),
                                        N_("Min-norm"),    NULL};
    BtLinePanel *self = g_object_new(BT_TYPE_LINE_PANEL, NULL);
    self->document = g_object_ref(document);
    self->fields = bt_fields_new();
    self->fault = bt_label("", "error");
    self->obstacle = bt_named(bt_label("", "warning"), _("Warning on end conditions"));
    bt_fields_heading(self->fields, "ends", _("End Conditions"));
    for (size_t side = 0; side < 2; side++) {
        bt_fields_choice(self->fields, KEYS[side][0], "", KINDS);
        for (size_t k = 1; k < 3; k++) {
            bt_fields_entry(self->fields, KEYS[side][k], k == 1 ? _("Value") : _("Lambda"), NULL);
            g_signal_connect_swapped(bt_fields_widget(self->fields, KEYS[side][k]), "activate",
                                     G_CALLBACK(apply), self);
            bt_listen(bt_fields_widget(self->fields, KEYS[side][k]),
                      gtk_event_controller_focus_new(), "leave", G_CALLBACK(on_entry_left), self);
        }
    }
    bt_fields_choice(self->fields, "bottom", _("_Bottom"), (const char *[]){"", NULL});
    bt_fields_choice(self->fields, "joint", _("_Joint"), (const char *[]){"", NULL});
    GtkWidget *column = bt_column(
        6, self->fields, self->fault, self->obstacle,
        bt_action_button(_("_Compare End Conditions…"), NULL, "win.compare-ends"),
        bt_styled(bt_label(_("Reach, %"), "heading"), "spaced"), build_reaches(self),
        bt_styled(bt_label(_("Selected Offsets"), "heading"), "spaced"),
        with_equal_widths(bt_row(6, bt_action_toggle(_("Locked"), "win.lock"),
                                 bt_action_toggle(_("Knuckle"), "win.knuckle"), NULL)),
        with_equal_widths(bt_row(6, bt_action_toggle(_("Corner"), "win.corner"),
                                 bt_action_toggle(_("Smooth"), "win.smooth"), NULL)),
        with_equal_widths(bt_row(6, bt_action_button(_("Straight Run"), NULL, "win.straighten"),
                                 bt_action_button(_("Restore"), NULL, "win.restore"), NULL)),
        bt_action_button(_("Fair the Selected Points"), NULL, "win.fair-selection"),
        bt_styled(
            bt_label(_("A knuckle breaks the station, a corner the other line, and a joint all "
                       "the lines that cross the station. Drag a point or a line, "
                       "with Shift for fine moves, or a blue handle to set a slope. Ctrl and a "
                       "drag select several points, and a double click adds one."),
                     "dim-label"),
            "caption"),
        NULL);
    adw_bin_set_child(ADW_BIN(self), bt_scrolled(bt_padded(column, 10), false));
    /* Until it is first shown it is not laid out, so that the window opens sooner. */
    gtk_widget_hide(column);
    g_signal_connect_swapped(self, "map", G_CALLBACK(gtk_widget_show), column);
    g_signal_connect_swapped(self->fields, "changed", G_CALLBACK(on_changed), self);
    g_signal_connect_object(document, "selected", G_CALLBACK(on_selected), self, G_CONNECT_SWAPPED);
    on_selected(self);
    return GTK_WIDGET(self);
}

static void dispose(GObject *object)
{
    bt_work_cancel(&BT_LINE_PANEL(object)->checking);
    g_clear_object(&BT_LINE_PANEL(object)->document);
    G_OBJECT_CLASS(bt_line_panel_parent_class)->dispose(object);
}

static void bt_line_panel_class_init(BtLinePanelClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
}

static void bt_line_panel_init(BtLinePanel *self)
{
}
