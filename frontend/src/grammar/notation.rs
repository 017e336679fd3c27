//! The notation inside `#[rule(..)]`, as written.

use derivant_automata_core::parser::{Associativity, Level, Precedence};
use proc_macro2::{Span, TokenStream};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Ident, Lit, Path, Token, token};

use crate::options::{self, Argument};
use crate::{Diagnostic, Place, nearest};

/// What may follow a rule, after a comma.
pub const OPTIONS: &[&str] = &["left", "right", "nonassoc", "prec", "greedy", "prefer"];

/// What a rule calls the end of input, unless a token or a field has that name.
pub const END_OF_INPUT: &str = "EOF";

/// Groups nest no deeper, so that every walk over a rule may recurse.
const NESTING_LIMIT: usize = 32;
/// Nor does a rule have more symbols.
const LENGTH_LIMIT: usize = 256;

#[derive(Clone)]
pub struct RuleSyntax {
    /// The attribute, or the variant's name if it has none.
    pub place: Place,
    pub parts: Vec<Part>,
    pub precedence: Option<(Precedence, Place)>,
    pub greedy: Vec<(Atom, Place)>,
    pub prefer: Option<Ident>,
    pub written: Written,
}

#[derive(Clone, Copy)]
pub enum Written {
    /// In an attribute of its own, whose parentheses end with this token.
    Alone { last: Span },
    /// As one of an attribute's rules, or as the empty one.
    Among { position: usize, count: usize },
    /// Not at all: it is made of the fields.
    Implied,
}

#[derive(Clone)]
pub enum Part {
    /// `atom`, `target:atom`, or `target` alone, which is parsed as its field's rule type.
    Symbol {
        target: Option<Target>,
        atom: Option<Atom>,
        cuts: Vec<Cut>,
    },
    Choice(Vec<Vec<Part>>),
    Repeat {
        body: Vec<Part>,
        quantity: Quantity,
        separator: Vec<Part>,
        trailing: bool,
    },
}

/// What is written after a symbol to leave something out of it.
#[derive(Clone)]
pub enum Cut {
    /// `@N`
    Below(Level, Span),
    /// `- V` or `- "text"`
    Without(Atom),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    ZeroOrMore,
    OneOrMore,
}

#[derive(Clone)]
pub enum Atom {
    /// A token, by its text.
    Text(String, Span),
    /// A token or a rule type, by its name.
    Name(Path),
}

/// A field, by its place in the variant.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    pub field: usize,
    pub span: Span,
}

/// The fields that a rule may name.
pub struct Scope<'a> {
    pub named: Vec<(&'a Ident, usize)>,
    /// What `_` stands for, in turn.
    pub unnamed: Vec<usize>,
}

impl Part {
    pub fn symbol(target: Option<Target>, atom: Option<Atom>) -> Self {
        Self::Symbol { target, atom, cuts: Vec::new() }
    }

    /// Visits every part in written order, to change it.
    pub(super) fn walk_mut(parts: &mut [Self], visit: &mut impl FnMut(&mut Self)) {
        for part in parts {
            visit(part);
            match part {
                Self::Symbol { .. } => {}
                Self::Choice(branches) => {
                    branches.iter_mut().for_each(|it| Self::walk_mut(it, visit))
                }
                Self::Repeat { body, separator, .. } => {
                    Self::walk_mut(body, visit);
                    Self::walk_mut(separator, visit);
                }
            }
        }
    }

    /// Visits every symbol of `parts`, in written order.
    pub fn symbols<'a>(
        parts: &'a [Self],
        visit: &mut impl FnMut(Option<Target>, Option<&'a Atom>),
    ) {
        for part in parts {
            match part {
                Self::Symbol { target, atom, .. } => visit(*target, atom.as_ref()),
                Self::Choice(branches) => {
                    branches.iter().for_each(|branch| Self::symbols(branch, visit))
                }
                Self::Repeat { body, separator, .. } => {
                    Self::symbols(body, visit);
                    Self::symbols(separator, visit);
                }
            }
        }
    }
}

impl Atom {
    pub fn place(&self) -> Place {
        match self {
            Self::Text(_, span) => (*span).into(),
            Self::Name(path) => Place::of(path),
        }
    }
}

