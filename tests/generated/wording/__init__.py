"""A utility's structure as sheets. The wording is invented, in the manner of gas tariffs."""
