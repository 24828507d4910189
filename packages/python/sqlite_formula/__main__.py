"""Prints the extension's path, for programs that take one."""

from . import loadable_path

print(loadable_path())
