//! One type of the user's tree, checked as far as it can be without the lexer and the other types.

use derivant_automata_core::parser::Side;
use proc_macro2::{Span, TokenStream};
use syn::ext::IdentExt;
use syn::{Attribute, Data, DeriveInput, Fields, Ident, Member, Type};

use super::attributes::{FieldOptions, TypeOptions, documentation, error_option};
use super::binding::{Conversion, FieldLayers, Subject, implied_part};
use super::generics;
use super::notation::{self, Atom, Part, RuleSyntax, Scope, Target};
use super::shape;
use crate::{Diagnostic, Place};

#[derive(Clone)]
pub struct RuleType {
    pub name: Ident,
    /// Its first token after the attributes.
    pub head: Span,
    pub lifetimes: usize,
    /// Its type parameters, which stand for rule types.
    pub parameters: Vec<Ident>,
    pub options: TypeOptions,
    pub documentation: String,
    /// A struct has one, without a name.
    pub variants: Vec<Variant>,
}

#[derive(Clone)]
pub struct Variant {
    pub name: Option<Ident>,
    pub documentation: String,
    pub fields: Vec<Field>,
    /// Empty for the `#[grammar(error)]` variant, and only for it.
    pub rules: Vec<RuleSyntax>,
}

#[derive(Clone)]
pub struct Field {
    pub member: Member,
    pub ty: Type,
    pub role: FieldRole,
    /// Set if it is filled from trivia, and not by the rules.
    pub trivia: Option<(Side, Atom)>,
    /// Its `show = ..`.
    pub show: Option<TokenStream>,
}

#[derive(Clone)]
pub enum FieldRole {
    Span,
    Default,
    Filled(Box<FieldLayers>),
}

/// A field of some variant of a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FieldId {
    pub variant: usize,
    pub field: usize,
}

impl RuleType {
    pub fn read(input: &DeriveInput) -> Result<Self, Vec<Diagnostic>> {
        let mut errors = Vec::new();
        let options = TypeOptions::read(&input.attrs, &mut errors);
        let parameters = generics::syntax::read_parameters(&input.generics, &mut errors);
        let (keyword, variants) = match &input.data {
            Data::Struct(data) => {
                let only =
                    Variant::read(None, &input.ident, &input.attrs, &data.fields, &mut errors);
                (data.struct_token.span, vec![only])
            }
            Data::Enum(data) => (data.enum_token.span, read_enum(input, data, &mut errors)),
            Data::Union(_) => {
                return Err(vec![Diagnostic::new(
                    input.ident.span(),
                    "`Grammar` is derived for structs and enums",
                )]);
            }
        };
        let (name, lifetimes) = (input.ident.clone(), input.generics.lifetimes().count());
        let documentation = documentation(&input.attrs);
        let head = match &input.vis {
            syn::Visibility::Inherited => keyword,
            visibility => Place::of(visibility).first,
        };
        let rule_type =
            Self { name, head, lifetimes, parameters, options, documentation, variants };
        // A variant with a mistake may lack some of its fields.
        if errors.is_empty() {
            generics::syntax::check(&rule_type, &mut errors);
        }
        if errors.is_empty() { Ok(rule_type) } else { Err(errors) }
    }

    pub fn error_variant(&self) -> Option<usize> {
        self.variants.iter().position(|variant| variant.rules.is_empty())
    }

    /// Its alternatives: each rule, with the index of its variant.
    pub fn rules(&self) -> impl Iterator<Item = (usize, &RuleSyntax)> {
        self.variants
            .iter()
            .enumerate()
            .flat_map(|(index, variant)| variant.rules.iter().map(move |rule| (index, rule)))
    }

    /// The index of the type parameter that `path`, written in this type, means.
    pub fn parameter(&self, path: &syn::Path) -> Option<usize> {
        self.parameters.iter().position(|parameter| path.is_ident(parameter))
    }

    /// Whether `path`, written in this type, means the type itself, with whatever arguments.
    pub fn is_itself(&self, path: &syn::Path) -> bool {
        shape::bare_path(path).get_ident().is_some_and(|name| *name == self.name || name == "Self")
    }
}

fn rule_attributes(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes.iter().filter(|attribute| attribute.path().is_ident("rule"))
}

