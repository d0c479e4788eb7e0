/* Makes the hull from a raw table whose rows and columns have all been placed. */
#include "core/base/language.h"
#include "core/import/table/raw-table.h"

#include <math.h>
#include <string.h>

typedef struct {
    BtRawTable *table;
    BtHull *hull;
    const BtRawEntry **grid; /* row by row; NULL where the cell is empty */
    BtId *lines;             /* by column */
    size_t *partners;        /* by column: a named line's other column, or SIZE_MAX */
    bool unsigned_heights;   /* some waterline is below z = 0, yet no height is negative */
    bool numbered;           /* the rows have numbers that are not their positions */
} Builder;

static const BtRawEntry *entry_at(const Builder *b, size_t row, size_t column)
{
    return column == SIZE_MAX ? NULL : b->grid[row * b->table->columns->len + column];
}

static bool has_role(const BtRawTable *table, BtRole role)
{
    for (size_t j = 0; j < table->columns->len; j++)
        if (bt_raw_column(table, j)->heading.role == role)
            return true;
    return false;
}

/* Pairs the half-breadths of each named line with its heights: those with the same role, and if
 * `by_name` the same name too. */
static void pair_columns(Builder *b, bool by_name)
{
    const BtRawTable *table = b->table;
    for (size_t j = 0; j < table->columns->len; j++)
        for (size_t k = j + 1; bt_role_is_named_line(bt_raw_column(table, j)->heading.role) &&
                               k < table->columns->len;
             k++) {
            const BtRawColumn *first = bt_raw_column(table, j), *second = bt_raw_column(table, k);
            if (first->heading.role != second->heading.role ||
                first->heading.axis == second->heading.axis || b->partners[j] != SIZE_MAX ||
                b->partners[k] != SIZE_MAX)
                continue;
            g_autofree char *name = bt_heading_name(first->text);
            g_autofree char *other = bt_heading_name(second->text);
            if (!by_name || g_ascii_strcasecmp(name, other) == 0) {
                b->partners[j] = k;
                b->partners[k] = j;
            }
        }
}

/* Of the named line in column j, in metres; NAN if it has no heights. */
static double mean_height(const Builder *b, size_t j)
{
    const size_t heights =
        bt_raw_column(b->table, j)->heading.axis == BT_AXIS_Z ? j : b->partners[j];
    double sum = 0, n = 0;
    for (size_t k = 0; k < b->table->entries->len; k++) {
        const BtRawEntry *entry = bt_raw_entry(b->table, k);
        if (entry->column == heights && entry->value.n > 0) {
            sum += bt_raw_metres(b->table, entry, 0);
            n++;
        }
    }
    return n > 0 ? sum / n : NAN;
}

/* Of a deck and a sheer, only the higher is the edge of the hull. */
static bool is_top_edge(const Builder *b, size_t j)
{
    const double own = mean_height(b, j);
    for (size_t k = 0; k < b->table->columns->len; k++)
        if (bt_raw_column(b->table, k)->heading.role == BT_ROLE_SHEER && mean_height(b, k) > own)
            return false;
    return true;
}

/* The kind of line for column j. A keel that has only heights, in a round-bilged hull given by
 * waterlines, is the centreline profile: the buttock at y = 0. */
