/* What dialogs of fields share. A dialog's own state starts with a BtDialog. */
#pragma once

#include "ui/document.h"
#include "ui/widgets/fields.h"
#include "ui/widgets/parts.h"
#include "ui/work.h"

typedef struct {
    GtkWidget *parent;
    BtDocument *document; /* may be NULL */
    BtFields *fields;
    GtkWidget *fault; /* the label that shows an error */
    GtkWindow *window;
    BtWork *work;         /* cancelled when the dialog closes */
    GDestroyNotify clear; /* frees the rest of the state; may be NULL */
} BtDialog;

/* Zeroed state of this size, with empty fields. It is freed with its dialog. */
void *bt_dialog_new(size_t size, GtkWidget *parent, BtDocument *document);

/* A column of the fields, the error label, and `more`, which may be NULL. */
GtkWidget *bt_dialog_column(BtDialog *dialog, GtkWidget *more);

/* A modal dialog that Escape closes. With a `verb`, it has Cancel and that default button, which
 * calls `confirmed` with the dialog. */
void bt_dialog_present(BtDialog *dialog, const char *title, GtkWidget *content, const char *verb,
                       GCallback confirmed);

/* Shows the error, or with NULL clears it. */
void bt_dialog_show_error(BtDialog *dialog, const GError *error);
/* Closes the dialog, unless there is an error to show. */
void bt_dialog_finish(BtDialog *dialog, const GError *error);
/* Whether the default button can be pressed. */
void bt_dialog_set_can_confirm(BtDialog *dialog, bool allowed);

/* A new path: the one that a file chooser gave, with `extension` added, which may be "". Refuses to
 * replace the imported table, or a file that the chooser did not ask about. */
char *bt_dialog_export_path(const BtDialog *dialog, const char *chosen, const char *extension,
                            GError **error);
