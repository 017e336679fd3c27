//! A cure, as the attributes to write.

use derivant_automata_core::parser::{AltId, Conflict, Cure, Cut, Lookahead, RuleTypeId, Slot};

use super::{listed, ordinal};
use crate::grammar::Model;
use crate::grammar::amend::{spell_cut, spell_lookahead, spell_precedence};
use crate::grammar::notation::Part;

/// When this many types need more lookahead, one option for all is offered too.
const MANY_TYPES: usize = 3;

impl Model {
    /// Makes the conflicts of one type ask for the same `lookahead`, since it can state only one.
    /// Gives the `default_lookahead` that would do instead, and the first conflict that it cures.
    pub(super) fn agree_on_lookahead(&self, conflicts: &mut [Conflict]) -> Option<(usize, Cure)> {
        let need = |conflict: &Conflict| match conflict.cure {
            Some(Cure::Lookahead(rule, tokens)) => Some((rule, tokens)),
            _ => None,
        };
        let needs: Vec<_> = conflicts.iter().filter_map(need).collect();
        for conflict in conflicts.iter_mut() {
            if let Some(Cure::Lookahead(rule, tokens)) = &mut conflict.cure {
                let same_type =
                    needs.iter().filter(|it| self.instances.siblings(*rule).contains(&it.0));
                *tokens = same_type.fold(*tokens, |most, it| most.max(it.1));
            }
        }
        let states_none = |rule: RuleTypeId| self.types[rule.index()].options.lookahead.is_none();
        let unstated = || needs.iter().copied().filter(|it| states_none(it.0));
        let mut rules: Vec<_> = unstated().map(|it| self.instances.siblings(it.0)[0]).collect();
        rules.sort_unstable();
        rules.dedup();
        let first = conflicts.iter().position(|it| need(it).is_some_and(|it| states_none(it.0)))?;
        let tokens = unstated().map(|it| it.1).max()?;
        (rules.len() >= MANY_TYPES).then_some((first, Cure::DefaultLookahead(rules, tokens)))
    }

    pub(super) fn attributes_for(&self, cure: &Cure) -> String {
        let mut parts = cure.parts().into_iter();
        let first = parts.next().map(|first| match *first {
            Cure::Prefer(id) if self.grammar.variant(id).len() == 1 => {
                self.purpose(first) + "add `prefer` to its rule"
            }
            _ => self.purpose(first) + &self.change(first),
        });
        first
            .into_iter()
            .chain(parts.map(|part| self.change(part)))
            .collect::<Vec<_>>()
            .join(", and ")
    }

    /// What the change is for, as the start of a sentence.
    fn purpose(&self, cure: &Cure) -> String {
        match cure {
            Cure::Lookahead(_, Lookahead::ANY) => "to read on until they differ, ".to_owned(),
            Cure::Lookahead(_, lookahead) => {
                format!(
                    "{} tokens tell them apart: ",
                    ["two", "three", "four"][lookahead.tokens() - 2]
                )
            }
            Cure::DefaultLookahead(rules, _) => {
                format!("{} types need more lookahead; for all at once, ", rules.len())
            }
            Cure::Greedy(_) => "to always go on, ".to_owned(),
            Cure::Precedence(_) => "give each operator a precedence: ".to_owned(),
            Cure::Prefer(id) => format!("to always choose `{}`, ", self.alternative_name(*id)),
            Cure::PreferBranch { branch, .. } => {
                format!("to always choose the {} branch of the group, ", ordinal(branch + 1))
            }
            Cure::Restrict(.., Cut::Below(level)) => {
                format!("to allow no operator below level {} there, ", level.0)
            }
            Cure::Restrict(.., Cut::Variant(id)) => {
                format!("to allow no `{}` there, ", self.alternative_name(*id))
            }
            Cure::Restrict(.., Cut::Beginning(token)) => {
                format!("to allow nothing that begins with {} there, ", self.token_in_rule(*token))
            }
            Cure::Soft { .. } => {
                "to take a keyword as a name only where it cannot be a keyword, ".to_owned()
            }
            Cure::Remove(_) | Cure::All(_) => String::new(),
        }
    }

