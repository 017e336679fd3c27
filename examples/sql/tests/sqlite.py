"""Asks SQLite about each text on standard input, which a NUL ends, and prints a line for it."""

import sqlite3
import sys
import zlib

# The last four are the manual's syntax too, though SQLite's own grammar is looser and checks after.
SYNTAX = (
    "syntax error",
    "incomplete input",
    "unrecognized token",
    "should come after",
    "a JOIN clause is required",
    "unknown join type",
    "unknown table option",
)


def complaint(database, text):
    """Compiles the statement and does not run it."""
    if not text.lstrip().upper().startswith("EXPLAIN"):
        text = "EXPLAIN QUERY PLAN " + text
    try:
        database.execute(text)
    except (sqlite3.Error, sqlite3.Warning) as error:
        return str(error)
    return None


def verdict(database, text):
    message = complaint(database, text)
    if message is None:
        return "valid"
    if any(part in message for part in SYNTAX):
        return "invalid"
    # A complaint about meaning stops the parser, perhaps before a mistake. If it gets as far as
    # a bad token at the very end, there was none.
    return "valid" if "unrecognized token" in complaint(database, text + "\n\\") else "unknown"


def values(database, expression):
    try:
        return "values " + ascii(database.execute(f"SELECT {expression} FROM t").fetchall())
    except sqlite3.Error as error:
        return "invalid" if any(part in str(error) for part in SYNTAX) else f"failure {error}"


def for_verdicts(database):
    # The parser itself looks up the table of a trigger or of a new column.
    database.executescript("CREATE TABLE t(a, b); CREATE VIEW v AS SELECT 1")
    # A statement that is ignored skips most checks of meaning, and a PRAGMA has no effect.
    database.set_authorizer(lambda *_: sqlite3.SQLITE_IGNORE)
    return verdict


def for_values(database):
    database.execute("CREATE TABLE t(a, b, c)")
    some = (0, 1, 2, -3, None)
    rows = [(a, b, c) for a in some for b in some for c in ("a", "A", 5)]
    database.executemany("INSERT INTO t VALUES (?, ?, ?)", rows)
    # These would be missing, or fail on most operands. Now each depends on all that it is given.
    for name, count in (("like", 3), ("regexp", 2), ("match", 2), ("->", 2), ("->>", 2)):
        database.create_function(name, count, lambda *given: zlib.crc32(ascii(given).encode()) % 4)
    return values


database = sqlite3.connect(":memory:", cached_statements=0)
answer = {"verdicts": for_verdicts, "values": for_values}[sys.argv[1]](database)
for text in sys.stdin.buffer.read().decode().split("\0")[:-1]:
    print(answer(database, text))
