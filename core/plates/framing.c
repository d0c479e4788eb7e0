#include "core/plates/framing.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/plates/bevels.h"
#include "core/plates/clip.h"
#include "core/plates/rake.h"

/* A flat end whose width is less than this share of its depth is the face of a stem or sternpost.
 */
static const double NARROWEST_END = 0.15;

/* In metres: less than this is not worth telling the builder. */
static const double SLIGHT = 1e-3;

/* In metres: how far inside its plane a raked end is cut, to be clear of rounding errors. */
static const double INSIDE = 1e-6;

typedef struct {
    BtParts *parts;
    const BtHull *hull;
    const BtSurface *lofted, *surface;
    const BtPlating *plating;
    BtNotation notation;
    double skin; /* that is deducted */
    GArray *levels;
    double ends[2]; /* the x beyond which a frame would run into an end of the hull */
} Job;

/* Says on a piece which face is on the station, beside a short line on its longest level span. */
static void mark_setting(BtPart *part, const char *station, bool forward)
{
    BtXY low, high, middle = {0};
    bt_outline_bounds(part->outline, &low, &high);
    double longest = 0;
    for (int k = 1; k < 16; k += 2) {
        const double z = low.y + (high.y - low.y) * k / 16;
        g_autoptr(GPtrArray) spans = bt_part_crossings(part, (BtCutLine){{0, -1}, -z});
        for (size_t i = 0; i < spans->len; i++) {
            const BtXY a = bt_outline_point(spans->pdata[i], 0),
                       b = bt_outline_point(spans->pdata[i], 1);
            if (b.x - a.x > longest) {
                longest = b.x - a.x;
                middle = (BtXY){(3 * a.x + b.x) / 4, z};
            }
        }
    }
    g_autofree char *text = g_strdup_printf(
        forward ? "%s is this face; body forward" : "%s is the far face; body aft", station);
    bt_part_add_line(part, BT_PART_LINE_STATION, text,
                     g_array_append_vals(bt_outline_new(),
                                         (BtXY[]){middle, {middle.x + longest / 50, middle.y}}, 2));
}

/* Removes each piece that is on the whole thinner than the skin, as in the foot of a fine keel. */
static void remove_slivers(const Job *job, const char *name, GPtrArray *pieces)
{
    for (guint k = pieces->len; k-- > 0;) {
        const BtPart *part = pieces->pdata[k];
        BtXY low, high;
        bt_outline_bounds(part->outline, &low, &high);
        const double length = MAX(high.x - low.x, high.y - low.y),
                     width = bt_part_area(part) / length;
        if (width >= MAX(job->skin, SLIGHT))
            continue;
        bt_parts_add_problem(
            job->parts, BT_PROBLEM_NOTE, name,
            _("a piece that is %s long and about %s wide is too small to cut; fill "
              "the hull solid there"),
            bt_gap_label(length, job->notation).text, bt_gap_label(width, job->notation).text);
        g_ptr_array_remove_index(pieces, k);
    }
}

/* `face` is the frame's own, and not empty. */
static void add_frame(const Job *job, const BtFrame *frame, const GPtrArray *face,
                      const BtFrameStation *station)
{
    g_autoptr(GPtrArray) pieces = bt_frame_parts(frame, face, job->levels, job->parts->joins);
    remove_slivers(job, frame->name, pieces);
    if (pieces->len == 0)
        return;
    for (size_t k = 0; k < pieces->len; k++) {
        BtPart *part = g_steal_pointer(&pieces->pdata[k]);
        g_ptr_array_add(job->parts->parts, part);
        if (pieces->len > 1) {
            g_free(part->name);
            part->name = g_strdup_printf("%s, piece %zu", frame->name, k + 1);
        }
        if (frame->kind != BT_PART_TRANSOM)
            mark_setting(part, station->label, frame->forward);
        bt_part_turn(part, (BtXY){1, 0});
    }
    const BtSetting setting = {g_strdup(frame->name), station->x, frame->rake, frame->forward};
    g_array_append_val(job->parts->settings, setting);
    const double proud = frame->siding * bt_add_frame_bevels(job->parts, frame, face, job->levels);
    if (frame->kind == BT_PART_MOULD && proud > SLIGHT)
        bt_parts_add_problem(job->parts, BT_PROBLEM_NOTE, frame->name,
                             _("the hull closes in on both sides of it, so ease its square edge by "
                               "up to %s where the bevels change sign"),
                             bt_gap_label(proud, job->notation).text);
}

