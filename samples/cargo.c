/* A single-screw cargo ship: 120 m between perpendiculars, 20 m beam, 11 m deep, 7 m draft. */
#include "samples/vessels.h"

#include <math.h>

static const double HALF_BEAM = 10, BILGE = 2, DEPTH = 11;

/* Rises smoothly from 0 at `from` to 1 at `to`, with no slope or curvature at either. */
static double ease(double value, double from, double to)
{
    const double t = CLAMP((value - from) / (to - from), 0, 1);
    return t * t * t * (10 + t * (6 * t - 15));
}

static double midship_section(double z)
{
    const double below = MAX(BILGE - z, 0);
    return HALF_BEAM - BILGE + sqrt(BILGE * BILGE - below * below);
}

/* A waterline's share of its greatest half-breadth, from its shoulder (t = 0) to its end (t = 1).
 * More `hollow` makes the end finer. */
static double taper(double t, double fullness, double hollow)
{
    const double convex = 1 - pow(MAX(t, 0), fullness);
    return convex * (1 - hollow + hollow * convex);
}

/* The half-breadth aft, as a share of the midship section's at that height. */
static double afterbody(double x, double z)
{
    /* The waterlines end at the sternpost, ahead of the screw, and further aft in the counter above
     * it. */
    const double turn = 1 - MIN(z / 2.5, 1), counter = 1.3 * log1p(exp((z - 5.7) / 0.7));
    const double end = 5 + 3.5 * pow(turn, 3) - 26 * (1 - exp(-counter / 5.2));
    /* The counter's effect on the sections fades out going forward. */
    const double near = 1 - ease(x, -10, 44), reach = near * end + (1 - near) * (7 - 1.6 * z);
    const double shoulder = 52 - 14 * ease(z, -4, 14), t = (shoulder - x) / (shoulder - reach);
    const double upper = ease(z, 0, 11);
    return t >= 1 ? 0 : taper(t, 2.3 + 1.9 * upper, 0.75 * (1 - ease(z, 2, 9)));
}

/* The square of the bulb's half-breadth, negative outside it. The bulb is a teardrop in section,
 * has a round nose, and fades into the hull aft. */
static double bulb_squared(double x, double z)
{
    const double up = (z - 3.1) / 3.05, ahead = MAX(x - 112, 0) / 12.2;
    return 4.2 * (1 - up * up - pow(ahead, 3)) * (1 - 0.25 * MIN(up, 1)) * ease(x, 84, 112);
}

/* The half-breadth forward: the main hull and the bulb, blended. */
static double forebody(double x, double z)
{
    const double end = 119.6 - 6 * exp(-z / 1.1) + 0.055 * pow(MAX(z - 4.5, 0), 2.3);
    const double shoulder = 68 + 12 * ease(z, -6, 16), t = (x - shoulder) / (end - shoulder);
    const double body = t < 1 ? midship_section(z) * taper(t, 2.3 + 0.8 * ease(z, -3, 15),
                                                           0.6 - 0.55 * ease(z, 3, 14))
                              : 0;
    return cbrt(pow(body, 3) + pow(MAX(bulb_squared(x, z), 0), 1.5));
}

static double half_breadth(double x, double z)
{
    return x < 60 ? midship_section(z) * afterbody(x, z) : forebody(x, z);
}

void bt_sample_cargo(BtHull *hull)
{
    static const double NUMBERS[] = {-0.5, 0,  0.5, 0.75, 1,  1.5,  2,  3,    4,   5,
                                     6,    7,  8,   9,    10, 11,   12, 13,   14,  15,
                                     16,   17, 18,  18.5, 19, 19.5, 20, 20.3, 20.6};
    const double levels[] = {0, 0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9, 10, DEPTH};
    bt_sample_tabulate(hull, half_breadth, NUMBERS, G_N_ELEMENTS(NUMBERS), 6, levels,
                       G_N_ELEMENTS(levels));
    bt_hull_set_particulars(hull, &(BtParticulars){.lpp = 120, .design_draft = 7}, NULL);
}

/* A random number that is nearly standard normal. It is a sum of integers, so that it is the same
 * on every machine. */
static double noise(GRand *random)
{
    int sum = 0;
    for (int k = 0; k < 6; k++)
        sum += g_rand_int_range(random, -1000, 1001);
    return CLAMP(sum / 1414.0, -2.8, 2.8);
}

/* The half-breadth `mm` as typed in the rough sample, which has four slips: two digits swapped, and
 * three with one digit wrong. */
static long mistype(long mm, double x, double z)
{
    const long hundreds = mm / 100 % 10, tens = mm / 10 % 10;
    if (x == 24 && z == 5)
        return mm + 90 * (tens - hundreds);
    if (x == 102 && z == 5)
        return mm + (hundreds < 7 ? 300 : -300);
    if (x == 60 && z == 8)
        return mm - 200;
    return x == 12 && z == 9 ? mm - 1000 : mm;
}

void bt_sample_cargo_rough(BtHull *hull)
{
    bt_sample_cargo(hull);
    g_autoptr(GRand) random = g_rand_new_with_seed(1985);
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++)
        for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++) {
            if (!bt_hull_cell(hull, i, j))
                continue;
            BtPoint point = *bt_hull_cell(hull, i, j);
            const long mm = lround(1000 * point.at.y + 6 * noise(random));
            point.at.y =
                (double)mistype(MAX(mm, 1), bt_hull_station(hull, i)->x, point.at.z) / 1000;
            point.original = point.datum = point.at;
            bt_hull_update_point(hull, &point, NULL);
        }
}
