/* `sa`: the slow simulated annealing of Lin and Yu (2012), which HABC is compared with. */
#include "orienteering/algorithms.h"
#include "orienteering/papers/encoding.h"

static const double FIRST_TEMPERATURE = 0.3, COOLING = 0.99;

enum {
    MOVES_PER_ENTRY = 8000,
    STAGNANT_TEMPERATURES = 30
};

/* Makes the best of all moves of one kind, if it gains. */
static void take_best(decoder *decoder, string *best,
                      void (*move)(string *string, int from, int to)) {
    double highest = best->score;
    int best_from = 0;
    int best_to = 0;
    for (int from = 0; from < decoder->length; from++) {
        for (int to = 0; to < decoder->length && !run_stopped(decoder->run); to++) {
            move(best, from, to);
            string_evaluate(decoder, best);
            move(best, to, from);
            best_from = best->score > highest ? from : best_from;
            best_to = best->score > highest ? to : best_to;
            highest = greater(highest, best->score);
        }
    }
    move(best, best_from, best_to);
    best->score = highest;
}

static void anneal_at(decoder *decoder, string *current, string *best, double temperature) {
    for (int move = 0; move < decoder->length * MOVES_PER_ENTRY && run_iterate(decoder->run);
         move++) {
        string_try_neighbour(decoder, current);
        double loss = current->score - decoder->neighbour.score;
        if (loss <= 0 || random_fraction(&decoder->run->random) < exp(-loss / temperature))
            string_accept(decoder, current);
        if (current->score > best->score)
            string_copy(decoder, best, current);
    }
}

bool orienteering_sa(run *run) {
    decoder decoder;
    string current;
    string best;
    if (!decoder_init(&decoder, run) || !string_init(&decoder, &current, true) ||
        !string_init(&decoder, &best, false))
        return !run->memory.failed;
    string_evaluate(&decoder, &current);
    string_copy(&decoder, &best, &current);
    double temperature = FIRST_TEMPERATURE;
    for (int stagnant = 0; stagnant < STAGNANT_TEMPERATURES && !run_stopped(run);) {
        double before = best.score;
        anneal_at(&decoder, &current, &best, temperature);
        take_best(&decoder, &best, string_swap);
        take_best(&decoder, &best, string_move);
        stagnant = best.score > before ? 0 : stagnant + 1;
        temperature *= COOLING;
    }
    return true;
}
