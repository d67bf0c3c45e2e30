/* What the libFuzzer targets share. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include "api/document/instance.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

/* Reads `prefix` and the bytes as a body. What is accepted must read back from its stored form, and
 * if it is small, now and then be solved and exported. */
void fuzz_body(const char *prefix, const uint8_t *bytes, size_t length, parameters given);

#endif
