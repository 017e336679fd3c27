//! Why an input is refused, in the words of the compiled parser's `ParseError`.

use derivant_automata_core::grammar::{Nonterminal, TerminalSet};
use derivant_automata_core::parser::{Analysis, Origin, SyntaxError};
use derivant_frontend::grammar::listed;
use serde_json::{Value, json};

use super::Tokens;
use crate::scan::{Kind, quoted};
use crate::subject::Subject;

/// A message lists no more than this many things.
const LISTED: usize = 12;

pub struct Refusal {
    /// The index of the token at fault.
    pub position: usize,
    pub cause: Cause,
}

pub enum Cause {
    Expected(TerminalSet),
    /// The input is refused for certain, but the steps ran out before its mistake was found.
    Unplaced,
    TooDeep(usize),
    TooManySteps(usize),
}

impl From<SyntaxError> for Refusal {
    fn from(error: SyntaxError) -> Self {
        Self { position: error.position, cause: Cause::Expected(error.expected) }
    }
}

impl Refusal {
    pub fn render(&self, tokens: &Tokens, analysis: Option<&Analysis>) -> String {
        tokens.text.render(&tokens.span(self.position), &self.describe(tokens, analysis).1)
    }

    pub fn to_json(&self, tokens: &Tokens, analysis: Option<&Analysis>) -> Value {
        let (kind, message) = self.describe(tokens, analysis);
        let expected: Vec<_> = match &self.cause {
            Cause::Expected(set) => set.iter().map(|it| tokens.subject.token_label(it)).collect(),
            _ => Vec::new(),
        };
        let span = tokens.span(self.position);
        let rendered = tokens.text.render(&span, &message);
        let fields =
            json!({ "kind": kind, "message": message, "expected": expected, "rendered": rendered });
        tokens.text.to_json(&span, fields)
    }

    /// Its kind and its message.
    fn describe(&self, tokens: &Tokens, analysis: Option<&Analysis>) -> (&'static str, String) {
        let expected = match &self.cause {
            Cause::Expected(expected) => expected,
            Cause::Unplaced => {
                let message = "no derivation gives this input; the mistake is here or further on";
                return ("no_derivation", message.to_owned());
            }
            Cause::TooDeep(limit) => {
                return ("too_deep", format!("nested too deeply: the limit is a depth of {limit}"));
            }
            Cause::TooManySteps(limit) => {
                let message = format!(
                    "gave up after {limit} steps, none of which got past here; `--max-steps` allows more"
                );
                return ("too_many_steps", message);
            }
        };
        let (kind, found) = match tokens.lexemes.get(self.position).map(|it| (&it.kind, &it.span)) {
            Some((Kind::Invalid(message), _)) => return ("invalid_token", message.clone()),
            Some((_, span)) => {
                ("unexpected_token", format!("`{}`", quoted(tokens.text.text(span))))
            }
            None => ("unexpected_end", "end of input".to_owned()),
        };
        let mut labels = self.labels(expected, tokens, analysis);
        if labels.len() > LISTED {
            let others = labels.split_off(LISTED - 2).len();
            labels.push(format!("one of {others} more"));
        }
        match labels.is_empty() {
            true => (kind, format!("unexpected {found}")),
            false => (kind, format!("expected {}, found {found}", listed(&labels, "or"))),
        }
    }

    /// A token that would begin a type with a `name` goes by the outermost such name.
    fn labels(
        &self,
        expected: &TerminalSet,
        tokens: &Tokens,
        analysis: Option<&Analysis>,
    ) -> Vec<String> {
        let mut names = vec![None; expected.len()];
        if let (Subject::Rust(linked, _), Some(analysis)) =
            (tokens.subject, analysis.filter(|it| it.is_deterministic()))
        {
            let name = |&begun: &Nonterminal| match analysis.flat.origin(begun) {
                Origin::Rule(rule) => linked.model.types[rule.index()].options.name.clone(),
                _ => None,
            };
            let begun = analysis.machine().begun_by(&tokens.kinds[..self.position], expected);
            names = begun.iter().map(|nodes| nodes.iter().find_map(name)).collect();
        }
        let mut seen = std::collections::HashSet::new();
        let labels = names.into_iter().zip(expected.iter());
        let labels =
            labels.map(|(name, token)| name.unwrap_or_else(|| tokens.subject.token_label(token)));
        labels.filter(|label| seen.insert(label.clone())).collect()
    }
}
