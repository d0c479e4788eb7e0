/* A single-screw ship with a flat bottom, a flat side, a raked stem and a transom clear of the
 * water. One number, the fullness, shapes both ends, and is solved for to give the block
 * coefficient. Below, u is x as a share of the length between perpendiculars. */
#include "core/start/kinds-private.h"

#include "core/base/error.h"
#include "core/edit/edit.h"
#include "core/hydro/hydro.h"
#include "core/loft/loft.h"
#include "core/math/solve.h"
#include "core/start/table-private.h"

static const double LEAST_BLOCK = 0.45, MOST_BLOCK = 0.87;

/* A ship that is fuller than this needs more stations at its ends. */
static const double FULL_BLOCK = 0.78;

/* The u that the parallel midbody grows from. */
static const double FULLEST = 0.475;

typedef struct {
    const BtStart *start;
    double fullness; /* from 0 for the finest ship to 1 for the fullest */
} Ship;

static double between(double a, double b, double share)
{
    return a + share * (b - a);
}

/* Of the midship section, whose coefficient follows from the block coefficient by Jensen's formula.
 */
static double bilge_radius(const BtStart *s)
{
    const double midship = 1 / (1 + pow(1 - s->block, 3.5));
    const double radius = sqrt((1 - midship) * s->beam * s->draft / (2 - G_PI_2));
    return fmin(CLAMP(radius, 0.2 * s->draft, 0.8 * s->draft), 0.4 * s->beam);
}

/* Nearly 0 up to the top of the screw's aperture, and from there rising to 1 at the draft. */
static double counter(double draft_share)
{
    return log1p(exp((draft_share - 1.1) / 0.12)) / log1p(exp(-0.1 / 0.12));
}

/* The u at which the waterline ends: at a perpendicular for the design waterline. Aft it may be
 * beyond the transom. */
static double ending(const BtStart *s, BtSide side, double z)
{
    const double w = z / s->draft, forefoot = pow(fmax(1 - w, 0), 6);
    /* A full ship's stem is nearly plumb. */
    const double rake =
        between(0.013, 0.001, (s->block - LEAST_BLOCK) / (MOST_BLOCK - LEAST_BLOCK));
    if (side == BT_FORE)
        return 1 + rake * expm1(2.5 * (z - s->draft) / s->depth) - 0.005 * forefoot;
    return 0.039 * (1 - counter(w));
}

/* How a waterline runs from its shoulder to one end. */
typedef struct {
    double shoulder; /* u */
    double power;    /* more keeps the breadth for longer */
    double hollow;   /* from 0 for a convex end to 1 for a cusp, which lofts badly */
    double point;    /* from 0.5 for a round end to 1 for a sharp one */
} Taper;

/* `up` is 0 at the keel and 1 at the draft, and rises ever more slowly above that. The midship
 * station is always between the shoulders, so that it has the full beam. */
static Taper taper_of(BtSide side, double f, double up)
{
    const double midbody = fmax(f, 0);
    if (side == BT_FORE)
        return (Taper){fmax(between(FULLEST, 0.78, midbody * (1 + midbody) / 2), 0.5),
                       between(2, 4.1, f) + 0.075 * up * up,
                       between(0.82, 0, fmin(1.3 * midbody, 1)) * (1 - 0.3 * up * up),
                       between(1, 0.8, f * f)};
    return (Taper){FULLEST - midbody * (0.255 + 0.06 * up), between(1.95, 2.6, f) + 0.74 * up * up,
                   between(0.8, 0.33, midbody) * (1 - 0.55 * up * up), 1 - 0.25 * up * up};
}

/* Towards each end the waterlines narrow, and the bilge grows until it takes in the bottom. */
static double half_breadth(const Ship *ship, double u, double z)
{
    const BtStart *s = ship->start;
    const BtSide side = u > FULLEST ? BT_FORE : BT_AFT;
    const Taper taper = taper_of(side, ship->fullness, 1.5 * tanh(0.805 * z / s->draft));
    const double t = fmax((u - taper.shoulder) / (ending(s, side, z) - taper.shoulder), 0);
    if (t >= 1)
        return 0;
    const double convex = 1 - pow(t, taper.power);

    const double breadth = pow(convex, taper.point) * between(1, convex, taper.hollow);
    const double growth = 1 - pow(1 - pow(t, 2.15), 2), radius = bilge_radius(s),
                 fineness = fmax(-ship->fullness, 0);
    const double width = between(2 * radius / s->beam,
                                 between(0.8, 0.97, fmin(2 * ship->fullness, 1)), growth),
                 height =
                     between(radius, (between(1.1, 0.87, ship->fullness) + 5 * fineness) * s->draft,
                             growth);
    const double bilge = 1 - sqrt(1 - pow(fmax(1 - z / height, 0), 2.5 + growth));
    return s->beam / 2 * breadth * (1 - width * bilge);
}

