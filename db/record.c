#include "db/record.h"

#include "core/base/error.h"
#include "core/hull/feature-names.h"

#include <math.h>
#include <string.h>

/* The C type of a field, and how it is stored. */
typedef enum {
    ID,         /* BtId; NULL for BT_NO_ID */
    TEXT,       /* const char * */
    PIECE,      /* the name in a BtPlacement */
    REAL,       /* double */
    INDEX,      /* unsigned */
    FLAG,       /* bool */
    MARK,       /* one bit of an unsigned */
    WORD,       /* an enum, stored by name */
    END,        /* BtEnd, stored as text */
    ENDING,     /* the x of a BtEnding; NULL unless it is given */
    RECOGNISED, /* a set of BtRecognised, stored as words */
} Type;

enum { PIECE_SIZE = sizeof((BtPlacement *)NULL)->piece };

typedef struct {
    const char *name;
    Type type;
    size_t offset;            /* of the field in its struct */
    const char *const *words; /* for a WORD: the names of its values, ending in NULL */
    unsigned mark;            /* for a MARK: its bit */
    int since; /* the format that added it, if not the first; such columns come last */
} Column;

static const char *const NOTATIONS[] = {"m", "mm", "ft", "ft-in-8ths", NULL};
static const char *const CHOICES[] = {"auto", "yes", "no", NULL};
static const char *const BOTTOMS[] = {"auto", "round", "vee", "hard", NULL};
static const char *const JOINTS[] = {"auto", "smooth", "corner", "step", NULL};
static const char *const RULE_KINDS[] = {"convex", "straight", "developable", NULL};
static const char *const AXES[] = {"y", "z", NULL};
static const char *const KINDS[] = {"waterline", "buttock", "keel", "chine",
                                    "sheer",     "other",   NULL};

#define AT(field) offsetof(BtParticulars, field)
static const Column SHIP[] = {
    {"name", TEXT, AT(name)},
    {"notes", TEXT, AT(notes)},
    {"lpp", REAL, AT(lpp)},
    {"design_draft", REAL, AT(design_draft)},
    {"density", REAL, AT(density)},
    {"notation", WORD, AT(notation), NOTATIONS},
    {"flat_of_side", WORD, AT(features[BT_FEATURE_FLAT_OF_SIDE]), CHOICES},
    {"parallel_midbody", WORD, AT(features[BT_FEATURE_PARALLEL_MIDBODY]), CHOICES},
    {"transom", WORD, AT(features[BT_FEATURE_TRANSOM]), CHOICES},
    {"bow_bulb", WORD, AT(features[BT_FEATURE_BOW_BULB]), CHOICES},
    {"stern_bulb", WORD, AT(features[BT_FEATURE_STERN_BULB]), CHOICES},
    {"recognised", RECOGNISED, AT(recognised), .since = 2},
    {"square_bow", WORD, AT(features[BT_FEATURE_SQUARE_BOW]), CHOICES, .since = 3},
    {"tolerance", REAL, AT(tolerance), .since = 3},
    {"guessed_draft", REAL, AT(guessed_draft), .since = 3},
    {NULL},
};
#undef AT

#define AT(field) offsetof(BtStation, field)
static const Column STATION[] = {
    {"name", TEXT, AT(name)},
    {"x", REAL, AT(x)},
    {"keel_end", END, AT(ends.start)},
    {"deck_end", END, AT(ends.end)},
    {"bottom", WORD, AT(bottom), BOTTOMS},
    {"joint", WORD, AT(joint), JOINTS, .since = 3},
    {"found_joint", WORD, AT(found_joint), JOINTS, .since = 3},
    {NULL},
};
#undef AT

#define AT(field) offsetof(BtLine, field)
static const Column LINE[] = {
    {"name", TEXT, AT(name)},
    {"kind", WORD, AT(kind), KINDS},
    {"level", REAL, AT(level)},
    {"y_aft_end", END, AT(ends[BT_AXIS_Y].start)},
    {"y_fore_end", END, AT(ends[BT_AXIS_Y].end)},
    {"z_aft_end", END, AT(ends[BT_AXIS_Z].start)},
    {"z_fore_end", END, AT(ends[BT_AXIS_Z].end)},
    {"stern_x", ENDING, AT(endings[BT_AFT])},
    {"stern_original", REAL, AT(endings[BT_AFT].original)},
    {"stern_datum", REAL, AT(endings[BT_AFT].datum)},
    {"stern_locked", FLAG, AT(endings[BT_AFT].locked)},
    {"stem_x", ENDING, AT(endings[BT_FORE])},
    {"stem_original", REAL, AT(endings[BT_FORE].original)},
    {"stem_datum", REAL, AT(endings[BT_FORE].datum)},
    {"stem_locked", FLAG, AT(endings[BT_FORE].locked)},
    {NULL},
};
#undef AT

