/* Recognising UTF-8. */
#ifndef API_SUPPORT_UTF8_H
#define API_SUPPORT_UTF8_H

/* The length of the well-formed character that begins a NUL-terminated string, or 0. */
static inline int utf8_length(const char *string) {
    const unsigned char *bytes = (const unsigned char *)string;
    unsigned lead = bytes[0];
    if (lead < 0x80)
        return 1;
    if (lead < 0xc2 || lead > 0xf4)
        return 0;
    /* These rule out overlong forms, surrogates and anything past U+10FFFF. */
    unsigned low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
    unsigned high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
    if (bytes[1] < low || bytes[1] > high)
        return 0;
    int length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    for (int at = 2; at < length; at++)
        if ((bytes[at] & 0xc0) != 0x80)
            return 0;
    return length;
}

#endif
