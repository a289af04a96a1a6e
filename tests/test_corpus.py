"""Public files and patterns, with answers from elsewhere. They are in the folder that REGEQ_CORPUS names."""

import csv
import warnings
from functools import cache

import pytest
from real_patterns import check_neighbours, patterns_in

import regeq_nb as rq


def rows_of(path):
    with path.open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def test_every_jflap_file(corpus):
    for row in rows_of(corpus / "jflap" / "expected.tsv"):
        path, features = corpus / "jflap" / row["file"], set(row["features"].split())
        if row["type"] not in ("fa", "re", "jflap8:fsa", "jflap8:regex", "jflap8:editor_panel"):
            with pytest.raises(rq.UnsupportedError, match=row["type"].removeprefix("jflap8:")):
                rq.load(path)
        elif "no-initial" in features or row["file"] in ("138.jff", "129.jff"):
            with pytest.raises(rq.ParseError, match="never closed" if row["type"] == "re" else "no start state"):
                rq.load(path)
        else:
            with warnings.catch_warnings(record=True, action="always") as caught:
                value = rq.load(path)
            if features & {"comma", "comma-space", "padded-label", "typed-lambda", "other-bracket"}:
                assert caught, row
            if expected := row["accepted_words_of_length_0_to_6"]:
                assert [str(value.count(n)) for n in range(7)] == expected.split(), row


def test_published_inclusions(corpus):
    load = cache(lambda name: rq.load(corpus / "nfa" / name))
    for row in rows_of(corpus / "nfa" / "PAIRS.tsv"):
        left, right = load(row["lhs"]), load(row["rhs"])
        assert (len(left.states), len(right.states)) == (int(row["lhs_states"]), int(row["rhs_states"])), row
        included = rq.included(left, right)
        assert row["lhs_subset_of_rhs"] in (str(included).lower(), "unknown"), row
        if not included and len(left.states) < 400:
            word = rq.compare(left, right).left_only
            assert (left.accepts(word), right.accepts(word)) == (True, False), row
    assert load.cache_info().currsize == len(list(corpus.glob("nfa/*/*.mata")))


def test_real_patterns_against_re(corpus):
    patterns = patterns_in(corpus)[::12]
    outcomes = list(check_neighbours(patterns, timeout=30))
    assert [outcome for outcome in outcomes if outcome.disagreements] == []
    assert sum(outcome.decided for outcome in outcomes) >= 0.99 * len(patterns)
