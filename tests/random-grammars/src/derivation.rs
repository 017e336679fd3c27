//! Random sentences together with their trees, and a check that a tree follows the rules.

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{
    AltId, Atom, Grammar, Item, RuleTypeId, Slot, Tree, TreeNode,
};
use fastrand::Rng;

use crate::random::{Holder, TERMINALS, fields, letter, takes};

const LONGEST: usize = 16;

#[derive(Default)]
pub struct Sentence {
    pub tokens: Vec<Terminal>,
    /// Each node's alternative and the token it ends before, children before parents.
    pub nodes: Vec<(AltId, usize)>,
    /// As `Debug` prints the tree of the compiled grammar.
    pub debug: String,
}

impl Sentence {
    /// `None` if it grew too long.
    pub fn random(grammar: &Grammar, rng: &mut Rng) -> Option<Self> {
        let mut deriver = Deriver { grammar, rng, sentence: Self::default(), fuel: 4 * LONGEST };
        let debug = deriver.rule(grammar.start)?;
        Some(Self { debug, ..deriver.sentence }).filter(|sentence| sentence.tokens.len() <= LONGEST)
    }

    /// Its tokens, with one or two deleted, replaced or put in.
    pub fn spoiled(&self, rng: &mut Rng) -> Vec<Terminal> {
        let mut tokens = self.tokens.clone();
        for _ in 0..rng.usize(1..=2) {
            let at = rng.usize(..=tokens.len());
            let end = tokens.len().min(at + rng.usize(..2));
            tokens.splice(at..end, rng.bool().then(|| Terminal::new(rng.usize(..TERMINALS))));
        }
        tokens
    }
}

struct Deriver<'a> {
    grammar: &'a Grammar,
    rng: &'a mut Rng,
    sentence: Sentence,
    fuel: usize,
}

impl Deriver<'_> {
    fn rule(&mut self, rule: RuleTypeId) -> Option<String> {
        self.fuel = self.fuel.checked_sub(1)?;
        let id =
            AltId { rule, index: self.rng.usize(..self.grammar.rule(rule).alternatives.len()) };
        let mut values = Vec::new();
        self.items(&self.grammar.alternative(id).items, &mut values)?;
        self.sentence.nodes.push((id, self.sentence.tokens.len()));
        Some(show(self.grammar, id, &values))
    }

    fn token(&mut self, atom: Atom) -> String {
        let all = (0..TERMINALS).map(Terminal::new);
        let taken: Vec<_> = all.filter(|&token| takes(self.grammar, atom, token)).collect();
        let token = match taken[..] {
            [] => return String::new(),
            [only] => only,
            _ => taken[self.rng.usize(..taken.len())],
        };
        self.sentence.tokens.push(token);
        format!("\"{}\"", letter(token))
    }

    fn items(&mut self, items: &[Item], values: &mut Vec<(Slot, String)>) -> Option<()> {
        items.iter().try_for_each(|item| match item {
            Item::Atom(atom, slot) => {
                let value = match atom.rule() {
                    Some(rule) => self.rule(rule)?,
                    None => self.token(*atom),
                };
                values.extend(slot.map(|slot| (slot, value)));
                Some(())
            }
            Item::Mark(_) => Some(()),
            Item::Choice(branches) => {
                let branch = self.rng.usize(..branches.len());
                self.items(&branches[branch], values)
            }
            Item::Repeat(repeat) => {
                self.items(&repeat.body, values)?;
                while self.rng.u8(..5) < 2 {
                    self.items(&repeat.separator, values)?;
                    self.items(&repeat.body, values)?;
                }
                if repeat.trailing && self.rng.bool() {
                    self.items(&repeat.separator, values)
                } else {
                    Some(())
                }
            }
        })
    }
}

/// As `Debug` prints the variant for `id` with these values.
pub fn show(grammar: &Grammar, id: AltId, values: &[(Slot, String)]) -> String {
    let field = |(index, (_, holder)): (usize, (Atom, Holder))| {
        let own = values.iter().filter(|(slot, _)| slot.index() == index);
        let own: Vec<&str> = own.map(|(_, value)| value.as_str()).collect();
        match holder {
            Holder::One => own.concat(),
            Holder::Option => own.first().map_or("None".to_owned(), |it| format!("Some({it})")),
            Holder::Vec => format!("[{}]", own.join(", ")),
        }
    };
    let fields = fields(&grammar.alternative(id).items, Holder::One);
    let shown: Vec<String> = fields.into_iter().enumerate().map(field).collect();
    if shown.is_empty() {
        format!("V{}", id.index)
    } else {
        format!("V{}({})", id.index, shown.join(", "))
    }
}

/// Whether `tree` derives all of `input` from the start symbol, by the rules as they were declared.
pub fn derives(grammar: &Grammar, tree: &Tree, input: &[Terminal]) -> bool {
    let follows_its_rule = |node: &TreeNode| {
        let (mut symbols, mut position) = (Vec::new(), node.tokens.start);
        for child in node.children.iter().map(|&child| tree.node(child)) {
            symbols.extend(input[position..child.tokens.start].iter().copied().map(Atom::Token));
            symbols.push(Atom::Rule(child.alternative.rule));
            position = child.tokens.end;
        }
        symbols.extend(input[position..node.tokens.end].iter().copied().map(Atom::Token));
        ends(&grammar.alternative(node.alternative).items, &symbols, vec![0])
            .contains(&symbols.len())
    };
    let root = tree.node(tree.root());
    root.alternative.rule == grammar.start
        && root.tokens == (0..input.len())
        && tree.nodes().iter().all(follows_its_rule)
}

/// Where in `symbols` a match of `items` from any of `starts` can end.
fn ends(items: &[Item], symbols: &[Atom], starts: Vec<usize>) -> Vec<usize> {
    items.iter().fold(starts, |starts, item| match item {
        Item::Atom(atom, _) => starts
            .into_iter()
            .filter(|&at| symbols.get(at) == Some(atom))
            .map(|at| at + 1)
            .collect(),
        Item::Mark(_) => starts,
        Item::Choice(branches) => {
            branches.iter().flat_map(|branch| ends(branch, symbols, starts.clone())).collect()
        }
        Item::Repeat(repeat) => {
            let (mut all, mut newest) = (Vec::new(), ends(&repeat.body, symbols, starts));
            while !newest.is_empty() {
                all.extend(&newest);
                newest = ends(&repeat.body, symbols, ends(&repeat.separator, symbols, newest));
                newest.retain(|at| !all.contains(at));
            }
            let trailing = if repeat.trailing {
                ends(&repeat.separator, symbols, all.clone())
            } else {
                Vec::new()
            };
            [all, trailing].concat()
        }
    })
}