fn read_enum(
    input: &DeriveInput,
    data: &syn::DataEnum,
    errors: &mut Vec<Diagnostic>,
) -> Vec<Variant> {
    for rule in rule_attributes(&input.attrs) {
        errors.push(Diagnostic::new(Place::of(rule), "an enum's rules go on its variants"));
    }
    let mut variants = Vec::new();
    let mut has_error_variant = false;
    for variant in &data.variants {
        let Some(option) = error_option(&variant.attrs, errors) else {
            let name = &variant.ident;
            variants.push(Variant::read(Some(name), name, &variant.attrs, &variant.fields, errors));
            continue;
        };
        if has_error_variant {
            let message = format!("`{}` already has an error variant", input.ident);
            errors.push(Diagnostic::new(option.span(), message));
        }
        has_error_variant = true;
        variants.push(Variant::read_error(variant, errors));
    }
    let has_only_error_variant = has_error_variant && variants.len() == 1;
    if variants.is_empty() || has_only_error_variant {
        errors.push(Diagnostic::new(
            input.ident.span(),
            format!("`{}` has no variant to parse", input.ident),
        ));
    }
    variants
}

/// A field whose options are read, before the rules say how it is filled.
struct Draft<'a> {
    syntax: &'a syn::Field,
    member: Member,
    /// Set unless it is filled.
    role: Option<FieldRole>,
    trivia: Option<(Side, Atom)>,
    conversion: Option<Conversion>,
    show: Option<TokenStream>,
}

impl<'a> Draft<'a> {
    fn all(fields: &'a Fields, errors: &mut Vec<Diagnostic>) -> Vec<Self> {
        fields
            .iter()
            .zip(fields.members())
            .map(|(syntax, member)| Self::read(syntax, member, errors))
            .collect()
    }

    fn read(syntax: &'a syn::Field, member: Member, errors: &mut Vec<Diagnostic>) -> Self {
        let misplaced = |rule| {
            Diagnostic::new(
                Place::of(rule),
                "a rule goes on the struct or the variant, and names the fields",
            )
        };
        errors.extend(rule_attributes(&syntax.attrs).map(misplaced));
        let FieldOptions { span, default, with, with_extras, from, leading, trailing, show } =
            FieldOptions::read(&syntax.attrs, errors);
        let functions = with.iter().chain(&with_extras).map(|(name, _)| name);
        let sides = leading.iter().chain(&trailing).map(|(name, _)| name);
        let unfilled = || span.iter().chain(&default);
        let exclusive: [Vec<&Ident>; 3] = [
            unfilled().chain(functions).collect(),
            unfilled().chain(sides).collect(),
            unfilled().chain(show.iter().map(|(name, _)| name)).collect(),
        ];
        if let Some([first, second, ..]) =
            exclusive.iter().map(Vec::as_slice).find(|given| given.len() > 1)
        {
            errors.push(Diagnostic::new(
                second.span(),
                format!("a field cannot have both `{first}` and `{second}`"),
            ));
        }
        let takes_extras = with_extras.is_some();
        let with = with.or(with_extras);
        if let Some((name, _)) = &from
            && with.is_none()
        {
            errors.push(Diagnostic::new(
                name.span(),
                "`from` says what the function of `with = ..` takes, and there is none",
            ));
        }
        let role = span.map(|_| FieldRole::Span).or(default.map(|_| FieldRole::Default));
        let conversion = with.map(|(_, function)| Conversion {
            function,
            takes_extras,
            from: from.map(|(_, ty)| ty),
        });
        let trivia = leading
            .map(|(_, kind)| (Side::Leading, kind))
            .or(trailing.map(|(_, kind)| (Side::Trailing, kind)));
        Self { syntax, member, role, trivia, conversion, show: show.map(|(_, function)| function) }
    }

    fn is_filled_by_rules(&self) -> bool {
        self.role.is_none() && self.trivia.is_none()
    }

    fn label(&self) -> String {
        match &self.member {
            Member::Named(name) => format!("field `{}`", name.unraw()),
            Member::Unnamed(index) => format!("field {}", index.index),
        }
    }

    fn place(&self) -> Place {
        self.syntax
            .ident
            .as_ref()
            .map_or_else(|| Place::of(&self.syntax.ty), |name| name.span().into())
    }

    fn finish(self, role: FieldRole) -> Field {
        let Self { member, trivia, show, .. } = self;
        Field { member, ty: self.syntax.ty.clone(), role, trivia, show }
    }
}