static BtLineKind line_kind_of(const Builder *b, size_t j)
{
    const BtRawTable *table = b->table;
    const BtRole role = bt_raw_column(table, j)->heading.role;
    const bool lowest = role == BT_ROLE_KEEL ||
                        (role == BT_ROLE_PROFILE && !has_role(table, BT_ROLE_KEEL)) ||
                        (role == BT_ROLE_RABBET && !has_role(table, BT_ROLE_KEEL) &&
                         !has_role(table, BT_ROLE_PROFILE));
    const bool round_bilged = has_role(table, BT_ROLE_WATERLINE) && !has_role(table, BT_ROLE_CHINE);
    if (role == BT_ROLE_WATERLINE)
        return BT_LINE_WATERLINE;
    if (role == BT_ROLE_BUTTOCK ||
        (b->partners[j] == SIZE_MAX && (lowest ? round_bilged : role == BT_ROLE_PROFILE)))
        return BT_LINE_BUTTOCK;
    if (lowest)
        return BT_LINE_KEEL;
    /* A rabbet is a chine, since the planking meets the side of the keel at an angle. */
    if (role == BT_ROLE_CHINE || (role == BT_ROLE_RABBET && b->partners[j] != SIZE_MAX))
        return BT_LINE_CHINE;
    return role == BT_ROLE_SHEER && is_top_edge(b, j) ? BT_LINE_SHEER : BT_LINE_OTHER;
}

static void add_line(Builder *b, size_t j)
{
    BtRawColumn *column = bt_raw_column(b->table, j);
    const BtHeading *h = &column->heading;
    const bool named = bt_role_is_named_line(h->role);
    if (b->partners[j] < j) {
        b->lines[j] = b->lines[b->partners[j]];
        return;
    }
    /* A heading that only states the level is not kept as a name: it would be wrong once the line
     * was moved. */
    const bool worth_keeping =
        named || h->design ||
        (h->numbered &&
         (h->number_unit.known ? h->number_unit.unit >= BT_UNIT_FT : fabs(h->number) < 100));
    g_autofree char *name = named ? bt_heading_name(column->text) : g_strdup(column->text);
    const BtLine line = {.name = worth_keeping ? name : "",
                         .kind = line_kind_of(b, j),
                         .level = named ? 0 : column->level};
    g_autoptr(GError) error = NULL;
    b->lines[j] = bt_hull_add_line(b->hull, &line, &error);
    if (error)
        bt_raw_drop_column(b->table, column, error->message);
}

/* Whether there is an entry, and it has a number. One with text is noted as left out. */
static bool is_readable(Builder *b, const BtRawEntry *entry)
{
    if (entry && (entry->value.kind == BT_VALUE_TEXT || entry->value.kind == BT_VALUE_DITTO))
        bt_raw_drop_entry(b->table, entry, _("they are not numbers"));
    return entry && entry->value.n > 0;
}

/* The row's half-breadth on the waterline at z = 0; 0 if it has none. */
static double breadth_at_zero(const Builder *b, size_t row)
{
    for (size_t j = 0; j < b->table->columns->len; j++) {
        const BtRawColumn *column = bt_raw_column(b->table, j);
        const BtRawEntry *entry = entry_at(b, row, j);
        if (column->heading.role == BT_ROLE_WATERLINE && column->level == 0 && entry &&
            entry->value.n > 0)
            return bt_raw_metres(b->table, entry, 0);
    }
    return 0;
}

static void add_point(Builder *b, BtId station, const BtRawEntry *entry, BtYZ at)
{
    const BtRole role = bt_raw_column(b->table, entry->column)->heading.role;
    /* Boat tables give heights from the waterline at 0 without a sign. A point inboard of that
     * waterline is below it. */
    if (b->unsigned_heights && role != BT_ROLE_WATERLINE && role != BT_ROLE_SHEER &&
        role != BT_ROLE_OTHER_LINE && breadth_at_zero(b, entry->row) > at.y)
        at.z = -at.z;
    g_autoptr(GError) error = NULL;
    if (!bt_hull_add_offset(b->hull, station, b->lines[entry->column], at, &error))
        bt_raw_drop_entry(b->table, entry,
                          at.y < 0 ? _("a half-breadth cannot be negative")
                                   : _("they are out of range"));
    else if (entry->value.irregular)
        bt_reading_remark(b->table->reading, _("oddly written, and read as they stand"),
                          bt_cell_address(entry->sheet_row, entry->sheet_column).text);
}

/* The entry in metres. Of several numbers it takes the last, which for a keel or a sheer is the
 * outer face. */
