//! Thompson's construction, with states numbered from left to right as in the textbook.

use std::collections::HashMap;

use super::expr::Expr;
use super::nfa::Fragment;
use super::{
    Alphabet, Direction, Encoding, Limit, Nfa, NfaState, NfaStateId, Pattern, Probe, ProbeId, Rule,
    RuleId, SymbolSet, TooLarge,
};

impl Nfa {
    /// An automaton with a start for each of `groups`, from which that group's rules match.
    ///
    /// # Panics
    ///
    /// If a pattern was parsed for another encoding, or a group names a rule that is not there.
    pub fn new(
        encoding: Encoding,
        rules: &[Rule],
        groups: &[Vec<RuleId>],
    ) -> Result<Self, TooLarge> {
        build(encoding, rules, groups)
    }

    /// An automaton with one start, and a rule for each pattern.
    ///
    /// # Panics
    ///
    /// If the patterns were parsed for different encodings.
    pub fn from_patterns(patterns: &[Pattern]) -> Result<Self, TooLarge> {
        let encoding = patterns.first().map_or(Encoding::Text, |pattern| pattern.encoding);
        let rules: Vec<Rule> = patterns.iter().cloned().map(Rule::from).collect();
        Self::new(encoding, &rules, &[(0..rules.len()).map(RuleId::new).collect()])
    }
}

fn build(encoding: Encoding, rules: &[Rule], groups: &[Vec<RuleId>]) -> Result<Nfa, TooLarge> {
    let mut builder = Builder::default();
    let mut entries = Vec::new();
    for (index, Rule { pattern, except }) in rules.iter().enumerate() {
        assert!(except.iter().chain([pattern]).all(|pattern| pattern.encoding == encoding));
        let rule = RuleId::new(index);
        let accept = NfaState::Accept(rule);
        let mut entry = vec![builder.fragment(&pattern.expr, rule, pattern.is_lazy(), accept)?];
        if let Some(except) = except {
            entry.push(builder.fragment(&except.expr, rule, false, NfaState::Veto(rule))?);
        }
        entries.push(entry);
    }
    let probes = builder.probes()?;
    let start = |group: &Vec<RuleId>| {
        let mut states: Vec<_> = group.iter().flat_map(|r| entries[r.index()].clone()).collect();
        states.sort_unstable();
        states
    };
    Ok(builder.finish(encoding, groups.iter().map(start).collect(), probes))
}

/// The NFA has as many states as it may.
struct Full;

