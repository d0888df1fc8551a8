# The quickest, for runs that are not about codecs.
entries:
  flac: {_target_: lungpress.codecs.standard.Flac}
