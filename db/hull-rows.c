#include "db/hull-rows.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "db/record.h"
#include "db/schema.h"

#include <string.h>

/* One of the lists of a plating. Its rows are numbered from 1. */
typedef struct {
    const void *items;
    const unsigned *n;
    size_t most;
} List;

static List list_of(const BtPlating *p, BtRecordKind kind)
{
    if (kind == BT_RECORD_SEAM)
        return (List){p->seams, &p->n_seams, BT_MAX_SEAMS};
    if (kind == BT_RECORD_BUTT)
        return (List){p->butts, &p->n_butts, BT_MAX_BUTTS};
    if (kind == BT_RECORD_FRAME)
        return (List){p->frames, &p->n_frames, BT_MAX_FRAMES};
    return (List){p->placements, &p->n_placements, BT_MAX_PLACEMENTS};
}

static bool add_to_plating(BtHull *hull, BtRecordKind kind, const BtRecord *record, gint64 id,
                           GError **error)
{
    if (kind == BT_RECORD_PLATING)
        return id == 1 ? bt_hull_set_plating(hull, &record->plating, error)
                       : bt_fail(error, BT_ERROR_FORMAT, "its id must be 1");
    BtPlating plating = *bt_hull_plating(hull);
    const List list = list_of(&plating, kind);
    if (id != *list.n + 1 || *list.n == list.most)
        return bt_fail(error, BT_ERROR_FORMAT,
                       "the rows must be numbered from 1 without a gap, up to %zu", list.most);
    memcpy((char *)list.items + *list.n * bt_record_size(kind), record, bt_record_size(kind));
    ++*(unsigned *)list.n;
    return bt_hull_set_plating(hull, &plating, error);
}

static bool add_record(BtHull *hull, BtRecordKind kind, BtRecord *record, gint64 id, GError **error)
{
    if (kind == BT_RECORD_SHIP)
        return bt_hull_set_particulars(hull, &record->ship, error);
    if (kind >= BT_RECORD_PLATING)
        return add_to_plating(hull, kind, record, id, error);
    if (id <= 0 || id > G_MAXUINT32)
        return bt_fail(error, BT_ERROR_FORMAT, "the id is out of range");
    /* The id is the first member of all the other structs, so this sets it for any of them. */
    record->point.id = (BtId)id;
    if (kind == BT_RECORD_STATION)
        return bt_hull_add_station(hull, &record->station, error) != BT_NO_ID;
    if (kind == BT_RECORD_LINE)
        return bt_hull_add_line(hull, &record->line, error) != BT_NO_ID;
    if (kind == BT_RECORD_PROFILE_POINT)
        return bt_hull_add_profile_point(hull, &record->profile_point, error) != BT_NO_ID;
    if (kind == BT_RECORD_RULE)
        return bt_hull_add_rule(hull, &record->rule, error) != BT_NO_ID;
    return bt_hull_add_point(hull, &record->point, error) != BT_NO_ID;
}

static bool load_table(sqlite3 *db, int format, gint64 entry, BtRecordKind kind, BtHull *hull,
                       GError **error)
{
    g_autofree char *columns = bt_record_columns(kind, format);
    if (!*columns)
        return true;
    const char *table = bt_record_table(kind);
    g_autoptr(sqlite3_stmt) rows = NULL;
    if (entry == BT_NO_ENTRY)
        rows = bt_sql_prepare(db, error, "SELECT id, %s FROM %s", columns, table);
    else
        rows = bt_sql_prepare(db, error, "SELECT id, %s FROM shelved_%s WHERE shelf = %lld",
                              columns, table, (long long)entry);
    bool ok = rows != NULL;
    while (ok && bt_sql_next(rows, &ok, error)) {
        BtRecord record;
        memset(&record, 0, bt_record_size(kind));
        const gint64 id = sqlite3_column_int64(rows, 0);
        ok = bt_record_read(kind, rows, &record, error) &&
             add_record(hull, kind, &record, id, error);
        if (!ok)
            g_prefix_error(error, _("the file is damaged at %s %lld: "), table, (long long)id);
    }
    return ok;
}

BtHull *bt_rows_load(sqlite3 *db, gint64 entry, GError **error)
{
    int format;
    if (!bt_schema_format(db, &format, error))
        return NULL;
    g_autoptr(BtHull) hull = bt_hull_new();
    for (BtRecordKind kind = 0; kind < BT_N_RECORDS; kind++)
        if (!load_table(db, format, entry, kind, hull, error))
            return NULL;
    return g_steal_pointer(&hull);
}

static void index_plating(const BtPlating *plating, BtRecordKind kind, GHashTable *index)
{
    static const BtPlating NOTHING_CHOSEN;
    if (kind == BT_RECORD_PLATING) {
        if (!bt_record_equal(kind, plating, &NOTHING_CHOSEN))
            g_hash_table_insert(index, GUINT_TO_POINTER(1), (void *)plating);
        return;
    }
    const List list = list_of(plating, kind);
    for (unsigned k = 0; k < *list.n; k++)
        g_hash_table_insert(index, GUINT_TO_POINTER(k + 1),
                            (char *)list.items + k * bt_record_size(kind));
}

