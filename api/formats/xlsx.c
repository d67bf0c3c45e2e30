/* Places in an Excel workbook: those of the first sheet that holds any. */
#include "api/formats/packed.h"
#include "api/formats/xlsx_sheet.h"
#include "api/places/header.h"
#include "api/support/fields.h"

#include <string.h>

enum {
    GLANCED_BYTES = 1 << 15
};

bool is_workbook(const archive *archive) {
    return archive_has(archive, WORKBOOK_PART);
}

static const char *sheet_field(const workbook *book, size_t index, const char *key) {
    return string_in(json_array_get(book->sheets, index), key);
}

/* Only the start is unpacked, so that a large sheet that is not read costs little. */
static bool has_content(workbook *book, size_t index, wf_error *error) {
    text *start =
        archive_read_start(book->archive, sheet_field(book, index, "part"), GLANCED_BYTES, error);
    bool has_any = start && (start->length >= GLANCED_BYTES || strstr(start->bytes, "v>") ||
                             strstr(start->bytes, "is>"));
    text_release(start);
    return has_any;
}

static void warn_of_others(workbook *book, size_t chosen, table *table) {
    buffer sentence = {0};
    int others = 0;
    buffer_printf(&sentence, "Only the sheet \"%.60s\" is read, and not",
                  sheet_field(book, chosen, "name"));
    for (size_t index = 0; index < json_array_size(book->sheets); index++)
        if (index != chosen && !table_has_failed(table) && has_content(book, index, &table->error))
            buffer_printf(&sentence, "%s \"%.60s\"", others++ ? "," : "",
                          sheet_field(book, index, "name"));
    buffer_put(&sentence, ". To read another, move it to the front.");
    draft_warn_at_length(table->draft, &sentence, others > 0, &table->error);
}

/* Failing that, the first with a table, so that the user can be told what it lacks, or can give
 * `columns`. Returns its index, or -1 if all are empty. */
static int read_first_with_places(workbook *book, draft *draft, sheet *chosen) {
    int found = -1;
    for (size_t index = 0; index < json_array_size(book->sheets); index++) {
        sheet next;
        sheet_read(&next, book, sheet_field(book, index, "part"), draft);
        bool is_final = table_has_failed(&next.table) || table_holds_places(&next.table);
        bool is_better =
            is_final || (found < 0 && next.table.cell_count > 0) ||
            (found >= 0 && chosen->table.column_count < 2 && next.table.column_count > 1);
        if (!is_better) {
            table_finish(&next.table);
            continue;
        }
        if (found >= 0)
            table_finish(&chosen->table);
        *chosen = next;
        found = (int)index;
        if (is_final)
            break;
    }
    return found;
}

static bool read_places(workbook *book, draft *draft, wf_error *error) {
    sheet sheet;
    int chosen = read_first_with_places(book, draft, &sheet);
    if (chosen < 0)
        return fail(error, WF_UNREADABLE, "The workbook's sheets are empty.");
    warn_of_others(book, (size_t)chosen, &sheet.table);
    return sheet_read_places(&sheet, error);
}

bool workbook_read(archive *archive, draft *draft, wf_error *error) {
    workbook book;
    wf_error fault = {0};
    bool is_open = workbook_open(&book, archive, &fault);
    if (!is_open)
        *error = fault;
    bool is_read = is_open && read_places(&book, draft, error);
    workbook_close(&book);
    return is_read;
}
