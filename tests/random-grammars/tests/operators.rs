//! Random tables of operators, against the shunting-yard algorithm.

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{
    Alternative, Analysis, Associativity, Atom, Grammar, Item, Level, Precedence, Rule, RuleTypeId,
};
use fastrand::Rng;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Operand,
    Prefix,
    Postfix,
    Infix(Associativity),
}

/// Token `n` is entry `n`, and alternative `n`.
type Table = Vec<(Kind, u16)>;

fn table(rng: &mut Rng) -> Table {
    let ways = [(); 4].map(|()| {
        [Associativity::Left, Associativity::Right, Associativity::Neither][rng.usize(..3)]
    });
    let operator = |index: usize| {
        let level = rng.u16(..4);
        ([Kind::Prefix, Kind::Postfix, Kind::Infix(ways[usize::from(level)])][index.min(2)], level)
    };
    [(Kind::Operand, 0)].into_iter().chain([0, 0, 1, 1, 2, 2, 2, 2].map(operator)).collect()
}

fn grammar(table: &Table) -> Grammar {
    let operand = || Item::Atom(Atom::Rule(RuleTypeId::new(0)), None);
    let alternative = |(index, &(kind, level)): (usize, &(Kind, u16))| {
        let token = Item::Atom(Atom::Token(Terminal::new(index)), None);
        let (items, associativity) = match kind {
            Kind::Operand => return Alternative { items: vec![token], ..Alternative::default() },
            Kind::Prefix => (vec![token, operand()], None),
            Kind::Postfix => (vec![operand(), token], None),
            Kind::Infix(way) => (vec![operand(), token, operand()], Some(way)),
        };
        Alternative {
            items,
            precedence: Some(Precedence { level: Level(level), associativity }),
            ..Alternative::default()
        }
    };
    let rule = Rule {
        alternatives: table.iter().enumerate().map(alternative).collect(),
        ..Rule::default()
    };
    Grammar::new(table.len(), vec![rule])
}

/// The tokens in postfix order, or the position where a non-associative operator is chained.
fn shunting_yard(table: &Table, tokens: &[usize]) -> Result<Vec<usize>, usize> {
    let (mut output, mut waiting) = (Vec::new(), Vec::new());
    for (position, &token) in tokens.iter().enumerate() {
        let (kind, level) = table[token];
        if matches!(kind, Kind::Infix(_) | Kind::Postfix) {
            let is_done = |top: &mut usize| {
                table[*top].1 > level
                    || table[*top].1 == level && table[*top].0 != Kind::Infix(Associativity::Right)
            };
            let before = output.len();
            output.extend(std::iter::from_fn(|| waiting.pop_if(is_done)));
            if output[before..]
                .last()
                .is_some_and(|&last| table[last] == (Kind::Infix(Associativity::Neither), level))
            {
                return Err(position);
            }
        }
        if matches!(kind, Kind::Operand | Kind::Postfix) {
            output.push(token)
        } else {
            waiting.push(token)
        }
    }
    Ok(output.into_iter().chain(waiting.into_iter().rev()).collect())
}

#[test]
fn operators_group_as_the_shunting_yard_does() {
    let (mut rng, mut refused) = (Rng::with_seed(1), 0);
    for _ in 0..150 {
        let table = table(&mut rng);
        let analysis = Analysis::new(&grammar(&table)).unwrap();
        assert!(analysis.is_deterministic());
        for _ in 0..30 {
            let mut tokens = Vec::new();
            for term in 0..rng.usize(1..6) {
                tokens.extend((term > 0).then(|| rng.usize(5..9)));
                tokens.extend((0..rng.usize(..4) / 2).map(|_| rng.usize(1..3)));
                tokens.push(0);
                tokens.extend((0..rng.usize(..4) / 2).map(|_| rng.usize(3..5)));
            }
            let parsed = analysis
                .machine()
                .parse(&tokens.iter().copied().map(Terminal::new).collect::<Vec<_>>());
            let postfix = parsed
                .map(|tree| tree.nodes().iter().map(|node| node.alternative.index).collect())
                .map_err(|error| error.position);
            assert_eq!(postfix, shunting_yard(&table, &tokens), "{tokens:?}");
            refused += usize::from(postfix.is_err());
        }
    }
    assert!(refused > 100, "only {refused} chains were refused");
}
