"""The errors of Albiges et al., to set beside ours. Their tables stand where their text differs."""

import pandas as pd

METHOD = "B"  # the 2023 paper's

# 2024, table 2. Method D's minimum is above its mean there too.
MSE_2024 = pd.DataFrame(
    {
        "A": (0.00095252, 0.10178, 0.075069, 0.93763),
        "B": (0.0011009, 0.036894, 0.029774, 0.23373),
        "C": (0.059575, 0.19902, 0.18230, 0.78066),
        "D": (0.64706, 0.11391, 0.089350, 0.89497),
    },
    index=["paper_min", "paper_mean", "paper_median", "paper_max"],
).T

# 2023, table 2.
METHOD_B_2023 = pd.DataFrame(
    {
        "paper_mse": (2268, 0.030668, 0.012137, 0.005188, 0.022598, 0.029151, 0.036262, 0.142799),
        "paper_correlation": (2268, 0.576079, 0.150377, 0.014053, 0.488954, 0.582712, 0.682031, 0.924803),
    },
    index=["count", "mean", "std", "min", "25%", "50%", "75%", "max"],
)
