# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Just enough of a PIO state machine to run a program that sends one bit at a time."""

from collections.abc import Sequence

from .absent import refuse


def bit_levels(program: Sequence[int], bit: int) -> bytes:
    """The side-set pin's level in each cycle, from one ``out`` that takes ``bit`` to the next."""
    spans: list[bytes] = []
    counter = 0
    while len(spans) < 32:
        word = program[counter]
        spans.append(b"%d" % (word >> 12 & 1) * ((word >> 8 & 15) + 1))
        operation, operands = word >> 13, word & 0xFF
        counter = (counter + 1) % len(program)
        if operation == 0 and operands >> 5 <= 4:  # jmp: always, or on X or Y being zero or not.
            if (True, not bit, bit, not bit, bit)[operands >> 5]:
                counter = operands & 31
        elif (operation, operands) not in ((3, 0x21), (3, 0x41), (5, 0x42)):  # out 1 bit; nop.
            break
        if counter == 0:
            return b"".join(spans[1:] + spans[:1])  # The first span ends the bit before.
    refuse("This PIO program")
