"""Builds the wheel: the package, the program, and the libraries that they need beyond the C
library. It needs only Python's standard library.

`make wheel` runs it with the folder of the build, which a folder for the wheel may follow.
pip calls build_wheel and build_sdist."""
from __future__ import annotations

import base64
import hashlib
import os
import platform
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent / "wolfebench"
ROOT = PACKAGE.parent.parent
BINARIES = ("wolfebench", "libwolfebench.so.1", "libwolfebench-problems.so.1")
# The build may lack these. Ipopt needs a chain of large libraries, which the wheel leaves out.
NLOPT_MODULE, IPOPT_MODULE = "wolfebench-nlopt.so", "wolfebench-ipopt.so"
# The binaries look here first; see packaging/build.mk.
LIBRARY_FOLDER = "wolfebench/wolfebench.libs"
C_LIBRARY = re.compile(r"(ld-linux.*|lib(c|m|dl|rt|pthread|mvec))\.so")
WHEEL = "Wheel-Version: 1.0\nGenerator: wolfebench\nRoot-Is-Purelib: false\nTag: {tag}\n"
ENTRY_POINTS = "[console_scripts]\nwolfebench = wolfebench._command:main\n"


def find_version() -> str:
    header = (ROOT / "include" / "wolfebench.h").read_text()
    return str(re.findall(r'#define WB_VERSION "(.*)"', header)[0])


def platform_tag() -> str:
    """The binaries need a C library as new as this machine's."""
    name, version = platform.libc_ver()
    system = "manylinux_" + version.replace(".", "_") if name == "glibc" else "linux"
    return f"py3-none-{system}_{platform.machine()}"


def needed_libraries(binaries: list[Path]) -> dict[str, Path]:
    listing = subprocess.run(["ldd", *map(str, binaries)], check=True, capture_output=True,
                             text=True).stdout
    if "not found" in listing:
        raise FileNotFoundError(f"a library of the build is missing:\n{listing}")
    return {name: Path(path) for name, path in sorted(re.findall(r"(\S+) => (/.*) \(", listing))
            if not C_LIBRARY.match(Path(name).name)}


def licence_of(library: Path) -> Path | None:
    """The copyright file of the Debian package that holds it."""
    if not shutil.which("dpkg-query"):
        return None
    owner = subprocess.run(["dpkg-query", "-S", f"*/{library.resolve().name}"],
                           capture_output=True, text=True).stdout.partition(":")[0]
    path = Path("/usr/share/doc", owner, "copyright")
    return path if owner and path.is_file() else None


def gather_files(build: Path, about: str) -> dict[str, Path]:
    binaries = [*(build / name for name in BINARIES), *build.glob(NLOPT_MODULE)]
    own = [*sorted(PACKAGE.glob("*.py")), PACKAGE / "py.typed", *binaries,
           *build.glob(IPOPT_MODULE)]
    files = {f"wolfebench/{path.name}": path for path in own}
    for path in sorted((ROOT / "results" / "reference" / "archive").glob("*.gz")):
        files[f"wolfebench/archive/{path.name}"] = path
    for name, path in needed_libraries(binaries).items():
        files[f"{LIBRARY_FOLDER}/{name}"] = path
        licence = licence_of(path)
        if licence:
            files[f"{about}/licenses/{name}.copyright"] = licence
    files[f"{about}/LICENSE"] = ROOT / "LICENSE"
    return files


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=")
    return f"{name},sha256={digest.decode()},{len(content)}\n"


def write_wheel(build: Path, folder: Path) -> str:
    version, tag = find_version(), platform_tag()
    about = f"wolfebench-{version}.dist-info"
    files = {name: path.read_bytes() for name, path in gather_files(build, about).items()}
    metadata = (ROOT / "packaging" / "PKG-INFO.in").read_text()
    files[f"{about}/METADATA"] = metadata.replace("@VERSION@", version).encode()
    files[f"{about}/WHEEL"] = WHEEL.format(tag=tag).encode()
    files[f"{about}/entry_points.txt"] = ENTRY_POINTS.encode()
    record = "".join(record_line(*file) for file in files.items()) + f"{about}/RECORD,,\n"
    files[f"{about}/RECORD"] = record.encode()
    wheel_name = f"wolfebench-{version}-{tag}.whl"
    with zipfile.ZipFile(folder / wheel_name, "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)  # with a fixed date, so that the wheel repeats
            entry.external_attr = (0o100755 if name == "wolfebench/wolfebench" else 0o100644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED, compresslevel=1)
    return wheel_name


def make(target: str) -> None:
    subprocess.run(["make", "-C", str(ROOT), f"-j{os.cpu_count() or 1}", "BUILD=build", target],
                   check=True)


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    make("all")
    return write_wheel(ROOT / "build", Path(wheel_directory))


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    make("dist")
    name = f"wolfebench-{find_version()}.tar.gz"
    shutil.copyfile(ROOT / "build" / name, Path(sdist_directory, name))
    return name


if __name__ == "__main__":
    print(Path(sys.argv[-1], write_wheel(Path(sys.argv[1]), Path(sys.argv[-1]))))