/* There are whole stations throughout, halves outside the parallel midbody, and quarters at the
 * ends, the further in as those are fuller. */
static bool has_station(const Ship *ship, int quarters)
{
    const double u = quarters / 40.0, end = ship->start->block > FULL_BLOCK ? 0.2 : 0.1;
    if (quarters % 2 == 1)
        return u < end || u > 1 - end;
    return quarters % 4 == 0 || u < taper_of(BT_AFT, ship->fullness, 0).shoulder + 0.05 ||
           u > taper_of(BT_FORE, ship->fullness, 0).shoulder - 0.05;
}

static void add_station(BtHull *hull, const Ship *ship, double number)
{
    const BtId station = bt_start_add_station(hull, ship->start, number);
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++) {
        const BtLine *line = bt_hull_line(hull, j);
        const double y =
            bt_start_rounded(ship->start, half_breadth(ship, number / 10, line->level));
        if (y > 0)
            bt_hull_add_offset(hull, station, line->id, (BtYZ){y}, NULL);
    }
}

static BtHull *hull_of(const Ship *ship)
{
    static const double LEVELS[] = {0, 0.05, 0.125, 0.25, 0.4, 0.55, 0.7, 0.85, 1, 1.33, 1.67, 2};
    const BtStart *s = ship->start;
    BtHull *hull = bt_start_empty_hull(s);
    for (size_t j = 0; j < G_N_ELEMENTS(LEVELS); j++)
        bt_start_add_waterline(hull, s, LEVELS[j]);
    /* The transom's number. It is moved forward where there is little freeboard to hold it. */
    const double transom =
        fmax(-0.25, round(200 * ending(s, BT_AFT, between(s->draft, s->depth, 0.45))) / 20);
    add_station(hull, ship, transom);
    for (int quarters = 0; quarters < 40; quarters++)
        if (has_station(ship, quarters))
            add_station(hull, ship, quarters / 4.0);

    for (size_t j = 0; j < bt_hull_n_lines(hull); j++)
        for (BtSide side = BT_AFT; side <= BT_FORE; side++) {
            const BtLine *line = bt_hull_line(hull, j);
            const double u = ending(s, side, line->level);
            if (u > transom / 10)
                bt_hull_enter_ending(hull, line->id, side, bt_start_rounded(s, u * s->length),
                                     NULL);
        }
    BtParticulars particulars = *bt_hull_particulars(hull);
    particulars.features[BT_FEATURE_SQUARE_BOW] = BT_CHOICE_NO;
    particulars.features[BT_FEATURE_PARALLEL_MIDBODY] =
        ship->fullness > 0.15 ? BT_CHOICE_YES : BT_CHOICE_AUTO;
    particulars.features[BT_FEATURE_TRANSOM] = BT_CHOICE_YES;
    particulars.features[BT_FEATURE_FLAT_OF_SIDE] = BT_CHOICE_YES;
    bt_hull_set_particulars(hull, &particulars, NULL);
    bt_recognise(hull);
    return hull;
}

/* The block coefficient of the lofted hull at this fullness, less the one that is wanted. */
static double block_error(double fullness, void *data)
{
    const BtStart *s = data;
    g_autoptr(BtHull) hull = hull_of(&(Ship){s, fullness});
    g_autoptr(BtSurface) surface = bt_loft(hull, NULL);
    if (!surface)
        return NAN;
    g_autoptr(BtHydro) hydro = bt_hydro_new(hull, surface);
    return bt_hydro_at(hydro, (BtCondition){s->draft}).value[BT_HYDRO_CB_LPP] - s->block;
}

BtHull *bt_start_ship(const BtStart *start, GError **error)
{
    if (!(start->block >= LEAST_BLOCK && start->block <= MOST_BLOCK)) {
        bt_set_error(error, BT_ERROR_INVALID, "the block coefficient must be from %s to %s",
                     bt_number_brief(LEAST_BLOCK).text, bt_number_brief(MOST_BLOCK).text);
        return NULL;
    }
    BtStart wanted = *start;
    const double fullness = bt_find_root(block_error, &wanted, -0.45, 1.1, 5e-5);
    if (isnan(fullness)) {
        bt_set_error(error, BT_ERROR_INVALID,
                     "a block coefficient of %s is out of reach in those proportions",
                     bt_number_brief(start->block).text);
        return NULL;
    }
    return hull_of(&(Ship){start, fullness});
}
