"""Definitions and theorems as numbered boxes, and links to them.

In a notebook a statement is a paragraph that opens like `**Theorem (cut bijection).**`. A link
whose text is that name, and whose target is that notebook, leads to the box.
"""

import posixpath
import re
from functools import cache
from itertools import count

from contents import CHAPTERS, prose_of

KINDS = "Definition|Theorem|Proposition|Lemma|Corollary|Algorithm|Law"
OPENING = re.compile(rf"\*\*({KINDS})( \d)?(?: \((.*?)\))?\.\*\* ?")
CONTINUATION = re.compile(r"\$\$|\d\. |[a-z]")  # a formula, a step, or the rest of a sentence


def label(page: str, name: str) -> str:
    return re.sub(r"\W+", "-", f"{page} {name}".lower()).strip("-")


@cache
def names_in(page: str) -> set[str]:
    """The names of a page's statements, in lower case."""
    return {name.lower() for _, _, name in OPENING.findall(prose_of(page)) if name}


def linked(page: str, text: str) -> str:
    """Point each link that names a statement at that statement. The guide's lead to chapters."""

    def to_statement(link: re.Match[str]) -> str:
        target = posixpath.normpath(posixpath.join(posixpath.dirname(page), link[2]))
        name = link[1].lower().removesuffix(" theorem")
        known = page != "guide" and target in CHAPTERS and name in names_in(target)
        return f"{{ref}}`{link[1]} <{label(target, name)}>`" if known else link[0]

    return re.sub(r"\[([^\]`]+)\]\(([\w./]+)\.ipynb\)", to_statement, text)


def _length(paragraphs: list[str]) -> int:
    """How many paragraphs belong to the statement in the first: all up to its proof, if any."""
    for place, paragraph in enumerate(paragraphs[1:], 1):
        if paragraph.startswith("*Proof.*"):
            return place
        if OPENING.match(paragraph) or paragraph.startswith("#"):
            break
    length = 1
    while length < len(paragraphs) and CONTINUATION.match(paragraphs[length]):
        length += 1
    return length


def boxed(page: str, text: str, numbers: "count[int]") -> str:
    """Put each statement of a cell in a box, with the next of the page's `numbers`."""
    paragraphs, done = text.split("\n\n"), []
    while paragraphs:
        opening = OPENING.match(paragraphs[0])
        if opening is None or page not in CHAPTERS:
            done.append(paragraphs.pop(0))
            continue
        (kind, own, name), length = opening.groups(), _length(paragraphs)
        number = own.strip() if own else f"{CHAPTERS.index(page) + 1}.{next(numbers)}"
        anchor = label(page, name or number)
        title = f"{{ref}}`{kind} {number} <{anchor}>`" + (f" ({name})" if name else "")
        body = "\n\n".join(paragraphs[:length])[opening.end() :]
        options = f":class: statement {kind.lower()}\n:name: {anchor}"
        done.append(f"~~~{{admonition}} {title}\n{options}\n\n{body}\n~~~")
        del paragraphs[:length]
    return "\n\n".join(done)
