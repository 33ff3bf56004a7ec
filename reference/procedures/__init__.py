"""The paper's procedures, as per-vertex rules on a `Network`. Colors count from 0.

defective             Lemma 2.1, and Linial's coloring
forest_coloring       Lemma 2.2(1)
h_partition           Lemma 2.3
forests               Lemmas 2.2(2), 2.4 and 2.5
extend_orientation    Lemma 3.1
simple_arbdefective   Theorem 3.2
complete_orientation  Lemma 3.3, on the Δ+1 colors of bounded_degree
partial_orientation   Algorithm 1, Theorem 3.5
arbdefective          Corollary 3.6
legal_coloring        Algorithm 2, Lemma 4.2, on subgraphs
variants              Lemma 4.1 to Corollary 4.7, and Theorems 5.2 and 5.3
arb_recolor           Algorithm 3, Lemma 5.1
arb_kuhn              Algorithm Arb-Kuhn, by its schedule
length_coloring       Appendix A
mis, compaction       Section 1.2; and fewer colors, which is not in the paper

A `#:` comment is a contract, in the words of proofs/deductive/local/, and `make verify` proves it.
`took` is the scheduled rounds, and `last_record` is what the certificate's last claim is made from.
A `call` brings in a lemma from proofs/deductive/arguments/.
"""
