"""Finds a table in a sheet: its header, and which rows are no part of its body."""
