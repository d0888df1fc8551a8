/* A live packet: 32 to 128 ms of one channel, which need no other packet.
 *
 *     2 bytes of its number, a range-coded payload, zeros to fill it up, 3 bytes of CRC-32
 *
 * One MDCT covers the packet, and is divided by its spectral envelope. In each *region* of the spectrum a
 * second MDCT, along frequency, may then merge the bins into subbands that resolve time: finely for a
 * crackle, and not at all for a wheeze. *Gains* give the temporal envelope. Both envelopes set each
 * coefficient's step, predict the size of its point, and size the noise that stands in where the point is
 * zero.
 *
 * That is mode 1. Small, short and very large packets are of the plainer mode 0. Logarithms are in 64ths of
 * an octave, and sizes in 256ths of a step.
 */
#ifndef LUNG_LIVE_H
#define LUNG_LIVE_H

#include "../lossy/payload.h"

/* For the few loops that a small processor spends its time in. Its build unrolls no others, to save flash. */
#ifdef __GNUC__
#define LUNG_UNROLLED _Pragma("GCC unroll 8")
#else
#define LUNG_UNROLLED
#endif

enum {
    OVERLAP = LUNG_LIVE_OVERLAP,
    NUMBER_BYTES = 2,
    CHECK_BYTES = 3,
    SIDE_BYTES = 11, /* the least that a packet takes without its points */
    MAX_SAMPLE = 16 * LUNG_LIVE_FULL_SCALE,
    STREAM_ID_BITS = 6,

    KNOTS = 13,
    FIRST_KNOT = 4, /* its level is sent whole. The others follow, outwards from it */
    MAX_LEVEL = 63,
    MAX_RISE = 12,   /* from one level to the next, either way */
    WHITE_BITS = 13, /* a whitened coefficient of 2^WHITE_BITS is as large as the envelope */
    MAX_WHITE = 1 << 22,

    REGIONS = 6,
    RESOLUTIONS = 5, /* 0 is the plain spectrum */
    MAX_SLOTS = LONGEST / 4,
    GAIN_SAMPLES = 16,
    MAX_GAINS = LONGEST / GAIN_SAMPLES,
    GAIN_LEVELS = 12,
    DEPTHS = 5,

    EMPHASES = 5, /* how many bits the low knots get. The middle one is neutral */
    MAX_FINENESS = 127,
    MIN_CODED = -160, /* a coefficient that is expected to lie this far under its step has no point */
    CONTEXTS = 5,
    NOISE_CLASSES = 32,
    LIVE_STATES = 8,

    MODE0_BANDS = LUNG_LIVE_BANDS
};
enum { ORDINARY_KIND, LAST_KIND, LATER_KIND }; /* a payload's first symbol, in either mode */

static const uint32_t KIND_TABLE[] = {0, 64512, 65280, TOTAL};
static const uint32_t LENGTH_TABLE[] = {0, 2048, 6144, 18432, TOTAL};
static const uint8_t REGION_EDGES[REGIONS + 1] = {0, 1, 2, 4, 8, 12, 16}; /* in 16ths of the spectrum */
static const int16_t GAIN_LOGS[GAIN_LEVELS] = {0, 28, 56, 88, 120, 156, 192, 232, 276, 324, 376, 432};
static const uint8_t MODE0_EDGES[MODE0_BANDS + 1] = {0, 1, 3, 5, 8, 12, 17, 23, 29, 32}; /* in strips */

/* Frequencies are cumulative. */
typedef struct {
    uint32_t rises[KNOTS][2 * MAX_RISE + 2];
    uint32_t emphases[EMPHASES + 1];
    uint32_t resolutions[REGIONS][RESOLUTIONS][RESOLUTIONS + 1]; /* by that of the region below */
    uint32_t gains[GAIN_LEVELS + 1][GAIN_LEVELS + 1];            /* by the gain before. The last row starts */
    uint32_t depths[DEPTHS + 1][DEPTHS + 1];                     /* likewise */
    int16_t weights[RESOLUTIONS][CONTEXTS + 1];                  /* in 256ths, and then a bias */
    int16_t noise[NOISE_CLASSES], centroids[NOISE_CLASSES][2];
} lung_live_priors;

extern const lung_live_priors lung_live_tables;

typedef struct {
    /* From the payload. */
    int length, fineness, emphasis;
    int stream_id, rank; /* mode 0 has an id of -1, and it alone has frames of a rank */
    int count, spare;    /* of the audio that it finishes. `spare` is -1 in all but a stream's last packet */
    uint8_t levels[KNOTS], resolutions[REGIONS], depths[REGIONS], gains[MAX_GAINS];
    int32_t points[LONGEST];
    /* Logarithms. `envelope` is each bin's mean size. Of each whitened coefficient, `steps` is its step, and
     * `priors` the size in steps that the envelopes give it, both at a fineness of 0. */
    int16_t envelope[LONGEST], steps[LONGEST], priors[LONGEST];
    int16_t predicted[LONGEST];  /* the size in steps that the points before it give it */
    int16_t (*record)[CONTEXTS]; /* null, or room for each point's contexts: for training */
} lung_packet;

