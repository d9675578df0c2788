"""Every public name has a numpydoc docstring, whose examples run."""

import doctest
import inspect
import pkgutil
from importlib import import_module

import matplotlib.pyplot as plt
import pytest
from numpydoc.docscrape import NumpyDocString

import gremban_nb as gb

MODULES = [import_module(info.name) for info in pkgutil.walk_packages(gb.__path__, "gremban_nb.")]
PUBLIC = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in MODULES
    for name in getattr(module, "__all__", [])
}


def methods_of(thing):
    members = inspect.getmembers(thing, inspect.isfunction) if inspect.isclass(thing) else []
    ours = [member for name, member in members if member.__module__.startswith("gremban_nb")]
    return [method for method in ours if not method.__name__.startswith("_")]


def check_parameters(function):
    sections = NumpyDocString(inspect.getdoc(function))
    listed = [n.strip("* ") for entry in sections["Parameters"] for n in entry.name.split(",")]
    assert set(listed) == set(inspect.signature(function).parameters) - {"self"}, function
    if inspect.isfunction(function) and function.__annotations__["return"] is not None:
        assert sections["Returns"], function


@pytest.mark.parametrize("name", PUBLIC)
def test_docstring(name):
    thing = PUBLIC[name]
    sections = NumpyDocString(inspect.getdoc(thing))
    helps_a_proof = ".theory." in name and thing.__name__ not in gb.__all__
    assert helps_a_proof or (sections["See Also"] and sections["Examples"])
    if inspect.isfunction(thing) or sections["Parameters"]:
        check_parameters(thing)
    for method in methods_of(thing):
        check_parameters(method)

    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE)
    for documented in thing, *methods_of(thing):
        text = inspect.getdoc(documented)
        runner.run(doctest.DocTestParser().get_doctest(text, {}, name, None, 0))
    plt.close("all")
    assert (helps_a_proof or runner.tries > 0) and runner.failures == 0
