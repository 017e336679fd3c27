//! Where a parse's tokens come from: the scanner, or the user's iterator. Trivia is set aside here.

use derivant_base::recogniser::Kind;

use super::ParseError;
use super::holder::Holder;
use super::lexeme::Lexeme;
use super::trivia::Trivia;
use super::wording::{refused, span_outside};
use crate::scan::Sealed;
use crate::{Lexer, Source, Span};

pub type Tokens<'s, 'p, T> =
    &'p mut dyn Iterator<Item = (Result<T, <T as Lexer<'s>>::Error>, Span)>;

pub(super) struct Tap<'s, 'p, T: Lexer<'s>> {
    /// It also holds the input and the extras, and makes names of soft keywords.
    pub scanner: Holder<'s, 'p, T>,
    tokens: Option<Tokens<'s, 'p, T>>,
    /// `None` if no field asks for any.
    pub trivia: Option<Trivia<T>>,
}

impl<'s, 'p, T: Lexer<'s>> Tap<'s, 'p, T> {
    #[inline]
    pub fn new(
        scanner: Holder<'s, 'p, T>,
        tokens: Option<Tokens<'s, 'p, T>>,
        keeps_trivia: bool,
    ) -> Self {
        Self { scanner, tokens, trivia: (T::__HAS_TRIVIA && keeps_trivia).then(Trivia::new) }
    }

    /// The same, to go with a supply that lives less long.
    pub fn shortened<'q>(self) -> Tap<'s, 'q, T>
    where
        'p: 'q,
    {
        let tokens = self.tokens.map(|tokens| tokens as Tokens<'s, 'q, T>);
        Tap { scanner: self.scanner, tokens, trivia: self.trivia }
    }

    #[inline]
    pub fn source(&self) -> &'s [u8] {
        self.scanner.source().as_bytes()
    }

    /// Scans the next token that is not trivia. This is the fast path's only copy of the scanner's code.
    /// It writes in place: a copy would have to wait for the narrow stores that have just made it.
    #[inline(never)]
    pub fn scan_into(&mut self, place: &mut Lexeme<T>) {
        *place = loop {
            let item = T::__next::<false>(&mut self.scanner);
            let lexeme = Lexeme::scanned(item, &self.scanner, drop);
            if let Some(lexeme) = self.sift(lexeme) {
                break lexeme;
            }
        };
    }

    /// Gives `lexeme` back, unless it is trivia.
    #[inline(always)]
    fn sift(&mut self, lexeme: Lexeme<T>) -> Option<Lexeme<T>> {
        if !T::__HAS_TRIVIA {
            return Some(lexeme);
        }
        let is_trivia = lexeme.kind.variant().is_some_and(|variant| T::__is_trivia(variant as u16));
        match &mut self.trivia {
            Some(trivia) if is_trivia => trivia.push(lexeme),
            None if is_trivia => {}
            Some(trivia) if !is_layout::<T>(lexeme.kind) => {
                trivia.note_token(lexeme.span());
                return Some(lexeme);
            }
            _ => return Some(lexeme),
        }
        None
    }

    /// The next token that is not trivia, with its error put into words if it is one.
    #[inline(never)]
    pub fn next(&mut self) -> (Lexeme<T>, Option<ParseError>) {
        loop {
            let (lexeme, error) = self.next_of_any_kind();
            if let Some(lexeme) = self.sift(lexeme) {
                return (lexeme, error);
            }
        }
    }

    fn next_of_any_kind(&mut self) -> (Lexeme<T>, Option<ParseError>) {
        let (source, mut failure) = (self.scanner.source(), None);
        let end = source.as_bytes().len();
        let lexeme = match self.tokens.as_mut().map(Iterator::next) {
            None => {
                let item = self.scanner.next();
                Lexeme::scanned(item, &self.scanner, |error| failure = Some(error))
            }
            Some(None) => Lexeme::end_of_input(end),
            Some(Some((_, span)))
                if span.start > span.end
                    || !source.is_boundary(span.start)
                    || !source.is_boundary(span.end) =>
            {
                let place = Span::new(end, end);
                return (
                    Lexeme::without_token(Kind::INVALID, place),
                    Some(span_outside(span, place)),
                );
            }
            Some(Some((Ok(token), span))) => {
                Lexeme::new(Kind::of_variant(token.__kind()), Some(token), span)
            }
            Some(Some((Err(error), span))) => {
                failure = Some(error);
                Lexeme::without_token(Kind::INVALID, span)
            }
        };
        let error = failure.map(|error| refused::<T>(lexeme.span(), source.as_bytes(), &error));
        (lexeme, error)
    }
}

#[inline(always)]
pub fn is_layout<'s, T: Lexer<'s>>(kind: Kind) -> bool {
    T::__HAS_LAYOUT && kind.variant().is_some_and(|variant| T::__is_layout(variant as u16))
}
