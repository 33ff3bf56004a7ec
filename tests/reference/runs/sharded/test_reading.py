import gzip
import random

import pytest

PATH = b"".join(b"%d %d\n" % (v, v + 1) for v in range(100, 400))
READ = {
    "comments.txt": b"# a\n% b\n1 2\n\n  \t\n#3 4\n # \xc3\xa9\n2 3\n# end",
    "gaps.txt": b"1000000007 5\n5 0\n99 1000000007\n",
    "repeats.txt": b"1 2\n2 1\n1 2\n2 3\n3 4\n",
    "loops.txt": b"1 2\n2 2\n7 7\n2 3\n3 4\n",
    "crlf.txt": b"\xef\xbb\xbf1 2\r\n# c\r\n\r\n2 3\r\n3 1\r",
    "spaces.txt": b"  1   2 \n2\t3\t\n\t3 4\n4 5\n5 6",
    "one-edge.txt": b"8 9",
    "commas.csv": b"1,2\n2, 3\n3,1\n",
    "wide.txt": b"18446744073709551615 9223372036854775808\n9223372036854775807 1\n1 10\n",
    "snap.txt": b"# Directed graph\n# Nodes: 3 Edges: 3\n1\t2\n2\t1\n2\t3\n",
    "comments-first.txt": (b"# comment" * 100 + b"\n") * 300 + PATH,
    "snap-with-isolated.txt": b"# Nodes: 5 Edges: 2\n1\t2\n2\t3\n",
    "plain.txt --strict --no-stages": PATH,
    "counts.txt --header no": b"3 2\n1 2\n2 3\n",
    "empty.txt --format edgelist": b"",
    "loop.txt --format edgelist": b"4 4\n",
}
REFUSED = {
    "word.txt": (PATH + b"7 x\n" + PATH + b"8 y\n", "line 301: '7 x' is not a plain edge"),
    "last.txt": (PATH + b"7", "line 301: '7'"),
    "weight.txt": (b"# c\n\n" + PATH + b"1 2 3\n", "line 303: '1 2 3'"),
    "zero.txt": (PATH + b"07 7\n", "line 301"),
    "negative.txt": (PATH + b"-1 7\n", "line 301"),
    "float.txt": (PATH + b"1.0 7\n", "line 301"),
    "too-wide.txt": (PATH + b"18446744073709551616 7\n", "line 301"),
    "hidden-edge.txt": (PATH + b"# c\r1 2\n", "line 301"),
    "sheet-error.txt": (PATH + b"#N/A 2\n", "line 301"),
    "tabs-then-spaces.txt": (PATH.replace(b" ", b"\t") + b"1 2\n", "line 301"),
    "endless.txt": (PATH + b"1 2 " * 400_000, "line 301"),
    "header.csv": (b"source,target\n1,2\n", "line 1: 'source,target'"),
    "pandas.csv": (b"0,1\n5,6\n6,7\n", "line 1: '0,1' may be the header that pandas writes"),
    "counts.txt": (b"3 2\n1 2\n2 3\n", "line 1: '3 2' may be the counts"),
    "counts.txt --header yes": (b"3 2\n1 2\n2 3\n", "skips no header"),
    "cut.txt": (b"# Nodes: 301 Edges: 400\n" + PATH, "it is cut short"),
    "comment.txt --strict": (b"1 2\n#2 3\n2 4\n", "strict mode allows no guess"),
    "sides.txt": (b"% bip unweighted\n1 1\n1 2\n", "KONECT"),
    "matrix.txt": (b"0 1\n1 0\n", "adjacency matrix"),
    "mostly-repeats.txt": (b"1 2\n" * 9, "loops or repeats"),
    "dimacs.txt": (b"p edge 2 1\ne 1 2\n", "only edge lists, not dimacs"),
    "cycle.graph": (b"3 3\n2 3\n1 3\n1 2\n", "only edge lists, not metis"),
    "packed.txt": (gzip.compress(PATH, mtime=0), "compressed"),
    "nothing.txt": (b"# c\n", "it is empty"),
}
NO_FILE = {"absent.txt": "No such file", ".": "regular file", "example:karate": "regular file"}


def write(folder, files):
    for line, data in files.items():
        (folder / line.split()[0]).write_bytes(data)


@pytest.mark.slow
def test_plain_files_are_read_as_the_local_reader_reads_them(colored, tmp_path):
    write(tmp_path, READ)
    local = colored(READ)
    for line, (status, output, fields, notices) in colored(READ, 4).items():
        assert (status, output, notices) == (0, local[line][1], local[line][3]), line
        assert fields["edges"] == local[line][2]["edges"]
        assert fields["reading"] == local[line][2]["reading"] or not fields["edges"], line


@pytest.mark.slow
def test_other_files_are_refused_with_the_cause_and_the_line(colored, tmp_path):
    write(tmp_path, {line: data for line, (data, _) in REFUSED.items()})
    causes = {line: words for line, (_, words) in REFUSED.items()} | NO_FILE
    for line, (status, output, _, errors) in colored(causes, 3).items():
        assert (status, output, errors.count("error:")) == (2, "untouched", 1), line
        assert causes[line] in errors


def test_a_bad_line_on_the_last_rank_is_the_only_message(shell, tmp_path):
    write(tmp_path, {"bad.txt": PATH + b"7 x\n"})
    done = shell("mpiexec -n 2 arbcolor color bad.txt --engine sharded", status=2)
    assert done.stderr.startswith("error: bad.txt: line 301: '7 x'")
    assert (done.stdout, done.stderr.count("\n")) == ("", 1)


def drawn_file(draw):
    """Few labels and few rows, so that the local reader often has a doubt."""
    mark, extension = (
        draw.choice([" ", " ", "\t", ",", ";"]),
        draw.choice([".txt", ".csv", ".edges"]),
    )
    labels = draw.choice([range(3), range(5), range(1, 5), range(3, 7), [0, 1, 10**18, 10**19]])
    rows = [mark.join(map(str, draw.choices(labels, k=2))) for _ in range(draw.randint(1, 7))]
    tops = ["# Nodes: 4 Edges: 4", "% sym", "% asym", "# Directed", "# u v", f"0{mark}1", "sep=,"]
    rows[:0] = draw.choices(tops, k=draw.random() < 0.4)
    if draw.random() < 0.3:
        odd = ["", "#x", "%", "1 2", "1\t2", "1,2", " 1 , 2 ", "\t1\t2", "1\t\t2", "4"]
        rows.insert(draw.randint(0, len(rows)), draw.choice(odd))
    flag = draw.choice(["", "", "", " --header no", " --format edgelist", " --strict"])
    return extension + flag, draw.choice(["\n", "\r\n"]).join(rows).encode()


@pytest.mark.slow
def test_no_file_is_read_in_another_way(colored, tmp_path, count=60):
    draw = random.Random(1)
    files = {f"{i}{end}": data for i in range(count) for end, data in [drawn_file(draw)]}
    write(tmp_path, files)
    local, taken = colored(files), 0
    for line, (status, output, fields, _) in colored(files, 2).items():
        if status != 2:
            assert (status, output) == tuple(local[line][:2]), (line, files[line])
            assert fields["edges"] == local[line][2]["edges"]
            taken += 1
    assert count / 2 < taken < count
