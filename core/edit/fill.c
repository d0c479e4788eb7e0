#include "core/edit/fill.h"

#include "core/base/list.h"
#include "core/edit/section-path.h"
#include "core/lines/spacing.h"

/* The fewest and most points that are spread round a section. */
enum { FEWEST_SPREAD = 24, MOST_SPREAD = 100 };

static const unsigned KNUCKLES = BT_MARK_KNUCKLE | BT_MARK_FOUND_KNUCKLE;

/* What the model's points in one body are like, at the stations next to a new one. */
typedef struct {
    bool ordered;         /* they do not go by height */
    bool loose_ends;      /* the first or last is on no line */
    size_t n_loose;       /* the most at one station that are on no line, and no end or knuckle */
    bool knuckle;         /* one is marked as a knuckle, by the user or at import */
    bool from_centreline; /* the first is on it */
} Neighbours;

/* A point that is to be added, with its place on the section's path. */
typedef struct {
    double place;
    BtYZ at;
    BtId line;
    unsigned marks;
} NewPoint;

typedef struct {
    BtInset inset;
    const BtSection *section;
    const GArray *path;
    GArray *points; /* of NewPoint */
} Filling;

static bool has_breadth(const BtHull *hull, size_t station, unsigned body)
{
    size_t n;
    const BtPoint *points = bt_hull_body_points(hull, station, body, &n);
    while (n > 0 && points[n - 1].at.y == 0)
        n--;
    return n > 0;
}

static bool is_main_body(const BtSurface *surface, size_t body)
{
    return !bt_surface_body(surface, body)->paired && !bt_surface_body(surface, body)->appendage;
}

unsigned bt_body_number(const BtHull *hull, const BtSurface *surface, size_t body)
{
    if (is_main_body(surface, body))
        return 0;
    size_t earlier = body - is_main_body(surface, 0);
    for (unsigned number = 1; number < BT_MAX_BODIES; number++) {
        bool present = false;
        for (size_t i = 0; !present && i < bt_hull_n_stations(hull); i++)
            present = has_breadth(hull, i, number);
        if (present && earlier-- == 0)
            return number;
    }
    return 0;
}

static void note_station(Neighbours *found, const BtHull *model, size_t station, unsigned body)
{
    size_t n, n_loose = 0;
    const BtPoint *points = bt_hull_body_points(model, station, body, &n);
    for (size_t k = 0; k < n; k++) {
        const bool end = k == 0 || k + 1 == n, loose = points[k].line == BT_NO_ID;
        const bool knuckle = points[k].marks & KNUCKLES;
        found->ordered |= points[k].order > 0;
        found->loose_ends |= end && loose;
        n_loose += !end && loose && !knuckle;
        found->knuckle |= knuckle && points[k].at.y > 0;
        found->from_centreline |= k == 0 && points[k].at.y == 0;
    }
    found->n_loose = MAX(found->n_loose, n_loose);
}

static Neighbours neighbours_of(const BtHull *model, unsigned body, double x)
{
    size_t sides[2] = {SIZE_MAX, SIZE_MAX};
    for (size_t i = 0; i < bt_hull_n_stations(model) && sides[BT_FORE] == SIZE_MAX; i++)
        if (has_breadth(model, i, body)) {
            const double own = bt_hull_station(model, i)->x;
            sides[BT_AFT] = own <= x ? i : sides[BT_AFT];
            sides[BT_FORE] = own >= x ? i : SIZE_MAX;
        }
    Neighbours found = {.ordered = body > 0};
    for (BtSide side = BT_AFT; side <= BT_FORE; side++)
        if (sides[side] != SIZE_MAX)
            note_station(&found, model, sides[side], body);
    return found;
}

static BtYZ rounded(const Filling *f, BtYZ at)
{
    const BtBounds bounds = bt_surface_bounds(f->inset.surface);
    /* A flat of side must stay exactly what it is. */
    return (BtYZ){at.y == bounds.y_max ? at.y : bt_round_offset(bounds, fmax(at.y, 0)),
                  bt_round_offset(bounds, at.z)};
}

static void add_on_line(Filling *f, BtYZ at, const BtLine *line)
{
    const NewPoint point = {f->path->len > 0 ? bt_path_place_of(f->path, at) : 0, rounded(f, at),
                            line->id};
    if (line->kind != BT_LINE_WATERLINE || point.at.y > 0)
        g_array_append_val(f->points, point);
}

static size_t body_at(const Filling *f, double place)
{
    return f->path->len > 0 ? bt_path_node(f->path, (size_t)place)->body : 0;
}

