/* batten develop: lays the parts of a hull flat, lists them, and writes files to cut them from. */
#include "core/plates/develop.h"
#include "app/commands/commands.h"
#include "app/drawing.h"
#include "core/base/file.h"
#include "core/hull/hull-plating.h"
#include "core/plates/lettering.h"
#include "core/plates/options.h"
#include "core/report/develop-tables.h"
#include "ui/draw/cutting.h"

#include <string.h>

static void add_outline(JsonBuilder *json, const GArray *outline)
{
    json_builder_begin_array(json);
    for (size_t k = 0; k < outline->len; k++) {
        const BtXY p = bt_outline_point(outline, k);
        bt_json_numbers(json, (double[]){p.x, p.y}, 2);
    }
    json_builder_end_array(json);
}

/* The first table is that of the parts, whose rows gain their outlines. */
static void print_json(const BtParts *parts, const GPtrArray *tables)
{
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
    json_builder_begin_array(json_builder_set_member_name(json, "parts"));
    for (size_t k = 0; k < parts->parts->len; k++) {
        const BtPart *part = parts->parts->pdata[k];
        bt_json_row(json_builder_begin_object(json), tables->pdata[0], k);
        add_outline(json_builder_set_member_name(json, "outline"), part->outline);
        json_builder_begin_array(json_builder_set_member_name(json, "openings"));
        for (size_t i = 0; i < part->openings->len; i++)
            add_outline(json, part->openings->pdata[i]);
        json_builder_end_object(json_builder_end_array(json));
    }
    json_builder_end_array(json);
    for (size_t k = 1; k < tables->len; k++)
        bt_json_table(json, tables->pdata[k]);
    bt_json_print(json);
}

static void report_problems(BtCall *call, const BtParts *parts)
{
    for (size_t k = 0; k < parts->problems->len; k++) {
        const BtPartProblem *problem = &g_array_index(parts->problems, BtPartProblem, k);
        bt_warn("%s: %s: %s", problem->kind == BT_PROBLEM_NOTE ? "note" : "warning",
                problem->subject, problem->text);
        /* Only a part that is missing from the cutting files changes the exit status. */
        call->found |= problem->kind == BT_PROBLEM_NOT_FLAT || problem->kind == BT_PROBLEM_STOCK;
    }
}

static bool keep_plating(BtHull *hull, void *plating, GError **error)
{
    return bt_hull_set_plating(hull, plating, error);
}

/* Centimetres and inches are for a DXF, and the rest is then in the notation nearest to them. */
static void read_units(BtCall *call, const BtSource *source, BtCutting *cutting)
{
    if (!bt_call_has(call, "in")) {
        cutting->notation = bt_workshop_notation(bt_source_notation(source));
    } else if (bt_unit_parse(bt_call_text(call, "in"), &cutting->unit, NULL) &&
               (cutting->unit == BT_UNIT_CM || cutting->unit == BT_UNIT_IN)) {
        cutting->notation = cutting->unit == BT_UNIT_CM ? BT_NOTATION_MM : BT_NOTATION_EIGHTHS;
    } else {
        cutting->notation = bt_call_notation(call, "in", BT_NOTATION_M);
        cutting->unit = cutting->notation == BT_NOTATION_EIGHTHS
                            ? BT_UNIT_IN
                            : bt_notation_unit(cutting->notation);
    }
}

/* Reads the options of the cutting files, and returns the view that is to be written, or
 * BT_N_CUTTING_VIEWS for none. */
