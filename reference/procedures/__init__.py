"""The paper's procedures, as per-vertex rules on a `Network`. Colors count from 0."""
