#include "core/mesh/brep.h"

static void support_clear(void *data)
{
    BtSupport *support = data;
    g_clear_pointer(&support->knots[0], g_array_unref);
    g_clear_pointer(&support->knots[1], g_array_unref);
    g_clear_pointer(&support->controls, g_array_unref);
}

static void edge_clear(void *edge)
{
    bt_bspline_clear(&((BtEdge *)edge)->curve);
}

static void face_clear(void *face)
{
    g_ptr_array_unref(((BtFace *)face)->loops);
}

static GArray *array_new(guint element_size, GDestroyNotify clear)
{
    GArray *array = g_array_new(false, false, element_size);
    g_array_set_clear_func(array, clear);
    return array;
}

BtBrep *bt_brep_new(void)
{
    BtBrep *brep = g_new(BtBrep, 1);
    *brep = (BtBrep){array_new(sizeof(BtSupport), support_clear), array_new(sizeof(BtXYZ), NULL),
                     array_new(sizeof(BtEdge), edge_clear), array_new(sizeof(BtFace), face_clear)};
    return brep;
}

void bt_brep_free(BtBrep *brep)
{
    if (!brep)
        return;
    g_array_unref(brep->supports);
    g_array_unref(brep->vertices);
    g_array_unref(brep->edges);
    g_array_unref(brep->faces);
    g_free(brep);
}
