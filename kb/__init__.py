"""Records to SQLite to answers."""

import sys

from kb.errors import KnowledgeBaseError
from kb.knowledge_base import KnowledgeBase
from kb.store.former_names import FormerNames

__all__ = ["KnowledgeBase", "KnowledgeBaseError"]

sys.meta_path.insert(0, FormerNames())
