#include "core/tracing/chines.h"

#include "core/hull/rule.h"

#include <math.h>

/* A chine ends at the foot of a station if it heads for there, to within this share of its run. */
static const double HEADS_FOR = 0.35;

typedef struct {
    BtPoint point;
    double girth; /* from the keel, as a share of the section's */
} Corner;

static bool is_chine(const BtHull *hull, BtId id)
{
    const BtLine *line = bt_hull_find_line(hull, id, NULL);
    return line && line->kind == BT_LINE_CHINE;
}

/* A new array of Corner: the station's points on chines, or else its knuckles that are on no line.
 * It is empty if there is no such station. */
static GArray *corners_of(const BtHull *hull, size_t station, bool on_chines)
{
    GArray *corners = g_array_new(false, false, sizeof(Corner));
    size_t n = 0;
    const BtPoint *p =
        station < bt_hull_n_stations(hull) ? bt_hull_body_points(hull, station, 0, &n) : NULL;
    double girth = 0;
    for (size_t k = 0; k < n; k++) {
        girth += k > 0 ? hypot(p[k].at.y - p[k - 1].at.y, p[k].at.z - p[k - 1].at.z) : 0;
        if (on_chines ? is_chine(hull, p[k].line)
                      : !p[k].line && p[k].marks & BT_MARK_KNUCKLE && p[k].at.y > 0)
            g_array_append_vals(corners, &(Corner){p[k], girth}, 1);
    }
    for (size_t k = 0; girth > 0 && k < corners->len; k++)
        g_array_index(corners, Corner, k).girth /= girth;
    return corners;
}

static size_t n_corners(const BtHull *hull, size_t station, bool on_chines)
{
    g_autoptr(GArray) corners = corners_of(hull, station, on_chines);
    return corners->len;
}

static size_t nearest(const GArray *corners, const Corner *to)
{
    const Corner *all = &g_array_index(corners, Corner, 0);
    size_t best = 0;
    for (size_t k = 1; k < corners->len; k++)
        if (fabs(all[k].girth - to->girth) < fabs(all[best].girth - to->girth))
            best = k;
    return best;
}

static bool put_on_line(BtHull *hull, BtPoint point, BtId line, GError **error)
{
    bt_hull_remove(hull, point.id);
    point.line = line;
    return line && bt_hull_add_point(hull, &point, error);
}

/* Whether the station has knuckles and no chine, and its neighbour has a chine. */
static bool can_follow(const BtHull *hull, size_t station, size_t neighbour)
{
    return n_corners(hull, station, false) > 0 && n_corners(hull, station, true) == 0 &&
           n_corners(hull, neighbour, true) > 0;
}

/* Knuckles take the neighbour's chines in turn. If their numbers differ, as beside a skeg, a
 * knuckle and a chine are joined only if each is the other's nearest round the girth. */
static bool follow(BtHull *hull, size_t station, size_t neighbour, GError **error)
{
    g_autoptr(GArray) knuckles = corners_of(hull, station, false);
    g_autoptr(GArray) chines = corners_of(hull, neighbour, true);
    const bool in_turn = knuckles->len == chines->len;
    for (size_t k = 0; k < knuckles->len; k++) {
        const Corner *knuckle = &g_array_index(knuckles, Corner, k),
                     *chine =
                         &g_array_index(chines, Corner, in_turn ? k : nearest(chines, knuckle));
        if ((in_turn || nearest(knuckles, chine) == k) &&
            !put_on_line(hull, knuckle->point, chine->point.line, error))
            return false;
    }
    return true;
}

static bool starts_chines(const BtHull *hull, size_t station)
{
    const size_t n = n_corners(hull, station, false);
    return bt_hull_n_lines(hull) == 2 && bt_hull_line(hull, 0)->kind == BT_LINE_KEEL &&
           bt_hull_line(hull, 1)->kind == BT_LINE_SHEER &&
           (n_corners(hull, station - 1, false) == n || n_corners(hull, station + 1, false) == n);
}

