//! Text for a list of tokens, from random walks on the lexer's DFA.

use std::collections::{HashMap, VecDeque};

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::regular::{ClassId, Dfa, Encoding, Match, RuleId, StateId, Symbol};
use derivant_frontend::lexer::{CheckedLexer, ModeChange, ModeId, Produces, Spelling, VariantId};
use fastrand::Rng;

use super::lines::Lines;
use crate::scan::converts;

/// How many texts are tried for one token.
const ATTEMPTS: usize = 30;
/// The most steps that a walk takes before it heads for its goal.
const WANDERING: usize = 6;

pub struct Speller<'a> {
    lexer: &'a CheckedLexer,
    dfa: &'a Dfa,
    /// For each class, its printable ASCII characters.
    printable: Vec<Vec<u8>>,
    sources: Vec<Vec<StateId>>,
    /// For each rule that has been spelled, how far each state is from a match of it.
    distances: HashMap<RuleId, Vec<Option<usize>>>,
}

/// The text so far, and where the scanner stands after it.
struct Draft {
    text: Vec<u8>,
    mode: ModeId,
    waiting_modes: Vec<ModeId>,
    /// The last token: its mode, its start and its match, which more text must not change.
    last: Option<(ModeId, usize, Match)>,
}

impl<'a> Speller<'a> {
    pub fn new(lexer: &'a CheckedLexer) -> Self {
        let dfa = lexer.dfa();
        let mut printable = vec![Vec::new(); dfa.alphabet().class_count()];
        (b' '..=b'~')
            .for_each(|byte| printable[dfa.alphabet().class_of(byte.into()).index()].push(byte));
        let mut sources = vec![Vec::new(); dfa.state_count()];
        for state in dfa.live_states() {
            dfa.successors(state).iter().for_each(|next| sources[next.index()].push(state));
        }
        Self { lexer, dfa, printable, sources, distances: HashMap::new() }
    }

    pub fn spell(&mut self, tokens: &[Terminal], rng: &mut Rng) -> Option<Vec<u8>> {
        let mut draft = Draft {
            text: Vec::new(),
            mode: ModeId::INITIAL,
            waiting_modes: Vec::new(),
            last: None,
        };
        let mut lines = Lines::new(self.lexer);
        for token in tokens.iter().map(|token| VariantId(token.index())) {
            if lines.write(token, draft.mode, &mut draft.text) {
                continue;
            }
            let begins_line = lines.begin_word(token, &mut draft.text);
            let rules = self.rules_for(Produces::Token(token), draft.mode);
            let fits = |attempt| {
                let rule = *rng.choice(&rules)?;
                let word = self.word(rule, draft.mode, rng)?;
                let gap = if begins_line { Vec::new() } else { self.gap(attempt, &draft, rng) };
                self.append(&mut draft, &gap, rule, &word)
            };
            (0..ATTEMPTS).find_map(fits)?;
        }
        Some(draft.text)
    }

    /// A callback may refuse a text or read on past it. So such a rule is a last resort, and then
    /// the first is taken, which is usually the ordinary case.
    fn rules_for(&self, wanted: Produces, mode: ModeId) -> Vec<RuleId> {
        let ids = (0..self.lexer.rules.len()).map(RuleId::new);
        let fitting = ids.filter(|&id| {
            self.lexer.rule(id).produces == wanted && self.lexer.rule(id).modes.contains(&mode)
        });
        let (plain, with_callback): (Vec<_>, Vec<_>) =
            fitting.partition(|&id| self.lexer.rule(id).callback.is_none());
        if plain.is_empty() { with_callback.into_iter().take(1).collect() } else { plain }
    }

    /// What to put before a token: a space where that will do.
    fn gap(&mut self, attempt: usize, draft: &Draft, rng: &mut Rng) -> Vec<u8> {
        match attempt % 6 {
            _ if draft.text.is_empty() => Vec::new(),
            0 | 1 => b" ".to_vec(),
            2 | 3 => Vec::new(),
            4 => b"\n".to_vec(),
            _ => {
                let skip = rng.choice(self.rules_for(Produces::Skip, draft.mode));
                skip.and_then(|rule| self.word(rule, draft.mode, rng)).unwrap_or_default()
            }
        }
    }

