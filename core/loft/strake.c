/* Reading a strake. */
#include "core/loft/strake.h"

#include <math.h>

void bt_strake_free(BtStrake *strake)
{
    if (!strake)
        return;
    for (size_t i = 0; i < strake->n_bays; i++) {
        BtBay *bay = &strake->bays[i];
        for (size_t j = 0; bay->residues && j < strake->n_rows; j++)
            g_clear_pointer(&bay->residues[j], g_array_unref);
        g_free(bay->residues);
        g_clear_pointer(&bay->panels, g_array_unref);
    }
    g_free(strake->bays);
    g_free(strake->rows);
    g_free(strake->bottoms);
    g_free(strake);
}

BtAlong bt_along(const double *stations, size_t n, double x)
{
    size_t bay = 0;
    for (size_t left = n - 1; left > 1; left -= left / 2)
        bay += stations[bay + left / 2] <= x ? left / 2 : 0;
    const double h = stations[bay + 1] - stations[bay], t = (x - stations[bay]) / h, r = 1 - t;
    const double forward = t * t * (3 - 2 * t), rate = 6 * t * r / h;
    return (BtAlong){x,
                     bay,
                     {{1 - forward, h * t * r * r, forward, -h * t * t * r},
                      {-rate, r * (1 - 3 * t), rate, t * (3 * t - 2)}}};
}

static double residue(const BtStrake *strake, const BtAlong *along, size_t row, int order)
{
    const GArray *pieces = row < strake->n_rows ? strake->bays[along->bay].residues[row] : NULL;
    if (!pieces)
        return 0;
    return order ? bt_pieces_slope(pieces, along->x, true) : bt_pieces_value(pieces, along->x);
}

/* Zero unless the rows on both sides agree, so that a flat stays flat. */
static double slope_between(double before, double after)
{
    return before * after > 0 ? 2 * before * after / (before + after) : 0;
}

/* The residues of the rows below and above a span, spread over it. */
static bool spread(const BtStrake *strake, const BtAlong *along, size_t row, int order, BtPoly *p)
{
    GArray *const *residues = strake->bays[along->bay].residues;
    if (!residues || (!residues[row] && !residues[row + 1]))
        return false;
    const double *s = strake->rows, h = s[row + 1] - s[row];
    const size_t lowest = strake->in_root; /* the edge of a round bottom is a case apart */
    const double own = residue(strake, along, row, order), below = row < lowest ? 0 : own;
    const double above = residue(strake, along, row + 1, order), rise = above - below;
    double slopes[2] = {strake->n_rows == 2 ? rise : 0, strake->n_rows == 2 ? rise : 0};
    if (row > lowest)
        slopes[0] = slope_between(
            (below - residue(strake, along, row - 1, order)) * h / (s[row] - s[row - 1]), rise);
    if (row >= lowest && row + 2 < strake->n_rows)
        slopes[1] = slope_between(rise, (residue(strake, along, row + 2, order) - above) * h /
                                            (s[row + 2] - s[row + 1]));
    *p = bt_poly_quintic(below, slopes[0], above, slopes[1]);
    /* It moves only the floor, which is all but level: by (1 - t)^6. */
    static const BtPoly FLOOR = {{1, -6, 15, -20, 15, -6, 1}};
    bt_poly_add(p, own - below, &FLOOR);
    return true;
}

BtPoly bt_strake_panel(const BtStrake *strake, const BtAlong *along, const BtPanel *panel,
                       int order)
{
    BtPoly y = {{0}};
    BtPiece extra = {strake->rows[panel->row], strake->rows[panel->row + 1]};
    if (spread(strake, along, panel->row, order, &extra.poly))
        y = bt_piece_part(&extra, panel->from, panel->to);
    const double *weights = along->weights[order];
    /* As a difference, so that two equal sections blend to exactly themselves. */
    for (int k = 0; k <= BT_POLY_DEGREE; k++) {
        const double aft = panel->blend[0].c[k];
        y.c[k] += (order ? 0 : aft) + weights[2] * (panel->blend[2].c[k] - aft) +
                  weights[1] * panel->blend[1].c[k] + weights[3] * panel->blend[3].c[k];
    }
    return y;
}

double bt_strake_value(const BtStrake *strake, const BtAlong *along, double s)
{
    const GArray *panels = strake->bays[along->bay].panels;
    const BtPanel *panel = &g_array_index(panels, BtPanel, 0);
    for (size_t n = panels->len; n > 1; n -= n / 2)
        panel += panel[n / 2].from <= s ? n / 2 : 0;
    const BtPoly y = bt_strake_panel(strake, along, panel, 0);
    return bt_poly_value(&y, (s - panel->from) / (panel->to - panel->from));
}
