#!/usr/bin/env bash
# Times the README's first build against that of an earlier commit, on Linux.
#
# The two builds take turns of a second or two, each with all the cores, so that a busy spell of
# the machine slows both.
set -euo pipefail
cd "$(dirname "$0")/.."

earlier=97d4541
work=$(mktemp -d)
groups=()
trap 'kill -KILL -- "${groups[@]/#/-}" 2>/dev/null || true; rm -rf "$work"' EXIT

git archive --prefix=old/ "$earlier" | tar -xC "$work"
mkdir "$work/new"
git ls-files -z | xargs -0 cp --parents -t "$work/new"

# Starts a build in a process group of its own, and holds it.
start() {
  (cd "$work/$1" && cargo fetch --quiet --locked)
  set -m
  (cd "$work/$1" && env -u CARGO_TARGET_DIR cargo build --quiet --frozen "${@:2}" && touch built
    touch ended) &
  set +m
  groups+=($!)
  disown
  kill -STOP -- "-$!"
}

# Lets a build run for some tenths of a second, and adds them to its time.
turn() {
  [ ! -e "$work/$1/ended" ] || return 0
  local began=${EPOCHREALTIME//[.,]/}
  kill -CONT -- "-$2"
  for ((tenth = 0; tenth < $3; tenth++)); do
    [ -e "$work/$1/ended" ] || sleep 0.1
  done
  kill -STOP -- "-$2" 2>/dev/null || true
  (($1 += ${EPOCHREALTIME//[.,]/} - began))
}

old=0 new=0
start old --release
start new --profile trial
until [ -e "$work/old/ended" ] && [ -e "$work/new/ended" ]; do
  turn old "${groups[0]}" 20
  turn new "${groups[1]}" 10
done
[ -e "$work/old/built" ] && [ -e "$work/new/built" ] || exit 1
echo "$((new / 1000000)) s against $((old / 1000000)) s at $earlier: $((100 * new / old))%"
