#include "core/import/model/model-hull.h"

#include "core/base/language.h"
#include "core/import/model/curve-sections.h"
#include "core/import/model/cuts.h"
#include "core/import/model/orient.h"
#include "core/import/model/pieces.h"
#include "core/math/polyline.h"

/* Surfaces meet the centreplane, and their flats, only to within this share of their length. */
static const double SURFACE_NOISE = 5e-6;

static bool check_extent(const GArray *points, GError **error)
{
    const BtXYZ size = bt_box_size(bt_box_of(points));
    return MIN(size.x, MIN(size.y, size.z)) > 1e-9 ||
           bt_fail(error, BT_ERROR_FORMAT,
                   points->len ? N_("the mesh is flat") : N_("the mesh is empty"));
}

static void remove_noise(GArray *points)
{
    const BtBox box = bt_box_of(points);
    const double noise = SURFACE_NOISE * bt_box_size(box).x;
    for (size_t k = 0; k < points->len; k++) {
        BtXYZ *p = bt_point(points, k);
        if (fabs(p->y) < noise)
            p->y = 0;
        if (p->x < box.low.x + noise)
            p->x = box.low.x;
        if (p->x > box.high.x - noise)
            p->x = box.high.x;
    }
}

static void turn_points(const BtImportOptions *options, BtBox box, GArray *points)
{
    const BtXYZ size = bt_box_size(box);
    for (size_t k = 0; k < points->len; k++) {
        BtXYZ *p = bt_point(points, k);
        if (options->bow_first)
            p->x = bt_round_off_noise(box.high.x - p->x, size.x / 1000);
        if (options->heights_down == BT_CHOICE_YES)
            p->z = bt_round_off_noise(box.high.z - p->z, size.z / 1000);
    }
}

/* Turns the model end for end, or upside down, as the options say. The sections' decks and keels
 * could not be told apart afterwards. Changes the kept pieces and the stations to suit. */
static void turn_over(const BtImportOptions *options, GArray *points, const BtKeptPieces *kept,
                      GArray *stations)
{
    const BtBox box = bt_box_of(points);
    const BtXYZ size = bt_box_size(box);
    turn_points(options, box, points);
    for (size_t k = 0; k < kept->central->len; k++)
        turn_points(options, box, kept->central->pdata[k]);
    for (size_t k = 0; options->bow_first && k < kept->beside->len; k++) {
        BtBox *b = &g_array_index(kept->beside, BtBox, k);
        const double aft = box.high.x - b->high.x;
        b->high.x = box.high.x - b->low.x;
        b->low.x = aft;
    }
    for (size_t k = 0; options->bow_first && stations && k < stations->len; k++)
        g_array_index(stations, double, k) =
            bt_round_off_noise(box.high.x - g_array_index(stations, double, k), size.x / 1000);
}

bool bt_cad_model_build(BtReading *reading, BtCadModel *model, GError **error)
{
    const bool facets = model->corners->len > 0 || model->curves->len == 0;
    if (!facets &&
        !(bt_reading_refuse_options(reading, _("sections in 3D"),
                                    BT_FOR_FACETS " station-spacing station-positions", error) &&
          bt_keep_sections(reading, model, error)))
        return false;
    g_autoptr(GArray) points = facets ? g_array_ref(model->corners) : bt_polyline_new();
    for (size_t k = 0; !facets && k < model->curves->len; k++) {
        const GArray *curve = model->curves->pdata[k];
        g_array_append_vals(points, curve->data, curve->len);
    }
    if (!check_extent(points, error))
        return false;
    const BtUnit unit = bt_unit_or(reading->options.units, bt_unit_or(model->unit, BT_UNIT_M));
    if (model->unit.known && model->unit.unit != unit)
        bt_note(reading->import->notes, "the file gives its unit as %s, which --units overruled",
                bt_unit_symbol(model->unit.unit));
    g_string_append_printf(reading->layout, _(" in %s"), bt_unit_symbol(unit));
    bt_orient(reading, points, unit);
    if (model->surfaces)
        remove_noise(points);
    g_autoptr(GArray) beside = g_array_new(false, false, sizeof(BtBox));
    g_autoptr(GPtrArray) central = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    const BtKeptPieces kept = {beside, central};
    if (facets && !(bt_choose_pieces(reading, model, &kept, error) && check_extent(points, error)))
        return false;
    const GArray *given = reading->options.station_positions;
    g_autoptr(GArray) stations = given ? g_array_copy((GArray *)given) : NULL;
    turn_over(&reading->options, points, &kept, stations);
    BtReading turned = *reading;
    turned.options.bow_first = false;
    turned.options.heights_down = BT_CHOICE_AUTO;
    turned.options.station_positions = stations;
    return facets ? bt_cut_model(&turned, model, &kept, error)
                  : bt_build_from_sections(&turned, model, points, error);
}

bool bt_mesh_build(BtReading *reading, BtCadModel *model, GError **error)
{
    g_string_append_printf(reading->layout, _("a mesh of %u facets"), model->corners->len / 3);
    return bt_cad_model_build(reading, model, error);
}
