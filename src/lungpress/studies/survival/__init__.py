"""What survives each codec: added sounds, a panel's detections, and the default models' answers."""
