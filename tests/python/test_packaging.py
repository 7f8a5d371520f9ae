"""From the sources to an sdist, a wheel, and a package that is used elsewhere. Nothing is compiled again."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[2]
LIBRARY = Path(os.environ.get("LIBRARY_UNDER_TEST", CHECKOUT / "build/librjac.so")).resolve()
PIP = "-m", "pip", "--isolated", "--disable-pip-version-check", "--no-cache-dir"


def python(*arguments, cwd, **variables):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    return subprocess.run([sys.executable, "-B", *map(str, arguments)], cwd=cwd, text=True,
                          env={**environment, **variables}, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


def succeed(*arguments, **keywords):
    done = python(*arguments, **keywords)
    assert done.returncode == 0, done.stdout
    return done.stdout


def backend(call):
    return "-c", f"import sys; sys.path[0] = 'interfaces/python'; import wheel_backend; wheel_backend.{call}"


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sdist")
    succeed(*backend(f"build_sdist({str(folder)!r})"), cwd=CHECKOUT)
    (sdist,) = folder.iterdir()
    subprocess.run(["tar", "xf", sdist], cwd=folder, check=True)
    return folder / sdist.name.removesuffix(".tar.gz")


def test_wheel_works_elsewhere(sources, tmp_path):
    succeed(*PIP, "wheel", "--no-index", "--no-deps", "--no-build-isolation", "--config-settings",
            f"library={LIBRARY}", sources, cwd=tmp_path)
    (wheel,) = tmp_path.glob("rjac-*-py3-none-linux_*.whl")
    with zipfile.ZipFile(wheel) as archive:
        assert "rjac/py.typed" in archive.namelist()
    succeed(*PIP, "install", "--no-index", "--no-deps", "--target", "site", wheel, cwd=tmp_path)

    use = "import rjac; print(rjac.__version__, *rjac.svdvals([[3, 4]]), open('/proc/self/maps').read())"
    version, value, *mapped = succeed("-c", use, cwd=tmp_path, PYTHONPATH="site").split()
    assert LIBRARY.name == f"librjac.so.{version}" and float(value) == pytest.approx(5)
    assert {Path(name).parts[-3:] for name in mapped if "librjac" in name} == {("site", "rjac", "librjac.so")}


def test_sdist_has_what_cmake_needs(sources, tmp_path):
    succeed(*backend(f"configure({str(tmp_path)!r})"), cwd=sources)


def test_failed_build_says_why(sources, tmp_path):
    done = python(*backend(f"build_wheel({str(tmp_path)!r})"), cwd=sources,
                  CMAKE_ARGS="-DCMAKE_C_COMPILER=absent")
    assert done.returncode != 0 and "absent" in done.stdout and "Traceback" not in done.stdout
    assert not list(tmp_path.iterdir())
