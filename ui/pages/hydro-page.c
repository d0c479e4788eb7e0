/* The Hydrostatics page: the figures at one draft, the curves over all drafts, or the recognised
 * shape. */
#include "core/base/language.h"
#include "core/edit/choices.h"
#include "core/hull/compare.h"
#include "core/report/hydro-tables.h"
#include "core/report/shape-tables.h"
#include "ui/draw/hull-graphs.h"
#include "ui/pages/condition.h"
#include "ui/pages/results-page.h"

#include <math.h>

enum { LOOK_UP, CURVES, SHAPE };

typedef struct {
    size_t view;
    BtCondition condition;
    double mass, lcb;
    GArray *drafts, *places;
} Inputs;

static void clear(void *data)
{
    Inputs *inputs = data;
    g_clear_pointer(&inputs->drafts, g_array_unref);
    g_clear_pointer(&inputs->places, g_array_unref);
}

static bool recognise(BtHull *hull, void *changed, GError **error)
{
    g_autoptr(BtHull) before = bt_hull_copy(hull);
    bt_hull_recognise_afresh(hull);
    *(bool *)changed = !bt_hull_equal(before, hull);
    return true;
}

static void on_recognise(BtResultsPage *page)
{
    BtDocument *document = bt_results_page_document(page);
    bool changed = false;
    if (bt_document_edit(document, N_("Recognise Shape"), recognise, &changed, NULL) && !changed)
        bt_document_notify(document, _("The offsets give the same choices as before"));
}

static void show_for_shape(GtkDropDown *view, GParamSpec *property, GtkWidget *button)
{
    gtk_widget_set_visible(button, gtk_drop_down_get_selected(view) == SHAPE);
}

static GtkWidget *build(BtResultsPage *page, BtFields *fields)
{
    bt_fields_choice(fields, "view", _("Sho_w"),
                     (const char *[]){N_("One draft"), N_("All drafts"), N_("Shape"), NULL});
    bt_condition_fields(fields);
    bt_fields_length_entry(fields, "lcb", _("_LCB to float at"));
    bt_fields_lengths_entry(fields, "places", _("_Bonjean areas at x"), BT_LENGTH_LIST);
    bt_fields_lengths_entry(fields, "drafts", _("D_rafts"), BT_LENGTH_LIST);
    bt_fields_hint(fields, "places", _("As in 10, 25"));
    bt_fields_hint(fields, "drafts", _("from:to:step"));
    bt_fields_hint(fields, "lcb", C_("without trim", "Level"));
    GtkWidget *button = bt_button(_("Reco_gnise Afresh"), G_CALLBACK(on_recognise), page);
    gtk_widget_set_tooltip_text(button,
                                _("Make the stored choices afresh from the present offsets"));
    gtk_widget_set_visible(button, false);
    g_signal_connect_object(bt_fields_widget(fields, "view"), "notify::selected",
                            G_CALLBACK(show_for_shape), button, 0);
    return button;
}

static bool read_inputs(BtResultsPage *page, BtFields *fields, void *data, GError **error)
{
    Inputs *in = data;
    in->view = bt_fields_index(fields, "view");
    bt_fields_show(fields, "draft", in->view == LOOK_UP);
    bt_fields_show(fields, "displacement", in->view == LOOK_UP);
    bt_fields_show(fields, "lcb", *bt_fields_text(fields, "displacement") != '\0');
    bt_fields_show(fields, "places", in->view == LOOK_UP);
    bt_fields_show(fields, "drafts", in->view == CURVES);
    bt_fields_show(fields, "trim", in->view != SHAPE);
    bt_fields_show(fields, "density", in->view != SHAPE);
    in->lcb = bt_fields_number(fields, "lcb", NAN);
    in->drafts = bt_fields_list(fields, "drafts");
    in->places = bt_fields_list(fields, "places");
    return bt_condition_read(fields, bt_document_snapshot(bt_results_page_document(page)), in->lcb,
                             &in->condition, &in->mass, error);
}

/* The values interpolated in the hydrostatic table. Outside the table they are all NAN, and the
 * remark says why. */
