"""The import window, which shows how a table was read and asks what the reader cannot tell."""
