//! The changes that can remove a conflict, as data.

use crate::grammar::Terminal;
use crate::parser::{
    AltId, Alternative, Atom, Grammar, Hint, Item, Level, Lookahead, Precedence, RuleTypeId, Slot,
    SoftKeyword,
};
use crate::sort::sorted_set;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cure {
    Lookahead(RuleTypeId, Lookahead),
    /// For these rules, which state none.
    DefaultLookahead(Vec<RuleTypeId>, Lookahead),
    Greedy(Vec<(AltId, Terminal)>),
    Precedence(Vec<(AltId, Precedence)>),
    Prefer(AltId),
    /// The group that is this item of the alternative gives a branch to a preferred copy of it.
    PreferBranch {
        alternative: AltId,
        item: usize,
        branch: usize,
    },
    /// On the rule type that goes to this slot.
    Restrict(AltId, Slot, Cut),
    /// The keywords become soft, and leave each group that lists them beside the name.
    Soft {
        name: Terminal,
        keywords: Vec<Terminal>,
    },
    Remove(Hint),
    All(Vec<Self>),
}

/// One `@` or `-`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    Below(Level),
    /// The variant of this alternative.
    Variant(AltId),
    Beginning(Terminal),
}

impl Cure {
    pub fn apply(&self, grammar: &Grammar) -> Grammar {
        let mut grammar = grammar.clone();
        self.parts().iter().for_each(|part| part.change(&mut grammar));
        grammar
    }

    /// Each change once, and of the lookaheads for a rule only the greatest.
    pub(super) fn of_all(cures: &[Self]) -> Self {
        let all = || cures.iter().flat_map(Self::parts);
        let outdoes = |more: &Self, less: &Self| matches!((more, less), (Self::Lookahead(a, more), Self::Lookahead(b, less)) if a == b && more > less);
        let mut parts = Vec::new();
        for part in all() {
            if !parts.contains(part) && !all().any(|other| outdoes(other, part)) {
                parts.push(part.clone());
            }
        }
        if parts.len() == 1 { parts.remove(0) } else { Self::All(parts) }
    }

    /// The single changes that it is made of.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::All(parts) => parts.iter().flat_map(Self::parts).collect(),
            single => vec![single],
        }
    }

    /// Whether it leaves every input the tree that the rules give it, so that nobody need choose.
    pub fn chooses_no_tree(&self) -> bool {
        self.parts().iter().all(|it| matches!(it, Self::Lookahead(..) | Self::DefaultLookahead(..)))
    }

    fn change(&self, grammar: &mut Grammar) {
        let mut raise = |rule: &RuleTypeId, tokens: Lookahead| {
            let own = &mut grammar.rules[rule.index()].lookahead;
            *own = tokens.max(*own);
        };
        match *self {
            Self::Lookahead(rule, tokens) => raise(&rule, tokens),
            Self::DefaultLookahead(ref rules, tokens) => {
                rules.iter().for_each(|it| raise(it, tokens))
            }
            Self::Greedy(ref hints) => {
                hints.iter().for_each(|&(id, token)| grammar.alternative_mut(id).greedy.push(token))
            }
            Self::Precedence(ref ranks) => ranks
                .iter()
                .for_each(|&(id, rank)| grammar.alternative_mut(id).precedence = Some(rank)),
            Self::Prefer(id) => grammar.alternative_mut(id).is_preferred = true,
            Self::PreferBranch { alternative, item, branch } => {
                prefer_branch(grammar, alternative, item, branch)
            }
            Self::Restrict(id, slot, cut) => restrict(grammar, id, slot, cut),
            Self::Soft { name, ref keywords } => make_soft(grammar, name, keywords),
            Self::Remove(Hint::Greedy(id, token)) => {
                grammar.alternative_mut(id).greedy.retain(|&it| it != token)
            }
            Self::Remove(Hint::Precedence(id)) => grammar.alternative_mut(id).precedence = None,
            Self::Remove(Hint::Prefer(id)) => grammar.alternative_mut(id).is_preferred = false,
            Self::All(_) => {}
        }
    }
}

/// The other branches go to a new last alternative, so that no other is renumbered.
fn prefer_branch(grammar: &mut Grammar, id: AltId, item: usize, branch: usize) {
    let mut rest = grammar.alternative(id).clone();
    let Some(Item::Choice(branches)) = rest.items.get_mut(item) else { return };
    let preferred = branches.remove(branch);
    if branches.len() == 1 {
        let only = branches.remove(0);
        rest.items.splice(item..=item, only);
    }
    let own = grammar.alternative_mut(id);
    own.items.splice(item..=item, preferred);
    own.is_preferred = true;
    grammar.rules[id.rule.index()].alternatives.push(Alternative { is_stacked: false, ..rest });
}

fn restrict(grammar: &mut Grammar, id: AltId, slot: Slot, cut: Cut) {
    let mut items = std::mem::take(&mut grammar.alternative_mut(id).items);
    Item::walk_mut(&mut items, &mut |item| {
        let Item::Atom(atom, Some(own)) = item else { return };
        if *own != slot || atom.rule().is_none() {
            return;
        }
        let mut restriction = grammar.restriction(*atom).cloned().unwrap_or_default();
        match cut {
            Cut::Below(level) => restriction.floor = restriction.floor.max(Some(level)),
            Cut::Variant(id) => {
                restriction.without =
                    sorted_set([restriction.without, grammar.variant(id)].concat())
            }
            Cut::Beginning(token) => _ = restriction.not_first.insert(token),
        }
        *atom = grammar.restrict(*atom, restriction);
    });
    grammar.alternative_mut(id).items = items;
}

fn make_soft(grammar: &mut Grammar, name: Terminal, keywords: &[Terminal]) {
    grammar.soft.extend(keywords.iter().map(|&keyword| SoftKeyword { keyword, name }));
    for alternative in grammar.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
        Item::walk_mut(&mut alternative.items, &mut |item| {
            let Item::Choice(branches) = item else { return };
            if branches.iter().any(|branch| lone_token(branch) == Some(name)) {
                branches.retain(|it| lone_token(it).is_none_or(|it| !keywords.contains(&it)));
            }
            if let [only] = &branches[..]
                && lone_token(only).is_some()
            {
                *item = only[0].clone();
            }
        });
    }
}

/// The token, if `branch` is just one.
pub fn lone_token(branch: &[Item]) -> Option<Terminal> {
    if let [Item::Atom(Atom::Token(token), _)] = *branch { Some(token) } else { None }
}
