/* The Stability page: cross curves, and once KG is given, the GZ curve and the criteria. */
#include "core/base/language.h"
#include "core/report/stability-tables.h"
#include "ui/draw/stability-graphs.h"
#include "ui/pages/condition.h"
#include "ui/pages/results-page.h"

#include <math.h>

typedef struct {
    BtLoading loading;
    bool has_kg;
    double flooding;
    GArray *heels;
} Inputs;

static void clear(void *data)
{
    g_clear_pointer(&((Inputs *)data)->heels, g_array_unref);
}

static GtkWidget *build(BtResultsPage *page, BtFields *fields)
{
    bt_fields_heading(fields, "loading", _("Loading"));
    bt_fields_length_entry(fields, "kg", _("_KG"));
    bt_fields_length_entry(fields, "lcg", "_LCG");
    bt_condition_fields(fields);
    bt_fields_heading(fields, "heeling", _("Heeling"));
    bt_fields_entry(fields, "heels", _("_Angles"), "°");
    bt_fields_entry(fields, "flooding", _("Down_flooding at"), "°");
    bt_fields_check(fields, "fixed", _("Keep the trim fi_xed"));
    bt_fields_hint(fields, "lcg", _("Over LCB"));
    bt_fields_hint(fields, "heels", _("from:to:step"));
    bt_fields_hint(fields, "flooding", _("None"));
    return NULL;
}

static bool read_inputs(BtResultsPage *page, BtFields *fields, void *data, GError **error)
{
    const BtSnapshot *snapshot = bt_document_snapshot(bt_results_page_document(page));
    const double kg = bt_fields_number(fields, "kg", NAN);
    Inputs *in = data;
    *in = (Inputs){{{0},
                    isnan(kg) ? 0 : kg,
                    bt_fields_number(fields, "lcg", NAN),
                    bt_fields_index(fields, "fixed")},
                   !isnan(kg),
                   bt_fields_positive(fields, "flooding", 0),
                   bt_fields_list(fields, "heels")};
    double mass;
    return bt_condition_read(fields, snapshot, NAN, &in->loading.upright, &mass, error);
}

/* Returns whether a criterion fails. */
static bool write_headline(GString *text, const BtStability *s, BtNotation notation)
{
    const size_t failed = bt_criteria_failed(s);
    g_string_append_printf(text, _("GM %s     Largest GZ %s at %s°"),
                           bt_length_label(s->gm, notation, 1e-3).text,
                           bt_length_label(s->largest_gz, notation, 1e-3).text,
                           bt_number_fixed(s->angle_of_largest, 1).text);
    g_string_append(text, "     ");
    if (failed > 0)
        g_string_append_printf(text,
                               ngettext("Fails %zu of the %d general criteria",
                                        "Fails %zu of the %d general criteria", failed),
                               failed, BT_N_CRITERIA);
    else
        g_string_append(text, _("Meets the general criteria"));
    return failed > 0;
}

static bool calculate(void *data, const BtSnapshot *s, BtResults *results, GError **error)
{
    const Inputs *in = data;
    const BtNotation notation = bt_results_notation(s);
    const size_t n = in->heels ? in->heels->len : BT_N_USUAL_HEELS;
    g_autoptr(BtHeeler) heeler = bt_heeler_new(s->hydro);
    g_autofree BtLever *levers = g_new(BtLever, n);
    BtStability stability;
    if (!bt_levers(heeler, &in->loading,
                   in->heels ? (const double *)in->heels->data : BT_USUAL_HEELS, n, levers,
                   error) ||
        (in->has_kg && !bt_stability(heeler, &in->loading, in->flooding, &stability, error)))
        return false;
    const BtStabilityTables tables =
        bt_stability_tables(s->bounds, notation, in->has_kg, results->tables);
    bt_stability_tables_add(&tables, s->hydro, &in->loading, in->has_kg ? &stability : NULL, levers,
                            n);
    if (in->has_kg) {
        results->alarm = write_headline(results->headline, &stability, notation);
        g_ptr_array_add(results->graphs,
                        bt_gz_graph(&stability, in->flooding, in->heels, notation));
    } else {
        g_string_append(results->headline, _("Give KG for the GZ curve and the criteria"));
    }
    g_ptr_array_add(results->graphs,
                    bt_cross_curves_graph(heeler, &in->loading, in->heels, notation));
    g_autofree char *remark = bt_stability_remark(s->hydro, &in->loading, in->flooding);
    g_string_append(results->remark, remark);
    return true;
}

const BtPageKind BT_STABILITY_PAGE = {"stability", N_("Stability"), sizeof(Inputs), build,
                                      read_inputs, calculate,       clear};
