#include "core/plates/parts.h"

static void join_clear(void *data)
{
    BtJoin *join = data;
    g_free(join->name);
    g_array_unref(join->points);
}

static void problem_clear(void *data)
{
    BtPartProblem *problem = data;
    g_free(problem->subject);
    g_free(problem->text);
}

static void setting_clear(void *data)
{
    g_free(((BtSetting *)data)->name);
}

static void bevel_clear(void *data)
{
    BtBevel *bevel = data;
    g_free(bevel->subject);
    g_free(bevel->place);
}

BtParts *bt_parts_new(void)
{
    BtParts *parts = g_new(BtParts, 1);
    *parts = (BtParts){
        g_ptr_array_new_with_free_func((GDestroyNotify)bt_part_free),
        g_array_new(false, false, sizeof(BtJoin)), g_array_new(false, false, sizeof(BtPartProblem)),
        g_array_new(false, false, sizeof(BtSetting)), g_array_new(false, false, sizeof(BtBevel))};
    g_array_set_clear_func(parts->joins, join_clear);
    g_array_set_clear_func(parts->problems, problem_clear);
    g_array_set_clear_func(parts->settings, setting_clear);
    g_array_set_clear_func(parts->bevels, bevel_clear);
    return parts;
}

void bt_parts_free(BtParts *parts)
{
    if (!parts)
        return;
    g_ptr_array_unref(parts->parts);
    g_array_unref(parts->joins);
    g_array_unref(parts->problems);
    g_array_unref(parts->settings);
    g_array_unref(parts->bevels);
    g_free(parts);
}

void bt_parts_add_problem(BtParts *parts, BtProblemKind kind, const char *subject,
                          const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const BtPartProblem problem = {kind, g_strdup(subject), g_strdup_vprintf(format, values)};
    va_end(values);
    g_array_append_val(parts->problems, problem);
}
