#include "daemon/work/instance_cache.h"

#include <stdio.h>
#include <string.h>

void instance_cache_init(instance_cache *instance_cache) {
    *instance_cache = (struct instance_cache){0};
    pthread_mutex_init(&instance_cache->lock, NULL);
}

void instance_cache_put(instance_cache *instance_cache, const char *id, instance *instance) {
    pthread_mutex_lock(&instance_cache->lock);
    int at = instance_cache->next;
    struct instance *displaced = instance_cache->places[at].instance;
    instance_cache->places[at].instance = instance;
    instance_cache->places[at].sweeps = 0;
    snprintf(instance_cache->places[at].id, JOB_ID_BYTES, "%s", id);
    instance_cache->next = (at + 1) % INSTANCE_CACHE_SIZE;
    pthread_mutex_unlock(&instance_cache->lock);
    instance_free(displaced);
}

instance *instance_cache_take(instance_cache *instance_cache, const char *id) {
    instance *taken = NULL;
    pthread_mutex_lock(&instance_cache->lock);
    for (int at = 0; at < INSTANCE_CACHE_SIZE && !taken; at++) {
        if (strcmp(instance_cache->places[at].id, id) == 0) {
            taken = instance_cache->places[at].instance;
            instance_cache->places[at].instance = NULL;
        }
    }
    pthread_mutex_unlock(&instance_cache->lock);
    return taken;
}

void instance_cache_sweep(instance_cache *instance_cache) {
    for (int at = 0; at < INSTANCE_CACHE_SIZE; at++) {
        instance *stale = NULL;
        pthread_mutex_lock(&instance_cache->lock);
        if (instance_cache->places[at].instance &&
            ++instance_cache->places[at].sweeps == INSTANCE_CACHE_SWEEPS) {
            stale = instance_cache->places[at].instance;
            instance_cache->places[at].instance = NULL;
        }
        pthread_mutex_unlock(&instance_cache->lock);
        instance_free(stale);
    }
}

void instance_cache_clear(instance_cache *instance_cache) {
    for (int at = 0; at < INSTANCE_CACHE_SIZE; at++)
        instance_cache_put(instance_cache, "", NULL);
}
