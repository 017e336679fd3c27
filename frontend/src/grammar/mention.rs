//! The places where a rule may name another rule type, found without the lexer.
//!
//! In `field:Name`, only the lexer tells a token from a type. All else is settled here, so that a
//! start symbol can learn which types to fetch without reading their rules.

use syn::Path;
use syn::ext::IdentExt;

use super::binding::FieldLayers;
use super::notation::{Atom, END_OF_INPUT, Part};
use super::rule_type::RuleType;
use super::shape;
use crate::Vocabulary;

pub struct Mention {
    /// Without generic arguments.
    pub path: Path,
    pub kind: MentionKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MentionKind {
    /// The type of a field that stands alone, or one of its arguments.
    FieldType,
    /// After a colon, what no token can be: `module::Name`, or any name in `Name<Argument>`.
    Qualified,
    /// `field:Name`, where the field holds a type of that name, or it is a type parameter.
    NameOfFieldType,
    /// Any other `field:Name`.
    OtherName,
}

impl MentionKind {
    /// Whether a mention of `name` means a rule type, beside a lexer with these `tokens`. A wrong
    /// guess ends in rustc's "cannot find macro", so what looks like a token is taken for one.
    pub fn is_rule_type<'a>(
        self,
        name: &str,
        tokens: impl Iterator<Item = &'a str> + Clone,
    ) -> bool {
        let is_a_token = || tokens.clone().any(|token| token == name);
        let is_near_a_token = || tokens.clone().any(|token| crate::edit_distance(token, name) < 2);
        match self {
            Self::FieldType | Self::Qualified => true,
            Self::NameOfFieldType => !is_a_token(),
            Self::OtherName => !is_a_token() && !is_near_a_token(),
        }
    }
}

impl Mention {
    /// `None` if only a token can fill the field.
    pub(super) fn after_colon(user: &RuleType, path: &Path, layers: &FieldLayers) -> Option<Self> {
        let has_arguments = shape::type_arguments(path).next().is_some();
        let path = shape::bare_path(path);
        let Some(name) = path.get_ident().filter(|_| !has_arguments) else {
            return Some(Self { path, kind: MentionKind::Qualified });
        };
        if user.parameter(&path).is_some() {
            return Some(Self { path, kind: MentionKind::NameOfFieldType });
        }
        let (_, input) = shape::unwrap(layers.input()?);
        if shape::is_named(input, &name.to_string()) {
            return Some(Self { path, kind: MentionKind::NameOfFieldType });
        }
        let may_hold_a_type =
            !shape::is_basic(input) || shape::is_named(input, "bool") && name != END_OF_INPUT;
        if !may_hold_a_type {
            return None;
        }
        Some(Self { path, kind: MentionKind::OtherName })
    }

    /// The last name of its path, without `r#`.
    pub fn name(&self) -> String {
        self.path.segments.last().map(|last| last.ident.unraw().to_string()).unwrap_or_default()
    }

    pub fn is_rule_type(&self, vocabulary: &Vocabulary) -> bool {
        let tokens = vocabulary.tokens.iter().map(|token| token.variant.as_str());
        self.kind.is_rule_type(&self.name(), tokens)
    }
}

impl RuleType {
    /// The other rule types that it names, as written.
    pub fn dependencies(&self, vocabulary: &Vocabulary) -> Vec<Path> {
        let mentions = self.mentions().into_iter();
        mentions.filter(|mention| mention.is_rule_type(vocabulary)).map(|it| it.path).collect()
    }

    /// Each mention of what may be another declared rule type, arguments too, in written order.
    pub fn mentions(&self) -> Vec<Mention> {
        let mut mentions = Vec::new();
        for (path, mention) in self.uses() {
            self.add_mentions(path, mention.kind, &mut mentions);
        }
        mentions
    }

    fn add_mentions(&self, path: &Path, kind: MentionKind, mentions: &mut Vec<Mention>) {
        if self.parameter(path).is_none() && !self.is_itself(path) {
            mentions.push(Mention { path: shape::bare_path(path), kind });
        }
        for argument in shape::type_arguments(path).filter_map(shape::rule_type) {
            self.add_mentions(argument, kind, mentions);
        }
    }

    /// Each symbol of its rules that may be a rule type, with its path as written.
    pub(super) fn uses(&self) -> Vec<(&Path, Mention)> {
        let mut uses = Vec::new();
        for (variant, rule) in self.rules() {
            let fields = &self.variants[variant].fields;
            Part::symbols(&rule.parts, &mut |target, atom| {
                let Some(layers) = target.and_then(|target| fields[target.field].layers()) else {
                    return;
                };
                uses.extend(match atom {
                    None => layers.rule_type().map(|path| {
                        (
                            path,
                            Mention { path: shape::bare_path(path), kind: MentionKind::FieldType },
                        )
                    }),
                    Some(Atom::Name(path)) => {
                        Mention::after_colon(self, path, layers).map(|mention| (path, mention))
                    }
                    Some(Atom::Text(..)) => None,
                });
            });
        }
        uses
    }
}
