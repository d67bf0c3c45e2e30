/* The papers' recipes for making instances. One seed gives one document. */
#ifndef API_GENERATORS_GENERATORS_H
#define API_GENERATORS_GENERATORS_H

#include "api/document/instance.h"
#include "common/random.h"

enum {
    GENERATOR_MOST_SETTINGS = 5
};

typedef struct setting {
    const char *name, *help;
    double fallback, low, high;
} setting;

typedef struct generation {
    double values[GENERATOR_MOST_SETTINGS]; /* of the settings, in their order */
    random_source random;
    const instance *base; /* NULL if the generator takes none */
    draft *draft;         /* to write to: the base's, or a fresh one */
} generation;

typedef struct generator {
    const char *name, *help;
    const char *base; /* the family of the instance that it changes; NULL if it takes none */
    bool (*make)(generation *job, wf_error *error);
    setting settings[GENERATOR_MOST_SETTINGS + 1]; /* ends with a NULL name */
} generator;

extern const generator *const generators[]; /* ends with NULL */

extern const generator dumas_generator, proportional_delays_generator, independent_delays_generator,
    expansion_generator, swap_generator, periods_generator, stays_generator,
    thief_windows_generator;

/* NULL on failure. */
const generator *generator_named(const char *name, wf_error *error);

/* A job document, or NULL on failure. It takes the settings and `seed`, and spoils the base. */
text *generate(const generator *generator, parameters given, instance *base, wf_error *error);

#endif
