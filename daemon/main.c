/* wayfared, the Wayfare daemon. */
#include "daemon/daemon.h"
#include "daemon/signals.h"
#include "daemon/support/log.h"

#include <curl/curl.h>
#include <malloc.h>
#include <signal.h>
#include <sys/resource.h>

enum {
    EXIT_CANNOT_START = 1,
    EXIT_USAGE = 2
};

static void prepare_process(void) {
    /* A client that leaves and a full disk are errors to handle, not reasons to die. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    /* The usual soft limit of 1,024 descriptors is below --max-connections. */
    struct rlimit files;
    if (getrlimit(RLIMIT_NOFILE, &files) == 0) {
        files.rlim_cur = files.rlim_max;
        setrlimit(RLIMIT_NOFILE, &files);
    }

    /* Left to itself, glibc raises this to 32 MB, and then keeps the tables of finished jobs. */
    mallopt(M_MMAP_THRESHOLD, 1 << 20);
    /* Giving memory back after every small job is slow. The maintenance thread does it once a
     * second. */
    mallopt(M_TRIM_THRESHOLD, 16 << 20);
    /* Each further heap would take 64 MB of a limited address space. */
    struct rlimit space;
    if (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY)
        mallopt(M_ARENA_MAX, 1);
    /* Before there are threads to race for these. */
    json_object_seed(0);
    curl_global_init(CURL_GLOBAL_DEFAULT);
}

int main(int argument_count, char **arguments) {
    signals_hold_hangup();
    settings settings;
    wf_error error;
    if (!settings_read(&settings, argument_count, arguments, &error)) {
        fprintf(stderr, "wayfared: %s\n", error.detail);
        return EXIT_USAGE;
    }
    if (settings.wants_help)
        settings_print_help(stdout);
    if (settings.wants_version)
        printf("wayfared %s\n", wf_version());
    if (settings.wants_help || settings.wants_version)
        return 0;

    log_set_level((log_level)settings.log_level);
    prepare_process();
    if (daemon_run(&settings, &error))
        return 0;
    fprintf(stderr, "wayfared: %s\n", error.detail);
    return EXIT_CANNOT_START;
}
