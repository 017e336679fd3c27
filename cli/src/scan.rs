//! Cuts an input into tokens: with a lexer's DFA, or at spaces for a `.bnf` file.

use std::collections::HashMap;
use std::fmt::Display;
use std::ops::Range;
use std::str::FromStr;

use derivant::LexErrorKind;
use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::regular::RuleId;
use derivant_base::text::{BYTE_ORDER_MARK, from_utf16, quoted};
use derivant_frontend::bnf::BnfFile;
use derivant_frontend::grammar::listed;
use derivant_frontend::lexer::{self, CheckedLexer, Produces, ScanError, Step, VariantId};

use crate::args::InputChoice;
use crate::console::Console;
use crate::finding::Finding;
use crate::input::Input;
use crate::subject::Subject;

const REFUSED_AS_IT_IS: &str = "the compiled lexer would refuse the file as it is";

#[derive(Clone, Copy)]
pub enum Tokenizer<'a> {
    Lexer(&'a CheckedLexer),
    Words(&'a BnfFile),
}

pub struct Lexeme {
    pub kind: Kind,
    pub span: Range<usize>,
}

#[derive(PartialEq, Eq)]
pub enum Kind {
    Token(Terminal),
    Skip,
    Invalid(String),
}

impl<'a> Tokenizer<'a> {
    pub fn of(subject: &'a Subject) -> Self {
        match subject {
            Subject::Rust(linked, _) => Self::Lexer(&linked.lexicon.lexer),
            Subject::Bnf(written) => Self::Words(&written.read),
        }
    }

    /// The token's variant, or its word.
    pub fn name(self, token: Terminal) -> String {
        match self {
            Self::Lexer(lexer) => {
                syn::ext::IdentExt::unraw(&lexer.variants[token.index()].ident).to_string()
            }
            Self::Words(file) => file.tokens[token.index()].name.clone(),
        }
    }

    /// Reads the input. What an editor added is taken out if the lexer would trip over it.
    pub fn read(self, choice: &InputChoice, console: &mut Console) -> crate::Outcome<Input> {
        let is_bytes =
            matches!(self, Self::Lexer(it) if it.header.input == derivant_frontend::Input::Bytes);
        let mut input = Input::read(choice, !is_bytes, console)?;
        if is_bytes && let Some(text) = self.text_saved_as_utf16(&input.bytes) {
            input.bytes = text.into_bytes();
            let warning = Finding::warning(None, format!("{} is read as UTF-16", input.name));
            console.tell(&warning.note(REFUSED_AS_IT_IS).help("save it as UTF-8"));
        }
        let unmarked = input.bytes.strip_prefix(BYTE_ORDER_MARK.as_bytes()).filter(|_| is_bytes);
        if let Some(clean) = unmarked.map(<[u8]>::to_vec) {
            self.prefer(clean, &mut input, "byte-order mark", console);
        }
        let bytes = &input.bytes;
        let kept = (0..bytes.len()).filter(|&at| !bytes[at..].starts_with(b"\r\n"));
        self.prefer(kept.map(|at| bytes[at]).collect(), &mut input, "carriage returns", console);
        Ok(input)
    }

    /// Bytes stay bytes, unless they have a UTF-16 mark and scan only once they are decoded.
    fn text_saved_as_utf16(self, bytes: &[u8]) -> Option<String> {
        let is_marked = matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
        let text = from_utf16(bytes).filter(|_| is_marked)?.ok()?;
        (self.error_count(bytes) > 0 && self.error_count(text.as_bytes()) == 0).then_some(text)
    }

    fn error_count(self, bytes: &[u8]) -> usize {
        self.scan(bytes).filter(|it| matches!(it.kind, Kind::Invalid(_))).count()
    }

    fn prefer(self, clean: Vec<u8>, input: &mut Input, what: &str, console: &mut Console) {
        if clean.len() < input.bytes.len()
            && let raw_errors @ 1.. = self.error_count(&input.bytes)
            && self.error_count(&clean) < raw_errors
        {
            input.bytes = clean;
            let warning =
                Finding::warning(None, format!("{} is read without its {what}", input.name));
            console
                .tell(&warning.note(REFUSED_AS_IT_IS).help(format!("add a `skip` for the {what}")));
        }
    }

    /// The tokens and the errors, without what is skipped.
    pub fn scan<'i>(self, bytes: &'i [u8]) -> Box<dyn Iterator<Item = Lexeme> + 'i>
    where
        'a: 'i,
    {
        match self {
            Self::Words(file) => Box::new(words(file, bytes)),
            Self::Lexer(lexer) => {
                let lexemes = lexer.interpret(bytes).map(|step| Lexeme::of(&step, lexer, bytes));
                Box::new(lexemes.filter(|lexeme| lexeme.kind != Kind::Skip))
            }
        }
    }

    /// What a parser sees of them: all but trivia.
    pub fn scan_for_parser<'i>(self, bytes: &'i [u8]) -> impl Iterator<Item = Lexeme> + use<'a, 'i>
    where
        'a: 'i,
    {
        self.scan(bytes)
            .filter(move |it| !matches!(it.kind, Kind::Token(token) if self.is_trivia(token)))
    }

    pub fn is_trivia(self, token: Terminal) -> bool {
        matches!(self, Self::Lexer(lexer) if lexer.is_trivia(VariantId(token.index())))
    }

    /// Says what a compiled lexer would run and this one cannot.
    pub fn caveat(self) -> Option<Finding> {
        let Self::Lexer(lexer) = self else { return None };
        let mut names = Vec::new();
        for rule in &lexer.rules {
            let (name, payload) = match rule.produces {
                Produces::Skip => ("a skip".to_owned(), None),
                Produces::Token(id) => (
                    format!("`{}`", lexer.variants[id.0].ident),
                    lexer.variants[id.0].payload.as_ref(),
                ),
            };
            let is_foreign = payload.is_some_and(|ty| conversion(ty).is_none());
            if (rule.callback.is_some() || is_foreign) && !names.contains(&name) {
                names.push(name);
            }
        }
        (!names.is_empty()).then(|| {
            Finding::remark(format!(
                "callbacks and `FromStr` cannot run here, so the compiled lexer may treat {} differently",
                listed(&names, "and")
            ))
        })
    }
}

