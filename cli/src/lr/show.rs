//! `tables --lr`: the item sets and the ACTION and GOTO table, as text, JSON or a graph.

use std::collections::BTreeMap;

use derivant_automata_core::grammar::{ProductionId, Symbol, Terminal, TerminalSet};
use derivant_automata_core::textbook::lr::{Method, Settlement, State, StateId, Table};
use serde_json::{Map, Value, json};

use super::{Clash, LrGrammar, class_name, short};
use crate::args::Tables;
use crate::console::{BAD, Console, FAINT, counted};
use crate::dot::dot_text;
use crate::subject::Subject;
use crate::text_grid::{Cell, TextGrid};
use crate::{Answer, Outcome};

/// Of a closure with more items, only the rules are named.
const LARGEST_CLOSURE: usize = 40;

struct Shown<'a> {
    grammar: &'a LrGrammar<'a>,
    table: Table<'a>,
    method: Method,
}

pub fn run(args: &Tables, method: Method, console: &mut Console) -> Outcome {
    let subject = Subject::open(&args.source, &args.hints)?;
    let grammar = &LrGrammar::new(&subject)?;
    let shown = Shown { grammar, table: grammar.table(method)?, method };
    let clashes: Vec<Clash> = grammar.clashes(&shown.table).collect();
    if args.format.json {
        shown.print_json(&clashes, console);
    } else if args.dot {
        shown.print_dot(console);
    } else {
        shown.print(&clashes, console);
    }
    Ok(Answer::of(clashes.is_empty()))
}

