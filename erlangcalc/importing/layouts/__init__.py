"""The exports of known phone systems, each described by a data file."""
