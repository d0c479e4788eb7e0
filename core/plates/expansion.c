#include "core/plates/expansion.h"

#include "core/lines/spacing.h"
#include "core/lines/tracer.h"
#include "core/math/polyline.h"
#include "core/plates/lettering.h"

/* Girths are measured on this many even sections, traced this finely, and interpolated between. */
enum { SECTIONS = 401, FINENESS = 200 };

/* The height of a label, as a share of the hull's length. */
static const double LABEL_HEIGHT = 1.0 / 280;

typedef struct {
    GArray *sections[SECTIONS]; /* of BtTrace */
    double x[2];
    double base, girth; /* where its keel is drawn, and its greatest girth */
} Body;

static double section_x(const Body *body, size_t index)
{
    return body->x[0] + (body->x[1] - body->x[0]) * (double)index / (SECTIONS - 1);
}

/* The girth to the point of a section that is nearest to p, whose x is ignored, and how far that
 * point is from p. An empty section gives NAN and INFINITY. */
static double nearest_girth(const GArray *runs, BtXYZ p, double *distance)
{
    double found = NAN, girth = 0;
    *distance = INFINITY;
    for (size_t r = 0; r < runs->len; r++) {
        const BtTrace *run = &g_array_index(runs, BtTrace, r);
        for (size_t k = 1; k < run->n; k++) {
            const BtXYZ a = run->points[k - 1], b = run->points[k], on = {a.x, MAX(p.y, 0), p.z},
                        nearest = bt_nearest_on_chord(on, a, b);
            if (bt_xyz_distance(on, nearest) < *distance) {
                *distance = bt_xyz_distance(on, nearest);
                found = girth + bt_xyz_distance(a, nearest);
            }
            girth += bt_xyz_distance(a, b);
        }
    }
    return found;
}

/* The girth at which a section last rises through z, or NAN; and its whole girth. */
static double girth_at_height(const GArray *runs, double z, double *whole)
{
    double found = NAN;
    *whole = 0;
    for (size_t r = 0; r < runs->len; r++) {
        const BtTrace *run = &g_array_index(runs, BtTrace, r);
        for (size_t k = 1; k < run->n; k++) {
            const BtXYZ a = run->points[k - 1], b = run->points[k];
            if (a.z < z && z <= b.z)
                found = *whole + bt_xyz_distance(a, b) * (z - a.z) / (b.z - a.z);
            *whole += bt_xyz_distance(a, b);
        }
    }
    return found;
}

/* A new array of BtTrace. */
static GArray *trace_section(const BtSurface *surface, size_t body, double x)
{
    const BtTracer tracer = bt_tracer(surface, FINENESS);
    g_autoptr(BtSection) section = bt_section_of_body(surface, body, x);
    GArray *runs = bt_traces_new();
    bt_tracer_section(&tracer, section, false, runs);
    return runs;
}

static void body_clear(void *data)
{
    for (size_t k = 0; k < SECTIONS; k++)
        g_array_unref(((Body *)data)->sections[k]);
}

/* A new array of Body, which are drawn `gap` apart. */
static GArray *measure_bodies(const BtSurface *surface, double gap)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    GArray *bodies = g_array_new(false, false, sizeof(Body));
    g_array_set_clear_func(bodies, body_clear);
    double base = 0;
    for (size_t b = 0; b < bt_surface_n_bodies(surface); b++) {
        Body body = {.x = {bounds.x_min, bounds.x_max}, base};
        for (size_t k = 0; k < SECTIONS; k++) {
            double whole;
            body.sections[k] = trace_section(surface, b, section_x(&body, k));
            girth_at_height(body.sections[k], 0, &whole);
            body.girth = MAX(body.girth, whole);
        }
        g_array_append_val(bodies, body);
        base += body.girth + gap;
    }
    return bodies;
}

/* Where a point is drawn, and about how far it is from the body. */
static BtXY expand(const Body *body, BtXYZ p, double *distance)
{
    const double place = (p.x - body->x[0]) / (body->x[1] - body->x[0]) * (SECTIONS - 1);
    const size_t k = (size_t)CLAMP(place, 0, SECTIONS - 2);
    double distances[2];
    const double aft = nearest_girth(body->sections[k], p, &distances[0]),
                 fore = nearest_girth(body->sections[k + 1], p, &distances[1]),
                 girth = aft + CLAMP(place - (double)k, 0, 1) * (fore - aft);
    *distance = MIN(distances[0], distances[1]);
    /* Past the end of a body, one of the sections is empty or both are. */
    return (BtXY){p.x, body->base + (isnan(girth) ? fmax(fmax(aft, fore), 0) : girth)};
}

static const Body *body_of(const GArray *bodies, const BtStripMesh *mesh)
{
    const Body *nearest = &g_array_index(bodies, Body, 0);
    double least = INFINITY;
    for (size_t k = 0; k < bodies->len; k++) {
        double distance;
        expand(&g_array_index(bodies, Body, k),
               bt_strip_vertex(mesh, mesh->vertices->len / 2)->point.at, &distance);
        if (distance < least) {
            least = distance;
            nearest = &g_array_index(bodies, Body, k);
        }
    }
    return nearest;
}