GArray *bt_waterline_breadths(const BtSection *section, double z, bool inner)
{
    GArray *breadths = g_array_new(false, false, sizeof(double));
    const double outermost = bt_section_half_breadth(section, z);
    const double apart = bt_resolution(bt_surface_bounds(section->cut.surface));
    g_autoptr(GArray) all =
        inner ? bt_section_crossings(section, (BtYZ){0, z}, (BtYZ){1, 0}) : NULL;
    double last = 0;
    for (size_t k = 0; all && k < all->len; k++) {
        const BtCrossing c = g_array_index(all, BtCrossing, k);
        if (c.kind == BT_SEGMENT_SHELL && c.distance > last + apart &&
            c.distance < outermost - apart) {
            last = c.distance;
            g_array_append_val(breadths, last);
        }
    }
    if (!isnan(outermost))
        g_array_append_val(breadths, outermost);
    return breadths;
}

/* With `inner`, a waterline gives all its crossings. */
static void cross_line(Filling *f, const BtLine *line, bool inner)
{
    BtYZ at;
    double z[BT_MAX_CROSSINGS];
    if (line->kind == BT_LINE_WATERLINE) {
        g_autoptr(GArray) y = bt_waterline_breadths(f->section, line->level, inner);
        for (size_t k = 0; k < y->len; k++)
            add_on_line(f, (BtYZ){g_array_index(y, double, k), line->level}, line);
    } else if (line->kind == BT_LINE_BUTTOCK) {
        for (size_t k = 0, n = bt_buttock_heights(f->section, line->level, z); k < n; k++)
            add_on_line(f, (BtYZ){line->level, z[k]}, line);
    } else if (bt_inset_named(f->inset, f->section, line->id, &at)) {
        add_on_line(f, at, line);
    }
}

/* The new point that is nearest to `at` and within `reach` of it, in this body; or NULL. */
static NewPoint *point_near(const Filling *f, size_t body, BtYZ at, double reach)
{
    NewPoint *nearest = NULL;
    for (size_t k = 0; k < f->points->len; k++) {
        NewPoint *point = &g_array_index(f->points, NewPoint, k);
        const double distance = hypot(point->at.y - at.y, point->at.z - at.z);
        if (distance <= reach && body_at(f, point->place) == body) {
            nearest = point;
            reach = distance;
        }
    }
    return nearest;
}

/* Adds a point on no line, unless another is within `reach`, which then takes its marks. */
static void add_loose(Filling *f, const BtHull *hull, double place, unsigned marks, double reach)
{
    const NewPoint point = {place, rounded(f, bt_path_point(f->path, f->section, place)), BT_NO_ID,
                            marks};
    NewPoint *near = point_near(f, body_at(f, place), point.at, reach);
    const BtLine *line = near ? bt_hull_find_line(hull, near->line, NULL) : NULL;
    if (!near)
        g_array_append_val(f->points, point);
    else if (!line || !bt_line_is_named(line))
        near->marks |= marks;
}

/* Adds the ends and corners of a body's runs, where the neighbours have their like. */
static void add_ends_and_corners(Filling *f, const BtHull *hull, size_t body, Neighbours like,
                                 bool ends)
{
    const double same = bt_resolution(bt_surface_bounds(f->inset.surface));
    for (size_t k = 0; k < f->path->len; k++) {
        const BtPathNode *node = bt_path_node(f->path, k);
        if (node->body != body)
            continue;
        /* The path starts at the edge of a flat bottom. */
        const NewPoint keel = {0, rounded(f, (BtYZ){0, node->at.z})};
        if (k == 0 && ends && like.from_centreline && node->at.y > same &&
            !point_near(f, body, keel.at, same))
            g_array_prepend_val(f->points, keel);
        if (ends && (node->first || bt_path_ends_run(f->path, k)))
            add_loose(f, hull, (double)k, 0, same);
        else if (node->corner && like.knuckle)
            add_loose(f, hull, (double)k, BT_MARK_KNUCKLE, same);
    }
}

/* Spreads about n points round a body, but none close to a point that it has already. */
static void spread_points(Filling *f, size_t body, size_t n)
{
    double girth = 0;
    for (size_t k = 0; k < f->path->len; k++) {
        const BtPathNode *node = bt_path_node(f->path, k);
        if (node->body == body && !node->first)
            girth += hypot(node->at.y - node[-1].at.y, node->at.z - node[-1].at.z);
    }
    const double reach =
        MAX(0.15 * girth / (double)n, bt_resolution(bt_surface_bounds(f->inset.surface)));
    g_autoptr(GArray) places = bt_path_spread(f->path, body, n);
    /* The new points do not keep each other away, since the sides of a thin hull are close. */
    g_autoptr(GArray) before = g_array_copy(f->points);
    const Filling old = {f->inset, f->section, f->path, before};
    for (size_t k = 0; k < places->len; k++) {
        const double place = g_array_index(places, double, k);
        const NewPoint point = {place, rounded(f, bt_path_point(f->path, f->section, place))};
        if (!point_near(&old, body, point.at, reach))
            g_array_append_val(f->points, point);
    }
}

