//! Packs a DFA into the tables that the runtime's `DfaTables` reads.

use derivant_automata_core::regular::{
    Alphabet, Dfa, Direction, Encoding, RuleId, StateId, Symbol,
};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The label of a test state.
const TEST: usize = u16::MAX as usize;

/// Declares `__AUTOMATON`.
pub fn emit(dfa: &Dfa) -> TokenStream {
    let alphabet = dfa.alphabet();
    let is_text = alphabet.encoding() == Encoding::Text;
    let class_count = Literal::usize_unsuffixed(alphabet.class_count());
    let byte_classes = Table::of_halves((0..=255).map(|b| alphabet.class_of(b).index())).literal();
    let (wide_classes, wide_index) = wide_classes(alphabet);
    let (states, edges, tests) = states(dfa);
    let [wide_classes, wide_index, states, edges, tests] =
        [wide_classes, wide_index, states, edges, tests].map(|table| table.literal());
    let starts = dfa.starts().iter().map(|start| Literal::usize_unsuffixed(start.index()));
    quote! {
        static __AUTOMATON: __rt::DfaTables = __rt::DfaTables {
            is_text: #is_text,
            class_count: #class_count,
            byte_classes: #byte_classes,
            wide_classes: #wide_classes.as_chunks().0,
            wide_index: #wide_index.as_chunks().0,
            states: #states.as_chunks().0,
            edges: #edges.as_chunks().0,
            tests: #tests.as_chunks().0,
            starts: &[#(#starts),*],
        };
    }
}

/// What stands in place of direct code with `#[lexer(table)]`.
pub fn common_token() -> TokenStream {
    let scanner = super::scanner();
    quote! {
        if let ::core::option::Option::Some(__rule) = __rt::common_token(#scanner, &__AUTOMATON) {
            break '__found __rule;
        }
    }
}

/// Little-endian numbers. The limits on a DFA keep each within its width.
#[derive(Default)]
struct Table(Vec<u8>);

impl Table {
    fn of_halves(values: impl IntoIterator<Item = usize>) -> Self {
        let mut table = Self::default();
        table.halves(values);
        table
    }

    fn halves(&mut self, values: impl IntoIterator<Item = usize>) {
        values.into_iter().for_each(|value| self.0.extend((value as u16).to_le_bytes()));
    }

    fn word(&mut self, value: usize) {
        self.0.extend((value as u32).to_le_bytes());
    }

    fn literal(&self) -> Literal {
        Literal::byte_string(&self.0)
    }
}

/// The runs of characters above 127, and an index into them if they are many.
fn wide_classes(alphabet: &Alphabet) -> (Table, Table) {
    const FEW_RUNS: usize = 4;
    let all = alphabet.intervals();
    let runs = &all[all.partition_point(|&(start, _)| start <= 0x80) - 1..];
    let (mut table, mut index) = Default::default();
    if alphabet.encoding() == Encoding::Bytes {
        return (table, index);
    }
    for &(start, class) in runs {
        table.word(start as usize);
        table.halves([class.index()]);
    }
    if runs.len() > FEW_RUNS {
        let run_of = |symbol: Symbol| runs[1..].partition_point(|&(start, _)| start <= symbol);
        index.halves((0..=0x1_0000).step_by(64).map(run_of));
    }
    (table, index)
}

fn states(dfa: &Dfa) -> (Table, Table, Table) {
    let (mut states, mut tests) = (Table::default(), Table::default());
    let mut comb = Comb { cells: vec![None; dfa.alphabet().class_count()], first_free: 0 };
    for state in (0..dfa.state_count()).map(StateId::new) {
        if let Some(test) = dfa.test(state) {
            states.word(tests.0.len() / 8);
            states.halves([StateId::DEAD.index(), TEST]);
            tests.halves([usize::from(test.direction == Direction::Ahead)]);
            tests.halves([test.probe, test.holds, test.fails].map(StateId::index));
        } else {
            let default = commonest(dfa.row(state));
            states.word(comb.insert(state, dfa.row(state), default));
            states.halves([default.index(), label(dfa.accepted(state))]);
        }
    }
    // A free cell is the dead state's edge to itself.
    let cells = comb.cells.iter().flat_map(|cell| cell.unwrap_or([StateId::DEAD; 2]));
    (states, Table::of_halves(cells.map(StateId::index)), tests)
}

fn label(accepted: &[RuleId]) -> usize {
    match *accepted {
        [] => 0,
        [RuleId::PROBE] => 1,
        [rule, ..] => rule.index() + 1,
    }
}

fn commonest(row: &[StateId]) -> StateId {
    let mut sorted = row.to_vec();
    sorted.sort_unstable();
    sorted.chunk_by(|a, b| a == b).max_by_key(|run| run.len()).map_or(StateId::DEAD, |run| run[0])
}

/// Rows laid over each other by first fit. A cell is its owner and its target.
struct Comb {
    cells: Vec<Option<[StateId; 2]>>,
    first_free: usize,
}

impl Comb {
    /// Gives the row's displacement.
    fn insert(&mut self, owner: StateId, row: &[StateId], default: StateId) -> usize {
        let edges: Vec<_> = row.iter().enumerate().filter(|&(_, &next)| next != default).collect();
        let Some(&(first_class, _)) = edges.first() else { return 0 };
        // Holes far behind are given up, which keeps the search short.
        let nearest = self.cells.len().saturating_sub(3 * row.len());
        let mut start = self.first_free.saturating_sub(first_class).max(nearest);
        let is_taken = |at: usize| at < self.cells.len() && self.cells[at].is_some();
        while edges.iter().any(|&(class, _)| is_taken(start + class)) {
            start += 1;
        }
        self.cells.resize(self.cells.len().max(start + row.len()), None);
        for (class, &next) in edges {
            self.cells[start + class] = Some([owner, next]);
        }
        self.first_free += self.cells[self.first_free..].iter().take_while(|c| c.is_some()).count();
        start
    }
}
