"""Working a section when communication fails or a line is obstructed: SR 6.02.01 to 6.02.06."""
