//! Grammars with the options that leave decisions open until run time, and with restrictions.

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{
    AltId, Alternative, Analysis, Associativity, Atom, Grammar, Hint, Item, Level, Lookahead,
    Precedence, Restriction, Rule, RuleTypeId, Slot, SoftKeyword,
};
use fastrand::Rng;

use crate::random::{self, TERMINALS};

/// Where there are soft keywords, they are the two tokens after this one.
pub const NAME: usize = 0;
const KEYWORDS: [usize; 2] = [1, 2];
/// So few tokens make rivals that stay alike for long.
const FEW: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// `any`, and now and then `EOF`.
    Any,
    /// The same with `prefer`, and without groups or loops.
    Preferring,
    /// Soft keywords, with a lookahead of a few tokens.
    Soft,
    SoftAndAny,
    /// One type of operators, whose operands have `@` and `-`.
    Operators,
}

impl Family {
    /// `None` if the grammar has a defect. It has no option that the derive would refuse as idle.
    pub fn grammar(self, seed: u64) -> Option<(Grammar, Analysis)> {
        let mut rng = Rng::with_seed(!seed);
        let mut grammar = match self {
            Self::Operators => operators(&mut rng),
            Self::Preferring => self.vary(sequences(&mut rng), &mut rng),
            _ => self.vary(random::grammar(seed), &mut rng),
        };
        loop {
            let analysis = Analysis::new(&grammar).ok()?;
            let idle = analysis.idle_hints(&grammar);
            if idle.is_empty() {
                return Some((grammar, analysis));
            }
            for hint in idle {
                let Hint::Prefer(id) = hint else { return None };
                grammar.alternative_mut(id).is_preferred = false;
            }
        }
    }

    /// How many of the tokens its grammars use.
    pub fn alphabet(self) -> usize {
        match self {
            Self::Operators => TERMINALS,
            Self::Preferring => 2,
            Self::Any | Self::Soft | Self::SoftAndAny => FEW,
        }
    }

    fn vary(self, mut grammar: Grammar, rng: &mut Rng) -> Grammar {
        if matches!(self, Self::Soft | Self::SoftAndAny) {
            let soft = |at| SoftKeyword { keyword: Terminal::new(at), name: Terminal::new(NAME) };
            grammar.soft = KEYWORDS.map(soft).into();
        }
        let mut rules = std::mem::take(&mut grammar.rules);
        for rule in &mut rules {
            if self != Self::Soft {
                rule.lookahead = Lookahead::ANY;
            }
            for alternative in &mut rule.alternatives {
                fold_tokens(&mut alternative.items, &mut grammar, rng);
                if !alternative.items.is_empty() {
                    alternative.is_preferred = self != Self::Any && rng.u8(..3) == 0;
                    if rng.u8(..16) == 0 {
                        alternative.items.push(Item::Atom(Atom::End, None));
                    }
                }
            }
        }
        Grammar { rules, ..grammar }
    }
}

fn renumber(items: &mut [Item]) {
    let slots = items.iter_mut().filter_map(|item| match item {
        Item::Atom(_, slot) => slot.as_mut(),
        _ => None,
    });
    for (index, slot) in slots.enumerate() {
        *slot = Slot::new(index);
    }
}

/// Leaves only [`FEW`] tokens, and takes a keyword from some names.
fn fold_tokens(items: &mut [Item], grammar: &mut Grammar, rng: &mut Rng) {
    for item in items {
        match item {
            Item::Atom(atom, _) => {
                let Some(token) = atom.token().map(|token| token.index() % FEW) else { continue };
                *atom = Atom::Token(Terminal::new(token));
                if token == NAME && !grammar.soft.is_empty() && rng.u8(..4) == 0 {
                    *atom = grammar.restrict(*atom, not_first(KEYWORDS[rng.usize(..2)]));
                }
            }
            Item::Mark(_) => {}
            Item::Choice(branches) => {
                branches.iter_mut().for_each(|branch| fold_tokens(branch, grammar, rng))
            }
            Item::Repeat(repeat) => {
                fold_tokens(&mut repeat.body, grammar, rng);
                fold_tokens(&mut repeat.separator, grammar, rng);
            }
        }
    }
}

