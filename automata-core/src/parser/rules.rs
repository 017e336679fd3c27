//! A grammar as users declare it: EBNF alternatives, with precedences and `greedy`.

pub use derivant_base::recogniser::Level;

use crate::grammar::{Bnf, Symbol, Terminal};
use crate::index::index_type;

index_type!(
    /// A rule, which is one type of the user's tree.
    RuleTypeId
);
index_type!(
    /// A place where a matched symbol is kept. What it stands for is the caller's business.
    Slot
);

/// An alternative of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AltId {
    pub rule: RuleTypeId,
    pub index: usize,
}

#[derive(Clone, Debug)]
pub struct Grammar {
    /// How many kinds of token there are. The end of input is numbered after them.
    pub terminals: usize,
    pub rules: Vec<Rule>,
    pub start: RuleTypeId,
    pub shaping: Shaping,
}

/// What may be done to the rules before they are checked for conflicts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shaping {
    /// Common beginnings are factored out and left recursion becomes a loop.
    Automatic,
    /// Nothing, as in a textbook exercise.
    AsWritten,
}

#[derive(Clone, Debug, Default)]
pub struct Rule {
    pub alternatives: Vec<Alternative>,
    pub lookahead: Lookahead,
    /// Whether it has a value to stand for input that could not be parsed.
    pub has_error_value: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Alternative {
    pub items: Vec<Item>,
    pub precedence: Option<Precedence>,
    pub greedy: Vec<Terminal>,
    /// Slots that only note where their token ends. The parser is shaped as if they were not there.
    pub landmarks: Vec<Slot>,
}

/// How many tokens a decision may look at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lookahead(usize);

impl Lookahead {
    pub const MAX: Self = Self(derivant_base::MAX_LOOKAHEAD);

    pub fn new(tokens: usize) -> Option<Self> {
        (1..=Self::MAX.0).contains(&tokens).then_some(Self(tokens))
    }

