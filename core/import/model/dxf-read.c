/* Reads the curves and faces of a DXF drawing. The file is pairs of lines: a group code, and then
 * its value. Code 0 starts an entity. */
#include "core/base/language.h"
#include "core/base/number.h"
#include "core/import/model/body-plan.h"
#include "core/import/model/model-hull.h"
#include "core/import/model/nurbs.h"
#include "core/import/readers.h"
#include "core/math/polyline.h"

#include <string.h>

enum { LAST_CODE = 240, HEAD = 4000 };

/* Limits on blocks: their nesting, and their entities and numbers, counted at each use. */
enum { DEEPEST_BLOCK = 16, MOST_INSERTED = 10000000 };

static const char MARK[] = "\xEF\xBB\xBF"; /* may start a file in UTF-8 */

/* Bits of code 70: of a polyline, and of a vertex. */
enum { CLOSED = 1, SMOOTHED = 4, IN_SPACE = 8, GRID = 16, ROWS_CLOSED = 32, POLYFACE = 64 };
enum { SPLINE_FRAME = 16, MESH_VERTEX = 64, OF_POLYFACE = 128 };

/* A polyline follows its curve within this share of the curve's size. */
static const double CHORD_ERROR = 1e-5;

typedef struct {
    int code;
    double value;
} Group;

typedef struct {
    const char *type;
    size_t line;
    GArray *groups;   /* those that are numbers */
    const char *name; /* of a block, or of the one that it inserts; may be NULL */
} Entity;

typedef struct {
    BtCadModel *model;
    GArray *vertices, *bulges; /* of the polyline that is being read */
    int flags;
    size_t n_columns; /* of a grid */
    double elevation;
    BtXYZ normal;
    size_t n_unread, n_inserted;
    GHashTable *blocks; /* by name in capitals, an array of Entity that starts with the BLOCK */
    GArray *block;      /* the one that is being defined */
    GArray *inserts;    /* of Entity: those of the drawing itself */
} Reader;

bool bt_is_dxf(GBytes *bytes)
{
    size_t size;
    const char *data = g_bytes_get_data(bytes, &size);
    g_autofree char *head = g_strndup(size ? data : "", MIN(size, HEAD));
    g_auto(GStrv) lines =
        g_strsplit(head + strspn(head, MARK), strchr(head, '\n') ? "\n" : "\r", -1);
    size_t k = 0;
    while (lines[k] && lines[k + 1] && strcmp(g_strstrip(lines[k]), "999") == 0)
        k += 2;
    return g_str_has_prefix(head, "AutoCAD Binary DXF") ||
           (lines[k] && lines[k + 1] && strcmp(g_strstrip(lines[k]), "0") == 0 &&
            strcmp(g_strstrip(lines[k + 1]), "SECTION") == 0);
}

static double number(const Entity *e, int code, double otherwise)
{
    for (size_t k = 0; k < e->groups->len; k++)
        if (g_array_index(e->groups, Group, k).code == code)
            return g_array_index(e->groups, Group, k).value;
    return otherwise;
}

static int whole(const Entity *e, int code)
{
    return (int)fmin(fmax(number(e, code, 0), -1e9), 1e9);
}

static BtXYZ point(const Entity *e, int code)
{
    return (BtXYZ){number(e, code, 0), number(e, code + 10, 0), number(e, code + 20, 0)};
}

static GArray *numbers(const Entity *e, int code)
{
    GArray *all = g_array_new(false, false, sizeof(double));
    for (size_t k = 0; k < e->groups->len; k++)
        if (g_array_index(e->groups, Group, k).code == code)
            g_array_append_val(all, g_array_index(e->groups, Group, k).value);
    return all;
}

