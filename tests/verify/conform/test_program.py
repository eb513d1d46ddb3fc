import json
import os
import shutil
import socket
import subprocess
import sys
from pathlib import Path

import pytest

from tariffs.errors import InputError
from tariffs.stored import to_yaml
from tests.verify.vectors.tariffs import tariff
from verify.conform.program import Program, split_command

ROOT = Path(__file__).parents[3]
EXAMPLE = ROOT / "examples" / "sources" / "tsukimino-general-2024.md"
CASE = {"usage": "25", "plan": "暖房一種"}


@pytest.fixture
def script(tmp_path):
    """The command that runs some Python, from a folder with a space in its name."""

    def script(code):
        path = tmp_path / "請求 system" / "billing.py"
        path.parent.mkdir(exist_ok=True)
        path.write_text(f"import json, os, sys, time\n{code}\n", "utf-8")
        return f'"{sys.executable}" "{path}"'

    return script


@pytest.fixture
def source(tmp_path):
    path = tmp_path / "tariff.yaml"
    path.write_text(to_yaml(tariff("business")), "utf-8")
    return path


@pytest.mark.parametrize(
    ("command", "windows", "words"),
    [
        (r'"C:\Program Files\node.exe" src\o\'b.js', True, [r"C:\Program Files\node.exe", r"src\o\'b.js"]),
        (r"python 'my bill.py' a\ b #1 $HOME *", False, ["python", "my bill.py", "a b", "#1", "$HOME", "*"]),
    ],
)
def test_a_command_is_split_and_nothing_is_expanded(command, windows, words):
    assert split_command(command, windows=windows) == words


@pytest.mark.parametrize(
    ("command", "said"),
    [
        (" ", "is empty"),
        ('a "b', "never closed"),
        ("cd x && y", "no shell"),
        ("./absent", "could not be started"),
    ],
)
def test_a_command_that_cannot_run(command, said):
    with pytest.raises(InputError, match=said):
        Program(command, 5)


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("raise KeyError('lng')", r"exited with status 1.*暖房一種.*KeyError: 'lng'"),
        ("pass", "exited with status 0"),
        ("print('Starting up...'); input()", 'printed "Starting up...", which is not a JSON object'),
        ("os.write(1, b'\\xff\\xfe\\n')", "not a JSON object"),
        ("print('[' * 100_000)", "not a JSON object"),
        ("print(input())", 'no "total"'),
        ("while True: print('x' * 1000, end='')", "a megabyte with no line end"),
    ],
)
def test_a_program_that_breaks_the_protocol(script, code, said):
    with pytest.raises(InputError, match=said), Program(script(code), 30) as program:
        program(CASE)


@pytest.mark.parametrize("code", ["sys.stdin.read()", "while True: print(); print('log', file=sys.stderr)"])
def test_a_program_that_never_answers(script, code):
    with pytest.raises(InputError, match="no answer within 1 s"), Program(script(code), 1) as program:
        program(CASE)


def test_a_marked_line_blank_lines_and_much_logging_do_no_harm(script):
    code = """
case = json.loads(input())
sys.stderr.write("log\\n" * 100_000)
os.write(1, b"\\r\\n" + json.dumps({"total": 0.1, "plan": case["plan"]}).encode("utf-8-sig") + b"\\r\\n")
"""
    with Program(script(code), 30) as program:
        answer = program(CASE)
    assert (str(answer["total"]), answer["plan"]) == ("0.1", "暖房一種")


def test_what_the_program_started_is_stopped_with_it(script):
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(30)
        child = f"import socket, time; s = socket.create_connection({server.getsockname()}); time.sleep(120)"
        with Program(script(f"import subprocess; subprocess.run([sys.executable, '-c', {child!r}])"), 1):
            connection, _ = server.accept()
        with connection:
            connection.settimeout(30)
            try:
                assert connection.recv(1) == b""
            except ConnectionResetError:
                assert sys.platform == "win32"


def test_a_program_that_is_out_of_step_is_not_blamed_for_a_wrong_bill(run, script, source):
    code = "for n, line in enumerate(sys.stdin): print(json.dumps({'total': n}))"
    status, _, err = run("conform", source, "--run", script(code), "--tries", "0")
    assert status == 2
    assert "two different answers" in err


def test_a_death_is_one_line_and_status_2(run, script, source):
    status, out, err = run("conform", source, "--run", script("sys.exit(3)"))
    assert (status, out) == (2, "")
    assert "exited with status 3" in err.splitlines()[-1]


def test_a_disagreement_as_json(run, script, source):
    command = script("""for line in sys.stdin: print('{"total": "1"}')""")
    status, out, _ = run("conform", source, "--run", command, "--tries", "0", "--format", "json")
    assert status == 1
    assert json.loads(out)["smallest"]["mismatches"] == [
        {"field": "total", "expected": "15874", "found": "1"}
    ]


def test_nothing_is_written_into_the_users_folder(tmp_path, script, source):
    folder = tmp_path / "work"
    folder.mkdir()
    command = script("""for line in sys.stdin: print('{"total": "1"}')""")
    done = subprocess.run(
        [sys.executable, "-m", "yakkan", "conform", source, "--run", command, "--tries", "5"],
        cwd=folder,
        env={name: value for name, value in os.environ.items() if not name.startswith("HYPOTHESIS")},
        capture_output=True,
    )
    assert done.returncode == 1
    assert b"Smallest disagreement" in done.stdout
    assert not list(folder.iterdir())


@pytest.mark.parametrize(("runner", "name"), [(sys.executable, "billing.py"), ("node", "billing.js")])
def test_the_example_programs_conform(run, runner, name):
    if not shutil.which(runner):
        pytest.skip(f"{runner} is not installed")
    command = f'"{runner}" "{ROOT / "examples" / "billing" / name}"'
    status, out, _ = run("conform", EXAMPLE, "--run", command, "--tries", "100")
    assert status == 0, out
    assert "table, tax, total, interest, due_date" in out
