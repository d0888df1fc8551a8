/* From bare packets to audio at any rate. A call queues tasks, which are done as the audio is taken. */
#include "history.h"
#include "playout.h"

enum { FINISH = 1, RESTART = 2, HEAR = 4 }; /* tasks, in their order */
enum { MAX_RESTART_GAP = 8 };               /* between the two packets that show a new stream */

typedef struct {
    uint8_t bytes[LUNG_LARGEST_PACKET];
    size_t size;
} packet_copy;

struct lung_receiver {
    lung_live_decoder decoder;
    lung_playout playout;
    lung_history history;
    lung_reception reception;
    packet_copy latest, foreign;
    int64_t rate, expected; /* the place of the packet after the latest, or 0 */
    int64_t origin, fed;    /* places in the playout's input */
    int tasks, is_busy, is_closed;
};

static void lay_out(lung_receiver *receiver, lung_arena *arena)
{
    memset(receiver, 0, sizeof *receiver);
    reserve(arena, sizeof *receiver);
    lung_reserve_playout(&receiver->playout, arena, 1, LUNG_LIVE_SAMPLES);
}

size_t lung_receiver_size(void)
{
    lung_arena arena = {NULL, 0};
    lung_receiver receiver;
    lay_out(&receiver, &arena);
    return arena.used;
}

lung_status lung_receiver_start(lung_receiver *receiver, size_t size, uint32_t sample_rate, int joins)
{
    lung_arena arena = {(uint8_t *)receiver, 0};
    if (sample_rate < 1000 || sample_rate > LUNG_MAX_SAMPLE_RATE) return LUNG_BAD_SAMPLE_RATE;
    if (!receiver || size < lung_receiver_size()) return LUNG_NO_ROOM;
    lay_out(receiver, &arena);
    receiver->rate = sample_rate;
    lung_live_listen(&receiver->decoder, joins);
    lung_tune_playout(&receiver->playout, LUNG_LIVE_RATE, sample_rate, 1, 1);
    lung_start_playout(&receiver->playout, 0, 0);
    return LUNG_OK;
}

static int64_t outputs_before(const lung_receiver *receiver, int64_t input)
{
    return samples_at(input, LUNG_LIVE_RATE, receiver->rate);
}

/* In all the output. */
static int64_t place_of(const lung_receiver *receiver, int64_t input)
{
    return receiver->reception.restarted_at +
           imax64(0, outputs_before(receiver, input) - outputs_before(receiver, receiver->origin));
}

/* `spare` is -1 unless the stream ends with this audio. */
static void offer(lung_receiver *receiver, const lung_live_audio *audio, int spare)
{
    lung_reception *reception = &receiver->reception;
    lung_playout *playout = &receiver->playout;
    const int reach = playout->resampler.stages->fir.reach;
    if (receiver->fed == receiver->origin) {
        receiver->fed = receiver->origin = audio->start;
        lung_start_playout(playout, audio->start, outputs_before(receiver, audio->start));
    }
    if (audio->count && !reception->restarts)
        reception->start = outputs_before(receiver, audio->start) - place_of(receiver, receiver->fed);
    if (audio->concealed) {
        const int64_t start = place_of(receiver, receiver->fed - reach);
        if (start > reception->concealed_end) reception->concealed_start = start;
        reception->concealed_end = place_of(receiver, receiver->fed + audio->concealed + reach);
    }
    lung_copy_live_audio(playout, 0, audio);
    lung_offer_samples(playout, receiver->fed, 0, audio->count);
    receiver->fed += audio->count;
    if (spare >= 0)
        playout->end = samples_at(256 * receiver->fed - spare, 256 * LUNG_LIVE_RATE, receiver->rate);
    receiver->is_busy = 1;
}

static lung_status hear(lung_receiver *receiver, const packet_copy *packet)
{
    const int32_t number = lung_live_number(packet->bytes, packet->size);
    lung_live_audio audio;
    const lung_status status = lung_live_decode(&receiver->decoder, packet->bytes, packet->size, &audio);
    if (status == LUNG_OK) {
        const int64_t place =
            receiver->expected ? receiver->expected + packets_ahead(number, receiver->expected) : number;
        remember_packet(&receiver->history, place, packet->bytes, packet->size);
        receiver->expected = place + 1;
        receiver->reception.has_ended = audio.spare >= 0;
    }
    if (status == LUNG_OK || status == LUNG_AGAIN) offer(receiver, &audio, audio.spare);
    return status;
}

