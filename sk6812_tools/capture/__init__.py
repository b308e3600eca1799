# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Logic-analyser captures: a reader for each format, and the verdict on what they hold."""
