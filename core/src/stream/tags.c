/* Tags are a JSON object whose values are all strings, in UTF-8. */
#include "stream.h"

static const char ESCAPES[] = "\"\\bfnrt/", ESCAPED[] = "\"\\\b\f\n\r\t/", DIGITS[] = "0123456789abcdef";
enum { STRING_END = -1, INVALID = -2 };

typedef struct {
    const uint8_t *at, *end;
} scanner;

static int index_in(const char *choices, int byte)
{
    for (int i = 0; choices[i]; i++)
        if (choices[i] == byte) return i;
    return -1;
}

static int next_byte(scanner *text) { return text->at < text->end ? *text->at++ : -1; }

/* Pass over spaces, and then over `mark` if it is there. */
static int accept(scanner *text, int mark)
{
    while (text->at < text->end && index_in(" \t\n\r", *text->at) >= 0) text->at++;
    if (text->at == text->end || *text->at != mark) return 0;
    text->at++;
    return 1;
}

static int32_t read_hex(scanner *text)
{
    int32_t value = 0;
    for (int i = 0; i < 4; i++) {
        const int byte = next_byte(text),
                  digit = index_in(DIGITS, byte >= 'A' && byte <= 'F' ? byte + 32 : byte);
        if (digit < 0) return INVALID;
        value = 16 * value + digit;
    }
    return value;
}

static int32_t read_escape(scanner *text)
{
    const int byte = next_byte(text), place = index_in(ESCAPES, byte);
    const int32_t first = place >= 0 ? ESCAPED[place] : byte == 'u' ? read_hex(text) : INVALID;
    scanner after = *text;
    if (first / 1024 == 0xD800 / 1024 && next_byte(&after) == '\\' && next_byte(&after) == 'u') {
        const int32_t second = read_hex(&after);
        if (second / 1024 != 0xDC00 / 1024) return first;
        *text = after;
        return 0x10000 + ((first & 1023) << 10) + (second & 1023);
    }
    return first;
}

static int32_t read_utf8(scanner *text, int lead)
{
    static const int32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const int more = (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0);
    int32_t point = lead & (63 >> more);
    if (lead < 0x80) return lead;
    for (int i = 0; i < more; i++) {
        const int byte = next_byte(text);
        if (byte < 0x80 || byte >= 0xC0) return INVALID;
        point = point << 6 | (byte & 63);
    }
    if (!more || lead > 0xF4 || point < smallest[more] || point > 0x10FFFF) return INVALID;
    return point >> 11 == 0xD800 >> 11 ? INVALID : point;
}

/* The next character of a string. */
static int32_t next_point(scanner *text)
{
    const int byte = next_byte(text);
    return byte < ' '     ? INVALID
           : byte == '"'  ? STRING_END
           : byte == '\\' ? read_escape(text)
                          : read_utf8(text, byte);
}

static int write_utf8(int32_t point, uint8_t out[4])
{
    const int more = (point >= 0x80) + (point >= 0x800) + (point >= 0x10000);
    out[0] = (uint8_t)(more ? (0xFF80 >> more) | point >> 6 * more : point);
    for (int i = 1; i <= more; i++) out[i] = (uint8_t)(0x80 | (point >> 6 * (more - i) & 63));
    return more + 1;
}

/* Pass over a string, and return whether it is valid. `is_name` becomes whether it is `name`. */
static int read_string(scanner *text, const char *name, int *is_name)
{
    size_t left = text_length(name);
    int32_t point;
    *is_name = name != NULL;
    if (!accept(text, '"')) return 0;
    while ((point = next_point(text)) >= 0) {
        uint8_t bytes[4];
        const size_t size = (size_t)write_utf8(point, bytes);
        *is_name = *is_name && size <= left && !memcmp(name, bytes, size);
        if (*is_name) name += size, left -= size;
    }
    *is_name &= !left;
    return point == STRING_END;
}

/* Whether the object is valid. `value` is moved to that of the last tag called `name`, if there is one. */
static int read_object(const char *json, size_t size, const char *name, scanner *value)
{
    scanner text = {(const uint8_t *)json, (const uint8_t *)json + size};
    int is_name;
    if (!accept(&text, '{')) return 0;
    for (int is_first = 1; !accept(&text, '}'); is_first = 0) {
        if (!(is_first || accept(&text, ',')) || !read_string(&text, name, &is_name) || !accept(&text, ':'))
            return 0;
        if (is_name) *value = text;
        if (!read_string(&text, NULL, &is_name)) return 0;
    }
    accept(&text, -1);
    return text.at == text.end;
}

int lung_are_tags(const char *json, size_t size)
{
    scanner unused;
    return read_object(json, size, NULL, &unused);
}

lung_status lung_find_tag(const char *json, size_t size, const char *name, char *value, size_t room)
{
    scanner text = {NULL, NULL};
    size_t length = 0;
    if (size && !read_object(json, size, name, &text)) return LUNG_BAD_TAGS;
    if (!text.at) return LUNG_MISSING;
    accept(&text, '"');
    for (int32_t point; (point = next_point(&text)) >= 0;) {
        uint8_t bytes[4];
        const size_t count = (size_t)write_utf8(point, bytes);
        if (length + count < room) memcpy(value + length, bytes, count);
        length += count;
    }
    if (room) value[length < room ? length : 0] = 0;
    return length < room ? LUNG_OK : LUNG_NO_ROOM;
}

static size_t put_char(char *out, size_t at, int byte)
{
    if (out) out[at] = (char)byte;
    return at + 1;
}

/* With the escapes that Python and JavaScript write. */
static size_t put_string(char *out, size_t at, const char *text)
{
    at = put_char(out, at, '"');
    for (; *text; text++) {
        const int byte = (uint8_t)*text, place = byte == '/' ? -1 : index_in(ESCAPED, byte);
        if (place >= 0) {
            at = put_char(out, put_char(out, at, '\\'), ESCAPES[place]);
        } else if (byte < ' ') {
            for (const char *lead = "\\u00"; *lead; lead++) at = put_char(out, at, *lead);
            at = put_char(out, put_char(out, at, DIGITS[byte >> 4]), DIGITS[byte & 15]);
        } else {
            at = put_char(out, at, byte);
        }
    }
    return put_char(out, at, '"');
}

size_t lung_join_tags(const char *json, const char *name, const char *value, char *out)
{
    size_t at = text_length(json);
    while (at && json[at - 1] != '"') at--; /* to the end of the last tag */
    if (out && at) memmove(out, json, at);
    at = put_string(out, put_char(out, at, at ? ',' : '{'), name);
    return put_char(out, put_string(out, put_char(out, at, ':'), value), '}');
}

int lung_is_utf8(const char *string)
{
    scanner text = {(const uint8_t *)string, (const uint8_t *)string + text_length(string)};
    while (text.at < text.end)
        if (read_utf8(&text, next_byte(&text)) < 0) return 0;
    return 1;
}

lung_status lung_add_tag(char *json, size_t room, const char *name, const char *value)
{
    const size_t size = lung_join_tags(json, name, value, NULL);
    if ((*json && !lung_are_tags(json, text_length(json))) || !lung_is_utf8(name) || !lung_is_utf8(value) ||
        size > LUNG_LARGEST_TAGS)
        return LUNG_BAD_TAGS;
    if (size >= room) return LUNG_NO_ROOM;
    json[lung_join_tags(json, name, value, json)] = 0;
    return LUNG_OK;
}
