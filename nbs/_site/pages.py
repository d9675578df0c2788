"""From a notebook to a page: folded plumbing, captions, hidden answers and boxed theorems."""

import ast
import json
import re
from itertools import count, pairwise
from typing import Any

from citations import anchored, cited
from contents import CHAPTERS, sidebar
from statements import boxed, linked

Cell = dict[str, Any]
CAPTION = "**Figure.** "
DEFINITION_LINES = 12
# A docstring from its first section on. That part has a page of its own in the reference.
DETAILS = re.compile(r'(\S)\n\n +[A-Z][\w ]+\n +-{4,}\n.*?"""', re.DOTALL)


def only_imports(code: str) -> bool:
    """Is this a cell of imports, with at most some assignments after them?"""
    body = ast.parse(code).body
    setup = ast.Import | ast.ImportFrom | ast.AnnAssign | ast.Assign
    imports = [
        statement for statement in body if isinstance(statement, ast.Import | ast.ImportFrom)
    ]
    return bool(imports) and all(isinstance(statement, setup) for statement in body)


def only_helpers(code: str) -> bool:
    """Does this cell define nothing but private functions?"""
    names = [statement.name for statement in ast.parse(code).body if hasattr(statement, "name")]
    return bool(names) and all(name.startswith("_") for name in names)


def is_library_code(code: str, directives: list[str]) -> bool:
    """Is this an exported cell that is too long to read like a definition?"""
    return bool({"export", "exporti"} & set(directives)) and code.count("\n") >= DEFINITION_LINES


def has_image(cell: Cell) -> bool:
    return any("image/png" in output.get("data", {}) for output in cell.get("outputs", []))


def fold(cell: Cell, what: str) -> None:
    prompts = {"code_prompt_show": f"Show {what}", "code_prompt_hide": f"Hide {what}"}
    cell["metadata"] = {"tags": ["hide-input"], "mystnb": prompts}


def present_code(page: str, cells: list[Cell]) -> list[Cell]:
    """Apply nbdev's directives, and fold what a reader of the book can do without."""
    shown: list[Cell] = []
    for cell in cells:
        if cell["cell_type"] == "code":
            directives = re.findall(r"^#\| *([\w-]+)", cell["source"], re.MULTILINE)
            cell["source"] = re.sub(r"^#\|.*\n?", "", cell["source"], flags=re.MULTILINE)
            cell["metadata"] = {}
            if {"default_exp", "hide"} & set(directives):
                continue
            if "export" in directives:
                cell["source"] = DETAILS.sub(r'\1"""', cell["source"])
            if "echo" in directives:
                cell["metadata"] = {"tags": ["remove-input"]}
            elif "code-fold" in directives:
                fold(cell, "the check")
            elif only_imports(cell["source"]) and not page.startswith(
                ("tutorial", "howto", "index")
            ):
                if shown and shown[-1].get("imports"):
                    shown[-1]["source"] += "\n\n" + cell["source"]
                    continue
                fold(cell, "the imports")
                cell["imports"] = True
            elif page in CHAPTERS and has_image(cell) and cell["source"].count("\n") > 1:
                fold(cell, "the code of the figure")
            elif page in CHAPTERS and only_helpers(cell["source"]):
                fold(cell, "the helpers")
            elif page in CHAPTERS and is_library_code(cell["source"], directives):
                fold(cell, "the library's code")
            elif page in CHAPTERS and "pytest.raises" in cell["source"]:
                fold(cell, "the test of the error")
        shown.append(cell)
    return [{key: value for key, value in cell.items() if key != "imports"} for cell in shown]


def attach_captions(page: str, cells: list[Cell]) -> None:
    """Move each caption from the cell after a figure to the figure, and make it the alt text."""
    chapter, numbers = f"{CHAPTERS.index(page) + 1}." if page in CHAPTERS else "", count(1)
    for cell, following in pairwise([*cells, {"source": ""}]):
        if not has_image(cell):
            continue
        settings = cell["metadata"].setdefault("mystnb", {})
        settings["image"] = {"alt": "Communities apart, and factions facing each other"}
        if following["source"].startswith(CAPTION):
            caption, _, following["source"] = following["source"][len(CAPTION) :].partition("\n\n")
            settings["figure"] = {"caption": f"**Figure {chapter}{next(numbers)}.** {caption}"}
            settings["image"] = {"alt": re.sub(r"\]\(.*?\)|[\[`*$\\]", "", caption)}


def hide_answer(text: str) -> str:
    question, found, answer = text.partition("*Answer.* ")
    folded = f'<details class="answer"><summary>Answer</summary>\n\n{answer}\n\n</details>'
    return question + folded if found else text


def prepare(app: Any, page: str, source: list[str]) -> None:
    if app.env.doc2path(page).suffix != ".ipynb":
        return
    notebook, numbers = json.loads(source[0]), count(1)
    for cell in notebook["cells"]:
        cell["source"] = "".join(cell["source"])
    cells = notebook["cells"] = present_code(page, notebook["cells"])
    attach_captions(page, cells)
    for cell in cells:
        if cell["cell_type"] == "markdown":
            text = anchored(cell["source"]) if page == "references" else cited(cell["source"])
            cell["source"] = hide_answer(boxed(page, linked(page, text), numbers))
    if page in CHAPTERS:
        cells[0]["source"] = cells[0]["source"].replace("# ", f"# {CHAPTERS.index(page) + 1}. ", 1)
    if page == "index":
        cells.append({"cell_type": "markdown", "id": "site", "metadata": {}, "source": sidebar()})
    source[0] = json.dumps(notebook)


def setup(app: Any) -> None:
    app.connect("source-read", prepare)
