#include "core/loft/layout.h"

#include "core/loft/knots.h"
#include "core/loft/knuckles.h"
#include "core/loft/parallel.h"
#include "core/loft/recognise.h"
#include "core/loft/stations.h"
#include "core/loft/tune.h"
#include "core/math/smoothstep.h"

/* As a share of the hull's length: a point of the profile this near a flat end is on it. */
static const double ON_END = 2e-4;

/* A part of a station is thin if its half-breadths are less than this share of their spacing. */
static const double THIN = 0.25;

/* In u: stations this close are taken to be at one place. */
static const double TWINS = 1e-3 * BT_FITTED_LENGTH;

/* The least slope of a step. */
static const double LEAST_STEP = 1;

/* The fewest cells along a hull. */
enum { LEAST_CELLS = 16 };

/* In the fit's coordinates: an empty cell further than this from any offset needs no watching. */
static const double NEAR_HULL = 0.4;

static bool is_chosen(const BtParticulars *ship, BtFeature feature, BtRecognised found)
{
    const BtChoice choice = ship->features[feature];
    return choice == BT_CHOICE_AUTO ? ship->recognised & found : choice == BT_CHOICE_YES;
}

static BtFitSpace choose_space(const BtShellOffsets *offsets)
{
    const BtParticulars *ship = bt_hull_particulars(offsets->hull);
    const double first = bt_shell_end(offsets, BT_AFT, 0)->station->x;
    BtFitSpace space = {first, bt_shell_end(offsets, BT_FORE, 0)->station->x - first,
                        offsets->widest, offsets->lowest};
    if (offsets->body > 0) {
        /* One of a pair is measured by its own size, and not by how far out it stands. */
        space.breadth = offsets->highest - offsets->lowest;
        return space;
    }
    space.flat_of_bottom = ship->recognised & BT_RECOGNISED_FLAT_OF_BOTTOM;
    for (size_t i = 0; i < offsets->stations->len; i++) {
        const BtShellStation *station = bt_shell_station(offsets, i);
        space.bottom = fmin(space.bottom, station->closes_by[0]);
        space.flat_of_bottom |= station->station->bottom == BT_BOTTOM_ROUND &&
                                bt_shell_floor_points(offsets, station) > 0;
    }
    space.flat_of_bottom &= space.bottom == offsets->lowest;
    space.flat_of_side = is_chosen(ship, BT_FEATURE_FLAT_OF_SIDE, BT_RECOGNISED_FLAT_OF_SIDE);
    if (space.flat_of_side)
        space.breadth = bt_flat_of_side_level(offsets);
    return space;
}

/* The hull's points of the profile and its given endings, as a new array of BtXZ. */
static GArray *profile_points(const BtShellOffsets *offsets)
{
    const BtHull *hull = offsets->hull;
    GArray *points = g_array_new(false, false, sizeof(BtXZ));
    size_t n;
    const BtProfilePoint *profile = bt_hull_profile(hull, &n);
    for (size_t k = 0; offsets->body == 0 && k < n; k++)
        g_array_append_val(points, profile[k].at);
    for (size_t j = 0; offsets->body == 0 && j < bt_hull_n_waterlines(hull); j++)
        for (BtSide side = BT_AFT; side <= BT_FORE; side++) {
            const BtLine *line = bt_hull_line(hull, j);
            if (line->endings[side].given)
                g_array_append_vals(points, &(BtXZ){line->endings[side].x, line->level}, 1);
        }
    return points;
}

static bool is_flat_end(const BtShellOffsets *offsets, BtSide side)
{
    const BtParticulars *ship = bt_hull_particulars(offsets->hull);
    if (offsets->body > 0)
        return true;
    if (side == BT_AFT)
        return is_chosen(ship, BT_FEATURE_TRANSOM, BT_RECOGNISED_FLAT_AFT_END);
    const BtShellStation *end = bt_shell_end(offsets, side, 0);
    if (ship->features[BT_FEATURE_BOW_BULB] == BT_CHOICE_NO && !isnan(end->closes_by[1]))
        return true;
    return ship->features[BT_FEATURE_BOW_BULB] != BT_CHOICE_YES &&
           ship->recognised & BT_RECOGNISED_FLAT_FORE_END;
}

