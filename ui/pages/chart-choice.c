#include "ui/pages/chart-choice.h"

#include "core/import/chart-file.h"

void bt_chart_choice_fill(BtFields *fields, const char *key, const char *first, const char *only,
                          BtProject *project)
{
    g_autoptr(GPtrArray) own = bt_project_chart_names(project, NULL);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    if (first)
        g_ptr_array_add(names, (char *)first);
    for (const char *const *name = BT_BUILT_IN_CHARTS; *name; name++)
        if (!only || g_str_equal(*name, only))
            g_ptr_array_add(names, (char *)*name);
    for (size_t k = 0; own && k < own->len; k++)
        if (!g_strv_contains(BT_BUILT_IN_CHARTS, own->pdata[k]))
            g_ptr_array_add(names, own->pdata[k]);
    g_ptr_array_add(names, NULL);
    bt_fields_set_options(fields, key, (const char *const *)names->pdata);
}
