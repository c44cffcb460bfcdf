"""What tests/scripts/wheel.sh runs in its root, which has no shell."""
import glob
import os
import subprocess
import sys


def run(*words, **settings):
    done = subprocess.run(words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                          **settings)
    return done.stdout


def expect(part, output):
    assert part in output, f"{part!r} is not in: {output}"


os.chdir(os.environ["HOME"])
assert not glob.glob("/usr/lib/*/libglpk*") + glob.glob("/usr/lib/*/libgsl*")
expect("Successfully installed",
       run(sys.executable, glob.glob("pip-*.whl")[0] + "/pip", "install", "--user", "--no-index",
           "--break-system-packages", *glob.glob("wolfebench-*.whl")))
expect("-26272.5", run("wolfebench", "solve", "hs62"))
expect("-26272.5", run("wolfebench", "solve", "hs62", "--solver", "nlopt-slsqp"))
expect("skipped: its libraries are missing", run("wolfebench", "solve", "hs62", "--solver", "ip"))
said = run(*"wolfebench compare walk --against reference --plugin walk.py --problems hs62 "
           "--seeds 1".split())
expect("scipy-basinhopping", said)
expect("gnuplot is not installed", said)
expect("Report: ", run("wolfebench", "run", "results/compare/campaign.ini"))
expect("-26272.5", run(sys.executable, "-c",
                       "import wolfebench as wb; print(wb.minimize(wb.load('hs62')).fun)"))
