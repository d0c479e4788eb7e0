/* A table of offsets as it was written, gathered from its blocks, before anything is placed. */
#pragma once

#include "core/import/reading.h"
#include "core/import/table/block.h"

typedef struct {
    char *text, *place; /* as written; and where, as "row 4" */
    BtHeading said;
    BtValue position;
    GArray *x; /* of double, once placed: one, several, or none if it is left out */
} BtDraftRow;

typedef struct {
    char *text, *place;
    BtHeading said; /* its role becomes BT_ROLE_NONE if it is left out */
    double level;   /* once placed: z of a waterline, y of a buttock */
    BtUnit unit;    /* of its bare numbers */
    double scale;   /* of a normalised column, in metres; otherwise 0 */
} BtDraftColumn;

typedef struct {
    guint row, column; /* of the draft */
    BtValue value;
    const BtCells *cells;
    guint at[2]; /* row and column of the sheet */
} BtEntry;

typedef struct {
    BtReading *reading;
    GArray *rows, *columns, *entries;
    BtHeading labels, places; /* the headings of those columns */
    bool has_labels, has_places, comma;
    BtKnownUnit stated[2]; /* in the file's notes, by BtAxis */
    double beam;           /* as far as can be told; NAN until the half-breadths have a unit */
    double datum; /* the heights in the body are depths below this level; NAN if they are not */
} BtDraft;

BtDraft bt_draft(BtReading *reading, const BtBlock *block);
void bt_draft_clear(BtDraft *draft);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtDraft, bt_draft_clear)

/* Takes in another block if it carries the table on, with more lines or more stations. */
bool bt_draft_join(BtDraft *draft, const BtBlock *block);

static inline BtDraftRow *bt_draft_row(const BtDraft *draft, size_t index)
{
    return &g_array_index(draft->rows, BtDraftRow, index);
}

static inline BtDraftColumn *bt_draft_column(const BtDraft *draft, size_t index)
{
    return &g_array_index(draft->columns, BtDraftColumn, index);
}

static inline BtEntry *bt_draft_entry(const BtDraft *draft, size_t index)
{
    return &g_array_index(draft->entries, BtEntry, index);
}

/* Each notes `why`, which reads as "... left out, as <why>". */
void bt_draft_drop_row(BtDraft *draft, const BtDraftRow *row, const char *why);
void bt_draft_drop_column(BtDraft *draft, BtDraftColumn *column, const char *why);
void bt_draft_drop_entry(BtDraft *draft, const BtEntry *entry, const char *why);
void bt_draft_mark(BtDraft *draft, const BtEntry *entry, BtUse use);

/* Number k of the entry in metres, once its column has a unit. */
double bt_draft_metres(const BtDraft *draft, const BtEntry *entry, size_t k);

/* The stages, in order. Those that lack a fact record the need and carry on. */

/* facts.c: units and dimensions that the sheet states outside the table. */
void bt_draft_read_facts(BtDraft *draft, const BtBlock *block);
/* columns.c: gives each column a role and an axis, or leaves it out. */
void bt_draft_sort_columns(BtDraft *draft);
/* levels.c: units, and the level of each waterline and buttock. Returns the depth, or NAN. */
double bt_draft_place_columns(BtDraft *draft);
/* upright.c, for levels.c: the first turns waterlines that run downwards, and returns the depth of
 * the deepest, or NAN if they do not. The second sets the datum. */
double bt_draft_turn_waterlines(BtDraft *draft);
void bt_draft_turn_heights(BtDraft *draft, bool has_waterlines, double deepest_waterline);
/* stations.c: the x of each row. Returns the length, or NAN. */
double bt_draft_place_rows(BtDraft *draft);
/* build.c */
bool bt_draft_build(BtDraft *draft, GError **error);
/* endings.c: rows that give the x of the stem or stern on each waterline. */
void bt_draft_add_endings(BtDraft *draft, const BtId *lines);
