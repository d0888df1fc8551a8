"""The lungpress command."""
