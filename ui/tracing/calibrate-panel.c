/* The first step of tracing: the known points of a scan, and how well they agree. */
#include "core/base/language.h"
#include "ui/tracing/tracing-private.h"

#include "core/base/error.h"

/* Beyond these, a wrong number is likelier than the paper or the scanner. */
static const double LIKELY_STRETCH = 0.05, LIKELY_SKEW = 2, LIKELY_MISS = 4 /* pixels */;

static const struct {
    const char *across, *up, *advice;
} WORDS[BT_N_VIEWS] = {
    {N_("Half-breadth, y"), N_("Height, z"),
     N_("Click a point that you know, such as a crossing of the grid, and type where it is. Left "
        "of "
        "the centreline, y is negative.")},
    {N_("Forward of AP, x"), N_("Half-breadth, y"),
     N_("Click a point that you know, such as a crossing of the grid, and type where it is.")},
    {N_("Forward of AP, x"), N_("Height, z"),
     N_("Click a point that you know, such as a crossing of the grid, and type where it is.")},
};

void bt_calibrate_panel_click(BtTracing *self, BtPixel at)
{
    self->calibrate.marked = true;
    self->calibrate.mark = at;
    bt_tracing_update(self, NULL);
    gtk_widget_grab_focus(bt_fields_widget(self->calibrate.fields, "across"));
}

GtkWidget *bt_calibrate_panel_entry(BtTracing *self)
{
    BtFields *fields = self->calibrate.fields;
    return bt_fields_widget(fields, *bt_fields_text(fields, "across") ? "up" : "across");
}

static bool store_point(BtTracing *self, GError **error)
{
    BtCalibratePanel *panel = &self->calibrate;
    if (!panel->marked)
        return bt_fail(error, BT_ERROR_INVALID, "click the point in the picture first");
    const BtKnownPoint point = {panel->mark,
                                {bt_fields_number(panel->fields, "across", NAN),
                                 bt_fields_number(panel->fields, "up", NAN)}};
    if (!bt_fields_are_valid(panel->fields, error))
        return false;
    if (isnan(point.place.across) || isnan(point.place.up))
        return bt_fail(error, BT_ERROR_INVALID, "type both of the point's numbers");
    g_autoptr(GArray) points = g_array_copy(self->backdrop.scan->points);
    g_array_append_val(points, point);
    BtCalibration trial;
    return (points->len < 2 ||
            bt_calibrate((const BtKnownPoint *)points->data, points->len, &trial, error)) &&
           bt_project_calibrate_scan(self->project, self->view, points, error);
}

static void add_point(BtTracing *self)
{
    g_autoptr(GError) error = NULL;
    if (store_point(self, &error)) {
        self->calibrate.marked = false;
        bt_fields_set_text(self->calibrate.fields, "across", "");
        bt_fields_set_text(self->calibrate.fields, "up", "");
        gtk_widget_grab_focus(self->canvas.area);
    }
    bt_tracing_update(self, error);
}

static void remove_point(BtTracing *self, GObject *button)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) points = g_array_copy(self->backdrop.scan->points);
    g_array_remove_index(points, GPOINTER_TO_UINT(g_object_get_data(button, "index")));
    bt_project_calibrate_scan(self->project, self->view, points, &error);
    gtk_widget_grab_focus(self->canvas.area);
    bt_tracing_update(self, error);
}

static void add_cell(GtkGrid *grid, int column, int row, const char *text)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 1.0, "hexpand", column > 0, NULL);
    gtk_grid_attach(grid, bt_styled(label, row == 0 ? "dim-label" : "numeric"), column, row, 1, 1);
}

static void list_point(BtTracing *self, guint index)
{
    GtkGrid *grid = GTK_GRID(self->calibrate.list);
    const BtBackdrop *backdrop = &self->backdrop;
    const BtKnownPoint point = g_array_index(backdrop->scan->points, BtKnownPoint, index);
    const BtNotation notation = bt_tracing_notation(self);
    const int row = (int)index + 1;
    add_cell(grid, 0, row, bt_number_brief(row).text);
    add_cell(grid, 1, row, bt_length_brief(point.place.across, notation, 0.001).text);
    add_cell(grid, 2, row, bt_length_brief(point.place.up, notation, 0.001).text);
    if (backdrop->calibrated)
        add_cell(grid, 3, row,
                 bt_calibration_miss_label(&backdrop->calibration, point, notation).text);
    g_autofree char *name = g_strdup_printf(_("Remove Point %d"), row);
    GtkWidget *remove = g_object_new(GTK_TYPE_BUTTON, "icon-name", "edit-delete-symbolic",
                                     "tooltip-text", name, NULL);
    g_object_set_data(G_OBJECT(remove), "index", GUINT_TO_POINTER(index));
    g_signal_connect_swapped(remove, "clicked", G_CALLBACK(remove_point), self);
    gtk_grid_attach(grid, bt_named(bt_styled(remove, "flat"), name), 4, row, 1, 1);
}

