"""Added sounds over a live link that loses packets."""
