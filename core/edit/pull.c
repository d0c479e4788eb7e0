#include "core/edit/pull.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/edit/edit.h"
#include "core/edit/outline.h"
#include "core/edit/section-path.h"
#include "core/edit/stretch.h"
#include "core/lines/shape.h"
#include "core/loft/loft.h"

/* A line that is held between its points reaches this many times as far as they are apart. */
static const double LEAST_REACH = 1.6;

/* The limits of the factor by which offsets move further than the line that is held. */
static const double LEAST_GAIN = 0.3, MOST_GAIN = 4;

/* An offset that can move only at a smaller angle than this to the surface, in radians, cannot
 * follow it, and moves less. */
static const double GLANCING = 0.1;

/* A station's section, which is cut when it is first needed. */
typedef struct {
    BtSection *section;
    GArray *path;
} Cut;

struct BtPull {
    BtHull *hull;
    const BtSurface *surface;
    BtGrip grip;
    GArray *held; /* of BtHandleState; for a line, one that has only a place */
    BtXYZ axes;   /* in which any of those can move */
    Cut *cuts;    /* by station */
    BtReach least, reach;
    double share;
    bool alone;
    GArray *followers;
    double asked, gain; /* how far a line was last pulled, and how much further its offsets go */
};

static bool holds_line(const BtPull *pull)
{
    return pull->grip.kind >= BT_GRIP_STATION;
}

static const Cut *cut_at(const BtPull *pull, size_t station)
{
    Cut *cut = &pull->cuts[station];
    if (!cut->section) {
        cut->section = bt_section_new(pull->surface, bt_hull_station(pull->hull, station)->x);
        cut->path = bt_section_path(cut->section);
    }
    return cut;
}

static double distance(BtYZ a, BtYZ b)
{
    return hypot(a.y - b.y, a.z - b.z);
}

/* The surface's normal at an offset, with unit length in the plane of the station. */
static BtXYZ normal_at(const Cut *cut, BtYZ at)
{
    if (cut->path->len == 0)
        return (BtXYZ){0};
    const BtPathNode *node =
        bt_path_node(cut->path, (size_t)round(bt_path_place_of(cut->path, at)));
    const BtSegment *s = node->segment;
    const double t = CLAMP(node->t, 0.02, 0.98);
    const double y = bt_poly_slope(&s->y, t), z = bt_poly_slope(&s->z, t);
    const BtXYZ normal = {y * bt_poly_value(&s->z_x, t) - z * bt_poly_value(&s->y_x, t), z, -y};
    return bt_xyz_scaled(normal, 1 / (hypot(y, z) + 1e-300));
}

/* Where the line through something that is held passes a station. */
typedef struct {
    BtYZ at;
    double off; /* how far that counts as being from the line, if it is only the nearest place */
} Passage;

static Passage passage_of(const BtPull *pull, const BtHandleState *held, size_t station)
{
    const BtYZ from = {held->at.y, held->at.z}, d = pull->grip.direction;
    const BtId line = held->point ? held->point->line : pull->grip.line;
    if (bt_hull_station(pull->hull, station)->x == held->at.x)
        return (Passage){from};
    size_t n;
    const BtPoint *points = bt_hull_points(pull->hull, station, &n), *on_line = NULL;
    for (const BtPoint *p = points; line && p < points + n; p++)
        if (p->line == line && (!on_line || distance(p->at, from) < distance(on_line->at, from)))
            on_line = p;
    if (on_line)
        return (Passage){on_line->at};
    const Cut *cut = cut_at(pull, station);
    const double off = holds_line(pull) ? bt_distance_to_shell(cut->section, from, d) : NAN;
    if (!isnan(off))
        return (Passage){{from.y + off * d.y, from.z + off * d.z}};
    if (cut->path->len == 0)
        return (Passage){from};
    const BtYZ nearest = bt_path_point(cut->path, cut->section, bt_path_place_of(cut->path, from));
    return (Passage){nearest, distance(nearest, from) / 2};
}

static double weight_at(const BtPull *pull, double along, double across)
{
    const double a = along == 0 ? 0 : along / pull->reach.along,
                 b = across == 0 ? 0 : across / pull->reach.across;
    return bt_falloff(hypot(a, b));
}

static bool is_named(const BtHull *hull, BtId id)
{
    const BtLine *line = bt_hull_find_line(hull, id, NULL);
    return line && bt_line_is_named(line);
}

