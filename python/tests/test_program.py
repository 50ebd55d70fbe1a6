"""The program and the kernel that the wheel installs."""

import json
import os
import shutil
import signal
import subprocess
import sys
import sysconfig
from importlib.metadata import version

import pytest
from jupyter_client.manager import run_kernel

PROGRAM = shutil.which("adjoin", path=sysconfig.get_path("scripts"))


def run(*arguments, **options):
    return subprocess.run([PROGRAM, *arguments], capture_output=True, text=True, timeout=120, **options)


def test_it_prints_and_exits_as_the_program_does():
    assert run(input="factor y^2 - 1").stdout == "(y - 1) * (y + 1)\n"
    assert run("--version").stdout == f"adjoin {version('adjoin')}\n"
    assert [run(*words).returncode for words in (["--lessons"], ["-e", "1/0"], ["--nonsense"])] == [0, 1, 2]


@pytest.mark.skipif(os.name != "posix", reason="signals differ")
def test_ctrl_c_ends_it_without_a_traceback():
    def heed_interrupts():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([PROGRAM, "-e", "1; factor y^100000 + y + 1"], preexec_fn=heed_interrupts, **pipes) as child:
        assert child.stdout.readline() == "1\n"
        child.send_signal(signal.SIGINT)
        assert child.wait(timeout=60) == -signal.SIGINT
        assert child.stderr.read().startswith("error: interrupted")


def test_jupyter_finds_the_kernel_unasked(tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path))
    messages = []
    with run_kernel(kernel_name="adjoin") as client:
        client.execute_interactive("factor y^2 - 4", output_hook=messages.append, timeout=60)
    (result,) = (message["content"]["data"] for message in messages if message["msg_type"] == "execute_result")
    assert result["text/plain"] == "(y - 2) * (y + 2)"


def test_the_kernel_can_be_registered_for_another_jupyter(tmp_path):
    run("--install-kernel", env=os.environ | {"JUPYTER_DATA_DIR": str(tmp_path)}, check=True)
    python, *words = json.loads((tmp_path / "kernels/adjoin/kernel.json").read_text())["argv"]
    assert os.path.samefile(python, sys.executable)
    assert words[:3] == ["-m", "adjoin", "--kernel"]
