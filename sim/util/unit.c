#include "sim/util/unit.h"

#include "sim/util/memory.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

/* clang-format off */
static const unit UNITS[] = {
    {"dBm", OF_POWER, true, 1, " dbmw "},
    {"dBW", OF_POWER, true, 1e3, ""},
    {"W", OF_POWER, false, 1e3, " watt watts "},
    {"mW", OF_POWER, false, 1, " mwatt mwatts milliw milliwatt milliwatts "},
    {"uW", OF_POWER, false, 1e-3, " uwatt uwatts muw microw microwatt microwatts "},
    {"nW", OF_POWER, false, 1e-6, " nanow nanowatt nanowatts "},
    {"pW", OF_POWER, false, 1e-9, " picow picowatt picowatts "},
    {"kW", OF_POWER, false, 1e6, " kilowatt kilowatts "},
    {"/mW", OF_INVERSE_POWER, false, 1, " 1/mw mw^-1 "},
    {"/W", OF_INVERSE_POWER, false, 1e-3, " 1/w w^-1 "},
    {"/uW", OF_INVERSE_POWER, false, 1e3, " 1/uw uw^-1 "},
    {"mW^2", OF_SQUARED_POWER, false, 1, " mw\u00b2 "},
    {"W^2", OF_SQUARED_POWER, false, 1e6, " w\u00b2 "},
    {"uW^2", OF_SQUARED_POWER, false, 1e-6, " uw\u00b2 "},
    {"%", OF_SHARE, false, 1e-2, " percent pct percentage "},
    {"ratio", OF_SHARE, false, 1, " fraction "},
    {"dBi", OF_ANTENNA_GAIN, true, 1, ""},
    {"dB", OF_GAIN | OF_ANTENNA_GAIN | OF_DEVIATION, true, 1, ""},
    {"linear", OF_GAIN | OF_ANTENNA_GAIN, false, 1, ""},
    {"km", OF_LENGTH, false, 1e3, " kilometre kilometres kilometer kilometers "},
    {"m", OF_LENGTH, false, 1, " metre metres meter meters "},
    {"cm", OF_LENGTH, false, 1e-2, " centimetre centimetres centimeter centimeters "},
    {"mm", OF_LENGTH, false, 1e-3, " millimetre millimetres millimeter millimeters "},
    {"wavelengths", OF_SPACING, false, 1, " wavelength "},
    {"h", OF_TIME, false, 3600, " hour hours "},
    {"min", OF_TIME, false, 60, " minute minutes "},
    {"s", OF_TIME, false, 1, " sec second seconds "},
    {"ms", OF_TIME, false, 1e-3, ""},
    {"us", OF_TIME, false, 1e-6, ""},
    {"J", OF_ENERGY, false, 1e3, " joule joules "},
    {"mJ", OF_ENERGY, false, 1, ""},
    {"uJ", OF_ENERGY, false, 1e-3, ""},
    {"nJ", OF_ENERGY, false, 1e-6, ""},
    {"deg", OF_ANGLE, false, 1, " \u00b0 degree degrees "},
    {"rad", OF_ANGLE, false, 180 / M_PI, " radian radians "},
    {"MHz", OF_FREQUENCY, false, 1, ""},
    {"GHz", OF_FREQUENCY, false, 1e3, ""},
    {"kHz", OF_FREQUENCY, false, 1e-3, ""},
    {"Hz", OF_FREQUENCY, false, 1e-6, ""}};
/* clang-format on */

const unit *unit_find(const char *spelling, unsigned dimensions)
{
    char plain[24] = "", spaced[sizeof plain + 2];
    for (size_t used = 0; *spelling && used + 1 < sizeof plain; spelling++) {
        const bool micro =
            strncmp(spelling, "\u00b5", 2) == 0 || strncmp(spelling, "\u03bc", 2) == 0;
        plain[used++] = (char)(micro ? 'u' : *spelling);
        spelling += micro;
    }
    if (!*plain || strchr(plain, ' '))
        return NULL;
    snprintf(spaced, sizeof spaced, " %s ", plain);
    for (const unit *each = UNITS; each < UNITS + COUNT_OF(UNITS); each++)
        if ((each->measures & dimensions) &&
            (strcasecmp(plain, each->name) == 0 || strcasestr(each->spellings, spaced)))
            return each;
    return NULL;
}

bool unit_may_be_megawatts(const char *text)
{
    size_t capitals = 0, small = 0;
    for (const char *at = text; *at; at++) {
        capitals += isupper((unsigned char)*at) != 0;
        small += islower((unsigned char)*at) != 0;
    }
    return strstr(text, "MW") && (small > 0 || capitals <= 3); /* as in "P (MW)" */
}

double unit_to_base(const unit *from, double value)
{
    return from->scale * (from->decibels ? pow(10, value / 10) : value);
}

unit_names unit_list(unsigned dimensions)
{
    unit_names list = {""};
    for (const unit *each = UNITS; each < UNITS + COUNT_OF(UNITS); each++) {
        const size_t used = strlen(list.text);
        if (each->measures & dimensions)
            snprintf(list.text + used, sizeof list.text - used, "%s%s", used ? ", " : "",
                     each->name);
    }
    return list;
}
