"""The `yakkan` process: how it starts and ends. Both are a large part of a short command's time."""

import atexit
import gc
import io
import os
import sys

_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def run() -> None:
    arguments = sys.argv[1:]
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)  # what a command makes mostly lives until it ends
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # looking for them reads every installed package
    if sum(argument.lower().endswith(".pdf") for argument in arguments) == 1:
        from extract.batch.worker import head_start

        head_start()

    from yakkan import cli, terminal

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=terminal.NEAREST)
    try:
        status = cli.main(arguments)
        sys.stdout.flush()
        sys.stderr.flush()
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        status = 1
    atexit._run_exitfuncs()
    os._exit(status)  # without freeing every object one by one


if __name__ == "__main__":
    run()
