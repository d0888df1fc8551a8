/* Check a writer's options, and find the header that they give. */
#include "writer.h"

enum { DEFAULT_KBPS = 4, DEFAULT_CODING_RATE = 4000 };

void lung_default_options(lung_options *options, uint32_t sample_rate, uint32_t channels)
{
    memset(options, 0, sizeof *options);
    options->sample_rate = sample_rate;
    options->channels = channels;
    options->kind = LUNG_LOSSY;
    options->band = LUNG_BAND_WIDE;
    options->tune = LUNG_DIAGNOSIS;
}

double lung_kbps_of(const lung_options *options) { return options->kbps != 0 ? options->kbps : DEFAULT_KBPS; }

static int is_within(double value, double low, double high) { return value >= low && value <= high; }

static lung_status plan_lossy(const lung_options *options, lung_header *header)
{
    const uint32_t coding_rate = options->coding_rate ? options->coding_rate : DEFAULT_CODING_RATE;
    if (options->kbps != 0 && options->snr_db != 0) return LUNG_CONFLICT;
    if (!is_within(lung_kbps_of(options), 0.5, 32)) return LUNG_BAD_KBPS;
    if (options->snr_db != 0 && !is_within(options->snr_db, 1, 80)) return LUNG_BAD_SNR;
    if (!is_within(coding_rate, 1000, 48000)) return LUNG_BAD_CODING_RATE;
    header->coding_rate = coding_rate < options->sample_rate ? coding_rate : options->sample_rate;
    return 2 * (uint64_t)band_low_hz(options->band) < header->coding_rate ? LUNG_OK : LUNG_BAD_BAND;
}

static lung_status plan_lossless(const lung_options *options, lung_header *header)
{
    if (options->kbps != 0) return LUNG_CONFLICT;
    header->version = options->has_wrapper || options->depth % 2 ? LUNG_WAV_VERSION : LUNG_VERSION;
    header->band = LUNG_BAND_FULL;
    header->coding_rate = options->sample_rate;
    header->depth = options->depth;
    return options->depth && lung_check_header(header) == LUNG_OK ? LUNG_OK : LUNG_BAD_DEPTH;
}

/* The repeats of a file's header count toward the ceiling. */
static lung_status plan_live(const lung_options *options, lung_header *header)
{
    const int is_file = options->kind == LUNG_LIVE_FILE;
    uint32_t samples = options->packet_samples, bytes = options->max_packet_bytes, reserved;
    uint8_t longest[LUNG_LARGEST_HEADER];
    if (options->sample_rate < 1000) return LUNG_BAD_SAMPLE_RATE;
    if (!is_file && options->channels > 1) return LUNG_BAD_CHANNELS;
    if ((samples && options->kbps != 0) || (!is_file && (options->tags || options->origin)))
        return LUNG_CONFLICT;
    if (!is_within(lung_kbps_of(options), 1, 32)) return LUNG_BAD_KBPS;
    if (samples ? !is_packet_size(samples, bytes) : bytes && bytes < LUNG_SMALLEST_PACKET)
        return LUNG_BAD_PACKET_SIZE;
    header->coding_rate = LUNG_LIVE_RATE;
    header->packet_samples = LUNG_LIVE_SAMPLES;
    header->packet_bytes = LUNG_LARGEST_PACKET;
    reserved = is_file ? ((uint32_t)lung_write_header(header, longest) - 1) / options->channels + 1 : 0;
    if (!samples && lung_live_plan((uint32_t)(250 * lung_kbps_of(options)) - reserved,
                                   bytes ? bytes : LUNG_LARGEST_PACKET, &samples, &bytes) != LUNG_OK)
        return LUNG_BAD_KBPS;
    header->packet_samples = samples;
    header->packet_bytes = bytes;
    return LUNG_OK;
}

size_t lung_write_tags(const lung_options *options, char *out)
{
    const size_t size = text_length(options->tags);
    if (options->origin) return lung_join_tags(options->tags, "~o", options->origin, out);
    if (size == 2) return 0; /* an empty object */
    if (out && size) memcpy(out, options->tags, size);
    return size;
}

lung_status lung_plan_header(const lung_options *options, lung_header *header)
{
    const uint32_t kind = options->kind;
    const size_t given_tags = text_length(options->tags);
    lung_status status;
    if (!is_within(options->sample_rate, 1, LUNG_MAX_SAMPLE_RATE)) return LUNG_BAD_SAMPLE_RATE;
    if (!is_within(options->channels, 1, LUNG_MOST_CHANNELS)) return LUNG_BAD_CHANNELS;
    if (kind > LUNG_LIVE_PACKETS || options->tune > LUNG_WAVEFORM) return LUNG_BAD_ARGUMENT;
    if (options->band > LUNG_BAND_WIDE) return LUNG_BAD_BAND;
    if ((kind != LUNG_LOSSY &&
         (options->snr_db != 0 || (options->coding_rate && options->coding_rate != DEFAULT_CODING_RATE))) ||
        (kind != LUNG_LOSSLESS && (options->depth || options->has_wrapper)) ||
        (kind < LUNG_LIVE_FILE && (options->max_packet_bytes || options->packet_samples)))
        return LUNG_CONFLICT;
    memset(header, 0, sizeof *header);
    header->version = LUNG_VERSION;
    header->band = options->band;
    header->channels = options->channels;
    header->sample_rate = options->sample_rate;
    status = (kind == LUNG_LOSSY      ? plan_lossy
              : kind == LUNG_LOSSLESS ? plan_lossless
                                      : plan_live)(options, header);
    if (status != LUNG_OK) return status;
    if ((given_tags && !lung_are_tags(options->tags, given_tags)) ||
        (options->origin && !lung_is_utf8(options->origin)))
        return LUNG_BAD_TAGS;
    header->tag_bytes = lung_write_tags(options, NULL);
    return header->tag_bytes > LUNG_LARGEST_TAGS ? LUNG_BAD_TAGS : LUNG_OK;
}

lung_status lung_check_options(const lung_options *options)
{
    lung_header header;
    return lung_plan_header(options, &header);
}
