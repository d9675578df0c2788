"""Each citation as a link to its own entry among the references.

A page cites a work as `Ward (1963)`, as `(Ward, 1963)`, or as `[Ward](../references.ipynb)`.
Three authors or more may be `Ng and others`. A citation that fits no entry, or two, is an error.
"""

import re
from functools import cache
from typing import NamedTuple

from contents import prose_of

ENTRY = re.compile(r"^- (.*?), \*.*?\*(.*)", re.MULTILINE)
INITIALS = re.compile(r"\b[A-Z]\.?(?:-[A-Z]\.)? ")
YEAR = r"(?:19|20)\d\d"
NAME = r"(?:van |von |El )?[^\W\d_a-z][\w-]+"
AUTHORS = rf"{NAME}(?:(?:, {NAME})* and (?:{NAME}|others))?"
CITATION = re.compile(
    rf"\[(?P<linked>{AUTHORS})(?:'s)?\]\([./]*references\.ipynb\)"
    rf"|\b(?P<named>{AUTHORS})(?:, (?P<after>{YEAR})(?=[;)])| \((?P<within>{YEAR})\))"
)


class Work(NamedTuple):
    """The surnames of the `authors`, the `year` if the entry has one, and the entry's `label`."""

    authors: str
    year: str
    label: str


def _work(entry: re.Match[str]) -> Work:
    authors, year = INITIALS.sub("", entry[1]), re.search(rf"\b{YEAR}\b(?!\.\d)|$", entry[2])[0]
    return Work(authors, year, re.sub(r"\W+", "-", f"{authors} {year}".lower().strip()))


@cache
def works() -> list[Work]:
    return [_work(entry) for entry in ENTRY.finditer(prose_of("references"))]


def _meant(citation: re.Match[str]) -> Work:
    authors, year = citation["linked"] or citation["named"], citation["after"] or citation["within"]
    fitting = [
        work
        for work in works()
        if authors in (work.authors, re.sub(", .*", " and others", work.authors))
        and year in (None, work.year)
    ]
    if len(fitting) != 1:
        raise ValueError(f"{len(fitting)} references fit the citation {citation[0]!r}.")
    return fitting[0]


def works_cited(text: str) -> list[Work]:
    """The works that a text cites, each once."""
    return list(dict.fromkeys(map(_meant, CITATION.finditer(text))))


def cited(text: str) -> str:
    """The text, with each citation a link to its entry."""

    def link(citation: re.Match[str]) -> str:
        words = citation[0].partition("]")[0].removeprefix("[")
        return f"{{ref}}`{words} <{_meant(citation).label}>`"

    return CITATION.sub(link, text)


def anchored(references: str) -> str:
    """The list of references, with a target on each entry."""
    return ENTRY.sub(lambda entry: f"- ({_work(entry).label})=\n  {entry[0][2:]}", references)
