# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""What ``sk6812 run`` puts under a program: a board, a clock and a recorder."""
