#include "core/power/propeller.h"

#include "core/math/solve.h"

#include <glib.h>
#include <math.h>

typedef struct {
    double coefficient;
    int powers[4]; /* of J, P/D, the area ratio and the number of blades */
} Term;

/* The polynomial for KT. */
static const Term THRUST[] = {
    {0.00880496, {0, 0, 0, 0}},   {-0.204554, {1, 0, 0, 0}},    {0.166351, {0, 1, 0, 0}},
    {0.158114, {0, 2, 0, 0}},     {-0.147581, {2, 0, 1, 0}},    {-0.481497, {1, 1, 1, 0}},
    {0.415437, {0, 2, 1, 0}},     {0.0144043, {0, 0, 0, 1}},    {-0.0530054, {2, 0, 0, 1}},
    {0.0143481, {0, 1, 0, 1}},    {0.0606826, {1, 1, 0, 1}},    {-0.0125894, {0, 0, 1, 1}},
    {0.0109689, {1, 0, 1, 1}},    {-0.133698, {0, 3, 0, 0}},    {0.00638407, {0, 6, 0, 0}},
    {-0.00132718, {2, 6, 0, 0}},  {0.168496, {3, 0, 1, 0}},     {-0.0507214, {0, 0, 2, 0}},
    {0.0854559, {2, 0, 2, 0}},    {-0.0504475, {3, 0, 2, 0}},   {0.010465, {1, 6, 2, 0}},
    {-0.00648272, {2, 6, 2, 0}},  {-0.00841728, {0, 3, 0, 1}},  {0.0168424, {1, 3, 0, 1}},
    {-0.00102296, {3, 3, 0, 1}},  {-0.0317791, {0, 3, 1, 1}},   {0.018604, {1, 0, 2, 1}},
    {-0.00410798, {0, 2, 2, 1}},  {-0.000606848, {0, 0, 0, 2}}, {-0.0049819, {1, 0, 0, 2}},
    {0.0025983, {2, 0, 0, 2}},    {-0.000560528, {3, 0, 0, 2}}, {-0.00163652, {1, 2, 0, 2}},
    {-0.000328787, {1, 6, 0, 2}}, {0.000116502, {2, 6, 0, 2}},  {0.000690904, {0, 0, 1, 2}},
    {0.00421749, {0, 3, 1, 2}},   {0.0000565229, {3, 6, 1, 2}}, {-0.00146564, {0, 3, 2, 2}},
};

/* The polynomial for KQ. */
static const Term TORQUE[] = {
    {0.00379368, {0, 0, 0, 0}},  {0.00886523, {2, 0, 0, 0}},    {-0.032241, {1, 1, 0, 0}},
    {0.00344778, {0, 2, 0, 0}},  {-0.0408811, {0, 1, 1, 0}},    {-0.108009, {1, 1, 1, 0}},
    {-0.0885381, {2, 1, 1, 0}},  {0.188561, {0, 2, 1, 0}},      {-0.00370871, {1, 0, 0, 1}},
    {0.00513696, {0, 1, 0, 1}},  {0.0209449, {1, 1, 0, 1}},     {0.00474319, {2, 1, 0, 1}},
    {-0.00723408, {2, 0, 1, 1}}, {0.00438388, {1, 1, 1, 1}},    {-0.0269403, {0, 2, 1, 1}},
    {0.0558082, {3, 0, 1, 0}},   {0.0161886, {0, 3, 1, 0}},     {0.00318086, {1, 3, 1, 0}},
    {0.015896, {0, 0, 2, 0}},    {0.0471729, {1, 0, 2, 0}},     {0.0196283, {3, 0, 2, 0}},
    {-0.0502782, {0, 1, 2, 0}},  {-0.030055, {3, 1, 2, 0}},     {0.0417122, {2, 2, 2, 0}},
    {-0.0397722, {0, 3, 2, 0}},  {-0.00350024, {0, 6, 2, 0}},   {-0.0106854, {3, 0, 0, 1}},
    {0.00110903, {3, 3, 0, 1}},  {-0.000313912, {0, 6, 0, 1}},  {0.0035985, {3, 0, 1, 1}},
    {-0.00142121, {0, 6, 1, 1}}, {-0.00383637, {1, 0, 2, 1}},   {0.0126803, {0, 2, 2, 1}},
    {-0.00318278, {2, 3, 2, 1}}, {0.00334268, {0, 6, 2, 1}},    {-0.00183491, {1, 1, 0, 2}},
    {0.000112451, {3, 2, 0, 2}}, {-0.0000297228, {3, 6, 0, 2}}, {0.000269551, {1, 0, 1, 2}},
    {0.00083265, {2, 0, 1, 2}},  {0.00155334, {0, 2, 1, 2}},    {0.000302683, {0, 6, 1, 2}},
    {-0.0001843, {0, 0, 2, 2}},  {-0.000425399, {0, 3, 2, 2}},  {0.0000869243, {3, 3, 2, 2}},
    {-0.0004659, {0, 6, 2, 2}},  {0.0000554194, {1, 6, 2, 2}},
};

