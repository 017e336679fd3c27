//! Spells each anchor as looks at the symbol behind and the text ahead.

use regex_syntax::hir::{Hir, HirKind, Look};

use super::expr::{Expr, any_of, literal};
use super::{Direction, Encoding, SymbolSet};

pub(super) fn lower(look: Look, encoding: Encoding) -> Result<Expr, &'static str> {
    let behind = |probe, expected| Expr::look(Direction::Behind, probe, expected);
    let ahead = |probe, expected| Expr::look(Direction::Ahead, probe, expected);
    let text = |text: &str| literal(text.as_bytes(), encoding);
    let other_than = |text: &str| {
        let excluded = SymbolSet::new(text.chars().map(|c| (c.into(), c.into())));
        Expr::Set(excluded.complement(encoding))
    };
    let outside_crlf = || Expr::Either(vec![ahead(text("\n"), false), behind(text("\r"), false)]);
    Ok(match look {
        Look::Start => behind(other_than(""), false),
        Look::End => ahead(other_than(""), false),
        Look::StartLF => behind(other_than("\n"), false),
        Look::EndLF => Expr::Either(vec![
            ahead(text("\r\n"), true),
            Expr::Concat(vec![ahead(other_than("\n"), false), outside_crlf()]),
        ]),
        Look::StartCRLF => Expr::Concat(vec![behind(other_than("\r\n"), false), outside_crlf()]),
        Look::EndCRLF => Expr::Concat(vec![ahead(other_than("\r\n"), false), outside_crlf()]),
        _ => word_boundary(look, encoding)?,
    })
}

fn word_boundary(look: Look, encoding: Encoding) -> Result<Expr, &'static str> {
    let is_unicode = regex_syntax::hir::LookSet::singleton(look).contains_word_unicode();
    if is_unicode && encoding == Encoding::Bytes {
        return Err("a Unicode word boundary cannot be found in bytes: put it outside `(?u:..)`");
    }
    let word = if is_unicode { r"\w" } else { r"(?-u:\w)" };
    let Ok(HirKind::Class(word)) = regex_syntax::parse(word).map(Hir::into_kind) else {
        return Err("no Unicode tables");
    };
    let word = any_of(&word, encoding);
    let behind = |is_word| Expr::look(Direction::Behind, word.clone(), is_word);
    let ahead = |is_word| Expr::look(Direction::Ahead, word.clone(), is_word);
    let between = |before, after| Expr::Concat(vec![behind(before), ahead(after)]);
    Ok(match look {
        Look::WordStartAscii | Look::WordStartUnicode => between(false, true),
        Look::WordEndAscii | Look::WordEndUnicode => between(true, false),
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => behind(false),
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => ahead(false),
        Look::WordAsciiNegate | Look::WordUnicodeNegate => {
            Expr::Either(vec![between(true, true), between(false, false)])
        }
        _ => Expr::Either(vec![between(true, false), between(false, true)]),
    })
}
