//! The grammar whose table is shown.

use derivant_automata_core::grammar::{Bnf, Nonterminal, Symbol};
use derivant_automata_core::parser::plan::Token;
use derivant_automata_core::parser::{Analysis, Directive, Origin, RuleTypeId};

use crate::Outcome;
use crate::listing::{Listing, soft_name};
use crate::subject::Subject;

/// The lists are indexed by [`Nonterminal`].
pub struct Rows {
    pub listing: Listing,
    pub owners: Vec<RuleTypeId>,
    /// The nonterminal of the analysis that makes the row's decision.
    pub forks: Vec<Option<Nonterminal>>,
}

impl Rows {
    pub fn as_written(subject: &Subject, analysis: Option<&Analysis>) -> Outcome<Self> {
        let mut forks = vec![None; subject.grammar().rules.len()];
        for (procedure, index) in analysis.iter().flat_map(|it| &it.plan.procedures).zip(1..) {
            forks[procedure.rule.index()] = Some(Nonterminal::new(index));
        }
        Ok(Self {
            listing: Listing::as_written(subject)?,
            owners: subject.rules().collect(),
            forks,
        })
    }

    /// The flat grammar without its root, whose end of input is in the FOLLOW sets anyway. A name
    /// with soft keywords gets a row, so that the sets and the cells have those too.
    pub fn flattened(subject: &Subject, analysis: &Analysis) -> Self {
        let Listing { bnf: rooted, mut rules, tokens } = Listing::flattened(subject, analysis);
        rules.remove(0);
        let shift = |left: Nonterminal| Nonterminal::new(left.index() - 1);
        let owner = |left| match analysis.flat.origin(left) {
            Origin::Root => None,
            Origin::Rule(rule) | Origin::Part(rule) | Origin::After { goal: rule, .. } => {
                Some(rule)
            }
        };
        let mut owners: Vec<_> = rooted.nonterminals().filter_map(owner).collect();
        let mut forks: Vec<_> = rooted.nonterminals().skip(1).map(Some).collect();
        let mut bnf = Bnf::new(tokens.len());
        (1..rules.len()).for_each(|_| _ = bnf.add_nonterminal());
        let mut names: Vec<(Token, Nonterminal)> = Vec::new();
        for left in rooted.nonterminals().skip(1) {
            for &id in rooted.productions_of(left) {
                let mut right: Vec<Symbol> = Vec::new();
                for &directive in analysis.flat.directives(id) {
                    match directive {
                        Directive::Match(token @ Token { keywords: Some(_), .. }, _) => {
                            let known = names.iter().find(|(known, _)| *known == token);
                            let row = known.map(|&(_, row)| row).unwrap_or_else(|| {
                                names.push((token, bnf.add_nonterminal()));
                                owners.push(owners[shift(left).index()]);
                                names[names.len() - 1].1
                            });
                            right.push(row.into());
                        }
                        _ => right.extend(directive.symbol().map(|symbol| match symbol {
                            Symbol::Nonterminal(inner) => shift(inner).into(),
                            token => token,
                        })),
                    }
                }
                bnf.add_production(shift(left), right);
            }
        }
        for (Token { terminal, keywords }, row) in names {
            let keywords = keywords.map(|id| analysis.flat.keywords[id.index()].clone());
            let keywords = keywords.unwrap_or_default();
            for token in std::iter::once(terminal).chain(keywords.iter()) {
                bnf.add_production(row, [Symbol::from(token)]);
            }
            rules.push(soft_name(subject, terminal, &keywords));
            forks.push(None);
        }
        Self { listing: Listing::new(bnf, rules, tokens), owners, forks }
    }
}
