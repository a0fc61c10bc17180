"""The Python side of critlab: its command, and a translator for papermill. The product itself is a Go program."""
