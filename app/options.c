/* Reads the values of a call's options: the bt_call_* getters of call.h. */
#include "app/call.h"

#include "core/base/list.h"
#include "core/hydro/hydro.h"
#include "core/import/import.h"

#include <math.h>
#include <string.h>

const char *const *bt_call_texts(const BtCall *call, const char *name)
{
    return g_hash_table_lookup(call->values, name);
}

bool bt_call_has(const BtCall *call, const char *name)
{
    return bt_call_texts(call, name) != NULL;
}

const char *bt_call_text(const BtCall *call, const char *name)
{
    const char *const *texts = bt_call_texts(call, name);
    return texts && texts[0] ? texts[g_strv_length((char **)texts) - 1] : NULL;
}

void bt_call_fail_option(BtCall *call, const char *name, GError *error)
{
    if (error)
        (void)bt_call_fail(call, "--%s: %s", name, error->message);
    g_clear_error(&error);
}

void bt_call_require(BtCall *call, const char *name)
{
    if (!bt_call_has(call, name))
        (void)bt_call_fail(call, "%s%s is needed. For example:\n  %s",
                           strcmp(name, "output") ? "--" : "-",
                           strcmp(name, "output") ? name : "o FILE", call->command->example);
}

double bt_call_number(BtCall *call, const char *name, double otherwise)
{
    const char *text = bt_call_text(call, name);
    if (text && !bt_number_parse(text, &otherwise))
        (void)bt_call_fail(call, "--%s: '%s' is not a number", name, text);
    return otherwise;
}

double bt_call_length(BtCall *call, const char *name, double otherwise)
{
    const char *text = bt_call_text(call, name);
    GError *error = NULL;
    if (text && bt_length_parse(text, BT_UNIT_M, &otherwise, &error) && fabs(otherwise) > 1e6)
        (void)bt_call_fail(call, "--%s: '%s' is longer than any ship", name, text);
    bt_call_fail_option(call, name, error);
    return otherwise;
}

static double require_positive(BtCall *call, const char *name, double value)
{
    if (bt_call_has(call, name) && !(value > 0))
        (void)bt_call_fail(call, "--%s must be more than 0", name);
    return value;
}

double bt_call_positive(BtCall *call, const char *name, double otherwise)
{
    return require_positive(call, name, bt_call_number(call, name, otherwise));
}

double bt_call_density(BtCall *call)
{
    const double density = bt_call_number(call, "density", 0);
    if (bt_call_has(call, "density") && bt_density_fault(density))
        (void)bt_call_fail(call, "--density: %s", bt_density_fault(density));
    return density;
}

double bt_call_positive_length(BtCall *call, const char *name, double otherwise)
{
    return require_positive(call, name, bt_call_length(call, name, otherwise));
}

double bt_call_mass(BtCall *call, const char *name, double otherwise)
{
    const char *text = bt_call_text(call, name);
    GError *error = NULL;
    if (text)
        bt_mass_parse(text, 1000, &otherwise, &error);
    bt_call_fail_option(call, name, error);
    return otherwise;
}

/* The values of every use of the option, as one list. `unit` is NULL for plain numbers. */
static const GArray *read_list(BtCall *call, const char *name, const BtUnit *unit)
{
    if (!bt_call_has(call, name))
        return NULL;
    g_autofree char *text = g_strjoinv(",", (char **)bt_call_texts(call, name));
    GError *error = NULL;
    GArray *list = bt_list_parse(text, unit, &error);
    bt_call_fail_option(call, name, error);
    if (list)
        g_ptr_array_add(call->arrays, list);
    return list;
}

const GArray *bt_call_numbers(BtCall *call, const char *name)
{
    return read_list(call, name, NULL);
}

const GArray *bt_call_lengths(BtCall *call, const char *name)
{
    return read_list(call, name, &(BtUnit){BT_UNIT_M});
}

bool bt_call_ends(BtCall *call, BtEnds *ends)
{
    const struct {
        const char *name;
        BtEnd *end;
    } targets[] = {
        {"ends", &ends->start}, {"ends", &ends->end}, {"start", &ends->start}, {"end", &ends->end}};
    bool given = false;
    for (size_t k = 0; k < G_N_ELEMENTS(targets); k++) {
        GError *error = NULL;
        if (bt_call_has(call, targets[k].name))
            given |= bt_end_parse(bt_call_text(call, targets[k].name), targets[k].end, &error);
        bt_call_fail_option(call, targets[k].name, error);
    }
    return given;
}

BtNotation bt_call_notation(BtCall *call, const char *name, BtNotation otherwise)
{
    GError *error = NULL;
    if (bt_call_has(call, name))
        bt_notation_parse(bt_call_text(call, name), &otherwise, &error);
    bt_call_fail_option(call, name, error);
    return otherwise;
}

static void read_unit(BtCall *call, const char *name, BtKnownUnit *unit)
{
    GError *error = NULL;
    unit->known = bt_unit_parse(bt_call_text(call, name), &unit->unit, &error);
    bt_call_fail_option(call, name, error);
}

static void read_word(BtCall *call, const BtOption *option, int *index)
{
    const char *text = bt_call_text(call, option->name);
    for (int k = 0; option->words[k]; k++)
        if (strcmp(text, option->words[k]) == 0) {
            *index = k;
            return;
        }
    g_autofree char *list = g_strjoinv(", ", (char **)option->words);
    (void)bt_call_fail(call, "--%s: '%s' is not one of %s", option->name, text, list);
}

static void read_given_option(BtCall *call, const BtOption *option, void *value)
{
    const char *name = option->name;
    switch (option->kind) {
    case BT_OPTION_CUSTOM:
        break;
    case BT_OPTION_FLAG:
        *(bool *)value = true;
        break;
    case BT_OPTION_NUMBER:
        *(double *)value = bt_option_to_stored(option, bt_call_number(call, name, 0));
        break;
    case BT_OPTION_LENGTH:
        *(double *)value = bt_call_length(call, name, 0);
        break;
    case BT_OPTION_NUMBERS:
        *(const GArray **)value = bt_call_numbers(call, name);
        break;
    case BT_OPTION_LENGTHS:
        *(const GArray **)value = bt_call_lengths(call, name);
        break;
    case BT_OPTION_TEXT:
    case BT_OPTION_CHART:
    case BT_OPTION_FILE:
        *(const char **)value = bt_call_text(call, name);
        break;
    case BT_OPTION_TEXTS:
        *(const char *const **)value = bt_call_texts(call, name);
        break;
    case BT_OPTION_UNIT:
        read_unit(call, name, value);
        break;
    case BT_OPTION_WORD:
        read_word(call, option, value);
        break;
    case BT_OPTION_YES_NO:
        *(BtChoice *)value = bt_call_has(call, name) ? BT_CHOICE_YES : BT_CHOICE_NO;
        break;
    }
    if (option->positive)
        require_positive(call, name, *(double *)value);
}

void bt_call_read_options(BtCall *call, const BtOption *options, void *values)
{
    for (const BtOption *option = options; option->name; option++)
        if (bt_call_has(call, option->name) ||
            (option->opposite && bt_call_has(call, option->opposite)))
            read_given_option(call, option, bt_option_value(option, values));
}