static BtXY size_of(const GPtrArray *region)
{
    BtXY size = {0};
    for (size_t k = 0; k < region->len; k++) {
        BtXY low, high;
        bt_outline_bounds(region->pdata[k], &low, &high);
        size = (BtXY){MAX(size.x, high.x - low.x), MAX(size.y, high.y - low.y)};
    }
    return size;
}

static char *name_on_body(const Job *job, size_t body, const char *name)
{
    return bt_surface_n_bodies(job->surface) > 1 ? g_strdup_printf("Hull %zu, %s", body + 1, name)
                                                 : g_strdup(name);
}

/* Returns whether the end of a body is wide enough to be a transom. */
static bool add_transom(Job *job, size_t body, bool bow)
{
    const BtEndPlane plane = bt_end_plane(job->hull, job->lofted, body, bow);
    if (isnan(plane.x))
        return false;
    g_autoptr(BtSurface) surface = bt_unraked_body(job->surface, body, plane.rake);
    g_autofree char *name = name_on_body(job, body, bow ? "Bow transom" : "Transom");
    const double inwards = bow ? -1 : 1;
    const BtFrame frame = {name,
                           BT_PART_TRANSOM,
                           {surface, job->skin},
                           plane.rake,
                           plane.x + (plane.rake != 0) * inwards * INSIDE,
                           !bow,
                           job->plating->siding > 0 ? job->plating->siding
                                                    : job->plating->thickness};
    if (body == 0)
        job->ends[bow] = plane.inner + inwards * frame.siding;
    g_autoptr(GPtrArray) outer = bt_frame_face((BtInset){surface}, frame.x);
    g_autoptr(GPtrArray) face = bt_frame_face(frame.inset, frame.x);
    const BtXY size = size_of(outer);
    const bool wide = size.x >= NARROWEST_END * size.y;
    if (wide && face->len > 0)
        add_frame(job, &frame, face, &(BtFrameStation){plane.inner});
    else if (wide && size.x > SLIGHT)
        bt_parts_add_problem(job->parts, BT_PROBLEM_NOTE, name,
                             _("the end is only %s deep, and the skin leaves no room for a part"),
                             bt_gap_label(size.y, job->notation).text);
    else if (size.x > SLIGHT)
        bt_parts_add_problem(job->parts, BT_PROBLEM_NOTE, name,
                             _("the end is only %s wide, and has no part of its own"),
                             bt_gap_label(size.x, job->notation).text);
    if (plane.rake != 0)
        bt_parts_add_problem(job->parts, BT_PROBLEM_NOTE, name,
                             _("it is taken to be flat, with a rake of %s°, and the shell runs "
                               "straight on to it from x = %s"),
                             bt_number_fixed(fabs(plane.rake) * 180 / G_PI, 1).text,
                             bt_length_label(plane.inner, job->notation, SLIGHT).text);
    else if (!isnan(plane.step))
        bt_parts_add_problem(
            job->parts, BT_PROBLEM_NOTE, name,
            _("the hull is rounded up to a shallow end station; if that is the edge "
              "of a raked transom, say so with batten shape --joint x=%s=step"),
            bt_number_brief(plane.step).text);
    return wide;
}

/* Whether the section grows towards the bow. Where it does not change, that is aft of amidships. */
static bool widens_forward(const BtSurface *surface, double x)
{
    g_autoptr(BtSection) section = bt_section_new(surface, x);
    const BtBounds bounds = bt_surface_bounds(surface);
    double growth = 0;
    for (size_t k = 0; k < section->segments->len; k++) {
        const BtSegment *segment = bt_segment(section, k);
        const BtYZ a = bt_segment_point(segment, 0), b = bt_segment_point(segment, 1);
        if (segment->kind != BT_SEGMENT_DECK)
            growth += bt_poly_value(&segment->y_x, 0.5) * (b.z - a.z) -
                      bt_poly_value(&segment->z_x, 0.5) * (b.y - a.y);
    }
    return fabs(growth) > 1e-4 * bounds.y_max ? growth > 0 : 2 * x < bounds.x_min + bounds.x_max;
}

