# Tests on the three systems. A tag such as v1.0.0 also makes a draft release.
name: build

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-22.04, target: x86_64-unknown-linux-gnu }
          - { os: macos-latest, target: aarch64-apple-darwin }
          - { os: windows-latest, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable --no-self-update
      - run: cargo test --locked
      - name: Build the archive and its checksum
        if: startsWith(github.ref, 'refs/tags/v')
        env:
          TARGET: ${{ matrix.target }}
          # So that no runtime has to be installed.
          CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS: -C target-feature=+crt-static
        run: |
          cargo build --locked --release --target "$TARGET"
          name="ladder-$GITHUB_REF_NAME-$TARGET"
          mkdir "$name" dist
          cp -R README.md LICENSE docs assets "$name"
          if [ "$RUNNER_OS" = Windows ]; then
            cp "target/$TARGET/release/ladder.exe" "$name"
            archive="$name.zip"
            7z a "dist/$archive" "$name"
          else
            cp "target/$TARGET/release/ladder" "$name"
            archive="$name.tar.gz"
            tar czf "dist/$archive" "$name"
          fi
          cd dist
          (sha256sum "$archive" || shasum -a 256 "$archive") > "$archive.sha256"
      - uses: actions/upload-artifact@v4
        if: startsWith(github.ref, 'refs/tags/v')
        with:
          name: ${{ matrix.target }}
          path: dist

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft ladder-*
        env:
          GH_TOKEN: ${{ github.token }}
