"""The reader of each format, and the rules that they share. `lungpress.audio.read` is their one caller."""
