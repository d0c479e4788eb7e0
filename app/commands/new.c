/* batten new: makes a hull from its main dimensions, or a blank table. */
#include "app/commands/commands.h"
#include "core/start/start.h"

static bool find_kind(BtCall *call, BtStartKind *kind)
{
    for (*kind = 0; *kind < BT_N_STARTS; ++*kind)
        if (g_ascii_strcasecmp(call->operand, BT_START_KEYS[*kind]) == 0)
            return true;
    g_autofree char *kinds = g_strjoinv(", ", (char **)BT_START_KEYS);
    return bt_call_fail(call, "there is no kind of hull '%s', only %s", call->operand, kinds);
}

static bool run(BtCall *call)
{
    bt_call_require(call, "output");
    BtStart start = {.name = bt_call_text(call, "name"),
                     .notation = bt_call_notation(call, "in", BT_NOTATION_M),
                     .length = bt_call_positive_length(call, "length", 0),
                     .beam = bt_call_positive_length(call, "beam", 0),
                     .depth = bt_call_positive_length(call, "depth", 0),
                     .draft = bt_call_positive_length(call, "draft", 0),
                     .block = bt_call_positive(call, "cb", 0),
                     .hull_beam = bt_call_positive_length(call, "hull-beam", 0),
                     .stations = bt_call_lengths(call, "stations"),
                     .waterlines = bt_call_lengths(call, "waterlines")};
    if (!find_kind(call, &start.kind) || call->error)
        return false;
    g_auto(BtSource) source = {.hull = bt_start_hull(&start, &call->error)};
    return source.hull && bt_source_save(&source, call, "New Hull", NULL, NULL);
}

const BtCommand BT_NEW = {
    "new",
    "KIND",
    "Make a hull from its main dimensions, or a blank table",
    "Kinds: ship, chine-boat, yacht, canoe, catamaran, blank. A dimension that is not given "
    "follows "
    "from the others.",
    "batten new ship --length 140 --beam 22 --draft 8.5 --cb 0.78 -o ship.batten",
    (const BtOption[]){
        BT_OUTPUT_OPTION("The project or table to write"),
        {"length", "LENGTH", "Of a boat, overall; of a ship, between perpendiculars"},
        {"beam", "LENGTH", "The greatest beam, over both hulls of a catamaran"},
        {"depth", "LENGTH", "From the keel to the sheer amidships"},
        {"draft", "LENGTH", "From the keel to the design waterline"},
        {"cb", "CB", "A ship's block coefficient, from 0.45 to 0.87"},
        {"hull-beam", "LENGTH", "The beam of each hull of a catamaran"},
        {"stations", "LIST", "The x of a blank table's stations"},
        {"waterlines", "LIST", "The z of a blank table's waterlines"},
        {"name", "TEXT", "The hull's name"},
        {"in", "UNIT", "Show it in m, mm, ft or ft-in-8ths"},
        {NULL}},
    false,
    run};
