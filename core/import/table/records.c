#include "core/import/table/records.h"

#include "core/hull/feature-names.h"
#include "core/hull/track.h"
#include "core/import/cells/value.h"

#include <math.h>
#include <string.h>

/* The cells that follow each of these:
 *   ship    key, value
 *   point   x, y, z, marks ("loose" if it is on no line)
 *   ends    track, condition at its start, condition at its end
 *   bottom  station, kind of bottom
 *   name    track, name
 *   change  for people only, and not read */
static const char *const KINDS[] = {"# ship", "# point",  "# ends", "# bottom",
                                    "# name", "# change", NULL};
enum { SHIP, POINT, ENDS, BOTTOM, NAME, CHANGE };

/* In the order of the bits of BtMark. */
static const char *const MARKS[] = {"locked", "knuckle", "corner", "smooth", "trusted", NULL};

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

bool bt_records_hold_points(const GPtrArray *sheets)
{
    for (size_t k = 0; k < sheets->len; k++)
        for (size_t r = 0; r < bt_cells_n_rows(sheets->pdata[k]); r++)
            if (strcmp(bt_cells_at(sheets->pdata[k], r, 0).text, KINDS[POINT]) == 0)
                return true;
    return false;
}

typedef struct {
    BtHull *hull;
    const char *texts[5]; /* its cells, starting with its kind */
    double numbers[5];    /* the same as numbers, or NAN */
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
    for (BtFeature feature = 0; feature < BT_N_FEATURES; feature++)
        if (strcmp(key, bt_feature_key(feature)) == 0 &&
            !bt_choice_parse(value, &ship.features[feature], error))
            return false;
    return bt_hull_set_particulars(record->hull, &ship, error);
}

/* Marks the table's point at the record's position, or adds one if it is loose or there is none. */
static bool read_point(const Record *record, GError **error)
{
    const BtYZ at = {record->numbers[2], record->numbers[3]};
    size_t i = 0, n;
    if (!station_near(record, record->numbers[1], &i) &&
        !bt_hull_find_station(
            record->hull,
            bt_hull_add_station(record->hull, &(BtStation){.x = record->numbers[1]}, error), &i))
        return false;
    BtPoint point = {BT_NO_ID, bt_hull_station(record->hull, i)->id, BT_NO_ID, at, at, at};
    const BtPoint *points = bt_hull_points(record->hull, i, &n);
    for (size_t k = 0; k < n && !strstr(record->texts[4], "loose"); k++)
        if (fabs(points[k].at.y - at.y) <= record->tolerance &&
            fabs(points[k].at.z - at.z) <= record->tolerance && (!point.id || !points[k].marks))
            point = points[k];
    for (unsigned bit = 0; MARKS[bit]; bit++)
        point.marks |= strstr(record->texts[4], MARKS[bit]) ? 1U << bit : 0;
    return point.id ? bt_hull_update_point(record->hull, &point, error)
                    : bt_hull_add_point(record->hull, &point, error) != BT_NO_ID;
}

/* Finds the track that the record names. "x=17.5" and "z=2" need not be exact, since the table may
 * be rounded. */
static bool find_track(const Record *record, BtTrack *track, GError **error)
{
    const char *name = record->texts[1];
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

/* Applies a record of ends, a bottom or a name. */
static bool read_track_record(const Record *record, int kind, GError **error)
{
    BtTrack track;
    BtEnds ends;
    if (!find_track(record, &track, error))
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
    return (kind != BOTTOM || bt_bottom_parse(record->texts[2], &station.bottom, error)) &&
           bt_hull_update_station(record->hull, &station, error);
}

static bool read_record(BtReading *reading, const BtCells *cells, size_t row, int kind,
                        GError **error)
{
    const BtNotation notation = bt_hull_particulars(reading->hull)->notation;
    Record record = {reading->hull, .tolerance = ROUNDING[notation]};
    for (size_t c = 0; c < bt_cells_n_columns(cells); c++)
        bt_reading_mark(reading, cells, row, c, BT_USE_FACT);
    for (size_t c = 0; c < G_N_ELEMENTS(record.texts); c++) {
        g_autofree char *text = g_strdelimit(g_strdup(bt_cells_at(cells, row, c).text), ",", '.');
        record.texts[c] = bt_cells_at(cells, row, c).text;
        record.numbers[c] = NAN;
        bt_number_parse(text, &record.numbers[c]);
    }
    bool ok = true;
    if (kind == SHIP)
        ok = read_ship(&record, error);
    else if (kind == POINT)
        ok = read_point(&record, error);
    else if (kind != CHANGE)
        ok = read_track_record(&record, kind, error);
    if (ok)
        return bt_reading_check_counts(bt_hull_n_stations(reading->hull), 0, 0, error);
    g_prefix_error(error, "row %zu: ", row + 1);
    return false;
}

bool bt_records_read(BtReading *reading, const GPtrArray *sheets, GError **error)
{
    if (reading->layout->len == 0)
        g_string_append(reading->layout, "Batten's own list of points");
    for (size_t k = 0; k < sheets->len; k++)
        for (size_t r = 0; r < bt_cells_n_rows(sheets->pdata[k]); r++) {
            const int kind = index_in(KINDS, bt_cells_at(sheets->pdata[k], r, 0).text);
            if (kind >= 0 && !read_record(reading, sheets->pdata[k], r, kind, error))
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
    for (BtFeature feature = 0; feature < BT_N_FEATURES; feature++)
        if (ship->features[feature] != BT_CHOICE_AUTO)
            append_texts(cells, SHIP, bt_feature_key(feature),
                         bt_choice_key(ship->features[feature]), "");
}

static void write_points(const BtHull *hull, size_t i, BtCells *cells)
{
    size_t n;
    const BtPoint *points = bt_hull_points(hull, i, &n);
    for (const BtPoint *point = points; point < points + n; point++) {
        g_autoptr(GString) marks = g_string_new(point->line ? "" : "loose");
        for (unsigned bit = 0; MARKS[bit]; bit++)
            if (point->marks & 1U << bit)
                g_string_append_printf(marks, " %s", MARKS[bit]);
        if (marks->len > 0)
            append(cells, POINT,
                   (BtCell[]){{NULL, bt_hull_station(hull, i)->x},
                              {NULL, point->at.y},
                              {NULL, point->at.z},
                              {marks->str, NAN}},
                   4);
    }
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
    if (line && !bt_line_is_named(line))
        append_texts(cells, NAME, key, line->name, "");
}

void bt_records_write(const BtHull *hull, BtCells *cells)
{
    write_ship(bt_hull_particulars(hull), cells);
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++)
        write_points(hull, i, cells);
    g_autoptr(GArray) tracks = bt_hull_tracks(hull);
    for (size_t k = 0; k < tracks->len; k++)
        write_track(hull, g_array_index(tracks, BtTrack, k), cells);
}