/* A fineness is an eighth of an octave. At 0, nothing is coded. */
LUNG_INLINE int step_at(const lung_packet *packet, int i) { return packet->steps[i] - 8 * packet->fineness; }
LUNG_INLINE int prior_at(const lung_packet *packet, int i)
{
    return packet->priors[i] + 8 * packet->fineness;
}
LUNG_INLINE int is_coded(const lung_packet *packet, int i)
{
    return packet->fineness && prior_at(packet, i) > MIN_CODED;
}

LUNG_INLINE int max_rank(int length) { return top_bit((uint32_t)(length & -length)) - 5; }

LUNG_INLINE int region_start(int length, int region) { return REGION_EDGES[region] * (length / 16); }

/* A subband has a coefficient for each slot of 32, 8, 4 or 2 ms. From 1 kHz up, the last three are halved. */
LUNG_INLINE int slots_of(int length, int region, int resolution)
{
    const int shift = resolution == 1 ? 7 : 7 - resolution - (region >= 4);
    const int width = region_start(length, region + 1) - region_start(length, region);
    return resolution ? imin(length >> shift, width) : 1;
}

/* Points are coded with the tables of the files' mode 1. */
LUNG_INLINE int scale_of(int predicted) { return clamp((predicted + 176) >> 3, 0, LARGEST_SCALE); }

/* Ungerboeck's 8-state code. */
LUNG_INLINE int next_live_state(int state, int magnitude)
{
    return state >> 1 ^ (state & 1) * 5 ^ (magnitude & 1) * 2;
}

/* size * 2^(logarithm / 64), rounded down, and at most 2^27. The size is not negative. */
LUNG_INLINE int32_t amplify(int32_t size, int logarithm)
{
    const uint64_t product = (uint64_t)(uint32_t)size * (uint32_t)lung_powers[logarithm & 63];
    const uint32_t high = (uint32_t)(product >> 32), low = (uint32_t)product;
    const int bits = clamp(30 - (logarithm >> 6), 1, 63); /* in halves, for 32-bit processors */
    const uint32_t result = bits >= 32     ? high >> (bits - 32)
                            : high >> bits ? UINT32_MAX
                                           : high << (32 - bits) | low >> bits;
    return result < 1 << 27 ? (int32_t)result : 1 << 27;
}

LUNG_INLINE int32_t with_sign(int32_t size, int32_t sign) { return sign < 0 ? -size : size; }

/* What a symbol costs, in 64ths of a bit. */
LUNG_INLINE int symbol_cost(const uint32_t *table, int symbol)
{
    return 64 * 16 - lg(table[symbol + 1] - table[symbol] - 1);
}

/* transform.c */
void lung_live_dct(int32_t *values, int length);
void lung_live_fold(int32_t *boundary, int overlap);
void lung_live_merge(int32_t *values, int length, const uint8_t resolutions[REGIONS]);
void lung_live_unmerge(int32_t *values, int length, const uint8_t resolutions[REGIONS]);

/* shape.c */
int lung_live_knot_place(int knot);
int lung_live_locate(int length, int bin, int *knot);
void lung_live_spread_levels(lung_packet *packet);
void lung_live_set_steps(lung_packet *packet);

/* payload.c */
lung_status lung_live_code_opening(lung_range *coder, lung_packet *packet);
void lung_live_code_body(lung_range *coder, lung_packet *packet);

/* mode0.c and mode0_analysis.c */
void lung_live_set_steps_mode0(lung_packet *packet);
void lung_live_code_body_mode0(lung_range *coder, lung_packet *packet);
void lung_live_analyse_mode0(lung_packet *packet, int bits, int32_t *values, int exponent, int32_t *scratch);
void lung_live_flatten_mode0(lung_packet *packet);

/* The encoder's steps, in order. Coefficients stand for values[i] * 2^exponent until they are whitened. */
void lung_live_fit_levels(lung_packet *packet, const int32_t *values, int exponent, int price);
void lung_live_round_levels(lung_packet *packet, const int wanted[KNOTS], int price);
void lung_live_choose_emphasis(lung_packet *packet, int16_t background[KNOTS]);
void lung_live_whiten(const lung_packet *packet, int32_t *values, int exponent);
void lung_live_choose_tiling(lung_packet *packet, int bits, int32_t *values, int32_t *scratch);
void lung_live_fit_gains(lung_packet *packet, const int32_t *values, int price);
void lung_live_guess_fineness(lung_packet *packet, int bits);
void lung_live_quantise(lung_packet *packet, const int32_t *sizes, int price);
void lung_live_write_payload(lung_live_encoder *encoder, lung_packet *packet, int32_t *values,
                             uint8_t *payload);

/* The decoder's. Each gives the packet's samples, still folded at both ends. Mode 0 has read its opening. */
void lung_live_synthesise(const lung_packet *packet, uint32_t seed, int32_t *values);
void lung_live_decode_mode0(lung_range *coder, lung_packet *packet, uint32_t seed, int32_t *values);
void lung_live_restore(int32_t *values, int length, int exponent);

#endif
