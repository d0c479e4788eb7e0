#include "core/plates/material.h"

/* Usual figures, which no standard fixes; docs/parts.md says so. The radii are in thicknesses. */
static const struct {
    double density, most_strain, radius_along, radius;
} MATERIALS[BT_N_MATERIALS] = {
    [BT_PLYWOOD] = {550, 0.001},
    [BT_TIMBER] = {520, 0.003, 100, 10},
    [BT_ALUMINIUM] = {2660, 0.01, 3, 3},
    [BT_STEEL] = {7850, 0.01, 3, 3},
};

/* The American Plywood Association's least radii for dry fir plywood: thickness, and the radius
 * when it is bent across the grain and along it. */
static const double PLYWOOD[][3] = {{0, 0, 0},
                                    {0.0064, 0.61, 1.52},
                                    {0.0079, 0.61, 1.83},
                                    {0.0095, 0.91, 2.44},
                                    {0.0127, 1.83, 3.66},
                                    {0.0159, 2.44, 4.88},
                                    {0.0191, 3.66, 6.10}};

double bt_plating_density(const BtPlating *plating)
{
    return plating->density > 0 ? plating->density : MATERIALS[plating->material].density;
}

double bt_plating_most_strain(const BtPlating *plating)
{
    return plating->most_strain > 0 ? plating->most_strain
                                    : MATERIALS[plating->material].most_strain;
}

double bt_plating_least_radius(const BtPlating *plating, bool along)
{
    if (plating->least_radius > 0)
        return plating->least_radius;
    if (plating->material != BT_PLYWOOD)
        return plating->thickness * (along ? MATERIALS[plating->material].radius_along
                                           : MATERIALS[plating->material].radius);
    size_t k = 1;
    while (k + 1 < G_N_ELEMENTS(PLYWOOD) && PLYWOOD[k][0] < plating->thickness)
        k++;
    const double *thin = PLYWOOD[k - 1], *thick = PLYWOOD[k];
    return thin[1 + along] + (thick[1 + along] - thin[1 + along]) * (plating->thickness - thin[0]) /
                                 (thick[0] - thin[0]);
}
