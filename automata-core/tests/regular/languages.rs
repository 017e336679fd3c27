//! Operations on languages, against `regex-automata` on every short text.

use derivant_automata_core::regular::{Language, LanguageError, Side};
use fastrand::Rng;
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::{pattern, random};

fn language(regex: &str) -> Language {
    Language::new(&pattern(regex)).unwrap()
}

fn members(regex: &str, texts: &[String]) -> Vec<bool> {
    let oracle = PikeVM::new(&format!(r"\A(?:{regex})\z")).unwrap();
    let mut cache = oracle.create_cache();
    texts.iter().map(|text| oracle.is_match(&mut cache, text.as_str())).collect()
}

#[test]
fn each_operation_holds_just_the_right_texts() {
    let (mut rng, texts) = (Rng::with_seed(5), random::short_texts());
    for _ in 0..80 {
        let regexes = [(); 2].map(|()| random::regex(&mut rng, 3, random::PLAIN, random::GREEDY));
        let [a, b] = regexes.each_ref().map(|regex| language(regex));
        let [in_a, in_b] = regexes.each_ref().map(|regex| members(regex, &texts));
        let results = [a.union(&b), a.intersection(&b), a.difference(&b), a.complement()];
        let (results, reverse) = (results.map(Result::unwrap), a.reverse().unwrap());
        for (text, (&x, &y)) in texts.iter().zip(in_a.iter().zip(&in_b)) {
            let found = results.each_ref().map(|result| result.contains(text.as_bytes()));
            assert_eq!(found, [x || y, x && y, x && !y, !x], "{regexes:?} on {text}");
            assert_eq!(reverse.contains(text.chars().rev().collect::<String>().as_bytes()), x);
        }
        let first_difference = (0..texts.len()).find(|&index| in_a[index] != in_b[index]);
        let witness = a.distinguish(&b).unwrap();
        let length = witness.as_ref().map(|found| found.word.symbols().len()).filter(|&n| n <= 4);
        assert_eq!(length, first_difference.map(|index| texts[index].chars().count()));
        if let Some(found) = witness {
            let word = [String::from_utf8(found.word.to_bytes()).unwrap()];
            let sides = regexes.each_ref().map(|regex| members(regex, &word)[0]);
            assert_eq!(sides, [found.side == Side::Left, found.side == Side::Right]);
        }
    }
}

#[test]
fn different_spellings_of_one_language() {
    for (a, b) in [("(a|b)*", "(a*b*)*"), ("a*ab", "aa*b")] {
        assert_eq!(language(a).distinguish(&language(b)), Ok(None));
    }
}

#[test]
fn the_usual_wrong_pattern_for_a_c_comment() {
    let (wrong, right) = (language(r"/\*([^*]|\*+[^/])*\*/"), language(r"/\*([^*]|\*+[^*/])*\*+/"));
    let difference = wrong.distinguish(&right).unwrap().unwrap();
    assert_eq!((difference.word.to_string().as_str(), difference.side), ("/***/", Side::Right));
}

#[test]
fn inclusion_gives_a_readable_witness() {
    let (letters, words) = (language("[a-z]+"), language(r"\w+"));
    assert_eq!(letters.shortest_outside(&words), Ok(None));
    assert_eq!(words.shortest_outside(&letters).unwrap().unwrap().to_string(), "0");
}

#[test]
fn an_anchor_is_refused() {
    assert_eq!(Language::new(&pattern("^a")).unwrap_err(), LanguageError::HasContext);
}
