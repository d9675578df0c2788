"""How far the scores on the labelled networks move when one constant is halved or doubled."""

import ast
import pkgutil
import sys
from collections.abc import Iterator
from contextlib import ExitStack
from functools import cache
from importlib import import_module
from pathlib import Path
from types import FrameType
from typing import Any
from unittest.mock import patch

import networks
import pandas as pd
from joblib import Parallel, delayed

from gremban_nb import inference

MODULES = {
    info.name: import_module(f"{inference.__name__}.{info.name}")
    for info in pkgutil.iter_modules(inference.__path__)
}
# These guard against rounding, follow from mathematics, or are part of the interface.
NOT_TUNING = """ACTIVITY AHEAD ALL BATCH BETWEEN CHUNK COINCIDE DECIMALS DOUBTFUL EXACT FRIENDLY
    GOLDEN HOPELESS HOSTILE HUGE IMPOSSIBLE INSIDE LEAST_SPREAD LOG_ACTIVITY MANY_FACTIONS MARGIN
    MASS MOST_LEVELS NUMBER ONE_SIGN PRIOR ROUNDING SAME_PLACE SAME_SIZE SIDE_BY_SIDE SIZE SPARE
    SQUARES TIE WITHIN"""

labelled_set = cache(networks.labelled_set)


def constants() -> Iterator[tuple[str, str]]:
    """The module and the name of each number that the stages of detect define."""
    for home, module in MODULES.items():
        for node in ast.walk(ast.parse(Path(module.__file__).read_text("utf-8"))):
            defined = isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)
            if not defined or node.id in NOT_TUNING.split():
                continue
            if node.id.isupper() and isinstance(getattr(module, node.id, None), int | float):
                yield home, node.id


@cache
def baseline(network: str) -> tuple[dict[str, float], set[str]]:
    """The scores as they are, and the global names in all the code that ran to get them."""
    ran = set()

    def note(frame: FrameType, event: str, argument: Any) -> None:
        ran.add(frame.f_code)

    sys.settrace(note)
    scores = networks.detect_scores(labelled_set()[network])
    sys.settrace(None)
    return scores, {name for code in ran for name in code.co_names}


def shift(home: str, name: str, factor: float) -> pd.Series:
    """The change in each mean score. Networks that never meet the constant are not run again."""
    value = getattr(MODULES[home], name)
    changed = max(round(value * factor), 1) if isinstance(value, int) else value * factor
    before = {network: baseline(network)[0] for network in labelled_set()}
    after = dict(before)
    with ExitStack() as stack:
        for module in MODULES.values():
            if getattr(module, name, None) is value:
                stack.enter_context(patch.object(module, name, changed))
        for network, data in labelled_set().items():
            if name in baseline(network)[1]:
                after[network] = networks.detect_scores(data)
    return (pd.DataFrame(after) - pd.DataFrame(before)).mean(axis=1)


def _row(home: str, name: str) -> dict[str, Any]:
    row = {"constant": f"{home}.{name}", "value": getattr(MODULES[home], name)}
    for word, factor in ("halved", 0.5), ("doubled", 2):
        row |= shift(home, name, factor).add_suffix(f", {word}").to_dict()
    return row


def sensitivity() -> Iterator[dict[str, Any]]:
    if networks.data_folder():
        jobs = (delayed(_row)(home, name) for home, name in constants())
        yield from Parallel(n_jobs=-1, return_as="generator")(jobs)
