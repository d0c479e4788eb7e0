/* Generates a hull to start a design from. One parameter, the fullness, shapes it, and is solved
 * for to give the block coefficient. */
#include "samples/samples.h"

#include "core/base/error.h"
#include "core/edit/edit.h"
#include "core/hydro/hydro.h"
#include "core/lines/spacing.h"
#include "core/loft/loft.h"
#include "core/math/solve.h"

#include <math.h>

typedef struct {
    double length, beam, depth, draft, block;
} Dimensions;

/* Where the waterline at the share w of the depth ends, as a share of the length from aft. */
static double ending(BtSide side, double w, double fullness)
{
    return side == BT_AFT ? 0.12 * (1 - fullness / 2) * pow(1 - w, 2) - 0.07 * w
                          : 0.95 + 0.05 * w - 0.03 * pow(1 - w, 4);
}

/* The half-breadth as a share of the greatest. u runs along the length and w up the depth, both
 * 0..1. `fullness` runs from 0 (a yacht) to 1 (a tanker). */
static double breadth_share(double u, double w, double draft_share, double fullness)
{
    const double bilge = MIN(w / (draft_share * (1.5 - 1.3 * fullness)), 1);
    const double flat = 0.85 * fullness * fullness;
    const double section = flat + (1 - flat) * sqrt(1 - pow(1 - bilge, 2 + (1 - fullness))) *
                                      (fullness + (1 - fullness) * pow(bilge * (2 - bilge), 0.5));
    const double aft = ending(BT_AFT, w, fullness), fore = ending(BT_FORE, w, fullness);
    const double t = fabs(2 * (u - aft) / (fore - aft) - 1),
                 blunt = fullness * (2 - fullness) * (0.85 + 0.15 * w);
    return section * (1 - (1 - blunt) * t * t - blunt * pow(t, 4 + 14 * pow(fullness, 4)));
}

/* The table of offsets: eight waterlines up to the draft and three above it, and 21 stations with
 * half stations at the ends. */
static BtHull *hull_of(const Dimensions *wanted, double fullness)
{
    BtHull *hull = bt_hull_new();
    const BtBounds bounds = {0, wanted->length, wanted->beam / 2, 0, wanted->depth};
    const double shares[] = {0, 0.05, 0.125, 0.25, 0.375, 0.5, 0.75, 1};
    for (size_t j = 0; j < G_N_ELEMENTS(shares) + 3; j++) {
        const double z =
            j < 8 ? wanted->draft * shares[j]
                  : wanted->draft + (wanted->depth - wanted->draft) * (double)(j - 7) / 3;
        bt_hull_add_line(
            hull,
            &(BtLine){.kind = BT_LINE_WATERLINE, .level = j == 7 ? z : bt_round_offset(bounds, z)},
            NULL);
    }
    for (int i = 0; i <= 40; i += i < 4 || i >= 36 ? 1 : 2) {
        const BtText name = bt_number(i / 2.0);
        const BtId station = bt_hull_add_station(
            hull, &(BtStation){.name = name.text, .x = wanted->length * i / 40}, NULL);
        for (size_t j = 0; j < bt_hull_n_lines(hull); j++) {
            const BtLine *line = bt_hull_line(hull, j);
            const double y = bt_round_offset(
                bounds, bounds.y_max * breadth_share(i / 40.0, line->level / wanted->depth,
                                                     wanted->draft / wanted->depth, fullness));
            if (y > 0)
                bt_hull_add_offset(hull, station, line->id, (BtYZ){y}, NULL);
        }
    }
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++)
        for (BtSide side = BT_AFT; side <= BT_FORE; side++) {
            const double u = ending(side, bt_hull_line(hull, j)->level / wanted->depth, fullness);
            if (u > 0)
                bt_hull_enter_ending(hull, bt_hull_line(hull, j)->id, side,
                                     bt_round_offset(bounds, u * wanted->length), NULL);
        }
    bt_hull_set_particulars(hull,
                            &(BtParticulars){"New hull", .lpp = wanted->length,
                                             .design_draft = wanted->draft,
                                             .features[BT_FEATURE_TRANSOM] = BT_CHOICE_YES},
                            NULL);
    bt_recognise(hull);
    return hull;
}

/* The block coefficient at this fullness, less the one that is wanted. */
static double block_error(double fullness, void *data)
{
    const Dimensions *wanted = data;
    g_autoptr(BtHull) hull = hull_of(wanted, fullness);
    g_autoptr(BtSurface) surface = bt_loft(hull, NULL);
    g_autoptr(BtHydro) hydro = surface ? bt_hydro_new(hull, surface) : NULL;
    return hydro
               ? bt_hydro_at(hydro, (BtCondition){wanted->draft}).value[BT_HYDRO_CB] - wanted->block
               : NAN;
}

BtHull *bt_starter_hull(double length, double beam, double depth, double draft, double block,
                        GError **error)
{
    Dimensions wanted = {length, beam, depth, draft, block};
    if (!(length >= 0.03 && length <= 1000 && beam > length / 60 && beam < 2 * length &&
          depth > beam / 50 && depth < 10 * beam)) {
        g_set_error(error, BT_ERROR, BT_ERROR_INVALID, "no vessel has that length, beam and depth");
        return NULL;
    }
    if (!(draft > 0.05 * depth && draft < 0.99 * depth)) {
        g_set_error(error, BT_ERROR, BT_ERROR_INVALID,
                    "the draft must be less than the depth, and more than a twentieth of it");
        return NULL;
    }
    const double fullness = bt_find_root(block_error, &wanted, 0, 1, 1e-5);
    if (isnan(fullness))
        g_set_error(error, BT_ERROR, BT_ERROR_INVALID,
                    "the block coefficient must be from %s to %s",
                    bt_number_fixed(block_error(0, &wanted) + block + 0.005, 2).text,
                    bt_number_fixed(block_error(1, &wanted) + block - 0.005, 2).text);
    return isnan(fullness) ? NULL : hull_of(&wanted, fullness);
}
