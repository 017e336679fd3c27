//! Seeded patterns and texts over a small alphabet.

use fastrand::Rng;

pub const PLAIN: &[&str] = &["a", "b", "é", "[ab]", "[^a]", ""];
pub const RICH: &[&str] = &[
    "a",
    "b",
    "é",
    "[ab]",
    "[^a]",
    ".",
    "",
    r"\n",
    "(?i:É)",
    "[é-𝄞]",
    r"\b",
    r"\B",
    "^",
    "$",
    r"\z",
];

pub const GREEDY: &[&str] = &["*", "+", "?", "{2}", "{1,3}", "{2,}"];
pub const MIXED: &[&str] = &["*", "+", "?", "*?", "+?", "??", "{1,3}?", "{2,}?"];

pub fn regex(rng: &mut Rng, depth: u8, atoms: &[&str], repeats: &[&str]) -> String {
    let part = |rng: &mut Rng| regex(rng, depth - 1, atoms, repeats);
    match if depth == 0 { 0 } else { rng.u8(..6) } {
        0 => atoms[rng.usize(..atoms.len())].to_owned(),
        1 => format!("(?:{}|{})", part(rng), part(rng)),
        2 | 3 => part(rng) + &part(rng),
        _ => format!("(?:{}){}", part(rng), repeats[rng.usize(..repeats.len())]),
    }
}

pub fn text(rng: &mut Rng) -> String {
    (0..rng.usize(..8)).map(|_| ['a', 'a', 'b', 'é', '€', '\n', '𝄞'][rng.usize(..7)]).collect()
}

/// Every text of up to four characters that [`PLAIN`] patterns can tell apart, shortest first.
pub fn short_texts() -> Vec<String> {
    let mut texts = vec![String::new()];
    for index in 0..1 + 4 + 16 + 64 {
        texts.extend(['a', 'b', 'é', 'z'].map(|c| format!("{}{c}", texts[index])));
    }
    texts
}
