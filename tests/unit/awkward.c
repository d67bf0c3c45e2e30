#include "awkward.h"

#include "common/numbers.h"
#include "common/random.h"

typedef enum quantity {
    MOMENT,
    DEADLINE,
    LENGTH,
    ARC,
    DELAY,
    RATE,
    VALUE,
    AMOUNT,
    LIMIT, /* on amounts */
} quantity;

typedef struct visitor {
    double (*change)(struct visitor *visitor, quantity quantity, double figure);
    units units;
    random_source random;
    double grid, huge;
    double share_of_huge[LIMIT + 1];
} visitor;

/* The samples own their arrays, and only the library's view of them is constant. */
static void visit(visitor *visitor, quantity quantity, const double *figure) {
    if (isfinite(*figure))
        *(double *)figure = visitor->change(visitor, quantity, *figure);
}

static void visit_window(visitor *visitor, const wf_window *window, bool may_be_endless) {
    visit(visitor, MOMENT, &window->open);
    visit(visitor, may_be_endless ? DEADLINE : MOMENT, &window->close);
}

static void visit_stop(visitor *visitor, const wf_stop *stop) {
    visit(visitor, LENGTH, &stop->x);
    visit(visitor, DELAY, &stop->y);
    visit(visitor, LENGTH, &stop->service);
    visit(visitor, VALUE, &stop->score);
    visit(visitor, AMOUNT, &stop->price);
    for (int at = 0; stop->windows && at < stop->window_count; at++)
        visit_window(visitor, &stop->windows[at], at == stop->window_count - 1);
    if (!stop->stay)
        return;
    visit(visitor, VALUE, &stop->stay->score);
    visit(visitor, RATE, &stop->stay->rate);
    visit(visitor, LENGTH, &stop->stay->max);
}

static void visit_matrix(visitor *visitor, quantity quantity, const double *matrix, int stops) {
    for (int arc = 0; matrix && arc < stops * stops; arc++)
        visit(visitor, quantity, &matrix[arc]);
}

static void visit_problem(visitor *visitor, const wf_problem *problem) {
    const wf_orienteering *fields = &problem->orienteering;
    for (int stop = 0; stop < problem->stop_count; stop++)
        visit_stop(visitor, &problem->stops[stop]);
    visit_matrix(visitor, ARC, problem->travel.matrix, problem->stop_count);
    visit_matrix(visitor, VALUE, problem->travel.costs, problem->stop_count);
    visit_matrix(visitor, DELAY, problem->tsptw.uncertainty.delays, problem->stop_count);
    visit(visitor, LENGTH, &problem->tsptw.uncertainty.budget);
    for (int tour = 0; tour < fields->tour_count; tour++)
        visit_window(visitor, &fields->tours[tour].window, true);
    for (int period = 0; period < fields->period_count; period++)
        visit_window(visitor, &fields->periods[period], true);
    for (int index = 0; index < fields->break_count; index++) {
        visit_window(visitor, &fields->breaks[index].window, false);
        visit(visitor, LENGTH, &fields->breaks[index].service);
    }
    visit(visitor, LIMIT, &fields->budget);
    for (int index = 0; index < problem->thief.item_count; index++) {
        visit(visitor, VALUE, &problem->thief.items[index].profit);
        visit(visitor, AMOUNT, &problem->thief.items[index].weight);
    }
    visit(visitor, LIMIT, &problem->thief.capacity);
}

static double unit_of(const units *units, quantity quantity) {
    return quantity >= AMOUNT  ? units->amount
           : quantity == VALUE ? units->value
           : quantity == RATE  ? 1 / units->time
                               : units->time;
}

/* In small units, 1e15 and a little more are one number, so huge figures are kept from meeting a
 * huge limit of the same size. */
