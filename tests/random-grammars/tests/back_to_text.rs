//! Printers and lossless trees of random grammars.

use derivant::{ParseError, PrintError};
use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{Analysis, Grammar};
use derivant_random_grammars::derivation::Sentence;
use derivant_random_grammars::notation::types;
use derivant_random_grammars::open::Family;
use derivant_random_grammars::random::{self, text};
use fastrand::Rng;

/// A tree without its types: a rule, a variant, and each field's elements.
#[derive(Debug, PartialEq)]
pub enum Shape {
    Node(usize, usize, Vec<Vec<Shape>>),
    Text(String),
}

pub struct Dice {
    rng: Rng,
    nodes_left: usize,
}

impl Dice {
    fn variant(&mut self, count: usize) -> Option<usize> {
        self.nodes_left = self.nodes_left.checked_sub(1)?;
        Some(self.rng.usize(..count))
    }
}

trait Built: Sized {
    /// `letter` is the token that belongs here, if one does. `None` if the tree grows too large.
    fn random(dice: &mut Dice, letter: char) -> Option<Self>;
    fn shapes(&self) -> Vec<Shape>;
}

impl Built for String {
    fn random(dice: &mut Dice, letter: char) -> Option<Self> {
        let stray =
            |dice: &mut Dice| (0..dice.rng.usize(..4)).map(|_| dice.rng.char('a'..='h')).collect();
        Some(if dice.rng.u8(..12) == 0 { stray(dice) } else { letter.into() })
    }

    fn shapes(&self) -> Vec<Shape> {
        vec![Shape::Text(self.clone())]
    }
}

impl<T: Built> Built for Box<T> {
    fn random(dice: &mut Dice, letter: char) -> Option<Self> {
        T::random(dice, letter).map(Box::new)
    }

    fn shapes(&self) -> Vec<Shape> {
        T::shapes(self)
    }
}

impl<T: Built> Built for Option<T> {
    fn random(dice: &mut Dice, letter: char) -> Option<Self> {
        Some(if dice.rng.bool() { Some(T::random(dice, letter)?) } else { None })
    }

    fn shapes(&self) -> Vec<Shape> {
        self.iter().flat_map(T::shapes).collect()
    }
}

impl<T: Built> Built for Vec<T> {
    fn random(dice: &mut Dice, letter: char) -> Option<Self> {
        (0..dice.rng.usize(..3)).map(|_| T::random(dice, letter)).collect()
    }

    fn shapes(&self) -> Vec<Shape> {
        self.iter().flat_map(T::shapes).collect()
    }
}

type Printed = (Shape, Result<String, PrintError>);

