//! Takes out what restrictions have left without any match.

use super::beginning::either;
use super::view::{Call, Symbol, View, ViewId};
use crate::parser::graph::{Components, least_fixed_point};
use crate::parser::{Item, Repeat};

pub fn drop_endless_ways(views: &mut [View]) {
    let is_finite = least_fixed_point(views.len(), (0..views.len()).rev(), |view, known| {
        let has_match = |symbol: &Symbol| has_match(*symbol, known);
        views[view].ways.iter().any(|way| Item::can_match(&way.items, &has_match))
    });
    for view in views {
        view.ways
            .retain_mut(|way| pruned(&way.items, &is_finite).map(|it| way.items = it).is_some());
    }
}

fn has_match(symbol: Symbol, is_finite: &[bool]) -> bool {
    symbol.view().is_none_or(|view| is_finite[view.index()])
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
pub fn drop_idle_floors(views: &mut [View], left: &Components<ViewId>) {
    for way in views.iter_mut().flat_map(|view| &mut view.ways) {
        way.items = Item::map(&way.items, &mut |&symbol, _| match symbol {
            Symbol::Call(call) if left.cycle(call.view).is_none() => {
                Symbol::Call(Call { floor: None, ..call })
            }
            _ => symbol,
        });
    }
}
