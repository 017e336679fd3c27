//! The syntax of Lua 5.4, with the types that section 9 of its manual names.
//!
//! Three decisions need a word from us. It takes two tokens to tell `{ a = 1 }` from `{ a }`, and
//! `(a, ...)` from `(a, b)`. And a `(` after an expression could begin either a call or the next
//! statement, which Lua settles for the call.

use std::borrow::Cow;
use std::fmt;

use derivant::{Grammar, Span};

use super::strings::quoted;
use super::token::Token;

/// A whole file.
#[derive(Grammar, Debug, PartialEq)]
#[grammar(tokens = Token, print)]
pub struct Chunk<'s>(pub Block<'s>);

/// Statements that run in order and share a scope. Only the last may be a `return`.
#[derive(Grammar, Debug, PartialEq)]
pub struct Block<'s> {
    pub statements: Vec<Stat<'s>>,
    pub result: Option<Return<'s>>,
}

/// A statement. Nothing needs to stand between one and the next.
#[derive(Grammar, Debug, PartialEq)]
#[grammar(name = "a statement")]
pub enum Stat<'s> {
    #[rule(";")]
    Empty,
    #[rule(targets+ % "," "=" values+ % ",")]
    Assign {
        targets: Vec<Var<'s>>,
        values: Vec<Exp<'s>>,
    },
    Call(Box<FunctionCall<'s>>),
    #[rule("::" _:Name "::")]
    Label(&'s str),
    #[rule("break")]
    Break,
    #[rule("goto" _:Name)]
    Goto(&'s str),
    #[rule("do" _ "end")]
    Do(Block<'s>),
    #[rule("while" test "do" body "end")]
    While {
        test: Exp<'s>,
        body: Block<'s>,
    },
    #[rule("repeat" body "until" test)]
    Repeat {
        body: Block<'s>,
        test: Exp<'s>,
    },
    #[rule("if" branches+ % "elseif" ("else" otherwise)? "end")]
    If {
        branches: Vec<Branch<'s>>,
        otherwise: Option<Block<'s>>,
    },
    #[rule("for" name:Name "=" range "do" body "end")]
    NumericFor {
        name: &'s str,
        range: Box<Range<'s>>,
        body: Block<'s>,
    },
    #[rule("for" names:Name+ % "," "in" values+ % "," "do" body "end")]
    GenericFor {
        names: Vec<&'s str>,
        values: Vec<Exp<'s>>,
        body: Block<'s>,
    },
    #[rule("function" name body)]
    Function {
        name: FuncName<'s>,
        body: Box<FuncBody<'s>>,
    },
    #[rule("local" "function" name:Name body)]
    LocalFunction {
        name: &'s str,
        body: Box<FuncBody<'s>>,
    },
    #[rule("local" names+ % "," ("=" values+ % ",")?)]
    Local {
        names: Vec<AttName<'s>>,
        values: Vec<Exp<'s>>,
    },
    /// What recovery leaves in place of a statement with a mistake in it.
    #[grammar(error)]
    Broken(Span),
}

/// Leaves a function or a chunk, with any number of values.
#[derive(Grammar, Debug, PartialEq)]
#[grammar(name = "a statement")]
#[rule("return" _* % "," ";"?)]
pub struct Return<'s>(pub Vec<Exp<'s>>);

/// A condition of an `if` or an `elseif`, and what runs when it is the first to hold.
#[derive(Grammar, Debug, PartialEq)]
#[rule(test "then" body)]
pub struct Branch<'s> {
    pub test: Exp<'s>,
    pub body: Block<'s>,
}

/// What a numeric `for` counts through. The step is 1 unless it is given.
#[derive(Grammar, Debug, PartialEq)]
#[rule(first "," last ("," step)?)]
pub struct Range<'s> {
    pub first: Exp<'s>,
    pub last: Exp<'s>,
    pub step: Option<Exp<'s>>,
}

/// A new local variable, with an optional attribute: `<const>` or `<close>`.
#[derive(Grammar, Debug, PartialEq)]
#[rule(name:Name ("<" attribute:Name ">")?)]
pub struct AttName<'s> {
    pub name: &'s str,
    #[grammar(with = Attribute::named)]
    pub attribute: Option<Attribute>,
}

#[derive(Debug, PartialEq)]
pub enum Attribute {
    Const,
    Close,
}

impl Attribute {
    /// These are not keywords: anywhere else they are ordinary names.
    fn named(name: &str) -> Result<Self, &'static str> {
        match name {
            "const" => Ok(Self::Const),
            "close" => Ok(Self::Close),
            _ => Err("unknown attribute: expected `const` or `close`"),
        }
    }
}

impl fmt::Display for Attribute {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Const { "const" } else { "close" })
    }
}

/// Where a `function` statement stores its function. After `:` it is a method, which gets `self`.
#[derive(Grammar, Debug, PartialEq)]
#[rule(path:Name+ % "." (":" method:Name)?)]
pub struct FuncName<'s> {
    pub path: Vec<&'s str>,
    pub method: Option<&'s str>,
}

