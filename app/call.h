/* One run of a command: the options that it was given, and the first error that it met. */
#pragma once

#include "core/base/error.h"
#include "core/base/length.h"
#include "core/base/option.h"
#include "core/math/ends.h"

enum { BT_EXIT_DONE, BT_EXIT_FOUND, BT_EXIT_REFUSED };

typedef struct BtCall BtCall;

typedef struct {
    const char *name;
    const char *operand;     /* "HULL", or "[HULL]" if it may be left out; NULL for none */
    const char *summary;     /* one line */
    const char *description; /* may be NULL */
    const char *example;
    const BtOption *options; /* ended by one with no name */
    bool imports;            /* it takes the import options too */
    bool (*run)(BtCall *call);
    const BtOption *shared_options; /* that the window has too, listed first; may be NULL */
} BtCommand;

struct BtCall {
    const BtCommand *command;
    const char *operand; /* or NULL */
    GHashTable *values;  /* from each given option's name to its values, ended by NULL */
    GPtrArray *arrays;   /* the parsed lists, which are freed when the call ends */
    GError *error;
    bool found; /* a suspect or a failed criterion was found: exit with status 1 */
};

/* Parses the arguments after the command's name, runs it, and returns the exit status. */
int bt_call(const BtCommand *command, int argc, char **argv);

#define BT_OUTPUT_OPTION(help)                                                                     \
    {                                                                                              \
        "output", "FILE", help                                                                     \
    }
#define BT_JSON_OPTION                                                                             \
    {                                                                                              \
        "json", NULL, "Print one JSON object, in SI units"                                         \
    }
#define BT_ENDS_OPTIONS                                                                            \
    {"ends", "KIND",                                                                               \
     "natural, slope=V, second=V, parabolic, not-a-knot, general=LAMBDA:D, periodic, min-norm or " \
     "auto"},                                                                                      \
        {"start", "KIND",                                                                          \
         "The condition at the start: the keel of a station, the stern of any other line"},        \
    {                                                                                              \
        "end", "KIND", "The condition at the other end"                                            \
    }

/* These read one option. If it is absent they return `otherwise` or NULL. If its value is bad they
 * set call->error, so a command can read them all and check once. Lengths are metres. Returned
 * strings and arrays belong to the call. */

bool bt_call_has(const BtCall *call, const char *name);
const char *bt_call_text(const BtCall *call, const char *name);
const char *const *bt_call_texts(const BtCall *call, const char *name);
double bt_call_number(BtCall *call, const char *name, double otherwise);
double bt_call_length(BtCall *call, const char *name, double otherwise);

/* The same, and it must be more than 0. */
double bt_call_positive(BtCall *call, const char *name, double otherwise);
double bt_call_positive_length(BtCall *call, const char *name, double otherwise);

/* --density in kg/m³, or 0 if it is not given. */
double bt_call_density(BtCall *call);

/* "1,2.5,4" or "from:to:step", or several of those joined by commas, as an array of double. */
const GArray *bt_call_numbers(BtCall *call, const char *name);
const GArray *bt_call_lengths(BtCall *call, const char *name);

/* In kilograms, from tonnes or a number with "kg", "t", "lb" or "LT". */
double bt_call_mass(BtCall *call, const char *name, double otherwise);

/* Changes *ends as --ends, --start and --end say. Returns whether any is given. */
bool bt_call_ends(BtCall *call, BtEnds *ends);

BtNotation bt_call_notation(BtCall *call, const char *name, BtNotation otherwise);

/* Stores each of `options` that is given in `values`, the struct that they describe. */
void bt_call_read_options(BtCall *call, const BtOption *options, void *values);

/* Sets call->error unless the option is given. */
void bt_call_require(BtCall *call, const char *name);

/* Fails the call with `error`, prefixed with the option's name, and frees it. NULL is ignored. */
void bt_call_fail_option(BtCall *call, const char *name, GError *error);

/* Sets call->error unless it is set already, and yields false. */
#define bt_call_fail(call, ...)                                                                    \
    bt_fail((call)->error ? NULL : &(call)->error, BT_ERROR_INVALID, __VA_ARGS__)
