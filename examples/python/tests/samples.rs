//! The corners of Python 3.12 that its standard library has little or nothing of.

use super::cpython::{minor_version, verdicts};
use super::errors;

pub const VALID: &[&str] = &[
    "",
    "\n\n  # nothing\n",
    "type Pair[T: int, *Ts, **P] = tuple[T, *Ts]",
    "def first[T](items: list[T], /, *, n=1) -> T: ...",
    "class Box[T](Base, metaclass=Meta): pass",
    "match = type = case = _ = 1",
    "match(x)\nmatch[x]: int\ntype(x).y = 1",
    "match x, *y:\n case {'a': 1, b.c: [*_], **rest} | P(1, y=-1+2j) as z if z: pass\n case _: pass",
    "match -x:\n case (1 | 2), None: pass",
    "with (a as b, c as d,): pass\nwith (a, b) as c, (d): pass",
    "try: pass\nexcept* (A, B) as e: pass\nelse: pass\nfinally: pass",
    "async def f():\n async with a: [x async for x in y if await z]",
    "a, (b, [*c]), d.e[f:g, ::h] = i = yield from j",
    "(a): int = 1; (a.b) += 2; del (a), [b, c],",
    "x = lambda a, /, b=1, *c, d, **e: a if b else lambda: c",
    "a < b is not c not in d; -a ** -b; not a == b",
    "f(x for x in y); f(*a, b=1, *c, **d); f(a := 1)",
    "{**a, b: c}; {*a, b}; {a: b for a, b in c}; a[*b]; a[b := 1]",
    "from . import a; from ...b.c import (d as e,); from .. import *",
    "1if a else 0x_fF + 1_0.e-1j + 00",
    "f'{a!r:>{width}.{b}} {c = } {{d}} {e:=9}' 'text' rf'\\{a}'",
    "f\"{x[\"a\"]} {f\"{y}\"} {'\\n'.join(z)}\"",
    "f'{\n  a  # why\n}' f'''{b}\n' '' \\N{BULLET}'''",
    "f'{(lambda: 1)()} {a != b} {yield} {*a, b}'",
    "if a:\n\tb\n\tif c:\n\t  d\n\x0ce",
    "a = 1 + \\\n  2",
    "é = 名前",
];

const INVALID: &[&str] = &[
    "a + not b",
    "a if b",
    "def f(a=1, b): pass",
    "def f(*): pass",
    "lambda **a, b: 1",
    "f() = 1",
    "a, b += 1",
    "del *a",
    "(*a)",
    "a := 1",
    "try: pass",
    "from a import b.c",
    "from a import b,",
    "match a:\n case 1 + 2: pass",
    "type A[T = int] = T",
    "012",
    "1a",
    "b'é'",
    "'\\x1'",
    "b'a' 'b'",
    "'abc\n",
    "f'{}'",
    "f'{a'",
    "f'}'",
    "f'{a!x}'",
    "a = 1 \\",
];

#[test]
fn the_valid_samples_parse() {
    for source in VALID {
        assert_eq!(errors(source), [], "{source}");
    }
}

#[test]
fn the_invalid_samples_do_not() {
    for source in INVALID {
        assert_ne!(errors(source), [], "{source}");
    }
}

#[test]
#[ignore = "needs python3"]
fn cpython_agrees() {
    let version = minor_version();
    // An older one refuses some of the valid, and a newer one accepts some of the invalid.
    for (source, is_valid) in VALID.iter().zip(verdicts(VALID)) {
        assert!(is_valid || version < 12, "{source}");
    }
    for (source, is_valid) in INVALID.iter().zip(verdicts(INVALID)) {
        assert!(!is_valid || version > 12, "{source}");
    }
}
