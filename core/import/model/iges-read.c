/* Reads the surfaces of an IGES file, or its curves if it has no surfaces. */
#include "core/base/language.h"
#include "core/import/model/face.h"
#include "core/import/model/iges-sweeps.h"
#include "core/import/model/model-hull.h"
#include "core/import/readers.h"
#include "core/math/polyline.h"

enum {
    SURFACE = 128,
    BOUNDARY = 141,
    CURVE_ON_SURFACE = 142,
    BOUNDED = 143,
    TRIMMED = 144,
    SOLID = 186,
    SUBFIGURE = 308,
    PROPERTY = 406,
    INSTANCE = 408,
    LOOP = 508,
    FACE = 510,
    SHELL = 514,
};
enum { NAME_FORM = 15, MOST_GRID_POINTS = 8000000 };

/* Facets follow their surfaces within this share of the model's size. */
static const double CHORD_ERROR = 1e-5;

/* Products of the points of a boundary and of a grid that may be compared, in the whole file. */
static const double MOST_COMPARISONS = 4e9;

typedef struct {
    BtReading *reading;
    BtCadModel *model;
    BtIgesWalk walk;
    double tolerance, n_comparisons;
    double reach; /* no point is further than this from the origin */
    size_t n_surfaces, n_grid_points;
    bool has_surfaces;
} Reader;

/* A surface, and the loops that trim it. */
typedef struct {
    const BtIgesEntity *surface;
    BtFace *face;
    GPtrArray *loops;
} Trimming;

static bool is_other_surface(int type)
{
    return bt_iges_is_plane(type) || type == 114 || type == 140 || (type >= 192 && type <= 198);
}

static void leave_out(const Reader *r, const char *remark, const BtIgesEntity *e)
{
    g_autofree char *where = g_strdup_printf(_("D%zu (type %d)"), e->number, e->type);
    bt_reading_remark(r->reading, remark, where);
}

/* Appends a piece of a loop, turned round if it then joins on better. */
static void join(GArray *loop, const GArray *piece, bool reversed)
{
    if (loop->len > 0 && piece->len > 0) {
        const BtXYZ end = *bt_point(loop, loop->len - 1);
        const double to_first = bt_xyz_distance(end, *bt_point(piece, 0)),
                     to_last = bt_xyz_distance(end, *bt_point(piece, piece->len - 1));
        reversed = reversed ? to_first > 1e-3 * to_last : to_last < 1e-3 * to_first;
    }
    for (size_t k = 0; k < piece->len; k++)
        g_array_append_vals(loop, bt_point(piece, reversed ? piece->len - 1 - k : k), 1);
}

/* Undoes the surface's transformation, which is rigid, on points in space. */
static bool to_surface_axes(const Reader *r, const Trimming *t, GArray *points, GError **error)
{
    g_autoptr(GArray) axes = bt_polyline_new();
    const BtXYZ units[] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    g_array_append_vals(axes, units, 4);
    if (!bt_iges_transform(r->walk.iges, t->surface, axes, 0, error))
        return false;
    for (size_t k = 0; k < points->len; k++) {
        const BtXYZ p = bt_xyz_minus(*bt_point(points, k), *bt_point(axes, 0));
        double c[3];
        for (size_t a = 0; a < 3; a++) {
            const BtXYZ axis = bt_xyz_minus(*bt_point(axes, a + 1), *bt_point(axes, 0));
            c[a] = bt_xyz_dot(p, axis) / bt_xyz_dot(axis, axis);
        }
        *bt_point(points, k) = (BtXYZ){c[0], c[1], c[2]};
    }
    return true;
}

