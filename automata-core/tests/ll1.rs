//! Nullable, FIRST, FOLLOW and the LL(1) table: textbook answers, and a brute-force oracle.

mod notation;

use std::collections::BTreeSet;

use derivant_automata_core::grammar::{Bnf, Clash, Ll1Table, ProductionId, Sets, Symbol, Terminal};
use fastrand::Rng;
use notation::Named;

/// The productions that the table-driven parser uses, if it accepts.
fn parse(bnf: &Bnf, table: &Ll1Table, input: &[Terminal]) -> Option<Vec<ProductionId>> {
    let (mut stack, mut rest, mut used) = (vec![Symbol::from(bnf.start())], input, Vec::new());
    while let Some(top) = stack.pop() {
        let next = rest.first().copied().unwrap_or(bnf.end());
        match top {
            Symbol::Terminal(terminal) => rest = rest.strip_prefix(&[terminal])?,
            Symbol::Nonterminal(left) => {
                used.push(*table.cell(left, next).first()?);
                stack.extend(bnf.production(used[used.len() - 1]).right.iter().rev());
            }
        }
    }
    rest.is_empty().then_some(used)
}

fn analyse(text: &str) -> (Named, Sets, Ll1Table) {
    let named = Named::new(text);
    let sets = Sets::new(&named.bnf);
    let table = Ll1Table::new(&named.bnf, &sets);
    (named, sets, table)
}

#[test]
fn the_expression_grammar() {
    let (named, sets, table) =
        analyse("E → T E'; E' → + T E' | ε; T → F T'; T' → * F T' | ε; F → ( E ) | a");
    assert_eq!((table.conflicts(), table.entries().count()), (&[][..], 13));
    for (name, first, follow) in [
        ("E", "( a", "$ )"),
        ("E'", "+", "$ )"),
        ("T", "( a", "$ ) +"),
        ("T'", "*", "$ ) +"),
        ("F", "( a", "$ ) * +"),
    ] {
        let left = named.nonterminal(name);
        assert_eq!(
            (named.set(sets.first(left)), named.set(sets.follow(left))),
            (first.into(), follow.into()),
            "{name}"
        );
        assert_eq!(sets.nullable(left), name.ends_with('\''));
    }
}

#[test]
fn balanced_brackets_expand_in_the_textbook_order() {
    let (named, _, table) = analyse("S → ( S ) S | ε");
    assert_eq!(
        parse(&named.bnf, &table, &named.tokens("( )")),
        Some([0, 1, 1].map(ProductionId::new).into())
    );
}

#[test]
fn conflicts_are_data() {
    let conflicts = |text| {
        let (named, _, table) = analyse(text);
        let describe = |conflict: &derivant_automata_core::grammar::Ll1Conflict| {
            (conflict.nonterminal.index(), named.text(&[conflict.terminal]), conflict.clash)
        };
        table.conflicts().iter().map(describe).collect::<Vec<_>>()
    };
    assert_eq!(
        conflicts("S → c D d; D → a | a E; E → b b | b d"),
        [(1, "a".into(), Clash::FirstFirst), (2, "b".into(), Clash::FirstFirst)]
    );
    assert_eq!(conflicts("S → i S X | a; X → e S | ε"), [(1, "e".into(), Clash::FirstFollow)]);
    assert_eq!(conflicts("A → B | C; B → x | ε; C → y | ε"), [(0, "$".into(), Clash::BothEmpty)]);
    assert_eq!(conflicts("S → a S a | b S b | c"), []);
}

const LONGEST: usize = 5;

/// Every sentence up to [`LONGEST`], by applying productions until nothing is new.
fn language(bnf: &Bnf) -> BTreeSet<Vec<Terminal>> {
    let mut strings = vec![BTreeSet::<Vec<Terminal>>::new(); bnf.nonterminals().len()];
    loop {
        let before = strings.clone();
        for production in bnf.productions() {
            let all =
                production.right.iter().fold(BTreeSet::from([Vec::new()]), |heads, symbol| {
                    let tails = match *symbol {
                        Symbol::Terminal(terminal) => &BTreeSet::from([vec![terminal]]),
                        Symbol::Nonterminal(inner) => &before[inner.index()],
                    };
                    let joined = heads
                        .iter()
                        .flat_map(|head| tails.iter().map(move |tail| [&head[..], tail].concat()));
                    joined.filter(|string| string.len() <= LONGEST).collect()
                });
            strings[production.left.index()].extend(all);
        }
        if strings == before {
            return strings.swap_remove(0);
        }
    }
}

#[test]
fn the_table_accepts_the_language_and_nothing_else() {
    let mut inputs = vec![Vec::new()];
    for index in 0.. {
        if inputs[index].len() == LONGEST {
            break;
        }
        inputs.extend([0, 1, 2].map(|next| [&inputs[index][..], &[Terminal::new(next)]].concat()));
    }
    let (mut rng, mut interesting) = (Rng::with_seed(7), 0);
    for _ in 0..4000 {
        let mut bnf = Bnf::new(3);
        let all = [bnf.start(), bnf.add_nonterminal(), bnf.add_nonterminal()];
        for left in all.into_iter().flat_map(|left| [left; 2]) {
            let symbol = |_| {
                if rng.u8(..5) < 3 {
                    Terminal::new(rng.usize(..3)).into()
                } else {
                    Symbol::from(all[rng.usize(..3)])
                }
            };
            let mut right: Vec<Symbol> = (0..3).map(symbol).collect();
            right.truncate(rng.usize(..=3));
            bnf.add_production(left, right);
        }
        let table = Ll1Table::new(&bnf, &Sets::new(&bnf));
        if table.conflicts().is_empty() {
            let accepted: BTreeSet<_> = inputs
                .iter()
                .filter(|input| parse(&bnf, &table, input).is_some())
                .cloned()
                .collect();
            assert_eq!(accepted, language(&bnf), "{bnf:?}");
            interesting += usize::from(accepted.len() > 2);
        }
    }
    assert!(interesting > 100, "only {interesting} grammars had a language to speak of");
}
