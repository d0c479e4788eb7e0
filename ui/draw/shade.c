#include "ui/draw/shade.h"

#include "core/base/language.h"
#include "core/lines/plan.h"
#include "core/math/statistics.h"
#include "core/mesh/mesh.h"
#include "ui/draw/place-marks.h"

#include <math.h>

/* About how many facets lie along the hull, which trades smoothness for speed; and the frequency of
 * the zebra stripes, in radians of phase for each radian that the normal turns. */
enum { FINENESS = 170, STRIPES = 22 };

static const BtColour WATER = {0.16, 0.5, 0.82};

struct BtModel {
    BtMesh mesh;
    GArray *traces;
    GArray *water; /* of BtTrace: the design waterline, and the edge of the sheet of water */
    BtBounds bounds, sheet;
    double gaussian; /* the Gaussian curvature, in 1/m², that gets the strongest colour */
    double draft;    /* below which it has the bottom's colour */
    double move;     /* the move that gets the strongest colour; 0 if nothing has moved */
    BtNotation notation;
};

/* A round length that most moves are within, so that one mended slip does not make the rest pale.
 */
static double typical_move(const BtModel *model)
{
    const double unit =
        bt_unit_metres(bt_notation_unit(model->notation) == BT_UNIT_FT ? BT_UNIT_IN : BT_UNIT_MM);
    g_autofree double *sizes = g_new(double, model->mesh.vertices->len + 1);
    size_t n = 0;
    for (size_t k = 0; k < model->mesh.vertices->len; k++) {
        sizes[n] = fabs(g_array_index(model->mesh.vertices, BtShadedVertex, k).move);
        n += sizes[n] > 2e-5 * model->bounds.y_max;
    }
    return n > 0 ? unit * bt_round_step(bt_quantile(sizes, n, 0.85) / unit) : 0;
}

/* The sheet of water reaches a little beyond the hull all round. */
static void add_water(BtModel *model, const BtSurface *surface)
{
    const BtBounds b = model->bounds;
    const double z = model->draft, margin = 0.04 * (b.x_max - b.x_min);
    const BtBounds sheet = model->sheet =
        (BtBounds){b.x_min - margin, b.x_max + margin, b.y_max + 2 * margin};
    const BtXYZ edge[] = {{sheet.x_min, 0, z},
                          {sheet.x_min, sheet.y_max, z},
                          {sheet.x_max, sheet.y_max, z},
                          {sheet.x_max, 0, z}};
    const BtTracer tracer = bt_tracer(surface, FINENESS);
    bt_tracer_waterline(&tracer, z, model->water);
    const BtTrace trace = {BT_TRACE_OUTLINE, .points = g_memdup2(edge, sizeof edge),
                           .n = G_N_ELEMENTS(edge)};
    g_array_append_val(model->water, trace);
}

BtModel *bt_model_new(const BtHull *hull, const BtSurface *surface, const BtSurface *reference)
{
    BtModel *model = g_new(BtModel, 1);
    const BtParticulars *ship = bt_hull_particulars(hull);
    const double draft = ship->design_draft != 0 ? ship->design_draft : ship->guessed_draft;
    *model = (BtModel){bt_mesh_shaded(surface, reference, FINENESS), bt_lines_plan(hull, surface),
                       bt_traces_new(), bt_surface_bounds(surface),
                       .draft = draft != 0 ? draft : -INFINITY};
    if (draft != 0)
        add_water(model, surface);
    const size_t n = model->mesh.vertices->len;
    g_autofree double *sizes = g_new0(double, n + 1);
    for (size_t k = 0; k < n; k++)
        sizes[k] = fabs(g_array_index(model->mesh.vertices, BtShadedVertex, k).gaussian);
    model->gaussian = bt_round_step(fmax(bt_quantile(sizes, MAX(n, 1), 0.88),
                                         1e-2 / pow(model->bounds.x_max - model->bounds.x_min, 2)));
    model->notation = bt_hull_particulars(hull)->notation;
    model->move = typical_move(model);
    return model;
}

void bt_model_free(BtModel *model)
{
    if (!model)
        return;
    bt_mesh_clear(&model->mesh);
    g_array_unref(model->traces);
    g_array_unref(model->water);
    g_free(model);
}

