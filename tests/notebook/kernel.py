"""The kernel, through the real Jupyter client. `.ci/notebook` installs that and runs this.

With UPDATE_DOCS set, the outputs of the example notebook are rewritten.
"""

import json
import os
import signal
import tempfile
import time
import unittest
import xml.etree.ElementTree
from pathlib import Path

import jupyter_kernel_test
import zmq
from jupyter_client.manager import start_new_kernel
from jupyter_client.session import Session
from jupyter_kernel_test.msgspec_v5 import validate_message

NOTEBOOK = Path(__file__).parents[2] / "examples/factoring.ipynb"
PATIENCE = 30
ENDLESS = "factor y^300000 + y + 1"


class Conformance(jupyter_kernel_test.KernelTests):
    kernel_name = language_name = "adjoin"
    file_extension = ".adj"
    completion_samples = [{"text": "charp", "matches": {"charpoly"}}]
    complete_code_samples = ["1", "f = y^2 + 1", "factor(y^2 -\n 1)", "# a comment"]
    incomplete_code_samples = ["f = y +", "field K = Q[a]/<a^2 - 2,", "gcd(y,"]
    invalid_code_samples = ["y @ 2"]
    code_generate_error = "1/0"
    code_execute_result = [
        {"code": "factor y^2 - 1", "result": "(y - 1) * (y + 1)"},
        {"code": "y^2/2", "mime": "text/latex", "result": r"$\displaystyle \frac{1}{2} y^{2}$"},
    ]
    code_display_data = [{"code": "plot y mod y^3 - 2; 1", "mime": "image/svg+xml"}]
    code_inspect_sample = "factor"


