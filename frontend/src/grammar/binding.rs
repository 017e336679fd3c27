//! Fits how often the rules fill a field to the layers of its type.

use proc_macro2::TokenStream;
use syn::{Lifetime, Path, Type};

use super::notation::{Part, Quantity, RuleSyntax};
use super::shape::{self, Wrapper};
use crate::{Diagnostic, Place};

/// How a field gets its value. Its type is `outer<Option<around_list<Collection<element>>>>`, less
/// the layers that its [`Holder`] does not have.
#[derive(Clone)]
pub struct FieldLayers {
    pub holder: Holder,
    pub outer: Vec<Wrapper>,
    pub around_list: Vec<Wrapper>,
    /// What one match is turned into.
    pub element: Type,
    pub collection: Collection,
    pub conversion: Option<Conversion>,
    /// The lifetime of the arena, if `outer`, `around_list` or the collection is in one.
    pub arena: Option<Lifetime>,
    /// The types that are allocated in an arena for it.
    allocated: Vec<Type>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Collection {
    /// What the parser gathers anyway.
    Vec,
    /// In an arena.
    Slice,
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holder {
    /// Filled exactly once.
    One,
    /// A `bool` that says whether it was filled.
    Flag,
    Option,
    List,
    OptionalList,
}

/// `#[grammar(with = function, from = Type)]`, or the same with `with_extras`.
#[derive(Clone)]
pub struct Conversion {
    pub function: TokenStream,
    pub takes_extras: bool,
    /// `None` for the matched text.
    pub from: Option<Type>,
}

/// How many times some parts can fill a field. Two stands for any greater number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Count {
    pub least: u8,
    pub most: u8,
}

impl Count {
    const NEVER: Self = Self { least: 0, most: 0 };

    pub fn of(parts: &[Part], field: usize) -> Self {
        let then = |a: Self, b: Self| Self {
            least: (a.least + b.least).min(2),
            most: (a.most + b.most).min(2),
        };
        let of_part = |part: &Part| match part {
            Part::Symbol { target: Some(target), .. } if target.field == field => {
                Self { least: 1, most: 1 }
            }
            Part::Symbol { .. } => Self::NEVER,
            Part::Choice(branches) => Self::of_any(branches.iter().map(Vec::as_slice), field),
            Part::Repeat { body, quantity, separator, .. } => {
                let (body, separator) = (Self::of(body, field), Self::of(separator, field));
                let least = if *quantity == Quantity::OneOrMore { body.least } else { 0 };
                Self { least, most: if body.most + separator.most > 0 { 2 } else { 0 } }
            }
        };
        parts.iter().map(of_part).fold(Self::NEVER, then)
    }

    fn of_any<'a>(branches: impl Iterator<Item = &'a [Part]>, field: usize) -> Self {
        let either =
            |a: Self, b: Self| Self { least: a.least.min(b.least), most: a.most.max(b.most) };
        branches.map(|parts| Self::of(parts, field)).reduce(either).unwrap_or(Self::NEVER)
    }
}

/// A field that the rules are to fill.
pub struct Subject<'a> {
    pub index: usize,
    /// What messages call it.
    pub label: &'a str,
    pub place: Place,
    pub ty: &'a Type,
}

impl FieldLayers {
    pub(super) fn new(
        field: &Subject,
        conversion: Option<Conversion>,
        rules: &[RuleSyntax],
    ) -> Result<Self, Diagnostic> {
        let (mut mention, mut bare) = (None, None);
        for rule in rules {
            Part::symbols(&rule.parts, &mut |target, atom| {
                let Some(target) = target.filter(|target| target.field == field.index) else {
                    return;
                };
                mention = Some(target.span);
                if atom.is_none() && bare.is_none() {
                    bare = Some(target.span);
                }
            });
        }
        let Some(mention) = mention else {
            let message = format!("the rule never fills {}", field.label);
            return Err(Diagnostic::new(field.place, message).help(
                "name it in the rule, or mark it `#[grammar(default)]` or `#[grammar(span)]`",
            ));
        };
        let count = Count::of_any(rules.iter().map(|rule| &rule.parts[..]), field.index);
        let mut layers =
            Self::fit(field.ty, count, bare.is_some() && conversion.is_none(), conversion)
                .ok_or_else(|| misfit(field, count, mention.into()))?;
        layers.find_allocations(field.ty, bare.is_some());
        match bare {
            Some(span) if layers.rule_type().is_none() => {
                Err(no_rule_type(field, &layers, span.into()))
            }
            _ => Ok(layers),
        }
    }

