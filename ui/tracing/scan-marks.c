/* What is drawn over the scan in the tracing window. */
#include "ui/tracing/tracing-private.h"

static BtPixel pixel_of(const BtTracing *self, double across, double up)
{
    return bt_calibration_pixel(&self->backdrop.calibration, (BtViewPoint){across, up});
}

/* A dot, or for a knuckle a square. */
static void draw_point(const BtTracing *self, BtPen *pen, BtClick point, BtColour colour)
{
    const BtSpot at = bt_tracing_spot(self, point.at);
    if (point.knuckle)
        bt_pen_box(pen, (BtBox){at.x - 4, at.y - 4, 8, 8});
    else
        cairo_arc(pen->cr, at.x, at.y, 2.8, 0, 2 * G_PI);
    bt_pen_colour(pen, colour, 1);
    cairo_fill(pen->cr);
}

static void draw_line(const BtTracing *self, BtPen *pen, const GArray *points, BtColour colour)
{
    for (size_t k = 0; k < points->len; k++)
        bt_pen_extend(pen, bt_tracing_spot(self, g_array_index(points, BtClick, k).at), k == 0);
    bt_pen_stroke(pen, colour, 1);
    for (size_t k = 0; k < points->len; k++)
        draw_point(self, pen, g_array_index(points, BtClick, k), colour);
}

static void add_stored(const BtTracing *self, GArray *line, BtViewPoint at, unsigned marks)
{
    const BtClick point = {pixel_of(self, at.across, at.up), (marks & BT_MARK_KNUCKLE) != 0};
    g_array_append_val(line, point);
}

/* A station goes on the half of the body plan where more of its points are on ink. */
static void draw_station(const BtTracing *self, BtPen *pen, size_t station, BtColour colour)
{
    const BtHull *hull = bt_project_hull(self->project);
    const BtPicture *picture = bt_backdrop_picture(&self->backdrop);
    size_t n;
    const BtPoint *points = bt_hull_points(hull, station, &n);
    double more_on_right = 0;
    for (size_t k = 0; k < n; k++)
        more_on_right += bt_picture_ink(picture, pixel_of(self, points[k].at.y, points[k].at.z)) -
                         bt_picture_ink(picture, pixel_of(self, -points[k].at.y, points[k].at.z));
    g_autoptr(GArray) line = g_array_new(false, false, sizeof(BtClick));
    for (size_t k = 0; k < n; k++)
        add_stored(self, line,
                   (BtViewPoint){copysign(points[k].at.y, more_on_right), points[k].at.z},
                   points[k].marks);
    draw_line(self, pen, line, colour);
}

static void draw_waterline(const BtTracing *self, BtPen *pen, size_t waterline, BtColour colour)
{
    const BtHull *hull = bt_project_hull(self->project);
    g_autoptr(GArray) line = g_array_new(false, false, sizeof(BtClick));
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        const BtPoint *point = bt_hull_cell(hull, i, waterline);
        if (point)
            add_stored(self, line, (BtViewPoint){bt_hull_station(hull, i)->x, point->at.y}, 0);
    }
    draw_line(self, pen, line, colour);
}

static void draw_profile(const BtTracing *self, BtPen *pen, BtColour colour)
{
    size_t n;
    const BtProfilePoint *points = bt_hull_profile(bt_project_hull(self->project), &n);
    g_autoptr(GArray) line = g_array_new(false, false, sizeof(BtClick));
    for (size_t k = 0; k < n; k++)
        add_stored(self, line, (BtViewPoint){points[k].at.x, points[k].at.z}, points[k].marks);
    draw_line(self, pen, line, colour);
}

static void draw_hull(const BtTracing *self, BtPen *pen)
{
    const BtHull *hull = bt_project_hull(self->project);
    const BtColour colour = pen->style->series[0];
    for (size_t i = 0; self->view == BT_VIEW_BODY && i < bt_hull_n_stations(hull); i++)
        draw_station(self, pen, i, colour);
    for (size_t j = 0; self->view == BT_VIEW_PLAN && j < bt_hull_n_waterlines(hull); j++)
        draw_waterline(self, pen, j, colour);
    if (self->view == BT_VIEW_PROFILE)
        draw_profile(self, pen, colour);
}

static void draw_known_point(const BtTracing *self, BtPen *pen, BtPixel pixel, size_t number,
                             BtColour colour)
{
    const BtSpot at = bt_tracing_spot(self, pixel);
    g_autofree char *text = g_strdup_printf("%zu", number);
    draw_point(self, pen, (BtClick){pixel}, colour);
    cairo_arc(pen->cr, at.x, at.y, 9, 0, 2 * G_PI);
    bt_pen_stroke(pen, colour, 2);
    bt_pen_font(pen, 1.3, true);
    bt_pen_text(pen, (BtSpot){at.x + 8, at.y - 6}, (BtSpot){0, 1}, colour, text);
    cairo_new_path(pen->cr);
}

void bt_draw_scan_marks(const BtTracing *self, BtPen *pen)
{
    if (!bt_tracing_is_calibrating(self)) {
        if (self->backdrop.calibrated)
            draw_hull(self, pen);
        draw_line(self, pen, self->trace.clicks, pen->style->accent);
        return;
    }
    const GArray *points = self->backdrop.scan->points;
    for (size_t k = 0; k < points->len; k++)
        draw_known_point(self, pen, g_array_index(points, BtKnownPoint, k).pixel, k + 1,
                         pen->style->series[0]);
    if (self->calibrate.marked)
        draw_known_point(self, pen, self->calibrate.mark, points->len + 1, pen->style->accent);
}
