/* What has been heard of a stream, so that a block or packet that comes again can be told from one of another
 * stream, as when its sender restarts. Either is a *unit*, and has a place that counts from the stream's
 * start. */
#ifndef LUNG_HISTORY_H
#define LUNG_HISTORY_H

#include "stream.h"

enum { HISTORY_UNITS = 1024, MAX_LATENESS = 64 /* packets, of one that has not been heard */ };
typedef enum { UNIT_NEXT, UNIT_LATE, UNIT_FOREIGN } lung_verdict;

/* It starts as zeros. */
typedef struct {
    uint32_t places[HISTORY_UNITS], checks[HISTORY_UNITS]; /* one more than each place, and its last bytes */
    int32_t stream;                                        /* one more than a lung_live_stream_id */
} lung_history;

LUNG_INLINE uint32_t check_of(const uint8_t *unit, size_t size)
{
    return (uint32_t)get_little_endian(unit + size - CRC_BYTES, CRC_BYTES);
}

LUNG_INLINE void remember_unit(lung_history *history, int64_t place, const uint8_t *unit, size_t size)
{
    history->places[(uint64_t)place % HISTORY_UNITS] = (uint32_t)place + 1;
    history->checks[(uint64_t)place % HISTORY_UNITS] = check_of(unit, size);
}

LUNG_INLINE int was_heard(const lung_history *history, int64_t place)
{
    return place >= 0 && history->places[place % HISTORY_UNITS] == (uint32_t)place + 1;
}

LUNG_INLINE int differs_from_heard(const lung_history *history, int64_t place, const uint8_t *unit,
                                   size_t size)
{
    return was_heard(history, place) && history->checks[place % HISTORY_UNITS] != check_of(unit, size);
}

/* How far a packet's number, which wraps, is ahead of a place. */
LUNG_INLINE int packets_ahead(int32_t number, int64_t place)
{
    return (int)((number - place + 0x8000) & 0xFFFF) - 0x8000;
}

/* Judge the packet that is `ahead` of the `expected` place. */
static inline lung_verdict judge_packet(const lung_history *history, int64_t expected, int ahead,
                                        int has_ended, const uint8_t *packet, size_t size)
{
    const int32_t stream = lung_live_stream_id(packet, size) + 1;
    if (stream && history->stream && stream != history->stream) return UNIT_FOREIGN;
    if (ahead >= 0) return has_ended ? UNIT_FOREIGN : UNIT_NEXT;
    if (was_heard(history, expected + ahead))
        return differs_from_heard(history, expected + ahead, packet, size) ? UNIT_FOREIGN : UNIT_LATE;
    return ahead < -MAX_LATENESS ? UNIT_FOREIGN : UNIT_LATE;
}

static inline void remember_packet(lung_history *history, int64_t place, const uint8_t *packet, size_t size)
{
    if (!history->stream) history->stream = lung_live_stream_id(packet, size) + 1;
    remember_unit(history, place, packet, size);
}

#endif
