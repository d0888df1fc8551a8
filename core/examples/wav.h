/* Plain WAV files for lung.c. Samples are passed as they lie, so the machine must be little-endian. */
#ifndef WAV_H
#define WAV_H

#include <stdio.h>
#include <string.h>

#include <lung.h>

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "Swap the bytes of each sample in wav_read, and before they are written."
#endif

#define WAV_ELSEWHERE " Export it again, or use lungpress compress."

enum { WAV_INTEGERS = 1, WAV_FLOATS = 3, WAV_EXTENSIBLE = 0xFFFE, WAV_HEADER_BYTES = 44 };

typedef struct {
    lung_pcm_format format;
    uint32_t sample_rate, channels, frame_bytes;
    uint64_t left; /* bytes of samples to read, or UINT64_MAX if the recorder did not say */
} wav_format;

static const struct {
    lung_pcm_format format;
    uint32_t encoding, bits;
} wav_kinds[] = {{LUNG_PCM_S16, WAV_INTEGERS, 16},
                 {LUNG_PCM_S24_3LE, WAV_INTEGERS, 24},
                 {LUNG_PCM_S32, WAV_INTEGERS, 32},
                 {LUNG_PCM_FLOAT, WAV_FLOATS, 32},
                 {LUNG_PCM_DOUBLE, WAV_FLOATS, 64}};

static uint32_t wav_number(const uint8_t *at, int bytes)
{
    return bytes ? at[0] | wav_number(at + 1, bytes - 1) << 8 : 0;
}

/* Read up to the first sample. Returns what is wrong, or null. */
static const char *wav_read_header(FILE *in, wav_format *wav)
{
    uint8_t chunk[12], fields[26] = {0};
    if (fread(chunk, 1, 12, in) != 12 || memcmp(chunk, "RIFF", 4) || memcmp(chunk + 8, "WAVE", 4))
        return "It is not a plain WAV file." WAV_ELSEWHERE;
    for (;;) {
        if (fread(chunk, 1, 8, in) != 8) return "Its WAV header is damaged or cut short." WAV_ELSEWHERE;
        const uint64_t size = wav_number(chunk + 4, 4);
        wav->left = size && size < 0x7FFFF000 ? size : UINT64_MAX;
        if (!memcmp(chunk, "data", 4)) break;
        int byte;
        for (uint64_t i = 0; i < size + size % 2 && (byte = getc(in)) != EOF; i++)
            if (i < sizeof fields && !memcmp(chunk, "fmt ", 4)) fields[i] = (uint8_t)byte;
    }
    const uint32_t encoding = wav_number(fields + (wav_number(fields, 2) == WAV_EXTENSIBLE ? 24 : 0), 2);
    const uint32_t sample_bytes = (wav_number(fields + 14, 2) + 7) / 8;
    wav->channels = wav_number(fields + 2, 2);
    wav->sample_rate = wav_number(fields + 4, 4);
    wav->frame_bytes = wav_number(fields + 12, 2);
    for (size_t i = 0; i < sizeof wav_kinds / sizeof *wav_kinds; i++) {
        wav->format = wav_kinds[i].format;
        if (wav_kinds[i].encoding == encoding && wav_kinds[i].bits == 8 * sample_bytes &&
            wav->frame_bytes == sample_bytes * wav->channels)
            return NULL;
    }
    return "Its samples are not floats, or integers of 16, 24 or 32 bits." WAV_ELSEWHERE;
}

/* Whether the file ends here, or goes on with a chunk that is not more audio. */
static int wav_is_end(FILE *in)
{
    char after[9] = {0};
    const size_t size = fread(after, 1, 8, in);
    const char *name = after + !after[0]; /* a chunk of odd size is followed by a zero */
    if (size < 8 || !memcmp(name, "ID3", 3) || !memcmp(name, "TAG", 3)) return 1;
    for (int i = 0; i < 4; i++)
        if (name[i] < ' ' || name[i] > 'z') return 0;
    return memcmp(name, "RIFF", 4) && memcmp(name, "data", 4);
}

/* Returns how many of `frames` were read, which is 0 at the end. `problem` becomes what is wrong, or null. */
static size_t wav_read(FILE *in, wav_format *wav, void *pcm, size_t frames, const char **problem)
{
    const size_t wanted =
        frames < wav->left / wav->frame_bytes ? frames : (size_t)(wav->left / wav->frame_bytes);
    const size_t got = fread(pcm, wav->frame_bytes, wanted, in);
    const int is_sized = wav->left != UINT64_MAX;
    if (is_sized) wav->left -= got * wav->frame_bytes;
    *problem = NULL;
    if (is_sized && (got < wanted || (!wanted && !wav_is_end(in))))
        *problem = "Its header's length is not that of its samples." WAV_ELSEWHERE;
    if (ferror(in)) *problem = "It could not be read to its end. Check the disk.";
    return got;
}

static void wav_put(FILE *out, uint64_t number, int bytes)
{
    for (int i = 0; i < bytes; i++) putc((int)(number >> 8 * i & 255), out);
}

/* Choose the format for a .lung file's samples, and leave room for the header. */
static void wav_start(FILE *out, wav_format *wav, const lung_header *header)
{
    const uint64_t depth = header->depth;
    const size_t kind = depth == 65 ? 4 : !depth || depth == 33 ? 3 : depth <= 16 ? 0 : depth == 24 ? 1 : 2;
    wav->format = wav_kinds[kind].format;
    wav->sample_rate = (uint32_t)header->sample_rate;
    wav->channels = (uint32_t)header->channels;
    wav->frame_bytes = wav_kinds[kind].bits / 8 * wav->channels;
    for (int i = 0; i < WAV_HEADER_BYTES; i++) putc(0, out);
}

/* Write the header, after the samples. Returns whether a WAV file can hold so many. */
static int wav_finish(FILE *out, const wav_format *wav, uint64_t frames)
{
    const uint64_t size = frames * wav->frame_bytes;
    if (size % 2) putc(0, out);
    fseek(out, 0, SEEK_SET);
    fputs("RIFF", out);
    wav_put(out, WAV_HEADER_BYTES - 8 + size + size % 2, 4);
    fputs("WAVEfmt ", out);
    wav_put(out, 16, 4);
    wav_put(out, wav->format >= LUNG_PCM_FLOAT ? WAV_FLOATS : WAV_INTEGERS, 2);
    wav_put(out, wav->channels, 2);
    wav_put(out, wav->sample_rate, 4);
    wav_put(out, (uint64_t)wav->sample_rate * wav->frame_bytes, 4);
    wav_put(out, wav->frame_bytes, 2);
    wav_put(out, 8 * wav->frame_bytes / wav->channels, 2);
    fputs("data", out);
    wav_put(out, size, 4);
    return size <= UINT32_MAX - WAV_HEADER_BYTES;
}

#endif
