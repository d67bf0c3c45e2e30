#include "api/solution/leg_words.h"

#include "api/document/geo.h"
#include "api/document/windows.h"
#include "api/support/names.h"

#include <stdio.h>

stamp metres_shown(double metres) {
    stamp shown;
    if (metres < 1000)
        snprintf(shown.text, sizeof shown.text, "%.0f m", metres);
    else
        snprintf(shown.text, sizeof shown.text, "%.*f km", metres < 100000, metres / 1000);
    return shown;
}

leg_words leg_shown(double seconds, const char *mode, double metres) {
    static const char *const manners[GEO_MODE_COUNT] = {" on foot", " by bike", " by car"};
    int kind = mode ? names_find(GEO_MODES, mode) : -1;
    const char *manner = kind >= 0 ? manners[kind] : " of travel";
    const char *measure = kind >= 0 ? "" : " in a straight line";
    leg_words shown = {""};
    if (seconds > 0 && metres > 0)
        snprintf(shown.text, sizeof shown.text, "%s%s, %s%s", duration_shown(seconds).text, manner,
                 metres_shown(metres).text, measure);
    else if (seconds > 0)
        snprintf(shown.text, sizeof shown.text, "%s%s", duration_shown(seconds).text, manner);
    else if (metres > 0)
        snprintf(shown.text, sizeof shown.text, "%s%s", metres_shown(metres).text,
                 kind >= 0 ? manner : measure);
    return shown;
}