/// Reads one attribute. A `|` at its top makes several rules with the same options.
pub fn read(attribute: &syn::Attribute, scope: &Scope) -> Result<Vec<RuleSyntax>, Diagnostic> {
    let place = Place::of(attribute);
    let syn::Meta::List(list) = &attribute.meta else {
        return Err(Diagnostic::new(
            place,
            "a rule is written in parentheses: `#[rule(\"if\" test then)]`",
        ));
    };
    let mut reader = Reader { scope, next_unnamed: 0, depth: 0, length: 0 };
    let parse = |input: ParseStream| Ok((reader.choice(input)?, input.parse::<TokenStream>()?));
    let (branches, rest) = attribute.parse_args_with(parse)?;
    let mut rule = RuleSyntax::new(place, Vec::new());
    for argument in options::split(rest) {
        rule.read_option(&argument)?;
    }
    let (count, last) = (branches.len(), list.tokens.clone().into_iter().last());
    let rule = |(position, parts)| {
        let written = match &last {
            Some(last) if count == 1 => Written::Alone { last: last.span() },
            _ => Written::Among { position, count },
        };
        RuleSyntax { parts, written, ..rule.clone() }
    };
    Ok(branches.into_iter().enumerate().map(rule).collect())
}

impl RuleSyntax {
    pub fn new(place: Place, parts: Vec<Part>) -> Self {
        Self {
            place,
            parts,
            precedence: None,
            greedy: Vec::new(),
            prefer: None,
            written: Written::Implied,
        }
    }

    fn read_option(&mut self, argument: &Argument) -> Result<(), Diagnostic> {
        const ONLY_SPACES: &str = "the parts of a rule have only spaces between them";
        let Some(name) = argument.name() else {
            let options = OPTIONS.join("`, `");
            return Err(
                argument.error(format!("after a comma comes one of `{options}`; {ONLY_SPACES}"))
            );
        };
        match name.to_string().as_str() {
            "left" => self.read_precedence(name, argument, Some(Associativity::Left)),
            "right" => self.read_precedence(name, argument, Some(Associativity::Right)),
            "nonassoc" => self.read_precedence(name, argument, Some(Associativity::Neither)),
            "prec" => self.read_precedence(name, argument, None),
            "greedy" => {
                let tokens = argument.value_with("greedy = \"else\"", greedy_tokens)?;
                let is_one = tokens.len() == 1;
                for token in tokens {
                    let first = if is_one { name.span() } else { token.place().first };
                    let place = Place { first, last: token.place().last };
                    self.greedy.push((token, place));
                }
                Ok(())
            }
            "prefer" => argument.set_flag(&mut self.prefer),
            "lookahead" | "default_lookahead" => Err(Diagnostic::new(
                name.span(),
                format!("`{name}` belongs on the type, in `#[grammar(..)]`"),
            )),
            _ if argument.nearest(OPTIONS).is_some() => Err(argument.unknown("a rule", OPTIONS)),
            _ => Err(argument.unknown("a rule", OPTIONS).note(ONLY_SPACES)),
        }
    }

    fn read_precedence(
        &mut self,
        name: &Ident,
        argument: &Argument,
        associativity: Option<Associativity>,
    ) -> Result<(), Diagnostic> {
        let number = argument.value_with(&format!("{name} = 1"), syn::LitInt::parse)?;
        let level = level(&number)?;
        let place = Place { first: name.span(), last: number.span() };
        match self.precedence.replace((Precedence { level, associativity }, place)) {
            Some(_) => Err(Diagnostic::new(name.span(), "this rule already has a precedence")),
            None => Ok(()),
        }
    }
}

fn level(number: &syn::LitInt) -> syn::Result<Level> {
    let level = number.base10_parse().map(Level).ok().filter(|&level| level <= Level::MAX);
    level.ok_or_else(|| {
        syn::Error::new(
            number.span(),
            format!("a precedence is a number from 0 to {}", Level::MAX.0),
        )
    })
}

/// One, or `(a | b | ..)`.
fn atoms(input: ParseStream) -> syn::Result<Vec<Atom>> {
    const GROUP: &str =
        "this group lists texts or names with `|` between them, as in `(\"<\" | Name)`";
    if !input.peek(token::Paren) {
        return Ok(vec![atom(input)?]);
    }
    let inside;
    let parentheses = syn::parenthesized!(inside in input);
    let misshapen = || {
        syn::Error::new(
            if inside.is_empty() { parentheses.span.join() } else { inside.span() },
            GROUP,
        )
    };
    let mut atoms = Vec::new();
    loop {
        if !(inside.peek(Lit) || inside.peek(Ident::peek_any) || inside.peek(Token![::])) {
            return Err(misshapen());
        }
        atoms.push(atom(&inside)?);
        if inside.is_empty() {
            return Ok(atoms);
        }
        if inside.parse::<Option<Token![|]>>()?.is_none() {
            return Err(misshapen());
        }
    }
}

