#include "core/loft/joints.h"

#include "core/loft/layout.h"

/* At a corner the slope along the ship changes by at least this, and beside it by at most this
 * share of that. */
static const double LEAST_CORNER = 0.1, BESIDE_CORNER = 0.01;

/* In u: stations this close are taken to be at one place. */
static const double TWINS = 1e-3 * BT_FITTED_LENGTH;

/* A step is at most this long in u, at least this steep, and this many times as steep as the bays
 * beside it. */
static const double LONGEST = 0.03 * BT_FITTED_LENGTH, LEAST_SLOPE = 1, CONTRAST = 5;

/* How a line along the ship through point k of a station runs over one bay; NAN if it does not. */
static BtYZ bay_slope(const BtShellOffsets *offsets, size_t station, size_t k, size_t bay)
{
    if (bay >= offsets->stations->len - 1)
        return (BtYZ){NAN, NAN};
    const BtShellStation *own = bt_shell_station(offsets, station),
                         *aft = bt_shell_station(offsets, bay), *fore = aft + 1;
    if (aft->n != own->n || fore->n != own->n)
        return (BtYZ){NAN, NAN};
    const BtYZ a = aft->points[k].at, b = fore->points[k].at;
    const double length = fore->station->x - aft->station->x;
    return (BtYZ){(b.y - a.y) / length, (b.z - a.z) / length};
}

static double change(BtYZ a, BtYZ b)
{
    return hypot(a.y - b.y, a.z - b.z);
}

/* Whether the lines along the ship turn at an inner station, and are straight on both sides of it,
 * as at the foot of a barge's rake. One bay is enough if it is parallel, or runs to a wide end. */
static bool has_corner(const BtShellOffsets *offsets, size_t index)
{
    const BtShellStation *station = bt_shell_station(offsets, index);
    double turn = 0, beside[2] = {0, 0}, slant[2] = {0, 0};
    for (size_t k = 0; k < station->n; k++) {
        const BtYZ slopes[2] = {bay_slope(offsets, index, k, index - 1),
                                bay_slope(offsets, index, k, index)};
        if (isnan(slopes[0].y + slopes[1].y) || station->points[k].marks & BT_MARK_SMOOTH)
            return false;
        turn = MAX(turn, change(slopes[0], slopes[1]));
        for (size_t side = 0; side < 2; side++) {
            const double next =
                change(slopes[side], bay_slope(offsets, index, k, side ? index + 1 : index - 2));
            beside[side] = fmax(beside[side], isnan(next) ? INFINITY : next);
            slant[side] = MAX(slant[side], hypot(slopes[side].y, slopes[side].z));
        }
    }
    size_t straight = 0, ends = 0;
    for (BtSide side = BT_AFT; side <= BT_FORE; side++)
        if (MIN(beside[side], slant[side]) < BESIDE_CORNER * turn)
            straight++;
        else
            ends += bt_shell_end(offsets, side, 1) == station && station->n <= 4 &&
                    bt_shell_end(offsets, side, 0)->widest > 0.7 * offsets->widest;
    return turn > LEAST_CORNER && straight > 0 && straight + ends == 2;
}

/* How steeply the deck, the greatest half-breadth or the keel changes over a bay. */
static double bay_steepness(const BtNet *net, size_t bay, bool keel)
{
    double values[2][3] = {0};
    for (size_t side = 0; side < 2; side++) {
        const GArray *samples =
            bay < net->stations->len - 1 ? bt_net_station(net, bay + side)->samples : NULL;
        if (!samples || samples->len == 0)
            return 0;
        values[side][0] = bt_fit_sample_at(samples, samples->len - 1)->at.z;
        values[side][2] = values[side][0];
        for (size_t k = 0; k < samples->len; k++) {
            const BtFitSample *sample = bt_fit_sample_at(samples, k);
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

static void find_steps(BtNet *net)
{
    for (size_t i = 0; i + 1 < net->stations->len; i++) {
        BtNetStation *aft = bt_net_station(net, i);
        const GArray *end = bt_net_station(net, 0)->samples;
        /* The top of a raked transom is as wide as the station next to it, and much shallower. */
        const bool transom = i == 0 && end->len > 0 &&
                             bt_fit_sample_at(end, end->len - 1)->at.y > 0.5 * net->space.breadth;
        const bool keel = transom || aft[1].u - aft->u < TWINS;
        const double beside = MAX(bay_steepness(net, i - 1, keel), bay_steepness(net, i + 1, keel));
        aft->step = aft[1].u - aft->u < LONGEST &&
                    bay_steepness(net, i, keel) > MAX(LEAST_SLOPE, CONTRAST * beside);
    }
    /* A third station that is just as close belongs to the same step. */
    for (size_t k = 0, n = net->stations->len - 1; k < 2 * n; k++) {
        const size_t i = k < n ? k : 2 * n - 1 - k;
        BtNetStation *aft = bt_net_station(net, i);
        aft->step |= aft[1].u - aft->u < TWINS && (aft[1].step || (i > 0 && aft[-1].step));
    }
}

static void set_found(BtHull *hull, size_t index, BtJoint joint)
{
    BtStation station = *bt_hull_station(hull, index);
    station.found_joint = joint;
    bt_hull_update_station(hull, &station, NULL);
}

/* Raises the joint of each of the hull's stations, by index, to that which one body shows. */
static void find_joints(const BtShellOffsets *offsets, BtJoint *joints)
{
    g_autoptr(BtNet) net = bt_lay_out(offsets);
    find_steps(net);
    for (size_t i = 0; i + 1 < offsets->stations->len; i++) {
        const BtShellStation *own = bt_shell_station(offsets, i);
        if (bt_net_station(net, bt_net_bay(net, own->station->x))->step)
            joints[own->index] = BT_JOINT_STEP;
        else if (i > 0 && has_corner(offsets, i))
            joints[own->index] = MAX(joints[own->index], BT_JOINT_CORNER);
    }
}

void bt_store_joints(BtHull *hull)
{
    g_autofree BtJoint *joints = g_new0(BtJoint, bt_hull_n_stations(hull) + 1);
    for (unsigned body = 0; body < bt_hull_n_bodies(hull); body++) {
        g_autoptr(BtShellOffsets) offsets = bt_shell_offsets_new(hull, body);
        if (offsets->widest > 0 && !offsets->appendage && bt_can_lay_out(offsets))
            find_joints(offsets, joints);
    }
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++)
        if (bt_hull_station(hull, i)->found_joint != joints[i])
            set_found(hull, i, joints[i]);
}
