"""From bytes to sheets of cells, and from a cell to a number, a duration or a moment."""
