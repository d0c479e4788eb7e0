/* The second step of tracing: the line in hand, and storing it in the hull. */
#include "core/base/language.h"
#include "ui/tracing/tracing-private.h"

#include "core/base/error.h"

/* In pixels of the scan: how well a snapped click is placed, with the calibration's error. */
static const double PRECISION = 1.2;

static const struct {
    bool (*edit)(BtHull *hull, const BtTracedLine *line, GError **error);
    const char *step, *button;
    const char *field, *no_level; /* the key of its x or z, and the error without; NULL for none */
    const char *advice;
} LINES[BT_N_VIEWS] = {
    {bt_hull_trace_station, N_("Trace Station"), N_("_Add Station"), "x",
     N_("type how far the station is forward of the aft perpendicular"),
     N_("Click along one section from the keel to the sheer, type its x, and press Enter. The head "
        "of the stem is a station of one point.")},
    {bt_hull_trace_waterline, N_("Trace Waterline"), N_("_Add Waterline"), "z",
     N_("type the waterline's height above the baseline"),
     N_("Click along one waterline from end to end, type its z, and press Enter. It gives a "
        "half-breadth to each station that it passes.")},
    {bt_hull_trace_profile, N_("Trace Profile"), N_("_Add Profile"), NULL, NULL,
     N_("Click from the top of the stern, along the keel, to the head of the stem. Then press "
        "Enter.")},
};

typedef struct {
    BtViewKind view;
    BtTracedLine line;
} Edit;

void bt_trace_panel_click(BtTracing *self, BtClick click)
{
    GArray *clicks = self->trace.clicks;
    if (!self->backdrop.calibrated)
        return;
    /* This click is on the next line, and must not be joined to the one that has been ended. */
    if (self->trace.ended && clicks->len > 0) {
        bt_trace_panel_add(self);
        if (clicks->len > 0)
            return;
    }
    self->trace.ended = false;
    /* A second click on one place is a double click, and no new point. */
    if (clicks->len > 0 &&
        bt_pixel_distance(g_array_index(clicks, BtClick, clicks->len - 1).at, click.at) < PRECISION)
        g_array_set_size(clicks, clicks->len - 1);
    g_array_append_val(clicks, click);
    bt_tracing_update(self, NULL);
}

GtkWidget *bt_trace_panel_entry(BtTracing *self)
{
    const char *field = LINES[self->view].field;
    return field ? bt_fields_widget(self->trace.fields, field) : NULL;
}

void bt_trace_panel_toggle_knuckle(BtTracing *self)
{
    GArray *clicks = self->trace.clicks;
    if (clicks->len > 0)
        g_array_index(clicks, BtClick, clicks->len - 1).knuckle ^= true;
    bt_tracing_update(self, NULL);
}

void bt_trace_panel_take_back(BtTracing *self)
{
    GArray *clicks = self->trace.clicks;
    g_array_set_size(clicks, MAX(clicks->len, 1) - 1);
    self->trace.ended = false;
    if (clicks->len == 0)
        gtk_widget_grab_focus(self->canvas.area);
    bt_tracing_update(self, NULL);
}

static bool apply(BtHull *hull, void *data, GError **error)
{
    const Edit *edit = data;
    return LINES[edit->view].edit(hull, &edit->line, error);
}

static bool has_level(BtTracing *self, double level, GError **error)
{
    return !LINES[self->view].field || (bt_fields_are_valid(self->trace.fields, error) &&
                                        (!isnan(level) || bt_fail(error, BT_ERROR_INVALID, "%s",
                                                                  _(LINES[self->view].no_level))));
}

static bool store_line(BtTracing *self, double level, GError **error)
{
    const GArray *clicks = self->trace.clicks;
    const BtCalibration *calibration = &self->backdrop.calibration;
    self->trace.ended = !has_level(self, level, error);
    if (self->trace.ended) {
        gtk_widget_grab_focus(bt_trace_panel_entry(self));
        return false;
    }
    g_autofree BtTracedPoint *points = g_new(BtTracedPoint, clicks->len);
    for (size_t k = 0; k < clicks->len; k++) {
        const BtClick click = g_array_index(clicks, BtClick, k);
        points[k] = (BtTracedPoint){bt_calibration_place(calibration, click.at), click.knuckle};
    }
    Edit edit = {self->view,
                 {points, clicks->len, level, PRECISION * bt_calibration_scale(calibration)}};
    return bt_project_edit(self->project, LINES[self->view].step, apply, &edit, error);
}

/* Offers the next line at the same spacing as the last two. The field is never left at a station
 * that is there, which the next line would then replace unasked. */
static void offer_next_level(BtTracing *self, double level)
{
    const double next = 2 * level - self->trace.last_level;
    const bool taken =
        self->view == BT_VIEW_BODY && bt_hull_station_at(bt_project_hull(self->project), next);
    bt_fields_set_length(self->trace.fields, LINES[self->view].field,
                         taken || next == level ? NAN : next);
    self->trace.last_level = level;
}

void bt_trace_panel_add(BtTracing *self)
{
    g_autoptr(GError) error = NULL;
    const char *field = LINES[self->view].field;
    const double level = field ? bt_fields_number(self->trace.fields, field, NAN) : NAN;
    if (self->trace.clicks->len == 0 || !self->backdrop.calibrated) {
        bt_fields_are_valid(self->trace.fields, &error);
        gtk_widget_grab_focus(self->canvas.area);
    } else if (store_line(self, level, &error)) {
        const BtHull *hull = bt_project_hull(self->project);
        self->trace.traced_bow |=
            self->view == BT_VIEW_BODY &&
            bt_hull_station_at(hull, level) == bt_hull_station(hull, bt_hull_n_stations(hull) - 1);
        g_array_set_size(self->trace.clicks, 0);
        if (field)
            offer_next_level(self, level);
        gtk_widget_grab_focus(self->canvas.area);
    }
    bt_tracing_update(self, error);
}