/* Appends each point that has this code for its x, and if `bulges` is given, its bulge. */
static void gather(const Entity *e, int code, GArray *points, GArray *bulges)
{
    for (size_t k = 0; k < e->groups->len; k++) {
        const Group g = g_array_index(e->groups, Group, k);
        if (g.code == code) {
            const BtXYZ p = {g.value, 0, 0};
            g_array_append_val(points, p);
            if (bulges)
                g_array_append_vals(bulges, &(double){0}, 1);
        } else if (points->len > 0 && g.code == code + 10) {
            bt_point(points, points->len - 1)->y = g.value;
        } else if (points->len > 0 && g.code == code + 20) {
            bt_point(points, points->len - 1)->z = g.value;
        } else if (bulges && bulges->len > 0 && g.code == 42) {
            g_array_index(bulges, double, bulges->len - 1) = g.value;
        }
    }
}

static BtXYZ unit_vector(BtXYZ v)
{
    return bt_xyz_scaled(v, 1 / bt_xyz_length(v));
}

typedef struct {
    BtXYZ x, y, z;
} Axes;

static BtXYZ normal_of(const Entity *e)
{
    return (BtXYZ){number(e, 210, 0), number(e, 220, 0), number(e, 230, 1)};
}

/* A flat entity has axes of its own, which DXF derives from its normal. */
static Axes own_axes(BtXYZ normal)
{
    const BtXYZ z = unit_vector(normal);
    const bool upright = fabs(z.x) < 1.0 / 64 && fabs(z.y) < 1.0 / 64;
    const BtXYZ x = unit_vector(bt_xyz_cross((BtXYZ){0, upright, !upright}, z));
    return (Axes){x, bt_xyz_cross(z, x), z};
}

static BtXYZ from_axes(Axes axes, BtXYZ p)
{
    return bt_xyz_along(bt_xyz_along(bt_xyz_scaled(axes.z, p.z), p.x, axes.x), p.y, axes.y);
}

static void from_own_axes(const Reader *r, GArray *points)
{
    const Axes axes = own_axes(r->normal);
    for (size_t k = 0; k < points->len; k++) {
        BtXYZ *p = bt_point(points, k);
        *p = from_axes(axes, (BtXYZ){p->x, p->y, r->elevation});
    }
}

/* Appends the points between the ends of an arc. The bulge is the tangent of a quarter of it. */
static void add_arc(GArray *points, BtXYZ from, BtXYZ to, double bulge)
{
    const double sweep = 4 * atan(bulge);
    const int n = (int)ceil(fabs(sweep) / sqrt(8 * CHORD_ERROR));
    const BtXYZ chord = bt_xyz_minus(to, from), across = {-chord.y, chord.x, 0};
    for (int k = 1; k < n; k++) {
        const double half = sweep * k / n / 2, share = sin(half) / sin(sweep / 2);
        const BtXYZ p = bt_xyz_along(bt_xyz_along(from, share * cos(half - sweep / 2), chord),
                                     share * sin(half - sweep / 2), across);
        g_array_append_val(points, p);
    }
}

static void start_polyline(Reader *r, const Entity *e, double elevation)
{
    g_array_set_size(r->vertices, 0);
    g_array_set_size(r->bulges, 0);
    r->flags = whole(e, 70);
    r->n_columns = (size_t)MAX(whole(e, r->flags & SMOOTHED ? 74 : 72), 1);
    r->elevation = elevation;
    r->normal = normal_of(e);
}

static bool add_grid(const Reader *r, GError **error)
{
    const size_t n = r->n_columns, rows = r->vertices->len / n;
    for (size_t i = 0; i + !(r->flags & CLOSED) < rows; i++) {
        const BtXYZ *a = bt_point(r->vertices, i * n),
                    *b = bt_point(r->vertices, (i + 1) % rows * n);
        for (size_t j = 0; j + !(r->flags & ROWS_CLOSED) < n; j++)
            if (!bt_cad_model_add_polygon(
                    r->model, (BtXYZ[]){a[j], a[(j + 1) % n], b[(j + 1) % n], b[j]}, 4, error))
                return false;
    }
    return true;
}

