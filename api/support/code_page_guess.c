/* uchardet is made for prose, and often errs on a few names. So the words beyond ASCII are read in
 * each usual code page, the least odd reading wins, and uchardet's choice has a head start. */
#include "api/support/code_page_guess.h"

#include "api/support/code_pages.h"
#include "api/support/names.h"
#include "api/support/odd_words.h"
#include "common/numbers.h"

#include <glib.h>
#include <limits.h>
#include <string.h>
#include <uchardet.h>

enum {
    SAMPLE_BYTES = 1024, /* a hundred words or so */
    FAULT_COST = 4,      /* where a rare letter costs 1 */
    RARE_CHARACTER_COST = 3,
    DETECTOR_HEAD_START = 2,
    NO_FIT = INT_MAX
};

/* Names in any Latin alphabet borrow the é. */
static const alphabet western[] = {
    {"àâçèéêîôû", "äëïöùüÿœæ"},
    {"äöüßé", "èàâç"},
    {"áéíñóú", "üç"},
    {"áâãàçéêíóôõú", "ü"},
    {"àèéìòù", "óíú"},
    {"àçèéíòóú", "ïü"},
    {"åæøé", "üöäóòôèá"},
    {"åäöé", "üšž"},
    {"áæðéíóöúýþ", ""},
    {"áæðíóøúý", ""},
    {"äõöü", "šž"},
    {"éëïè", "öüêôûîá"},
    {"šž", "áéíóúýäô"},
    {0},
};
static const alphabet central[] = {
    {"áčéěíňřšťúůýž", "ďóäöü"},
    {"áäčéíľňóôšťúýž", "ďĺŕ"},
    {"ąćęłńóśźż", "é"},
    {"áéíóöőúüű", ""},
    {"čćđšž", "é"},
    {"ăâîşţ", "é"},
    {"äöüßé", ""},
    {0},
};
static const alphabet turkish[] = {{"çğıöşü", "âîûé"}, {0}};
static const alphabet baltic[] = {{"ąčęėįšųūž", "é"}, {"āčēģīķļņšūž", "é"}, {"äõöü", "šžé"}, {0}};
static const alphabet cyrillic[] = {
    {"абвгдезийклмнопрстучыья", "ёжфхцшщъэю"},
    {"абвгдезиійклмнопрстучья", "ґєїжфхцшщюў"},
    {"абвгдезијклмнопрстучш", "ђжљњћфхцџѓќѕ"},
    {0},
};
static const alphabet greek[] = {{"αάγδεέηήιίκλμνοόπρσςτυύω", "βζθξφχψώϊϋΐΰ"}, {0}};
static const alphabet hebrew[] = {{"אבדהוחילםמןנעפקרשת", "גזטךכסףץצ"}, {0}};
static const alphabet arabic[] = {{"ابةتجحدرسعفقكلمنهوي", "ءآأؤإئثخذزشصضطظغىپچژگک"}, {0}};

typedef struct code_page {
    const char *name;
    const char *detected_as;
    const alphabet *alphabets; /* NULL if its characters take two bytes */
    unsigned usual[2][2];      /* ranges of those: punctuation and kana, and everyday characters */
    unsigned lowest_trail;     /* of their second bytes */
} code_page;

/* The earlier wins a tie. Korean's range lies within Chinese's, so text that stays in it is more
 * likely Korean. */
static const code_page code_pages[] = {
    {WESTERN_CODE_PAGE, "WINDOWS-1252 ISO-8859-1 ISO-8859-15", western},
    {"Windows-1250", "WINDOWS-1250 ISO-8859-2", central},
    {"Windows-1254", "ISO-8859-9 ISO-8859-3", turkish},
    {"Windows-1257", "WINDOWS-1257 ISO-8859-13", baltic},
    {"ISO-8859-2", "ISO-8859-2", central},
    {"Shift_JIS", "SHIFT_JIS", NULL, {{0x8140, 0x8396}, {0x889f, 0x9872}}, 0x40},
    {"EUC-KR", "EUC-KR UHC", NULL, {{0xa1a1, 0xa3fe}, {0xb0a1, 0xc8fe}}, 0xa1},
    {"GBK", "GB18030", NULL, {{0xa1a1, 0xa3fe}, {0xb0a1, 0xd7f9}}, 0xa1},
    {"EUC-JP", "EUC-JP", NULL, {{0xa1a1, 0xa5f6}, {0xb0a1, 0xcfd3}}, 0xa1},
    {"Big5", "BIG5", NULL, {{0xa140, 0xa343}, {0xa440, 0xc67e}}, 0x40},
    {"Windows-1251", "WINDOWS-1251 MAC-CYRILLIC", cyrillic},
    {"KOI8-R", "KOI8-R", cyrillic},
    {"Windows-1253", "WINDOWS-1253 ISO-8859-7", greek},
    {"Windows-1255", "WINDOWS-1255 ISO-8859-8", hebrew},
    {"Windows-1256", "WINDOWS-1256", arabic},
    {"CP866", "IBM866", cyrillic},
};