/* What is interpolated across a triangle: the place in pixels, with depth towards the eye; the
 * normal, in the camera's axes; the Gaussian curvature or the move, as a share of the model's; and
 * z. */
enum { X, Y, DEPTH, NX, NY, NZ, MAPPED, HEIGHT, N_PARTS };

typedef struct {
    float part[N_PARTS];
} Vertex;

typedef struct {
    const BtModel *model;
    const BtCamera *camera;
    const BtStyle *style;
    int width, height;
    guint32 *pixels;
    float *depths;
    BtXYZ axes[3]; /* right, down, and towards the eye */
    double scale;
    BtSpot centre;
} Canvas;

/* `side` is 1 or -1, for the hull's two halves. */
static Vertex transform(const Canvas *c, BtShadedVertex v, double side)
{
    const BtBounds *b = &c->model->bounds;
    const BtXYZ at = {v.at.x - (b->x_min + b->x_max) / 2, side * v.at.y,
                      v.at.z - (b->z_min + b->z_max) / 2};
    const BtXYZ n = {v.normal.x, side * v.normal.y, v.normal.z};
    const double move = c->model->move > 0 ? c->model->move : INFINITY;
    const double mapped =
        c->camera->shading == BT_SHADE_MOVES ? v.move / move : v.gaussian / c->model->gaussian;
    return (Vertex){{(float)(c->centre.x + c->scale * bt_xyz_dot(at, c->axes[0])),
                     (float)(c->centre.y + c->scale * bt_xyz_dot(at, c->axes[1])),
                     (float)(c->scale * bt_xyz_dot(at, c->axes[2])),
                     (float)bt_xyz_dot(n, c->axes[0]), (float)bt_xyz_dot(n, c->axes[1]),
                     (float)bt_xyz_dot(n, c->axes[2]), (float)mapped, (float)v.at.z}};
}

static guint32 pixel_of(BtColour colour, double light)
{
    return 0xffU << 24 | (guint32)(255 * MIN(colour.r * light, 1)) << 16 |
           (guint32)(255 * MIN(colour.g * light, 1)) << 8 |
           (guint32)(255 * MIN(colour.b * light, 1));
}

/* Blue for a saddle or a move inwards, red for a dome or a move outwards, and pale between. `share`
 * is from -1 to 1. */
static BtColour map_colour(BtShading shading, double share)
{
    const double t = shading == BT_SHADE_MOVES ? fmin(fabs(share), 1) : sqrt(fmin(fabs(share), 1));
    const BtColour end = share > 0 ? (BtColour){0.78, 0.12, 0.12} : (BtColour){0.10, 0.35, 0.78};
    return (BtColour){0.92 + t * (end.r - 0.92), 0.92 + t * (end.g - 0.92),
                      0.88 + t * (end.b - 0.88)};
}

/* The colour of a pixel with these interpolated parts. */
static guint32 shade(const Canvas *c, const float *p)
{
    const double norm =
        (p[NZ] < 0 ? -1 : 1) / sqrt(p[NX] * p[NX] + p[NY] * p[NY] + p[NZ] * p[NZ] + 1e-12);
    const BtXYZ n = {p[NX] * norm, p[NY] * norm, p[NZ] * norm};
    const double facing = fmax(bt_xyz_dot(n, (BtXYZ){-0.35, -0.25, 0.90}), 0),
                 highlight = facing * facing * facing * facing;
    if (c->camera->shading == BT_SHADE_GAUSSIAN || c->camera->shading == BT_SHADE_MOVES)
        return pixel_of(map_colour(c->camera->shading, p[MAPPED]), 0.78 + 0.25 * facing);
    if (c->camera->shading == BT_SHADE_ZEBRA) {
        const double band = sin(STRIPES * asin(CLAMP(0.35 * n.x + 0.936 * n.y, -1, 1)));
        return pixel_of((BtColour){1, 1, 1}, 0.5 + 0.4 * CLAMP(8 * band, -1, 1));
    }
    const BtColour paint =
        p[HEIGHT] < c->model->draft ? (BtColour){0.74, 0.36, 0.30} : (BtColour){0.62, 0.70, 0.78};
    return pixel_of(paint, 0.45 + 0.55 * facing + 0.18 * highlight * highlight * highlight);
}