/* The station that the field names; NULL if there is none. */
static const BtStation *named_station(const BtTracing *self)
{
    double x;
    const bool valid = self->view == BT_VIEW_BODY &&
                       bt_length_parse_typed(bt_fields_text(self->trace.fields, "x"),
                                             bt_notation_unit(bt_tracing_notation(self)), &x, NULL);
    return valid ? bt_hull_station_at(bt_project_hull(self->project), x) : NULL;
}

static bool remove_id(BtHull *hull, void *id, GError **error)
{
    bt_hull_remove(hull, *(const BtId *)id);
    return true;
}

static void remove_station(BtTracing *self)
{
    g_autoptr(GError) error = NULL;
    const BtStation *station = named_station(self);
    if (station)
        bt_project_edit(self->project, N_("Delete Station"), remove_id, &(BtId){station->id},
                        &error);
    gtk_widget_grab_focus(self->canvas.area);
    bt_tracing_update(self, error);
}

static void list_stations(BtTracing *self)
{
    const BtHull *hull = bt_project_hull(self->project);
    const size_t n = bt_hull_n_stations(hull);
    g_autoptr(GString) places = g_string_new("");
    for (size_t i = 0; i < n; i++)
        g_string_append_printf(
            places, "%s%s", i > 0 ? ", " : "",
            bt_length_brief(bt_hull_station(hull, i)->x, bt_tracing_notation(self), 0.001).text);
    g_autofree char *text = g_strdup_printf(_("Stations (%zu): %s"), n, places->str);
    gtk_label_set_text(GTK_LABEL(self->trace.summary),
                       n > 0 ? text : _("There are no stations yet."));
}

void bt_trace_panel_update(BtTracing *self)
{
    BtTracePanel *panel = &self->trace;
    const bool calibrated = self->backdrop.calibrated;
    gtk_label_set_text(GTK_LABEL(panel->advice), calibrated ? _(LINES[self->view].advice)
                                                            : _("Calibrate the picture first."));
    bt_fields_set_notation(panel->fields, bt_tracing_notation(self));
    bt_fields_show(panel->fields, "x", self->view == BT_VIEW_BODY);
    bt_fields_show(panel->fields, "z", self->view == BT_VIEW_PLAN);
    const bool replaces = named_station(self) != NULL;
    gtk_button_set_label(GTK_BUTTON(panel->add),
                         replaces ? _("Repl_ace Station") : _(LINES[self->view].button));
    gtk_widget_set_visible(panel->remove, replaces);
    gtk_widget_set_sensitive(panel->add, calibrated && panel->clicks->len > 0);
    gtk_widget_set_sensitive(panel->knuckle, panel->clicks->len > 0);
    gtk_widget_set_sensitive(panel->take_back, panel->clicks->len > 0);
    list_stations(self);
}

static GtkWidget *point_button(BtTracing *self, const char *label, const char *tooltip,
                               void (*clicked)(BtTracing *self))
{
    GtkWidget *button = bt_button(label, G_CALLBACK(clicked), self);
    g_object_set(button, "hexpand", true, "focus-on-click", false, "tooltip-text", tooltip, NULL);
    return button;
}

GtkWidget *bt_trace_panel_new(BtTracing *self)
{
    BtTracePanel *panel = &self->trace;
    panel->clicks = g_array_new(false, false, sizeof(BtClick));
    panel->last_level = NAN;
    panel->fields = bt_fields_new();
    bt_fields_length_entry(panel->fields, "x", _("Station at _x"));
    bt_fields_length_entry(panel->fields, "z", _("Waterline at _z"));
    for (BtViewKind view = 0; LINES[view].field; view++)
        g_signal_connect_swapped(bt_fields_widget(panel->fields, LINES[view].field), "activate",
                                 G_CALLBACK(bt_trace_panel_add), self);
    g_signal_connect_object(panel->fields, "changed", G_CALLBACK(bt_trace_panel_update), self,
                            G_CONNECT_SWAPPED);
    panel->advice = bt_label("", "dim-label");
    panel->knuckle =
        point_button(self, _("_Knuckle"), _("Make the last point a corner, or smooth again (K)"),
                     bt_trace_panel_toggle_knuckle);
    panel->take_back = point_button(self, _("Take _Back"), _("Remove the last point (Backspace)"),
                                    bt_trace_panel_take_back);
    panel->add = bt_button(_(LINES[0].button), G_CALLBACK(bt_trace_panel_add), self);
    panel->remove = bt_button(_("_Delete Station"), G_CALLBACK(remove_station), self);
    panel->summary = bt_named(bt_label("", NULL), _("Stations"));
    return bt_column(8, panel->advice, panel->fields, panel->fault,
                     bt_row(6, panel->knuckle, panel->take_back, NULL), panel->add, panel->remove,
                     panel->summary,
                     bt_label(_("Drag to pan, and turn the wheel to zoom. Hold Shift to click "
                                "without snapping. The arrow keys and Space work too."),
                              "dim-label"),
                     NULL);
}
