#include "core/import/ghs-parts.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

/* The lines of a component and of a part, counted from their stars. */
enum { NAME = 1, SIDE, EFFECT, ORIGIN, SHAPE };
enum { PART_TYPE = 3, PART_COUNT = 6 };

enum { DISPLACER = 1 };

/* Components after this many are left out. */
enum { MOST_COMPONENTS = 64 };

static const char *line_at(const BtGhsText *text, size_t k)
{
    return k < text->n ? text->lines[k] : "";
}

bool bt_ghs_numbers(BtGhsText *text, size_t n, double *numbers, const char *what, GError **error)
{
    g_auto(GStrv) fields = g_strsplit(line_at(text, text->at++), ",", (int)n + 1);
    for (size_t k = 0; k < n; k++)
        if (!fields[k] || !bt_number_parse(fields[k], &numbers[k]))
            return bt_fail(error, BT_ERROR_FORMAT, "line %zu should give %s%s", text->at, what,
                           text->at >= text->n ? ", but the file ends there" : "");
    return true;
}

static double number_at(const BtGhsText *text, size_t k, double otherwise)
{
    double number;
    return bt_number_parse(line_at(text, k), &number) ? number : otherwise;
}

static bool is_named_hull(const char *name)
{
    return g_ascii_strncasecmp(name, "HULL", 4) == 0;
}

/* The line of the first displacing part that is called HULL, or else of the first of any name. */
static size_t find_hull_part(const BtGhsText *text)
{
    size_t first = SIZE_MAX;
    for (size_t k = 0; k < text->n; k++) {
        if (strcmp(text->lines[k], "***") != 0 || number_at(text, k + PART_TYPE, 0) != DISPLACER)
            continue;
        if (is_named_hull(line_at(text, k + NAME)))
            return k;
        first = MIN(first, k);
    }
    return first;
}

static bool part_lists(const BtGhsText *text, size_t part, const char *name)
{
    const double count = fmin(number_at(text, part + PART_COUNT, 0), MOST_COMPONENTS);
    for (size_t k = 1; (double)k <= count; k++)
        if (g_ascii_strcasecmp(line_at(text, part + PART_COUNT + k), name) == 0)
            return true;
    return false;
}

/* The line of the shape with this name, or with NULL of the first; SIZE_MAX if there is none. */
static size_t find_shape(const BtGhsText *text, const char *name)
{
    for (size_t k = 0; k < text->n; k++)
        if (strcmp(text->lines[k], "*") == 0 &&
            (!name || g_ascii_strcasecmp(line_at(text, k + NAME), name) == 0))
            return k;
    return SIZE_MAX;
}

static bool mirrors(const BtGhsComponent *a, const BtGhsComponent *b)
{
    return a->side == -b->side && a->origin[0] == b->origin[0] && a->origin[2] == b->origin[2] &&
           (a->side != 0 ? fabs(a->origin[1]) == fabs(b->origin[1])
                         : a->origin[1] != 0 && a->origin[1] == -b->origin[1]);
}

/* Adds the component that starts at line k, unless it is the mirror image of one that is there. */
static bool add_component(BtGhsText *text, size_t k, GArray *components, GError **error)
{
    BtGhsComponent new = {line_at(text, k + NAME), number_at(text, k + SIDE, 0),
                          .shape = find_shape(text, line_at(text, k + SHAPE))};
    text->at = k + ORIGIN;
    if (!bt_ghs_numbers(text, 3, new.origin, "the component's origin", error))
        return false;
    if (new.shape == SIZE_MAX)
        return bt_fail(error, BT_ERROR_FORMAT, "line %zu names a shape that is not in the file",
                       k + SHAPE + 1);
    for (size_t i = 0; i < components->len; i++) {
        BtGhsComponent *old = &g_array_index(components, BtGhsComponent, i);
        if (!old->paired && mirrors(old, &new) &&
            (old->shape == new.shape || strncmp(old->name, new.name, strcspn(new.name, ".")) == 0))
            return old->paired = true;
    }
    const bool is_main = components->len > 0 && is_named_hull(new.name) &&
                         !is_named_hull(g_array_index(components, BtGhsComponent, 0).name);
    g_array_insert_val(components, is_main ? 0 : components->len, new);
    return true;
}

/* Adds the components of the part at this line, or with SIZE_MAX those of any part. */
static bool add_components(BtGhsText *text, size_t part, GArray *components, GError **error)
{
    for (size_t k = 0; k < text->n && components->len < MOST_COMPONENTS; k++) {
        /* A component belongs to the part that follows it: names may repeat from part to part. */
        if (part != SIZE_MAX && k == part && components->len > 0)
            break;
        if (strcmp(text->lines[k], "**") == 0 && number_at(text, k + EFFECT, 1) > 0 &&
            (part == SIZE_MAX || part_lists(text, part, line_at(text, k + NAME))) &&
            !add_component(text, k, components, error))
            return false;
    }
    return true;
}

GArray *bt_ghs_hull_components(BtGhsText *text, GError **error)
{
    g_autoptr(GArray) components = g_array_new(false, false, sizeof(BtGhsComponent));
    if (!add_components(text, find_hull_part(text), components, error) ||
        (components->len == 0 && !add_components(text, SIZE_MAX, components, error)))
        return NULL;
    const BtGhsComponent first = {"", .shape = find_shape(text, NULL)};
    if (components->len == 0 && first.shape == SIZE_MAX) {
        g_set_error(error, BT_ERROR, BT_ERROR_FORMAT, "it has no shapes");
        return NULL;
    }
    if (components->len == 0)
        g_array_append_val(components, first);
    return g_steal_pointer(&components);
}