/* Adds to the last loop the curve that parameter k points to, in space or in (u, v). */
static bool add_edge(Reader *r, const Trimming *t, const BtIgesEntity *e, size_t k, bool in_space,
                     bool reversed, GError **error)
{
    g_autoptr(GArray) piece = bt_polyline_new();
    const BtIgesEntity *curve = bt_iges_follow(&r->walk, e, k, error);
    if (!curve || !bt_iges_curve(&r->walk, curve, piece, error))
        return false;
    r->model->n_curve_points += piece->len;
    r->n_comparisons += in_space ? (double)piece->len * (double)bt_face_n_points(t->face) : 0;
    if (r->n_comparisons > MOST_COMPARISONS || r->model->n_curve_points > BT_MOST_CURVE_POINTS)
        return bt_iges_fail(error, e, _("takes the boundaries over their limit on points"));
    if (in_space && !to_surface_axes(r, t, piece, error))
        return false;
    if (in_space)
        bt_face_project(t->face, piece);
    join(t->loops->pdata[t->loops->len - 1], piece, reversed);
    return true;
}

/* Whether curves in (u, v) mean the same to the file as to the face. */
static bool has_own_parameters(const Trimming *t)
{
    return t->surface->type == SURFACE;
}

static bool add_boundary(Reader *r, const Trimming *t, const BtIgesEntity *e, GError **error)
{
    bool ok = true;
    for (size_t k = 0, at = 4; ok && k < bt_iges_count(e, 3); k++) {
        const size_t n = bt_iges_count(e, at + 2);
        const bool in_space = n == 0 || !has_own_parameters(t);
        if (in_space)
            ok = add_edge(r, t, e, at, true, bt_iges_number(e, at + 1) == 2, error);
        for (size_t i = 0; ok && !in_space && i < n; i++)
            ok = add_edge(r, t, e, at + 3 + i, false, false, error);
        at += 3 + n;
    }
    return ok;
}

static bool add_face_loop(Reader *r, const Trimming *t, const BtIgesEntity *e, GError **error)
{
    bool ok = true;
    for (size_t k = 0, at = 1; ok && k < bt_iges_count(e, 0); k++) {
        const size_t n = bt_iges_count(e, at + 4);
        const bool reversed = bt_iges_number(e, at + 3) == 0;
        const bool in_space = n == 0 || !has_own_parameters(t);
        if (in_space && bt_iges_number(e, at) == 0) {
            const BtIgesEntity *list = bt_iges_follow(&r->walk, e, at + 1, error);
            const size_t index = (size_t)fmin(fmax(bt_iges_number(e, at + 2), 1), 1e9);
            ok = list && add_edge(r, t, list, 5 * index - 4, true, reversed, error);
        }
        for (size_t i = 0; ok && !in_space && i < n; i++)
            ok = add_edge(r, t, e, at + 6 + 2 * (reversed ? n - 1 - i : i), false, reversed, error);
        at += 5 + 2 * n;
    }
    return ok;
}

static bool add_loop(Reader *r, const Trimming *t, const BtIgesEntity *from, size_t k,
                     GError **error)
{
    const BtIgesEntity *e = bt_iges_follow(&r->walk, from, k, error);
    if (!e)
        return false;
    g_ptr_array_add(t->loops, bt_polyline_new());
    if (e->type == BOUNDARY)
        return add_boundary(r, t, e, error);
    if (e->type == LOOP)
        return add_face_loop(r, t, e, error);
    if (e->type != CURVE_ON_SURFACE)
        return bt_iges_fail(error, e, _("is used as a boundary, but is not one"));
    const bool in_space = bt_iges_number(e, 2) == 0 || !has_own_parameters(t);
    return add_edge(r, t, e, in_space ? 3 : 2, in_space, false, error);
}