/* A station beyond the table, where the hull runs past its last: an empty one for it to close
 * before, or the transom where the profile puts that. */
static BtAddedStation choose_end(const BtShellOffsets *offsets, const GArray *profile, BtSide side,
                                 double length)
{
    const BtShellStation *end = bt_shell_end(offsets, side, 0);
    const double sign = side == BT_AFT ? -1 : 1, x = end->station->x;
    double reach = 0;
    for (size_t k = 0; k < profile->len; k++)
        reach = MAX(reach, sign * (g_array_index(profile, BtXZ, k).x - x));
    size_t furthest = 0;
    for (size_t k = 0; k < profile->len; k++)
        furthest += sign * (g_array_index(profile, BtXZ, k).x - x) > reach - ON_END * length;
    const bool flat = end->widest > 0 && is_flat_end(offsets, side);
    if (reach > ON_END * length && flat && furthest > 1)
        return (BtAddedStation){x + sign * reach, true};
    /* The further off it is, the more the waterlines can wander on the way. */
    const double spacing = fabs(x - bt_shell_end(offsets, side, 1)->station->x);
    if (reach > ON_END * length)
        return (BtAddedStation){x + sign * MAX(1.5 * reach, spacing)};
    if (end->widest > 0 && !flat)
        return (BtAddedStation){x + sign * CLAMP(3 * end->widest, 1.2 * spacing, 2 * spacing)};
    return (BtAddedStation){NAN};
}

/* The v at which a station passes nearest to the centreline at height z; NAN if it has no samples.
 */
static double v_at_height(const BtNetStation *station, BtXYZ target)
{
    double v = NAN, least = INFINITY;
    for (size_t k = 0; k + 1 < station->samples->len; k++) {
        const BtSample *a = bt_sample_at(station->samples, k), *b = a + 1;
        const double t = fmin(fmax((target.z - a->target.z) / (b->target.z - a->target.z), 0), 1);
        const BtXYZ p = bt_xyz_along(a->target, t, bt_xyz_minus(b->target, a->target));
        const double distance = hypot(0.2 * (p.y - target.y), p.z - target.z);
        if (distance < least) {
            least = distance;
            v = a->uv[BT_V] + t * (b->uv[BT_V] - a->uv[BT_V]);
        }
    }
    return v;
}

/* Whether the offsets of a station put this point of the centreplane inside the hull. */
static bool is_inside(const BtNetStation *station, double z)
{
    for (size_t k = 0; k + 1 < station->samples->len; k++) {
        const BtSample *a = bt_sample_at(station->samples, k), *b = a + 1;
        if (a->at.y > 0 && b->at.y > 0 && a->at.z <= z && b->at.z >= z)
            return true;
    }
    return false;
}

/* Whether a point lies on the face of a flat end, and above its foot. */
static bool is_on_face(const BtNet *net, const GArray *profile, BtXZ at)
{
    const double near = ON_END * net->space.length;
    for (size_t i = 0; i < net->stations->len; i += net->stations->len - 1) {
        const BtNetStation *end = bt_net_station(net, i);
        if (fabs(at.x - end->x) > near)
            continue;
        bool foot = end->samples->len == 0;
        for (size_t k = 0; k < profile->len; k++) {
            const BtXZ other = g_array_index(profile, BtXZ, k);
            foot &= !(fabs(other.x - end->x) <= near && other.z < at.z);
        }
        return end->samples->len == 0 ? !foot : is_inside(end, at.z);
    }
    return false;
}

