entries: # named <family>_<kbit/s>
  lung_1: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 1}
  lung_2: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 2}
  lung_4: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 4}
  lung_8: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 8}
  lung_16: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 16}
  lung_waveform_1: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 1, tune: waveform} # version 1's coding
  lung_waveform_2: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 2, tune: waveform}
  lung_waveform_4: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 4, tune: waveform}
  lung_waveform_8: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 8, tune: waveform}
  lung_waveform_16: {_target_: lungpress.codecs.lung_codec.LungCodec, kbps: 16, tune: waveform}
  lung_live_4: {_target_: lungpress.codecs.lung_packets.LungPackets, kbps: 4} # live mode, with no packet lost
  adct_1: {_target_: lungpress.codecs.adaptive_dct.codec.AdaptiveDct, kbps: 1}
  adct_2: {_target_: lungpress.codecs.adaptive_dct.codec.AdaptiveDct, kbps: 2}
  adct_4: {_target_: lungpress.codecs.adaptive_dct.codec.AdaptiveDct, kbps: 4}
  adct_8: {_target_: lungpress.codecs.adaptive_dct.codec.AdaptiveDct, kbps: 8}
  adct_16: {_target_: lungpress.codecs.adaptive_dct.codec.AdaptiveDct, kbps: 16}
  opus_6: {_target_: lungpress.codecs.standard.Opus, kbps: 6}
  opus_8: {_target_: lungpress.codecs.standard.Opus, kbps: 8}
  opus_12: {_target_: lungpress.codecs.standard.Opus, kbps: 12}
  opus_16: {_target_: lungpress.codecs.standard.Opus, kbps: 16}
  mp3_8: {_target_: lungpress.codecs.standard.Mp3, kbps: 8}
  mp3_16: {_target_: lungpress.codecs.standard.Mp3, kbps: 16}
  mp3_default_8: {_target_: lungpress.codecs.standard.Mp3, kbps: 8, level: null} # as LAME comes
  mp3_default_16: {_target_: lungpress.codecs.standard.Mp3, kbps: 16, level: null}
  aac_8: {_target_: lungpress.codecs.standard.Aac, kbps: 8}
  aac_16: {_target_: lungpress.codecs.standard.Aac, kbps: 16}
  cs_2: {_target_: lungpress.codecs.compressed_sensing.codec.CompressedSensing, kbps: 2}
  cs_4: {_target_: lungpress.codecs.compressed_sensing.codec.CompressedSensing, kbps: 4}
  cs_8: {_target_: lungpress.codecs.compressed_sensing.codec.CompressedSensing, kbps: 8}
  cs_dct_2: {_target_: lungpress.codecs.compressed_sensing.codec.CompressedSensing, kbps: 2, basis: dct}
  cs_dct_8: {_target_: lungpress.codecs.compressed_sensing.codec.CompressedSensing, kbps: 8, basis: dct}
  flac: {_target_: lungpress.codecs.standard.Flac}
  method_A: ${compress.A}
  method_B: ${compress.B}
  method_C: ${compress.C}
  method_D: ${compress.D}
