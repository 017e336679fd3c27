//! Takes out what restrictions have left without any match.

use super::beginning::either;
use super::instance::{Call, Instance, InstanceId, Symbol};
use crate::parser::graph::Components;
use crate::parser::{Item, Repeat};

pub fn drop_endless_ways(instances: &mut [Instance]) {
    let mut is_finite = vec![false; instances.len()];
    let mut grew = true;
    while std::mem::take(&mut grew) {
        for (index, instance) in instances.iter().enumerate().rev() {
            let has_match = |symbol: &Symbol| has_match(*symbol, &is_finite);
            if !is_finite[index]
                && instance.ways.iter().any(|way| Item::can_match(&way.items, &has_match))
            {
                is_finite[index] = true;
                grew = true;
            }
        }
    }
    for instance in instances {
        instance
            .ways
            .retain_mut(|way| pruned(&way.items, &is_finite).map(|it| way.items = it).is_some());
    }
}

fn has_match(symbol: Symbol, is_finite: &[bool]) -> bool {
    symbol.instance().is_none_or(|instance| is_finite[instance.index()])
}

fn pruned(items: &[Item<Symbol>], is_finite: &[bool]) -> Option<Vec<Item<Symbol>>> {
    let mut kept = Vec::new();
    for item in items {
        match item {
            Item::Atom(symbol, _) if !has_match(*symbol, is_finite) => return None,
            Item::Atom(..) | Item::Mark(_) => kept.push(item.clone()),
            Item::Choice(branches) => kept
                .extend(either(branches.iter().filter_map(|it| pruned(it, is_finite)).collect())?),
            Item::Repeat(repeat) => {
                let body = pruned(&repeat.body, is_finite)?;
                match pruned(&repeat.separator, is_finite) {
                    Some(separator) => kept.push(Item::Repeat(Repeat {
                        body,
                        separator,
                        trailing: repeat.trailing,
                    })),
                    None => kept.extend(body),
                }
            }
        }
    }
    Some(kept)
}

/// An operand that has no operators left takes no floor.
pub fn drop_idle_floors(instances: &mut [Instance], left: &Components<InstanceId>) {
    for way in instances.iter_mut().flat_map(|instance| &mut instance.ways) {
        way.items = Item::map(&way.items, &mut |&symbol, _| match symbol {
            Symbol::Call(call) if left.cycle(call.instance).is_none() => {
                Symbol::Call(Call { floor: None, ..call })
            }
            _ => symbol,
        });
    }
}
