/* Lossy blocks, in runs that share a step and a budget, so that bits go where the sound is.
 *
 * By the end of each run, the file may have taken its ceiling's bytes for the time so far. The last run takes
 * one more block than the others if there is one, since that may be too short for a budget of its own. */
#include "../common/real.h"
#include "writer.h"

enum { BLOCK = LUNG_BLOCK_SAMPLES, JOIN = LUNG_JOIN, RUN_BLOCKS = 6 /* of all the channels together */ };
#define SILENCE 1e-30f /* lung_encode writes nothing for a block that stays under this */
#define MAX_SNR_DB 999

/* What a file pays for tags of this size: their text, its checksum, and more digits in the header. */
static int64_t tags_cost(uint64_t size) { return size ? (int64_t)size + CRC_BYTES + top_bit(size) / 7 : 0; }

void lung_start_lossy(lung_writer *writer, lung_arena *arena)
{
    const lung_header *header = &writer->summary.header;
    const lung_options *options = &writer->options;
    const size_t channels = options->channels;
    lung_lossy_writer *lossy = &writer->back.lossy;
    const int run_blocks = imax(1, RUN_BLOCKS / (int)channels),
              max_count = (run_blocks + 1) * BLOCK + 2 * JOIN;
    float *samples;
    lossy->run_blocks = run_blocks;
    lung_design_band_filter(&lossy->filter, arena, header->band, (int)header->coding_rate, max_count);
    lossy->stride = (size_t)(max_count + 2 * lossy->filter.margin);
    samples = reserve(arena, channels * lossy->stride * sizeof *samples);
    lossy->filtered = reserve(arena, (size_t)max_count * sizeof *lossy->filtered);
    lossy->encoder = reserve(arena, lung_encoder_size(run_blocks + 1));
    lossy->payloads = reserve(arena, channels * (size_t)(run_blocks + 1) * LUNG_LARGEST_PAYLOAD);
    if (header->coding_rate < header->sample_rate)
        lossy->meters = reserve(arena, channels * sizeof(lung_meter));
    if (options->snr_db != 0) {
        lossy->decoder = reserve(arena, lung_decoder_size());
        lossy->decoded = reserve(arena, (JOIN + BLOCK) * sizeof *lossy->decoded);
    }
    if (!arena->base) return;
    for (size_t c = 0; c < channels; c++) {
        lossy->channels[c].samples = samples + c * lossy->stride + lossy->filter.margin + JOIN;
        if (lossy->meters)
            lung_start_meter(lossy->meters + c, options->sample_rate, (int64_t)header->coding_rate);
    }
    lossy->spent = (int64_t)writer->opening_size - tags_cost(header->tag_bytes) +
                   tags_cost(options->origin ? lung_join_tags(NULL, "~o", options->origin, NULL) : 0);
}

/* Decode a channel's run, and add up its error. */
static void measure_noise(lung_writer *writer, lung_lossy_channel *channel, const lung_run *run)
{
    const lung_lossy_writer *lossy = &writer->back.lossy;
    const uint8_t *payload = channel->payloads;
    for (int b = 0; b < lossy->blocks; payload += channel->sizes[b++]) {
        const float *wanted = run->samples + b * BLOCK - JOIN;
        const int is_last = lossy->is_last_run && b == lossy->blocks - 1;
        lung_block block = {0};
        int32_t exponent = 0;
        double unit;
        block.number = run->first_block + (uint32_t)b;
        block.samples = (uint32_t)imin((int)run->count - b * BLOCK, BLOCK);
        lung_decode(lossy->decoder, &writer->summary.header, &block, payload, channel->sizes[b],
                    &channel->tail, lossy->decoded, &exponent);
        unit = exp2_int(exponent);
        for (int n = block.number ? 0 : JOIN; n < (int)block.samples + is_last * JOIN; n++) {
            const double error = lossy->decoded[n] * unit - wanted[n];
            channel->signal += (double)wanted[n] * wanted[n];
            channel->noise += error * error;
        }
    }
}

static int is_silent(const lung_run *run)
{
    for (uint32_t n = 0; n < run->count; n++)
        if (absolute(run->samples[n]) > SILENCE) return 0;
    return 1;
}

/* Filter a channel's first `count` samples, and describe them as a run. */
static lung_run filter_run(lung_writer *writer, int c, int count)
{
    lung_lossy_writer *lossy = &writer->back.lossy;
    float *samples = lossy->channels[c].samples;
    const int margin = lossy->filter.margin + JOIN;
    lung_run run = {0};
    run.first_block = (uint32_t)writer->summary.blocks;
    run.count = (uint32_t)count;
    run.samples = lossy->filtered + JOIN;
    run.before = run.first_block ? lossy->filtered : NULL;
    run.after = lossy->is_last_run ? NULL : run.samples + count;
    run.aim = writer->options.snr_db != 0 ? LUNG_SNR : (int32_t)writer->options.tune;
    run.snr_db = (float)writer->options.snr_db;
    if (!run.before) lung_extrapolate(samples, -1, count, margin);
    if (!run.after) lung_extrapolate(samples + count - 1, 1, count, margin);
    lung_filter_band(&lossy->filter, samples - JOIN, count + 2 * JOIN, lossy->filtered);
    if (lossy->meters) lung_meter_kept(lossy->meters + c, run.samples, count);
    memmove(samples - margin, samples - margin + count,
            (size_t)(margin + lossy->held - count) * sizeof *samples);
    return run;
}

