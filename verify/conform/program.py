"""A billing program in another process: one line of JSON in, one line out."""

import json
import os
import shlex
import shutil
import signal
import subprocess
import sys
from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from queue import Empty, SimpleQueue
from threading import Thread
from typing import Self

from tariffs.causes import of_system
from tariffs.errors import InputError
from verify.conform.answers import Answer, quoted, say

LONGEST_LINE = 1024 * 1024

_SECONDS_TO_EXIT = 1
_KEPT_OF_STDERR = 2000
_SHOWN_STDERR_LINES = 3
_SHELL_OPERATORS = {"|", "||", "&", "&&", ";", "<", ">", ">>", "2>", "2>&1"}


def split_command(command: str, *, windows: bool = sys.platform == "win32") -> list[str]:
    """Words and quotes as the system's own shell reads them, but no shell is run."""
    lexer = shlex.shlex(command, posix=True)
    lexer.whitespace_split, lexer.commenters = True, ""
    if windows:  # a backslash separates folders, and an apostrophe is a letter
        lexer.escape, lexer.quotes = "", '"'
    try:
        words = list(lexer)
    except ValueError:
        raise InputError(say("open-quote", command=command)) from None
    if not words:
        raise InputError(say("no-command"))
    if operator := next((word for word in words if word in _SHELL_OPERATORS), None):
        raise InputError(say("no-shell", operator=operator))
    return words


class Program:
    """Call it with a case inside a `with` block, at whose end it and all that it started are stopped."""

    def __init__(self, command: str, timeout: int) -> None:
        name, *arguments = split_command(command)
        self._timeout, self._stderr = timeout, b""
        try:
            self._process = subprocess.Popen(
                [shutil.which(name) or name, *arguments],  # on Windows, `which` also finds npm.cmd for npm
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                env=os.environ | {"PYTHONUNBUFFERED": "1"},
                start_new_session=True,
            )
        except (OSError, ValueError) as error:
            raise InputError(say("cannot-start", program=name, cause=of_system(error))) from None
        self._listener = Thread(target=self._listen, daemon=True)
        self._listener.start()
        self._talker: Thread | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        process = self._process
        assert process.stdin and process.stdout and process.stderr
        if failure is None:
            with suppress(OSError, subprocess.TimeoutExpired):
                process.stdin.close()
                process.wait(_SECONDS_TO_EXIT)
        self._kill()
        process.wait()
        # A pipe on which a thread still waits cannot be closed without waiting too.
        for thread, pipes in (
            (self._talker, (process.stdin, process.stdout)),
            (self._listener, (process.stderr,)),
        ):
            if thread:
                thread.join(_SECONDS_TO_EXIT)
            for pipe in () if thread and thread.is_alive() else pipes:
                with suppress(OSError):
                    pipe.close()

    def __call__(self, case: Mapping[str, object]) -> Answer:
        shown = json.dumps(case, ensure_ascii=False)
        lines = SimpleQueue[bytes]()
        # Pipes have no timeout that works on every system, so a thread does the waiting.
        self._talker = Thread(target=lambda: lines.put(self._exchange(case)), daemon=True)
        self._talker.start()
        try:
            line = lines.get(timeout=self._timeout)
        except Empty:
            raise self._failure("hung", case=shown, seconds=self._timeout) from None
        if not line:
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(_SECONDS_TO_EXIT)
            self._listener.join(_SECONDS_TO_EXIT)
            status = self._process.returncode
            raise self._failure("closed" if status is None else "died", case=shown, status=status)
        if len(line) >= LONGEST_LINE:
            raise self._failure("flood", case=shown)
        answer = _parsed(line)
        if not isinstance(answer, dict) or not answer.keys() & {"total", "error"}:
            key = "no-total" if isinstance(answer, dict) else "rubbish"
            raise self._failure(key, case=shown, line=quoted(line.decode(errors="replace")))
        return answer

    def _exchange(self, case: Mapping[str, object]) -> bytes:
        """The next line that is not blank; empty if the output has ended."""
        stdin, stdout = self._process.stdin, self._process.stdout
        assert stdin and stdout
        with suppress(OSError):  # what it printed before it stopped reading says more than a broken pipe
            stdin.write(json.dumps(case).encode("ascii") + b"\n")
            stdin.flush()
        while (line := stdout.readline(LONGEST_LINE)).isspace():
            pass
        return line

    def _listen(self) -> None:
        assert self._process.stderr
        while chunk := os.read(self._process.stderr.fileno(), LONGEST_LINE):
            self._stderr = (self._stderr + chunk)[-_KEPT_OF_STDERR:]

    def _failure(self, key: str, **arguments: object) -> InputError:
        message = say(key, **arguments)
        lines = [line for line in self._stderr.decode(errors="replace").splitlines() if line.strip()]
        # Python ends a trace with the error, and most other languages begin with it.
        telling = [line for line in lines if not line[0].isspace()] or lines
        last = " / ".join(map(quoted, telling[-_SHOWN_STDERR_LINES:]))
        return InputError(say("with-stderr", message=message, stderr=last) if last else message)

    def _kill(self) -> None:
        with suppress(OSError):
            if sys.platform != "win32":
                os.killpg(self._process.pid, signal.SIGKILL)
            elif self._process.poll() is None:
                subprocess.run(["taskkill", "/T", "/F", "/PID", str(self._process.pid)], capture_output=True)
        self._process.kill()


def _parsed(line: bytes) -> object:
    """Numbers keep their digits as printed. A field that is not compared may be in any encoding."""
    try:
        return json.loads(line.decode("utf-8-sig", "replace"), parse_float=Decimal, parse_int=Decimal)
    except (ValueError, ArithmeticError, RecursionError):
        return None
