/* The Charts page: reads values from a chart, and manages the project's own charts. */
#include "core/base/error.h"
#include "core/base/language.h"
#include "core/import/chart-file.h"
#include "core/power/powering.h"
#include "core/report/chart-tables.h"
#include "db/charts.h"
#include "ui/dialogs/dialogs.h"
#include "ui/draw/chart-graph.h"
#include "ui/pages/chart-choice.h"
#include "ui/pages/results-page.h"
#include "ui/widgets/parts.h"

#include <math.h>

static const char *const AXES[BT_MAX_AXES] = {"axis-1", "axis-2", "axis-3"};
static const char TABLES[] = "*.csv *.tsv *.txt *.xlsx *.xls *.ods";

typedef struct {
    BtChart *chart;
    BtChartQuery query;
    double wanted; /* the value to solve for, or NAN */
    char *batch;   /* the path of a file of points, or "" */
} Inputs;

static void clear(void *data)
{
    bt_chart_free(((Inputs *)data)->chart);
    g_free(((Inputs *)data)->batch);
}

static BtProject *project_of(BtResultsPage *page)
{
    return bt_document_project(bt_results_page_document(page));
}

static void select_chart(GtkWidget *page, const char *name)
{
    BtFields *fields = bt_results_page_fields(BT_RESULTS_PAGE(page));
    bt_chart_choice_fill(fields, "chart", NULL, NULL, project_of(BT_RESULTS_PAGE(page)));
    bt_fields_set_text(fields, "chart", name);
    g_signal_emit_by_name(fields, "changed");
}

static void import_from(GtkWidget *page, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(BtChart) chart = bt_chart_read(path, NULL, &error);
    if (chart)
        bt_chart_dialog(page, bt_results_page_document(BT_RESULTS_PAGE(page)), chart, select_chart);
    else
        bt_alert(page, _("The Chart Was Not Imported"), error->message);
}

static void on_import(GtkWidget *page)
{
    bt_choose_file(page, _("Import a Chart"), NULL, TABLES, import_from);
}

static void on_edit(BtResultsPage *page)
{
    g_autoptr(BtChart) chart =
        bt_chart_named(project_of(page), bt_fields_text(bt_results_page_fields(page), "chart"));
    if (chart)
        bt_chart_dialog(GTK_WIDGET(page), bt_results_page_document(page), chart, select_chart);
}

static void on_remove(BtResultsPage *page)
{
    GError *error = NULL;
    if (bt_project_remove_chart(project_of(page),
                                bt_fields_text(bt_results_page_fields(page), "chart"), &error))
        bt_document_notify(bt_results_page_document(page),
                           _("Removed the chart; Ctrl+Z brings it back"));
    bt_document_reload(bt_results_page_document(page), error);
}

static void batch_from(GtkWidget *page, const char *path)
{
    gtk_editable_set_text(
        GTK_EDITABLE(bt_fields_widget(bt_results_page_fields(BT_RESULTS_PAGE(page)), "batch")),
        path);
}

static void on_batch(GtkWidget *page)
{
    bt_choose_file(page, _("Look Up the Points in a File"), NULL, TABLES, batch_from);
}

static GtkWidget *build(BtResultsPage *page, BtFields *fields)
{
    bt_fields_choice(fields, "chart", _("_Chart"), (const char *[]){NULL});
    bt_chart_choice_fill(fields, "chart", NULL, NULL, project_of(page));
    for (size_t a = 0; a < BT_MAX_AXES; a++)
        bt_fields_entry(fields, AXES[a], "", NULL);
    bt_fields_entry(fields, "value", "", NULL);
    bt_fields_hint(fields, "value", _("To solve for an axis"));
    bt_fields_choice(fields, "method", _("_Method"),
                     (const char *[]){N_("Automatic"), N_("Three-point"), N_("Lagrange"),
                                      N_("Parabolic"), N_("Spline"), NULL});
    bt_fields_entry(fields, "points", _("_Points"), NULL);
    bt_fields_check(fields, "extrapolate", _("E_xtrapolate beyond the chart"));
    bt_fields_entry(fields, "batch", _("Points from"), NULL);
    GtkWidget *remove = bt_button(_("_Remove"), G_CALLBACK(on_remove), page);
    GtkWidget *row = bt_row(6, bt_button(_("_Import…"), G_CALLBACK(on_import), page),
                            bt_button(_("_Edit…"), G_CALLBACK(on_edit), page), remove, NULL);
    gtk_box_set_homogeneous(GTK_BOX(row), true);
    g_object_set_data(G_OBJECT(page), "remove", remove);
    return bt_column(6, bt_button(_("Look Up a _File of Points…"), G_CALLBACK(on_batch), page),
                     bt_styled(bt_label(_("Your Own Charts"), "heading"), "spaced"), row, NULL);
}

/* Reads the place on each axis. An empty one takes the hull's value, or else the middle of its
 * range. If a value is to be solved for, one empty axis is left as NAN. */
