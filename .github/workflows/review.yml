name: Review

on: pull_request

permissions: {}

concurrency:
  group: review-${{ github.event.pull_request.number }}
  cancel-in-progress: true

jobs:
  compare:
    # This is no protection: a pull request runs its own copy of this file, and can take your runner and its
    # recordings. Attach a runner of your own to a private repository only. See CONTRIBUTING.md.
    runs-on: ${{ github.event.pull_request.head.repo.full_name == github.repository && vars.LUNGPRESS_RUNNER || 'ubuntu-latest' }}
    timeout-minutes: 120
    permissions:
      contents: read
    outputs:
      compared: ${{ steps.compare.outcome }}
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 2 # the merge commit, whose first parent is the base
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
      - run: make repro
      - id: compare
        run: tools/review.sh "$(git rev-parse --short HEAD^1)" comparison.md
        env: # CONTRIBUTING.md explains these
          LUNGPRESS_DATA: ${{ vars.LUNGPRESS_DATA }}
          LUNGPRESS_REMOTE: ${{ vars.LUNGPRESS_REMOTE }}
          LUNGPRESS_DATASET: ${{ vars.LUNGPRESS_DATASET }}
          LUNGPRESS_SET: ${{ vars.LUNGPRESS_SET }}
          LUNGPRESS_FORK: ${{ github.event.pull_request.head.repo.full_name != github.repository }}
      - name: The committed metrics are this code's
        if: ${{ !cancelled() && steps.compare.outcome != 'skipped' }}
        run: make check-metrics
      - uses: actions/upload-artifact@v6
        if: ${{ !cancelled() && steps.compare.outcome != 'skipped' }}
        with:
          name: report
          path: |
            comparison.md
            metrics/report.html

  # A job of its own, so that the pipeline never runs with a token that can write. A fork's token cannot.
  comment:
    needs: compare
    if: >-
      !cancelled() && contains(fromJSON('["success", "failure"]'), needs.compare.outputs.compared)
      && github.event.pull_request.head.repo.full_name == github.repository
    runs-on: ubuntu-latest
    timeout-minutes: 5
    permissions:
      contents: read
      pull-requests: write
    steps:
      - uses: actions/checkout@v5
        with:
          sparse-checkout: tools
          persist-credentials: false
      - uses: actions/download-artifact@v7
        with:
          name: report
      - run: python3 tools/pr_comment.py "$NUMBER" comparison.md
        env:
          GITHUB_TOKEN: ${{ github.token }}
          NUMBER: ${{ github.event.pull_request.number }}
