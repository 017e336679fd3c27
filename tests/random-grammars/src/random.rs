//! Small grammars that are likely to need factoring, left corners and lookahead.

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{
    Alternative, Atom, Grammar, Item, Lookahead, Repeat, Rule, RuleTypeId, Slot,
};
use fastrand::Rng;

/// The tokens are the first letters of the alphabet.
pub const TERMINALS: usize = 7;

pub fn letter(terminal: Terminal) -> char {
    char::from(b'a' + terminal.index() as u8)
}

pub fn text(tokens: &[Terminal]) -> String {
    tokens.iter().copied().map(letter).collect()
}

/// Whether `atom` matches `token`, as itself or as a name.
pub fn takes(grammar: &Grammar, atom: Atom, token: Terminal) -> bool {
    let is_soft =
        grammar.soft.iter().any(|it| it.keyword == token && Some(it.name) == atom.token());
    let is_left_out = grammar.restriction(atom).is_some_and(|it| it.not_first.contains(token));
    atom.token() == Some(token) || is_soft && !is_left_out
}

/// Each kept symbol has a slot of its own, numbered from zero in its alternative.
pub fn grammar(seed: u64) -> Grammar {
    let mut rng = Rng::with_seed(seed);
    let shape = rng.u8(..4);
    let count = if shape == 0 { 3 } else { rng.usize(1..=4) };
    let mut maker = Maker { rng, rules: count };
    let bodies = |maker: &mut Maker, rule| match shape {
        0 => maker.around_a_cycle(rule),
        1 if rule == 0 => maker.with_a_common_part(),
        _ => maker.anything(),
    };
    let rule = |index| {
        let bodies = bodies(&mut maker, index);
        maker.rule(bodies)
    };
    let rules = (0..count).map(rule).collect();
    Grammar::new(TERMINALS, rules)
}

struct Maker {
    rng: Rng,
    rules: usize,
}

impl Maker {
    fn anything(&mut self) -> Vec<Vec<Item>> {
        let mut bodies: Vec<Vec<Item>> = Vec::new();
        for _ in 0..self.rng.usize(1..=3) {
            let mut items = match (self.rng.u8(..8), bodies.last()) {
                (0..3, Some(previous)) => previous[..self.rng.usize(..=previous.len())].to_vec(),
                (3..5, _) => vec![self.call()],
                _ => vec![self.token()],
            };
            items.truncate(self.rng.usize(..12));
            items.extend(self.items(0, 0));
            bodies.push(items);
        }
        bodies
    }

    /// Rules 1 and 2 begin with each other, and rule 0 with either.
    fn around_a_cycle(&mut self, rule: usize) -> Vec<Vec<Item>> {
        let call = |rule| Item::Atom(Atom::Rule(RuleTypeId::new(rule)), None);
        let heads =
            [[call(1), call(2)], [self.token(), call(2)], [call(1), call(self.rng.usize(1..3))]];
        heads[rule].iter().map(|head| [vec![head.clone()], self.items(0, 1)].concat()).collect()
    }

    /// Two alternatives that begin with one group or loop.
    fn with_a_common_part(&mut self) -> Vec<Vec<Item>> {
        let kind = self.rng.u8(14..20);
        let common = self.item(kind, 0);
        (0..2).map(|_| [vec![common.clone(), self.token()], self.items(0, 1)].concat()).collect()
    }

    fn rule(&mut self, bodies: Vec<Vec<Item>>) -> Rule {
        let alternative = |mut items: Vec<Item>| {
            self.keep(&mut items, &mut 0);
            Alternative { items, ..Alternative::default() }
        };
        let alternatives = bodies.into_iter().map(alternative).collect();
        let lookahead = Lookahead::new([1, 1, 1, 2, 2, 3, 4][self.rng.usize(..7)]).unwrap();
        Rule { alternatives, lookahead, has_error_value: self.rng.u8(..3) == 0 }
    }

    fn items(&mut self, least: usize, depth: usize) -> Vec<Item> {
        let length = self.rng.usize(least..=3 - depth);
        let item = |_| {
            let kind = self.rng.u8(..if depth < 2 { 20 } else { 14 });
            self.item(kind, depth)
        };
        (0..length).map(item).collect()
    }

    fn item(&mut self, kind: u8, depth: usize) -> Item {
        match kind {
            0..11 => self.token(),
            11..14 => self.call(),
            14..16 => Item::optional(self.items(1, depth + 1)),
            16 => Item::Choice(vec![self.items(1, depth + 1), self.items(1, depth + 1)]),
            _ => {
                let separator = if self.rng.bool() { self.items(1, 2) } else { Vec::new() };
                let trailing = !separator.is_empty() && self.rng.bool();
                let repeat =
                    Item::Repeat(Repeat { body: self.items(1, depth + 1), separator, trailing });
                if kind == 17 { Item::optional(vec![repeat]) } else { repeat }
            }
        }
    }

    fn token(&mut self) -> Item {
        Item::Atom(Atom::Token(Terminal::new(self.rng.usize(..TERMINALS))), None)
    }

    fn call(&mut self) -> Item {
        Item::Atom(Atom::Rule(RuleTypeId::new(self.rng.usize(..self.rules))), None)
    }

    /// Keeps every rule, and most tokens.
    fn keep(&mut self, items: &mut [Item], next: &mut usize) {
        for item in items {
            match item {
                Item::Atom(atom, slot) => {
                    *slot =
                        (atom.rule().is_some() || self.rng.u8(..3) > 0).then_some(Slot::new(*next));
                    *next += usize::from(slot.is_some());
                }
                Item::Mark(_) => {}
                Item::Choice(branches) => {
                    branches.iter_mut().for_each(|branch| self.keep(branch, next))
                }
                Item::Repeat(repeat) => {
                    self.keep(&mut repeat.body, next);
                    self.keep(&mut repeat.separator, next);
                }
            }
        }
    }
}

/// What holds a slot's values.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Holder {
    One,
    Option,
    Vec,
}

/// The atom and holder of each slot of `items`, in order.
pub fn fields(items: &[Item], around: Holder) -> Vec<(Atom, Holder)> {
    let of_item = |item: &Item| match item {
        Item::Atom(atom, slot) => Vec::from_iter(slot.map(|_| (*atom, around))),
        Item::Repeat(_) => item.parts().iter().flat_map(|part| fields(part, Holder::Vec)).collect(),
        _ => {
            item.parts().iter().flat_map(|part| fields(part, around.max(Holder::Option))).collect()
        }
    };
    items.iter().flat_map(of_item).collect()
}