static void restart(lung_receiver *receiver)
{
    lung_reception *reception = &receiver->reception;
    reception->restarts++;
    reception->restarted_at = reception->given;
    reception->concealed_end = imin64(reception->concealed_end, reception->given);
    reception->has_ended = 0;
    receiver->expected = receiver->origin = receiver->fed = 0;
    memset(&receiver->history, 0, sizeof receiver->history);
    lung_live_listen(&receiver->decoder, 1);
    if (hear(receiver, &receiver->foreign) == LUNG_OK) reception->ignored--;
    receiver->foreign.size = 0;
}

static void do_task(lung_receiver *receiver)
{
    const int task = receiver->tasks & -receiver->tasks;
    if (task == FINISH && !receiver->reception.has_ended) {
        lung_live_audio audio;
        lung_live_finish(&receiver->decoder, &audio);
        offer(receiver, &audio, 0);
    }
    if (task == RESTART) restart(receiver);
    if (task != HEAR || hear(receiver, &receiver->latest) != LUNG_AGAIN) receiver->tasks -= task;
}

/* A packet that was missed cannot be compared, but is foreign if it follows one that is. */
static int is_foreign(const lung_receiver *receiver, int32_t number)
{
    const packet_copy *held = &receiver->foreign, *latest = &receiver->latest;
    const int ahead = packets_ahead(number, receiver->expected);
    const lung_verdict verdict =
        judge_packet(&receiver->history, receiver->expected, ahead, (int)receiver->reception.has_ended,
                     latest->bytes, latest->size);
    if (verdict != UNIT_LATE || !held->size) return verdict == UNIT_FOREIGN;
    return !was_heard(&receiver->history, receiver->expected + ahead) &&
           packets_ahead(number, lung_live_number(held->bytes, held->size)) == 1;
}

/* One packet of another stream may be a stray. A second that follows it is not. */
static lung_status take_foreign(lung_receiver *receiver)
{
    const packet_copy *held = &receiver->foreign, *latest = &receiver->latest;
    const int ahead = packets_ahead(lung_live_number(latest->bytes, latest->size),
                                    lung_live_number(held->bytes, held->size));
    if (!held->size || ahead < 1 || ahead > MAX_RESTART_GAP ||
        lung_live_stream_id(held->bytes, held->size) != lung_live_stream_id(latest->bytes, latest->size)) {
        receiver->foreign = *latest;
        return LUNG_LATE;
    }
    receiver->tasks = FINISH | RESTART | HEAR;
    receiver->is_busy = 1;
    return LUNG_OK;
}

static lung_status take_packet(lung_receiver *receiver, const uint8_t *packet, size_t size)
{
    const int32_t number = lung_live_number(packet, size);
    lung_status status;
    if (number < 0) return LUNG_DAMAGED;
    memcpy(receiver->latest.bytes, packet, receiver->latest.size = size);
    if (receiver->expected && !receiver->is_closed && is_foreign(receiver, number)) {
        lung_live_decoder trial;
        lung_live_audio audio;
        lung_live_listen(&trial, 1);
        status = lung_live_decode(&trial, packet, size, &audio);
        return status == LUNG_OK ? take_foreign(receiver) : status;
    }
    status = hear(receiver, &receiver->latest);
    if (status != LUNG_OK && status != LUNG_AGAIN) return status;
    receiver->tasks = status == LUNG_AGAIN ? HEAR : 0;
    receiver->foreign.size = 0;
    return LUNG_OK;
}

lung_status lung_receiver_put(lung_receiver *receiver, const uint8_t *packet, size_t size)
{
    const lung_status status = receiver->is_busy ? LUNG_AGAIN : take_packet(receiver, packet, size);
    receiver->reception.ignored += status == LUNG_LATE || status == LUNG_DAMAGED;
    return status;
}

lung_status lung_receiver_conceal(lung_receiver *receiver)
{
    lung_live_audio audio;
    if (receiver->is_busy) return LUNG_AGAIN;
    lung_live_conceal(&receiver->decoder, &audio);
    if (audio.count) offer(receiver, &audio, -1);
    return LUNG_OK;
}

lung_status lung_receiver_end(lung_receiver *receiver)
{
    if (receiver->is_busy) return LUNG_AGAIN;
    receiver->tasks = receiver->is_closed ? 0 : FINISH;
    receiver->is_busy = receiver->is_closed = 1;
    return LUNG_OK;
}

size_t lung_receiver_get(lung_receiver *receiver, lung_pcm_format format, void *pcm, size_t samples)
{
    size_t done = 0;
    while (is_pcm_format(format) && receiver->is_busy) {
        const size_t count = lung_play(&receiver->playout, format, pcm, done, samples - done);
        receiver->reception.given += (int64_t)count;
        if ((done += count) == samples) break;
        if (receiver->tasks)
            do_task(receiver);
        else
            receiver->is_busy = 0;
    }
    return done;
}

void lung_receiver_report(const lung_receiver *receiver, lung_reception *reception)
{
    *reception = receiver->reception;
}
