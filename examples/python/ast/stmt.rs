//! Statements and blocks.

use derivant::{Grammar, Span, Spanned};

use super::{Checked, Ident, expr::*, params::*, pattern::*, target::*};

#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum Block<'s> {
    #[rule(Newline Indent _+ Dedent)]
    Indented(Vec<Spanned<Stmt<'s>>>),
    #[rule(_+ %% ";" Newline)]
    Inline(Vec<Spanned<Simple<'s>>>),
}

#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(name = "a statement")]
pub enum Stmt<'s> {
    #[rule(_+ %% ";" Newline)]
    Simple(Vec<Spanned<Simple<'s>>>),
    #[rule("if" branches+ % "elif" ("else" ":" orelse)?)]
    If { branches: Vec<Branch<'s>>, orelse: Option<Block<'s>> },
    #[rule("while" test ":" body ("else" ":" orelse)?)]
    While { test: Named<'s>, body: Block<'s>, orelse: Option<Block<'s>> },
    #[rule(is_async:"async"? "for" target "in" iter ":" body ("else" ":" orelse)?)]
    For {
        is_async: bool,
        target: Targets<'s>,
        iter: ExprList<'s>,
        body: Block<'s>,
        orelse: Option<Block<'s>>,
    },
    #[rule("try" ":" body handlers+ ("else" ":" orelse)? ("finally" ":" finally)?)]
    #[rule("try" ":" body "finally" ":" finally)]
    Try {
        body: Block<'s>,
        handlers: Vec<Handler<'s>>,
        orelse: Option<Block<'s>>,
        finally: Option<Block<'s>>,
    },
    /// `with (a, b):` has two items, and not one tuple.
    #[rule(is_async:"async"? "with" "(" items+ %% "," ")" ":" body, prefer)]
    #[rule(is_async:"async"? "with" items+ % "," ":" body)]
    With { is_async: bool, items: Vec<WithItem<'s>>, body: Block<'s> },
    #[rule(
        decorators* is_async:"async"? "def" name generics? "(" params ")" ("->" returns)? ":" body
    )]
    Def {
        decorators: Vec<Spanned<Decorator<'s>>>,
        is_async: bool,
        name: Ident<'s>,
        generics: Option<TypeParams<'s>>,
        #[grammar(with = Params::in_order, from = Params)]
        params: Params<'s>,
        returns: Option<Expr<'s>>,
        body: Block<'s>,
    },
    #[rule(decorators* "class" name generics? ("(" bases - Generator* %% "," ")")? ":" body)]
    Class {
        decorators: Vec<Spanned<Decorator<'s>>>,
        name: Ident<'s>,
        generics: Option<TypeParams<'s>>,
        bases: Vec<Arg<'s>>,
        body: Block<'s>,
    },
    #[rule(
        "match" (subject - Star | subject commas:"," subject* %% commas:",") ":"
        Newline Indent cases+ Dedent
    )]
    Match { subject: Vec<StarNamed<'s>>, commas: Vec<&'s str>, cases: Vec<Case<'s>> },
    #[grammar(error)]
    Broken(Span),
}

/// A statement that may share its line.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(name = "a statement")]
pub enum Simple<'s> {
    Expr(Rhs<'s>),
    #[rule((targets "=")+ value)]
    Assign {
        targets: Vec<Targets<'s>>,
        value: Rhs<'s>,
    },
    AugAssign(#[grammar(with = Target::single, from = Target)] Target<'s>, AugOp<'s>, Rhs<'s>),
    #[rule(_ ":" _ ("=" _)?)]
    AnnAssign(
        #[grammar(with = Target::single, from = Target)] Target<'s>,
        Expr<'s>,
        Option<Rhs<'s>>,
    ),
    #[rule("type" _ _? "=" _)]
    TypeAlias(Ident<'s>, Option<TypeParams<'s>>, Expr<'s>),
    #[rule("return" _?)]
    Return(Option<ExprList<'s>>),
    #[rule("raise" (_ ("from" _)?)?)]
    Raise(Option<Expr<'s>>, Option<Expr<'s>>),
    #[rule("del" _)]
    Delete(#[grammar(with = Targets::deletable, from = Targets)] Targets<'s>),
    #[rule("assert" _ ("," _)?)]
    Assert(Expr<'s>, Option<Expr<'s>>),
    #[rule("global" _+ % ",")]
    Global(Vec<Ident<'s>>),
    #[rule("nonlocal" _+ % ",")]
    Nonlocal(Vec<Ident<'s>>),
    #[rule("import" _+ % ",")]
    Import(Vec<Alias<'s>>),
    /// With no names, it is `import *`.
    #[rule(
        "from" (dots:("." | "...")* module+ % "." | dots:("." | "...")+)
        "import" ("*" | "(" names+ %% "," ")" | names+ % ",")
    )]
    ImportFrom {
        dots: Vec<&'s str>,
        module: Vec<Ident<'s>>,
        #[grammar(with = Alias::undotted, from = Alias)]
        names: Vec<Alias<'s>>,
    },
    #[rule("pass")]
    Pass,
    #[rule("break")]
    Break,
    #[rule("continue")]
    Continue,
}

/// `+=` and its like.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(_:AugAssign)]
pub struct AugOp<'s>(pub &'s str);

/// What is imported.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(path+ % "." ("as" rename)?)]
pub struct Alias<'s> {
    pub path: Vec<Ident<'s>>,
    pub rename: Option<Ident<'s>>,
}

impl Alias<'_> {
    fn undotted(self) -> Checked<Self> {
        if self.path.len() > 1 {
            Err("a name after `from .. import` has no dots")
        } else {
            Ok(self)
        }
    }
}

/// What follows an `if` or an `elif`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(test ":" body)]
pub struct Branch<'s> {
    pub test: Named<'s>,
    pub body: Block<'s>,
}

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule("except" (star:"*"? class ("as" name)?)? ":" body)]
pub struct Handler<'s> {
    pub star: bool,
    pub class: Option<Expr<'s>>,
    pub name: Option<Ident<'s>>,
    pub body: Block<'s>,
}

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(context ("as" target)?)]
pub struct WithItem<'s> {
    pub context: Expr<'s>,
    pub target: Option<Target<'s>>,
}

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule("@" _ Newline)]
pub struct Decorator<'s>(pub Named<'s>);

/// One arm of a `match`. Its patterns are a sequence if there is a comma.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(
    "case" (patterns - Star | patterns commas:"," patterns* %% commas:",") ("if" guard)? ":" body
)]
pub struct Case<'s> {
    pub patterns: Vec<Pattern<'s>>,
    pub commas: Vec<&'s str>,
    pub guard: Option<Named<'s>>,
    pub body: Block<'s>,
}
