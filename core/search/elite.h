/* A few good and different solutions. The family owns their storage, and says which of two is
 * better and how far apart they are. */
#ifndef SEARCH_ELITE_H
#define SEARCH_ELITE_H

#include <stdbool.h>

enum {
    ELITE_MOST_MEMBERS = 32
};

typedef struct elite {
    void *members[ELITE_MOST_MEMBERS]; /* storage for `capacity`; the first `count` are in use */
    int count, capacity;
    bool (*beats)(const void *one, const void *other);
} elite;

/* Solutions that are nearer each other than `radius` compete for one place. */
typedef struct niche {
    double radius;
    double (*distance)(const void *member, const void *context); /* from the newcomer */
    const void *context;
} niche;

/* Where the caller is to copy a newcomer, or NULL if it is not admitted. It must beat the nearest
 * member in its niche, if there is one. Otherwise it takes a free place, or must beat the worst.
 * The niche may be NULL. */
void *elite_admit(elite *elite, const void *newcomer, const niche *niche);

/* Removes the best member, which stays valid until the next admission. There must be one. */
const void *elite_take_best(elite *elite);

#endif
