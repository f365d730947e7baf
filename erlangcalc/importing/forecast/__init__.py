"""Reads a table with a row, or a cell, for each interval."""
