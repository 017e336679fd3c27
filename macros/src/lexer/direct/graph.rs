//! The DFA as direct code sees it: edges on bytes, with characters above 127 set apart.

use derivant_automata_core::regular::{ClassId, Dfa, Encoding, RuleId, StateId, Test};
use proc_macro2::TokenStream;

use crate::lexer::bytes::{ByteSet, wide_classes};
use crate::lexer::runs;

/// States are numbered breadth first, and those past this many are left to the table driver.
/// Code for more would take longer to compile than it could ever save.
const MOST_STATES: usize = 1_000;

pub enum Node {
    /// Accepts, and has no edges. Its code is one line, so it is copied to each edge.
    Leaf(RuleId),
    Test(Test),
    Read(Reader),
    /// The dead state, or one that has no direct code.
    GiveUp,
}

pub struct Reader {
    pub accepted: Option<RuleId>,
    /// The vector loop that stands for the state's edge to itself.
    pub run: Option<TokenStream>,
    pub edges: Vec<(ByteSet, StateId)>,
    /// The edges on characters above 127.
    pub wide: Vec<(Vec<ClassId>, StateId)>,
}

impl Node {
    /// Where it jumps, once for each place in its code that does.
    pub fn jumps(&self) -> Vec<StateId> {
        match self {
            Self::Leaf(_) | Self::GiveUp => Vec::new(),
            Self::Test(test) => vec![test.holds, test.fails],
            Self::Read(Reader { edges, wide, .. }) => {
                edges.iter().map(|edge| edge.1).chain(wide.iter().map(|edge| edge.1)).collect()
            }
        }
    }

    pub fn is_copied(&self) -> bool {
        matches!(self, Self::Leaf(_) | Self::GiveUp)
    }
}

pub struct Graph<'d> {
    pub dfa: &'d Dfa,
    /// For each class, the bytes that are whole symbols of it.
    bytes: Vec<ByteSet>,
    /// The classes that have a character above 127.
    wide: Vec<ClassId>,
    nodes: Vec<Node>,
}

impl<'d> Graph<'d> {
    pub fn new(dfa: &'d Dfa) -> Self {
        let alphabet = dfa.alphabet();
        let is_text = alphabet.encoding() == Encoding::Text;
        let mut bytes = vec![ByteSet::default(); alphabet.class_count()];
        for byte in 0..=if is_text { 0x7F } else { 0xFF } {
            bytes[alphabet.class_of(byte.into()).index()].insert(byte);
        }
        let wide = wide_classes(alphabet);
        let mut graph = Self { dfa, bytes, wide, nodes: vec![Node::GiveUp] };
        let nodes: Vec<_> = dfa.live_states().take(MOST_STATES).map(|s| graph.build(s)).collect();
        graph.nodes.extend(nodes);
        graph
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn node(&self, state: StateId) -> &Node {
        self.nodes.get(state.index()).unwrap_or(&Node::GiveUp)
    }

    /// The bytes that are whole symbols and lead from `state` to a state that is `wanted`.
    pub fn bytes_to(&self, state: StateId, wanted: impl Fn(StateId) -> bool) -> ByteSet {
        let edges = self.dfa.row(state).iter().zip(&self.bytes).filter(|&(&next, _)| wanted(next));
        edges.fold(ByteSet::default(), |all, (_, &bytes)| all.union(bytes))
    }

    fn build(&self, state: StateId) -> Node {
        if let Some(test) = self.dfa.test(state) {
            return Node::Test(test);
        }
        let accepted = self.dfa.accepted(state).first().copied();
        let mut reader = Reader { accepted, run: None, edges: Vec::new(), wide: Vec::new() };
        for (target, mut classes) in self.dfa.edges(state) {
            let each = classes.iter().map(|class| self.bytes[class.index()]);
            let mut bytes = each.fold(ByteSet::default(), ByteSet::union);
            classes.retain(|class| self.wide.contains(class));
            // A loop on every character above 127 need not find where each begins.
            if target == state && !classes.is_empty() && classes.len() == self.wide.len() {
                bytes = bytes.union(ByteSet::HIGH);
                classes.clear();
            }
            let is_loop = target == state && !bytes.is_empty();
            let run = if is_loop { runs::skip(bytes, !classes.is_empty()) } else { None };
            if run.is_none() && !bytes.is_empty() {
                reader.edges.push((bytes, target));
            }
            if !classes.is_empty() {
                reader.wide.push((classes, target));
            }
            reader.run = reader.run.or(run);
        }
        match reader {
            Reader { accepted: Some(rule), run: None, .. }
                if reader.edges.is_empty() && reader.wide.is_empty() =>
            {
                Node::Leaf(rule)
            }
            _ => Node::Read(reader),
        }
    }
}
