name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # Debian 12 with no toolchain, so each run also proves that the scripts install what they need.
    container: node:20-bookworm
    env:
      # Firefox refuses to run as root in a home folder that root does not own.
      HOME: /root
    steps:
      - uses: actions/checkout@v6
      - run: npm test
      - run: git config --global --add safe.directory "*"
      - run: npm run test:install

  debian-13:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    container: node:22-trixie
    env:
      HOME: /root
    steps:
      - uses: actions/checkout@v6
      - run: npm test

  # With emsdk, and on macOS and Windows with the pinned libraries. The runners come with CMake, Ninja and a compiler.
  other-systems:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - uses: emscripten-core/setup-emsdk@v16
        with:
          version: 4.0.9
      - if: runner.os == 'macOS'
        run: brew install pandoc
      - if: runner.os == 'Windows'
        run: choco install --yes pandoc
      - if: runner.os == 'Windows'
        shell: pwsh
        run: Add-Content $env:GITHUB_PATH "$env:ProgramFiles\Pandoc", "$env:LOCALAPPDATA\Pandoc"
      - run: npm test
