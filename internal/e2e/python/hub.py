"""Has two users run the first tutorial at once, with a kernel that neither may change.

Usage: hub.py JUPYTER_DATA_FOLDER FOLDER_FOR_HOMES
Run as root, it gives each a user id of their own, as a hub does.
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from jupyter_client.manager import KernelManager

PATIENCE_SECONDS = 120
USERS = {"first": 60001, "second": 60002}


class Student:
    def __init__(self, home: Path, uid: int, program: Path, stack: ExitStack) -> None:
        self.home = home
        home.mkdir(mode=0o700)
        manager = KernelManager(kernel_name="critlab", connection_file=str(home / "kernel.json"), cache_ports=False)
        manager.write_connection_file()
        login: dict[str, Any] = {"cwd": home, "env": {"HOME": str(home)}}
        if os.geteuid() == 0:
            login.update(user=uid, group=uid, extra_groups=[])
            for path in home, manager.connection_file:
                os.chown(path, uid, uid)
        subprocess.run([program, "tutorials"], check=True, **login)
        manager.start_kernel(**login)
        stack.callback(manager.shutdown_kernel)
        self.client = manager.client()
        self.client.start_channels()
        stack.callback(self.client.stop_channels)
        self.client.wait_for_ready(timeout=PATIENCE_SECONDS)

    def start(self, code: str) -> None:
        self.client.execute(code)

    def finish(self) -> dict[str, Any]:
        return dict(self.client.get_shell_msg(timeout=PATIENCE_SECONDS)["content"])


def run_together(students: list[Student], codes: list[str], status: str = "ok") -> list[dict[str, Any]]:
    for student, code in zip(students, codes):
        student.start(code)
    replies = [student.finish() for student in students]
    assert all(reply["status"] == status for reply in replies), (codes, replies)
    return replies


def main() -> None:
    data, homes = map(Path, sys.argv[1:])
    os.environ.update(JUPYTER_PATH=str(data), JUPYTER_DATA_DIR=str(homes / "empty"))
    installed = data / "kernels" / "critlab"
    with ExitStack() as stack:
        students = [Student(homes / name, uid, installed / "critlab", stack) for name, uid in USERS.items()]
        tutorial = json.loads((students[0].home / "critlab-tutorials" / "00-start.ipynb").read_text(encoding="utf-8"))
        for cell in tutorial["cells"]:
            if cell["cell_type"] == "code":
                run_together(students, ["".join(cell["source"])] * len(students))
        run_together(students, [f'mine := "{name}"' for name in USERS])
        run_together(students, ['display.Save([]string{mine}, "mine.csv")'] * len(students))
        trespass = f"display.Save([]string{{mine}}, {json.dumps(str(installed / 'mine.csv'))})"
        for reply in run_together(students, [trespass] * len(students), status="error"):
            assert "permission" in reply["evalue"], reply
    for name, uid in USERS.items():
        saved = homes / name / "mine.csv"
        assert saved.read_text().split() == ["Value", name]
        assert saved.stat().st_uid == (os.geteuid() or uid)


if __name__ == "__main__":
    main()
