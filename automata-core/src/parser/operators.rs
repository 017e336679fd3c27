//! What each precedence applies to.
//!
//! An alternative that takes its precedence from an operator enum is split into one form for each
//! precedence there. In a form that has a precedence, a rule that can come last and can lead back
//! to the alternative is an operand: it is parsed with a floor, and leaves looser operators alone.

use std::collections::HashMap;

use super::graph::{Component, Components};
use super::item::Edges;
use super::plan::Only;
use super::structure::{Structure, last_rules, relation};
use super::{
    AltId, Associativity, Atom, Defect, Grammar, Item, Level, Precedence, RuleTypeId, Slot,
};
use crate::sort::sort;

/// An atom, with what its place among operators says about it.
#[derive(Clone, Copy, Debug)]
pub struct Placed {
    pub atom: Atom,
    pub only: Only,
    /// Set for an operand: the loosest operator that it takes in.
    pub floor: Option<Level>,
}

/// An alternative at one precedence.
#[derive(Clone, Debug)]
pub struct Form {
    pub alternative: AltId,
    pub items: Vec<Item<Placed, Slot>>,
    pub precedence: Option<Precedence>,
    /// The alternative that the precedence is written on.
    ranked_by: AltId,
}

#[derive(Debug)]
pub struct Operators {
    /// Cycles of rules that are written last in each other.
    right: Components<RuleTypeId>,
    used: Vec<AltId>,
    /// By rule.
    forms: Vec<Vec<Form>>,
}

impl Operators {
    pub fn new(grammar: &Grammar, structure: &Structure) -> Self {
        let right = Components::new(&relation(grammar, last_rules));
        let mut operators =
            Self { right, used: Vec::new(), forms: vec![Vec::new(); grammar.rules.len()] };
        for id in structure.alternatives(grammar) {
            let forms = operators.split(grammar, structure, id);
            operators.forms[id.rule.index()].extend(forms);
        }
        operators
    }

    pub fn is_used(&self, id: AltId) -> bool {
        self.used.contains(&id)
    }

    /// The forms of `rule`'s alternatives, or of those that `only` admits.
    pub fn forms_of(
        &self,
        grammar: &Grammar,
        structure: &Structure,
        rule: RuleTypeId,
        only: Only,
    ) -> Vec<Form> {
        let all = self.forms[rule.index()].iter().cloned();
        let Only::Ranked(wanted) = only else { return all.collect() };
        let narrow = |mut form: Form| {
            let mut leaves = Vec::new();
            self.leaves(grammar, structure, form.alternative, &mut leaves);
            if leaves != [form.alternative] {
                select_rank(&mut form.items[0], wanted);
            }
            leaves
                .iter()
                .any(|&leaf| grammar.alternative(leaf).precedence == wanted)
                .then_some(form)
        };
        all.filter_map(narrow).collect()
    }

    /// Whether an operator could stand on either side of `id`, so that a precedence means something.
    fn is_open(&self, grammar: &Grammar, structure: &Structure, id: AltId) -> bool {
        structure.is_left_recursive(grammar, id) || self.ends_in_itself(grammar, id).is_some()
    }

    /// A rule that can come last in `id` and can itself end in `id`.
    fn ends_in_itself(&self, grammar: &Grammar, id: AltId) -> Option<RuleTypeId> {
        last_rules(grammar.alternative(id))
            .into_iter()
            .find(|&last| self.right.on_one_cycle(id.rule, last))
    }

    fn split(&mut self, grammar: &Grammar, structure: &Structure, id: AltId) -> Vec<Form> {
        let form = |precedence: Option<Precedence>, ranked_by| {
            let operand = |rule| {
                structure.left.cycle(rule).is_some() && self.right.on_one_cycle(id.rule, rule)
            };
            let mut place = |&atom: &Atom, edges: Edges| {
                let is_operand = edges.end && atom.rule().is_some_and(operand);
                let floor = precedence.filter(|_| is_operand).map(Precedence::operand_floor);
                Placed { atom, only: Only::Any, floor }
            };
            Form {
                alternative: id,
                items: Item::map(&grammar.alternative(id).items, &mut place),
                precedence,
                ranked_by,
            }
        };
        if !self.is_open(grammar, structure, id) {
            return vec![form(None, id)];
        }
        let Some((position, leaves)) = self.operator_of(grammar, structure, id) else {
            let forms = vec![form(grammar.alternative(id).precedence, id)];
            self.used.push(id);
            return forms;
        };
        let mut forms: Vec<Form> = Vec::new();
        for &leaf in &leaves {
            let precedence = grammar.alternative(leaf).precedence;
            if forms.iter().all(|form| form.precedence != precedence) {
                let mut form = form(precedence, leaf);
                select_rank(&mut form.items[position], precedence);
                forms.push(form);
            }
        }
        self.used.extend(leaves);
        forms
    }

    /// Where `id` names the operator enum that gives it its precedence, and that enum's operators.
    fn operator_of(
        &self,
        grammar: &Grammar,
        structure: &Structure,
        id: AltId,
    ) -> Option<(usize, Vec<AltId>)> {
        let alternative = grammar.alternative(id);
        if alternative.precedence.is_some() || alternative.items.len() < 2 {
            return None;
        }
        alternative.items.iter().enumerate().find_map(|(position, item)| {
            let leaves = self.leaves_of(grammar, structure, item)?;
            leaves
                .iter()
                .any(|&leaf| grammar.alternative(leaf).precedence.is_some())
                .then_some((position, leaves))
        })
    }