static bool end_polyline(Reader *r, GError **error)
{
    g_autoptr(GArray) points = bt_polyline_new();
    const size_t n = r->flags & (GRID | POLYFACE) ? 0 : r->vertices->len;
    const bool closed = n > 0 && r->flags & CLOSED;
    for (size_t k = 0; k < n + closed && points->len <= BT_MOST_CURVE_POINTS; k++) {
        const BtXYZ p = *bt_point(r->vertices, k < n ? k : 0);
        if (k > 0 && !(r->flags & IN_SPACE))
            add_arc(points, *bt_point(r->vertices, k - 1), p,
                    g_array_index(r->bulges, double, k - 1));
        g_array_append_val(points, p);
    }
    if (!(r->flags & IN_SPACE))
        from_own_axes(r, points);
    const bool ok =
        r->flags & GRID ? add_grid(r, error) : bt_cad_model_add_curve(r->model, points, error);
    g_array_set_size(r->vertices, 0);
    g_array_set_size(r->bulges, 0);
    return ok;
}

static bool read_vertex(Reader *r, const Entity *e, GError **error)
{
    const int flags = whole(e, 70);
    if (!(flags & OF_POLYFACE) || flags & MESH_VERTEX) {
        const BtXYZ p = point(e, 10);
        if (!(flags & SPLINE_FRAME)) {
            g_array_append_val(r->vertices, p);
            g_array_append_vals(r->bulges, &(double){number(e, 42, 0)}, 1);
        }
        return true;
    }
    BtXYZ corners[4];
    size_t n = 0;
    for (; n < 4 && whole(e, 71 + (int)n) != 0; n++) {
        const size_t index = (size_t)ABS(whole(e, 71 + (int)n));
        if (index > r->vertices->len)
            return bt_fail(error, BT_ERROR_FORMAT, "a face names a vertex that the file lacks");
        corners[n] = *bt_point(r->vertices, index - 1);
    }
    return bt_cad_model_add_polygon(r->model, corners, n, error);
}

static bool read_arc(Reader *r, const Entity *e, GError **error)
{
    const BtXYZ centre = point(e, 10);
    const double from = number(e, 50, 0) * G_PI / 180,
                 sweep =
                     fmod(fmod(number(e, 51, 0) - number(e, 50, 0), 360) + 360, 360) * G_PI / 180;
    start_polyline(r, e, centre.z);
    r->flags = 0;
    for (int k = 0; k < 2; k++) {
        const BtXYZ p = bt_xyz_along(centre, number(e, 40, 0),
                                     (BtXYZ){cos(from + k * sweep), sin(from + k * sweep), 0});
        g_array_append_val(r->vertices, p);
        g_array_append_vals(r->bulges, &(double){isfinite(sweep) ? tan(sweep / 4) : 0}, 1);
    }
    return end_polyline(r, error);
}

/* A spline that has only the points that it passes through gives those, as offsets. */
static bool read_spline(const Reader *r, const Entity *e, GError **error)
{
    g_autoptr(GArray) controls = bt_polyline_new();
    g_autoptr(GArray) points = bt_polyline_new();
    gather(e, 10, controls, NULL);
    if (controls->len == 0) {
        gather(e, 11, points, NULL);
        return bt_cad_model_add_curve(r->model, points, error);
    }
    g_autoptr(GArray) knots = numbers(e, 40);
    g_autoptr(GArray) weights = numbers(e, 41);
    for (size_t k = weights->len > 0 ? controls->len : 0; k < controls->len; k++)
        g_array_append_vals(weights, &(double){1}, 1);
    g_autofree double *xyz = g_memdup2(controls->data, controls->len * sizeof(BtXYZ));
    const size_t degree = (size_t)MAX(whole(e, 71), 0);
    BtNurbs curve = {{{controls->len, degree, (double *)knots->data, {-INFINITY, INFINITY}}},
                     (double *)weights->data,
                     xyz};
    if (knots->len != controls->len + degree + 1 || weights->len != controls->len ||
        !bt_knots_check(&curve.along[0]))
        return bt_fail(error, BT_ERROR_FORMAT, "its knots or weights do not suit its points");
    bt_nurbs_follow(&curve, CHORD_ERROR, points);
    return bt_cad_model_add_curve(r->model, points, error);
}