impl Shown<'_> {
    fn productions(&self) -> impl Iterator<Item = ProductionId> {
        (0..self.grammar.listing.bnf.productions().len()).map(ProductionId::new)
    }

    fn states(&self) -> impl Iterator<Item = (StateId, &State)> {
        self.table.automaton.ids().zip(&self.table.automaton.states)
    }

    fn print(&self, clashes: &[Clash], console: &mut Console) {
        console.heading("Productions");
        let mut productions = TextGrid::default();
        for id in self.productions() {
            productions.row([
                Cell::styled(FAINT, id.index().to_string()),
                self.grammar.production(id).into(),
            ]);
        }
        productions.print(console);
        for (id, state) in self.states() {
            console.line("");
            console.heading(format_args!("State {}", id.index()));
            self.item_lines(state).iter().for_each(|line| console.line(format_args!("  {line}")));
        }
        console.line("");
        console.heading(format_args!("{} table: ACTION and GOTO", class_name(self.method)));
        match self.grid() {
            Some(mut grid) => grid.print(console),
            None => self.print_list(console),
        }
        for clash in clashes {
            console.line(format_args!("\n{}", console.paint(BAD, clash.headline())));
            clash.details().iter().for_each(|line| console.line(format_args!("  {line}")));
        }
        console.line(format_args!("\n{}", self.summary()));
    }

    fn summary(&self) -> String {
        let (all, unsettled) = (self.table.conflicts().count(), self.table.unsettled().count());
        let states = counted(self.table.automaton.states.len(), "state");
        let settled = (all > unsettled).then(|| {
            format!("; precedence or `greedy` settles {}", counted(all - unsettled, "cell"))
        });
        let (class, settled) = (class_name(self.method), settled.unwrap_or_default());
        match unsettled {
            0 => format!("The grammar is {class}: {states} and no conflict{settled}."),
            _ => format!(
                "The grammar is not {class}: {states} and {}{settled}.",
                counted(unsettled, "conflict")
            ),
        }
    }

    fn item_lines(&self, State { items, .. }: &State) -> Vec<String> {
        let listing = &self.grammar.listing;
        let line = |(item, lookaheads): (_, &TerminalSet)| match self.method.has_lookaheads() {
            true => format!(
                "{}    [{}]",
                self.grammar.item(item),
                self.grammar.tokens(lookaheads).join(" ")
            ),
            false => self.grammar.item(item),
        };
        if items.items(&listing.bnf).count() <= items.kernel.len() + LARGEST_CLOSURE {
            return items.items(&listing.bnf).map(line).collect();
        }
        let rules: Vec<_> = items.closure.iter().map(|&(left, _)| listing.symbol(left)).collect();
        let kernel = items.items(&listing.bnf).take(items.kernel.len()).map(line);
        kernel.chain([format!("and the productions of {}", rules.join(" "))]).collect()
    }

    /// `!s5/r2` is a conflict, and `(r2)` is what has won one.
    fn cell(&self, state: StateId, token: Terminal) -> String {
        let Some(conflict) = self.table.conflict(state, token) else {
            return self.table.action(state, token).map(short).unwrap_or_default();
        };
        let actions = conflict.left.iter().copied().map(short).collect::<Vec<_>>().join("/");
        match conflict.settled_by {
            None => format!("!{actions}"),
            Some(_) if actions.is_empty() => "(error)".to_owned(),
            Some(_) => format!("({actions})"),
        }
    }

    fn styled(cell: String) -> Cell {
        match cell.chars().next() {
            None => Cell::styled(FAINT, "·"),
            Some('!') => Cell::styled(BAD, cell),
            Some(_) => cell.into(),
        }
    }

    /// A row for each state and a column for each symbol, if that fits a terminal.
    fn grid(&self) -> Option<TextGrid> {
        let (listing, bnf) = (&self.grammar.listing, &self.grammar.listing.bnf);
        let mut rules: Vec<_> =
            bnf.productions()[1..].iter().map(|it| Symbol::from(it.left)).collect();
        rules.dedup();
        let tokens = || bnf.terminals_and_end();
        let symbols = tokens().map(Symbol::from).chain(rules.iter().copied());
        let mut grid =
            TextGrid::new(["state"].into_iter().chain(symbols.map(|it| listing.symbol(it))));
        for (id, state) in self.states() {
            let gotos = rules
                .iter()
                .map(|&rule| state.goto(rule).map(|it| it.index().to_string()).unwrap_or_default());
            let cells = tokens().map(|token| self.cell(id, token)).chain(gotos).map(Self::styled);
            grid.row([id.index().to_string().into()].into_iter().chain(cells));
            if !grid.fits() {
                return None;
            }
        }
        Some(grid)
    }

    /// A line for each state's shifts, for each of its other actions, and for its gotos.
    fn print_list(&self, console: &mut Console) {
        let listing = &self.grammar.listing;
        for (id, state) in self.states() {
            let (mut shifts, mut others) = (Vec::new(), BTreeMap::<String, Vec<&str>>::new());
            for token in self.table.tokens(id).iter() {
                let (cell, name) = (self.cell(id, token), listing.token(token));
                match cell.strip_prefix('s') {
                    Some(target) => shifts.push(format!("{name} {target}")),
                    None => others.entry(cell).or_default().push(name),
                }
            }
            let gotos: Vec<_> =
                self.gotos(state).map(|(rule, target)| format!("{rule} {target}")).collect();
            console.heading(id.index());
            for (action, targets) in [("shift", shifts), ("go to", gotos)] {
                if !targets.is_empty() {
                    console.line(format_args!("  {action}  {}", targets.join("  ")));
                }
            }
            for (cell, tokens) in others {
                console.line(format_args!("  {cell} on {}", tokens.join(" ")));
            }
        }
    }

    fn gotos(&self, state: &State) -> impl Iterator<Item = (&str, usize)> {
        let gotos =
            state.transitions.iter().filter(|(symbol, _)| matches!(symbol, Symbol::Nonterminal(_)));
        gotos.map(|&(rule, target)| (self.grammar.listing.symbol(rule), target.index()))
    }

    fn print_dot(&self, console: &mut Console) {
        console.line("digraph lr {\n  rankdir=LR;\n  node [shape=box];");
        let troubled: Vec<StateId> =
            self.table.unsettled().map(|conflict| conflict.state).collect();
        for (id, state) in self.states() {
            let label = dot_text(&[vec![id.index().to_string()], self.item_lines(state)].concat());
            let colour = if troubled.binary_search(&id).is_ok() { ", color=red" } else { "" };
            console.line(format_args!("  s{} [label={label}{colour}];", id.index()));
            for &(symbol, target) in &state.transitions {
                let label = dot_text(&[self.grammar.listing.symbol(symbol).to_owned()]);
                console.line(format_args!(
                    "  s{} -> s{} [label={label}];",
                    id.index(),
                    target.index()
                ));
            }
        }
        console.line("}");
    }

    /// A state at a time, since all of them may be tens of megabytes.
    fn print_json(&self, clashes: &[Clash], console: &mut Console) {
        let listing = &self.grammar.listing;
        let productions = self
            .productions()
            .map(|id| listing.production_json(id, json!({ "number": id.index() })));
        let settled = self.table.conflicts().filter_map(|conflict| {
            let by = match conflict.settled_by? {
                Settlement::Precedence => "precedence",
                Settlement::Greedy => "greedy",
            };
            let rivals: Value = conflict.rivals.iter().copied().map(short).collect();
            Some(json!({ "state": conflict.state.index(), "token": listing.token(conflict.token), "actions": rivals, "by": by }))
        });
        let (productions, settled): (Value, Value) = (productions.collect(), settled.collect());
        let (is_ok, conflicts) =
            (clashes.is_empty(), clashes.iter().map(Clash::to_json).collect::<Value>());
        console.print(format_args!(
            "{{\"ok\":{is_ok},\"productions\":{productions},\"conflicts\":{conflicts},\"settled\":{settled},\"states\":["
        ));
        for (id, state) in self.states() {
            console.print(format_args!(
                "{}{}",
                if id.index() > 0 { "," } else { "" },
                self.state_json(id, state)
            ));
        }
        console.line("]}");
    }

    fn state_json(&self, id: StateId, state: &State) -> Value {
        let (grammar, listing) = (self.grammar, &self.grammar.listing);
        let lookaheads = |tokens| self.method.has_lookaheads().then(|| grammar.tokens(tokens));
        let kernel = state.items.kernel.iter().map(|(item, tokens)| {
            json!({ "production": item.production.index(), "dot": item.dot, "lookaheads": lookaheads(tokens) })
        });
        let actions = |token: Terminal| match self.table.conflict(id, token) {
            Some(conflict) => conflict.left.iter().copied().map(short).collect::<Value>(),
            None => self.table.action(id, token).into_iter().map(short).collect(),
        };
        let tokens = self.table.tokens(id);
        json!({
            "kernel": kernel.collect::<Value>(),
            "closure": state.items.closure.iter().map(|&(left, _)| listing.symbol(left)).collect::<Value>(),
            "action": tokens.iter().map(|token| (listing.token(token).to_owned(), actions(token))).collect::<Map<_, _>>(),
            "goto": self.gotos(state).map(|(rule, target)| (rule.to_owned(), target.into())).collect::<Map<_, _>>(),
        })
    }
}
