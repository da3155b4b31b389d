"""The bills of generated documents. `python -m tests.generated --seeds N --show` shows failures."""

from functools import cache

import pytest

from benchmarks.whole_bills import describe, summary
from tests.generated.cases import QUICK_CASES, QUICK_CHANGES

LEAST_SHARE_RIGHT = 0.85
"""Without a floor, a reader that refused every bill would pass."""


@pytest.fixture(scope="module")
def scores(tmp_path_factory):
    """A case's scored bills. Each document is read once."""
    folder = tmp_path_factory.mktemp("generated")
    return cache(lambda case: case.score(folder))


@pytest.mark.parametrize("case", QUICK_CASES, ids=str)
def test_every_bill_is_right_or_says_what_it_lacks(scores, case):
    wrong = [scored for scored in scores(case) if scored.verdict in ("false", "silent")]
    assert not wrong, "\n".join(map(describe, wrong))


def test_most_bills_are_right(scores):
    verdicts = [scored.verdict for case in QUICK_CASES for scored in scores(case)]
    assert verdicts.count("right") >= LEAST_SHARE_RIGHT * len(verdicts), summary(verdicts)


@pytest.mark.parametrize("case", QUICK_CHANGES, ids=str)
def test_a_change_that_is_not_about_a_customer_leaves_its_bill_alone(scores, case):
    for before, after in zip(scores(case.unchanged), scores(case), strict=True):
        assert _outcome(after.bill) == _outcome(before.bill), f"{describe(before)}\n{describe(after)}"


def _outcome(bill):
    return bill and (bill.status, sorted(line.amount for line in bill.lines))
