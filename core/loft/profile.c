#include "core/loft/profile.h"

#include "core/loft/recognise.h"

#include "core/math/poly.h"
#include "core/math/smoothstep.h"

/* As a share of the hull's length: a point of the profile this near a flat end is on it. */
static const double ON_END = 2e-4;

/* Each point of the profile adds a cell to its bay, up to this many. */
enum { MOST_CELLS = 3 };

/* An ending is guessed wholly where its sharpness is below the first, and not at all above the
 * second. */
static const double BLUNT = 0.05, SHARP = 0.2;

/* A waterline cannot run on past the first empty station beyond its offsets. */
static double given_ending(const BtShellOffsets *offsets, const BtLine *line, BtSide side)
{
    double x = line->endings[side].x;
    for (size_t i = 0; i < offsets->stations->len; i++) {
        const BtShellStation *station = bt_shell_end(offsets, side, i);
        if (bt_shell_half_breadth(station, line->level) > 0)
            return x;
        x = side == BT_AFT ? MAX(x, station->station->x) : MIN(x, station->station->x);
    }
    return line->endings[side].x;
}

GArray *bt_profile_points(const BtShellOffsets *offsets)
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
                g_array_append_vals(points, &(BtXZ){given_ending(offsets, line, side), line->level},
                                    1);
        }
    return points;
}

static bool is_flat_end(const BtShellOffsets *offsets, BtSide side)
{
    const BtParticulars *ship = bt_hull_particulars(offsets->hull);
    if (offsets->body > 0)
        return true;
    if (side == BT_AFT)
        return bt_is_chosen(ship, BT_FEATURE_TRANSOM, BT_RECOGNISED_FLAT_AFT_END);
    if (ship->features[BT_FEATURE_SQUARE_BOW] != BT_CHOICE_AUTO)
        return ship->features[BT_FEATURE_SQUARE_BOW] == BT_CHOICE_YES;
    const BtShellStation *end = bt_shell_end(offsets, side, 0);
    if (ship->features[BT_FEATURE_BOW_BULB] == BT_CHOICE_NO && !isnan(end->closes_by[1]))
        return true;
    return ship->features[BT_FEATURE_BOW_BULB] != BT_CHOICE_YES &&
           ship->recognised & BT_RECOGNISED_FLAT_FORE_END;
}

