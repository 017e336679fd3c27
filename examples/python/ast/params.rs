//! The parameters of a function, a `lambda` or a generic (PEP 695).

use derivant::Grammar;

use super::{Checked, Ident, expr::*};

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(_* %% ",")]
pub struct Params<'s>(pub Vec<Param<'s>>);

#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(name = "a parameter")]
pub enum Param<'s> {
    #[rule(name (":" annotation)? ("=" default)?)]
    Plain { name: Ident<'s>, annotation: Option<Expr<'s>>, default: Option<Expr<'s>> },
    #[rule("/")]
    Slash,
    #[rule("*")]
    KeywordOnly,
    #[rule("*" _ (":" _)?)]
    Var(Ident<'s>, Option<StarExpr<'s>>),
    #[rule("**" _ (":" _)?)]
    Kw(Ident<'s>, Option<Expr<'s>>),
}

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(_* %% ",")]
pub struct LambdaParams<'s>(pub Vec<LambdaParam<'s>>);

#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(name = "a parameter")]
pub enum LambdaParam<'s> {
    #[rule(_ ("=" _)?)]
    Plain(Ident<'s>, Option<Expr<'s>>),
    #[rule("/")]
    Slash,
    #[rule("*" _?)]
    Var(Option<Ident<'s>>),
    #[rule("**" _)]
    Kw(Ident<'s>),
}

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule("[" _+ %% "," "]")]
pub struct TypeParams<'s>(#[grammar(with = Param::of_generic, from = Param)] pub Vec<Param<'s>>);

impl Param<'_> {
    fn of_generic(self) -> Checked<Self> {
        match self {
            Self::Plain { default: None, .. } | Self::Var(_, None) | Self::Kw(_, None) => Ok(self),
            _ => Err("a type parameter is `T`, `T: bound`, `*Ts` or `**P`"),
        }
    }
}

impl Params<'_> {
    pub fn in_order(self) -> Checked<Self> {
        check_order(self.0.iter().map(|param| match param {
            Param::Plain { default: None, .. } => Role::Required,
            Param::Plain { default: Some(_), .. } => Role::Optional,
            Param::Slash => Role::Slash,
            Param::KeywordOnly => Role::BareStar,
            Param::Var(..) => Role::Var,
            Param::Kw(..) => Role::Kw,
        }))?;
        Ok(self)
    }
}

impl LambdaParams<'_> {
    pub fn in_order(self) -> Checked<Self> {
        check_order(self.0.iter().map(|param| match param {
            LambdaParam::Plain(_, None) => Role::Required,
            LambdaParam::Plain(_, Some(_)) => Role::Optional,
            LambdaParam::Slash => Role::Slash,
            LambdaParam::Var(None) => Role::BareStar,
            LambdaParam::Var(Some(_)) => Role::Var,
            LambdaParam::Kw(_) => Role::Kw,
        }))?;
        Ok(self)
    }
}

/// What decides where a parameter may stand.
#[derive(Clone, Copy)]
enum Role {
    Required,
    Optional,
    Slash,
    BareStar,
    Var,
    Kw,
}

fn check_order(roles: impl Iterator<Item = Role>) -> Checked<()> {
    let (mut after_default, mut after_slash, mut after_star) = (false, false, false);
    let mut roles = roles.enumerate().peekable();
    while let Some((index, role)) = roles.next() {
        let next = roles.peek().map(|&(_, next)| next);
        match role {
            Role::Required if after_default && !after_star => {
                return Err("a parameter without a default may not follow one that has one");
            }
            Role::Slash if index == 0 || after_slash || after_star => {
                return Err("`/` may come once, after a parameter and before any `*`");
            }
            Role::BareStar | Role::Var if after_star => return Err("`*` may come only once"),
            Role::BareStar if !matches!(next, Some(Role::Required | Role::Optional)) => {
                return Err("a named parameter must follow a bare `*`");
            }
            Role::Kw if next.is_some() => return Err("the `**` parameter must come last"),
            Role::Required | Role::Kw => {}
            Role::Optional => after_default = true,
            Role::Slash => after_slash = true,
            Role::BareStar | Role::Var => after_star = true,
        }
    }
    Ok(())
}