static bool is_doubtful(const BtBackdrop *backdrop)
{
    const BtCalibration *c = &backdrop->calibration;
    const BtDistortion distortion = bt_calibration_distortion(c);
    bool doubtful =
        fabs(distortion.stretch) > LIKELY_STRETCH || fabs(distortion.skew) > LIKELY_SKEW;
    for (size_t k = 0; k < backdrop->scan->points->len; k++)
        doubtful |= bt_calibration_miss(c, g_array_index(backdrop->scan->points, BtKnownPoint, k)) >
                    LIKELY_MISS * bt_calibration_scale(c);
    return doubtful;
}

static const char *next_step(const BtBackdrop *backdrop)
{
    if (is_doubtful(backdrop))
        return _("That is more than a scan usually needs. Check the points' numbers.");
    if (backdrop->scan->points->len == 2)
        return _("A third point, off their line, takes out stretch and skew.");
    return backdrop->scan->points->len == 3 ? _("A fourth point checks the others.")
                                            : _("The points agree. Go on to Trace.");
}

static void summarise(BtTracing *self)
{
    const BtBackdrop *backdrop = &self->backdrop;
    GtkWidget *label = self->calibrate.summary;
    bt_set_css_class(label, "warning", backdrop->calibrated && is_doubtful(backdrop));
    if (!backdrop->calibrated) {
        bt_label_set_message(label,
                             _("Two points are enough to start. Four, far apart, are best."));
        return;
    }
    const BtDistortion d = bt_calibration_distortion(&backdrop->calibration);
    g_autofree char *figures = g_strdup_printf(
        _("One pixel is %s. Corrected for %s° of turn, %s %% of stretch and %s° of skew."),
        bt_gap_label(bt_calibration_scale(&backdrop->calibration), bt_tracing_notation(self)).text,
        bt_number_fixed(d.turn, 1).text, bt_number_fixed(100 * d.stretch, 1).text,
        bt_number_fixed(d.skew, 1).text);
    g_autofree char *text = g_strjoin("\n", figures, next_step(backdrop), NULL);
    bt_label_set_message(label, text);
}

void bt_calibrate_panel_update(BtTracing *self)
{
    static const char *const HEADINGS[BT_N_VIEWS][3] = {
        {"y", "z", N_("Miss")}, {"x", "y", N_("Miss")}, {"x", "z", N_("Miss")}};
    BtCalibratePanel *panel = &self->calibrate;
    gtk_label_set_text(GTK_LABEL(panel->advice), _(WORDS[self->view].advice));
    bt_fields_set_label(panel->fields, "across", _(WORDS[self->view].across));
    bt_fields_set_label(panel->fields, "up", _(WORDS[self->view].up));
    bt_fields_set_notation(panel->fields, bt_tracing_notation(self));
    gtk_widget_set_sensitive(panel->add, panel->marked);
    while (gtk_widget_get_first_child(panel->list))
        gtk_grid_remove(GTK_GRID(panel->list), gtk_widget_get_first_child(panel->list));
    const guint n = bt_backdrop_picture(&self->backdrop) ? self->backdrop.scan->points->len : 0;
    for (int column = 0; n > 0 && column < 3; column++)
        add_cell(GTK_GRID(panel->list), column + 1, 0, _(HEADINGS[self->view][column]));
    for (guint k = 0; k < n; k++)
        list_point(self, k);
    summarise(self);
}

GtkWidget *bt_calibrate_panel_new(BtTracing *self)
{
    BtCalibratePanel *panel = &self->calibrate;
    panel->fields = bt_fields_new();
    bt_fields_length_entry(panel->fields, "across", _(WORDS[0].across));
    bt_fields_length_entry(panel->fields, "up", _(WORDS[0].up));
    GtkWidget *up = bt_fields_widget(panel->fields, "up");
    g_signal_connect_swapped(bt_fields_widget(panel->fields, "across"), "activate",
                             G_CALLBACK(gtk_widget_grab_focus), up);
    g_signal_connect_swapped(up, "activate", G_CALLBACK(add_point), self);
    panel->advice = bt_label("", "dim-label");
    panel->add = bt_button(_("_Add Point"), G_CALLBACK(add_point), self);
    panel->list =
        bt_named(g_object_new(GTK_TYPE_GRID, "column-spacing", 8, NULL), _("Known points"));
    panel->summary = bt_named(bt_label("", NULL), _("Calibration"));
    return bt_column(8, panel->advice, panel->fields, panel->fault, panel->add, panel->summary,
                     panel->list, NULL);
}
