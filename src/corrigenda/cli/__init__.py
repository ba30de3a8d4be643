"""The command line. Its modules import anything heavy inside their commands, for a quick --help."""

from __future__ import annotations

import io
import os
import sys
from importlib import import_module

import typer

from corrigenda.cli.common import Version
from corrigenda.errors import AuditError, InputError

# Each has `register(app)`, and their order is that of the help.
_COMMAND_MODULES = (
    "reproduce",
    "show",
    "table",
    "check",
    "functions",
    "extremes",
    "sequences",
    "indirect",
    "life_tests",
)


def main() -> None:
    app = _new_app()

    @app.callback()
    def corrigenda(version: Version = False) -> None:
        """Audit four papers on censored samples, use their methods, and check printed tables."""

    for name in _COMMAND_MODULES:
        import_module(f"corrigenda.cli.{name}").register(app)
    for command in app.registered_commands:
        # Left to itself, the list of commands cuts each summary short.
        command.short_help = (command.callback.__doc__ or "").partition("\n")[0]
    _run(app)


def reproduce_main() -> None:
    app = _new_app()
    import_module("corrigenda.cli.reproduce").register(app)
    _run(app)


def _new_app() -> typer.Typer:
    return typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )


def _run(app: typer.Typer) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a legacy console has no Greek
    try:
        app()
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
    except AuditError as error:
        print(f"error: this is a bug in Corrigenda, not in a paper: {error}", file=sys.stderr)
        sys.exit(1)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(141)
