//! A lazy quantifier makes `|` ordered, so that a branch may never be taken.

use std::collections::BTreeSet;
use std::ops::Range;

use derivant_automata_core::regular::{BranchTrial, Witness};
use regex_syntax::ast::{self, Ast};

use crate::Diagnostic;
use crate::lexer::defines::Defines;
use crate::lexer::findings::quote;
use crate::lexer::outline::range_of;
use crate::lexer::rule::WrittenRule;
use crate::lexer::{CheckedLexer, Header, patterns};

/// Each branch that is tried costs an automaton for the whole pattern.
const MOST_BRANCHES: usize = 32;
const MOST_BYTES_TRIED: usize = 4096;

struct Branch {
    range: Range<usize>,
    /// Where each branch starts that a match through this one does not take.
    rivals: Vec<usize>,
}

pub fn find(lexer: &CheckedLexer, written: &[WrittenRule], defines: &Defines) -> Vec<Diagnostic> {
    let lazy = lexer.rules.iter().zip(written).filter(|(rule, _)| rule.is_lazy);
    lazy.filter_map(|(_, written)| first_hidden(written, &lexer.header, defines)).collect()
}

fn first_hidden(written: &WrittenRule, header: &Header, defines: &Defines) -> Option<Diagnostic> {
    let regex = defines.written_out(&written.text)?;
    let mut branches = Vec::new();
    later_branches(&ast::parse::Parser::new().parse(regex.source()).ok()?, &[], &mut branches);
    branches.truncate(MOST_BYTES_TRIED / regex.source().len());
    if branches.is_empty() {
        return None;
    }
    let mut starts = BTreeSet::new();
    for branch in &branches {
        starts.insert(branch.range.start);
        starts.extend(&branch.rivals);
    }
    let around = patterns::surroundings(written, header, defines)?;
    let mut trial =
        BranchTrial::new(regex.source(), patterns::syntax(written, header), &starts, around)?;
    for Branch { range, rivals } in branches {
        if trial.is_same_without(range.start)
            && let Some(lost) = trial.lost_text(&rivals)
        {
            let message = format!("a branch of {} never matches", written.label);
            return Some(explain(regex.pointing(range, message), &lost));
        }
    }
    None
}

fn explain(warning: Diagnostic, lost: &Witness) -> Diagnostic {
    let cause = "with a lazy quantifier in the pattern, `|` takes the first branch that matches";
    warning
        .note(format!("{cause}\nso the match stops short of the end of {}", quote(lost)))
        .help("use two rules, of which the longer match wins, or put this branch first")
}

/// The branches that have one before them, outer ones first. The parser limits nesting.
fn later_branches(ast: &Ast, outer_rivals: &[usize], found: &mut Vec<Branch>) {
    match ast {
        Ast::Group(group) => later_branches(&group.ast, outer_rivals, found),
        Ast::Repetition(repetition) => later_branches(&repetition.ast, outer_rivals, found),
        Ast::Concat(concat) => {
            for part in &concat.asts {
                later_branches(part, outer_rivals, found);
            }
        }
        Ast::Alternation(either) => {
            for (index, branch) in either.asts.iter().enumerate() {
                if found.len() >= MOST_BRANCHES {
                    return;
                }
                let mut rivals: Vec<_> =
                    either.asts.iter().map(|it| it.span().start.offset).collect();
                rivals.remove(index);
                rivals.extend(outer_rivals);
                if index > 0 {
                    found.push(Branch { range: range_of(branch.span()), rivals: rivals.clone() });
                }
                later_branches(branch, &rivals, found);
            }
        }
        _ => {}
    }
}