fn greedy_tokens(input: ParseStream) -> syn::Result<Vec<Atom>> {
    let tokens = atoms(input)?;
    if input.peek(Token![|]) {
        return Err(
            input.error("several tokens go in parentheses, as in `greedy = (\"<\" | \">\")`")
        );
    }
    Ok(tokens)
}

fn cuts(input: ParseStream) -> syn::Result<Vec<Cut>> {
    let mut cuts = Vec::new();
    loop {
        if let Some(at) = input.parse::<Option<Token![@]>>()? {
            let message =
                "after `@` comes the loosest level of operator that may occur, as in `_@3`";
            let number: syn::LitInt =
                input.parse().map_err(|_| syn::Error::new(at.span, message))?;
            cuts.push(Cut::Below(level(&number)?, number.span()));
        } else if let Some(minus) = input.parse::<Option<Token![-]>>()? {
            if !(input.peek(Lit)
                || input.peek(Ident)
                || input.peek(Token![Self])
                || input.peek(token::Paren))
            {
                let message = "after `-` comes a variant or a token to leave out; a minus token is written `\"-\"`";
                return Err(syn::Error::new(minus.span, message));
            }
            cuts.extend(atoms(input)?.into_iter().map(Cut::Without));
        } else {
            return Ok(cuts);
        }
    }
}

pub fn atom(input: ParseStream) -> syn::Result<Atom> {
    if input.peek(Lit) && !input.peek(syn::LitBool) {
        let literal: Lit = input.parse()?;
        let text = match &literal {
            Lit::Str(text) => text.value(),
            Lit::ByteStr(bytes) => String::from_utf8_lossy(&bytes.value()).into_owned(),
            Lit::Char(character) => character.value().to_string(),
            _ => {
                return Err(syn::Error::new(
                    literal.span(),
                    "a token's text is written in double quotes",
                ));
            }
        };
        return Ok(Atom::Text(text, literal.span()));
    }
    let span = input.span();
    let expected = "expected a token's text in quotes, a token's name, a field, `_` or `(`";
    input.parse().map(Atom::Name).map_err(|_| syn::Error::new(span, expected))
}

struct Reader<'a> {
    scope: &'a Scope<'a>,
    next_unnamed: usize,
    depth: usize,
    length: usize,
}

