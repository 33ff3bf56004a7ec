"""A certificate as a whole: its header, its chain, and what the two prove."""

from certify.graph import Graph
from certify.kernel import fields, procedures, result
from certify.kernel.chain import Chain
from certify.kernel.reasons import Subject
from certify.kernel.verdict import Rejected, Verdict, reject

KEYS = {"format", "version", "graph", "procedure", "parameters", "claims"}


def check(graph: Graph, certificate: object) -> Verdict:
    """The Verdict on a parsed JSON value, if it is a true certificate for this graph.

    Otherwise it raises Rejected, at the first rule of docs/certificates.md that is broken.
    """
    judge = result.Judge(graph)
    chain = Chain(graph, judge)
    try:
        document = fields.decode_record(certificate, Subject.IT, KEYS)
        check_format_and_graph(graph, document)
        claims = chain.claims = fields.decode_array(document["claims"], "claims")
        name = procedures.known_procedure_name(document["procedure"])
        statement, numbers = procedures.follow(chain, name, document["parameters"])
        chained = Verdict(name, statement, tuple(chain.stages), proved="")
        verdict = result.proved(judge, claims, numbers, chained)
    except Rejected as error:
        chain.locate(error)
        raise
    verdict.fallbacks, verdict.detours = tuple(chain.fallbacks), tuple(chain.detours)
    return verdict


def check_format_and_graph(graph: Graph, document: fields.Object) -> None:
    if document["format"] != "arbcolor-certificate":
        reject("format", 'format must be "arbcolor-certificate"')
    if type(document["version"]) is not int or document["version"] != 1:
        reject("version", "this checker reads version 1 only")
    stated = fields.decode_record(document["graph"], "graph", {"vertices", "edges", "digest"})
    for name, count in ("vertices", graph.vertices), ("edges", graph.edges):
        if (other := fields.decode_index(stated[name], name, fields.SAFE)) != count:
            fault = f"is for another graph, with {other} {name} and not {count}"
            reject("graph-size", (Subject.IT, fault))
    if stated["digest"] != graph.digest:
        theirs = stated["digest"] if isinstance(stated["digest"], str) else "(not a string)"
        digests = f"it has the digest {theirs:.80}, and this graph {graph.digest}"
        fault = f"is for another graph, whose labels or edges differ: {digests}"
        reject("graph-digest", (Subject.IT, fault))
