# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""``python -m sk6812_tools`` is the ``sk6812`` command."""

from .cli import main

main()
