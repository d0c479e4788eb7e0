#include "core/import/model/body-plan.h"

#include "core/base/language.h"
#include "core/import/model/curve-sections.h"
#include "core/import/outline-hull.h"
#include "core/math/statistics.h"

/* Lengths under this share of the drawing's size are taken as 0. */
static const double NEAR = 1e-4;

static BtBox box_of_curves(const GPtrArray *curves)
{
    BtBox all = BT_EMPTY_BOX;
    for (size_t k = 0; k < curves->len; k++) {
        const BtBox box = bt_box_of(curves->pdata[k]);
        all = bt_box_with(bt_box_with(all, box.low), box.high);
    }
    return all;
}

bool bt_is_flat_drawing(const BtCadModel *model)
{
    const BtXYZ size = bt_box_size(box_of_curves(model->curves));
    return model->corners->len == 0 && model->curves->len > 0 &&
           size.z <= NEAR * bt_xyz_length(size);
}

/* Where the curve meets the keel: its lower end, or its middle if it has both sides. */
static double keel_of(const GArray *curve, double near)
{
    const BtXYZ a = *bt_point(curve, 0), b = *bt_point(curve, curve->len - 1);
    const BtBox box = bt_box_of(curve);
    if (fabs(a.y - b.y) <= near)
        return (box.low.x + box.high.x) / 2;
    return a.y < b.y ? a.x : b.x;
}

static double find_centreline(const GPtrArray *sections, double near)
{
    g_autofree double *keels = g_new(double, sections->len);
    for (size_t k = 0; k < sections->len; k++)
        keels[k] = keel_of(sections->pdata[k], near);
    return bt_quantile(keels, sections->len, 0.5);
}

/* The x of section k of n, or NAN if the options do not give it. */
static double place_of(const BtImportOptions *options, size_t k, size_t n)
{
    if (options->station_positions)
        return options->station_positions->len == n
                   ? g_array_index(options->station_positions, double, k)
                   : NAN;
    if (options->station_spacing > 0)
        return options->station_spacing * (double)k;
    return options->lpp > 0 ? options->lpp * (double)k / (double)(n - 1) : NAN;
}

bool bt_body_plan_build(BtReading *reading, const BtCadModel *model, GError **error)
{
    g_autoptr(GPtrArray) sections = g_ptr_array_new();
    const double near = NEAR * bt_xyz_length(bt_box_size(box_of_curves(model->curves)));
    for (size_t k = 0; k < model->curves->len; k++) {
        const BtXYZ size = bt_box_size(bt_box_of(model->curves->pdata[k]));
        if (MIN(size.x, size.y) > near)
            g_ptr_array_add(sections, model->curves->pdata[k]);
    }
    const size_t n = sections->len;
    if (n < 2)
        return bt_fail(error, BT_ERROR_FORMAT, "the drawing is flat, and has no two sections");
    if (isnan(place_of(&reading->options, 0, n)))
        bt_reading_need(reading, BT_NEED_STATIONS,
                        "the drawing is flat: if its %zu curves are the sections of a body plan, "
                        "give the x of each, in the order that they were drawn, with "
                        "--station-positions or --station-spacing",
                        n);
    if (!bt_reading_is_complete(reading, error) ||
        !bt_reading_refuse_options(reading, _("a body plan"), BT_FOR_FACETS, error))
        return false;
    const BtBox box = box_of_curves(sections);
    const double centre = find_centreline(sections, near),
                 base = fabs(box.low.y) > 0.25 * bt_box_size(box).y ? box.low.y : 0;
    bt_note(reading->import->notes,
            "the body plan's centreline was taken to be at x = %s, and its baseline at y = %s",
            bt_number_brief(centre).text, bt_number_brief(base).text);
    if (n < model->curves->len)
        bt_note(reading->import->notes, "level and upright lines were left out: %zu",
                model->curves->len - n);
    const BtUnit unit = bt_unit_or(reading->options.units, bt_unit_or(model->unit, BT_UNIT_M));
    g_string_append_printf(reading->layout, _(" of a body plan in %s"), bt_unit_symbol(unit));
    g_autoptr(GArray) outlines = bt_outlines_new();
    for (size_t i = 0; i < n; i++) {
        const GArray *curve = sections->pdata[i];
        BtOutline *outline = bt_outlines_add(outlines, place_of(&reading->options, i, n));
        const double side = bt_box_of(curve).high.x > centre + near ? 1 : -1;
        for (size_t k = 0; k < curve->len; k++) {
            const BtXYZ p = *bt_point(curve, k);
            const double y = fabs(p.x - centre) > near / 10 ? side * (p.x - centre) : 0;
            bt_outline_add(outline,
                           (BtVertex){{bt_in_metres(y, unit), bt_in_metres(p.y - base, unit)}});
        }
    }
    return bt_outlines_build(reading, outlines, bt_outlines_trace_curves(outlines), error);
}
