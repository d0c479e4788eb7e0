/* The hull as STEP entities: one product, whose shape is a solid for each separate hull.
 *
 * A spline's two parameters are written in the other order, so that the first runs round the girth.
 * OpenCASCADE integrates along the first with a fixed number of points, and along the length those
 * miss the volume by up to 2 per cent. */
#include "core/export/step-file.h"
#include "core/export/writers.h"
#include "core/lines/spacing.h"
#include "core/mesh/hull-brep.h"

typedef struct {
    BtStep *file;
    const BtBrep *brep;
    double units_per_metre;
    guint parameter_space;              /* the context of curves on surfaces */
    guint *supports, *vertices, *edges; /* the entity of each, or 0 until it is written */
} Writer;

static guint put_point(const Writer *w, BtXYZ p)
{
    const BtXYZ at = bt_xyz_scaled(p, w->units_per_metre);
    return bt_step_add(w->file, "CARTESIAN_POINT('',(%s,%s,%s))", bt_step_real(at.x).text,
                       bt_step_real(at.y).text, bt_step_real(at.z).text);
}

/* The lists of a cubic's knots and of how often each is repeated. The caller frees them. */
static char *knot_values(const GArray *knots)
{
    GString *list = g_string_new("");
    for (guint k = 0; k < knots->len; k++)
        g_string_append_printf(list, "%s%s", k ? "," : "",
                               bt_step_real(g_array_index(knots, double, k)).text);
    return g_string_free(list, false);
}

static char *knot_multiplicities(const GArray *knots)
{
    GString *list = g_string_new("4");
    for (guint k = 2; k < knots->len; k++)
        g_string_append(list, ",1");
    return g_string_free(g_string_append(list, ",4"), false);
}

/* The plane at x, with y and z as its parameters. */
static guint put_plane(const Writer *w, double x)
{
    const guint origin = put_point(w, (BtXYZ){x, 0, 0});
    const guint normal = bt_step_add(w->file, "DIRECTION('',(1.,0.,0.))");
    const guint across = bt_step_add(w->file, "DIRECTION('',(0.,1.,0.))");
    return bt_step_add(
        w->file, "PLANE('',#%u)",
        bt_step_add(w->file, "AXIS2_PLACEMENT_3D('',#%u,#%u,#%u)", origin, normal, across));
}

static guint put_spline_surface(const Writer *w, const BtSupport *support)
{
    const guint width = support->knots[1]->len + 2;
    g_autoptr(GString) rows = g_string_new("");
    for (guint first = 0; first < width; first++) {
        g_autoptr(GString) row = g_string_new("");
        for (guint k = first; k < support->controls->len; k += width)
            bt_step_list_add(row, put_point(w, g_array_index(support->controls, BtXYZ, k)));
        g_string_append_printf(rows, "%s(%s)", first ? "," : "", row->str);
    }
    g_autofree char *u_repeats = knot_multiplicities(support->knots[0]);
    g_autofree char *v_repeats = knot_multiplicities(support->knots[1]);
    g_autofree char *u = knot_values(support->knots[0]), *v = knot_values(support->knots[1]);
    return bt_step_add(w->file,
                       "B_SPLINE_SURFACE_WITH_KNOTS('',3,3,(%s),.UNSPECIFIED.,.F.,.F.,.U.,(%s),"
                       "(%s),(%s),(%s),.UNSPECIFIED.)",
                       rows->str, v_repeats, u_repeats, v, u);
}

static const BtSupport *support_at(const Writer *w, guint index)
{
    return &g_array_index(w->brep->supports, BtSupport, index);
}

static guint support_entity(const Writer *w, guint index)
{
    const BtSupport *support = support_at(w, index);
    if (!w->supports[index])
        w->supports[index] =
            support->controls ? put_spline_surface(w, support) : put_plane(w, support->x);
    return w->supports[index];
}

static guint vertex_entity(const Writer *w, guint index)
{
    if (!w->vertices[index])
        w->vertices[index] =
            bt_step_add(w->file, "VERTEX_POINT('',#%u)",
                        put_point(w, g_array_index(w->brep->vertices, BtXYZ, index)));
    return w->vertices[index];
}

