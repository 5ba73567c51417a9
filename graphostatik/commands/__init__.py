"""The commands that do more than print, one file each."""
