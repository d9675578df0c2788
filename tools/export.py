"""Clean the notebooks and write the package and the README, or with --check see that all is so."""

import base64
import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PICTURE = Path("nbs/readme.png")


def modules(root: Path) -> list[Path]:
    """Every module of the package but the one that is written by hand."""
    package = root / "gremban_nb"
    return [path for path in package.rglob("*.py") if path != package / "__init__.py"]


def write_readme(root: Path) -> None:
    """Render nbs/index.ipynb, with its stored outputs, as Markdown."""
    parts = []
    for cell in json.loads((root / "nbs/index.ipynb").read_text("utf-8"))["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "markdown":
            parts.append(re.sub(r"\]\((?!https?:)", "](nbs/", source))
        elif not re.match(r"#\| (hide|echo: false)", source):
            parts.append(f"```python\n{source}\n```")
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if "image/png" in data:
                (root / PICTURE).write_bytes(base64.b64decode("".join(data["image/png"])))
                parts.append(f"![Communities apart, and factions facing each other]({PICTURE})")
            elif "text/markdown" in data:
                parts.append("".join(data["text/markdown"]))
            else:
                text = "".join(output.get("text") or data["text/plain"])
                parts.append(f"```text\n{text.rstrip()}\n```")
    parts.append("<!-- Generated from nbs/index.ipynb by `make export`. -->\n")
    (root / "README.md").write_text("\n\n".join(parts), "utf-8")


def generate(root: Path) -> dict[Path, bytes]:
    """Export afresh, so that no orphan survives, and return what was written."""
    for path in modules(root):
        path.unlink()
    subprocess.run([Path(sys.executable).with_name("nbdev-export")], cwd=root, check=True)
    subprocess.run([Path(sys.executable).with_name("nbdev-clean")], cwd=root, check=True)
    write_readme(root)
    return contents(root)


def contents(root: Path) -> dict[Path, bytes]:
    paths = [*modules(root), root / "gremban_nb/__init__.py", root / "README.md", root / PICTURE]
    paths += [path for path in root.glob("nbs/**/*.ipynb") if path.parent.name[0] != "."]
    return {path.relative_to(root): path.read_bytes() for path in paths if path.exists()}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder)
        for name in "nbs", "gremban_nb":
            shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
        for name in "pyproject.toml", "settings.ini":
            shutil.copy(ROOT / name, copy)
        fresh, present = generate(copy), contents(ROOT)
    stale = sorted(path for path in {*fresh, *present} if fresh.get(path) != present.get(path))
    if stale and "--check" in sys.argv:
        sys.exit(f"Out of step with the notebooks: {', '.join(map(str, stale))}. Run make export.")
    for path in stale:  # untouched files keep their compiled kernels
        if path in fresh:
            (ROOT / path).parent.mkdir(exist_ok=True)
            (ROOT / path).write_bytes(fresh[path])
        else:
            (ROOT / path).unlink()


if __name__ == "__main__":
    main()
