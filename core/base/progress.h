/* How long work says how far it has come, and is cancelled. */
#pragma once

#include <stdbool.h>

/* Told the share of the work that is done, from 0 to 1. Returning false cancels it. */
typedef bool BtProgressFunc(double done, void *data);

/* One stage of some work, which takes it from the share `from` to the share `to`. */
typedef struct {
    BtProgressFunc *progress; /* of the whole; may be NULL */
    void *data;
    double from, to;
} BtStage;

/* A BtProgressFunc whose data is a BtStage. */
static inline bool bt_stage_progress(double done, void *stage)
{
    const BtStage *s = stage;
    return !s->progress || s->progress(s->from + done * (s->to - s->from), s->data);
}
