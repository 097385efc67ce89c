#!/usr/bin/env bash
# Installs the x86-64 Linux wheel, archive and Debian package from dist/ into a scratch folder, and
# runs a meeting from each with no Rust on the path. Then it times the demo from the wheel.
# It needs: python3-venv tmux dpkg
set -euo pipefail
dist=$(cd "$(dirname "$0")/../dist" && pwd)
folder=$(mktemp -d)
terminal() { tmux -u -S "$folder/tmux" "$@"; }
trap 'terminal kill-server 2>/dev/null || true; rm -rf "$folder"' EXIT
cd "$folder"

(cd "$dist" && sha256sum --check --quiet SHA256SUMS)
wheel=$(echo "$dist"/*manylinux*x86_64*.whl)
python3 -m venv installers
installers/bin/pip install --quiet --disable-pip-version-check uv pipx

# The path holds only these programs, because a system's own folders may have a Rust.
mkdir bin
for program in tmux sh grep sleep seq date rm tar gzip env; do ln -s "$(command -v $program)" bin; done
ln -s "$folder"/installers/bin/{uv,uvx,pipx} bin
mkdir -p debian/var/lib/dpkg
dpkg --root=debian --log=dpkg.log --force-depends,not-root,bad-path --path-include='*' \
  --install "$dist"/*_amd64.deb >dpkg.out 2>&1
export PATH="$folder/bin" SHELL="$folder/bin/sh" LADDER_HOME="$folder/home" UV_PYTHON="$folder/installers/bin/python"

sees() {
  for _ in $(seq 3000); do
    terminal capture-pane -p -t "$1" 2>/dev/null | grep -q "$2" && return
    sleep 0.01
  done
  echo "$1 never showed: $2" >&2
  return 1
}

run_meeting() {
  local name=$1 ladder=$2
  "$ladder" new "$name.toml" --budget 100 --project Roof --project Pond --voter Ana 2>/dev/null
  terminal new-session -d -s "$name" -x 80 -y 24 "$ladder open $name.toml"
  sees "$name" "0 of 1 voted"
  terminal send-keys -t "$name" 60 Enter 40 v C y
  sees "$name" "Round 1 closed"
  "$ladder" tally "$name.toml" --format csv | grep -q "^Roof,60,"
  "$ladder" verify "$name.toml" >/dev/null
  echo "$name: passed"
}

UV_TOOL_DIR=uv-tools UV_TOOL_BIN_DIR=uv-bin uv tool install --quiet --no-cache --offline "$wheel"
run_meeting uv "$folder/uv-bin/ladder"
PIPX_HOME=pipx PIPX_BIN_DIR=pipx-bin PIPX_MAN_DIR=pipx-man pipx install --quiet "$wheel" >/dev/null 2>&1
run_meeting pipx "$folder/pipx-bin/ladder"
tar xzf "$dist"/ladder-*-linux-x86_64.tar.gz
run_meeting archive "$folder"/ladder-*/ladder
(cd ladder-*/ && ./ladder tally sessions/paper.toml >/dev/null 2>&1)
run_meeting debian "$folder/debian/usr/bin/ladder"
test -s debian/usr/share/man/man1/ladder.1.gz -a -s debian/usr/share/bash-completion/completions/ladder

for run in $(seq 7); do
  start=$(date +%s%N)
  terminal new-session -d -s "demo$run" -x 80 -y 24 "uvx --no-cache --offline --from $wheel ladder demo"
  sees "demo$run" "q quit"
  echo "From the wheel to the demo's first frame: $((($(date +%s%N) - start) / 1000000)) ms"
done
