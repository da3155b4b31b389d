"""Every tariff, kept loaded between visits, so that a comparison with no place is only arithmetic."""

import threading
from datetime import date
from decimal import Decimal

from kb.billing.compare import Comparison, rank
from kb.calculator import BillRequest, Tariff
from kb.store.bulk_loading import load_for_any_day
from kb.web.site import Reader, Site

_IDS = "select id from tariffs order by id"
_LATEST_PGA = "select max(effective_date) from pga_rates"
_LOADED_AT_ONCE = 200
# Times the whole state, each plan remembered is tens of megabytes.
_PLANS_REMEMBERED = 4
_USUAL_CLASSES = (None, "residential", "commercial")
_FEWEST_WORTH_PREPARING = 500
# Loading or billing every tariff for several visitors at once only multiplies the memory.
_WHOLE_STATE = threading.Lock()


def likely_date(reader: Reader) -> date:
    """Today, unless the cost of gas on file ends earlier: after that, few bills are complete."""
    latest = reader.cached_rows(_LATEST_PGA)[0][0]
    return min(date.today(), date.fromisoformat(latest) if latest else date.max)


def compare_all(reader: Reader, request: BillRequest) -> Comparison:
    tariffs = _tariffs(reader)

    def compute() -> Comparison:
        with _WHOLE_STATE:
            return rank(tariffs, request)

    return reader.site.last_comparison.get(reader.version, repr(request), compute)


def prepare_in_background(site: Site) -> None:
    """Do ahead of the first comparison what it would have to wait for. A second call costs nothing."""
    if not _WHOLE_STATE.locked():  # during an ingest, each call would queue another load
        threading.Thread(target=_prepare, args=(site,), name="tariffkb-statewide", daemon=True).start()


def _prepare(site: Site) -> None:
    with site.reading() as reader:
        if len(reader.cached_list(_IDS)) >= _FEWEST_WORTH_PREPARING:
            reader.cached("prepared", lambda: _plan_usual_bills(reader))


def _plan_usual_bills(reader: Reader) -> None:
    tariffs, day = _tariffs(reader), likely_date(reader)
    for name in _USUAL_CLASSES:
        with _WHOLE_STATE:
            rank(tariffs, BillRequest(Decimal(0), "ccf", day, name))


def _tariffs(reader: Reader) -> list[Tariff]:
    def load() -> list[Tariff]:
        ids = reader.cached_list(_IDS)
        with _WHOLE_STATE:
            return [
                Tariff(filings, remember=_PLANS_REMEMBERED)
                for start in range(0, len(ids), _LOADED_AT_ONCE)
                for filings in load_for_any_day(reader.connection, ids[start : start + _LOADED_AT_ONCE])
            ]

    return reader.site.all_tariffs.get(reader.version, None, load)