    /// Adds `gap` and `word` if they scan as a skip and as `rule`, and leave the last token as it was.
    fn append(&self, draft: &mut Draft, gap: &[u8], rule: RuleId, word: &[u8]) -> Option<()> {
        let (before, start) = (draft.text.len(), draft.text.len() + gap.len());
        draft.text.extend(gap.iter().chain(word));
        let scan = |mode: ModeId, at| {
            self.dfa.run(self.dfa.starts()[mode.index()], &draft.text, at).longest
        };
        let is_plain_skip = |found: Match| {
            let rule = self.lexer.rule(found.rule);
            let is_passed_over = match rule.produces {
                Produces::Skip => !self.lexer.is_line_break(found.rule),
                Produces::Token(variant) => self.lexer.is_trivia(variant),
            };
            found.end == start
                && is_passed_over
                && rule.mode_change.is_none()
                && rule.callback.is_none()
        };
        let found = Match { rule, end: draft.text.len() };
        // What a rule's context asks for has yet to come, so only the final scan can judge it.
        let is_settled = |rule| !self.lexer.rule(rule).rank.has_context;
        let fits = draft.last.is_none_or(|(mode, at, last)| scan(mode, at) == Some(last))
            && (gap.is_empty() || scan(draft.mode, before).is_some_and(is_plain_skip))
            && (!is_settled(rule) || scan(draft.mode, start) == Some(found))
            && converts(self.lexer, rule, word).is_ok();
        if !fits {
            draft.text.truncate(before);
            return None;
        }
        draft.last = Some((draft.mode, start, found));
        match self.lexer.rule(rule).mode_change {
            Some(ModeChange::Push(mode)) => {
                draft.waiting_modes.push(std::mem::replace(&mut draft.mode, mode))
            }
            Some(ModeChange::Pop) => draft.mode = draft.waiting_modes.pop().unwrap_or(draft.mode),
            Some(ModeChange::Switch(mode)) => draft.mode = mode,
            None => {}
        }
        Some(())
    }

    fn word(&mut self, id: RuleId, mode: ModeId, rng: &mut Rng) -> Option<Vec<u8>> {
        let rule = self.lexer.rule(id);
        if let Spelling::Literal(text) = &rule.spelling {
            return Some(text.clone());
        }
        if !self.distances.contains_key(&id) {
            self.distances.insert(id, self.distances_to(id));
        }
        let distance = |state: StateId| self.distances[&id][state.index()];
        let (mut state, mut text) = (self.dfa.starts()[mode.index()], Vec::new());
        let mut wandering = rng.usize(..=WANDERING);
        loop {
            let here = distance(state)?;
            let detours = self.moves(
                state,
                &|next| wandering > 0 && distance(next).is_some(),
                rule.callback.is_some(),
            );
            let (symbol, next) = match rng.choice(detours) {
                Some(detour) => detour,
                None if here == 0 => return Some(text),
                None => {
                    self.way_on(state, &|next| distance(next).is_some_and(|it| it < here), rng)?
                }
            };
            self.push(&mut text, symbol);
            state = next;
            wandering = wandering.saturating_sub(1);
        }
    }

    /// The printable ways out of `state`. For a callback, only small letters and digits.
    fn moves(
        &self,
        state: StateId,
        is_wanted: &dyn Fn(StateId) -> bool,
        is_cautious: bool,
    ) -> Vec<(Option<Symbol>, StateId)> {
        let is_safe =
            |byte: &&u8| !is_cautious || byte.is_ascii_lowercase() || byte.is_ascii_digit();
        let edges =
            self.printable.iter().zip(self.dfa.row(state)).filter(|&(_, &next)| is_wanted(next));
        edges
            .flat_map(|(bytes, &next)| {
                bytes.iter().filter(is_safe).map(move |&byte| (Some(byte.into()), next))
            })
            .collect()
    }

    /// A step to a wanted state, by the plainest character that leads to one, or by a test.
    fn way_on(
        &self,
        state: StateId,
        is_wanted: &dyn Fn(StateId) -> bool,
        rng: &mut Rng,
    ) -> Option<(Option<Symbol>, StateId)> {
        let alphabet = self.dfa.alphabet();
        let read = |class: ClassId| (Some(alphabet.example(class)), self.dfa.next(state, class));
        let tested = self
            .dfa
            .test(state)
            .into_iter()
            .flat_map(|test| [(None, test.holds), (None, test.fails)]);
        let mut any = alphabet.classes().map(read).chain(tested);
        rng.choice(self.moves(state, is_wanted, false))
            .or_else(|| any.find(|&(_, next)| is_wanted(next)))
    }

    fn push(&self, text: &mut Vec<u8>, symbol: Option<Symbol>) {
        match self.dfa.alphabet().encoding() {
            Encoding::Bytes => text.extend(symbol.and_then(|symbol| u8::try_from(symbol).ok())),
            Encoding::Text => text.extend(
                symbol.and_then(char::from_u32).map(String::from).unwrap_or_default().bytes(),
            ),
        }
    }

    /// A pattern with a callback often also matches what is unfinished, such as a string without
    /// its closing quote, in order to report it. So it is spelled up to an end that nothing extends.
    fn distances_to(&self, rule: RuleId) -> Vec<Option<usize>> {
        let mut goals: Vec<_> =
            self.dfa.live_states().filter(|&it| self.dfa.accepted(it) == [rule]).collect();
        let is_final = |state: &StateId| self.dfa.successors(*state).is_empty();
        if self.lexer.rule(rule).callback.is_some() && goals.iter().any(is_final) {
            goals.retain(is_final);
        }
        let mut distances = vec![None; self.dfa.state_count()];
        let mut waiting: VecDeque<_> = goals.into_iter().map(|goal| (goal, 0)).collect();
        while let Some((state, distance)) = waiting.pop_front() {
            if distances[state.index()].is_none() {
                distances[state.index()] = Some(distance);
                waiting.extend(
                    self.sources[state.index()].iter().map(|&source| (source, distance + 1)),
                );
            }
        }
        distances
    }
}