static double one_number(Builder *b, const BtRawEntry *entry)
{
    if (entry->value.n > 1)
        bt_reading_remark(b->table->reading, _("only the last of several numbers was used"),
                          bt_cell_address(entry->sheet_row, entry->sheet_column).text);
    return bt_raw_metres(b->table, entry, entry->value.n - 1);
}

/* A half-breadth for a deck that has only its height z: on the straight line through the station's
 * two highest offsets, or those on either side of z. NAN if it has too few. */
static double breadth_at_deck(const Builder *b, BtId station, double z)
{
    size_t i = 0, n;
    bt_hull_find_station(b->hull, station, &i);
    const BtPoint *points = bt_hull_points(b->hull, i, &n);
    while (n > 0 && points[n - 1].at.z > z && (n < 3 || points[n - 2].at.z > z))
        n--;
    if (n < 2 || points[n - 1].at.z == points[n - 2].at.z)
        return NAN;
    const BtYZ p = points[n - 2].at, q = points[n - 1].at;
    bt_reading_remark(
        b->table->reading,
        _("the deck has no half-breadth, so one was carried on from the waterlines at x"),
        bt_number_brief(bt_hull_station(b->hull, i)->x).text);
    return MAX(0, q.y + (q.y - p.y) * (z - q.z) / (q.z - p.z));
}

/* A rabbet's half-breadth at the nearest station that has one. Tables stop giving it where it no
 * longer changes. */
static double nearest_breadth(const Builder *b, size_t row, size_t column, const BtRawEntry *height)
{
    for (size_t step = 1; step < b->table->rows->len; step++)
        for (size_t other = row - step, k = 0; k < 2; k++, other = row + step) {
            const BtRawEntry *entry =
                other < b->table->rows->len ? entry_at(b, other, column) : NULL;
            if (!entry || entry->value.n == 0)
                continue;
            bt_reading_remark(b->table->reading,
                              _("the rabbet has no half-breadth, so took the nearest station's"),
                              bt_cell_address(height->sheet_row, height->sheet_column).text);
            return bt_raw_metres(b->table, entry, entry->value.n - 1);
        }
    return NAN;
}

/* Adds the point of the named line in column j, from its height and its half-breadth. */
static void add_named_point(Builder *b, BtId station, size_t row, size_t j)
{
    const bool is_y = bt_raw_column(b->table, j)->heading.axis == BT_AXIS_Y;
    const BtRawEntry *y = entry_at(b, row, is_y ? j : b->partners[j]),
                     *z = entry_at(b, row, is_y ? b->partners[j] : j);
    const bool has_y = is_readable(b, y), has_z = is_readable(b, z),
               alone = b->partners[j] == SIZE_MAX;
    const BtLineKind kind = bt_hull_find_line(b->hull, b->lines[j], NULL)->kind;
    BtYZ at = {NAN, NAN};
    if (has_y)
        at.y = one_number(b, y);
    else if (kind == BT_LINE_KEEL)
        at.y = 0;
    if (has_z)
        at.z = one_number(b, z);
    else if (alone)
        at.z = b->table->reading->options.depth;
    if (!has_y && has_z && kind == BT_LINE_SHEER && (alone || bt_hull_n_waterlines(b->hull) > 1))
        at.y = breadth_at_deck(b, station, at.z);
    if (!has_y && has_z && kind == BT_LINE_CHINE &&
        bt_raw_column(b->table, j)->heading.role == BT_ROLE_RABBET)
        at.y = nearest_breadth(b, row, is_y ? j : b->partners[j], z);
    if (!has_y && !has_z)
        return;
    if (isnan(at.y) || isnan(at.z))
        bt_raw_drop_entry(b->table, has_y ? y : z,
                          _("the point lacks its height or its half-breadth"));
    else
        add_point(b, station, has_z ? z : y, at);
}

