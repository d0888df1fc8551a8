dataset: null
watch: ${local_copy:${oc.select:external.dataset.source,null}}
