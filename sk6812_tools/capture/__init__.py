# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Captures of the wire: a reader for each format, and the verdict on what they hold."""
