"""Reads a table with a row for each call, or for each part or event of one."""
