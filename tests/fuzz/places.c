/* Files of places in every format, planned for one day. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    fuzz_body("", bytes, length, (parameters){&(parameter){"date", "2027-05-04"}, 1});
    return 0;
}
