/* batten ends: compares a line under every end condition, or sets its end conditions. */
#include "app/commands/commands.h"
#include "core/loft/loft.h"
#include "core/report/fair-tables.h"

static bool set_ends(BtHull *hull, void *data, GError **error)
{
    BtCall *call = data;
    g_autoptr(GArray) tracks = bt_hull_find_tracks(hull, bt_call_text(call, "line"), error);
    for (size_t k = 0; tracks && k < tracks->len; k++) {
        BtEnds ends = bt_track_ends(hull, g_array_index(tracks, BtTrack, k));
        bt_call_ends(call, &ends);
        if (!bt_track_set_ends(hull, g_array_index(tracks, BtTrack, k), ends, error))
            return false;
    }
    return tracks != NULL;
}

static bool run(BtCall *call)
{
    bt_call_require(call, "line");
    /* Reports a bad end condition before the hull is opened. */
    bt_call_ends(call, &(BtEnds){{BT_END_AUTO}});
    g_auto(BtSource) source = {0};
    if (!bt_source_open(&source, call) ||
        (bt_call_has(call, "output") &&
         !bt_source_save(&source, call, "Set End Conditions", set_ends, call)) ||
        !set_ends(source.hull, call, &call->error))
        return false;
    /* Lofted only to report a hull that the new conditions leave with no surface. */
    g_autoptr(BtSurface) surface = bt_loft(source.hull, &call->error);
    if (!surface)
        return false;
    g_autoptr(GArray) tracks = bt_hull_find_tracks(source.hull, bt_call_text(call, "line"), NULL);
    bt_warn_of_ends(source.hull, tracks);
    g_autoptr(GArray) trials = bt_compare_ends(source.hull, g_array_index(tracks, BtTrack, 0));
    g_autoptr(GPtrArray) tables = bt_tables_new();
    g_ptr_array_add(tables, bt_ends_table(trials, bt_source_notation(&source)));
    bt_print_tables(call, tables);
    return true;
}

const BtCommand BT_ENDS = {
    "ends",
    "HULL",
    "Compare one line under every end condition, or choose its own",
    "The first row is the line's own conditions. batten plot --view ends draws the comparison.",
    "batten ends sample:cargo --line z=7 --start natural --end slope=-0.3 -o ship.batten",
    (const BtOption[]){{"line", "NAME", "The line, by name or as x=17.5, z=2 or y=1"},
                       BT_ENDS_OPTIONS,
                       BT_OUTPUT_OPTION("Keep the choice in this project or table"),
                       BT_JSON_OPTION,
                       {NULL}},
    true,
    run};