static BtHydrostatics interpolate(const Inputs *in, const BtLookup *lookup, GString *remark)
{
    BtCondition condition = in->condition;
    BtHydrostatics values;
    g_autoptr(GError) error = NULL;
    const bool inverse = in->mass > 0 && (!isnan(in->lcb) || condition.trim == 0);
    if ((!inverse || bt_lookup_float(lookup, in->mass, in->lcb, &condition, &error)) &&
        bt_lookup_at(lookup, condition, &values, &error))
        return values;
    g_string_append_printf(g_string_append_c(remark, '\n'), _("Nothing is interpolated: %s."),
                           error->message);
    for (size_t k = 0; k < BT_N_HYDRO; k++)
        values.value[k] = NAN;
    return values;
}

static bool look_up(const Inputs *in, const BtSnapshot *s, BtResults *results, GError **error)
{
    static const BtHydroQuantity MAIN[] = {BT_HYDRO_DRAFT, BT_HYDRO_TRIM, BT_HYDRO_DISPLACEMENT,
                                           BT_HYDRO_LCB, BT_HYDRO_CB};
    const BtNotation notation = bt_snapshot_notation(s);
    BtLookupPlan plan = bt_lookup_plan(s->hydro);
    plan.unit = bt_notation_unit(bt_results_notation(s));
    g_autoptr(BtLookup) lookup = bt_lookup_new(s->hydro, plan, in->condition.density);
    const BtHydrostatics integrated = bt_hydro_at(s->hydro, in->condition),
                         interpolated = interpolate(in, lookup, results->remark);
    for (size_t k = 0; k < G_N_ELEMENTS(MAIN); k++)
        bt_append_quantity(results->headline, s, &integrated, MAIN[k]);
    results->alarm = integrated.deck_immersed;
    if (results->alarm)
        g_string_append_printf(
            results->headline, "\n%s",
            _("The deck edge is under water; the hull is taken as closed by a level deck"));
    BtTable *areas =
        in->places ? bt_bonjean_table(s->hydro, lookup, in->places, in->condition, notation, error)
                   : NULL;
    if (areas)
        g_ptr_array_add(results->tables, areas);
    g_ptr_array_add(results->tables,
                    bt_lookup_comparison(&integrated, &interpolated, s->bounds, notation));
    g_ptr_array_add(results->graphs, bt_area_graph(NULL, s->hydro, in->condition, notation, NULL));
    g_ptr_array_add(results->graphs, bt_bonjean_graph(s->hull, s->surface));
    results->beside = 570;
    return areas || !in->places;
}

static void tabulate(const Inputs *in, const BtSnapshot *s, BtResults *results)
{
    const BtNodes nodes = bt_lookup_plan(s->hydro).drafts;
    g_autoptr(GArray) usual = g_array_new(false, false, sizeof(double));
    for (size_t k = 0; k < nodes.n; k++)
        g_array_append_vals(usual, &(double){bt_node(nodes, k)}, 1);
    g_ptr_array_add(results->tables, bt_hydro_table(s->hydro, in->drafts ? in->drafts : usual,
                                                    in->condition, bt_snapshot_notation(s)));
    g_ptr_array_extend_and_steal(
        results->graphs, bt_hydrostatic_graphs(s->hydro, in->condition, bt_snapshot_notation(s)));
}

static bool calculate(void *data, const BtSnapshot *s, BtResults *results, GError **error)
{
    const Inputs *in = data;
    g_autofree char *conventions = bt_hydro_conventions(s->hydro, bt_snapshot_notation(s));
    g_string_append(results->remark,
                    in->view != SHAPE
                        ? conventions
                        : _("Overrule a feature under Particulars, a bottom or joint in the "
                            "Line panel, and an ending in the last rows of the grid."));
    if (in->view == CURVES)
        tabulate(in, s, results);
    if (in->view == SHAPE)
        bt_shape_tables(s->hull, s->surface, results->tables);
    return in->view != LOOK_UP || look_up(in, s, results, error);
}

const BtPageKind BT_HYDRO_PAGE = {"hydrostatics", N_("Hydrostatics"), sizeof(Inputs), build,
                                  read_inputs,    calculate,          clear};
