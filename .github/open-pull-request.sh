#!/usr/bin/env bash
# Proposes what npm run update changed. A pull request that is still open is brought up to date.
set -euo pipefail

branch=data-update

git add data reports
if git diff --cached --quiet; then
  echo "There is nothing to propose."
  exit 0
fi

git -c user.name="github-actions[bot]" -c user.email="41898282+github-actions[bot]@users.noreply.github.com" \
  commit --quiet --message "Update the data" --message "Renew the shipped table and the reports from FRED."
git push --force origin "HEAD:refs/heads/$branch"

body="$(cat reports/pull-request.md)

CI has been started on this branch: see its run under Actions. GitHub holds this pull request's own checks until someone \
with write access selects **Approve workflows to run**."

# In a fork, gh would otherwise choose the repository that it was forked from.
export GH_REPO="$GITHUB_REPOSITORY"
open=$(gh pr list --head "$branch" --state open --json number,isCrossRepository \
  --jq 'map(select(.isCrossRepository | not))[0].number // empty')
if [ -n "$open" ]; then
  gh pr edit "$open" --body-file - <<< "$body"
else
  gh pr create --head "$branch" --base "$GITHUB_REF_NAME" --title "Update the data" --body-file - <<< "$body"
fi

# The runs of a pull request that the workflow's own token opened or updated wait for approval. A dispatched run does not.
gh workflow run ci.yml --ref "$branch"
