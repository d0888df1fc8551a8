# A second synthetic hospital, with other patients and other stethoscopes.
dataset:
  _target_: lungpress.datasets.demo.Demo
  seed: 1
  recordings_per_copd_patient: 1
watch: ${local_copy:${oc.select:external.dataset.source,null}}
