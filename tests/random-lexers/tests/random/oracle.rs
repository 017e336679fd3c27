//! A brute-force scanner, written from the manual's rules, that checks each step of a scan.

use derivant_frontend::lexer::{Outcome, ScanError, Step};
use derivant_random_lexers::spec::{Change, Kind, Rule, Spec};

use crate::matcher::Regex;

pub struct Oracle<'s> {
    spec: &'s Spec,
    rules: Vec<Matcher<'s>>,
}

struct Matcher<'s> {
    rule: &'s Rule,
    pattern: Regex,
    followed_by: Option<Regex>,
    not_followed_by: Option<Regex>,
    except: Option<Regex>,
}

impl Matcher<'_> {
    fn has_context(&self) -> bool {
        self.pattern.has_anchor() || self.followed_by.is_some() || self.not_followed_by.is_some()
    }

    fn rank(&self) -> (u8, bool, bool) {
        (self.rule.priority, self.has_context(), self.rule.kind == Kind::Token)
    }

    fn longest(&self, input: &[u8], at: usize) -> Option<usize> {
        let comes_next = |context: &Regex, end| !context.ends(input, end).is_empty();
        let mut ends = self.pattern.ends(input, at);
        ends.retain(|&end| self.followed_by.as_ref().is_none_or(|re| comes_next(re, end)));
        ends.retain(|&end| self.not_followed_by.as_ref().is_none_or(|re| !comes_next(re, end)));
        let excepted = self.except.as_ref().map_or(Vec::new(), |re| re.ends(input, at));
        self.unpruned(&ends).into_iter().filter(|end| !excepted.contains(end)).max()
    }

    /// A lazy pattern reaches an end only if it prefers that to every earlier one.
    fn unpruned(&self, ends: &[usize]) -> Vec<usize> {
        let is_reached = |&(rank, end): &(usize, &usize)| {
            !self.pattern.is_lazy() || ends[..rank].iter().all(|preferred| preferred > end)
        };
        ends.iter().enumerate().filter(is_reached).map(|(_, &end)| end).collect()
    }

    fn language_has(&self, text: &[u8]) -> bool {
        let ends = self.pattern.loose_ends(text);
        let ends = if self.has_context() { ends } else { self.unpruned(&ends) };
        ends.contains(&text.len())
            && self.except.as_ref().is_none_or(|re| !re.ends(text, 0).contains(&text.len()))
    }
}

impl<'s> Oracle<'s> {
    pub fn new(spec: &'s Spec) -> Self {
        let matcher = |rule: &'s Rule| {
            let regex = |pattern: &String| Regex::new(pattern, spec.bytes, rule.ignore_case);
            // A token folds case by Unicode, even in bytes, if it has more than ASCII.
            let flags =
                if rule.kind == Kind::Token && !rule.pattern.is_ascii() { "(?u)" } else { "" };
            let pattern = match rule.kind {
                Kind::Token => rule.pattern.replace('.', r"\.").replace('(', r"\("),
                Kind::Regex | Kind::Skip => rule.pattern.clone(),
            };
            Matcher {
                rule,
                pattern: regex(&format!("{flags}{pattern}")),
                followed_by: rule.followed_by.as_ref().map(regex),
                not_followed_by: rule.not_followed_by.as_ref().map(regex),
                except: rule.except.as_ref().map(regex),
            }
        };
        Self { spec, rules: spec.rules.iter().map(matcher).collect() }
    }

    /// The first step that breaks the rules, if any, and how.
    pub fn check(&self, input: &[u8], steps: &[Step]) -> Result<(), String> {
        let mut modes = vec![(0, false)];
        let mut at = 0;
        for step in steps.iter().filter(|step| step.outcome != Outcome::Error(ScanError::Unclosed))
        {
            let mode = modes[modes.len() - 1].0;
            let active: Vec<_> =
                self.rules.iter().filter(|m| m.rule.modes.contains(&mode)).collect();
            let is_right = step.span.start == at
                && match step.rule.map(|rule| &self.rules[rule.index()]) {
                    Some(winner) => {
                        self.wins(winner, &active, input, step)
                            && change_mode(winner.rule, &mut modes) == error_of(step)
                    }
                    None => self.is_error(&active, input, step),
                };
            if !is_right {
                return Err(format!("{step:?} is wrong"));
            }
            at = step.span.end;
        }
        let is_unclosed = steps.last().and_then(error_of) == Some(ScanError::Unclosed);
        let is_complete = at == input.len() && is_unclosed == modes.iter().any(|mode| mode.1);
        if is_complete { Ok(()) } else { Err("it ends wrongly".to_owned()) }
    }

    fn wins(
        &self,
        winner: &Matcher<'_>,
        active: &[&Matcher<'_>],
        input: &[u8],
        step: &Step,
    ) -> bool {
        let score = |rule: &Matcher<'_>| (rule.longest(input, step.span.start), rule.rank());
        let best = (Some(step.span.end), winner.rank());
        let is_beaten = |rival: &&Matcher<'_>| match score(rival).cmp(&best) {
            std::cmp::Ordering::Equal => std::ptr::eq(*rival, winner) || is_within(winner, rival),
            order => order.is_lt(),
        };
        active.iter().any(|&rule| std::ptr::eq(rule, winner))
            && score(winner) == best
            && active.iter().all(is_beaten)
    }

    /// Context and `except` can rule a text out early, so with them its length is only bounded.
    fn is_error(&self, active: &[&Matcher<'_>], input: &[u8], step: &Step) -> bool {
        let at = step.span.start;
        let is_boundary =
            |&at: &usize| self.spec.bytes || input.get(at).is_none_or(|b| b & 0xC0 != 0x80);
        let least = (at + 1..).find(is_boundary).unwrap_or(at);
        let reach = active.iter().map(|rule| rule.pattern.reach(input, at)).max().unwrap_or(at);
        let most = (least..=reach).rfind(is_boundary).unwrap_or(least);
        let is_exact =
            !self.spec.bytes && active.iter().all(|m| !m.has_context() && m.except.is_none());
        // In bytes, an error may end inside a character that the oracle reads whole.
        let slack = if self.spec.bytes { 2 } else { 0 };
        active.iter().all(|rule| rule.longest(input, at).is_none())
            && (if is_exact { most } else { least }..=most + slack).contains(&step.span.end)
    }
}

fn error_of(step: &Step) -> Option<ScanError> {
    if let Outcome::Error(error) = step.outcome { Some(error) } else { None }
}

/// Each entry is a mode and whether a skip pushed it.
fn change_mode(rule: &Rule, modes: &mut Vec<(usize, bool)>) -> Option<ScanError> {
    match rule.change? {
        Change::Push(_) if modes.len() > 256 => return Some(ScanError::TooDeep),
        Change::Push(mode) => modes.push((mode, rule.kind == Kind::Skip)),
        Change::Pop if modes.len() == 1 => return Some(ScanError::NothingToPop),
        Change::Pop => drop(modes.pop()),
        Change::Switch(mode) => modes.last_mut()?.0 = mode,
    }
    None
}

/// Whether no short text is in the first language alone.
fn is_within(inner: &Matcher<'_>, outer: &Matcher<'_>) -> bool {
    const SYMBOLS: [&str; 6] = ["", "a", "b", "0", " ", "é"];
    let text = |number: usize| [1, 6, 36].map(|digit| SYMBOLS[number / digit % 6]).concat();
    (0..216)
        .map(text)
        .all(|t| !inner.language_has(t.as_bytes()) || outer.language_has(t.as_bytes()))
}
