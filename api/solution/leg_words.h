/* Legs, for people. */
#ifndef API_SOLUTION_LEG_WORDS_H
#define API_SOLUTION_LEG_WORDS_H

#include "api/support/calendar.h"

typedef struct leg_words {
    char text[112];
} leg_words;

/* "950 m", "1.2 km" or "230 km". */
stamp metres_shown(double metres);

/* "12 min on foot, 950 m". It leaves out seconds or metres that are not above 0, and a mode that is
 * none of GEO_MODES or NULL. Without a mode, metres are those of a straight line. */
leg_words leg_shown(double seconds, const char *mode, double metres);

#endif
