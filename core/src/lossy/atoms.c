/* Atoms: windowed sinusoids from 4 to 1,024 samples long. A short one is a click, and a long one a tone.
 *
 * A faint sound is spread over too many MDCT coefficients to win any bits, but one atom holds most of it.
 */
#include "payload.h"

enum { UNIT_BITS = 17, LIMIT = 1 << 30 };

/* Those of one rank, from atoms->items[first]. Return how many there are. */
static int code_rank(lung_range *coder, lung_atoms *atoms, int first, int rank, int length)
{
    const int places = length / atom_grid(rank), widest = widest_glide(rank);
    int count = 0, place = 0;
    while (coder->writing && first + count < atoms->count && atoms->items[first + count].rank == rank)
        count++;
    count = imin(code_golomb(coder, 2, count), atoms->count - first);
    for (lung_atom *atom = atoms->items + first; atom < atoms->items + first + count; atom++) {
        if (!coder->writing) memset(atom, 0, sizeof *atom);
        atom->rank = rank;
        place += code_golomb(coder, top_bit((uint32_t)(places / count) | 1), atom->place - place);
        atom->place = place = imin(place, places - 1);
        atom->pitch = (int)code_bits(coder, rank + 2, (uint32_t)atom->pitch);
        if (widest) atom->glide = clamp(code_signed(coder, rank - 5, atom->glide), -widest, widest);
        atom->phase = (int)code_bits(coder, 3, (uint32_t)atom->phase);
        atom->level = imin(code_golomb(coder, 2, atom->level), LOUDEST_ATOM);
    }
    return count;
}

void lung_code_atoms(lung_range *coder, lung_atoms *atoms, int length)
{
    int done = 0;
    if (!code_bit(coder, coder->writing && atoms->count)) {
        atoms->count = 0;
        return;
    }
    if (!coder->writing) atoms->count = MAX_ATOMS;
    atoms->unit = (int)code_bits(coder, 9, coder->writing ? (uint32_t)atoms->unit : 0);
    lung_code_filter(coder, &atoms->background);
    for (int rank = 0; rank < ATOM_RANKS; rank++) done += code_rank(coder, atoms, done, rank, length);
    atoms->count = done;
}

void lung_sound_atoms(const lung_atoms *atoms, lung_signal *signal, int length)
{
    memset(signal->values, 0, (size_t)length * sizeof *signal->values);
    for (const lung_atom *atom = atoms->items; atom < atoms->items + atoms->count; atom++) {
        const int start = atom->place * atom_grid(atom->rank), count = imin(4 << atom->rank, length - start);
        const int half_octaves = 2 * UNIT_BITS + (atoms->unit & 1) + atom->level - atom->rank;
        const int64_t height = round_off(lung_powers[32 * (half_octaves & 1)], 30 - half_octaves / 2);
        int32_t *values = signal->values + start;
        for (int n = 0; n < count; n++) {
            const int64_t shape = (int64_t)atom_window(atom->rank, n) * cosine(atom_angle(atom, n)) >> 30;
            values[n] = saturate(values[n] + round_off(height * shape, 30), LIMIT);
        }
    }
    signal->exponent = atoms->unit / 2 - 128 - UNIT_BITS;
    lung_apply_filter(&atoms->background, signal, length);
}
