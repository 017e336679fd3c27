//! The runtime's `Tiling` for a lexer, and the code that takes a tile's token.

mod catalogue;

use derivant_automata_core::regular::{Dfa, RuleId};
use derivant_base::tiles::{ALWAYS, KEY_BYTES, LONG};
use derivant_frontend::lexer::CheckedLexer;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::actions::{bare_token, return_from_table};
use super::bytes::ByteSet;
use super::scanner;
use super::split_mix::SplitMix;
use catalogue::{Catalogue, Verdict};

/// The hazards that stand for sets of bytes. The last takes all the sets that are left over.
const HAZARDS: [u8; 6] = [4, 8, 16, 32, 64, 128];
const MOST_SLOT_BITS: u32 = 12;
const TRIES_FOR_EACH_SIZE: usize = 200;

/// What the generated code does with a tile.
#[derive(Clone, Copy, PartialEq)]
enum Outcome<'l> {
    /// As if the direct code had found this rule.
    Rule(RuleId),
    Token(&'l Ident),
}

/// The tables that an entry's number indexes. Entry 0 is for the direct code.
struct Entries<'l> {
    keys: Vec<u64>,
    hazards: Vec<u8>,
    outcomes: Vec<Option<Outcome<'l>>>,
    /// The bytes of each of [`HAZARDS`].
    sets: Vec<ByteSet>,
}

/// The tables, and code that returns a token, breaks to `'__found` or falls through. `scanned` is the
/// DFA of the direct code, which lacks the keywords.
pub fn emit(lexer: &CheckedLexer, scanned: &Dfa) -> Option<(TokenStream, TokenStream)> {
    let catalogue = Catalogue::new(lexer)?;
    let mut entries =
        Entries { keys: vec![0], hazards: vec![ALWAYS], outcomes: vec![None], sets: Vec::new() };
    let mut defaults = [0; 256];
    let mut known: Vec<(Verdict, u8)> = Vec::new();
    for &(first, verdict) in &catalogue.defaults {
        if !known.iter().any(|(other, _)| *other == verdict) {
            let outcome =
                bare_token(lexer, verdict.rule).map_or(Outcome::Rule(verdict.rule), Outcome::Token);
            known.push((verdict, entries.add(&[], Some((outcome, verdict.hazards)))?));
        }
        defaults[usize::from(first)] = known.iter().find(|(other, _)| *other == verdict)?.1;
    }
    for (text, verdict) in &catalogue.entries {
        let token =
            verdict.and_then(|it| Some((outcome(lexer, scanned, text, it.rule)?, it.hazards)));
        entries.add(text, token)?;
    }
    let (outcomes, code) = dispatch(&entries.outcomes);
    let (multiplier, slots) = perfect_hash(&entries.keys)?;
    let shift = u64::BITS - slots.len().ilog2();
    let sets = [catalogue.blanks, catalogue.names, catalogue.operators];
    let (ranges, halves) = (sets.map(ByteSet::class), sets.map(halves));
    let key = |&entry: &u8| entries.keys[usize::from(entry)].to_le_bytes();
    let meaning = |&entry: &u8| [&entries.hazards, &outcomes].map(|it| it[usize::from(entry)]);
    let keys = Literal::byte_string(slots.iter().map(key).collect::<Vec<_>>().as_flattened());
    let [meanings, defaults] = [&slots[..], &defaults].map(|entries| {
        Literal::byte_string(entries.iter().map(meaning).collect::<Vec<_>>().as_flattened())
    });
    let followers = Literal::byte_string(&entries.followers());
    let items = quote! {
        const __TILING: &__rt::Tiling = &__rt::Tiling {
            classes: __rt::Classes { ranges: [#(#ranges),*], halves: [#(*#halves),*] },
            multiplier: #multiplier,
            shift: #shift,
            keys: #keys.as_chunks().0,
            meanings: #meanings.as_chunks().0,
            defaults: #defaults.as_chunks().0,
            followers: #followers,
        };

        #[inline(never)]
        fn __cut(__window: &[::core::primitive::u8; 64]) -> (::core::primitive::u64, ::core::primitive::u64) {
            __TILING.classes.cut(__window)
        }
    };
    let scanner = scanner();
    let code = quote! {
        if __BY_TILES {
            if let ::core::option::Option::Some(__outcome) = __rt::tile(#scanner, __TILING, __cut) {
                #code
            }
        }
    };
    Some((items, code))
}

/// A keyword that has an action is reached through the rule that hosts it.
fn outcome<'l>(
    lexer: &'l CheckedLexer,
    scanned: &Dfa,
    text: &[u8],
    rule: RuleId,
) -> Option<Outcome<'l>> {
    if let Some(variant) = bare_token(lexer, rule) {
        return Some(Outcome::Token(variant));
    }
    let step = |state, &byte: &u8| scanned.next(state, scanned.alphabet().class_of(byte.into()));
    scanned
        .accepted(text.iter().fold(scanned.starts()[0], step))
        .first()
        .copied()
        .map(Outcome::Rule)
}

