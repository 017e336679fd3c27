//! An automaton as a transition table, a Graphviz graph, a right-linear grammar or JSON.

use std::collections::{BTreeSet, HashSet};

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::regular::SymbolSet;
use derivant_automata_core::textbook::{self, Finite, FiniteState};
use derivant_frontend::bnf::spell_token;
use serde_json::{Value, json};

use super::graph::{Edge, Graph, Input, State};
use crate::args::Stage;
use crate::console::{Console, counted};
use crate::dot::dot_text;
use crate::finding::Finding;
use crate::listing::Listing;
use crate::text_grid::TextGrid;
use crate::{Failure, Outcome};

impl Edge {
    fn columns(&self) -> &[usize] {
        if let Input::Columns(columns) = &self.input { columns } else { &[] }
    }
}

impl Graph {
    fn edges(&self) -> impl Iterator<Item = &Edge> {
        self.states.iter().flat_map(|state| &state.edges)
    }

    fn has_context(&self) -> bool {
        self.edges().any(|edge| edge.input == Input::Context)
    }

    fn target(&self, edge: &Edge) -> &str {
        &self.states[edge.target].name
    }

    pub fn print_table(&self, stage: Stage, console: &mut Console) {
        let kind = match stage {
            Stage::Nfa => "NFA",
            Stage::Subset => "subset DFA",
            Stage::Minimal => "minimal DFA",
        };
        console.line(format_args!(
            "{kind}: {} (→ start, * accepting)",
            counted(self.states.len(), "state")
        ));
        if self.states.is_empty() {
            return console.line("It matches nothing.");
        }
        self.grid().unwrap_or_else(|| self.list()).print(console);
        if self.has_context() {
            console.line("`if N ahead` reads nothing, and holds if state N accepts some of the text that follows;");
            console.line("`if N behind`, if it accepts the character before.");
        }
    }

    /// A column for each class of symbols, if that fits a terminal.
    fn grid(&self) -> Option<TextGrid> {
        let used: BTreeSet<usize> = self.edges().flat_map(Edge::columns).copied().collect();
        let mut columns: Vec<_> = used.into_iter().map(Some).collect();
        columns.extend(self.edges().any(|edge| edge.input == Input::Nothing).then_some(None));
        let heading =
            |column: &Option<usize>| column.map_or("ε", |it| &self.columns[it].label).to_owned();
        let mut grid = TextGrid::new(self.headings(columns.iter().map(heading)));
        for state in &self.states {
            let targets = |column: &Option<usize>| {
                let edges = state.edges.iter().filter(|edge| match column {
                    Some(column) => edge.columns().contains(column),
                    None => edge.input == Input::Nothing,
                });
                let targets: Vec<_> = edges.map(|edge| self.target(edge)).collect();
                if targets.is_empty() { "·".to_owned() } else { targets.join(",") }
            };
            grid.row(self.row(state, columns.iter().map(targets)));
            if !grid.fits() || state.edges.iter().any(|edge| edge.input == Input::Context) {
                return None;
            }
        }
        Some(grid)
    }

    /// A line for each edge.
    fn list(&self) -> TextGrid {
        let mut list = TextGrid::new(self.headings(["on", "to"].map(str::to_owned)));
        for state in &self.states {
            let mut edges =
                state.edges.iter().map(|edge| [edge.label.clone(), self.target(edge).to_owned()]);
            list.row(self.row(state, edges.next().unwrap_or_default()));
            edges.for_each(|edge| list.row([String::new()].into_iter().chain(edge)));
        }
        list
    }

    fn headings(&self, middle: impl IntoIterator<Item = String>) -> Vec<String> {
        let accepts = self.has_several_rules.then_some("accepts");
        let members = self.states[0].members.as_ref().map(|_| "NFA states");
        let last = accepts.into_iter().chain(members).map(str::to_owned);
        ["state".to_owned()].into_iter().chain(middle).chain(last).collect()
    }

    fn row(&self, state: &State, middle: impl IntoIterator<Item = String>) -> Vec<String> {
        let arrow = if state.starts.is_empty() { ' ' } else { '→' };
        let star = if state.accepts.is_empty() { ' ' } else { '*' };
        let name = format!("{arrow}{star}{} {}", state.name, state.starts.join(", "));
        let accepts = self.has_several_rules.then(|| state.accepts.join(", "));
        let members = state.members.as_deref().map(set);
        [name.trim_end().to_owned()]
            .into_iter()
            .chain(middle)
            .chain(accepts)
            .chain(members)
            .collect()
    }

    pub fn print_dot(&self, console: &mut Console) {
        console.line("digraph automaton {\n  rankdir=LR;\n  node [shape=circle];");
        for (index, state) in self.states.iter().enumerate() {
            let mut lines = vec![state.name.clone()];
            lines.extend(state.members.as_deref().map(set));
            lines.extend(state.accepts.iter().filter(|_| self.has_several_rules).cloned());
            let shape = if state.accepts.is_empty() { "" } else { ", shape=doublecircle" };
            console.line(format_args!("  s{index} [label={}{shape}];", dot_text(&lines)));
            if !state.starts.is_empty() {
                console.line(format_args!(
                    "  start{index} [shape=none, label={}];",
                    dot_text(&state.starts)
                ));
                console.line(format_args!("  start{index} -> s{index};"));
            }
            for edge in &state.edges {
                let label = dot_text(std::slice::from_ref(&edge.label));
                let style = if edge.input == Input::Context { ", style=dashed" } else { "" };
                console
                    .line(format_args!("  s{index} -> s{} [label={label}{style}];", edge.target));
            }
        }
        console.line("}");
    }

