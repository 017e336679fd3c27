//! Finds a name that was meant as a keyword.

use derivant_base::recogniser::Kind;

use super::Mistake;

/// A misspelt keyword is a good name, so the parse may go on for this many more tokens.
const LOOK_BACK: usize = 2;

#[derive(Clone, Copy)]
pub struct Misspelling {
    /// The name's index.
    pub token: usize,
    pub keyword: Kind,
}

impl Mistake<'_> {
    /// The nearest name that is one edit from a keyword which would get the parse past the error.
    pub(super) fn misspelling(&self) -> Option<Misspelling> {
        (self.error.saturating_sub(LOOK_BACK)..=self.error).rev().find_map(|token| {
            let (kind, span) = (self.token)(token);
            let info = self.tables.token(kind);
            let name = &self.source[span.range()];
            let is_a_name =
                kind.variant().is_some() && (info.text.is_none() || info.soft.is_some());
            if !is_a_name || !name.first().is_some_and(|it| it.is_ascii_alphabetic() || *it > 127) {
                return None;
            }
            let is_near = |&keyword: &Kind| {
                let info = self.tables.token(keyword);
                keyword != kind && info.is_word() && info.text.is_some_and(|it| is_a_slip(name, it))
            };
            let mut near = self.tables.kinds().filter(is_near).peekable();
            near.peek()?;
            let before = (self.before)(token);
            let gets_past = |&keyword: &Kind| {
                let mut readings = before.clone();
                let rest = (token + 1..=self.error).map(|index| (self.token)(index).0);
                [keyword].into_iter().chain(rest).all(|kind| readings.take(kind).is_ok())
            };
            // A soft keyword would get past as the name that it is, and mend nothing.
            near.find(gets_past).map(|keyword| Misspelling { token, keyword })
        })
    }
}

/// Whether a letter more, fewer or different, or two swapped, make `keyword` of `name`. Case counts
/// for nothing.
fn is_a_slip(name: &[u8], keyword: &str) -> bool {
    let Ok(name) = str::from_utf8(name) else { return false };
    let (mut a, mut b) = (name.chars(), keyword.chars());
    while a.clone().next().zip(b.clone().next()).is_some_and(|(a, b)| a.eq_ignore_ascii_case(&b)) {
        a.next();
        b.next();
    }
    let same =
        |a: &core::str::Chars, b: &core::str::Chars| a.as_str().eq_ignore_ascii_case(b.as_str());
    let (whole_a, whole_b) = (a.clone(), b.clone());
    let (first_a, first_b) = (a.next(), b.next());
    if same(&a, &b) || same(&a, &whole_b) || same(&whole_a, &b) {
        return true;
    }
    let lower = |letter: Option<char>| letter.map(|it| it.to_ascii_lowercase());
    lower(a.next()) == lower(first_b) && lower(b.next()) == lower(first_a) && same(&a, &b)
}

#[cfg(test)]
mod tests {
    use super::is_a_slip;

    #[test]
    fn a_slip_is_one_edit() {
        for name in ["locl", "locall", "ocal", "loca", "lokal", "lcoal", "locla", "LOCAL", "löcal"]
        {
            assert!(is_a_slip(name.as_bytes(), "local"), "{name}");
        }
        for name in ["loc", "lcola", "localxy", "lokkal", "lacol", ""] {
            assert!(!is_a_slip(name.as_bytes(), "local"), "{name}");
        }
    }
}
