//! The textbook's algorithms on seeded random grammars, against languages that are written out.

use std::collections::BTreeSet;

use derivant_automata_core::grammar::{Bnf, Nonterminal, Sets, Symbol, Terminal};
use derivant_automata_core::parser::{
    Action, Alternative, Analysis, Atom, Grammar, Item, Lookahead, Repeat, Rule, Shaping,
};
use derivant_automata_core::regular::{determinize, minimize};
use derivant_automata_core::textbook::{
    AsWritten, Finite, Rewritten, Sentences, StrongTable, Verdict, backtrack, expand,
};
use fastrand::Rng;

const TERMINALS: usize = 2;
const LONGEST: usize = 5;

type Strings = BTreeSet<Vec<Terminal>>;

fn random_grammars(count: u64) -> impl Iterator<Item = Bnf> {
    (0..count).map(|seed| {
        let rng = &mut Rng::with_seed(seed);
        let mut bnf = Bnf::new(TERMINALS);
        let rules = rng.usize(1..4);
        (1..rules).for_each(|_| _ = bnf.add_nonterminal());
        for left in bnf.nonterminals() {
            for _ in 0..rng.usize(1..4) {
                let length = rng.usize(0..4);
                let symbol = |_| match rng.usize(0..5) {
                    0 | 1 => Symbol::from(Nonterminal::new(rng.usize(..rules))),
                    _ => Terminal::new(rng.usize(..TERMINALS)).into(),
                };
                bnf.add_production(left, (0..length).map(symbol));
            }
        }
        bnf
    })
}

/// What each nonterminal matches, cut off after `length` tokens.
fn prefixes(bnf: &Bnf, length: usize) -> Vec<Strings> {
    let mut strings = vec![Strings::new(); bnf.nonterminals().len()];
    loop {
        let before = strings.clone();
        for production in bnf.productions() {
            let found = production.right.iter().fold(Strings::from([vec![]]), |heads, symbol| {
                let tails = match *symbol {
                    Symbol::Terminal(token) => &Strings::from([vec![token]]),
                    Symbol::Nonterminal(inner) => &before[inner.index()],
                };
                let pairs = heads.iter().flat_map(|head| tails.iter().map(move |it| (head, it)));
                pairs.map(|(a, b)| a.iter().chain(b).take(length).copied().collect()).collect()
            });
            strings[production.left.index()].extend(found);
        }
        if before == strings {
            return strings;
        }
    }
}

fn language(bnf: &Bnf) -> Strings {
    prefixes(bnf, LONGEST + 1).swap_remove(0).into_iter().filter(|it| it.len() <= LONGEST).collect()
}

fn all_strings(longest: usize) -> impl Iterator<Item = Vec<Terminal>> {
    (0..=longest).flat_map(|length| {
        (0..1 << length)
            .map(move |bits| (0..length).map(|at| Terminal::new(bits >> at & 1)).collect())
    })
}

fn is_productive(bnf: &Bnf) -> bool {
    prefixes(bnf, 0).iter().all(|strings| !strings.is_empty())
}

#[test]
fn rewriting_keeps_the_language_and_leaves_nothing_to_factor() {
    let mut changed = 0;
    for bnf in random_grammars(300) {
        let mut rewritten = Rewritten::new(&bnf);
        if rewritten.remove_left_recursion().is_err() {
            let has_empty_rule = bnf.nonterminals().any(|it| Sets::new(&bnf).nullable(it));
            let has_unit_rule =
                bnf.productions().iter().any(|it| matches!(it.right[..], [Symbol::Nonterminal(_)]));
            assert!(has_empty_rule || has_unit_rule || !is_productive(&bnf), "{bnf:?}");
            continue;
        }
        rewritten.factor();
        let result = rewritten.to_bnf();
        assert_eq!(language(&result), language(&bnf), "{bnf:?}");
        for left in result.nonterminals() {
            let ids = result.productions_of(left);
            let firsts: BTreeSet<_> =
                ids.iter().map(|&id| result.production(id).right.first()).collect();
            assert_eq!(firsts.len(), ids.len(), "{bnf:?}");
        }
        let defects = Analysis::new(&Grammar::from_bnf(&result, Shaping::AsWritten)).err();
        assert!(!format!("{defects:?}").contains("LeftRecursion"), "{bnf:?}");
        changed += usize::from(result != bnf);
    }
    assert!(changed > 100);
}

