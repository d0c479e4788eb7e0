/* The points of a hull's stations and of its profile, and the order that they are kept in. */
#include "core/base/error.h"
#include "core/base/language.h"
#include "core/base/number.h"
#include "core/hull/hull-private.h"
#include "core/math/polyline.h"

#include <string.h>

/* No order may be larger, so that adding 1 to one always gives another. */
static const double MAX_ORDER = 1e12;

const BtPoint *bt_hull_points(const BtHull *hull, size_t index, size_t *n)
{
    g_assert(index < hull->frames->len);
    const GArray *points = bt_frame_at(hull, index)->points;
    *n = points->len;
    /* Never NULL, so that callers may add to it. */
    static const BtPoint NONE = {BT_NO_ID};
    return points->len > 0 ? (const BtPoint *)points->data : &NONE;
}

/* The index of the first point that is in this body or a later one. */
static guint body_start(const GArray *points, unsigned body)
{
    guint low = 0, high = points->len;
    while (low < high) {
        const guint middle = (low + high) / 2;
        if (g_array_index(points, BtPoint, middle).body < body)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const BtPoint *bt_hull_body_points(const BtHull *hull, size_t index, unsigned body, size_t *n)
{
    const BtPoint *all = bt_hull_points(hull, index, n);
    const GArray *points = bt_frame_at(hull, index)->points;
    const guint first = body_start(points, body);
    *n = body_start(points, body + 1) - first;
    return all + first;
}

size_t bt_hull_n_bodies(const BtHull *hull)
{
    size_t n_bodies = 1;
    for (size_t i = 0, n; i < hull->frames->len; i++) {
        const BtPoint *points = bt_hull_points(hull, i, &n);
        if (n > 0)
            n_bodies = MAX(n_bodies, points[n - 1].body + 1);
    }
    return n_bodies;
}

bool bt_hull_is_appendage(const BtHull *hull, unsigned body)
{
    size_t stations = 0, rising = 0;
    for (size_t i = 0, n; body > 0 && i < hull->frames->len; i++) {
        const BtPoint *points = bt_hull_body_points(hull, i, body, &n);
        stations += n > 1;
        rising += n > 1 && points[0].at.y == 0 && points[1].at.z >= points[0].at.z;
    }
    return 2 * rising > stations;
}

bool bt_hull_is_appendage_station(const BtHull *hull, size_t station)
{
    size_t n;
    const BtPoint *points = bt_hull_points(hull, station, &n);
    return n > 0 && bt_hull_is_appendage(hull, points->body);
}

unsigned bt_hull_body_near(const BtHull *hull, size_t station, BtYZ at)
{
    size_t n;
    const BtPoint *points = bt_hull_points(hull, station, &n), *nearest = NULL;
    for (const BtPoint *p = points; p < points + n; p++)
        if (!nearest || hypot(p->at.y - at.y, p->at.z - at.z) <
                            hypot(nearest->at.y - at.y, nearest->at.z - at.z))
            nearest = p;
    unsigned first = BT_MAX_BODIES;
    for (size_t i = 0; !nearest && i < bt_hull_n_stations(hull); i++) {
        points = bt_hull_points(hull, i, &n);
        first = n > 0 ? MIN(first, points->body) : first;
    }
    return nearest ? nearest->body : first % BT_MAX_BODIES;
}

bool bt_hull_goes_by_height(const BtHull *hull, size_t station)
{
    size_t n;
    const BtPoint *points = bt_hull_points(hull, station, &n);
    return n == 0 || (points[0].order == 0 && points[n - 1].body == 0);
}

/* Whether a has a lower rank than b, among the points of one station on one line. */
static bool ranks_before(const BtPoint *a, const BtPoint *b, bool buttock)
{
    const double by = buttock ? b->at.z - a->at.z : a->at.y - b->at.y;
    return by != 0 ? by > 0 : a < b;
}

const BtPoint *bt_hull_crossing(const BtHull *hull, size_t station, size_t line, size_t rank)
{
    const BtLine *crossing = bt_hull_line(hull, line);
    const bool buttock = crossing->kind == BT_LINE_BUTTOCK;
    size_t n;
    const BtPoint *points = bt_hull_points(hull, station, &n), *found = NULL;
    for (size_t k = 0; k <= rank && (k == 0 || found); k++) {
        const BtPoint *last = found;
        found = NULL;
        for (const BtPoint *p = points; p < points + n; p++)
            if (p->line == crossing->id && (!last || ranks_before(last, p, buttock)) &&
                (!found || ranks_before(p, found, buttock)))
                found = p;
    }
    return found;
}

const BtPoint *bt_hull_cell(const BtHull *hull, size_t station, size_t line)
{
    return bt_hull_crossing(hull, station, line, 0);
}

/* The array that holds the point with this id, and the point's place in it. */
static GArray *locate_point(const BtHull *hull, BtId id, guint *place)
{
    const BtId station = GPOINTER_TO_UINT(g_hash_table_lookup(hull->owners, GUINT_TO_POINTER(id)));
    const BtFrame *frame = bt_find_frame(hull, station);
    for (*place = 0; frame && *place < frame->points->len; ++*place)
        if (g_array_index(frame->points, BtPoint, *place).id == id)
            return frame->points;
    return NULL;
}

const BtPoint *bt_hull_find_point(const BtHull *hull, BtId id)
{
    guint place;
    const GArray *points = locate_point(hull, id, &place);
    return points ? &g_array_index(points, BtPoint, place) : NULL;
}

static int compare_heights(const BtPoint *a, const BtPoint *b)
{
    if (a->at.z != b->at.z)
        return bt_compare(a->at.z, b->at.z);
    return a->at.y != b->at.y ? bt_compare(a->at.y, b->at.y) : bt_compare(a->id, b->id);
}

static int compare_points(const void *first, const void *second)
{
    const BtPoint *a = first, *b = second;
    if (a->body != b->body)
        return bt_compare(a->body, b->body);
    return a->order != b->order ? bt_compare(a->order, b->order) : compare_heights(a, b);
}

static void put_on_line(BtPoint *point, const BtLine *line)
{
    if (line->kind == BT_LINE_WATERLINE)
        point->at.z = point->original.z = point->datum.z = line->level;
    else if (line->kind == BT_LINE_BUTTOCK)
        point->at.y = point->original.y = point->datum.y = line->level;
}

static bool check_order(double order, GError **error)
{
    return (order >= 0 && order <= MAX_ORDER) ||
           bt_fail(error, BT_ERROR_INVALID, "a point's order cannot be %s",
                   bt_number_brief(order).text);
}

/* Puts the point on its line, and checks it. */
static bool settle_point(const BtHull *hull, BtPoint *point, GError **error)
{
    const BtLine *line = bt_hull_find_line(hull, point->line, NULL);
    if (!line && point->line != BT_NO_ID)
        return bt_fail(error, BT_ERROR_INVALID, "the point's line is not in the hull");
    if (line)
        put_on_line(point, line);
    const BtYZ all[] = {point->at, point->original, point->datum};
    for (size_t k = 0; k < G_N_ELEMENTS(all); k++)
        if (!bt_check_size(_("a half-breadth"), all[k].y, error) ||
            !bt_check_length(_("a height"), all[k].z, error))
            return false;
    if (point->body >= BT_MAX_BODIES)
        return bt_fail(error, BT_ERROR_INVALID, "a hull cannot have more than %d bodies",
                       BT_MAX_BODIES);
    return check_order(point->order, error);
}

/* Fails if the point has an order and the others of its body have none. */
static bool check_among(const BtFrame *frame, const BtPoint *point, GError **error)
{
    const guint first = body_start(frame->points, point->body);
    if (point->order > 0 && first < body_start(frame->points, point->body + 1) &&
        g_array_index(frame->points, BtPoint, first).order == 0)
        return bt_fail(error, BT_ERROR_INVALID,
                       "only some points of the station at x = %s m have an order",
                       bt_number_brief(frame->station.x).text);
    return true;
}

/* An order between two others. 0 stands for no point before, or none after. The result is 0 if no
 * double lies between them. */
static double order_between(double before, double after)
{
    if (after == 0)
        return before + 1 <= MAX_ORDER ? before + 1 : 0;
    const double middle = (before + after) / 2;
    return before < middle && middle < after ? middle : 0;
}

/* Gives the point an order among the n >= 1 others, which are renumbered if they leave no room. */
static void order_by_chord(BtPoint *point, BtPoint *others, size_t n)
{
    g_autofree BtXYZ *chain = g_new(BtXYZ, n);
    for (size_t k = 0; k < n; k++)
        chain[k] = (BtXYZ){0, others[k].at.y, others[k].at.z};
    const size_t place = n == 1 ? compare_heights(point, others) > 0
                                : bt_polyline_place(chain, n, (BtXYZ){0, point->at.y, point->at.z});
    point->order =
        order_between(place > 0 ? others[place - 1].order : 0, place < n ? others[place].order : 0);
    if (point->order > 0)
        return;
    for (size_t k = 0; k < n; k++)
        others[k].order = (double)k + 1;
    point->order = (double)place + 0.5;
}

static void insert_point(GArray *points, BtPoint point)
{
    const guint first = body_start(points, point.body);
    const guint n = body_start(points, point.body + 1) - first;
    if (point.order == 0 && n > 0 && g_array_index(points, BtPoint, first).order > 0)
        order_by_chord(&point, &g_array_index(points, BtPoint, first), n);
    bt_insert_in_order(points, &point, compare_points);
}

void bt_points_follow_line(BtHull *hull, const BtLine *line)
{
    for (size_t i = 0; i < hull->frames->len; i++) {
        GArray *points = bt_frame_at(hull, i)->points;
        g_autoptr(GArray) moved = g_array_new(false, false, sizeof(BtPoint));
        for (guint k = points->len; k-- > 0;)
            if (g_array_index(points, BtPoint, k).line == line->id) {
                g_array_prepend_val(moved, g_array_index(points, BtPoint, k));
                g_array_remove_index(points, k);
            }
        /* They may have passed their neighbours, so they are placed afresh, unless too few of
         * those are left to place them by. */
        for (size_t k = 0; k < moved->len; k++) {
            BtPoint point = g_array_index(moved, BtPoint, k);
            put_on_line(&point, line);
            if (body_start(points, point.body + 1) - body_start(points, point.body) > 2)
                point.order = 0;
            insert_point(points, point);
        }
    }
}

static bool has_crossing(const BtFrame *frame, BtId line, unsigned body)
{
    for (size_t k = 0; k < frame->points->len; k++) {
        const BtPoint *point = &g_array_index(frame->points, BtPoint, k);
        if (point->line == line && point->body == body)
            return true;
    }
    return false;
}

BtId bt_hull_add_point(BtHull *hull, const BtPoint *point, GError **error)
{
    BtPoint kept = *point;
    const BtFrame *frame = bt_find_frame(hull, point->station);
    const BtLine *line = bt_hull_find_line(hull, point->line, NULL);
    if (!frame)
        return bt_fail(error, BT_ERROR_INVALID, "the point's station is not in the hull");
    if (line && bt_line_is_named(line) && has_crossing(frame, line->id, point->body))
        return bt_fail(error, BT_ERROR_INVALID,
                       "the station at x = %s m already has a point on that line",
                       bt_number_brief(frame->station.x).text);
    if (!settle_point(hull, &kept, error) || !check_among(frame, &kept, error) ||
        !bt_claim_id(hull, &kept.id, kept.station, error))
        return BT_NO_ID;
    insert_point(frame->points, kept);
    return kept.id;
}

static bool ascend(const BtPoint *points, size_t n)
{
    for (size_t k = 1; k < n; k++)
        if (compare_heights(&points[k - 1], &points[k]) > 0)
            return false;
    return true;
}

/* Makes the order that all the points of a body stand in their girth order. */
static void number_points(BtPoint *points, size_t n)
{
    const bool by_height = ascend(points, n);
    for (size_t k = 0; k < n; k++)
        points[k].order = by_height ? 0 : (double)k + 1;
}

static double girth_of(const BtPoint *points, size_t n)
{
    double girth = 0;
    for (size_t k = 1; k < n; k++)
        girth += hypot(points[k].at.y - points[k - 1].at.y, points[k].at.z - points[k - 1].at.z);
    return girth;
}

static bool is_on_waterline(const BtHull *hull, const BtPoint *point)
{
    const BtLine *line = bt_hull_find_line(hull, point->line, NULL);
    return line && line->kind == BT_LINE_WATERLINE;
}

/* Puts in order the points of a body that went by height, one of which has moved. They keep their
 * sequence if that is the shorter way round, as when a chine is lowered past the keel. They are
 * sorted again if it is not, or if a waterline has been passed. */
static void reorder(const BtHull *hull, BtPoint *points, size_t n)
{
    g_autofree BtPoint *sorted = g_memdup2(points, n * sizeof *points);
    qsort(sorted, n, sizeof *sorted, compare_points);
    bool keep = girth_of(points, n) < girth_of(sorted, n);
    for (size_t k = 0; k < n; k++)
        keep &= sorted[k].id == points[k].id || !is_on_waterline(hull, &points[k]);
    if (keep)
        number_points(points, n);
    else
        memcpy(points, sorted, n * sizeof *points);
}

bool bt_hull_update_point(BtHull *hull, const BtPoint *point, GError **error)
{
    guint place;
    BtPoint kept = *point;
    GArray *points = locate_point(hull, kept.id, &place);
    BtPoint *old = points ? &g_array_index(points, BtPoint, place) : NULL;
    if (!old || old->station != kept.station || old->line != kept.line || old->body != kept.body)
        return bt_fail(error, BT_ERROR_INVALID, "that point is no longer in the hull");
    kept.order = old->order;
    if (!settle_point(hull, &kept, error))
        return false;
    *old = kept;
    const guint first = body_start(points, kept.body);
    const guint n = body_start(points, kept.body + 1) - first;
    BtPoint *body = &g_array_index(points, BtPoint, first);
    if (ascend(body, n))
        number_points(body, n);
    else if (kept.order == 0)
        reorder(hull, body, n);
    return true;
}

BtId bt_hull_add_offset(BtHull *hull, BtId station, BtId line, BtYZ at, GError **error)
{
    const BtPoint point = {.station = station, .line = line, .at = at, .original = at, .datum = at};
    return bt_hull_add_point(hull, &point, error);
}

bool bt_hull_order_points(BtHull *hull, const BtId *ids, size_t n, GError **error)
{
    guint place;
    GArray *points = locate_point(hull, ids[0], &place);
    const unsigned body = points ? g_array_index(points, BtPoint, place).body : 0;
    const guint first = points ? body_start(points, body) : 0;
    bool whole = points && body_start(points, body + 1) - first == n;
    g_autoptr(GHashTable) unused = g_hash_table_new(NULL, NULL);
    for (size_t k = 0; whole && k < n; k++) {
        BtPoint *point = &g_array_index(points, BtPoint, first + k);
        g_hash_table_insert(unused, GUINT_TO_POINTER(point->id), point);
    }
    g_autofree BtPoint *ordered = g_new(BtPoint, n);
    for (size_t k = 0; whole && k < n; k++) {
        void *point;
        whole = g_hash_table_steal_extended(unused, GUINT_TO_POINTER(ids[k]), NULL, &point);
        if (whole)
            ordered[k] = *(const BtPoint *)point;
    }
    if (!whole)
        return bt_fail(error, BT_ERROR_INVALID, "those are not the points of one station and body");
    number_points(ordered, n);
    memcpy(&g_array_index(points, BtPoint, first), ordered, n * sizeof *ordered);
    return true;
}

const BtProfilePoint *bt_hull_profile(const BtHull *hull, size_t *n)
{
    static const BtProfilePoint NONE = {BT_NO_ID};
    *n = hull->profile->len;
    return *n > 0 ? (const BtProfilePoint *)hull->profile->data : &NONE;
}

const BtProfilePoint *bt_hull_find_profile_point(const BtHull *hull, BtId id)
{
    for (size_t k = 0; k < hull->profile->len; k++)
        if (g_array_index(hull->profile, BtProfilePoint, k).id == id)
            return &g_array_index(hull->profile, BtProfilePoint, k);
    return NULL;
}

static int compare_profile_points(const void *first, const void *second)
{
    const BtProfilePoint *a = first, *b = second;
    return a->order != b->order ? bt_compare(a->order, b->order) : bt_compare(a->id, b->id);
}

static bool check_profile_point(const BtProfilePoint *point, GError **error)
{
    const BtXZ all[] = {point->at, point->original, point->datum};
    for (size_t k = 0; k < G_N_ELEMENTS(all); k++)
        if (!bt_check_length(_("a position on the profile"), all[k].x, error) ||
            !bt_check_length(_("a height"), all[k].z, error))
            return false;
    return check_order(point->order, error);
}

/* As order_by_chord(), for any n. */
static void order_on_profile(BtProfilePoint *point, BtProfilePoint *others, size_t n)
{
    g_autofree BtXYZ *chain = g_new(BtXYZ, n);
    for (size_t k = 0; k < n; k++)
        chain[k] = (BtXYZ){others[k].at.x, 0, others[k].at.z};
    const size_t place = n < 2 ? n == 1 && point->at.x >= others->at.x
                               : bt_polyline_place(chain, n, (BtXYZ){point->at.x, 0, point->at.z});
    point->order =
        order_between(place > 0 ? others[place - 1].order : 0, place < n ? others[place].order : 0);
    if (point->order > 0)
        return;
    for (size_t k = 0; k < n; k++)
        others[k].order = (double)k + 1;
    point->order = (double)place + 0.5;
}

static void insert_profile_point(GArray *profile, BtProfilePoint point)
{
    if (point.order == 0)
        order_on_profile(&point, (BtProfilePoint *)profile->data, profile->len);
    bt_insert_in_order(profile, &point, compare_profile_points);
}

BtId bt_hull_add_profile_point(BtHull *hull, const BtProfilePoint *point, GError **error)
{
    BtProfilePoint kept = *point;
    if (!check_profile_point(point, error) || !bt_claim_id(hull, &kept.id, BT_NO_ID, error))
        return BT_NO_ID;
    insert_profile_point(hull->profile, kept);
    return kept.id;
}

bool bt_hull_update_profile_point(BtHull *hull, const BtProfilePoint *point, GError **error)
{
    const BtProfilePoint kept = *point, *old = bt_hull_find_profile_point(hull, point->id);
    if (!old)
        return bt_fail(error, BT_ERROR_INVALID, "that point is no longer in the hull");
    if (!check_profile_point(point, error))
        return false;
    g_array_remove_index(hull->profile, (guint)(old - (BtProfilePoint *)hull->profile->data));
    insert_profile_point(hull->profile, kept);
    return true;
}
