"""The database: its schema and formats, and records read back from it."""
