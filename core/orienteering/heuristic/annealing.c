#include "orienteering/heuristic/annealing.h"

#include "orienteering/exact/subsets.h"
#include "orienteering/heuristic/ruin.h"
#include "search/cooling.h"

#include <limits.h>

/* Time saved is room for another visit, so travel is charged at a share of what time earns. */
static const double LEAST_TRAVEL_CHARGE = 0.07, MOST_TRAVEL_CHARGE = 0.3;

/* Stays turn saved time into score by themselves, and in finer steps than whole visits do. Each
 * iteration costs more. */
static const double TRAVEL_CHARGE_WITH_STAYS = 0.1, HEAT_WITH_STAYS = 0.7, EFFORT_WITH_STAYS = 0.5;

/* A flaw costs more than any score or travel could make up for. */
static double worth(const op_model *model, standing standing, double travel_price) {
    double flaw_price = 4 * (model->total_score + model->mean_score * model->stop_count);
    return standing.score - travel_price * standing.travel - flaw_price * standing.flaws;
}

static void note(team *team, standing now, snapshot *found, snapshot *record) {
    if (!standing_beats(now, found->standing))
        return;
    team_save(team, found);
    if (standing_beats(now, record->standing)) {
        team_save(team, record);
        team_offer(team);
    }
}

void anneal_team(refiller *refiller, heat heat, snapshot *found, snapshot *record, double enough) {
    team *team = refiller->team;
    const op_model *model = team->model;
    random_source *random = &team->run->random;
    bool is_dear = model->has_stays && model->stop_count > EXACT_MOST_STOPS;
    int iterations =
        (int)ceil(heat.iterations_per_stop * model->stop_count * (is_dear ? EFFORT_WITH_STAYS : 1));
    double unit = model->mean_score * (model->has_stays ? HEAT_WITH_STAYS : 1);
    cooling cooling = cooling_from(heat.hot * unit, heat.cold * unit, max_int(1, iterations));
    double travel_price = random_magnitude(random, LEAST_TRAVEL_CHARGE, MOST_TRAVEL_CHARGE) *
                          (model->has_stays ? TRAVEL_CHARGE_WITH_STAYS : 1) /
                          refiller->time_per_score;
    refill(refiller, OP_NO_STOP);
    team_keep(team);
    standing current = team_standing(team);
    found->standing = (standing){.flaws = INT_MAX};
    note(team, current, found, record);

    for (int step = 0;
         step < iterations && (record->standing.flaws > 0 || record->standing.score < enough) &&
         run_iterate(team->run);
         step++) {
        int stop = model->stops[random_below(random, model->stop_count)];
        double least = worth(model, current, travel_price) - cooling_allowance(&cooling, random);
        ruin_around(team, stop);
        team->run->evaluations++;
        if (!team->touched && !model->has_stays)
            continue;
        refill(refiller, stop);
        standing now = team_standing(team);
        note(team, now, found, record);
        if (worth(model, now, travel_price) >= least) {
            current = now;
            team_keep(team);
        } else {
            team_undo(team);
        }
    }
}