static double sum_of(const Term *terms, size_t n, const BtPropeller *p, double j)
{
    const double variables[] = {j, p->pitch_ratio, p->area_ratio, p->blades};
    double sum = 0;
    for (size_t k = 0; k < n; k++) {
        double product = terms[k].coefficient;
        for (size_t v = 0; v < 4; v++)
            for (int power = 0; power < terms[k].powers[v]; power++)
                product *= variables[v];
        sum += product;
    }
    return sum;
}

BtOpenWater bt_open_water(const BtPropeller *propeller, double j)
{
    const BtPropeller *p = propeller;
    BtOpenWater point = {j, sum_of(THRUST, G_N_ELEMENTS(THRUST), p, j),
                         sum_of(TORQUE, G_N_ELEMENTS(TORQUE), p, j)};
    if (p->diameter > 0) {
        const double roughness = 30e-6, chord = 2.073 * p->area_ratio * p->diameter / p->blades;
        const double thickness = (0.0185 - 0.00125 * p->blades) * p->diameter / chord;
        const double drag =
            (2 + 4 * thickness) * (0.003605 - pow(1.89 + 1.62 * log10(chord / roughness), -2.5));
        point.kt += 0.3 * drag * p->pitch_ratio * chord * p->blades / p->diameter;
        point.kq -= 0.25 * drag * chord * p->blades / p->diameter;
    }
    point.efficiency = j * point.kt / (2 * G_PI * point.kq);
    return point;
}

typedef struct {
    const BtPropeller *propeller;
    double load;
} Loading;

/* The KT that the propeller gives at advance ratio j, less the KT that the load needs. */
static double excess_thrust(double j, void *data)
{
    const Loading *loading = data;
    return bt_open_water(loading->propeller, j).kt - loading->load * j * j;
}

/* The lowest J at which KT / J² falls to `load`. It steps up from 0, since the polynomials have
 * further roots that mean nothing. */
static double advance_ratio_at(const BtPropeller *propeller, double load)
{
    Loading loading = {propeller, load};
    int step = 1;
    while (step < 25 && excess_thrust(0.1 * step, &loading) > 0)
        step++;
    return bt_find_root(excess_thrust, &loading, 0.1 * (step - 1), 0.1 * step, 1e-12);
}

double bt_zero_thrust(const BtPropeller *propeller)
{
    return advance_ratio_at(propeller, 0);
}

BtOpenWater bt_working_point(const BtPropeller *propeller, double load)
{
    return bt_open_water(propeller, advance_ratio_at(propeller, load));
}

double bt_keller_area(const BtPropeller *propeller, double thrust, double pressure, bool twin)
{
    return (twin ? 0.1 : 0.2) +
           (1.3 + 0.3 * propeller->blades) * thrust / (pow(propeller->diameter, 2) * pressure);
}

void bt_cavitation_factors(const BtPropeller *propeller, double thrust, double pressure,
                           double *rate, double *power)
{
    const double area = propeller->area_ratio, blades = propeller->blades;
    const double excess = thrust / (2 * pow(propeller->diameter, 2) * pressure) -
                          (0.06218 + 0.1194 * area - 0.00249 * blades);
    *rate = 1 + 46.4301 * pow(area, -1.746) * pow(10 - blades, -2.223) * pow(MAX(excess, 0), 1.2);
    *power = 1 + 15.1845 * pow(area, -2.2514) * pow(10 - blades, -1.4478) *
                     pow(MAX(excess - 0.01, 0), 1.2);
}
