A:
  _target_: lungpress.codecs.framework.methods.DictionarySvd
  transform: ${transform.stft}
  atoms: 10
  rank: 9
  alpha: 1.0
  nonzero_codes: 3
  iterations: 100
  tolerance: 1.0e-4
B:
  _target_: lungpress.codecs.framework.methods.DictionarySvd
  transform: ${transform.morlet}
  atoms: 10
  rank: 9
  alpha: 1.0
  nonzero_codes: 3
  iterations: 100
  tolerance: 1.0e-4
C:
  _target_: lungpress.codecs.framework.methods.Peaks
  transform: ${transform.fft}
  peaks: 126 # a frequency and a value each: 252 features, like method B
D:
  _target_: lungpress.codecs.framework.methods.Svd
  transform: ${transform.morlet}
  rank: 9
