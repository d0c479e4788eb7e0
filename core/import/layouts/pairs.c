/* A row or a column for each station, holding its points: "y,z" in each cell, or y and z in two
 * columns side by side under or after the station's label. */
#include "core/base/language.h"
#include "core/import/layouts/layouts.h"
#include "core/import/layouts/list-columns.h"
#include "core/import/layouts/titles.h"

#include <math.h>
#include <string.h>

/* Rows or columns beside the points in which labels are looked for, and rows in which headings. */
enum { MOST_LABEL_ROWS = 3, MOST_TITLE_ROWS = 40 };

typedef struct {
    const BtCells *cells;
    size_t top, bottom, left, right; /* the points are in rows top..bottom - 1, and so on */
    bool split;                      /* y and z have a column each */
    bool in_rows;                    /* they are split, and each row is a station */
    bool z_first;                    /* to go by the headings */
    BtKnownUnit unit;                /* the same */
    bool decimal_comma;              /* of the labels, and of the cells if `split` */
    double fit;
} Pairs;

/* Reads "1.2, 3", "(1.2; 3)", "1.2/3" or "1.2 3". */
static bool parse_pair(const char *text, BtValue pair[2])
{
    const char *start = text + strspn(text, "([");
    g_autofree char *inner = g_strndup(start, strcspn(start, ")]"));
    static const char *const SEPARATORS[] = {";", ", ", "/", " ", ","};
    for (size_t k = 0; k < G_N_ELEMENTS(SEPARATORS); k++) {
        char *at = strstr(inner, SEPARATORS[k]);
        if (!at || strstr(at + 1, SEPARATORS[k]))
            continue;
        const char separator = *at;
        *at = '\0';
        pair[0] = bt_value_parse(inner, !strchr(inner, '.'));
        pair[1] = bt_value_parse(at + 1, !strchr(at + 1, '.'));
        if (pair[0].n == 1 && pair[1].n == 1)
            return true;
        *at = separator;
    }
    return false;
}

static bool pair_at(const Pairs *p, size_t r, size_t c, BtValue pair[2])
{
    if (!p->split)
        return parse_pair(bt_cells_at(p->cells, r, c).text, pair);
    for (size_t k = 0; k < 2; k++)
        pair[k] = bt_value_of(bt_cells_at(p->cells, r, c + k), p->decimal_comma);
    return pair[0].n == 1 && pair[1].n == 1;
}

/* The rectangle of the cells that can only be pairs, or with `any` of all that can be. */
static Pairs find_in_cells(const BtCells *cells, bool any)
{
    Pairs p = {cells, SIZE_MAX, 0, SIZE_MAX, 0};
    double n_sure = 0, n_pairs = 0, n_numbers = 0;
    for (size_t r = 0; r < MIN(bt_cells_n_rows(cells), 2 * (size_t)BT_MAX_STATIONS); r++)
        for (size_t c = 0; c < bt_cells_n_columns(cells); c++) {
            const BtCell cell = bt_cells_at(cells, r, c);
            BtValue pair[2];
            if (!strpbrk(cell.text, ",;/ ") || !parse_pair(cell.text, pair)) {
                n_numbers += g_ascii_isdigit(*cell.text) != 0;
                continue;
            }
            const bool sure = bt_value_of(cell, false).n != 1;
            n_pairs++;
            n_sure += sure;
            /* A label such as "0,5" has no full stop, where a pair such as "1.100,1" has. */
            if (!sure && !any && !strchr(cell.text, '.'))
                continue;
            p.top = MIN(p.top, r);
            p.bottom = r + 1;
            p.left = MIN(p.left, c);
            p.right = MAX(p.right, c + 1);
        }
    if (n_pairs >= 6 && 3 * n_sure >= n_pairs && n_pairs > n_numbers && p.right > p.left + 1)
        p.fit = bt_fit(1, 2 * n_pairs / (2 * n_pairs + n_numbers));
    return p;
}

