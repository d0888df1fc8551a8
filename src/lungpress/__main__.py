"""`python -m lungpress`."""

from lungpress.cli.main import main

if __name__ == "__main__":
    raise SystemExit(main())
