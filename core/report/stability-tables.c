#include "core/report/stability-tables.h"

#include "core/base/language.h"
#include "core/report/hydro-tables.h"

#include <math.h>

BtStabilityTables bt_stability_tables(BtBounds bounds, BtNotation notation, bool has_kg,
                                      GPtrArray *tables)
{
    const BtColumn draft = bt_length_column("draft", _("Draft"), bounds, notation),
                   mass = bt_hydro_column(BT_HYDRO_DISPLACEMENT, bounds, notation);
    const BtStabilityTables t = {bt_table_new("rows", _("Levers")),
                                 bt_table_new("summary", _("Summary")),
                                 bt_table_new("criteria", _("2008 IS Code, general criteria"))};
    bt_table_add_columns(
        t.levers,
        (BtColumn[]){draft,
                     mass,
                     {"heel", _("Heel"), "°", 1, 1},
                     bt_length_column("kn", "KN", bounds, notation),
                     bt_length_column("gz", has_kg ? "GZ" : NULL, bounds, notation),
                     bt_length_column("trim", _("Trim"), bounds, notation)},
        6);
    bt_table_add_columns(
        t.summary,
        (BtColumn[]){draft,
                     mass,
                     bt_length_column("kg", "KG", bounds, notation),
                     bt_length_column("lcg", "LCG", bounds, notation),
                     bt_length_column("trim", _("Trim"), bounds, notation),
                     bt_length_column("gm", "GM", bounds, notation),
                     bt_length_column("largest_gz", _("Largest GZ"), bounds, notation),
                     {"angle_of_largest_gz", C_("the heel of the largest GZ", "At"), "°", 1, 1},
                     {"vanishing_angle", _("Vanishes at"), "°", 1, 1},
                     {"result", _("Criteria")}},
        10);
    bt_table_add_columns(t.criteria,
                         (BtColumn[]){draft,
                                      {"criterion"},
                                      {NULL, _("Criterion")},
                                      {"value", _("Value"), NULL, 1, 3},
                                      {"least", _("Least"), NULL, 1, 3},
                                      {"margin", _("Margin"), NULL, 1, 3},
                                      {"unit", _("Unit")},
                                      {"result", _("Result")}},
                         8);
    g_ptr_array_add(tables, t.summary);
    g_ptr_array_add(tables, t.criteria);
    g_ptr_array_add(tables, t.levers);
    return t;
}

void bt_stability_tables_add(const BtStabilityTables *tables, const BtHydro *hydro,
                             const BtLoading *loading, const BtStability *stability,
                             const BtLever *levers, size_t n)
{
    const BtStability *s = stability;
    const double draft = loading->upright.draft,
                 mass = bt_hydro_at(hydro, loading->upright).value[BT_HYDRO_DISPLACEMENT];
    for (const BtLever *lever = levers; lever < levers + n; lever++)
        bt_table_numbers(
            tables->levers,
            (double[]){draft, mass, lever->heel, lever->kn, s ? lever->gz : NAN, lever->trim}, 6);
    if (!s)
        return;
    bt_table_numbers(tables->summary,
                     (double[]){draft, s->displacement, loading->kg, s->lcg, s->curve[0].trim,
                                s->gm, s->largest_gz, s->angle_of_largest, s->vanishing},
                     9);
    bt_table_text(tables->summary, bt_criteria_failed(s) > 0 ? _("fail") : _("pass"));
    for (const BtCriterion *c = s->criteria; c < s->criteria + BT_N_CRITERIA; c++) {
        bt_table_number(tables->criteria, draft);
        bt_table_text(tables->criteria, c->key);
        bt_table_text(tables->criteria, c->title);
        bt_table_numbers(tables->criteria, (double[]){c->value, c->least, c->value - c->least}, 3);
        bt_table_text(tables->criteria, c->unit);
        bt_table_text(tables->criteria, bt_criterion_holds(c) ? _("pass") : _("fail"));
    }
}

char *bt_stability_remark(const BtHydro *hydro, const BtLoading *loading, double flooding)
{
    const double density = loading->upright.density;
    GString *text = g_string_new("");
    g_string_append_printf(
        text,
        loading->fixed_trim ? _("Fixed trim, in water of %s kg/m³. ")
                            : _("Free trim, in water of %s kg/m³. "),
        bt_number_brief(density > 0 ? density : bt_hydro_datums(hydro).density).text);
    if (flooding > 0)
        g_string_append_printf(text, _("The criteria count nothing past downflooding at %s°. "),
                               bt_number_brief(flooding).text);
    g_string_append(text,
                    _("Intact stability in still water, with the hull closed by a level deck. "
                      "Not covered: the weather criterion, free surfaces, superstructures, "
                      "rules for particular ship types, and damage."));
    return g_string_free(text, false);
}
