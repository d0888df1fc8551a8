/* `advance` of trellis.c in WebAssembly's vectors. States 0 to 31 come from the even states, and 32 to 63
 * from the odd ones. */
#ifndef LUNG_TRELLIS_WASM_H
#define LUNG_TRELLIS_WASM_H

#include <wasm_simd128.h>

/* Half of the states, eight at a time. An odd magnitude flips bits 1 and 3 of the state. The result has a bit
 * for each state where the even magnitude wins. */
LUNG_INLINE uint32_t choose_half(const v128_t sources[4], const uint16_t branches[2], v128_t costs[4])
{
    v128_t wins[4];
    for (int j = 0; j < 4; j++) {
        const v128_t flipped = wasm_i32x4_shuffle(sources[j ^ 1], sources[j ^ 1], 1, 0, 3, 2);
        const v128_t even = wasm_u16x8_add_sat(sources[j], wasm_u16x8_splat(branches[0]));
        costs[j] = wasm_u16x8_min(even, wasm_u16x8_add_sat(flipped, wasm_u16x8_splat(branches[1])));
        wins[j] = wasm_i16x8_eq(costs[j], even);
    }
    return wasm_i8x16_bitmask(wasm_i8x16_narrow_i16x8(wins[0], wins[1])) |
           wasm_i8x16_bitmask(wasm_i8x16_narrow_i16x8(wins[2], wins[3])) << 16;
}

LUNG_INLINE void advance_wasm(uint16_t *shared, const uint16_t *const branches[], int count,
                              uint64_t *winners)
{
    v128_t costs[8], evens[4], odds[4];
    memcpy(costs, shared, sizeof costs);
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < 4; j++) {
            evens[j] = wasm_i16x8_shuffle(costs[2 * j], costs[2 * j + 1], 0, 2, 4, 6, 8, 10, 12, 14);
            odds[j] = wasm_i16x8_shuffle(costs[2 * j], costs[2 * j + 1], 3, 1, 7, 5, 11, 9, 15, 13);
        }
        const uint64_t low = choose_half(evens, branches[i], costs);
        winners[i] = ~(low | (uint64_t)choose_half(odds, branches[i] + 2, costs + 4) << 32);
    }
    memcpy(shared, costs, sizeof costs);
}

#endif
