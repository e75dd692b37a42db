"""`python cli.py ...` equals `radiocheck ...`."""

from radiocheck.cli import main

if __name__ == "__main__":
    main()
