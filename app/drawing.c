#include "app/drawing.h"

#include "core/base/list.h"

#include <string.h>

/* The option's list in ascending order, without repeats. More than `most` values is an error. */
static const GArray *sorted_lengths(BtCall *call, const char *name, size_t most)
{
    GArray *places = (GArray *)bt_call_lengths(call, name);
    if (!places)
        return NULL;
    if (bt_list_sort(places)->len > most)
        (void)bt_call_fail(call, "--%s has more than %zu values", name, most);
    return places;
}

static const GArray *diagonals_of(BtCall *call)
{
    if (!bt_call_has(call, "diagonal"))
        return NULL;
    GArray *diagonals = g_array_new(false, false, sizeof(BtDiagonal));
    g_ptr_array_add(call->arrays, diagonals);
    for (const char *const *text = bt_call_texts(call, "diagonal"); *text; text++) {
        GError *error = NULL;
        bt_diagonals_parse(*text, BT_UNIT_M, diagonals, &error);
        bt_call_fail_option(call, "diagonal", error);
    }
    return diagonals;
}

double bt_call_scale(BtCall *call)
{
    double scale = 0;
    GError *error = NULL;
    if (bt_call_has(call, "scale"))
        bt_scale_parse(bt_call_text(call, "scale"), &scale, &error);
    bt_call_fail_option(call, "scale", error);
    return scale;
}

const BtPaper *bt_call_paper(BtCall *call)
{
    GError *error = NULL;
    const BtPaper *paper =
        bt_call_has(call, "paper") ? bt_paper_find(bt_call_text(call, "paper"), &error) : NULL;
    bt_call_fail_option(call, "paper", error);
    return paper;
}

BtPlot bt_call_plot(BtCall *call, const BtSource *source, BtNotation notation)
{
    const BtPaper *paper = bt_call_paper(call);
    const BtLineChoice lines = {sorted_lengths(call, "at-x", BT_MAX_STATIONS),
                                sorted_lengths(call, "at-z", BT_MAX_LINES),
                                sorted_lengths(call, "at-y", BT_MAX_LINES), diagonals_of(call)};
    const double thickness = bt_call_positive_length(call, "thickness", 0);
    if (thickness > bt_surface_bounds(source->surface).y_max / 3)
        (void)bt_call_fail(
            call, "--thickness is %s m, which leaves little of the hull; write millimetres as 12mm",
            bt_number_brief(thickness).text);
    return (BtPlot){source->hull,
                    source->surface,
                    source->hydro,
                    {lines, notation, thickness, bt_call_has(call, "plain")},
                    paper,
                    bt_call_scale(call),
                    NULL,
                    {bt_call_length(call, "draft", bt_hydro_datums(source->hydro).design_draft),
                     bt_call_length(call, "trim", 0), bt_call_density(call)}};
}