/* Rasterises by barycentric coordinates, and keeps the pixels that are nearer than the z-buffer. */
static void fill_triangle(const Canvas *c, const float *p, const float *q, const float *r)
{
    const float area = (q[X] - p[X]) * (r[Y] - p[Y]) - (q[Y] - p[Y]) * (r[X] - p[X]);
    const float left = MAX(MIN(p[X], MIN(q[X], r[X])), 0),
                right = MIN(MAX(p[X], MAX(q[X], r[X])), (float)c->width - 1);
    const float top = MAX(MIN(p[Y], MIN(q[Y], r[Y])), 0),
                bottom = MIN(MAX(p[Y], MAX(q[Y], r[Y])), (float)c->height - 1);
    if (area == 0 || !(left <= right && top <= bottom))
        return;
    for (int y = (int)ceilf(top); y <= (int)bottom; y++)
        for (int x = (int)ceilf(left); x <= (int)right; x++) {
            const float dx = (float)x - p[X], dy = (float)y - p[Y];
            const float b = (dx * (r[Y] - p[Y]) - dy * (r[X] - p[X])) / area,
                        d = (dy * (q[X] - p[X]) - dx * (q[Y] - p[Y])) / area;
            const size_t at = (size_t)y * (size_t)c->width + (size_t)x;
            if (b < -1e-4F || d < -1e-4F || b + d > 1.0001F ||
                p[DEPTH] + b * (q[DEPTH] - p[DEPTH]) + d * (r[DEPTH] - p[DEPTH]) <= c->depths[at])
                continue;
            float parts[N_PARTS];
            for (size_t k = 0; k < N_PARTS; k++)
                parts[k] = p[k] + b * (q[k] - p[k]) + d * (r[k] - p[k]);
            c->depths[at] = parts[DEPTH];
            c->pixels[at] = shade(c, parts);
        }
}

static void fill_side(const Canvas *c, double side)
{
    const BtMesh *mesh = &c->model->mesh;
    g_autofree Vertex *vertices = g_new(Vertex, mesh->vertices->len + 1);
    for (size_t k = 0; k < mesh->vertices->len; k++)
        vertices[k] = transform(c, g_array_index(mesh->vertices, BtShadedVertex, k), side);
    for (size_t t = 0; t < mesh->triangles->len; t++) {
        const guint *corners = g_array_index(mesh->triangles, BtTriangle, t).corners;
        fill_triangle(c, vertices[corners[0]].part, vertices[corners[1]].part,
                      vertices[corners[2]].part);
    }
}

/* The pixel, whose alpha is premultiplied, as seen through the water. */
static guint32 tinted(guint32 pixel)
{
    enum { OPACITY = 64 };
    const guint32 water = pixel_of(WATER, 1);
    guint32 mixed = 0;
    for (int shift = 0; shift < 32; shift += 8)
        mixed |=
            ((pixel >> shift & 0xff) * (256 - OPACITY) + (water >> shift & 0xff) * OPACITY) / 256
            << shift;
    return mixed;
}

/* Tints each pixel in which the sheet of water is nearer than the hull. */
static void tint_water(const Canvas *c)
{
    const BtBounds *b = &c->model->bounds, *sheet = &c->model->sheet;
    const double height = c->model->draft - (b->z_min + b->z_max) / 2,
                 middle = (b->x_min + b->x_max) / 2;
    const BtXYZ eye = c->axes[2];
    for (int y = 0; y < c->height && eye.z != 0; y++) {
        const BtXYZ row = bt_xyz_scaled(c->axes[1], (y - c->centre.y) / c->scale);
        const double depth = (height - row.z) / eye.z;
        const BtXYZ start = bt_xyz_along(row, depth, eye),
                    step = bt_xyz_scaled(c->axes[0], 1 / c->scale);
        for (int x = 0; x < c->width; x++) {
            const BtXYZ at = bt_xyz_along(start, x - c->centre.x, step);
            const size_t k = (size_t)y * (size_t)c->width + (size_t)x;
            if (fabs(at.x) < sheet->x_max - middle && fabs(at.y) < sheet->y_max &&
                c->scale * depth > c->depths[k])
                c->pixels[k] = tinted(c->pixels[k]);
        }
    }
}

