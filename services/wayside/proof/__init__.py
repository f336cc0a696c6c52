"""Proofs: no sequence of events breaks a rule, or here is the drill that does."""
