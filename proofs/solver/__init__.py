"""The z3 proofs and searches. Each module's `entries` stands alone, so each may have a process."""