impl Reader<'_> {
    fn choice(&mut self, input: ParseStream) -> syn::Result<Vec<Vec<Part>>> {
        let mut branches = Vec::new();
        loop {
            let mut parts = Vec::new();
            while !(input.is_empty() || input.peek(Token![|]) || input.peek(Token![,])) {
                parts.extend(self.quantified(input)?);
            }
            branches.push(parts);
            if input.parse::<Option<Token![|]>>()?.is_none() {
                return Ok(branches);
            }
        }
    }

    fn quantified(&mut self, input: ParseStream) -> syn::Result<Vec<Part>> {
        let body = self.cut(input)?;
        let parts = if input.parse::<Option<Token![?]>>()?.is_some() {
            vec![Part::Choice(vec![body, Vec::new()])]
        } else if input.parse::<Option<Token![*]>>()?.is_some() {
            vec![self.repeat(input, body, Quantity::ZeroOrMore)?]
        } else if input.parse::<Option<Token![+]>>()?.is_some() {
            vec![self.repeat(input, body, Quantity::OneOrMore)?]
        } else {
            body
        };
        if input.peek(Token![%]) {
            return Err(input.error("a separator follows `*` or `+`, as in `item* % \",\"`"));
        }
        if input.peek(Token![@]) || input.peek(Token![-]) {
            return Err(input.error("`@` and `-` come before `?`, `*` and `+`, as in `item@3*`"));
        }
        if input.peek(Token![?]) || input.peek(Token![*]) || input.peek(Token![+]) {
            return Err(input.error("put parentheses around what this applies to"));
        }
        Ok(parts)
    }

    fn repeat(
        &mut self,
        input: ParseStream,
        body: Vec<Part>,
        quantity: Quantity,
    ) -> syn::Result<Part> {
        let is_separated = input.parse::<Option<Token![%]>>()?.is_some();
        let trailing = is_separated && input.parse::<Option<Token![%]>>()?.is_some();
        let separator = if is_separated { self.cut(input)? } else { Vec::new() };
        Ok(Part::Repeat { body, quantity, separator, trailing })
    }

    fn cut(&mut self, input: ParseStream) -> syn::Result<Vec<Part>> {
        let mut parts = self.primary(input)?;
        let span = input.span();
        let more = cuts(input)?;
        match &mut parts[..] {
            [Part::Symbol { cuts, .. }] => cuts.extend(more),
            _ if more.is_empty() => {}
            _ => {
                return Err(syn::Error::new(
                    span,
                    "`@` and `-` go on one field or token, and not on a group",
                ));
            }
        }
        Ok(parts)
    }

    fn primary(&mut self, input: ParseStream) -> syn::Result<Vec<Part>> {
        self.length += 1;
        if self.length > LENGTH_LIMIT {
            return Err(input.error(format!(
                "a rule has at most {LENGTH_LIMIT} parts: move some to a type of their own"
            )));
        }
        if input.peek(token::Paren) {
            return self.group(input);
        }
        let Some(target) = self.target(input)? else {
            return Ok(vec![Part::symbol(None, Some(atom(input)?))]);
        };
        if input.parse::<Option<Token![:]>>()?.is_none() {
            return Ok(vec![Part::symbol(Some(target), None)]);
        }
        let mut parts = if input.peek(token::Paren) {
            self.group(input)?
        } else {
            vec![Part::symbol(None, Some(atom(input)?))]
        };
        if !bind_each(&mut parts, target) {
            return Err(syn::Error::new(
                target.span,
                "a field can take one token, or a choice of single tokens such as `(\"+\" | \"-\")`",
            ));
        }
        Ok(parts)
    }

    fn group(&mut self, input: ParseStream) -> syn::Result<Vec<Part>> {
        if self.depth == NESTING_LIMIT {
            return Err(input.error(format!("groups nest at most {NESTING_LIMIT} deep")));
        }
        let inside;
        syn::parenthesized!(inside in input);
        self.depth += 1;
        let mut branches = self.choice(&inside)?;
        self.depth -= 1;
        if !inside.is_empty() {
            return Err(inside.error("the parts of a rule have only spaces between them; a comma token is written `\",\"`"));
        }
        Ok(if branches.len() == 1 { branches.remove(0) } else { vec![Part::Choice(branches)] })
    }

    /// The field that comes next, if one does.
    fn target(&mut self, input: ParseStream) -> syn::Result<Option<Target>> {
        let span = input.span();
        if input.parse::<Option<Token![_]>>()?.is_some() {
            let field = self.scope.unnamed.get(self.next_unnamed).ok_or_else(|| {
                let reason = if self.scope.named.is_empty() {
                    "there is no tuple field left for it"
                } else {
                    "here the fields have names"
                };
                syn::Error::new(span, format!("`_` stands for the next tuple field, but {reason}"))
            })?;
            self.next_unnamed += 1;
            return Ok(Some(Target { field: *field, span }));
        }
        let ahead = input.fork();
        let Ok(name) = Ident::parse_any(&ahead).map(|name| name.unraw()) else { return Ok(None) };
        if ahead.peek(Token![::]) {
            return Ok(None);
        }
        match self.scope.named.iter().find(|(field, _)| field.unraw() == name) {
            Some(&(_, field)) => Ident::parse_any(input).map(|_| Some(Target { field, span })),
            None if ahead.peek(Token![:]) => {
                let fields: Vec<String> =
                    self.scope.named.iter().map(|(field, _)| field.unraw().to_string()).collect();
                let advice = match nearest(&name.to_string(), fields.iter().map(String::as_str)) {
                    Some(near) => format!(": did you mean `{near}`?"),
                    None if self.scope.unnamed.is_empty() => String::new(),
                    None => ": a tuple field is written `_`".to_owned(),
                };
                Err(syn::Error::new(span, format!("there is no field `{name}`{advice}")))
            }
            None => Ok(None),
        }
    }
}

/// Sends a token, or each of a choice of tokens, to `target`.
fn bind_each(parts: &mut [Part], target: Target) -> bool {
    match parts {
        [Part::Symbol { target: free @ None, .. }] => free.replace(target).is_none(),
        [Part::Choice(branches)] => branches.iter_mut().all(|branch| bind_each(branch, target)),
        _ => false,
    }
}
