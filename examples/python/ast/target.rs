//! What can be assigned to, or deleted.

use derivant::Grammar;

use super::{Checked, Ident, expr::*};

/// `star_targets`: a tuple if it has a comma.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(items+ %% commas:",")]
pub struct Targets<'s> {
    pub items: Vec<Target<'s>>,
    pub commas: Vec<&'s str>,
}

#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(name = "a target")]
pub enum Target<'s> {
    Name(Ident<'s>),
    #[rule(_@16 "." _)]
    Attribute(Expr<'s>, Ident<'s>),
    #[rule(value@16 "[" slices (is_tuple:"," slices* %% ",")? "]")]
    Subscript {
        value: Expr<'s>,
        slices: Vec<Slice<'s>>,
        is_tuple: bool,
    },
    #[rule("(" _ - Star ")")]
    Group(Box<Target<'s>>),
    #[rule("(" (items "," items* %% ",")? ")")]
    Tuple {
        items: Vec<Target<'s>>,
    },
    #[rule("[" _* %% "," "]")]
    List(Vec<Target<'s>>),
    #[rule("*" _ - Star)]
    Star(Box<Target<'s>>),
}

impl Targets<'_> {
    pub fn deletable(self) -> Checked<Self> {
        if self.items.iter().any(Target::has_star) {
            return Err("a starred target cannot be deleted");
        }
        Ok(self)
    }
}

impl Target<'_> {
    pub fn single(self) -> Checked<Self> {
        if !self.is_single() {
            return Err("only a name, an attribute or a subscript may stand here");
        }
        Ok(self)
    }

    fn is_single(&self) -> bool {
        match self {
            Self::Name(_) | Self::Attribute(..) | Self::Subscript { .. } => true,
            Self::Group(inner) => inner.is_single(),
            Self::Tuple { .. } | Self::List(_) | Self::Star(_) => false,
        }
    }

    fn has_star(&self) -> bool {
        match self {
            Self::Name(_) | Self::Attribute(..) | Self::Subscript { .. } => false,
            Self::Group(inner) => inner.has_star(),
            Self::Tuple { items } | Self::List(items) => items.iter().any(Self::has_star),
            Self::Star(_) => true,
        }
    }
}
