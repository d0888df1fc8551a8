stft:
  _target_: lungpress.codecs.framework.stft.Stft
  name: stft
  window_samples: 256
  hop_samples: 128
morlet:
  _target_: lungpress.codecs.framework.morlet.Morlet
  name: morlet
  backend: fourier
  scales: 17
  min_hz: 20.0
  max_hz: 1800.0
  bandwidth: 1.5
  centre: 1.0
fft:
  _target_: lungpress.codecs.framework.fft.Fft
  name: fft