/* Fills t->loops for a face of any kind, or for a bare surface. */
static bool add_loops(Reader *r, const Trimming *t, const BtIgesEntity *e, const BtNurbs *nurbs,
                      GError **error)
{
    size_t first = 3, n = 0;
    bool whole = e == t->surface;
    if (e->type == TRIMMED) {
        whole = bt_iges_number(e, 1) == 0 || bt_iges_number(e, 3) == 0;
        first += whole;
        n = bt_iges_count(e, 2) + !whole;
    } else if (!whole) {
        n = bt_iges_count(e, e->type == FACE ? 1 : 2);
        whole = n == 0;
    }
    if (whole && bt_iges_is_plane(t->surface->type))
        return bt_iges_fail(error, e, _("is a plane with no outer boundary"));
    if (whole) {
        const double *u = nurbs->along[0].range, *v = nurbs->along[1].range;
        const BtXYZ corners[] = {
            {u[0], v[0], 0}, {u[1], v[0], 0}, {u[1], v[1], 0}, {u[0], v[1], 0}};
        g_ptr_array_add(t->loops, g_array_append_vals(bt_polyline_new(), corners, 4));
    }
    for (size_t k = 0; k < n; k++)
        if (!add_loop(r, t, e, first + k, error))
            return false;
    return true;
}

/* A name property, which the entity's last parameter points to, or else its label. */
static const char *name_of(const Reader *r, const BtIgesEntity *e, const BtIgesEntity *surface)
{
    const BtIgesEntity *name = bt_iges_find(r->walk.iges, bt_iges_number(e, e->numbers->len - 1));
    if (name && name->type == PROPERTY && name->form == NAME_FORM && name->text)
        return name->text;
    return g_ascii_isgraph(surface->label[0]) || g_ascii_isgraph(surface->label[7]) ? surface->label
                                                                                    : e->label;
}

static bool is_surface(int type)
{
    return type == SURFACE || bt_iges_is_sweep(type);
}

static bool add_face(Reader *r, const BtIgesEntity *e, GError **error)
{
    const BtIgesEntity *surface =
        is_surface(e->type) ? e : bt_iges_follow(&r->walk, e, e->type == BOUNDED ? 1 : 0, error);
    if (!surface)
        return false;
    if (!is_surface(surface->type) && !bt_iges_is_plane(surface->type)) {
        leave_out(r, _("surfaces of kinds that are not read were left out, which may leave holes"),
                  surface);
        return true;
    }
    BtNurbs nurbs;
    g_autoptr(GArray) numbers = g_array_new(false, false, sizeof(double));
    if (!(surface->type == SURFACE
              ? bt_iges_nurbs(surface, &nurbs, error)
              : bt_iges_sweep(&r->walk, surface, r->reach, numbers, &nurbs, error)))
        return false;
    g_autoptr(BtFace) face = bt_face_new(&nurbs, r->tolerance);
    r->n_grid_points += bt_face_n_points(face) + 1000;
    if (r->n_grid_points > MOST_GRID_POINTS)
        return bt_iges_fail(error, e,
                            _("takes the surfaces over their limit; export the hull alone"));
    g_autoptr(GPtrArray) loops = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    const size_t first = r->model->corners->len;
    bt_cad_model_start_part(r->model, name_of(r, e, surface));
    r->n_surfaces++;
    if (!add_loops(r, &(Trimming){surface, face, loops}, e, &nurbs, error))
        return false;
    if (!bt_face_add_facets(face, loops, r->model, error)) {
        g_prefix_error(error, _("entity D%zu: "), e->number);
        return false;
    }
    if (r->model->corners->len == first)
        leave_out(r, _("surfaces with no area were left out"), e);
    return surface == e ||
           bt_iges_transform(r->walk.iges, surface, r->model->corners, first, error);
}

static bool add_curve(Reader *r, const BtIgesEntity *e, GError **error)
{
    g_autoptr(GArray) points = bt_polyline_new();
    return bt_iges_curve(&r->walk, e, points, error) &&
           bt_cad_model_add_curve(r->model, points, error);
}

/* The parameters that point to the members of a solid, shell, subfigure or instance. */
typedef struct {
    size_t first, n, stride;
} Members;