static bool is_a(const Entity *e, const char *type)
{
    return strcmp(e->type, type) == 0;
}

static bool read_entity(Reader *r, const Entity *e, GError **error)
{
    static const char *const UNREAD[] = {"ELLIPSE", "CIRCLE",  "MESH",        "3DSOLID", "REGION",
                                         "BODY",    "SURFACE", "NURBSURFACE", NULL};
    const bool on_paper = whole(e, 67) == 1;
    r->n_unread += !on_paper && g_strv_contains(UNREAD, e->type);
    if (is_a(e, "POLYLINE") || is_a(e, "LWPOLYLINE"))
        start_polyline(r, e, number(e, is_a(e, "POLYLINE") ? 30 : 38, 0));
    if (on_paper)
        return true;
    if (is_a(e, "LWPOLYLINE"))
        gather(e, 10, r->vertices, r->bulges);
    if (is_a(e, "LWPOLYLINE") || is_a(e, "SEQEND"))
        return end_polyline(r, error);
    if (is_a(e, "VERTEX"))
        return read_vertex(r, e, error);
    if (is_a(e, "SPLINE"))
        return read_spline(r, e, error);
    if (is_a(e, "ARC"))
        return read_arc(r, e, error);
    const BtXYZ p[4] = {point(e, 10), point(e, 11), point(e, 12), point(e, 13)};
    if (is_a(e, "3DFACE"))
        return bt_cad_model_add_polygon(
            r->model, p, isnan(number(e, 13, NAN)) || bt_xyz_distance(p[2], p[3]) == 0 ? 3 : 4,
            error);
    g_autoptr(GArray) line = g_array_append_vals(bt_polyline_new(), p, 2);
    return !is_a(e, "LINE") || bt_cad_model_add_curve(r->model, line, error);
}

static void entity_clear(void *entity)
{
    g_array_unref(((Entity *)entity)->groups);
}

static GArray *entities_new(void)
{
    GArray *entities = g_array_new(false, false, sizeof(Entity));
    g_array_set_clear_func(entities, entity_clear);
    return entities;
}

static void keep_entity(GArray *entities, Entity e)
{
    e.groups = g_array_copy(e.groups);
    g_array_append_val(entities, e);
}

static void define_block(Reader *r, const Entity *e)
{
    if (is_a(e, "BLOCK") && e->name) {
        r->block = entities_new();
        g_hash_table_insert(r->blocks, g_ascii_strup(e->name, -1), r->block);
    }
    if (is_a(e, "ENDBLK"))
        r->block = NULL;
    if (r->block)
        keep_entity(r->block, *e);
}

/* Moves the points from `first` on, from a block's axes to where the INSERT puts them. `shift` is
 * the place of this copy in its rows and columns. */
static void place(const Entity *insert, BtXYZ base, BtXYZ shift, GArray *points, size_t first)
{
    const BtXYZ scale = {number(insert, 41, 1), number(insert, 42, 1), number(insert, 43, 1)},
                origin = point(insert, 10);
    const double angle = number(insert, 50, 0) * G_PI / 180, c = cos(angle), s = sin(angle);
    const Axes axes = own_axes(normal_of(insert));
    for (size_t k = first; k < points->len; k++) {
        const BtXYZ p = bt_xyz_minus(*bt_point(points, k), base);
        const double x = scale.x * p.x + shift.x, y = scale.y * p.y + shift.y;
        *bt_point(points, k) = from_axes(
            axes, bt_xyz_along(origin, 1, (BtXYZ){c * x - s * y, s * x + c * y, scale.z * p.z}));
    }
}

static bool read_placed(Reader *r, const Entity *e, int depth, GError **error);

