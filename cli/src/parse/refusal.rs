//! Why an input is refused. The runtime does the wording, but for what only backtracking has.

use derivant::__private::interpreted::{
    Expectation, Input, every_error, invalid_token, past_a_limit, unexpected,
};
use derivant::{ParseError, ParseErrorKind, Span};
use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{Analysis, SyntaxError};
use derivant_base::DEFAULT_MAX_ERRORS;
use derivant_base::recogniser::{self, Halt};
use serde_json::{Value, json};

use super::{Parser, runtime};
use crate::console::{Console, are_errors_coloured};
use crate::located::Located;
use crate::scan::{Kind, Lexeme, Tokenizer};

/// Each position is the index of the token at fault.
pub enum Refusal {
    /// Of syntax or of tokens, for recovery to find.
    Mistakes,
    Limit(Halt, usize),
    /// From a parse that has no analysis to recover with.
    Expected(SyntaxError),
    /// The input is refused for certain, but the steps ran out before its mistake was found.
    Unplaced(usize),
    GaveUp(usize),
}

pub struct Complaint {
    /// As `--json` has it.
    kind: &'static str,
    error: ParseError,
}

impl Parser<'_> {
    pub(super) fn word(&self, refusal: &Refusal) -> Vec<Complaint> {
        let span = |position| Span::from(self.tokens.span(position));
        let own = |kind, position, message: &str| Complaint {
            kind,
            error: ParseError::new(span(position), message),
        };
        match *refusal {
            Refusal::Mistakes => {
                let errors =
                    self.analysis.map(|analysis| self.mistakes(analysis)).unwrap_or_default();
                errors.into_iter().map(Complaint::from).collect()
            }
            Refusal::Limit(limit, position) => {
                vec![past_a_limit(limit, span(position), self.max_depth()).into()]
            }
            Refusal::Expected(ref error) => vec![self.syntax_error(error).into()],
            Refusal::Unplaced(position) => {
                let message = "no derivation gives this input; the mistake is here or further on";
                vec![own("no_derivation", position, message)]
            }
            Refusal::GaveUp(position) => {
                let limit = self.args.max_steps;
                let message = format!(
                    "gave up after {limit} steps, none of which got past here; `--max-steps` allows more"
                );
                vec![own("too_many_steps", position, &message)]
            }
        }
    }

    pub(super) fn to_json(&self, complaints: &[Complaint]) -> Value {
        complaints.iter().map(|it| it.to_json(&self.tokens.text)).collect()
    }

    pub(super) fn complain(&self, complaints: &[Complaint], console: &mut Console) {
        for complaint in complaints {
            console.complain(&complaint.render(&self.tokens.text, are_errors_coloured()));
        }
    }

    fn mistakes(&self, analysis: &Analysis) -> Vec<ParseError> {
        let (subject, source) = (self.tokens.subject, &self.tokens.text.input.bytes);
        let mut lexemes = Tokenizer::of(subject).scan_for_parser(source);
        let mut input = Input::new(DEFAULT_MAX_ERRORS);
        while !input.is_whole() {
            let (kind, span, error) = self.for_the_runtime(lexemes.next().as_ref());
            input.push(kind, span, error);
        }
        every_error(
            input,
            &runtime::tables(subject.runtime_tables(analysis)),
            source,
            self.max_depth(),
        )
    }

    fn syntax_error(&self, error: &SyntaxError) -> ParseError {
        let (kind, span, invalid) = self.for_the_runtime(self.tokens.lexemes.get(error.position));
        let expected: Vec<_> =
            error.expected.iter().map(|token| Expectation::plain(self.kind(token))).collect();
        let tokens = runtime::token_infos(self.tokens.subject.token_names());
        unexpected(tokens, &expected, (kind, span, invalid), None, &self.tokens.text.input.bytes)
    }

    /// `None` is the end of input.
    pub(super) fn for_the_runtime(
        &self,
        lexeme: Option<&Lexeme>,
    ) -> (recogniser::Kind, Span, Option<ParseError>) {
        let source = &self.tokens.text.input.bytes;
        let span = lexeme.map_or(source.len()..source.len(), |it| it.span.clone()).into();
        match lexeme.map(|it| &it.kind) {
            Some(&Kind::Token(token)) => (self.kind(token), span, None),
            Some(Kind::Invalid(cause)) => {
                (recogniser::Kind::INVALID, span, Some(invalid_token(span, source, cause)))
            }
            Some(Kind::Skip) | None => (recogniser::Kind::END, span, None),
        }
    }

    fn kind(&self, token: Terminal) -> recogniser::Kind {
        derivant_automata_core::parser::kind(&self.listing.bnf, token)
    }
}

impl From<ParseError> for Complaint {
    fn from(error: ParseError) -> Self {
        let kind = match error.kind() {
            ParseErrorKind::UnexpectedEnd => "unexpected_end",
            ParseErrorKind::InvalidToken => "invalid_token",
            ParseErrorKind::TooDeep => "too_deep",
            ParseErrorKind::TooManyErrors => "too_many_errors",
            ParseErrorKind::TooManySteps => "too_many_steps",
            _ => "unexpected_token",
        };
        Self { kind, error }
    }
}

impl Complaint {
    pub fn render(&self, text: &Located, is_coloured: bool) -> String {
        let (name, bytes) = (&text.input.name, &text.input.bytes);
        if is_coloured {
            self.error.render_coloured(name, bytes)
        } else {
            self.error.render(name, bytes)
        }
    }

    pub fn to_json(&self, text: &Located) -> Value {
        let Self { kind, error } = self;
        let expected: Vec<&str> = error.expected().iter().map(|it| it.as_str()).collect();
        let mut fields = json!({ "kind": kind, "message": error.message(), "expected": expected, "rendered": self.render(text, false) });
        if let Some(opener) = error.opener() {
            fields["opener"] = text.to_json(&opener.range(), json!({}));
        }
        text.to_json(&error.span().range(), fields)
    }
}
