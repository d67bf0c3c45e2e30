/* `habc` and `habc-fast`: the hybrid artificial bee colony, with the parameters of its section 5.3.
 */
#include "orienteering/algorithms.h"
#include "orienteering/papers/encoding.h"

/* The paper does not give the number of food sources. */
enum {
    FOOD_SOURCES = 5,
    MOST_TEMPERATURES = 100
};

static const double FIRST_TEMPERATURE = 0.002;

typedef struct settings {
    int moves_per_entry; /* at each temperature */
    double cooling;
    int barren_temperatures;
} settings;

static void forage(coder *coder, string *source, double temperature) {
    string_try_neighbour(coder, source);
    double loss = source->score - coder->trial.score;
    if (loss <= 0 ||
        random_fraction(&coder->run->random) < exp(-loss / source->score / temperature))
        string_accept(coder, source);
}

static string *choose_by_nectar(coder *coder, string *sources) {
    double nectar[FOOD_SOURCES];
    for (int index = 0; index < FOOD_SOURCES; index++)
        nectar[index] = sources[index].score;
    return &sources[random_weighted(&coder->run->random, nectar, FOOD_SOURCES)];
}

static bool search_colony(run *run, settings settings) {
    coder coder;
    string sources[FOOD_SOURCES];
    if (!coder_init(&coder, run))
        return !run->memory.failed;
    for (int index = 0; index < FOOD_SOURCES; index++) {
        if (!string_init(&coder, &sources[index], index == 0))
            return false;
        string_evaluate(&coder, &sources[index]);
    }
    double temperature = FIRST_TEMPERATURE;
    for (int round = 0, barren = 0;
         round < MOST_TEMPERATURES && barren < settings.barren_temperatures; round++) {
        double before = coder.best_score;
        for (int move = 0; move < coder.length * settings.moves_per_entry && run_iterate(run);
             move++) {
            int bee = move % (2 * FOOD_SOURCES); /* the employed bees, then the onlookers */
            forage(&coder, bee < FOOD_SOURCES ? &sources[bee] : choose_by_nectar(&coder, sources),
                   temperature);
        }
        barren = coder.best_score > before ? 0 : barren + 1;
        temperature *= settings.cooling;
    }
    return true;
}

bool orienteering_habc(run *run) {
    return search_colony(run, (settings){5000, 0.98, 40});
}

bool orienteering_habc_fast(run *run) {
    return search_colony(run, (settings){1600, 0.90, 8});
}
