"""The search box (Ctrl+K), over questions, inputs, examples and the manual."""