/* Raises the weights, which are by state, to those that one held thing gives them. */
static void spread(const BtPull *pull, const BtHandleState *held, const GArray *states,
                   double *weights)
{
    const size_t own = bt_hull_nearest_station(pull->hull, held->at.x);
    const unsigned body = bt_hull_body_near(pull->hull, own, (BtYZ){held->at.y, held->at.z});
    const BtId line = held->point ? held->point->line : pull->grip.line;
    double x = NAN;
    Passage passage = {{0}};
    for (size_t k = 0; k < states->len; k++) {
        const BtHandleState *s = &g_array_index(states, BtHandleState, k);
        const double along = fabs(s->at.x - held->at.x);
        if (along > pull->reach.along || (s->point ? s->point->body : 0) != body)
            continue;
        if (!s->point && bt_is_on_line(pull->surface, line, s->at))
            weights[k] = fmax(weights[k], weight_at(pull, along, 0));
        if (s->point && s->at.x != x) {
            x = s->at.x;
            passage = passage_of(pull, held, bt_hull_nearest_station(pull->hull, x));
        }
        const double across = s->point ? hypot(distance(s->point->at, passage.at), passage.off)
                                       : hypot(held->at.y, s->at.z - held->at.z);
        /* With no reach across, another line that passes through the same place stays. */
        if (pull->reach.across > 0 || (line && s->point && s->point->line == line))
            weights[k] = fmax(weights[k], weight_at(pull, along, across));
    }
}

/* The same for a stem that moves alone. It bows as a parabola as far as an offset that holds it. */
static void spread_on_stem(const BtPull *pull, const BtHandleState *held, const GArray *states,
                           double *weights)
{
    const double reach = pull->reach.across,
                 limits[2] = {bt_stem_limit(pull->hull, held->at, -1, reach).at.z,
                              bt_stem_limit(pull->hull, held->at, 1, reach).at.z};
    for (size_t k = 0; k < states->len; k++) {
        const BtHandleState *s = &g_array_index(states, BtHandleState, k);
        const double distance = bt_xyz_distance(s->at, held->at);
        const double share = (s->at.z - held->at.z) / (limits[s->at.z > held->at.z] - held->at.z);
        if (!s->point && distance < reach)
            weights[k] =
                fmax(weights[k], isnan(share) ? bt_falloff(distance / reach) : 1 - share * share);
    }
}

/* The normal of the held named line, as the profile shows it at x. */
static BtXYZ normal_of_line(const BtPull *pull, double x)
{
    const BtNamedCurve *curve = bt_surface_curve(pull->surface, pull->grip.line);
    const double step = 1e-3 * (curve->to - curve->from), aft = fmax(x - step, curve->from),
                 fore = fmin(x + step, curve->to);
    const double rise = bt_surface_curve_point(pull->surface, curve, fore).z -
                        bt_surface_curve_point(pull->surface, curve, aft).z;
    return (BtXYZ){-rise / (fore - aft), 0, 1};
}

/* Where another named line meets the one through `joint` on the centreline, as a chine meets the
 * keel, it goes with it by this weight. Parted, they would leave a step in the stem. */
static void join_lines(const BtPull *pull, const BtHandleState *joint, double weight,
                       const GArray *states, double *weights)
{
    const BtHandleState *all = (const BtHandleState *)states->data;
    if (weight == 0 || !joint->point || joint->at.y > 0 || joint->marks & BT_MARK_LOCKED ||
        !is_named(pull->hull, joint->point->line))
        return;
    for (const BtHandleState *s = all; s < all + states->len; s++) {
        if (!s->point || s->point->line == joint->point->line ||
            bt_xyz_distance(s->at, joint->at) > 0 || !is_named(pull->hull, s->point->line))
            continue;
        for (size_t k = 0; k < states->len; k++)
            if (all[k].point && all[k].point->line == s->point->line)
                weights[k] = fmax(weights[k], weight * weight_at(pull, all[k].at.x - s->at.x, 0));
    }
}

