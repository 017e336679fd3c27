//! `transform`: the grammar as BNF, without left recursion and left-factored.

use derivant_automata_core::grammar::Nonterminal;
use derivant_automata_core::parser::{Analysis, Atom, Grammar, Item, Plain, Shaping};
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
    refuse_the_end_of_input(&subject)?;
    let plain = subject.plain()?;
    let rewritten = rewrite(&plain).map_err(|error| vec![explain(&subject, &plain, error)])?;
    let listing = Listing::rewritten(&subject, &plain, &rewritten);
    let mut order: Vec<_> = listing.bnf.nonterminals().collect();
    order.sort_by_key(|&left| rewritten.owner(left));
    if args.format.json {
        let ids = order.iter().flat_map(|&left| listing.bnf.productions_of(left));
        let productions: Value = ids.map(|&id| listing.production_json(id, json!({}))).collect();
        console.line(json!({ "ok": true, "ll1": is_ll1(&rewritten), "productions": productions }));
        return Ok(Answer::Yes);
    }
    listing.print(&order, console);
    let alternatives = || subject.grammar().rules.iter().flat_map(|rule| &rule.alternatives);
    if alternatives().any(|it| it.is_preferred) {
        console.tell(&Finding::remark("BNF has no `prefer`, so what it settles is left open"));
    }
    if alternatives().any(|it| it.precedence.is_some() || !it.greedy.is_empty()) {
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
    subject.plain().is_ok_and(|plain| rewrite(&plain).is_ok_and(|rewritten| is_ll1(&rewritten)))
}

/// To leave `EOF` out would change the language, and a `.bnf` file has no word for it.
fn refuse_the_end_of_input(subject: &Subject) -> Result<(), Vec<Finding>> {
    let grammar = subject.grammar();
    let mut errors = Vec::new();
    for id in subject.rules().flat_map(|rule| grammar.alternatives_of(rule)) {
        let mut has_end = false;
        Item::walk(&grammar.alternative(id).items, &mut |item| {
            has_end |= matches!(item, Item::Atom(Atom::End, _));
        });
        if has_end {
            let message = format!("BNF cannot say the `EOF` in `{}`", subject.node_name(id));
            let error = Finding::error(subject.rule_site(id.rule), message);
            errors.push(
                error.help("`cargo derivant tables` lists the productions, with `$` for `EOF`"),
            );
        }
    }
    if errors.is_empty() { Ok(()) } else { Err(errors) }
}

fn is_ll1(rewritten: &Rewritten) -> bool {
    let grammar = Grammar::from_bnf(&rewritten.to_bnf(), Shaping::AsWritten);
    Analysis::new(&grammar).is_ok_and(|analysis| analysis.is_deterministic())
}

fn rewrite(plain: &Plain) -> Result<Rewritten, RewriteError> {
    let mut rewritten = expand(&plain.grammar);
    rewritten.remove_left_recursion()?;
    rewritten.factor();
    Ok(rewritten)
}

fn explain(subject: &Subject, plain: &Plain, error: RewriteError) -> Finding {
    let at = |left: Nonterminal| {
        let rule = plain.meanings[left.index()].rule().expect("a name does not recur");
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
