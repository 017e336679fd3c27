//! Searches every decision that reads ahead for an input with two trees.

use std::rc::Rc;

use super::search::Search;
use crate::grammar::Terminal;
use crate::numbering::Seen;
use crate::parser::Analysis;
use crate::parser::decide::{OpenTie, Unsettled};

/// What a derive shares out among the ties: this much, and more for each alternative.
const EFFORT_IN_ALL: usize = 12_000;
const EFFORT_FOR_AN_ALTERNATIVE: usize = 400;
const LEAST_EFFORT: usize = 1_000;
const LONG_SEARCH: usize = 25;

/// How long the search goes on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Patience {
    /// As long as a user will wait at every build.
    #[default]
    Short,
    Long,
}

/// Searches the ties that are wanted, each with the effort that it would get among all.
pub fn find_two_trees(
    analysis: &Analysis,
    is_wanted: &dyn Fn(&Unsettled) -> bool,
) -> Vec<Unsettled> {
    let ties = &analysis.decisions.open_ties;
    if !ties.iter().flat_map(|tie| &tie.by_token).any(is_wanted) {
        return Vec::new();
    }
    let search = Search::new(analysis);
    let in_all = EFFORT_IN_ALL + EFFORT_FOR_AN_ALTERNATIVE * analysis.structure.alternative_count;
    let short = (in_all / ties.len()).clamp(LEAST_EFFORT, search.allowance());
    let factor = if analysis.patience == Patience::Long { LONG_SEARCH } else { 1 };
    let (mut found, mut searched) = (Vec::new(), Seen::new());
    for OpenTie { branches, by_token } in ties {
        // Factoring can copy a fork thousands of times. Past the budget, only new rivals are searched.
        let is_new =
            searched.is_new(branches.map(|branch| &analysis.flat.branch(branch).alternatives));
        if !is_new && search.spent.get() > in_all * factor {
            continue;
        }
        let mut open: Vec<&Unsettled> = by_token.iter().filter(|it| is_wanted(it)).collect();
        let mut allowance = short * factor;
        while !open.is_empty() {
            let tokens: Vec<Terminal> = open.iter().map(|conflict| conflict.tokens[0]).collect();
            let Some(ambiguity) = search.two_trees(*branches, &tokens, allowance) else { break };
            let Some(index) = tokens.iter().position(|&token| token == ambiguity.token) else {
                break;
            };
            found.push(Unsettled {
                ambiguity: Some(Rc::new(ambiguity)),
                ..open.remove(index).clone()
            });
            // The grammar is refused anyway, and a cure should cover every token.
            allowance = allowance.max(search.allowance());
        }
    }
    found
}
