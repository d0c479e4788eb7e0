#include "core/hull/compare.h"

#include "core/hull/hull-plating.h"
#include "core/hull/rule.h"

#include <string.h>

static bool same_place(BtYZ a, BtYZ b)
{
    return a.y == b.y && a.z == b.z;
}

static bool same_end(BtEnd a, BtEnd b)
{
    return a.kind == b.kind && a.value == b.value && a.lambda == b.lambda;
}

static bool same_ends(BtEnds a, BtEnds b)
{
    return same_end(a.start, b.start) && same_end(a.end, b.end);
}

static bool same_ship(const BtParticulars *a, const BtParticulars *b)
{
    return strcmp(a->name, b->name) == 0 && strcmp(a->notes, b->notes) == 0 && a->lpp == b->lpp &&
           a->design_draft == b->design_draft && a->density == b->density &&
           a->notation == b->notation && a->tolerance == b->tolerance &&
           a->guessed_draft == b->guessed_draft && a->recognised == b->recognised &&
           memcmp(a->features, b->features, sizeof a->features) == 0;
}

static bool same_line(const BtLine *a, const BtLine *b)
{
    bool same = a->id == b->id && strcmp(a->name, b->name) == 0 && a->kind == b->kind &&
                a->level == b->level;
    for (size_t k = 0; k < 2; k++) {
        const BtEnding p = a->endings[k], q = b->endings[k];
        same &= same_ends(a->ends[k], b->ends[k]) && p.given == q.given && p.locked == q.locked &&
                p.x == q.x && p.original == q.original && p.datum == q.datum;
    }
    return same;
}

typedef bool PointTest(const BtPoint *p, const BtPoint *q);

static bool same_point(const BtPoint *p, const BtPoint *q)
{
    return p->marks == q->marks && p->order == q->order && same_place(p->at, q->at) &&
           same_place(p->original, q->original) && same_place(p->datum, q->datum);
}

static bool like_point(const BtPoint *p, const BtPoint *q)
{
    return p->at.z == q->at.z && (p->at.y > 0) == (q->at.y > 0);
}

static bool same_station(const BtHull *first, const BtHull *second, size_t i, PointTest *test)
{
    const BtStation *a = bt_hull_station(first, i), *b = bt_hull_station(second, i);
    size_t n, m;
    const BtPoint *p = bt_hull_points(first, i, &n), *q = bt_hull_points(second, i, &m);
    bool same = n == m && a->id == b->id && strcmp(a->name, b->name) == 0 && a->x == b->x &&
                same_ends(a->ends, b->ends) && a->bottom == b->bottom && a->joint == b->joint &&
                a->found_joint == b->found_joint;
    for (size_t k = 0; same && k < n; k++)
        same = p[k].id == q[k].id && p[k].line == q[k].line && p[k].body == q[k].body &&
               test(&p[k], &q[k]);
    return same;
}

static bool same_xz(BtXZ a, BtXZ b)
{
    return a.x == b.x && a.z == b.z;
}

static bool same_profile(const BtHull *a, const BtHull *b)
{
    size_t n, m;
    const BtProfilePoint *p = bt_hull_profile(a, &n), *q = bt_hull_profile(b, &m);
    bool same = n == m;
    for (size_t k = 0; same && k < n; k++)
        same = p[k].id == q[k].id && p[k].order == q[k].order && p[k].marks == q[k].marks &&
               same_xz(p[k].at, q[k].at) && same_xz(p[k].original, q[k].original) &&
               same_xz(p[k].datum, q[k].datum);
    return same;
}

static bool same_rules(const BtHull *a, const BtHull *b)
{
    size_t n, m;
    const BtRule *p = bt_hull_rules(a, &n), *q = bt_hull_rules(b, &m);
    bool same = n == m;
    for (size_t k = 0; same && k < n; k++)
        same = p[k].id == q[k].id && bt_rules_alike(&p[k], &q[k]);
    return same;
}

static bool same_hull(const BtHull *a, const BtHull *b, PointTest *test)
{
    bool same = bt_hull_n_stations(a) == bt_hull_n_stations(b) &&
                bt_hull_n_lines(a) == bt_hull_n_lines(b) && same_profile(a, b) && same_rules(a, b);
    for (size_t j = 0; same && j < bt_hull_n_lines(a); j++)
        same = same_line(bt_hull_line(a, j), bt_hull_line(b, j));
    for (size_t i = 0; same && i < bt_hull_n_stations(a); i++)
        same = same_station(a, b, i, test);
    return same;
}

bool bt_hull_equal(const BtHull *a, const BtHull *b)
{
    return same_hull(a, b, same_point) &&
           same_ship(bt_hull_particulars(a), bt_hull_particulars(b)) &&
           bt_plating_equal(bt_hull_plating(a), bt_hull_plating(b));
}

static bool may_fail(BtEnds ends)
{
    return ends.start.kind >= BT_END_GENERAL || ends.end.kind >= BT_END_GENERAL;
}

bool bt_hull_lofts_alike(const BtHull *a, const BtHull *b)
{
    bool risky = false;
    for (size_t i = 0; i < bt_hull_n_stations(a); i++)
        risky |= may_fail(bt_hull_station(a, i)->ends);
    for (size_t j = 0; j < bt_hull_n_lines(a); j++)
        risky |= may_fail(bt_hull_line(a, j)->ends[BT_AXIS_Y]) ||
                 may_fail(bt_hull_line(a, j)->ends[BT_AXIS_Z]);
    const BtParticulars *p = bt_hull_particulars(a), *q = bt_hull_particulars(b);
    return !risky && p->recognised == q->recognised &&
           memcmp(p->features, q->features, sizeof p->features) == 0 && same_hull(a, b, like_point);
}

BtHull *bt_hull_original(const BtHull *hull)
{
    g_autoptr(BtHull) original = bt_hull_copy(hull);
    bool moved = false;
    for (size_t i = 0, n; i < bt_hull_n_stations(hull); i++) {
        const BtPoint *points = bt_hull_points(hull, i, &n);
        for (size_t k = 0; k < n; k++) {
            BtPoint point = points[k];
            point.at = point.original;
            moved |=
                !same_place(points[k].at, point.at) && bt_hull_update_point(original, &point, NULL);
        }
    }
    size_t n_profile;
    const BtProfilePoint *profile = bt_hull_profile(hull, &n_profile);
    for (size_t k = 0; k < n_profile; k++) {
        BtProfilePoint point = profile[k];
        point.at = point.original;
        moved |= !same_xz(profile[k].at, point.at) &&
                 bt_hull_update_profile_point(original, &point, NULL);
    }
    for (size_t j = 0; moved && j < bt_hull_n_waterlines(hull); j++) {
        BtLine line = *bt_hull_line(hull, j);
        for (size_t side = 0; side < 2; side++)
            line.endings[side].x = line.endings[side].original;
        bt_hull_update_line(original, &line, NULL);
    }
    return moved ? g_steal_pointer(&original) : NULL;
}

size_t bt_hull_n_points(const BtHull *hull)
{
    size_t total = 0;
    for (size_t i = 0, n; i < bt_hull_n_stations(hull); i++) {
        bt_hull_points(hull, i, &n);
        total += n;
    }
    return total;
}