static bool is_high(char byte) {
    return (unsigned char)byte >= 0x80;
}

/* The second byte of a character may be any from @ on. */
static bool continues_word(const char *start, const char *at) {
    return is_high(*at) || g_ascii_isalpha(*at) || (at > start && is_high(at[-1]) && *at >= '@');
}

/* The first different words that are not ASCII, each followed by a space. */
static text *sample_words(const char *content) {
    buffer out = {0};
    size_t budget = (size_t)64 * SAMPLE_BYTES; /* bounds the search for repeats */
    for (const char *at = content; *at && buffer_length(&out) < SAMPLE_BYTES;) {
        const char *start = at;
        bool is_ascii = true;
        for (; continues_word(start, at); at++)
            is_ascii &= !is_high(*at);
        size_t length = (size_t)(at - start);
        at += length == 0;
        if (is_ascii)
            continue;
        if (!out.text || !memmem(out.text->bytes, out.text->length, start, length)) {
            buffer_add(&out, start, length < SAMPLE_BYTES ? length : SAMPLE_BYTES);
            buffer_put(&out, " ");
        }
        if (budget <= length)
            break;
        budget -= length;
    }
    return buffer_finish(&out);
}

static int count_rare_characters(const code_page *page, const char *sample) {
    int count = 0;
    for (const unsigned char *at = (const unsigned char *)sample; *at; at++) {
        if (*at < 0x80)
            continue;
        unsigned code = (unsigned)at[0] << 8 | at[1];
        bool is_usual = false;
        for (int range = 0; range < COUNT_OF(page->usual); range++)
            is_usual |= code >= page->usual[range][0] && code <= page->usual[range][1];
        count += !is_usual || at[1] < page->lowest_trail;
        at++; /* a space at the least */
    }
    return count;
}

static int cost_of(const code_page *page, const text *sample, int *faults) {
    text *words = code_page_convert(page->name, sample, &(wf_error){0});
    if (!words)
        return NO_FIT;
    oddness found = oddness_of(words->bytes, page->alphabets);
    text_release(words);
    *faults = found.faults;
    return FAULT_COST * found.faults + found.rare_letters +
           (page->alphabets ? 0 : RARE_CHARACTER_COST * count_rare_characters(page, sample->bytes));
}

static const char *least_odd(const text *sample, const char *detected, bool resembles_utf8) {
    const char *best = NULL;
    int least = NO_FIT;
    for (int index = 0; index < COUNT_OF(code_pages); index++) {
        const code_page *page = &code_pages[index];
        int faults = 0;
        int cost = cost_of(page, sample, &faults);
        if (cost == NO_FIT || (resembles_utf8 && (page->alphabets || cost > 0)))
            continue;
        /* Most such files are Western, so only a fault in that reading opens the question. */
        if (page->alphabets == western && faults == 0)
            return page->name;
        cost -= names_find(page->detected_as, detected) >= 0 ? DETECTOR_HEAD_START : 0;
        if (cost < least) {
            least = cost;
            best = page->name;
        }
    }
    return best;
}

const char *code_page_guess(const text *content, bool resembles_utf8) {
    text *sample = sample_words(content->bytes);
    if (!sample)
        return NULL;
    uchardet_t detector = uchardet_new();
    uchardet_handle_data(detector, sample->bytes, sample->length);
    uchardet_data_end(detector);
    const char *name = least_odd(sample, uchardet_get_charset(detector), resembles_utf8);
    uchardet_delete(detector);
    text_release(sample);
    return name;
}