/* Returns whether they are enough to follow the section, and so must stay in its order. */
static bool add_loose_points(Filling *f, const BtHull *hull, size_t body, Neighbours like,
                             bool as_table)
{
    const bool spread = as_table ? like.ordered : like.n_loose > 0;
    add_ends_and_corners(f, hull, body, like, spread || like.loose_ends);
    if (spread)
        spread_points(f, body, CLAMP(like.n_loose, FEWEST_SPREAD, MOST_SPREAD));
    return spread;
}

static int compare_places(const void *a, const void *b)
{
    return bt_compare_doubles(&((const NewPoint *)a)->place, &((const NewPoint *)b)->place);
}

static BtId add_point(BtHull *hull, BtId station, unsigned body, const NewPoint *new,
                      GError **error)
{
    const BtPoint point = {BT_NO_ID, station, new->line,  new->at,
                           new->at,  new->at, new->marks, body};
    return bt_hull_add_point(hull, &point, error);
}

/* Adds the new points of one body of the surface, which must be sorted by place. */
static bool store_body(const Filling *f, BtHull *hull, BtId station, size_t body, unsigned number,
                       bool ordered, GError **error)
{
    g_autofree BtId *ids = g_new(BtId, f->points->len + 1);
    size_t n = 0;
    for (size_t k = 0; k < f->points->len; k++) {
        const NewPoint *point = &g_array_index(f->points, NewPoint, k);
        if (body_at(f, point->place) != body)
            continue;
        ids[n] = add_point(hull, station, number, point, error);
        if (!ids[n++])
            return false;
    }
    return n == 0 || !ordered || bt_hull_order_points(hull, ids, n, error);
}

bool bt_fill_station(BtHull *hull, BtId station, const BtFillSource *source, GError **error)
{
    const BtSurface *surface = source->inset.surface;
    const double x = bt_hull_find_station(hull, station, NULL)->x + source->shift;
    const size_t n_bodies = MIN(bt_surface_n_bodies(surface), BT_MAX_BODIES);
    unsigned numbers[BT_MAX_BODIES];
    Neighbours like[BT_MAX_BODIES];
    bool ordered = false;
    for (size_t body = 0; body < n_bodies; body++) {
        numbers[body] = bt_body_number(source->model, surface, body);
        like[body] = neighbours_of(source->model, numbers[body], x);
        ordered |= like[body].ordered;
    }
    g_autoptr(BtSection) section = bt_inset_section(source->inset, x);
    g_autoptr(GArray) path = bt_section_path(section);
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(NewPoint));
    Filling f = {source->inset, section, path, points};
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++)
        cross_line(&f, bt_hull_line(hull, j), ordered);
    for (size_t body = 0; body < n_bodies; body++)
        like[body].ordered |= add_loose_points(&f, hull, body, like[body], source->as_table);
    g_array_sort(points, compare_places);
    for (size_t body = 0; body < n_bodies; body++)
        if (!store_body(&f, hull, station, body, numbers[body], like[body].ordered, error))
            return false;
    return true;
}

bool bt_fill_line(BtHull *hull, BtId line, const BtSurface *surface, GError **error)
{
    const bool one_body = bt_hull_n_bodies(hull) == 1;
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        const BtStation *station = bt_hull_station(hull, i);
        g_autoptr(BtSection) section = bt_section_new(surface, station->x);
        g_autoptr(GArray) path = bt_section_path(section);
        g_autoptr(GArray) points = g_array_new(false, false, sizeof(NewPoint));
        Filling f = {{surface}, section, path, points};
        cross_line(&f, bt_hull_find_line(hull, line, NULL), !bt_hull_goes_by_height(hull, i));
        for (size_t k = 0; k < points->len; k++) {
            const NewPoint *point = &g_array_index(points, NewPoint, k);
            const unsigned body = bt_body_number(hull, surface, body_at(&f, point->place));
            /* The line's points alone would be a poor section of a body that skips the station. */
            if ((one_body || has_breadth(hull, i, body)) &&
                !add_point(hull, station->id, body, point, error))
                return false;
        }
    }
    return true;
}