/* A new hash table from id to record, for the records of one kind. It is empty if `hull` is
 * NULL. */
static GHashTable *index_of(const BtHull *hull, BtRecordKind kind)
{
    GHashTable *index = g_hash_table_new(NULL, NULL);
    if (!hull)
        return index;
    if (kind >= BT_RECORD_PLATING)
        index_plating(bt_hull_plating(hull), kind, index);
    if (kind == BT_RECORD_SHIP)
        g_hash_table_insert(index, GUINT_TO_POINTER(1), (void *)bt_hull_particulars(hull));
    for (size_t j = 0; kind == BT_RECORD_LINE && j < bt_hull_n_lines(hull); j++)
        g_hash_table_insert(index, GUINT_TO_POINTER(bt_hull_line(hull, j)->id),
                            (void *)bt_hull_line(hull, j));
    size_t n_rules;
    const BtRule *rules = bt_hull_rules(hull, &n_rules);
    for (size_t k = 0; kind == BT_RECORD_RULE && k < n_rules; k++)
        g_hash_table_insert(index, GUINT_TO_POINTER(rules[k].id), (void *)&rules[k]);
    size_t n_profile;
    const BtProfilePoint *profile = bt_hull_profile(hull, &n_profile);
    for (size_t k = 0; kind == BT_RECORD_PROFILE_POINT && k < n_profile; k++)
        g_hash_table_insert(index, GUINT_TO_POINTER(profile[k].id), (void *)&profile[k]);
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        const BtStation *station = bt_hull_station(hull, i);
        if (kind == BT_RECORD_STATION)
            g_hash_table_insert(index, GUINT_TO_POINTER(station->id), (void *)station);
        size_t n;
        const BtPoint *points = bt_hull_points(hull, i, &n);
        for (size_t k = 0; kind == BT_RECORD_POINT && k < n; k++)
            g_hash_table_insert(index, GUINT_TO_POINTER(points[k].id), (void *)&points[k]);
    }
    return index;
}

static int compare_ids(const void *a, const void *b)
{
    return (*(const gint64 *)a > *(const gint64 *)b) - (*(const gint64 *)a < *(const gint64 *)b);
}

/* Appends the ids that are in `these` but not in `others`; and if `or_differs`, also those whose
 * records differ. */
static void find_changes(BtRecordKind kind, GHashTable *these, GHashTable *others, bool or_differs,
                         GArray *ids)
{
    GHashTableIter iter;
    void *key, *record;
    for (g_hash_table_iter_init(&iter, these); g_hash_table_iter_next(&iter, &key, &record);) {
        const void *other = g_hash_table_lookup(others, key);
        const gint64 id = GPOINTER_TO_UINT(key);
        if (!other || (or_differs && !bt_record_equal(kind, record, other)))
            g_array_append_val(ids, id);
    }
}

static sqlite3_stmt *prepare_insert(sqlite3 *db, BtRecordKind kind, GError **error)
{
    g_autofree char *columns = bt_record_columns(kind, BT_SCHEMA_VERSION);
    g_autoptr(GString) marks = g_string_new("?");
    for (size_t k = 0; k < bt_record_n_columns(kind, BT_SCHEMA_VERSION); k++)
        g_string_append(marks, ", ?");
    return bt_sql_prepare(db, error, "INSERT INTO %s (id, %s) VALUES (%s)", bt_record_table(kind),
                          columns, marks->str);
}

/* Writes the differences between two results of index_of(). */
static bool store_table(sqlite3 *db, BtRecordKind kind, GHashTable *old, GHashTable *now,
                        BtStep *step, GError **error)
{
    g_autoptr(GArray) ids = g_array_new(false, false, sizeof(gint64));
    find_changes(kind, now, old, true, ids);
    find_changes(kind, old, now, false, ids);
    if (ids->len == 0)
        return true;
    g_array_sort(ids, compare_ids);
    if (step && !bt_step_save_rows(step, bt_record_table(kind), ids, error))
        return false;
    g_autoptr(sqlite3_stmt) insert = prepare_insert(db, kind, error);
    bool ok = insert != NULL;
    for (size_t k = 0; ok && k < ids->len; k++) {
        const gint64 id = g_array_index(ids, gint64, k);
        const void *record = g_hash_table_lookup(now, GUINT_TO_POINTER((BtId)id));
        if (!record)
            continue;
        sqlite3_bind_int64(insert, 1, id);
        bt_record_bind(kind, record, insert);
        ok = bt_sql_finish(insert, error);
    }
    return ok;
}

bool bt_rows_store(sqlite3 *db, const BtHull *old, const BtHull *hull, BtStep *step, GError **error)
{
    for (BtRecordKind kind = 0; kind < BT_N_RECORDS; kind++) {
        g_autoptr(GHashTable) before = index_of(old, kind);
        g_autoptr(GHashTable) after = index_of(hull, kind);
        if (!store_table(db, kind, before, after, step, error))
            return false;
    }
    return true;
}