/* Adds the sheer again, so that the lines go from the keel upwards. */
static bool put_sheer_last(BtHull *hull, GError **error)
{
    g_autoptr(BtHull) old = bt_hull_copy(hull);
    BtLine sheer = *bt_hull_line(old, 1);
    bt_hull_remove(hull, sheer.id);
    sheer.id = BT_NO_ID;
    const BtId id = bt_hull_add_line(hull, &sheer, error);
    bool ok = id != BT_NO_ID;
    for (size_t i = 0; ok && i < bt_hull_n_stations(old); i++)
        ok = !bt_hull_cell(old, i, 1) || put_on_line(hull, *bt_hull_cell(old, i, 1), id, error);
    return ok;
}

/* One for each of the station's knuckles. */
static bool add_chines(BtHull *hull, size_t station, GError **error)
{
    g_autoptr(GArray) knuckles = corners_of(hull, station, false);
    for (guint k = 0; k < knuckles->len; k++) {
        g_autofree char *numbered = g_strdup_printf("Chine %u", k + 1);
        const BtLine chine = {.name = knuckles->len > 1 ? numbered : "Chine",
                              .kind = BT_LINE_CHINE};
        if (!put_on_line(hull, g_array_index(knuckles, Corner, k).point,
                         bt_hull_add_line(hull, &chine, error), error))
            return false;
    }
    size_t n_rules;
    bt_hull_rules(hull, &n_rules);
    /* A rule could be for the sheer, and would go with it. */
    return knuckles->len == 0 || n_rules > 0 || put_sheer_last(hull, error);
}

/* Whether the line, carried straight on from the two stations aft of this one, meets `foot`. */
static bool heads_for(const BtHull *hull, size_t line, size_t station, BtYZ foot)
{
    const BtPoint *a = bt_hull_cell(hull, station - 2, line),
                  *b = bt_hull_cell(hull, station - 1, line);
    if (!a || !b || b->at.y == 0)
        return false;
    const double x = bt_hull_station(hull, station - 1)->x,
                 share = (bt_hull_station(hull, station)->x - x) /
                         (x - bt_hull_station(hull, station - 2)->x);
    const BtYZ run = {share * (b->at.y - a->at.y), share * (b->at.z - a->at.z)};
    return hypot(b->at.y + run.y - foot.y, b->at.z + run.z - foot.z) <
           HEADS_FOR * hypot(run.y, run.z);
}

/* A section shows no knuckle where its chine has run into the stem. */
static bool end_chines_on_stem(BtHull *hull, size_t station, GError **error)
{
    size_t n;
    const BtPoint *points = bt_hull_body_points(hull, station, 0, &n);
    if (n < 2 || points[0].at.y > 0 || points[0].order == 0 || n_corners(hull, station, false) > 0)
        return true;
    BtPoint end = points[0];
    end.id = BT_NO_ID;
    double next = points[1].order;
    for (size_t j = bt_hull_n_lines(hull); j-- > 0;) {
        end.line = bt_hull_line(hull, j)->id;
        if (!is_chine(hull, end.line) || bt_hull_cell(hull, station, j) ||
            !heads_for(hull, j, station, end.at))
            continue;
        BtPoint point = end;
        point.order = next = (end.order + next) / 2;
        if (!bt_hull_add_point(hull, &point, error))
            return false;
    }
    return true;
}

bool bt_hull_join_knuckles(BtHull *hull, size_t station, GError **error)
{
    const size_t neighbour =
        n_corners(hull, station - 1, true) >= n_corners(hull, station + 1, true) ? station - 1
                                                                                 : station + 1;
    bool ok = true;
    if (starts_chines(hull, station))
        ok = add_chines(hull, station, error);
    else if (can_follow(hull, station, neighbour))
        ok = follow(hull, station, neighbour, error);
    for (size_t i = station; ok && can_follow(hull, i - 1, i); i--)
        ok = follow(hull, i - 1, i, error);
    size_t last = station;
    for (; ok && can_follow(hull, last + 1, last); last++)
        ok = follow(hull, last + 1, last, error);
    for (size_t i = MAX(station, 2); ok && i < MIN(last + 3, bt_hull_n_stations(hull)); i++)
        ok = end_chines_on_stem(hull, i, error);
    return ok;
}