static void add_profile(BtNet *net, const GArray *profile)
{
    for (size_t k = 0; k < profile->len; k++) {
        const BtXZ at = g_array_index(profile, BtXZ, k);
        BtNetStation *aft = bt_net_station(net, bt_net_bay(net, at.x)), *fore = aft + 1;
        const double share = fmin(fmax((at.x - aft->x) / (fore->x - aft->x), 0), 1);
        const bool inside[2] = {is_inside(aft, at.z), is_inside(fore, at.z)};
        /* A point that the offsets on both sides contradict is left out, as is one on a floor. */
        if (is_on_face(net, profile, at) ||
            ((inside[0] || share == 1) && (inside[1] || share == 0)))
            continue;
        BtSample sample = bt_net_sample(net, BT_SAMPLE_OFFSET, (BtXYZ){at.x, 0, at.z});
        const double v[2] = {v_at_height(aft, sample.target), v_at_height(fore, sample.target)};
        sample.uv[BT_V] = isnan(v[0] + v[1]) ? fmax(v[0], v[1]) : v[0] + share * (v[1] - v[0]);
        sample.uv[BT_U] = CLAMP(sample.uv[BT_U], aft->u, fore->u);
        sample.pinned[BT_U] = net->x_is_u;
        sample.pinned[BT_V] =
            at.z >= net->deck || (at.z <= net->space.bottom && sample.uv[BT_V] == 0);
        g_array_append_val(net->loose, sample);
        aft->cells = MIN(aft->cells + 1, (size_t)T(pc, 3));
    }
}

/* Where a waterline closes round, the square of its half-breadth is near to a parabola, as on an
 * ellipse. Adds a guess at the ending from that, for the waterline through a point of stations[0],
 * with the others further inwards. The hull closes before x = `limit`. */
static void guess_ending(BtNet *net, const BtShellStation *stations[3], BtYZ at, double limit)
{
    double x[3], squares[3];
    for (size_t k = 0; k < 3; k++) {
        x[k] =
            (stations[k]->station->x - stations[0]->station->x) / (limit - stations[0]->station->x);
        squares[k] = pow(k == 0 ? at.y : bt_shell_half_breadth(stations[k], at.z), 2);
    }
    const double near = (squares[1] - squares[0]) / x[1],
                 far = (squares[2] - squares[1]) / (x[2] - x[1]);
    const double bend = (far - near) / x[2], fall = bend * x[1] - near;
    /* 0 for a parabolic nose, less for a blunter one, and 0.25 for a wedge. */
    const double sharpness = bend * squares[0] / (fall * fall);
    if (!(fall > 0 && sharpness < 0.2))
        return;
    const double share = 2 * squares[0] / (fall * (1 + sqrt(1 - 4 * sharpness)));
    const double trust = (1 - bt_smoothstep((sharpness - T(g0, 0)) / T(g1, 0.15))) *
                         (1 - bt_smoothstep((share - 0.8) / 0.2)) *
                         bt_smoothstep(squares[2] / squares[1] / 0.5) *
                         bt_smoothstep(fall / squares[0] / 0.3);
    if (!(trust > 0))
        return;
    const double from = stations[0]->station->x;
    BtSample sample =
        bt_net_sample(net, BT_SAMPLE_GUESS, (BtXYZ){from + share * (limit - from), 0, at.z});
    const BtNetStation *own = bt_net_station(net, bt_net_bay(net, from));
    sample.uv[BT_V] = v_at_height(own + (own->x != from),
                                  bt_to_fit_space(&net->space, (BtXYZ){from, at.y, at.z}));
    sample.contact = trust * T(ge, 1);
    sample.pinned[BT_V] = at.z == net->deck;
    g_array_append_val(net->loose, sample);
}

static void guess_endings(BtNet *net, const BtShellOffsets *offsets, BtSide side)
{
    const BtNetStation *end = bt_net_station(net, side == BT_AFT ? 0 : net->stations->len - 1);
    const BtShellStation *last = bt_shell_end(offsets, side, 0);
    if (end->x == last->station->x || offsets->stations->len < 3)
        return;
    const BtShellStation *stations[3] = {last, bt_shell_end(offsets, side, 1),
                                         bt_shell_end(offsets, side, 2)};
    bt_net_station(net, side == BT_AFT ? 0 : net->stations->len - 2)->cells = (size_t)T(ec, 1);
    for (size_t k = 0; k < last->n; k++)
        if (last->points[k].at.y > 0 && last->points[k].at.z > offsets->lowest)
            guess_ending(net, stations, last->points[k].at, end->x);
}

