# Every setting of the pipeline. `dvc repro`, `dvc exp run` and `make repro` compose these files into params.yaml.
defaults:
  - _self_
  - clean: paper
  - augment: paper
  - transform: default
  - compress: paper
  - features: default
  - classify: default
  - method: B
  - model: all
  - grid: none
  - cnn: none
  - shipping: none
  - examination: none
  - codecs: all
  - diagnosis: default
  - track: default
  - dataset: last # the demo, but `dvc exp run` keeps the data of the last run. It may change the groups above.

composed: # by which an edit to conf/ or to params.yaml is noticed
  conf: ${record:conf}
  settings: ${record:settings}
  overrides: null

download:
  watch: ${local_copy:${oc.select:dataset.source,null}} # a change in a local copy reruns the pipeline

codecs:
  source: # what every codec is given
    seconds: 20.0
    high_pass_hz: 100.0
    peak: 0.9
  max_recordings: 80
  seed: 0
  few: # every judge hears these on a few recordings only
    codecs: [method_A, method_B, method_C, method_D]
    recordings: 6
  judges: {} # your own, as in docs/bench.md

peers: # each judge tries these on training recordings, a setting at a time. One that an entry gives is kept
  recordings: 8
  rate_allowance: 0.03
  judges: [snr, mel, added, panel, live] # for one that is not named, the entries stand as given
  choices:
    opus:
      application: [audio, voip, lowdelay]
      frame_ms: [20, 60, 120]
      vbr: ["on", "off"]
      high_pass_hz: [0, 70] # tried only for the panel, whose recordings are not filtered
    mp3:
      level: [0, 2, 5, 7, 9]
      cutoff_hz: [null, 1400, 2000, 4000]
      high_pass_hz: [0, 70]
    aac:
      coder: [fast, twoloop]
      noise_substitution: [true, false]
      noise_shaping: [true, false]
      cutoff_hz: [null, 1000, 1400]
      high_pass_hz: [0, 70]
    adct:
      high_pass_hz: [0, 70]

added:
  recordings: 40
  levels_db: [12.0, 15.0, 18.0, 24.0]
  level_recordings: 5 # the ones that get the levels other than 15
  leave_out: [cs_dct] # codecs, or their families

live:
  recordings: 30
  loss_percents: [2.0, 5.0, 10.0]
  burst_seconds: 0.4
  draws: 4
  codecs:
    lung_live_4: {_target_: lungpress.codecs.lung_packets.LungPackets, kbps: 4}
    lung_capped_4: {_target_: lungpress.codecs.lung_packets.LungPackets, kbps: 4, max_packet_bytes: 51}
    opus_8: {_target_: lungpress.codecs.packets.OpusPackets, kbps: 8, frame_ms: 120} # its longest, nearest to our delay
    opus_short_8: {_target_: lungpress.codecs.packets.OpusPackets, kbps: 8}
  peers:
    recordings: ${peers.recordings}
    rate_allowance: ${peers.rate_allowance}
    choices:
      opus: {application: [audio, voip, lowdelay], vbr: ["on", "off"]}
      opus_short: {application: [audio, voip, lowdelay], frame_ms: [20, 40, 60], vbr: ["on", "off"]}

panel:
  recordings: null # of the test half, spread over its patients; null takes all
  leave_out: [cs_dct]
  disease: true # whether the default model is asked too

listen:
  recordings: 3
  seconds: 10.0

reconstruct:
  examples_per_class: 1

detect:
  ridges: [0.01, 0.03, 0.1, 0.3]
  contexts: [false, true] # whether the whole recording's mean values count beside the cycle's own
  folds: 5
  seed: 0

confounds:
  logistic:
    c: 0.01
  repeats: 3

adaptive_dct:
  site: Tc
  high_pass_hz: ${codecs.source.high_pass_hz}
  experiments:
    training_share: 0.5
    panel_subjects: 5
    seed: 0
