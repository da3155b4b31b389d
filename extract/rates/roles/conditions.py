"""Find the conditions on a charge that a bill can't know, so that it is only noted there."""

from extract.rates.phrases import any_of, opening, words
from extract.rates.quantities.units import GAS_UNITS
from extract.rates.roles.drafts import Draft
from extract.rates.roles.noncharges import follows_cost

_ONLY_FOR_SOME = any_of(r"""
    who(?! (?:(?:are|is) (?:located|served|billed)|resides?|lives?|(?:take|receive)s? (?:gas|service)))
    if | unless | should | whenever | in the event | (?:where|when) applicable
    optional | voluntary | opts? | elect(?:s|ing)? | enroll\w* | (?:up)?on (?:request|application)
    eligible | qualif\w+ | seniors? | elderly | aged? | disabled | veterans?
    paperless | auto-?pay | bank draft | gas ?lights?
""")
_CONDITION = opening(rf"\b{_ONLY_FOR_SOME}\b[^.;]{{0,160}}")
_STANDBY = opening(r"stand-?by (?:service )?(?:charge|fee)")
_IN_ONE_PLACE = words(r"(?-i:[A-Z][a-z]+ (?:County|systems?))(?= (?:are|is|only|shall|will|pay))")
_BY_CHOICE = words(r"may (?:add|give|donate|contribute|enroll|buy) | voluntar\w+ | optional | donation")
_FOR_PROMPT_PAYMENT = words(r"""
    prompt\w* | early | within | net | due | (?:paid|pays?|settles?) (?:by|before|on)
""")


def find_condition(draft: Draft) -> None:
    mention = draft.mention
    if draft.kind == "customer_charge" and not draft.named and _BY_CHOICE.search(mention.head):
        draft.kind, draft.condition = "surcharge", " ".join(mention.statement.text.split())[:200]
    is_levy = draft.kind == "tax" or (draft.role == "unread" and " pay" in mention.head)
    if is_levy and mention.figure.shape == "percent" and _IN_ONE_PLACE.search(mention.before):
        draft.charge("tax", "percent")
        draft.condition = " ".join(mention.statement.text.split())[:200]
    if draft.kind in ("customer_charge", "surcharge") and _STANDBY.match(mention.label):
        draft.kind, draft.condition = "surcharge", "for standby service"
    if draft.kind == "service_fee" and follows_cost(mention) and "up to" in mention.head:
        statement = mention.statement
        words_from_cost = statement.text[statement.figures[0].start - statement.start :]
        draft.condition = " ".join(words_from_cost.split())[:200]
    other_discount = draft.kind == "discount" and not _FOR_PROMPT_PAYMENT.search(mention.sentence)
    if (draft.kind != "surcharge" and not other_discount) or draft.condition:
        return
    if found := _CONDITION.search(mention.clause if draft.amount < 0 else f"{mention.head} {mention.tail}"):
        draft.condition = " ".join(found[0].split())
    elif other_discount and draft.per in GAS_UNITS and draft.bound:
        draft.kind, draft.amount = "surcharge", -draft.amount  # Everyone gets it on those units.
