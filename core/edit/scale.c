#include "core/edit/scale.h"

#include "core/hull/hull-plating.h"
#include "core/hull/rule.h"

#include <math.h>

/* To a nanometre, which takes off the dust of the product. */
static double times(double value, double factor)
{
    return factor == 1 ? value : round(value * factor * 1e9) / 1e9;
}

static BtYZ scaled_point(BtYZ at, BtXYZ f)
{
    return (BtYZ){times(at.y, f.y), times(at.z, f.z)};
}

static BtEnds scaled_ends(BtEnds ends, double along, double across)
{
    BtEnd *both[] = {&ends.start, &ends.end};
    for (size_t k = 0; k < 2; k++)
        both[k]->value *= across / along / (both[k]->kind == BT_END_SLOPE ? 1 : along);
    return ends;
}

static bool add_lines(BtHull *scaled, const BtHull *hull, BtXYZ f, GError **error)
{
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++) {
        BtLine line = *bt_hull_line(hull, j);
        line.level = times(line.level, line.kind == BT_LINE_BUTTOCK ? f.y : f.z);
        for (size_t k = 0; k < 2; k++) {
            const BtEnding e = line.endings[k];
            line.ends[k] = scaled_ends(line.ends[k], f.x, k == BT_AXIS_Y ? f.y : f.z);
            line.endings[k] = (BtEnding){e.given, e.locked, times(e.x, f.x), times(e.original, f.x),
                                         times(e.datum, f.x)};
        }
        if (!bt_hull_add_line(scaled, &line, error))
            return false;
    }
    return true;
}

static bool add_stations(BtHull *scaled, const BtHull *hull, BtXYZ f, GError **error)
{
    for (size_t i = 0, n; i < bt_hull_n_stations(hull); i++) {
        BtStation station = *bt_hull_station(hull, i);
        station.x = times(station.x, f.x);
        station.ends = scaled_ends(station.ends, f.z, f.y);
        if (!bt_hull_add_station(scaled, &station, error))
            return false;
        const BtPoint *points = bt_hull_points(hull, i, &n);
        for (const BtPoint *p = points; p < points + n; p++) {
            const BtPoint point = {p->id,
                                   p->station,
                                   p->line,
                                   scaled_point(p->at, f),
                                   scaled_point(p->original, f),
                                   scaled_point(p->datum, f),
                                   p->marks,
                                   p->body,
                                   p->order};
            if (!bt_hull_add_point(scaled, &point, error))
                return false;
        }
    }
    return true;
}

static BtXZ scaled_on_profile(BtXZ at, BtXYZ f)
{
    return (BtXZ){times(at.x, f.x), times(at.z, f.z)};
}

static bool add_profile(BtHull *scaled, const BtHull *hull, BtXYZ f, GError **error)
{
    size_t n;
    const BtProfilePoint *points = bt_hull_profile(hull, &n);
    for (const BtProfilePoint *p = points; p < points + n; p++) {
        const BtProfilePoint point = {p->id,
                                      p->order,
                                      scaled_on_profile(p->at, f),
                                      scaled_on_profile(p->original, f),
                                      scaled_on_profile(p->datum, f),
                                      p->marks};
        if (!bt_hull_add_profile_point(scaled, &point, error))
            return false;
    }
    return true;
}

static bool add_rules(BtHull *scaled, const BtHull *hull, BtXYZ f, GError **error)
{
    size_t n;
    const BtRule *rules = bt_hull_rules(hull, &n);
    for (size_t k = 0; k < n; k++) {
        BtRule rule = rules[k];
        for (size_t end = 0; end < 4; end++) {
            double *at = end < 2 ? &rule.region.x[end] : &rule.region.z[end - 2];
            *at = fabs(*at) < BT_MAX_LENGTH ? times(*at, end < 2 ? f.x : f.z) : *at;
        }
        if (!bt_hull_add_rule(scaled, &rule, error))
            return false;
    }
    return true;
}

/* The material and the stock keep their sizes. */
static bool add_plating(BtHull *scaled, const BtHull *hull, BtXYZ f, GError **error)
{
    BtPlating plating = *bt_hull_plating(hull);
    for (size_t k = 0; k < plating.n_butts; k++)
        plating.butts[k] = times(plating.butts[k], f.x);
    for (size_t k = 0; k < plating.n_frames; k++)
        plating.frames[k] = times(plating.frames[k], f.x);
    return bt_hull_set_plating(scaled, &plating, error);
}

BtHull *bt_hull_scaled(const BtHull *hull, BtXYZ factors, GError **error)
{
    g_autoptr(BtHull) scaled = bt_hull_new();
    BtParticulars ship = *bt_hull_particulars(hull);
    ship.lpp = times(ship.lpp, factors.x);
    ship.design_draft = times(ship.design_draft, factors.z);
    ship.guessed_draft = times(ship.guessed_draft, factors.z);
    ship.tolerance = times(ship.tolerance, factors.y);
    const bool ok =
        bt_hull_set_particulars(scaled, &ship, error) && add_lines(scaled, hull, factors, error) &&
        add_stations(scaled, hull, factors, error) && add_profile(scaled, hull, factors, error) &&
        add_rules(scaled, hull, factors, error) && add_plating(scaled, hull, factors, error);
    return ok ? g_steal_pointer(&scaled) : NULL;
}
