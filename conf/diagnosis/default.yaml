# One answer a patient. A task is skipped on a data set that lacks its classes. See docs/diagnosis.md.
tasks: # the AUC is of the first class against the second
  pneumonia: [Pneumonia, Control]
  asthma: [Asthma, Pneumonia]

folds:
  fewest_patients: 10 # of each class
  folds: 5
  repeats: 5
  seed: 0

sets: # each is averaged over a patient's recordings. The detector's are always there, as `findings`
  log_mel: {_target_: lungpress.models.features.log_mel.LogMel}
  normalised: {_target_: lungpress.models.features.normalised.Normalised}
  rhythm: {_target_: lungpress.models.features.rhythm.Rhythm}
  events: {_target_: lungpress.models.features.events.Events}
  background: {_target_: lungpress.models.features.background.Background}

# A model sums the log odds of its parts, each of which is the default model with these changes.
# The figure follows the first through the codecs.
models:
  with_findings:
    - {ridges: [0.3, 1.0, 3.0, 10.0], copies: [[], [augmented]]} # with the means, single recordings may train
    - ${diagnosis.models.findings.0}
  default_model:
    - {}
  findings:
    - {candidates: [[findings]], ridges: [0.1, 0.3, 1.0], blended: 3}
  background:
    - {candidates: [[background]], ridges: [0.1, 0.3, 1.0, 3.0, 10.0], blended: 3}

paper:
  method: ${oc.select:compress.B,null} # without method B, the paper's features are left out
  features: [imag_U, real_S] # the paper's best for two classes, and for three
  forest: {trees: 280, max_depth: 500, backend: compiled}

coded: # what passes through every codec
  patients: 40 # of a class, at most
  recordings: 3 # of a patient, at most

lung:
  lung_0.5: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 0.5}
  lung_1: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 1}
  lung_2: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 2}
  lung_4: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 4}
  lung_8: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 8}
  lung_16: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 16}
  lung_waveform_0.5: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 0.5, tune: waveform}
  lung_waveform_1: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 1, tune: waveform}
  lung_waveform_2: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 2, tune: waveform}
  lung_waveform_4: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 4, tune: waveform}
  lung_waveform_8: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 8, tune: waveform}

peers:
  searched: [opus_6, opus_8, opus_16, mp3_8, mp3_16, aac_8, aac_16, adct_1, adct_2, adct_4, adct_8, adct_16] # of `codecs`
  others: # these have no settings to search. One whose program is not installed is left out, with a note
    adct_0.5: {_target_: lungpress.codecs.adaptive_dct.codec.AdaptiveDct, kbps: 0.5}
    cs_0.5: {_target_: lungpress.codecs.compressed_sensing.codec.CompressedSensing, kbps: 0.5}
    cs_2: {_target_: lungpress.codecs.compressed_sensing.codec.CompressedSensing, kbps: 2}
    cs_8: {_target_: lungpress.codecs.compressed_sensing.codec.CompressedSensing, kbps: 8}
    speex_2: {_target_: lungpress.codecs.speech.Speex, kbps: 2}
    speex_8: {_target_: lungpress.codecs.speech.Speex, kbps: 8}
    codec2_1.2: {_target_: lungpress.codecs.speech.Codec2, kbps: 1.2}