#[test]
fn backtracking_accepts_the_language_and_locates_errors_exactly() {
    let (mut accepted, mut refused) = (0, 0);
    for bnf in random_grammars(150).filter(is_productive) {
        let ended = |it: &Vec<Terminal>| [it, &[bnf.end()][..]].concat();
        let starts: Vec<_> = prefixes(&bnf, LONGEST + 1)[0].iter().map(ended).collect();
        let is_viable = |prefix: &[Terminal]| starts.iter().any(|it| it.starts_with(prefix));
        for input in all_strings(3).map(|it| ended(&it)) {
            match backtrack(&mut AsWritten::hurrying(&bnf, &input), &input, 3_000, &mut |_| {}) {
                Verdict::Accepted(actions) => assert_eq!(derived(&bnf, &actions), input),
                Verdict::Refused(_) => assert!(!is_viable(&input), "{bnf:?} {input:?}"),
                Verdict::GaveUp(_) => {}
            }
            match backtrack(&mut AsWritten::new(&bnf), &input, 3_000, &mut |_| {}) {
                Verdict::Accepted(actions) => {
                    assert!(is_viable(&input), "{bnf:?} {input:?}");
                    assert_eq!(derived(&bnf, &actions), input);
                    accepted += 1;
                }
                Verdict::Refused(error) => {
                    let prefix = &input[..error.position];
                    let all = bnf.terminals().chain([bnf.end()]);
                    let expected = all.filter(|&next| is_viable(&[prefix, &[next]].concat()));
                    assert_eq!(error.expected, expected.collect(), "{bnf:?} {input:?}");
                    assert!(is_viable(prefix) && !error.expected.contains(input[error.position]));
                    refused += 1;
                }
                Verdict::GaveUp(_) => {}
            }
        }
    }
    assert!(accepted > 150 && refused > 800, "{accepted} {refused}");
}

fn derived(bnf: &Bnf, actions: &[Action]) -> Vec<Terminal> {
    let mut stack = vec![Symbol::from(bnf.end()), bnf.start().into()];
    let mut tokens = Vec::new();
    for &action in actions {
        match action {
            Action::Match(token) => {
                assert_eq!(stack.pop(), Some(token.into()));
                tokens.push(token);
            }
            Action::Expand(id) => {
                assert_eq!(stack.pop(), Some(bnf.production(id).left.into()));
                stack.extend(bnf.production(id).right.iter().rev());
            }
        }
    }
    tokens
}

#[test]
fn a_machine_with_conflicts_backtracks_to_the_same_language() {
    let mut tried = 0;
    for bnf in random_grammars(200) {
        let Ok(analysis) = Analysis::new(&Grammar::from_bnf(&bnf, Shaping::Automatic)) else {
            continue;
        };
        let language = language(&bnf);
        for input in all_strings(4) {
            let ended = [&input, &[bnf.end()][..]].concat();
            let verdict = backtrack(&mut analysis.machine(), &ended, 1_000_000, &mut |_| {});
            assert_eq!(
                matches!(verdict, Verdict::Accepted(_)),
                language.contains(&input),
                "{bnf:?}"
            );
        }
        tried += usize::from(!analysis.is_deterministic());
    }
    assert!(tried > 10);
}

/// A grammar for what can come after `wanted`: each rule has a twin for "the rest of me after it".
fn followers(bnf: &Bnf, wanted: Nonterminal) -> Bnf {
    let count = bnf.nonterminals().len();
    let shift = |symbol: &Symbol, by: usize| match *symbol {
        Symbol::Nonterminal(inner) => Nonterminal::new(inner.index() + by).into(),
        token => token,
    };
    let twin = |left: Nonterminal| Nonterminal::new(left.index() + 1 + count);
    let mut rests = Bnf::new(TERMINALS);
    (0..2 * count).for_each(|_| _ = rests.add_nonterminal());
    rests.add_production(rests.start(), [twin(bnf.start()).into(), bnf.end().into()]);
    rests.add_production(twin(wanted), []);
    for production in bnf.productions() {
        let right: Vec<_> = production.right.iter().map(|symbol| shift(symbol, 1)).collect();
        rests.add_production(Nonterminal::new(production.left.index() + 1), right.clone());
        for (at, symbol) in right.iter().enumerate() {
            if let Symbol::Nonterminal(_) = symbol {
                let rest = [shift(symbol, count)].into_iter().chain(right[at + 1..].to_vec());
                rests.add_production(twin(production.left), rest);
            }
        }
    }
    rests
}

