/* A binary heap of ranked indices, with the smallest key on top. The caller provides the room. */
#ifndef COMMON_HEAP_H
#define COMMON_HEAP_H

#include "common/ranking.h"

typedef struct heap {
    ranked *entries;
    int count;
} heap;

static inline void heap_push(heap *heap, ranked entry) {
    int at = heap->count++;
    for (; at > 0 && heap->entries[(at - 1) / 2].key > entry.key; at = (at - 1) / 2)
        heap->entries[at] = heap->entries[(at - 1) / 2];
    heap->entries[at] = entry;
}

/* It must not be empty. */
static inline ranked heap_pop(heap *heap) {
    ranked *entries = heap->entries;
    ranked top = entries[0];
    ranked last = entries[--heap->count];
    int at = 0;
    for (int child = 1; child < heap->count; at = child, child = 2 * at + 1) {
        child += entries[child + 1].key < entries[child].key;
        if (entries[child].key >= last.key)
            break;
        entries[at] = entries[child];
    }
    entries[at] = last;
    return top;
}

#endif
