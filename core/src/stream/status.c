#include "lung.h"

const char *lung_status_text(lung_status status)
{
    switch (status) {
    case LUNG_OK: return "Nothing is wrong.";
    case LUNG_BAD_ARGUMENT: return "An argument is out of range, or the call is out of turn. See lung.h.";
    case LUNG_NOT_LUNG:
        return "This is not a .lung file: it does not start with LUNG. Give one that lungpress wrote.";
    case LUNG_CUT_SHORT: return "The file is cut short. Get another copy, or salvage what there is.";
    case LUNG_DAMAGED: return "The data is damaged. Get another copy, or salvage what is intact.";
    case LUNG_LATER_VERSION:
        return "The file is of a later version, or is damaged. Upgrade lungpress, or get another copy.";
    case LUNG_LATER_BAND: return "The file keeps a band that this version lacks. Upgrade lungpress.";
    case LUNG_LATER_MODE: return "The audio is coded in a mode that this version lacks. Upgrade lungpress.";
    case LUNG_BEYOND_LIMITS:
        return "It lasts over 168 hours, or is beyond another of the format's limits. Split the recording, "
               "or get another copy of the file.";
    case LUNG_WRONG_LENGTH:
        return "The last block claims a length that does not end in it. Get another copy.";
    case LUNG_LATE: return "The packet is late, doubled or of another stream. Go on with the next.";
    case LUNG_AGAIN: return "Other audio comes first. Take it, and call again.";
    case LUNG_MISSING:
        return "A block, packet or tag is missing or out of order. Get another copy, or salvage the rest.";
    case LUNG_TRAILING_DATA: return "Other data follows the recording. Get another copy, or salvage both.";
    case LUNG_NO_AUDIO:
        return "There is no audio, or none that is intact. Give one sample at least, or get another copy.";
    case LUNG_NO_ROOM: return "The memory that was given is too small. Give more.";
    case LUNG_BAD_SAMPLE:
        return "The audio has NaN, infinity or a value beyond 1e30, or in live mode beyond 8. Repair it, or "
               "scale it so that full scale is 1.";
    case LUNG_INEXACT_SAMPLE:
        return "The audio has a sample that its depth cannot hold without loss. Raise the depth, or compress "
               "it with loss.";
    case LUNG_BAD_SAMPLE_RATE:
        return "The sample rate is out of range. Use 1 to 768,000 Hz, or from 1,000 for live mode or to "
               "resample.";
    case LUNG_BAD_CHANNELS:
        return "The number of channels is out of range. Use 1 to 64, or 1 for bare packets.";
    case LUNG_BAD_KBPS:
        return "The rate is out of range. Use 0.5 to 32 kbit/s, from 1 for live packets, or from 1.1 for a "
               "live file.";
    case LUNG_BAD_SNR: return "The SNR is out of range. Use 1 to 80 dB.";
    case LUNG_BAD_BAND:
        return "There is no such band, or the sample rate leaves nothing in it. Use the full band.";
    case LUNG_BAD_CODING_RATE: return "The coding rate is out of range. Use 1,000 to 48,000 Hz.";
    case LUNG_BAD_DEPTH:
        return "Lossless coding needs a depth. Use 8, 16, 24 or 32 bits, or 33 or 65 for floats.";
    case LUNG_BAD_PACKET_SIZE:
        return "No packet has that size. Allow 15 bytes or more, and ask for 128, 256, 384 or 512 samples or "
               "for none.";
    case LUNG_BAD_TAGS:
        return "The tags are not a JSON object of strings in UTF-8, or take over 16 MiB. Mend or shorten "
               "them.";
    case LUNG_CONFLICT:
        return "Two options rule each other out, such as a rate and an SNR, or a rate and lossless coding. "
               "Leave one out.";
    }
    return "There is no such status. Use the lung.h of this library.";
}
