/* The inside of a hull, for the files that change it. */
#pragma once

#include "core/hull/hull.h"
#include "core/hull/plating.h"

typedef struct {
    BtStation station;
    GArray *points; /* of BtPoint, in order */
} BtFrame;

struct BtHull {
    BtParticulars particulars;
    BtPlating plating;
    GArray *frames;     /* of BtFrame, in order */
    GArray *lines;      /* of BtLine, in order */
    GArray *profile;    /* of BtProfilePoint, in order */
    GArray *rules;      /* of BtRule, by id */
    GHashTable *owners; /* every id in use; a BtPoint's maps to its station's, others to BT_NO_ID */
    GStringChunk *strings;
    BtId last_id;
};

static inline BtFrame *bt_frame_at(const BtHull *hull, size_t index)
{
    return &g_array_index(hull->frames, BtFrame, index);
}

static inline int bt_compare(double a, double b)
{
    return (a > b) - (a < b);
}

BtFrame *bt_find_frame(const BtHull *hull, BtId id);

/* Searches from the back, as items mostly arrive in order. */
void bt_insert_in_order(GArray *array, const void *item, GCompareFunc order);

/* Records that *id is in use, first making one if it is BT_NO_ID. */
bool bt_claim_id(BtHull *hull, BtId *id, BtId owner, GError **error);

/* A length is within BT_MAX_LENGTH of 0, and a size is also not negative. */
bool bt_check_length(const char *what, double value, GError **error);
bool bt_check_size(const char *what, double value, GError **error);

/* Moves the points of a waterline or buttock to its level. */
void bt_points_follow_line(BtHull *hull, const BtLine *line);
