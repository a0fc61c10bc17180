"""Runs JupyterLab for `critlab lab` until standard input closes.

Usage: serve.py FOLDER START_PAGE [JUPYTERLAB ARGUMENT]...
"""

from __future__ import annotations

import logging
import os
import secrets
import signal
import sys
import threading
from collections.abc import Callable
from urllib.parse import quote, urlencode

from jupyterlab.labapp import LabApp

# Warnings that every first run prints, and about which a user need do nothing.
HARMLESS = ("is not trusted", "websocket_ping_timeout")


def default_options(folder: str, start_page: str) -> list[tuple[str, str, set[str]]]:
    """Returns each option, its value, and the other names by which a user can set it."""
    options = [
        ("ServerApp.ip", "127.0.0.1", {"sock"}),
        ("ServerApp.root_dir", folder, {"notebook_dir"}),
        ("LabApp.default_url", "/lab/tree/" + quote(start_page), set()),
        ("MultiKernelManager.default_kernel_name", "critlab", set()),
        ("LabApp.extension_manager", "readonly", set()),
        ("Application.log_level", "WARN", {"debug"}),
    ]
    if not (os.environ.get("JUPYTER_TOKEN") or os.environ.get("JUPYTER_TOKEN_FILE")):
        # Given as an option, it wins over a configuration file that turns it off.
        options.append(("IdentityProvider.token", secrets.token_hex(24), set()))
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.append(("ServerApp.allow_root", "True", set()))  # as in a container
    return options


def option_name(argument: str) -> str:
    """Turns --ServerApp.root_dir=x into root_dir, and --log-level into log_level."""
    return argument.lstrip("-").split("=")[0].split(".")[-1].replace("-", "_")


def command_line(folder: str, start_page: str, arguments: list[str]) -> list[str]:
    """Adds our options to the user's. Jupyter refuses an option that is given twice."""
    given = {option_name(argument) for argument in arguments if argument.startswith("-")}
    ours = [
        f"--{option}={value}"
        for option, value, aliases in default_options(folder, start_page)
        if not given & {option_name(option), *aliases}
    ]
    return ours + arguments


def take_standard_input() -> int:
    """Moves standard input to a descriptor that no child inherits and Jupyter never reads."""
    lifeline = os.dup(0)
    with open(os.devnull) as nothing:
        os.dup2(nothing.fileno(), 0)
    return lifeline


def stop_when_closed(lifeline: int, stop: Callable[[], None]) -> None:
    while os.read(lifeline, 1):
        pass
    stop()


def worth_showing(record: logging.LogRecord) -> bool:
    return not any(text in record.getMessage() for text in HARMLESS)


def main() -> None:
    folder, start_page, *arguments = sys.argv[1:]
    lifeline = take_standard_input()
    # Ctrl-C reaches critlab too, which then closes the lifeline.
    signal.signal(signal.SIGINT, lambda *_: None)

    sys.argv[1:] = command_line(folder, start_page, arguments)
    server = LabApp.initialize_server(argv=sys.argv[1:])
    for handler in server.log.handlers:
        if handler.level >= logging.WARNING:
            handler.addFilter(worth_showing)
    threading.Thread(target=stop_when_closed, args=(lifeline, server.stop), daemon=True).start()

    def announce() -> None:
        url = server.connection_url.rstrip("/") + "/" + server.default_url.removeprefix(server.base_url).lstrip("/")
        if token := server.identity_provider.token:
            url += "?" + urlencode({"token": token})
        print(f"\nJupyterLab is running. If no browser opens, go to\n\n    {url}\n\nCtrl-C stops it.", flush=True)

    server.io_loop.add_callback(announce)
    server.start()


if __name__ == "__main__":
    main()
