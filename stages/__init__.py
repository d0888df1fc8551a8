"""DVC's entry points: `configure`, any stage of a study, and `report`."""
