#include "core/import/table/records.h"

#include "core/base/language.h"
#include "core/hull/feature-names.h"
#include "core/hull/rule.h"
#include "core/import/cells/value.h"
#include "core/import/table/girth-records.h"

#include <math.h>
#include <string.h>

/* The cells that follow each of these:
 *   ship    key, value
 *   point   x, y, z, marks ("loose" if it is on no line)
 *   girth   x, y, z, marks, body, track: see girth-records.h
 *   profile x, z, marks
 *   ends    track, condition at its start, condition at its end
 *   bottom  station, kind of bottom
 *   joint   station, as the user says, as was recognised
 *   rule    kind, track, a panel's other edge, x from, x to, z from, z to
 *   name    track, name
 *   change  for people only, and not read */
static const char *const KINDS[] = {"# ship",  "# point",  "# ends",  "# bottom",
                                    "# name",  "# change", "# girth", "# profile",
                                    "# joint", "# rule",   NULL};
enum { SHIP, POINT, ENDS, BOTTOM, NAME, CHANGE, GIRTH, PROFILE, JOINT, RULE };

/* In the order of the bits of BtMark. */
static const char *const MARKS[] = {"locked",  "knuckle",    "corner",  "smooth",
                                    "trusted", "recognised", "derived", NULL};

/* Metres by which a record may miss the station or point that it means, because the table was
 * rounded in its own notation. Feet-inches-eighths are rounded to a sixteenth of an inch. */
static const double ROUNDING[BT_N_NOTATIONS] = {[BT_NOTATION_M] = 1e-7,
                                                [BT_NOTATION_MM] = 1e-7,
                                                [BT_NOTATION_FT] = 1e-5,
                                                [BT_NOTATION_EIGHTHS] = 0.001};

static int index_in(const char *const *words, const char *word)
{
    for (int k = 0; words[k]; k++)
        if (strcmp(words[k], word) == 0)
            return k;
    return -1;
}

bool bt_is_record(const char *first_cell)
{
    return first_cell[0] == '#' && index_in(KINDS, first_cell) >= 0;
}

static bool has_kind(const GPtrArray *sheets, int kind)
{
    for (size_t k = 0; k < sheets->len; k++)
        for (size_t r = 0; r < bt_cells_n_rows(sheets->pdata[k]); r++)
            if (strcmp(bt_cells_at(sheets->pdata[k], r, 0).text, KINDS[kind]) == 0)
                return true;
    return false;
}

bool bt_records_hold_points(const GPtrArray *sheets)
{
    return has_kind(sheets, POINT) || has_kind(sheets, GIRTH);
}

bool bt_records_hold_girths(const GPtrArray *sheets)
{
    return has_kind(sheets, GIRTH);
}

typedef struct {
    BtHull *hull;
    const char *texts[8]; /* its cells, starting with its kind */
    double numbers[8];    /* the same as numbers, or NAN */
    double tolerance;     /* from ROUNDING */
} Record;

static const BtStation *station_near(const Record *record, double x, size_t *index)
{
    const BtStation *best = NULL;
    for (size_t i = 0; i < bt_hull_n_stations(record->hull); i++) {
        const BtStation *station = bt_hull_station(record->hull, i);
        if (fabs(station->x - x) <= (best ? fabs(best->x - x) : record->tolerance)) {
            best = station;
            *index = i;
        }
    }
    return best;
}

static bool read_ship(const Record *record, GError **error)
{
    BtParticulars ship = *bt_hull_particulars(record->hull);
    const char *key = record->texts[1], *value = record->texts[2];
    if (strcmp(key, "name") == 0)
        ship.name = value;
    else if (strcmp(key, "notes") == 0)
        ship.notes = value;
    else if (strcmp(key, "lpp") == 0)
        ship.lpp = record->numbers[2];
    else if (strcmp(key, "design draft") == 0)
        ship.design_draft = record->numbers[2];
    else if (strcmp(key, "density") == 0)
        ship.density = record->numbers[2];
    else if (strcmp(key, "recognised") == 0 && !bt_recognised_parse(value, &ship.recognised, error))
        return false;
    for (BtFeature feature = 0; feature < BT_N_FEATURES; feature++)
        if (strcmp(key, bt_feature_key(feature)) == 0 &&
            !bt_choice_parse(value, &ship.features[feature], error))
            return false;
    return bt_hull_set_particulars(record->hull, &ship, error);
}

