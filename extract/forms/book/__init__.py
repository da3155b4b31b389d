"""Rate books, ordinances and rate pages. `rate_book` is the way in."""
