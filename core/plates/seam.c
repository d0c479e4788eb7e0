#include "core/plates/seam.h"

#include "core/math/spline.h"

struct BtSeamCurve {
    BtSpline *spline;
    double u[2];
};

void bt_even_seams(const GArray *panels, unsigned strakes, GArray *seams)
{
    const BtPanel *all = (const BtPanel *)panels->data;
    g_autofree unsigned *counts = g_new0(unsigned, panels->len);
    unsigned given = 0;
    for (size_t k = 0; k < panels->len; k++)
        given += counts[k] = all[k].girth > 0;
    for (; given > 0 && given < strakes; given++) {
        size_t widest = 0;
        for (size_t k = 1; k < panels->len; k++)
            if (all[k].girth / MAX(counts[k], 1) > all[widest].girth / MAX(counts[widest], 1))
                widest = k;
        counts[widest]++;
    }
    for (size_t k = 0; k < panels->len; k++)
        for (unsigned i = 1; i < counts[k]; i++) {
            BtSeam seam = {(unsigned)all[k].patch.body};
            for (size_t j = 0; j < BT_SEAM_POINTS; j++)
                seam.shares[j] =
                    all[k].shares[0] + (all[k].shares[1] - all[k].shares[0]) * i / counts[k];
            g_array_append_val(seams, seam);
        }
}

static BtSpline *natural_spline(const double *x, const double *y, size_t n)
{
    return bt_spline_new(x, y, n, (BtEnds){{BT_END_NATURAL}, {BT_END_NATURAL}}, NULL);
}

static BtSpline *spline_of_shares(const BtSeam *seam)
{
    double along[BT_SEAM_POINTS];
    for (size_t k = 0; k < BT_SEAM_POINTS; k++)
        along[k] = (double)k / (BT_SEAM_POINTS - 1);
    return natural_spline(along, seam->shares, BT_SEAM_POINTS);
}

double bt_seam_share(const BtSeam *seam, double along)
{
    g_autoptr(BtSpline) shares = spline_of_shares(seam);
    return bt_spline_value(shares, along);
}

BtSeamCurve *bt_seam_curve_new(const BtPanel *panel, const BtSeam *seam)
{
    g_autoptr(BtSpline) shares = spline_of_shares(seam);
    double u[BT_GIRTH_STATIONS], v[BT_GIRTH_STATIONS];
    size_t n = 0;
    for (size_t i = 0; i < BT_GIRTH_STATIONS; i++) {
        BtLocation location;
        if (bt_panel_locate(panel, i, bt_spline_value(shares, (double)i / (BT_GIRTH_STATIONS - 1)),
                            &location) &&
            (n == 0 || location.uv[BT_U] > u[n - 1])) {
            u[n] = location.uv[BT_U];
            v[n++] = location.uv[BT_V];
        }
    }
    BtSpline *spline = n > 2 ? natural_spline(u, v, n) : NULL;
    return spline ? g_memdup2(&(BtSeamCurve){spline, {u[0], u[n - 1]}}, sizeof(BtSeamCurve)) : NULL;
}

void bt_seam_curve_free(BtSeamCurve *curve)
{
    if (curve)
        bt_spline_free(curve->spline);
    g_free(curve);
}

double bt_seam_curve_v(const BtSeamCurve *curve, double u)
{
    const double held = CLAMP(u, curve->u[0], curve->u[1]);
    return bt_spline_value(curve->spline, held) +
           (u == held ? 0 : (u - held) * bt_spline_derivative(curve->spline, held, 1));
}
