#include "core/mesh/brep.h"

#include "core/math/subdivide.h"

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

/* The greatest half-breadth of the control points that shape a rectangle of the parameters. */
static double widest_control(const BtSupport *support, const double low[2], const double high[2])
{
    const size_t width = support->knots[1]->len + 2;
    double widest = 0;
    for (size_t i = bt_span_of(support->knots[0], low[0]);
         i < bt_span_of(support->knots[0], high[0]) + 4; i++)
        for (size_t j = bt_span_of(support->knots[1], low[1]);
             j < bt_span_of(support->knots[1], high[1]) + 4; j++)
            widest = MAX(widest, fabs(g_array_index(support->controls, BtXYZ, i * width + j).y));
    return widest;
}

/* Widens the bounds to hold a face's outline, and its breadth inside that. */
static void widen(const BtBrep *brep, const BtFace *face, BtBounds *b)
{
    const GArray *outline = face->loops->pdata[0];
    double low[] = {INFINITY, INFINITY}, high[] = {-INFINITY, -INFINITY};
    for (guint k = 0; k < outline->len; k++) {
        const BtEdgeUse use = g_array_index(outline, BtEdgeUse, k);
        const GArray *controls = g_array_index(brep->edges, BtEdge, use.edge).curve.controls;
        for (guint j = 0; j < controls->len; j++) {
            const double *at = g_array_index(controls, BtTuple, j).at;
            const double *uv = at + BT_EDGE_PARAMETERS + (use.forward ? 0 : 2);
            *b = (BtBounds){MIN(b->x_min, at[0]), MAX(b->x_max, at[0]), MAX(b->y_max, fabs(at[1])),
                            MIN(b->z_min, at[2]), MAX(b->z_max, at[2])};
            for (size_t c = 0; c < 2; c++) {
                low[c] = MIN(low[c], uv[c]);
                high[c] = MAX(high[c], uv[c]);
            }
        }
    }
    const BtSupport *support = &g_array_index(brep->supports, BtSupport, face->support);
    if (support->controls && !support->ruled)
        b->y_max = fmax(b->y_max, widest_control(support, low, high));
}

static double box_volume(BtBounds b)
{
    return (b.x_max - b.x_min) * b.y_max * (b.z_max - b.z_min);
}

void bt_brep_drop_small_solids(BtBrep *brep, BtBounds whole, double share)
{
    for (guint solid = brep->n_solids; solid-- > 0;) {
        BtBounds bounds = {INFINITY, -INFINITY, 0, INFINITY, -INFINITY};
        for (guint k = 0; k < brep->faces->len; k++)
            if (g_array_index(brep->faces, BtFace, k).solid == solid)
                widen(brep, &g_array_index(brep->faces, BtFace, k), &bounds);
        bounds.y_max = MIN(bounds.y_max, whole.y_max);
        if (box_volume(bounds) >= share * box_volume(whole))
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
