"""Long calls of the Python module: Ctrl-C, the interpreter's lock, progress and limits."""
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from binding_samples import ENVIRONMENT, built_module

pb = built_module()
# Days of work. A test that waits for the end of it fails by its timeout.
ENDLESS = "permbench.family('symmetric:n=400', algo='fhl')"
# Says when the main thread is inside the call. That thread can run only if the call has released the lock.
WATCHER = """
import permbench, sys, threading, time
def watch(main=threading.get_ident()):
    while not sys._current_frames()[main].f_globals["__name__"].startswith("permbench"):
        time.sleep(0.01)
    time.sleep(0.2)
    print("inside", flush=True)
"""


def python(program, **more):
    return subprocess.Popen([sys.executable, "-c", program], env=ENVIRONMENT, text=True,
                            stdout=subprocess.PIPE,
                            stderr=subprocess.PIPE, **more)


def ending(child):
    try:
        return (*child.communicate(timeout=60), child.returncode)
    finally:
        child.kill()


@pytest.mark.parametrize("before, call", [
    ("", ENDLESS),
    ("", "permbench.read('-')"),
    # Each of these sifts follows 10,000 edges, so all of them take minutes.
    ("G = permbench.family('cyclic:n=20001', algo='sims'); many = [G.element('g1^10000')] * 2500",
     "G.contains_each(many)"),
], ids=["solving", "reading", "membership"])
def test_ctrl_c_stops_a_call_and_the_module_goes_on(before, call):
    program = f"""{WATCHER}
import signal; signal.signal(signal.SIGINT, signal.default_int_handler)
{before}
threading.Thread(target=watch, daemon=True).start()
signal.alarm(30)
try:
    {call}
except KeyboardInterrupt:
    print("interrupted", permbench.family("j2").order)
"""
    with python(program, stdin=subprocess.PIPE) as child:
        assert child.stdout.readline() == "inside\n"
        child.send_signal(signal.SIGINT)
        assert (child.stdout.read(), child.stderr.read(), child.wait()) == ("interrupted 604800\n", "", 0)


def test_only_a_signal_handler_that_raises_stops_a_call():
    program = f"""
import permbench, signal
calls = []
def handle(*_):
    calls.append(1)
    if len(calls) == 5:
        signal.setitimer(signal.ITIMER_REAL, 0)
        raise LookupError
signal.signal(signal.SIGALRM, handle)
signal.setitimer(signal.ITIMER_REAL, 0.03, 0.03)
try:
    {ENDLESS}
except LookupError:
    print(len(calls))
"""
    assert ending(python(program)) == ("5\n", "", 0)


def test_the_interpreter_exits_cleanly_with_a_call_on_a_daemon_thread():
    program = f"""
import permbench, threading, time
class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.1)  # the call asks for the lock meanwhile, and is ended for it
slow = Slow()
threading.Thread(target=lambda: {ENDLESS}, daemon=True).start()
time.sleep(0.1)
"""
    assert ending(python(program)) == ("", "", 0)


def test_progress_comes_on_the_callers_thread_and_may_stop_the_call():
    seen = []

    def progress(line):
        seen.append((threading.get_ident(), line))
        raise LookupError

    with pytest.raises(LookupError):
        pb.family("symmetric:n=400", algo="fhl", progress=progress, timeout=60)
    assert [thread for thread, _ in seen] == [threading.get_ident()] and "steps" in seen[0][1]


@pytest.mark.parametrize("name, arguments", [
    ("stabilizer", [0]), ("set_stabilizer", [[0, 1]]), ("centralizer", [[1, 0]]), ("centre", []),
    ("normal_closure", ["g1"]), ("derived_subgroup", []), ("derived_series", []), ("with_base", [[3]]),
    ("transporter", [[0], [1]]), ("conjugator", [[1, 0], [1, 0]]), ("least_image", [[5]]), ("orbits", []),
    ("short_word", [[]]), ("contains_each", [[[]]]), ("composition_series", []), ("presentation", []),
    ("save", ["m12.chain"]),
])
def test_every_question_keeps_to_its_own_timeout(name, arguments, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    question = getattr(pb.family("mathieu:n=12"), name)
    with pytest.raises(pb.TimeLimitError):
        question(*arguments, timeout=1e-9)
    assert not any(tmp_path.iterdir())
    question(*arguments)


def test_a_subgroup_builds_its_chain_within_the_limits():
    with pytest.raises(pb.TimeLimitError):
        pb.family("mathieu:n=12").stabilizer(0).contains_each([], timeout=1e-9)


def test_a_groups_limits_are_the_defaults_of_its_questions():
    def late():
        time.sleep(0.6)
        yield []

    subgroup = pb.Group([[1, 2, 0], [1, 0]], timeout=0.5).stabilizer(0)
    with pytest.raises(pb.TimeLimitError):
        subgroup.contains_each(late())
    assert subgroup.contains_each(late(), timeout=None) == [True]


def test_threads_share_a_group():
    group = pb.family("cube:n=3")
    subgroup = group.stabilizer([0, 1])

    def ask(seed):
        element = group.random_element(seed)
        return element in group, element in subgroup, group.set_stabilizer(element[:5]).order

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(ask, range(40))) == list(map(ask, range(40)))
