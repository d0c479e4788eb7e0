/* batten hydro: gives the hydrostatics at a list of drafts. */
#include "app/commands/commands.h"
#include "core/report/hydro-tables.h"

static bool run(BtCall *call)
{
    const GArray *asked = bt_call_lengths(call, "draft");
    BtCondition condition = {0, bt_call_length(call, "trim", 0), bt_call_density(call)};
    g_auto(BtSource) source = {0};
    if (!bt_source_open(&source, call))
        return false;
    g_autoptr(GArray) design_draft = g_array_new(false, false, sizeof(double));
    if (!asked)
        g_array_append_vals(design_draft, &(double){bt_source_draft(&source, call)}, 1);
    const GArray *drafts = asked ? asked : design_draft;
    /* The deepest draft tells whether the deck is ever under water. */
    for (size_t k = 0; k < drafts->len; k++)
        if (k == 0 || g_array_index(drafts, double, k) > condition.draft)
            condition.draft = g_array_index(drafts, double, k);
    if (bt_hydro_at(source.hydro, condition).deck_immersed)
        bt_warn("note: at %s m the deck edge is under water; the hull is taken as closed by a "
                "level deck",
                bt_number_brief(condition.draft).text);
    g_autoptr(GPtrArray) tables = bt_tables_new();
    g_ptr_array_add(tables,
                    bt_hydro_table(source.hydro, drafts, condition, bt_source_notation(&source)));
    if (bt_call_has(call, "output"))
        return bt_tables_write(tables, NULL, bt_call_text(call, "output"), &call->error);
    bt_print_tables(call, tables);
    g_autofree char *conventions = bt_hydro_conventions(source.hydro, bt_source_notation(&source));
    if (!bt_call_has(call, "json"))
        bt_print("\n%s\n", conventions);
    return true;
}

const BtCommand BT_HYDRO = {
    "hydro",
    "HULL",
    "Give the hydrostatics at any draft and trim",
    "batten plot --view hydrostatics draws them; batten lookup reads between them.",
    "batten hydro sample:cargo --draft 2:8:2 --trim 0.5",
    (const BtOption[]){{"draft", "LIST", "Drafts amidships; the design draft, if not given"},
                       {"trim", "LENGTH", "Trim by the stern"},
                       {"density", "KG_M3", "Of the water; the ship's own, or 1025"},
                       BT_OUTPUT_OPTION("Write the table as .csv or .xlsx"),
                       BT_JSON_OPTION,
                       {NULL}},
    true,
    run};
