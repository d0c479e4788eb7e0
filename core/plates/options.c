#include "core/plates/options.h"

#include "core/base/error.h"
#include "core/base/list.h"

#include <math.h>

#define AT(member) offsetof(BtPlatingOptions, member)

const BtOption BT_PLATING_OPTIONS[] = {
    {"material", "KIND", "plywood, timber, aluminium or steel", BT_OPTION_WORD,
     AT(plating.material), .words = BT_MATERIAL_KEYS, .label = N_("Material"),
     .titles =
         (const char *const[]){N_("Plywood"), N_("Timber"), N_("Aluminium"), N_("Steel"), NULL}},
    {"thickness", "LENGTH", "Of the skin", BT_OPTION_LENGTH, AT(plating.thickness),
     .label = N_("Thickness")},
    {"moulded", NULL, "The lines are to the inside of the skin", BT_OPTION_FLAG,
     AT(plating.moulded), .label = N_("Lines are to the inside of the skin")},
    {"forming", "HOW", "least-strain, stretch or true-edges", BT_OPTION_WORD, AT(plating.forming),
     .words = BT_FORMING_KEYS, .label = N_("Flatten with"),
     .titles =
         (const char *const[]){N_("Least strain"), N_("Stretching only"), N_("True edges"), NULL}},
    {"skin-density", "KG_M3", "In place of the material's own", BT_OPTION_NUMBER,
     AT(plating.density), .label = N_("Density"), .unit = "kg/m³"},
    {"least-radius", "LENGTH", "The tightest bend that the skin takes", BT_OPTION_LENGTH,
     AT(plating.least_radius), .label = N_("Tightest bend")},
    {"most-strain", "PERCENT", "The strain that it takes", BT_OPTION_NUMBER,
     AT(plating.most_strain), .divisor = 100, .label = N_("Most strain"), .unit = "%"},
    {"strakes", "N", "Divide each side into N strakes; otherwise only at the knuckles",
     BT_OPTION_NUMBER, AT(strakes), .label = N_("Strakes"), .group = BT_PLATING_GROUP_SEAMS},
    {"seams", "LIST", "Or put seams at these shares of the girth, from 0 at the keel to 1",
     BT_OPTION_NUMBERS, AT(seams)},
    {"butts", "LIST", "The x of joints across the strakes", BT_OPTION_LENGTHS, AT(butts),
     .label = N_("Butts at x"), .group = BT_PLATING_GROUP_SEAMS},
    {"lap", "LENGTH", "The overlap of clinker planks", BT_OPTION_LENGTH, AT(plating.lap),
     .label = N_("Clinker lap"), .group = BT_PLATING_GROUP_SEAMS},
    {"margin", "LENGTH", "Spare material round each part of the shell", BT_OPTION_LENGTH,
     AT(plating.margin), .label = N_("Spare margin"), .group = BT_PLATING_GROUP_SEAMS},
    {"stitches", "LENGTH", "Drill stitch holes this far apart", BT_OPTION_LENGTH,
     AT(plating.stitch_spacing), .label = N_("Stitch holes every"),
     .group = BT_PLATING_GROUP_SEAMS},
    {"framing", "KIND", "none, frames or moulds", BT_OPTION_WORD, AT(plating.framing),
     .words = BT_FRAMING_KEYS, .label = N_("Cut"),
     .titles = (const char *const[]){N_("No frames"), N_("Frames"), N_("Moulds"), NULL},
     .group = BT_PLATING_GROUP_FRAMES},
    {"frames-at", "LIST", "Their x; the stations, if not given", BT_OPTION_LENGTHS, AT(frames),
     .label = N_("At x"), .hint = N_("The stations"), .group = BT_PLATING_GROUP_FRAMES},
    {"siding", "LENGTH", "The thickness of frames, moulds and the transom", BT_OPTION_LENGTH,
     AT(plating.siding), .label = N_("Siding"), .group = BT_PLATING_GROUP_FRAMES},
    {"frame-depth", "LENGTH", "From a frame's outer edge to its inner; whole, if not given",
     BT_OPTION_LENGTH, AT(plating.frame_depth), .label = N_("Depth"), .hint = N_("Whole"),
     .group = BT_PLATING_GROUP_FRAMES},
    {"stock", "LxW", "Nest the parts on sheets of this size, such as 2.44x1.22 or 8ftx4ft",
     BT_OPTION_TEXT, AT(stock), .label = N_("Sheet"), .hint = "2.44 x 1.22",
     .group = BT_PLATING_GROUP_STOCK},
    {"gap", "LENGTH", "Between parts on a sheet", BT_OPTION_LENGTH, AT(plating.gap),
     .label = N_("Gap"), .group = BT_PLATING_GROUP_STOCK},
    {"splice", "KIND", "How a part that is too large is joined: scarf, fingers, butt or none",
     BT_OPTION_WORD, AT(plating.splice), .words = BT_SPLICE_KEYS, .label = N_("Join long parts by"),
     .titles =
         (const char *const[]){N_("Scarfs"), N_("Finger joints"), N_("Butts"), N_("Nothing"), NULL},
     .group = BT_PLATING_GROUP_STOCK},
    {NULL}};

