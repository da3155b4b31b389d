"""The parser's version."""

PARSER_VERSION = 2
"""Raise this with any change to what is read from a file: stored documents are then read again."""
