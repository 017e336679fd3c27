//! How the code at some point fails, and how it ends.

use derivant_automata_core::parser::RuleTypeId;
use proc_macro2::TokenStream;
use quote::quote;

/// What the code at some point knows about its surroundings.
#[derive(Clone, Copy)]
pub struct Flow<'a> {
    pub ending: Ending<'a>,
    /// Whether a failure is caught by a unit in this function.
    is_in_unit: bool,
    /// Whether a decision has just checked the token that comes next.
    pub is_checked: bool,
}

/// What is done with a value once it is built.
#[derive(Clone, Copy)]
pub enum Ending<'a> {
    Return,
    /// It is put in `__built`, which has an entry for each of these rules. Its index is returned.
    Keep(&'a [RuleTypeId]),
}

impl Ending<'_> {
    /// Where a value of `rule` is kept, if it is.
    pub fn entry_for(self, rule: RuleTypeId) -> Option<usize> {
        let Self::Keep(rules) = self else { return None };
        Some(rules.iter().position(|&known| known == rule).unwrap_or(0))
    }
}

impl<'a> Flow<'a> {
    pub fn new(ending: Ending<'a>) -> Self {
        Self { ending, is_in_unit: false, is_checked: false }
    }

    pub fn fail(self) -> TokenStream {
        if self.is_in_unit {
            return quote!(break 'attempt);
        }
        // `None`, but spelled so that clippy does not ask the user for a `?`.
        quote!(return ::core::default::Default::default())
    }

    pub fn in_unit(self) -> Self {
        Self { is_in_unit: true, ..self }
    }

    pub fn unchecked(self) -> Self {
        Self { is_checked: false, ..self }
    }
}