#[test]
fn first_k_and_follow_k_are_the_beginnings_of_what_they_stand_for() {
    for (bnf, k) in random_grammars(200).filter(is_productive).zip((1..=3).cycle()) {
        let table = StrongTable::new(&bnf, Lookahead::new(k).unwrap()).unwrap();
        assert_eq!(table.first, prefixes(&bnf, k), "{bnf:?}");
        for left in bnf.nonterminals() {
            assert_eq!(table.follow[left.index()], prefixes(&followers(&bnf, left), k)[0]);
        }
    }
}

#[test]
fn a_strong_table_has_a_conflict_when_the_analysis_has_one() {
    let mut conflicts = 0;
    for (bnf, k) in random_grammars(600).zip((1..=3).cycle()) {
        let lookahead = Lookahead::new(k).unwrap();
        let mut grammar = Grammar::from_bnf(&bnf, Shaping::AsWritten);
        grammar.rules.iter_mut().for_each(|rule| rule.lookahead = lookahead);
        let Ok(analysis) = Analysis::new(&grammar) else { continue };
        let table = StrongTable::new(&bnf, lookahead).unwrap();
        let reached = table.rows.iter().zip(&table.follow).filter(|(_, it)| !it.is_empty());
        let is_clean = reached.flat_map(|(row, _)| row.values()).all(|cell| cell.len() == 1);
        assert_eq!(is_clean, analysis.is_deterministic(), "{k} {bnf:?}");
        conflicts += usize::from(!is_clean);
    }
    assert!(conflicts > 20);
}

#[test]
fn random_sentences_are_in_the_language_and_within_their_size() {
    let rng = &mut Rng::with_seed(1);
    for bnf in random_grammars(200) {
        let Some(sentences) = Sentences::new(&bnf) else {
            assert!(prefixes(&bnf, 0)[0].is_empty());
            continue;
        };
        let language = language(&bnf);
        let Some(shortest) = language.iter().map(Vec::len).min() else { continue };
        for _ in 0..10 {
            let sentence = sentences.generate(LONGEST - shortest, &mut |below| rng.usize(..below));
            assert!(language.contains(&sentence), "{bnf:?} {sentence:?}");
        }
    }
}

#[test]
fn a_right_linear_grammar_and_its_automata_have_one_language() {
    let mut linear = 0;
    for bnf in random_grammars(400) {
        let Ok(finite) = Finite::from_bnf(&bnf) else { continue };
        let language = language(&bnf);
        assert_eq!(self::language(&finite.to_bnf()), language);
        let dfa = minimize(determinize(&finite.to_nfa()).unwrap().dfa());
        for input in all_strings(LONGEST) {
            let class = |&token: &Terminal| dfa.alphabet().class_of(Finite::symbol(token));
            let end =
                input.iter().map(class).fold(dfa.starts()[0], |at, class| dfa.next(at, class));
            assert_eq!(!dfa.accepted(end).is_empty(), language.contains(&input), "{bnf:?}");
        }
        linear += 1;
    }
    assert!(linear > 40);
}

#[test]
fn a_separated_list_expands_to_its_language() {
    let (item, comma) = (Terminal::new(0), Terminal::new(1));
    let token = |token| vec![Item::Atom(Atom::Token(token), None)];
    for trailing in [false, true] {
        let list = Item::Repeat(Repeat { body: token(item), separator: token(comma), trailing });
        let alternative =
            Alternative { items: vec![Item::optional(vec![list])], ..Alternative::default() };
        let rules = vec![Rule { alternatives: vec![alternative], ..Rule::default() }];
        let grammar = Grammar::new(TERMINALS, rules);
        let lengths = (0..=LONGEST).filter(|length| trailing || *length == 0 || length % 2 == 1);
        let lists = lengths.map(|length| [item, comma].into_iter().cycle().take(length).collect());
        assert_eq!(language(&expand(&grammar).to_bnf()), lists.collect());
    }
}