    /// For a field that takes trivia, of which there may be any number.
    pub(super) fn of_trivia(
        field: &Subject,
        conversion: Option<Conversion>,
    ) -> Result<Self, Diagnostic> {
        let fit = |most| Self::fit(field.ty, Count { least: 0, most }, false, conversion.clone());
        let mut layers = fit(2).or_else(|| fit(1)).ok_or_else(|| {
            let message = format!("there may be no trivia for {}, or several", field.label);
            Diagnostic::new(field.place, message).help("make it a `Vec` or an `Option`")
        })?;
        layers.find_allocations(field.ty, false);
        Ok(layers)
    }

    /// `ty` is the field's. The element's own references are allocated if it `is_a_rule_type`.
    fn find_allocations(&mut self, ty: &Type, is_a_rule_type: bool) {
        let mut around = references(ty, self.outer.len());
        let mut list = shape::unwrap(ty).1;
        if self.holder == Holder::OptionalList
            && let Some(inner) = shape::option(list)
        {
            around.extend(references(inner, self.around_list.len()));
            list = shape::unwrap(inner).1;
        }
        if self.collection == Collection::Slice {
            around.extend(shape::reference(list).map(|(lifetime, _)| (lifetime, &self.element)));
        }
        let own = match &self.conversion {
            None if is_a_rule_type => references(&self.element, usize::MAX),
            None => references(&self.element, shape::unwrap_spans(&self.element).0.len()),
            Some(conversion) => {
                let input = conversion.from.iter().filter(|_| is_a_rule_type);
                let output = references(&self.element, self.output().0.len());
                input.flat_map(|from| references(from, usize::MAX)).chain(output).collect()
            }
        };
        self.allocated = around.iter().chain(&own).map(|&(_, ty)| ty.clone()).collect();
        self.arena = around.first().map(|&(lifetime, _)| lifetime.clone());
    }

    pub fn in_arena(&self) -> &[Type] {
        &self.allocated
    }

    /// A rule type is sought under every layer. A token or a function may make a whole `Vec` by
    /// itself, so for those only the layers that `count` calls for are taken off.
    fn fit(
        ty: &Type,
        count: Count,
        is_rule_type: bool,
        conversion: Option<Conversion>,
    ) -> Option<Self> {
        let one = Self {
            holder: Holder::One,
            outer: Vec::new(),
            around_list: Vec::new(),
            element: ty.clone(),
            collection: Collection::Other,
            conversion,
            arena: None,
            allocated: Vec::new(),
        };
        let (outer, core) = shape::unwrap(ty);
        let (is_optional, repeats) = (count.least == 0, count.most > 1);
        let list = |ty: &Type| {
            if repeats { shape::any_collection(ty) } else { shape::standard_collection(ty) }
        };
        let kind = |ty| match shape::path(ty).and_then(|path| path.segments.last()) {
            Some(last) if last.ident == "Vec" => Collection::Vec,
            _ if shape::slice(ty).is_some() => Collection::Slice,
            _ => Collection::Other,
        };
        if !(is_optional || repeats || is_rule_type) {
            return Some(one);
        }
        if let Some(inner) = shape::option(core) {
            let (around_list, collection) = shape::unwrap(inner);
            if (repeats || is_rule_type)
                && let Some(element) = list(collection)
            {
                let collection = kind(collection);
                let holder = Holder::OptionalList;
                return Some(Self { holder, outer, around_list, element, collection, ..one });
            }
            if repeats {
                return None;
            }
            return Some(Self { holder: Holder::Option, outer, element: inner.clone(), ..one });
        }
        if let Some(element) = list(core) {
            return Some(Self {
                holder: Holder::List,
                outer,
                element,
                collection: kind(core),
                ..one
            });
        }
        if repeats {
            return None;
        }
        if !is_optional {
            return Some(one);
        }
        if shape::is_named(core, "bool") && one.conversion.is_none() {
            return Some(Self { holder: Holder::Flag, outer, element: core.clone(), ..one });
        }
        None
    }

