#include "core/import/ghs-parts.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/base/number.h"

#include <math.h>
#include <string.h>

/* The lines of a component and of a part, counted from their stars. */
enum { NAME = 1, SIDE, EFFECT, ORIGIN, SHAPE };
enum { PART_TYPE = 3, PART_COUNT = 6 };

/* Types of part. Lower ones displace water. */
enum { TANK = 4, SAIL = 10 };

enum { MOST_COMPONENTS = 5000, MOST_LINES_READ = 2000000 };

static const char *line_at(const BtGhsText *text, size_t k)
{
    return k < text->n ? text->lines[k] : "";
}

bool bt_ghs_numbers(BtGhsText *text, size_t n, double *numbers, const char *what, GError **error)
{
    if (text->n_read++ > MOST_LINES_READ)
        return bt_fail(error, BT_ERROR_FORMAT, "its components are over the limit of %d points",
                       MOST_LINES_READ);
    g_auto(GStrv) fields = g_strsplit(line_at(text, text->at++), ",", (int)n + 1);
    for (size_t k = 0; k < n; k++)
        if (!fields[k] || !bt_number_parse(fields[k], &numbers[k]))
            return bt_fail(error, BT_ERROR_FORMAT,
                           text->at >= text->n
                               ? N_("line %zu should give %s, but the file ends there")
                               : N_("line %zu should give %s"),
                           text->at, what);
    return true;
}

static double number_at(const BtGhsText *text, size_t k, double otherwise)
{
    double number;
    return bt_number_parse(line_at(text, k), &number) ? number : otherwise;
}

/* Names may be used again, so each table has the last of that name so far. */
typedef struct {
    BtGhsText *text;
    GArray *components;
    GHashTable *shapes; /* by name, the place in text->lines of its star */
    GHashTable *named;  /* by name, a size_t: the index of a component */
} Index;

static void *look_up(GHashTable *table, const char *name)
{
    g_autofree char *key = g_ascii_strup(name, -1);
    return g_hash_table_lookup(table, key);
}

static void index_shape(const Index *index, size_t k)
{
    if (strcmp(index->text->lines[k], "*") == 0)
        g_hash_table_insert(index->shapes, g_ascii_strup(line_at(index->text, k + NAME), -1),
                            index->text->lines + k);
}

static bool append(const Index *index, BtGhsComponent component, GError **error)
{
    g_array_append_val(index->components, component);
    return index->components->len <= MOST_COMPONENTS ||
           bt_fail(error, BT_ERROR_FORMAT, "it is over the limit of %d components",
                   MOST_COMPONENTS);
}

static bool read_component(const Index *index, size_t k, GError **error)
{
    BtGhsText *text = index->text;
    BtGhsComponent new = {line_at(text, k + NAME), .kind = BT_GHS_UNLISTED, .part = ""};
    text->at = k + SIDE;
    if (!bt_ghs_numbers(text, 1, &new.side, _("the component's side"), error) ||
        !bt_ghs_numbers(text, 1, &new.effect, _("the component's effectiveness"), error) ||
        !bt_ghs_numbers(text, 3, new.origin, _("the component's origin"), error))
        return false;
    if (new.side != 0 && fabs(new.side) != 1)
        return bt_fail(error, BT_ERROR_FORMAT, "line %zu should give a side of -1, 0 or 1",
                       k + SIDE + 1);
    char **shape = look_up(index->shapes, line_at(text, k + SHAPE));
    if (!shape)
        return bt_fail(error, BT_ERROR_FORMAT, "line %zu names a shape that is not in the file",
                       k + SHAPE + 1);
    new.shape = (size_t)(shape - text->lines);
    const size_t place = index->components->len;
    g_hash_table_insert(index->named, g_ascii_strup(new.name, -1), g_memdup2(&place, sizeof place));
    return append(index, new, error);
}

static void read_part(const Index *index, size_t k)
{
    const BtGhsText *text = index->text;
    const double type = number_at(text, k + PART_TYPE, 1),
                 count = number_at(text, k + PART_COUNT, 0);
    BtGhsKind kind = type < TANK ? BT_GHS_DISPLACER : BT_GHS_TANK;
    if (type >= SAIL)
        kind = BT_GHS_SAIL;
    for (size_t i = 1; (double)i <= count && k + PART_COUNT + i < text->n; i++) {
        const char *name = text->lines[k + PART_COUNT + i];
        if (*name == '*')
            break;
        const size_t *place = look_up(index->named, name);
        BtGhsComponent *component =
            place ? &g_array_index(index->components, BtGhsComponent, *place) : NULL;
        /* A tank may be bounded by the hull's own component. */
        if (component && component->kind != BT_GHS_DISPLACER) {
            component->kind = kind;
            component->part = line_at(text, k + NAME);
        }
    }
}

static bool add_unused_shapes(const Index *index, GError **error)
{
    const BtGhsText *text = index->text;
    g_autofree bool *used = g_new0(bool, text->n + 1);
    for (size_t k = 0; k < index->components->len; k++)
        used[g_array_index(index->components, BtGhsComponent, k).shape] = true;
    for (size_t k = 0; k < text->n; k++)
        if (strcmp(text->lines[k], "*") == 0 && !used[k] &&
            !append(index,
                    (BtGhsComponent){line_at(text, k + NAME), 0, 1, {0}, k, BT_GHS_UNLISTED, ""},
                    error))
            return false;
    return true;
}

GArray *bt_ghs_components(BtGhsText *text, GError **error)
{
    g_autoptr(GArray) components = g_array_new(false, false, sizeof(BtGhsComponent));
    g_autoptr(GHashTable) shapes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) named = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    const Index index = {text, components, shapes, named};
    /* A shape should come before its components, but is found after them too. */
    for (size_t k = text->n; k-- > 0;)
        index_shape(&index, k);
    for (size_t k = 0; k < text->n; k++) {
        index_shape(&index, k);
        if (strcmp(text->lines[k], "**") == 0 && !read_component(&index, k, error))
            return NULL;
        if (strcmp(text->lines[k], "***") == 0)
            read_part(&index, k);
    }
    return add_unused_shapes(&index, error) ? g_steal_pointer(&components) : NULL;
}
