# @package _global_
# SPRSound 2022. `source` is a local folder or zip; with null, `repository` is fetched into data/downloads.
defaults:
  - /external: none
  - override /augment: none

dataset:
  _target_: lungpress.datasets.sprsound.Sprsound
  source: null
  repository:
    commit: 174500e401f4ebf54061414c2fe082c7dccfb9d2
    folder: BioCAS2022
    extras: [Patient Summary] # the diagnoses
    urls: ["https://github.com/SJTU-YONGFU-RESEARCH-GRP/SPRSound.git"]

tasks: # of the disease stages, which `tasks=false` or a copy without diagnoses skips
  pneumonia: [Control, Pneumonia]
  asthma: [Asthma, Pneumonia]

track:
  recordings: null # the compression track takes the whole test half
