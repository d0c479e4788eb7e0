/* Long work, off the main thread. Its owner keeps a BtWork pointer, the slot. Starting new work in
 * a slot cancels what was there. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

typedef struct BtWork BtWork;

typedef struct {
    /* On another thread. It reads its input from `data`, and leaves its result there. */
    bool (*run)(void *data, BtWork *work, GError **error);
    /* On the main thread, unless the work was cancelled. `error` is NULL on success. */
    void (*done)(void *owner, void *data, const GError *error);
    GDestroyNotify free; /* on the main thread */
} BtWorkKind;

/* Takes `data`. The slot is NULL again once the work is done. The owner must cancel the work before
 * it is freed. */
void bt_work_start(BtWork **slot, const BtWorkKind *kind, void *owner, void *data);
void bt_work_cancel(BtWork **slot);

/* A BtProgressFunc: records the share that is done, and returns false once the work is cancelled.
 */
bool bt_work_report_progress(double done, void *work);
double bt_work_progress(const BtWork *work);
