#include "core/import/model/flats.h"

#include "core/base/language.h"
#include "core/base/list.h"
#include "core/import/cells/workbook.h"

/* Shares of the length: a flat is looked for this near to the model's bottom or side, and most of
 * it must lie within the second of one plane. */
static const double REACH = 2e-4, ROUGHNESS = 2e-5;

/* Shares of the area: a flat covers this much of the model's box, and of all that is within reach.
 * Less of the second would take a slight rise of floor for a flat. */
static const double LEAST_OF_BOX = 0.02, LEAST_OF_REACH = 0.6;

typedef struct {
    double out, area;
} Facet;

/* How far a point stands out to the side, or downwards. */
static double outwards(BtXYZ p, size_t axis)
{
    return axis == BT_Y ? fabs(p.y) : -p.z;
}

/* A new array of the facets that lie wholly beyond `from`, outwards. */
static GArray *facets_beyond(const GArray *corners, size_t axis, double from)
{
    GArray *facets = g_array_new(false, false, sizeof(Facet));
    for (size_t k = 0; k < corners->len; k += 3) {
        const BtXYZ *f = bt_point(corners, k);
        const double a = outwards(f[0], axis), b = outwards(f[1], axis), c = outwards(f[2], axis);
        if (fmin(a, fmin(b, c)) > from && (axis != BT_Y || f[0].y * f[1].y + f[0].y * f[2].y > 0)) {
            const Facet facet = {fmax(fmin(a, b), fmin(fmax(a, b), c)), bt_facet_area(f)};
            g_array_append_val(facets, facet);
        }
    }
    g_array_sort(facets, bt_compare_doubles);
    return facets;
}

/* The median by area of the facets' planes; NAN unless they make a flat. */
static double plane_of(const GArray *facets, double roughness, double least_area)
{
    const Facet *f = (const Facet *)facets->data;
    double all = 0, below = 0, near = 0, plane = NAN;
    for (size_t k = 0; k < facets->len; k++)
        all += f[k].area;
    for (size_t k = 0; k < facets->len && below < all / 2; k++) {
        below += f[k].area;
        plane = f[k].out;
    }
    for (size_t k = 0; k < facets->len; k++)
        near += fabs(f[k].out - plane) <= roughness ? f[k].area : 0;
    return near > least_area && near > LEAST_OF_REACH * all ? plane : NAN;
}

/* Whether the corners stand beyond the plane, or much of the flat lies off it. */
static bool is_rough(const GArray *facets, double plane, double furthest, double roughness)
{
    double on = 0, off = 0;
    for (size_t k = 0; k < facets->len; k++) {
        const Facet f = g_array_index(facets, Facet, k);
        on += f.out == plane ? f.area : 0;
        off += f.out != plane && plane - f.out <= roughness ? f.area : 0;
    }
    return furthest > plane || off > 0.5 * on;
}

static void make_flat(GArray *corners, size_t axis, GPtrArray *notes)
{
    const BtBox box = bt_box_of(corners);
    const BtXYZ size = bt_box_size(box);
    const double furthest = fmax(outwards(box.low, axis), outwards(box.high, axis)),
                 roughness = ROUGHNESS * size.x;
    g_autoptr(GArray) facets = facets_beyond(corners, axis, furthest - REACH * size.x);
    const double plane =
        plane_of(facets, roughness, LEAST_OF_BOX * size.x * (axis == BT_Y ? size.z : size.y));
    if (isnan(plane) || !is_rough(facets, plane, furthest, roughness))
        return;
    double moved = 0;
    for (size_t k = 0; k < corners->len; k++) {
        BtXYZ *p = bt_point(corners, k);
        if (outwards(*p, axis) < plane - roughness)
            continue;
        moved = fmax(moved, fabs(outwards(*p, axis) - plane));
        if (axis == BT_Y)
            p->y = copysign(plane, p->y);
        else
            p->z = 0.0 - plane;
    }
    if (moved >= 1e-3)
        bt_note(
            notes,
            axis == BT_Y
                ? N_("the model's flat of side is uneven by up to %s mm, and was made flat at %s m")
                : N_("the model's flat of bottom is uneven by up to %s mm, and was made flat at %s "
                     "m"),
            bt_number_fixed(1000 * moved, 0).text,
            bt_number_brief(axis == BT_Y ? plane : 0.0 - plane).text);
}

GArray *bt_with_true_flats(const GArray *corners, GPtrArray *notes)
{
    GArray *copy = g_array_copy((GArray *)corners);
    make_flat(copy, BT_Z, notes);
    make_flat(copy, BT_Y, notes);
    return copy;
}