/* Adds the point of the waterline in column j, or each point of the buttock. */
static void add_level_points(Builder *b, BtId station, size_t row, size_t j)
{
    const BtLine *line = bt_hull_find_line(b->hull, b->lines[j], NULL);
    const BtRawEntry *entry = entry_at(b, row, j);
    if (!is_readable(b, entry))
        return;
    const bool waterline = line->kind == BT_LINE_WATERLINE;
    if (waterline && !b->table->reading->all_crossings) {
        add_point(b, station, entry, (BtYZ){one_number(b, entry), line->level});
        return;
    }
    for (size_t k = 0; k < entry->value.n; k++) {
        const double value = bt_raw_metres(b->table, entry, k);
        add_point(b, station, entry,
                  waterline ? (BtYZ){value, line->level} : (BtYZ){line->level, value});
    }
}

/* A new string: the row's label without a word such as "Station", or "" if the label only says
 * where the station is. */
static char *station_name(const Builder *b, const BtRawRow *row)
{
    const bool is_name = row->x->len == 1 && (b->table->has_positions ||
                                              (b->numbered && !row->heading.number_unit.known) ||
                                              isnan(row->heading.number));
    if (!is_name)
        return g_strdup("");
    if (bt_value_parse(row->text, b->table->decimal_comma).n == 1 && !isnan(row->heading.number))
        return g_strdup(bt_number(row->heading.number).text);
    const char *digits = row->text + strcspn(row->text, "-0123456789");
    const bool worded = row->heading.role == BT_ROLE_STATION && !row->heading.frames && *digits &&
                        g_unichar_isalpha(g_utf8_get_char(row->text));
    return g_strdup(worded ? digits : row->text);
}

/* Adds a station at the k-th x of row i, with its points. */
static bool add_station(Builder *b, size_t i, size_t k, GError **error)
{
    const BtRawRow *row = bt_raw_row(b->table, i);
    g_autofree char *name = station_name(b, row);
    const BtStation station = {.name = name, .x = g_array_index(row->x, double, k)};
    const BtId id = bt_hull_add_station(b->hull, &station, error);
    if (!id) {
        g_prefix_error(error, "%s: ", row->where);
        return false;
    }
    for (size_t j = 0; j < b->table->columns->len; j++) {
        const BtLine *line = bt_hull_find_line(b->hull, b->lines[j], NULL);
        const BtRawEntry *entry = entry_at(b, i, j);
        if (!line || !entry)
            continue;
        const BtAxis axis = bt_raw_column(b->table, j)->heading.axis;
        bt_raw_mark(b->table, entry, axis == BT_AXIS_Y ? BT_USE_BREADTH : BT_USE_HEIGHT);
        if (!bt_line_is_named(line))
            add_level_points(b, id, i, j);
    }
    /* Named lines come second, since a deck may take its half-breadth from the waterlines. */
    for (size_t j = 0; j < b->table->columns->len; j++) {
        const BtLine *line = bt_hull_find_line(b->hull, b->lines[j], NULL);
        const bool second_of_pair = b->partners[j] < j;
        if (line && bt_line_is_named(line) && !second_of_pair)
            add_named_point(b, id, i, j);
    }
    return true;
}

/* The notation to show the hull in, to match its table. */
static BtNotation notation_for(BtUnit unit, bool mostly_eighths)
{
    if (mostly_eighths || unit == BT_UNIT_IN)
        return BT_NOTATION_EIGHTHS;
    if (unit == BT_UNIT_FT)
        return BT_NOTATION_FT;
    return unit == BT_UNIT_MM ? BT_NOTATION_MM : BT_NOTATION_M;
}

/* Fills b->grid, and settles what depends on all the entries together: whether too many are text,
 * whether they are of the port side and must be mirrored, whether heights lack their signs, and the
 * hull's notation. */
