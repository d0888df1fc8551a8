/* The board that tools/emulate_device.py plays: start-up code, and registers for a converter and a radio. */
#include <string.h>

#include "example.h"

typedef struct {
    uint32_t bits_a_second, most_packet_bytes, waiting, sample, byte, send, halt;
} registers;

#define BOARD ((volatile registers *)0x40000000)

extern char data_in_flash[], data_start[], data_end[], zeros_end[], stack_top[]; /* from board.ld */

void radio_send(const uint8_t *packet, size_t size)
{
    for (size_t i = 0; i < size; i++) BOARD->byte = packet[i];
    BOARD->send = 1;
}

void reset(void);

void reset(void)
{
    static int16_t buffer[256];
    memcpy(data_start, data_in_flash, (uintptr_t)data_end - (uintptr_t)data_start);
    memset(data_end, 0, (uintptr_t)zeros_end - (uintptr_t)data_end);
    if (stethoscope_start(BOARD->bits_a_second, BOARD->most_packet_bytes)) {
        for (size_t count; (count = BOARD->waiting) > 0;) {
            count = count < 256 ? count : 256;
            for (size_t i = 0; i < count; i++) buffer[i] = (int16_t)BOARD->sample;
            stethoscope_hear(buffer, count);
        }
        stethoscope_stop();
    }
    for (;;) BOARD->halt = 1;
}

__attribute__((section(".vectors"), used)) static const struct {
    void *stack;
    void (*start)(void);
} vectors = {stack_top, reset};
