"""The project's virtual environment, made with nothing but Python itself."""

import hashlib
import os
import platform
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / ".venv"
PYTHON = FOLDER / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)
# The newest that OR-Tools and ONNX Runtime have wheels for, and on an Intel Mac numba too.
NEWEST_PYTHON, NEWEST_ON_INTEL_MAC = (3, 14), (3, 13)


def answer_help(text: str) -> None:
    """Help must not wait for an install."""
    if {"-h", "--help"} & set(sys.argv[1:]):
        print(text, end="")
        sys.exit()


def python_fault(version: tuple, system: str, machine: str) -> str:
    """Why the dependencies have no wheels for this Python, or "" if they have."""
    is_intel_mac = system.startswith("macosx") and machine == "x86_64"
    newest = NEWEST_ON_INTEL_MAC if is_intel_mac else NEWEST_PYTHON
    oldest, last, own = (f"{one[0]}.{one[1]}" for one in (OLDEST_PYTHON, newest, version))
    if system in ("win32", "win-arm64"):
        return (
            "On Windows, Confweb needs the 64-bit Python for x86 (amd64), also on an ARM machine."
        )
    if OLDEST_PYTHON <= version <= newest:
        return ""
    return (
        f"Confweb needs Python {oldest} to {last} on this machine, and this is {own}. "
        f"Install Python {last}, and give the same command with python{last}."
    )


def prepare(*extras: str) -> str:
    """Install the pinned dependencies unless they are there, and return the interpreter."""
    if fault := python_fault(sys.version_info[:2], sysconfig.get_platform(), platform.machine()):
        sys.exit(fault)
    pins = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt"))
    digest = hashlib.sha256(pins + bytes(ROOT)).hexdigest()
    stamp = FOLDER / "installed"
    wanted = {digest, *extras}
    if PYTHON.exists() and stamp.exists() and wanted <= set(stamp.read_text().split()):
        return str(PYTHON)
    print("Installing the dependencies into .venv. This takes a few minutes, once.", flush=True)
    _make_environment()
    target = f".[{','.join(extras)}]" if extras else "."
    install = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*install, "-c", "constraints.txt", "-e", target], cwd=ROOT):
        sys.exit("The dependencies could not be installed. See pip's message above.")
    stamp.write_text(" ".join(sorted(wanted)))
    return str(PYTHON)


def _make_environment() -> None:
    has_pip = [PYTHON, "-c", "import importlib.util as u; raise SystemExit(not u.find_spec('pip'))"]
    if PYTHON.exists() and subprocess.call(has_pip) == 0:
        return
    try:
        venv.create(FOLDER, with_pip=True, symlinks=os.name != "nt")
    except (subprocess.CalledProcessError, SystemExit):
        sys.exit("Python cannot make an environment. On Debian or Ubuntu, install python3-venv.")


def hand_over(*command: str) -> None:
    """Become the command, so that Ctrl-C and the exit code are its own."""
    if os.name != "nt":
        os.execv(command[0], command)
    with subprocess.Popen(command) as process:
        try:
            sys.exit(process.wait())
        except KeyboardInterrupt:
            sys.exit(process.wait())