fn words<'a>(file: &'a BnfFile, bytes: &'a [u8]) -> impl Iterator<Item = Lexeme> {
    let tokens: HashMap<_, _> =
        file.tokens.iter().map(|it| it.name.as_str()).zip(file.bnf.terminals()).collect();
    let text = str::from_utf8(bytes).unwrap_or_default();
    text.trim_start_matches(BYTE_ORDER_MARK).split_whitespace().map(move |word| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        let kind = tokens.get(word).map_or_else(
            || {
                Kind::Invalid(format!(
                    "`{}` is no token of this grammar; tokens are split by spaces",
                    quoted(word.as_bytes())
                ))
            },
            |&token| Kind::Token(token),
        );
        Lexeme { kind, span: start..start + word.len() }
    })
}

impl Lexeme {
    pub fn of(step: &Step, lexer: &CheckedLexer, bytes: &[u8]) -> Self {
        let kind = match step.outcome {
            lexer::Outcome::Skip => Kind::Skip,
            lexer::Outcome::Error(error) => {
                Kind::Invalid(lex_error_kind(error).__message().to_owned())
            }
            lexer::Outcome::Token(variant) => {
                match step.rule.map(|rule| converts(lexer, rule, &bytes[step.span.clone()])) {
                    Some(Err(cause)) => {
                        Kind::Invalid(format!("{}: {cause}", LexErrorKind::Invalid.__message()))
                    }
                    _ => Kind::Token(Terminal::new(variant.0)),
                }
            }
        };
        Self { kind, span: step.span.clone() }
    }
}

fn lex_error_kind(error: ScanError) -> LexErrorKind {
    match error {
        ScanError::NoMatch => LexErrorKind::NoMatch,
        ScanError::NothingToPop => LexErrorKind::NothingToPop,
        ScanError::TooDeep => LexErrorKind::TooDeep,
        ScanError::Unclosed => LexErrorKind::Unclosed,
        ScanError::Indentation(fault) => LexErrorKind::__of_indentation(fault),
    }
}

/// Fails if the rule's text cannot become its token's payload, as far as that can be known here.
pub fn converts(lexer: &CheckedLexer, rule: RuleId, text: &[u8]) -> Result<(), String> {
    let rule = lexer.rule(rule);
    let (Produces::Token(variant), None) = (rule.produces, &rule.callback) else { return Ok(()) };
    lexer.variants[variant.0].payload.as_ref().and_then(conversion).map_or(Ok(()), |it| it(text))
}

type Conversion = fn(&[u8]) -> Result<(), String>;

/// How the text becomes a payload of one of the standard library's types.
fn conversion(ty: &syn::Type) -> Option<Conversion> {
    fn parse<T: FromStr<Err: Display>>(text: &[u8]) -> Result<(), String> {
        let text = str::from_utf8(text).map_err(|_| "it is not UTF-8")?;
        text.parse::<T>().map(drop).map_err(|error| error.to_string())
    }
    macro_rules! by_name {
        ($name:expr, $($ty:ident)*) => {
            [$((stringify!($ty), parse::<$ty> as Conversion)),*].into_iter().find(|it| $name == it.0)
        };
    }
    let name = match ty {
        syn::Type::Reference(_) => return Some(|_| Ok(())),
        syn::Type::Path(ty) => &ty.path.segments.last()?.ident,
        _ => return None,
    };
    if ["Cow", "Box", "Rc", "Arc", "Vec"].iter().any(|holder| name == holder) {
        return Some(|_| Ok(()));
    }
    by_name!(name, i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64 bool char String)
        .map(|(_, parse)| parse)
}
