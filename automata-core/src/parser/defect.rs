//! Mistakes that leave a grammar without a parser, whatever the lookahead.

use super::graph::Components;
use super::structure::{Structure, relation};
use super::{
    AltId, Alternative, Atom, Decisions, FlatGrammar, Grammar, Item, Origin, RuleTypeId, Shaping,
};
use crate::sort::sorted_set;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Defect {
    /// No finite input matches these rules: each alternative needs one of them again.
    Endless(Vec<RuleTypeId>),
    /// What repeats can be empty.
    EmptyLoop(AltId),
    Duplicate {
        original: AltId,
        copy: AltId,
    },
    /// `alternative` leads back to its own rule, through `recursive`, once `empty` matches nothing.
    HiddenLeftRecursion {
        alternative: AltId,
        empty: RuleTypeId,
        recursive: RuleTypeId,
    },
    /// `alternative` can match just `through`, which can match just the alternative's rule again.
    Circular {
        alternative: AltId,
        through: RuleTypeId,
    },
    /// Only where rules are taken [`Shaping::AsWritten`].
    LeftRecursion(AltId),
    /// Two infix operators of one level associate differently.
    MixedAssociativity(AltId, AltId),
    /// An operator with operands on both sides has a level but no associativity.
    NeedsAssociativity(AltId),
    /// A precedence that cannot take effect, as the operator's right operand is of another rule.
    ForeignOperand(AltId),
    /// A precedence on a left-recursive alternative that only wraps another rule.
    RankedWrapper(AltId),
    /// An operand could not end before this operator, because its left side is of another rule.
    UnreachableStop(AltId),
    /// Factoring this rule's alternatives would make too many branches.
    TooManyBranches(RuleTypeId),
    /// A token has to come after the end of input.
    AfterTheEnd(AltId),
    /// No input matches this part of the alternative, once `@` and `-` have had their way.
    NothingLeft(AltId, Atom),
    /// The restrictions that reach this rule combine in too many ways.
    TooManyRestrictions(RuleTypeId),
}

pub fn none(defects: Vec<Defect>) -> Result<(), Vec<Defect>> {
    if defects.is_empty() { Ok(()) } else { Err(defects) }
}

pub fn in_rules(grammar: &Grammar, structure: &Structure) -> Vec<Defect> {
    let mut defects = endless(grammar, structure);
    defects.extend(empty_loops(grammar, structure));
    defects.extend(duplicates(grammar, structure));
    let mut alternatives = structure.alternatives(grammar);
    if let Some(id) =
        alternatives.find(|&id| goes_past_the_end(&grammar.alternative(id).items, structure, true))
    {
        defects.push(Defect::AfterTheEnd(id));
    }
    // The three kinds of recursion overlap, and the first that applies says it best.
    let checks = [circular, hidden_left_recursion, left_recursion];
    defects.extend(
        checks
            .iter()
            .map(|check| check(grammar, structure))
            .find(|found| !found.is_empty())
            .unwrap_or_default(),
    );
    defects
}

/// Rules that are endless only because they use an endless one are not blamed.
fn endless(grammar: &Grammar, structure: &Structure) -> Vec<Defect> {
    let needs = relation(grammar, |alternative| {
        let blocked = |item: &&Item| {
            let finite = |atom: &Atom| atom.rule().is_none_or(|rule| structure.is_productive(rule));
            !Item::can_match(std::slice::from_ref(item), &finite)
        };
        let items = alternative.items.iter().filter(blocked).cloned().collect();
        let mut rules = Alternative { items, ..Alternative::default() }.rules();
        rules.retain(|&rule| !structure.is_productive(rule));
        rules
    });
    let components = Components::new(&needs);
    let mut defects = Vec::new();
    for &rule in structure.reached.iter().filter(|&&rule| !structure.is_productive(rule)) {
        let members =
            components.cycle(rule).map_or(vec![rule], |cycle| components.members(cycle).to_vec());
        let closed = members
            .iter()
            .flat_map(|member| &needs[member.index()])
            .all(|needed| members.contains(needed));
        if closed && members[0] == rule {
            defects.push(Defect::Endless(members));
        }
    }
    defects
}

fn empty_loops(grammar: &Grammar, structure: &Structure) -> Vec<Defect> {
    let has_one = |&id: &AltId| {
        let mut found = false;
        Item::walk(&grammar.alternative(id).items, &mut |item| {
            if let Item::Repeat(repeat) = item {
                found |= structure.can_be_empty(&repeat.body)
                    && structure.can_be_empty(&repeat.separator);
            }
        });
        found
    };
    structure.alternatives(grammar).filter(has_one).map(Defect::EmptyLoop).collect()
}

/// `can_stop` says whether what is written after `items` can be empty.
fn goes_past_the_end(items: &[Item], structure: &Structure, mut can_stop: bool) -> bool {
    for item in items.iter().rev() {
        let is_wrong = match item {
            Item::Atom(Atom::End, _) => !can_stop,
            Item::Atom(..) | Item::Mark(_) => false,
            Item::Choice(branches) => {
                branches.iter().any(|it| goes_past_the_end(it, structure, can_stop))
            }
            Item::Repeat(repeat) => {
                let can_be_last = repeat.trailing || structure.can_be_empty(&repeat.body);
                goes_past_the_end(&repeat.body, structure, can_stop)
                    || goes_past_the_end(&repeat.separator, structure, can_stop && can_be_last)
            }
        };
        if is_wrong {
            return true;
        }
        can_stop &= structure.can_be_empty(std::slice::from_ref(item));
    }
    false
}