/* Writes the curve in space if `first` is 0, and otherwise in the two coordinates from `first`. */
static guint put_curve(const Writer *w, const BtBspline *curve, size_t first)
{
    g_autoptr(GString) points = g_string_new("");
    for (guint k = 0; k < curve->controls->len; k++) {
        const double *at = g_array_index(curve->controls, BtTuple, k).at + first;
        if (first == 0)
            bt_step_list_add(points, put_point(w, (BtXYZ){at[0], at[1], at[2]}));
        else
            bt_step_list_add(points,
                             bt_step_add(w->file, "CARTESIAN_POINT('',(%s,%s))",
                                         bt_step_real(at[1]).text, bt_step_real(at[0]).text));
    }
    g_autofree char *repeats = knot_multiplicities(curve->knots);
    g_autofree char *knots = knot_values(curve->knots);
    return bt_step_add(
        w->file,
        "B_SPLINE_CURVE_WITH_KNOTS('',3,(%s),.UNSPECIFIED.,.F.,.U.,(%s),(%s),.UNSPECIFIED.)",
        points->str, repeats, knots);
}

/* Writes the edge in the parameters of the spline on one side. Without that a reader must project
 * the edge, and may find the wrong place where the spline narrows or folds. A plane needs none. */
static guint put_curve_on_support(const Writer *w, const BtEdge *edge, size_t side)
{
    const guint surface = support_entity(w, edge->supports[side]);
    if (!support_at(w, edge->supports[side])->controls)
        return surface;
    const guint curve = put_curve(w, &edge->curve, BT_EDGE_PARAMETERS + 2 * side);
    return bt_step_add(w->file, "PCURVE('',#%u,#%u)", surface,
                       bt_step_add(w->file, "DEFINITIONAL_REPRESENTATION('',(#%u),#%u)", curve,
                                   w->parameter_space));
}

static guint edge_entity(const Writer *w, guint index)
{
    if (w->edges[index])
        return w->edges[index];
    const BtEdge *edge = &g_array_index(w->brep->edges, BtEdge, index);
    const guint from = vertex_entity(w, edge->vertices[0]);
    const guint to = vertex_entity(w, edge->vertices[1]);
    const guint in_space = put_curve(w, &edge->curve, 0);
    const guint left = put_curve_on_support(w, edge, 0), right = put_curve_on_support(w, edge, 1);
    const guint curve =
        bt_step_add(w->file, "SURFACE_CURVE('',#%u,(#%u,#%u),.CURVE_3D.)", in_space, left, right);
    w->edges[index] = bt_step_add(w->file, "EDGE_CURVE('',#%u,#%u,#%u,.T.)", from, to, curve);
    return w->edges[index];
}

static guint put_face(const Writer *w, const BtFace *face)
{
    g_autoptr(GString) bounds = g_string_new("");
    for (guint k = 0; k < face->loops->len; k++) {
        const GArray *uses = face->loops->pdata[k];
        g_autoptr(GString) edges = g_string_new("");
        for (guint j = 0; j < uses->len; j++) {
            const BtEdgeUse use = g_array_index(uses, BtEdgeUse, j);
            bt_step_list_add(edges, bt_step_add(w->file, "ORIENTED_EDGE('',*,*,#%u,.%c.)",
                                                edge_entity(w, use.edge), use.forward ? 'T' : 'F'));
        }
        const guint loop = bt_step_add(w->file, "EDGE_LOOP('',(%s))", edges->str);
        bt_step_list_add(bounds, bt_step_add(w->file, "%s('',#%u,.T.)",
                                             k ? "FACE_BOUND" : "FACE_OUTER_BOUND", loop));
    }
    const BtSupport *support = support_at(w, face->support);
    /* Swapping a spline's parameters turns its normal round. */
    const bool outward = support->controls ? !support->outward : support->outward;
    return bt_step_add(w->file, "ADVANCED_FACE('%s',(%s),#%u,.%c.)", support->name, bounds->str,
                       support_entity(w, face->support), outward ? 'T' : 'F');
}

static guint put_solid(const Writer *w, guint solid, const char *name)
{
    g_autoptr(GString) faces = g_string_new("");
    for (guint k = 0; k < w->brep->faces->len; k++)
        if (g_array_index(w->brep->faces, BtFace, k).solid == solid)
            bt_step_list_add(faces, put_face(w, &g_array_index(w->brep->faces, BtFace, k)));
    return bt_step_add(w->file, "MANIFOLD_SOLID_BREP(%s,#%u)", name,
                       bt_step_add(w->file, "CLOSED_SHELL('',(%s))", faces->str));
}