#define AT(field) offsetof(BtPoint, field)
static const Column POINT[] = {
    {"station", ID, AT(station)},
    {"line", ID, AT(line)},
    {"y", REAL, AT(at.y)},
    {"z", REAL, AT(at.z)},
    {"original_y", REAL, AT(original.y)},
    {"original_z", REAL, AT(original.z)},
    {"datum_y", REAL, AT(datum.y)},
    {"datum_z", REAL, AT(datum.z)},
    {"locked", MARK, AT(marks), .mark = BT_MARK_LOCKED},
    {"knuckle", MARK, AT(marks), .mark = BT_MARK_KNUCKLE},
    {"corner", MARK, AT(marks), .mark = BT_MARK_CORNER},
    {"smooth", MARK, AT(marks), .mark = BT_MARK_SMOOTH},
    {"trusted", MARK, AT(marks), .mark = BT_MARK_TRUSTED},
    {"found_knuckle", MARK, AT(marks), .mark = BT_MARK_FOUND_KNUCKLE, .since = 2},
    {"body", INDEX, AT(body), .since = 2},
    {"girth_order", REAL, AT(order), .since = 2},
    {"derived", MARK, AT(marks), .mark = BT_MARK_DERIVED, .since = 3},
    {NULL},
};
#undef AT

#define AT(field) offsetof(BtProfilePoint, field)
static const Column PROFILE_POINT[] = {
    {"profile_order", REAL, AT(order), .since = 2},
    {"x", REAL, AT(at.x), .since = 2},
    {"z", REAL, AT(at.z), .since = 2},
    {"original_x", REAL, AT(original.x), .since = 2},
    {"original_z", REAL, AT(original.z), .since = 2},
    {"datum_x", REAL, AT(datum.x), .since = 2},
    {"datum_z", REAL, AT(datum.z), .since = 2},
    {"locked", MARK, AT(marks), .mark = BT_MARK_LOCKED, .since = 2},
    {"knuckle", MARK, AT(marks), .mark = BT_MARK_KNUCKLE, .since = 2},
    {"corner", MARK, AT(marks), .mark = BT_MARK_CORNER, .since = 2},
    {"smooth", MARK, AT(marks), .mark = BT_MARK_SMOOTH, .since = 2},
    {"trusted", MARK, AT(marks), .mark = BT_MARK_TRUSTED, .since = 2},
    {"found_knuckle", MARK, AT(marks), .mark = BT_MARK_FOUND_KNUCKLE, .since = 2},
    {NULL},
};
#undef AT

#define AT(field) offsetof(BtRule, field)
static const Column RULE[] = {
    {"kind", WORD, AT(kind), RULE_KINDS, .since = 3},
    {"track", ID, AT(track.id), .since = 3},
    {"axis", WORD, AT(track.axis), AXES, .since = 3},
    {"other_edge", ID, AT(other_edge), .since = 3},
    {"x_from", REAL, AT(region.x[0]), .since = 3},
    {"x_to", REAL, AT(region.x[1]), .since = 3},
    {"z_from", REAL, AT(region.z[0]), .since = 3},
    {"z_to", REAL, AT(region.z[1]), .since = 3},
    {NULL},
};
#undef AT

#define AT(field) offsetof(BtPlating, field)
static const Column PLATING[] = {
    {"material", WORD, AT(material), BT_MATERIAL_KEYS, .since = 3},
    {"thickness", REAL, AT(thickness), .since = 3},
    {"moulded", FLAG, AT(moulded), .since = 3},
    {"density", REAL, AT(density), .since = 3},
    {"least_radius", REAL, AT(least_radius), .since = 3},
    {"most_strain", REAL, AT(most_strain), .since = 3},
    {"forming", WORD, AT(forming), BT_FORMING_KEYS, .since = 3},
    {"strakes", INDEX, AT(strakes), .since = 3},
    {"lap", REAL, AT(lap), .since = 3},
    {"margin", REAL, AT(margin), .since = 3},
    {"stitch_spacing", REAL, AT(stitch_spacing), .since = 3},
    {"framing", WORD, AT(framing), BT_FRAMING_KEYS, .since = 3},
    {"siding", REAL, AT(siding), .since = 3},
    {"frame_depth", REAL, AT(frame_depth), .since = 3},
    {"stock_length", REAL, AT(stock[0]), .since = 3},
    {"stock_width", REAL, AT(stock[1]), .since = 3},
    {"gap", REAL, AT(gap), .since = 3},
    {"splice", WORD, AT(splice), BT_SPLICE_KEYS, .since = 3},
    {NULL},
};
#undef AT

