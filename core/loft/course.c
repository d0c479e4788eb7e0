#include "core/loft/strakes.h"

#include <math.h>

void bt_course_clear(void *course)
{
    for (BtAxis axis = BT_AXIS_Y; axis <= BT_AXIS_Z; axis++)
        g_clear_pointer(&((BtCourse *)course)->track[axis], g_array_unref);
}

static bool is_row(const BtNet *net, const BtLine *line)
{
    for (size_t k = 0; k < net->strakes->len; k++) {
        const GArray *rows = g_array_index(net->strakes, BtNetStrake, k).rows;
        for (size_t j = 0; j < rows->len; j++)
            if (g_array_index(rows, BtRow, j).line == line)
                return true;
    }
    return false;
}

/* The guide that the line is, or SIZE_MAX. */
static size_t guide_of(const BtNet *net, const BtLine *line)
{
    for (size_t k = 0; !net->on_waterlines && k < net->strakes->len; k++) {
        const GArray *rows = g_array_index(net->strakes, BtNetStrake, k).rows;
        if (g_array_index(rows, BtRow, 0).line == line)
            return k;
        if (g_array_index(rows, BtRow, rows->len - 1).line == line)
            return k + 1;
    }
    return SIZE_MAX;
}

/* A coaming or a bulwark rail stands clear of the hull, and so keeps its own half-breadths. */
static bool lies_on(const BtStrakes *surface, const GArray *ys, const GArray *zs)
{
    for (size_t k = 0; k < ys->len; k++) {
        g_auto(BtSlice) slice = bt_slice(surface, bt_knot(ys, k)->u);
        const double y = bt_slice_half_breadth(&slice, bt_knot(zs, k)->v);
        if (fabs(MAX(y, 0) - bt_knot(ys, k)->v) > 0.01 * surface->bounds.y_max)
            return false;
    }
    return true;
}

static bool add_course(BtStrakes *surface, const BtNet *net, const BtHull *hull, const BtLine *line,
                       GError **error)
{
    g_autoptr(GArray) ys = bt_line_knots(hull, line, BT_AXIS_Y);
    g_autoptr(GArray) zs = bt_line_knots(hull, line, BT_AXIS_Z);
    if (ys->len < 2)
        return true;
    BtCourse course = {line->id, .from = bt_knot(ys, 0)->u, .to = bt_knot(ys, ys->len - 1)->u};
    const size_t guide = guide_of(net, line);
    course.is_cut = line->kind != BT_LINE_KEEL && (guide != SIZE_MAX || lies_on(surface, ys, zs));
    course.pulls =
        course.is_cut && guide == SIZE_MAX &&
        !bt_ends_are_auto(line->ends[line->kind == BT_LINE_BUTTOCK ? BT_AXIS_Z : BT_AXIS_Y]);
    course.lead[BT_AFT] = (bt_knot(ys, 1)->u - course.from) / 2;
    course.lead[BT_FORE] = (course.to - bt_knot(ys, ys->len - 2)->u) / 2;
    course.track[BT_AXIS_Y] = bt_net_draw_line(net, line, BT_AXIS_Y, ys, error);
    if (guide != SIZE_MAX)
        course.track[BT_AXIS_Z] = g_array_ref(net->guides->pdata[guide]);
    else if (net->top && line == net->sheer)
        course.track[BT_AXIS_Z] = g_array_ref(net->top);
    else if (course.track[BT_AXIS_Y])
        course.track[BT_AXIS_Z] = bt_net_draw_line(net, line, BT_AXIS_Z, zs, error);
    g_array_append_val(surface->courses, course);
    return course.track[BT_AXIS_Y] && course.track[BT_AXIS_Z];
}

bool bt_strakes_add_courses(BtStrakes *surface, const BtNet *net, const BtHull *hull,
                            GError **error)
{
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++) {
        const BtLine *line = bt_hull_line(hull, j);
        const bool chosen =
            !bt_ends_are_auto(line->ends[BT_AXIS_Y]) || !bt_ends_are_auto(line->ends[BT_AXIS_Z]);
        if ((bt_line_is_named(line) || (chosen && !is_row(net, line))) &&
            !add_course(surface, net, hull, line, error))
            return false;
    }
    for (size_t k = 0; k < surface->courses->len; k++)
        surface->n_pulls += g_array_index(surface->courses, BtCourse, k).pulls;
    return true;
}

const BtCourse *bt_strakes_course(const BtStrakes *surface, BtId line)
{
    for (size_t k = 0; k < surface->courses->len; k++)
        if (g_array_index(surface->courses, BtCourse, k).id == line)
            return &g_array_index(surface->courses, BtCourse, k);
    return NULL;
}

BtYZ bt_course_point(const BtStrakes *surface, const BtCourse *course, double x)
{
    BtYZ at = {bt_pieces_value(course->track[BT_AXIS_Y], x),
               bt_pieces_value(course->track[BT_AXIS_Z], x)};
    g_auto(BtSlice) slice = bt_slice(surface, x);
    for (size_t k = 0; course->is_cut && k < surface->guides->len; k++)
        if (surface->guides->pdata[k] == course->track[BT_AXIS_Z]) {
            const size_t strake = k > 0 ? k - 1 : 0;
            at.y = bt_slice_point(&slice, strake, bt_slice_edges(&slice, strake), k > 0).y;
            return (BtYZ){MAX(at.y, 0), at.z};
        }
    if (course->is_cut)
        at.y = bt_slice_half_breadth(&slice, MIN(at.z, surface->bounds.z_max));
    return (BtYZ){MAX(at.y, 0), at.z};
}
