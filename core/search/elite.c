#include "search/elite.h"

#include <stddef.h>

/* NULL if no member is within the niche. */
static void *nearest_member(const elite *elite, const niche *niche) {
    void *nearest = NULL;
    double least = niche->radius;
    for (int index = 0; index < elite->count; index++) {
        double distance = niche->distance(elite->members[index], niche->context);
        if (distance < least) {
            nearest = elite->members[index];
            least = distance;
        }
    }
    return nearest;
}

static void *worst_member(const elite *elite) {
    void *worst = elite->members[0];
    for (int index = 1; index < elite->count; index++)
        worst = elite->beats(worst, elite->members[index]) ? elite->members[index] : worst;
    return worst;
}

void *elite_admit(elite *elite, const void *newcomer, const niche *niche) {
    void *rival = niche ? nearest_member(elite, niche) : NULL;
    if (!rival && elite->count < elite->capacity)
        return elite->members[elite->count++];
    rival = rival ? rival : worst_member(elite);
    return elite->beats(newcomer, rival) ? rival : NULL;
}

const void *elite_take_best(elite *elite) {
    int best = 0;
    for (int index = 1; index < elite->count; index++)
        best = elite->beats(elite->members[index], elite->members[best]) ? index : best;
    void *taken = elite->members[best];
    elite->members[best] = elite->members[--elite->count];
    elite->members[elite->count] = taken;
    return taken;
}
