"""The index that finds installations by a word, a lot or an installer, kept in step by the ledger."""

import re
from collections.abc import Iterable

from sqlmodel import Field, SQLModel, select
from sqlmodel.sql.expression import SelectOfScalar

from fieldqa.catalog.names import name_key
from fieldqa.store.tables import Installation, ordered_field

_WORD = re.compile(r"[\u2e80-\u9fff]|[^\W_\u2e80-\u9fff]+")  # Chinese has no spaces: each character is a word
_LAST_CHARACTER = "\U0010ffff"


class Term(SQLModel, table=True):
    __table_args__ = {"sqlite_with_rowid": False}

    project_id: str = Field(primary_key=True)
    term: str = ordered_field(primary_key=True)
    sort_key: str = ordered_field(primary_key=True)  # so that a page of matches is found without reading them all
    installation_id: str


def split_words(text: str) -> list[str]:
    return _WORD.findall(text.casefold())


def searchable(texts: Iterable[str | None]) -> str:
    """An installation's `words`: each after a space, and 014 as 14 too."""
    words = set(split_words(" ".join(text for text in texts if text)))
    words |= {word.lstrip("0") for word in words if word.isdigit() and word.strip("0")}
    return "".join(f" {word}" for word in sorted(words))


def terms_of(row: Installation) -> set[str]:
    """Its words, and every lot and installer ever recorded for it: a recall must find corrected values too."""
    return set(row.words.split()) | {
        f"={name}={name_key(text)}"
        for observation in row.observations
        for name in ("lot", "installer")
        if (text := observation["values"].get(name))
    }


def with_word(project_id: str, prefix: str) -> SelectOfScalar[str]:
    """Sort keys of the installations that have a word which begins so."""
    return select(Term.sort_key).where(
        Term.project_id == project_id, Term.term >= prefix, Term.term < prefix + _LAST_CHARACTER
    )


def ever_with(project_id: str, column: str, text: str) -> SelectOfScalar[str]:
    """Ids of the installations for which this lot or installer was ever recorded."""
    return select(Term.installation_id).where(Term.project_id == project_id, Term.term == f"={column}={name_key(text)}")


def sort_key(tag: str) -> str:
    """Orders tags as people do: A-9 before A-10."""
    natural = re.sub(r"0*([0-9]+)", lambda match: f"{len(match[1]):02}{match[1]}", tag.casefold())
    return f"{natural} {tag}"
