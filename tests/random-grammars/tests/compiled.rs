//! Derived parsers for random grammars, against the oracles.

mod outcome;

use derivant_automata_core::grammar::Terminal;
use derivant_random_grammars::derivation::Sentence;
use derivant_random_grammars::earley::Earley;
use derivant_random_grammars::random::{self, TERMINALS, text};
use fastrand::Rng;
use outcome::{Outcome, Parse, outcome};

#[allow(dead_code, clippy::all)]
mod generated {
    use super::{Parse, outcome};
    include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
    pub const ALL: &[(u64, Parse)] = GRAMMARS;
}

fn each_sentence(mut check: impl FnMut(u64, Parse, &Earley, Sentence, &mut Rng)) {
    for &(seed, parse) in generated::ALL {
        let (grammar, mut rng) = (random::grammar(seed), Rng::with_seed(seed));
        let earley = Earley::new(&grammar);
        for _ in 0..40 {
            if let Some(sentence) = Sentence::random(&grammar, &mut rng) {
                check(seed, parse, &earley, sentence, &mut rng);
            }
        }
    }
}

#[test]
fn a_sentence_gives_the_tree_that_it_was_derived_from() {
    let mut count = 0;
    each_sentence(|seed, parse, _, sentence, _| {
        let Outcome { strict, recovered, errors } = parse(&text(&sentence.tokens));
        assert_eq!(
            strict.as_ref(),
            Ok(&sentence.debug),
            "grammar {seed} on {}",
            text(&sentence.tokens)
        );
        assert_eq!((recovered, errors), (Some(sentence.debug), vec![]));
        count += 1;
    });
    assert!(count > 3000, "only {count} sentences");
}

#[test]
fn an_error_is_where_earley_stops_and_expects_what_it_does() {
    let (mut refused, mut trees) = (0, 0);
    each_sentence(|seed, parse, earley, sentence, rng| {
        let tokens = sentence.spoiled(rng);
        let Outcome { strict, recovered, errors } = parse(&text(&tokens));
        let terminal = |text: Option<&str>| {
            Terminal::new(text.map_or(TERMINALS, |text| usize::from(text.as_bytes()[0] - b'a')))
        };
        let found = strict.as_ref().err().map(|error| {
            (
                error.span().start,
                error.expected().iter().map(|expected| terminal(expected.text())).collect(),
            )
        });
        assert_eq!(found, earley.first_error(&tokens), "grammar {seed} on {}", text(&tokens));
        assert_eq!(errors.first(), strict.as_ref().err(), "grammar {seed} on {}", text(&tokens));
        refused += usize::from(strict.is_err());
        trees += usize::from(strict.is_err() && recovered.is_some());
    });
    assert!(
        refused > 2000 && trees > refused / 3,
        "{refused} refused, {trees} of them with a tree"
    );
}