    /// The operators of the rule that `item` names, if it can be an operator enum.
    fn leaves_of(
        &self,
        grammar: &Grammar,
        structure: &Structure,
        item: &Item,
    ) -> Option<Vec<AltId>> {
        let Item::Atom(atom, _) = *item else { return None };
        let rule = atom.rule()?;
        if structure.left.cycle(rule).is_some() || self.right.cycle(rule).is_some() {
            return None;
        }
        let mut leaves = Vec::new();
        grammar
            .alternatives_of(rule)
            .for_each(|id| self.leaves(grammar, structure, id, &mut leaves));
        Some(leaves)
    }

    /// `id` itself, or the operators of the enum that it only wraps.
    fn leaves(&self, grammar: &Grammar, structure: &Structure, id: AltId, found: &mut Vec<AltId>) {
        let mut seen = Vec::new();
        let mut waiting = vec![id];
        while let Some(id) = waiting.pop() {
            let alternative = grammar.alternative(id);
            match (&alternative.items[..], alternative.precedence) {
                (&[Item::Atom(atom, _)], None)
                    if let Some(inner) = atom.rule()
                        && structure.left.cycle(inner).is_none()
                        && self.right.cycle(inner).is_none() =>
                {
                    if !seen.contains(&inner) {
                        seen.push(inner);
                        waiting.extend(
                            grammar.alternatives_of(inner).collect::<Vec<_>>().into_iter().rev(),
                        );
                    }
                }
                _ => found.push(id),
            }
        }
    }

    /// The alternatives to give a precedence, so that every operator of `cycle` has one.
    pub fn unranked(
        &self,
        grammar: &Grammar,
        structure: &Structure,
        cycle: Component,
    ) -> Vec<(AltId, Fixity)> {
        let on_cycle = |rule| structure.left.cycle(rule) == Some(cycle);
        let mut unranked = Vec::new();
        for id in structure.alternatives(grammar) {
            let alternative = grammar.alternative(id);
            let left = on_cycle(id.rule) && structure.is_left_recursive(grammar, id);
            let right = self.ends_in_itself(grammar, id).is_some_and(on_cycle);
            if alternative.precedence.is_some() || alternative.items.len() < 2 || !(left || right) {
                continue;
            }
            let is_token = |&leaf: &AltId| grammar.alternative(leaf).rules().is_empty();
            let beside_operand =
                self.leaves_of(grammar, structure, &alternative.items[usize::from(left)]);
            let holders = match self.operator_of(grammar, structure, id) {
                Some((_, leaves)) => leaves,
                None => {
                    beside_operand.filter(|leaves| leaves.iter().all(is_token)).unwrap_or(vec![id])
                }
            };
            let fixity = match (left, right) {
                (true, true) => Fixity::Infix,
                (true, false) => Fixity::Postfix,
                (false, _) => Fixity::Prefix,
            };
            let lacking = holders
                .into_iter()
                .filter(|&holder| grammar.alternative(holder).precedence.is_none());
            unranked.extend(lacking.map(|holder| (holder, fixity)));
        }
        sort(&mut unranked);
        unranked.dedup_by_key(|(holder, _)| *holder);
        unranked
    }

    pub fn defects(&self, grammar: &Grammar, structure: &Structure) -> Vec<Defect> {
        let mut defects = Vec::new();
        let mut at_level = HashMap::new();
        let mut closed_level = HashMap::new();
        let with_operands: Vec<_> = self
            .forms
            .iter()
            .flatten()
            .flat_map(operands)
            .filter_map(|rule| structure.left.cycle(rule))
            .collect();
        for form in self.forms.iter().flatten() {
            let (Some(precedence), Some(cycle)) =
                (form.precedence, structure.left.cycle(form.alternative.rule))
            else {
                continue;
            };
            if !structure.is_left_recursive(grammar, form.alternative) {
                continue;
            }
            if let [Item::Atom(..)] = form.items[..] {
                defects.push(Defect::RankedWrapper(form.ranked_by));
            } else if !operands(form).is_empty() {
                let Some(associativity) = precedence.associativity else {
                    defects.push(Defect::NeedsAssociativity(form.ranked_by));
                    continue;
                };
                let &mut (first, agreed) = at_level
                    .entry((cycle, precedence.level))
                    .or_insert((form.ranked_by, associativity));
                if agreed != associativity {
                    defects.push(Defect::MixedAssociativity(first, form.ranked_by));
                }
            } else if precedence.associativity.is_some()
                && !last_rules(grammar.alternative(form.alternative)).is_empty()
            {
                // Its operators apply from left to right, whatever their levels say.
                let other_level =
                    *closed_level.entry(cycle).or_insert(precedence.level) != precedence.level;
                let is_right = precedence.associativity == Some(Associativity::Right);
                if is_right || (other_level && !with_operands.contains(&cycle)) {
                    defects.push(Defect::ForeignOperand(form.ranked_by));
                }
            }
        }
        defects.dedup();
        defects
    }
}

/// From the loosest to the tightest, as a cure ranks them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fixity {
    Infix,
    Prefix,
    Postfix,
}

fn select_rank(item: &mut Item<Placed, Slot>, precedence: Option<Precedence>) {
    if let Item::Atom(placed, _) = item {
        placed.only = Only::Ranked(precedence);
    }
}

/// The rules that `form` parses with a floor.
fn operands(form: &Form) -> Vec<RuleTypeId> {
    let mut rules = Vec::new();
    Item::walk(&form.items, &mut |item| {
        if let Item::Atom(Placed { atom, floor: Some(_), .. }, _) = item {
            rules.extend(atom.rule());
        }
    });
    rules
}