G_STATIC_ASSERT(BT_SEAM_POINTS == 7);
#define AT(field) offsetof(BtSeam, field)
static const Column SEAM[] = {
    {"body", INDEX, AT(body), .since = 3},
    {"share_0", REAL, AT(shares[0]), .since = 3},
    {"share_1", REAL, AT(shares[1]), .since = 3},
    {"share_2", REAL, AT(shares[2]), .since = 3},
    {"share_3", REAL, AT(shares[3]), .since = 3},
    {"share_4", REAL, AT(shares[4]), .since = 3},
    {"share_5", REAL, AT(shares[5]), .since = 3},
    {"share_6", REAL, AT(shares[6]), .since = 3},
    {NULL},
};
#undef AT

static const Column PLACE[] = {{"x", REAL, 0, .since = 3}, {NULL}};

#define AT(field) offsetof(BtPlacement, field)
static const Column PLACEMENT[] = {
    {"piece", PIECE, AT(piece), .since = 3}, {"sheet", INDEX, AT(sheet), .since = 3},
    {"x", REAL, AT(x), .since = 3},          {"y", REAL, AT(y), .since = 3},
    {"angle", REAL, AT(angle), .since = 3},  {NULL},
};
#undef AT

static const struct {
    const char *table;
    const Column *columns;
    size_t size;
} RECORDS[BT_N_RECORDS] = {
    {"ship", SHIP, sizeof(BtParticulars)},
    {"station", STATION, sizeof(BtStation)},
    {"line", LINE, sizeof(BtLine)},
    {"point", POINT, sizeof(BtPoint)},
    {"profile_point", PROFILE_POINT, sizeof(BtProfilePoint)},
    {"rule", RULE, sizeof(BtRule)},
    {"plating", PLATING, sizeof(BtPlating)},
    {"seam", SEAM, sizeof(BtSeam)},
    {"butt", PLACE, sizeof(double)},
    {"frame", PLACE, sizeof(double)},
    {"placement", PLACEMENT, sizeof(BtPlacement)},
};

/* Enums are read and written as unsigned. */
G_STATIC_ASSERT(sizeof(BtChoice) == sizeof(unsigned));

const char *bt_record_table(BtRecordKind kind)
{
    return RECORDS[kind].table;
}

size_t bt_record_size(BtRecordKind kind)
{
    return RECORDS[kind].size;
}

size_t bt_record_n_columns(BtRecordKind kind, int format)
{
    size_t n = 0;
    while (RECORDS[kind].columns[n].name && RECORDS[kind].columns[n].since <= format)
        n++;
    return n;
}

char *bt_record_columns(BtRecordKind kind, int format)
{
    GString *list = g_string_new("");
    for (size_t k = 0; k < bt_record_n_columns(kind, format); k++)
        g_string_append_printf(list, "%s%s", k ? ", " : "", RECORDS[kind].columns[k].name);
    return g_string_free(list, false);
}

static bool field_equal(Type type, const void *a, const void *b)
{
    switch (type) {
    case TEXT:
        return strcmp(*(const char *const *)a, *(const char *const *)b) == 0;
    case PIECE:
        return strcmp(a, b) == 0;
    case REAL:
        return *(const double *)a == *(const double *)b;
    case FLAG:
        return *(const bool *)a == *(const bool *)b;
    case END: {
        const BtEnd *p = a, *q = b;
        return p->kind == q->kind && p->value == q->value && p->lambda == q->lambda;
    }
    case ENDING: {
        const BtEnding *p = a, *q = b;
        return p->given == q->given && p->x == q->x;
    }
    default:
        return *(const unsigned *)a == *(const unsigned *)b;
    }
}

bool bt_record_equal(BtRecordKind kind, const void *a, const void *b)
{
    for (const Column *column = RECORDS[kind].columns; column->name; column++)
        if (!field_equal(column->type, (const char *)a + column->offset,
                         (const char *)b + column->offset))
            return false;
    return true;
}

