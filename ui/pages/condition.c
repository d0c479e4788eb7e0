#include "ui/pages/condition.h"

#include "core/base/language.h"
#include "core/report/hydro-tables.h"

#include <math.h>

void bt_condition_fields(BtFields *fields)
{
    bt_fields_length_entry(fields, "draft", _("_Draft"));
    bt_fields_entry(fields, "displacement", _("Or displace_ment"), "t");
    bt_fields_length_entry(fields, "trim", _("_Trim by the stern"));
    bt_fields_entry(fields, "density", _("Density"), "kg/m³");
}

bool bt_condition_read(BtFields *fields, const BtSnapshot *snapshot, double lcb,
                       BtCondition *condition, double *mass, GError **error)
{
    const BtDatums datums = bt_hydro_datums(snapshot->hydro);
    const BtColumn column =
        bt_hydro_column(BT_HYDRO_DISPLACEMENT, snapshot->bounds, bt_snapshot_notation(snapshot));
    bt_fields_set_unit(fields, "displacement", column.unit, column.scale);
    *mass = bt_fields_positive(fields, "displacement", 0);
    *condition =
        (BtCondition){bt_fields_number(fields, "draft", datums.design_draft),
                      bt_fields_number(fields, "trim", 0), bt_fields_density(fields, "density")};
    gtk_widget_set_sensitive(bt_fields_widget(fields, "draft"), *mass == 0);
    gtk_widget_set_sensitive(bt_fields_widget(fields, "trim"), *mass == 0 || isnan(lcb));
    if (*mass > 0 && !bt_hydro_float(snapshot->hydro, *mass, lcb, condition, error))
        return false;
    bt_fields_hint_number(fields, "draft", condition->draft);
    if (!datums.draft_given && *mass == 0) {
        /* Three digits leave room in the entry for the word. */
        const double draft =
            bt_from_metres(condition->draft, bt_notation_unit(bt_snapshot_notation(snapshot)));
        const BtText brief = bt_number_trimmed(bt_number_fixed(draft, bt_decimals_for(draft, 3)));
        g_autofree char *hint = g_strdup_printf(_("%s (guess)"), brief.text);
        bt_fields_hint(fields, "draft", hint);
    }
    bt_fields_hint_number(fields, "trim", condition->trim);
    bt_fields_hint_number(fields, "density", datums.density);
    bt_fields_hint_number(fields, "displacement",
                          bt_hydro_at(snapshot->hydro, *condition).value[BT_HYDRO_DISPLACEMENT]);
    return true;
}

void bt_append_quantity(GString *text, const BtSnapshot *snapshot, const BtHydrostatics *values,
                        BtHydroQuantity quantity)
{
    const BtColumn c = bt_hydro_column(quantity, snapshot->bounds, bt_snapshot_notation(snapshot));
    if (isnan(values->value[quantity]))
        return;
    g_string_append_printf(text, "%s%s %s%s%s", text->len ? "     " : "", c.title,
                           bt_number_fixed(values->value[quantity] / c.scale, c.decimals).text,
                           c.unit ? " " : "", c.unit ? c.unit : "");
}
