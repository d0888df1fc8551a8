"""What models still answer after each codec."""
