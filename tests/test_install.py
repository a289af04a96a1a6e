"""The package works outside the checkout, with only the dependencies that it declares."""

import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).parent.parent
MAIN_JOB = r"""
from IPython.core.interactiveshell import InteractiveShell
shell = InteractiveShell.instance()
shell.run_cell("%load_ext regeq_nb")
assert shell.run_cell("%regeq (a+b)* (a*b*)*").result.equivalent
assert "<svg" in shell.run_cell("%%dfa\n a\n->* p p").result._repr_mimebundle_()["text/html"]
import regeq_nb
assert "site-packages" in regeq_nb.__file__
print("done")
"""


@pytest.mark.skipif(not shutil.which("uv"), reason="uv is not on PATH")
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_elsewhere(source, tmp_path):
    def call(*command):
        return subprocess.run(command, cwd=tmp_path, check=True, stdout=subprocess.PIPE, text=True).stdout

    if source == "wheel":
        call("uv", "build", "--quiet", "--wheel", "--out-dir", tmp_path, ROOT)
        (requirement,) = tmp_path.glob("*-py3-none-any.whl")
    elif (ROOT / ".git").exists():
        requirement = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("this is not a git checkout")
    call("uv", "venv", "--quiet", "--python", sys.executable)
    call("uv", "pip", "install", "--quiet", "--python", ".venv", "-c", ROOT / "requirements.lock", requirement)
    python = tmp_path / (".venv/Scripts/python" if sys.platform == "win32" else ".venv/bin/python")
    assert call(python, "-c", MAIN_JOB).endswith("done\n")


def locked_versions(path):
    lines = [line for line in path.read_text().splitlines() if not line.startswith("#")]
    return [Requirement(line) for line in lines]


def test_the_lock_satisfies_the_project_and_names_no_host():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    pins = {pin.name: str(pin.specifier).removeprefix("==") for pin in locked_versions(ROOT / "requirements.lock")}
    extras = [line for lines in project["optional-dependencies"].values() for line in lines]
    for wanted in map(Requirement, project["dependencies"] + extras):
        assert pins[wanted.name] in wanted.specifier
    assert "://" not in (ROOT / "requirements.lock").read_text()


def test_binder_pins_are_those_of_the_lock():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    locked = {(pin.name, pin.specifier) for pin in locked_versions(ROOT / "requirements.lock")}
    pins = locked_versions(ROOT / "binder" / "requirements.txt")
    assert {(pin.name, pin.specifier) for pin in pins} <= locked
    wanted = project["dependencies"] + project["optional-dependencies"]["lab"]
    assert {Requirement(line).name for line in wanted} <= {pin.name for pin in pins}
