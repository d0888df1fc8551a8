/* Write a zlib stream of literals and runs. The bits that a float has below its integer repeat in no other
 * way. */
#include "lossless.h"

enum { STORED = 0, DYNAMIC = 2, MIN_MATCH = 3 };

/* With a null `out`, bits are only counted. */
typedef struct {
    uint8_t *out;
    size_t bits;
} bit_writer;

typedef struct {
    uint32_t counts[LITERAL_CODES];
    uint16_t words[LITERAL_CODES];
    uint8_t lengths[LITERAL_CODES];
} huffman_code;

uint32_t lung_adler(const uint8_t *data, size_t size)
{
    uint32_t low = 1, high = 0;
    for (size_t i = 0; i < size; i++) {
        high += low += data[i];
        if (i % 4096 == 4095) low %= 65521, high %= 65521;
    }
    return high % 65521 << 16 | low % 65521;
}

static void put_bits(bit_writer *writer, uint32_t value, int count)
{
    const size_t end = writer->bits + (size_t)count;
    if (writer->out) {
        uint8_t *byte = writer->out + writer->bits / 8;
        value = value << writer->bits % 8 | (writer->bits % 8 ? *byte : 0u);
        put_little_endian(byte, value, (int)((end + 7) / 8 - writer->bits / 8));
    }
    writer->bits = end;
}

static void put_symbol(bit_writer *writer, huffman_code *code, int symbol)
{
    code->counts[symbol]++;
    put_bits(writer, code->words[symbol], code->lengths[symbol]);
}

/* Huffman's lengths, from counts that have lost `shift` bits. Returns the longest. */
static int choose_lengths(huffman_code *code, int symbols, int shift)
{
    uint32_t weights[LITERAL_CODES];
    int trees[LITERAL_CODES], longest = 0;
    for (int s = 0; s < symbols; s++) {
        weights[s] =
            code->counts[s] ? ((code->counts[s] - 1) >> shift) + 1 : s < 2; /* a code needs two words */
        trees[s] = s;
        code->lengths[s] = 0;
    }
    for (;;) {
        int lightest = -1, next = -1;
        for (int s = 0; s < symbols; s++) {
            if (!weights[s]) continue;
            if (lightest < 0 || weights[s] < weights[lightest])
                next = lightest, lightest = s;
            else if (next < 0 || weights[s] < weights[next])
                next = s;
        }
        if (next < 0) return longest;
        weights[next] += weights[lightest];
        weights[lightest] = 0;
        for (int s = 0; s < symbols; s++)
            if (trees[s] == lightest || trees[s] == next) {
                trees[s] = next;
                longest = imax(longest, ++code->lengths[s]);
            }
    }
}

/* The canonical code, with each word's first bit lowest. */
static void build_code(huffman_code *code, int symbols, int max_bits)
{
    uint32_t word = 0;
    for (int shift = 0; choose_lengths(code, symbols, shift) > max_bits;) shift++;
    for (int length = 1; length <= max_bits; length++, word *= 2)
        for (int s = 0; s < symbols; s++) {
            if (code->lengths[s] != length) continue;
            for (int bit = 0; bit < length; bit++)
                code->words[s] |= (uint16_t)((word >> bit & 1) << (length - 1 - bit));
            word++;
        }
}

static void put_plane(bit_writer *writer, huffman_code *code, const uint8_t *data, int count)
{
    for (int n = 0; n < count;) {
        int run = 0;
        while (n && run < imin(count - n, MAX_MATCH) && data[n + run] == data[n - 1]) run++;
        if (run < MIN_MATCH) {
            put_symbol(writer, code, data[n++]);
        } else {
            const int over = run - MIN_MATCH,
                      extra = run == MAX_MATCH ? 0 : imax(0, top_bit((uint32_t)over | 1) - 2);
            put_symbol(writer, code, run == MAX_MATCH ? 285 : 257 + 4 * extra + (over >> extra));
            put_bits(writer, (uint32_t)over & ((1u << extra) - 1),
                     extra + 1); /* and the word for distance 1 */
            n += run;
        }
    }
    put_symbol(writer, code, END_OF_BLOCK);
}

static void put_lengths(bit_writer *writer, huffman_code *code, const huffman_code *literals)
{
    for (int s = 0; s < LITERAL_CODES + 2; s++)
        put_symbol(writer, code, s < LITERAL_CODES ? literals->lengths[s] : 1);
}

static void put_dynamic(bit_writer *writer, huffman_code *literals, huffman_code *lengths,
                        const uint8_t *data, int count)
{
    put_bits(writer, DYNAMIC | (LITERAL_CODES - 257) << 2 | 1 << 7 | (LENGTH_CODES - 4) << 12, 16);
    for (int i = 0; i < LENGTH_CODES; i++) put_bits(writer, lengths->lengths[LENGTH_ORDER[i]], 3);
    put_lengths(writer, lengths, literals);
    put_plane(writer, literals, data, count);
}

static void put_block(bit_writer *writer, const uint8_t *data, int count)
{
    huffman_code literals = {0}, lengths = {0};
    bit_writer counter = {NULL, 0};
    put_plane(&counter, &literals, data, count);
    build_code(&literals, LITERAL_CODES, MAX_CODE_BITS);
    put_lengths(&counter, &lengths, &literals);
    build_code(&lengths, LENGTH_CODES, 7);
    counter.bits = 0;
    put_dynamic(&counter, &literals, &lengths, data, count);
    if (counter.bits < 8 * ((size_t)count + 4)) {
        put_dynamic(writer, &literals, &lengths, data, count);
        return;
    }
    put_bits(writer, STORED, 2);
    put_bits(writer, 0, (int)(-writer->bits % 8));
    put_bits(writer, (uint32_t)count, 16);
    put_bits(writer, (uint32_t)count ^ 0xFFFF, 16);
    for (int n = 0; n < count; n++) put_bits(writer, data[n], 8);
}

size_t lung_deflate(const uint8_t *data, int planes, int count, uint8_t *out)
{
    const uint32_t check = lung_adler(data, (size_t)(planes * count));
    bit_writer writer = {out, 0};
    put_bits(&writer, 0x0178, 16);
    for (int plane = 0; plane < planes; plane++) {
        put_bits(&writer, plane == planes - 1, 1);
        put_block(&writer, data + plane * count, count);
    }
    put_bits(&writer, 0, (int)(-writer.bits % 8));
    for (int shift = 24; shift >= 0; shift -= 8) put_bits(&writer, check >> shift & 255, 8);
    return writer.bits / 8;
}