static Members members_of(const BtIgesEntity *e)
{
    if (e->type == SHELL)
        return (Members){1, bt_iges_count(e, 0), 2};
    if (e->type == SUBFIGURE)
        return (Members){3, bt_iges_count(e, 2), 1};
    return (Members){0, e->type == SOLID || e->type == INSTANCE, 1};
}

static bool place(const Reader *r, const BtIgesEntity *e, GArray *points, size_t first,
                  GError **error)
{
    const double scale = bt_iges_number(e, 4) != 0 ? bt_iges_number(e, 4) : 1;
    for (size_t k = first; e->type == INSTANCE && k < points->len; k++)
        *bt_point(points, k) = bt_xyz_along(bt_iges_xyz(e, 1), scale, *bt_point(points, k));
    if (!bt_iges_transform(r->walk.iges, e, points, first, error))
        return false;
    for (size_t k = first; k < points->len; k++)
        if (!(bt_xyz_length(*bt_point(points, k)) < 1e9))
            return bt_iges_fail(error, e, _("lies too far from the origin"));
    return true;
}

static bool is_face(int type)
{
    return is_surface(type) || type == TRIMMED || type == BOUNDED || type == FACE;
}

// NOLINTNEXTLINE(misc-no-recursion): bt_iges_follow() limits the depth
static bool add_entity(Reader *r, const BtIgesEntity *e, GError **error)
{
    if (bt_iges_is_curve(e))
        return r->has_surfaces || add_curve(r, e, error);
    const size_t first = r->model->corners->len, first_curve = r->model->curves->len;
    const Members members = members_of(e);
    bool ok = !is_face(e->type) || add_face(r, e, error);
    if (is_other_surface(e->type) || (!r->has_surfaces && (e->type == 104 || e->type == 112)))
        leave_out(r, _("surfaces and curves of kinds that are not read were left out"), e);
    r->walk.depth++;
    for (size_t k = 0; ok && k < members.n; k++) {
        const BtIgesEntity *member =
            bt_iges_follow(&r->walk, e, members.first + k * members.stride, error);
        ok = member && add_entity(r, member, error);
    }
    r->walk.depth--;
    for (size_t k = first_curve; ok && k < r->model->curves->len; k++)
        ok = place(r, e, r->model->curves->pdata[k], 0, error);
    return ok && place(r, e, r->model->corners, first, error);
}

static void mark_reached(Reader *r, const BtIgesEntity *e, size_t k)
{
    const BtIgesEntity *member = bt_iges_find(r->walk.iges, bt_iges_number(e, k));
    if (member)
        r->walk.reached[member->number / 2] = true;
}

/* Widens the box to hold the points that define a spline, a line or an arc. */
static void widen(const BtIgesEntity *e, BtBox *box)
{
    BtNurbs s = {.along[1].n = 1};
    if ((e->type == SURFACE || e->type == 126) && bt_iges_nurbs(e, &s, NULL))
        for (const double *p = s.xyz; p < s.xyz + 3 * s.along[0].n * s.along[1].n; p += 3)
            *box = bt_box_with(*box, (BtXYZ){p[0], p[1], p[2]});
    if (e->type == 100 || e->type == 110)
        *box = bt_box_with(bt_box_with(*box, bt_iges_xyz(e, 0)), bt_iges_xyz(e, 3));
}

/* Marks the entities that are parts of others, since not every program flags them, and sets the
 * tolerance from the size of the control points. */
