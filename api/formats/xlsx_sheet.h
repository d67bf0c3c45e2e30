/* One sheet of a workbook, as a table. */
#ifndef API_FORMATS_XLSX_SHEET_H
#define API_FORMATS_XLSX_SHEET_H

#include "api/formats/xlsx_book.h"
#include "api/places/table.h"

typedef struct tally {
    int count, first_row;
} tally;

typedef struct sheet {
    table table;           /* its error is the reading's */
    int first_link_column; /* links stand this far to the right of their cells; 0 if it has none */
    tally hidden_rows, uncomputed_formulas, merged_rows;
} sheet;

/* The table must be finished, whatever happens. */
void sheet_read(sheet *sheet, workbook *book, const char *part, draft *draft);

/* As places_read. */
bool sheet_read_places(sheet *sheet, wf_error *error);

#endif
