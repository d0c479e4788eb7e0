#include "core/loft/net.h"

/* The furthest that a sample slides in one step, in u or v. */
static const double MOST_SLIDE = 0.05;

/* Keeps a step short where the surface hardly moves with u or v, and where a sample is far
 * from a tight bend. There a full step overshoots, and the fit would magnify any change in the
 * offsets. */
static const double DAMPING = 0.02, MISS_DAMPING = 10;

static void station_clear(void *station)
{
    g_array_unref(((BtNetStation *)station)->samples);
}

static void knuckle_clear(void *knuckle)
{
    g_free(((BtKnuckle *)knuckle)->sharp);
}

static void parallel_line_clear(void *line)
{
    g_free(((BtParallelLine *)line)->parallel);
}

BtNet *bt_net_new(void)
{
    BtNet *net = g_new0(BtNet, 1);
    net->stations = g_array_new(false, false, sizeof(BtNetStation));
    net->loose = g_array_new(false, false, sizeof(BtFitSample));
    net->knuckles = g_array_new(false, false, sizeof(BtKnuckle));
    for (BtSide side = BT_AFT; side <= BT_FORE; side++)
        net->sharp_levels[side] = g_array_new(false, false, sizeof(double));
    g_array_set_clear_func(net->stations, station_clear);
    g_array_set_clear_func(net->knuckles, knuckle_clear);
    net->parallel_lines = g_array_new(false, false, sizeof(BtParallelLine));
    g_array_set_clear_func(net->parallel_lines, parallel_line_clear);
    return net;
}

void bt_net_free(BtNet *net)
{
    if (!net)
        return;
    g_array_unref(net->stations);
    g_array_unref(net->loose);
    g_array_unref(net->knuckles);
    g_array_unref(net->sharp_levels[BT_AFT]);
    g_array_unref(net->sharp_levels[BT_FORE]);
    g_array_unref(net->parallel_lines);
    g_free(net);
}

BtFitSample bt_net_sample(const BtNet *net, BtFitSampleKind kind, BtXYZ at)
{
    const BtXYZ target = bt_to_fit_space(&net->space, at);
    return (BtFitSample){
        kind,         at, target, {target.x, 0}, .off_flat = bt_off_flat_of_side(&net->space, at.y),
        .y_weight = 1};
}

size_t bt_net_bay(const BtNet *net, double x)
{
    size_t bay = 0;
    for (size_t left = net->stations->len - 1; left > 1; left -= left / 2)
        bay += bt_net_station(net, bay + left / 2)->x <= x ? left / 2 : 0;
    return bay;
}

static double nearest_offset(const GArray *samples, const BtFitSample *own, double least)
{
    for (size_t k = 0; k < samples->len; k++) {
        const BtFitSample *other = bt_fit_sample_at(samples, k);
        const double du = other->uv[BT_U] - own->uv[BT_U], dv = other->uv[BT_V] - own->uv[BT_V];
        if (other->kind == BT_FIT_OFFSET && du * du + dv * dv < least * least &&
            bt_xyz_distance(other->at, own->at) > 0)
            least = sqrt(du * du + dv * dv);
    }
    return least;
}

double bt_distance_to_offsets(const BtNet *net, const BtFitSample *sample, double most)
{
    /* Offsets may have slid this far from their station's u. */
    static const double SLID = 0.2;
    const size_t bay = bt_net_bay(net, sample->at.x);
    double least = nearest_offset(net->loose, sample, most);
    for (size_t side = 0; side < 2; side++)
        for (size_t i = bay + side; i < net->stations->len && fabs(bt_net_station(net, i)->u -
                                                                   sample->uv[BT_U]) < least + SLID;
             i = side ? i + 1 : i - 1)
            least = nearest_offset(bt_net_station(net, i)->samples, sample, least);
    return least;
}

BtXYZ bt_fit_sample_normal(const BtFitSample *sample, const BtXYZ rates[2])
{
    BtXYZ normal = bt_xyz_cross(rates[BT_V], rates[BT_U]);
    /* A level deck edge and a flat end can move only in their own planes. */
    normal.z *= !sample->pinned[BT_V];
    normal.x *= !sample->pinned[BT_U];
    return bt_xyz_scaled(normal, (sample->kind == BT_FIT_INSIDE ? -1 : 1) /
                                     (bt_xyz_length(normal) + 1e-12));
}

double bt_fit_sample_clearance(BtXYZ miss, BtXYZ normal)
{
    const double height = bt_xyz_dot(miss, normal);
    return height + bt_xyz_length(bt_xyz_along(miss, -height, normal));
}

/* The u nearest to the given one that is within the net, and on the sample's side of every step. */
static double within_steps(const BtNet *net, const BtFitSample *sample, double u)
{
    const BtNetStation *first = bt_net_station(net, 0), *last = first + net->stations->len - 1;
    const BtNetStation *aft = first + bt_net_bay(net, sample->at.x), *fore = aft + 1;
    if (aft->step && aft->x == sample->at.x)
        fore = aft;
    while (aft > first && u < aft->u && !aft[-1].step)
        aft--;
    while (fore < last && u > fore->u && !fore->step)
        fore++;
    return fmin(fmax(u, aft->u), fore->u);
}

void bt_fit_sample_slide(const BtNet *net, BtFitSample *sample, BtXYZ miss, const BtXYZ rates[2],
                         const double range[2])
{
    const BtXYZ a = bt_xyz_scaled(rates[BT_U], !sample->pinned[BT_U]),
                b = bt_xyz_scaled(rates[BT_V], !sample->pinned[BT_V]);
    const double damping = DAMPING + MISS_DAMPING * bt_xyz_length(miss);
    const double aa = bt_xyz_dot(a, a) + damping, ab = bt_xyz_dot(a, b),
                 bb = bt_xyz_dot(b, b) + damping;
    const double ma = bt_xyz_dot(miss, a), mb = bt_xyz_dot(miss, b), area = aa * bb - ab * ab;
    const double du = (ma * bb - mb * ab) / area, dv = (mb * aa - ma * ab) / area;
    sample->uv[BT_U] = within_steps(net, sample,
                                    sample->uv[BT_U] + (1 - sample->parallel) *
                                                           CLAMP(du, -MOST_SLIDE, MOST_SLIDE));
    if (!sample->pinned[BT_V])
        sample->uv[BT_V] =
            fmin(fmax(sample->uv[BT_V] + CLAMP(dv, -MOST_SLIDE, MOST_SLIDE), range[0]), range[1]);
}

bool bt_net_is_empty_end(const BtNet *net, size_t index)
{
    const GArray *samples = bt_net_station(net, index)->samples;
    bool empty = samples->len > 0 && (index == 0 || index + 1 == net->stations->len);
    for (size_t k = 0; k < samples->len; k++)
        empty = empty && bt_fit_sample_at(samples, k)->kind == BT_FIT_VOID;
    return empty;
}
