#include "core/import/model/curve-sections.h"

#include "core/import/outline-hull.h"

/* A curve is in a plane if it is no thicker than this share of its size. */
static const double FLAT = 1e-4;

/* Sections with more points than this on average trace curves, and are cut at waterlines. */
enum { MOST_OFFSETS = 30 };

static bool is_across(BtBox box, size_t axis)
{
    const BtXYZ size = bt_box_size(box);
    return bt_coordinate(size, axis) < FLAT * bt_xyz_length(size);
}

static bool is_on_drawing_plane(BtBox box)
{
    return box.low.z == 0 && box.high.z == 0;
}

/* The axis along which the curves that lie across it are spread further than they are wide or
 * high; 3 if there is none. */
static size_t find_length(const GPtrArray *curves)
{
    for (size_t axis = 0; axis < 3; axis++) {
        BtBox all = BT_EMPTY_BOX;
        for (size_t k = 0; k < curves->len; k++) {
            const BtBox box = bt_box_of(curves->pdata[k]);
            if (is_across(box, axis) && !is_on_drawing_plane(box))
                all = bt_box_with(bt_box_with(all, box.low), box.high);
        }
        const BtXYZ size = bt_box_size(all);
        const double a = bt_coordinate(size, (axis + 1) % 3),
                     b = bt_coordinate(size, (axis + 2) % 3);
        if (bt_coordinate(size, axis) > MAX(a, b) && MIN(a, b) > FLAT * MAX(a, b))
            return axis;
    }
    return 3;
}

/* Whether a line on the plane z = 0 is the flat bottom of a section that rises from there, and not
 * a grid line of a drawing. */
static bool meets_section(const GArray *line, const GArray *feet)
{
    const double near = FLAT * bt_xyz_length(bt_box_size(bt_box_of(line)));
    for (size_t k = 0; k < feet->len; k++)
        if (bt_xyz_distance(*bt_point(feet, k), *bt_point(line, 0)) <= near ||
            bt_xyz_distance(*bt_point(feet, k), *bt_point(line, line->len - 1)) <= near)
            return true;
    return false;
}

/* A new array of the ends, on the plane z = 0, of the sections that leave it. */
static GArray *feet_of(const GPtrArray *curves, size_t axis)
{
    GArray *feet = g_array_new(false, false, sizeof(BtXYZ));
    for (size_t k = 0; k < curves->len && feet->len < 4 * BT_MAX_STATIONS; k++) {
        const GArray *curve = curves->pdata[k];
        const BtBox box = bt_box_of(curve);
        for (size_t i = 0; i < curve->len; i += curve->len - 1)
            if (bt_point(curve, i)->z == 0 && is_across(box, axis) && !is_on_drawing_plane(box))
                g_array_append_vals(feet, bt_point(curve, i), 1);
    }
    return feet;
}

bool bt_keep_sections(BtReading *reading, BtCadModel *model, GError **error)
{
    const size_t axis = find_length(model->curves), before = model->curves->len;
    if (axis == 3)
        return bt_fail(error, BT_ERROR_FORMAT,
                       "none of its %zu curves are sections at their places along a hull; export "
                       "the sections in 3D, or the surface",
                       before);
    g_autoptr(GPtrArray) all = model->curves;
    model->curves = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GArray) feet = feet_of(all, axis);
    for (size_t k = 0; k < before; k++) {
        const BtBox box = bt_box_of(all->pdata[k]);
        if (is_across(box, axis) &&
            (axis == BT_Z || !is_on_drawing_plane(box) || meets_section(all->pdata[k], feet)))
            g_ptr_array_add(model->curves, g_array_ref(all->pdata[k]));
    }
    if (model->curves->len < before)
        bt_note(reading->import->notes, "curves that are not sections were left out: %zu of %zu",
                before - model->curves->len, before);
    return true;
}

bool bt_outlines_trace_curves(const GArray *outlines)
{
    size_t n = 0;
    for (size_t i = 0; i < outlines->len; i++)
        n += g_array_index(outlines, BtOutline, i).vertices->len;
    return n > (size_t)MOST_OFFSETS * outlines->len;
}

bool bt_build_from_sections(BtReading *reading, const BtCadModel *model, const GArray *points,
                            GError **error)
{
    const double near = FLAT * bt_box_size(bt_box_of(points)).y;
    g_autoptr(GArray) outlines = bt_outlines_new();
    for (size_t c = 0, first = 0; c < model->curves->len; c++) {
        const size_t n = ((const GArray *)model->curves->pdata[c])->len;
        const double x = bt_point(points, first)->x;
        size_t i = 0;
        while (i < outlines->len && fabs(g_array_index(outlines, BtOutline, i).x - x) > near)
            i++;
        if (!bt_reading_check_counts(i + 1, 0, 0, error))
            return false;
        BtOutline *outline = i < outlines->len ? &g_array_index(outlines, BtOutline, i)
                                               : bt_outlines_add(outlines, x);
        outline->crack = 10 * near;
        for (size_t k = 0; k < n; k++) {
            const BtXYZ p = *bt_point(points, first++);
            bt_outline_add(outline, (BtVertex){{p.y, p.z}, .starts_run = k == 0});
        }
    }
    return bt_outlines_build(reading, outlines, bt_outlines_trace_curves(outlines), error);
}
