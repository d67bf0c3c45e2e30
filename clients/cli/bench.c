/* wayfare bench */
#include "api/document/legs.h"
#include "api/support/csv_rows.h"
#include "clients/cli/suite.h"
#include "common/family.h"
#include "common/numbers.h"
#include "common/ranking.h"

#include <errno.h>
#include <limits.h>
#include <math.h>
#include <string.h>

/* References are usually printed with two decimals. */
static const double TOLERANCE = 0.0051;

enum {
    MOST_SEEDS = 1000
};

typedef struct bench {
    suite suite;
    parameters flags;
    char root[PATH_MAX];
    int seeds;
    FILE *results; /* may be NULL */
} bench;

typedef struct tally {
    const char *algorithm;
    int runs, feasible, reached;
    double gaps;     /* of the feasible runs */
    double *seconds; /* to the reference, of those that reached it */
} tally;

static void explain(FILE *to) {
    fputs("SUITE is a CSV with the columns file, reference, and perhaps query (such as "
          "tours=2&rounding=down).\n"
          "A run ends at its reference, or at the time limit, which is 1 s if no limit is given.\n"
          "Gaps are in percent, over the feasible runs, and beating a reference counts as 0.\n",
          to);
}

static instance *open_entry(const bench *bench, const suite_entry *entry, const char *algorithm,
                            wf_error *error) {
    parameter list[MOST_QUERY_PARAMETERS + MOST_ARGUMENTS + 1] = {{"algorithm", algorithm}};
    int count = 1;
    for (int at = 0; at < entry->query_count + bench->flags.count; at++)
        list[count++] =
            at < entry->query_count ? entry->query[at] : bench->flags.list[at - entry->query_count];
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s%s%s", *entry->file == '/' ? "" : bench->root,
             *entry->file == '/' ? "" : "/", entry->file);
    return read_instance(path, (parameters){list, count}, false, error);
}

/* The file and the query, as cells. NULL if memory ran out. */
static text *entry_cells(const suite_entry *entry) {
    buffer pairs = {0};
    for (int at = 0; at < entry->query_count; at++)
        buffer_printf(&pairs, "%s%s=%s", at > 0 ? "&" : "", entry->query[at].name,
                      entry->query[at].value);
    text *query = buffer_finish(&pairs);
    buffer cells = {.failed = !query};
    csv_put_text(&cells, entry->file);
    buffer_put(&cells, ",");
    csv_put_text(&cells, query ? query->bytes : "");
    text_release(query);
    return buffer_finish(&cells);
}

static void write_run(FILE *to, const suite_entry *entry, const text *cells, const tally *tally,
                      int seed, const wf_solution *best, double gap) {
    fprintf(to, "%s,%s,%d,%.15g,%s,", cells->bytes, tally->algorithm, seed, entry->reference,
            isnan(gap) ? "false" : "true");
    if (!best || isnan(gap))
        fputs(",,", to);
    else
        fprintf(to, gap == 0 ? "%.15g,%.6f,%.6f" : "%.15g,%.6f,", best->objective, gap,
                best->found_after);
    fputc('\n', to);
}

static bool run_once(const bench *bench, const suite_entry *entry, const text *cells,
                     const instance *instance, int seed, tally *tally, wf_error *error) {
    double sign = family_of(&instance->problem)->maximises(&instance->problem) ? -1 : 1;
    wf_options options = instance->options;
    options.time_limit = options.time_limit > 0 || options.max_iterations || options.max_evaluations
                             ? options.time_limit
                             : 1;
    options.seed = (uint64_t)seed;
    options.has_target = true;
    options.target = entry->reference + sign * TOLERANCE;
    wf_result result;
    if (!wf_solve(&instance->problem, &options, &result, error))
        return false;
    double behind = result.best && result.best->feasible
                        ? sign * (result.best->objective - entry->reference)
                        : NAN;
    double gap = behind <= TOLERANCE ? 0 : 100 * behind / greater(1, fabs(entry->reference));
    tally->runs++;
    tally->feasible += !isnan(gap);
    tally->gaps += isnan(gap) ? 0 : gap;
    if (result.best && gap == 0)
        tally->seconds[tally->reached++] = result.best->found_after;
    if (bench->results)
        write_run(bench->results, entry, cells, tally, seed, result.best, gap);
    wf_result_finish(&result);
    return true;
}

