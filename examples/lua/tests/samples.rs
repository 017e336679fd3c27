//! The corners of the language. [`super::luac`] checks both lists against the reference compiler.

use derivant::Grammar;

use crate::syntax::Chunk;

pub const VALID: &[&[u8]] = &[
    b"",
    b";;; return;",
    b"#!/usr/bin/lua\nreturn",
    b"# any first line\r is skipped up to a line feed",
    b"\xEF\xBB\xBF#!/usr/bin/lua\nreturn",
    b"\xEF\xBB\xBFreturn #t",
    b"a = 1 -- a comment ends at\rb = 2\x0B\x0C",
    b"--[==[ ]] \n ]=] ]==] a = 1",
    b"--[= is a short comment\n--[ [ and so is this\n---[[ and this",
    b"-- \xFF\x00\na = '\xFF\x00' .. [[\xC0]]",
    b"a = 3, 345, 0xff, 0XBEBADA, 3., .5, 3.1416, 314.16e-2, 0.31416E1, 34e1, 3.e+1",
    b"a = 0x0.1E, 0xA23p-4, 0X1.921FB54442D18P+1, 0x.8, 0xa., 0x1e+1, 1e9999, 99999999999999999999",
    b"a = 1 .. 2, 1 ..2, a..1",
    br#"a = "\255\2555\0\x00\u{0}\u{00007FFFFFFF}\a\b\f\n\r\t\v\\\"\'""#,
    b"a = 'x\\\ny\\\r\nz\\\n\r\\z \r\n\n\t w'",
    b"a = b[ [[c]] ], b[[c]], b[=[c]=]",
    b"local a <const>, b <close>, const, close = 1, nil",
    b"::top:: goto top",
    b"for i = 1, 2, 3 do break end for k, v in a, b do end",
    b"while a do end repeat local b until b do end",
    b"if a then elseif b then return elseif c then else return 1, 2; end",
    b"function a.b.c:d(e, f, ...) return ... end local function g(...) end h = function() end",
    b"a = { 1, b, c = 2; [d] = 3, e == 4, f(), }, {}",
    b"a.b[c]:d 'e' { f } (g).h, (i).j = 1",
    b"(a)() ; (b)()",
    b"a = not - ~ # b ^ - c // d % e << f >> g & h ~ i | j ~= k and l or m",
];

/// Each with the text at its one error, and how the message begins.
pub const INVALID: &[(&[u8], &[u8], &str)] = &[
    (b"a = 3x", b"3x", "malformed number"),
    (b"a = 3_", b"3_", "malformed number"),
    (b"a = 0x", b"0x", "malformed number"),
    (b"a = 0x.p1", b"0x.p1", "malformed number"),
    (b"a = 1..2", b"1..2", "malformed number"),
    (b"a = 1e", b"1e", "malformed number"),
    (b"a = 1e+5f()", b"1e+5f", "malformed number"),
    (b"a = 0x1p-1.5", b"0x1p-1.5", "malformed number"),
    (br"a = '\q'", br"'\q'", r"`\q` is not an escape"),
    (br"a = '\256'", br"'\256'", "a decimal escape goes up to"),
    (br"a = '\xf'", br"'\xf'", r"`\x` takes two"),
    (br"a = '\u{80000000}'", br"'\u{80000000}'", r"`\u` takes a code"),
    (br"a = '\u{100000001}'", br"'\u{100000001}'", r"`\u` takes a code"),
    (br"a = '\u{}'", br"'\u{}'", r"`\u` takes a code"),
    (br"a = '\u{1'", br"'\u{1'", r"`\u` takes a code"),
    (br"a = '\u1'", br"'\u1'", r"`\u` takes a code"),
    (b"a = '", b"'", "this string is not closed"),
    (b"a = 'b\rc = 1", b"'b", "this string is not closed"),
    (b"a = 'b\\'\nc = 1", br"'b\'", "this string is not closed"),
    (b"a = 'b\\\n\nc = 1", b"'b\\\n", "this string is not closed"),
    (b"a = [=[ b ]]", b"[=[ b ]]", "this long string is never closed"),
    (b"a = 1 --[[ b ]=]", b"--[[ b ]=]", "this long comment is never closed"),
    (b"a = \xC3\xA9", b"\xC3", "this character can only stand in a string"),
    (b"\n# a = 1", b"#", "expected a statement or end of input, found `#`"),
    (b"local a <static> = 1", b"static", "unknown attribute"),
    (b"local goto = 1", b"goto", "expected a name or `function`, found `goto`"),
    (b"a = = 1", b"=", "expected an expression, found `=`"),
    (b"f() = 1", b"=", "expected a statement, arguments,"),
    (b"(a) = 1", b"=", "expected arguments, `[`, `:` or `.`, found `=`"),
    (b"a.b", b"", "expected `,`, arguments, `=`, `[`, `:` or `.`, found end of input"),
    (b"a = 'b':c()", b":", "expected a statement, an operator,"),
    (b"return 1;;", b";", "expected end of input, found `;`"),
    (b"a = { , }", b",", "expected a field or `}`, found `,`"),
    (b"f(a,)", b")", "expected an expression, found `)`"),
    (b"function f(a,) end", b")", "expected a name or `...`, found `)`"),
    (b"function f(..., a) end", b",", "expected `)`, found `,`"),
    (b"for a, b = 1, 2 do end", b"=", "expected `in` or `,`, found `=`"),
    (b"if a then", b"", "expected a statement, `else`, `elseif` or `end`, found end of input"),
];

#[test]
fn valid_samples_parse() {
    for source in VALID {
        assert_eq!(Chunk::parse(source).err(), None, "{}", source.escape_ascii());
    }
}

#[test]
fn invalid_samples_give_one_error_at_the_mistake() {
    for &(source, at, message) in INVALID {
        let (error, sample) = (Chunk::parse(source).unwrap_err(), source.escape_ascii());
        assert_eq!(&source[error.span().range()], at, "{sample}");
        assert!(error.message().starts_with(message), "{sample}: {error}");
        assert_eq!(Chunk::parse_recovering(source).1, [error], "{sample}");
    }
}