static void add_neighbours(BtPull *pull)
{
    g_autoptr(GArray) states = bt_hull_handles(pull->hull);
    g_autofree double *weights = g_new0(double, states->len + 1);
    g_autoptr(GArray) held = g_array_new(false, false, sizeof(BtHandle));
    for (size_t k = 0; k < pull->held->len; k++) {
        const BtHandleState *s = &g_array_index(pull->held, BtHandleState, k);
        if (pull->alone && !holds_line(pull) && !s->point)
            spread_on_stem(pull, s, states, weights);
        else
            spread(pull, s, states, weights);
        g_array_append_val(held, s->handle);
    }
    g_autofree double *own = g_memdup2(weights, (states->len + 1) * sizeof *weights);
    for (size_t k = 0; k < states->len; k++)
        join_lines(pull, &g_array_index(states, BtHandleState, k), own[k], states, weights);
    for (size_t k = 0; k < states->len; k++) {
        const BtHandleState *s = &g_array_index(states, BtHandleState, k);
        if (weights[k] == 0 || s->marks & BT_MARK_LOCKED ||
            bt_handles_index(held, s->handle) < held->len)
            continue;
        BtFollower follower = {s->handle, weights[k]};
        if (own[k] == 0)
            follower.joined = true;
        else if (s->point)
            follower.normal =
                normal_at(cut_at(pull, bt_hull_nearest_station(pull->hull, s->at.x)), s->point->at);
        else if (bt_is_on_line(pull->surface, pull->grip.line, s->at))
            follower.normal = normal_of_line(pull, s->at.x);
        g_array_append_val(pull->followers, follower);
    }
}

BtReachKind bt_reach_kind(BtGripKind kind)
{
    if (kind <= BT_GRIP_HANDLE)
        return BT_REACH_POINT;
    return kind == BT_GRIP_END || kind >= BT_GRIP_NAMED ? BT_REACH_EDGE : BT_REACH_CUT;
}

double bt_usual_reach(BtReachKind kind)
{
    static const double SHARES[BT_N_REACHES] = {[BT_REACH_EDGE] = 0.6, [BT_REACH_CUT] = 0.2};
    return SHARES[kind];
}

BtReach bt_grip_reach(const BtHull *hull, BtBounds b, const BtGrip *grip, double share, bool alone)
{
    const BtReach whole = {share * (b.x_max - b.x_min), share * (b.y_max + b.z_max - b.z_min)};
    if (grip->kind == BT_GRIP_END)
        return (BtReach){
            bt_station_has_only_named_lines(hull, bt_hull_nearest_station(hull, grip->at.x))
                ? whole.along
                : 0,
            0};
    if (!alone)
        return whole;
    if (grip->kind == BT_GRIP_PROFILE ||
        (grip->kind == BT_GRIP_HANDLE && !bt_hull_find_point(hull, grip->handle.id)))
        return (BtReach){whole.across, whole.across};
    return (BtReach){whole.along,
                     grip->kind >= BT_GRIP_NAMED || is_named(hull, grip->line) ? 0 : whole.across};
}

void bt_pull_set_alone(BtPull *pull, bool alone)
{
    pull->alone = alone;
    bt_pull_set_reach(pull, pull->share);
}

void bt_pull_set_reach(BtPull *pull, double share)
{
    const BtReach asked = bt_grip_reach(pull->hull, bt_surface_bounds(pull->surface), &pull->grip,
                                        share, pull->alone);
    pull->share = share;
    pull->reach =
        (BtReach){fmax(asked.along, pull->least.along), fmax(asked.across, pull->least.across)};
    g_array_set_size(pull->followers, 0);
    for (size_t k = 0; !holds_line(pull) && k < pull->held->len; k++) {
        const BtFollower follower = {g_array_index(pull->held, BtHandleState, k).handle, 1, true};
        g_array_append_val(pull->followers, follower);
    }
    if (pull->grip.kind != BT_GRIP_END)
        add_neighbours(pull);
}

/* How far apart the offsets of a station are, about a place on it. */
static double spacing_near(const BtHull *hull, size_t station, BtYZ at)
{
    size_t n;
    const BtPoint *points = bt_hull_points(hull, station, &n), *nearest = points;
    for (const BtPoint *p = points; p < points + n; p++)
        if (distance(p->at, at) < distance(nearest->at, at))
            nearest = p;
    double spacing = 0;
    for (const BtPoint *p = MAX(nearest, points + 1) - 1; p < points + n && p <= nearest + 1; p++)
        spacing = fmax(spacing, distance(p->at, nearest->at));
    return spacing;
}

