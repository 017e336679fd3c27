//! Searches for multipliers that give each keyword a slot of its own in the runtime's `Keywords`.

use std::collections::HashSet;

use derivant_automata_core::regular::{Case, Encoding, RuleId};
use derivant_base::text::ODD_LETTERS;
use derivant_frontend::lexer::{Rule, Spelling};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use crate::lexer::split_mix::SplitMix;

const LONGEST: usize = 16;
const CASE_BITS: u64 = u64::from_le_bytes([0x20; 8]);

/// With fewer keywords than this, their states cost less than a lookup.
const FEWEST: usize = 2;

const MOST_SLOT_BITS: u32 = 16;
const TRIES_FOR_EACH_SIZE: usize = 400;

type Words = [u64; 2];

#[derive(Clone)]
pub struct Keyword {
    pub rule: RuleId,
    pub text: Vec<u8>,
    pub case: Case,
}

impl Keyword {
    /// `None` unless comparing two words can tell whether the rule matches.
    pub fn new(id: RuleId, rule: &Rule) -> Option<Self> {
        let Spelling::Literal(text) = &rule.spelling else { return None };
        let is_plain = !rule.rank.has_context && !rule.has_except;
        (is_plain && text.len() <= LONGEST && (text.is_ascii() || rule.case != Case::Any))
            .then(|| Self { rule: id, text: text.clone(), case: rule.case })
    }

    /// Whether a lookup that knows the odd letters would find it for a text that it does not match.
    fn is_misled_by_odd_letters(&self) -> bool {
        let has_odd_form = |byte| ODD_LETTERS.iter().any(|(_, it)| it.eq_ignore_ascii_case(byte));
        self.case == Case::AnyAscii && self.text.iter().any(has_odd_form)
    }

    fn words(&self, mut lane: impl FnMut(u8) -> u8) -> Words {
        let both = self.text.iter().rev().fold(0, |both, &byte| both << 8 | u128::from(lane(byte)));
        [both as u64, (both >> 64) as u64]
    }

    fn significant_bits(&self, byte: u8) -> u8 {
        if self.case != Case::Exact && byte.is_ascii_alphabetic() { !0x20 } else { !0 }
    }
}

pub struct PerfectHash {
    keywords: Vec<Keyword>,
    hashed: u64,
    has_odd_letters: bool,
    multipliers: Words,
    slots: Vec<Option<u16>>,
}

impl PerfectHash {
    /// Leaves out any keyword that hashes like an earlier one whatever the multipliers, and any that
    /// must not be spelled with the odd letters if another may be.
    pub fn search(mut keywords: Vec<Keyword>, encoding: Encoding) -> Option<Self> {
        let has_odd_letters =
            encoding == Encoding::Text && keywords.iter().any(|k| k.case == Case::Any);
        if has_odd_letters {
            keywords.retain(|keyword| !keyword.is_misled_by_odd_letters());
        }
        let hashed = if keywords.iter().any(|k| k.case != Case::Exact) { !CASE_BITS } else { !0 };
        let key = |keyword: &Keyword| keyword.words(|byte| byte & hashed as u8);
        let mut seen = HashSet::new();
        keywords.retain(|keyword| seen.insert(key(keyword)));
        if keywords.len() < FEWEST {
            return None;
        }
        let keys: Vec<Words> = keywords.iter().map(key).collect();
        let mut random = SplitMix::default();
        for bits in keys.len().ilog2() + 2..=MOST_SLOT_BITS {
            let mut slots = vec![None; 1 << bits];
            for _ in 0..TRIES_FOR_EACH_SIZE {
                let multipliers = [random.next(), random.next()];
                if place(&keys, multipliers, &mut slots) {
                    return Some(Self { keywords, hashed, has_odd_letters, multipliers, slots });
                }
            }
        }
        None
    }

    /// In the order of the numbers that a lookup gives.
    pub fn keywords(&self) -> &[Keyword] {
        &self.keywords
    }

    pub fn declare(&self, name: &Ident) -> TokenStream {
        let count = self.keywords.iter().map(|k| k.text.len().div_ceil(8)).max().unwrap_or(1);
        let array = |words: Words| {
            let words = words.into_iter().take(count).map(Literal::u64_unsuffixed);
            quote!([#(#words),*])
        };
        let entries = self.keywords.iter().map(|keyword| {
            let length = Literal::usize_unsuffixed(keyword.text.len());
            let masks = array(keyword.words(|byte| keyword.significant_bits(byte)));
            let values = array(keyword.words(|byte| byte & keyword.significant_bits(byte)));
            quote!((#length, #masks, #values))
        });
        let slots: Vec<u8> = self.slots.iter().flat_map(|s| s.unwrap_or(0).to_le_bytes()).collect();
        let Self { hashed, has_odd_letters, .. } = self;
        let shift = shift(&self.slots);
        let (slots, multipliers) = (Literal::byte_string(&slots), array(self.multipliers));
        quote! {
            const #name: &__rt::Keywords<#count> = &__rt::Keywords {
                hashed: #hashed,
                has_odd_letters: #has_odd_letters,
                multipliers: #multipliers,
                shift: #shift,
                slots: #slots.as_chunks().0,
                entries: &[#(#entries),*],
            };
        }
    }
}

fn shift(slots: &[Option<u16>]) -> u32 {
    u64::BITS - slots.len().ilog2()
}

/// Fills empty `slots`, or leaves them empty if two keys collide.
fn place(keys: &[Words], multipliers: Words, slots: &mut [Option<u16>]) -> bool {
    let shift = shift(slots);
    let slot = |key: &Words| {
        let products = [key[0].wrapping_mul(multipliers[0]), key[1].wrapping_mul(multipliers[1])];
        (products[0].wrapping_add(products[1]) >> shift) as usize
    };
    for (number, key) in (0..).zip(keys) {
        if slots[slot(key)].replace(number).is_some() {
            keys[..number.into()].iter().for_each(|key| slots[slot(key)] = None);
            return false;
        }
    }
    true
}
