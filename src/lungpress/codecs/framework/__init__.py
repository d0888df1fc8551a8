"""The time-frequency framework of Albiges et al. (2023, 2024): methods A to D."""
