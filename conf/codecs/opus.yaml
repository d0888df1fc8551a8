# One codec, for sweeping codecs.entries.opus.kbps.
entries:
  opus: {_target_: lungpress.codecs.standard.Opus, kbps: 8}
