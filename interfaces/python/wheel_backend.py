"""The build backend (PEP 517): CMake builds the library, and the wheel is the package with it inside.

It needs only the standard library, so that pip can install rjac where no package index is reachable.
Like every backend, it runs in the folder of pyproject.toml."""

from __future__ import annotations

import base64
import hashlib
import io
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

PACKAGE = Path("interfaces/python/rjac")
SOURCES = ["CMakeLists.txt", "LICENSE", "README.md", "pyproject.toml", "algorithms", "cmake", "include",
           "interfaces", "kernels", "runtime"]
VERSION = ".".join(re.findall(r"#define RJAC_VERSION_\w+ (\d+)", Path("include/rjac.h").read_text("utf-8")))
NAME = f"rjac-{VERSION}"
TAG = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())  # ctypes ties it to no version of Python


def _files(top: Path) -> list[Path]:
    paths = top, *sorted(top.rglob("*"))
    return [path for path in paths if path.is_file() and "__pycache__" not in path.parts]


def _metadata() -> bytes:
    project = tomllib.loads(Path("pyproject.toml").read_text("utf-8"))["project"]
    lines = ["Metadata-Version: 2.1", f"Name: {project['name']}", f"Version: {VERSION}",
             f"Summary: {project['description']}", f"License: {project['license']['text']}",
             f"Requires-Python: {project['requires-python']}",
             *(f"Requires-Dist: {requirement}" for requirement in project["dependencies"]),
             "Description-Content-Type: text/markdown", "", Path(project["readme"]).read_text("utf-8")]
    return "\n".join(lines).encode()


def _dist_info() -> dict[str, bytes]:
    wheel = f"Wheel-Version: 1.0\nGenerator: rjac\nRoot-Is-Purelib: false\nTag: {TAG}\n"
    contents = {"METADATA": _metadata(), "WHEEL": wheel.encode(), "LICENSE": Path("LICENSE").read_bytes()}
    return {f"{NAME}.dist-info/{name}": data for name, data in contents.items()}


def _record(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
    return f"{name},sha256={digest},{len(data)}\n"


def _cmake(*arguments: str) -> None:
    if not shutil.which("cmake"):
        sys.exit("rjac is built by CMake 3.22 or later, and there is no cmake on PATH.")
    if subprocess.run(["cmake", *arguments]).returncode != 0:
        sys.exit("rjac's library could not be built; CMake's messages above say why.")


def configure(folder: str) -> None:
    ninja = ["-GNinja"] if shutil.which("ninja") and "CMAKE_GENERATOR" not in os.environ else []
    _cmake("-S", ".", "-B", folder, *ninja, "-DRJAC_TESTS=OFF", "-DRJAC_BENCH=OFF", "-DRJAC_FORTRAN=OFF",
           "-DCMAKE_BUILD_WITH_INSTALL_RPATH=ON", "-DCMAKE_INSTALL_RPATH_USE_LINK_PATH=ON",
           *shlex.split(os.environ.get("CMAKE_ARGS", "")))


def _compiled_library() -> bytes:
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
    with tempfile.TemporaryDirectory() as folder:
        configure(folder)
        _cmake("--build", folder, "--target", "rjac", "--parallel", jobs)
        return Path(folder, "librjac.so").read_bytes()


def build_wheel(wheel_directory: str, config_settings: dict[str, str] | None = None,
                metadata_directory: str | None = None) -> str:
    """The setting `library` names a librjac.so to take, in place of compiling one."""
    ready = (config_settings or {}).get("library")
    contents = {str(path.relative_to(PACKAGE.parent)): path.read_bytes() for path in _files(PACKAGE)}
    contents["rjac/librjac.so"] = Path(ready).read_bytes() if ready else _compiled_library()
    contents.update(_dist_info())
    record = f"{NAME}.dist-info/RECORD"
    contents[record] = ("".join(_record(*item) for item in contents.items()) + f"{record},,\n").encode()

    wheel = Path(wheel_directory, f"{NAME}-{TAG}.whl")
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, data in contents.items():
            entry = zipfile.ZipInfo(name)  # undated, so that the same files give the same wheel
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel.name


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: object = None) -> str:
    """Lets pip find that NumPy is missing before the library is compiled."""
    Path(metadata_directory, f"{NAME}.dist-info").mkdir(exist_ok=True)
    for name, data in _dist_info().items():
        Path(metadata_directory, name).write_bytes(data)
    return f"{NAME}.dist-info"


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    sdist = Path(sdist_directory, f"{NAME}.tar.gz")
    with tarfile.open(sdist, "w:gz") as archive:
        for source in SOURCES:
            for path in _files(Path(source)):
                archive.add(path, f"{NAME}/{path}")
        metadata, entry = _metadata(), tarfile.TarInfo(f"{NAME}/PKG-INFO")
        entry.size = len(metadata)
        archive.addfile(entry, io.BytesIO(metadata))
    return sdist.name
