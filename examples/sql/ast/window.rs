//! The windows of window functions.

use derivant::Grammar;

use super::{expr::*, name::*, select::*};

/// `over-clause`, after its `OVER`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[expect(clippy::large_enum_variant, reason = "a call holds it in a box")]
pub enum Over<'s> {
    Named(Ident<'s>),
    Window(Window<'s>),
}

/// One entry of a `WINDOW` clause.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(_ "AS" _)]
pub struct NamedWindow<'s>(pub Ident<'s>, pub Window<'s>);

/// `window-defn`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule("(" base? ("PARTITION" "BY" partition+ % ",")? ("ORDER" "BY" order+ % ",")? frame? ")")]
pub struct Window<'s> {
    pub base: Option<Ident<'s>>,
    pub partition: Vec<Expr<'s>>,
    pub order: Vec<Ordering<'s>>,
    pub frame: Option<Frame<'s>>,
}

/// `frame-spec`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(
    unit:("RANGE" | "ROWS" | "GROUPS") ("BETWEEN" start "AND" end | start)
    ("EXCLUDE" (exclude:"NO" "OTHERS" | exclude:"CURRENT" "ROW" | exclude:("GROUP" | "TIES")))?
)]
pub struct Frame<'s> {
    pub unit: &'s str,
    pub start: Bound<'s>,
    pub end: Option<Bound<'s>>,
    pub exclude: Option<&'s str>,
}

/// One end of a frame.
#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum Bound<'s> {
    #[rule("UNBOUNDED" _:("PRECEDING" | "FOLLOWING"))]
    Unbounded(&'s str),
    #[rule("CURRENT" "ROW")]
    Current,
    #[rule(_ _:("PRECEDING" | "FOLLOWING"))]
    Offset(Expr<'s>, &'s str),
}
