#include "core/import/layouts/sections.h"

#include "core/base/language.h"
#include "core/import/outline-hull.h"
#include "core/import/table/facts.h"

#include <math.h>

/* If the points are fractions of the main dimensions, converts them to metres and returns true. */
static bool scale_fractions(BtReading *reading, GArray *outlines)
{
    const BtImportOptions *options = &reading->options;
    double length = 0, breadth = 0;
    for (size_t i = 0; i < outlines->len; i++) {
        const BtOutline *outline = &g_array_index(outlines, BtOutline, i);
        length = MAX(length, fabs(outline->x));
        for (size_t k = 0; k < outline->vertices->len; k++)
            breadth = MAX(breadth, g_array_index(outline->vertices, BtVertex, k).at.y);
    }
    if (!options->normalised &&
        (options->units.known || length > 1.1 || breadth < 0.9 || breadth > 1.01))
        return false;
    if (!options->normalised ||
        !(options->lpp > 0 && options->beam > 0 && options->design_draft > 0))
        bt_reading_need(reading, BT_NEED_BEAM,
                        "the points are fractions of the main dimensions: give --normalised, "
                        "--lpp, --beam and --design-draft, or --units m if they are metres");
    for (size_t i = 0; i < outlines->len; i++) {
        BtOutline *outline = &g_array_index(outlines, BtOutline, i);
        outline->x *= options->lpp / (length > 2 ? length : 1);
        for (size_t k = 0; k < outline->vertices->len; k++) {
            BtYZ *at = &g_array_index(outline->vertices, BtVertex, k).at;
            *at = (BtYZ){at->y * options->beam / 2, at->z * options->design_draft};
        }
    }
    g_string_append(reading->layout, _(", normalised"));
    return true;
}

BtUnit bt_sections_unit(const BtSections *sections, const BtImportOptions *options, size_t axis)
{
    const BtUnit stated = bt_unit_or(sections->stated[axis], sections->unit);
    const BtUnit unit =
        bt_unit_or(sections->headings[axis].unit, bt_unit_or(options->units, stated));
    return axis == BT_Y ? bt_unit_or(options->breadth_units, unit) : unit;
}

/* Converts each x to metres, or takes it from the list that an option gives. */
static void place_stations(BtReading *reading, const BtSections *sections)
{
    const BtImportOptions *options = &reading->options;
    BtOutline *outlines = (BtOutline *)sections->outlines->data;
    const guint n = sections->outlines->len;
    const GArray *listed = options->station_positions;
    if (listed && listed->len != n) {
        bt_reading_need(reading, BT_NEED_STATIONS,
                        "--station-positions lists %u, but there are %u stations", listed->len, n);
        return;
    }
    double last = 0;
    for (size_t i = 0; i < n; i++)
        last = MAX(last, outlines[i].x);
    double spacing = options->station_spacing;
    if (!(spacing > 0))
        spacing = sections->numbered && last > 0 ? options->lpp / last : 0;
    if (sections->numbered && !listed && !(spacing > 0) && last <= 2 * n)
        bt_reading_need(reading, BT_NEED_STATIONS,
                        "the stations are numbered, not placed: give --station-spacing or --lpp");
    const BtUnit unit = bt_sections_unit(sections, options, BT_X);
    for (size_t i = 0; i < n; i++) {
        const double x = spacing > 0 ? spacing * outlines[i].x : bt_in_metres(outlines[i].x, unit);
        outlines[i].x = listed ? g_array_index(listed, double, i) : x;
    }
}

static void convert_points(BtReading *reading, const BtSections *sections)
{
    BtImportOptions *options = &reading->options;
    const BtUnit y_unit = bt_sections_unit(sections, options, BT_Y),
                 z_unit = bt_sections_unit(sections, options, BT_Z);
    /* A column "WL" with no unit holds the numbers of waterlines. Their spacing is used up here, so
     * that it does not also ask for the sections to be cut. */
    const BtHeading *up = &sections->headings[BT_Z];
    const double z_spacing =
        up->role == BT_ROLE_WATERLINE && !up->unit.known ? options->waterline_spacing : 0;
    options->waterline_spacing -= z_spacing;
    for (size_t i = 0; i < sections->outlines->len; i++) {
        const GArray *vertices = g_array_index(sections->outlines, BtOutline, i).vertices;
        for (size_t k = 0; k < vertices->len; k++) {
            BtYZ *at = &bt_vertex(vertices, k)->at;
            *at = (BtYZ){bt_in_metres(at->y, y_unit),
                         z_spacing > 0 ? z_spacing * at->z : bt_in_metres(at->z, z_unit)};
        }
    }
    g_string_append_printf(reading->layout, _(" in %s"), bt_unit_symbol(y_unit));
}

bool bt_sections_build(BtReading *reading, BtSections *sections, GError **error)
{
    BtImportOptions *options = &reading->options;
    const double given_spacing = options->waterline_spacing;
    bt_facts_read_dimensions(reading, bt_sections_unit(sections, options, BT_Z),
                             !sections->numbered);
    /* Only the user can ask for the sections to be cut at waterlines. */
    const BtHeading *up = &sections->headings[BT_Z];
    if (up->role != BT_ROLE_WATERLINE || up->has_axis || up->unit.known)
        options->waterline_spacing = given_spacing;
    if (!scale_fractions(reading, sections->outlines)) {
        place_stations(reading, sections);
        convert_points(reading, sections);
    } else if (!bt_reading_is_complete(reading, error)) {
        return false;
    }
    return bt_outlines_build(reading, sections->outlines, false, error);
}
