"""The site builds without a warning, and works in a browser."""

import json
import re
import subprocess
import sys

import gremban_nb as gb


def check_pages(site):
    pages = {
        path.relative_to(site).as_posix(): path.read_text("utf-8") for path in site.rglob("*.html")
    }
    directive = re.compile(r"#\| (export|default_exp|hide|echo|code-fold)")
    assert {name for name, text in pages.items() if directive.search(text)} <= {"contributing.html"}
    assert not [name for name, text in pages.items() if re.search(r'alt="[^"]*\.png"', text)]
    for name in set(gb.__all__) - {"examples", "plot"}:
        file = f"reference/{name}{'' if name.islower() else '-class'}.html"
        assert file in pages["api.html"] and "Examples" in pages[file], name
    assert all(link in pages["reference/detect.html"] for link in ("Structure-class", "numpy.org"))
    assert "cuts.html#theory-cuts-cut-bijection" in pages["detection/multiway.html"]

    for name, text in pages.items():
        assert name == "index.html" or not re.search(r'references.html"><span class="std', text), (
            name
        )
    for entry in "tracy-and-widom-1996", "el-karoui-2003", "marchenko-and-pastur-1967":
        assert f"references.html#{entry}" in pages["inference/marchenko_pastur.html"]
        assert f'id="{entry}"' in pages["references.html"]
    assert not re.search(r'href="(theory|balance)/\w+.html#', pages["guide.html"])
    assert "index.html#install" in pages["tutorial.html"]


def check_downloads(site):
    for path in (site / "notebooks").rglob("*.ipynb"):
        cells = json.loads(path.read_text("utf-8"))["cells"]
        code = "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
        assert '"../' not in code, path
        if path.stem in ("index", "benchmark"):  # the two that show stored results
            exec(code, {})


def check_chapter(site, page):
    page.goto((site / "theory/spectrum.html").as_uri())
    page.wait_for_selector("div.math mjx-container, span.math mjx-container")
    assert page.locator("mjx-merror").count() == 0
    assert page.get_by_text("Show the imports").count() == 1
    assert page.locator("details.answer").count() == page.locator("figcaption").count() == 2
    assert page.locator(".statement .admonition-title").first.inner_text().startswith("Theorem ")
    assert re.match(r"Figure \d+\.1\.", page.locator("figcaption").first.inner_text())
    assert page.locator(".bd-docs-nav a:visible").count() < 40
    assert page.locator(".bd-docs-nav a.current").is_visible()
    assert page.locator(".bd-docs-nav a:visible", has_text="Tutorial").count() == 1
    download = site / "theory" / page.locator("a[download]").get_attribute("href")
    assert "spectrum" in download.read_text("utf-8")


def check_search(site, page):
    for query, first in ("detect", "reference/detect.html"), ("threshold", "howto/"):
        page.goto((site / "search.html").as_uri() + f"?q={query}")
        assert page.wait_for_selector("ul.search a").get_attribute("href").startswith(first)


def check_dark_mode(site, page):
    page.goto((site / "tutorial.html").as_uri())
    paper = "getComputedStyle(document.body).backgroundColor.match(/\\d+/g).map(Number)[0]"
    assert page.evaluate(paper) > 200
    page.locator(".theme-switch-button:visible").click()
    page.locator("button[data-mode=dark]:visible").click()
    assert page.evaluate(paper) < 50
    cell = page.locator("table.dataframe td").first
    assert cell.evaluate("cell => parseFloat(getComputedStyle(cell).paddingLeft)") >= 6


def check_phone(site, page):
    page.set_viewport_size({"width": 390, "height": 800})
    longest = max((site / "reference").glob("*.html"), key=lambda path: len(path.name))
    for path in longest, site / "balance/cycle_packing.html":
        page.goto(path.as_uri())
        assert page.locator("h1").evaluate("title => title.scrollWidth <= title.clientWidth")
    page.wait_for_selector(".statement span.math mjx-container")
    edges = "spans => spans.map(span => span.getBoundingClientRect().right)"
    assert max(page.locator("span.math").evaluate_all(edges)) <= 390


def test_the_site(root, tmp_path, request, monkeypatch):
    """One test, so that the site is built once."""
    site = tmp_path
    subprocess.run([sys.executable, "-m", "sphinx", "-q", "-W", root / "nbs", site], check=True)
    monkeypatch.chdir(site)
    check_pages(site)
    check_downloads(site)
    for check in check_chapter, check_search, check_dark_mode, check_phone:
        check(site, request.getfixturevalue("page"))
