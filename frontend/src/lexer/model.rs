//! A lexer whose attributes have been read and whose rules have been found sound.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use derivant_automata_core::regular::{
    Arbitration, Case, Dfa, Encoding, Nfa, Rank, RuleId, StateId, Subsets, minimize,
};
use proc_macro2::{Ident, TokenStream};
use syn::ext::IdentExt;

use crate::{Diagnostic, Input, Payload, Place, TokenInfo, Vocabulary};

/// What `#[lexer(..)]` says of the whole enum.
#[derive(Clone)]
pub struct Header {
    pub input: Input,
    pub backend: Backend,
    /// Whether a byte-order mark at the start is ordinary text.
    pub keeps_bom: bool,
    pub extras: Option<syn::Type>,
    pub error: Option<syn::Type>,
    /// Makes the error for text that no rule matches.
    pub error_callback: Option<TokenStream>,
    pub crate_path: Option<syn::Path>,
    /// Indexed by [`ModeId`]: `Initial` comes first.
    pub modes: Vec<Ident>,
    /// Each mode that inherits, with its base. They form no cycle.
    pub bases: BTreeMap<ModeId, ModeId>,
}

impl Header {
    pub fn encoding(&self) -> Encoding {
        match self.input {
            Input::Text => Encoding::Text,
            Input::Bytes => Encoding::Bytes,
        }
    }

    pub fn skips_bom(&self) -> bool {
        self.input == Input::Text && !self.keeps_bom
    }

    pub fn mode_ids(&self) -> impl Iterator<Item = ModeId> + use<> {
        (0..=u8::MAX).take(self.modes.len()).map(ModeId)
    }

    /// `mode`, its base, the base of that, and so on.
    pub fn lineage(&self, mode: ModeId) -> impl Iterator<Item = ModeId> {
        std::iter::successors(Some(mode), |mode| self.bases.get(mode).copied())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    Direct,
    Table,
}

/// A mode's place in [`Header::modes`], and its start's in the automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ModeId(pub u8);

impl ModeId {
    pub const INITIAL: Self = Self(0);

