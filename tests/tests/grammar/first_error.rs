//! `parse_recovering` begins with the error that `parse` gives, also where conversions fail.

use derivant::Grammar;

use crate::tokens::Token;

#[derive(Grammar, Debug, PartialEq)]
#[grammar(tokens = Token)]
struct List(Vec<Entry>);

#[derive(Grammar, Debug, PartialEq)]
enum Entry {
    #[rule(_:Int)]
    Small(#[grammar(with = str::parse)] u8),
    #[rule(_:Int "!")]
    Large(i64),
    #[rule("(" _:Int "," _ ")")]
    Pair(#[grammar(with = str::parse)] u8, Box<Entry>),
    #[rule("[" _ "]")]
    Checked(#[grammar(with = sound, from = Entry)] ()),
    #[grammar(error)]
    Broken,
}

fn sound(entry: Entry) -> Result<(), &'static str> {
    if entry == Entry::Broken { Err("it is broken") } else { Ok(()) }
}

#[test]
fn on_every_short_input() {
    const WORDS: [&str; 9] = ["1 ", "300 ", "! ", "( ", ", ", ") ", "[ ", "] ", "§ "];
    for length in 1..=4 {
        for number in 0..WORDS.len().pow(length) {
            let word = |place| WORDS[number / WORDS.len().pow(place) % WORDS.len()];
            let text: String = (0..length).map(word).collect();
            let errors = List::parse_recovering(&text).1;
            assert_eq!(errors.first(), List::parse(&text).err().as_ref(), "{text}");
            assert!(errors.windows(2).all(|pair| pair[0] != pair[1]), "{text}: {errors:?}");
        }
    }
}
