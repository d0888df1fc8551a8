#ifndef EXAMPLE_H
#define EXAMPLE_H

#include <stddef.h>
#include <stdint.h>

/* The board calls these. */
int stethoscope_start(uint32_t bits_a_second, uint32_t most_packet_bytes);
void stethoscope_hear(const int16_t *samples, size_t count);
void stethoscope_stop(void);

/* The board defines this. */
void radio_send(const uint8_t *packet, size_t size);

#endif
