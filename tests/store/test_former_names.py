from importlib import import_module

import pytest


@pytest.mark.parametrize(
    ("former", "present"),
    [
        ("kb.history", "kb.calculator.history"),
        ("kb.compare", "kb.billing.compare"),
        ("kb.schema.tables", "kb.store.schema.tables"),
    ],
)
def test_a_released_module_is_found_under_its_name(former, present):
    assert import_module(former) is import_module(present)
