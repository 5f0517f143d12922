name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-24.04
    # The kernel test boots Debian's kernel.
    container: node:20-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run
        env:
          # The real cameras' files belong to other people, and are not in the repository.
          GRAYBODY_NO_REFERENCE: "1"

  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: node node_modules/electron/install.js
      # Saved reports are opened in a browser, as their readers would.
      - run: npx playwright install --with-deps chromium

      - name: Browser specs in Electron (Linux)
        if: runner.os == 'Linux'
        env:
          GRAYBODY_HOST: electron
        # Ubuntu 24.04 otherwise denies Chromium's sandbox its user namespace.
        run: |
          sudo apt-get update && sudo apt-get install -y xvfb ffmpeg poppler-utils
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
          xvfb-run --server-args="-screen 0 1920x1200x24" npx playwright test
      - name: Browser specs in Electron
        if: runner.os != 'Linux'
        env:
          GRAYBODY_HOST: electron
        run: npx playwright test
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-results-${{ matrix.os }}
          path: test-results

      - name: Installers
        if: ${{ !cancelled() }}
        run: npm run dist
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: installers-${{ matrix.os }}
          path: dist/graybody-*
          if-no-files-found: error