static BtHeading heading_at(const Pairs *p, size_t r, size_t c)
{
    return bt_heading_of(bt_cells_at(p->cells, r, c), p->decimal_comma);
}

/* Whether columns c and c + 1 are headed y and z in row r, in either order. */
static bool heads_y_and_z(const Pairs *p, size_t r, size_t c)
{
    if (!g_unichar_isalpha(g_utf8_get_char(bt_cells_at(p->cells, r, c).text)))
        return false;
    const BtHeading a = heading_at(p, r, c), b = heading_at(p, r, c + 1);
    return a.has_axis && b.has_axis && a.axis != b.axis && !a.role && !b.role;
}

/* The same, under a station. */
static bool heads_pair(const Pairs *p, size_t r, size_t c)
{
    return heads_y_and_z(p, r, c) && bt_heading_names_station(heading_at(p, r - 1, c));
}

/* Whether they are headed as one point of each station, as "y2, z2" are. */
static bool heads_point(const Pairs *p, size_t r, size_t c)
{
    const char *a = bt_cells_at(p->cells, r, c).text, *b = bt_cells_at(p->cells, r, c + 1).text;
    const char first = g_ascii_tolower(*a), second = g_ascii_tolower(*b);
    return ((first == 'y' && second == 'z') || (first == 'z' && second == 'y')) &&
           strpbrk(a, "0123456789") && strcmp(a + 1, b + 1) == 0;
}

/* Rows such as x, y1, z1, y2, z2 under those headings; or with `any`, every row of numbers. */
static Pairs find_in_rows(const BtCells *cells, bool any)
{
    Pairs p = {cells, 0, bt_cells_n_rows(cells), 1, 1, .split = true, .in_rows = true};
    for (size_t r = 0; r < MIN(p.bottom, MOST_TITLE_ROWS); r++) {
        p.left = 1;
        while (p.left <= MOST_LABEL_ROWS && !heads_point(&p, r, p.left))
            p.left++;
        p.right = p.left;
        while (heads_point(&p, r, p.right))
            p.right += 2;
        if (p.right < p.left + 6)
            continue;
        p.top = r + 1;
        p.z_first = g_ascii_tolower(*bt_cells_at(cells, r, p.left).text) == 'z';
        p.unit = heading_at(&p, r, p.left).unit;
        p.decimal_comma = bt_cells_use_comma(cells);
        p.fit = 1;
        return p;
    }
    p.left = 1;
    p.right = bt_cells_n_columns(cells);
    p.decimal_comma = any && bt_cells_use_comma(cells);
    p.bottom = any && p.right >= 7 && p.right % 2 == 1 ? p.bottom : 0;
    return p;
}

static Pairs find_in_columns(const BtCells *cells)
{
    Pairs p = {cells, .bottom = bt_cells_n_rows(cells), .split = true};
    for (size_t r = 1; r < MIN(p.bottom, MOST_TITLE_ROWS) && p.fit == 0; r++) {
        size_t n = 0;
        for (size_t c = 0; c + 1 < bt_cells_n_columns(cells); c++)
            if (heads_pair(&p, r, c)) {
                p.left = n++ == 0 ? c : p.left;
                p.right = c + 2;
                c++;
            }
        if (n < 3)
            continue;
        p.top = r + 1;
        p.z_first = heading_at(&p, r, p.left).axis == BT_AXIS_Z;
        p.unit = heading_at(&p, r, p.left).unit;
        p.decimal_comma = bt_cells_use_comma(cells);
        p.fit = bt_fit(1, 2 * (double)n / (double)bt_cells_n_columns(cells));
    }
    return p;
}

/* The labels along one side of the points. */
typedef struct {
    size_t at;        /* their row or column; SIZE_MAX if there are none */
    BtHeading corner; /* what heads them */
    double stations;  /* how surely they are stations; negative if they name lines */
} Labels;

static BtHeading label_of(const Pairs *p, bool above, size_t at, size_t k)
{
    return above ? heading_at(p, at, k) : heading_at(p, k, at);
}