// NOLINTNEXTLINE(misc-no-recursion): DEEPEST_BLOCK limits the depth
static bool read_insert(Reader *r, const Entity *insert, int depth, GError **error)
{
    g_autofree char *key = g_ascii_strup(insert->name ? insert->name : "", -1);
    const GArray *block = g_hash_table_lookup(r->blocks, key);
    if (!block)
        return bt_fail(error, BT_ERROR_FORMAT, "it names a block that the file lacks");
    if (depth == DEEPEST_BLOCK)
        return bt_fail(error, BT_ERROR_FORMAT, "blocks are nested more than %d deep",
                       DEEPEST_BLOCK);
    const Entity *entities = (const Entity *)block->data;
    const BtXYZ base = point(entities, 10);
    const gint64 columns = MAX(whole(insert, 70), 1), rows = MAX(whole(insert, 71), 1);
    for (gint64 copy = 0; copy < rows * columns; copy++) {
        const guint corners = r->model->corners->len, curves = r->model->curves->len;
        r->n_inserted += insert->groups->len;
        for (size_t k = 0; k < block->len; k++)
            if (!read_placed(r, &entities[k], depth + 1, error))
                return false;
        const gint64 row = copy / columns;
        const BtXYZ shift = {(double)(copy % columns) * number(insert, 44, 0),
                             (double)row * number(insert, 45, 0), 0};
        place(insert, base, shift, r->model->corners, corners);
        for (guint k = curves; k < r->model->curves->len; k++)
            place(insert, base, shift, r->model->curves->pdata[k], 0);
    }
    return true;
}

/* Reads an entity that is within so many blocks. An error names the outermost and the innermost. */
// NOLINTNEXTLINE(misc-no-recursion): DEEPEST_BLOCK limits the depth
static bool read_placed(Reader *r, const Entity *e, int depth, GError **error)
{
    r->n_inserted += depth > 0 ? 1 + e->groups->len : 0;
    if (r->n_inserted > MOST_INSERTED)
        return bt_fail(error, BT_ERROR_FORMAT, "its blocks are over the limit of %d numbers",
                       MOST_INSERTED);
    const bool insert = is_a(e, "INSERT");
    if (insert ? read_insert(r, e, depth, error) : read_entity(r, e, error))
        return true;
    if (!insert || depth == 0)
        g_prefix_error(error, _("the %s at line %zu: "), e->type, e->line);
    return false;
}

/* The blocks on a flat body plan are its title and symbols, so they are left out. */
static bool read_inserts(BtReading *reading, Reader *r, GError **error)
{
    const bool plan =
        r->model->corners->len == 0 && r->model->curves->len > 1 && bt_is_flat_drawing(r->model);
    for (size_t k = 0; k < r->inserts->len; k++) {
        const Entity *e = &g_array_index(r->inserts, Entity, k);
        g_autofree char *name = g_utf8_make_valid(e->name ? e->name : "", -1);
        if (plan)
            bt_reading_remark(reading, _("blocks on the body plan were left out"), name);
        else if (!read_placed(r, e, 0, error))
            return false;
    }
    bool finite = bt_are_finite(r->model->corners);
    for (size_t k = 0; k < r->model->curves->len; k++)
        finite &= bt_are_finite(r->model->curves->pdata[k]);
    return finite || bt_fail(error, BT_ERROR_FORMAT, "a block is placed or scaled out of range");
}

/* Cuts off the next line, without its blanks; NULL at the end. */
static char *next_line(char **at)
{
    char *line = *at, *end = line + strcspn(line, "\n");
    if (!*line)
        return NULL;
    *at = end + (*end != 0);
    *end = 0;
    return g_strstrip(line);
}

static BtKnownUnit unit_of(const char *code)
{
    static const char *const CODES[] = {[BT_UNIT_M] = "6",
                                        [BT_UNIT_CM] = "5",
                                        [BT_UNIT_MM] = "4",
                                        [BT_UNIT_FT] = "2",
                                        [BT_UNIT_IN] = "1"};
    for (size_t k = 0; k < G_N_ELEMENTS(CODES); k++)
        if (strcmp(code, CODES[k]) == 0)
            return (BtKnownUnit){true, (BtUnit)k};
    return (BtKnownUnit){false};
}

