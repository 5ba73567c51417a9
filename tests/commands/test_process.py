"""The package beside other users of its solver."""

import subprocess
import sys

import pytest


@pytest.mark.slow
def test_it_solves_in_a_process_that_has_used_highs_with_other_threads():
    script = """
import highspy
other = highspy.Highs()
other.setOptionValue("output_flag", False)
other.setOptionValue("threads", 3)
other.addVar(0, 1)
other.run()
import graphostatik as gs
print(gs.solve(gs.load("semicircle")).verdict.stands)
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert run.stdout == "True\n", run.stderr
