//! Regular languages: [`Pattern`] → [`Nfa`] → [`Subsets`] → minimal [`Dfa`].
//!
//! Edges are labelled with the classes of an [`Alphabet`], not with UTF-8 bytes, so `\w` is one
//! edge. Anchors and trailing context become [`Test`] states, which read nothing and branch on the
//! text around the current position.
//!
//! ```
//! use derivant_automata_core::regular::{Encoding, Nfa, Pattern, Syntax, determinize, minimize};
//!
//! let pattern = Pattern::parse("(a|b)*abb", Syntax::new(Encoding::Text))?;
//! let dfa = minimize(determinize(&Nfa::from_patterns(&[pattern])?)?.dfa());
//! assert_eq!(dfa.live_states().count(), 4);
//! assert_eq!(dfa.run(dfa.starts()[0], b"babbab", 0).longest.map(|found| found.end), Some(4));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod alphabet;
mod anchors;
mod arbitrate;
mod ascii_case;
mod branches;
mod dfa;
#[cfg(feature = "tooling")]
mod edges;
mod expr;
mod language;
mod limits;
mod minimize;
mod nfa;
mod partition;
mod pattern;
mod rule;
mod simulate;
mod subset;
mod symbols;
mod thompson;
mod witness;

pub use alphabet::{Alphabet, ClassId};
// Which of a lexer's rules wins is derivant's own business, and may change in any release.
#[doc(hidden)]
pub use arbitrate::{Arbitration, Finding, Rank, arbitrate, arbitrate_with_overrides};
#[doc(hidden)]
pub use branches::BranchTrial;
pub use dfa::{Dfa, StateId, Test};
pub use expr::Direction;
pub use language::{Difference, Language, LanguageError, Side};
pub use limits::{Limit, TooLarge};
pub use minimize::minimize;
pub use nfa::{Nfa, NfaState, NfaStateId, Probe, ProbeId};
pub use pattern::{Case, Pattern, PatternError, Syntax};
pub use rule::{Rule, RuleId};
pub use simulate::{Match, Run, Visit};
pub use subset::{Subsets, determinize};
pub use symbols::{Encoding, Symbol, SymbolSet, Word};
pub use witness::Witness;
