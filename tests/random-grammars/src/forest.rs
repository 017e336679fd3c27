//! Every tree of a short input, by brute force.

use std::ops::Range;
use std::rc::Rc;

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{AltId, Atom, Grammar, Item, RuleTypeId, Slot, Tree};

use crate::derivation::show;
use crate::random::{letter, takes};

/// The search gives up when one rule has more trees than this at one place.
const MOST: usize = 150;

#[derive(Debug, PartialEq, Eq)]
pub struct Node {
    pub id: AltId,
    pub tokens: Range<usize>,
    pub parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    Token {
        atom: Atom,
        slot: Option<Slot>,
        found: Terminal,
    },
    Child {
        atom: Atom,
        slot: Option<Slot>,
        node: Rc<Node>,
    },
    End,
    /// The branch of a group, or of a loop: 0 to go round again.
    Way(usize),
}

/// Each node's alternative and the token it ends before, children before parents.
pub type Outline = Vec<(AltId, usize)>;

pub fn outline(tree: &Tree) -> Outline {
    tree.nodes().iter().map(|node| (node.alternative, node.tokens.end)).collect()
}

impl Part {
    pub fn child(&self) -> Option<&Node> {
        match self {
            Self::Child { node, .. } => Some(node),
            _ => None,
        }
    }
}

impl Node {
    pub fn outline(&self) -> Outline {
        let below = self.parts.iter().filter_map(Part::child).flat_map(Self::outline);
        below.chain([(self.id, self.tokens.end)]).collect()
    }

    /// For each token, whether it is a soft keyword that is taken as a name.
    pub fn names(&self) -> Vec<bool> {
        let of_part = |part: &Part| match part {
            Part::Token { atom, found, .. } => vec![atom.token() != Some(*found)],
            Part::Child { node, .. } => node.names(),
            Part::End | Part::Way(_) => Vec::new(),
        };
        self.parts.iter().flat_map(of_part).collect()
    }

    /// As `Debug` prints the tree of the compiled grammar.
    pub fn debug(&self, grammar: &Grammar) -> String {
        let value = |part: &Part| match part {
            Part::Token { slot, found, .. } => Some(((*slot)?, format!("\"{}\"", letter(*found)))),
            Part::Child { slot, node, .. } => Some(((*slot)?, node.debug(grammar))),
            Part::End | Part::Way(_) => None,
        };
        show(grammar, self.id, &self.parts.iter().filter_map(value).collect::<Vec<_>>())
    }
}

/// Precedence and the restrictions on rules are not applied. `None` if there are too many.
pub fn trees(grammar: &Grammar, input: &[Terminal]) -> Option<Vec<Rc<Node>>> {
    let known = vec![vec![Vec::new(); grammar.rules.len()]; input.len() + 1];
    let mut forest = Forest { grammar, input, known };
    for start in (0..=input.len()).rev() {
        while forest.grow(start)? {}
    }
    let from_the_start = forest.known[0][grammar.start.index()].iter();
    Some(from_the_start.filter(|node| node.tokens.end == input.len()).cloned().collect())
}

struct Forest<'a> {
    grammar: &'a Grammar,
    input: &'a [Terminal],
    /// By first token and rule.
    known: Vec<Vec<Vec<Rc<Node>>>>,
}

/// The parts of an alternative so far, and the position after them.
type Partial = (Vec<Part>, usize);

fn by_way(partials: &[Partial], way: usize) -> Vec<Partial> {
    partials.iter().map(|(parts, at)| ([&parts[..], &[Part::Way(way)]].concat(), *at)).collect()
}

impl Forest<'_> {
    /// Builds all trees at `start` from the known ones, and says whether any is new.
    fn grow(&mut self, start: usize) -> Option<bool> {
        let mut has_grown = false;
        for rule in (0..self.grammar.rules.len()).rev() {
            let mut nodes = Vec::new();
            for id in self.grammar.alternatives_of(RuleTypeId::new(rule)) {
                let items = &self.grammar.alternative(id).items;
                for (parts, end) in self.items(items, vec![(Vec::new(), start)])? {
                    nodes.push(Rc::new(Node { id, tokens: start..end, parts }));
                }
            }
            if nodes.len() > MOST {
                return None;
            }
            has_grown |= nodes.len() > self.known[start][rule].len();
            self.known[start][rule] = nodes;
        }
        Some(has_grown)
    }

    fn items(&self, items: &[Item], mut partials: Vec<Partial>) -> Option<Vec<Partial>> {
        for item in items {
            if partials.is_empty() {
                break;
            }
            partials = self.item(item, partials).filter(|all| all.len() <= MOST)?;
        }
        Some(partials)
    }

    fn item(&self, item: &Item, partials: Vec<Partial>) -> Option<Vec<Partial>> {
        let mut all = Vec::new();
        match item {
            Item::Mark(_) => all = partials,
            &Item::Atom(atom, slot) => {
                for (parts, at) in partials {
                    for (part, end) in self.atom(atom, slot, at) {
                        all.push(([&parts[..], &[part]].concat(), end));
                    }
                }
            }
            Item::Choice(branches) => {
                for (way, branch) in branches.iter().enumerate() {
                    all.extend(self.items(branch, by_way(&partials, way))?);
                }
            }
            Item::Repeat(repeat) => {
                let mut newest = self.items(&repeat.body, partials)?;
                while !newest.is_empty() && all.len() <= MOST {
                    all.extend(by_way(&newest, 1));
                    let separated = self.items(&repeat.separator, by_way(&newest, 0))?;
                    if repeat.trailing {
                        all.extend(by_way(&separated, 1));
                    }
                    newest = self.items(&repeat.body, by_way(&separated, 0))?;
                }
            }
        }
        Some(all)
    }

    fn atom(&self, atom: Atom, slot: Option<Slot>, at: usize) -> Vec<(Part, usize)> {
        if let Some(rule) = atom.rule() {
            let part =
                |node: &Rc<Node>| (Part::Child { atom, slot, node: node.clone() }, node.tokens.end);
            return self.known[at][rule.index()].iter().map(part).collect();
        }
        match self.input.get(at) {
            None if atom == Atom::End => vec![(Part::End, at)],
            Some(&found) if takes(self.grammar, atom, found) => {
                vec![(Part::Token { atom, slot, found }, at + 1)]
            }
            _ => Vec::new(),
        }
    }
}
