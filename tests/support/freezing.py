"""Stopping processes for a while, as a paused machine would."""

import os
import signal
from contextlib import contextmanager, suppress


def signal_each(processes, number):
    for process in processes:
        with suppress(ProcessLookupError):
            os.kill(process, number)


@contextmanager
def frozen(*processes):
    """They must be in a session of their own. In ours, a stopped process is sent SIGHUP and SIGCONT
    if the shell that started the tests in the background ends meanwhile."""
    for process in processes:
        with suppress(ProcessLookupError):
            assert os.getsid(process) != os.getsid(0), "start it with start_new_session=True"
    signal_each(processes, signal.SIGSTOP)
    try:
        yield
    finally:
        signal_each(processes, signal.SIGCONT)
