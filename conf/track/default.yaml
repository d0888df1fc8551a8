recordings: 0 # of SPRSound's test half; null for all. With 0, SPRSound's compression track is skipped
