"""How a row of answers came about."""

FOLDS, OTHER_DEVICES, OFFICIAL, MARKS = "folds", "other_devices", "official", "marks"
SHIPPED, SHIPPED_MARKS = "shipped", "shipped_marks"
