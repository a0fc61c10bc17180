"""Jupyter's conformance suite for kernels, with a sample for each optional part that critlab has."""

from __future__ import annotations

import unittest
from typing import Any
from unittest import mock

import jupyter_kernel_test
from jupyter_kernel_test.msgspec_v5 import validate_message

PATIENCE_SECONDS = 60


class CritlabKernelTests(jupyter_kernel_test.KernelTests):
    kernel_name = "critlab"
    language_name = "go"
    file_extension = ".go"

    code_hello_world = 'fmt.Println("hello, world")'
    code_stderr = 'import "os"\nfmt.Fprintln(os.Stderr, "careful")'
    code_generate_error = 'panic("on purpose")'
    code_inspect_sample = "thermo.NewMixture"
    code_clear_output = "display.Clear()"
    code_history_pattern = "6*7"
    supported_history_operations = ("tail", "range", "search")

    completion_samples = (
        {"text": "math.Sqrt2", "matches": ["Sqrt2"]},
        {"text": "thermo.NewMixt", "matches": ["NewMixture"]},
    )
    complete_code_samples = ("1", "x := 2", "func f() {\n}", 'fmt.Println("hello")')
    incomplete_code_samples = ("func f() {", "x := []int{1,", "1 +", "s := `text")
    invalid_code_samples = ("x := )",)
    code_execute_result = (
        {"code": "6*7", "result": "42"},
        {"code": "math.Sqrt(2.25)", "result": "1.5"},
        {"code": "plot.New()", "mime": "image/png"},
    )
    code_display_data = (
        {"code": 'display.Markdown("**bold**")', "mime": "text/markdown"},
        {"code": 'display.HTML("<b>bold</b>")', "mime": "text/html"},
        {"code": 'display.LaTeX("x^2")', "mime": "text/latex"},
        {"code": "display.Show(plot.New())", "mime": "image/png"},
    )

    # The suite takes 0.1 s of silence for the end of the output, which a busy machine breaks.

    def flush_channels(self) -> None:
        request = self.kc.kernel_info()
        while self.kc.get_shell_msg(timeout=PATIENCE_SECONDS)["parent_header"].get("msg_id") != request:
            pass
        while True:
            message = self.kc.get_iopub_msg(timeout=PATIENCE_SECONDS)
            validate_message(message)
            idle = message["content"].get("execution_state") == "idle"
            if idle and message["parent_header"].get("msg_id") == request:
                return

    def execute_helper(self, code: str, **options: Any) -> Any:
        receive = self.kc.iopub_channel.get_msg
        with mock.patch.object(self.kc.iopub_channel, "get_msg", lambda timeout: receive(timeout=PATIENCE_SECONDS)):
            return super().execute_helper(code, **{"timeout": PATIENCE_SECONDS, **options})


if __name__ == "__main__":
    unittest.main()
