# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""For tools that still look for this file; pyproject.toml has the configuration."""

from setuptools import setup

setup()
