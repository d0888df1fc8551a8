/* Choose atoms by matching pursuit: whatever stands out from the breath around it, and would be lost without.
 *
 * Spectrograms of several sizes propose candidates. The most striking are then fitted one by one, to what the
 * ones before them left, until the bits are spent. Nothing here knows the shape of a crackle or a wheeze.
 */
#include "../common/vectors.h"
#include "encoder.h"

/* A rank that is searched, below a `density` in bits a sample. Above it the MDCT does as well alone. */
typedef struct {
    int rank;
    float threshold; /* an atom needs this many times the energy that the background would give it */
    int glides;      /* the spectrogram tries this many on each side of none, GLIDE_STRIDE apart */
    float density;
} search;

static const search SEARCHES[] = {
    {1, 12, 0, 1000}, {2, 12.5f, 0, 1000}, {3, 13, 0, 0.75f}, {8, 12, 4, 0.75f}};

#define THRESHOLD_RISE 0.35f  /* the thresholds rise by this share for each bit a sample, up to half a bit */
#define LARGEST_SHARE 0.25f   /* of the bits */
#define CANDIDATE_SHARE 0.75f /* the share of the threshold that a candidate has before it is fitted */
#define BACKGROUND_FLOOR 0.3f /* the background counts as this much more, of its usual level */
#define CLEAR_BACKGROUND 1.5f /* in squared steps: the MDCT keeps all that stands out from one this loud */
#define CLEAR_SOUND 60        /* and any sound of this energy */

/* Under this many bits a sample the atoms' share runs out, and the many clicks would crowd out the tones. */
#define SCARCE_DENSITY 0.35f
#define TONE_PRIORITY 2.5f

/* A click's background is a mean of sizes, not of powers, so that a run of crackles does not hide itself. For
 * Gaussian noise this would be 2 / pi; breath swells. */
#define VARIANCE_OVER_SQUARED_MEAN 0.66f

enum { CELL = 128, RATIOS = 64, FITTING_ROUNDS = 4, GLIDE_STRIDE = 2 };

typedef struct {
    lung_encoder *encoder;
    float *flat;
    int length;
    float in_steps[RATIOS]; /* from an energy here to one in the MDCT's squared steps, by frequency */
    float usual, tone_priority;
} pursuit;

LUNG_KERNEL(window_frames, (lanes *restrict frames, complex_lanes *restrict data, int rank, int glide),
            (frames, data, rank, glide))
{
    const lung_atom atom = {rank, 0, 0, glide, 0, 0};
    for (int n = 0; n < 4 << rank; n++) {
        const float window = (float)atom_window(rank, n) * Q30;
        const int angle = atom_angle(&atom, n);
        const float re = window * real_cosine(angle), im = -window * real_sine(angle);
        KEEP_LOOP
        EACH_LANE(l) {
            data[n].re[l] = re * frames[n][l];
            data[n].im[l] = im * frames[n][l];
        }
    }
}

/* Rows are `stride` apart. */
LUNG_KERNEL(keep_strongest,
            (const complex_lanes *restrict z, float *restrict powers, int bins, int stride, int glide),
            (z, powers, bins, stride, glide))
{
    const float scale = 2.0f / (float)bins;
    for (int k = 0; k < bins; k++, powers += stride) {
        KEEP_LOOP
        EACH_LANE(l) { /* the glide rides in the lowest bits */
            const int32_t marked =
                (bits_of(scale * (z[k].re[l] * z[k].re[l] + z[k].im[l] * z[k].im[l])) & ~63) | (glide + 32);
            powers[l] = float_of(imax(bits_of(powers[l]), marked));
        }
    }
}

/* Within 4% of the square root. */
LUNG_INLINE float rough_root(float power) { return float_of((bits_of(power) >> 1) + 0x1FBD1DF5); }

/* The mean over `reach` on each side, along one axis of a grid. */
static void smooth(const float *in, float *out, int lines, int line_stride, int count, int stride, int reach)
{
    for (int line = 0; line < lines; line++, in += line_stride, out += line_stride) {
        double sum = 0;
        for (int i = 0; i < imin(reach, count); i++) sum += in[i * stride];
        for (int i = 0; i < count; i++) {
            if (i + reach < count) sum += in[(i + reach) * stride];
            if (i > reach) sum -= in[(i - reach - 1) * stride];
            out[i * stride] = (float)sum / (float)(imin(i + reach, count - 1) - imax(i - reach, 0) + 1);
        }
    }
}

/* space->powers[bin][frame] becomes the energy of the best atom there, and space->means[0][bin][cell] the
 * variance of the background. Frames start a quarter of their size apart. */
