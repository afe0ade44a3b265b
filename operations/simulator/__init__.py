"""A player of station masters, gatemen and trains. Like the rules it is pure: no Django, no clock and no I/O.

It proposes real actions and asks the rules whether they are in order. Start at :class:`.player.Player`.
"""
