"""The search finds each wrong program, and the line that it prints fails again."""

import runpy
from pathlib import Path

import networkx
import pytest

import arbcolor

PROGRAMS = runpy.run_path(str(Path(__file__).with_name("wrong_programs.py")))


@pytest.mark.parametrize("name", PROGRAMS["PROMISES"])
def test_a_program_written_without_sight_of_the_search_is_found_out(name):
    promise = PROGRAMS["PROMISES"][name]
    found = arbcolor.smallest_counterexample(
        PROGRAMS[name],
        4,
        sample_to=40,
        mis=promise["problem"] == "mis",
        palette=promise.get("palette"),
        graphs=promise.get("family"),
        check=promise.get("check"),
    )
    assert found.problem.startswith("it is wrong")
    line = str(found).partition("To run it again:\n")[2]
    names = PROGRAMS | {"arbcolor": arbcolor, "networkx": networkx}
    for _ in range(5):
        if "check" in promise:
            assert eval(line, names) is False
        else:
            with pytest.raises(arbcolor.Rejected):
                eval(line, names)
