"""The site builds without a warning, and works in a browser."""

import re
import subprocess
import sys

import gremban_nb as gb


def test_the_site(root, tmp_path, request):
    subprocess.run([sys.executable, "-m", "sphinx", "-q", "-W", root / "nbs", tmp_path], check=True)
    pages = {
        str(path.relative_to(tmp_path)): path.read_text("utf-8")
        for path in tmp_path.rglob("*.html")
    }
    directive = re.compile(r"#\| (export|default_exp|hide|echo|code-fold)")
    assert {name for name, text in pages.items() if directive.search(text)} <= {"contributing.html"}
    assert not [name for name, text in pages.items() if re.search(r'alt="[^"]*\.png"', text)]
    for name in set(gb.__all__) - {"examples", "plot"}:
        file = f"reference/{name}{'' if name.islower() else '-class'}.html"
        assert file in pages["api.html"] and "Examples" in pages[file], name
    assert all(link in pages["reference/detect.html"] for link in ("Structure-class", "numpy.org"))
    assert "cuts.html#theory-cuts-cut-bijection" in pages["detection/multiway.html"]

    page = request.getfixturevalue("page")
    page.goto((tmp_path / "theory/spectrum.html").as_uri())
    page.wait_for_selector("div.math mjx-container, span.math mjx-container")
    assert page.locator("mjx-merror").count() == 0
    assert page.get_by_text("Show the imports").count() == 1
    assert page.locator("details.answer").count() == page.locator("figcaption").count() == 2
    assert page.locator(".statement .admonition-title").first.inner_text().startswith("Theorem ")
    assert re.match(r"Figure \d+\.1\.", page.locator("figcaption").first.inner_text())
    assert page.locator(".bd-docs-nav a:visible").count() < 40
    assert page.locator(".bd-docs-nav a.current").is_visible()
    assert page.locator(".bd-docs-nav a:visible", has_text="Tutorial").count() == 1
    download = tmp_path / "theory" / page.locator("a[download]").get_attribute("href")
    assert "spectrum" in download.read_text("utf-8")
    page.goto((tmp_path / "search.html").as_uri() + "?q=detect")
    assert page.wait_for_selector("ul.search a[href*='reference/detect.html']")