static bool survey_entries(Builder *b, GError **error)
{
    size_t kinds[BT_VALUE_TEXT + 1] = {0}, eighths = 0;
    size_t signs[2][2] = {{0}}; /* by BtAxis: how many are positive, and how many negative */
    const BtRawEntry *first_text = NULL;
    for (size_t k = 0; k < b->table->entries->len; k++) {
        const BtRawEntry *entry = bt_raw_entry(b->table, k);
        const BtHeading *h = &bt_raw_column(b->table, entry->column)->heading;
        b->grid[entry->row * b->table->columns->len + entry->column] = entry;
        if (!h->role || bt_raw_row(b->table, entry->row)->x->len == 0)
            continue;
        kinds[entry->value.kind]++;
        eighths += entry->value.eighths;
        if (!first_text && entry->value.kind == BT_VALUE_TEXT)
            first_text = entry;
        signs[h->axis][entry->value.numbers[0] < 0] += entry->value.numbers[0] != 0;
    }
    if (first_text && 4 * kinds[BT_VALUE_TEXT] > kinds[BT_VALUE_NUMBER])
        return bt_fail(
            error, BT_ERROR_FORMAT,
            "%zu cells of the table are not numbers, starting with %s: '%s'", kinds[BT_VALUE_TEXT],
            bt_cell_address(first_text->sheet_row, first_text->sheet_column).text,
            bt_cells_at(first_text->cells, first_text->sheet_row, first_text->sheet_column).text);
    for (size_t k = 0; signs[BT_AXIS_Y][0] == 0 && k < b->table->entries->len; k++)
        if (bt_raw_column(b->table, bt_raw_entry(b->table, k)->column)->heading.axis == BT_AXIS_Y)
            bt_raw_entry(b->table, k)->value.numbers[0] *= -1;
    const size_t n = bt_hull_n_waterlines(b->hull);
    b->unsigned_heights = signs[BT_AXIS_Z][0] > 0 && signs[BT_AXIS_Z][1] == 0 && n > 0 &&
                          bt_hull_line(b->hull, 0)->level < 0;
    if (b->unsigned_heights)
        bt_note(b->table->reading->import->notes,
                "the heights have no signs; those inside the waterline at 0 were put below it");
    BtParticulars particulars = *bt_hull_particulars(b->hull);
    const BtUnit unit = bt_raw_column(b->table, 0)->unit;
    particulars.notation = notation_for(unit, 2 * eighths > kinds[BT_VALUE_NUMBER]);
    return bt_hull_set_particulars(b->hull, &particulars, error);
}

bool bt_raw_build(BtRawTable *table, GError **error)
{
    const size_t n_columns = table->columns->len;
    size_t n_stations = 0;
    for (size_t i = 0; i < table->rows->len; i++)
        n_stations += bt_raw_row(table, i)->x->len;
    if (!bt_reading_check_counts(n_stations, n_columns, n_stations * n_columns, error))
        return false;
    g_autofree const BtRawEntry **grid =
        g_new0(const BtRawEntry *, table->rows->len *n_columns + 1);
    g_autofree BtId *lines = g_new0(BtId, n_columns + 1);
    g_autofree size_t *partners = g_new(size_t, n_columns + 1);
    for (size_t j = 0; j < n_columns; j++)
        partners[j] = SIZE_MAX;
    Builder b = {table, table->reading->hull, grid, lines, partners};
    pair_columns(&b, true);
    pair_columns(&b, false);
    for (size_t j = 0; j < n_columns; j++)
        if (bt_raw_column(table, j)->heading.role)
            add_line(&b, j);
    if (!survey_entries(&b, error))
        return false;
    for (size_t i = 0; i < table->rows->len; i++) {
        const BtRawRow *row = bt_raw_row(table, i);
        b.numbered |=
            row->x->len == 1 && fabs(row->heading.number - g_array_index(row->x, double, 0)) > 0;
    }
    for (size_t i = 0; i < table->rows->len; i++)
        for (size_t k = 0; k < bt_raw_row(table, i)->x->len; k++)
            if (!add_station(&b, i, k, error))
                return false;
    if (!table->reading->all_crossings)
        bt_raw_order_points(table);
    bt_raw_add_endings(table, lines);
    return true;
}
