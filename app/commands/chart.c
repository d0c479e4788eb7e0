/* batten chart: lists charts, reads values from one, or keeps one in a project. */
#include "app/commands/commands.h"
#include "core/base/file.h"
#include "core/export/loft-book.h"
#include "core/import/cells/workbook.h"
#include "core/import/chart-file.h"
#include "core/math/interpolate.h"
#include "core/power/powering.h"
#include "core/report/chart-tables.h"
#include "db/charts.h"
#include "ui/draw/chart-graph.h"
#include "ui/draw/plot.h"

#include <math.h>
#include <string.h>

typedef struct {
    BtCall *call;
    const BtChart *chart;
    BtChartQuery query;
    double wanted; /* the value to solve for, or NAN */
    GPtrArray *tables;
} Lookup;

/* Reads one --at NAME=VALUE, where NAME is an axis, or the chart's quantity to solve for. */
static bool read_at_option(Lookup *lookup, const char *text)
{
    const BtChartLabels *labels = bt_chart_labels(lookup->chart);
    const char *equals = strrchr(text, '=');
    g_autofree char *name = g_strndup(text, equals ? (size_t)(equals - text) : 0);
    const size_t axis = bt_chart_find_axis(lookup->chart, name);
    g_autofree char *axes =
        g_strjoin(", ", labels->axes[0], labels->axes[1], labels->axes[2], NULL);
    if (axis == SIZE_MAX && g_ascii_strcasecmp(name, labels->quantity) != 0 &&
        strcmp(name, "value") != 0)
        return bt_call_fail(lookup->call,
                            "--at %s: write AXIS=VALUE, where the chart's axes are %s", text, axes);
    return bt_number_parse(equals + 1,
                           axis == SIZE_MAX ? &lookup->wanted : &lookup->query.at[axis]) ||
           bt_call_fail(lookup->call, "--at %s: '%s' is not a number", text, equals + 1);
}

/* Reads the method and the place to look up. With a hull, each axis defaults to the hull's own
 * value. */
static bool read_query(Lookup *lookup, const BtSource *source)
{
    BtCall *call = lookup->call;
    const double points = bt_call_number(call, "points", 0);
    lookup->query = (BtChartQuery){{NAN, NAN, NAN},
                                   BT_USUAL_METHOD,
                                   (size_t)CLAMP(points, 0, 1000),
                                   bt_call_has(call, "extrapolate")};
    if (bt_call_has(call, "points") && (points < 2 || points != round(points)))
        return bt_call_fail(call, "--points must be a whole number from 2 up");
    if (points > BT_LAGRANGE_SAFE)
        bt_warn("note: a polynomial through more than %d points tends to swing between them",
                BT_LAGRANGE_SAFE);
    if (call->error ||
        (bt_call_has(call, "method") &&
         !bt_method_parse(bt_call_text(call, "method"), &lookup->query.method, &call->error)))
        return false;
    const BtForm form =
        source->hydro ? bt_form_of(source->hydro,
                                   (BtCondition){bt_call_length(
                                       call, "draft", bt_hydro_datums(source->hydro).design_draft)})
                      : (BtForm){0};
    for (size_t a = 0; source->hydro && a < bt_chart_labels(lookup->chart)->n_axes; a++)
        lookup->query.at[a] = bt_form_axis(&form, NAN, lookup->chart, a);
    for (const char *const *text = bt_call_texts(call, "at"); text && *text; text++)
        if (!read_at_option(lookup, *text))
            return false;
    return !call->error;
}

/* Adds the tables of results, for one place or for each row of --batch. */
static bool look_up(Lookup *lookup)
{
    BtCall *call = lookup->call;
    const BtChartLabels *labels = bt_chart_labels(lookup->chart);
    const char *batch = bt_call_text(call, "batch");
    for (size_t a = 0; !batch && isnan(lookup->wanted) && a < labels->n_axes; a++)
        if (isnan(lookup->query.at[a]))
            return bt_call_fail(call, "give --at %s=VALUE", labels->axes[a]);
    g_autoptr(GError) error = NULL;
    bool outside = false;
    bool found;
    if (batch)
        found = bt_chart_batch_tables(lookup->chart, &lookup->query, batch, lookup->tables,
                                      &outside, &error);
    else
        found = bt_chart_reading_tables(lookup->chart, &lookup->query, lookup->wanted,
                                        lookup->tables, &outside, &error);
    if (!found)
        return bt_call_fail(call, "%s%s", error->message,
                            strstr(error->message, "outside") ? "; --extrapolate goes on beyond it"
                                                              : "");
    if (outside)
        bt_warn("note: %s extrapolated beyond the chart",
                batch ? "the rows so marked are" : "the value is");
    return true;
}

