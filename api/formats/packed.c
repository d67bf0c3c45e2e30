#include "api/formats/packed.h"

#include "common/numbers.h"

#include <string.h>

/* Office's container before 2007, and still that of a file with a password. */
static bool is_compound_file(const text *content) {
    static const char signature[] = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";
    return strncmp(content->bytes, signature, strlen(signature)) == 0;
}

bool is_packed(const text *content) {
    return is_zip(content) || is_compound_file(content);
}

static bool refuse_compound_file(const text *content, wf_error *error) {
    static const char stream[] = "E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e";
    if (memmem(content->bytes, content->length, stream, sizeof stream))
        return fail(error, WF_UNREADABLE,
                    "This workbook is encrypted. Save it without a password, as .xlsx or CSV.");
    return fail(error, WF_UNREADABLE,
                "This is an old Excel workbook (.xls), or another old Office file. Save it as "
                ".xlsx or CSV.");
}

static bool refuse_zip(const archive *archive, wf_error *error) {
    static const struct {
        const char *ending, *advice;
    } known[] = {
        {"/workbook.bin", "a binary Excel workbook (.xlsb). Save it as .xlsx or CSV"},
        {"/manifest.xml", "an OpenDocument file, such as .ods. Save it as .xlsx or CSV"},
        {".iwa", "a file of Apple's Numbers or Pages. Export it as .xlsx or CSV"},
        {"/document.xml", "a Word document. Copy its table to a sheet, and save that as .xlsx"},
        {".shp", "a zipped shapefile. Export it as GeoJSON or CSV, in degrees (WGS 84)"},
    };
    for (int kind = 0; kind < COUNT_OF(known); kind++)
        if (archive_next(archive, known[kind].ending, &(size_t){0}))
            return fail(error, WF_UNREADABLE, "This is %s.", known[kind].advice);
    const char *first = archive_next(archive, "", &(size_t){0});
    if (!first)
        return fail(error, WF_UNREADABLE, "This is a zip with no file in it.");
    return fail(error, WF_UNREADABLE,
                "This is a zip, but neither a workbook (.xlsx) nor a KMZ. Unpack it, and send the "
                "file of places itself. Its first file is \"%.100s\".",
                first);
}

bool packed_read(const text *content, size_t max_bytes, draft *draft, wf_error *error) {
    archive archive;
    if (is_compound_file(content))
        return refuse_compound_file(content, error);
    if (!archive_open(&archive, content, max_bytes, error))
        return false;
    bool is_read = is_workbook(&archive) ? workbook_read(&archive, draft, error)
                   : archive_next(&archive, ".kml", &(size_t){0}) ? kmz_read(&archive, draft, error)
                                                                  : refuse_zip(&archive, error);
    archive_close(&archive);
    return is_read;
}
