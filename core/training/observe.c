/* For tools/train_lung.py, which links this with the library: what the encoder chose for the first block that
 * it was last given. The arrays have room for a block. Returns how many frames there are. */
#include "lossy/encoder.h"

LUNG_API int lung_observe(lung_encoder *encoder, void *scale_inputs, void *noise_inputs, int32_t *points,
                          float *values, uint8_t *scales, uint8_t *ranks, uint8_t *overlaps)
{
    lung_content *content = &encoder->decoder.content;
    lung_write_draft(encoder, encoder->drafts, encoder->drafts->step, 1);
    content->record = scale_inputs;
    lung_predict_scales(content);
    content->record = noise_inputs;
    lung_predict_noise(content);
    memcpy(points, content->points, sizeof content->points);
    memcpy(values, encoder->values, sizeof encoder->values);
    memcpy(scales, content->scales, sizeof content->scales);
    memcpy(ranks, content->layout.ranks, sizeof content->layout.ranks);
    memcpy(overlaps, content->layout.overlaps, sizeof content->layout.overlaps);
    return content->layout.frames;
}
