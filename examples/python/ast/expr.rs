//! Expressions. The levels of the operators run from 1 for `lambda` to 16 for a call.
//!
//! Python lets no loose prefix operator begin a tight operand, as in `a + not b`. So operands have
//! a level too: `@3` is its grammar's `disjunction`, `@7` its `bitwise_or` and `@16` its `primary`.

use derivant::Grammar;

use super::{Ident, literal::*, params::*, target::*};

#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(name = "an expression")]
pub enum Expr<'s> {
    Name(Ident<'s>),
    #[rule(_:Number)]
    Number(&'s str),
    Strings(#[grammar(with = all_text_or_all_bytes, from = Strings)] Strings<'s>),
    #[rule("True")]
    True,
    #[rule("False")]
    False,
    #[rule("None")]
    None,
    #[rule("...")]
    Ellipsis,
    #[rule("(" _ ")")]
    Group(Box<Named<'s>>),
    #[rule("(" _ ")")]
    Yield(Box<Yield<'s>>),
    #[rule("(" (items "," items* %% ",")? ")")]
    Tuple {
        items: Vec<StarNamed<'s>>,
    },
    #[rule("(" _ _+ ")")]
    Generator(Box<Named<'s>>, Vec<Comprehension<'s>>),
    #[rule("[" _* %% "," "]")]
    List(Vec<StarNamed<'s>>),
    #[rule("[" _ _+ "]")]
    ListComp(Box<Named<'s>>, Vec<Comprehension<'s>>),
    #[rule("{" _+ %% "," "}")]
    Set(Vec<StarNamed<'s>>),
    #[rule("{" _ _+ "}")]
    SetComp(Box<Named<'s>>, Vec<Comprehension<'s>>),
    #[rule("{" _* %% "," "}")]
    Dict(Vec<DictItem<'s>>),
    #[rule("{" _ ":" _ _+ "}")]
    DictComp(Box<Expr<'s>>, Box<Expr<'s>>, Vec<Comprehension<'s>>),
    #[rule("lambda" _ ":" _, prec = 1)]
    Lambda(
        #[grammar(with = LambdaParams::in_order, from = LambdaParams)] Box<LambdaParams<'s>>,
        Box<Expr<'s>>,
    ),
    #[rule(body "if" test@3 "else" orelse, right = 2)]
    IfExp {
        body: Box<Expr<'s>>,
        test: Box<Expr<'s>>,
        orelse: Box<Expr<'s>>,
    },
    #[rule(_ "or" _@3, left = 3)]
    Or(Box<Expr<'s>>, Box<Expr<'s>>),
    #[rule(_ "and" _@3, left = 4)]
    And(Box<Expr<'s>>, Box<Expr<'s>>),
    #[rule("not" _@3, prec = 5)]
    Not(Box<Expr<'s>>),
    /// `a < b < c` is one chain.
    #[rule(
        left (ops rest@7)+,
        left = 6,
        greedy = ("==" | "!=" | "<" | "<=" | ">" | ">=" | "is" | "in" | "not")
    )]
    Compare {
        left: Box<Expr<'s>>,
        ops: Vec<CmpOp>,
        rest: Vec<Expr<'s>>,
    },
    #[rule(_ _ _@7)]
    Binary(Box<Expr<'s>>, BinOp, Box<Expr<'s>>),
    #[rule(_ _@7)]
    Unary(UnOp, Box<Expr<'s>>),
    #[rule("await" _@16, prec = 15)]
    Await(Box<Expr<'s>>),
    #[rule(_ "." _, prec = 16)]
    Attribute(Box<Expr<'s>>, Ident<'s>),
    #[rule(_ "(" _* %% "," ")", prec = 16)]
    Call(Box<Expr<'s>>, Vec<Arg<'s>>),
    /// `a[b,]` has a tuple for its index, and `a[b]` has not.
    #[rule(value "[" slices (is_tuple:"," slices* %% ",")? "]", prec = 16)]
    Subscript {
        value: Box<Expr<'s>>,
        slices: Vec<Slice<'s>>,
        is_tuple: bool,
    },
}

#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(name = "an operator")]
#[rustfmt::skip]
pub enum CmpOp {
    #[rule("==")] Eq,
    #[rule("!=")] NotEq,
    #[rule("<")] Lt,
    #[rule("<=")] LtE,
    #[rule(">")] Gt,
    #[rule(">=")] GtE,
    #[rule("is")] Is,
    #[rule("is" "not")] IsNot,
    #[rule("in")] In,
    #[rule("not" "in")] NotIn,
}

#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(name = "an operator")]
#[rustfmt::skip]
pub enum BinOp {
    #[rule("|", left = 7)] BitOr,
    #[rule("^", left = 8)] BitXor,
    #[rule("&", left = 9)] BitAnd,
    #[rule("<<", left = 10)] LShift,
    #[rule(">>", left = 10)] RShift,
    #[rule("+", left = 11)] Add,
    #[rule("-", left = 11)] Sub,
    #[rule("*", left = 12)] Mult,
    #[rule("/", left = 12)] Div,
    #[rule("//", left = 12)] FloorDiv,
    #[rule("%", left = 12)] Mod,
    #[rule("@", left = 12)] MatMult,
    #[rule("**", right = 14)] Pow,
}

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rustfmt::skip]
pub enum UnOp {
    #[rule("+", prec = 13)] UAdd,
    #[rule("-", prec = 13)] USub,
    #[rule("~", prec = 13)] Invert,
}

/// `named_expression`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(name = "an expression")]
pub enum Named<'s> {
    #[rule(_ ":=" _)]
    Walrus(Ident<'s>, Expr<'s>),
    Expr(Expr<'s>),
}

/// `star_named_expression`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(name = "an expression")]
pub enum StarNamed<'s> {
    #[rule("*" _@7)]
    Star(Expr<'s>),
    Named(Named<'s>),
}

/// `star_expression`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(name = "an expression")]
#[rule(star:"*" value@7 | value)]
pub struct StarExpr<'s> {
    pub star: bool,
    pub value: Expr<'s>,
}

/// `star_expressions`: a tuple if it has a comma.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(items+ %% commas:",")]
pub struct ExprList<'s> {
    pub items: Vec<StarExpr<'s>>,
    pub commas: Vec<&'s str>,
}

#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum Yield<'s> {
    #[rule("yield" _?)]
    Value(Option<ExprList<'s>>),
    #[rule("yield" "from" _)]
    From(Expr<'s>),
}

/// What may stand on the right of an assignment.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(name = "an expression")]
pub enum Rhs<'s> {
    Yield(Yield<'s>),
    Exprs(ExprList<'s>),
}

#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum DictItem<'s> {
    #[rule(_ ":" _)]
    Pair(Expr<'s>, Expr<'s>),
    #[rule("**" _@7)]
    Spread(Expr<'s>),
}

/// `for_if_clause`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(is_async:"async"? "for" target "in" iter@3 ("if" ifs@3)*)]
pub struct Comprehension<'s> {
    pub is_async: bool,
    pub target: Targets<'s>,
    pub iter: Expr<'s>,
    pub ifs: Vec<Expr<'s>>,
}

/// Of a call, or a base of a class.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(name = "an argument")]
pub enum Arg<'s> {
    Positional(Named<'s>),
    #[rule(_ _+)]
    Generator(Named<'s>, Vec<Comprehension<'s>>),
    #[rule(_ "=" _)]
    Keyword(Ident<'s>, Expr<'s>),
    #[rule("*" _)]
    Star(Expr<'s>),
    #[rule("**" _)]
    StarStar(Expr<'s>),
}

#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum Slice<'s> {
    Index(Named<'s>),
    #[rule("*" _)]
    Star(Expr<'s>),
    #[rule(lower? ":" upper? (":" step?)?)]
    Range {
        lower: Option<Expr<'s>>,
        upper: Option<Expr<'s>>,
        step: Option<Expr<'s>>,
    },
}
