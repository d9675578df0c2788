"""Files as people save them."""

import gzip
import io
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
import scipy.io
import scipy.sparse as sp

import gremban_nb as gb

ROWS = [("Zoë", "Bo", 1), ("Bo", "Cy", -0.5), ("Cy", "Dee", -1), ("Dee", "Zoë", 1)]
CLEAN = "Zoë,Bo,1\nBo,Cy,-0.5\nCy,Dee,-1\nDee,Zoë,1\n"
EXPECTED = gb.SignedGraph.from_edges(ROWS)
EDGES = pd.DataFrame(ROWS, columns=["From", "To", "Rating"])
MATRIX = pd.DataFrame(EXPECTED.adjacency.toarray(), EXPECTED.nodes, EXPECTED.nodes)


def zipped(**files):
    with zipfile.ZipFile(stored := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stored.getvalue()


def workbook(frame, **options):
    frame.to_excel(stored := io.BytesIO(), **options)
    return stored.getvalue()


SAME = {
    "clean": CLEAN,
    "no last newline": CLEAN.strip(),
    "header": "source,target,weight\n" + CLEAN,
    "own header": "who,whom,how\n" + CLEAN,
    "header in a comment": "# to,from,weight\n" + CLEAN,
    "title": "My survey\n\nsource,target,weight\n" + CLEAN,
    "title with commas": "Survey, spring, final\nFROM,TO,SIGN\n" + CLEAN,
    "separator hint": "sep=;\nfrom;to;sign\n" + CLEAN.replace(",", ";"),
    "times": CLEAN.replace("\n", ",1289241911.7\n"),
    "blank rows": "\n" + CLEAN.replace("\n", "\n,,\n\n"),
    "padded": CLEAN.replace(",", " ,  ").replace("\n", " \n "),
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "tabs": CLEAN.replace(",", "\t"),
    "tabs and a line of spaces": CLEAN.replace(",", "\t").replace("\n", "\n  \n", 1),
    "decomposed accent": CLEAN.replace("ë", "e\u0308", 1),
    "pipes": CLEAN.replace(",", "|"),
    "spaces": CLEAN.replace(",", "   "),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "quoted decimal commas": CLEAN.replace("-0.5", '"-0,5"'),
    "spaces and decimal commas": CLEAN.replace(",", " ").replace(".", ","),
    "words": CLEAN.replace(",1", ",positive").replace("-1", "Negative"),
    "bare signs": CLEAN.replace(",1", ",+").replace("-1", "-"),
    "true minus": CLEAN.replace(",1", ",+1").replace("-", "\u2212"),
    "windows": CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
    "old mac": CLEAN.replace("\n", "\r"),
    "utf-16": CLEAN.encode("utf-16"),
    "gzip": gzip.compress(CLEAN.encode()),
    "zip": zipped(ties=CLEAN, __MACOSX="junk"),
    "reordered": EDGES[["Rating", "To", "From"]].to_csv(index=False),
    "pandas index": EDGES.to_csv(),
    "R row names": EDGES.set_axis([1, 2, 3, 4]).to_csv(sep=" ", index_label=False),
    "xlsx": workbook(EDGES, startrow=2, startcol=1, index=False),
    "matrix": MATRIX.to_csv(),
    "matrix with a corner": MATRIX.to_csv(index_label="name"),
    "matrix, names above": MATRIX.to_csv(index=False),
    "matrix, names beside": MATRIX.to_csv(header=False),
    "matrix from R": MATRIX.to_csv(sep="\t", index_label=False),
    "matrix, European": MATRIX.to_csv(sep=";", decimal=","),
    "matrix, blanks": MATRIX.replace(0, np.nan).to_csv(),
    "matrix, one triangle": (MATRIX * np.tri(4)).replace(0, np.nan).to_csv(),
    "matrix in xlsx": workbook(MATRIX),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("content", SAME.values(), ids=SAME)
def test_reads_the_same_as_a_clean_file(content, saved):
    assert gb.read(saved(content)) == EXPECTED


@pytest.mark.parametrize(
    "content, message",
    [
        (CLEAN.encode("cp1252"), "encoding="),
        (CLEAN + "Bo,Dee,\nCy,Zoë, \n", "2 rows with an empty weight"),
        ("Bo,Dee,NaN\n" + CLEAN, "1 row with an empty weight"),
        (MATRIX.replace(0, np.nan).to_csv(na_rep="NA"), "4 missing values"),
        (CLEAN + "Bo,Bo,1\n", "1 self-loop"),
        ("Some words\n" + CLEAN, "1 line above the table"),
    ],
)
def test_doubtful_files_are_read_with_a_warning(content, message, saved):
    with pytest.warns(gb.InputWarning, match=message):
        G = gb.read(saved(content))
    assert G == EXPECTED and message in " ".join(G.notes)


REFUSED = {
    "empty": ("", "empty"),
    "only comments": ("# nothing\n", "no rows"),
    "only a header": ("source,target,weight\n", "no rows"),
    "two columns": ("a,b\nb,c\n", "weight or sign"),
    "prose": ("This is not\na network at all\n", "Line"),
    "mixed encodings": (CLEAN.encode() + "Zoë,Cy,1".encode("cp1252"), "Line 5 is not UTF-8"),
    "word in a matrix": (MATRIX.to_csv().replace("-0.5", "odd", 1), "Line 2.*Column Cy"),
    "word in a bare matrix": ("0,1,-1\n1,0,(2)\n-1,(2),0\n", "Line 2.*Column 3"),
    "matrix with a column of notes": (MATRIX.assign(note="x").to_csv(), "not square"),
    "binary": (bytes(range(256)) * 4, "known format"),
    "bad weight": ("# note\n\n" + CLEAN + "Bo,Dee,maybe\n", "Line 7, 'Bo,Dee,maybe'"),
    "infinite": (CLEAN + "Bo,Dee,inf\n", "Line 5"),
    "short row": (CLEAN + "Bo,Dee\n", "Line 5"),
    "long row": (CLEAN * 30 + "Lee, Bo,Dee,1\n", "Line 121"),
    "no name": (CLEAN + ",Dee,1\n", "Line 5.*no name"),
    "ambiguous comma": ("a;b;1,234\nb;c;-2\n", "decimal="),
    "ambiguous square": ("0 1 2\n2 0 1\n1 2 0\n", "layout="),
    "not square": ("a,b,c\n0,1,-1\n1,0,1\n", "not square"),
    "not square, named": (MATRIX.iloc[:3].to_csv(), "not square"),
    "not square, bare": ("0,1,-1,1\n1,0,1,-1\n-1,1,0,1\n", "not square"),
    "ragged matrix": ("0,1,-1,1\n1,0,1\n-1,1,0,1\n1,0,1,0\n", "Line 2"),
    "cut gzip": (gzip.compress(CLEAN.encode())[:-9], "unpack"),
    "zip of two": (zipped(a=CLEAN, b=CLEAN), "zip of 2"),
    "many vertices": ("*Vertices 9999999999\n*Edges\n1 2 -1\n", "limit"),
    "many DL nodes": ("dl n=9999999999 format=edgelist1\ndata:\n1 2 -1\n", "limit"),
    "many rows": (
        "%%MatrixMarket matrix coordinate real general\n9999999999 9999999999 1\n1 2 1",
        "limit",
    ),
    "cut matrix": (
        "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 -1\n",
        "Matrix Market",
    ),
    "entities": ('<?xml version="1.0"?><!DOCTYPE g [<!ENTITY a "b">]><graphml/>', "entities"),
    "cut XML": ("<graphml><graph>", "well-formed"),
    "cut GML": ("graph [ node [ id 1", "GML"),
}


@pytest.mark.parametrize("content, message", REFUSED.values(), ids=REFUSED)
def test_bad_files_are_refused(content, message, saved):
    with pytest.raises(gb.InputError, match=message):
        gb.read(saved(content))


def test_a_long_list_that_starts_like_a_matrix(saved):
    text = "1 2 3\n2 1 4\n3 4 1\n" + "".join(f"{v} {v + 1} -1\n" for v in range(4, 20))
    assert gb.read(saved(text)).n_edges == 18


def test_names_stay_as_typed(saved):
    G = gb.read(saved("NA,null,1\n007,7,-1\nnan,1e3,1\n"))
    assert set(G.nodes) == {"NA", "null", "007", "7", "nan", "1e3"}
    G = gb.read(saved("1000000000001 1000000000002 1\n1000000000002 5 -1\n"))
    assert G.nodes == (5, 10**12 + 1, 10**12 + 2) and G.adjacency.shape == (3, 3)


def test_options_settle_what_a_file_leaves_open(saved):
    square = saved("0 1 2\n2 0 -1\n1 2 0\n")
    assert gb.read(square, layout="edges").n_edges == 2
    with pytest.warns(gb.InputWarning, match="conflicting"):
        assert gb.read(square, layout="matrix").n_edges == 3
    grouped = saved("a;b;1,234\nb;c;-2\n")
    assert [gb.read(grouped, decimal=d).adjacency[0, 1] for d in ",."] == [1.234, 1234]
    words = saved("day,x,y,mood\nMon,a,b,Ally\nTue,b,c,foe\n")
    G = gb.read(words, signs={"ally": 1, "foe": -1}, columns=("x", "y", "mood"))
    assert gb.SignedGraph.from_edges([("a", "b", 1), ("b", "c", -1)]) == G
    assert gb.read(saved("Łuk,Bo,-1".encode("cp1250")), encoding="cp1250").nodes == ("Bo", "Łuk")
    assert gb.read(saved("#a,#b,-1\n"), comments="").nodes == ("#a", "#b")
    assert gb.read(saved("a:b:-1\n"), separator=":").nodes == ("a", "b")


def test_a_named_sheet(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    book.create_sheet("Ties").append(["a", "b", -1])
    book.save(tmp_path / "book.xlsx")
    assert gb.read(tmp_path / "book.xlsx", sheet="Ties").nodes == ("a", "b")
    with pytest.warns(gb.InputWarning, match="Only the sheet 'Ties'"):
        assert gb.read(tmp_path / "book.xlsx").nodes == ("a", "b")
    with pytest.raises(gb.InputError, match="Ties"):
        gb.read(tmp_path / "book.xlsx", sheet="ties and more")


@pytest.mark.parametrize("form", ["csr", "csc", "coo", "dia", "bsr"])
def test_what_scipy_writes(form, tmp_path):
    sp.save_npz(tmp_path / "a.npz", EXPECTED.adjacency.asformat(form))
    scipy.io.mmwrite(tmp_path / "a.mtx", EXPECTED.adjacency.asformat(form))
    for name in "a.npz", "a.mtx":
        assert (gb.read(tmp_path / name).adjacency != EXPECTED.adjacency).nnz == 0


def test_a_matrix_with_wild_indices(tmp_path):
    parts = {"data": [1.0], "indices": [10**6], "indptr": [0, 1, 1], "shape": [2, 2]}
    np.savez(tmp_path / "a.npz", format="csr", **parts)
    with pytest.raises(gb.InputError, match="no plain matrix"):
        gb.read(tmp_path / "a.npz")


def test_the_limit_on_unpacked_size(saved):
    too_much = 2**31 + 1
    noise = np.random.default_rng(0).bytes(2_200_000)  # enough that the claim could be true
    claiming = gzip.compress(noise)[:-4] + too_much.to_bytes(4, "little")
    with zipfile.ZipFile(stored := io.BytesIO(), "w") as archive:
        archive.writestr("ties.csv", CLEAN)
        archive.getinfo("ties.csv").file_size = too_much
    for content in claiming, stored.getvalue():
        with pytest.raises(gb.InputError, match="limit of 2,147,483,648"):
            gb.read(saved(content))


def test_a_failed_write_leaves_the_old_file(saved):
    path = saved(CLEAN)
    with pytest.raises(gb.InputError, match="white space"):
        gb.write(gb.SignedGraph.from_edges([(" a", "b", -1)]), path)
    assert gb.read(path) == EXPECTED and list(path.parent.iterdir()) == [path]


def test_the_written_expansion_is_unsigned(tmp_path):
    gb.write(EXPECTED, tmp_path / "big.csv", expansion=True)
    table = pd.read_csv(tmp_path / "big.csv")
    assert len(table) == 8 and (table.weight > 0).all()
    assert ("Bo+", "Cy-", 0.5) in table.itertuples(index=False, name=None)
