#include "samples/samples.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/loft/loft.h"
#include "samples/vessels.h"

#include <math.h>
#include <string.h>

static const BtSample SAMPLES[] = {
    {"cargo-rough", N_("Cargo ship, as measured"),
     N_("The cargo ship with 6 mm of noise and four typing slips, to practise on.")},
    {"cargo", N_("Cargo ship"), N_("120 m, with flat of side, bilge radius, bulb and transom.")},
    {"yacht", N_("Sailing yacht"), N_("A 10.5 m round-bilge canoe body with sheer and overhangs.")},
    {"chine-boat", N_("Hard-chine launch"),
     N_("A 7.2 m planing boat, given by its keel, chine and sheer.")},
    {"wigley", N_("Wigley hull"),
     N_("The parabolic test hull, whose hydrostatics have closed forms.")},
};

static void (*const GENERATORS[])(BtHull *) = {bt_sample_cargo_rough, bt_sample_cargo,
                                               bt_sample_yacht, bt_sample_chine_boat,
                                               bt_sample_wigley};

const BtSample *bt_samples(size_t *n)
{
    *n = G_N_ELEMENTS(SAMPLES);
    return SAMPLES;
}

BtHull *bt_sample_hull(const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new("");
    for (size_t k = 0; k < G_N_ELEMENTS(SAMPLES); k++) {
        g_string_append_printf(names, "%s%s", k ? ", " : "", SAMPLES[k].name);
        if (strcmp(name, SAMPLES[k].name) != 0)
            continue;
        BtHull *hull = bt_hull_new();
        GENERATORS[k](hull);
        BtParticulars ship = *bt_hull_particulars(hull);
        ship.name = SAMPLES[k].title;
        ship.notes = SAMPLES[k].summary;
        bt_hull_set_particulars(hull, &ship, NULL);
        bt_recognise(hull);
        return hull;
    }
    bt_set_error(error, BT_ERROR_INVALID, "there is no sample '%s', only %s", name, names->str);
    return NULL;
}

double bt_sample_mm(double metres)
{
    return round(metres * 1000) / 1000 + 0.0;
}

void bt_sample_tabulate(BtHull *hull, BtFormula *formula, const double *numbers, size_t n_numbers,
                        double spacing, const double *levels, size_t n_levels)
{
    for (size_t j = 0; j < n_levels; j++)
        bt_hull_add_line(hull, &(BtLine){.kind = BT_LINE_WATERLINE, .level = levels[j]}, NULL);
    for (size_t i = 0; i < n_numbers; i++) {
        const BtText name = bt_number(numbers[i]);
        const double x = bt_sample_mm(numbers[i] * spacing);
        const BtId station =
            bt_hull_add_station(hull, &(BtStation){.name = name.text, .x = x}, NULL);
        for (size_t j = 0; j < n_levels; j++) {
            const BtYZ at = {bt_sample_mm(formula(x, levels[j])), levels[j]};
            if (at.y > 0)
                bt_hull_add_offset(hull, station, bt_hull_line(hull, j)->id, at, NULL);
        }
    }
}

void bt_sample_wigley(BtHull *hull)
{
    for (int j = 0; j <= 14; j++)
        bt_hull_add_line(hull, &(BtLine){.kind = BT_LINE_WATERLINE, .level = 0.625 * j}, NULL);
    for (int i = 0; i <= 20; i++) {
        const BtText name = bt_number(i);
        const BtId station =
            bt_hull_add_station(hull, &(BtStation){.name = name.text, .x = 5 * i}, NULL);
        for (int j = 1; j <= 14 && i % 20 != 0; j++) {
            const int up = MIN(j, 10);
            const BtYZ at = {i * (20 - i) * up * (20 - up) / 2000.0};
            bt_hull_add_offset(hull, station, bt_hull_line(hull, (size_t)j)->id, at, NULL);
        }
    }
    bt_hull_set_particulars(hull, &(BtParticulars){.lpp = 100, .design_draft = 6.25}, NULL);
}
