#!/usr/bin/env python3
"""Builds Ladder's wheels, archives and Debian packages into dist/, with their checksums.

It runs on x86-64 Linux and builds for every system from there. docs/releasing.md says what it needs.
"""

import argparse
import gzip
import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tomllib
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DIST = ROOT / "dist"
WORK = ROOT / "target" / "package"
PACKAGE = tomllib.loads((ROOT / "Cargo.toml").read_text())["package"]
TOOLS = ["maturin==1.16.0", "ziglang==0.17.1", "wheel==0.45.1"]
OLDEST_GLIBC = (2, 17)
# This one is built first, since it writes the man page and the completions for the others.
HOST = "x86_64-unknown-linux-gnu"
WINDOWS = "x86_64-pc-windows-gnu"
SYSTEMS = {
    HOST: "linux-x86_64",
    "aarch64-unknown-linux-gnu": "linux-arm64",
    WINDOWS: "windows-x86_64",
    "aarch64-apple-darwin": "macos-arm64",
    "x86_64-apple-darwin": "macos-x86_64",
}
DEBIAN_ARCHITECTURES = {HOST: "amd64", "aarch64-unknown-linux-gnu": "arm64"}
MANUAL = ["README.md", "LICENSE", "docs/*.md", "assets/*.svg", "assets/*.png", "assets/letter.txt", "sessions/*.toml"]
COMPLETIONS = {
    "bash": "bash-completion/completions/ladder",
    "zsh": "zsh/vendor-completions/_ladder",
    "fish": "fish/vendor_completions.d/ladder.fish",
}
NOTICES = "THIRD-PARTY-LICENSES.txt"


def run(*command: object, env: dict[str, str] | None = None) -> None:
    subprocess.run([str(part) for part in command], cwd=ROOT, env=env, check=True)


def output(*command: object) -> str:
    return subprocess.check_output([str(part) for part in command], cwd=ROOT, text=True)