static void survey(Reader *r)
{
    const GArray *entities = r->walk.iges->entities;
    BtBox surfaces = BT_EMPTY_BOX, curves = BT_EMPTY_BOX;
    for (size_t i = 0; i < entities->len; i++) {
        const BtIgesEntity *e = &g_array_index(entities, BtIgesEntity, i);
        const Members members =
            e->type == 102 ? (Members){1, bt_iges_count(e, 0), 1} : members_of(e);
        for (size_t k = 0; k < members.n; k++)
            mark_reached(r, e, members.first + k * members.stride);
        if (is_face(e->type) && !is_surface(e->type))
            mark_reached(r, e, e->type == BOUNDED ? 1 : 0);
        r->has_surfaces |= is_face(e->type);
        widen(e, e->type == SURFACE ? &surfaces : &curves);
    }
    const BtBox all = bt_box_with(bt_box_with(curves, (BtXYZ){0, 0, 0}), (BtXYZ){1, 1, 1});
    const double size = bt_xyz_length(bt_box_size(isfinite(surfaces.low.x) ? surfaces : all));
    r->tolerance = fmax(CHORD_ERROR * size, 1e-12);
    r->reach = 4 * (size + bt_xyz_length(bt_box_size(all)));
}

/* Gives the model its unit, or scales it to metres if Batten has no name for that. */
static void set_unit(const Reader *r, double metres)
{
    BtCadModel *model = r->model;
    if (!(metres > 1e-12 && metres < 1e6) && !r->reading->options.units.known)
        bt_note(r->reading->import->notes,
                "it states no unit, so metres were taken; --units gives another");
    for (BtUnit unit = BT_UNIT_M; unit <= BT_UNIT_IN; unit++)
        if (fabs(bt_in_metres(1, unit) - metres) < 1e-9 * metres)
            model->unit = (BtKnownUnit){true, unit};
    if (model->unit.known || !(metres > 1e-12 && metres < 1e6) || r->reading->options.units.known)
        return;
    model->unit = (BtKnownUnit){true, BT_UNIT_M};
    for (size_t c = 0; c <= model->curves->len; c++) {
        const GArray *points = c < model->curves->len ? model->curves->pdata[c] : model->corners;
        for (size_t k = 0; k < points->len; k++)
            *bt_point(points, k) = bt_xyz_scaled(*bt_point(points, k), metres);
    }
}

bool bt_iges_read(BtReading *reading, GBytes *bytes, GError **error)
{
    g_autoptr(BtIges) iges = bt_iges_parse(bytes, error);
    if (!iges)
        return false;
    g_autoptr(BtCadModel) model = bt_cad_model_new();
    g_autofree bool *reached = g_new0(bool, iges->entities->len + 1);
    Reader r = {reading, model, {iges, reached}};
    model->surfaces = true;
    survey(&r);
    size_t n_curves = 0;
    for (size_t i = 0; i < iges->entities->len; i++) {
        const BtIgesEntity *e = &g_array_index(iges->entities, BtIgesEntity, i);
        const bool solid = is_face(e->type) || members_of(e).n > 0;
        if (reached[i] || e->type == SUBFIGURE || (e->dependent && !solid))
            continue;
        n_curves += bt_iges_is_curve(e);
        if (e->hidden && (solid || (bt_iges_is_curve(e) && !r.has_surfaces)))
            leave_out(&r, _("hidden entities were left out"), e);
        else if (!add_entity(&r, e, error))
            return false;
    }
    if (model->corners->len == 0 && model->curves->len == 0)
        return bt_fail(error, BT_ERROR_FORMAT,
                       "it shows no surfaces or curves that are read; export the hull as NURBS "
                       "surfaces (IGES type 128)");
    if (r.has_surfaces && n_curves > 0)
        g_ptr_array_add(
            reading->import->notes,
            g_strdup_printf(ngettext("its surfaces were read, and its %zu curve left out",
                                     "its surfaces were read, and its %zu curves left out",
                                     n_curves),
                            n_curves));
    set_unit(&r, iges->metres);
    if (r.has_surfaces)
        g_string_append_printf(reading->layout,
                               ngettext("%zu IGES surface", "%zu IGES surfaces", r.n_surfaces),
                               r.n_surfaces);
    else
        g_string_append(reading->layout, _("IGES curves"));
    return bt_cad_model_build(reading, model, error);
}
