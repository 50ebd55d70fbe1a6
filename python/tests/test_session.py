import doctest
import json
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
from fractions import Fraction
from pathlib import Path

import pytest

import adjoin

ROOT = Path(__file__).parents[2]
ENDLESS = "factor y^100000 + y + 1"
# Large enough to use the pool of threads.
PARALLEL = "field K = Q[a,b,c]/<a^2 - 2, b^3 - a - 1, c^3 - b*c - 1>; length factor (y^3 + a*b)*(y^2 - c)*(y + b*c)"


@pytest.fixture
def session():
    session = adjoin.Session()
    session.run("field K = Q[i]/<i^2 + 1>; f = y^2 + 1")
    return session


def test_the_docstring_and_the_guide_are_right():
    for outcome in (
        doctest.testmod(adjoin),
        doctest.testfile(ROOT / "docs/guide/python.md", False, optionflags=doctest.ELLIPSIS),
    ):
        assert outcome.attempted > 0
        assert outcome.failed == 0


def test_results_hold_what_the_program_prints():
    script = "field E = GF(9); F = factor y^4 + 1; matrix a; print 3; galois y^3 - 2 over Q"
    lines = subprocess.check_output([sys.executable, "-m", "adjoin", "--json", "-e", script]).splitlines()
    results = adjoin.Session().run(script)
    assert [result.json | {"seconds": 0} for result in results] == [json.loads(line) | {"seconds": 0} for line in lines]
    assert (results[0].degree, results[1].name, len(results[1].factors)) == (2, "F", 4)
    with pytest.raises(AttributeError, match="no `rows`"):
        _ = results[0].rows


def test_python_values_go_in_and_come_out(session):
    assert str(session.evaluate("{}^2 + {half}*{g}", -3, half=Fraction(1, 2), g="y + i")) == "1/2*y + 1/2*i + 9"
    assert int(session.evaluate("sum {}", range(5))) == 10
    assert int(session.evaluate("{} + 1", 10**5000)) == 10**5000 + 1
    assert session.evaluate("{} == f", session.evaluate("factor f"))
    labelled = session.evaluate("matrix 3 + 4*i")
    assert str(session.evaluate("det({}*product({}))", labelled, [labelled, "1 # one"])) == "625"
    assert not session.evaluate("irreducible f")
    with pytest.raises(TypeError, match="not exact"):
        session.evaluate("y + {}", 0.1)


@pytest.mark.parametrize(
    ("statement", "kind", "column"),
    [
        ("y + * 2", adjoin.ParseError, 5),
        ("field L = Q[a]/<a^2 - 1>", adjoin.NotAFieldError, 16),
        ("y^(10^9)", adjoin.LimitError, 1),
        ("1/0", adjoin.Error, 3),
    ],
)
def test_an_error_names_its_place_and_keeps_the_session(session, statement, kind, column):
    with pytest.raises(adjoin.Error) as caught:
        session.run(f"g = f + 1\n{statement}\ng = 0")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (type(error), error.line, error.column) == (kind, 2, column)
    assert statement in str(error)
    assert [result.text for result in error.results] == [session.evaluate("g").text] == ["y^2 + 2"]


def test_a_timeout_keeps_the_session():
    session = adjoin.Session(timeout=0.5)
    with pytest.raises(adjoin.TimeLimitError):
        session.evaluate(f"c = 5; {ENDLESS}")
    assert int(session.evaluate("c")) == 5
    with pytest.raises(ValueError, match="positive"):
        adjoin.Session(timeout=-1)


def test_ctrl_c_keeps_the_session_and_other_threads_run_meanwhile(session):
    def interrupt_once_busy():
        while True:
            try:
                session.run("")
            except RuntimeError:
                return signal.raise_signal(signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, interrupt_once_busy).start()
    with pytest.raises(KeyboardInterrupt):
        session.evaluate(ENDLESS)
    signal.signal(signal.SIGINT, previous)
    assert session.evaluate("factor f").text == "(y - i) * (y + i)"


@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork here")
def test_a_forked_child_can_compute(session):
    expected = session.evaluate(PARALLEL)
    context = multiprocessing.get_context("fork")
    answers = context.Queue()
    child = context.Process(target=lambda: answers.put([session.evaluate(PARALLEL), adjoin.evaluate(PARALLEL)]))
    child.daemon = True
    child.start()
    assert answers.get(timeout=120) == [expected, expected]


def test_results_are_pickled_and_displayed(session):
    product, plot = pickle.loads(pickle.dumps(session.run("F = factor f; plot y mod f")))
    assert product == session.evaluate("factor f") != plot
    assert repr(product) == "F = (y - i) * (y + i)"
    assert "(y - i) (y + i)" in product._repr_latex_()
    assert (product._repr_svg_(), plot._repr_svg_()[:4]) == (None, "<svg")
    with pytest.raises(TypeError, match="cannot be pickled"):
        pickle.dumps(session)


def test_the_dask_recipe_runs_on_a_local_cluster():
    lines = subprocess.check_output([sys.executable, ROOT / "examples/sweep.py"], text=True, timeout=300).splitlines()
    counts = {name: int(count) for count, name in (line.split(" ", 1) for line in lines)}
    # Those of y^5 - 5*y + 12 and y^5 + 15*y + 12.
    assert (counts["D5"], counts["F20"], sum(counts.values())) == (1, 1, 24)
    assert "no answer" not in counts
