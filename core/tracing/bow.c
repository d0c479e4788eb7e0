#include "core/tracing/bow.h"

#include "core/lines/shape.h"
#include "core/loft/loft.h"
#include "core/math/interpolate.h"
#include "core/math/solve.h"
#include "core/tracing/traced-line.h"

#include <math.h>

/* In metres: how finely the head of a stem is placed. */
static const double STEP = 0.001;

/* The sheer at the last three stations. */
typedef struct {
    double x[3], y[3], z[3];
} SheerEnd;

static double sheer_breadth(double x, void *data)
{
    const SheerEnd *sheer = data;
    return bt_three_point(sheer->x, sheer->y, 3, x);
}

/* False unless each of those stations has a point on the sheer. */
static bool find_sheer_end(const BtHull *hull, SheerEnd *sheer)
{
    const size_t n = bt_hull_n_stations(hull);
    size_t line = 0;
    while (line < bt_hull_n_lines(hull) && bt_hull_line(hull, line)->kind != BT_LINE_SHEER)
        line++;
    if (n < 3 || line == bt_hull_n_lines(hull))
        return false;
    for (size_t k = 0; k < 3; k++) {
        const BtPoint *point = bt_hull_cell(hull, n - 3 + k, line);
        if (!point)
            return false;
        sheer->x[k] = bt_hull_station(hull, n - 3 + k)->x;
        sheer->y[k] = point->at.y;
        sheer->z[k] = point->at.z;
    }
    return true;
}

/* Where the sheer's parabola reaches the centreline; NAN unless that is within two spacings. */
static double stem_head(SheerEnd *sheer)
{
    const double near = sheer->x[2] + 2 * STEP, far = 3 * sheer->x[2] - 2 * sheer->x[1];
    if (!(sheer_breadth(near, sheer) > 0 && sheer_breadth(far, sheer) < 0))
        return NAN;
    return STEP * round(bt_find_root(sheer_breadth, sheer, near, far, STEP / 10) / STEP);
}

bool bt_hull_run_on_to_stem(BtHull *hull, GError **error)
{
    SheerEnd sheer;
    const double x = find_sheer_end(hull, &sheer) ? stem_head(&sheer) : NAN;
    if (!isnan(x)) {
        const BtTracedPoint head = {{0, bt_three_point(sheer.x, sheer.z, 3, x)}};
        return bt_hull_trace_station(hull, &(BtTracedLine){&head, 1, x, 5 * STEP}, error);
    }
    BtParticulars ship = *bt_hull_particulars(hull);
    ship.features[BT_FEATURE_SQUARE_BOW] = BT_CHOICE_NO;
    return bt_hull_set_particulars(hull, &ship, error);
}

/* The hull's square bow, with `to` at its fore end whether it has one or not. That is NAN if there
 * is no surface. */
static BtFinding face_of(const BtHull *hull)
{
    g_autoptr(BtSurface) surface = bt_loft(hull, NULL);
    if (!surface)
        return (BtFinding){.to = NAN};
    BtFinding face = bt_shape(hull, surface).features[BT_FEATURE_SQUARE_BOW];
    face.to = bt_surface_bounds(surface).x_max;
    return face;
}

bool bt_hull_find_flat_bow(const BtHull *hull, BtFlatBow *bow)
{
    const BtFinding face = face_of(hull);
    if (!face.present ||
        bt_hull_particulars(hull)->features[BT_FEATURE_SQUARE_BOW] == BT_CHOICE_YES)
        return false;
    g_autoptr(BtHull) longer = bt_hull_copy(hull);
    const BtFinding end = bt_hull_run_on_to_stem(longer, NULL) ? face_of(longer) : face;
    *bow = (BtFlatBow){face.to, 2 * face.y, end.present ? NAN : end.to};
    return true;
}
