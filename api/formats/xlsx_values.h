/* A workbook's values as text. It keeps a time as a fraction of a day, and a date as a count of
 * days, and only a cell's number format tells either from a number. */
#ifndef API_FORMATS_XLSX_VALUES_H
#define API_FORMATS_XLSX_VALUES_H

#include "api/support/text.h"

typedef enum number_kind {
    NUMBER_PLAIN,
    NUMBER_CLOCK,
    NUMBER_ELAPSED,
    NUMBER_DATE,
    NUMBER_DATE_AND_CLOCK,
} number_kind;

/* Of a format that a workbook names by number alone, and of one such as "h:mm AM/PM". */
number_kind kind_of_built_in_format(long id);
number_kind kind_of_format(const char *code);

/* Writes 4.5, 09:30, 1:30, 2027-05-04 or 2027-05-04 09:30. What is no number stays as it is. */
void xlsx_write_number(buffer *out, const char *stored, number_kind kind, bool counts_from_1904);

/* Undoes escapes such as _x000D_. */
void xlsx_write_string(buffer *out, const char *stored);

#endif
