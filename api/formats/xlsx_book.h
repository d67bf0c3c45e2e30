/* What the sheets of an Excel workbook share: their list, the strings, and the number formats. */
#ifndef API_FORMATS_XLSX_BOOK_H
#define API_FORMATS_XLSX_BOOK_H

#include "api/formats/archive.h"
#include "api/formats/xlsx_values.h"
#include "api/formats/xml.h"

#include <jansson.h>

#define WORKBOOK_PART "xl/workbook.xml"

typedef struct workbook {
    archive *archive;
    json_t *sheets;        /* each has a `name` and a `part`; those that are hidden come last */
    buffer strings;        /* one after another, each with its NUL */
    buffer string_starts;  /* a size_t for each */
    buffer kinds_by_style; /* a number_kind in a byte for each */
    bool counts_from_1904;
} workbook;

/* The book must be closed either way. For the error, see xml_read. */
bool workbook_open(workbook *book, archive *archive, wf_error *error);
void workbook_close(workbook *book);

/* NULL if there is none of that number. */
const char *workbook_string(const workbook *book, const char *number);
number_kind workbook_number_kind(const workbook *book, const char *style);

/* As xml_read, with an error that names the part. */
bool workbook_parse(const text *content, const char *part, xml_handlers handlers, void *state,
                    wf_error *error);

/* An object from the ids in a part to what they stand for: parts, or links. NULL on failure. */
json_t *workbook_relations(workbook *book, const char *part, wf_error *error);

#endif