    pub fn tokens(self) -> usize {
        self.0
    }
}

impl Default for Lookahead {
    fn default() -> Self {
        Self(1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Precedence {
    pub level: Level,
    /// Prefix and postfix operators need none.
    pub associativity: Option<Associativity>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Associativity {
    Left,
    Right,
    Neither,
}

impl Precedence {
    /// The loosest level that this operator's last operand takes in.
    pub fn operand_floor(self) -> Level {
        Level(self.level.0 + u16::from(self.associativity != Some(Associativity::Right)))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Atom {
    Token(Terminal),
    Rule(RuleTypeId),
}

/// A part of an alternative. Lowering uses richer atoms `A` and places to keep them `S`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item<A = Atom, S = Slot> {
    Atom(A, Option<S>),
    /// Matches nothing, and records that the parser came this way.
    Mark(S),
    Choice(Vec<Vec<Self>>),
    Repeat(Repeat<A, S>),
}

/// Once or more.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repeat<A = Atom, S = Slot> {
    pub body: Vec<Item<A, S>>,
    /// Empty if there is none.
    pub separator: Vec<Item<A, S>>,
    /// Whether a separator may also come last.
    pub trailing: bool,
}

impl<A, S> Item<A, S> {
    pub fn optional(items: Vec<Self>) -> Self {
        Self::Choice(vec![items, Vec::new()])
    }

    /// The sequences directly inside it.
    pub fn parts(&self) -> Vec<&[Self]> {
        match self {
            Self::Atom(..) | Self::Mark(_) => Vec::new(),
            Self::Choice(branches) => branches.iter().map(Vec::as_slice).collect(),
            Self::Repeat(repeat) => vec![&repeat.body, &repeat.separator],
        }
    }

    /// Visits every item in `items`, however deep, in written order.
    pub fn walk<'a>(items: &'a [Self], visit: &mut impl FnMut(&'a Self)) {
        for item in items {
            visit(item);
            for part in item.parts() {
                Self::walk(part, visit);
            }
        }
    }

    /// Whether `items` has a match whose atoms all pass `test`.
    pub(super) fn can_match(items: &[Self], test: &impl Fn(&A) -> bool) -> bool {
        items.iter().all(|item| match item {
            Self::Atom(atom, _) => test(atom),
            Self::Mark(_) => true,
            Self::Choice(branches) => branches.iter().any(|branch| Self::can_match(branch, test)),
            Self::Repeat(repeat) => Self::can_match(&repeat.body, test),
        })
    }

    /// The atoms that can come first, where those that are `empty` may be passed over.
    pub(super) fn leading<'a>(
        items: &'a [Self],
        empty: &impl Fn(&A) -> bool,
        found: &mut Vec<&'a A>,
    ) {
        for item in items {
            match item {
                Self::Atom(atom, _) => found.push(atom),
                Self::Mark(_) => {}
                Self::Choice(branches) => {
                    branches.iter().for_each(|branch| Self::leading(branch, empty, found))
                }
                Self::Repeat(repeat) => {
                    Self::leading(&repeat.body, empty, found);
                    if Self::can_match(&repeat.body, empty) {
                        Self::leading(&repeat.separator, empty, found);
                    }
                }
            }
            if !Self::can_match(std::slice::from_ref(item), empty) {
                return;
            }
        }
    }

    /// The atoms written first.
    pub(super) fn first_written(items: &[Self]) -> Vec<&A> {
        let mut found = Vec::new();
        Self::leading(items, &|_| false, &mut found);
        found
    }

    /// Whether the two are written alike, whatever they keep.
    pub(super) fn alike(a: &[Self], b: &[Self]) -> bool
    where
        A: PartialEq,
    {
        a.len() == b.len()
            && a.iter().zip(b).all(|pair| match pair {
                (Self::Atom(a, _), Self::Atom(b, _)) => a == b,
                (Self::Mark(_), Self::Mark(_)) => true,
                (Self::Choice(a), Self::Choice(b)) => {
                    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| Self::alike(a, b))
                }
                (Self::Repeat(a), Self::Repeat(b)) => {
                    a.trailing == b.trailing
                        && Self::alike(&a.body, &b.body)
                        && Self::alike(&a.separator, &b.separator)
                }
                _ => false,
            })
    }
}

impl Grammar {
    /// The same grammar, with a rule for each nonterminal and an alternative for each production.
    pub fn from_bnf(bnf: &Bnf, shaping: Shaping) -> Self {
        let item = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(terminal) => Item::Atom(Atom::Token(terminal), None),
            Symbol::Nonterminal(inner) => {
                Item::Atom(Atom::Rule(RuleTypeId::new(inner.index())), None)
            }
        };
        let alternative = |&id| Alternative {
            items: bnf.production(id).right.iter().map(item).collect(),
            ..Alternative::default()
        };
        let rule = |left| Rule {
            alternatives: bnf.productions_of(left).iter().map(alternative).collect(),
            ..Rule::default()
        };
        Self {
            terminals: bnf.terminals().len(),
            rules: bnf.nonterminals().map(rule).collect(),
            start: RuleTypeId::new(0),
            shaping,
        }
    }

    pub fn end(&self) -> Terminal {
        Terminal::new(self.terminals)
    }

    pub fn rule(&self, id: RuleTypeId) -> &Rule {
        &self.rules[id.index()]
    }

    pub fn alternative(&self, id: AltId) -> &Alternative {
        &self.rule(id.rule).alternatives[id.index]
    }

    pub fn alternative_mut(&mut self, id: AltId) -> &mut Alternative {
        &mut self.rules[id.rule.index()].alternatives[id.index]
    }

    pub fn alternatives_of(&self, rule: RuleTypeId) -> impl Iterator<Item = AltId> + use<> {
        (0..self.rule(rule).alternatives.len()).map(move |index| AltId { rule, index })
    }
}

impl Atom {
    pub fn rule(self) -> Option<RuleTypeId> {
        match self {
            Self::Rule(rule) => Some(rule),
            Self::Token(_) => None,
        }
    }
}

impl Alternative {
    /// The rules that it names, in written order.
    pub fn rules(&self) -> Vec<RuleTypeId> {
        let mut rules = Vec::new();
        Item::walk(&self.items, &mut |item| {
            if let Item::Atom(Atom::Rule(rule), _) = item {
                rules.push(*rule);
            }
        });
        rules
    }
}
