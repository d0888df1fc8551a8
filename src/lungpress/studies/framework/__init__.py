"""The time-frequency framework of Albiges et al.: clips, transforms, and methods A to D."""
