name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  numbers:
    name: Published numbers (${{ matrix.os }}, Node ${{ matrix.node }})
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        node: ["20", "lts/*"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      # It installs and builds, and puts the verdicts in the job's summary.
      - run: npm run check

  schedule:
    name: The data update is still scheduled
    if: github.event_name == 'push'
    runs-on: ubuntu-latest
    timeout-minutes: 5
    permissions:
      actions: read
    steps:
      - run: |
          state=$(gh api "repos/$GITHUB_REPOSITORY/actions/workflows/update.yml" --jq .state)
          if [ "$state" = disabled_inactivity ]; then
            echo "::warning::GitHub has disabled the data update for inactivity. Run: gh workflow enable update.yml"
          fi
        env:
          GH_TOKEN: ${{ github.token }}

  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 20
          cache: npm
      # The third-party reference data are optional: see CONTRIBUTING.md. A fork's pull request gets no secret.
      - name: Fetch the reference data
        if: vars.TEST_DATA_REPOSITORY != '' && !github.event.pull_request.head.repo.fork
        uses: actions/checkout@v7
        with:
          repository: ${{ vars.TEST_DATA_REPOSITORY }}
          token: ${{ secrets.TEST_DATA_TOKEN || github.token }}
          path: .reference-data
          persist-credentials: false
      - run: bash .ci/run
        env:
          CARRYOVER_TEST_DATA: .reference-data
