#include "core/hull/plating.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/base/number.h"

#include <math.h>

const char *const BT_MATERIAL_KEYS[] = {"plywood", "timber", "aluminium", "steel", NULL};
const char *const BT_FORMING_KEYS[] = {"least-strain", "stretch", "true-edges", NULL};
const char *const BT_FRAMING_KEYS[] = {"none", "frames", "moulds", NULL};
const char *const BT_SPLICE_KEYS[] = {"scarf", "fingers", "butt", "none", NULL};

/* Limits on a placement; the second is in metres. */
enum { MOST_SHEETS = 10000, FURTHEST_PLACE = 10000 };

static bool check_ascending(const double *places, unsigned n, unsigned most, const char *what,
                            GError **error)
{
    if (n > most)
        return bt_fail(error, BT_ERROR_INVALID, "there can be at most %u %s", most, what);
    for (size_t k = 0; k < n; k++)
        if (!isfinite(places[k]) || (k > 0 && places[k] <= places[k - 1]))
            return bt_fail(error, BT_ERROR_INVALID,
                           "the %s must be at different places, in order from aft", what);
    return true;
}

static bool check_seams(const BtPlating *plating, GError **error)
{
    if (plating->n_seams > BT_MAX_SEAMS || plating->strakes > BT_MAX_STRAKES)
        return bt_fail(error, BT_ERROR_INVALID,
                       "there can be at most %d strakes on a hull, and %d seams in all",
                       BT_MAX_STRAKES, BT_MAX_SEAMS);
    for (size_t k = 0; k < (size_t)plating->n_seams * BT_SEAM_POINTS; k++) {
        const double share = plating->seams[k / BT_SEAM_POINTS].shares[k % BT_SEAM_POINTS];
        if (!(share > -1 && share < 2))
            return bt_fail(error, BT_ERROR_INVALID, "seam %zu is far off the hull",
                           k / BT_SEAM_POINTS + 1);
    }
    return true;
}

static bool check_placements(const BtPlating *plating, GError **error)
{
    if (plating->n_placements > BT_MAX_PLACEMENTS)
        return bt_fail(error, BT_ERROR_INVALID, "at most %d pieces can be placed by hand",
                       BT_MAX_PLACEMENTS);
    for (const BtPlacement *p = plating->placements;
         p < plating->placements + plating->n_placements; p++)
        if (p->sheet >= MOST_SHEETS || !(fabs(p->x) + fabs(p->y) <= FURTHEST_PLACE) ||
            !isfinite(p->angle))
            return bt_fail(error, BT_ERROR_INVALID, "'%s' is placed far off the stock", p->piece);
    return true;
}

bool bt_plating_check(const BtPlating *plating, GError **error)
{
    const struct {
        const char *name, *unit;
        double value, least, most;
    } figures[] = {{_("thickness"), "m", plating->thickness, 0, 0.5},
                   {_("density"), "kg/m³", plating->density, 0, 25000},
                   {_("least radius"), "m", plating->least_radius, 0, 1000},
                   {_("strain that the material takes"), "%", 100 * plating->most_strain, 0, 100},
                   {_("lap"), "m", plating->lap, 0, 0.5},
                   {_("margin"), "m", plating->margin, 0, 0.5},
                   {_("spacing of stitch holes"), "m", plating->stitch_spacing, 0.01, 10},
                   {_("siding"), "m", plating->siding, 0, 1},
                   {_("depth of a frame"), "m", plating->frame_depth, 0, 10},
                   {_("stock's length"), "m", plating->stock[0], 0.1, 100},
                   {_("stock's width"), "m", plating->stock[1], 0.05, 100},
                   {_("gap"), "m", plating->gap, 0, 0.5}};
    for (size_t k = 0; k < G_N_ELEMENTS(figures); k++)
        if (figures[k].value != 0 &&
            !(figures[k].value >= figures[k].least && figures[k].value <= figures[k].most))
            return bt_fail(error, BT_ERROR_INVALID, "the %s is %s %s, and must be from %s to %s %s",
                           figures[k].name, bt_number_brief(figures[k].value).text, figures[k].unit,
                           bt_number_brief(figures[k].least).text,
                           bt_number_brief(figures[k].most).text, figures[k].unit);
    return check_seams(plating, error) && check_placements(plating, error) &&
           check_ascending(plating->butts, plating->n_butts, BT_MAX_BUTTS, "butts", error) &&
           check_ascending(plating->frames, plating->n_frames, BT_MAX_FRAMES, "frames", error);
}
