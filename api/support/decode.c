#include "api/support/decode.h"

#include "api/support/code_page_guess.h"
#include "api/support/code_pages.h"
#include "api/support/form.h"
#include "api/support/gzip.h"
#include "api/support/utf8.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

static const char UTF8_MARK[] = "\xef\xbb\xbf";

int line_at(const char *start, const char *place) {
    int line = 1;
    for (; (start = memchr(start, '\n', (size_t)(place - start))); start++)
        line++;
    return line;
}

static bool starts_with(const char *bytes, size_t length, const char *mark, size_t mark_length) {
    return length >= mark_length && memcmp(bytes, mark, mark_length) == 0;
}

/* By its byte-order mark, or by the zeros that plain letters leave. NULL for one-byte text. */
static const char *wide_encoding(const char *bytes, size_t length) {
    if (starts_with(bytes, length, "\xff\xfe\0\0", 4))
        return "UTF-32LE";
    if (starts_with(bytes, length, "\0\0\xfe\xff", 4))
        return "UTF-32BE";
    if (length < 4)
        return NULL;
    if (starts_with(bytes, length, "\xff\xfe", 2) || (bytes[0] && !bytes[1] && !bytes[3]))
        return "UTF-16LE";
    if (starts_with(bytes, length, "\xfe\xff", 2) || (!bytes[0] && bytes[1] && !bytes[2]))
        return "UTF-16BE";
    return NULL;
}

static void tidy(text *content) {
    const char *from = content->bytes;
    const char *end = from + content->length;
    char *to = content->bytes;
    while (starts_with(from, (size_t)(end - from), UTF8_MARK, 3))
        from += 3;
    /* DOS editors end a file with Ctrl-Z, and some exporters pad it. */
    while (end > from && (end[-1] == '\x1a' || end[-1] == '\0'))
        end--;
    while (from < end) {
        const char *stop = memchr(from, '\r', (size_t)(end - from));
        size_t length = (size_t)((stop ? stop : end) - from);
        memmove(to, from, length);
        to += length;
        from += length + (stop != NULL);
        if (stop && (from == end || *from != '\n'))
            *to++ = '\n';
    }
    *to = '\0';
    content->length = (size_t)(to - content->bytes);
}

/* Takes over the text, which may be NULL. */
static text *tidied(text *content, wf_error *error) {
    if (!content)
        return NULL;
    tidy(content);
    size_t readable = strlen(content->bytes);
    if (readable == content->length)
        return content;
    error_set(error, WF_UNREADABLE, "This is binary data, not text: it holds a zero byte.");
    error->line = line_at(content->bytes, content->bytes + readable);
    text_release(content);
    return NULL;
}

static text *copy_of(const char *bytes, size_t length, wf_error *error) {
    text *copy = text_new(bytes, length);
    if (!copy)
        (void)fail_memory(error);
    return copy;
}

static bool is_tidy(const text *content) {
    return strcspn(content->bytes, "\r\x1a") == content->length &&
           !starts_with(content->bytes, content->length, UTF8_MARK, 3);
}

/* Wide text becomes UTF-8, and other text keeps its encoding. */
static text *plain_text(const text *unpacked, wf_error *error) {
    const char *wide = wide_encoding(unpacked->bytes, unpacked->length);
    if (wide)
        return tidied(code_page_convert(wide, unpacked, error), error);
    return is_tidy(unpacked) ? text_retain((text *)unpacked)
                             : tidied(copy_of(unpacked->bytes, unpacked->length, error), error);
}

text *decode_unpack(const char *bytes, size_t length, size_t max_bytes, wf_error *error) {
    if (!form_unwrap(&bytes, &length, error))
        return NULL;
    return is_gzip(bytes, length) ? gzip_unpack(bytes, length, max_bytes, error)
                                  : copy_of(bytes, length, error);
}

text *decode(const char *bytes, size_t length, size_t max_bytes, wf_error *error) {
    text *unpacked = decode_unpack(bytes, length, max_bytes, error);
    text *content = unpacked ? plain_text(unpacked, error) : NULL;
    text_release(unpacked);
    return content;
}

