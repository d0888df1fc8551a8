"""What the stages and the report both need to know."""

FOR_MEL = "_mel"  # ends the family of a peer whose settings were chosen for the mel distance
SHOWN_ABOVE_HZ = 400  # the high-pass of the crackles' waves