static unsigned marks_in(const char *words)
{
    unsigned marks = 0;
    for (unsigned bit = 0; MARKS[bit]; bit++)
        marks |= strstr(words, MARKS[bit]) ? 1U << bit : 0;
    return marks;
}

/* Sets *index to the station at the record's x, which is added if there is none. A table with no
 * lines does not show its notation, so a station of it that has no points yet may be rounded. */
static bool find_station(const Record *record, size_t *index, GError **error)
{
    const double x = record->numbers[1];
    if (station_near(record, x, index))
        return true;
    Record rounded = *record;
    rounded.tolerance = ROUNDING[BT_NOTATION_EIGHTHS];
    const BtStation *near = station_near(&rounded, x, index);
    size_t n = 0;
    if (near)
        bt_hull_points(record->hull, *index, &n);
    BtStation station =
        near && n == 0 && bt_hull_n_lines(record->hull) == 0 ? *near : (BtStation){0};
    station.x = x;
    if (station.id && !bt_hull_update_station(record->hull, &station, error))
        return false;
    const BtId id = station.id ? station.id : bt_hull_add_station(record->hull, &station, error);
    return bt_hull_find_station(record->hull, id, index) != NULL;
}

/* The table's point that a record means: that at its position, or else that on the waterline or
 * buttock through it, whose offset must have been changed. NULL if there is none. */
static const BtPoint *point_meant(const Record *record, size_t station, BtYZ at)
{
    size_t n;
    const BtPoint *points = bt_hull_points(record->hull, station, &n), *same = NULL,
                  *changed = NULL;
    for (const BtPoint *p = points; p < points + n; p++) {
        const BtLine *line = bt_hull_find_line(record->hull, p->line, NULL);
        const bool same_y = fabs(p->at.y - at.y) <= record->tolerance,
                   same_z = fabs(p->at.z - at.z) <= record->tolerance;
        if (same_y && same_z && (!same || !p->marks))
            same = p;
        if (line &&
            (line->kind == BT_LINE_WATERLINE ? same_z : line->kind == BT_LINE_BUTTOCK && same_y))
            changed = p;
    }
    return same ? same : changed;
}

/* Marks the table's point, or adds one if it is loose or there is none. */
static bool read_point(const Record *record, GError **error)
{
    const BtYZ at = {record->numbers[2], record->numbers[3]};
    const unsigned marks = marks_in(record->texts[4]);
    const bool loose = strstr(record->texts[4], "loose") != NULL;
    size_t i = 0;
    if (!find_station(record, &i, error))
        return false;
    const BtPoint *old = loose ? NULL : point_meant(record, i, at);
    if (!old && !loose && marks == BT_MARK_FOUND_KNUCKLE)
        return true;
    BtPoint point = {BT_NO_ID, bt_hull_station(record->hull, i)->id, BT_NO_ID, at, at, at};
    if (old)
        point = *old;
    point.marks |= marks;
    return old ? bt_hull_update_point(record->hull, &point, error)
               : bt_hull_add_point(record->hull, &point, error) != BT_NO_ID;
}

static bool read_profile_point(const Record *record, GError **error)
{
    size_t n;
    bt_hull_profile(record->hull, &n);
    const BtXZ at = {record->numbers[1], record->numbers[2]};
    const BtProfilePoint point = {BT_NO_ID, (double)n + 1, at, at, at, marks_in(record->texts[3])};
    return bt_hull_add_profile_point(record->hull, &point, error) != BT_NO_ID;
}

/* Finds the track that the record names. "x=17.5" and "z=2" need not be exact, since the table may
 * be rounded. */
static bool find_track(const Record *record, const char *name, BtTrack *track, GError **error)
{
    double level = NAN;
    size_t i;
    if (name[0] && name[1] == '=')
        bt_number_parse(name + 2, &level);
    const BtStation *station = name[0] == 'x' ? station_near(record, level, &i) : NULL;
    *track = (BtTrack){station ? station->id : BT_NO_ID, name[0] == 'y' ? BT_AXIS_Z : BT_AXIS_Y};
    for (size_t j = 0; name[0] != 'x' && j < bt_hull_n_lines(record->hull); j++) {
        const BtLine *line = bt_hull_line(record->hull, j);
        if (line->kind == (name[0] == 'y' ? BT_LINE_BUTTOCK : BT_LINE_WATERLINE) &&
            fabs(line->level - level) <= record->tolerance)
            track->id = line->id;
    }
    g_autoptr(GArray) found = track->id ? NULL : bt_hull_find_tracks(record->hull, name, error);
    if (found)
        *track = g_array_index(found, BtTrack, 0);
    return track->id != BT_NO_ID;
}

