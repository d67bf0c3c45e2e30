#include "api/exports/descriptions.h"

#include "api/document/geo.h"
#include "api/document/windows.h"
#include "api/solution/leg_words.h"

#include <stdio.h>
#include <string.h>

stamp short_time(const instance *instance, double time) {
    stamp shown;
    if (instance->uses_clock)
        snprintf(shown.text, sizeof shown.text, "%.5s",
                 time_shown(instance, time).text + (instance->trip ? strlen("2027-05-04T") : 0));
    else
        snprintf(shown.text, sizeof shown.text, "%.6g", time);
    return shown;
}

static void append(description *words, const char *separator, const char *more) {
    size_t length = strlen(words->text);
    snprintf(words->text + length, sizeof words->text - length, "%s%s",
             length > 0 && *more ? separator : "", more);
}

static leg_words words_for(const instance *instance, double travel, leg leg) {
    return leg_shown(instance->uses_clock ? travel : 0, geo_mode_name(leg.mode), leg.metres);
}

description describe_step(const itinerary *itinerary, const step *step) {
    const instance *instance = itinerary->instance;
    leg_words leg = words_for(instance, step->travel, step->leg);
    description words = {""};
    if (*leg.text && instance->uses_clock)
        snprintf(words.text, sizeof words.text, "Leave at %s: %s.",
                 short_time(instance, step->left).text, leg.text);
    else if (*leg.text)
        snprintf(words.text, sizeof words.text, "%s.", leg.text);
    if (instance->uses_clock && step->start - step->arrival >= MINUTE_SECONDS) {
        append(&words, " ", "Wait");
        append(&words, " ", duration_shown(step->start - step->arrival).text);
        append(&words, "", ".");
    }
    return words;
}

description describe_travel(const itinerary *itinerary, int route) {
    const instance *instance = itinerary->instance;
    const geo_mode *modes[] = {&instance->geo.usual, &instance->geo.far, NULL};
    description words = {""};
    for (int index = 0; index < 3; index++) {
        leg total = {0, modes[index]};
        double travel = 0;
        for (const step *step = steps_of(itinerary, route); step < steps_of(itinerary, route + 1);
             step++) {
            if (step->from >= 0 && step->leg.mode == total.mode) {
                total.metres += step->leg.metres;
                travel += step->travel;
            }
        }
        append(&words, "; ", words_for(instance, travel, total).text);
    }
    return words;
}