impl<'l> Entries<'l> {
    /// `None` if there is no room.
    fn add(&mut self, text: &[u8], token: Option<(Outcome<'l>, ByteSet)>) -> Option<u8> {
        let long = if text.len() == KEY_BYTES { LONG } else { 0 };
        let hazards = token.map_or(ALWAYS, |(_, bytes)| self.hazard(bytes) | long);
        self.keys.push(text.iter().rfold(0, |key, &byte| key << 8 | u64::from(byte)));
        self.hazards.push(hazards);
        self.outcomes.push(token.map(|(outcome, _)| outcome));
        u8::try_from(self.keys.len() - 1).ok().filter(|&entry| entry < u8::MAX)
    }

    fn hazard(&mut self, bytes: ByteSet) -> u8 {
        if bytes.is_empty() {
            return 0;
        }
        let index = self.sets.iter().position(|&set| set == bytes).unwrap_or(self.sets.len());
        let index = index.min(HAZARDS.len() - 1);
        match self.sets.get_mut(index) {
            Some(set) => *set = set.union(bytes),
            None => self.sets.push(bytes),
        }
        HAZARDS[index]
    }

    fn followers(&self) -> [u8; 256] {
        let mut followers = [ALWAYS; 256];
        for (set, hazard) in self.sets.iter().zip(HAZARDS) {
            set.members().for_each(|byte| followers[usize::from(byte)] |= hazard);
        }
        followers
    }
}

/// A number for each outcome, and the code for `__outcome`. Tokens come last, and share one branch.
fn dispatch(outcomes: &[Option<Outcome>]) -> (Vec<u8>, TokenStream) {
    let mut distinct: Vec<Outcome> = Vec::new();
    for &outcome in outcomes.iter().flatten() {
        if !distinct.contains(&outcome) {
            distinct.push(outcome);
        }
    }
    distinct.sort_by_key(|outcome| matches!(outcome, Outcome::Token(_)));
    let number = |outcome: &Option<Outcome>| {
        distinct.iter().position(|known| Some(*known) == *outcome).unwrap_or(0) as u8
    };
    let (mut rules, mut variants) = (Vec::new(), Vec::new());
    for outcome in &distinct {
        match *outcome {
            Outcome::Rule(rule) => {
                rules.push(Literal::usize_unsuffixed(rule.index()));
                variants.push(None);
            }
            Outcome::Token(variant) => variants.push(Some(variant)),
        }
    }
    let first_token = rules.len() as u8;
    let rule = rules.split_last().map(|(last, rules)| {
        let numbers = 0..first_token - 1;
        quote!(break '__found match __outcome { #(#numbers => #rules,)* _ => #last };)
    });
    let token = return_from_table(&variants, &quote!(__outcome as ::core::primitive::usize));
    let code = match (rule, token) {
        (Some(rule), Some(token)) => quote!(if __outcome < #first_token { #rule } #token),
        (rule, token) => quote!(#rule #token),
    };
    (outcomes.iter().map(number).collect(), code)
}

/// A multiplier, and each slot's entry. The key 0 is no tile's, and an empty slot has entry 0.
fn perfect_hash(keys: &[u64]) -> Option<(u64, Vec<u8>)> {
    let mut random = SplitMix::default();
    for bits in keys.len().ilog2() + 2..=MOST_SLOT_BITS {
        for _ in 0..TRIES_FOR_EACH_SIZE {
            let (multiplier, mut slots) = (random.next(), vec![0; 1 << bits]);
            let mut place = |(entry, key): (u8, &u64)| {
                let slot = (key.wrapping_mul(multiplier) >> (u64::BITS - bits)) as usize;
                std::mem::replace(&mut slots[slot], entry) == 0
            };
            // A zero byte has the key 0, which must find no default's entry.
            if (0..=u8::MAX).zip(keys).filter(|&(_, &key)| key != 0).all(&mut place) {
                return Some((multiplier, slots));
            }
        }
    }
    None
}

/// An ASCII set, as `Classes::halves` has it.
fn halves(set: ByteSet) -> Literal {
    let mut halves = [0; 16];
    set.members().for_each(|byte| halves[usize::from(byte & 15)] |= 1 << (byte >> 4));
    Literal::byte_string(&halves)
}