static void bind_field(const Column *column, const void *field, sqlite3_stmt *statement, int place)
{
    sqlite3_bind_null(statement, place);
    switch (column->type) {
    case ID:
        if (*(const BtId *)field != BT_NO_ID)
            sqlite3_bind_int64(statement, place, *(const BtId *)field);
        break;
    case TEXT:
        sqlite3_bind_text(statement, place, *(const char *const *)field, -1, SQLITE_TRANSIENT);
        break;
    case PIECE:
        sqlite3_bind_text(statement, place, field, -1, SQLITE_TRANSIENT);
        break;
    case REAL:
        sqlite3_bind_double(statement, place, *(const double *)field);
        break;
    case INDEX:
        sqlite3_bind_int64(statement, place, *(const unsigned *)field);
        break;
    case RECOGNISED:
        sqlite3_bind_text(statement, place, bt_recognised_text(*(const unsigned *)field), -1,
                          g_free);
        break;
    case FLAG:
        sqlite3_bind_int(statement, place, *(const bool *)field);
        break;
    case MARK:
        sqlite3_bind_int(statement, place, (*(const unsigned *)field & column->mark) != 0);
        break;
    case WORD:
        sqlite3_bind_text(statement, place, column->words[*(const unsigned *)field], -1, NULL);
        break;
    case END:
        sqlite3_bind_text(statement, place, bt_end_to_string(*(const BtEnd *)field), -1, g_free);
        break;
    case ENDING:
        if (((const BtEnding *)field)->given)
            sqlite3_bind_double(statement, place, ((const BtEnding *)field)->x);
        break;
    }
}

void bt_record_bind(BtRecordKind kind, const void *record, sqlite3_stmt *statement)
{
    int place = 2;
    for (const Column *column = RECORDS[kind].columns; column->name; column++)
        bind_field(column, (const char *)record + column->offset, statement, place++);
}

static bool read_word(const Column *column, const char *text, unsigned *field)
{
    for (*field = 0; column->words[*field]; ++*field)
        if (strcmp(text, column->words[*field]) == 0)
            return true;
    return false;
}

/* False if the stored value is not valid for the column. */
static bool read_field(const Column *column, void *field, sqlite3_stmt *statement, int place)
{
    const int type = sqlite3_column_type(statement, place);
    switch (column->type) {
    case ID:
        *(BtId *)field = (BtId)sqlite3_column_int64(statement, place);
        return *(BtId *)field == sqlite3_column_int64(statement, place);
    case TEXT:
        *(const char **)field = bt_sql_text(statement, place);
        return true;
    case PIECE:
        return g_strlcpy(field, bt_sql_text(statement, place), PIECE_SIZE) < PIECE_SIZE &&
               g_utf8_validate(field, -1, NULL);
    case REAL:
        *(double *)field = sqlite3_column_double(statement, place);
        return type == SQLITE_FLOAT;
    case INDEX:
        *(unsigned *)field = (unsigned)sqlite3_column_int64(statement, place);
        return type == SQLITE_INTEGER &&
               *(unsigned *)field == sqlite3_column_int64(statement, place);
    case RECOGNISED:
        return bt_recognised_parse(bt_sql_text(statement, place), field, NULL);
    case FLAG:
        *(bool *)field = sqlite3_column_int(statement, place) != 0;
        return true;
    case MARK:
        *(unsigned *)field |= sqlite3_column_int(statement, place) ? column->mark : 0;
        return true;
    case WORD:
        return read_word(column, bt_sql_text(statement, place), field);
    case END:
        return bt_end_parse(bt_sql_text(statement, place), field, NULL);
    default:
        ((BtEnding *)field)->given = type == SQLITE_FLOAT;
        ((BtEnding *)field)->x = sqlite3_column_double(statement, place);
        return type == SQLITE_FLOAT || type == SQLITE_NULL;
    }
}

bool bt_record_read(BtRecordKind kind, sqlite3_stmt *statement, void *record, GError **error)
{
    const Column *column = RECORDS[kind].columns;
    for (int place = 1; place < sqlite3_column_count(statement); place++, column++)
        if (!read_field(column, (char *)record + column->offset, statement, place)) {
            g_autofree char *text = g_utf8_make_valid(bt_sql_text(statement, place), -1);
            return bt_fail(error, BT_ERROR_FORMAT, "%s cannot be '%s'", column->name, text);
        }
    return true;
}
