"""The `yakkan` process: how it starts and ends. Both are a large part of a short command's time."""

import atexit
import gc
import io
import os
import sys
from contextlib import suppress

_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def run() -> None:
    arguments = sys.argv[1:]
    _mend_streams()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)  # what a command makes mostly lives until it ends
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # looking for them reads every installed package
    if sum(argument.lower().endswith(".pdf") for argument in arguments) == 1:
        from extract.batch.worker import head_start

        head_start()

    from yakkan import cli, terminal

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=terminal.NEAREST)
    status = cli.main(arguments)
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError):  # the status says so already
            stream.flush()
    atexit._run_exitfuncs()
    os._exit(status)  # without freeing every object one by one


def _mend_streams() -> None:
    """Makes every failure to write an OSError: on a stream that the caller closed, or in part of a line."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, os.fdopen(os.open(os.devnull, os.O_RDONLY), "w", encoding="utf-8"))
        elif isinstance(stream.buffer, io.RawIOBase):  # unbuffered, it drops what a filling disk refuses
            buffer = io.BufferedWriter(stream.buffer)
            setattr(sys, name, io.TextIOWrapper(buffer, stream.encoding, line_buffering=True))


if __name__ == "__main__":
    run()
