"""Reads tables as people bring them: forecasts and call logs, from text or workbooks."""
