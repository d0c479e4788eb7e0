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

/* Widens a rectangle, given by its least and greatest corners, to hold a face's outline. */
static void widen(const BtBrep *brep, const BtFace *face, BtXZ corners[2])
{
    const GArray *outline = face->loops->pdata[0];
    for (guint k = 0; k < outline->len; k++) {
        const guint edge = g_array_index(outline, BtEdgeUse, k).edge;
        const GArray *controls = g_array_index(brep->edges, BtEdge, edge).curve.controls;
        for (guint j = 0; j < controls->len; j++) {
            const double *at = g_array_index(controls, BtTuple, j).at;
            corners[0] = (BtXZ){MIN(corners[0].x, at[0]), MIN(corners[0].z, at[2])};
            corners[1] = (BtXZ){MAX(corners[1].x, at[0]), MAX(corners[1].z, at[2])};
        }
    }
}

void bt_brep_drop_small_solids(BtBrep *brep, double area)
{
    for (guint solid = brep->n_solids; solid-- > 0;) {
        BtXZ corners[] = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
        for (guint k = 0; k < brep->faces->len; k++)
            if (g_array_index(brep->faces, BtFace, k).solid == solid)
                widen(brep, &g_array_index(brep->faces, BtFace, k), corners);
        if ((corners[1].x - corners[0].x) * (corners[1].z - corners[0].z) >= area)
            continue;
        for (guint k = brep->faces->len; k-- > 0;) {
            BtFace *face = &g_array_index(brep->faces, BtFace, k);
            if (face->solid == solid)
                g_array_remove_index(brep->faces, k);
            else if (face->solid > solid)
                face->solid--;
        }
        brep->n_solids--;
    }
}
