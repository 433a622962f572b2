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
      - uses: actions/checkout@v4
      - run: npm test
      - run: git config --global --add safe.directory "*"
      - run: npm run test:install
