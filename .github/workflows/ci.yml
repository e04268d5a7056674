name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      # The third-party reference data are not in this repository: see docs/architecture.md.
      - name: Fetch the reference data
        if: vars.TEST_DATA_REPOSITORY != ''
        uses: actions/checkout@v4
        with:
          repository: ${{ vars.TEST_DATA_REPOSITORY }}
          token: ${{ secrets.TEST_DATA_TOKEN || github.token }}
          path: .reference-data
      - run: bash .ci/run
        env:
          CARRYOVER_TEST_DATA: .reference-data