/// The text, each node's name and end with children before parents, and the errors.
type Lossless = (String, Vec<(&'static str, usize)>, Vec<ParseError>);

pub struct Subject {
    family: Option<Family>,
    seed: u64,
    parse: fn(&str) -> Option<Shape>,
    reprint: fn(&str) -> Option<Printed>,
    build: fn(&mut Dice) -> Option<Printed>,
    lossless: fn(&str) -> Lossless,
    errors: fn(&str) -> Vec<ParseError>,
}

macro_rules! subject {
    ($family:expr, $seed:literal, $start:ty) => {
        Subject {
            family: $family,
            seed: $seed,
            parse: |text| <$start>::parse(text).ok()?.shapes().pop(),
            reprint: |text| {
                <$start>::parse(text).ok().map(|it| (it.shapes().remove(0), it.print()))
            },
            build: |dice| {
                <$start>::random(dice, ' ').map(|it| (it.shapes().remove(0), it.print_lines()))
            },
            lossless: |text| {
                let (tree, errors) = <$start>::parse_lossless(text);
                let left = tree.preorder().filter_map(|event| match event {
                    derivant::rowan::WalkEvent::Leave(node) => {
                        Some((node.kind().name(), node.text_range().end().into()))
                    }
                    derivant::rowan::WalkEvent::Enter(_) => None,
                });
                (tree.to_string(), left.collect(), errors)
            },
            errors: |text| <$start>::parse_recovering(text).1,
        }
    };
}

#[allow(dead_code, deprecated, unused_variables, clippy::all)]
mod generated {
    use derivant::Grammar as _;

    use super::{Built, Dice, Family, Shape, Subject};
    include!(concat!(env!("OUT_DIR"), "/printed.rs"));
}

impl Subject {
    fn grammar(&self) -> Grammar {
        self.family
            .map_or_else(|| random::grammar(self.seed), |it| it.grammar(self.seed).unwrap().0)
    }
}

/// Sentences, and a spoiled copy of each.
fn inputs(grammar: &Grammar, seed: u64) -> Vec<Vec<Terminal>> {
    let mut rng = Rng::with_seed(seed);
    let both = |_| Sentence::random(grammar, &mut rng).map(|it| [it.spoiled(&mut rng), it.tokens]);
    (0..60).filter_map(both).flatten().collect()
}

/// Whether `read` is `built`, but for nodes that hold nothing else than what they were put around.
fn is_same_but_for_brackets(built: &Shape, read: &Shape) -> bool {
    let (Shape::Node(rule, variant, fields), Shape::Node(other_rule, other_variant, others)) =
        (built, read)
    else {
        return built == read;
    };
    let is_same = |(ours, theirs): (&Vec<Shape>, &Vec<Shape>)| {
        ours.len() == theirs.len()
            && ours.iter().zip(theirs).all(|(a, b)| is_same_but_for_brackets(a, b))
    };
    (rule, variant) == (other_rule, other_variant) && fields.iter().zip(others).all(is_same)
        || matches!(&others[..], [only] if only.len() == 1 && is_same_but_for_brackets(built, &only[0]))
}

#[test]
fn a_parsed_tree_reads_back() {
    let mut count = 0;
    for subject in generated::ALL {
        let grammar = subject.grammar();
        for input in inputs(&grammar, subject.seed).iter().map(|it| text(it)) {
            let Some((tree, printed)) = (subject.reprint)(&input) else { continue };
            let printed =
                printed.unwrap_or_else(|error| panic!("{}\non {input}: {error}", types(&grammar)));
            assert_eq!(
                (subject.parse)(&printed),
                Some(tree),
                "{}\n{input} as {printed}",
                types(&grammar)
            );
            count += 1;
        }
    }
    assert!(count > 1500, "only {count} trees");
}

#[test]
fn a_built_tree_reads_back_or_is_refused() {
    let (mut same, mut bracketed, mut refused) = (0, 0, 0);
    for subject in generated::ALL {
        for seed in 0..150 {
            let mut dice = Dice { rng: Rng::with_seed(seed), nodes_left: 12 };
            let Some((built, printed)) = (subject.build)(&mut dice) else { continue };
            let Ok(printed) = printed else {
                refused += 1;
                continue;
            };
            let read = (subject.parse)(&printed).unwrap();
            assert!(is_same_but_for_brackets(&built, &read), "{built:?} as {printed} is {read:?}");
            *(if built == read { &mut same } else { &mut bracketed }) += 1;
        }
    }
    assert!(same > 1000 && bracketed > 10 && refused > 500, "{same} {bracketed} {refused}");
}

#[test]
fn a_lossless_tree_has_the_text_the_nodes_and_the_errors() {
    let (mut valid, mut invalid) = (0, 0);
    for subject in generated::ALL {
        let grammar = subject.grammar();
        let analysis = Analysis::new(&grammar).unwrap();
        for input in inputs(&grammar, subject.seed) {
            let (text, name) = (text(&input), types(&grammar));
            let (kept, nodes, errors) = (subject.lossless)(&text);
            assert_eq!((&kept, errors), (&text, (subject.errors)(&text)), "{name}");
            let Ok(tree) = analysis.machine().parse(&input) else {
                invalid += 1;
                continue;
            };
            let wanted = tree.nodes().iter().map(|node| {
                (
                    format!("R{}::V{}", node.alternative.rule.index(), node.alternative.index),
                    node.tokens.end,
                )
            });
            assert!(
                wanted.eq(nodes.iter().map(|&(name, end)| (name.to_owned(), end))),
                "{name}\n{text}: {nodes:?}"
            );
            valid += 1;
        }
    }
    assert!(valid > 1500 && invalid > 1000, "{valid} {invalid}");
}
