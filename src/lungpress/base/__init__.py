"""What every other package uses: arrays, errors, files, seeds, settings and parallel work."""
