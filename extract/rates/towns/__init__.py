"""The towns that a filing serves, and the facts about each that pick among its prices."""

from extract.rates.towns.names import Towns

__all__ = ["Towns"]
