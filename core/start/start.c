#include "core/start/start.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/start/kinds-private.h"

const char *const BT_START_KEYS[] = {"ship",      "chine-boat", "yacht", "canoe",
                                     "catamaran", "blank",      NULL};
const char *const BT_START_TITLES[] = {N_("Ship"),      N_("Chine boat"),  N_("Yacht"), N_("Canoe"),
                                       N_("Catamaran"), N_("Blank table"), NULL};

/* By BtStartKind: the usual length, and each other dimension as a share of the one before. */
static const struct {
    double length, beam, depth, draft;
    BtHull *(*make)(const BtStart *start, GError **error);
} KINDS[BT_N_STARTS] = {
    {120, 0.16, 0.55, 0.7, bt_start_ship},    {5, 0.35, 0.36, 1 / 3.0, bt_start_boat},
    {10, 0.32, 0.47, 1 / 3.0, bt_start_boat}, {5, 0.18, 0.38, 0.35, bt_start_boat},
    {12, 0.55, 0.29, 0.3, bt_start_boat},     {20, 0.25, 0.6, 0.5, bt_start_blank},
};

/* The number if it is given, and otherwise the usual one to three digits. */
static double given_or(double given, double usual)
{
    const double scale = pow(10, 2 - floor(log10(usual)));
    return given != 0 ? given : round(usual * scale) / scale;
}

static double greatest(const GArray *numbers)
{
    double most = 0;
    for (size_t k = 0; numbers && k < numbers->len; k++)
        most = fmax(most, g_array_index(numbers, double, k));
    return most;
}

BtStart bt_start_completed(BtStart start)
{
    start.length = start.length != 0 ? start.length : greatest(start.stations);
    start.depth = start.depth != 0 ? start.depth : greatest(start.waterlines);
    start.length = given_or(start.length, start.beam > 0 ? start.beam / KINDS[start.kind].beam
                                                         : KINDS[start.kind].length);
    start.beam = given_or(start.beam, KINDS[start.kind].beam * start.length);
    start.depth = given_or(start.depth, start.draft > 0 ? start.draft / KINDS[start.kind].draft
                                                        : KINDS[start.kind].depth * start.beam);
    start.draft = given_or(start.draft, KINDS[start.kind].draft * start.depth);
    if (start.kind == BT_START_SHIP)
        start.block = given_or(start.block, 0.7);
    if (start.kind == BT_START_CATAMARAN)
        start.hull_beam = given_or(start.hull_beam, fmin(0.125 * start.length, 0.3 * start.beam));
    return start;
}

/* `format` takes the two limits as text. */
#define WITHIN(start, value, least, most, error, format)                                           \
    (((value) >= (least) && (value) <= (most)) ||                                                  \
     bt_fail(error, BT_ERROR_INVALID, format, limit_text(start, least).text,                       \
             limit_text(start, most).text))

static BtText limit_text(const BtStart *start, double metres)
{
    return bt_length_label(metres, start->notation, metres / 100);
}

static bool check_proportions(const BtStart *s, GError **error)
{
    if (s->block != 0 && s->kind != BT_START_SHIP)
        return bt_fail(error, BT_ERROR_INVALID, "only a ship takes a block coefficient");
    if (s->hull_beam != 0 && s->kind != BT_START_CATAMARAN)
        return bt_fail(error, BT_ERROR_INVALID, "only a catamaran takes the beam of one hull");
    if ((s->stations || s->waterlines) && s->kind != BT_START_BLANK)
        return bt_fail(error, BT_ERROR_INVALID, "only a blank table takes stations and waterlines");
    const double beam = s->kind == BT_START_CATAMARAN ? s->hull_beam : s->beam;
    return WITHIN(s, s->length, 0.03, 1000, error, N_("the length must be from %s to %s")) &&
           WITHIN(s, s->beam, s->length / 40, s->length, error,
                  N_("for that length, the beam must be from %s to %s")) &&
           (s->kind != BT_START_CATAMARAN ||
            WITHIN(s, s->hull_beam, s->beam / 40, 0.48 * s->beam, error,
                   N_("for that beam, each hull's beam must be from %s to %s"))) &&
           WITHIN(s, s->depth, beam / 10, 4 * beam, error,
                  N_("for that beam, the depth must be from %s to %s")) &&
           WITHIN(s, s->draft, 0.1 * s->depth, 0.9 * s->depth, error,
                  N_("for that depth, the draft must be from %s to %s"));
}

BtHull *bt_start_hull(const BtStart *start, GError **error)
{
    const BtStart completed = bt_start_completed(*start);
    g_autoptr(BtHull) hull =
        check_proportions(&completed, error) ? KINDS[start->kind].make(&completed, error) : NULL;
    if (!hull)
        return NULL;
    BtParticulars particulars = *bt_hull_particulars(hull);
    particulars.name = start->name && *start->name ? start->name : "New hull";
    return bt_hull_set_particulars(hull, &particulars, error) ? g_steal_pointer(&hull) : NULL;
}