/* The loops of a mesh's edge on the map, as a new array of outlines with the largest first. */
static GPtrArray *expand_edges(const Body *body, const BtStripMesh *mesh)
{
    g_autoptr(GArray) edges = bt_open_edges(mesh->triangles);
    g_autofree guint *next = g_new0(guint, mesh->vertices->len); /* plus 1; 0 once it is drawn */
    for (size_t k = 0; k < edges->len; k += 2)
        next[g_array_index(edges, guint, k)] = g_array_index(edges, guint, k + 1) + 1;
    GPtrArray *loops = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint first = 0; first < mesh->vertices->len; first++) {
        if (next[first] == 0)
            continue;
        GArray *loop = bt_outline_new();
        for (guint k = first, to; (to = next[k]) > 0; k = to - 1) {
            double distance;
            const BtXY p = expand(body, bt_strip_vertex(mesh, k)->point.at, &distance);
            g_array_append_val(loop, p);
            next[k] = 0;
        }
        const bool largest =
            loops->len > 0 && bt_outline_area(loop) > bt_outline_area(loops->pdata[0]);
        g_ptr_array_insert(loops, largest ? 0 : -1, loop);
    }
    return loops;
}

static void add_plate(BtDrawing *drawing, const GArray *bodies, const BtPart *part, double height,
                      BtNotation notation)
{
    g_autoptr(GPtrArray) loops = expand_edges(body_of(bodies, part->mesh), part->mesh);
    g_autoptr(BtPart) mapped = bt_part_new(part->name, part->kind);
    for (size_t k = 0; k < loops->len; k++) {
        const GArray *loop = loops->pdata[k];
        bt_drawing_add_path(drawing, BT_LAYER_SEAMS, (const BtXY *)loop->data, loop->len, true);
        if (k == 0)
            g_array_append_vals(mapped->outline, loop->data, loop->len);
    }
    g_autofree char *text = g_strconcat(part->name, part->thickness > 0 ? ", " : NULL,
                                        bt_gap_label(part->thickness, notation).text, NULL);
    if (mapped->outline->len > 2)
        bt_letter_middle(drawing, mapped, text, height);
}

static void add_waterline(BtDrawing *drawing, const Body *body, double draft, double height)
{
    g_autoptr(GArray) line = bt_outline_new();
    for (size_t k = 0; k <= SECTIONS; k++) {
        double whole;
        const double girth = k < SECTIONS ? girth_at_height(body->sections[k], draft, &whole) : NAN;
        if (!isnan(girth)) {
            const BtXY p = {section_x(body, k), body->base + girth};
            g_array_append_val(line, p);
        } else if (line->len > 0) {
            bt_drawing_add_path(drawing, BT_LAYER_MARK, (const BtXY *)line->data, line->len, false);
            if (line->len > SECTIONS / 4)
                bt_drawing_add_label(
                    drawing, "DWL",
                    bt_xy_along(bt_outline_point(line, 0), -2.5 * height, (BtXY){1, 0}),
                    (BtXY){1, 0}, height);
            g_array_set_size(line, 0);
        }
    }
}

/* The plating's frames if it has any, and otherwise the stations. */
static void add_frames(BtDrawing *drawing, const BtHull *hull, const BtSurface *surface,
                       const BtPlating *plating, const GArray *bodies, BtNotation notation)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    const double height = LABEL_HEIGHT * (bounds.x_max - bounds.x_min);
    double labelled = -INFINITY;
    for (size_t k = 0; k < (plating->n_frames ? plating->n_frames : bt_hull_n_stations(hull));
         k++) {
        const double x = plating->n_frames ? plating->frames[k] : bt_hull_station(hull, k)->x;
        for (size_t b = 0; b < bodies->len; b++) {
            g_autoptr(GArray) runs = trace_section(surface, b, x);
            const double base = g_array_index(bodies, Body, b).base;
            double whole;
            girth_at_height(runs, 0, &whole);
            bt_drawing_add_path(drawing, BT_LAYER_MARK,
                                (BtXY[]){{x, base - height}, {x, base + whole}}, 2, false);
        }
        if (x < labelled + 1.6 * height)
            continue;
        const char *name = plating->n_frames ? "" : bt_hull_station(hull, k)->name;
        g_autofree char *text =
            *name ? g_strdup_printf("St %s", name)
                  : g_strdup(bt_length_label(x, notation, 10 * bt_resolution(bounds)).text);
        bt_drawing_add_label(drawing, text,
                             (BtXY){x, -1.5 * height - bt_text_width(text, height) / 2},
                             (BtXY){0, 1}, height);
        labelled = x;
    }
}

BtDrawing *bt_shell_expansion(const BtHull *hull, const BtSurface *surface,
                              const BtPlating *plating, const BtParts *parts, BtNotation notation)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    const double height = LABEL_HEIGHT * (bounds.x_max - bounds.x_min),
                 draft = bt_hull_particulars(hull)->design_draft;
    g_autoptr(GArray) bodies = measure_bodies(surface, 4 * height);
    BtDrawing *drawing = bt_drawing_new("Shell expansion");
    add_frames(drawing, hull, surface, plating, bodies, notation);
    for (size_t k = 0; draft != 0 && k < bodies->len; k++)
        add_waterline(drawing, &g_array_index(bodies, Body, k), draft, height);
    for (size_t k = 0; k < parts->parts->len; k++) {
        const BtPart *part = parts->parts->pdata[k];
        if (part->mesh && (part->kind == BT_PART_SHELL || part->kind == BT_PART_BOTTOM))
            add_plate(drawing, bodies, part, height, notation);
    }
    return drawing;
}
