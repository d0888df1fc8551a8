/* Send a stethoscope's sound as live packets, from buffers of 16-bit samples at 4 kHz. */
#include "example.h"
#include "lung.h"

static lung_live_encoder encoder;
static uint8_t packet[LUNG_LARGEST_PACKET];

/* Returns whether the link has room for a stream. */
int stethoscope_start(uint32_t bits_a_second, uint32_t most_packet_bytes)
{
    uint32_t samples, bytes;
    return lung_live_plan(bits_a_second / 4, most_packet_bytes, &samples, &bytes) == LUNG_OK &&
           lung_live_start(&encoder, samples, bytes, LUNG_BAND_WIDE) == LUNG_OK;
}

/* Call it outside the converter's interrupt: the sample that fills a packet takes all of that packet's work.
 */
void stethoscope_hear(const int16_t *samples, size_t count)
{
    for (size_t used; count > 0; samples += used, count -= used) {
        int32_t wide[64];
        const size_t some = count < 64 ? count : 64;
        size_t size;
        for (size_t i = 0; i < some; i++) wide[i] = samples[i] * (LUNG_LIVE_FULL_SCALE / 32768);
        size = lung_live_encode(&encoder, wide, some, &used, packet);
        if (size) radio_send(packet, size);
    }
}

void stethoscope_stop(void)
{
    for (size_t size; (size = lung_live_flush(&encoder, 0, packet)) > 0;) radio_send(packet, size);
}
