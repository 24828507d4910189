"""A small, safe expression language and decision tables for SQLite.

    connection = sqlite3.connect(":memory:")
    sqlite_formula.load(connection)
    connection.execute("SELECT eval('[price] * 3', 'price', ?)", (2.5,))
"""

import sys
from pathlib import Path
from typing import Protocol

from ._version import __version__

__all__ = ["Connection", "__version__", "load", "loadable_path"]

_SUFFIXES = {"win32": "dll", "darwin": "dylib"}


class Connection(Protocol):
    """A connection of sqlite3, or of another module that has the same methods."""

    def enable_load_extension(self, enable: bool, /) -> None:
        ...

    def load_extension(self, path: str, /) -> None:
        ...


def loadable_path() -> str:
    """Return the absolute path of the extension's file."""
    return str(Path(__file__).resolve().with_name(f"formula.{_SUFFIXES.get(sys.platform, 'so')}"))


def load(connection: Connection) -> None:
    """Give a connection the extension's functions and tables.

    Whether the connection may load extensions is afterwards as it was before.
    """
    if not hasattr(connection, "enable_load_extension"):
        if not hasattr(connection, "cursor"):
            raise TypeError(f"load() needs a SQLite connection, not {type(connection).__name__}")
        raise RuntimeError(
            "this connection cannot load SQLite extensions; use a Python that can, such as "
            "Debian's, Homebrew's or conda's, or build yours with "
            "--enable-loadable-sqlite-extensions (for pyenv, put that in PYTHON_CONFIGURE_OPTS)"
        )
    # There is no way to ask whether loading is on, but to try.
    try:
        connection.load_extension(loadable_path())
        return
    except Exception as error:
        if "not authorized" not in str(error):
            raise
    connection.enable_load_extension(True)
    try:
        connection.load_extension(loadable_path())
    finally:
        connection.enable_load_extension(False)
