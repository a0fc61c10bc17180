"""Times a Jupyter kernel from the client's side of its sockets.

Usage: kernels.py TASK RESULT_FILE, with a Request as JSON on standard input.
"""

from __future__ import annotations

import json
import statistics
import struct
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil
import zmq
from jupyter_client import BlockingKernelClient, KernelManager
from jupyter_client.kernelspec import KernelSpec

Message = dict[str, Any]
Result = dict[str, object]

TIMEOUT_SECONDS = 120
STARTS = 7
TRIVIAL_CELLS = 300
LOOP_CELLS = 15
SLIDER_VALUES = [0.070 + 0.0005 * step for step in range(20)]
PNG_SIGNATURE = b"\x89PNG"


@dataclass
class Request:
    argv: list[str]
    cells: list[str]


@dataclass
class Kernel:
    client: BlockingKernelClient
    pid: int

    def await_reply(self, request_id: str) -> None:
        while (reply := self.client.get_shell_msg(timeout=TIMEOUT_SECONDS))["parent_header"]["msg_id"] != request_id:
            pass
        if reply["content"]["status"] != "ok":
            raise RuntimeError(f"a cell failed: {reply['content'].get('evalue')}")

    def outputs(self, request_id: str) -> Iterator[Message]:
        """Yields what the kernel publishes until it has finished with a request."""
        while True:
            message = self.client.get_iopub_msg(timeout=TIMEOUT_SECONDS)
            if message["parent_header"].get("msg_id") == request_id:
                if message["content"].get("execution_state") == "idle":
                    return
                yield message

    def run(self, cell: str) -> list[Message]:
        request_id = self.client.execute(cell)
        outputs = list(self.outputs(request_id))
        self.await_reply(request_id)
        return outputs


@contextmanager
def started(argv: list[str]) -> Iterator[Kernel]:
    manager = KernelManager()
    manager._kernel_spec = KernelSpec(argv=argv)
    context = zmq.Context()
    context.setsockopt(zmq.RECONNECT_IVL, 1)  # the default would round a start up to 100 ms
    manager.start_kernel()
    client = manager.client(context=context)
    client.start_channels(stdin=False, hb=False, control=False)
    try:
        yield Kernel(client, manager.provisioner.pid)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
        context.destroy(linger=0)


@contextmanager
def ready(argv: list[str]) -> Iterator[Kernel]:
    with started(argv) as kernel:
        kernel.client.wait_for_ready(timeout=TIMEOUT_SECONDS)
        yield kernel


def start(request: Request) -> Result:
    samples = []
    for _ in range(1 + STARTS):
        began = time.perf_counter()
        with started(request.argv) as kernel:
            kernel.await_reply(kernel.client.execute(request.cells[0]))
            samples.append(time.perf_counter() - began)
    return {"seconds": statistics.median(samples[1:])}  # the first start fills caches


def repeated(request: Request, times: int) -> Result:
    """Runs each cell but the last once, and times the last. The answer is the number that it shows."""
    samples = []
    with ready(request.argv) as kernel:
        for source in request.cells[:-1]:
            kernel.run(source)
        for _ in range(times):
            began = time.perf_counter()
            outputs = kernel.run(request.cells[-1])
            samples.append(time.perf_counter() - began)
    shown = [output["content"]["data"]["text/plain"] for output in outputs if "data" in output["content"]]
    return {"seconds": statistics.median(samples), "answer": [float(text) for text in shown]}


def cell(request: Request) -> Result:
    return repeated(request, TRIVIAL_CELLS)


def loop(request: Request) -> Result:
    return repeated(request, LOOP_CELLS)


def slider(request: Request) -> Result:
    """The answer is the picture's width and height in pixels."""
    samples, pictures = [], []
    with ready(request.argv) as kernel:
        opened = [output["content"] for output in kernel.run(request.cells[0]) if output["msg_type"] == "comm_open"]
        comm_id = next(comm["comm_id"] for comm in opened if comm["data"]["state"]["_model_name"] == "FloatSliderModel")
        for value in SLIDER_VALUES:
            data = {"method": "update", "state": {"value": value}, "buffer_paths": []}
            move = kernel.client.session.msg("comm_msg", {"comm_id": comm_id, "data": data})
            began = time.perf_counter()
            kernel.client.shell_channel.send(move)
            for output in kernel.outputs(move["header"]["msg_id"]):
                for buffer in output["buffers"]:
                    if bytes(buffer[: len(PNG_SIGNATURE)]) == PNG_SIGNATURE:
                        samples.append(time.perf_counter() - began)
                        pictures.append(bytes(buffer))
    if len(set(pictures)) != len(SLIDER_VALUES):
        raise RuntimeError(f"{len(SLIDER_VALUES)} moves gave {len(set(pictures))} different pictures")
    return {"seconds": statistics.median(samples), "answer": struct.unpack(">II", pictures[-1][16:24])}


def peak_bytes(pid: int) -> int:
    """Returns the peak resident memory, or the present one where the system keeps no peak."""
    status = Path(f"/proc/{pid}/status")
    if status.exists():
        return 1024 * int(status.read_text().split("VmHWM:")[1].split()[0])
    memory = psutil.Process(pid).memory_info()
    return int(getattr(memory, "peak_wset", memory.rss))


def notebook(request: Request) -> Result:
    """The answer is the kernel's peak memory in bytes."""
    with ready(request.argv) as kernel:
        began = time.perf_counter()
        for source in request.cells:
            kernel.run(source)
        return {"seconds": time.perf_counter() - began, "answer": [peak_bytes(kernel.pid)]}


if __name__ == "__main__":
    task = {"start": start, "cell": cell, "loop": loop, "slider": slider, "notebook": notebook}[sys.argv[1]]
    Path(sys.argv[2]).write_text(json.dumps(task(Request(**json.load(sys.stdin)))))
