//! Scans with a checked lexer's DFA, as generated code would but for callbacks and conversions.

use std::collections::HashMap;
use std::ops::Range;

use derivant_automata_core::regular::{RuleId, StateId, Visit};
use derivant_base::layout::Fault;
use derivant_base::text::start_of_text;

use super::MAX_MODE_DEPTH;
use super::layout::Lines;
use super::{CheckedLexer, ModeChange, ModeId, Produces, VariantId};

/// Dead ends are remembered about this many bytes apart.
const DEAD_END_SPACING: usize = 32;

/// One token, skip or error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub outcome: Outcome,
    pub span: Range<usize>,
    /// The rule that matched.
    pub rule: Option<RuleId>,
    /// The mode in which it began.
    pub mode: ModeId,
    /// The offset that the DFA read up to. If that is past `span`, it rolled back.
    pub reached: usize,
    /// The states of [`CheckedLexer::dfa`] that it went through, if the interpreter is tracing.
    pub visits: Vec<Visit>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Token(VariantId),
    Skip,
    Error(ScanError),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScanError {
    NoMatch,
    NothingToPop,
    TooDeep,
    /// The input ended in a mode that a skip pushed.
    Unclosed,
    Indentation(Fault),
}

pub struct Interpreter<'a> {
    lexer: &'a CheckedLexer,
    /// The input after its byte-order mark, which anchors must not see.
    text: &'a [u8],
    origin: usize,
    at: usize,
    mode: ModeId,
    /// Each waiting mode, and whether a skip left it.
    stack: Vec<(ModeId, bool)>,
    tracing: bool,
    /// Each state and offset from which a scan found no further match, and the offset that it
    /// reached. They keep rollbacks from taking quadratic time (Reps, 1998).
    dead_ends: HashMap<(StateId, usize), usize>,
    lines: Option<Lines<'a>>,
}

impl CheckedLexer {
    /// Scans `input`, which must be UTF-8 unless the lexer has `bytes`.
    pub fn interpret<'a>(&'a self, input: &'a [u8]) -> Interpreter<'a> {
        let text = if self.header.skips_bom() { &input[start_of_text(input)..] } else { input };
        Interpreter {
            lexer: self,
            text,
            origin: input.len() - text.len(),
            at: 0,
            mode: ModeId::INITIAL,
            stack: Vec::new(),
            tracing: false,
            dead_ends: HashMap::new(),
            lines: Lines::new(self, input),
        }
    }
}

impl Interpreter<'_> {
    /// Fills in [`Step::visits`].
    #[must_use]
    pub fn tracing(self) -> Self {
        Self { tracing: true, ..self }
    }

    fn apply(&mut self, rule: RuleId) -> Outcome {
        let rule = self.lexer.rule(rule);
        match rule.mode_change {
            Some(ModeChange::Push(_)) if self.stack.len() == MAX_MODE_DEPTH => {
                return Outcome::Error(ScanError::TooDeep);
            }
            Some(ModeChange::Push(mode)) => {
                self.stack.push((self.mode, rule.produces == Produces::Skip));
                self.mode = mode;
            }
            Some(ModeChange::Pop) => match self.stack.pop() {
                Some((mode, _)) => self.mode = mode,
                None => return Outcome::Error(ScanError::NothingToPop),
            },
            Some(ModeChange::Switch(mode)) => self.mode = mode,
            None => {}
        }
        match rule.produces {
            Produces::Token(variant) => Outcome::Token(variant),
            Produces::Skip => Outcome::Skip,
        }
    }

    fn end_of_input(&mut self) -> Option<Step> {
        let end = self.origin + self.at;
        self.stack.drain(..).any(|(_, by_skip)| by_skip).then(|| Step {
            outcome: Outcome::Error(ScanError::Unclosed),
            span: end..end,
            rule: None,
            mode: self.mode,
            reached: end,
            visits: Vec::new(),
        })
    }
}

impl Iterator for Interpreter<'_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if let Some(step) = self.lines.as_mut().and_then(|lines| lines.ready.pop_front()) {
            return Some(step);
        }
        let step = self.scan();
        let Some(lines) = &mut self.lines else { return step };
        match step {
            Some(step) => lines.add(step),
            None => lines.finish(self.mode),
        }
        lines.ready.pop_front()
    }
}

impl Interpreter<'_> {
    /// The next longest match.
    fn scan(&mut self) -> Option<Step> {
        let (dfa, start, mode) = (self.lexer.dfa(), self.at, self.mode);
        let Some((_, first_length)) = dfa.alphabet().encoding().first(&self.text[start..]) else {
            return self.end_of_input();
        };
        let (mut visits, mut since_match) = (Vec::new(), Vec::new());
        let (mut rule, mut end, mut reached) = (None, start, start);
        for visit in dfa.walk(dfa.starts()[mode.index()], self.text, start) {
            reached = visit.at;
            if let Some(&accepted) = dfa.accepted(visit.state).first() {
                (rule, end) = (Some(accepted), visit.at);
                since_match.clear();
            }
            if self.tracing {
                visits.push(Visit { at: self.origin + visit.at, ..visit });
            } else if visit.at % DEAD_END_SPACING < char::MAX_LEN_UTF8 && visit.at > end {
                if let Some(&known) = self.dead_ends.get(&(visit.state, visit.at)) {
                    reached = known;
                    break;
                }
                since_match.push((visit.state, visit.at));
            }
        }
        self.dead_ends.extend(since_match.into_iter().map(|dead_end| (dead_end, reached)));
        self.at = if rule.is_some() { end } else { reached.max(start + first_length) };
        Some(Step {
            outcome: rule.map_or(Outcome::Error(ScanError::NoMatch), |rule| self.apply(rule)),
            span: self.origin + start..self.origin + self.at,
            rule,
            mode,
            reached: self.origin + reached,
            visits,
        })
    }
}