static guint put_length_unit(BtStep *file, BtUnit unit)
{
    static const char SI[] = "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(%s,.METRE.))";
    if (unit == BT_UNIT_M)
        return bt_step_add(file, SI, "$");
    const guint metric = bt_step_add(file, SI, unit == BT_UNIT_CM ? ".CENTI." : ".MILLI.");
    if (unit == BT_UNIT_CM || unit == BT_UNIT_MM)
        return metric;
    const guint size = bt_step_add(file, "LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(%s),#%u)",
                                   bt_step_real(1000 * bt_unit_metres(unit)).text, metric);
    const guint dimensions = bt_step_add(file, "DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)");
    return bt_step_add(file, "(CONVERSION_BASED_UNIT('%s',#%u)LENGTH_UNIT()NAMED_UNIT(#%u))",
                       unit == BT_UNIT_FT ? "FOOT" : "INCH", size, dimensions);
}

/* Writes the units of space, and the distance in metres within which points count as one. */
static guint put_space(BtStep *file, BtUnit unit, double tolerance)
{
    const guint length = put_length_unit(file, unit);
    const guint angle = bt_step_add(file, "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))");
    const guint solid_angle =
        bt_step_add(file, "(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())");
    const guint uncertainty = bt_step_add(
        file, "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(%s),#%u,'distance_accuracy_value','')",
        bt_step_real(bt_from_metres(tolerance, unit)).text, length);
    return bt_step_add(
        file,
        "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#%u))"
        "GLOBAL_UNIT_ASSIGNED_CONTEXT((#%u,#%u,#%u))REPRESENTATION_CONTEXT('',''))",
        uncertainty, length, angle, solid_angle);
}

/* Writes the product that has this shape. `name` is quoted. */
static void put_product(BtStep *file, const char *name, guint shape)
{
    const guint application = bt_step_add(
        file, "APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
    bt_step_add(
        file,
        "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#%u)",
        application);
    const guint product =
        bt_step_add(file, "PRODUCT(%s,%s,'',(#%u))", name, name,
                    bt_step_add(file, "PRODUCT_CONTEXT('',#%u,'mechanical')", application));
    bt_step_add(file, "PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#%u))", product);
    const guint version = bt_step_add(file, "PRODUCT_DEFINITION_FORMATION('','',#%u)", product);
    const guint stage = bt_step_add(
        file, "PRODUCT_DEFINITION_CONTEXT('part definition',#%u,'design')", application);
    const guint definition =
        bt_step_add(file, "PRODUCT_DEFINITION('design','',#%u,#%u)", version, stage);
    bt_step_add(file, "SHAPE_DEFINITION_REPRESENTATION(#%u,#%u)",
                bt_step_add(file, "PRODUCT_DEFINITION_SHAPE('','',#%u)", definition), shape);
}

GBytes *bt_step_bytes(const BtHull *hull, const BtSurface *surface, const BtExportOptions *options,
                      GError **error)
{
    const double tolerance = 0.4 * bt_resolution(bt_surface_bounds(surface));
    g_autoptr(BtBrep) brep = bt_hull_brep(surface, tolerance, error);
    if (!brep)
        return NULL;
    g_autofree guint *supports = g_new0(guint, brep->supports->len);
    g_autofree guint *vertices = g_new0(guint, brep->vertices->len);
    g_autofree guint *edges = g_new0(guint, brep->edges->len);
    BtStep *file = bt_step_new();
    const guint space = put_space(file, options->unit, tolerance);
    const guint parameter_space =
        bt_step_add(file, "(GEOMETRIC_REPRESENTATION_CONTEXT(2)PARAMETRIC_REPRESENTATION_CONTEXT()"
                          "REPRESENTATION_CONTEXT('',''))");
    const Writer w = {file,     brep, bt_from_metres(1, options->unit), parameter_space, supports,
                      vertices, edges};
    g_autofree char *name = bt_step_string(bt_hull_particulars(hull)->name);
    g_autoptr(GString) solids = g_string_new("");
    for (guint k = 0; k < brep->n_solids; k++)
        bt_step_list_add(solids, put_solid(&w, k, name));
    put_product(file, name,
                bt_step_add(file, "ADVANCED_BREP_SHAPE_REPRESENTATION(%s,(%s),#%u)", name,
                            solids->str, space));
    return bt_step_finish(file, bt_hull_particulars(hull)->name);
}
