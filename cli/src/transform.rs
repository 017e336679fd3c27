//! `transform`: the grammar as BNF, without left recursion and left-factored.

use derivant_automata_core::grammar::Nonterminal;
use derivant_automata_core::parser::{Analysis, Grammar, RuleTypeId, Shaping};
use derivant_automata_core::textbook::{RewriteError, Rewritten, expand};
use serde_json::{Value, json};

use crate::args::{Hints, Transform};
use crate::console::Console;
use crate::finding::Finding;
use crate::listing::Listing;
use crate::subject::Subject;
use crate::{Answer, Outcome};

pub fn run(args: &Transform, console: &mut Console) -> Outcome {
    let subject = Subject::open(&args.source, &Hints::default())?;
    let rewritten = rewrite(&subject).map_err(|error| vec![explain(&subject, error)])?;
    let listing = Listing::rewritten(&subject, &rewritten);
    let mut order: Vec<_> = listing.bnf.nonterminals().collect();
    order.sort_by_key(|&left| rewritten.owner(left));
    if args.format.json {
        let ids = order.iter().flat_map(|&left| listing.bnf.productions_of(left));
        let productions = ids.map(|&id| listing.bnf.production(id)).map(|production| {
            json!({ "left": listing.symbol(production.left), "right": listing.words(&production.right) })
        });
        let productions: Value = productions.collect();
        console.line(json!({ "ok": true, "ll1": is_ll1(&rewritten), "productions": productions }));
        return Ok(Answer::Yes);
    }
    listing.print(&order, console);
    let mut alternatives = subject.grammar().rules.iter().flat_map(|rule| &rule.alternatives);
    if alternatives.any(|it| it.precedence.is_some() || !it.greedy.is_empty()) {
        console.tell(&Finding::remark(
            "BNF has no precedence and no `greedy`, so what they settle is left open",
        ));
    } else if !is_ll1(&rewritten) {
        console.tell(&Finding::remark(
            "the result is not LL(1); `cargo derivant check` on it says why",
        ));
    }
    Ok(Answer::Yes)
}

pub fn makes_ll1(subject: &Subject) -> bool {
    rewrite(subject).is_ok_and(|rewritten| is_ll1(&rewritten))
}

fn is_ll1(rewritten: &Rewritten) -> bool {
    let grammar = Grammar::from_bnf(&rewritten.to_bnf(), Shaping::AsWritten);
    Analysis::new(&grammar).is_ok_and(|analysis| analysis.is_deterministic())
}

fn rewrite(subject: &Subject) -> Result<Rewritten, RewriteError> {
    let mut rewritten = expand(subject.grammar());
    rewritten.remove_left_recursion()?;
    rewritten.factor();
    Ok(rewritten)
}

fn explain(subject: &Subject, error: RewriteError) -> Finding {
    let at = |left: Nonterminal| {
        let rule = RuleTypeId::new(left.index());
        let message = format!("cannot remove the left recursion of `{}`", subject.rule_name(rule));
        Finding::error(subject.rule_site(rule), message)
    };
    match error {
        RewriteError::Endless(left) => at(left)
            .note("every alternative begins with it again, so no finite input matches it")
            .help("add an alternative that ends the recursion"),
        RewriteError::Hidden(left) => at(left)
            .note("the recursion is hidden behind something that can be empty, which the method cannot handle")
            .help("write the case without the empty part as an alternative of its own"),
        RewriteError::TooLarge(left) => {
            at(left).note("substituting the rules of its cycle into each other makes too large a grammar")
        }
    }
}
