//! A grammar as users declare it: EBNF alternatives, with their options.

pub use derivant_base::recogniser::{Level, Side};

use crate::grammar::{Bnf, Symbol, Terminal, TerminalSet};
use crate::index::index_type;

index_type!(
    /// A rule, which is one type of the user's tree.
    RuleTypeId
);
index_type!(
    /// A place where a matched symbol is kept. What it stands for is the caller's business.
    Slot
);

index_type!(
    /// One of [`Grammar::restrictions`].
    RestrictionId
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
    pub soft: Vec<SoftKeyword>,
    /// The keywords that are not soft, though a name matches their text.
    pub could_be_soft: Vec<SoftKeyword>,
    /// The tokens that a layout makes.
    pub layout: TerminalSet,
    /// Each once.
    pub restrictions: Vec<Restriction>,
}

/// A token that is also taken wherever `name` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SoftKeyword {
    pub keyword: Terminal,
    pub name: Terminal,
}

/// What `@` and `-` leave out of a rule or a token.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Restriction {
    /// Operators below this level.
    pub floor: Option<Level>,
    /// In order.
    pub without: Vec<AltId>,
    /// Whatever begins with one of these.
    pub not_first: TerminalSet,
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
    /// Whether it wins where an input has two trees that part at it.
    pub is_preferred: bool,
    /// Whether it is another rule for the variant of the alternative before it.
    pub is_stacked: bool,
    /// The kinds of trivia that its fields ask for.
    pub claims: Vec<(Side, Terminal)>,
    /// Slots that only note where their token ends. The parser is shaped as if they were not there.
    pub landmarks: Vec<Slot>,
}

/// How many tokens a decision may look at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lookahead {
    is_any: bool,
    tokens: usize,
}

impl Lookahead {
    /// The most that can be stated as a number.
    pub const MAX: Self = Self { is_any: false, tokens: derivant_base::MAX_LOOKAHEAD };
    /// As many as it takes.
    pub const ANY: Self = Self { is_any: true, tokens: 1 };

    pub fn new(tokens: usize) -> Option<Self> {
        (1..=Self::MAX.tokens).contains(&tokens).then_some(Self { is_any: false, tokens })
    }

    /// The stated number, which is one for [`Self::ANY`].
    pub fn tokens(self) -> usize {
        self.tokens
    }
}

impl Default for Lookahead {
    fn default() -> Self {
        Self { is_any: false, tokens: 1 }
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
    /// A name, without some of its soft keywords.
    RestrictedToken(Terminal, RestrictionId),
    RestrictedRule(RuleTypeId, RestrictionId),
    /// The end of input, which is not consumed.
    End,
}

pub type Item<A = Atom, S = Slot> = super::item::Item<A, S>;
pub type Repeat<A = Atom, S = Slot> = super::item::Repeat<A, S>;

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
        Self { shaping, ..Self::new(bnf.terminals().len(), bnf.nonterminals().map(rule).collect()) }
    }

    /// The first of `rules` is the start symbol.
    pub fn new(terminals: usize, rules: Vec<Rule>) -> Self {
        Self {
            terminals,
            rules,
            start: RuleTypeId::new(0),
            shaping: Shaping::Automatic,
            soft: Vec::new(),
            could_be_soft: Vec::new(),
            layout: TerminalSet::new(),
            restrictions: Vec::new(),
        }
    }

    /// `atom`, with `restriction` in place of any that it has.
    pub fn restrict(&mut self, atom: Atom, restriction: Restriction) -> Atom {
        let known = self.restrictions.iter().position(|known| *known == restriction);
        let id = RestrictionId::new(known.unwrap_or(self.restrictions.len()));
        if known.is_none() {
            self.restrictions.push(restriction);
        }
        match atom {
            Atom::Token(name) | Atom::RestrictedToken(name, _) => Atom::RestrictedToken(name, id),
            Atom::Rule(rule) | Atom::RestrictedRule(rule, _) => Atom::RestrictedRule(rule, id),
            Atom::End => Atom::End,
        }
    }

    pub fn restriction(&self, atom: Atom) -> Option<&Restriction> {
        match atom {
            Atom::RestrictedToken(_, id) | Atom::RestrictedRule(_, id) => {
                Some(&self.restrictions[id.index()])
            }
            Atom::Token(_) | Atom::Rule(_) | Atom::End => None,
        }
    }

    /// The soft keywords that `atom` takes beside its own token.
    pub fn keywords(&self, atom: Atom) -> TerminalSet {
        let of_name = self.soft.iter().filter(|soft| Some(soft.name) == atom.token());
        let all: TerminalSet = of_name.map(|soft| soft.keyword).collect();
        match self.restriction(atom) {
            Some(restriction) => all.difference(&restriction.not_first),
            None => all,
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

    /// The alternatives of the variant that `id` is one of.
    pub fn variant(&self, id: AltId) -> Vec<AltId> {
        let all = &self.rule(id.rule).alternatives;
        let first = all[..=id.index].iter().rposition(|it| !it.is_stacked).unwrap_or(0);
        let more = all[first + 1..].iter().take_while(|it| it.is_stacked).count();
        (first..=first + more).map(|index| AltId { index, ..id }).collect()
    }

    pub fn alternatives_of(&self, rule: RuleTypeId) -> impl Iterator<Item = AltId> + use<> {
        (0..self.rule(rule).alternatives.len()).map(move |index| AltId { rule, index })
    }
}

impl Atom {
    pub fn rule(self) -> Option<RuleTypeId> {
        match self {
            Self::Rule(rule) | Self::RestrictedRule(rule, _) => Some(rule),
            Self::Token(_) | Self::RestrictedToken(..) | Self::End => None,
        }
    }

    pub fn token(self) -> Option<Terminal> {
        match self {
            Self::Token(token) | Self::RestrictedToken(token, _) => Some(token),
            Self::Rule(_) | Self::RestrictedRule(..) | Self::End => None,
        }
    }
}

impl Alternative {
    /// The rules that it names, in written order.
    pub fn rules(&self) -> Vec<RuleTypeId> {
        let mut rules = Vec::new();
        Item::walk(&self.items, &mut |item| {
            if let Item::Atom(atom, _) = item {
                rules.extend(atom.rule());
            }
        });
        rules
    }
}

impl Precedence {
    /// The option of a rule that gives it.
    pub fn option(self) -> &'static str {
        match self.associativity {
            Some(Associativity::Left) => "left",
            Some(Associativity::Right) => "right",
            Some(Associativity::Neither) => "nonassoc",
            None => "prec",
        }
    }
}