BtAddedStation bt_choose_end(const BtShellOffsets *offsets, const GArray *profile, BtSide side,
                             double length)
{
    const BtShellStation *end = bt_shell_end(offsets, side, 0);
    const double sign = side == BT_AFT ? -1 : 1, x = end->station->x;
    double reach = 0;
    for (size_t k = 0; k < profile->len; k++)
        reach = MAX(reach, sign * (g_array_index(profile, BtXZ, k).x - x));
    size_t furthest = 0, beyond = 0;
    for (size_t k = 0; k < profile->len; k++) {
        const double distance = sign * (g_array_index(profile, BtXZ, k).x - x);
        furthest += distance > reach - ON_END * length;
        beyond += distance > ON_END * length;
    }
    const bool flat = end->widest > 0 && is_flat_end(offsets, side);
    /* One point too near for the hull to close on it moves the whole face. */
    if (beyond > 0 && flat && (furthest > 1 || (beyond == 1 && reach < 0.5 * end->widest)))
        return (BtAddedStation){x + sign * reach, true};
    /* The further off it is, the more the waterlines can wander on the way. */
    const double spacing = fabs(x - bt_shell_end(offsets, side, 1)->station->x);
    if (beyond > 0)
        return (BtAddedStation){x + sign * MAX(1.5 * reach, flat ? 0 : spacing)};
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
        const BtFitSample *a = bt_fit_sample_at(station->samples, k), *b = a + 1;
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

BtFitSample bt_loose_offset(const BtNet *net, BtXYZ at)
{
    const BtNetStation *aft = bt_net_station(net, bt_net_bay(net, at.x)), *fore = aft + 1;
    const double share = fmin(fmax((at.x - aft->x) / (fore->x - aft->x), 0), 1);
    BtFitSample sample = bt_net_sample(net, BT_FIT_OFFSET, at);
    const double v[2] = {v_at_height(aft, sample.target), v_at_height(fore, sample.target)};
    sample.uv[BT_U] = CLAMP(sample.uv[BT_U], aft->u, fore->u);
    sample.first_v = sample.uv[BT_V] =
        isnan(v[0] + v[1]) ? fmax(v[0], v[1]) : v[0] + share * (v[1] - v[0]);
    sample.pinned[BT_U] = net->x_is_u;
    return sample;
}

/* Whether the offsets of a station put this point of the centreplane inside the hull. */
static bool is_inside(const BtNetStation *station, double z)
{
    for (size_t k = 0; k + 1 < station->samples->len; k++) {
        const BtFitSample *a = bt_fit_sample_at(station->samples, k), *b = a + 1;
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
        if (end->samples->len == 0)
            return !foot;
        /* The crown of a transom stands above its deck edge. */
        const BtXYZ top = bt_fit_sample_at(end->samples, end->samples->len - 1)->at;
        return is_inside(end, at.z) || (top.y > 0 && at.z >= top.z);
    }
    return false;
}

static void add_points(BtNet *net, const GArray *profile)
{
    for (size_t k = 0; k < profile->len; k++) {
        const BtXZ at = g_array_index(profile, BtXZ, k);
        BtNetStation *aft = bt_net_station(net, bt_net_bay(net, at.x)), *fore = aft + 1;
        const double share = fmin(fmax((at.x - aft->x) / (fore->x - aft->x), 0), 1);
        const bool inside[2] = {is_inside(aft, at.z), is_inside(fore, at.z)};
        /* A point that the offsets on both sides contradict is left out, as is one on a floor
         * or on the face of a step. */
        if (is_on_face(net, profile, at) ||
            (aft->step && fore->x - aft->x < ON_END * net->space.length) ||
            ((inside[0] || share == 1) && (inside[1] || share == 0)))
            continue;
        BtFitSample sample = bt_loose_offset(net, (BtXYZ){at.x, 0, at.z});

        sample.pinned[BT_V] =
            at.z >= net->deck || (at.z <= net->space.bottom && sample.uv[BT_V] == 0);
        g_array_append_val(net->loose, sample);
        aft->cells = MIN(aft->cells + 1, MOST_CELLS);
    }
}

/* The parabola c[0] + c[1] x + c[2] x^2 through three values, of which the first is at x = 0. */
static BtPoly parabola(const double x[3], const double f[3])
{
    const double near = (f[1] - f[0]) / x[1], bend = ((f[2] - f[1]) / (x[2] - x[1]) - near) / x[2];
    return (BtPoly){{f[0], near - bend * x[1], bend}};
}

/* Where a waterline closes round, the square of its half-breadth is near to a parabola, as on an
 * ellipse. From its last four offsets, with the last at x = 0 and the others at negative x, this
 * returns from 0 to 1 how surely it does so before x = 1, and writes where. */
static double round_ending(const double x[4], const double y[4], double *ending)
{
    const BtPoly plain = parabola(x, y),
                 square = parabola(x, (double[]){y[0] * y[0], y[1] * y[1], y[2] * y[2]});
    const double fall = -square.c[1];
    /* 0 for a parabolic nose, less for a blunter one, and 0.25 for a wedge. */
    const double sharpness = square.c[2] * square.c[0] / (fall * fall);
    if (!(fall > 0 && sharpness < SHARP && y[1] > 0))
        return 0;
    *ending = 2 * square.c[0] / (fall * (1 + sqrt(1 - 4 * sharpness)));
    /* On a sharp end it is the half-breadth itself that follows a parabola to the fourth offset. */
    const double misses[2] = {fabs(bt_poly_value(&plain, x[3]) - y[3]),
                              fabs(sqrt(MAX(bt_poly_value(&square, x[3]), 0)) - y[3])};
    return bt_smoothstep((misses[0] / (misses[0] + misses[1] + 1e-3 * y[0]) - 0.35) / 0.3) *
           (1 - bt_smoothstep((sharpness - BLUNT) / (SHARP - BLUNT))) *
           (1 - bt_smoothstep((*ending - 0.8) / 0.2)) * bt_smoothstep(2 * pow(y[2] / y[1], 2)) *
           bt_smoothstep(fall / square.c[0] / 0.3);
}

/* Guesses where the round waterlines close beyond the last station with offsets. */
static void guess_endings(BtNet *net, const BtShellOffsets *offsets, BtSide side)
{
    const size_t empty = bt_shell_end(offsets, side, 0)->n == 0;
    if (offsets->stations->len < 4 + empty)
        return;
    const BtShellStation *last = bt_shell_end(offsets, side, empty);
    const BtNetStation *end = bt_net_station(net, side == BT_AFT ? 0 : net->stations->len - 1);
    const double from = last->station->x, room = end->x - from;
    const BtNetStation *own = bt_net_station(net, bt_net_bay(net, from));
    for (size_t k = 0; room != 0 && k < last->n; k++) {
        const BtYZ at = last->points[k].at;
        double x[4] = {0}, y[4] = {at.y}, share = 0;
        for (size_t i = 1; i < 4; i++) {
            const BtShellStation *station = bt_shell_end(offsets, side, empty + i);
            x[i] = (station->station->x - from) / room;
            y[i] = bt_shell_half_breadth(station, at.z);
        }
        const double falls_short = empty ? 1 - bt_shell_reach(offsets, side, at.z) : 1;
        const double firmness =
            at.y > 0 && at.z > offsets->lowest ? falls_short * round_ending(x, y, &share) : 0;
        if (!(firmness > 0))
            continue;
        BtFitSample sample =
            bt_net_sample(net, BT_FIT_GUESS, (BtXYZ){from + share * room, 0, at.z});
        sample.uv[BT_V] = v_at_height(own + (own->x != from),
                                      bt_to_fit_space(&net->space, (BtXYZ){from, at.y, at.z}));
        sample.firmness = firmness * BT_FIRM_GUESS;
        sample.pinned[BT_V] = at.z == net->deck;
        g_array_append_val(net->loose, sample);
    }
}

/* The first offset of a station if that is on a line along the centreline; otherwise NULL. */
static const BtFitSample *keel_of(const BtNet *net, size_t index)
{
    const GArray *samples = index < net->stations->len ? bt_net_station(net, index)->samples : NULL;
    for (size_t k = 0; samples && k < samples->len; k++) {
        const BtFitSample *sample = bt_fit_sample_at(samples, k);
        if (sample->kind == BT_FIT_OFFSET)
            return sample->at.y == 0 && sample->line ? sample : NULL;
    }
    return NULL;
}

/* How far the circle through a, b and c stands off the middle of the chord from a to b. */
static double sagitta(BtXYZ a, BtXYZ b, BtXYZ c)
{
    const double twice_area = (b.x - a.x) * (c.z - a.z) - (b.z - a.z) * (c.x - a.x);
    return twice_area * bt_xyz_distance(a, b) / (4 * bt_xyz_distance(a, c) * bt_xyz_distance(b, c));
}

/* A rising keel line crosses the knots at a slant, and would waver between its offsets. Guesses in
 * each bay keep it fair, as far as the circles through the points on either side agree on them. */
static void guess_keel(BtNet *net, size_t bay)
{
    const BtFitSample *aft = keel_of(net, bay), *fore = keel_of(net, bay + 1);
    const BtFitSample *beyond[2] = {keel_of(net, bay - 1), keel_of(net, bay + 2)};
    const BtNetStation *station = bt_net_station(net, bay);
    if (!aft || !fore || (!beyond[0] && !beyond[1]) || station->step ||
        !isnan(station[0].corner[0]) || !isnan(station[1].corner[0]))
        return;
    double sagittas[2];
    for (size_t side = 0; side < 2; side++)
        sagittas[side] = sagitta(aft->at, fore->at, beyond[beyond[side] ? side : !side]->at);
    const BtXYZ chord = bt_xyz_minus(fore->at, aft->at);
    const double length = bt_xyz_length(chord), off = (sagittas[0] + sagittas[1]) / (2 * length);
    const double doubt = fabs(sagittas[0] - sagittas[1]) / length + 0.5 * fabs(off);
    const double firmness =
        (1 - bt_smoothstep(doubt / 0.06)) * bt_smoothstep(fabs(chord.z) / length / 0.3);
    for (int third = 1; firmness > 0 && third < 3; third++) {
        const BtXYZ on_chord = bt_xyz_along(aft->at, third / 3.0, chord);
        BtFitSample sample = bt_net_sample(
            net, BT_FIT_GUESS, bt_xyz_along(on_chord, off * 8 / 9, (BtXYZ){chord.z, 0, -chord.x}));
        sample.firmness = firmness * BT_FIRM_GUESS;
        sample.uv[BT_V] = aft->uv[BT_V] + (fore->uv[BT_V] - aft->uv[BT_V]) * third / 3;
        g_array_append_val(net->loose, sample);
    }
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

void bt_add_profile(BtNet *net, const BtShellOffsets *offsets, const GArray *profile)
{
    add_points(net, profile);
    if (profile->len == 0 && offsets->body == 0 && !net->by_height) {
        for (BtSide side = BT_AFT; side <= BT_FORE; side++)
            guess_endings(net, offsets, side);
        for (size_t i = 0; !net->x_is_u && i + 1 < net->stations->len; i++)
            guess_keel(net, i);
    }
    list_sharp_endings(net, offsets->hull);
}
