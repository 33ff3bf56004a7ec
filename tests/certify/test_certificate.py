"""Loading a certificate, its schema, and `verify`."""

import gzip
import json
import re
from pathlib import Path

import networkx as nx
import pytest
from jsonschema import Draft202012Validator

import certify
from certify import InputError, Rejected, verify
from certify.inputs import Limits
from certify.inputs.certificate import load_certificate
from certify.kernel import procedures
from tests.certify.kernel import samples
from tests.certify.kernel.test_forgeries import SHAPE
from tests.certify.kernel.test_honest import RUNS

PACKAGE = Path(certify.__file__).parent
SCHEMA = json.loads((PACKAGE / "schema.json").read_text("utf-8"))
PAGE = (Path(__file__).parents[2] / "docs" / "certificates.md").read_text("utf-8")
EXAMPLE = re.search(r"```json\n(.*?)```", PAGE, re.DOTALL)[1]
VALIDATOR = Draft202012Validator(SCHEMA)


def test_the_documented_example_fits_the_schema_and_verifies():
    Draft202012Validator.check_schema(SCHEMA)
    VALIDATOR.validate(json.loads(EXAMPLE))
    verdict = verify(nx.path_graph("abc"), json.loads(EXAMPLE))
    assert verdict.proved == "a legal coloring with 2 colors"


def test_honest_certificates_of_every_kind_of_claim_fit_the_schema():
    frozen = Path(__file__).parents[1] / "frozen"
    documents = [samples.honest(name, graph, **options) for name, _, graph, options in RUNS]
    documents += [json.loads(path.read_text()) for path in frozen.glob("*.json")]
    for document in documents[: len(RUNS)]:  # test_frozen.py has the others
        VALIDATOR.validate(document)
    kinds = {claim["kind"] for document in documents for claim in document["claims"]}
    assert kinds == set(SCHEMA["$defs"]["claim"]["properties"]["kind"]["enum"])


def test_the_schema_refuses_values_of_the_wrong_type():
    typed = {"object", "array", "natural", "fraction", "integers", "procedure"}
    # Python's $ also matches before a final line feed, where JSON Schema's does not.
    forgeries = [row[1] for row in SHAPE if row[0] in typed and "\\n" not in json.dumps(row[1])]
    assert len(forgeries) > 10
    assert not any(map(VALIDATOR.is_valid, forgeries))


def test_schema_page_and_kernel_name_the_same_procedures_and_parameters():
    assert set(SCHEMA["properties"]["procedure"]["enum"]) == set(procedures.PROCEDURES)
    tables = PAGE[PAGE.index("## Procedures") : PAGE.index("## Ranges")]
    assert set(re.findall(r"(?m)^\| `([a-z-]+)` \|", tables)) == set(procedures.PROCEDURES)
    parameters = {"exact", *procedures.RANGES, *procedures.FRACTIONS}
    assert set(SCHEMA["properties"]["parameters"]["properties"]) == parameters


@pytest.mark.parametrize(
    "data",
    [
        *(EXAMPLE.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16")),
        gzip.compress(EXAMPLE.encode(), mtime=0),
    ],
    ids=["plain", "byte-order mark", "UTF-16", "gzip"],
)
def test_a_certificate_verifies_from_a_file_however_it_was_saved(data, tmp_path):
    path = tmp_path / "proof.json"
    path.write_bytes(data)
    assert verify(nx.path_graph("abc"), path) == verify(nx.path_graph("cba"), str(path))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (None, "No such file"),
        ('{\n"a": 1,\n"b" 2}', "line 3.*not valid JSON"),
        ('{"a": 1,\n"a": 2}', "line 2.*'a' appears twice"),
        ("[NaN]", "NaN"),
        ("[" * 200, "nesting"),
        ("1" * 4001, "digits"),
        (" " * 5001, "bytes"),
    ],
    ids=["missing", "syntax", "repeat", "NaN", "nesting", "digits", "size"],
)
def test_an_unreadable_certificate_is_named_once_with_its_cause(text, cause, tmp_path):
    path = tmp_path / "proof.json"
    if text:
        path.write_text(text)
    with pytest.raises(InputError, match=cause) as caught:
        load_certificate(path, Limits(bytes=5000))
    assert str(caught.value).count("proof.json") == 1


def test_verify_rejects_another_graph():
    with pytest.raises(Rejected, match="another graph"):
        verify(nx.path_graph("bac"), json.loads(EXAMPLE))


def test_the_public_names_stay_as_they_are():
    assert certify.__all__ == ["Graph", "InputError", "Rejected", "Verdict", "read_graph", "verify"]
