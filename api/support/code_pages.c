#include "api/support/code_pages.h"

#include "api/support/names.h"
#include "common/numbers.h"

#include <errno.h>
#include <glib.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>

enum {
    CHUNK_BYTES = 16384
};

/* Files that go by these names mostly hold Windows's larger set, which browsers assume too. */
static const struct {
    const char *names, *for_iconv;
} aliases[] = {
    {"latin1 iso88591 ansi", "CP1252"}, {"shiftjis sjis", "CP932"},
    {"gb2312 gbk", "GB18030"},          {"big5", "CP950"},
    {"euckr ksc56011987", "CP949"},     {"macroman", "MACINTOSH"},
    {"utf8 utf8sig utf8bom", "UTF-8"},
};

/* NULL for what cannot be a name. To iconv, a slash begins options such as dropping bad bytes. */
static const char *iconv_name(const char *name) {
    char bare[CODE_PAGE_NAME_BYTES] = "";
    size_t length = 0;
    for (const char *at = name; *at; at++) {
        if (at - name == CODE_PAGE_NAME_BYTES - 1 || !(g_ascii_isalnum(*at) || strchr("-_ .", *at)))
            return NULL;
        if (g_ascii_isalnum(*at))
            bare[length++] = g_ascii_tolower(*at);
    }
    for (int index = 0; length > 0 && index < COUNT_OF(aliases); index++)
        if (names_find(aliases[index].names, bare) >= 0)
            return aliases[index].for_iconv;
    return length > 0 ? name : NULL;
}

static bool open_converter(const char *name, iconv_t *converter, wf_error *error) {
    const char *known = iconv_name(name);
    if (known)
        *converter = iconv_open("UTF-8", known);
    return (known && (intptr_t)*converter != -1) ||
           fail(error, WF_INVALID,
                "The encoding \"%.40s\" is not known here. Usual ones are UTF-8, Windows-1250, "
                "Windows-1251, Windows-1252, Shift_JIS and GBK.",
                name);
}

bool code_page_check(const char *name, wf_error *error) {
    iconv_t converter = NULL;
    if (!open_converter(name, &converter, error))
        return false;
    iconv_close(converter);
    return true;
}

/* With no input, it gives the letter that a converter holds back in case an accent follows. */
static bool convert_chunk(iconv_t converter, char **rest, size_t *length, buffer *out) {
    char chunk[CHUNK_BYTES];
    char *place = chunk;
    size_t room = sizeof chunk;
    bool valid = iconv(converter, rest, length, &place, &room) != (size_t)-1 || errno == E2BIG;
    buffer_add(out, chunk, sizeof chunk - room);
    return valid;
}

text *code_page_convert(const char *name, const text *content, wf_error *error) {
    iconv_t converter = NULL;
    if (!open_converter(name, &converter, error))
        return NULL;
    buffer out = {0};
    char *rest = (char *)content->bytes;
    size_t length = content->length;
    bool valid = true;
    while (valid && length > 0)
        valid = convert_chunk(converter, &rest, &length, &out);
    valid = valid && convert_chunk(converter, NULL, NULL, &out);
    iconv_close(converter);
    if (!valid) {
        error_set(error, WF_UNREADABLE,
                  "The file is read as %s, but byte %td is not valid in that.", name,
                  rest - content->bytes + 1);
        error->line = 1;
        for (size_t at = 0; at < buffer_length(&out); at++)
            error->line += out.text->bytes[at] == '\n';
    }
    return buffer_result(&out, valid, error);
}
