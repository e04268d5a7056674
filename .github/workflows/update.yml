name: Update the data

on:
  schedule:
    # By the 20th, the CPI of the quarter's last month is out.
    - cron: "17 6 20 1,4,7,10 *"
    # In the other months only the job `schedule` runs.
    - cron: "17 6 20 2,3,5,6,8,9,11,12 *"
  workflow_dispatch:

permissions: {}

concurrency: update

jobs:
  # A job's condition cannot read a secret, so this one looks for it.
  key:
    runs-on: ubuntu-latest
    timeout-minutes: 5
    outputs:
      present: ${{ steps.look.outputs.present }}
    steps:
      - id: look
        run: echo "present=$PRESENT" >> "$GITHUB_OUTPUT"
        env:
          PRESENT: ${{ secrets.FRED_API_KEY != '' }}

  # GitHub disables a public repository's schedules after 60 days without activity, and a quarter is longer.
  schedule:
    needs: key
    if: needs.key.outputs.present == 'true' && github.event_name == 'schedule'
    runs-on: ubuntu-latest
    timeout-minutes: 5
    permissions:
      actions: write
    steps:
      - run: gh api --method PUT "repos/$GITHUB_REPOSITORY/actions/workflows/update.yml/enable"
        env:
          GH_TOKEN: ${{ github.token }}

  update:
    needs: key
    if: needs.key.outputs.present == 'true' && github.event.schedule != '17 6 20 2,3,5,6,8,9,11,12 *'
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      actions: write
      contents: write
      pull-requests: write
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 20
          cache: npm
      - run: npm ci
      # When a number breaks, the job fails and its summary says what moved.
      - run: npm run --silent update >> "$GITHUB_STEP_SUMMARY"
        env:
          FRED_API_KEY: ${{ secrets.FRED_API_KEY }}
      - run: bash .github/open-pull-request.sh
        env:
          GH_TOKEN: ${{ github.token }}