    fn change(&self, cure: &Cure) -> String {
        match cure {
            Cure::Lookahead(rule, tokens) => {
                format!(
                    "add #[grammar(lookahead = {})] to `{}`",
                    spell_lookahead(*tokens),
                    self.type_name(*rule)
                )
            }
            Cure::DefaultLookahead(_, tokens) => format!(
                "add #[grammar(default_lookahead = {})] to `{}`",
                spell_lookahead(*tokens),
                self.type_name(self.grammar.start)
            ),
            Cure::Greedy(hints) => self.options(
                hints
                    .iter()
                    .map(|&(id, token)| (format!("greedy = {}", self.token_in_rule(token)), id)),
            ),
            Cure::Precedence(ranks) => {
                self.options(ranks.iter().map(|&(id, rank)| (spell_precedence(rank), id)))
            }
            Cure::Prefer(id) => format!("add `prefer` to {}", self.rule_of(&[*id])),
            Cure::PreferBranch { alternative, .. } => format!(
                "give that branch a #[rule] of its own on `{}`, with `prefer`",
                self.alternative_name(*alternative)
            ),
            Cure::Restrict(id, slot, cut) => format!(
                "add `{}` after {} in {}",
                self.cut_for(*cut).as_ref().map(spell_cut).unwrap_or_default().trim(),
                self.mention(*id, *slot),
                self.rule_of(&[*id])
            ),
            Cure::Soft { name, keywords } => {
                let keywords: Vec<_> = keywords.iter().map(|&it| self.token_in_rule(it)).collect();
                let name = &self.vocabulary.tokens[name.index()].variant;
                format!(
                    "add `soft = {name}` to the #[token] of {}, and drop each from the groups that list it beside `{name}`",
                    listed(&super::shortened(keywords), "and")
                )
            }
            Cure::Remove(_) => "remove it".to_owned(),
            Cure::All(_) => self.attributes_for(cure),
        }
    }

    /// "add `option` to the rule of `A` and `B`", for each option.
    fn options(&self, changes: impl Iterator<Item = (String, AltId)>) -> String {
        let mut by_option: Vec<(String, Vec<AltId>)> = Vec::new();
        for (option, id) in changes {
            match by_option.iter_mut().find(|(known, _)| *known == option) {
                Some((_, ids)) => ids.push(id),
                None => by_option.push((option, vec![id])),
            }
        }
        let phrase = |same: &[(String, Vec<AltId>)]| {
            let options: Vec<_> = same.iter().map(|(option, _)| option.as_str()).collect();
            format!("`{}` to {}", options.join(", "), self.rule_of(&same[0].1))
        };
        let phrases: Vec<_> = by_option.chunk_by(|a, b| a.1 == b.1).map(phrase).collect();
        format!("add {}", phrases.join(", and "))
    }

    fn rule_of(&self, ids: &[AltId]) -> String {
        let names: Vec<_> =
            ids.iter().map(|&id| format!("`{}`", self.alternative_name(id))).collect();
        let stack = self.grammar.variant(ids[0]);
        match stack.iter().position(|&id| [id] == ids).filter(|_| stack.len() > 1) {
            Some(index) => format!("the {} rule of {}", ordinal(index + 1), names[0]),
            None => format!("the rule of {}", listed(&names, "and")),
        }
    }

    /// What the rule has written for the symbol that goes to `slot`.
    fn mention(&self, id: AltId, slot: Slot) -> String {
        let (variant, rule) = self.syntax(id);
        let Some(binding) = self.binding(slot) else { return String::new() };
        let name = match &self.types[id.rule.index()].variants[variant].fields[binding.field.field]
            .member
        {
            syn::Member::Named(name) => Some(name),
            syn::Member::Unnamed(_) => None,
        };
        let mut targets = Vec::new();
        Part::symbols(&rule.parts, &mut |target, _| {
            targets.push(
                target.map(|it| it.field).filter(|&it| name.is_none() || it == binding.field.field),
            )
        });
        // All the branches of `_:(a | b)` are one `_`.
        let count = |targets: &[Option<usize>]| {
            let mut fields: Vec<_> = targets.iter().flatten().collect();
            fields.dedup_by(|a, b| name.is_none() && a == b);
            fields.len()
        };
        let written = name.map_or("_".to_owned(), ToString::to_string);
        match count(&targets) {
            1 => format!("`{written}`"),
            _ => format!("the {} `{written}`", ordinal(count(&targets[..=binding.symbol]))),
        }
    }
}
