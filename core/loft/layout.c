#include "core/loft/layout.h"

#include "core/loft/clearance.h"
#include "core/loft/knots.h"
#include "core/loft/knuckles.h"
#include "core/loft/parallel.h"
#include "core/loft/profile.h"
#include "core/loft/recognise.h"
#include "core/loft/square-ends.h"

#include "core/math/smoothstep.h"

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
    space.flat_of_side = bt_is_chosen(ship, BT_FEATURE_FLAT_OF_SIDE, BT_RECOGNISED_FLAT_OF_SIDE);
    if (space.flat_of_side)
        space.breadth = bt_flat_of_side_level(offsets);
    return space;
}

/* Scales v to the girth, and pins the samples that lie on a transverse edge. */
static void finish_stations(BtNet *net)
{
    for (size_t j = 0; j < net->knuckles->len; j++)
        bt_net_knuckle(net, j)->v *= net->girth;
    for (size_t i = 0; i < net->stations->len; i++) {
        BtNetStation *station = bt_net_station(net, i);
        BtFitSample *samples = (BtFitSample *)station->samples->data;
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
            if (k == 0 && station->bottom != BT_BOTTOM_AUTO && samples->kind == BT_FIT_OFFSET)
                samples->pinned[BT_U] = samples->pinned[BT_V] = true;
            samples[k].pinned[BT_V] |= net->by_height || net->appendage;
            samples[k].exact = net->by_height && samples[k].kind == BT_FIT_OFFSET;
        }
    }
}

/* Where a strake narrows to almost nothing, as between a rabbet and the sheer at the stem, two
 * offsets have many knots between them. Guesses along their chord keep it from looping there. */
static void guide_narrow_spans(const BtNetStation *station)
{
    for (guint k = station->samples->len; k-- > 1;) {
        const BtFitSample a = *bt_fit_sample_at(station->samples, k - 1),
                          b = *bt_fit_sample_at(station->samples, k);
        const double width = b.first_v - a.first_v,
                     stretch = width / (bt_xyz_distance(a.target, b.target) + 0.02);
        if (a.kind != BT_FIT_OFFSET || b.kind != BT_FIT_OFFSET || !a.pinned[BT_V] ||
            !b.pinned[BT_V] || stretch <= 2)
            continue;
        for (int part = 5; part > 0; part--) {
            const double t = part / 6.0, v = a.first_v + t * width;
            const BtFitSample sample = {BT_FIT_GUESS,
                                        bt_xyz_along(a.at, t, bt_xyz_minus(b.at, a.at)),
                                        bt_xyz_along(a.target, t, bt_xyz_minus(b.target, a.target)),
                                        {station->u, v},
                                        v,
                                        {true, true},
                                        .off_flat = 1,
                                        .y_weight = 1,
                                        .firmness = BT_FIRM_GUESS * bt_smoothstep(stretch / 2 - 1)};
            g_array_insert_val(station->samples, k, sample);
        }
    }
}

