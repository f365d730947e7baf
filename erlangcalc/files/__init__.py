"""Every file that is read or written: tables, projects, reports, examples and settings."""
