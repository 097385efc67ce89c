#!/usr/bin/env bash
# Runs the Windows build under Wine, on Debian 12. With no argument it builds the program and runs the
# command tests. Given the archive from dist/, it runs the program in that. Both type a meeting.
# It needs: rustc-web cargo-web rust-web-src gcc-mingw-w64-x86-64 wine wine64 tmux unzip
#
# Debian's compiler is used because it comes with the source of the standard library.
set -euo pipefail
archive=${1:+$(realpath "$1")}
cd "$(dirname "$0")/.."

target=x86_64-pc-windows-gnu
export RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$PWD/target/cross}"
objects="$CARGO_TARGET_DIR/startup"
mkdir -p "$objects"

# Wine 8 lacks the library from which Rust takes random numbers. This stands in, for tests only.
cat > "$objects/random.c" <<'C'
#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T length) {
  return SystemFunction036(bytes, length);
}
C
x86_64-w64-mingw32-gcc -shared -o "$objects/bcryptprimitives.dll" "$objects/random.c" -ladvapi32
export WINEPATH="$objects" WINEPREFIX="$CARGO_TARGET_DIR/wine" WINEDEBUG=-all LC_ALL=C.UTF-8

folder=$(mktemp -d)
if [ -n "$archive" ]; then
  unzip -q "$archive" -d "$folder"
  ladder=$(echo "$folder"/ladder-*/ladder.exe)
else
  # The standard library's own build leaves out these start-up objects.
  for object in rsbegin rsend; do
    $RUSTC --target $target --emit=obj -o "$objects/$object.o" \
      "$($RUSTC --print sysroot)/lib/rustlib/src/rust/library/rtstartup/$object.rs"
  done
  CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUSTFLAGS="-L $objects" \
    CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=wine INSTA_WORKSPACE_ROOT="Z:$PWD" \
    /usr/bin/cargo test --locked -Zbuild-std --target $target --profile dev --test app
  ladder="$CARGO_TARGET_DIR/$target/debug/ladder.exe"
fi
terminal() { tmux -u -S "$folder/tmux" "$@"; }
trap 'terminal kill-server; rm -rf "$folder"' EXIT
cd "$folder"

# Wine 8 accepts the console mode for escape codes, and then stores them as text, which garbles any
# full-screen program. This shows it without Ladder. So the meeting is checked by its file.
cat > escapes.c <<'C'
#include <stdio.h>
#include <windows.h>
int main(void) {
  HANDLE out = GetStdHandle(STD_OUTPUT_HANDLE);
  CONSOLE_SCREEN_BUFFER_INFO info;
  DWORD written;
  BOOL accepted = SetConsoleMode(out, ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
  WriteConsoleA(out, "\x1b[5;21H", 7, &written, NULL);
  GetConsoleScreenBufferInfo(out, &info);
  fprintf(fopen("escapes.txt", "w"), "Escape codes accepted: %d. The cursor, sent to 20,4, is at %d,%d.\n",
          accepted, info.dwCursorPosition.X, info.dwCursorPosition.Y);
}
C
x86_64-w64-mingw32-gcc -o escapes.exe escapes.c

soon() {
  for _ in $(seq 60); do
    "$@" && return
    sleep 0.5
  done
  echo "never came true: $*" >&2
  return 1
}
is_drawn() { terminal capture-pane -p | grep -q Pond; }
has_saved() { [ "$(grep -c "\"$1\"" vote.toml)" = "$2" ]; }
# One at a time, since a burst of keys is a paste.
types() { for key in "$@"; do terminal send-keys "$key"; sleep 0.3; done; }

wine "$ladder" new vote.toml --budget 100 --project Roof --project Pond --voter Ana --voter Ben
terminal new-session -d -x 80 -y 24 "wine escapes.exe; wine '$ladder' open vote.toml"
soon is_drawn
cat escapes.txt
types 6 0 Enter 4 0 v
soon has_saved cast 1
terminal send-keys Park Tab 500 Enter
sleep 2
has_saved abstain 0
terminal send-keys 60 Tab 40
sleep 2
types v
soon has_saved cast 2
types C y
soon has_saved close 1
wine "$ladder" tally vote.toml --format csv | grep "^Roof,60,"
wine "$ladder" verify vote.toml

# A double click gives no arguments.
terminal new-session -d -s home -x 80 -y 24 "LADDER_HOME=home wine '$ladder'"
is_home() { terminal capture-pane -p -t home | grep -q meeting; }
soon is_home
echo "Windows, under Wine: passed"
