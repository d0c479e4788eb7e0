/* A point in each column: a row of y and a row of z, with either a row of x or a station's label.
 */
#include "core/base/language.h"
#include "core/import/layouts/layouts.h"
#include "core/import/layouts/titles.h"
#include "core/import/outline-order.h"

#include <math.h>

/* Columns in which a row's label is looked for, and the fewest points that make a hull. */
enum { LABEL_COLUMNS = 3, FEWEST_POINTS = 6 };

typedef struct {
    size_t rows[3];  /* of x, y and z; that of x is SIZE_MAX if a label gives it */
    size_t left;     /* the first column of numbers */
    size_t label[2]; /* the row and column of that label */
} Group;

typedef struct {
    const BtCells *cells;
    bool decimal_comma;
    GArray *groups; /* of Group; empty if the sheet is not in this layout */
} Rows;

static BtHeading heading_at(const Rows *s, size_t r, size_t c)
{
    return bt_heading_of(bt_cells_at(s->cells, r, c), s->decimal_comma);
}

static BtValue value_at(const Rows *s, size_t r, size_t c)
{
    return bt_value_of(bt_cells_at(s->cells, r, c), s->decimal_comma);
}

/* The coordinate that a cell such as "y" or "Z (mm)" names, or -1. */
static int coordinate_at(const Rows *s, size_t r, size_t c)
{
    const char *text = bt_cells_at(s->cells, r, c).text;
    const char letter = g_ascii_tolower(*text);
    const bool named = letter >= 'x' && letter <= 'z' && !g_ascii_isalpha(text[1]);
    return named && isnan(heading_at(s, r, c).number) ? letter - 'x' : -1;
}

/* Looks to the left of the group's first row, and then at a row of its own above. */
static bool find_label(const Rows *s, size_t top, Group *g)
{
    for (size_t up = 0; up <= MIN(top, 1); up++)
        for (size_t c = g->left - 1 + up; c-- > 0;)
            if (bt_heading_names_station(heading_at(s, top - up, c)) &&
                (up == 0 || value_at(s, top - 1, g->left + 1).n == 0)) {
                g->label[0] = top - up;
                g->label[1] = c;
                return true;
            }
    return false;
}

static bool is_blank(const Rows *s, size_t r)
{
    for (size_t c = 0; c < bt_cells_n_columns(s->cells); c++)
        if (value_at(s, r, c).kind != BT_VALUE_EMPTY)
            return false;
    return r < bt_cells_n_rows(s->cells);
}

/* The number of rows, from `top`, that name different coordinates in column c or are blank. */
static size_t read_group(const Rows *s, size_t top, size_t c, Group *g)
{
    *g = (Group){{SIZE_MAX, SIZE_MAX, SIZE_MAX}, c + 1};
    for (size_t r = top;; r++) {
        if (r > top && is_blank(s, r))
            continue;
        const int axis = coordinate_at(s, r, c);
        if (axis < 0 || g->rows[axis] != SIZE_MAX || value_at(s, r, c + 1).n != 1)
            return r - top;
        g->rows[axis] = r;
    }
}

/* Three bare rows are x, y and z if the first repeats itself, as no heading of a grid does. */
static bool is_three_bare_rows(const Rows *s)
{
    const size_t n = bt_cells_n_columns(s->cells);
    size_t repeats = 0;
    for (size_t c = 0; c < n; c++) {
        for (size_t r = 0; r < 3; r++)
            if (value_at(s, r, c).n != 1)
                return false;
        repeats += c > 0 && value_at(s, 0, c).numbers[0] == value_at(s, 0, c - 1).numbers[0];
    }
    return n >= FEWEST_POINTS && 2 * repeats >= n;
}

/* Every such row must be in a whole group, or else they are the lines of a grid. */
static Rows find_rows(const BtCells *cells)
{
    Rows s = {cells, false, g_array_new(false, false, sizeof(Group))};
    bool likely = bt_cells_n_rows(cells) == 3;
    for (size_t k = 0; !likely && k < LABEL_COLUMNS * bt_cells_n_rows(cells); k++)
        likely = coordinate_at(&s, k / LABEL_COLUMNS, k % LABEL_COLUMNS) == BT_Y;
    s.decimal_comma = likely && bt_cells_use_comma(cells);
    if (bt_cells_n_rows(cells) == 3 && is_three_bare_rows(&s))
        g_array_append_vals(s.groups, &(Group){{0, 1, 2}}, 1);
    for (size_t r = 0, n; likely && r < bt_cells_n_rows(cells); r += MAX(n, 1)) {
        Group g;
        n = 0;
        for (size_t c = 0; n == 0 && c < LABEL_COLUMNS; c++)
            n = read_group(&s, r, c, &g);
        if (n == 0)
            continue;
        likely = MAX(g.rows[BT_Y], g.rows[BT_Z]) != SIZE_MAX &&
                 (g.rows[BT_X] != SIZE_MAX || find_label(&s, r, &g));
        g_array_append_val(s.groups, g);
    }
    g_array_set_size(s.groups, likely ? s.groups->len : 0);
    return s;
}

