#include "ui/widgets/region-fields.h"

#include "core/base/error.h"
#include "core/base/language.h"

static const struct {
    const char *key, *label, *hint;
} ENDS[] = {{"x-from", N_("From _x"), N_("the stern")},
            {"x-to", N_("To x"), N_("the bow")},
            {"z-from", N_("From _z"), N_("the keel")},
            {"z-to", N_("To z"), N_("the deck")}};

void bt_region_fields_add(BtFields *fields)
{
    for (size_t k = 0; k < G_N_ELEMENTS(ENDS); k++) {
        bt_fields_length_entry(fields, ENDS[k].key, _(ENDS[k].label));
        bt_fields_hint(fields, ENDS[k].key, _(ENDS[k].hint));
    }
}

void bt_region_fields_show(BtFields *fields, bool shown)
{
    for (size_t k = 0; k < G_N_ELEMENTS(ENDS); k++)
        bt_fields_show(fields, ENDS[k].key, shown);
}

bool bt_region_fields_read(BtFields *fields, BtRegion *region, GError **error)
{
    *region = BT_WHOLE_HULL;
    double *const ends[] = {&region->x[0], &region->x[1], &region->z[0], &region->z[1]};
    for (size_t k = 0; k < G_N_ELEMENTS(ENDS); k++)
        *ends[k] = bt_fields_number(fields, ENDS[k].key, *ends[k]);
    if (!bt_fields_are_valid(fields, error))
        return false;
    return (region->x[0] < region->x[1] && region->z[0] < region->z[1]) ||
           bt_fail(error, BT_ERROR_INVALID, "the range of %s must end after it starts",
                   region->x[0] < region->x[1] ? "z" : "x");
}
