//! `classify`: which classes a grammar is in, and why not the others.

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{
    Analysis, Defect, Grammar, Lookahead, Patience, Shaping, Tree, TreeNodeId,
};
use derivant_automata_core::textbook::lr::{Method, Table, two_derivations};
use derivant_frontend::grammar::listed;
use serde_json::{Value, json};

use crate::args::{Classify, Hints};
use crate::console::{BAD, Console, GOOD};
use crate::lr::{Clash, LrGrammar, class_name, too_large};
use crate::subject::Subject;
use crate::{Answer, Outcome};

const KEYS: [&str; 4] = ["lr0", "slr", "lalr", "lr1"];

enum Verdict {
    Yes,
    No(Box<Clash>),
    /// The automaton is too large, and a weaker one does not tell.
    Unknown,
}

struct Ambiguity {
    input: Vec<Terminal>,
    trees: [Tree; 2],
}

pub fn run(args: &Classify, console: &mut Console) -> Outcome {
    let subject = Subject::open(&args.source, &Hints::default())?;
    let grammar = LrGrammar::new(&subject)?;
    let (ll, verdicts) = (least_lookahead(&grammar), verdicts(&grammar)?);
    let is_unambiguous = ll.is_ok() || matches!(verdicts[3], Verdict::Yes);
    let ambiguity = if is_unambiguous { None } else { ambiguity(&grammar) };
    if args.format.json {
        console.line(to_json(&grammar, &ll, &verdicts, ambiguity.as_ref()));
    } else {
        print(&grammar, &ll, &verdicts, ambiguity.as_ref(), console);
    }
    Ok(Answer::Yes)
}

/// Its rules with one `lookahead`, and without `prefer`, which would hide a conflict.
fn with_lookahead(grammar: &Grammar, lookahead: Lookahead) -> Grammar {
    let mut grammar = grammar.clone();
    for rule in &mut grammar.rules {
        rule.lookahead = lookahead;
        rule.alternatives.iter_mut().for_each(|alternative| alternative.is_preferred = false);
    }
    grammar
}

/// The least k for which the grammar is strong LL(k), or why the greatest will not do.
fn least_lookahead(grammar: &LrGrammar) -> Result<usize, String> {
    let check = |lookahead: Lookahead| {
        let analysis = Analysis::new(&with_lookahead(grammar.subject.grammar(), lookahead));
        let analysis = analysis.map_err(|defects| match defects[0] {
            Defect::LeftRecursion(_) => "it is left-recursive",
            _ => "it has a mistake that no lookahead cures, which `check` shows",
        })?;
        if let Some((rivals, tokens)) = analysis.first_conflict() {
            let mut names: Vec<_> = rivals
                .iter()
                .map(|&id| format!("`{}`", grammar.subject.alternative_name(id)))
                .collect();
            names.dedup();
            let (names, tokens) = (listed(&names, "and"), grammar.listing.phrase(tokens));
            return Err(format!("conflict in {names} on {tokens}"));
        }
        let reads_ahead =
            analysis.flat.bnf.nonterminals().any(|fork| analysis.decisions.reads_ahead(fork));
        if reads_ahead || analysis.decisions.depth() > lookahead.tokens() {
            return Err("it has to read ahead to tell a soft keyword from a name".to_owned());
        }
        Ok(lookahead.tokens())
    };
    let most = check(Lookahead::MAX)?;
    Ok((1..most).filter_map(Lookahead::new).find_map(|it| check(it).ok()).unwrap_or(most))
}

/// One for each method.
fn verdicts(grammar: &LrGrammar) -> Outcome<[Verdict; 4]> {
    let augmented = &grammar.augmented;
    let lalr = grammar.table(Method::Lalr)?;
    let verdict = |table: &Table| {
        grammar.clashes(table).next().map_or(Verdict::Yes, |it| Verdict::No(it.into()))
    };
    let [lr0, slr] =
        [Method::Lr0, Method::Slr].map(|it| Table::of(augmented, lalr.automaton.clone(), it));
    let canonical = || match Table::new(augmented, Method::Lr1) {
        Ok(table) => verdict(&table),
        // Merging states adds no conflict with a shift, so such a one is there without merging too.
        Err(_) => grammar
            .clashes(&lalr)
            .find(Clash::has_shift)
            .map_or(Verdict::Unknown, |it| Verdict::No(it.into())),
    };
    let lr1 = if lalr.unsettled().next().is_none() { Verdict::Yes } else { canonical() };
    Ok([verdict(&lr0), verdict(&slr), verdict(&lalr), lr1])
}