static bool has_point(const Rows *s, const Group *g, size_t c)
{
    return value_at(s, g->rows[BT_Y], c).n == 1 && value_at(s, g->rows[BT_Z], c).n == 1;
}

double bt_point_rows_fit(const BtCells *cells)
{
    const Rows s = find_rows(cells);
    g_autoptr(GArray) groups = s.groups;
    size_t n_points = 0, n_numbers = 0;
    for (size_t k = 0; k < groups->len; k++) {
        const Group *g = &g_array_index(groups, Group, k);
        for (size_t c = g->left; c < bt_cells_n_columns(cells); c++)
            n_points += has_point(&s, g, c);
    }
    if (n_points < FEWEST_POINTS)
        return 0;
    for (size_t r = 0; r < bt_cells_n_rows(cells); r++)
        for (size_t c = 0; c < bt_cells_n_columns(cells); c++)
            n_numbers += value_at(&s, r, c).n > 0;
    const double share = 3 * (double)n_points / (double)n_numbers;
    return share < 0.5 ? 0 : bt_fit(1, share);
}

static double number_at(BtReading *reading, const Rows *s, const BtSections *sections, size_t axis,
                        size_t r, size_t c)
{
    static const BtUse USES[] = {BT_USE_STATION, BT_USE_BREADTH, BT_USE_HEIGHT};
    const BtValue value = value_at(s, r, c);
    const BtUnit unit = bt_sections_unit(sections, &reading->options, axis);
    bt_reading_mark(reading, s->cells, r, c, USES[axis]);
    return value.has_unit ? bt_value_metres(&value, 0, unit) / bt_in_metres(1, unit)
                          : value.numbers[0];
}

/* Reads the station's label, which may be headed "x" or "Station", and returns its number. */
static double read_label(BtReading *reading, const Rows *s, const Group *g, BtSections *sections)
{
    const BtHeading label = heading_at(s, g->label[0], g->label[1]);
    const Group *first = &g_array_index(s->groups, Group, 0);
    BtHeading over = heading_at(s, g->label[0], g->label[1] - 1);
    if (!over.role)
        over = heading_at(s, first->label[0] - 1, first->label[1]);
    BtKnownUnit *unit = &sections->headings[BT_X].unit;
    if (label.number_unit.known || (over.role && over.unit.known))
        *unit = label.number_unit.known ? label.number_unit : over.unit;
    sections->numbered |=
        (label.role == BT_ROLE_STATION || over.role == BT_ROLE_STATION) && !unit->known;
    bt_reading_mark(reading, s->cells, g->label[0], g->label[1], BT_USE_STATION);
    return label.number;
}

/* An x holds for the columns after it that have none. */
static bool add_group(BtReading *reading, const Rows *s, const Group *g, BtSections *sections,
                      GError **error)
{
    double x = g->rows[BT_X] == SIZE_MAX ? read_label(reading, s, g, sections) : NAN;
    BtOutline *outline = NULL;
    for (size_t c = g->left; c < bt_cells_n_columns(s->cells); c++) {
        for (size_t axis = BT_X; axis <= BT_Z; axis++)
            if (value_at(s, g->rows[axis], c).kind == BT_VALUE_TEXT)
                return bt_fail(error, BT_ERROR_FORMAT, "%s is not a number",
                               bt_cell_address(g->rows[axis], c).text);
        if (value_at(s, g->rows[BT_X], c).n == 1)
            x = number_at(reading, s, sections, BT_X, g->rows[BT_X], c);
        if (!has_point(s, g, c))
            continue;
        if (isnan(x))
            return bt_fail(error, BT_ERROR_FORMAT, "the station at %s needs a number or an x",
                           bt_cell_address(g->label[0], g->label[1]).text);
        if (!outline || outline->x != x)
            outline = bt_outlines_add(sections->outlines, x);
        bt_outline_add(outline,
                       (BtVertex){{number_at(reading, s, sections, BT_Y, g->rows[BT_Y], c),
                                   number_at(reading, s, sections, BT_Z, g->rows[BT_Z], c)}});
    }
    return true;
}

bool bt_point_rows_read(BtReading *reading, const BtCells *cells, GError **error)
{
    const Rows s = find_rows(cells);
    g_autoptr(GArray) groups = s.groups;
    if (!bt_reading_refuse_options(reading, _("rows of x, y and z"), "columns", error))
        return false;
    g_auto(BtSections) sections = {bt_outlines_new(), .unit = BT_UNIT_M};
    const Group *first = &g_array_index(groups, Group, 0);
    for (size_t axis = BT_X; axis <= BT_Z; axis++)
        sections.headings[axis].unit = heading_at(&s, first->rows[axis], first->left - 1).unit;
    bt_titles_read_units(reading, cells, &sections);
    for (size_t k = 0; k < groups->len; k++)
        if (!add_group(reading, &s, first + k, &sections, error))
            return false;
    if (first->rows[BT_X] != SIZE_MAX) {
        bt_outlines_merge(sections.outlines);
        bt_outlines_put_in_order(sections.outlines);
    }
    reading->import->transposed = groups->len == 1;
    g_string_append(reading->layout, _("rows of x, y and z"));
    return bt_sections_build(reading, &sections, error);
}