/* The best of the rows above the points, or of the columns to their left. */
static Labels find_labels(const Pairs *p, bool above)
{
    const size_t edge = above ? p->top : p->left, from = above ? p->left : p->top,
                 to = above ? p->right : p->bottom;
    Labels best = {SIZE_MAX, {.number = NAN}, 0};
    for (size_t at = edge; at-- > 0 && edge - at <= MOST_LABEL_ROWS;) {
        double n = 0, named = 0, lines = 0;
        for (size_t k = from; k < to; k++) {
            const BtHeading h = label_of(p, above, at, k);
            n += bt_heading_names_station(h);
            named += bt_heading_names_station(h) && h.role;
            lines += bt_role_is_line(h.role);
        }
        Labels labels = {at, {.number = NAN}, (n + named - 2 * lines) / (double)(to - from)};
        for (size_t k = from; k-- > 0 && from - k <= MOST_LABEL_ROWS && !labels.corner.role;)
            labels.corner = label_of(p, above, at, k);
        labels.stations += n > 0 && labels.corner.role == BT_ROLE_STATION ? 0.5 : 0;
        labels.stations += n > 0 && labels.corner.role == BT_ROLE_POSITION ? 2 : 0;
        if (n + lines >= 2 && (best.at == SIZE_MAX || labels.stations > best.stations))
            best = labels;
    }
    return best;
}

static Pairs find_pairs(const BtCells *cells)
{
    const Pairs split = find_in_columns(cells);
    if (split.fit > 0)
        return split;
    const Pairs rows = find_in_rows(cells, false);
    return rows.fit > 0 ? rows : find_in_cells(cells, false);
}

double bt_pairs_fit(const BtCells *cells)
{
    return find_pairs(cells).fit;
}

/* Whether each column is a station. Where the labels do not say, it is the way in which the points
 * rise more, as they do round a section. */
static bool stations_are_columns(const Pairs *p, const BtImportOptions *options)
{
    if (p->in_rows)
        return false;
    if (p->split || options->stations_are_columns != BT_CHOICE_AUTO)
        return p->split || options->stations_are_columns == BT_CHOICE_YES;
    const double lead = find_labels(p, true).stations - find_labels(p, false).stations;
    if (fabs(lead) > 0.6)
        return lead > 0;
    const size_t z = bt_list_columns_z_first(options) ? 0 : 1;
    double down = 0, across = 0;
    for (size_t r = p->top; r + 1 < p->bottom; r++)
        for (size_t c = p->left; c + 1 < p->right; c++) {
            BtValue here[2], below[2], beside[2];
            if (pair_at(p, r, c, here) && pair_at(p, r + 1, c, below) &&
                pair_at(p, r, c + 1, beside)) {
                down += fabs(below[z].numbers[0] - here[z].numbers[0]);
                across += fabs(beside[z].numbers[0] - here[z].numbers[0]);
            }
        }
    return down > across;
}

/* Adds the points in row or column k to the last outline. */
static void add_points(BtReading *reading, const Pairs *p, size_t k, BtSections *sections)
{
    const bool columns = reading->import->transposed;
    const bool z_first =
        reading->options.columns ? bt_list_columns_z_first(&reading->options) : p->z_first;
    BtOutline *outline = &g_array_index(sections->outlines, BtOutline, sections->outlines->len - 1);
    for (size_t i = columns ? p->top : p->left; i < (columns ? p->bottom : p->right);
         i += p->in_rows ? 2 : 1) {
        const size_t r = columns ? i : k, c = columns ? k : i;
        BtValue pair[2];
        if (!pair_at(p, r, c, pair)) {
            if (!p->split && bt_value_of(bt_cells_at(p->cells, r, c), false).kind == BT_VALUE_TEXT)
                bt_reading_remark(reading, _("left out, as they are not two numbers"),
                                  bt_cell_address(r, c).text);
            continue;
        }
        double at[2];
        for (size_t axis = BT_Y; axis <= BT_Z; axis++) {
            const BtValue *value = &pair[(axis == BT_Z) != z_first];
            const BtUnit unit = bt_sections_unit(sections, &reading->options, axis);
            at[axis - BT_Y] = value->has_unit
                                  ? bt_value_metres(value, 0, unit) / bt_in_metres(1, unit)
                                  : value->numbers[0];
        }
        bt_outline_add(outline, (BtVertex){{at[0], at[1]}});
        bt_reading_mark(reading, p->cells, r, c + (p->split && !z_first), BT_USE_HEIGHT);
        bt_reading_mark(reading, p->cells, r, c + (p->split && z_first), BT_USE_BREADTH);
    }
}