/* A waterline with an end condition meets the centreline at the angle which that gives it. */
static void list_sharp_endings(BtNet *net, const BtHull *hull)
{
    for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++) {
        const BtLine *line = bt_hull_line(hull, j);
        if (line->ends[BT_AXIS_Y].start.kind != BT_END_AUTO)
            g_array_append_val(net->sharp_levels[BT_AFT], line->level);
        if (line->ends[BT_AXIS_Y].end.kind != BT_END_AUTO)
            g_array_append_val(net->sharp_levels[BT_FORE], line->level);
    }
}

/* Across a thin keel or skeg, even a slight overshoot between two offsets would make a hole. */
static void guard_thin_parts(BtNet *net, const BtNetStation *station)
{
    for (size_t k = 0; k + 1 < station->samples->len; k++) {
        const BtSample *a = bt_sample_at(station->samples, k), *b = a + 1;
        const double y = MIN(a->at.y, b->at.y), rise = b->at.z - a->at.z;
        if (y == 0 || MAX(a->at.y, b->at.y) > THIN * rise)
            continue;
        for (double third = 1; third < 3; third++) {
            BtSample sample = bt_net_sample(net, BT_SAMPLE_INSIDE,
                                            (BtXYZ){a->at.x, 0.8 * y, a->at.z + rise * third / 3});
            sample.uv[BT_V] = a->uv[BT_V] + (b->uv[BT_V] - a->uv[BT_V]) * third / 3;
            sample.pinned[BT_U] = a->pinned[BT_U];
            sample.margin = INFINITY;
            g_array_append_val(net->loose, sample);
        }
    }
}

/* A spline that is held on one side of a station needs more cells to turn in on the other. */
static void count_cells(BtNet *net)
{
    const size_t n = net->stations->len - 1;
    const double length = bt_net_station(net, n)->u - bt_net_station(net, 0)->u;
    for (size_t i = 0; i < n; i++) {
        BtNetStation *aft = bt_net_station(net, i);
        bool turns = aft->parallel < 1 && ((i > 0 && aft[-1].parallel > 0) || aft[1].parallel > 0);
        for (size_t k = 0; k < net->parallel_lines->len; k++) {
            const double *parallel =
                g_array_index(net->parallel_lines, BtParallelLine, k).parallel + i;
            turns |=
                parallel[0] < 1 && ((i > 0 && parallel[-1] > 0) || (i + 1 < n && parallel[1] > 0));
        }
        for (size_t j = 0; j < net->knuckles->len; j++)
            turns |= bt_net_knuckle(net, j)->sharp[i] != bt_net_knuckle(net, j)->sharp[i + 1];
        const size_t even = (size_t)ceil(LEAST_CELLS * (aft[1].u - aft->u) / length - 0.01);
        aft->cells = MAX(MAX(aft->cells, even), turns ? (size_t)T(tc, 3) : (size_t)T(half, 1));
    }
}

/* Measures how deep each void is, and makes empty cells of those near the hull. */
static void measure_voids(BtNet *net, size_t index)
{
    const BtNetStation *station = bt_net_station(net, index);
    for (size_t k = 0; k < station->samples->len; k++) {
        BtSample *sample = bt_sample_at(station->samples, k);
        if (sample->kind != BT_SAMPLE_VOID)
            continue;
        const double depth = bt_distance_to_offsets(net, sample, 1) * (1 - sample->contact);
        sample->depth = depth;
        sample->margin = T(vm, 0.1) * depth;
        if (sample->in_table && depth < NEAR_HULL && sample->contact < 1) {
            BtSample cell = *sample;
            cell.kind = BT_SAMPLE_EMPTY_CELL;
            cell.pinned[BT_V] = cell.at.z == net->deck;
            cell.pinned[BT_U] = index == 0 || index + 1 == net->stations->len;
            cell.margin = INFINITY;
            g_array_append_val(net->loose, cell);
        }
    }
}

