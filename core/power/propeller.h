/* The Wageningen B-series, by the polynomials of Oosterveld and van Oossanen, 1975. */
#pragma once

#include <stdbool.h>

/* The series was tested within these. */
#define BT_LEAST_PITCH 0.5
#define BT_MOST_PITCH 1.4
#define BT_LEAST_AREA 0.30
#define BT_MOST_AREA 1.05
#define BT_LEAST_BLADES 2
#define BT_MOST_BLADES 7

typedef struct {
    double diameter; /* m; 0 for the model, at a Reynolds number of 2e6 */
    double pitch_ratio, area_ratio, blades;
} BtPropeller;

/* A point on the open-water curves: the advance ratio, and the thrust and torque coefficients. */
typedef struct {
    double j, kt, kq, efficiency;
} BtOpenWater;

/* With a diameter, the drag of the blades is corrected to full size as Holtrop does. */
BtOpenWater bt_open_water(const BtPropeller *propeller, double j);

/* The advance ratio at which thrust ends. Beyond it the polynomials mean nothing. */
double bt_zero_thrust(const BtPropeller *propeller);

/* The point at which KT / J² equals `load`, which is thrust / (density D² VA²). */
BtOpenWater bt_working_point(const BtPropeller *propeller, double load);

/* Keller's least area ratio. `pressure` is that at the shaft, less the vapour's, in Pa. */
double bt_keller_area(const BtPropeller *propeller, double thrust, double pressure, bool twin);

/* Holtrop's factors on the rate of turn and on power for a propeller that cavitates. */
void bt_cavitation_factors(const BtPropeller *propeller, double thrust, double pressure,
                           double *rate, double *power);