static bool list_charts(BtCall *call, const BtSource *source)
{
    g_autoptr(GPtrArray) project_charts =
        source->project ? bt_project_chart_names(source->project, &call->error) : g_ptr_array_new();
    g_autoptr(GPtrArray) tables = bt_tables_new();
    BtTable *table = bt_table_new("charts", "Charts");
    g_ptr_array_add(tables, table);
    bt_table_add_columns(
        table,
        (BtColumn[]){
            {"name", "Chart"}, {"quantity", "Gives"}, {"axes", "Against"}, {"notes", "Notes"}},
        4);
    const size_t n = g_strv_length((char **)BT_BUILT_IN_CHARTS);
    for (size_t k = 0; project_charts && k < n + project_charts->len; k++) {
        g_autoptr(BtChart) chart =
            k < n ? bt_built_in_chart(BT_BUILT_IN_CHARTS[k])
                  : bt_project_chart(source->project, project_charts->pdata[k - n], &call->error);
        if (!chart)
            return false;
        const BtChartLabels *labels = bt_chart_labels(chart);
        g_autofree char *axes =
            g_strjoin(", ", labels->axes[0], labels->axes[1], labels->axes[2], NULL);
        const char *const texts[] = {labels->name, labels->quantity, axes, labels->notes};
        for (size_t c = 0; c < G_N_ELEMENTS(texts); c++)
            bt_table_text(table, texts[c]);
    }
    if (project_charts)
        bt_print_tables(call, tables);
    return project_charts != NULL;
}

/* The chart's own numbers, when nothing is looked up. */
static bool write_chart_data(BtCall *call, const BtChart *chart)
{
    const char *path = bt_call_text(call, "output");
    g_autoptr(GPtrArray) sheets = bt_workbook_new();
    g_ptr_array_add(sheets, bt_chart_cells(chart));
    if (path)
        return bt_sheets_write(sheets, path, &call->error);
    g_autoptr(GBytes) bytes = bt_csv_bytes(sheets);
    bt_print("%.*s", (int)g_bytes_get_size(bytes), (const char *)g_bytes_get_data(bytes, NULL));
    return true;
}

static bool keep_or_remove(BtCall *call, const BtSource *source)
{
    if (!source->project)
        return bt_call_fail(call, "charts are kept in a project; name one with --hull");
    if (bt_call_has(call, "remove"))
        return bt_project_remove_chart(source->project, call->operand, &call->error);
    g_autoptr(BtChart) chart =
        bt_chart_read(call->operand, bt_call_text(call, "keep"), &call->error);
    return chart && bt_project_put_chart(source->project, chart, &call->error);
}

static bool run(BtCall *call)
{
    g_auto(BtSource) source = {0};
    const char *name = call->operand, *path = bt_call_text(call, "output");
    /* bt_source_open() opens the operand, so --hull takes its place for that call. */
    call->operand = bt_call_text(call, "hull");
    if (call->operand && !bt_source_open(&source, call))
        return false;
    call->operand = name;
    if (!name)
        return list_charts(call, &source);
    if (bt_call_has(call, "keep") || bt_call_has(call, "remove"))
        return keep_or_remove(call, &source);
    g_autoptr(BtChart) chart = bt_source_chart(&source, name, &call->error);
    g_autoptr(GPtrArray) tables = bt_tables_new();
    Lookup lookup = {call, chart, .wanted = NAN, .tables = tables};
    if (!chart || !read_query(&lookup, &source))
        return false;
    if (!bt_call_has(call, "at") && !bt_call_has(call, "batch") && !bt_call_has(call, "json") &&
        isnan(lookup.query.at[0]))
        return write_chart_data(call, chart);
    if (!look_up(&lookup))
        return false;
    g_autoptr(GPtrArray) graphs = bt_graphs_new();
    if (path && !bt_call_has(call, "batch"))
        g_ptr_array_add(graphs, bt_chart_graph(chart, &lookup.query));
    if (path)
        return bt_results_write(bt_chart_labels(chart)->name, "Chart",
                                bt_chart_labels(chart)->notes, graphs, tables, path, &call->error);
    bt_print_tables(call, tables);
    return true;
}

const BtCommand BT_CHART = {
    "chart",
    "[NAME_OR_FILE]",
    "Read a value from a resistance or propulsion chart",
    "Without a name it lists the charts; without --at it gives the chart's own numbers. For an "
    "inverse look-up,\n"
    "give --at value=V and leave one axis out.",
    "batten chart wake --at cb=0.746 --at lb=6.82",
    (const BtOption[]){
        {"at", "AXIS=VALUE", "Where to read it; one for each axis"},
        {"method", "M", "three-point, lagrange, parabolic or spline"},
        {"points", "N", "How many points Lagrange interpolation uses"},
        {"extrapolate", NULL, "Go on beyond the chart, and say so"},
        {"batch", "FILE", "Read it at each row of this file, whose headings are axes"},
        {"hull", "HULL", "Take CB, L/B and the like from this hull, and charts from its project"},
        {"draft", "LENGTH", "At this draft"},
        {"keep", "NAME", "Keep the file in that project, under this name"},
        {"remove", NULL, "Remove the chart from that project"},
        BT_OUTPUT_OPTION(
            "Write the picture as .pdf, .svg or .png, or the numbers as .csv or .xlsx"),
        BT_JSON_OPTION,
        {NULL}},
    true,
    run};