    /// What a match is first turned into: the element, or what the function takes.
    pub fn input(&self) -> Option<&Type> {
        self.conversion.as_ref().map_or(Some(&self.element), |conversion| conversion.from.as_ref())
    }

    /// The rule type that the field is parsed as where a rule names nothing else.
    pub fn rule_type(&self) -> Option<&Path> {
        shape::rule_type(self.input()?)
    }

    /// The wrappers put around what the function returns, and what is inside them. A function that
    /// checks a rule type returns it, and not a reference to it.
    pub fn output(&self) -> (Vec<Wrapper>, &Type) {
        let (wrappers, leaf) = shape::unwrap(&self.element);
        let from = self.conversion.as_ref().and_then(|it| shape::rule_type(it.from.as_ref()?));
        let is_checked =
            from.zip(shape::path(leaf)).is_some_and(|(from, leaf)| shape::ends_alike(from, leaf));
        if is_checked && wrappers.contains(&Wrapper::Reference) {
            return (wrappers, leaf);
        }
        shape::unwrap_spans(&self.element)
    }

    /// Whether the function may leave it to `Into` to box its result.
    pub fn boxes_output(&self) -> bool {
        shape::wrapper(self.output().1).is_some_and(|(it, _)| it != Wrapper::Reference)
    }

    /// Whether a layer around the whole `Option` or list wants a span.
    pub fn needs_extent(&self) -> bool {
        self.outer.iter().chain(&self.around_list).any(|&wrapper| wrapper == Wrapper::Spanned)
    }
}

/// The lifetime and the target of each reference among the first `count` wrappers of `ty`.
fn references(ty: &Type, count: usize) -> Vec<(&Lifetime, &Type)> {
    let layers = std::iter::successors(Some(ty), |ty| Some(shape::wrapper(ty)?.1));
    layers
        .take(count)
        .filter(|ty| shape::wrapper(ty).is_some())
        .filter_map(shape::reference)
        .collect()
}

fn misfit(field: &Subject, count: Count, mention: Place) -> Diagnostic {
    let (problem, help) = if count.most > 1 {
        ("can be filled more than once, but its type is no collection", "make it a `Vec`")
    } else {
        (
            "may be left unfilled, but its type is no `Option`",
            "make it an `Option`, or a `bool` if it only matters whether a token was there",
        )
    };
    Diagnostic::new(mention, format!("{} {problem}", field.label)).help(help)
}

fn no_rule_type(field: &Subject, layers: &FieldLayers, mention: Place) -> Diagnostic {
    let Some(input) = layers.input() else {
        let message = format!("`with` needs to know what {} is parsed from", field.label);
        return Diagnostic::new(mention, message)
            .help("name a token in the rule, as in `_:Number`, or add `from = RuleType`");
    };
    let leaf = shape::unwrap(input).1;
    let is_nested = shape::option(leaf).is_some() || shape::standard_collection(leaf).is_some();
    let help = if is_nested {
        "give the inner list or option a type of its own"
    } else {
        "say which token fills it, as in `#[rule(_:Name)]` or `#[rule(field:Name)]`"
    };
    let message = format!("{} holds no type that derives `Grammar`", field.label);
    let error = Diagnostic::new(mention, message).help(help);
    if shape::is_named(leaf, "String") {
        error.help("if `String` is a rule type of yours, write it as `self::String`")
    } else {
        error
    }
}

/// The part that stands for a field in a variant without `#[rule]`.
pub fn implied_part(symbol: Part, ty: &Type) -> Part {
    let core = shape::unwrap(ty).1;
    let is_list = |ty| shape::standard_collection(ty).is_some();
    match shape::option(core) {
        Some(inner) if !is_list(shape::unwrap(inner).1) => {
            Part::Choice(vec![vec![symbol], Vec::new()])
        }
        None if !is_list(core) => symbol,
        _ => Part::Repeat {
            body: vec![symbol],
            quantity: Quantity::ZeroOrMore,
            separator: Vec::new(),
            trailing: false,
        },
    }
}
