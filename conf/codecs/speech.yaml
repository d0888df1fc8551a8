# All of them, and the speech codecs, which need libspeex and an ffmpeg with libcodec2.
defaults:
  - all

entries:
  speex_2: {_target_: lungpress.codecs.speech.Speex, kbps: 2}
  speex_4: {_target_: lungpress.codecs.speech.Speex, kbps: 4}
  speex_8: {_target_: lungpress.codecs.speech.Speex, kbps: 8}
  codec2_0_7: {_target_: lungpress.codecs.speech.Codec2, kbps: 0.7}
  codec2_1_2: {_target_: lungpress.codecs.speech.Codec2, kbps: 1.2}