/* The reach that takes in the offsets on all sides of a grip between them. */
static BtReach least_reach(const BtPull *pull)
{
    const BtHull *hull = pull->hull;
    const BtGrip *grip = &pull->grip;
    const size_t i = bt_hull_nearest_station(hull, grip->at.x);
    const double x = bt_hull_station(hull, i)->x;
    const bool forward = i == 0 || (grip->at.x > x && i + 1 < bt_hull_n_stations(hull));
    const double bay = fabs(bt_hull_station(hull, forward ? i + 1 : i - 1)->x - x);
    const double apart =
        spacing_near(hull, i, passage_of(pull, &g_array_index(pull->held, BtHandleState, 0), i).at);
    if (grip->kind == BT_GRIP_STATION)
        return (BtReach){0, LEAST_REACH * apart};
    return (BtReach){LEAST_REACH * fmax(bay, fabs(grip->at.x - x)),
                     grip->line ? 0 : LEAST_REACH * apart};
}

/* Gives a grip on the profile a point to hold, and one on an edge a named line. */
static bool store_outline(BtPull *pull, GError **error)
{
    BtGrip *grip = &pull->grip;
    if (grip->kind == BT_GRIP_PROFILE) {
        grip->kind = BT_GRIP_HANDLE;
        grip->handle.id = bt_hull_store_profile_at(pull->hull, pull->surface,
                                                   (BtXZ){grip->at.x, grip->at.z}, error);
        bt_hull_store_stem_guides(pull->hull, pull->surface, grip->at);
        return grip->handle.id != BT_NO_ID;
    }
    if (grip->kind == BT_GRIP_DECK_EDGE || grip->kind == BT_GRIP_LEVEL_KEEL) {
        grip->line = bt_hull_store_edge(pull->hull, pull->surface, grip, error);
        grip->kind = BT_GRIP_NAMED;
        return grip->line != BT_NO_ID;
    }
    return true;
}

/* An ending that was only found is given, where the surface has it. */
static void hold(BtPull *pull, BtHandle handle)
{
    BtHandleState state;
    double x[2];
    if (!bt_handle_find(pull->hull, handle, &state) || state.marks & BT_MARK_LOCKED)
        return;
    if (isnan(state.at.x)) {
        if (!bt_shape_endings(pull->surface, state.at.z, x))
            return;
        state.at.x = x[handle.side];
        bt_handle_place(pull->hull, handle, state.at, NULL);
    }
    pull->axes = (BtXYZ){fmax(pull->axes.x, state.axes.x), fmax(pull->axes.y, state.axes.y),
                         fmax(pull->axes.z, state.axes.z)};
    g_array_append_val(pull->held, state);
}

BtPull *bt_pull_new(const BtHull *hull, const BtSurface *surface, const BtGrip *grip,
                    const GArray *group, GError **error)
{
    g_autoptr(BtPull) pull = g_new(BtPull, 1);
    *pull = (BtPull){bt_hull_copy(hull),
                     surface,
                     *grip,
                     g_array_new(false, false, sizeof(BtHandleState)),
                     .cuts = g_new0(Cut, bt_hull_n_stations(hull)),
                     .followers = g_array_new(false, false, sizeof(BtFollower)),
                     .alone = true,
                     .gain = 1};
    /* A hull from format 1 has no stored choices, and the pull must not change them. */
    bt_recognise(pull->hull);
    if (!store_outline(pull, error))
        return NULL;
    if (holds_line(pull))
        g_array_append_vals(pull->held, &(BtHandleState){.at = grip->at}, 1);
    else
        hold(pull, pull->grip.handle);
    for (size_t k = 0; group && grip->kind == BT_GRIP_HANDLE && k < group->len; k++) {
        const BtHandle handle = g_array_index(group, BtHandle, k);
        /* A named line's point is in two cells of the table. */
        if (!bt_handle_equal(handle, grip->handle) && bt_handles_index(group, handle) == k)
            hold(pull, handle);
    }
    if (grip->kind >= BT_GRIP_STATION)
        pull->least = least_reach(pull);
    bt_pull_set_reach(pull, 0);
    if (pull->followers->len > 0)
        return g_steal_pointer(&pull);
    bt_set_error(error, BT_ERROR_INVALID, "%s",
                 holds_line(pull) ? _("no offset near there is free to move")
                                  : _("that offset is locked"));
    return NULL;
}

void bt_pull_free(BtPull *pull)
{
    if (!pull)
        return;
    for (size_t i = 0; i < bt_hull_n_stations(pull->hull); i++) {
        g_clear_pointer(&pull->cuts[i].path, g_array_unref);
        g_clear_pointer(&pull->cuts[i].section, bt_section_free);
    }
    g_free(pull->cuts);
    g_array_unref(pull->held);
    g_array_unref(pull->followers);
    bt_hull_free(pull->hull);
    g_free(pull);
}

