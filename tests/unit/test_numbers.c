/* The fast paths for reading, writing and ranking numbers, against the C library. */
#include "api/support/scanner.h"
#include "api/support/text.h"
#include "check.h"
#include "common/random.h"
#include "common/ranking.h"

#include <stdio.h>

static text *written(double number) {
    buffer out = {0};
    buffer_number(&out, number);
    return buffer_finish(&out);
}

TEST(numbers_are_written_short) {
    static const char *const spellings[] = {"0",      "-7", "0.1", "-0.005", "1700000000000.25",
                                            "1e+300", NULL};
    for (const char *const *spelling = spellings; *spelling; spelling++) {
        text *number = written(strtod(*spelling, NULL));
        assert_string_equal(number->bytes, *spelling);
        text_release(number);
    }
}

TEST(numbers_read_back_exactly) {
    for (int seed = 0; seed < 100000; seed++) {
        random_source random = {(uint64_t)seed};
        char spelling[64];
        snprintf(spelling, sizeof spelling, seed % 7 ? "%.*f" : "%.*e", seed % 18,
                 random_magnitude(&random, 1e-9, 1e18) * (seed % 2 ? 1 : -1));
        double number = 0;
        const char *end = parse_number(spelling, &number);
        check(seed, end && !*end && number == strtod(spelling, NULL));
        text *again = written(number);
        check(seed, strtod(again->bytes, NULL) == number);
        text_release(again);
    }
}

TEST(selection_agrees_with_sorting) {
    enum {
        MOST = 50
    };
    for (int seed = 0; seed < 2000; seed++) {
        random_source random = {(uint64_t)seed};
        int count = 1 + seed % MOST;
        double keys[MOST];
        ranked entries[MOST];
        for (int index = 0; index < count; index++) {
            keys[index] = random_below(&random, 1 + seed % 23);
            entries[index] = (ranked){keys[index], index};
        }
        ranking_sort(entries, count);
        int rank = random_below(&random, count);
        check(seed, ranking_select(keys, count, rank) == entries[rank].key);
        rank_cutoff cutoff = cutoff_for(keys, count, rank);
        for (int at = 0; at < count; at++)
            check(seed, cutoff_admits(&cutoff, entries[at].key) == (at < rank));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_written_short),
        cmocka_unit_test(numbers_read_back_exactly),
        cmocka_unit_test(selection_agrees_with_sorting),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