static bool is_number_code(gint64 code)
{
    return (code >= 10 && code < 80) || (code >= 210 && code < LAST_CODE);
}

static bool read_groups(Reader *r, char *text, GError **error)
{
    g_autoptr(GArray) groups = g_array_new(false, false, sizeof(Group));
    Entity e = {"", 0, groups};
    bool in_entities = false, in_blocks = false;
    const char *previous = "";
    for (size_t line = 1;; line += 2) {
        const char *label = next_line(&text), *value = next_line(&text);
        gint64 code;
        if (!value)
            return bt_fail(error, BT_ERROR_FORMAT, "the drawing is cut short at line %zu", line);
        if (!g_ascii_string_to_signed(label, 10, -5, 9999, &code, NULL))
            return bt_fail(error, BT_ERROR_FORMAT, "line %zu is not a DXF group code", line);
        if (strcmp(previous, "$INSUNITS") == 0)
            r->model->unit = unit_of(value);
        previous = value;
        in_entities |= code == 2 && is_a(&e, "SECTION") && strcmp(value, "ENTITIES") == 0;
        if (code == 2 && is_a(&e, "SECTION"))
            in_blocks = strcmp(value, "BLOCKS") == 0;
        if (code == 2)
            e.name = value;
        Group group = {(int)code, 0};
        if ((in_entities || in_blocks) && is_number_code(code)) {
            if (!bt_number_parse(value, &group.value))
                return bt_fail(error, BT_ERROR_FORMAT, "line %zu is not a number", line + 1);
            g_array_append_val(groups, group);
        }
        if (code != 0)
            continue;
        if (in_blocks)
            define_block(r, &e);
        else if (in_entities && is_a(&e, "INSERT") && whole(&e, 67) != 1)
            keep_entity(r->inserts, e);
        else if (in_entities && !is_a(&e, "INSERT") && !read_placed(r, &e, 0, error))
            return false;
        e = (Entity){value, line + 1, g_array_set_size(groups, 0)};
        if (is_a(&e, "EOF") || (in_entities && is_a(&e, "ENDSEC")))
            return true;
    }
}

bool bt_dxf_read(BtReading *reading, GBytes *bytes, GError **error)
{
    g_autofree char *text = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    if (text[0] == 'A')
        return bt_fail(error, BT_ERROR_FORMAT, "binary DXF is not read; save it as ASCII DXF");
    g_autoptr(BtCadModel) model = bt_cad_model_new();
    g_autoptr(GArray) vertices = bt_polyline_new();
    g_autoptr(GArray) bulges = g_array_new(false, false, sizeof(double));
    g_autoptr(GHashTable) blocks =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_array_unref);
    g_autoptr(GArray) inserts = entities_new();
    Reader r = {model, vertices, bulges, .normal = {0, 0, 1}, .blocks = blocks, .inserts = inserts};
    if (!strchr(text, '\n'))
        g_strdelimit(text, "\r", '\n');
    if (!read_groups(&r, text + strspn(text, MARK), error) || !read_inserts(reading, &r, error))
        return false;
    if (r.n_unread > 0)
        bt_note(reading->import->notes,
                "circles, ellipses, solids and smooth surfaces were left out: %zu", r.n_unread);
    if (model->corners->len > 0 && model->curves->len > 0)
        bt_note(reading->import->notes, "its faces were read, and its curves left out");
    if (model->corners->len > 0)
        return bt_mesh_build(reading, model, error);
    if (model->curves->len == 0)
        return bt_fail(error, BT_ERROR_FORMAT,
                       "it has no polylines, splines or faces; export "
                       "solids and surfaces as IGES");
    g_string_append(reading->layout, _("DXF curves"));
    return bt_is_flat_drawing(model) ? bt_body_plan_build(reading, model, error)
                                     : bt_cad_model_build(reading, model, error);
}