static void read_place(BtFields *fields, const BtSnapshot *snapshot, Inputs *in)
{
    const BtChartLabels *labels = bt_chart_labels(in->chart);
    const BtForm form =
        bt_form_of(snapshot->hydro, (BtCondition){bt_hydro_datums(snapshot->hydro).design_draft});
    size_t free_axis = SIZE_MAX;
    for (size_t a = 0; a < BT_MAX_AXES; a++) {
        bt_fields_show(fields, AXES[a], a < labels->n_axes);
        if (a >= labels->n_axes)
            continue;
        const double own = bt_form_axis(&form, NAN, in->chart, a),
                     typed = bt_fields_number(fields, AXES[a], NAN);
        double range[2];
        bt_chart_range(in->chart, a, range);
        g_autofree char *hint =
            isnan(own) ? g_strdup_printf(_("%s to %s"), bt_number_brief(range[0]).text,
                                         bt_number_brief(range[1]).text)
                       : g_strdup_printf(_("%s (the hull)"), bt_number_fixed(own, 3).text);
        bt_fields_hint(fields, AXES[a], hint);
        const double middle = *in->batch ? NAN : (range[0] + range[1]) / 2;
        const double otherwise = isnan(own) ? middle : own;
        in->query.at[a] = isnan(typed) ? otherwise : typed;
        if (isnan(typed) && (free_axis == SIZE_MAX || isnan(own)))
            free_axis = a;
    }
    if (!isnan(in->wanted) && free_axis != SIZE_MAX) {
        in->query.at[free_axis] = NAN;
        bt_fields_hint(fields, AXES[free_axis], _("Solved for"));
    }
}

/* Sets a field's label, and empties the field if that is a change, since its number was for another
 * quantity. */
static void relabel(BtFields *fields, const char *key, const char *label)
{
    GObject *entry = G_OBJECT(bt_fields_widget(fields, key));
    if (g_object_get_data(entry, "meaning") &&
        g_strcmp0(g_object_get_data(entry, "meaning"), label) != 0)
        bt_fields_set_text(fields, key, "");
    g_object_set_data_full(entry, "meaning", g_strdup(label ? label : ""), g_free);
    bt_fields_set_label(fields, key, label ? label : "");
}

static bool read_inputs(BtResultsPage *page, BtFields *fields, void *data, GError **error)
{
    Inputs *in = data;
    bt_chart_choice_fill(fields, "chart", NULL, NULL, project_of(page));
    const char *name = bt_fields_text(fields, "chart");
    g_autoptr(BtChart) own = bt_project_chart(project_of(page), name, NULL);
    gtk_widget_set_sensitive(g_object_get_data(G_OBJECT(page), "remove"), own != NULL);
    in->chart = bt_chart_named(project_of(page), name);
    if (!in->chart)
        return bt_fail(error, BT_ERROR_FORMAT, "that chart is damaged, and cannot be read");
    const size_t method = bt_fields_index(fields, "method");
    in->query.method = method ? (BtMethod)(method - 1) : BT_USUAL_METHOD;
    in->query.extrapolate = bt_fields_index(fields, "extrapolate");
    relabel(fields, "value", bt_chart_labels(in->chart)->quantity);
    for (size_t a = 0; a < BT_MAX_AXES; a++)
        relabel(fields, AXES[a], bt_chart_labels(in->chart)->axes[a]);
    bt_fields_show(fields, "points", in->query.method == BT_LAGRANGE);
    const double points = bt_fields_positive(fields, "points", 0);
    in->query.window = (size_t)MIN(points, 1000);
    in->wanted = bt_fields_number(fields, "value", NAN);
    /* A hidden entry reads as empty, so it is shown while it is read. */
    bt_fields_show(fields, "batch", true);
    in->batch = g_strdup(bt_fields_text(fields, "batch"));
    bt_fields_show(fields, "batch", *in->batch != '\0');
    read_place(fields, bt_document_snapshot(bt_results_page_document(page)), in);
    return points == 0 || (points >= 2 && points == round(points)) ||
           bt_fail(error, BT_ERROR_INVALID, "Points: it must be a whole number from 2 up");
}

static void append_reading(GString *text, const char *name, double value, int digits, bool answer)
{
    const BtText rounded = bt_number_fixed(value, bt_decimals_for(value, digits));
    g_string_append_printf(text, answer ? _("%s = %s  at ") : " %s %s,", name,
                           answer ? rounded.text : bt_number_trimmed(rounded).text);
}

/* The answer comes first: the value, or the axis that was `solved` for. */
static void write_headline(GString *text, const Inputs *in, size_t solved, bool outside)
{
    const BtChartLabels *labels = bt_chart_labels(in->chart);
    double value = NAN;
    bt_chart_value(in->chart, &in->query, &value, NULL, NULL);
    if (solved < labels->n_axes) {
        append_reading(text, labels->axes[solved], in->query.at[solved], 4, true);
        append_reading(text, labels->quantity, value, 5, false);
    } else {
        append_reading(text, labels->quantity, value, value < 1 ? 3 : 4, true);
    }
    for (size_t a = 0; a < labels->n_axes; a++)
        if (a != solved)
            append_reading(text, labels->axes[a], in->query.at[a], 4, false);
    g_string_truncate(text, text->len - 1);
    if (outside)
        g_string_append_printf(text, "  %s", _("(extrapolated)"));
}

static bool calculate(void *data, const BtSnapshot *snapshot, BtResults *results, GError **error)
{
    Inputs *in = data;
    bool outside = false;
    size_t solved = 0;
    while (solved < BT_MAX_AXES && !isnan(in->query.at[solved]))
        solved++;
    bool found;
    if (*in->batch)
        found = bt_chart_batch_tables(in->chart, &in->query, in->batch, results->tables, &outside,
                                      error);
    else
        found = bt_chart_reading_tables(in->chart, &in->query, in->wanted, results->tables,
                                        &outside, error);
    if (found && !*in->batch)
        write_headline(results->headline, in, solved, outside);
    results->alarm = outside;
    g_ptr_array_add(results->graphs, bt_chart_graph(in->chart, &in->query));
    g_string_append(results->remark, bt_chart_labels(in->chart)->notes);
    results->beside = 460;
    return found;
}

const BtPageKind BT_CHARTS_PAGE = {"charts",    N_("Charts"), sizeof(Inputs), build,
                                   read_inputs, calculate,    clear};
