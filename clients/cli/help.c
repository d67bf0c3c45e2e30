/* wayfare COMMAND --help. The bash completion reads it too. */
#include "clients/cli/command.h"
#include "common/numbers.h"

enum {
    HELP_COLUMN = 26
};

static const struct {
    const char *name, *value, *help;
} flags[] = {
    {"server", "URL",
     "The daemon. Except for solve, by default $WAYFARE_SERVER or port 8080 here."},
    {"key", "KEY", "Its API key. Better $WAYFARE_KEY, which other users cannot see."},
    {"json", "", "Print JSON, as the API has it."},
    {"output", "FILE", "Also write the plan, as .json .csv .svg .geojson .gpx .ics .tour or .sol."},
    {"show", "N", "Print and write alternative N, from 1, in place of the best plan."},
    {"status", "STATUS", "Only queued, running, done, cancelled or failed jobs."},
    {"limit", "N", "How many jobs, newest first."},
    {"cursor", "CURSOR", "Go on where an earlier list ended."},
    {"algorithms", "A,B", "Those to compare. Default: auto."},
    {"seeds", "N", "Run each with seeds 1 to N. Default: 1."},
    {"root", "FOLDER", "Where the files are. Default: beside the CSV."},
    {"results", "FILE", "Write a CSV with a row for each run."},
    {"time_limit", "SECONDS", "Without any limit, a search ends once it has converged."},
    {"max_iterations", "N", "With one seed, this gives one result."},
    {"max_evaluations", "N", "The papers' measure of work."},
    {"target", "VALUE", "End at a plan that is this good."},
    {"gap", "SHARE", "End at a plan that is this near the bound: 0.05 for 5%."},
    {"seed", "N", "Default: 1."},
    {"threads", "N", "That search together. Default: 1."},
    {"algorithm", "NAME", "auto, or a paper's."},
    {"start_from", "JSON", "A plan to improve."},
    {"alternatives", "N", "Up to 5 other plans that really differ, for a trip or orienteering."},
    {"change_cost", "COST",
     "Of each stop that a revision moves or drops. Only a revision takes it."},
    {"name", "TEXT", "Of the job."},
    {"objective", "NAME", "For the TSPTW: cost, makespan, duration or slack."},
    {"tours", "N", "For orienteering."},
    {"rounding", "HOW", "Of distances: none, nearest, up or down."},
    {"decimals", "N", "To round to."},
    {"columns", "NAME:FIELD,...", "What a file's columns are, in place of the guess."},
    {"encoding", "NAME", "Its code page, such as windows-1250."},
    {"problem", "NAME", "What its places become: trip, tsptw (all on one tour) or orienteering."},
    {"metric", "NAME", "euclidean, if its coordinates are x and y on a plane."},
    {"date", "YYYY-MM-DD", "The first day of a trip. A file of places needs it, as a trip."},
    {"days", "N", "How many. Default: 1."},
    {"from", "HH:MM", "When each day or the tour starts. Default in a trip: 09:00."},
    {"to", "HH:MM", "When it ends. Default in a trip: 18:00."},
    {"start", "PLACE", "Where it starts: an id, a name or lat,lon. Default: anywhere, or row 1."},
    {"end", "PLACE", "Where it ends. Default: the start."},
    {"mode", "MODE", "walk, bike or drive."},
    {"speed_kmh", "SPEED", "In place of the mode's."},
    {"budget", "AMOUNT", "For the prices of all visits."},
    {"timezone", "ZONE", "Such as Europe/Rome, for calendars, GPX and clock changes."},
    {"lunch", "HH:MM-HH:MM", "When a daily break named Lunch may start."},
    {"lunch_minutes", "N", "Its length. Default: 60."},
    {"max_visits", "N", "On each day of a trip."},
    {"max_travel_minutes", "N", "On each day of a trip."},
    {"buffer_minutes", "N", "Added to every leg between two places."},
    {"grid_minutes", "N", "Every time and length is a multiple of this."},
    {"travel_cost", "SCORE", "Lost per unit of travel, and in a trip per minute."},
    {"interests", "JSON", "Factors on a trip's scores by category, such as {\"museum\": 5}."},
    {"balance", "true|false", "Whether a trip prefers even days. Default: true."},
};

static void print_flags(const char *heading, const char *names) {
    printf("\n%s:\n", heading);
    for (int index = 0; index < COUNT_OF(flags); index++) {
        if (names_find(names, flags[index].name) >= 0) {
            fputs("  ", stdout);
            int width = print_flag(stdout, flags[index].name);
            printf(" %-*s%s\n", HELP_COLUMN - width, flags[index].value, flags[index].help);
        }
    }
}

void print_help(const command *command) {
    printf("Usage: wayfare %s %s\n\n%s\n", command->name, command->usage, command->summary);
    if (command->explain)
        command->explain(stdout);
    if (command->own_flags && *command->own_flags)
        print_flags("Flags", command->own_flags);
    name_list parameters = {0};
    parameters_list(&parameters);
    if (command->reads_problem)
        print_flags("Flags that add to the file, or win over it", parameters.names);
}
