/* Opens the HULL operand of a command, and saves a changed hull to -o. */
#pragma once

#include "app/call.h"
#include "core/hull/track.h"
#include "core/hydro/hydro.h"
#include "core/import/import.h"
#include "db/charts.h"

typedef struct {
    BtProject *project; /* NULL for a table or a sample */
    BtHull *hull;
    BtSurface *surface;
    BtHydro *hydro;
} BtSource;

/* Opens the call's operand: a project, a sample, or a file to import, whose notes are printed.
 * Fails at once if the call already has an error. */
bool bt_source_open(BtSource *source, BtCall *call);
void bt_source_clear(BtSource *source);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtSource, bt_source_clear)

/* Prints a note if a change has upgraded the project's file. */
void bt_note_upgrade(BtProject *project);

/* Applies an edit and writes the result to -o. If that is an existing project, the edit becomes one
 * undo step in it. A new project also gets the source's history. Any extension but .batten is an
 * export. `edit` may be NULL if the source is no project. */
bool bt_source_save(BtSource *source, BtCall *call, const char *label, BtEditFunc *edit,
                    void *data);

/* --draft, or else the design draft. Prints a note if the design draft is only a guess. */
double bt_source_draft(const BtSource *source, BtCall *call);

/* The tracks that --line names, as a new array of BtTrack; empty if it is not given. */
GArray *bt_call_tracks(const BtCall *call, const BtHull *hull, GError **error);

/* Prints a warning for each of these BtTrack whose end conditions cannot apply. */
void bt_warn_of_ends(const BtHull *hull, const GArray *tracks);

/* A new chart: the project's own of that name, a built-in one, or else a file. */
BtChart *bt_source_chart(const BtSource *source, const char *name, GError **error);

static inline BtNotation bt_source_notation(const BtSource *source)
{
    return bt_hull_particulars(source->hull)->notation;
}
