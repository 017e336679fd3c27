//! Turns any bytes into the Rust source of a small grammar whose fields fit its rules. Mutated
//! source text seldom gets that far, and so would leave the analysis untried.

use std::slice::Iter;

/// The lexer of every grammar.
pub const TOKENS: &str = r#"enum Token {
    #[token("a")] Ta, #[token("b")] Tb, #[token("+")] Plus, #[token(",")] Comma,
    #[token("(")] Open, #[token(")")] Close, #[regex("[0-9]+")] Int(i64),
    #[regex("[a-z]")] Name, #[token("k", soft = Name)] Tk, #[token("l", soft = Name)] Tl,
}"#;

const QUOTED: [&str; 8] =
    [r#""k""#, r#""l""#, r#""a""#, r#""b""#, r#""+""#, r#"",""#, r#""(""#, r#"")""#];
const TYPES: [&str; 5] = ["A", "B", "C", "D", "E"];

pub fn source(bytes: &[u8]) -> String {
    let mut writer = Writer { bytes: bytes.iter(), types: &TYPES, fields: Vec::new() };
    writer.types = &TYPES[..=writer.below(TYPES.len())];
    writer.types.iter().map(|name| writer.rule_type(name)).collect()
}

/// How often a part of a rule may match.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Count {
    Once,
    Maybe,
    Many,
}

struct Writer<'a> {
    bytes: Iter<'a, u8>,
    types: &'static [&'static str],
    /// The types of the current variant's fields.
    fields: Vec<String>,
}

impl Writer<'_> {
    /// Zero once the bytes run out, which is always the simplest choice.
    fn below(&mut self, limit: usize) -> usize {
        self.bytes.next().map_or(0, |&byte| usize::from(byte) % limit)
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.below(choices.len())]
    }

    fn rule_type(&mut self, name: &str) -> String {
        let mut options = Vec::new();
        if name == TYPES[0] {
            options.push("tokens = Token".to_owned());
            options.extend(self.lookahead("default_lookahead"));
        }
        options.extend(self.lookahead("lookahead"));
        let options = options.join(", ");
        let variants: String = (0..=self.below(5)).map(|index| self.variant(index)).collect();
        let broken = self.pick(&["", "", "    #[grammar(error)] Broken,\n"]);
        format!("#[grammar({options})]\nenum {name} {{\n{variants}{broken}}}\n")
    }

    fn lookahead(&mut self, option: &str) -> Option<String> {
        let reach = self.pick(&["", "", "", "1", "2", "3", "4", "any", "any", "any"]);
        (!reach.is_empty()).then(|| format!("{option} = {reach}"))
    }

    fn variant(&mut self, index: usize) -> String {
        let length = [1, 2, 3, 1, 2, 3, 4, 0][self.below(8)];
        let mut rule = self.sequence(length, Count::Once, 2);
        if length > 0 {
            rule += &self.options();
        }
        format!("    #[rule({rule})] V{index}({}),\n", std::mem::take(&mut self.fields).join(", "))
    }

    fn options(&mut self) -> String {
        match self.below(15) {
            0..6 => String::new(),
            6 | 7 => format!(", greedy = {}", self.pick(&QUOTED)),
            8 => format!(", greedy = ({} | {})", self.pick(&QUOTED), self.pick(&QUOTED)),
            9 | 10 => ", prefer".to_owned(),
            _ => format!(
                ", {} = {}",
                self.pick(&["left", "right", "nonassoc", "prec"]),
                self.below(4)
            ),
        }
    }

    fn sequence(&mut self, length: usize, count: Count, depth: usize) -> String {
        (0..length).map(|_| self.part(count, depth)).collect::<Vec<_>>().join(" ")
    }

    fn group(&mut self, count: Count, depth: usize) -> String {
        let length = 1 + self.below(2);
        format!("({})", self.sequence(length, count, depth - 1))
    }

    fn part(&mut self, count: Count, depth: usize) -> String {
        let maybe = count.max(Count::Maybe);
        match self.below(if depth == 0 { 11 } else { 16 }) {
            0..4 => self.pick(&QUOTED).to_owned(),
            4 => self
                .pick(&["Name", "Name", r#"Name - "k""#, r#"Name - ("k" | "l")"#, "EOF"])
                .to_owned(),
            5..10 => {
                let name = self.pick(self.types);
                self.field(&format!("Box<{name}>"), count, "_") + &self.restriction()
            }
            10 => self.field("i64", count, "_:Int"),
            11 | 12 => self.group(maybe, depth) + "?",
            13 => format!("({} | {})", self.group(maybe, depth), self.group(maybe, depth)),
            14 => self.group(Count::Many, depth) + self.pick(&["*", "+"]),
            _ => {
                let list =
                    self.group(Count::Many, depth) + self.pick(&["* %", "+ %", "* %%", "+ %%"]);
                format!("{list} {}", self.group(Count::Many, depth))
            }
        }
    }

    fn restriction(&mut self) -> String {
        match self.below(12) {
            0..9 => String::new(),
            9 => format!("@{}", self.below(4)),
            10 => format!(" - V{}", self.below(3)),
            _ => format!(" - {}", self.pick(&QUOTED)),
        }
    }

    fn field(&mut self, ty: &str, count: Count, mention: &str) -> String {
        self.fields.push(match count {
            Count::Once => ty.to_owned(),
            Count::Maybe => format!("Option<{ty}>"),
            Count::Many => format!("Vec<{ty}>"),
        });
        mention.to_owned()
    }
}