fn duplicates(grammar: &Grammar, structure: &Structure) -> Vec<Defect> {
    let original_of = |copy: AltId| {
        let same = |&other: &AltId| {
            Item::alike(&grammar.alternative(other).items, &grammar.alternative(copy).items)
        };
        let original = grammar.alternatives_of(copy.rule).take(copy.index).find(same)?;
        Some(Defect::Duplicate { original, copy })
    };
    structure.alternatives(grammar).filter_map(original_of).collect()
}

fn circular(grammar: &Grammar, structure: &Structure) -> Vec<Defect> {
    let alone = |alternative: &Alternative| {
        let mut rules = Vec::new();
        matched_alone(&alternative.items, structure, &mut rules);
        rules
    };
    let components = Components::new(&relation(grammar, alone));
    once_a_cycle(grammar, structure, &components, |alternative| {
        let through = alone(grammar.alternative(alternative))
            .into_iter()
            .find(|&rule| components.on_one_cycle(alternative.rule, rule))?;
        Some(Defect::Circular { alternative, through })
    })
}

/// The rules that `items` can match with nothing before or after.
fn matched_alone(items: &[Item], structure: &Structure, found: &mut Vec<RuleTypeId>) {
    for (index, item) in items.iter().enumerate() {
        if structure.can_be_empty(&items[..index]) && structure.can_be_empty(&items[index + 1..]) {
            match item {
                Item::Atom(atom, _) => found.extend(atom.rule()),
                Item::Mark(_) => {}
                Item::Choice(branches) => {
                    branches.iter().for_each(|branch| matched_alone(branch, structure, found))
                }
                Item::Repeat(repeat) => matched_alone(&repeat.body, structure, found),
            }
        }
    }
}

fn hidden_left_recursion(grammar: &Grammar, structure: &Structure) -> Vec<Defect> {
    let corners = |alternative: &Alternative| {
        let mut atoms = Vec::new();
        Item::leading(&alternative.items, &|&atom| structure.is_nullable(atom), &mut atoms);
        atoms.into_iter().filter_map(|atom| atom.rule()).collect()
    };
    let components = Components::new(&relation(grammar, corners));
    once_a_cycle(grammar, structure, &components, |alternative| {
        let mut hidden = Vec::new();
        behind_empty(&grammar.alternative(alternative).items, structure, None, &mut hidden);
        let (empty, recursive) = hidden
            .into_iter()
            .find(|&(_, rule)| components.on_one_cycle(alternative.rule, rule))?;
        Some(Defect::HiddenLeftRecursion { alternative, empty, recursive })
    })
}

/// Collects each rule that can come first once an earlier rule matches nothing, after that one.
/// Returns such an earlier rule, if `items` can be passed by way of one.
fn behind_empty(
    items: &[Item],
    structure: &Structure,
    mut empty: Option<RuleTypeId>,
    found: &mut Vec<(RuleTypeId, RuleTypeId)>,
) -> Option<RuleTypeId> {
    for item in items {
        match item {
            Item::Atom(atom, _) => {
                found.extend(empty.zip(atom.rule()));
                empty = empty.or(atom.rule());
            }
            Item::Mark(_) => {}
            Item::Choice(branches) => {
                let passed: Vec<_> = branches
                    .iter()
                    .filter_map(|branch| behind_empty(branch, structure, empty, found))
                    .collect();
                empty = empty.or(passed.first().copied());
            }
            Item::Repeat(repeat) => {
                empty = empty.or(behind_empty(&repeat.body, structure, empty, found));
                if structure.can_be_empty(&repeat.body) {
                    behind_empty(&repeat.separator, structure, empty, found);
                }
            }
        }
        if !structure.can_be_empty(std::slice::from_ref(item)) {
            return None;
        }
    }
    empty
}

fn left_recursion(grammar: &Grammar, structure: &Structure) -> Vec<Defect> {
    once_a_cycle(grammar, structure, &structure.left, |id| {
        let recurs = structure.is_left_recursive(grammar, id);
        (recurs && grammar.shaping == Shaping::AsWritten).then_some(Defect::LeftRecursion(id))
    })
}

/// The first defect that `check` finds on each cycle.
fn once_a_cycle(
    grammar: &Grammar,
    structure: &Structure,
    components: &Components<RuleTypeId>,
    check: impl Fn(AltId) -> Option<Defect>,
) -> Vec<Defect> {
    let mut reported = Vec::new();
    let first_on_its_cycle = |id: AltId| {
        let cycle = components.cycle(id.rule)?;
        check(id).filter(|_| !reported.contains(&cycle)).inspect(|_| reported.push(cycle))
    };
    structure.alternatives(grammar).filter_map(first_on_its_cycle).collect()
}

/// An operand must be able to end before any operator that is too loose for it.
pub fn in_decisions(flat: &FlatGrammar, decisions: &Decisions) -> Vec<Defect> {
    let mut stuck = Vec::new();
    for left in flat.bnf.nonterminals() {
        let is_operand = matches!(flat.origin(left), Origin::After { is_operand: true, .. });
        if is_operand && decisions.get(left).is_none_or(|decision| decision.otherwise.is_none()) {
            let branches = flat.bnf.productions_of(left).iter().map(|&id| flat.branch(id));
            stuck.extend(
                branches
                    .filter(|branch| branch.rank.is_some())
                    .map(|branch| branch.alternatives[0]),
            );
        }
    }
    sorted_set(stuck).into_iter().map(Defect::UnreachableStop).collect()
}
