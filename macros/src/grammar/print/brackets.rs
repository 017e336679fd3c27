//! Which nodes put a value of a type in brackets.

use derivant_automata_core::parser::{AltId, Atom, Item, RuleTypeId};
use derivant_frontend::grammar::Form;

use super::Variants;

/// Variants that each hold the next, and the field that does.
type Chain = Vec<(u16, u16)>;

/// Its type's first rule that is just that type, or a list of it, between two tokens. Failing that,
/// the shortest chain with round brackets, through rules that only wrap another type.
pub fn of(variants: &Variants, rule: RuleTypeId) -> Chain {
    let mut chains = Vec::new();
    for (outer, above) in wrapped(variants, rule) {
        for id in variants.model.grammar.alternatives_of(outer) {
            let Some((inner, link, is_round)) = bracketed(variants, id) else { continue };
            let below = wrapped(variants, inner).into_iter().find(|(reached, _)| *reached == rule);
            let chain = below.map(|(_, below)| [&above[..], &[link], &below].concat());
            chains.extend(chain.filter(|chain| chain.len() == 1 || is_round));
        }
    }
    chains.into_iter().min_by_key(Vec::len).unwrap_or_default()
}

/// `rule`, and each type that it can only wrap, with the way there.
fn wrapped(variants: &Variants, rule: RuleTypeId) -> Vec<(RuleTypeId, Chain)> {
    let (mut found, mut next) = (vec![(rule, Chain::new())], 0);
    while let Some((outer, chain)) = found.get(next).cloned() {
        for id in variants.model.grammar.alternatives_of(outer) {
            if let [only @ Item::Atom(..)] = &variants.model.grammar.alternative(id).items[..]
                && let Some((inner, link)) = held(variants, id, only)
                && found.iter().all(|(known, _)| *known != inner)
            {
                found.push((inner, [&chain[..], &[link]].concat()));
            }
        }
        next += 1;
    }
    found
}

fn bracketed(variants: &Variants, id: AltId) -> Option<(RuleTypeId, (u16, u16), bool)> {
    let [open, inside, close] = &variants.model.grammar.alternative(id).items[..] else {
        return None;
    };
    let texts = (variants.dropped_text(open)?, variants.dropped_text(close)?);
    let (inner, link) = held(variants, id, inside)?;
    Some((inner, link, texts == ("(", ")")))
}

/// The type that `item` holds one of, or a list of.
fn held(variants: &Variants, id: AltId, item: &Item) -> Option<(RuleTypeId, (u16, u16))> {
    match (item, &item.parts()[..]) {
        (&Item::Atom(atom @ (Atom::Rule(rule) | Atom::RestrictedRule(rule, _)), slot), _) => {
            let binding = variants.model.binding(slot?)?;
            let link = (variants.of_alternative(id), binding.field.field as u16);
            (variants.model.form(binding, atom) == Some(Form::Node)).then_some((rule, link))
        }
        (Item::Choice(_), [[list @ Item::Repeat(_)], []]) => held(variants, id, list),
        (Item::Repeat(_), [[element @ Item::Atom(..)], _]) => held(variants, id, element),
        _ => None,
    }
}
