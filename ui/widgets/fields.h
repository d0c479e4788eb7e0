/* A column of labelled inputs, each known by a key. It emits "changed" when the user changes one.
 */
#pragma once

#include "core/base/language.h"
#include "ui/widgets/length-text.h"
#include "ui/widgets/parts.h"

#define BT_TYPE_FIELDS (bt_fields_get_type())
G_DECLARE_FINAL_TYPE(BtFields, bt_fields, BT, FIELDS, GtkGrid)

/* By BtNotation, and then NULL. */
extern const char *const BT_NOTATION_TITLES[];

BtFields *bt_fields_new(void);

/* Keys must be static. Labels may have a mnemonic. The `options` of a choice are in English, marked
 * with N_(): they are shown translated, but are given back and saved as they are. */
void bt_fields_heading(BtFields *self, const char *key, const char *text);
void bt_fields_entry(BtFields *self, const char *key, const char *label, const char *unit);
void bt_fields_choice(BtFields *self, const char *key, const char *label,
                      const char *const *options);
void bt_fields_check(BtFields *self, const char *key, const char *label);

/* An entry that shows the notation's unit, which its bare numbers are in. */
void bt_fields_length_entry(BtFields *self, const char *key, const char *label);

/* The same for several lengths. */
void bt_fields_lengths_entry(BtFields *self, const char *key, const char *label,
                             BtLengthLayout layout);

/* The same for a short length, such as a tolerance: in millimetres, or inches if the notation is in
 * feet. */
void bt_fields_gap_entry(BtFields *self, const char *key, const char *label);

/* An entry for the path of a file to read, with a button that opens the file chooser. */
void bt_fields_file_entry(BtFields *self, const char *key, const char *label);

/* Sets the unit of the length entries, and converts what is already typed in them. They show it
 * rounded, but go on giving the very same lengths. */
void bt_fields_set_notation(BtFields *self, BtNotation notation);

GtkWidget *bt_fields_widget(BtFields *self, const char *key);

/* None of these emits "changed". */
void bt_fields_set_text(BtFields *self, const char *key, const char *text);
void bt_fields_set_length(BtFields *self, const char *key, double metres);
void bt_fields_set_index(BtFields *self, const char *key, size_t index);
void bt_fields_set_label(BtFields *self, const char *key, const char *label);
void bt_fields_show(BtFields *self, const char *key, bool shown);

/* Changes the unit of an entry that is no length, and converts what is typed in it. `scale` is the
 * size of that unit in the one that the entry's numbers and hints are passed in. */
void bt_fields_set_unit(BtFields *self, const char *key, const char *unit, double scale);

/* Replaces the items of a choice with texts that are shown as they are. The chosen one stays chosen
 * if it is still among them. */
void bt_fields_set_options(BtFields *self, const char *key, const char *const *options);

/* What an empty entry stands for: words, or a number, which for a length is in metres. */
void bt_fields_hint(BtFields *self, const char *key, const char *text);
void bt_fields_hint_number(BtFields *self, const char *key, double number);

/* An entry that is empty or hidden gives `otherwise`, "" or NULL. One that is wrong is marked, and
 * its fault kept for bt_fields_are_valid(). A choice gives its text. */
const char *bt_fields_text(BtFields *self, const char *key);
double bt_fields_number(BtFields *self, const char *key, double otherwise);
double bt_fields_positive(BtFields *self, const char *key, double otherwise);
double bt_fields_density(BtFields *self, const char *key); /* of water; 0 if there is none */

/* A new array of double, from a list such as "1, 2.5" or "from:to:step". */
GArray *bt_fields_list(BtFields *self, const char *key);

/* The index of a choice's item; or for a check button, 1 if it is on. */
size_t bt_fields_index(BtFields *self, const char *key);

/* Fails with the first fault met since the last call. */
bool bt_fields_are_valid(BtFields *self, GError **error);

/* All the inputs as text that bt_fields_load() takes. The caller frees it. */
char *bt_fields_save(BtFields *self);
void bt_fields_load(BtFields *self, const char *saved);
