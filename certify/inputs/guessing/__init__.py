"""All that decides what an unmarked file is."""
