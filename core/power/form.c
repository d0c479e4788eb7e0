/* Measures the particulars that resistance methods take from a hull, and checks them against the
 * methods' limits. */
#include "core/base/error.h"
#include "core/base/language.h"
#include "core/base/number.h"
#include "core/power/holtrop.h"
#include "core/surface/section.h"
#include "core/surface/waterline.h"

#include <math.h>

static bool floats_on_a_pair(const BtSurface *surface, double height, double slope)
{
    const GArray *stations = bt_surface_stations(surface);
    for (size_t body = 0; body < bt_surface_n_bodies(surface); body++)
        for (size_t i = 0; bt_surface_body(surface, body)->paired && i < stations->len; i++) {
            const double x = g_array_index(stations, double, i);
            g_autoptr(BtSection) section = bt_section_of_body(surface, body, x);
            double z[2];
            if (bt_section_heights(section, z) && z[0] < height + slope * x)
                return true;
        }
    return false;
}

BtForm bt_form_of(const BtHydro *hydro, BtCondition condition)
{
    const BtHydrostatics h = bt_hydro_at(hydro, condition);
    const double *v = h.value, keel = bt_surface_bounds(bt_hydro_surface(hydro)).z_min;
    const double height = bt_hydro_waterplane(hydro, condition, 0);
    const double slope = bt_hydro_waterplane(hydro, condition, 1) - height;
    BtXYZ ends[2];
    const bool floats = bt_waterline_extent(bt_hydro_surface(hydro), height, slope, ends);
    const double middle = floats ? (ends[0].x + ends[1].x) / 2 : NAN;
    return (BtForm){v[BT_HYDRO_LWL],
                    v[BT_HYDRO_BWL],
                    condition.draft - keel,
                    condition.trim,
                    v[BT_HYDRO_VOLUME],
                    100 * (v[BT_HYDRO_LCB] - middle) / v[BT_HYDRO_LWL],
                    v[BT_HYDRO_CM],
                    v[BT_HYDRO_CWP],
                    v[BT_HYDRO_WETTED_AREA] - v[BT_HYDRO_TRANSOM_AREA],
                    fmax(v[BT_HYDRO_ENTRANCE], 0),
                    v[BT_HYDRO_BULB_AREA],
                    fmax(v[BT_HYDRO_BULB_HEIGHT] - keel, 0),
                    v[BT_HYDRO_TRANSOM_AREA],
                    0,
                    1.5,
                    0,
                    condition.density > 0 ? condition.density : bt_hydro_datums(hydro).density,
                    BT_SEA_VISCOSITY,
                    .multihull = floats_on_a_pair(bt_hydro_surface(hydro), height, slope)};
}

/* A quantity, and the range that it should be in. */
typedef struct {
    const char *name;
    double value, low, high;
} Limit;

/* Says that the value is out of range, as a new string. */
static char *describe(const Limit *limit)
{
    const BtText value = bt_number_trimmed(bt_number_fixed(limit->value, 3));
    if (isinf(limit->high))
        return g_strdup_printf(_("%s is %s, not above %s"), limit->name, value.text,
                               bt_number_brief(fabs(limit->low) < 1e-200 ? 0 : limit->low).text);
    return g_strdup_printf(_("%s is %s, not from %s to %s"), limit->name, value.text,
                           bt_number_brief(fabs(limit->low) < 1e-200 ? 0 : limit->low).text,
                           bt_number_brief(limit->high).text);
}

/* Fails on the first value that is not above its `low` and at most its `high`. */
static bool check_limits(const Limit *limits, size_t n, const char *prefix, GError **error)
{
    for (size_t k = 0; k < n; k++)
        if (!(limits[k].value > limits[k].low && limits[k].value <= limits[k].high)) {
            g_autofree char *text = describe(&limits[k]);
            return bt_fail(error, BT_ERROR_INVALID, "%s%s", prefix, text);
        }
    return true;
}

