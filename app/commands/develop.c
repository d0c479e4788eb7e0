/* batten develop: lays the parts of a hull flat, lists them, and writes files to cut them from. */
#include "core/plates/develop.h"
#include "app/commands/commands.h"
#include "core/base/error.h"
#include "core/base/file.h"
#include "core/hull/hull-plating.h"
#include "core/plates/options.h"
#include "core/report/part-tables.h"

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

/* Prints each problem, and returns them as a new table for JSON. */
static BtTable *report_problems(BtCall *call, const BtParts *parts)
{
    BtTable *table = bt_table_new("warnings", NULL);
    bt_table_add_columns(table, (BtColumn[]){{"subject"}, {"warning"}}, 2);
    for (size_t k = 0; k < parts->problems->len; k++) {
        const BtPartProblem *problem = &g_array_index(parts->problems, BtPartProblem, k);
        bt_warn("%s: %s: %s", problem->kind == BT_PROBLEM_NOTE ? "note" : "warning",
                problem->subject, problem->text);
        bt_table_text(table, problem->subject);
        bt_table_text(table, problem->text);
        /* Only a part that is missing from the cutting files changes the exit status. */
        call->found |= problem->kind == BT_PROBLEM_NOT_FLAT || problem->kind == BT_PROBLEM_STOCK;
    }
    return table;
}

static bool keep_plating(BtHull *hull, void *plating, GError **error)
{
    return bt_hull_set_plating(hull, plating, error);
}

static bool save(BtSource *source, BtCall *call, BtPlating *plating)
{
    if (!bt_path_has_extension(bt_call_text(call, "output"), ".batten"))
        return bt_fail(&call->error, BT_ERROR_INVALID, "-o must name a project, NAME.batten");
    return bt_source_save(source, call, "Set Plating", keep_plating, plating);
}

static bool run(BtCall *call)
{
    g_auto(BtSource) source = {0};
    if (!bt_source_open(&source, call))
        return false;
    BtPlatingOptions options = {*bt_hull_plating(source.hull), NAN};
    bt_call_read_options(call, BT_PLATING_OPTIONS, &options);
    const BtNotation notation = bt_call_notation(call, "in", bt_source_notation(&source));
    if (call->error || !bt_plating_options_apply(&options, &call->error))
        return false;
    g_autoptr(BtParts) parts =
        bt_develop(source.hull, source.surface, &options.plating, NULL, NULL, &call->error);
    if (!parts || (bt_call_has(call, "output") && !save(&source, call, &options.plating)))
        return false;
    g_autoptr(GPtrArray) tables = bt_tables_new();
    g_ptr_array_add(tables, bt_parts_table(parts, &options.plating, notation));
    g_ptr_array_add(tables, bt_joins_table(parts, notation));
    g_ptr_array_add(tables, report_problems(call, parts));
    if (bt_call_has(call, "json"))
        print_json(parts, tables);
    else
        bt_print_tables(call, tables);
    return true;
}

const BtCommand BT_DEVELOP = {
    "develop",
    "HULL",
    "Lay the panels, planks and frames flat, and write files to cut them from",
    "It exits with 1 if a part cannot be laid flat, or does not fit the stock.",
    "batten develop sample:chine-boat --thickness 9mm",
    (const BtOption[]){{"in", "UNIT", "m, mm, ft or ft-in-8ths"}, BT_OUTPUT_OPTION("Keep these options in this project"), BT_JSON_OPTION, {NULL}},
    true,
    run,
    BT_PLATING_OPTIONS};
