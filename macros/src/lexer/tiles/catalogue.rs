//! Reads off the DFA which bytes make tiles, and which tiles are tokens.

use std::cell::OnceCell;

use derivant_automata_core::regular::{ClassId, Dfa, Encoding, RuleId, StateId};
use derivant_base::tiles::KEY_BYTES;
use derivant_frontend::lexer::CheckedLexer;

use crate::lexer::blanks;
use crate::lexer::bytes::{ByteSet, wide_classes};

/// A loop over no more bytes than this is digits or the like. An edge with more is no operator's.
const NARROW: u32 = 16;
/// With more beginnings of keywords than this, the names with one first byte go to the direct code.
const MOST_PREFIXES: usize = 200;
const LONGEST_OPERATOR: usize = 4;
const MOST_OPERATORS: usize = 80;

/// What a tile is, unless a hazard follows it.
#[derive(Clone, Copy, PartialEq)]
pub struct Verdict {
    pub rule: RuleId,
    /// The bytes that may make a longer match.
    pub hazards: ByteSet,
}

pub struct Catalogue {
    pub blanks: ByteSet,
    pub names: ByteSet,
    pub operators: ByteSet,
    /// Whole tiles, and the keys of those that are longer than one. `None` is for the direct code.
    pub entries: Vec<(Vec<u8>, Option<Verdict>)>,
    /// What every other tile with this first byte is.
    pub defaults: Vec<(u8, Verdict)>,
}

struct Reader<'d> {
    dfa: &'d Dfa,
    start: StateId,
    classes: Vec<ClassId>,
    /// The classes that have a character above 127, in text.
    wide: Vec<ClassId>,
}

impl Catalogue {
    /// `None` for a lexer that has no names, or whose names the tables cannot tell from its keywords.
    pub fn new(lexer: &CheckedLexer) -> Option<Self> {
        let reader = Reader::new(lexer.dfa());
        if lexer.layout.is_some() || reader.dfa.test(reader.start).is_some() {
            return None;
        }
        let blanks = blanks::find(lexer, reader.start);
        let (rule, names) = reader.widest_loop()?;
        // A key cannot tell a zero byte from the tile's end.
        let names = names.without(blanks).without(ByteSet::of(0));
        let mut catalogue = Self {
            blanks,
            names,
            operators: ByteSet::default(),
            entries: Vec::new(),
            defaults: Vec::new(),
        };
        catalogue.add_names(&reader, rule);
        catalogue.add_operators(&reader);
        (catalogue.defaults.len() > NARROW as usize).then_some(catalogue)
    }

    fn add_names(&mut self, reader: &Reader, rule: RuleId) {
        let names: Vec<u8> = self.names.members().collect();
        let futures = Futures::new(reader, rule, &names);
        for &first in &names {
            let state = reader.next(reader.start, first);
            let Some(exceptions) = futures.exceptions(first) else {
                self.entries.push((vec![first], reader.verdict(state, self.names)));
                continue;
            };
            let entry = |(text, state)| (text, reader.verdict(state, self.names));
            self.entries.extend(exceptions.into_iter().map(entry));
            let hazards = futures.hazards(state).without(self.names);
            self.defaults.push((first, Verdict { rule, hazards }));
        }
    }

    /// The short tokens that are spelled with other bytes than those of names.
    fn add_operators(&mut self, reader: &Reader) {
        let taken = self.names.union(self.blanks);
        let others: Vec<u8> = (1..0x80).filter(|&byte| !taken.contains(byte)).collect();
        let mut paths: Vec<_> =
            others.iter().map(|&byte| (vec![byte], reader.next(reader.start, byte))).collect();
        let (mut tokens, mut next) = (Vec::new(), 0);
        while let Some((text, state)) = paths.get(next).cloned()
            && tokens.len() < MOST_OPERATORS
        {
            next += 1;
            if reader.accepted(state).is_some() {
                tokens.push((text.clone(), state));
            }
            let may_grow = text.len() < LONGEST_OPERATOR && paths.len() < 8 * MOST_OPERATORS;
            if may_grow && reader.is_plain(state) && !reader.dfa.row(state).contains(&state) {
                let live = others.iter().filter(|&&byte| reader.next(state, byte) != StateId::DEAD);
                let live: Vec<u8> = live.copied().collect();
                if live.len() <= NARROW as usize {
                    let longer =
                        |&byte: &u8| ([&text[..], &[byte]].concat(), reader.next(state, byte));
                    paths.extend(live.iter().map(longer));
                }
            }
        }
        // What goes on for ever, such as a comment, is seldom a whole tile.
        tokens.retain(|(_, state)| !reader.dfa.row(*state).contains(state));
        let long = tokens.iter().filter(|(text, _)| text.len() > 1);
        self.operators = long.flat_map(|(text, _)| text).copied().collect();
        for (text, state) in tokens {
            let is_run = self.operators.contains(text[0]);
            let run = if is_run { self.operators } else { ByteSet::default() };
            self.entries.push((text, reader.verdict(state, run)));
        }
    }
}

impl<'d> Reader<'d> {
    fn new(dfa: &'d Dfa) -> Self {
        let alphabet = dfa.alphabet();
        let is_text = alphabet.encoding() == Encoding::Text;
        let bytes = 0..=if is_text { 0x7F_u8 } else { 0xFF };
        let classes = bytes.map(|byte| alphabet.class_of(byte.into())).collect();
        Self { dfa, start: dfa.starts()[0], classes, wide: wide_classes(alphabet) }
    }

