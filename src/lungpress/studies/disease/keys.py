"""Names in the results of the stage `confounds`, which the report reads too."""

PROBE = "logistic"  # the model that every feature set is given to
DEVICE_TASK = "device"
