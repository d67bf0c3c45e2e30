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
    int stagnant_temperatures;
} settings;

static void forage(decoder *decoder, string *source, double temperature) {
    string_try_neighbour(decoder, source);
    double loss = source->score - decoder->neighbour.score;
    if (loss <= 0 ||
        random_fraction(&decoder->run->random) < exp(-loss / source->score / temperature))
        string_accept(decoder, source);
}

static string *choose_by_nectar(decoder *decoder, string *sources) {
    double nectar[FOOD_SOURCES];
    for (int index = 0; index < FOOD_SOURCES; index++)
        nectar[index] = sources[index].score;
    return &sources[random_weighted(&decoder->run->random, nectar, FOOD_SOURCES)];
}

static bool search_colony(run *run, settings settings) {
    decoder decoder;
    string sources[FOOD_SOURCES];
    if (!decoder_init(&decoder, run))
        return !run->memory.failed;
    for (int index = 0; index < FOOD_SOURCES; index++) {
        if (!string_init(&decoder, &sources[index], index == 0))
            return false;
        string_evaluate(&decoder, &sources[index]);
    }
    double temperature = FIRST_TEMPERATURE;
    for (int round = 0, stagnant = 0;
         round < MOST_TEMPERATURES && stagnant < settings.stagnant_temperatures; round++) {
        double before = decoder.best_score;
        for (int move = 0; move < decoder.length * settings.moves_per_entry && run_iterate(run);
             move++) {
            int bee = move % (2 * FOOD_SOURCES); /* the employed bees, then the onlookers */
            forage(&decoder,
                   bee < FOOD_SOURCES ? &sources[bee] : choose_by_nectar(&decoder, sources),
                   temperature);
        }
        stagnant = decoder.best_score > before ? 0 : stagnant + 1;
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
