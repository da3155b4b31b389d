"""Give each figure the headings that it stands under, and read from them whom it is for."""
