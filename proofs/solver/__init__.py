"""The z3 proofs and searches. Each `ledger_entries` stands alone, so each may have a process."""
