//! The notation: a rule on each line, symbols between spaces, and whatever has no rule is a token.

use std::collections::HashMap;
use std::ops::Range;

use derivant_automata_core::grammar::{Bnf, Nonterminal, Symbol, Terminal};
use derivant_automata_core::parser::{Grammar, Shaping};

use super::{BnfFile, BnfMessage, Named};
use derivant_base::text::{BYTE_ORDER_MARK, printable};

const ARROWS: [&str; 3] = ["->", "→", "::="];
const EMPTY: [&str; 4] = ["ε", "ϵ", "''", "\"\""];
/// The analysis walks an alternative recursively.
const LENGTH_LIMIT: usize = 256;

#[derive(Clone, Copy)]
struct Word<'a> {
    text: &'a str,
    start: usize,
}

/// One alternative, before it is known which words have rules.
struct Written<'a> {
    left: Word<'a>,
    right: Vec<Word<'a>>,
    place: Range<usize>,
}

#[derive(Default)]
struct Reader<'a> {
    alternatives: Vec<Written<'a>>,
    /// The left side that a line beginning with `|` goes on with.
    left: Option<Word<'a>>,
    pending_comment: Vec<&'a str>,
    comments: HashMap<&'a str, String>,
    errors: Vec<BnfMessage>,
}

/// Reads a file. The start symbol is `start`, or else the first rule.
pub fn read(text: &str, start: Option<&str>) -> Result<BnfFile, Vec<BnfMessage>> {
    let mut reader = Reader::default();
    let body = text.trim_start_matches(BYTE_ORDER_MARK);
    let mut offset = text.len() - body.len();
    for line in body.split(['\n', '\r']) {
        let is_half_a_line_break = line.is_empty() && text[..offset].ends_with('\r');
        if !is_half_a_line_break {
            reader.line(line, offset);
        }
        offset += line.len() + 1;
    }
    if reader.errors.is_empty() && reader.alternatives.is_empty() {
        let error = BnfMessage::new(0..0, "this file has no rules");
        reader.errors.push(error.help("write one on each line, as in `S -> ( S ) S | ε`"));
    }
    if reader.errors.is_empty() { reader.finish(start) } else { Err(reader.errors) }
}

/// A token's name, in quotes if it would otherwise be read as something else.
pub fn spell_token(name: &str, is_also_a_rule: bool) -> String {
    let is_special = is_also_a_rule
        || ["|", "$"].iter().chain(&ARROWS).chain(&EMPTY).any(|special| name == *special)
        || name.starts_with('#')
        || unquoted(name).is_some()
        || has_crowded_bar(name);
    match is_special {
        true if name.contains('\'') => format!("\"{name}\""),
        true => format!("'{name}'"),
        false => name.to_owned(),
    }
}

fn unquoted(word: &str) -> Option<&str> {
    let inside = |quote| word.strip_prefix(quote)?.strip_suffix(quote);
    inside('\'').or_else(|| inside('"')).filter(|inside| !inside.is_empty())
}

/// `a|b` was surely meant as two alternatives, and `||` as a token.
fn has_crowded_bar(word: &str) -> bool {
    word.contains('|') && word.contains(char::is_alphanumeric)
}

impl Word<'_> {
    fn place(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    fn error(self, message: impl Into<String>) -> BnfMessage {
        BnfMessage::new(self.place(), message)
    }

    fn named(self, name: &str) -> Named {
        Named { name: name.to_owned(), place: self.place() }
    }
}

impl<'a> Reader<'a> {
    fn line(&mut self, line: &'a str, offset: usize) {
        let word = |text: &'a str| Word {
            text,
            start: offset + text.as_ptr().addr() - line.as_ptr().addr(),
        };
        let words: Vec<Word> =
            line.split_whitespace().take_while(|text| !text.starts_with('#')).map(word).collect();
        match line.trim().strip_prefix('#') {
            Some(comment) => self.pending_comment.push(comment.trim()),
            None => {
                let outcome = self.rule(&words);
                self.errors.extend(outcome.err());
                self.pending_comment.clear();
            }
        }
    }

    fn rule(&mut self, words: &[Word<'a>]) -> Result<(), BnfMessage> {
        if let Some(word) = words.iter().find(|word| word.text.contains(char::is_control)) {
            return Err(word.error(format!("`{}` holds a control character", printable(word.text))));
        }
        match *words {
            [] => Ok(()),
            [bar, ..] if bar.text == "|" => {
                let left = self.left.ok_or_else(|| bar.error("this `|` has no rule above it"))?;
                self.right_side(left, words)
            }
            [left, arrow, ..] if ARROWS.contains(&arrow.text) => {
                self.left = Some(left);
                if spell_token(left.text, false) != left.text {
                    return Err(left.error(format!("`{}` cannot name a rule", left.text)));
                }
                self.comments.entry(left.text).or_insert_with(|| self.pending_comment.join("\n"));
                self.right_side(left, &words[1..])
            }
            [left, ..] => {
                self.left = Some(left);
                Err(no_arrow(words))
            }
        }
    }

    /// The first of `words` is the arrow or the bar that leads to the others.
    fn right_side(&mut self, left: Word<'a>, words: &[Word<'a>]) -> Result<(), BnfMessage> {
        for chunk in words.chunk_by(|_, next| next.text != "|") {
            let (lead, symbols) = (chunk[0], &chunk[1..]);
            symbols.iter().try_for_each(|&word| check_symbol(word))?;
            if let Some(word) = symbols.get(LENGTH_LIMIT) {
                let message = format!("an alternative may have {LENGTH_LIMIT} symbols at most");
                return Err(word.error(message).help("move some into a rule of their own"));
            }
            let place =
                symbols.first().unwrap_or(&lead).start..symbols.last().unwrap_or(&lead).place().end;
            let right = symbols.iter().filter(|word| !EMPTY.contains(&word.text)).copied();
            self.alternatives.push(Written { left, right: right.collect(), place });
        }
        Ok(())
    }

    fn finish(mut self, start: Option<&str>) -> Result<BnfFile, Vec<BnfMessage>> {
        let lefts = || self.alternatives.iter().map(|alternative| alternative.left);
        let start = start.unwrap_or(self.alternatives[0].left.text);
        let Some(start) = lefts().find(|left| left.text == start) else {
            let message = format!("there is no rule `{}` to start from", printable(start));
            return Err(vec![self.alternatives[0].left.error(message)]);
        };
        let (mut rules, mut tokens) = (Numbering::default(), Numbering::default());
        std::iter::once(start).chain(lefts()).for_each(|left| _ = rules.number(left.text, left));
        let mut symbol = |&word: &Word<'a>| match rules.numbers.get(word.text) {
            Some(&rule) => Symbol::from(Nonterminal::new(rule)),
            None => {
                Terminal::new(tokens.number(unquoted(word.text).unwrap_or(word.text), word)).into()
            }
        };
        let rights: Vec<Vec<Symbol>> =
            self.alternatives.iter().map(|it| it.right.iter().map(&mut symbol).collect()).collect();
        let mut bnf = Bnf::new(tokens.names.len());
        (1..rules.names.len()).for_each(|_| _ = bnf.add_nonterminal());
        for (left, right) in lefts().zip(rights) {
            bnf.add_production(Nonterminal::new(rules.numbers[left.text]), right);
        }
        let comment = |rule: &Named| self.comments.remove(rule.name.as_str()).unwrap_or_default();
        Ok(BnfFile {
            grammar: Grammar::from_bnf(&bnf, Shaping::AsWritten),
            bnf,
            comments: rules.names.iter().map(comment).collect(),
            rules: rules.names,
            tokens: tokens.names,
            places: self.alternatives.into_iter().map(|alternative| alternative.place).collect(),
        })
    }
}