/* Compares with the deepest of the four pixels round the point, so that a line is not hidden by the
 * sloping surface that it lies on. */
static bool is_visible(const Canvas *c, const Vertex *v)
{
    if (!(v->part[X] >= 1 && v->part[Y] >= 1 && v->part[X] < (float)c->width - 2 &&
          v->part[Y] < (float)c->height - 2))
        return false;
    const float *depths = c->depths + (size_t)v->part[Y] * (size_t)c->width + (size_t)v->part[X];
    return v->part[DEPTH] + 1.5F >=
           MIN(MIN(depths[0], depths[1]), MIN(depths[c->width], depths[c->width + 1]));
}

/* Adds to the path the parts of the trace that the hull does not hide. */
static void add_visible_parts(const Canvas *c, const BtTrace *trace, double side, cairo_t *cr)
{
    Vertex from = transform(c, (BtShadedVertex){trace->points[0]}, side);
    bool drawing = false;
    for (size_t k = 1; k < trace->n; k++) {
        const Vertex to = transform(c, (BtShadedVertex){trace->points[k]}, side);
        const int steps =
            1 + (int)MIN(hypotf(to.part[X] - from.part[X], to.part[Y] - from.part[Y]) / 4, 500);
        for (int step = k > 1; step <= steps; step++) {
            Vertex v;
            for (size_t part = X; part <= DEPTH; part++)
                v.part[part] = from.part[part] +
                               (to.part[part] - from.part[part]) * (float)step / (float)steps;
            const bool visible = is_visible(c, &v);
            if (visible && drawing)
                cairo_line_to(cr, v.part[X] + 0.5, v.part[Y] + 0.5);
            else if (visible)
                cairo_move_to(cr, v.part[X] + 0.5, v.part[Y] + 0.5);
            drawing = visible;
        }
        from = to;
    }
}

/* Marks each place on the side, or both, from which it can be seen. */
static void draw_places(const Canvas *c, const GArray *places, BtPen *pen, BtBox box,
                        double density)
{
    for (size_t k = 0; k < 2 * (size_t)places->len; k++) {
        const BtUnfairPlace *place = &g_array_index(places, BtUnfairPlace, k / 2);
        Vertex v = transform(c, (BtShadedVertex){place->at}, k % 2 ? 1 : -1);
        /* The facets may stand a little outside a hollow. */
        v.part[DEPTH] += (float)(c->scale * (place->size + 0.01 * c->model->bounds.y_max));
        if (is_visible(c, &v))
            bt_draw_place_mark(
                pen, (BtSpot){box.x + v.part[X] / density, box.y + v.part[Y] / density}, k / 2);
    }
}

void bt_model_draw_legend(const BtModel *model, BtShading shading, BtPen *pen, BtBox box)
{
    static const char *const NAMES[2][3] = {{N_("Saddle"), N_("Developable"), N_("Dome")},
                                            {N_("Inwards"), N_("Not moved"), N_("Outwards")}};
    const bool moves = shading == BT_SHADE_MOVES;
    if (!moves && shading != BT_SHADE_GAUSSIAN)
        return;
    const double font = pen->style->font;
    const BtBox bar = {box.x + 5.5 * font, box.y + box.height - 3 * font, 22 * font, 0.9 * font};
    if (moves && model->move == 0) {
        bt_pen_text(pen, (BtSpot){bar.x, bar.y}, (BtSpot){0, 0}, pen->style->ink,
                    _("Nothing has moved."));
        return;
    }
    for (int k = 0; k < 100; k++)
        bt_pen_fill(pen,
                    (BtBox){bar.x + bar.width * k / 100, bar.y, bar.width / (k < 99 ? 50 : 100),
                            bar.height},
                    map_colour(shading, (k - 49.5) / 49.5), 1);
    bt_pen_font(pen, 0.9, false);
    for (int k = -1; k <= 1; k++) {
        const double x = bar.x + bar.width * (k + 1) / 2;
        const char *unit = k > 0 ? " /m²" : "";
        g_autofree char *value =
            moves && k != 0
                ? g_strdup_printf(_("%s or more"), bt_gap_label(model->move, model->notation).text)
                : g_strconcat(bt_number_brief(k * model->gaussian).text, unit, NULL);
        bt_pen_text(pen, (BtSpot){x, bar.y + 1.2 * bar.height}, (BtSpot){0.5, 0}, pen->style->dim,
                    value);
        bt_pen_text(pen, (BtSpot){x, bar.y - 0.3 * bar.height}, (BtSpot){0.5, 1}, pen->style->ink,
                    _(NAMES[moves][k + 1]));
    }
    bt_pen_font(pen, 1, false);
}

