#include "sim/util/unit.h"

#include "sim/util/memory.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

/* clang-format off */
static const unit UNITS[] = {
    {"dBm", OF_POWER, 1, true, " dbmw "},
    {"dBW", OF_POWER, 1e3, true, ""},
    {"W", OF_POWER, 1e3, false, " watt watts "},
    {"mW", OF_POWER, 1, false, " mwatt mwatts milliw milliwatt milliwatts "},
    {"uW", OF_POWER, 1e-3, false, " uwatt uwatts muw microw microwatt microwatts "},
    {"nW", OF_POWER, 1e-6, false, " nanow nanowatt nanowatts "},
    {"pW", OF_POWER, 1e-9, false, " picow picowatt picowatts "},
    {"kW", OF_POWER, 1e6, false, " kilowatt kilowatts "},
    {"/mW", OF_INVERSE_POWER, 1, false, " 1/mw mw^-1 "},
    {"/W", OF_INVERSE_POWER, 1e-3, false, " 1/w w^-1 "},
    {"/uW", OF_INVERSE_POWER, 1e3, false, " 1/uw uw^-1 "},
    {"mW^2", OF_SQUARED_POWER, 1, false, " mw\u00b2 "},
    {"W^2", OF_SQUARED_POWER, 1e6, false, " w\u00b2 "},
    {"uW^2", OF_SQUARED_POWER, 1e-6, false, " uw\u00b2 "},
    {"%", OF_SHARE, 1e-2, false, " percent pct percentage "},
    {"ratio", OF_SHARE, 1, false, " fraction "},
    {"dBi", OF_ANTENNA_GAIN, 1, true, ""},
    {"dB", OF_GAIN | OF_ANTENNA_GAIN | OF_DEVIATION, 1, true, ""},
    {"linear", OF_GAIN | OF_ANTENNA_GAIN, 1, false, ""},
    {"km", OF_LENGTH, 1e3, false, " kilometre kilometres kilometer kilometers "},
    {"m", OF_LENGTH, 1, false, " metre metres meter meters "},
    {"cm", OF_LENGTH, 1e-2, false, " centimetre centimetres centimeter centimeters "},
    {"mm", OF_LENGTH, 1e-3, false, " millimetre millimetres millimeter millimeters "},
    {"wavelengths", OF_SPACING, 1, false, " wavelength "},
    {"h", OF_TIME, 3600, false, " hour hours "},
    {"min", OF_TIME, 60, false, " minute minutes "},
    {"s", OF_TIME, 1, false, " sec second seconds "},
    {"ms", OF_TIME, 1e-3, false, ""},
    {"us", OF_TIME, 1e-6, false, ""},
    {"J", OF_ENERGY, 1e3, false, " joule joules "},
    {"mJ", OF_ENERGY, 1, false, ""},
    {"uJ", OF_ENERGY, 1e-3, false, ""},
    {"nJ", OF_ENERGY, 1e-6, false, ""},
    {"deg", OF_ANGLE, 1, false, " \u00b0 degree degrees "},
    {"rad", OF_ANGLE, 180 / M_PI, false, " radian radians "},
    {"MHz", OF_FREQUENCY, 1, false, ""},
    {"GHz", OF_FREQUENCY, 1e3, false, ""},
    {"kHz", OF_FREQUENCY, 1e-3, false, ""},
    {"Hz", OF_FREQUENCY, 1e-6, false, ""}};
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
