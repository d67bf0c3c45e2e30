#include "daemon/support/settings.h"

#include "api/support/names.h"
#include "common/numbers.h"
#include "daemon/support/log.h"
#include "daemon/support/machine.h"

#include <ctype.h>
#include <limits.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <wayfare/limits.h>

typedef struct setting {
    const char *flag;
    const char *placeholder; /* NULL for a switch, which takes no value */
    const char *help;
    size_t offset;
    const char *fallback; /* NULL if `help` says what the default is */
    int low, high;        /* of a number; both 0 for text */
    const char *choices;  /* or one of these, stored as its place */
} setting;

#define AT(member) .offset = offsetof(settings, member)
#define QUOTED(number) #number
#define DEFAULT(number) .fallback = QUOTED(number)

static const setting table[] = {
    {"--listen", "HOST:PORT", "Where to serve HTTP. Port 0 takes any free port.", AT(listen),
     .fallback = "127.0.0.1:8080"},
    {"--store", "FILE|URL",
     "Where jobs are kept: an SQLite file, or postgres://… for a cluster.\n"
     "      Default: wayfare/jobs.db in $XDG_STATE_HOME or ~/.local/state.",
     AT(store)},
    {"--workers", "N",
     "How many threads search at once. 0 only serves the API. Default: one per core.", AT(workers),
     .high = 1024},
    {"--keys", "FILE",
     "API keys: on each line a secret, or a name and a secret. SIGHUP rereads it.", AT(keys)},
    {"--allow-no-keys", NULL, "Listen beyond loopback although there are no keys.",
     AT(allow_no_keys), .choices = "0 1 false true no yes"},
    {"--hosts", "NAMES",
     "Without keys: the host names to answer to, besides localhost and addresses.", AT(hosts)},
    {"--cors", "ORIGINS", "The origins whose pages may call the API, such as https://app.example.",
     AT(cors)},
    {"--tls-cert", "FILE", "Serve HTTPS with this PEM certificate chain.", AT(tls_cert)},
    {"--tls-key", "FILE", "Its private key.", AT(tls_key)},
    {"--memory-mb", "N",
     "What the daemon may use. Half is for searches. Default: all that the machine or\n"
     "      the container has.",
     AT(memory_mb), NULL, 64, INT_MAX},
    {"--max-queued", "N", "How many jobs may wait. One more is answered with 429.", AT(max_queued),
     DEFAULT(WF_DEFAULT_MAX_QUEUED), 1, INT_MAX},
    {"--max-queued-per-key", "N", "The same for each key.", AT(max_queued_per_key),
     DEFAULT(WF_DEFAULT_MAX_QUEUED_PER_KEY), 1, INT_MAX},
    {"--max-body-mb", "N", "The largest request body, also when unpacked. More is a 413.",
     AT(max_body_mb), DEFAULT(WF_DEFAULT_MAX_BODY_MB), 1, 512},
    {"--max-connections", "N",
     "How many connections may be open, streams included. More get a 503.", AT(max_connections),
     DEFAULT(WF_DEFAULT_MAX_CONNECTIONS), 1, 1000000},
    {"--idle-seconds", "N", "When to drop a client that is silent, or too slow.", AT(idle_seconds),
     DEFAULT(WF_DEFAULT_IDLE_SECONDS), 1, 86400},
    {"--keep-seconds", "N", "How long a finished job is kept.", AT(keep_seconds),
     DEFAULT(WF_DEFAULT_KEEP_SECONDS), 1, INT_MAX},
    {"--lease-seconds", "N", "In a cluster: when the jobs of a silent replica go to another.",
     AT(lease_seconds), DEFAULT(WF_DEFAULT_LEASE_SECONDS), 2, 3600},
    {"--store-seconds", "N", "In a cluster: how long a silent database is waited for.",
     AT(store_seconds), DEFAULT(WF_DEFAULT_STORE_SECONDS), 1, 3600},
    {"--drain-seconds", "N", "How long to serve on after SIGTERM, while /readyz says 503.",
     AT(drain_seconds), "0", 0, 3600},
    {"--osrm-walk", "URL",
     "An OSRM server for walking. Default: an estimate from the great circle.", AT(osrm[0])},
    {"--osrm-bike", "URL", "The same for cycling.", AT(osrm[1])},
    {"--osrm-drive", "URL", "The same for driving.", AT(osrm[2])},
    {"--osrm-table-size", "N", "The --max-table-size of those servers.", AT(osrm_table_size), "100",
     2, 1000},
    {"--osrm-seconds", "N", "How long one request to them may take, and all of a job's retries.",
     AT(osrm_seconds), "30", 1, 3600},
    {"--osrm-snap-metres", "N", "A stop that is further than this from a road fails its job.",
     AT(osrm_snap_metres), DEFAULT(WF_DEFAULT_OSRM_SNAP_METRES), 1, INT_MAX},
    {"--osrm-cache-mb", "N", "The memory for the legs that they have given. 0 keeps none.",
     AT(osrm_cache_mb), DEFAULT(WF_DEFAULT_OSRM_CACHE_MB), 0, INT_MAX},
    {"--osrm-cache-seconds", "N", "How long a leg is kept, so that a new map takes effect.",
     AT(osrm_cache_seconds), DEFAULT(WF_DEFAULT_OSRM_CACHE_SECONDS), 1, INT_MAX},
    {"--tiles", "URL", "The planner page's map tiles, or none.", AT(tiles),
     .fallback = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"},
    {"--tiles-credit", "TEXT", "Shown on the map with them.", AT(tiles_credit),
     .fallback = "© OpenStreetMap contributors"},
    {"--log-level", "LEVEL", "How much goes to standard error: error, info or debug.",
     AT(log_level), .fallback = "info", .choices = LOG_LEVELS},
};

typedef struct variable {
    char name[64];
} variable;

static variable variable_of(const setting *setting) {
    variable variable = {"WAYFARE_"};
    char *to = variable.name + strlen(variable.name);
    for (const char *from = setting->flag + 2; *from; from++)
        *to++ = (char)(*from == '-' ? '_' : toupper((unsigned char)*from));
    return variable;
}

/* `source` is the flag or variable that the value came from. */
static bool assign(settings *settings, const setting *setting, const char *source,
                   const char *value, wf_error *error) {
    void *member = (char *)settings + setting->offset;
    if (setting->choices) {
        int place = names_find(setting->choices, value);
        *(int *)member = setting->placeholder ? place : place % 2; /* a switch's are no, yes, … */
        return place >= 0 || fail(error, WF_INVALID, "%s is one of: %s; not \"%s\".", source,
                                  setting->choices, value);
    }
    if (setting->high == 0) {
        *(const char **)member = value;
        return *value || fail(error, WF_INVALID, "%s cannot be empty.", source);
    }
    char *end = NULL;
    long number = strtol(value, &end, 10);
    if (end == value || *end || number < setting->low || number > setting->high)
        return fail(error, WF_INVALID, "%s is a whole number from %d to %d, not \"%s\".", source,
                    setting->low, setting->high, value);
    *(int *)member = (int)number;
    return true;
}

static const setting *find_flag(const char *argument, wf_error *error) {
    char flag[64];
    snprintf(flag, sizeof flag, "%.*s", (int)strcspn(argument, "="), argument);
    name_list known = {"--help --version"};
    for (const setting *setting = table; setting < table + COUNT_OF(table); setting++) {
        if (strcmp(setting->flag, flag) == 0)
            return setting;
        names_add(&known, setting->flag);
    }
    names_suggest(known.names, flag, "flag", error);
    return NULL;
}

static bool read_flags(settings *settings, int count, char **arguments, wf_error *error) {
    for (int at = 1; at < count; at++) {
        if (names_find("--help -h --version", arguments[at]) >= 0) {
            settings->wants_version = strcmp(arguments[at], "--version") == 0;
            settings->wants_help = !settings->wants_version;
            return true;
        }
        const setting *setting = find_flag(arguments[at], error);
        if (!setting)
            return false;
        const char *equals = strchr(arguments[at], '=');
        const char *value = equals ? equals + 1 : setting->placeholder ? arguments[++at] : "yes";
        if (!value)
            return fail(error, WF_INVALID, "%s needs a value: %s.", setting->flag,
                        setting->placeholder);
        if (!assign(settings, setting, setting->flag, value, error))
            return false;
    }
    return true;
}

static bool check_together(const settings *settings, wf_error *error) {
    if (!settings->tls_cert != !settings->tls_key)
        return fail(error, WF_INVALID, "--tls-cert and --tls-key go together.");
    const char *cors = settings->cors;
    if (cors && strcmp(cors, "*") != 0 && (!strstr(cors, "://") || strchr(cors, '*')))
        return fail(error, WF_INVALID,
                    "--cors is a list of origins like https://app.example:8443, or * alone.");
    return !cors || strcmp(cors, "*") != 0 || settings->keys ||
           fail(error, WF_INVALID,
                "--cors '*' needs --keys, or any web page could use the daemon.");
}

/* No limit may promise more than there is. */
static void fit_to_machine(settings *settings) {
    int by_memory =
        min_int(settings->memory_mb, INT_MAX / WF_CONNECTIONS_PER_MB) * WF_CONNECTIONS_PER_MB;
    int by_descriptors = max_int(1, machine_descriptors() - WF_SPARE_DESCRIPTORS);
    settings->max_connections =
        min_int(settings->max_connections, min_int(by_memory, by_descriptors));
    settings->max_body_mb =
        min_int(settings->max_body_mb, max_int(1, settings->memory_mb / WF_MEMORY_PER_BODY));
    settings->osrm_cache_mb =
        min_int(settings->osrm_cache_mb, settings->memory_mb / WF_MEMORY_PER_OSRM_CACHE);
}

int settings_most_attempts(const settings *settings) {
    for (int mode = 0; settings->workers > 0 && mode < GEO_MODE_COUNT; mode++)
        if (settings->osrm[mode])
            return settings->workers + WF_MAX_JOBS_AWAITING_OSRM;
    return settings->workers;
}

bool settings_allow_memory(const settings *settings, int64_t memory_mb, wf_error *error) {
    return memory_mb <= settings_solver_mb(settings) ||
           fail(error, WF_TOO_LARGE,
                "This may need %d MB of memory, and the daemon has %d MB for searches.",
                (int)memory_mb, settings_solver_mb(settings));
}

bool settings_read(settings *settings, int argument_count, char **arguments, wf_error *error) {
    *settings = (struct settings){.workers = machine_cores(), .memory_mb = machine_memory_mb()};
    for (const setting *setting = table; setting < table + COUNT_OF(table); setting++) {
        variable variable = variable_of(setting);
        const char *given = getenv(variable.name);
        const char *value = given && *given ? given : setting->fallback;
        if (value && !assign(settings, setting, variable.name, value, error))
            return false;
    }
    if (!read_flags(settings, argument_count, arguments, error))
        return false;
    fit_to_machine(settings);
    return check_together(settings, error);
}

void settings_print_help(FILE *to) {
    fputs("Usage: wayfared [FLAG VALUE]...\n\n"
          "Plans tours under time windows over HTTP. The API is described at /openapi.yaml.\n"
          "Each flag can also be given as the variable beside it.\n\n",
          to);
    for (const setting *setting = table; setting < table + COUNT_OF(table); setting++) {
        int width =
            fprintf(to, "  %s %s", setting->flag, setting->placeholder ? setting->placeholder : "");
        fprintf(to, "%*s%s\n      %s", 36 - width, "", variable_of(setting).name, setting->help);
        fprintf(to, setting->fallback ? " Default: %s.\n" : "\n", setting->fallback);
    }
    fputs("  --help, --version\n", to);
}
