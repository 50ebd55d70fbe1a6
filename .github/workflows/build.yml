# Builds the wheels, the binaries and the page, and tests each where it was built. It publishes nothing.
name: build

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  native:
    name: wheel and binary, ${{ matrix.name }}
    runs-on: ${{ matrix.runner }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: linux-x86_64, runner: ubuntu-22.04 }
          - { name: linux-aarch64, runner: ubuntu-22.04-arm }
          - { name: macos-aarch64, runner: macos-15 }
          - { name: macos-x86_64, runner: macos-15-intel }
          - { name: windows-x86_64, runner: windows-2022, suffix: .exe }
    env:
      BINARY: target/release/adjoin${{ matrix.suffix }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: rustup update stable && rustup default stable
      - name: Build and try the binary
        run: |
          cargo build --locked --release
          "$BINARY" --check tests/released/45abac5/worked-example.txt
          tar -czf adjoin-${{ matrix.name }}.tar.gz LICENSE -C target/release adjoin${{ matrix.suffix }}
      # On Linux this builds in a manylinux container, so that the wheel suits older systems.
      - uses: PyO3/maturin-action@v1
        with:
          args: --release --out wheels --target-dir target/wheel
          manylinux: auto
      - name: Test the wheel
        run: .ci/wheel wheels/*.whl
      - uses: actions/upload-artifact@v4
        with:
          name: adjoin-${{ matrix.name }}
          path: |
            adjoin-${{ matrix.name }}.tar.gz
            wheels/*.whl

  page:
    name: page, built on ${{ matrix.runner }}
    runs-on: ${{ matrix.runner }}
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, macos-15, windows-2022]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: rustup update stable && rustup default stable
      - run: node web/build.js
      - name: Test the page
        if: runner.os == 'Linux'
        run: cargo build --locked && .ci/page target/debug/adjoin --built
      - uses: actions/upload-artifact@v4
        with:
          name: page-${{ matrix.runner }}
          path: web/dist