static void set_up_camera(Canvas *c, double density)
{
    const BtCamera *camera = c->camera;
    const BtBounds *b = &c->model->bounds;
    const double sy = sin(camera->yaw), cy = cos(camera->yaw), sp = sin(camera->pitch),
                 cp = cos(camera->pitch);
    const BtXYZ half = {(b->x_max - b->x_min) / 2, b->y_max, (b->z_max - b->z_min) / 2};
    c->axes[0] = (BtXYZ){cy, sy, 0};
    c->axes[1] = (BtXYZ){sy * sp, -cy * sp, -cp};
    c->axes[2] = (BtXYZ){sy * cp, -cy * cp, sp};
    /* The scale does not depend on the direction of view, so the hull keeps its size as it turns.
     */
    c->scale = camera->zoom * MIN(0.5 * c->width / hypot(half.x, half.y),
                                  0.48 * c->height / (0.3 * half.x + half.z + 0.2 * half.y));
    c->centre = (BtSpot){c->width / 2.0 + density * camera->pan.x,
                         c->height / 2.0 + density * camera->pan.y};
}

void bt_model_draw(const BtModel *model, const BtCamera *camera, const GArray *places, BtPen *pen,
                   BtBox box, double density)
{
    density = MIN(density, 4000 / MAX(box.width, box.height));
    Canvas c = {model, camera, pen->style, (int)ceil(box.width * density),
                (int)ceil(box.height * density)};
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, c.width, c.height);
    const size_t n = (size_t)c.width * (size_t)c.height;
    g_autofree float *depths = g_new(float, n + 1);
    for (size_t k = 0; k < n; k++)
        depths[k] = -INFINITY;
    c.pixels = (guint32 *)cairo_image_surface_get_data(image);
    c.depths = depths;
    set_up_camera(&c, density);
    /* The near side goes first, so that most of the far side is never shaded. */
    for (int k = 0; k < 2 && c.pixels; k++)
        fill_side(&c, (k == 0) == (c.axes[2].y > 0) ? 1 : -1);
    /* A tint would falsify the other shadings, which get only the water's edges. */
    if (c.pixels && camera->waterplane && camera->shading == BT_SHADE_PLAIN &&
        model->water->len > 0)
        tint_water(&c);
    cairo_surface_mark_dirty(image);
    cairo_save(pen->cr);
    cairo_translate(pen->cr, box.x, box.y);
    cairo_scale(pen->cr, 1 / density, 1 / density);
    cairo_set_source_surface(pen->cr, image, 0, 0);
    cairo_paint(pen->cr);
    for (size_t k = 0; k < 2 * (size_t)model->traces->len; k++) {
        const BtTrace *trace = &g_array_index(model->traces, BtTrace, k / 2);
        if (camera->lines || trace->kind >= BT_TRACE_NAMED)
            add_visible_parts(&c, trace, k % 2 ? 1 : -1, pen->cr);
        bt_pen_colour(pen, (BtColour){0.08, 0.09, 0.13}, trace->kind >= BT_TRACE_NAMED ? 0.9 : 0.5);
        cairo_set_line_width(pen->cr, density * pen->style->line);
        cairo_stroke(pen->cr);
    }
    for (size_t k = 0; camera->waterplane && k < 2 * (size_t)model->water->len; k++) {
        const BtTrace *trace = &g_array_index(model->water, BtTrace, k / 2);
        add_visible_parts(&c, trace, k % 2 ? 1 : -1, pen->cr);
        bt_pen_stroke(pen, WATER, density * (trace->kind == BT_TRACE_WATERLINE ? 2 : 1));
    }
    cairo_restore(pen->cr);
    cairo_surface_destroy(image);
    if (places)
        draw_places(&c, places, pen, box, density);
}
