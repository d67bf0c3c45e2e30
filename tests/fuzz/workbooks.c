/* The parts of a workbook, with a form feed between them. They are zipped here, since a zip's
 * checksums would stop nearly every mutation. The places target has whole zips. */
#include "common/numbers.h"
#include "fuzz.h"

#include <stdlib.h>
#include <string.h>
#include <zip.h>

static const char *const PARTS[] = {
    "xl/workbook.xml",
    "xl/_rels/workbook.xml.rels",
    "xl/sharedStrings.xml",
    "xl/styles.xml",
    "xl/a.xml",
    "xl/_rels/a.xml.rels",
    "xl/b.xml",
};

static void add_parts(zip_t *zip, const uint8_t *at, const uint8_t *end) {
    for (int part = 0; part < COUNT_OF(PARTS); part++) {
        const uint8_t *feed = at < end ? memchr(at, '\f', (size_t)(end - at)) : NULL;
        zip_source_t *source = zip_source_buffer(zip, at, (size_t)((feed ? feed : end) - at), 0);
        if (zip_file_add(zip, PARTS[part], source, 0) != part ||
            zip_set_file_compression(zip, (zip_uint64_t)part, ZIP_CM_STORE, 0) != 0)
            abort();
        at = feed ? feed + 1 : end;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    static uint8_t zipped[1 << 16];
    zip_source_t *file = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *zip = zip_open_from_source(file, ZIP_TRUNCATE, NULL);
    zip_source_keep(file);
    add_parts(zip, bytes, bytes + length);
    if (zip_close(zip) != 0 || zip_source_open(file) != 0)
        abort();
    size_t zipped_length = (size_t)zip_source_read(file, zipped, sizeof zipped);
    zip_source_close(file);
    zip_source_free(file);
    fuzz_body("", zipped, zipped_length, (parameters){&(parameter){"date", "2027-05-04"}, 1});
    return 0;
}