static double huge_figure(const visitor *visitor, quantity quantity) {
    double unit = unit_of(&visitor->units, quantity);
    bool is_limit = quantity == DEADLINE || quantity == LIMIT;
    double huge = is_limit && unit != 1 ? 0.7 * visitor->huge : visitor->huge;
    double room = quantity == DEADLINE ? WF_MAX_MAGNITUDE - visitor->units.always_open.open : huge;
    return floor(lesser(huge, room) / unit);
}

static double coarsen(visitor *visitor, quantity quantity, double figure) {
    double huge = huge_figure(visitor, quantity);
    if (random_chance(&visitor->random, visitor->share_of_huge[quantity]) && huge > 1e5)
        return huge;
    if (quantity == DELAY && random_below(&visitor->random, 2))
        return 0;
    double grid = quantity >= VALUE ? 1 : visitor->grid;
    return quantity == RATE ? figure : grid * floor(figure / grid);
}

static double draw_unit(random_source *random) {
    static const double sizes[] = {1e-6, 1e-6, 1e-3, 0.1, 1 / 3.0, 3600, 1e9 / 7, 1e11 / 3};
    return random_below(random, 3) ? sizes[random_below(random, COUNT_OF(sizes))] : 1;
}

static units draw_units(random_source *random) {
    static const double epochs[] = {0, 0, 1.7e9, 1.7e12};
    units drawn = {1, 1, 1, {epochs[random_below(random, COUNT_OF(epochs))], INFINITY}};
    if (random_below(random, 4) == 0)
        return drawn;
    drawn.time = draw_unit(random);
    drawn.value = lesser(draw_unit(random), 1e13 * drawn.time); /* or rent is out of range */
    drawn.amount = draw_unit(random);
    drawn.always_open.open = 7 * drawn.time * random_below(random, 2);
    return drawn;
}

units make_awkward(wf_problem *problem, int seed) {
    static const double huges[] = {1e9, 1e12, 1e15};
    static const quantity may_be_huge[] = {DEADLINE, ARC, ARC, VALUE, AMOUNT, LIMIT};
    visitor visitor = {coarsen, .random = {~(uint64_t)seed}};
    random_source *random = &visitor.random;
    visitor.units = draw_units(random);
    visitor.grid = random_below(random, 3) ? 5 : 1;
    visitor.huge = huges[random_below(random, COUNT_OF(huges))];
    for (int kinds = random_below(random, 4); kinds > 0; kinds--)
        visitor.share_of_huge[may_be_huge[random_below(random, COUNT_OF(may_be_huge))]] =
            random_magnitude(random, 0.03, 0.7);
    visit_problem(&visitor, problem);
    problem->thief.max_speed = 1;
    /* In a huge knapsack, a light item would slow the thief by less than any tolerance. */
    problem->thief.min_speed = random_below(random, 4) && problem->thief.capacity < 1e5 ? 0.5 : 1;
    return visitor.units;
}

static double convert(visitor *visitor, quantity quantity, double figure) {
    double origin = quantity <= DEADLINE ? visitor->units.always_open.open : 0;
    return lesser(WF_MAX_MAGNITUDE, origin + figure * unit_of(&visitor->units, quantity));
}

void convert_units(wf_problem *problem, const units *units) {
    visit_problem(&(visitor){convert, *units}, problem);
    problem->thief.rent *= units->value / units->time;
    for (int index = 0; units->always_open.open != 0 && index < problem->stop_count; index++) {
        wf_stop *stop = (wf_stop *)&problem->stops[index];
        stop->window_count = stop->windows ? stop->window_count : 1;
        stop->windows = stop->windows ? stop->windows : &units->always_open;
    }
}

bool is_same_figure(const units *units, double found, double truth, double size) {
    bool is_whole = units->time == 1 && units->value == 1 && truth == floor(truth) &&
                    found == floor(found) && fabs(size) < 4e15;
    return fabs(found - truth) <= (is_whole ? 0 : 1e-6 + 1e-13 * fabs(size));
}