/* Applies a record of ends, a bottom, a joint or a name. */
static bool read_track_record(const Record *record, int kind, GError **error)
{
    BtTrack track;
    BtEnds ends;
    if (!find_track(record, record->texts[1], &track, error))
        return false;
    if (kind == ENDS)
        return bt_end_parse(record->texts[2], &ends.start, error) &&
               bt_end_parse(record->texts[3], &ends.end, error) &&
               bt_track_set_ends(record->hull, track, ends, error);
    const BtStation *old = bt_hull_find_station(record->hull, track.id, NULL);
    if (!old) {
        BtLine line = *bt_hull_find_line(record->hull, track.id, NULL);
        if (kind == NAME)
            line.name = record->texts[2];
        return bt_hull_update_line(record->hull, &line, error);
    }
    BtStation station = *old;
    if (kind == NAME)
        station.name = record->texts[2];
    if (kind == JOINT && !(bt_joint_parse(record->texts[2], &station.joint, error) &&
                           bt_joint_parse(record->texts[3], &station.found_joint, error)))
        return false;
    return (kind != BOTTOM || bt_bottom_parse(record->texts[2], &station.bottom, error)) &&
           bt_hull_update_station(record->hull, &station, error);
}

static bool read_rule(const Record *record, GError **error)
{
    BtRule rule = {.region = BT_WHOLE_HULL};
    BtTrack other = {BT_NO_ID};
    while (rule.kind < BT_N_RULE_KINDS && strcmp(record->texts[1], bt_rule_key(rule.kind)) != 0)
        rule.kind++;
    if (rule.kind == BT_N_RULE_KINDS)
        return bt_fail(error, BT_ERROR_FORMAT,
                       "'%s' is not one of convex, straight and developable", record->texts[1]);
    if ((*record->texts[2] && !find_track(record, record->texts[2], &rule.track, error)) ||
        (*record->texts[3] && !find_track(record, record->texts[3], &other, error)))
        return false;
    rule.other_edge = other.id;
    for (size_t end = 0; end < 4; end++)
        if (*record->texts[4 + end])
            *(end < 2 ? &rule.region.x[end] : &rule.region.z[end - 2]) = record->numbers[4 + end];
    return bt_hull_add_rule(record->hull, &rule, error) != BT_NO_ID;
}

/* Appends the record's point to `listed`, and sets *station to its index. */
static bool read_girth_point(const Record *record, GArray *listed, size_t *station, GError **error)
{
    const BtYZ at = {record->numbers[2], record->numbers[3]};
    const double body = record->numbers[5];
    BtTrack track = {BT_NO_ID};
    if (!(body >= 0 && body < BT_MAX_BODIES && body == floor(body)))
        return bt_fail(error, BT_ERROR_FORMAT, "a body is a whole number from 0 to %d, not '%s'",
                       BT_MAX_BODIES - 1, record->texts[5]);
    if (isnan(at.y) || isnan(at.z))
        return bt_fail(error, BT_ERROR_FORMAT, "the point lacks its height or its half-breadth");
    if (!find_station(record, station, error) ||
        (*record->texts[6] && !find_track(record, record->texts[6], &track, error)))
        return false;
    const BtPoint point = {BT_NO_ID,
                           bt_hull_station(record->hull, *station)->id,
                           track.id,
                           at,
                           at,
                           at,
                           marks_in(record->texts[4]),
                           (unsigned)body};
    g_array_append_val(listed, point);
    return true;
}

static Record record_at(BtReading *reading, const BtCells *cells, size_t row)
{
    Record record = {reading->hull,
                     .tolerance = ROUNDING[bt_hull_particulars(reading->hull)->notation]};
    for (size_t c = 0; c < G_N_ELEMENTS(record.texts); c++) {
        g_autofree char *text = g_strdelimit(g_strdup(bt_cells_at(cells, row, c).text), ",", '.');
        record.texts[c] = bt_cells_at(cells, row, c).text;
        record.numbers[c] = NAN;
        bt_number_parse(text, &record.numbers[c]);
    }
    return record;
}

