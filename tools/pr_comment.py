"""Keep one comment on a pull request up to date: python3 tools/pr_comment.py NUMBER FILE.

It reads GITHUB_API_URL, GITHUB_REPOSITORY and GITHUB_TOKEN, and needs nothing installed.
"""

import json
import os
import sys
from itertools import count
from pathlib import Path
from typing import Any
from urllib.error import HTTPError
from urllib.request import Request, urlopen

MARKER = "<!-- lungpress compare -->"
MOST_CHARACTERS = 65_000  # GitHub takes 65,536


def call(method: str, path: str, fields: dict[str, str] | None = None) -> Any:
    url = "{GITHUB_API_URL}/repos/{GITHUB_REPOSITORY}/issues/".format_map(os.environ) + path
    headers = {"Authorization": f"Bearer {os.environ['GITHUB_TOKEN']}", "Content-Type": "application/json"}
    data = json.dumps(fields).encode() if fields else None
    with urlopen(Request(url, data, headers, method=method), timeout=30) as response:
        return json.load(response)


def earlier_comment(number: str) -> int | None:
    """A person who quotes the comment quotes its marker too, so only the workflow's own count."""
    for page in count(1):
        if not (comments := call("GET", f"{number}/comments?per_page=100&page={page}")):
            break
        for comment in comments:
            if comment["user"]["login"] == "github-actions[bot]" and comment["body"].startswith(MARKER):
                return int(comment["id"])
    return None


def main(number: str, file: str) -> None:
    text = Path(file).read_text(encoding="utf-8")
    if len(text) > MOST_CHARACTERS:
        text = text[:MOST_CHARACTERS].rpartition("\n")[0] + "\n\nThe rest is in the job's summary."
    fields = {"body": f"{MARKER}\n{text}"}
    try:
        if comment := earlier_comment(number):
            call("PATCH", f"comments/{comment}", fields)
        else:
            call("POST", f"{number}/comments", fields)
    except OSError as error:
        if not (isinstance(error, HTTPError) and error.code == 403):
            sys.exit(f"GitHub did not take the comment: {error}. Run the job again.")
        print("::notice::This token may not comment. The comparison is in the job's summary.")


if __name__ == "__main__":
    main(*sys.argv[1:])
