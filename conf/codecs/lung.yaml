# One codec, for sweeping codecs.entries.lung.kbps.
entries:
  lung: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 4}
