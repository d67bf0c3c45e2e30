/* `sa`: the slow simulated annealing of Lin and Yu (2012), which HABC is compared with. */
#include "orienteering/algorithms.h"
#include "orienteering/papers/encoding.h"

static const double FIRST_TEMPERATURE = 0.3, COOLING = 0.99;

enum {
    MOVES_PER_ENTRY = 8000,
    BARREN_TEMPERATURES = 30
};

/* Makes the best of all moves of one kind, if it gains. */
static void take_best(coder *coder, string *best, void (*move)(string *string, int from, int to)) {
    double highest = best->score;
    int best_from = 0;
    int best_to = 0;
    for (int from = 0; from < coder->length; from++) {
        for (int to = 0; to < coder->length && !run_stopped(coder->run); to++) {
            move(best, from, to);
            string_evaluate(coder, best);
            move(best, to, from);
            best_from = best->score > highest ? from : best_from;
            best_to = best->score > highest ? to : best_to;
            highest = greater(highest, best->score);
        }
    }
    move(best, best_from, best_to);
    best->score = highest;
}

static void anneal_at(coder *coder, string *current, string *best, double temperature) {
    for (int move = 0; move < coder->length * MOVES_PER_ENTRY && run_iterate(coder->run); move++) {
        string_try_neighbour(coder, current);
        double loss = current->score - coder->trial.score;
        if (loss <= 0 || random_fraction(&coder->run->random) < exp(-loss / temperature))
            string_accept(coder, current);
        if (current->score > best->score)
            string_copy(coder, best, current);
    }
}

bool orienteering_sa(run *run) {
    coder coder;
    string current;
    string best;
    if (!coder_init(&coder, run) || !string_init(&coder, &current, true) ||
        !string_init(&coder, &best, false))
        return !run->memory.failed;
    string_evaluate(&coder, &current);
    string_copy(&coder, &best, &current);
    double temperature = FIRST_TEMPERATURE;
    for (int barren = 0; barren < BARREN_TEMPERATURES && !run_stopped(run);) {
        double before = best.score;
        anneal_at(&coder, &current, &best, temperature);
        take_best(&coder, &best, string_swap);
        take_best(&coder, &best, string_move);
        barren = best.score > before ? 0 : barren + 1;
        temperature *= COOLING;
    }
    return true;
}
