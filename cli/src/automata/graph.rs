//! Any of the automata, as named states and labelled edges.

use std::collections::HashMap;

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::regular::{
    Alphabet, ClassId, Dfa, Direction, Nfa, NfaState, NfaStateId, RuleId, StateId, Subsets,
    SymbolSet,
};
use derivant_automata_core::textbook::Finite;

/// Marks an NFA state in which a rule must not match.
pub const EXCEPT: &str = "(except)";

/// What the numbers in an automaton stand for.
#[derive(Default)]
pub struct Legend {
    pub rules: Vec<String>,
    /// Empty if there is only one.
    pub modes: Vec<String>,
    /// Set if it reads a grammar's tokens, and not characters.
    pub tokens: Option<Vec<String>>,
    /// Set if only the NFA's first states have a meaning for the user.
    pub nfa_states: Option<Vec<String>>,
}

pub struct Graph {
    /// The classes of symbols that no edge tells apart.
    pub columns: Vec<Column>,
    pub states: Vec<State>,
    /// Whether the states that accept differ in what they accept.
    pub has_several_rules: bool,
}

#[derive(Clone)]
pub struct Column {
    pub label: String,
    /// `None` for a token.
    pub symbols: Option<SymbolSet>,
}

#[derive(Default)]
pub struct State {
    pub name: String,
    /// The modes that start here, or an empty name for the only one.
    pub starts: Vec<String>,
    pub accepts: Vec<String>,
    /// The NFA states that a subset stands for.
    pub members: Option<Vec<String>>,
    pub edges: Vec<Edge>,
}

pub struct Edge {
    pub label: String,
    pub input: Input,
    /// An index into [`Graph::states`].
    pub target: usize,
}

#[derive(PartialEq, Eq)]
pub enum Input {
    Columns(Vec<usize>),
    Nothing,
    /// It reads nothing, and depends on what its label says.
    Context,
}

impl Edge {
    fn empty(target: usize) -> Self {
        Self { label: "ε".to_owned(), input: Input::Nothing, target }
    }

    fn context(direction: Direction, probe: usize, holds: bool, target: usize) -> Self {
        let side = if direction == Direction::Ahead { "ahead" } else { "behind" };
        let label = format!("{} {probe} {side}", if holds { "if" } else { "unless" });
        Self { label, input: Input::Context, target }
    }
}

impl Legend {
    fn rule(&self, rule: RuleId) -> String {
        self.rules.get(rule.index()).map_or("(context)", String::as_str).to_owned()
    }

    fn mode(&self, index: usize) -> String {
        self.modes.get(index).cloned().unwrap_or_default()
    }

    fn token_column(name: &str) -> Column {
        Column { label: name.to_owned(), symbols: None }
    }
}

/// The columns of an alphabet. A class of tokens gets one for each token.
struct Columns<'a> {
    alphabet: &'a Alphabet,
    all: Vec<Column>,
    by_class: Vec<Vec<usize>>,
    /// Spelling out a Unicode class is slow, and many edges have the same.
    labels: HashMap<Vec<ClassId>, String>,
}

impl<'a> Columns<'a> {
    fn new(alphabet: &'a Alphabet, legend: &Legend) -> Self {
        let mut by_class = vec![Vec::new(); alphabet.class_count()];
        let all = match &legend.tokens {
            Some(tokens) => {
                let class = |index| alphabet.class_of(Finite::symbol(Terminal::new(index)));
                (0..tokens.len()).for_each(|index| by_class[class(index).index()].push(index));
                tokens.iter().map(|name| Legend::token_column(name)).collect()
            }
            None => {
                by_class.iter_mut().enumerate().for_each(|(index, columns)| columns.push(index));
                let column =
                    |set: SymbolSet| Column { label: label(&set, alphabet), symbols: Some(set) };
                alphabet.classes().map(|class| column(alphabet.symbols(&[class]))).collect()
            }
        };
        Self { alphabet, all, by_class, labels: HashMap::new() }
    }

    fn edge(&mut self, classes: &[ClassId], target: usize) -> Edge {
        let columns: Vec<_> =
            classes.iter().flat_map(|class| &self.by_class[class.index()]).copied().collect();
        let label = self.labels.entry(classes.to_vec()).or_insert_with(|| match self.all.first() {
            Some(Column { symbols: Some(_), .. }) => {
                label(&self.alphabet.symbols(classes), self.alphabet)
            }
            _ => {
                columns.iter().map(|&it| self.all[it].label.as_str()).collect::<Vec<_>>().join(" ")
            }
        });
        Edge { label: label.clone(), input: Input::Columns(columns), target }
    }
}

