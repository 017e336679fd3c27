// The token sets that scanning and building are measured on. Whoever includes this file defines
// `token_set!` to derive a lexer from each. There are no payloads and no callbacks, so that a figure
// is the scanner's own.

token_set! {
    Json,
    skip r"[ \t\r\n]+",
    ;
    #[token("{")] OpenBrace, #[token("}")] CloseBrace, #[token("[")] OpenBracket,
    #[token("]")] CloseBracket, #[token(":")] Colon, #[token(",")] Comma, #[token("true")] True,
    #[token("false")] False, #[token("null")] Null,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)] Text,
}

token_set! {
    C,
    skip r"[ \t\r\n\x0B\x0C]+",
    skip r"/\*([^*]|\*+[^*/])*\*+/",
    skip r"//[^\n]*",
    skip r"\\\r?\n",
    ;
    #[token("break")] Break, #[token("case")] Case, #[token("char")] Char, #[token("const")] Const,
    #[token("continue")] Continue, #[token("default")] Default, #[token("do")] Do,
    #[token("double")] Double, #[token("else")] Else, #[token("enum")] Enum,
    #[token("extern")] Extern, #[token("float")] Float, #[token("for")] For, #[token("goto")] Goto,
    #[token("if")] If, #[token("inline")] Inline, #[token("int")] Int, #[token("long")] Long,
    #[token("register")] Register, #[token("return")] Return, #[token("short")] Short,
    #[token("signed")] Signed, #[token("sizeof")] Sizeof, #[token("static")] Static,
    #[token("struct")] Struct, #[token("switch")] Switch, #[token("typedef")] Typedef,
    #[token("union")] Union, #[token("unsigned")] Unsigned, #[token("void")] Void,
    #[token("volatile")] Volatile, #[token("while")] While,
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")] Name,
    #[regex(r"\.?[0-9]([0-9A-Za-z_.]|[eEpP][+-])*")] Number,
    #[regex(r#""([^"\\\n]|\\(.|\n))*""#)] Text,
    #[regex(r"'([^'\\\n]|\\.)+'")] Character,
    #[token("(")] Open, #[token(")")] Close, #[token("{")] OpenBrace, #[token("}")] CloseBrace,
    #[token("[")] OpenBracket, #[token("]")] CloseBracket, #[token(";")] Semi, #[token(",")] Comma,
    #[token(".")] Dot, #[token("...")] Ellipsis, #[token("->")] Arrow, #[token("?")] Question,
    #[token(":")] Colon, #[token("#")] Hash, #[token("##")] Paste, #[token("=")] Assign,
    #[token("*")] Star, #[token("&")] Amp, #[token("+")] Plus, #[token("-")] Minus,
    #[token("++")] Increment, #[token("--")] Decrement, #[token("!")] Not, #[token("~")] Tilde,
    #[token("&&")] And, #[token("||")] Or,
    #[regex(r"[/%^|]|<<|>>")] Binary,
    #[regex(r"[<>]=?|[=!]=")] Compare,
    #[regex(r"([-+*/%&^|]|<<|>>)=")] Update,
}

// Long brackets are of level 0 only, so that no callback is needed.
token_set! {
    Lua,
    skip r"[ \t\r\n\x0B\x0C]+",
    skip r"--([^\[\n][^\n]*|\[([^\[\n][^\n]*)?)?",
    skip r"--\[\[([^\]]|\][^\]])*\]\]",
    ;
    #[token("and")] And, #[token("break")] Break, #[token("do")] Do, #[token("else")] Else,
    #[token("elseif")] Elseif, #[token("end")] End, #[token("false")] False, #[token("for")] For,
    #[token("function")] Function, #[token("goto")] Goto, #[token("if")] If, #[token("in")] In,
    #[token("local")] Local, #[token("nil")] Nil, #[token("not")] Not, #[token("or")] Or,
    #[token("repeat")] Repeat, #[token("return")] Return, #[token("then")] Then,
    #[token("true")] True, #[token("until")] Until, #[token("while")] While,
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")] Name,
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|0[xX][0-9a-fA-F]+")] Number,
    #[regex(r#""([^"\\\n]|\\(z\s*|.|\n))*""#)] #[regex(r"'([^'\\\n]|\\(z\s*|.|\n))*'")] Text,
    #[regex(r"\[\[([^\]]|\][^\]])*\]\]")] LongText,
    #[token("(")] Open, #[token(")")] Close, #[token("{")] OpenBrace, #[token("}")] CloseBrace,
    #[token("[")] OpenBracket, #[token("]")] CloseBracket, #[token(";")] Semi, #[token(",")] Comma,
    #[token(".")] Dot, #[token("..")] Concat, #[token("...")] Ellipsis, #[token(":")] Colon,
    #[token("::")] Label, #[token("=")] Assign, #[token("#")] Hash, #[token("-")] Minus,
    #[token("~")] Tilde,
    #[regex(r"[+*/%^&|]|//|<<|>>")] Binary,
    #[regex(r"[<>]=?|[=~]=")] Compare,
}