typedef struct utf8_faults {
    const char *first; /* NULL if there are none */
    bool are_few;      /* no more than the good characters beyond ASCII */
} utf8_faults;

static utf8_faults find_faults(const text *content) {
    const char *first = NULL;
    ptrdiff_t lead = 0;
    for (const char *at = content->bytes; *at;) {
        int length = utf8_length(at);
        lead += length > 1 ? 1 : length - 1;
        first = first || length > 0 ? first : at;
        at += length > 0 ? length : 1;
    }
    return (utf8_faults){first, lead >= 0};
}

static text *refuse_damaged(const text *content, utf8_faults faults, wf_error *error) {
    error_set(error, WF_UNREADABLE,
              "The file is UTF-8, but this line is damaged or in another encoding.");
    error->line = line_at(content->bytes, faults.first);
    return NULL;
}

bool decode_legacy(text **content, bool *is_legacy, wf_error *error) {
    utf8_faults faults = find_faults(*content);
    *is_legacy = faults.first != NULL;
    if (!*is_legacy)
        return true;
    text *converted = faults.are_few ? refuse_damaged(*content, faults, error)
                                     : code_page_convert(WESTERN_CODE_PAGE, *content, error);
    text_release(*content);
    *content = converted;
    return converted != NULL;
}

/* Whether an XML declaration names a code page. Programs write "UTF-8" and "UTF-16" there whatever
 * they save, so those are left to the bytes. */
static bool declares_code_page(const char *content, char name[static CODE_PAGE_NAME_BYTES]) {
    content += strspn(content, " \t\r\n");
    if (strncmp(content, "<?xml", 5) != 0)
        return false;
    const char *at = memmem(content, strcspn(content, ">"), "encoding", 8);
    if (!at)
        return false;
    at += 8 + strspn(at + 8, " \t\r\n=\"'");
    snprintf(name, CODE_PAGE_NAME_BYTES, "%.*s", (int)strcspn(at, "\"'?>"), at);
    return strncasecmp(name, "UTF", 3) != 0 && strcasestr(name, "ASCII") == NULL;
}

static text *guessed_text(const text *content, char *assumed, wf_error *error) {
    utf8_faults faults = find_faults(content);
    if (!faults.first)
        return text_retain((text *)content);
    const char *name = code_page_guess(content, faults.are_few);
    if (!name && faults.are_few)
        return refuse_damaged(content, faults, error);
    if (!name) {
        error_set(error, WF_UNREADABLE,
                  "The file is not UTF-8, nor in a usual code page. Name its own with encoding=, "
                  "or save it as UTF-8.");
        error->line = line_at(content->bytes, faults.first);
        return NULL;
    }
    snprintf(assumed, CODE_PAGE_NAME_BYTES, "%s", name);
    return code_page_convert(name, content, error);
}

static bool has_byte_order_mark(const text *file) {
    return starts_with(file->bytes, file->length, UTF8_MARK, 3) ||
           starts_with(file->bytes, file->length, "\xff\xfe", 2) ||
           starts_with(file->bytes, file->length, "\xfe\xff", 2);
}

static text *blame_encoding(wf_error *error) {
    snprintf(error->parameter, sizeof error->parameter, "encoding");
    return NULL;
}

text *decode_file(const text *unpacked, const char *encoding, char assumed[static 32],
                  wf_error *error) {
    assumed[0] = '\0';
    if (encoding && !code_page_check(encoding, error))
        return blame_encoding(error);
    if (encoding && !has_byte_order_mark(unpacked)) {
        text *content = tidied(code_page_convert(encoding, unpacked, error), error);
        return content ? content : blame_encoding(error);
    }
    char declared[CODE_PAGE_NAME_BYTES];
    if (declares_code_page(unpacked->bytes, declared))
        return tidied(code_page_convert(declared, unpacked, error), error);
    text *plain = plain_text(unpacked, error);
    text *content = plain ? guessed_text(plain, assumed, error) : NULL;
    text_release(plain);
    return content;
}
