"""The Parts and Requirements pages, and the drawings of the parts."""