const BtGrip *bt_pull_grip(const BtPull *pull)
{
    return &pull->grip;
}

BtReach bt_pull_reach(const BtPull *pull)
{
    return pull->reach;
}

const GArray *bt_pull_followers(const BtPull *pull)
{
    return pull->followers;
}

static BtXYZ within(BtXYZ by, BtXYZ axes)
{
    return (BtXYZ){by.x * axes.x, by.y * axes.y, by.z * axes.z};
}

/* A follower cannot move along every axis. For the rest of the move, it goes as far along its own
 * as keeps it on the moved surface. One on the centreline stays there. */
static BtXYZ move_of(const BtFollower *follower, const BtHandleState *state, BtXYZ by)
{
    BtXYZ axes = state->axes;
    axes.y *= follower->held || (state->at.y > 0 && !follower->joined);
    const BtXYZ free = within(by, axes), normal = within(follower->normal, axes);
    const double rest = bt_xyz_dot(bt_xyz_minus(by, free), follower->normal);
    const double square = bt_xyz_dot(normal, normal);
    return bt_xyz_scaled(bt_xyz_along(free, rest / fmax(square, GLANCING * GLANCING), normal),
                         follower->weight);
}

static double stepped(double value, double by, double step)
{
    return bt_yz_moved((BtYZ){0, value}, BT_AXIS_Z, by, step).z;
}

BtHull *bt_pull_hull(BtPull *pull, BtXYZ by, double step, GError **error)
{
    const BtYZ d = pull->grip.direction;
    pull->asked = by.y * d.y + by.z * d.z - by.x * pull->grip.slope;
    by = holds_line(pull) ? bt_xyz_scaled((BtXYZ){0, d.y, d.z}, pull->gain * pull->asked)
                          : within(by, pull->axes);
    g_autoptr(BtHull) hull = bt_hull_copy(pull->hull);
    for (size_t k = 0; k < pull->followers->len; k++) {
        const BtFollower *follower = &g_array_index(pull->followers, BtFollower, k);
        BtHandleState s;
        bt_handle_find(pull->hull, follower->handle, &s);
        const BtXYZ move = move_of(follower, &s, by);
        const BtXYZ to = {stepped(s.at.x, move.x, step), fmax(stepped(s.at.y, move.y, step), 0),
                          stepped(s.at.z, move.z, step)};
        if (bt_xyz_distance(to, s.at) > 0 && !bt_handle_place(hull, s.handle, to, error))
            return NULL;
        if (s.marks & BT_MARK_DERIVED && !follower->held)
            bt_handle_mark(hull, s.handle, BT_MARK_DERIVED, true, NULL);
    }
    const size_t i = bt_hull_nearest_station(pull->hull, pull->grip.at.x);
    if (pull->grip.kind == BT_GRIP_END && bt_station_has_only_named_lines(hull, i) &&
        !bt_hull_stretch_lines(hull, pull->surface, i, bt_hull_station(pull->hull, i)->x,
                               pull->reach.along, step, error))
        return NULL;
    if (bt_reach_kind(pull->grip.kind) == BT_REACH_EDGE &&
        !bt_hull_carry_stem(hull, pull->hull, pull->surface, error))
        return NULL;
    return g_steal_pointer(&hull);
}

/* How far the line that is held has moved on this surface; NAN if it is not found. */
static double distance_moved(const BtPull *pull, const BtSurface *surface)
{
    const BtGrip *grip = &pull->grip;
    const BtYZ d = grip->direction;
    const BtNamedCurve *curve = bt_surface_curve(surface, grip->line);
    if (curve) {
        const BtYZ at = bt_surface_curve_point(surface, curve, grip->at.x);
        return (at.y - grip->at.y) * d.y + (at.z - grip->at.z) * d.z;
    }
    g_autoptr(BtSection) section = bt_section_new(surface, grip->at.x);
    const BtYZ goal = {grip->at.y + pull->asked * d.y, grip->at.z + pull->asked * d.z};
    return pull->asked + bt_distance_to_shell(section, goal, d);
}

bool bt_pull_adjust(BtPull *pull, const BtSurface *surface)
{
    const double ratio = holds_line(pull) ? pull->asked / distance_moved(pull, surface) : NAN;
    const double old = pull->gain;
    if (ratio > 0)
        pull->gain = CLAMP(old * CLAMP(ratio, 0.5, 2), LEAST_GAIN, MOST_GAIN);
    return fabs(pull->gain - old) > 0.005 * old;
}
