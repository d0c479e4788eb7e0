#include "core/hull/feature-names.h"

#include "core/base/error.h"
#include "core/base/language.h"

const char *bt_feature_key(BtFeature feature)
{
    static const char *const KEYS[BT_N_FEATURES] = {
        "flat-of-side", "parallel-midbody", "transom", "bow-bulb", "stern-bulb", "square-bow"};
    return KEYS[feature];
}

const char *bt_feature_title(BtFeature feature)
{
    static const char *const TITLES[BT_N_FEATURES] = {N_("Flat of side"), N_("Parallel midbody"),
                                                      N_("Transom"),      N_("Bulbous bow"),
                                                      N_("Stern bulb"),   N_("Square bow")};
    return _(TITLES[feature]);
}

const char *bt_choice_key(BtChoice choice)
{
    static const char *const KEYS[] = {N_("auto"), N_("yes"), N_("no")};
    return KEYS[choice];
}

const char *bt_bottom_key(BtBottom bottom)
{
    static const char *const KEYS[] = {N_("auto"), N_("round"), N_("vee"), N_("hard")};
    return KEYS[bottom];
}

const char *bt_joint_key(BtJoint joint)
{
    static const char *const KEYS[] = {N_("auto"), N_("smooth"), N_("corner"), N_("step")};
    return KEYS[joint];
}

bool bt_choice_parse(const char *text, BtChoice *choice, GError **error)
{
    for (BtChoice known = BT_CHOICE_AUTO; known <= BT_CHOICE_NO; known++)
        if (g_ascii_strcasecmp(text, bt_choice_key(known)) == 0) {
            *choice = known;
            return true;
        }
    return bt_fail(error, BT_ERROR_INVALID, "'%s' is not one of auto, yes and no", text);
}

bool bt_bottom_parse(const char *text, BtBottom *bottom, GError **error)
{
    for (BtBottom known = BT_BOTTOM_AUTO; known <= BT_BOTTOM_HARD; known++)
        if (g_ascii_strcasecmp(text, bt_bottom_key(known)) == 0) {
            *bottom = known;
            return true;
        }
    return bt_fail(error, BT_ERROR_INVALID, "'%s' is not one of auto, round, vee and hard", text);
}

bool bt_joint_parse(const char *text, BtJoint *joint, GError **error)
{
    for (BtJoint known = BT_JOINT_AUTO; known <= BT_JOINT_STEP; known++)
        if (g_ascii_strcasecmp(text, bt_joint_key(known)) == 0) {
            *joint = known;
            return true;
        }
    return bt_fail(error, BT_ERROR_INVALID, "'%s' is not one of auto, smooth, corner and step",
                   text);
}

const BtRecognisedName BT_RECOGNISED_NAMES[] = {
    {BT_RECOGNISED_DONE, "done", N_("Done")},
    {BT_RECOGNISED_FLAT_OF_SIDE, "flat-of-side", N_("Flat of side")},
    {BT_RECOGNISED_FLAT_OF_BOTTOM, "flat-of-bottom", N_("Flat of bottom with a round bilge")},
    {BT_RECOGNISED_FLAT_AFT_END, "flat-aft-end", N_("Stops at the aftmost station")},
    {BT_RECOGNISED_FLAT_FORE_END, "flat-fore-end", N_("Stops at the foremost station")},
    {BT_RECOGNISED_FULL_TABLE, "full-table", N_("Hull fills its table")},
    {0},
};

char *bt_recognised_text(unsigned recognised)
{
    GString *text = g_string_new("");
    for (const BtRecognisedName *name = BT_RECOGNISED_NAMES; name->key; name++)
        if (recognised & name->bit)
            g_string_append_printf(text, "%s%s", text->len ? " " : "", name->key);
    return g_string_free(text, false);
}

bool bt_recognised_parse(const char *text, unsigned *recognised, GError **error)
{
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    unsigned found = 0;
    for (char **word = words; *word; word++) {
        const BtRecognisedName *name = BT_RECOGNISED_NAMES;
        while (name->key && g_ascii_strcasecmp(*word, name->key) != 0)
            name++;
        if (name->key)
            found |= name->bit;
        else if (**word)
            return bt_fail(error, BT_ERROR_INVALID, "'%s' is not something that Batten recognises",
                           *word);
    }
    *recognised = found;
    return true;
}