    pub fn print_grammar(&self, console: &mut Console) -> Outcome<()> {
        let is_except =
            |state: &State| state.accepts.iter().any(|it| it.starts_with(super::graph::EXCEPT));
        if self.has_context() || self.states.iter().any(is_except) {
            return Err(Failure::unusable(
                "a grammar cannot express anchors, trailing context or an NFA's `except`",
            ));
        }
        let (finite, names) = self.to_finite();
        if names.is_empty() {
            return Err(vec![Finding::error(
                None,
                "it matches nothing, so its grammar has no rules",
            )]
            .into());
        }
        let mut taken = HashSet::new();
        // The label of a large class is cut short, and could be another's too.
        let token = |(index, column): (usize, &super::graph::Column)| match taken
            .insert(column.label.clone())
        {
            true => spell_token(&column.label, false),
            false => spell_token(&format!("{}{index}", column.label), false),
        };
        let tokens = self.columns.iter().enumerate().map(token).collect();
        let listing = Listing::new(finite.to_bnf(), names, tokens);
        listing.print(&listing.bnf.nonterminals().collect::<Vec<_>>(), console);
        Ok(())
    }

    /// The states that lead to a match, with their names, after a new start if there are several.
    fn to_finite(&self) -> (Finite, Vec<String>) {
        let is_useful = self.useful();
        let (starts, others): (Vec<_>, Vec<_>) = (0..self.states.len())
            .filter(|&it| is_useful[it])
            .partition(|&it| !self.states[it].starts.is_empty());
        let mut finite = Finite { terminals: self.columns.len(), ..Finite::default() };
        let (mut names, mut numbers) = (Vec::new(), vec![None; self.states.len()]);
        let first = usize::from(starts.len() > 1);
        let kept = || starts.iter().chain(&others).filter(|_| !starts.is_empty());
        kept().zip(first..).for_each(|(&old, new)| numbers[old] = Some(FiniteState::new(new)));
        if starts.len() > 1 {
            let targets = starts.iter().filter_map(|&start| numbers[start]);
            finite
                .edges
                .push(targets.map(|target| textbook::Edge { token: None, target }).collect());
            finite.accepting.push(false);
            names.push("S".to_owned());
        }
        for state in kept().map(|&index| &self.states[index]) {
            let mut edges = Vec::new();
            for (edge, target) in
                state.edges.iter().filter_map(|it| Some((it, numbers[it.target]?)))
            {
                let tokens = edge.columns().iter().map(|&column| Some(Terminal::new(column)));
                let tokens = tokens.chain((edge.input == Input::Nothing).then_some(None));
                edges.extend(tokens.map(|token| textbook::Edge { token, target }));
            }
            edges.sort_by_key(|edge| edge.token);
            finite.edges.push(edges);
            finite.accepting.push(!state.accepts.is_empty());
            let is_number = state.name.starts_with(|first: char| first.is_ascii_digit());
            names.push(format!("{}{}", if is_number { "S" } else { "" }, state.name));
        }
        (finite, names)
    }

    /// A state without productions would be read back as a token.
    fn useful(&self) -> Vec<bool> {
        let mut sources = vec![Vec::new(); self.states.len()];
        for (index, state) in self.states.iter().enumerate() {
            let passable = state.edges.iter().filter(|it| it.input != Input::Columns(Vec::new()));
            passable.for_each(|edge| sources[edge.target].push(index));
        }
        let mut is_useful = vec![false; self.states.len()];
        let mut waiting: Vec<_> =
            (0..self.states.len()).filter(|&it| !self.states[it].accepts.is_empty()).collect();
        while let Some(state) = waiting.pop() {
            if !std::mem::replace(&mut is_useful[state], true) {
                waiting.extend(&sources[state]);
            }
        }
        is_useful
    }

    pub fn to_json(&self) -> Value {
        let edge = |edge: &Edge| {
            let mut fields = json!({ "on": edge.label, "to": self.target(edge) });
            let sets = edge.columns().iter().filter_map(|&it| self.columns[it].symbols.as_ref());
            let symbols = SymbolSet::new(sets.flat_map(|set| set.ranges()).copied());
            if !symbols.ranges().is_empty() {
                fields["ranges"] = json!(symbols.ranges());
            }
            fields
        };
        let state = |state: &State| {
            json!({
                "name": state.name,
                "start": !state.starts.is_empty(),
                "modes": state.starts.iter().filter(|mode| !mode.is_empty()).collect::<Vec<_>>(),
                "accepts": state.accepts,
                "nfa_states": state.members,
                "edges": state.edges.iter().map(edge).collect::<Value>(),
            })
        };
        json!({ "ok": true, "states": self.states.iter().map(state).collect::<Value>() })
    }
}

fn set(members: &[String]) -> String {
    format!("{{{}}}", members.join(", "))
}
