#include "thief/heuristic/population.h"

enum {
    RUNGS = 12,
    RIVALS = 3,  /* for each promotion */
    WAITING = 4, /* on each rung; a further one displaces the worst */
    ELITE = 8,
    FIRST_STARTS = 4, /* before anything else */
};

static const double SHARE_OF_CHILDREN = 0.75;

/* Tours that differ in less than this share of their arcs compete for one place in the elite. */
static const double NICHE = 0.2;

/* The best first. */
typedef struct field {
    contender members[ELITE];
    int count, room;
} field;

typedef struct rung {
    field waiting;
    int arrived, promoted;
} rung;

typedef struct contest {
    rung rungs[RUNGS];
    field elite;
    int starts;
    bool is_ready;
} contest;

static void field_init(field *field, int room, const thief_model *model, arena *memory) {
    field->room = room;
    for (int at = 0; at < room; at++)
        stash_init(&field->members[at].stash, model, memory);
}

static void copy_contender(contender *to, const contender *from, const thief_model *model) {
    stash_copy(&to->stash, &from->stash, model);
    to->style = from->style;
    to->rung = from->rung;
}

static bool beats(const contender *one, const contender *other) {
    return outcome_beats(one->stash.outcome, other->stash.outcome, 0);
}

static void swap_with_next(contender *one) {
    contender other = one[1];
    one[1] = *one;
    *one = other;
}

/* In place of a rival, if it beats that. Without one (-1), in a free place or in that of the worst.
 */
static void field_admit(field *field, int rival, const contender *added, const thief_model *model) {
    bool has_room = rival < 0 && field->count < field->room;
    int at = has_room ? field->count++ : rival < 0 ? field->count - 1 : rival;
    if (!has_room && !beats(added, &field->members[at]))
        return;
    copy_contender(&field->members[at], added, model);
    for (; at > 0 && beats(added, &field->members[at - 1]); at--)
        swap_with_next(&field->members[at - 1]);
}

bool contest_init(const thief_model *model, run *run) {
    contest *contest = run_lock(run, sizeof *contest);
    if (!contest)
        return false;
    if (!contest->is_ready) {
        for (int height = 0; height < RUNGS; height++)
            field_init(&contest->rungs[height].waiting, WAITING, model, &run->memory);
        field_init(&contest->elite, ELITE, model, &run->memory);
        contest->is_ready = !run->memory.failed;
    }
    run_unlock(run);
    return !run->memory.failed;
}

/* From the highest rung that owes a promotion. */
static bool promote(contest *contest, heist *heist, contender *next) {
    for (int height = RUNGS - 2; height >= 0; height--) {
        rung *rung = &contest->rungs[height];
        field *waiting = &rung->waiting;
        if (waiting->count == 0 || rung->promoted >= rung->arrived / RIVALS)
            continue;
        copy_contender(next, waiting->members, heist->model);
        heist_load(heist, &next->stash);
        next->rung = height + 1;
        rung->promoted++;
        waiting->count--;
        for (int at = 0; at < waiting->count; at++)
            swap_with_next(&waiting->members[at]);
        return true;
    }
    return false;
}

static bool choose_parents(const field *elite, heist *heist, contender *donor) {
    random_source *random = &heist->run->random;
    if (elite->count < 2 || !random_chance(random, SHARE_OF_CHILDREN))
        return false;
    int first = random_below(random, elite->count);
    int second = random_other(random, elite->count, first);
    copy_contender(donor, &elite->members[first], heist->model);
    heist_load(heist, &elite->members[second].stash);
    return true;
}

turn contest_next(heist *heist, contender *next) {
    contest *contest = run_lock(heist->run, sizeof *contest);
    bool has_begun = contest->starts >= FIRST_STARTS;
    turn turn = {TURN_START, contest->starts};
    if (has_begun && promote(contest, heist, next))
        turn.kind = TURN_PROMOTION;
    else if (has_begun && choose_parents(&contest->elite, heist, next))
        turn.kind = TURN_CHILD;
    else
        contest->starts++;
    run_unlock(heist->run);
    next->rung = turn.kind == TURN_PROMOTION ? next->rung : 0;
    return turn;
}

/* The member that is most like a tour, if any is within its niche, or -1. */
static int find_twin(const field *elite, const int *stops, heist *heist) {
    int size = heist->model->size;
    int *successor = heist->listed;
    for (int at = 0; at < size; at++)
        successor[stops[at]] = stops[at + 1];
    int twin = -1;
    double least = NICHE * size;
    for (int index = 0; index < elite->count; index++) {
        const int *other = elite->members[index].stash.stops;
        int differing = 0;
        for (int at = 0; at < size; at++)
            differing += successor[other[at]] != other[at + 1];
        twin = differing < least ? index : twin;
        least = lesser(least, differing);
    }
    return twin;
}

void contest_enter(heist *heist, const contender *annealed) {
    contest *contest = run_lock(heist->run, sizeof *contest);
    rung *rung = &contest->rungs[annealed->rung];
    rung->arrived++;
    field_admit(&rung->waiting, -1, annealed, heist->model);
    field_admit(&contest->elite, find_twin(&contest->elite, annealed->stash.stops, heist), annealed,
                heist->model);
    run_unlock(heist->run);
}
