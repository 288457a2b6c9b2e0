"""Starting and stopping, each in a process of its own. These tests run against the installed wheel."""

import os
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

CALVO = "from menucost import *; print(round(Models.calvo().steadyState().moment(Moment.FREQUENCY), 4))"


def python(code, **environment):
    return subprocess.run(
        [sys.executable, "-c", code], env=os.environ | environment, capture_output=True, text=True, timeout=60
    )


class StartTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = folder.name
        Path(folder.name, "release").write_text('JAVA_VERSION="1.8.0_402"\n')

    def test_an_old_java_home_is_passed_over_in_silence(self):
        run = python(CALVO, JAVA_HOME=self.folder)
        self.assertEqual((run.returncode, run.stdout, run.stderr), (0, "0.1346\n", ""))

    def test_without_java_the_import_says_how_to_get_it(self):
        run = python("import menucost", JAVA_HOME=self.folder, PATH=self.folder)
        self.assertRegex(run.stderr, r"(?s)ImportError: menucost needs Java 17.*holds Java 1\.8.*conda install")

    def test_options_reach_java(self):
        code = "import menucost, jpype; print(jpype.JClass('java.lang.System').getProperty('mine'))"
        self.assertEqual(python(code, MENUCOST_JAVA_OPTIONS="-Xmx200m '-Dmine=a b'").stdout, "a b\n")
        self.assertIn("Check MENUCOST_JAVA_OPTIONS", python("import menucost", MENUCOST_JAVA_OPTIONS="-Xno").stderr)

    def test_a_java_that_already_runs_is_used(self):
        debian = "['/usr/share/java/org.jpype.jar'] * jpype.__file__.startswith('/usr/lib/python3/')"
        start = f"import jpype; jpype.startJVM(classpath={debian}, convertStrings=True); "
        fit = "; print(Models.calvo().calibrate(Targets.of(Moment.FREQUENCY, 0.2)).model().name())"
        run = python(start + CALVO + fit)
        self.assertEqual(run.stdout, "0.1346\ncalvo\n", run.stderr)

    def test_a_file_is_found_from_pythons_folder(self):
        python(f"import menucost, os; os.chdir({self.folder!r}); menucost.Models.calvo().toTable().write('a.csv')")
        self.assertIn("ADJUSTMENT_RATE", Path(self.folder, "a.csv").read_text())


@unittest.skipIf(os.name == "nt", "needs signals and fork")
class StopTest(unittest.TestCase):
    def test_ctrl_c_stops_java_and_the_next_call_works(self):
        code = """if True:
            import signal, threading, time
            from menucost import *
            signal.signal(signal.SIGINT, signal.default_int_handler)  # as a notebook does before each cell
            sweep = Sweep.over(Models.karadiReiff(), Parameter.VAT, [0.1] * 20_000).running(Experiments.moneyShock(0.1))
            for wait in (sweep.run, lambda: time.sleep(100)):
                try:
                    print("started", flush=True)
                    wait()
                except KeyboardInterrupt:
                    print([thread.name for thread in threading.enumerate()].count("menucost"), flush=True)
                print(round(Models.calvo().steadyState().moment(Moment.FREQUENCY), 4))
            """
        with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE, text=True) as process:
            self.addCleanup(process.kill)
            for workers in ("0", "1"):
                self.assertEqual(process.stdout.readline(), "started\n")
                time.sleep(1)
                process.send_signal(signal.SIGINT)
                # The worker ends only once Java has returned.
                self.assertEqual([process.stdout.readline().strip() for _ in range(2)], [workers, "0.1346"])
            self.assertEqual(process.wait(30), 0)

    def test_a_forked_process_fails_and_does_not_hang(self):
        run = python("import os; from menucost import Models; os.wait() if os.fork() else Models.calvo()")
        self.assertIn("does not survive a fork", run.stderr)