static bool run_entry(const bench *bench, const suite_entry *entry, tally *tally, wf_error *error) {
    instance *instance = open_entry(bench, entry, tally->algorithm, error);
    text *cells = entry_cells(entry);
    bool ran = instance && (cells || fail_memory(error)) && legs_prepare(instance, error);
    for (int seed = 1; ran && seed <= bench->seeds; seed++)
        ran = run_once(bench, entry, cells, instance, seed, tally, error);
    if (!ran)
        fprintf(stderr, "wayfare: the run on %s failed.\n", entry->file);
    text_release(cells);
    instance_free(instance);
    return ran;
}

static void print_tally(const tally *tally) {
    printf("%-12s %6d %8.1f%%", tally->algorithm, tally->runs,
           100.0 * tally->feasible / tally->runs);
    printf(tally->feasible > 0 ? " %9.4f%%" : "          -",
           tally->gaps / max_int(1, tally->feasible));
    printf(" %8d", tally->reached);
    if (tally->reached > 0)
        printf(" %11.1f ms",
               1000 * ranking_select(tally->seconds, tally->reached, tally->reached / 2));
    putchar('\n');
    fflush(stdout);
}

static bool run_all(bench *bench, char *algorithms, wf_error *error) {
    double *seconds =
        arena_array(&bench->suite.memory, double, (size_t)bench->suite.count *(size_t)bench->seeds);
    if (!seconds)
        return fail_memory(error);
    if (bench->results)
        fputs("file,query,algorithm,seed,reference,feasible,objective,gap_percent,seconds_to_"
              "target\n",
              bench->results);
    puts("algorithm      runs  feasible   mean gap  reached    median time");
    char *rest = NULL;
    for (char *name = strtok_r(algorithms, ",", &rest); name; name = strtok_r(NULL, ",", &rest)) {
        tally tally = {name, .seconds = seconds};
        for (int index = 0; index < bench->suite.count; index++)
            if (!run_entry(bench, &bench->suite.entries[index], &tally, error))
                return false;
        print_tally(&tally);
    }
    return true;
}

/* Takes a flag, or else the query parameter that it stands in for. */
static const char *take_either(arguments *given, const char *name, const char *other,
                               const char *fallback) {
    const char *value = take_flag(given, name);
    const char *single = take_flag(given, other);
    return value ? value : single ? single : fallback;
}

static exit_code run(arguments *given, wf_error *error) {
    const char *path = given->words[0];
    const char *root = take_flag(given, "root");
    const char *results = take_flag(given, "results");
    const char *seeds = take_flag(given, "seeds");
    double seed_count = 1;
    char algorithms[256];
    snprintf(algorithms, sizeof algorithms, "%s",
             take_either(given, "algorithms", "algorithm", "auto"));
    if (take_flag(given, "seed") || take_flag(given, "target")) {
        error_set(error, WF_INVALID, "bench sets the seed and the target itself. See --seeds.");
        return EXIT_USAGE;
    }
    if (seeds && !parameter_number((parameter){"seeds", seeds}, 1, MOST_SEEDS, &seed_count, error))
        return EXIT_USAGE;
    bench bench = {.flags = flags_left(given), .seeds = (int)seed_count, .root = "."};
    if (root || strchr(path, '/'))
        snprintf(bench.root, sizeof bench.root, "%.*s",
                 (int)(root ? strlen(root) : (size_t)(strrchr(path, '/') - path)),
                 root ? root : path);
    bool ran = suite_read(&bench.suite, path, error) &&
               (!results || (bench.results = fopen(results, "w")) ||
                fail(error, WF_UNAVAILABLE, "Cannot write %s: %s.", results, strerror(errno))) &&
               run_all(&bench, algorithms, error);
    if (bench.results && fclose(bench.results) != 0)
        ran = fail(error, WF_UNAVAILABLE, "Cannot write %s: %s.", results, strerror(errno));
    suite_finish(&bench.suite);
    return ran ? EXIT_OK : EXIT_ERROR;
}

const command bench_command = {"bench",
                               "SUITE [FLAG]...",
                               "Measure algorithms against reference values.",
                               1,
                               1,
                               run,
                               "algorithms seeds root results",
                               true,
                               explain};
