"""Communities and factions in signed networks, through the Gremban expansion."""

# Written by hand, as is __init__.pyi, which lists the public names. They load on first use, so
# that importing the package and `gremban --help` cost nothing.
import lazy_loader as _lazy_loader

from .storage import answer_to_former_names as _answer_to_former_names

__getattr__, __dir__, __all__ = _lazy_loader.attach_stub(__name__, __file__)
_answer_to_former_names()
