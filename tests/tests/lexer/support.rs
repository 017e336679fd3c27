use std::fmt::Debug;

use derivant::Lexer;

/// Every item, as `Variant:text` or `error:text`, with `|` between them.
pub fn scan<'s, T>(text: &'s str) -> String
where
    T: Lexer<'s, Source = str, Extras: Default> + Debug,
{
    let show = |(item, span): (Result<T, T::Error>, derivant::Span)| match item {
        Ok(token) => format!("{token:?}:{}", &text[span.range()]),
        Err(_) => format!("error:{}", &text[span.range()]),
    };
    T::lexer(text).spanned().map(show).collect::<Vec<_>>().join("|")
}

/// The tokens of an input that has no error.
pub fn tokens<'s, T>(source: &'s T::Source) -> Vec<T>
where
    T: Lexer<'s, Extras: Default, Error: Debug>,
{
    T::lexer(source).collect::<Result<_, _>>().expect("there is no error")
}
