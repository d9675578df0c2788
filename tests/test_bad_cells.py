"""A bad cell is left out or refused, and a file, its frame and `track` agree."""

import json

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
from test_raw_tables import LONG, VOTES, agreement, before, csv, is_network
from test_track import DEFECTED, RIVALS, as_table

import gremban_nb as gb
from gremban_nb.cli.parser import main

pytestmark = pytest.mark.filterwarnings("ignore::gremban_nb.InputWarning")

rng = np.random.default_rng(2)
MOODS = rng.normal(size=(90, 2)).repeat(4, axis=1) + rng.normal(size=(90, 8))
ITEMS = pd.DataFrame(np.digitize(MOODS, [-1.5, -0.7, 0, 0.7, 1.5]) + 1).add_prefix("item")
NAMED = ITEMS.set_axis(["glad", "warm", "keen", "calm", "sad", "grim", "numb", "sore"], axis=1)
GAPS = rng.random(ITEMS.shape) < 0.04
WORDS = dict(enumerate(["Never", "Seldom", "At times", "Often", "Mostly", "Always"], 1))


def under(*rows):
    return pd.concat([ITEMS, pd.DataFrame(rows)])


SPOILED = {
    **{
        f"{code} for a gap": (ITEMS.mask(GAPS, code), ITEMS.mask(GAPS))
        for code in (-99, 99, -999, -1, 9, -99.99, 255)
    },
    "two codes": (ITEMS.mask(GAPS, 98 + (MOODS > 0)), ITEMS.mask(GAPS)),
    "a row of counts": (under(ITEMS.count()), ITEMS),
    "means and spreads": (under(ITEMS.mean().round(2), ITEMS.std().round(2), ITEMS.max()), ITEMS),
    "an old total": (under(ITEMS[:80].sum()), ITEMS),
    "subtotals": (
        pd.concat(
            [x for _, part in ITEMS.groupby(ITEMS.index // 9) for x in (part, part.agg(["sum"]))]
        ),
        ITEMS,
    ),
    "age and sex": (ITEMS.assign(Alter=rng.integers(18, 80, 90), sexe=[1, 2] * 45), ITEMS),
    "age beside named items": (NAMED.assign(Alter=rng.integers(18, 80, 90)), NAMED),
    "a sum on the side": (ITEMS.assign(**{"": [None, "mean", 3.4, *[None] * 87]}), ITEMS),
    "numbered answers": (ITEMS.map(lambda step: f"{WORDS[step]} ({step})"), ITEMS),
    "numbers before answers": (ITEMS.map(lambda step: f"{step} - {WORDS[step]}"), ITEMS),
}


@pytest.mark.parametrize("table, clean", SPOILED.values(), ids=SPOILED)
def test_what_is_no_measurement_is_left_out(table, clean, saved):
    path = saved(csv(table))
    assert is_network(gb.read(path, layout="observations"), clean.corr())
    assert is_network(gb.SignedGraph.from_correlation(pd.read_csv(path)), clean.corr())


def test_the_user_has_the_last_word():
    table = ITEMS.mask(GAPS, 99).assign(age=rng.integers(18, 80, 90))
    assert is_network(gb.SignedGraph.from_correlation(table, keep=["*"], missing=[]), table.corr())


def test_a_rare_end_of_the_scale_is_read_and_said():
    table = ITEMS.copy()
    table.iloc[5, 2] = 0
    G = gb.SignedGraph.from_correlation(table)
    assert is_network(G, table.corr()) and "from 0 (1 cell) to 6" in G.notes[-1]


def test_scores_read_a_table_as_its_network_was_read():
    found = gb.detect(gb.SignedGraph.from_correlation(ITEMS.mask(GAPS, 0), missing=[0]))
    assert found.scores(ITEMS.mask(GAPS, 0)).equals(found.scores(ITEMS.mask(GAPS)))


def test_track_settles_codes_and_background_on_the_whole_table():
    spoiled = ITEMS.mask(GAPS, -99).assign(age=rng.integers(18, 80, 90))
    first, second = (
        gb.track(table.assign(wave=[1, 2] * 45), "wave", layout="observations")
        for table in (spoiled, ITEMS.mask(GAPS))
    )
    assert all(first.at(wave).graph == second.at(wave).graph for wave in (1, 2))


def test_votes_as_they_are_logged(saved):
    right = agreement(VOTES)
    log = LONG.assign(time=pd.date_range("2024-01-20", periods=60).strftime("%d.%m.%Y"))
    changed = pd.concat([log, log[7:8].assign(vote=-log.vote[7], time="13.01.2024")])
    assert is_network(gb.read(saved(csv(changed)), layout="votes"), right)
    tallied = VOTES.reset_index().assign(posts=[0, 1, 0, 17, 1])
    assert is_network(gb.read(saved(csv(tallied)), layout="votes"), right)
    ids = [f"{10 + i % 5}{'.0' * (i > 30)}" for i in range(60)]
    G = gb.read(saved(csv(LONG.assign(member=ids))), layout="votes")
    assert is_network(G, right.set_axis(range(10, 15), axis=1))
    with pytest.raises(gb.InputError, match="twice on 'r0'"):
        gb.SignedGraph.from_votes(pd.concat([LONG, LONG[:5]]))


RING = "".join(f"n{i},n{i + 1},{(-1) ** i}\n" for i in range(12))


@pytest.mark.parametrize(
    "text, options, nodes, edges",
    [
        ("from,to,weight\nx,y,-2\ny,z,-\nx,z,1\n", {}, 3, 2),
        ("reader,book,score\n1,1,1\n1,2,-1\n2,1,1\n", {}, 4, 3),
        ("from,to,weight\nn0,n5,-99\n" + RING, {"missing": [-99]}, 13, 12),
        ("from,to,weight\nn0,n5,-99\n" + RING, {"missing": []}, 13, 13),
        ("from,to,weight\n#a,#b,1\n#b,c,-1\nc,#a,1\n", {}, 3, 3),
        ("tail,head,cut,kept,sign\n1,2,TRUE,FALSE,1\n2,3,FALSE,TRUE,-1\n", {}, 3, 2),
    ],
)
def test_a_file_and_its_frame_agree(text, options, nodes, edges, saved):
    G = gb.read(saved(text), **options)
    assert (G.n_nodes, G.n_edges) == (nodes, edges)
    assert gb.SignedGraph.from_edges(pd.read_csv(saved(text)), **options) == G


def test_a_code_among_weights_is_refused(saved):
    path = saved("from,to,weight\nn0,n5,-99\n" + RING)
    for build in gb.read, lambda path: gb.SignedGraph.from_edges(pd.read_csv(path)):
        with pytest.raises(gb.InputError, match=r"missing=\[-99\]"):
            build(path)


def test_a_name_that_is_merged_over_its_rows(tmp_path):
    book = openpyxl.Workbook()
    for row in ["from", "to", "sign"], ["a", "b", 1], [None, "c", -1], ["b", "c", -1]:
        book.active.append(row)
    book.active.merge_cells("A2:A3")
    book.save(tmp_path / "ties.xlsx")
    ties = [("a", "b", 1), ("a", "c", -1), ("b", "c", -1)]
    assert gb.read(tmp_path / "ties.xlsx") == gb.SignedGraph.from_edges(ties)


@pytest.mark.parametrize(
    "times",
    [
        ["Dec 2018", "Nov 2019", "Feb 2020"],
        ["2018 Q4", "2019 Q3", "2020 Q1"],
        ["2018-W50", "2019-W08", "2020-W08"],
        ["2018-19", "2019-20", "2020-21"],
        ["12/3/2018", "4/14/2019", "1/2/2020"],
        ["12.03.2018", "14.04.2019", "01.02.2020"],
        ["12.2018", "11.2019", "01.2020"],
        [201812, 201911, 202001],
        [43400, 43700, 43900],
        [1540000000000, 1570000000000, 1590000000000],
        list(
            pd.to_datetime(
                ["2018-12-31 20:00-05:00", "2019-12-31 20:00-05:00", "2020-12-31 20:00-05:00"]
            )
        ),
    ],
    ids=lambda times: str(times[0]),
)
def test_times_as_people_write_them(times, saved):
    table = as_table([RIVALS, RIVALS, DEFECTED], times)[::-1]
    for source in table, saved(csv(table)):
        timeline = gb.track(source, "wave", window="year")
        assert list(map(str, timeline.times)) == ["2018", "2019", "2020"]
        assert timeline.switches.time.astype(str).tolist() == ["2020"]


def test_ties_that_last(saved, capsys):
    table = as_table([RIVALS, DEFECTED], [1990, 1993]).rename(columns={"wave": "signed"})
    table["lapsed"] = table.signed.map({1990: 1993, 1993: 1995})
    timeline = gb.track(table, ("signed", "lapsed"))
    assert timeline.times == list(range(1990, 1996)) and timeline.switches.time.tolist() == [1993]
    assert timeline.at(1992).graph == RIVALS and timeline.at(1993).graph == DEFECTED
    assert main(["track", str(saved(csv(table))), "--time", "signed,lapsed", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["times"] == timeline.times
    renamed = table.rename(columns={"signed": "start_year", "lapsed": "end_year"})
    assert gb.track(renamed).labels.equals(timeline.labels)


def test_samples_in_any_letter_case(saved, capsys):
    arms = ["Control", "control ", "Drug", "DRUG"] * 22 + [-99, -99]
    words = ["contrast", str(saved(csv(ITEMS.assign(arm=arms)))), "--by", "arm", "--missing=-99"]
    assert main([*words, "--permutations", "19"]) == 0
    assert capsys.readouterr().out.count("(44 rows)") == 2


TIES = pd.DataFrame({"source": [1, 2, 3, 4], "target": [2, 3, 4, 1], "weight": [1, -1, 2, -2]})


@pytest.mark.parametrize(
    "labels",
    [
        {"weight": {2: "close", -2: "bitter"}},
        {"weight": {1: "ally", 2: "ally", -1: "foe", -2: "foe"}},
        {end: {1: "Smith", 2: "Smith", 3: "Wu", 4: "Lee"} for end in ("source", "target")},
    ],
)
@pytest.mark.parametrize("suffix", ["dta", "sav"])
def test_value_labels_neither_merge_ids_nor_hide_weights(labels, suffix, tmp_path):
    pyreadstat, path = pytest.importorskip("pyreadstat"), tmp_path / f"ties.{suffix}"
    if suffix == "dta":
        TIES.to_stata(path, write_index=False, value_labels=labels)
    else:
        pyreadstat.write_sav(TIES, str(path), variable_value_labels=labels)
    assert gb.read(path) == gb.SignedGraph.from_edges(TIES)


@pytest.mark.parametrize(
    ("static", "spells"),
    [
        ("", ['value="-1" end="2"', 'value="-3" start="2"']),
        ("", ['value="-1" startopen="1"', 'value="-3" startopen="2"']),
        ('weight="5"', ['value="-2" start="1"']),
    ],
)
def test_every_spell_of_a_dynamic_weight_counts(static, spells, saved):
    values = "".join(f'<attvalue for="weight" {spell}/>' for spell in spells)
    text = f"""<gexf><graph mode="dynamic"><nodes><node id="a"/><node id="b"/></nodes><edges>
    <edge source="a" target="b" {static}><attvalues>{values}</attvalues></edge></edges></graph>
    </gexf>"""
    assert gb.read(saved(text)).adjacency[0, 1] == -2


def test_a_quoted_name_may_hold_a_line_break_but_not_a_row(saved):
    G = gb.read(saved('"Ann\nLee",Bo,1\nBo,Cy,-1\nCy,Ann Lee,-1\n'))
    assert G.nodes == ("Ann Lee", "Bo", "Cy") and G.n_edges == 3
    with pytest.raises(gb.InputError, match="Line 2.*stray quote"):
        gb.read(saved('a,b,1\n"b,c,-1\nc",d,1\nd,e,1\n'))


@pytest.mark.parametrize("again", ["Ann\xa0Lee", '"Ann\nLee"', "ann lee"])
def test_a_voter_in_two_spellings_is_one_voter(again, saved):
    rows = f"Ann Lee,tax,yes\nBo,tax,no\n{again},war,no\nBo,war,yes\n"
    G = gb.read(saved("voter,motion,vote\n" + rows), layout="votes")
    assert G.nodes == ("Ann Lee", "Bo") and G.adjacency[0, 1] == -1


def test_a_frame_is_read_as_its_file_is(saved):
    rows = [["Ann", " Bo", "1,5"], ["Bo", "Cy", "-"], ["Cy", "Ann", "−2"], ["Sum", None, "-0,5"]]
    frame = pd.DataFrame(rows, columns=["from", "to", "rating"])
    with pytest.warns(gb.InputWarning):
        graphs = gb.SignedGraph.from_edges(frame), gb.read(saved(frame.to_csv(index=False)))
    for G in graphs:
        assert G.adjacency.toarray().tolist() == [[0, 1.5, -2], [1.5, 0, 0], [-2, 0, 0]]
        assert G.notes[-1] == graphs[0].notes[-1]


def test_pooling_that_cancels_ties_names_track(saved):
    text = "source,target,sign,year\na,b,1,1990\na,b,-1,1991\nb,c,-1,1990\n"
    with pytest.warns(gb.InputWarning, match="1 cancelled.*'year', track"):
        assert gb.read(saved(text)).n_edges == 1


def test_contrast_reads_samples_in_columns(saved, capsys):
    rng = np.random.default_rng(0)
    table = pd.DataFrame(rng.normal(size=(40, 4)).round(3), columns=list("wxyz"))
    table = table.assign(arm=["a", "b"] * 20).rename(index="case {}".format)
    answers = []
    for text, flags in (table.to_csv(), []), (table.T.to_csv(), ["--transpose"]):
        assert main(["contrast", str(saved(text)), "--by", "arm", "--json", *flags]) == 0
        answers.append(capsys.readouterr().out)
    assert answers[0] == answers[1]


def test_an_annotated_digraph_keeps_its_directions(tmp_path):
    graph = nx.DiGraph(name="ratings")
    graph.add_edge("a", "b", weight=2, day="Mon")
    graph.add_edge("b", "a", weight=1, day="Tue")
    graph.add_edge("c", "a", weight=-1, day="Wed")
    found = gb.detect(graph)
    gb.write(found.annotate(graph), tmp_path / "x.graphml")
    again = nx.read_graphml(tmp_path / "x.graphml")
    assert dict(again.edges) == dict(graph.edges) and dict(again.nodes) == dict(graph.nodes)
    assert again.name == "ratings"
    assert set(found.annotate(gb.SignedDigraph(graph)).edges) == set(graph.edges)


def saved_as_a_survey_tool_does(items):
    sitting = pd.date_range("2025-03-01", periods=90, freq="h")
    record = {
        "Beginn": sitting,
        "Ende": sitting + pd.Timedelta("9min"),
        "Fortschritt": rng.choice([40, 100], 90),
        "Dauer": rng.integers(60, 900, 90),
        "Antwort": [f"R_{i}" for i in range(90)],
        "Breite": rng.normal(50, 2, 90),
    }
    return pd.DataFrame(record).join(items)


@pytest.mark.parametrize("items", [ITEMS, NAMED.iloc[:, :3], pd.DataFrame(MOODS).add_prefix("F")])
def test_the_record_of_a_sitting_is_no_data_in_any_language(items, saved):
    G = gb.read(saved(csv(saved_as_a_survey_tool_does(items))), layout="observations")
    assert is_network(G, items.corr()) and "'Dauer'" in G.notes[-1]


@pytest.mark.parametrize(
    "samples",
    [["mock", *(f"t{i}.bam" for i in range(5))], ["ear", "eye", "gut", "fat", "lip", "rib"]],
)
@pytest.mark.parametrize("about", [["Länge"], ["Chr", "von", "bis", "Strang", "Länge"]])
def test_what_describes_a_gene_is_no_sample(samples, about, saved):
    rng = np.random.default_rng(1)
    counts = rng.poisson(rng.lognormal(6, 1.5, (40, 1)) * rng.lognormal(0, 0.3, (40, 6)))
    counts = pd.DataFrame(counts, pd.Index([f"g{i}" for i in range(40)], name="Gen"), samples)
    start, length = rng.integers(10**4, 10**7, 40), rng.integers(300, 5000, 40)
    known = {"Chr": [*range(1, 20), "X"] * 2, "von": start, "bis": start + length, "Länge": length}
    table = pd.DataFrame(known | {"Strang": ["+", "-"] * 20}, counts.index)[about].join(counts)
    G = gb.read(saved(table.to_csv()), layout="observations", transpose=True)
    assert is_network(G, counts.T.corr())
    assert G.attributes["Länge"].tolist() == length.tolist()


def test_a_long_record_is_known_without_items():
    sliders = pd.DataFrame(MOODS[:, :3], columns=["glad", "warm", "keen"])
    table = saved_as_a_survey_tool_does(before(sliders, Stand=0, Kanal="Link", Sprache="DE"))
    assert is_network(gb.SignedGraph.from_correlation(table), sliders.corr())


def test_a_nine_is_found_beside_a_background_column():
    table = ITEMS.mask(GAPS, 9).assign(Alter=rng.integers(18, 80, 90))
    assert is_network(gb.SignedGraph.from_correlation(table), ITEMS.mask(GAPS).corr())


@pytest.mark.parametrize("name", ["g.csv", "g.tsv", "g.gephi.csv", "g.edgelist"])
@pytest.mark.parametrize("heavy", [[99], [-99, -99, 999]])
def test_a_written_weight_is_never_a_code(name, heavy, tmp_path):
    weights = [*heavy, *[1, -1] * 8]
    G = gb.SignedGraph.from_edges([(f"n{i}", f"n{i + 1}", w) for i, w in enumerate(weights)])
    gb.write(G, tmp_path / name)
    assert gb.read(tmp_path / name) == G


def test_a_list_that_was_made_from_a_graph_is_taken_at_its_word(saved):
    names = ["Ann", "ANN", "Bo", "Cy", "Di", "Eve", "Flo"]
    ties = [(a, b, (1, -2, 3)[i % 3]) for i, a in enumerate(names) for b in names[max(i + 1, 2) :]]
    ties[4] = (*ties[4][:2], 99)
    frame = pd.DataFrame(ties, columns=["source", "target", "weight"])
    assert gb.read(saved(csv(frame))) == gb.SignedGraph.from_edges(ties)
    with pytest.raises(gb.InputError, match="missing="):
        gb.read(saved(csv(frame.sample(frac=1, random_state=0))))


FRIENDS = "from,to,sign\n{},Bo,1\nAnn,Cy,-1\nCy,Di,1\nDi,Eve,-1\nEve,Flo,1\n"


@pytest.mark.parametrize("slip", ["ANN", "ann", "Ann."])
def test_a_slip_in_a_name_makes_no_node(slip, saved):
    clean = gb.read(saved(FRIENDS.format("Ann")))
    assert gb.read(saved(FRIENDS.format(slip))) == clean
    assert gb.read(saved("```csv\n" + FRIENDS.format(slip) + "```\n")) == clean


def test_genes_that_differ_in_case_stay_apart(saved):
    assert gb.read(saved(FRIENDS.format("ann") + "twi,Flo,1\n")).n_nodes == 8
    assert gb.read(saved(FRIENDS.format("ann") + "ann,Ann,1\n")).n_nodes == 7