/* Too many are counted but not copied, and bt_plating_check() then refuses them. */
static void copy_places(const GArray *given, double *places, unsigned *n, unsigned most)
{
    if (!given)
        return;
    g_autoptr(GArray) sorted = bt_list_sort(g_array_copy((GArray *)given));
    *n = sorted->len;
    for (size_t k = 0; k < MIN(sorted->len, most); k++)
        places[k] = g_array_index(sorted, double, k);
}

static bool set_seams(BtPlating *plating, const GArray *given, GError **error)
{
    double shares[BT_MAX_SEAMS];
    copy_places(given, shares, &plating->n_seams, BT_MAX_SEAMS);
    for (size_t k = 0; k < MIN(plating->n_seams, BT_MAX_SEAMS); k++) {
        if (!(shares[k] > 0 && shares[k] < 1))
            return bt_fail(error, BT_ERROR_INVALID,
                           "a seam is a share of the girth between 0 and 1, and %s is not",
                           bt_number_brief(shares[k]).text);
        plating->seams[k].body = 0;
        for (size_t i = 0; i < BT_SEAM_POINTS; i++)
            plating->seams[k].shares[i] = shares[k];
    }
    return true;
}

/* A unit after the width alone is that of the length too. */
static bool parse_stock(const char *text, double stock[2], GError **error)
{
    g_auto(GStrv) sides = g_regex_split_simple("[xX×]", text, 0, 0);
    if (g_strv_length(sides) != 2)
        return bt_fail(error, BT_ERROR_INVALID,
                       "'%s' is not the size of a sheet, such as 2.44x1.22 or 2440x1220mm", text);
    BtUnit unit = BT_UNIT_M;
    const char *width = g_strstrip(sides[1]);
    bt_unit_parse(width + strspn(width, "0123456789. "), &unit, NULL);
    if (!bt_length_parse(g_strstrip(sides[0]), unit, &stock[0], error) ||
        !bt_length_parse(width, unit, &stock[1], error))
        return false;
    return (stock[0] > 0 && stock[1] > 0) ||
           bt_fail(error, BT_ERROR_INVALID, "both sides of a sheet must be more than 0");
}

bool bt_plating_options_apply(BtPlatingOptions *options, GError **error)
{
    BtPlating *plating = &options->plating;
    if (!isnan(options->strakes)) {
        if (options->seams)
            return bt_fail(error, BT_ERROR_INVALID,
                           "give a number of strakes or the seams, not both");
        if (!(options->strakes >= 0 && options->strakes <= BT_MAX_STRAKES) ||
            options->strakes != floor(options->strakes))
            return bt_fail(error, BT_ERROR_INVALID,
                           "the number of strakes must be a whole one, up to %d", BT_MAX_STRAKES);
        plating->strakes = (unsigned)options->strakes;
        plating->n_seams = 0;
    }
    copy_places(options->butts, plating->butts, &plating->n_butts, BT_MAX_BUTTS);
    copy_places(options->frames, plating->frames, &plating->n_frames, BT_MAX_FRAMES);
    if (plating->n_frames > 0 && options->frames && plating->framing == BT_FRAMING_NONE)
        plating->framing = BT_FRAMING_FRAMES;
    return (!options->seams || set_seams(plating, options->seams, error)) &&
           (!options->stock || parse_stock(options->stock, plating->stock, error)) &&
           bt_plating_check(plating, error);
}