/* Adds an outline for each station that has points, at the number of its label or NAN. */
static void add_stations(BtReading *reading, const Pairs *p, BtSections *sections)
{
    const bool columns = reading->import->transposed;
    const Labels labels = find_labels(p, columns);
    GArray *outlines = sections->outlines;
    BtHeading *along = &sections->headings[BT_X];
    along->unit = labels.corner.unit;
    sections->numbered = labels.corner.role == BT_ROLE_STATION;
    for (size_t k = columns ? p->left : p->top; k < (columns ? p->right : p->bottom); k++) {
        if (p->split && columns && !heads_pair(p, p->top - 1, k))
            continue;
        const BtHeading label = label_of(p, columns, labels.at, k);
        bt_outlines_add(outlines, bt_heading_names_station(label) ? label.number : NAN);
        add_points(reading, p, k, sections);
        if (g_array_index(outlines, BtOutline, outlines->len - 1).vertices->len == 0)
            g_array_remove_index(outlines, outlines->len - 1);
        bt_reading_mark(reading, p->cells, columns ? labels.at : k, columns ? k : labels.at,
                        BT_USE_STATION);
        sections->numbered |= label.role == BT_ROLE_STATION;
        along->unit = label.number_unit.known ? label.number_unit : along->unit;
        k += p->split && columns;
    }
    sections->numbered &= !along->unit.known;
}

/* Numbers the stations in order if none has a number. If only some lack one, the options must list
 * them all. */
static void number_unlabelled(BtReading *reading, BtSections *sections)
{
    BtOutline *outlines = (BtOutline *)sections->outlines->data;
    const size_t n = sections->outlines->len;
    size_t lacking = 0;
    for (size_t i = 0; i < n; i++)
        lacking += isnan(outlines[i].x) ? 1U : 0U;
    for (size_t i = 0; lacking > 0 && i < n; i++)
        outlines[i].x = (double)i;
    sections->numbered |= lacking > 0;
    if (lacking > 0 && lacking < n && !reading->options.station_positions)
        bt_reading_need(reading, BT_NEED_STATIONS,
                        "%zu of the %zu stations have no number: give --station-positions", lacking,
                        n);
}

bool bt_pairs_read(BtReading *reading, const BtCells *cells, GError **error)
{
    Pairs p = find_pairs(cells);
    if (p.fit == 0)
        p = find_in_cells(cells, true);
    if (p.bottom == 0)
        p = find_in_rows(cells, true);
    if (p.bottom == 0)
        return bt_fail(error, BT_ERROR_FORMAT, "no cell holds a pair of numbers, such as 1.2; 3");
    g_auto(BtSections) sections = {bt_outlines_new(), .unit = BT_UNIT_M};
    sections.headings[BT_Y].unit = sections.headings[BT_Z].unit = p.unit;
    bt_titles_read_units(reading, cells, &sections);
    reading->import->transposed = stations_are_columns(&p, &reading->options);
    add_stations(reading, &p, &sections);
    number_unlabelled(reading, &sections);
    g_string_append_printf(reading->layout, reading->import->transposed
                                                ? _("pairs of y and z with stations as columns")
                                                : _("pairs of y and z with stations as rows"));
    return bt_sections_build(reading, &sections, error);
}
