# @package _global_
features:
  sets:
    log_mel:
      _target_: lungpress.models.features.log_mel.LogMel
      bands: 32
    normalised:
      _target_: lungpress.models.features.normalised.Normalised
      bands: 16
    rhythm:
      _target_: lungpress.models.features.rhythm.Rhythm
      bands: 6
    events:
      _target_: lungpress.models.features.events.Events
    lung_file:
      _target_: lungpress.models.features.lung_file.LungFile
      kbps: 2.0
  device_augmentation:
    seed: 0
    copies: 1
    octave_deviation_db: 5.0
    min_noise_snr_db: 25.0
    max_noise_snr_db: 60.0
  codec: # the default model is also scored on audio that went through this
    _target_: lungpress.codecs.lung_codec.LungCodec
    kbps: 2

embed: {}
