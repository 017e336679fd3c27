//! `dfa`: the automata of patterns, of a lexer or of a right-linear grammar, stage by stage.

mod formats;
mod graph;

use std::path::Path;
use std::rc::Rc;

use derivant_automata_core::grammar::Nonterminal;
use derivant_automata_core::parser::{AltId, RuleTypeId};
use derivant_automata_core::regular::{
    Encoding, Nfa, Pattern, Subsets, Syntax, TooLarge, determinize, minimize,
};
use derivant_automata_core::textbook::Finite;
use derivant_frontend::grammar::Names;
use derivant_frontend::lexer::{CheckedLexer, Produces};

use crate::args::{Dfa, Hints, Stage};
use crate::console::{Console, printable};
use crate::finding::{File, Finding};
use crate::project::Project;
use crate::subject::{Written, is_bnf};
use crate::{Answer, Failure, Outcome};
use graph::{Graph, Legend};

pub fn run(args: &Dfa, console: &mut Console) -> Outcome {
    let graph = match &args.source {
        None => of_patterns(&args.patterns, args.stage)?,
        Some(path) if is_bnf(path) => {
            of_grammar(&Written::open(path, &args.selection, &Hints::default())?, args.stage)?
        }
        Some(path) => {
            let wanted = args.selection.start.as_deref();
            of_lexer(&Project::open(path, &args.selection)?.choose_lexer(wanted)?.lexer, args.stage)
        }
    };
    let is_file = |text: &&String| {
        (text.ends_with(".bnf") || text.ends_with(".rs")) && Path::new(text).is_file()
    };
    if let Some(file) = args.patterns.iter().find(is_file) {
        console.tell(&Finding::remark(format!(
            "`{file}` is taken for a regex; `--source {file}` reads the file"
        )));
    }
    match args {
        Dfa { dot: true, .. } => graph.print_dot(console),
        Dfa { grammar: true, .. } => graph.print_grammar(console)?,
        _ if args.format.json => console.line(graph.to_json()),
        _ => graph.print_table(args.stage, console),
    }
    Ok(Answer::Yes)
}

pub fn pattern(text: &str) -> Outcome<Pattern> {
    Pattern::parse(text, Syntax::new(Encoding::Text)).map_err(|error| {
        let file = Rc::new(File {
            name: "<regex>".to_owned(),
            path: Default::default(),
            text: text.to_owned(),
        });
        Finding::error(file.site(error.range), error.message).into()
    })
}

fn of_patterns(texts: &[String], stage: Stage) -> Outcome<Graph> {
    let patterns = texts.iter().map(|text| pattern(text)).collect::<Outcome<Vec<_>>>()?;
    let too_large = |error: TooLarge| {
        Failure::unusable(format!(
            "`{}` is too large: {error}",
            printable(&texts[error.rule.index()])
        ))
    };
    let nfa = Nfa::from_patterns(&patterns).map_err(too_large)?;
    let legend = Legend { rules: texts.iter().map(printable).collect(), ..Legend::default() };
    Ok(match stage {
        Stage::Nfa => Graph::of_nfa(&nfa, &legend),
        _ => of_subsets(&nfa, &determinize(&nfa).map_err(too_large)?, stage, &legend),
    })
}

fn of_subsets(nfa: &Nfa, subsets: &Subsets, stage: Stage, legend: &Legend) -> Graph {
    match stage {
        Stage::Minimal => Graph::of_dfa(&minimize(subsets.dfa()), legend),
        _ => Graph::of_subsets(nfa, subsets, legend),
    }
}

fn of_lexer(lexer: &CheckedLexer, stage: Stage) -> Graph {
    let rule_name = |rule: &derivant_frontend::lexer::Rule| match rule.produces {
        Produces::Token(variant) => lexer.variants[variant.0].ident.to_string(),
        Produces::Skip => "(skip)".to_owned(),
    };
    let modes = lexer.header.modes.iter().filter(|_| lexer.header.modes.len() > 1);
    let legend = Legend {
        rules: lexer.rules.iter().map(rule_name).collect(),
        modes: modes.map(ToString::to_string).collect(),
        ..Legend::default()
    };
    match stage {
        Stage::Nfa => Graph::of_nfa(lexer.nfa(), &legend),
        Stage::Subset => Graph::of_subsets(lexer.nfa(), lexer.subsets(), &legend),
        Stage::Minimal => Graph::of_dfa(lexer.dfa(), &legend),
    }
}

fn of_grammar(written: &Written, stage: Stage) -> Outcome<Graph> {
    let file = &written.read;
    let finite =
        Finite::from_bnf(&file.bnf).map_err(|id| {
            let left: Nonterminal = file.bnf.production(id).left;
            let index = file.bnf.productions_of(left).partition_point(|&other| other < id);
            let id = AltId { rule: RuleTypeId::new(left.index()), index };
            let message = format!("`{}` is not right-linear", file.alternative_name(id));
            vec![Finding::error(written.site(file.place(id)), message).note(
                "an alternative may have one rule in it at most, and only as its last symbol",
            )]
        })?;
    let names = file.rules.iter().map(|rule| rule.name.clone());
    let spare = (1..).map(|number| format!("q{number}"));
    let spare = spare.filter(|name| file.rules.iter().all(|rule| rule.name != *name));
    let legend = Legend {
        rules: vec![file.rules[0].name.clone()],
        tokens: Some(file.tokens.iter().map(|token| token.name.clone()).collect()),
        nfa_states: Some(names.chain(spare).take(finite.edges.len()).collect()),
        ..Legend::default()
    };
    if stage == Stage::Nfa {
        return Ok(Graph::of_finite(&finite, &legend));
    }
    let nfa = finite.to_nfa();
    let subsets = determinize(&nfa).map_err(|error| Failure::unusable(error.to_string()))?;
    Ok(of_subsets(&nfa, &subsets, stage, &legend))
}