#[derive(Default)]
struct Builder<'p> {
    states: Vec<NfaState>,
    fragments: Vec<Fragment>,
    fragment_of: Vec<usize>,
    /// The states that read each set. Their classes are filled in once all sets are known.
    readers: Vec<(&'p SymbolSet, Vec<NfaStateId>)>,
    set_numbers: HashMap<&'p SymbolSet, usize>,
    /// Spares hashing a large set again for each copy that a counted repetition makes.
    set_numbers_by_address: HashMap<*const SymbolSet, usize>,
    looks: Vec<(Direction, &'p Expr, RuleId)>,
}

impl<'p> Builder<'p> {
    fn fragment(
        &mut self,
        expr: &'p Expr,
        rule: RuleId,
        lazy: bool,
        last: NfaState,
    ) -> Result<NfaStateId, TooLarge> {
        let start = NfaStateId::new(self.states.len());
        self.fragments.push(Fragment { rule, lazy });
        let end = self.add().and_then(|start| self.compile(expr, start));
        let end = end.map_err(|Full| TooLarge { limit: Limit::NfaStates, rule: self.largest() })?;
        self.states[end.index()] = last;
        Ok(start)
    }

    /// The fragment that is being built.
    fn current(&self) -> Fragment {
        self.fragments[self.fragments.len() - 1]
    }

    fn largest(&self) -> RuleId {
        let runs = self.fragment_of.chunk_by(|a, b| a == b);
        self.fragments[runs.max_by_key(|run| run.len()).map_or(0, |run| run[0])].rule
    }

    /// Compiling one probe may call for more: trailing context can have anchors.
    fn probes(&mut self) -> Result<Vec<Probe>, TooLarge> {
        let mut probes = Vec::new();
        while let Some(&(direction, expr, rule)) = self.looks.get(probes.len()) {
            let start = self.fragment(expr, rule, false, NfaState::Accept(RuleId::PROBE))?;
            probes.push(Probe { direction, start });
        }
        Ok(probes)
    }

    fn finish(self, encoding: Encoding, starts: Vec<Vec<NfaStateId>>, probes: Vec<Probe>) -> Nfa {
        let Self { mut states, fragments, fragment_of, readers, .. } = self;
        let sets: Vec<_> = readers.iter().map(|&(set, _)| set).collect();
        let alphabet = Alphabet::new(encoding, &sets);
        for (set, readers) in readers {
            let members = alphabet.classes_in(set);
            for reader in readers {
                if let NfaState::Read { classes, .. } = &mut states[reader.index()] {
                    classes.clone_from(&members);
                }
            }
        }
        Nfa { alphabet, states, fragments, fragment_of, starts, probes }
    }

    /// A state that no edge leaves yet.
    fn add(&mut self) -> Result<NfaStateId, Full> {
        if self.states.len() == Limit::NfaStates.value() {
            return Err(Full);
        }
        self.states.push(NfaState::Split(Vec::new()));
        self.fragment_of.push(self.fragments.len() - 1);
        Ok(NfaStateId::new(self.states.len() - 1))
    }

    /// Builds `expr` onto `from`, and returns its last state. No edge leaves either yet.
    fn compile(&mut self, expr: &'p Expr, from: NfaStateId) -> Result<NfaStateId, Full> {
        match *expr {
            Expr::Set(ref set) => self.read(set, from),
            Expr::Concat(ref parts) => parts.iter().try_fold(from, |at, e| self.compile(e, at)),
            Expr::Either(ref parts) => self.either(parts, from),
            Expr::Repeat { ref body, min: 0, max: None, greedy }
                if self.current().lazy && body.surely_reads() =>
            {
                self.star_with_one_fork(body, greedy, from)
            }
            Expr::Repeat { ref body, min, max: None, greedy } => {
                let from = self.copies(body, min.saturating_sub(1), from)?;
                self.repeat(body, min == 0, greedy, from)
            }
            Expr::Repeat { ref body, min, max: Some(max), greedy } => {
                let from = self.copies(body, min, from)?;
                self.at_most(body, max - min, greedy, from)
            }
            Expr::Look { direction, ref probe, expected } => {
                let (probe, next) = (self.probe(direction, probe), self.add()?);
                self.states[from.index()] = NfaState::Look { probe, expected, next };
                Ok(next)
            }
        }
    }

    fn read(&mut self, set: &'p SymbolSet, from: NfaStateId) -> Result<NfaStateId, Full> {
        let number = *self.set_numbers_by_address.entry(set).or_insert_with(|| {
            *self.set_numbers.entry(set).or_insert_with(|| {
                self.readers.push((set, Vec::new()));
                self.readers.len() - 1
            })
        });
        self.readers[number].1.push(from);
        let next = self.add()?;
        self.states[from.index()] = NfaState::Read { classes: Vec::new(), next };
        Ok(next)
    }

    fn either(&mut self, parts: &'p [Expr], from: NfaStateId) -> Result<NfaStateId, Full> {
        let (mut starts, mut ends) = (Vec::new(), Vec::new());
        for part in parts {
            let start = self.add()?;
            starts.push(start);
            ends.push(self.compile(part, start)?);
        }
        let join = self.add()?;
        self.states[from.index()] = NfaState::Split(starts);
        for end in ends {
            self.states[end.index()] = NfaState::Split(vec![join]);
        }
        Ok(join)
    }

    fn copies(&mut self, body: &'p Expr, count: u32, from: NfaStateId) -> Result<NfaStateId, Full> {
        (0..count).try_fold(from, |at, _| self.compile(body, at))
    }

    fn repeat(
        &mut self,
        body: &'p Expr,
        optional: bool,
        greedy: bool,
        from: NfaStateId,
    ) -> Result<NfaStateId, Full> {
        let start = self.add()?;
        let end = self.compile(body, start)?;
        let exit = self.add()?;
        self.states[end.index()] = choice(start, exit, greedy);
        self.states[from.index()] =
            if optional { choice(start, exit, greedy) } else { NfaState::Split(vec![start]) };
        Ok(exit)
    }

    /// `body*`, with the same state choosing before the first round and after each.
    ///
    /// A closure passes each state once. With the textbook's two forks, a loop around this one could
    /// come back in by the other, and prefer to read on where the `regex` crate prefers to leave.
    fn star_with_one_fork(
        &mut self,
        body: &'p Expr,
        greedy: bool,
        fork: NfaStateId,
    ) -> Result<NfaStateId, Full> {
        let start = self.add()?;
        let end = self.compile(body, start)?;
        let exit = self.add()?;
        self.states[end.index()] = NfaState::Split(vec![fork]);
        self.states[fork.index()] = choice(start, exit, greedy);
        Ok(exit)
    }

    fn at_most(
        &mut self,
        body: &'p Expr,
        count: u32,
        greedy: bool,
        mut from: NfaStateId,
    ) -> Result<NfaStateId, Full> {
        let mut forks = Vec::new();
        for _ in 0..count {
            let start = self.add()?;
            forks.push((from, start));
            from = self.compile(body, start)?;
        }
        for (fork, start) in forks {
            self.states[fork.index()] = choice(start, from, greedy);
        }
        Ok(from)
    }

    fn probe(&mut self, direction: Direction, expr: &'p Expr) -> ProbeId {
        let known = self.looks.iter().position(|&(d, e, _)| d == direction && e == expr);
        ProbeId::new(known.unwrap_or_else(|| {
            self.looks.push((direction, expr, self.current().rule));
            self.looks.len() - 1
        }))
    }
}

fn choice(again: NfaStateId, exit: NfaStateId, greedy: bool) -> NfaState {
    NfaState::Split(if greedy { vec![again, exit] } else { vec![exit, again] })
}
