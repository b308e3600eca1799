# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""What ``sk6812 serve`` is made of: sockets -> packets -> frames -> the strip."""
