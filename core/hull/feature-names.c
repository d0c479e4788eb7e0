#include "core/hull/feature-names.h"

#include "core/base/error.h"

const char *bt_feature_key(BtFeature feature)
{
    static const char *const KEYS[BT_N_FEATURES] = {"flat-of-side", "parallel-midbody", "transom",
                                                    "bow-bulb", "stern-bulb"};
    return KEYS[feature];
}

const char *bt_feature_title(BtFeature feature)
{
    static const char *const TITLES[BT_N_FEATURES] = {"Flat of side", "Parallel midbody", "Transom",
                                                      "Bulbous bow", "Stern bulb"};
    return TITLES[feature];
}

const char *bt_choice_key(BtChoice choice)
{
    static const char *const KEYS[] = {"auto", "yes", "no"};
    return KEYS[choice];
}

const char *bt_bottom_key(BtBottom bottom)
{
    static const char *const KEYS[] = {"auto", "round", "vee", "hard"};
    return KEYS[bottom];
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