/// A function's parameters and statements. A last `...` takes any further arguments.
#[derive(Grammar, Debug, PartialEq)]
#[rule("(" (names:Name ("," names:Name)* ("," variadic:"...")? | variadic:"...")? ")" body "end")]
#[grammar(lookahead = 2)]
pub struct FuncBody<'s> {
    pub names: Vec<&'s str>,
    pub variadic: bool,
    pub body: Block<'s>,
}

/// An expression.
#[derive(Grammar, Debug, PartialEq)]
#[grammar(name = "an expression")]
pub enum Exp<'s> {
    #[rule("nil")]
    Nil,
    #[rule("false")]
    False,
    #[rule("true")]
    True,
    #[rule(_:Numeral)]
    Numeral(&'s str),
    #[rule(_:LiteralString)]
    String(#[grammar(show = quoted)] Cow<'s, [u8]>),
    #[rule("...")]
    Vararg,
    #[rule("function" _)]
    Function(Box<FuncBody<'s>>),
    Prefix(PrefixExp<'s>),
    Table(TableConstructor<'s>),
    Binary(Box<Exp<'s>>, BinOp, Box<Exp<'s>>),
    Unary(UnOp, Box<Exp<'s>>),
}

/// An expression that can be called or indexed as it stands.
#[derive(Grammar, Debug, PartialEq)]
pub enum PrefixExp<'s> {
    Var(Box<Var<'s>>),
    Call(Box<FunctionCall<'s>>),
    #[rule("(" _ ")")]
    Group(Box<Exp<'s>>),
}

/// A place that can be assigned to: a variable, or a field of a table.
#[derive(Grammar, Debug, PartialEq)]
pub enum Var<'s> {
    #[rule(_:Name)]
    Name(&'s str),
    #[rule(_ "[" _ "]")]
    Index(PrefixExp<'s>, Exp<'s>),
    #[rule(_ "." _:Name)]
    Field(PrefixExp<'s>, &'s str),
}

/// A call. `a:m(x)` calls `a.m` with `a` before `x`. A `(` goes on with the call even on a new
/// line, so a statement that begins with one needs a `;` before it.
#[derive(Grammar, Debug, PartialEq)]
#[rule(callee (":" method:Name)? args, greedy = "(")]
pub struct FunctionCall<'s> {
    pub callee: PrefixExp<'s>,
    pub method: Option<&'s str>,
    pub args: Args<'s>,
}

/// The arguments of a call. One table or one string needs no parentheses.
#[derive(Grammar, Debug, PartialEq)]
#[grammar(name = "arguments")]
pub enum Args<'s> {
    #[rule("(" _* % "," ")")]
    List(Vec<Exp<'s>>),
    Table(TableConstructor<'s>),
    #[rule(_:LiteralString)]
    String(#[grammar(show = quoted)] Cow<'s, [u8]>),
}

/// Makes a new table. Either separator will do, and one may follow the last field.
#[derive(Grammar, Debug, PartialEq)]
#[rule("{" _* %% ("," | ";") "}")]
pub struct TableConstructor<'s>(pub Vec<Field<'s>>);

/// An entry of a new table. Those without a key are numbered from 1.
#[derive(Grammar, Debug, PartialEq)]
#[grammar(name = "a field", lookahead = 2)]
pub enum Field<'s> {
    #[rule("[" key "]" "=" value)]
    Keyed {
        key: Exp<'s>,
        value: Exp<'s>,
    },
    #[rule(name:Name "=" value)]
    Named {
        name: &'s str,
        value: Exp<'s>,
    },
    Positional(Exp<'s>),
}

/// The binary operators, loosest first. Only `..` and `^` group to the right.
#[derive(Grammar, Debug, PartialEq)]
#[grammar(name = "an operator")]
#[rustfmt::skip]
pub enum BinOp {
    #[rule("or", left = 1)] Or,
    #[rule("and", left = 2)] And,
    #[rule("<", left = 3)] Less,
    #[rule(">", left = 3)] Greater,
    #[rule("<=", left = 3)] LessOrEqual,
    #[rule(">=", left = 3)] GreaterOrEqual,
    #[rule("~=", left = 3)] NotEqual,
    #[rule("==", left = 3)] Equal,
    #[rule("|", left = 4)] BitOr,
    #[rule("~", left = 5)] BitXor,
    #[rule("&", left = 6)] BitAnd,
    #[rule("<<", left = 7)] ShiftLeft,
    #[rule(">>", left = 7)] ShiftRight,
    #[rule("..", right = 8)] Concat,
    #[rule("+", left = 9)] Add,
    #[rule("-", left = 9)] Subtract,
    #[rule("*", left = 10)] Multiply,
    #[rule("/", left = 10)] Divide,
    #[rule("//", left = 10)] FloorDivide,
    #[rule("%", left = 10)] Modulo,
    #[rule("^", right = 12)] Power,
}

/// The unary operators. They bind tighter than every binary one but `^`.
#[derive(Grammar, Debug, PartialEq)]
#[rustfmt::skip]
pub enum UnOp {
    #[rule("-", prec = 11)] Negate,
    #[rule("not", prec = 11)] Not,
    #[rule("#", prec = 11)] Length,
    #[rule("~", prec = 11)] BitNot,
}