/* `listed` gathers the girth records of one station, which are applied after the last of them. */
static bool read_record(BtReading *reading, const BtCells *cells, size_t row, int kind,
                        GArray *listed, GError **error)
{
    const Record record = record_at(reading, cells, row);
    for (size_t c = 0; c < bt_cells_n_columns(cells); c++)
        bt_reading_mark(reading, cells, row, c, BT_USE_FACT);
    if (kind == SHIP)
        return read_ship(&record, error);
    if (kind == POINT)
        return read_point(&record, error);
    if (kind == PROFILE)
        return read_profile_point(&record, error);
    if (kind == RULE)
        return read_rule(&record, error);
    if (kind != GIRTH)
        return kind == CHANGE || read_track_record(&record, kind, error);
    size_t station = 0;
    const Record next = record_at(reading, cells, row + 1);
    if (!read_girth_point(&record, listed, &station, error))
        return false;
    if (strcmp(next.texts[0], KINDS[GIRTH]) == 0 && next.numbers[1] == record.numbers[1])
        return true;
    const bool ok = bt_rebuild_station(reading->hull, station, listed, record.tolerance, error);
    g_array_set_size(listed, 0);
    return ok;
}

bool bt_records_read(BtReading *reading, const GPtrArray *sheets, GError **error)
{
    g_autoptr(GArray) listed = g_array_new(false, false, sizeof(BtPoint));
    if (reading->layout->len == 0)
        g_string_append(reading->layout, _("Batten's own list of points"));
    for (size_t k = 0; k < sheets->len; k++)
        for (size_t r = 0; r < bt_cells_n_rows(sheets->pdata[k]); r++) {
            const int kind = index_in(KINDS, bt_cells_at(sheets->pdata[k], r, 0).text);
            if (kind >= 0 && !read_record(reading, sheets->pdata[k], r, kind, listed, error)) {
                g_prefix_error(error, _("row %zu: "), r + 1);
                return false;
            }
            if (!bt_reading_check_counts(bt_hull_n_stations(reading->hull), 0, 0, error))
                return false;
        }
    return true;
}

static void append(BtCells *cells, int kind, const BtCell *fields, size_t n)
{
    const size_t row = bt_cells_n_rows(cells);
    bt_cells_put_text(cells, row, 0, KINDS[kind], NULL);
    for (size_t c = 0; c < n; c++)
        bt_cells_put(cells, row, c + 1, fields[c], NULL);
}

/* Appends nothing if `first` is empty. */
static void append_texts(BtCells *cells, int kind, const char *key, const char *first,
                         const char *second)
{
    if (*first)
        append(cells, kind, (BtCell[]){{key, NAN}, {first, NAN}, {second, NAN}}, 3);
}

static void write_ship(const BtParticulars *ship, BtCells *cells)
{
    const char *const keys[] = {"lpp", "design draft", "density"};
    const double values[] = {ship->lpp, ship->design_draft, ship->density};
    append_texts(cells, SHIP, "name", ship->name, "");
    append_texts(cells, SHIP, "notes", ship->notes, "");
    for (size_t k = 0; k < G_N_ELEMENTS(keys); k++)
        if (values[k] != 0)
            append(cells, SHIP, (BtCell[]){{keys[k], NAN}, {NULL, values[k]}}, 2);
    g_autofree char *recognised = bt_recognised_text(ship->recognised);
    append_texts(cells, SHIP, "recognised", recognised, "");
    for (BtFeature feature = 0; feature < BT_N_FEATURES; feature++)
        if (ship->features[feature] != BT_CHOICE_AUTO)
            append_texts(cells, SHIP, bt_feature_key(feature),
                         bt_choice_key(ship->features[feature]), "");
}

/* A new string that find_track() reads back. */
static char *track_key(const BtHull *hull, BtTrack track)
{
    const BtLine *line = bt_hull_find_line(hull, track.id, NULL);
    if (!line)
        return g_strdup_printf("x=%s",
                               bt_number(bt_hull_find_station(hull, track.id, NULL)->x).text);
    if (bt_line_is_named(line))
        return bt_track_name(hull, track);
    return g_strdup_printf("%c=%s", line->kind == BT_LINE_BUTTOCK ? 'y' : 'z',
                           bt_number(line->level).text);
}

