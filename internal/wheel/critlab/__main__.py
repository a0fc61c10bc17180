"""The `critlab` command, which hands over to the program beside the kernelspec."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
from importlib import metadata


def find_program() -> str:
    name = "critlab.exe" if sys.platform == "win32" else "critlab"
    for file in metadata.files("critlab") or []:
        if file.parts[-3:] == ("kernels", "critlab", name) and os.path.isfile(file.locate()):
            return os.path.abspath(file.locate())
    sys.exit("critlab: the program is missing from share/jupyter/kernels/critlab: install the package again")


def main() -> None:
    command = [find_program(), *sys.argv[1:]]
    os.environ["CRITLAB_PACKAGE_PYTHON"] = sys.executable
    if sys.platform == "win32":
        # Windows has no exec. Ctrl-C reaches the program too, which knows how to stop.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(command))
    else:
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, which a new program would inherit
        os.execv(command[0], command)


if __name__ == "__main__":
    main()
