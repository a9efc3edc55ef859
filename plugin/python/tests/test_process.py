"""Threads, signals, forks and the build."""

import ctypes
import ctypes.util
import multiprocessing
import os
import platform
import re
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import crunode

POINTS = np.random.default_rng(4).uniform(-1, 1, (50, 4, 2))
HOURS_OF_WORK = np.random.default_rng(5).uniform(-1, 1, (1000, 60, 2))
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and fork")


@posix
@pytest.mark.parametrize("curves", [HOURS_OF_WORK, HOURS_OF_WORK[:100].tolist()], ids=["batch", "command"])
def test_another_thread_runs_during_a_call_and_ctrl_c_stops_it(curves):
    """The interrupt is sent only if this thread is seen inside the native call, which takes the GIL."""
    caller, finished = threading.get_ident(), threading.Event()

    def interrupt():
        sightings = 0
        while sightings < 20 and not finished.wait(0.01):
            code = sys._current_frames()[caller].f_code
            sightings += code.co_qualname in ("Request.send", "BatchResult.__init__")
        if crunode.roots("x = 1").roots and not finished.is_set():
            os.kill(os.getpid(), signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    thread = threading.Thread(target=interrupt)
    thread.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            crunode.check(curves, exact=True, timeout=60)
    finally:
        finished.set()
        thread.join()
        signal.signal(signal.SIGINT, previous)
    assert crunode.check(POINTS).is_complete


def test_calls_from_several_threads_agree():
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(lambda threads: crunode.check(POINTS, threads=threads).json, [None, 1, 2, 3] * 4))
    assert set(results) == {crunode.check(POINTS.tolist()).json}


@posix
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_does_not_wait_for_the_threads_of_its_parent():
    expected = crunode.check(POINTS)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(crunode.check, [POINTS]).get(timeout=60) == expected


@pytest.mark.skipif((sys.platform, platform.machine()) != ("linux", "x86_64"), reason="uses this platform's constants")
def test_another_rounding_mode_changes_no_answer():
    def answers(threads):
        return crunode.check(POINTS, threads=threads), crunode.roots("x^5 = x + 1", complex=True, threads=threads)

    expected = answers(1)
    libm, upward = ctypes.CDLL(ctypes.util.find_library("m")), 0x800
    libm.fesetround(upward)
    try:
        found = answers(3)
        assert libm.fegetround() == upward
    finally:
        libm.fesetround(0)
    assert found == expected


def test_the_module_needs_no_cpu_features():
    assert not crunode._native.NEEDS_AVX


@pytest.mark.skipif(
    (sys.platform, platform.machine()) != ("linux", "x86_64"), reason="the checkout's flag is for x86-64"
)
@pytest.mark.parametrize("folder", [".", "plugin/python"])
def test_a_build_in_a_checkout_is_for_every_processor(root, tmp_path, folder):
    """Stops the build at its first library, to read the flags that the compiler gets."""
    log, wrapper = tmp_path / "flags", tmp_path / "wrapper"
    wrapper.write_text(f'#!/bin/sh\ncase "$*" in *--emit=*) echo "$*" >> "{log}"; exit 1;; esac\nexec "$@"\n')
    wrapper.chmod(0o755)
    environment = {name: value for name, value in os.environ.items() if "RUSTFLAGS" not in name}
    environment |= {"RUSTC_WRAPPER": str(wrapper), "CARGO_TARGET_DIR": str(tmp_path)}
    build = [sys.executable, "-m", "maturin", "build", "--manifest-path", root / "plugin/python/Cargo.toml"]
    subprocess.run(build, cwd=root / folder, env=environment, capture_output=True)
    assert re.findall(r"target-cpu=(\S+)", log.read_text().splitlines()[0])[-1] == "x86-64"
