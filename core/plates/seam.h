/* Seams as curves on the surface. */
#pragma once

#include "core/hull/plating.h"
#include "core/plates/panel.h"

/* Appends to an array of BtSeam those that divide a body into `strakes`. Each panel gets at least
 * one strake, and the rest go where they would be widest. */
void bt_even_seams(const GArray *panels, unsigned strakes, GArray *seams);

/* The share of the girth at a share of the length. */
double bt_seam_share(const BtSeam *seam, double along);

/* The v of a seam as a function of u. It runs straight on beyond the hull. */
typedef struct BtSeamCurve BtSeamCurve;

/* NULL if the seam is not on the panel for any length. */
BtSeamCurve *bt_seam_curve_new(const BtPanel *panel, const BtSeam *seam);
void bt_seam_curve_free(BtSeamCurve *curve);
double bt_seam_curve_v(const BtSeamCurve *curve, double u);
