#include "core/tracing/calibration.h"

#include "core/base/error.h"

/* Points that spread less than this share as far across their line as along it are on one line. */
static const double LEAST_WIDTH = 0.02;

/* In pixels: the least root mean square distance of the points from their centre. */
static const double LEAST_SPREAD = 5;

/* In degrees. */
static const double MOST_SKEW = 20;

/* The centre of the points, and the mean products of their coordinates about it. */
typedef struct {
    BtKnownPoint centre;
    double xx, xy, yy;
    BtViewPoint x_place, y_place;
} Moments;

static Moments moments_of(const BtKnownPoint *points, size_t n)
{
    Moments m = {0};
    const double share = 1 / (double)n;
    for (size_t k = 0; k < n; k++) {
        m.centre.pixel.x += share * points[k].pixel.x;
        m.centre.pixel.y += share * points[k].pixel.y;
        m.centre.place.across += share * points[k].place.across;
        m.centre.place.up += share * points[k].place.up;
    }
    for (size_t k = 0; k < n; k++) {
        const double x = points[k].pixel.x - m.centre.pixel.x,
                     y = points[k].pixel.y - m.centre.pixel.y,
                     across = points[k].place.across - m.centre.place.across,
                     up = points[k].place.up - m.centre.place.up;
        m.xx += share * x * x;
        m.xy += share * x * y;
        m.yy += share * y * y;
        m.x_place.across += share * x * across;
        m.x_place.up += share * x * up;
        m.y_place.across += share * y * across;
        m.y_place.up += share * y * up;
    }
    return m;
}

static BtCalibration fit_affine(const Moments *m)
{
    const double det = m->xx * m->yy - m->xy * m->xy;
    return (BtCalibration){.per_x = {(m->yy * m->x_place.across - m->xy * m->y_place.across) / det,
                                     (m->yy * m->x_place.up - m->xy * m->y_place.up) / det},
                           .per_y = {(m->xx * m->y_place.across - m->xy * m->x_place.across) / det,
                                     (m->xx * m->y_place.up - m->xy * m->x_place.up) / det}};
}

/* With `hand` -1 the view is mirrored, as a profile is that has its bow on the left. */
static BtCalibration fit_turn_and_scale(const Moments *m, double hand)
{
    const double a = (hand * m->x_place.across - m->y_place.up) / (m->xx + m->yy),
                 b = (m->x_place.up + hand * m->y_place.across) / (m->xx + m->yy);
    return (BtCalibration){.per_x = {hand * a, b}, .per_y = {hand * b, -a}};
}

static double determinant(const BtCalibration *c)
{
    return c->per_x.across * c->per_y.up - c->per_y.across * c->per_x.up;
}

/* Points along one line fit a mirror image just as well. The view is taken to be mirrored only if
 * it is then within 15 degrees of upright, and otherwise would be further than that. */
static BtCalibration fit_along_line(const Moments *m)
{
    const BtCalibration plain = fit_turn_and_scale(m, 1), mirrored = fit_turn_and_scale(m, -1);
    const double upright = cos(G_PI / 12) * bt_calibration_scale(&plain);
    return -plain.per_y.up < upright && -mirrored.per_y.up > upright ? mirrored : plain;
}

bool bt_calibrate(const BtKnownPoint *points, size_t n, BtCalibration *calibration, GError **error)
{
    if (n < 2)
        return bt_fail(error, BT_ERROR_INVALID, "a picture needs at least two known points");
    const Moments m = moments_of(points, n);
    const double spread = m.xx + m.yy;
    if (!(sqrt(spread) >= LEAST_SPREAD))
        return bt_fail(error, BT_ERROR_INVALID,
                       "the known points are too close together in the picture");
    const bool on_one_line = m.xx * m.yy - m.xy * m.xy < pow(LEAST_WIDTH * spread, 2);
    BtCalibration c = on_one_line ? fit_along_line(&m) : fit_affine(&m);
    const BtViewPoint centre = bt_calibration_place(&c, m.centre.pixel);
    c.origin = (BtViewPoint){m.centre.place.across - centre.across, m.centre.place.up - centre.up};
    if (!(bt_calibration_scale(&c) > 1e-9 && fabs(bt_calibration_distortion(&c).skew) < MOST_SKEW))
        return bt_fail(error, BT_ERROR_INVALID,
                       "the known points disagree; check their numbers, and that those left of a "
                       "body plan's centreline are negative");
    *calibration = c;
    return true;
}

BtViewPoint bt_calibration_place(const BtCalibration *calibration, BtPixel pixel)
{
    const BtCalibration *c = calibration;
    return (BtViewPoint){c->origin.across + pixel.x * c->per_x.across + pixel.y * c->per_y.across,
                         c->origin.up + pixel.x * c->per_x.up + pixel.y * c->per_y.up};
}

BtPixel bt_calibration_pixel(const BtCalibration *calibration, BtViewPoint place)
{
    const BtCalibration *c = calibration;
    const double across = place.across - c->origin.across, up = place.up - c->origin.up;
    return (BtPixel){(across * c->per_y.up - up * c->per_y.across) / determinant(c),
                     (up * c->per_x.across - across * c->per_x.up) / determinant(c)};
}

double bt_calibration_scale(const BtCalibration *calibration)
{
    return sqrt(fabs(determinant(calibration)));
}

double bt_calibration_miss(const BtCalibration *calibration, BtKnownPoint point)
{
    const BtViewPoint fitted = bt_calibration_place(calibration, point.pixel);
    return hypot(fitted.across - point.place.across, fitted.up - point.place.up);
}

BtText bt_calibration_miss_label(const BtCalibration *calibration, BtKnownPoint point,
                                 BtNotation notation)
{
    const double unit =
        bt_unit_metres(bt_notation_unit(notation) == BT_UNIT_FT ? BT_UNIT_IN : BT_UNIT_MM);
    const double step =
                     unit * pow(10, round(log10(bt_calibration_scale(calibration) / unit) - 0.3)),
                 miss = bt_calibration_miss(calibration, point);
    if (miss >= step)
        return bt_gap_label(step * round(miss / step), notation);
    BtText label;
    g_snprintf(label.text, sizeof label.text, "< %s", bt_gap_label(step, notation).text);
    return label;
}

BtDistortion bt_calibration_distortion(const BtCalibration *calibration)
{
    const BtCalibration axes = {.per_x = calibration->per_x, .per_y = calibration->per_y};
    const BtPixel across = bt_calibration_pixel(&axes, (BtViewPoint){1, 0}),
                  up = bt_calibration_pixel(&axes, (BtViewPoint){0, 1});
    const double metre_across = hypot(across.x, across.y), metre_up = hypot(up.x, up.y),
                 cosine = (across.x * up.x + across.y * up.y) / (metre_across * metre_up);
    return (BtDistortion){atan(-across.y / across.x) * 180 / G_PI, metre_across / metre_up - 1,
                          asin(CLAMP(cosine, -1, 1)) * 180 / G_PI};
}
