/* A sailing yacht and a hard-chine launch. */
#include "samples/vessels.h"

#include <math.h>

static const double YACHT_LENGTH = 10.5, LAUNCH_LENGTH = 7.2;

/* The half-breadth and height of the sheer. u runs from 0 at the transom to 1 at the stemhead. */
static BtYZ yacht_sheer(double u)
{
    return (BtYZ){1.68 * (1 - u) * (0.66 + u * (2.1 - 1.05 * u * u * u + 0.35 * u)) *
                      (1 - 0.1 * u) / 0.955,
                  1.52 + 0.75 * pow(u - 0.3, 2)};
}

/* The height of the centreline profile, which rises to meet the sheer at the stemhead. */
static double yacht_keel(double u)
{
    const double rocker = 2.75 * pow(u - 0.5, 2) * (1 - 0.5 * (u - 0.5));
    return rocker + (yacht_sheer(1).z - 2.75 * 0.25 * 0.75) * pow(u, 20);
}

/* Sections are U-shaped aft and V-shaped forward. */
static double yacht_breadth(double x, double z)
{
    const double u = x / YACHT_LENGTH;
    if (u < 0 || u >= 1)
        return 0;
    const BtYZ sheer = yacht_sheer(u);
    const double t = (z - yacht_keel(u)) / (sheer.z - yacht_keel(u)),
                 vee_share = 0.12 + 0.5 * pow(u, 3);
    if (t <= 0 || t > 1)
        return 0;
    const double round = sqrt(1 - pow(1 - t, 3.2 - 1.3 * u));
    return sheer.y * ((1 - vee_share) * round + vee_share * t * (1.4 - 0.4 * t));
}

static BtId add_named(BtHull *hull, const char *name, BtLineKind kind)
{
    return bt_hull_add_line(hull, &(BtLine){.name = name, .kind = kind}, NULL);
}

/* Adds a point, rounded to the millimetre, at the station with this index. */
static void add_rounded(BtHull *hull, size_t station, BtId line, BtYZ at)
{
    bt_hull_add_offset(hull, bt_hull_station(hull, station)->id, line,
                       (BtYZ){bt_sample_mm(at.y), bt_sample_mm(at.z)}, NULL);
}

void bt_sample_yacht(BtHull *hull)
{
    static const double NUMBERS[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 12.5, 13, 13.5, 14};
    static const double LEVELS[] = {0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 1, 1.2, 1.4};
    bt_sample_tabulate(hull, yacht_breadth, NUMBERS, G_N_ELEMENTS(NUMBERS), 0.75, LEVELS,
                       G_N_ELEMENTS(LEVELS));
    const BtId keel = add_named(hull, "Keel", BT_LINE_KEEL),
               sheer = add_named(hull, "Sheer", BT_LINE_SHEER);
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        const double u = bt_hull_station(hull, i)->x / YACHT_LENGTH;
        add_rounded(hull, i, keel, (BtYZ){0, yacht_keel(u)});
        add_rounded(hull, i, sheer, yacht_sheer(u));
    }
    bt_hull_set_particulars(hull, &(BtParticulars){.design_draft = 0.5}, NULL);
}

void bt_sample_chine_boat(BtHull *hull)
{
    static const double NUMBERS[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 10.5, 11, 11.5, 12};
    const BtId keel = add_named(hull, "Keel", BT_LINE_KEEL),
               chine = add_named(hull, "Chine", BT_LINE_CHINE);
    const BtId sheer = add_named(hull, "Sheer", BT_LINE_SHEER);
    const double stemhead = 1.38, chine_end = 11.5 / 12,
                 top = stemhead * pow((chine_end - 0.4) / 0.6, 5.5);
    for (size_t i = 0; i < G_N_ELEMENTS(NUMBERS); i++) {
        const BtText name = bt_number(NUMBERS[i]);
        const double u = NUMBERS[i] / 12, v = u / chine_end;
        bt_hull_add_station(
            hull, &(BtStation){.name = name.text, .x = bt_sample_mm(u * LAUNCH_LENGTH)}, NULL);
        add_rounded(hull, i, keel, (BtYZ){0, stemhead * pow(MAX(u - 0.4, 0) / 0.6, 5.5)});
        add_rounded(
            hull, i, sheer,
            (BtYZ){(1.14 + 0.36 * u) * (1 - pow(u, 3.6)), 1.02 + (stemhead - 1.02) * pow(u, 1.7)});
        if (v <= 1)
            add_rounded(hull, i, chine,
                        (BtYZ){(1.02 + 0.12 * v) * (1 - pow(v, 3.2)),
                               0.27 + 0.06 * v + (top - 0.33) * pow(v, 3.4)});
    }
    bt_hull_set_particulars(hull, &(BtParticulars){.design_draft = 0.4}, NULL);
}