/* Whether it was a full table at import, and every station still rises from its foot to its top. */
static bool is_still_full(const BtShellOffsets *offsets)
{
    bool full = bt_hull_particulars(offsets->hull)->recognised & BT_RECOGNISED_FULL_TABLE &&
                bt_hull_n_waterlines(offsets->hull) > 1;
    const double second = full ? bt_hull_line(offsets->hull, 1)->level : NAN;
    for (size_t i = 0; full && i < offsets->stations->len; i++) {
        const BtShellStation *station = bt_shell_station(offsets, i);
        const BtShellPoint *points = station->points;
        full = station->station->bottom != BT_BOTTOM_ROUND;
        full &= station->n == 0 || (points->at.z <= MAX(second, offsets->lowest) &&
                                    points[station->n - 1].at.z == offsets->highest);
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
        const BtFitSample *last = NULL;
        for (size_t k = 0; k < samples->len; k++) {
            BtFitSample *sample = bt_fit_sample_at(samples, k);
            if (sample->kind != BT_FIT_OFFSET || sample->first_v < from || sample->first_v > to)
                continue;
            sample->exact = sample->y_weight == 1;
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
    net->appendage = offsets->appendage;
    net->paired = offsets->body > 0 && !net->appendage;
    net->space = space;
    net->by_height = offsets->body == 0 && !space.flat_of_bottom && is_still_full(offsets);

    bt_lay_stations(
        net, offsets,
        (BtAddedStation[]){bt_choose_end(offsets, profile, BT_AFT, net->space.length),
                           bt_choose_end(offsets, profile, BT_FORE, net->space.length)});
    if (offsets->body == 0 && !net->by_height)
        bt_align_square_ends(net);
    bt_join_knuckles(net);

    finish_stations(net);
    net->x_is_u = net->by_height || net->appendage;
    for (size_t strake = 0; strake <= net->knuckles->len; strake++)
        if (bt_strake_is_straight(net, strake)) {
            net->x_is_u = true;
            *slopes |= keep_straight(net, strake);
        }
    for (size_t i = 0; net->x_is_u && i < net->stations->len; i++)
        for (size_t k = 0; k < bt_net_station(net, i)->samples->len; k++)
            bt_fit_sample_at(bt_net_station(net, i)->samples, k)->pinned[BT_U] = true;
    return net;
}

/* A point of the sheer is on the upper edge, and a knuckle is on the nearest line of them. */
static void add_lone_point(BtNet *net, const BtShellStation *station)
{
    const BtShellPoint *point = station->points;
    BtFitSample sample =
        bt_loose_offset(net, (BtXYZ){station->station->x, point->at.y, point->at.z});
    double v = INFINITY;
    for (size_t j = 0; bt_shell_is_knuckle(point) && j < net->knuckles->len; j++)
        if (fabs(bt_net_knuckle(net, j)->v - sample.first_v) < fabs(v - sample.first_v))
            v = bt_net_knuckle(net, j)->v;
    if (point->line && point->line->kind == BT_LINE_SHEER) {
        v = net->girth;
        net->deck = net->deck == point->at.z ? net->deck : NAN;
    }
    sample.pinned[BT_V] = isfinite(v);
    if (isfinite(v))
        sample.first_v = sample.uv[BT_V] = v;
    g_array_append_val(net->loose, sample);
    bt_net_station(net, bt_net_bay(net, sample.at.x))->cells++;
}

bool bt_can_lay_out(const BtShellOffsets *offsets)
{
    bool deep = false;
    for (size_t i = 0; i < offsets->stations->len; i++) {
        const BtShellStation *station = bt_shell_station(offsets, i);
        deep |= station->n > 1 || (station->n == 1 && !isnan(station->closes_by[0]));
    }
    return offsets->stations->len > 1 && deep && offsets->highest > offsets->lowest;
}

BtNet *bt_lay_out(const BtShellOffsets *offsets)
{
    g_autoptr(GArray) profile = bt_profile_points(offsets);
    BtFitSpace space = choose_space(offsets);
    bool slopes = false;
    BtNet *net = lay_lines(offsets, space, profile, &slopes);
    if (slopes && (space.flat_of_side || space.flat_of_bottom)) {
        /* The coordinates that blend a flat into the hull would bend such a strake. */
        space.flat_of_side = space.flat_of_bottom = false;
        bt_net_free(net);
        net = lay_lines(offsets, space, profile, &slopes);
    }
    for (size_t k = 0; k < offsets->lone->len; k++)
        add_lone_point(net, &g_array_index(offsets->lone, BtShellStation, k));
    bt_add_profile(net, offsets, profile);
    bt_find_parallels(net,
                      bt_hull_particulars(offsets->hull)->features[BT_FEATURE_PARALLEL_MIDBODY]);
    bt_count_cells(net);
    for (size_t i = 0; i < net->stations->len; i++)
        guide_narrow_spans(bt_net_station(net, i));
    bt_add_limits(net);
    return net;
}
