/* What the window's actions do to the selection. Each is one undo step, or a message. */
#pragma once

#include "ui/document.h"

/* Sets the mark on all the selected points, or if they all have it, takes it off. */
void bt_edit_toggle_mark(BtDocument *document, BtMark mark);
bool bt_selection_has_mark(BtDocument *document, BtMark mark);

void bt_edit_restore(BtDocument *document);
void bt_edit_straighten(BtDocument *document);

/* Moves the selected points by this many of the smallest steps that the table shows. */
void bt_edit_nudge(BtDocument *document, double steps);

/* Adds a point where a line is held in this view, and selects it. */
void bt_edit_add_point(BtDocument *document, const BtGrip *grip, BtViewKind view);
void bt_edit_remove_points(BtDocument *document);

/* Selects the head of the stem. A profile that was only found is given points first. */
void bt_edit_select_stem(BtDocument *document);

void bt_edit_delete_line(BtDocument *document);
void bt_edit_set_notation(BtDocument *document, BtNotation notation);

typedef struct {
    BtTrack track;
    BtEnds ends;
} BtEndsChoice;

/* A BtEditFunc that takes a BtEndsChoice. */
bool bt_apply_ends(BtHull *hull, void *choice, GError **error);

/* Sends a message if the stored end conditions of the track cannot apply. */
void bt_notify_of_ends(BtDocument *document, BtTrack track);

/* Selects the next suspect, or with -1 the one before. */
void bt_go_to_suspect(BtDocument *document, int direction);
void bt_select_suspect(BtDocument *document, const BtSuspect *suspect);

/* Accepts or dismisses the selected suspect, and selects the next. */
void bt_edit_decide_suspect(BtDocument *document, bool accept);
void bt_edit_accept_all(BtDocument *document);
