/* batten check: lists the offsets that look mistyped, and accepts or dismisses them. */
#include "app/commands/commands.h"
#include "core/report/fair-tables.h"
#include "core/report/place-tables.h"
#include "core/report/suspect-tables.h"

#include <math.h>

typedef struct {
    const GArray *suspects;
    const GArray *accepted, *dismissed; /* the suspects' numbers, from 1, as double; or NULL */
} Decisions;

static bool is_listed(const GArray *numbers, double number)
{
    for (size_t k = 0; numbers && k < numbers->len; k++)
        if (g_array_index(numbers, double, k) == number)
            return true;
    return false;
}

/* Each is decided once and in the order of the list, since a row must not be moved twice. */
static bool decide_each(BtHull *hull, const GArray *suspects, const GArray *numbers,
                        bool (*decision)(BtHull *, const BtSuspect *, GError **), GError **error)
{
    for (size_t k = 0; numbers && k < numbers->len; k++) {
        const double number = g_array_index(numbers, double, k);
        if (number != round(number) || number < 1 || number > suspects->len)
            return bt_fail(error, BT_ERROR_INVALID, "there is no suspect %s; there are %u",
                           bt_number(number).text, suspects->len);
    }
    for (guint k = 0; k < suspects->len; k++)
        if (is_listed(numbers, k + 1) &&
            !decision(hull, &g_array_index(suspects, BtSuspect, k), error))
            return false;
    return true;
}

static bool decide(BtHull *hull, void *data, GError **error)
{
    const Decisions *d = data;
    return decide_each(hull, d->suspects, d->accepted, bt_suspect_accept, error) &&
           decide_each(hull, d->suspects, d->dismissed, bt_suspect_dismiss, error);
}

static bool run(BtCall *call)
{
    Decisions decisions = {NULL, bt_call_numbers(call, "accept"), bt_call_numbers(call, "dismiss")};
    const bool decides = decisions.accepted || decisions.dismissed;
    if (decides)
        bt_call_require(call, "output");
    else if (bt_call_has(call, "output"))
        return bt_call_fail(call, "-o keeps what --accept or --dismiss decides; give one of those");
    g_auto(BtSource) source = {0};
    if (!bt_source_open(&source, call))
        return false;
    g_autoptr(GArray) suspects = decides ? bt_check(source.hull, NULL, NULL, NULL) : NULL;
    decisions.suspects = suspects;
    if (decides && (!bt_source_save(&source, call, "Decide Suspects", decide, &decisions) ||
                    !decide(source.hull, &decisions, &call->error)))
        return false;
    g_autoptr(BtOutcome) outcome =
        bt_outcome_new(source.hull, &(BtFairOptions){0}, NULL, true, &call->error);
    if (!outcome)
        return false;
    g_autoptr(GPtrArray) tables = bt_tables_new();
    g_ptr_array_add(tables, bt_suspects_table(source.hull, outcome->surfaces[1], outcome->suspects,
                                              "suspects", "Suspects"));
    g_ptr_array_add(tables, bt_doubtful_table(source.hull, outcome->surfaces[1], outcome->doubtful,
                                              outcome->suspects->len + 1));
    g_ptr_array_add(
        tables, bt_places_table(outcome->hulls[0], outcome->places[0], "places", "Unfair places"));
    g_ptr_array_add(tables, bt_ranking_table(outcome));
    call->found = outcome->suspects->len > 0;
    if (!call->found && !bt_call_has(call, "json"))
        bt_print("%s\n\n", outcome->doubtful->len > 0 ? "No offset is clearly mistyped."
                                                      : "No offset looks mistyped.");
    bt_print_tables(call, tables);
    return true;
}

const BtCommand BT_CHECK = {
    "check",
    "HULL",
    "Find mistyped offsets, and rank the lines by unfairness",
    "The exit status is 1 if there are suspects. batten fair --fix-blunders accepts them all. "
    "Doubtful offsets are listed apart, are numbered on from the suspects, and are mended only by "
    "--accept.",
    "batten check sample:cargo-rough --accept 1,2 --dismiss 3 -o ship.batten",
    (const BtOption[]){
        {"accept", "LIST", "Mend the suspects or doubtful offsets with these numbers"},
        {"dismiss", "LIST", "Mark these as right, so that they are not named again"},
        BT_OUTPUT_OPTION("The project or table in which to keep those decisions"),
        BT_JSON_OPTION,
        {NULL}},
    true,
    run};