class Behaviour(unittest.TestCase):
    def setUp(self):
        self.manager, self.client = start_new_kernel(kernel_name="adjoin")
        self.addCleanup(self.manager.shutdown_kernel, now=True)
        self.addCleanup(self.client.stop_channels)

    def reply(self, request):
        while (message := self.client.get_shell_msg(timeout=PATIENCE))["parent_header"]["msg_id"] != request:
            pass
        return message["content"]

    def published(self, request, until):
        messages = []
        while not messages or not until(messages[-1]):
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") == request:
                validate_message(message)
                messages.append(message)
        return messages

    def finish(self, request):
        """The reply, and the outputs as a notebook stores them."""
        messages = self.published(request, lambda message: message["content"].get("execution_state") == "idle")
        self.assertEqual(messages[0]["content"], {"execution_state": "busy"})
        outputs = [{"output_type": m["msg_type"], **m["content"]} for m in messages if m["msg_type"] not in ("status", "execute_input")]
        return self.reply(request), [{key: value for key, value in output.items() if key != "transient"} for output in outputs]

    def run_cell(self, code, **options):
        return self.finish(self.client.execute(code, **options))

    def value(self, code):
        return self.run_cell(code)[1][-1]["data"]["text/plain"]

    def start_endless_cell(self):
        request = self.client.execute(ENDLESS)
        self.published(request, lambda message: message["msg_type"] == "execute_input")
        return request

    def test_a_plot_is_svg_with_a_drawing_in_text(self):
        data = self.run_cell("plot y mod y^3 - 2")[1][0]["data"]
        self.assertEqual(set(data), {"text/plain", "image/svg+xml"})
        circles = xml.etree.ElementTree.fromstring(data["image/svg+xml"]).findall("{*}circle")
        self.assertEqual(len(circles), 3 + 1)

    def test_what_a_loop_prints_is_a_stream(self):
        _, outputs = self.run_cell("for n in 1..3 do\n  print n^2\nend\ny + 1")
        self.assertEqual("".join(output["text"] for output in outputs[:-1]), "1\n4\n9\n")
        self.assertEqual(outputs[-1]["output_type"], "execute_result")

    def test_an_error_names_its_place_and_keeps_what_came_before(self):
        reply, outputs = self.run_cell("f = y + 1\nfactor ff\nf = 0")
        self.assertEqual((reply["status"], reply["evalue"]), ("error", "`ff` is not defined"))
        self.assertIn("  at line 2, column 8", outputs[-1]["traceback"])
        self.assertEqual(self.value("f"), "y + 1")

    def test_cells_waiting_behind_a_failure_are_aborted(self):
        self.run_cell("f = 1")
        running = self.start_endless_cell()
        waiting = self.client.execute("f = 2")
        time.sleep(0.3)
        self.manager.interrupt_kernel()
        self.assertEqual(self.reply(running)["status"], "error")
        self.assertEqual(self.reply(waiting)["status"], "aborted")
        self.assertEqual(self.value("f"), "1")
        requests = [self.client.execute(code, stop_on_error=False) for code in ("1/0", "f = 3")]
        self.assertEqual([self.reply(request)["status"] for request in requests], ["error", "ok"])

    def test_interrupts_by_message_and_by_signal_keep_the_session(self):
        self.run_cell("f = y + 1")
        for interrupt in (self.manager.interrupt_kernel, lambda: self.manager.signal_kernel(signal.SIGINT)):
            request = self.start_endless_cell()
            interrupt()
            self.assertEqual(self.reply(request)["ename"], "Interrupted")
            self.assertEqual(self.value("f"), "y + 1")

    def test_an_interrupt_while_idle_is_forgotten(self):
        self.client.control_channel.send(self.client.session.msg("interrupt_request"))
        self.assertEqual(self.client.get_control_msg(timeout=PATIENCE)["content"], {"status": "ok"})
        self.assertEqual(self.value("1 + 1"), "2")

    def test_heartbeat_and_shutdown_do_not_wait_for_a_cell(self):
        self.start_endless_cell()
        with self.manager.connect_hb() as heart:
            heart.send(b"ping")
            self.assertTrue(heart.poll(1000 * PATIENCE))
            self.assertEqual(heart.recv(), b"ping")
        self.client.shutdown(restart=True)
        self.assertEqual(self.client.get_control_msg(timeout=PATIENCE)["content"], {"status": "ok", "restart": True})
        self.assertEqual(self.manager.provisioner.process.wait(PATIENCE), 0)

    def test_a_restart_starts_afresh(self):
        self.run_cell("f = 1")
        self.manager.restart_kernel()
        self.client.wait_for_ready(PATIENCE)
        reply, _ = self.run_cell("factor f")
        self.assertEqual((reply["status"], reply["execution_count"]), ("error", 1))

    def test_badly_signed_and_malformed_messages_are_dropped(self):
        self.run_cell("f = 1")
        with self.manager.connect_shell() as shell, self.manager.connect_control() as control:
            for key in (b"another key", b""):
                Session(key=key).send(shell, "execute_request", {"code": "f = 2", "silent": False})
                Session(key=key).send(control, "shutdown_request", {"restart": False})
            shell.send_multipart([b"<IDS|MSG>", b"too short"])
            # Replies keep their order, so these being the first shows that the others had none.
            for socket in (shell, control):
                self.client.session.send(socket, "kernel_info_request", {})
                self.assertTrue(socket.poll(1000 * PATIENCE))
                self.assertEqual(self.client.session.recv(socket, zmq.NOBLOCK)[1]["msg_type"], "kernel_info_reply")
        self.assertEqual(self.value("f"), "1")

    def test_requests_that_cannot_be_served_get_an_error(self):
        for kind in ("complete_request", "unheard_of_request"):
            request = self.client.session.msg(kind, {})
            self.client.shell_channel.send(request)
            self.assertEqual(self.reply(request["msg_id"])["status"], "error")
        for kind in ("debug_request", "usage_request", "comm_info_request"):
            self.client.control_channel.send(self.client.session.msg(kind, {}))
            reply = self.client.get_control_msg(timeout=PATIENCE)
            self.assertEqual((reply["msg_type"], reply["content"]["status"]), (kind.replace("request", "reply"), "error"))

    def test_the_history_is_empty_however_it_is_asked_for(self):
        for options in ({}, {"hist_access_type": "tail", "n": 5}, {"hist_access_type": "search", "pattern": "*"}):
            self.assertEqual(self.reply(self.client.history(**options)), {"status": "ok", "history": []})

    def test_a_repeated_message_runs_once(self):
        self.run_cell("n = 0")
        frames = self.client.session.serialize(self.client.session.msg("execute_request", {"code": "n = n + 1"}))
        with self.manager.connect_shell() as shell:
            shell.send_multipart(frames)
            shell.send_multipart(frames)
            self.client.session.send(shell, "kernel_info_request", {})
            for kind in ("execute_reply", "kernel_info_reply"):
                self.assertTrue(shell.poll(1000 * PATIENCE))
                self.assertEqual(self.client.session.recv(shell, zmq.NOBLOCK)[1]["msg_type"], kind)
        self.assertEqual(self.value("n"), "1")

    def test_silent_cells_and_user_expressions(self):
        self.run_cell("g = 7", store_history=False)
        reply, outputs = self.run_cell("f = y + 1", silent=True, user_expressions={"good": "f^2", "bad": "f/0"})
        self.assertEqual((outputs, reply["execution_count"]), ([], 0))
        self.assertEqual(reply["user_expressions"]["good"]["data"]["text/plain"], "y^2 + 2*y + 1")
        self.assertEqual(reply["user_expressions"]["bad"]["status"], "error")
        self.assertEqual(self.value("_"), "7")
        with tempfile.TemporaryDirectory() as folder:
            self.run_cell(f'save "{folder}/s.adj"')
            self.assertEqual(Path(folder, "s.adj").read_text().splitlines()[1:], ["g = 7", "_"])

    def test_latex_keeps_to_what_katex_knows(self):
        for code in ("groebner <x^2 - y> in Q[x,y] order lex", "explain factor y^2 - 1"):
            latex = self.run_cell(code)[1][-1]["data"]["text/latex"]
            self.assertNotIn("mbox", latex)
            self.assertEqual(latex.count("$"), 2)

    def test_cursors_count_characters(self):
        self.run_cell("quartic = y^4 + 1")
        code = "𝑥² + α*quar + 1"
        reply = self.reply(self.client.complete(code, code.index(" + 1")))
        self.assertEqual((reply["matches"], code[reply["cursor_start"] : reply["cursor_end"]]), (["quartic"], "quar"))
        for code, cursor, shown in [("α*quartic", 2, "degree 4"), ("gcd(y, ", 7, "common divisor"), ("gcd(y, 1)\ny", 11, None)]:
            reply = self.reply(self.client.inspect(code, cursor))
            self.assertEqual(reply["found"], bool(shown))
            self.assertIn(shown or "", reply["data"].get("text/plain", ""))

    def test_the_example_notebook_is_current(self):
        notebook = json.loads(NOTEBOOK.read_text())
        for cell in notebook["cells"]:
            if cell["cell_type"] == "code":
                reply, cell["outputs"] = self.run_cell("".join(cell["source"]))
                self.assertEqual(reply["status"], "ok")
                cell["execution_count"] = reply["execution_count"]
        if "UPDATE_DOCS" in os.environ:
            NOTEBOOK.write_text(json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False) + "\n")
        self.assertTrue(notebook == json.loads(NOTEBOOK.read_text()), "run `UPDATE_DOCS=1 .ci/notebook BINARY`")


if __name__ == "__main__":
    unittest.main()
