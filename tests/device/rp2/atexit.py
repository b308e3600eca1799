# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""CircuitPython's atexit, which knows a callback by identity."""

callbacks = []
register = callbacks.append


def unregister(function):
    callbacks[:] = [other for other in callbacks if other is not function]
