/* What document.c and document-selection.c share. */
#pragma once

#include "ui/document.h"
#include "ui/work.h"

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
    guint watch; /* the timer that looks for changes by other processes */
};

/* Makes the selection valid for the hull, remakes its combs, and emits "selected". */
void bt_document_update_focus(BtDocument *self, bool keep_scales);