bool bt_form_check(const BtForm *f, bool holtrop, GError **error)
{
    if (holtrop && f->multihull)
        return bt_fail(error, BT_ERROR_INVALID,
                       "Holtrop's formulas are for ships with one hull, and this vessel floats on "
                       "several; use charts made for it, of resistance, wake and thrust deduction");
    const double cb = bt_form_cb(f), cp = cb / f->cm, fore = f->draft - f->trim / 2;
    const double zero_allowed = -1e-300; /* a lower limit that 0 passes */
    const Limit basic[] = {
        {_("the waterline's length"), f->lwl, 0, INFINITY},
        {_("the beam"), f->beam, 0, INFINITY},
        {_("the draft"), f->draft, 0, INFINITY},
        {_("the draft at either end"), f->draft - fabs(f->trim) / 2, 0, INFINITY},
        {_("the volume"), f->volume, 0, INFINITY},
        {"CM", f->cm, 0, 1.5},
        {"CWP", f->cwp, 0, 1 + 1e-9},
        {"CB", cb, 0, 1.5},
        {_("the density"), f->density, 0, INFINITY},
        {_("the viscosity"), f->viscosity, 0, INFINITY},
        {_("an area"),
         MIN(MIN(f->bulb_area, f->transom_area), MIN(f->appendage_area, f->wetted_area)),
         zero_allowed, INFINITY},
    };
    /* Beyond these limits, a formula divides by zero or takes a power of a negative number. */
    const double most_aft_lcb = MIN((1 - cp) / 0.0225, (1 - cp) * (4 * cp - 1) / (0.06 * cp));
    const Limit formulas[] = {
        {"CP", cp, 0.25, 0.9499},
        {"CB", cb, 0, 0.9499},
        {"CWP", f->cwp, 0, 0.9999},
        {"L/B", f->lwl / f->beam, 2, INFINITY},
        {_("the LCB in per cent"), f->lcb, MAX(-most_aft_lcb, (1.45 * cp - 1.315) / 0.0225),
         (1 - cp) / 0.0225 - 1e-9},
        {_("the half angle of entrance"), f->entrance, zero_allowed, 89},
        {_("the transom's share of the midship section"),
         f->transom_area / (f->beam * f->draft * f->cm), zero_allowed, 1.24},
        {_("the bulb's height"), f->bulb_area > 0 ? f->bulb_height : 0, zero_allowed,
         MIN(fore / 1.5 - 1e-9, MAX(fore - 0.25 * sqrt(f->bulb_area), 0))},
    };
    return check_limits(basic, G_N_ELEMENTS(basic), "", error) &&
           (!holtrop || check_limits(formulas, G_N_ELEMENTS(formulas),
                                     _("Holtrop's formulas do not reach this hull: "), error));
}

void bt_holtrop_warn(const BtForm *f, bool of_1984, double speed, GPtrArray *warnings)
{
    const double cp = bt_form_cb(f) / f->cm;
    /* The papers give no limits. These span the ship types that are usually quoted for them. */
    double fastest = of_1984 ? 0.85 : 0.45;
    if (cp >= 0.67)
        fastest = MAX(0.24, 0.45 - (0.45 - 0.24) * (cp - 0.67) / (0.73 - 0.67));
    const Limit limits[] = {
        {"CP", cp, 0.55, 0.85},
        {"L/B", f->lwl / f->beam, 3.9, 9.5},
        {"B/T", f->beam / f->draft, 2.1, 4},
        {_("the Froude number"), speed / sqrt(BT_GRAVITY * f->lwl), 0, fastest},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(limits); k++)
        if (limits[k].value < limits[k].low || limits[k].value > limits[k].high) {
            g_autofree char *text = describe(&limits[k]);
            g_ptr_array_add(warnings,
                            g_strdup_printf(_("outside the range of Holtrop's ships: %s"), text));
        }
}
