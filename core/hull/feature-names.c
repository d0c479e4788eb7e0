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

/* These words are stored in files, so they never change. */
static const struct {
    BtRecognised bit;
    const char *word;
} RECOGNISED[] = {
    {BT_RECOGNISED_DONE, "done"},
    {BT_RECOGNISED_FLAT_OF_SIDE, "flat-of-side"},
    {BT_RECOGNISED_FLAT_OF_BOTTOM, "flat-of-bottom"},
    {BT_RECOGNISED_FLAT_AFT_END, "flat-aft-end"},
    {BT_RECOGNISED_FLAT_FORE_END, "flat-fore-end"},
    {BT_RECOGNISED_FULL_TABLE, "full-table"},
};

char *bt_recognised_text(unsigned recognised)
{
    GString *text = g_string_new("");
    for (size_t k = 0; k < G_N_ELEMENTS(RECOGNISED); k++)
        if (recognised & RECOGNISED[k].bit)
            g_string_append_printf(text, "%s%s", text->len ? " " : "", RECOGNISED[k].word);
    return g_string_free(text, false);
}

bool bt_recognised_parse(const char *text, unsigned *recognised, GError **error)
{
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    unsigned found = 0;
    for (char **word = words; *word; word++) {
        size_t k = 0;
        while (k < G_N_ELEMENTS(RECOGNISED) && g_ascii_strcasecmp(*word, RECOGNISED[k].word) != 0)
            k++;
        if (k < G_N_ELEMENTS(RECOGNISED))
            found |= RECOGNISED[k].bit;
        else if (**word)
            return bt_fail(error, BT_ERROR_INVALID, "'%s' is not something that Batten recognises",
                           *word);
    }
    *recognised = found;
    return true;
}
