"""Exit status 1 is for a wrong answer alone, whatever becomes of the output."""

import pytest

from certify.cli.console import exit_with

FILES = r"printf 'p edge 2 2\ne 1 2\ne 2 1\n' > g.col; printf '1 0\n2 0\n' > clash.txt; echo {} > c"


@pytest.mark.parametrize(
    "line",
    [
        "arbcolor color example:karate >&-",
        "arbcolor color example:karate -o - >&- 2>&-",
        "arbcolor audit g.col --coloring clash.txt >/dev/full",
        "arbcolor color g.col 2>/dev/full",
        "arbcolor color missing.col 2>&-",
        "arbcheck g.col c >&-",
        "arbcheck g.col missing.json 2>/dev/full",
        "arbcheck --help >/dev/full",
        "arbcheck 2>/dev/full",
        "arbprove --help >&-",
        "arbprove nothing 2>/dev/full",
    ],
)
def test_a_closed_or_full_stream_is_bad_usage(shell, line):
    done = shell(f"{FILES}; unset PYTHONUNBUFFERED; {line}", status=2)
    assert "Exception ignored" not in done.stderr


def test_a_closed_stream_that_is_not_needed_does_no_harm(shell):
    assert "VERIFIED" in shell("arbcolor color example:path-3 2>&-").stdout


def test_a_fault_of_our_own_does_not_pass_for_a_rejection(capsys):
    with pytest.raises(SystemExit) as stop:
        exit_with(lambda: 1 // 0)
    assert stop.value.code == 2 and "ZeroDivisionError" in capsys.readouterr().err
