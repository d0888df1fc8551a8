"""The one exception that bad input raises."""


class LungpressError(ValueError):
    """Bad input. The message names the file or setting, the cause and the fix."""
