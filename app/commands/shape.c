/* batten shape: shows the features that were recognised in the hull, or overrules them. */
#include "app/commands/commands.h"
#include "core/edit/choices.h"
#include "core/edit/edit.h"
#include "core/hull/feature-names.h"

#include "core/loft/loft.h"
#include "core/report/shape-tables.h"

#include <math.h>
#include <string.h>

/* Splits "LINE=VALUE" at its last '=', and finds the line. */
static GArray *tracks_of(const BtHull *hull, const char *text, const char **value, GError **error)
{
    const char *equals = strrchr(text, '=');
    g_autofree char *name = g_strndup(text, equals ? (size_t)(equals - text) : strlen(text));
    *value = equals ? equals + 1 : "";
    return bt_hull_find_tracks(hull, name, error);
}

/* Applies one --bottom or --joint [STATION=]KIND. */
static bool set_stations(BtHull *hull, const char *text, bool is_joint, GError **error)
{
    const char *value = text;
    g_autoptr(GArray) tracks =
        strchr(text, '=') ? tracks_of(hull, text, &value, error) : bt_hull_tracks(hull);
    BtBottom bottom = BT_BOTTOM_AUTO;
    BtJoint joint = BT_JOINT_AUTO;
    if (!tracks ||
        !(is_joint ? bt_joint_parse(value, &joint, error) : bt_bottom_parse(value, &bottom, error)))
        return false;
    bool any = false;
    for (size_t k = 0; k < tracks->len; k++) {
        const BtId id = g_array_index(tracks, BtTrack, k).id;
        any |= is_joint ? bt_hull_set_joint(hull, id, joint, NULL)
                        : bt_hull_set_bottom(hull, id, bottom, NULL);
    }
    return any || bt_fail(error, BT_ERROR_INVALID, "'%s' names no station", text);
}

/* Applies one --stern or --stem WATERLINE=X. */
static bool set_ending(BtHull *hull, const char *text, BtSide end, GError **error)
{
    const char *value;
    g_autoptr(GArray) tracks = tracks_of(hull, text, &value, error);
    double x = NAN;
    return tracks && (strcmp(value, "auto") == 0 || bt_length_parse(value, BT_UNIT_M, &x, error)) &&
           bt_hull_enter_ending(hull, g_array_index(tracks, BtTrack, 0).id, end, x, error);
}

/* A BtEditFunc that applies the options of the BtCall in `data`. */
static bool overrule(BtHull *hull, void *data, GError **error)
{
    const BtCall *call = data;
    BtParticulars ship = *bt_hull_particulars(hull);
    for (BtFeature f = 0; f < BT_N_FEATURES; f++)
        if (bt_call_has(call, bt_feature_key(f)) &&
            !bt_choice_parse(bt_call_text(call, bt_feature_key(f)), &ship.features[f], error))
            return false;
    for (const char *const *text = bt_call_texts(call, "stern"); text && *text; text++)
        if (!set_ending(hull, *text, BT_AFT, error))
            return false;
    for (const char *const *text = bt_call_texts(call, "stem"); text && *text; text++)
        if (!set_ending(hull, *text, BT_FORE, error))
            return false;
    for (const char *const *text = bt_call_texts(call, "bottom"); text && *text; text++)
        if (!set_stations(hull, *text, false, error))
            return false;
    for (const char *const *text = bt_call_texts(call, "joint"); text && *text; text++)
        if (!set_stations(hull, *text, true, error))
            return false;
    if (!bt_hull_set_particulars(hull, &ship, error))
        return false;
    if (bt_call_has(call, "recognise"))
        bt_hull_recognise_afresh(hull);
    return true;
}

static bool run(BtCall *call)
{
    const char *label = bt_call_has(call, "recognise") ? "Recognise Shape" : "Overrule Shape";
    g_auto(BtSource) source = {0};
    if (!bt_source_open(&source, call) ||
        (bt_call_has(call, "output") && !bt_source_save(&source, call, label, overrule, call)) ||
        !overrule(source.hull, call, &call->error))
        return false;
    g_autoptr(BtSurface) surface = bt_loft(source.hull, &call->error);
    if (!surface)
        return false;

    g_autoptr(GPtrArray) tables = bt_tables_new();
    bt_shape_tables(source.hull, surface, tables);
    bt_print_tables(call, tables);
    return true;
}

const BtCommand BT_SHAPE = {
    "shape",
    "HULL",
    "Show the flats, bulbs, bottoms and endings that were recognised, or overrule them",
    "A CHOICE is auto, yes or no. Without -o, changes are shown and not kept.",
    "batten shape sample:cargo --bottom x=6=vee --stem z=7=120.2 -o ship.batten",
    (const BtOption[]){
        {"flat-of-side", "CHOICE", "Whether the greatest breadth is a flat"},
        {"parallel-midbody", "CHOICE", "Whether equal sections are a parallel body"},
        {"transom", "CHOICE", "Whether the hull stops at the aftmost station"},
        {"bow-bulb", "CHOICE", "Whether there is a bulbous bow"},
        {"stern-bulb", "CHOICE", "Whether there is a stern bulb"},
        {"square-bow", "CHOICE", "Whether the hull stops at the foremost station"},
        {"joint", "[STATION=]KIND", "smooth, corner, step to the next station, or auto"},
        {"bottom", "[STATION=]KIND", "round, vee, hard or auto, for one station or all"},
        {"stem", "WATERLINE=X", "Where a waterline ends forward, or auto"},
        {"stern", "WATERLINE=X", "Where it ends aft"},
        {"recognise", NULL, "Make the stored choices afresh from the present offsets"},
        BT_OUTPUT_OPTION("Keep the changes in this project or table"),
        BT_JSON_OPTION,
        {NULL}},
    true,
    run};
