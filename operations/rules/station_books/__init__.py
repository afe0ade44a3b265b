"""The smaller registers: stabled loads, complete arrivals, power, fog, equipment and private sidings."""