/* How steeply the deck, the greatest half-breadth or the keel changes over a bay. */
static double bay_slope(const BtNet *net, size_t bay, bool keel)
{
    double values[2][3] = {0};
    for (size_t side = 0; side < 2; side++) {
        const GArray *samples =
            bay < net->stations->len - 1 ? bt_net_station(net, bay + side)->samples : NULL;
        if (!samples || samples->len == 0)
            return 0;
        values[side][0] = bt_sample_at(samples, samples->len - 1)->at.z;
        values[side][2] = values[side][0];
        for (size_t k = 0; k < samples->len; k++) {
            const BtSample *sample = bt_sample_at(samples, k);
            values[side][1] = MAX(values[side][1], sample->at.y);
            values[side][2] =
                sample->at.y > 0 ? MIN(values[side][2], sample->at.z) : values[side][2];
        }
    }
    double most = 0;
    for (size_t k = 0; k < 2U + keel; k++)
        most = MAX(most, fabs(values[1][k] - values[0][k]));
    return most / (bt_net_station(net, bay + 1)->x - bt_net_station(net, bay)->x);
}

/* A break in the deck, or the square end of a skeg, is given by two stations close together. */
static void find_steps(BtNet *net)
{
    for (size_t i = 0; i + 1 < net->stations->len; i++) {
        BtNetStation *aft = bt_net_station(net, i);
        const GArray *end = bt_net_station(net, 0)->samples;
        /* The top of a raked transom is as wide as the station next to it, and much shallower. */
        const bool transom = i == 0 && end->len > 0 &&
                             bt_sample_at(end, end->len - 1)->at.y > 0.5 * net->space.breadth;
        const bool keel = transom || aft[1].u - aft->u < TWINS;
        const double beside = MAX(bay_slope(net, i - 1, keel), bay_slope(net, i + 1, keel));
        aft->step = aft[1].u - aft->u < 0.03 * BT_FITTED_LENGTH &&
                    bay_slope(net, i, keel) > MAX(LEAST_STEP, 5 * beside);
    }
    /* A third station that is just as close belongs to the same step. */
    for (size_t k = 0, n = net->stations->len - 1; k < 2 * n; k++) {
        const size_t i = k < n ? k : 2 * n - 1 - k;
        BtNetStation *aft = bt_net_station(net, i);
        aft->step |= aft[1].u - aft->u < TWINS && (aft[1].step || (i > 0 && aft[-1].step));
    }
}

/* Scales v to the girth, and pins the samples that lie on a transverse edge. */
static void finish_stations(BtNet *net)
{
    for (size_t j = 0; j < net->knuckles->len; j++)
        bt_net_knuckle(net, j)->v *= net->girth;
    for (size_t i = 0; i < net->stations->len; i++) {
        BtNetStation *station = bt_net_station(net, i);
        BtSample *samples = (BtSample *)station->samples->data;
        const size_t n = station->samples->len;
        const bool end = i == 0 || i + 1 == net->stations->len;
        for (size_t k = 0; k < n; k++)
            samples[k].first_v = samples[k].uv[BT_V] *= net->girth;
        for (size_t k = 0; !end && k < n; k++)
            if (samples[k].corner) {
                station->corner[0] = fmin(station->corner[0], samples[k - (k > 0)].first_v);
                station->corner[1] = samples[k + (k + 1 < n)].first_v;
            }
        if (!end && (station->step || station[-1].step)) {
            station->corner[0] = 0;
            station->corner[1] = net->girth;
        }
        for (size_t k = 0; k < n; k++) {
            samples[k].pinned[BT_U] = end || !isnan(station->corner[0]);
            samples[k].pinned[BT_V] |= net->by_height;
            samples[k].exact = net->by_height && samples[k].kind == BT_SAMPLE_OFFSET;
        }
    }
}

