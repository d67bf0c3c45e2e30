#include "daemon/work/instance_cache.h"

#include <stdio.h>
#include <string.h>

void handover_init(handover *handover) {
    *handover = (struct handover){0};
    pthread_mutex_init(&handover->lock, NULL);
}

void handover_put(handover *handover, const char *id, instance *instance) {
    pthread_mutex_lock(&handover->lock);
    int at = handover->next;
    struct instance *displaced = handover->places[at].instance;
    handover->places[at].instance = instance;
    handover->places[at].sweeps = 0;
    snprintf(handover->places[at].id, JOB_ID_BYTES, "%s", id);
    handover->next = (at + 1) % HANDOVER_PLACES;
    pthread_mutex_unlock(&handover->lock);
    instance_free(displaced);
}

instance *handover_take(handover *handover, const char *id) {
    instance *taken = NULL;
    pthread_mutex_lock(&handover->lock);
    for (int at = 0; at < HANDOVER_PLACES && !taken; at++) {
        if (strcmp(handover->places[at].id, id) == 0) {
            taken = handover->places[at].instance;
            handover->places[at].instance = NULL;
        }
    }
    pthread_mutex_unlock(&handover->lock);
    return taken;
}

void handover_sweep(handover *handover) {
    for (int at = 0; at < HANDOVER_PLACES; at++) {
        instance *stale = NULL;
        pthread_mutex_lock(&handover->lock);
        if (handover->places[at].instance && ++handover->places[at].sweeps == HANDOVER_SWEEPS) {
            stale = handover->places[at].instance;
            handover->places[at].instance = NULL;
        }
        pthread_mutex_unlock(&handover->lock);
        instance_free(stale);
    }
}

void handover_clear(handover *handover) {
    for (int at = 0; at < HANDOVER_PLACES; at++)
        handover_put(handover, "", NULL);
}
