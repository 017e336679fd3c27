//! Where the span of an empty list or an absent option lies: in the gap after the last symbol
//! that was matched of those written before it.
//!
//! The symbols that can be that one note their end as they are matched. That adds no item to a
//! rule, so a `Spanned` never changes how rules are factored.

use super::notation::Part;
use super::rule_type::Variant;

/// A symbol of a rule.
struct Written {
    field: Option<usize>,
    /// Whether every match of the rule has it.
    is_certain: bool,
}

/// For each symbol of `parts` in written order, the fields whose gap can come right after it.
pub fn gaps_after(variant: &Variant, parts: &[Part]) -> Vec<Vec<usize>> {
    let mut symbols = Vec::new();
    for part in parts {
        let is_certain = matches!(part, Part::Symbol { .. });
        Part::symbols(std::slice::from_ref(part), &mut |target, _| {
            symbols.push(Written { field: target.map(|target| target.field), is_certain });
        });
    }
    let mut gaps = vec![Vec::new(); symbols.len()];
    for (field, _) in variant.filled_fields().filter(|(_, layers)| layers.needs_extent()) {
        for before in (0..position_of(field, &symbols)).rev() {
            gaps[before].push(field);
            if symbols[before].is_certain {
                break;
            }
        }
    }
    gaps
}

/// A field that only the variant's other rules name stands before the fields declared after it.
fn position_of(field: usize, symbols: &[Written]) -> usize {
    let mention = symbols.iter().position(|symbol| symbol.field == Some(field));
    let later_field = || symbols.iter().position(|symbol| symbol.field > Some(field));
    mention.or_else(later_field).unwrap_or(symbols.len())
}