/* Charge for the run's blocks as if they were empty, and return what the file may take by their end. */
static int64_t open_budget(lung_writer *writer)
{
    lung_lossy_writer *lossy = &writer->back.lossy;
    const lung_summary *summary = &writer->summary;
    const uint64_t end = summary->blocks + (uint64_t)lossy->blocks;
    const double seconds = lossy->is_last_run ? (double)summary->frames / writer->options.sample_rate
                                              : (double)(end * BLOCK) / (double)summary->header.coding_rate;
    lung_block empty = {0};
    for (empty.number = summary->blocks; empty.number < end; empty.number++) {
        empty.frames = lossy->is_last_run && empty.number + 1 == end ? summary->frames : 0;
        lossy->spent += (int64_t)lung_write_block(&summary->header, &empty, NULL, NULL);
    }
    return (int64_t)(seconds * 125 * lung_kbps_of(&writer->options) * writer->options.channels);
}

static void encode_run(lung_writer *writer, int count)
{
    lung_lossy_writer *lossy = &writer->back.lossy;
    const int channels = (int)writer->options.channels;
    const int64_t allowed = open_budget(writer);
    uint8_t *out = lossy->payloads;
    for (int c = 0; c < channels; c++) {
        lung_lossy_channel *channel = lossy->channels + c;
        lung_run run = filter_run(writer, c, count);
        run.bytes = (uint32_t)imin64(imax64(0, allowed - lossy->spent) / (channels - c),
                                     lossy->blocks * LUNG_LARGEST_PAYLOAD);
        memset(channel->sizes, 0, sizeof channel->sizes);
        lung_encode(lossy->encoder, &writer->summary.header, &run, out, channel->sizes);
        channel->payloads = out;
        for (const uint32_t *size = channel->sizes; size < channel->sizes + lossy->blocks; out += *size++)
            lossy->spent += *size + (*size >= 1 << 7) + (*size >= 1 << 14);
        if (run.aim == LUNG_SNR)
            measure_noise(writer, channel, &run);
        else if (out == channel->payloads && (lossy->spent > allowed || !is_silent(&run)))
            writer->summary.is_starved = 1;
    }
    lossy->held -= count;
}

/* Encode another run, if all of it has come and it is known whether that is the last. */
static int next_run(lung_writer *writer)
{
    lung_lossy_writer *lossy = &writer->back.lossy;
    const int enough = (lossy->run_blocks + 1) * BLOCK + 1;
    int count;
    while ((count = lung_draw_samples(writer, lossy->channels->samples + lossy->held, lossy->stride,
                                      enough - lossy->held)) > 0)
        lossy->held += count;
    if (lossy->held < enough && !(writer->has_ended && lossy->held)) return 0;
    lossy->is_last_run = lossy->held < enough;
    count = lossy->is_last_run ? lossy->held : lossy->run_blocks * BLOCK;
    lossy->blocks = (count + BLOCK - 1) / BLOCK;
    lossy->given = 0;
    encode_run(writer, count);
    return 1;
}

size_t lung_next_lossy(lung_writer *writer)
{
    lung_lossy_writer *lossy = &writer->back.lossy;
    uint8_t *out = lung_payload_space(writer);
    lung_block block;
    if (lossy->given == lossy->blocks && !next_run(writer)) return 0;
    for (uint32_t c = 0; c < writer->options.channels; c++) {
        const uint32_t size = block.sizes[c] = lossy->channels[c].sizes[lossy->given];
        memcpy(out, lossy->channels[c].payloads, size);
        lossy->channels[c].payloads += size;
        out += size;
    }
    lossy->given++;
    return lung_finish_block(writer, &block, lossy->is_last_run && lossy->given == lossy->blocks);
}

void lung_summarise_lossy(const lung_writer *writer, lung_summary *summary)
{
    const lung_lossy_writer *lossy = &writer->back.lossy;
    summary->snr_db = lossy->decoder ? MAX_SNR_DB : 0;
    for (uint32_t c = 0; c < writer->options.channels; c++) {
        const lung_lossy_channel *channel = lossy->channels + c;
        const double share = lossy->meters ? lung_share_above(lossy->meters + c) : 0;
        const double snr_db = channel->noise > 1e-30 * channel->signal
                                  ? 3.01029996 * log_two((float)(channel->signal / channel->noise))
                                  : MAX_SNR_DB;
        if (share > summary->share_above) summary->share_above = share;
        if (snr_db < summary->snr_db) summary->snr_db = snr_db;
    }
}