static BtCuttingView read_files(BtCall *call, BtCutting *cutting)
{
    static const char *const FOR_FILES[] = {"view", "paper", "scale", "rulers"};
    const char *path = bt_call_text(call, "output");
    BtCuttingView view = BT_N_CUTTING_VIEWS;
    if (!path || bt_path_has_extension(path, ".batten")) {
        for (size_t k = 0; k < G_N_ELEMENTS(FOR_FILES); k++)
            if (bt_call_has(call, FOR_FILES[k]))
                (void)bt_call_fail(call,
                                   "--%s needs a drawing or a table to write, such as -o "
                                   "parts.pdf",
                                   FOR_FILES[k]);
        return view;
    }
    cutting->paper = bt_call_paper(call);
    cutting->scale = bt_call_scale(call);
    const GArray *rulers = bt_call_lengths(call, "rulers");
    if (rulers && (rulers->len != 2 || !(g_array_index(rulers, double, 0) > 0) ||
                   !(g_array_index(rulers, double, 1) > 0)))
        (void)bt_call_fail(call, "--rulers needs two lengths, such as 199.5mm,150.2mm");
    else if (rulers)
        memcpy(cutting->rulers, rulers->data, sizeof cutting->rulers);
    if (bt_call_has(call, "view"))
        bt_call_read_options(
            call,
            (BtOption[]){{"view", .kind = BT_OPTION_WORD, .words = BT_CUTTING_VIEW_KEYS}, {NULL}},
            &view);
    else if (!call->error)
        bt_cutting_view_for(path, &view, &call->error);
    if (!call->error)
        bt_cutting_check(cutting, view, path, &call->error);
    return view;
}

static bool write_files(BtCall *call, const BtCutting *cutting, BtCuttingView view)
{
    g_autoptr(GPtrArray) paths =
        bt_cutting_write(cutting, view, bt_call_text(call, "output"), &call->error);
    if (paths && paths->len > 1)
        bt_warn("note: the %u sheets are in %s to %s", paths->len, (const char *)paths->pdata[0],
                (const char *)paths->pdata[paths->len - 1]);
    return paths != NULL;
}

static bool run(BtCall *call)
{
    g_auto(BtSource) source = {0};
    if (!bt_source_open(&source, call))
        return false;
    BtPlatingOptions options = {*bt_hull_plating(source.hull), NAN};
    bt_call_read_options(call, BT_PLATING_OPTIONS, &options);
    BtCutting cutting = {source.hull, source.surface, &options.plating};
    read_units(call, &source, &cutting);
    const BtCuttingView view = read_files(call, &cutting);
    const BtNotation notation =
        bt_call_has(call, "in") ? cutting.notation : bt_source_notation(&source);
    if (call->error || !bt_plating_options_apply(&options, &call->error))
        return false;
    g_autoptr(BtParts) parts =
        bt_develop(source.hull, source.surface, &options.plating, NULL, NULL, &call->error);
    g_autoptr(BtNest) nest =
        parts ? bt_nest(parts, &options.plating, notation, NULL, NULL, &call->error) : NULL;
    if (!nest)
        return false;
    cutting.parts = parts;
    cutting.nest = nest;
    report_problems(call, parts);
    if (view != BT_N_CUTTING_VIEWS) {
        if (!write_files(call, &cutting, view))
            return false;
    } else if (bt_call_has(call, "output") &&
               !bt_source_save(&source, call, "Set Plating", keep_plating, &options.plating)) {
        return false;
    }
    g_autoptr(GPtrArray) tables = bt_develop_tables(parts, nest, &options.plating, notation);
    g_ptr_array_add(tables, bt_problems_table(parts, false));
    if (bt_call_has(call, "json"))
        print_json(parts, tables);
    else if (!bt_call_has(call, "output"))
        bt_print_tables(call, tables);
    return true;
}

const BtCommand BT_DEVELOP = {
    "develop",
    "HULL",
    "Lay the panels, planks and frames flat, and write files to cut them from",
    "It exits with 1 if a part cannot be laid flat, or does not fit the stock.",
    "batten develop sample:chine-boat --thickness 9mm",
    (const BtOption[]){
        BT_OUTPUT_OPTION(
            "Write .dxf, .svg, .pdf, .csv or .xlsx; or keep these options in a .batten"),
        {"view", "NAME", "What to write: sheets, booklet, coordinates, tiles or expansion"},
        {"in", "UNIT", "m, mm, ft or ft-in-8ths; also cm or in for a DXF"},
        {"paper", "SIZE", "A4, A3, A2, A1, A0, Letter or Tabloid"},
        {"scale", "1:N", "Make the sheets or tiles for a model"},
        {"rulers", "ACROSS,UP", "What the rulers on a tile measured, to correct for the printer"},
        BT_JSON_OPTION,
        {NULL}},
    true,
    run,
    BT_PLATING_OPTIONS};
