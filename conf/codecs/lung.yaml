# One codec, for sweeping codecs.entries.lung.kbps.
entries:
  lung: {_target_: lungpress.codecs.lung.codec.LungCodec, kbps: 4}
