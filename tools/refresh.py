"""Run notebooks, all by default, and store their outputs with small figures."""

import base64
import io
import os
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from PIL import Image


def shrunk(png: str) -> str:
    """The same picture with a palette, at about a third of the size."""
    picture, small = Image.open(io.BytesIO(base64.b64decode(png))), io.BytesIO()
    picture.convert("RGB").quantize(128, dither=Image.Dither.NONE).save(small, "PNG", optimize=True)
    return base64.b64encode(small.getvalue()).decode()


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    where = {"metadata": {"path": str(path.parent)}}
    NotebookClient(notebook, record_timing=False, coalesce_streams=True, resources=where).execute()
    notebook.metadata["language_info"] = {"name": "python"}
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if "image/png" in output.get("data", {}):
                output.data["image/png"] = shrunk(output.data["image/png"])
    nbformat.write(notebook, path)


if __name__ == "__main__":
    os.environ["GREMBAN_PROGRESS"] = "0"
    os.environ.pop("MPLBACKEND", None)  # any other than the kernel's own would lose the figures
    for name in sys.argv[1:] or sorted(Path("nbs").rglob("*.ipynb")):
        if ".ipynb_checkpoints" not in str(name):
            print(name)
            refresh(Path(name))