impl Variant {
    fn read(
        name: Option<&Ident>,
        title: &Ident,
        attributes: &[Attribute],
        fields: &Fields,
        errors: &mut Vec<Diagnostic>,
    ) -> Self {
        let known_errors = errors.len();
        let drafts = Draft::all(fields, errors);
        let rules = read_rules(title, attributes, &drafts, errors);
        // Fields can be judged only by rules and options that were understood.
        let drafts = if errors.len() == known_errors { drafts } else { Vec::new() };
        let mut fields = Vec::new();
        for (index, mut draft) in drafts.into_iter().enumerate() {
            if let Some(role) = draft.role.take() {
                fields.push(draft.finish(role));
                continue;
            }
            let subject = Subject {
                index,
                label: &draft.label(),
                place: draft.place(),
                ty: &draft.syntax.ty,
            };
            let layers = match draft.trivia {
                Some(_) => FieldLayers::of_trivia(&subject, draft.conversion.take()),
                None => FieldLayers::new(&subject, draft.conversion.take(), &rules),
            };
            match layers {
                Ok(layers) => fields.push(draft.finish(FieldRole::Filled(Box::new(layers)))),
                Err(error) => errors.push(error),
            }
        }
        Self {
            name: name.cloned(),
            documentation: name.map_or_else(String::new, |_| documentation(attributes)),
            fields,
            rules,
        }
    }

    fn read_error(variant: &syn::Variant, errors: &mut Vec<Diagnostic>) -> Self {
        errors.extend(rule_attributes(&variant.attrs).map(|rule| {
            Diagnostic::new(Place::of(rule), "the error variant is never parsed, so it has no rule")
        }));
        let mut fields = Vec::new();
        for mut draft in Draft::all(&variant.fields, errors) {
            if let Some(role) = draft.role.take() {
                fields.push(draft.finish(role));
            } else if shape::is_named(&draft.syntax.ty, "Span") {
                fields.push(draft.finish(FieldRole::Span));
            } else {
                let message = format!("nothing can fill {} of the error variant", draft.label());
                errors.push(
                    Diagnostic::new(draft.place(), message)
                        .help("mark it `#[grammar(span)]` or `#[grammar(default)]`"),
                );
            }
        }
        Self {
            name: Some(variant.ident.clone()),
            documentation: documentation(&variant.attrs),
            fields,
            rules: Vec::new(),
        }
    }

    /// The fields that rules fill, with their indices.
    pub fn filled_fields(&self) -> impl Iterator<Item = (usize, &FieldLayers)> {
        (0..self.fields.len()).filter_map(|index| Some((index, self.fields[index].layers()?)))
    }

    /// Whether building it takes the span of all that it matched.
    pub fn needs_span(&self) -> bool {
        self.fields.iter().any(|field| {
            matches!(field.role, FieldRole::Span)
                || field.layers().is_some_and(FieldLayers::needs_extent)
        })
    }
}

impl Field {
    pub fn layers(&self) -> Option<&FieldLayers> {
        if let FieldRole::Filled(layers) = &self.role { Some(layers) } else { None }
    }
}

fn read_rules(
    title: &Ident,
    attributes: &[Attribute],
    fields: &[Draft],
    errors: &mut Vec<Diagnostic>,
) -> Vec<RuleSyntax> {
    let to_fill = || fields.iter().enumerate().filter(|(_, draft)| draft.is_filled_by_rules());
    if rule_attributes(attributes).next().is_none() {
        let implied = |(field, draft): (usize, &Draft)| {
            let target = Some(Target { field, span: draft.place().first });
            implied_part(Part::symbol(target, None), &draft.syntax.ty)
        };
        let parts: Vec<Part> = to_fill().map(implied).collect();
        if parts.is_empty() {
            let help = "write what it matches, as in `#[rule(\"token\")]`, or `#[rule()]` if it matches nothing";
            errors.push(
                Diagnostic::new(
                    title.span(),
                    format!("`{title}` has no rule, and no fields to make one of"),
                )
                .help(help),
            );
        }
        return vec![RuleSyntax::new(title.span().into(), parts)];
    }
    let named = fields
        .iter()
        .enumerate()
        .filter_map(|(index, draft)| Some((draft.syntax.ident.as_ref()?, index)))
        .collect();
    let unnamed = to_fill()
        .filter(|(_, draft)| draft.syntax.ident.is_none())
        .map(|(index, _)| index)
        .collect();
    let scope = Scope { named, unnamed };
    let mut rules = Vec::new();
    for attribute in rule_attributes(attributes) {
        match notation::read(attribute, &scope) {
            Ok(read) => rules.extend(read),
            Err(error) => errors.push(error),
        }
    }
    for rule in &rules {
        Part::symbols(&rule.parts, &mut |target, _| {
            if let Some(target) = target.filter(|target| !fields[target.field].is_filled_by_rules())
            {
                let message = format!(
                    "{} is marked {}, so no rule can fill it",
                    fields[target.field].label(),
                    if fields[target.field].trivia.is_some() {
                        "for trivia"
                    } else {
                        "`span` or `default`"
                    }
                );
                errors.push(Diagnostic::new(target.span, message));
            }
        });
    }
    rules
}
