# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The ``sk6812`` command."""

import sys
from typing import NoReturn

import click

from circuitpython_sk6812 import __version__

from .commands.check import check
from .commands.chips import chips
from .commands.demo import demo
from .commands.doctor import doctor
from .commands.plan import plan
from .commands.run import run
from .commands.serve import serve
from .errors import UserError
from .terminal import printable


@click.group(
    commands=[check, chips, demo, doctor, plan, run, serve],
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="sk6812")
@click.pass_context
def sk6812(context: click.Context) -> None:
    """Try, plan, diagnose, verify and serve SK6812 LEDs.

    \b
    Example:
      sk6812 demo
    """
    if context.invoked_subcommand is None:
        click.echo(context.get_help())


def _fail(message: str) -> NoReturn:
    click.echo(f"Error: {printable(message)}", err=True)
    sys.exit(2)


def main() -> NoReturn:
    """Run the command. A user's mistake is one line and exit status 2."""
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="replace")  # For pipes in a legacy encoding.
    try:
        sys.exit(sk6812.main(prog_name="sk6812", standalone_mode=False))
    except click.ClickException as error:
        _fail(error.format_message())
    except UserError as error:
        _fail(str(error))
    except click.Abort:
        sys.exit(130)