    fn next(&self, state: StateId, byte: u8) -> StateId {
        self.dfa.next(state, self.classes[usize::from(byte)])
    }

    fn is_plain(&self, state: StateId) -> bool {
        state != StateId::DEAD && self.dfa.test(state).is_none()
    }

    fn accepted(&self, state: StateId) -> Option<RuleId> {
        self.dfa.accepted(state).first().copied().filter(|_| self.is_plain(state))
    }

    /// Of a tile that ends in `state`, and that no byte of `run` can follow.
    fn verdict(&self, state: StateId, run: ByteSet) -> Option<Verdict> {
        Some(Verdict { rule: self.accepted(state)?, hazards: self.live_bytes(state).without(run) })
    }

    fn live_bytes(&self, state: StateId) -> ByteSet {
        let row = self.dfa.row(state);
        let is_live = |class: &ClassId| row[class.index()] != StateId::DEAD;
        let bytes = (0..=u8::MAX).zip(&self.classes).filter(|(_, class)| is_live(class));
        let bytes: ByteSet = bytes.map(|(byte, _)| byte).collect();
        if self.wide.iter().any(is_live) { bytes.union(ByteSet::HIGH) } else { bytes }
    }

    /// The rule and the loop of the state that the most pairs of equal bytes lead to, among those that
    /// accept and have a wide loop. That is a name's.
    fn widest_loop(&self) -> Option<(RuleId, ByteSet)> {
        let mut counts = vec![0_u8; self.dfa.state_count()];
        for byte in 0..0x80 {
            let first = self.next(self.start, byte);
            if self.is_plain(first) {
                counts[self.next(first, byte).index()] += 1;
            }
        }
        let candidate = |state: StateId| {
            let rule = self.accepted(state).filter(|_| counts[state.index()] > 0)?;
            let bytes: ByteSet =
                (0..0x80).filter(|&byte| self.next(state, byte) == state).collect();
            (bytes.len() > NARROW).then_some((counts[state.index()], rule, bytes))
        };
        let best = self.dfa.live_states().filter_map(candidate).max_by_key(|&(count, ..)| count);
        best.map(|(_, rule, bytes)| (rule, bytes))
    }
}

/// What becomes of each state as more name characters follow.
struct Futures<'a> {
    reader: &'a Reader<'a>,
    rule: RuleId,
    names: &'a [u8],
    /// The states that one of them leads to, once they are asked for.
    successors: Vec<OnceCell<Vec<StateId>>>,
}

impl<'a> Futures<'a> {
    fn new(reader: &'a Reader, rule: RuleId, names: &'a [u8]) -> Self {
        Self { reader, rule, names, successors: vec![Default::default(); reader.dfa.state_count()] }
    }

    fn successors(&self, state: StateId) -> &[StateId] {
        self.successors[state.index()].get_or_init(|| {
            let mut states = Vec::new();
            for &byte in self.names {
                let next = self.reader.next(state, byte);
                if !states.contains(&next) {
                    states.push(next);
                }
            }
            states
        })
    }

    /// `state`, and those that name characters lead to from it. It gives up on very many.
    fn reached(&self, state: StateId) -> Option<Vec<StateId>> {
        let (mut states, mut next) = (vec![state], 0);
        while let Some(&state) = states.get(next) {
            if !self.reader.is_plain(state) || states.len() > MOST_PREFIXES {
                return None;
            }
            for &successor in self.successors(state) {
                if !states.contains(&successor) {
                    states.push(successor);
                }
            }
            next += 1;
        }
        Some(states)
    }

    fn hazards(&self, state: StateId) -> ByteSet {
        let union = |states: Vec<StateId>| {
            states
                .into_iter()
                .map(|it| self.reader.live_bytes(it))
                .fold(ByteSet::default(), ByteSet::union)
        };
        self.reached(state).map_or(ByteSet::ALL, union)
    }

    /// The tiles that begin with `first` and are no names, and the keys of the longer ones that may
    /// be none. `None` if there are too many.
    fn exceptions(&self, first: u8) -> Option<Vec<(Vec<u8>, StateId)>> {
        let is_name = |state: &StateId| self.reader.accepted(*state) == Some(self.rule);
        let state = self.reader.next(self.reader.start, first);
        let mut unsure = self.reached(state)?;
        unsure.retain(|&state| self.reached(state).is_none_or(|all| !all.iter().all(is_name)));
        let mut pending = Vec::from_iter(unsure.contains(&state).then(|| (vec![first], state)));
        let mut exceptions = Vec::new();
        for _ in 0..MOST_PREFIXES {
            let Some((text, state)) = pending.pop() else { return Some(exceptions) };
            if text.len() < KEY_BYTES {
                let steps = self.names.iter().map(|&byte| (byte, self.reader.next(state, byte)));
                let steps = steps.filter(|(_, next)| unsure.contains(next));
                pending.extend(steps.map(|(byte, next)| ([&text[..], &[byte]].concat(), next)));
            }
            if text.len() == KEY_BYTES || !is_name(&state) {
                exceptions.push((text, state));
            }
        }
        None
    }
}