fn not_first(token: usize) -> Restriction {
    Restriction { not_first: [Terminal::new(token)].into_iter().collect(), ..Default::default() }
}

/// Short sequences of two tokens, which are often ambiguous. No two types begin with each other.
fn sequences(rng: &mut Rng) -> Grammar {
    let count = rng.usize(1..=3);
    let mut rules = vec![Rule::default(); count];
    for (index, rule) in rules.iter_mut().enumerate() {
        for _ in 0..rng.usize(2..=3) {
            let length = [0, 1, 1, 1, 2, 2, 2, 3][rng.usize(..8)];
            let item = |position| {
                let lowest = if position == 0 { index } else { 0 };
                let atom = match rng.u8(..5) {
                    0..3 => Atom::Token(Terminal::new(rng.usize(..2))),
                    _ => Atom::Rule(RuleTypeId::new(rng.usize(lowest..count))),
                };
                Item::Atom(atom, Some(Slot::new(position)))
            };
            let items = (0..length).map(item).collect();
            rule.alternatives.push(Alternative { items, ..Alternative::default() });
        }
        rule.has_error_value = rng.u8(..3) == 0;
    }
    Grammar::new(TERMINALS, rules)
}

/// `x` is an operand, `t` the alternative's own token, and `u` any token.
const SHAPES: [&str; 10] = ["xtx", "xtx", "xtx", "tx", "tx", "xt", "txu", "txu", "xtxux", "txux"];
const LEVELS: u16 = 3;

/// Alternative `n` has token `n`. The first two are that token alone.
fn operators(rng: &mut Rng) -> Grammar {
    use Associativity::{Left, Neither, Right};
    let mut grammar = Grammar::new(TERMINALS, Vec::new());
    let ways = [(); LEVELS as usize].map(|()| [Left, Left, Right, Right, Neither][rng.usize(..5)]);
    let mut alternatives = Vec::new();
    for index in 0..TERMINALS {
        let shape = if index < 2 { "t" } else { SHAPES[rng.usize(..SHAPES.len())] };
        let item = |letter| match letter {
            't' => Item::Atom(Atom::Token(Terminal::new(index)), None),
            'u' => Item::Atom(Atom::Token(Terminal::new(rng.usize(1..TERMINALS))), None),
            _ => Item::Atom(operand(&mut grammar, rng), Some(Slot::new(0))),
        };
        let mut items: Vec<Item> = shape.chars().map(item).collect();
        renumber(&mut items);
        let (level, open) = (rng.u16(..LEVELS), [shape.starts_with('x'), shape.ends_with('x')]);
        let precedence = open.contains(&true).then_some(Precedence {
            level: Level(level + 1),
            associativity: (open == [true; 2]).then_some(ways[usize::from(level)]),
        });
        alternatives.push(Alternative { items, precedence, ..Alternative::default() });
    }
    let has_error_value = rng.bool();
    grammar.rules.push(Rule { alternatives, lookahead: Lookahead::ANY, has_error_value });
    grammar
}

fn operand(grammar: &mut Grammar, rng: &mut Rng) -> Atom {
    let rule = RuleTypeId::new(0);
    let restriction = match rng.u8(..14) {
        0 => Restriction { floor: Some(Level(rng.u16(2..=LEVELS + 1))), ..Default::default() },
        1 => {
            let without = vec![AltId { rule, index: rng.usize(1..TERMINALS) }];
            Restriction { without, ..Default::default() }
        }
        2 => not_first(rng.usize(1..4)),
        _ => return Atom::Rule(rule),
    };
    grammar.restrict(Atom::Rule(rule), restriction)
}