def emptied(folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder


def write(path: Path, content: bytes, mode: int = 0o644) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    path.chmod(mode)


def install_tools() -> Path:
    """Returns the folder of programs in a Python environment that has the pinned tools."""
    tools = WORK / "tools" / "bin"
    if not (tools / "pip").exists():
        run(sys.executable, "-m", "venv", tools.parent)
    run(tools / "pip", "install", "--quiet", "--disable-pip-version-check", *TOOLS)
    return tools


def third_party_notices() -> bytes:
    """Returns the licences of the crates in the program, with each distinct text once."""
    targets = [f"--target={target}" for target in SYSTEMS]
    tree = output("cargo", "tree", "--locked", "--edges=normal,no-proc-macro", "--prefix=none", *targets)
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    users = defaultdict(list)
    for crate in json.loads(output("cargo", "metadata", "--locked", "--format-version=1"))["packages"]:
        if crate["source"] and (crate["name"], f"v{crate['version']}") in linked:
            files = sorted(Path(crate["manifest_path"]).parent.iterdir())
            files = [it for it in files if it.is_file() and re.match("licen[cs]e|copying|notice", it.name, re.I)]
            for text in [it.read_text(errors="replace") for it in files] or [f"Licensed as {crate['license']}."]:
                users[text.strip()].append(crate["name"])
    return "".join(f"==== {', '.join(names)}\n\n{text}\n\n" for text, names in users.items()).encode()


def standard_library(target: str, env: dict[str, str]) -> list[str]:
    """Returns the flags that build the target's standard library from source, unless it is installed."""
    libraries = Path(output("rustc", "--print", "sysroot").strip()) / "lib" / "rustlib"
    if (libraries / target).exists():
        return []
    source = libraries / "src" / "rust" / "library"
    if not source.exists():
        sys.exit(f"Rust has no standard library for {target}. Run: rustup target add {target}")
    env["RUSTC_BOOTSTRAP"] = "1"
    if target == WINDOWS:
        # The standard library's own build leaves out these start-up objects.
        for name in ["rsbegin", "rsend"]:
            startup = source / "rtstartup" / f"{name}.rs"
            run("rustc", "--target", target, "--emit=obj", "-o", WORK / f"{name}.o", startup, env=env)
        env["CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUSTFLAGS"] = f"-L {WORK}"
    return ["-Zbuild-std"]


def build_wheel(target: str, tools: Path, notices: bytes) -> Path:
    """Builds the wheel and returns the program in it, so that every package holds the same bytes."""
    folder = emptied(WORK / SYSTEMS[target])
    env = {**os.environ, "PATH": f"{tools}{os.pathsep}{os.environ['PATH']}"}
    flags = standard_library(target, env)
    if target != WINDOWS:
        flags.append("--zig")
    if target in DEBIAN_ARCHITECTURES:
        flags.append("--compatibility=manylinux_{}_{}".format(*OLDEST_GLIBC))
    run(tools / "maturin", "build", "--release", "--locked", "--target", target, "--out", folder, *flags, env=env)
    run(tools / "wheel", "unpack", "--dest", folder / "wheel", *folder.glob("*.whl"))
    [unpacked] = (folder / "wheel").iterdir()
    write(next(unpacked.glob("*.dist-info")) / "licenses" / NOTICES, notices)
    run(tools / "wheel", "pack", "--dest-dir", DIST, unpacked)
    return next(unpacked.glob("*.data/scripts/ladder*"))


def check_glibc(program: Path) -> None:
    versions = re.findall(r"GLIBC_(\d+)\.(\d+)", output("readelf", "--version-info", program))
    newest = max((int(major), int(minor)) for major, minor in versions)
    if newest > OLDEST_GLIBC:
        sys.exit(f"{program} needs glibc {newest}, which is newer than {OLDEST_GLIBC}")


def copy_manual(folder: Path, notices: bytes) -> None:
    for path in (path for pattern in MANUAL for path in ROOT.glob(pattern)):
        write(folder / path.relative_to(ROOT), path.read_bytes())
    write(folder / NOTICES, notices)


def without_owner(entry: tarfile.TarInfo) -> tarfile.TarInfo:
    entry.uid = entry.gid = 0
    entry.uname = entry.gname = ""
    return entry


def build_archive(target: str, program: Path, notices: bytes) -> None:
    name = f"ladder-{PACKAGE['version']}-{SYSTEMS[target]}"
    folder = WORK / SYSTEMS[target] / name
    write(folder / program.name, program.read_bytes(), 0o755)
    copy_manual(folder, notices)
    if target == WINDOWS:
        shutil.make_archive(str(DIST / name), "zip", folder.parent, name)
        return
    with tarfile.open(DIST / f"{name}.tar.gz", "w:gz") as archive:
        archive.add(folder, name, filter=without_owner)


def build_deb(target: str, program: Path, host_program: Path, notices: bytes) -> None:
    tree = WORK / SYSTEMS[target] / "deb"
    share = tree / "usr" / "share"
    documents = share / "doc" / PACKAGE["name"]
    write(tree / "usr" / "bin" / "ladder", program.read_bytes(), 0o755)
    write(share / "man" / "man1" / "ladder.1.gz", gzip.compress(output(host_program, "man").encode(), mtime=0))
    for shell, path in COMPLETIONS.items():
        write(share / path, output(host_program, "completions", shell).encode())
    copy_manual(documents, notices)
    (documents / "LICENSE").rename(documents / "copyright")
    control = {
        "Package": PACKAGE["name"],
        "Version": PACKAGE["version"],
        "Architecture": DEBIAN_ARCHITECTURES[target],
        "Maintainer": os.environ.get("LADDER_MAINTAINER", "The Ladder developers <maintainer@ladder.invalid>"),
        "Installed-Size": sum(it.stat().st_size for it in tree.rglob("*") if it.is_file()) // 1024,
        "Depends": "libc6 (>= {}.{})".format(*OLDEST_GLIBC),
        "Section": "utils",
        "Priority": "optional",
        "Description": f"split a committee's budget in a live meeting\n {PACKAGE['description']}.",
    }
    write(tree / "DEBIAN" / "control", "".join(f"{key}: {value}\n" for key, value in control.items()).encode())
    # Older versions of dpkg cannot read zstd, which Ubuntu's would choose.
    run("dpkg-deb", "--root-owner-group", "-Zxz", "--build", tree, DIST)


def write_checksums() -> None:
    (DIST / "SHA256SUMS").unlink(missing_ok=True)
    lines = [f"{hashlib.sha256(it.read_bytes()).hexdigest()}  {it.name}\n" for it in sorted(DIST.iterdir())]
    write(DIST / "SHA256SUMS", "".join(lines).encode())
    print("".join(lines), end="")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--system", action="append", choices=SYSTEMS.values(), help="build only this; it repeats")
    chosen = parser.parse_args().system or SYSTEMS.values()
    targets = [target for target, system in SYSTEMS.items() if system in chosen]
    if HOST not in targets and any(target in DEBIAN_ARCHITECTURES for target in targets):
        targets.insert(0, HOST)
    os.umask(0o022)
    tools = install_tools()
    notices = third_party_notices()
    if len(targets) == len(SYSTEMS) or not DIST.exists():
        emptied(DIST)
    programs = {}
    for target in targets:
        programs[target] = build_wheel(target, tools, notices)
        build_archive(target, programs[target], notices)
        if target in DEBIAN_ARCHITECTURES:
            check_glibc(programs[target])
            build_deb(target, programs[target], programs[HOST], notices)
    write_checksums()


if __name__ == "__main__":
    try:
        main()
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"The packages are not complete: {error}")