static void spectrogram(const pursuit *state, const search *how, int frames, int a_cell)
{
    lung_pursuit_space *space = &state->encoder->space.pursuit;
    lung_fft_space *fft = &state->encoder->fft;
    const int size = 4 << how->rank, bins = size / 2, cells = frames / a_cell;
    memset(space->powers, 0, (size_t)(bins * frames) * sizeof *space->powers);
    memset(space->means[0], 0, (size_t)(bins * cells) * sizeof **space->means);
    for (int frame = 0; frame < frames; frame += LANES) {
        lung_gather(state->flat, state->length, frame * size / 4, size / 4, size, space->frames);
        for (int turn = 0; turn <= 2 * how->glides; turn++) {
            const int glide = (turn + 1) / 2 * (turn & 1 ? GLIDE_STRIDE : -GLIDE_STRIDE);
            window_frames(space->frames, fft->data, how->rank, glide);
            keep_strongest(lung_fft(fft, size), space->powers + frame, bins, frames, glide);
            for (int k = 0; k < bins && !turn && a_cell == 1; k++)
                EACH_LANE(l)
                    space->means[0][k * cells + frame + l] = space->powers[k * frames + frame + l] / 2;
        }
    }
    for (int cell = 0; cell < bins * cells && a_cell > 1; cell++) {
        float sum = 0;
        for (int i = 0; i < a_cell; i += 2) sum += rough_root(space->powers[cell * a_cell + i]);
        space->means[0][cell] = 2 * sum / (float)a_cell;
    }
    /* A click is set against the 300 ms about it, and a tone against the 250 Hz about it. */
    smooth(space->means[0], space->means[1], bins, cells, cells, 1, a_cell > 1 ? 4 : 1);
    smooth(space->means[1], space->means[0], cells, 1, bins, cells, a_cell > 1 ? size / 16 : size / 32);
    for (int cell = 0; cell < bins * cells && a_cell > 1; cell++)
        space->means[0][cell] *= VARIANCE_OVER_SQUARED_MEAN * space->means[0][cell];
}

static float in_steps(const pursuit *state, const lung_atom *atom)
{
    return state->in_steps[atom->pitch * RATIOS >> (atom->rank + 2)];
}

static void propose(const pursuit *state, const search *how)
{
    lung_pursuit_space *space = &state->encoder->space.pursuit;
    const int size = 4 << how->rank, hop = size / 4, a_cell = imax(1, CELL / hop), used = state->length / hop;
    const int frames = (used + LANES - 1) / LANES * LANES, cells = frames / a_cell;
    const int end = space->count + MAX_CANDIDATES / (int)(sizeof SEARCHES / sizeof *SEARCHES);
    spectrogram(state, how, frames, a_cell);
    for (int k = 0; k < size / 2; k++)
        for (int cell = 0; cell < used / a_cell; cell++) {
            const float local = space->means[0][k * cells + cell],
                        background = local + BACKGROUND_FLOOR * state->usual;
            const float needed = CANDIDATE_SHARE * how->threshold * background,
                        *row = space->powers + k * frames;
            for (int frame = cell * a_cell; frame < (cell + 1) * a_cell; frame++) {
                const float power = row[frame];
                lung_candidate found;
                if (power <= needed) continue;
                if ((frame && row[frame - 1] > power) || (frame + 1 < frames && row[frame + 1] > power) ||
                    (k && row[frame - frames] > power) || (k + 1 < size / 2 && row[frame + frames] > power))
                    continue;
                found.atom = (lung_atom){
                    how->rank, frame * hop / atom_grid(how->rank), 2 * k, (bits_of(power) & 63) - 32, 0, 0};
                found.needed = background * how->threshold;
                found.score = power / found.needed * (a_cell > 1 ? 1 : state->tone_priority);
                if (local * in_steps(state, &found.atom) < CLEAR_BACKGROUND && space->count < end &&
                    power * in_steps(state, &found.atom) < CLEAR_SOUND)
                    space->candidates[space->count++] = found;
            }
        }
}

/* Set the atom's best phase, and return the energy that it would take from the signal. `height` becomes the
 * factor of its window. Its cosine and sine are orthogonal, or nearly so. */
static float measure(const pursuit *state, lung_atom *atom, float *height)
{
    const int start = atom->place * atom_grid(atom->rank),
              count = imin(4 << atom->rank, state->length - start);
    float along[2] = {0}, norms[2] = {1e-9f, 1e-9f}, best = -1;
    atom->phase = 0;
    for (int n = 0; n < count; n++) {
        const int angle = atom_angle(atom, n);
        const float window = (float)atom_window(atom->rank, n) * Q30, c = window * real_cosine(angle),
                    s = window * real_sine(angle);
        along[0] += c * state->flat[start + n];
        along[1] += s * state->flat[start + n];
        norms[0] += c * c;
        norms[1] += s * s;
    }
    for (int phase = 0; phase < 4; phase++) {
        const float c = real_cosine(phase * TURN / 8), s = real_sine(phase * TURN / 8);
        const float product = c * along[0] - s * along[1], norm = c * c * norms[0] + s * s * norms[1];
        if (product * product / norm <= best) continue;
        best = product * product / norm;
        *height = absolute(product) / norm;
        atom->phase = phase + 4 * (product < 0);
    }
    return best;
}