    pub fn index(self) -> usize {
        self.0.into()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange<Mode = ModeId> {
    Push(Mode),
    Pop,
    Switch(Mode),
}

/// A variant's place in the enum, which is the token's kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VariantId(pub usize);

#[derive(Clone)]
pub struct Variant {
    pub ident: Ident,
    pub payload: Option<syn::Type>,
    /// Its `name = ".."`.
    pub name: Option<String>,
    /// Its `soft = ..`.
    pub soft: Option<VariantId>,
}

/// Soft keywords that the same rules turn into names.
pub struct SoftKeywords {
    pub keywords: Vec<VariantId>,
    /// Never empty. The first also stands in where none matches, as for `ſ` in place of `s`.
    pub rules: Vec<RuleId>,
    /// Picks among several rules by the keyword's text.
    pub chooser: Option<Dfa>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Produces {
    Token(VariantId),
    Skip,
}

/// A rule's pattern as the user wrote it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Spelling {
    Literal(Vec<u8>),
    Regex(String),
}

/// One `#[token]`, `#[regex]` or `skip`.
#[derive(Clone)]
pub struct Rule {
    /// Where its pattern stands.
    pub place: Place,
    /// What messages call it, with backquotes.
    pub label: String,
    pub produces: Produces,
    pub spelling: Spelling,
    pub case: Case,
    pub has_except: bool,
    pub is_lazy: bool,
    pub rank: Rank,
    /// Where it is active: in the modes that it names, and in those that inherit from them.
    pub modes: Vec<ModeId>,
    /// The modes that have it only by inheritance, each with the number of steps to its own.
    pub heirs: BTreeMap<ModeId, usize>,
    pub mode_change: Option<ModeChange>,
    pub callback: Option<TokenStream>,
}

impl Rule {
    /// Whether each mode that has both rules inherits `other` from further away than this one.
    pub(super) fn overrides(&self, other: &Self) -> bool {
        let steps = |rule: &Self, mode| rule.heirs.get(mode).copied().unwrap_or(0);
        let mut shared = self.modes.iter().filter(|mode| other.modes.contains(mode)).peekable();
        shared.peek().is_some() && shared.all(|mode| steps(self, mode) < steps(other, mode))
    }
}

pub struct CheckedLexer {
    pub name: Ident,
    pub header: Header,
    pub variants: Vec<Variant>,
    /// Indexed by [`RuleId`]: the skips, the variants' rules, and the layout's line break.
    pub rules: Vec<Rule>,
    pub soft: Vec<SoftKeywords>,
    pub trivia: Vec<VariantId>,
    pub layout: Option<super::Layout>,
    pub warnings: Vec<Diagnostic>,
    pub(super) nfa: Nfa,
    pub(super) subsets: Subsets,
    pub(super) arbitration: Arbitration,
    pub(super) minimal: OnceCell<Dfa>,
}

impl CheckedLexer {
    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// The DFA before minimisation, whose states accept every rule that has matched.
    pub fn subsets(&self) -> &Subsets {
        &self.subsets
    }

    /// The rule that wins in a state of [`subsets`](Self::subsets).
    pub fn winner(&self, state: StateId) -> Option<RuleId> {
        self.arbitration.winners[state.index()]
    }

    /// The minimal DFA, whose states accept only the winner.
    pub fn dfa(&self) -> &Dfa {
        self.minimal.get_or_init(|| minimize(&self.subsets.dfa().relabel(|s| self.winner(s))))
    }

    pub fn vocabulary(&self) -> Vocabulary {
        let lone: Vec<_> = (0..=127).map(|byte| self.lone_token(byte)).collect();
        Vocabulary {
            name: self.name.unraw().to_string(),
            input: self.header.input,
            has_extras: self.header.extras.is_some(),
            has_callbacks: self.rules.iter().any(|rule| rule.callback.is_some()),
            openings: self.openings(),
            tokens: (0..self.variants.len())
                .map(|i| self.token_info(VariantId(i), &lone))
                .collect(),
        }
    }

    /// The plain token that `byte` is, whatever comes before and after it.
    fn lone_token(&self, byte: u8) -> Option<VariantId> {
        let dfa = self.dfa();
        let &[start] = dfa.starts() else { return None };
        let state = dfa.next(start, dfa.alphabet().class_of(byte.into()));
        let rule = self.rule(*dfa.accepted(state).first()?);
        let Produces::Token(id) = rule.produces else { return None };
        let is_final = dfa.test(start).or(dfa.test(state)).is_none()
            && dfa.row(state).iter().all(|&next| next == StateId::DEAD);
        let is_plain = rule.callback.is_none()
            && rule.mode_change.is_none()
            && self.variants[id.0].payload.is_none();
        // A layout must see every token.
        let may_be_passed = self.layout.is_none() && !self.is_trivia(id);
        (is_final && is_plain && may_be_passed).then_some(id)
    }

    /// Whether a space can be passed over before a match of one of `rules`, and after one.
    fn blanks(&self, rules: &[&Rule]) -> [bool; 2] {
        let dfa = self.dfa();
        let passes = |mode: &ModeId| {
            let start = dfa.starts()[mode.index()];
            let state = dfa.next(start, dfa.alphabet().class_of(b' '.into()));
            let is_passed = |&rule: &RuleId| match self.rule(rule).produces {
                Produces::Skip => true,
                Produces::Token(id) => self.is_trivia(id),
            };
            dfa.test(start).or(dfa.test(state)).is_some()
                || dfa.accepted(state).first().is_some_and(is_passed)
        };
        let passes_after = |rule: &&Rule| match &rule.mode_change {
            None => rule.modes.iter().any(passes),
            Some(ModeChange::Push(mode) | ModeChange::Switch(mode)) => passes(mode),
            Some(ModeChange::Pop) => self.header.mode_ids().any(|mode| passes(&mode)),
        };
        [rules.iter().flat_map(|rule| &rule.modes).any(passes), rules.iter().any(passes_after)]
    }

    fn token_info(&self, id: VariantId, lone: &[Option<VariantId>]) -> TokenInfo {
        let variant = &self.variants[id.0];
        let rules = self.rules.iter().zip(&self.arbitration.samples);
        let rules: Vec<_> = rules.filter(|(r, _)| r.produces == Produces::Token(id)).collect();
        let text = |rule: &Rule| match &rule.spelling {
            Spelling::Literal(text) => String::from_utf8(text.clone()).ok(),
            Spelling::Regex(_) => None,
        };
        let samples = rules.iter().filter_map(|&(rule, witness)| {
            let witness = witness.as_ref()?;
            let found = String::from_utf8(witness.text.to_bytes());
            let found = found.unwrap_or_else(|_| witness.text.to_string());
            let written = text(rule).filter(|text| text.to_lowercase() == found.to_lowercase());
            Some((rule.rank.has_context, written.unwrap_or(found)))
        });
        TokenInfo {
            lone_bytes: (0..)
                .zip(lone)
                .filter(|&(_, &token)| token == Some(id))
                .map(|(byte, _)| byte)
                .collect(),
            blanks: self.blanks(&rules.iter().map(|&(rule, _)| rule).collect::<Vec<_>>()),
            variant: variant.ident.unraw().to_string(),
            texts: rules.iter().filter_map(|(rule, _)| text(rule)).collect(),
            has_regex: rules.iter().any(|(rule, _)| text(rule).is_none()),
            name: variant.name.clone(),
            soft: variant.soft.map(|name| name.0),
            could_be: super::soft::possible_name(self, id).map(|name| name.0),
            role: self.role(id),
            duty: self.duty(id),
            sample: samples.min_by_key(|(context, text)| (*context, text.len())).map(|(_, s)| s),
            payload: variant.payload.as_ref().map_or(Payload::None, payload_kind),
            payload_type: variant.payload.as_ref().map(|ty| quote::quote!(#ty).to_string()),
        }
    }
}

fn payload_kind(ty: &syn::Type) -> Payload {
    match ty {
        syn::Type::Group(group) => payload_kind(&group.elem),
        syn::Type::Path(ty) if ty.path.segments.last().is_some_and(|s| s.ident == "bool") => {
            Payload::Bool
        }
        _ => Payload::Other,
    }
}