/* A new string of `first` and then the words for the marks. */
static char *marks_text(const char *first, unsigned marks)
{
    GString *text = g_string_new(first);
    for (unsigned bit = 0; MARKS[bit]; bit++)
        if (marks & 1U << bit)
            g_string_append_printf(text, " %s", MARKS[bit]);
    return g_string_free(text, false);
}

static void write_points(const BtHull *hull, size_t i, BtCells *cells)
{
    size_t n;
    const BtPoint *points = bt_hull_points(hull, i, &n);
    const bool by_height = bt_hull_goes_by_height(hull, i);
    for (const BtPoint *point = points; point < points + n; point++) {
        g_autofree char *marks = marks_text(point->line || !by_height ? "" : "loose", point->marks);
        g_autofree char *track = point->line && !by_height
                                     ? track_key(hull, (BtTrack){point->line, BT_AXIS_Y})
                                     : g_strdup("");
        const BtCell fields[] = {{NULL, bt_hull_station(hull, i)->x},
                                 {NULL, point->at.y},
                                 {NULL, point->at.z},
                                 {marks, NAN},
                                 {NULL, point->body},
                                 {track, NAN}};
        if (!by_height)
            append(cells, GIRTH, fields, 6);
        else if (*marks)
            append(cells, POINT, fields, 4);
    }
}

static void write_profile(const BtHull *hull, BtCells *cells)
{
    size_t n;
    const BtProfilePoint *points = bt_hull_profile(hull, &n);
    for (const BtProfilePoint *point = points; point < points + n; point++) {
        g_autofree char *marks = marks_text("", point->marks);
        append(cells, PROFILE, (BtCell[]){{NULL, point->at.x}, {NULL, point->at.z}, {marks, NAN}},
               3);
    }
}

static void write_track(const BtHull *hull, BtTrack track, BtCells *cells)
{
    const BtStation *station = bt_hull_find_station(hull, track.id, NULL);
    const BtLine *line = bt_hull_find_line(hull, track.id, NULL);
    g_autofree char *key = track_key(hull, track);
    const BtEnds ends = bt_track_ends(hull, track);
    g_autofree char *start = bt_end_to_string(ends.start);
    g_autofree char *end = bt_end_to_string(ends.end);
    if (!bt_ends_are_auto(ends))
        append_texts(cells, ENDS, key, start, end);
    if (station && station->bottom != BT_BOTTOM_AUTO)
        append_texts(cells, BOTTOM, key, bt_bottom_key(station->bottom), "");
    if (station && (station->joint || station->found_joint))
        append_texts(cells, JOINT, key, bt_joint_key(station->joint),
                     bt_joint_key(station->found_joint));
    if (line && !bt_line_is_named(line))
        append_texts(cells, NAME, key, line->name, "");
}

static void write_rules(const BtHull *hull, BtCells *cells)
{
    size_t n;
    for (const BtRule *rule = bt_hull_rules(hull, &n); n > 0; n--, rule++) {
        g_autofree char *track = rule->track.id ? track_key(hull, rule->track) : g_strdup("");
        g_autofree char *other =
            rule->other_edge ? track_key(hull, (BtTrack){rule->other_edge}) : g_strdup("");
        BtCell fields[7] = {{bt_rule_key(rule->kind), NAN}, {track, NAN}, {other, NAN}};
        for (size_t end = 0; end < 4; end++) {
            const double at = end < 2 ? rule->region.x[end] : rule->region.z[end - 2];
            fields[3 + end] = fabs(at) < BT_MAX_LENGTH ? (BtCell){NULL, at} : (BtCell){"", NAN};
        }
        append(cells, RULE, fields, G_N_ELEMENTS(fields));
    }
}

void bt_records_write(const BtHull *hull, BtCells *cells)
{
    write_ship(bt_hull_particulars(hull), cells);
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++)
        write_points(hull, i, cells);
    write_profile(hull, cells);
    g_autoptr(GArray) tracks = bt_hull_tracks(hull);
    for (size_t k = 0; k < tracks->len; k++)
        write_track(hull, g_array_index(tracks, BtTrack, k), cells);
    write_rules(hull, cells);
}
