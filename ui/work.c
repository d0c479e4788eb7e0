#include "ui/work.h"

struct BtWork {
    const BtWorkKind *kind;
    BtWork **slot;
    void *owner, *data;
    GError *error;
    int cancelled, thousandths; /* atomic */
};

static void run(GTask *task, void *source, void *data, GCancellable *cancellable)
{
    BtWork *work = data;
    if (!g_atomic_int_get(&work->cancelled))
        work->kind->run(work->data, work, &work->error);
    g_task_return_boolean(task, true);
}

static void finish(GObject *source, GAsyncResult *result, void *data)
{
    BtWork *work = data;
    if (!work->cancelled) {
        *work->slot = NULL;
        work->kind->done(work->owner, work->data, work->error);
    }
    work->kind->free(work->data);
    g_clear_error(&work->error);
    g_free(work);
}

void bt_work_start(BtWork **slot, const BtWorkKind *kind, void *owner, void *data)
{
    bt_work_cancel(slot);
    *slot = g_new(BtWork, 1);
    **slot = (BtWork){kind, slot, owner, data};
    g_autoptr(GTask) task = g_task_new(NULL, NULL, finish, *slot);
    g_task_set_task_data(task, *slot, NULL);
    g_task_run_in_thread(task, run);
}

void bt_work_cancel(BtWork **slot)
{
    if (*slot)
        g_atomic_int_set(&(*slot)->cancelled, true);
    *slot = NULL;
}

bool bt_work_report_progress(double done, void *work)
{
    g_atomic_int_set(&((BtWork *)work)->thousandths, (int)(1000 * done));
    return !g_atomic_int_get(&((BtWork *)work)->cancelled);
}

double bt_work_progress(const BtWork *work)
{
    return g_atomic_int_get(&work->thousandths) / 1000.0;
}