/* Climb through neighbouring pitches, glides and places. */
static float fit(const pursuit *state, lung_atom *atom, float energy, float *height)
{
    const int size = 4 << atom->rank, grid = atom_grid(atom->rank), widest = widest_glide(atom->rank);
    for (int round = 0, moved = 1; round < FITTING_ROUNDS && moved; round++) {
        moved = 0;
        for (int move = 0; move < 6; move++) {
            const int way = move & 1 ? -1 : 1;
            lung_atom other = *atom;
            float found, other_height = 0;
            other.pitch += move / 2 == 0 ? way : move / 2 == 2 ? way * atom->glide / 2 : 0;
            other.glide += move / 2 == 1 ? way : 0;
            other.place += move / 2 == 2 ? way : 0;
            if (other.pitch < 0 || other.pitch >= size || size_of(other.glide) > widest || other.place < 0 ||
                other.place * grid >= state->length ||
                (found = measure(state, &other, &other_height)) <= energy)
                continue;
            *atom = other;
            *height = other_height;
            energy = found;
            moved = 1;
            move |= 1; /* the other way leads back */
        }
    }
    return energy;
}

static void subtract(const pursuit *state, const lung_atom *atom)
{
    const int start = atom->place * atom_grid(atom->rank),
              count = imin(4 << atom->rank, state->length - start);
    const float height = two_to((float)(atom->level - atom->rank) / 2);
    for (int n = 0; n < count; n++)
        state->flat[start + n] -=
            height * (float)atom_window(atom->rank, n) * Q30 * real_cosine(atom_angle(atom, n));
}

static void insert(lung_atoms *atoms, const lung_atom *atom)
{
    lung_atom *at = atoms->items + atoms->count++;
    for (; at > atoms->items &&
           (at[-1].rank > atom->rank || (at[-1].rank == atom->rank && at[-1].place > atom->place));
         at--)
        at[0] = at[-1];
    *at = *atom;
}

static lung_candidate take_best(lung_pursuit_space *space)
{
    lung_candidate *best = space->candidates, taken;
    for (int i = 1; i < space->count; i++)
        if (space->candidates[i].score > best->score) best = space->candidates + i;
    taken = *best;
    *best = space->candidates[--space->count];
    return taken;
}

/* The median of the cells' mean squares. */
static float usual_power(const float *flat, int count)
{
    int counts[HISTOGRAM] = {0}, index = 0, cells = 0;
    for (int start = 0; start < count; start += CELL, cells++) {
        float sum = 0;
        for (int n = start; n < start + CELL; n++) sum += flat[n] * flat[n];
        counts[half_octave(sum / CELL)]++;
    }
    for (int below = counts[0]; 2 * below < cells; below += counts[index]) index++;
    return power_at(index);
}

/* `flat` is the block, flattened wholly, and is spoilt. The MDCT will have about this `step`, and `density`
 * bits a sample. */
void lung_choose_atoms(lung_encoder *encoder, lung_draft *draft, float *flat, int step, float density)
{
    lung_pursuit_space *space = &encoder->space.pursuit;
    lung_atoms *atoms = &draft->atoms;
    pursuit state = {encoder, flat, draft->length, {0}, 0, density < SCARCE_DENSITY ? TONE_PRIORITY : 1};
    float bits = LARGEST_SHARE * density * (float)draft->count - 40 - 5 * (float)encoder->background.order;
    int lowest = 1000, highest = -1000;
    memset(flat, 0, ORDER * sizeof *flat); /* here the filter had nothing to go on */
    state.usual = larger(usual_power(flat, draft->count), 1e-20f);
    for (int i = 0; i < RATIOS; i++) {
        const int angle = (2 * i + 1) * (TURN / 4 / RATIOS);
        state.in_steps[i] = step_size(-2 * step) * lung_flattening_gain(&encoder->colour, angle) /
                            lung_flattening_gain(&encoder->background, angle);
    }
    space->count = atoms->count = 0;
    for (size_t i = 0; i < sizeof SEARCHES / sizeof *SEARCHES && bits > 0; i++) {
        search how = SEARCHES[i];
        how.threshold *= 1 + THRESHOLD_RISE * smaller(density, 0.5f);
        if (density < how.density) propose(&state, &how);
    }
    while (space->count && bits > 0 && atoms->count < MAX_ATOMS) {
        lung_candidate next = take_best(space);
        lung_atom *atom = &next.atom;
        float height = 0, energy = measure(&state, atom, &height);
        if (energy < 0.8f * CANDIDATE_SHARE * next.needed || fit(&state, atom, energy, &height) < next.needed)
            continue;
        atom->level = nearest(2 * log_two(height)) + atom->rank;
        if (imax(highest, atom->level) - imin(lowest, atom->level) > LOUDEST_ATOM ||
            size_of(atom->level + 2 * encoder->exponent) > 255)
            continue;
        lowest = imin(lowest, atom->level);
        highest = imax(highest, atom->level);
        subtract(&state, atom);
        insert(atoms, atom);
        bits -= atom->rank < FIRST_GLIDING_RANK ? 23 : 29;
    }
    for (int i = 0; i < atoms->count; i++) atoms->items[i].level -= lowest;
    atoms->unit = lowest + 2 * encoder->exponent + 256;
    atoms->background = encoder->background;
}
