/* How long a parsed instance waits for its worker. */
#include "check.h"

#undef fail /* cmocka's, and the daemon has its own */
#include "api/read.h"
#include "daemon/work/instance_cache.h"

#include <string.h>

static bool survives(int sweeps) {
    const char *document = "{\"stops\": [{\"x\": 0, \"y\": 0}, {\"x\": 3, \"y\": 4}]}";
    instance *parsed = instance_read(&(input){document, strlen(document)}, &(wf_error){0});
    assert_non_null(parsed);
    instance_cache instance_cache;
    instance_cache_init(&instance_cache);
    instance_cache_put(&instance_cache, "job", parsed);
    for (; sweeps > 0; sweeps--)
        instance_cache_sweep(&instance_cache);
    instance *taken = instance_cache_take(&instance_cache, "job");
    bool is_there = taken != NULL;
    instance_free(taken);
    return is_there;
}

TEST(an_instance_outlasts_a_sweep_that_comes_before_its_worker) {
    assert_true(survives(1));
    assert_true(survives(INSTANCE_CACHE_SWEEPS - 1));
}

TEST(an_instance_that_nobody_comes_for_is_freed) {
    assert_false(survives(INSTANCE_CACHE_SWEEPS));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_instance_outlasts_a_sweep_that_comes_before_its_worker),
        cmocka_unit_test(an_instance_that_nobody_comes_for_is_freed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
