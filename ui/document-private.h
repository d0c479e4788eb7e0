/* What the document's source files share. */
#pragma once

#include "ui/document.h"
#include "ui/work.h"

typedef struct {
    BtPull *pull;         /* NULL unless there is a drag */
    BtSnapshot *snapshot; /* whose surface it borrows */
    BtHull *base;         /* as stored when it began */
    BtGripKind kind;      /* of the grip as it was picked */
    BtXYZ by;             /* the latest move that gave a hull */
    double step;
} BtDrag;

void bt_drag_clear(BtDrag *drag);

struct _BtDocument {
    GObject parent;
    BtProject *project;
    BtSnapshot *stored;   /* of the project's hull */
    BtSnapshot *preview;  /* shown in its place; or NULL */
    BtSnapshot *original; /* of the offsets as imported; or NULL */
    BtSnapshot *compared; /* of the hull chosen as the reference; or NULL */
    GArray *suspects, *range;
    GArray *places, *preview_places; /* of BtUnfairPlace: of `stored`, and of `preview` */
    BtSelection selection;
    BtLoftCache *loft_cache; /* for the live preview, or NULL */
    BtFocus focus;
    BtWork *lofting, *checking;
    BtDrag drag;
    double reaches[BT_N_REACHES]; /* shares of the hull */
    bool drags_alone;
    BtRegion *region;
    bool shows_diagonals;
    GArray *diagonals;
    GArray *diagonals_of; /* the traces of the snapshot that they were cut from, or NULL */
    guint pause;          /* the timer that traces a live preview's lines, or 0 */
    guint watch;          /* the timer that looks for changes by other processes */
};

/* Makes the selection valid for the hull, remakes its combs, and emits "selected". */
void bt_document_update_focus(BtDocument *self, bool keep_scales);
