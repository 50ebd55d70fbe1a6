"""Runs adjoin, and holds conversations with gp and Singular."""

import contextlib
import json
import queue
import subprocess
import threading
from pathlib import Path

HERE = Path(__file__).parent
COMMANDS = {
    "gp": ["gp", "--quiet", "--fast", "--default", "parisizemax=1G", "--default", "threadsizemax=1G", "--default", "debugmem=0"],
    "singular": ["Singular", "--quiet", "--no-tty", "--no-rc", "--no-warn"],
}
LIBRARIES = {"gp": "*.gp", "singular": "*.sing"}
PATIENCE = 30
END = "end of answer"


def adjoin(binary, statements, patience=PATIENCE):
    """The JSON object of each statement, failed or not. Each must fill one line."""
    command = [binary, "--json", "--keep-going", "--timeout", str(patience), "-"]
    run = subprocess.run(command, input="\n\n".join(statements), capture_output=True, text=True)
    found = {answer["line"] // 2: answer for answer in map(json.loads, run.stdout.splitlines())}
    lost = {"kind": "error", "text": f"no answer; exit status {run.returncode}"}
    return [found.get(index, lost) for index in range(len(statements))]


class Peer:
    """A process that is replaced when it crashes or takes too long."""

    def __init__(self, name, patience=PATIENCE):
        self.name, self.patience, self.process = name, patience, None

    def start(self):
        pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.process = subprocess.Popen(COMMANDS[self.name], text=True, errors="replace", **pipes)
        self.lines = queue.SimpleQueue()

        def listen(output, lines):
            with output:
                for line in output:
                    lines.put(line.rstrip())
            lines.put(None)

        threading.Thread(target=listen, args=(self.process.stdout, self.lines), daemon=True).start()
        # The others build on the file called `checks`.
        for library in sorted(HERE.glob(LIBRARIES[self.name]), key=lambda path: (path.stem != "checks", path)):
            self.process.stdin.write(library.read_text())

    def ask(self, script):
        """The lines that the script prints, or None if the peer failed to finish."""
        if self.process is None:
            self.start()
        try:
            self.process.stdin.write(f'{script}\nprint("{END}");\n')
            self.process.stdin.flush()
            lines = []
            while (line := self.lines.get(timeout=self.patience)) is not None:
                if line == END:
                    return lines
                lines.append(line)
        except (queue.Empty, BrokenPipeError):
            pass
        self.close()
        return None

    def close(self):
        if self.process:
            self.process.kill()
            self.process.wait()
            with contextlib.suppress(BrokenPipeError):
                self.process.stdin.close()
        self.process = None
