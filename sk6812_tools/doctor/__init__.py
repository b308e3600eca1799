# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""What ``sk6812 doctor`` knows: how to read a board, and what to look for."""