static void add_at_station(const Job *job, const BtFrameStation *station)
{
    const BtPlating *plating = job->plating;
    const double x = station->x;
    if (plating->n_frames == 0 && (x < job->ends[0] + SLIGHT || x > job->ends[1] - SLIGHT))
        return;
    const bool mould = plating->framing == BT_FRAMING_MOULDS;
    g_autofree char *name = g_strdup_printf(mould ? "Mould %s" : "Frame %s", station->label);
    BtFrame frame = {name,
                     mould ? BT_PART_MOULD : BT_PART_FRAME,
                     {job->surface, job->skin},
                     .x = x,
                     .forward = widens_forward(job->surface, x) == mould,
                     .siding = plating->siding,
                     .depth = plating->frame_depth};
    if (!bt_surface_spans(job->surface, bt_frame_other_x(&frame)))
        frame.forward = !frame.forward;
    g_autoptr(GPtrArray) face = bt_frame_face(frame.inset, x);
    if (face->len > 0)
        add_frame(job, &frame, face, station);
    else
        bt_parts_add_problem(job->parts, plating->n_frames > 0 ? BT_PROBLEM_SEAM : BT_PROBLEM_NOTE,
                             name,
                             _("there is no hull inside the skin at x = %s, so it was not made"),
                             bt_length_label(x, job->notation, SLIGHT).text);
}

/* A new array of BtFrameStation. Each has the name of the hull's station there, if that is its own,
 * and otherwise its x. */
static GArray *list_stations(const BtHull *hull, const BtPlating *plating, BtNotation notation)
{
    GArray *stations = g_array_new(false, false, sizeof(BtFrameStation));
    const size_t n = bt_hull_n_stations(hull);
    for (size_t k = 0; k < (plating->n_frames > 0 ? plating->n_frames : n); k++) {
        BtFrameStation station = {plating->n_frames > 0 ? plating->frames[k]
                                                        : bt_hull_station(hull, k)->x};
        const char *name = "";
        size_t namesakes = 0;
        for (size_t i = 0; i < n; i++)
            if (fabs(bt_hull_station(hull, i)->x - station.x) < INSIDE)
                name = bt_hull_station(hull, i)->name;
        for (size_t i = 0; i < n; i++)
            namesakes += g_str_equal(bt_hull_station(hull, i)->name, name);
        if (*name && namesakes == 1 && strlen(name) < sizeof station.label)
            g_strlcpy(station.label, name, sizeof station.label);
        else
            g_snprintf(station.label, sizeof station.label, "x=%s",
                       bt_length_brief(station.x, notation, SLIGHT / 10).text);
        g_array_append_val(stations, station);
    }
    return stations;
}

bool bt_develop_framing(BtParts *parts, const BtHull *hull, const BtSurface *lofted,
                        const BtSurface *surface, const BtPlating *plating,
                        BtProgressFunc *progress, void *data, GError **error)
{
    g_autoptr(GArray) levels = bt_frame_levels(hull, surface);
    const BtBounds bounds = bt_surface_bounds(surface);
    Job job = {parts,
               hull,
               lofted,
               surface,
               plating,
               bt_hull_particulars(hull)->notation,
               plating->moulded ? 0 : plating->thickness,
               levels,
               {bounds.x_min, bounds.x_max}};
    for (size_t body = 0; body < bt_surface_n_bodies(surface); body++) {
        add_transom(&job, body, false);
        g_autofree char *stem = name_on_body(&job, body, "Stem");
        if (!add_transom(&job, body, true))
            bt_add_stem_bevels(parts, surface, body, stem, levels);
    }
    g_autoptr(GArray) stations = list_stations(hull, plating, job.notation);
    for (size_t k = 0; plating->framing != BT_FRAMING_NONE && k < stations->len; k++) {
        if (progress && !progress(1, data))
            return bt_fail(error, BT_ERROR_CANCELLED, "developing was cancelled");
        add_at_station(&job, &g_array_index(stations, BtFrameStation, k));
    }
    bt_add_seam_bevels(parts, surface, stations);
    return true;
}
