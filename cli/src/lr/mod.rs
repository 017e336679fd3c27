//! What the commands share about bottom-up parsing: the grammar for it, and the words for its parts.

mod conflicts;
mod show;

use derivant_automata_core::grammar::{ProductionId, TerminalSet};
use derivant_automata_core::parser::Plain;
use derivant_automata_core::textbook::lr::{
    Action, Augmented, Item, MOST_ITEMS, MOST_STATES, Method, Role, Table, TooLarge,
};

pub use conflicts::Clash;
pub use show::run as show_tables;

use crate::args::LrKind;
use crate::finding::Finding;
use crate::listing::{Listing, meaning_name};
use crate::subject::Subject;
use crate::{Failure, Outcome};

pub struct LrGrammar<'a> {
    pub subject: &'a Subject,
    pub augmented: Augmented,
    pub listing: Listing,
}

impl From<LrKind> for Method {
    fn from(kind: LrKind) -> Self {
        match kind {
            LrKind::Lr0 => Self::Lr0,
            LrKind::Slr => Self::Slr,
            LrKind::Lalr => Self::Lalr,
            LrKind::Lr1 => Self::Lr1,
        }
    }
}

pub fn class_name(method: Method) -> &'static str {
    match method {
        Method::Lr0 => "LR(0)",
        Method::Slr => "SLR(1)",
        Method::Lalr => "LALR(1)",
        Method::Lr1 => "LR(1)",
    }
}

pub fn too_large(method: Method) -> String {
    format!(
        "the {} automaton has more than {MOST_STATES} states or {MOST_ITEMS} items",
        class_name(method)
    )
}

impl<'a> LrGrammar<'a> {
    pub fn new(subject: &'a Subject) -> Outcome<Self> {
        let plain = match subject {
            Subject::Rust(..) => {
                Plain::by_levels(subject.grammar()).or_else(|_| subject.plain())?
            }
            Subject::Bnf(_) => subject.plain()?,
        };
        let augmented = Augmented::new(subject.grammar(), &plain);
        let (mut helpers, tokens) = (vec![0; plain.meanings.len()], subject.token_symbols());
        let mut names = Vec::new();
        for &role in &augmented.roles {
            names.push(match role {
                Role::Start => String::new(),
                Role::Rule(rule) => meaning_name(subject, &plain.meanings[rule.index()]),
                Role::Helper(rule) => {
                    helpers[rule.index()] += 1;
                    format!(
                        "{}.{}",
                        meaning_name(subject, &plain.meanings[rule.index()]),
                        helpers[rule.index()]
                    )
                }
            });
        }
        let mut primed = (1..).map(|primes| format!("{}{}", names[1], "'".repeat(primes)));
        names[0] =
            primed.find(|name| !names.contains(name) && !tokens.contains(name)).unwrap_or_default();
        Ok(Self { subject, listing: Listing::new(augmented.bnf.clone(), names, tokens), augmented })
    }

    pub fn table(&self, method: Method) -> Outcome<Table<'_>> {
        Table::new(&self.augmented, method).map_err(|TooLarge| {
            let error = Finding::error(None, too_large(method));
            let error = if method == Method::Lr1 {
                error.help("`--lr lalr` merges its states")
            } else {
                error
            };
            Failure::Findings(vec![error])
        })
    }

    /// `A → b · c`
    pub fn item(&self, item: Item) -> String {
        let production = self.listing.bnf.production(item.production);
        let mut words = self.listing.words(&production.right);
        words.insert(item.dot, "·");
        format!("{} → {}", self.listing.symbol(production.left), words.join(" "))
    }

    /// With the variant that it builds, for Rust types.
    pub fn production(&self, id: ProductionId) -> String {
        let node = self.augmented.node(id).filter(|_| matches!(self.subject, Subject::Rust(..)));
        self.listing.production(id)
            + &node.map(|it| format!("  ({})", self.subject.node_name(it))).unwrap_or_default()
    }

    pub fn tokens(&self, tokens: &TerminalSet) -> Vec<&str> {
        tokens.iter().map(|token| self.listing.token(token)).collect()
    }
}

/// As a table has it: `s5`, `r2` or `acc`.
pub fn short(action: Action) -> String {
    match action {
        Action::Shift(state) => format!("s{}", state.index()),
        Action::Reduce(production) => format!("r{}", production.index()),
        Action::Accept => "acc".to_owned(),
    }
}
