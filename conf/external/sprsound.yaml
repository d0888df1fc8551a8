dataset:
  _target_: lungpress.datasets.sprsound.Sprsound
  source: null
  repository:
    commit: 174500e401f4ebf54061414c2fe082c7dccfb9d2
    folder: BioCAS2022
    extras: [Patient Summary] # the diagnoses
    urls: ["https://github.com/SJTU-YONGFU-RESEARCH-GRP/SPRSound.git"]
watch: ${local_copy:${oc.select:external.dataset.source,null}}
