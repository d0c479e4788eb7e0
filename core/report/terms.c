#include "core/report/terms.h"

#include "core/base/language.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

static const struct {
    const char *spellings; /* between spaces */
    const char *explanation;
} TERMS[] = {
    {"AP", N_("AP: the aft perpendicular, at x = 0; or the aftmost station if Lpp is not given.")},
    {"FP",
     N_("FP: the forward perpendicular, at x = Lpp; or the foremost station if Lpp is not given.")},
    {"DWL", N_("DWL: the design waterline, at the design draft above the baseline.")},
    {"WL", N_("WL: a waterline, at its height above the baseline.")},
    {"Lpp LPP", N_("Lpp: the length between the aft and forward perpendiculars.")},
    {"LOA", N_("LOA: the length overall, from the aftmost point of the hull to the foremost.")},
    {"LWL", N_("LWL: the length of the waterline at this draft and trim.")},
    {"BWL", N_("BWL: the greatest beam of the waterline, over both sides.")},
    {"LCB", N_("LCB: the longitudinal centre of buoyancy, forward of x = 0. As a percentage, it is "
               "forward of the middle of the waterline, over LWL.")},
    {"LCF", N_("LCF: the longitudinal centre of flotation, which is the centre of the waterplane, "
               "forward of x = 0.")},
    {"LCG", N_("LCG: the longitudinal centre of gravity, forward of x = 0.")},
    {"KB", N_("KB: the height of the centre of buoyancy above the baseline, z = 0.")},
    {"KG", N_("KG: the height of the centre of gravity above the baseline, z = 0.")},
    {"BMT BMt", N_("BMT: the height of the transverse metacentre above the centre of buoyancy.")},
    {"BML BMl", N_("BML: the height of the longitudinal metacentre above the centre of buoyancy.")},
    {"KMT KMt", N_("KMT: the height of the transverse metacentre above the baseline, z = 0.")},
    {"KML KMl", N_("KML: the height of the longitudinal metacentre above the baseline, z = 0.")},
    {"GM", N_("GM: the height of the transverse metacentre above the centre of gravity, upright.")},
    {"GZ",
     N_("GZ: the righting lever, the level distance from the centre of gravity to the line of "
        "buoyancy. It is positive when it rights the hull.")},
    {"KN", N_("KN: the righting lever about the point where the baseline meets the centreplane. "
              "GZ = KN − KG sin(heel).")},
    {"AWP", N_("AWP: the area of the waterplane, over both sides.")},
    {"AM", N_("AM: the immersed area of the largest section, over both sides.")},
    {"IT", N_("IT: the second moment of the waterplane's area about the centreline.")},
    {"IL",
     N_("IL: the second moment of the waterplane's area about a transverse axis through LCF.")},
    {"TPC", N_("TPC: the mass that sinks the hull by one centimetre, or by one inch in feet.")},
    {"MCT",
     N_("MCT: the moment that changes the trim between the perpendiculars by one centimetre, "
        "or by one inch in feet.")},
    {"CB Cb",
     N_("CB: the block coefficient, volume / (LWL × BWL × the draft above the hull's lowest "
        "point). CB (Lpp) has Lpp in place of LWL.")},
    {"CP Cp",
     N_("CP: the prismatic coefficient, volume / (LWL × the area of the largest section).")},
    {"CM Cm", N_("CM: the midship coefficient, the area of the largest section / (BWL × the draft "
                 "above the hull's lowest point).")},
    {"CWP Cwp", N_("CWP: the waterplane coefficient, the waterplane's area / (LWL × BWL).")},
    {"iE",
     N_("iE: the half angle of entrance, between the waterline at the bow and the centreline.")},
    {"hB", N_("hB: the height of the centre of the bulb's section above the baseline, z = 0.")},
    {"L/B", N_("L/B: the hull's length over its beam.")},
    {"B/T", N_("B/T: the hull's beam over its draft.")},
    {"Fn", N_("Fn: the Froude number, speed / √(g × LWL).")},
    {"CR", N_("CR: the coefficient of residuary resistance, on the wetted area.")},
    {"CA",
     N_("CA: the correlation allowance from model to ship, a coefficient on the wetted area.")},
    {"w", N_("w: the wake fraction, 1 − the propeller's speed of advance / the ship's speed.")},
    {"t", N_("t: the thrust deduction, 1 − resistance / thrust.")},
    {"J", N_("J: the advance ratio, speed of advance / (rate of turn × diameter).")},
    {"KT", N_("KT: the thrust coefficient, thrust / (density × rate of turn² × diameter⁴).")},
    {"KQ", N_("KQ: the torque coefficient, torque / (density × rate of turn² × diameter⁵).")},
    {"P/D", N_("P/D: the propeller's pitch over its diameter.")},
    {"ηH", N_("ηH: the hull efficiency, (1 − t) / (1 − w).")},
    {"ηR",
     N_("ηR: the relative rotative efficiency, the propeller's torque in open water over that "
        "behind the hull.")},
    {"η0", N_("η0: the propeller's efficiency in open water.")},
    {"LT", N_("LT: long tons, of 2240 lb.")},
    {"hp", N_("hp: horsepower, of 550 ft·lbf/s or 745.7 W.")},
};

static bool is_in_word(char c)
{
    return g_ascii_isalnum(c) || c == '/' || c == "η"[0] || c == "η"[1];
}

const char *bt_term_at(const char *text, size_t index)
{
    const char *start = text + index, *end = start;
    while (is_in_word(*end))
        end++;
    if (end == start)
        return NULL;
    while (start > text && is_in_word(start[-1]))
        start--;
    const bool alone = (start == text || start[-1] == '\n') && (*end == '\0' || *end == '\n');
    if (end - start == 1 && !alone && !g_str_has_prefix(end, " ="))
        return NULL;
    g_autofree char *word = g_strndup(start, (size_t)(end - start));
    for (size_t k = 0; k < G_N_ELEMENTS(TERMS); k++) {
        g_auto(GStrv) spellings = g_strsplit(TERMS[k].spellings, " ", -1);
        if (g_strv_contains((const char *const *)spellings, word))
            return _(TERMS[k].explanation);
    }
    return NULL;
}

char *bt_terms_explained(const char *text)
{
    g_autoptr(GPtrArray) lines = g_ptr_array_new_null_terminated(1, NULL, true);
    for (size_t k = 0; text[k]; k++) {
        const char *line = k == 0 || !is_in_word(text[k - 1]) ? bt_term_at(text, k) : NULL;
        if (line && !g_ptr_array_find(lines, line, NULL))
            g_ptr_array_add(lines, (char *)line);
    }
    return lines->len > 0 ? g_strjoinv("\n", (char **)lines->pdata) : NULL;
}