fn ambiguity(grammar: &LrGrammar) -> Option<Ambiguity> {
    let open = Grammar {
        shaping: Shaping::Automatic,
        ..with_lookahead(grammar.subject.grammar(), Lookahead::ANY)
    };
    let found = Analysis::new(&open).ok().and_then(|mut analysis| {
        analysis.patience = Patience::Long;
        analysis
            .ambiguity()
            .map(|it| Ambiguity { input: it.input.clone(), trees: it.trees.clone() })
    });
    found.or_else(|| {
        // Only a `.bnf` file is sure to have no precedence.
        let Subject::Bnf(_) = grammar.subject else { return None };
        let [(first, input), (second, _)] =
            two_derivations(&grammar.augmented)?.map(|it| grammar.augmented.tree(&it));
        Some(Ambiguity { input, trees: [first, second] })
    })
}

impl Ambiguity {
    /// As `E[E[id] + E[id]]`.
    fn sketches(&self, grammar: &LrGrammar) -> [String; 2] {
        self.trees.each_ref().map(|tree| self.sketch(grammar, tree, tree.root()))
    }

    fn sketch(&self, grammar: &LrGrammar, tree: &Tree, id: TreeNodeId) -> String {
        let node = tree.node(id);
        let words = |tokens: std::ops::Range<usize>| {
            self.input[tokens].iter().map(|&it| grammar.listing.token(it).to_owned())
        };
        let (mut parts, mut position) = (Vec::new(), node.tokens.start);
        for &child in &node.children {
            parts.extend(
                words(position..tree.node(child).tokens.start)
                    .chain([self.sketch(grammar, tree, child)]),
            );
            position = tree.node(child).tokens.end;
        }
        parts.extend(words(position..node.tokens.end));
        format!("{}[{}]", grammar.subject.node_name(node.alternative), parts.join(" "))
    }
}

fn print(
    grammar: &LrGrammar,
    ll: &Result<usize, String>,
    verdicts: &[Verdict; 4],
    ambiguity: Option<&Ambiguity>,
    console: &mut Console,
) {
    let (yes, no) = (console.paint(GOOD, "yes"), console.paint(BAD, "no"));
    match ll {
        Ok(k) => console.line(format_args!("LL({k})    {yes}")),
        Err(reason) => {
            console.line(format_args!("LL({})    {no}: {reason}", Lookahead::MAX.tokens()))
        }
    }
    for (method, verdict) in Method::ALL.into_iter().zip(verdicts) {
        let class = class_name(method);
        match verdict {
            Verdict::Yes => console.line(format_args!("{class:9}{yes}")),
            Verdict::Unknown => {
                console.line(format_args!("{class:9}unknown: {}", too_large(method)))
            }
            Verdict::No(clash) => {
                console.line(format_args!("{class:9}{no}: {}", clash.headline()));
                clash
                    .details()
                    .iter()
                    .for_each(|line| console.line(format_args!("{:13}{line}", "")));
            }
        }
    }
    if let Some(ambiguity) = ambiguity {
        console.line(format_args!(
            "\nIt is ambiguous: {} has two trees.",
            grammar.listing.phrase(&ambiguity.input)
        ));
        ambiguity.sketches(grammar).iter().for_each(|tree| console.line(format_args!("  {tree}")));
    }
}

fn to_json(
    grammar: &LrGrammar,
    ll: &Result<usize, String>,
    verdicts: &[Verdict; 4],
    ambiguity: Option<&Ambiguity>,
) -> Value {
    let ambiguity = ambiguity.map(
        |it| json!({ "input": grammar.listing.words(&it.input), "trees": it.sketches(grammar) }),
    );
    let mut answer =
        json!({ "ok": true, "ll": ll.as_ref().ok(), "conflicts": {}, "ambiguity": ambiguity });
    if let Err(reason) = ll {
        answer["conflicts"]["ll"] = json!({ "message": reason });
    }
    for (key, verdict) in KEYS.into_iter().zip(verdicts) {
        answer[key] = match verdict {
            Verdict::Yes => true.into(),
            Verdict::Unknown => Value::Null,
            Verdict::No(clash) => {
                answer["conflicts"][key] = clash.to_json();
                false.into()
            }
        };
    }
    answer
}