/* Whether it was a full table at import, and every station still rises from its foot to its top. */
static bool is_still_full(const BtShellOffsets *offsets)
{
    bool full = bt_hull_particulars(offsets->hull)->recognised & BT_RECOGNISED_FULL_TABLE && bt_hull_n_waterlines(offsets->hull) > 1;
    const double second = full ? bt_hull_line(offsets->hull, 1)->level : NAN;
    for (size_t i = 0; full && i < offsets->stations->len; i++) {
        const BtShellStation *station = bt_shell_station(offsets, i);
        const BtShellPoint *points = station->points;
        full = station->n == 0 || (points->at.z <= MAX(second, offsets->lowest) && points[station->n - 1].at.z == offsets->highest);
        for (size_t k = 1; k < station->n; k++)
            full &= points[k].at.z > points[k - 1].at.z && !points[k].chine;
    }
    return full;
}

/* Marks the offsets that bound a straight strake as exact. Returns whether it slopes anywhere. */
static bool keep_straight(const BtNet *net, size_t strake)
{
    const double from = bt_net_strake_edge(net, strake), to = bt_net_strake_edge(net, strake + 1);
    bool slopes = false;
    for (size_t i = 0; i < net->stations->len; i++) {
        const GArray *samples = bt_net_station(net, i)->samples;
        const BtSample *last = NULL;
        for (size_t k = 0; k < samples->len; k++) {
            BtSample *sample = bt_sample_at(samples, k);
            if (sample->kind != BT_SAMPLE_OFFSET || sample->first_v < from || sample->first_v > to)
                continue;
            sample->exact = sample->y_trust == 1;
            sample->pinned[BT_V] |= k == 0;
            slopes |= last && last->at.y != sample->at.y && last->at.z != sample->at.z;
            last = sample;
        }
    }
    return slopes;
}

/* Sets the stations and knuckles. `slopes` is set if a straight strake is neither level nor
 * upright. */
static BtNet *lay_lines(const BtShellOffsets *offsets, BtFitSpace space, const GArray *profile,
                        bool *slopes)
{
    BtNet *net = bt_net_new();
    net->paired = offsets->body > 0;
    net->space = space;
    net->by_height = !net->paired && !space.flat_of_bottom && is_still_full(offsets);

    bt_lay_stations(net, offsets,
                    (BtAddedStation[]){choose_end(offsets, profile, BT_AFT, net->space.length),
                                       choose_end(offsets, profile, BT_FORE, net->space.length)});
    bt_join_knuckles(net);
    find_steps(net);
    finish_stations(net);
    net->x_is_u = net->by_height;
    for (size_t strake = 0; strake <= net->knuckles->len; strake++)
        if (bt_strake_is_straight(net, strake)) {
            net->x_is_u = true;
            *slopes |= keep_straight(net, strake);
        }
    for (size_t i = 0; net->x_is_u && i < net->stations->len; i++)
        for (size_t k = 0; k < bt_net_station(net, i)->samples->len; k++)
            bt_sample_at(bt_net_station(net, i)->samples, k)->pinned[BT_U] = true;
    return net;
}

BtNet *bt_lay_out(const BtShellOffsets *offsets)
{
    g_autoptr(GArray) profile = profile_points(offsets);
    BtFitSpace space = choose_space(offsets);
    bool slopes = false;
    BtNet *net = lay_lines(offsets, space, profile, &slopes);
    if (slopes && (space.flat_of_side || space.flat_of_bottom)) {
        /* The coordinates that blend a flat into the hull would bend such a strake. */
        space.flat_of_side = space.flat_of_bottom = false;
        bt_net_free(net);
        net = lay_lines(offsets, space, profile, &slopes);
    }
    add_profile(net, profile);
    for (BtSide side = BT_AFT;
         side <= BT_FORE && profile->len == 0 && !net->paired && !net->by_height; side++)
        guess_endings(net, offsets, side);
    bt_find_parallels(net,
                      bt_hull_particulars(offsets->hull)->features[BT_FEATURE_PARALLEL_MIDBODY]);
    count_cells(net);
    for (size_t i = 0; i < net->stations->len; i++) {
        measure_voids(net, i);
        guard_thin_parts(net, bt_net_station(net, i));
    }
    list_sharp_endings(net, offsets->hull);
    return net;
}
