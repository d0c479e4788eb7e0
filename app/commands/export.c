/* batten export: writes a loft book or the hull's geometry, in the format of the extension. */
#include "app/commands/commands.h"
#include "app/drawing.h"
#include "core/base/file.h"

#include <math.h>

static bool run(BtCall *call)
{
    bt_call_require(call, "output");
    g_auto(BtSource) source = {0};
    if (!bt_source_open(&source, call))
        return false;
    const char *path = bt_call_text(call, "output");
    const bool is_pdf = bt_path_has_extension(path, ".pdf");
    const bool is_loft_book =
        is_pdf || bt_path_has_extension(path, ".csv") || bt_path_has_extension(path, ".xlsx");
    BtNotation notation = is_pdf ? bt_hull_particulars(source.hull)->notation : BT_NOTATION_M;
    if (is_loft_book)
        notation = bt_call_notation(call, "in", notation);
    const BtPlot plot = bt_call_plot(call, &source, notation);
    const double fineness = bt_call_number(call, "fineness", 240);
    if (!(fineness >= 16 && fineness <= 2000))
        return bt_call_fail(call, "--fineness must be from 16 to 2000");
    BtExportOptions options = {plot.book, BT_UNIT_M, plot.scale, (size_t)lround(fineness)};
    GError *error = NULL;
    if (!is_loft_book && bt_call_has(call, "in"))
        bt_unit_parse(bt_call_text(call, "in"), &options.unit, &error);
    bt_call_fail_option(call, "in", error);
    if (plot.scale > 0 && !bt_path_has_extension(path, ".stl"))
        return bt_call_fail(call, "--scale is for STL; batten transform scales the hull itself");
    if (call->error)
        return false;
    if (is_pdf)
        return bt_plot_write(&plot, bt_plot_view_find("loft-book", NULL), path, &call->error);
    return bt_export(source.hull, source.surface, &options, path, &call->error);
}

const BtCommand BT_EXPORT = {
    "export",
    "HULL",
    "Write offsets or geometry for a yard or another program",
    "The extension picks the format: a loft book as .csv, .xlsx or .pdf; lines as .dxf; surfaces "
    "as .igs;\n"
    "a solid as .step, .stp or .stl; GHS geometry as .gf; FREE!ship curves as .txt.",
    "batten export sample:cargo --at-x 0:120:0.6 --in mm --thickness 12mm -o frames.xlsx",
    (const BtOption[]){
        BT_OUTPUT_OPTION("The file to write"),
        {"in", "UNIT", "m, mm or ft; ft-in-8ths for a loft book; cm or in for geometry"},
        BT_LINES_OPTIONS,
        {"diagonal", "Z:ANGLE",
         "A diagonal from this height on the centreline, downwards; may be repeated"},
        {"plain", NULL, "Only the table of half-breadths"},
        {"scale", "1:N", "Make an STL model at this scale"},
        {"fineness", "N", "About how many facets an STL has along the hull; 240"},
        {NULL}},
    true,
    run};
