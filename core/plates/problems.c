#include "core/plates/problems.h"

#include "core/base/language.h"
#include "core/plates/material.h"

/* In metres: the two sides of a seam should agree within this. */
static const double MOST_MISMATCH = 5e-4;

/* A panel that is strained by more than this is round, and no fairing will make it developable. */
static const double NEARLY_DEVELOPABLE = 0.02;

static char *describe_place(BtXYZ at, BtNotation notation)
{
    return g_strdup_printf("x = %s, z = %s", bt_length_label(at.x, notation, 0.01).text,
                           bt_length_label(at.z, notation, 0.01).text);
}

static void check_strain(BtParts *parts, const BtPart *part, bool whole_panel,
                         const BtPlating *plating, BtNotation notation)
{
    const bool stretched = part->stretch.value > part->shrink.value;
    const BtPeak peak = stretched ? part->stretch : part->shrink;
    const double most = bt_plating_most_strain(plating);
    if (peak.value <= most)
        return;
    g_autofree char *place = describe_place(peak.at, notation);
    /* Strain goes as the square of a strake's width. */
    g_autofree char *remedy = g_strdup_printf(
        whole_panel && peak.value < NEARLY_DEVELOPABLE
            ? _("fair it with a developable rule, or divide it into %d strakes or more")
            : _("divide it into %d strakes or more"),
        (int)ceil(sqrt(peak.value / most)));
    bt_parts_add_problem(
        parts, BT_PROBLEM_STRAIN, part->name,
        stretched ? _("it must stretch by %s %% near %s, and the material takes %s %%; %s")
                  : _("it must shrink by %s %% near %s, and the material takes %s %%; %s"),
        bt_number_fixed(100 * peak.value, 2).text, place, bt_number_fixed(100 * most, 2).text,
        remedy);
}

static void check_bend(BtParts *parts, const BtPart *part, const BtPlating *plating,
                       BtNotation notation)
{
    const double any = bt_plating_least_radius(plating, false),
                 along = bt_plating_least_radius(plating, true);
    const bool is_along = part->curvature_along.value * along > part->curvature.value * any;
    const BtPeak peak = is_along ? part->curvature_along : part->curvature;
    const double least = is_along ? along : any;
    if (peak.value * least <= 1)
        return;
    g_autofree char *place = describe_place(peak.at, notation);
    bt_parts_add_problem(parts, BT_PROBLEM_BEND, part->name,
                         _("it bends to a radius of %s near %s, and the material takes %s; use two "
                           "thinner layers there, or ease the lines"),
                         bt_length_label(1 / peak.value, notation, 0.001).text, place,
                         bt_length_label(least, notation, 0.001).text);
}

void bt_check_part(BtParts *parts, const BtPart *part, bool whole_panel, const BtPlating *plating,
                   BtNotation notation)
{
    if (part->outline->len > 0) {
        check_strain(parts, part, whole_panel, plating, notation);
        check_bend(parts, part, plating, notation);
        return;
    }
    const size_t last = part->mesh->vertices->len - 1;
    bt_parts_add_problem(
        parts, BT_PROBLEM_NOT_FLAT, part->name,
        _("from x = %s to %s, it cannot be laid flat and has no pattern; divide it with more "
          "strakes or butts, and see that the lines are fair there"),
        bt_length_label(bt_strip_vertex(part->mesh, 0)->point.at.x, notation, 0.01).text,
        bt_length_label(bt_strip_vertex(part->mesh, last)->point.at.x, notation, 0.01).text);
}

void bt_check_join(BtParts *parts, const BtJoin *join, BtNotation notation)
{
    if (fabs(join->mismatch) > MOST_MISMATCH)
        bt_parts_add_problem(
            parts, BT_PROBLEM_MISMATCH, join->name,
            join->mismatch > 0 ? _("the upper edge is cut %s longer than the lower, and they meet "
                                   "only when formed; work outwards from the middle ticks")
                               : _("the upper edge is cut %s shorter than the lower, and they meet "
                                   "only when formed; work outwards from the middle ticks"),
            bt_gap_label(fabs(join->mismatch), notation).text);
}

void bt_check_plating(BtParts *parts, const BtSurface *surface, const BtPlating *plating,
                      BtNotation notation)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    for (size_t k = 0; k < plating->n_butts; k++)
        if (plating->butts[k] <= bounds.x_min || plating->butts[k] >= bounds.x_max)
            bt_parts_add_problem(parts, BT_PROBLEM_SEAM, "Butts",
                                 _("x = %s is beyond the hull, so there is none there"),
                                 bt_length_label(plating->butts[k], notation, 0.001).text);
    for (size_t k = 0; k < plating->n_seams; k++)
        if (plating->seams[k].body >= bt_surface_n_bodies(surface))
            bt_parts_add_problem(
                parts, BT_PROBLEM_SEAM, "Seams",
                _("one is on hull %u, which is no longer there; lay them out again"),
                plating->seams[k].body + 1);
    g_autoptr(GArray) patches = bt_surface_patches(surface);
    unsigned panels = 0;
    for (const BtPatch *patch = (const BtPatch *)patches->data;
         patch < (const BtPatch *)patches->data + patches->len; patch++)
        panels += patch->body == 0 && patch->first[BT_U] == 0;
    if (plating->n_seams == 0 && plating->strakes > 0 && plating->strakes < panels)
        bt_parts_add_problem(parts, BT_PROBLEM_NOTE, "Strakes",
                             _("every knuckle is a seam, so there are %u and not %u"), panels,
                             plating->strakes);
}
