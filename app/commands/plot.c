/* batten plot: draws one view of the hull to a file. */
#include "app/commands/commands.h"
#include "app/drawing.h"

static bool run(BtCall *call)
{
    bt_call_require(call, "output");
    const char *name = bt_call_text(call, "view");
    if (!name)
        name = bt_call_has(call, "line") ? "curvature" : "lines";
    const BtPlotView *view = call->error ? NULL : bt_plot_view_find(name, &call->error);
    g_auto(BtSource) source = {0};
    if (!bt_source_open(&source, call))
        return false;
    BtPlot plot =
        bt_call_plot(call, &source, bt_call_notation(call, "in", bt_source_notation(&source)));
    g_autoptr(GArray) tracks = call->error ? NULL : bt_call_tracks(call, source.hull, &call->error);
    plot.tracks = tracks && tracks->len > 0 ? tracks : NULL;
    return tracks && bt_plot_write(&plot, view, bt_call_text(call, "output"), &call->error);
}

const BtCommand BT_PLOT = {
    "plot",
    "HULL",
    "Draw the lines plan, or another view, as PDF, SVG or PNG",
    "Views: lines, body, half-breadth, profile, loft-book, templates, curvature, ends, "
    "hydrostatics, areas,\nbonjean, 3d, gaussian.",
    "batten plot sample:yacht --paper A1 --scale 1:15 -o lines.pdf",
    (const BtOption[]){
        BT_OUTPUT_OPTION("The .pdf, .svg or .png to write"),
        {"view", "NAME", "What to draw; the lines plan, if not given"},
        {"line", "NAME", "The line whose curvature is drawn; may be repeated"},
        {"scale", "1:N", "The scale; the largest usual one that fits"},
        {"in", "UNIT", "Label in m, mm, ft or ft-in-8ths"},
        BT_LINES_OPTIONS,
        {"diagonal", "Z:ANGLE", "A diagonal to draw in place of the usual ones; may be repeated"},
        {"draft", "LENGTH", "For the particulars and the area curve"},
        {"trim", "LENGTH", "For hydrostatic curves"},
        {"density", "KG_M3", "Of the water"},
        {NULL}},
    true,
    run};