fn no_arrow(words: &[Word]) -> BnfMessage {
    let has_arrow = |word: &&Word| ARROWS.iter().any(|arrow| word.text.contains(arrow));
    match words.iter().find(has_arrow) {
        Some(arrow) if ARROWS.contains(&arrow.text) => {
            arrow.error("a rule has one name before its arrow")
        }
        Some(word) => word.error("the arrow needs a space on each side"),
        None => words[0]
            .error(format!("expected `->`, `→` or `::=` after `{}`", words[0].text))
            .help("a line that goes on with the rule above it begins with `|`"),
    }
}

fn check_symbol(word: Word) -> Result<(), BnfMessage> {
    let as_token = || format!("if it is a token, write {}", spell_token(word.text, false));
    if ARROWS.contains(&word.text) {
        Err(word.error("a line holds one rule, and this is a second arrow").help(as_token()))
    } else if has_crowded_bar(word.text) && unquoted(word.text).is_none() {
        Err(word.error("`|` needs a space on each side").help(as_token()))
    } else {
        Ok(())
    }
}

/// Numbers names in the order they come.
#[derive(Default)]
struct Numbering<'a> {
    names: Vec<Named>,
    numbers: HashMap<&'a str, usize>,
}

impl<'a> Numbering<'a> {
    fn number(&mut self, name: &'a str, word: Word) -> usize {
        *self.numbers.entry(name).or_insert_with(|| {
            self.names.push(word.named(name));
            self.names.len() - 1
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(named: &[Named]) -> Vec<&str> {
        named.iter().map(|named| named.name.as_str()).collect()
    }

    #[test]
    fn every_spelling_of_a_rule_is_read() {
        let text =
            "\u{feff}# A list.\r\nS → E' S # more\r\n  | ε\r\nE' ::= '|' || 'S' '#'\nS -> x |";
        let file = read(text, None).unwrap();
        assert_eq!(names(&file.rules), ["S", "E'"]);
        assert_eq!(names(&file.tokens), ["|", "||", "S", "#", "x"]);
        assert_eq!(file.comments, ["A list.", ""]);
        let lengths: Vec<_> = file.bnf.productions().iter().map(|it| it.right.len()).collect();
        assert_eq!(lengths, [2, 0, 4, 1, 0]);
        assert_eq!(&text[file.places[0].clone()], "E' S");
        assert_eq!(names(&read(text, Some("E'")).unwrap().rules), ["E'", "S"]);
    }

    #[test]
    fn a_spelled_token_reads_back() {
        for name in ["|", "a|b", "#", "->", "ε", "'", "''", "'a'", "\"'\"", "$", "a"] {
            let file = read(&format!("S -> {}", spell_token(name, false)), None).unwrap();
            assert_eq!(names(&file.tokens), [name]);
        }
    }

    #[test]
    fn each_mistake_has_one_message_at_its_word() {
        for (text, word, message) in [
            ("# nothing", "", "no rules"),
            ("S->a", "S->a", "a space on each side"),
            ("S -> a|b", "a|b", "a space on each side"),
            ("S T -> a", "->", "one name"),
            ("S = a\n | b", "S", "expected `->`"),
            ("| a", "|", "no rule above"),
            ("S -> a ; T → b", "→", "second arrow"),
            ("ε -> a", "ε", "cannot name a rule"),
            ("S -> \u{1b}", "\u{1b}", "control character"),
        ] {
            let errors = read(text, None).unwrap_err();
            assert_eq!(errors.len(), 1, "{text}");
            assert_eq!(&text[errors[0].place.clone()], word);
            assert!(errors[0].message.contains(message), "{}", errors[0].message);
        }
    }
}
