"""Modules that a release had directly under `kb` can still be imported by those names."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

_MOVED_INTO = {
    "store": "bulk_loading codec database ids loading marks metadata migrations schema",
    "ingest": "correcting indexing removal rows storing upkeep",
    "billing": "accounts batch compare spreadsheet",
    "calculator": "history",
    "web": "serving",
}
_PACKAGES = {name: package for package, names in _MOVED_INTO.items() for name in names.split()}


def _present_name(name: str) -> str | None:
    """`kb.store.schema.tables` for `kb.schema.tables`."""
    root, _, rest = name.partition(".")
    package = _PACKAGES.get(rest.partition(".")[0]) if root == "kb" else None
    return f"kb.{package}.{rest}" if package else None


class FormerNames(MetaPathFinder, Loader):
    """Gives the very same module under both names, so that its classes are the same too."""

    def find_spec(
        self, fullname: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        return ModuleSpec(fullname, self) if _present_name(fullname) else None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(_present_name(module.__name__) or module.__name__)
