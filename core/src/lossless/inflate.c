/* Read any zlib stream without a dictionary. */
#include "lossless.h"

enum { FIXED_LITERALS = 288, DISTANCE_CODES = 30 };

/* Past the input's end it reads zeros, and `bits` shows that it has. */
typedef struct {
    const uint8_t *in;
    uint8_t *out;
    size_t bits, size, made, count;
} inflater;

/* How many words have each length, and the symbols in the words' order. */
typedef struct {
    uint16_t counts[MAX_CODE_BITS + 1], symbols[FIXED_LITERALS];
} huffman_table;

LUNG_INLINE int get_bit(inflater *state)
{
    const size_t at = state->bits++;
    return at / 8 < state->size ? state->in[at / 8] >> at % 8 & 1 : 0;
}

static int get_bits(inflater *state, int count)
{
    int value = 0;
    for (int i = 0; i < count; i++) value |= get_bit(state) << i;
    return value;
}

/* Returns whether the lengths leave room for their words. */
static int build_table(huffman_table *table, const uint8_t *lengths, int count)
{
    int placed = 0, unused = 1;
    for (int length = 1; length <= MAX_CODE_BITS; length++) {
        const int before = placed;
        for (int s = 0; s < count; s++)
            if (lengths[s] == length) table->symbols[placed++] = (uint16_t)s;
        table->counts[length] = (uint16_t)(placed - before);
        if ((unused = 2 * unused - table->counts[length]) < 0) return 0;
    }
    return 1;
}

/* -1 for a word that the code lacks. */
static int get_symbol(inflater *state, const huffman_table *table)
{
    for (int length = 1, word = 0, before = 0; length <= MAX_CODE_BITS; length++) {
        word = 2 * word + get_bit(state);
        if (word < table->counts[length]) return table->symbols[before + word];
        word -= table->counts[length];
        before += table->counts[length];
    }
    return -1;
}

static int read_stored(inflater *state)
{
    size_t count;
    state->bits += -state->bits % 8;
    count = (size_t)get_bits(state, 16);
    if ((size_t)get_bits(state, 16) != (count ^ 0xFFFF) || count > state->count - state->made ||
        state->bits / 8 + count > state->size)
        return 0;
    memcpy(state->out + state->made, state->in + state->bits / 8, count);
    state->made += count;
    state->bits += 8 * count;
    return 1;
}

static int read_match(inflater *state, int symbol, const huffman_table *distances)
{
    const int extra = imax(0, symbol / 4 - 1);
    const int length =
        symbol == 28 ? MAX_MATCH : 3 + ((symbol - 4 * extra) << extra) + get_bits(state, extra);
    const int far = get_symbol(state, distances), far_extra = imax(0, far / 2 - 1);
    size_t distance;
    if (symbol > 28 || far < 0 || far >= DISTANCE_CODES) return 0;
    distance = (size_t)(1 + ((far - 2 * far_extra) << far_extra) + get_bits(state, far_extra));
    if (distance > state->made || (size_t)length > state->count - state->made) return 0;
    for (int i = 0; i < length; i++, state->made++)
        state->out[state->made] = state->out[state->made - distance];
    return 1;
}

static int read_coded(inflater *state, const uint8_t *lengths, int literal_count, int distance_count)
{
    huffman_table literals, distances;
    if (!build_table(&literals, lengths, literal_count) ||
        !build_table(&distances, lengths + literal_count, distance_count))
        return 0;
    for (int symbol; (symbol = get_symbol(state, &literals)) != END_OF_BLOCK;) {
        if (symbol < 0 || state->made == state->count) return 0;
        if (symbol < END_OF_BLOCK)
            state->out[state->made++] = (uint8_t)symbol;
        else if (!read_match(state, symbol - 257, &distances))
            return 0;
    }
    return 1;
}

static int read_fixed(inflater *state)
{
    uint8_t lengths[FIXED_LITERALS + DISTANCE_CODES];
    for (int s = 0; s < FIXED_LITERALS + DISTANCE_CODES; s++)
        lengths[s] = s < 144 ? 8 : s < 256 ? 9 : s < 280 ? 7 : s < FIXED_LITERALS ? 8 : 5;
    return read_coded(state, lengths, FIXED_LITERALS, DISTANCE_CODES);
}

static int read_dynamic(inflater *state)
{
    const int literals = 257 + get_bits(state, 5);
    const int distances = 1 + get_bits(state, 5);
    const int given = 4 + get_bits(state, 4);
    uint8_t lengths[FIXED_LITERALS + 32] = {0};
    huffman_table table;
    for (int i = 0; i < given; i++) lengths[LENGTH_ORDER[i]] = (uint8_t)get_bits(state, 3);
    if (!build_table(&table, lengths, LENGTH_CODES)) return 0;
    for (int s = 0; s < literals + distances;) {
        const int symbol = get_symbol(state, &table);
        const int count = symbol < 16    ? 1
                          : symbol == 18 ? 11 + get_bits(state, 7)
                                         : 3 + get_bits(state, symbol - 14);
        if (symbol < 0 || (symbol == 16 && !s) || s + count > literals + distances) return 0;
        memset(lengths + s, symbol < 16 ? symbol : symbol == 16 ? lengths[s - 1] : 0, (size_t)count);
        s += count;
    }
    return read_coded(state, lengths, literals, distances);
}

int lung_inflate(const uint8_t *stream, size_t size, uint8_t *out, size_t count)
{
    inflater state = {stream, out, 16, size, 0, count};
    uint32_t check = 0;
    if (size < 2 || (stream[0] & 0x8F) != 8 || stream[1] & 32 || (stream[0] << 8 | stream[1]) % 31) return 0;
    for (int is_last = 0; !is_last;) {
        int kind;
        is_last = get_bit(&state);
        kind = get_bits(&state, 2);
        if (kind == 3 || !(kind == 0 ? read_stored : kind == 1 ? read_fixed : read_dynamic)(&state)) return 0;
    }
    state.bits += -state.bits % 8;
    for (int i = 0; i < 4; i++) check = check << 8 | (uint32_t)get_bits(&state, 8);
    return state.bits / 8 <= size && state.made == count && check == lung_adler(out, count);
}