fn label(set: &SymbolSet, alphabet: &Alphabet) -> String {
    Some(set.label(alphabet.encoding()))
        .filter(|label| label != "ε")
        .unwrap_or_else(|| "[ε]".to_owned())
}

impl Graph {
    fn new(columns: Vec<Column>, states: Vec<State>, legend: &Legend) -> Self {
        Self { columns, states, has_several_rules: legend.rules.len() > 1 }
    }

    pub fn of_nfa(nfa: &Nfa, legend: &Legend) -> Self {
        let mut columns = Columns::new(nfa.alphabet(), legend);
        let state = |(index, state): (usize, &NfaState)| {
            let mut shown = State { name: index.to_string(), ..State::default() };
            match *state {
                NfaState::Read { ref classes, next } => {
                    shown.edges.push(columns.edge(classes, next.index()))
                }
                NfaState::Split(ref targets) => {
                    shown.edges.extend(targets.iter().map(|it| Edge::empty(it.index())))
                }
                NfaState::Look { probe, expected, next } => {
                    let probe = nfa.probes()[probe.index()];
                    shown.edges.push(Edge::context(
                        probe.direction,
                        probe.start.index(),
                        expected,
                        next.index(),
                    ));
                }
                NfaState::Accept(rule) => shown.accepts.push(legend.rule(rule)),
                NfaState::Veto(rule) => {
                    shown.accepts.push(format!("{EXCEPT} {}", legend.rule(rule)))
                }
            }
            shown
        };
        let mut states: Vec<_> = nfa.states().iter().enumerate().map(state).collect();
        for (mode, starts) in nfa.starts().iter().enumerate() {
            starts.iter().for_each(|start| states[start.index()].starts.push(legend.mode(mode)));
        }
        Self::new(columns.all, states, legend)
    }

    /// The dead state is left out, so state `n` is at index `n - 1`.
    pub fn of_dfa(dfa: &Dfa, legend: &Legend) -> Self {
        let mut columns = Columns::new(dfa.alphabet(), legend);
        let state = |id: StateId| {
            let reads = dfa
                .edges(id)
                .into_iter()
                .map(|(target, classes)| columns.edge(&classes, target.index() - 1));
            let outcomes = dfa
                .test(id)
                .into_iter()
                .flat_map(|test| [(test, true, test.holds), (test, false, test.fails)]);
            let tests = outcomes.filter(|&(.., target)| target != StateId::DEAD).map(
                |(test, holds, target)| {
                    Edge::context(test.direction, test.probe.index(), holds, target.index() - 1)
                },
            );
            let starts = dfa.starts().iter().enumerate().filter(|&(_, &start)| start == id);
            State {
                name: id.index().to_string(),
                starts: starts.map(|(mode, _)| legend.mode(mode)).collect(),
                accepts: dfa.accepted(id).iter().map(|&rule| legend.rule(rule)).collect(),
                members: None,
                edges: reads.chain(tests).collect(),
            }
        };
        let states = dfa.live_states().map(state).collect();
        Self::new(columns.all, states, legend)
    }

    pub fn of_subsets(nfa: &Nfa, subsets: &Subsets, legend: &Legend) -> Self {
        let name = |state: NfaStateId| match &legend.nfa_states {
            Some(names) => names.get(state.index()).cloned(),
            None => Some(state.index().to_string()),
        };
        let mut graph = Self::of_dfa(subsets.dfa(), legend);
        for (state, id) in graph.states.iter_mut().zip(subsets.dfa().live_states()) {
            state.members =
                Some(subsets.nfa_states(nfa, id).into_iter().filter_map(name).collect());
        }
        graph
    }

    pub fn of_finite(finite: &Finite, legend: &Legend) -> Self {
        let columns: Vec<_> =
            legend.tokens.iter().flatten().map(|name| Legend::token_column(name)).collect();
        let edge = |edge: &derivant_automata_core::textbook::Edge| match edge.token {
            None => Edge::empty(edge.target.index()),
            Some(token) => Edge {
                label: columns[token.index()].label.clone(),
                input: Input::Columns(vec![token.index()]),
                target: edge.target.index(),
            },
        };
        let state = |(index, name): (usize, &String)| State {
            name: name.clone(),
            starts: Vec::from_iter((index == 0).then(String::new)),
            accepts: Vec::from_iter(finite.accepting[index].then(|| legend.rules[0].clone())),
            members: None,
            edges: finite.edges[index].iter().map(edge).collect(),
        };
        let states = legend.nfa_states.iter().flatten().enumerate().map(state).collect();
        Self::new(columns, states, legend)
    }
}
