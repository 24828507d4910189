"""Writes the wheel. It needs only the standard library, so pip has nothing to fetch for it.

pip calls build_wheel, which compiles the extension for this machine. `make packages` runs

    python3 backend.py LIBRARY NOTICES PLATFORM_TAG FOLDER
"""

from __future__ import annotations

import base64
import hashlib
import os
import re
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
MODULE = "sqlite_formula"
NOTICES = "THIRD-PARTY-NOTICES.txt"

METADATA = """\
Metadata-Version: 2.1
Name: sqlite-formula
Version: {version}
Summary: A small, safe expression language and decision tables for SQLite
Requires-Python: >=3.8
Classifier: Topic :: Database
Classifier: Typing :: Typed
Description-Content-Type: text/markdown

{readme}"""

WHEEL = """\
Wheel-Version: 1.0
Generator: sqlite-formula
Root-Is-Purelib: false
Tag: {tag}
"""


class UnsupportedOperation(Exception):
    """What a frontend expects from a hook that cannot be done."""


def read_version() -> str:
    header = (ROOT / "ext/formula.h").read_text(encoding="utf-8")
    return str(re.findall(r'SQLITE_FORMULA_VERSION "(.*)"', header)[0])


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
    return f"{name},sha256={digest},{len(content)}\n"


def write_wheel(library: Path, notices: Path, platform: str, folder: Path) -> str:
    version = read_version()
    tag = f"py3-none-{platform}"
    info = f"{MODULE}-{version}.dist-info"
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    sources = [*sorted((HERE / MODULE).glob("*.py")), HERE / MODULE / "py.typed", library]
    files = {f"{MODULE}/{path.name}": path.read_bytes() for path in sources}
    files[f"{MODULE}/_version.py"] = f'__version__: str = "{version}"\n'.encode()
    files[f"{info}/{NOTICES}"] = notices.read_bytes()
    files[f"{info}/METADATA"] = METADATA.format(version=version, readme=readme).encode()
    files[f"{info}/WHEEL"] = WHEEL.format(tag=tag).encode()
    record = "".join(record_line(name, content) for name, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    path = folder / f"{MODULE}-{version}-{tag}.whl"
    with zipfile.ZipFile(path, "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path.name


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    # A tag such as linux_x86_64 promises nothing about any other machine.
    platform = re.sub(r"[-.]", "_", sysconfig.get_platform())
    with tempfile.TemporaryDirectory() as build:
        jobs = os.cpu_count() or 1
        subprocess.run(["make", "-s", f"-j{jobs}", f"BUILD={build}"], cwd=ROOT, check=True)
        (library,) = Path(build).glob("formula.*")
        return write_wheel(library, ROOT / NOTICES, platform, Path(wheel_directory))


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("the source package is written by `make dist`")


if __name__ == "__main__":
    write_wheel(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3], Path(sys.argv[4]))
