//! Counts the nodes that will ask for the same trivia, by walking the tokens before they are parsed.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use derivant_base::recogniser::{Budget, Event, Kind, ReadAhead, Side, follow};

use super::limits::Limits;
use super::recover::Salvage;
use super::tables::Tables;
use super::tap::Tap;
use super::trivia::Wish;
use crate::{Lexer, Span};

/// Tells the tap's trivia how many nodes will ask for each, if the grammar lets several do so.
pub fn announce<'s, T: Lexer<'s>>(
    tap: &mut Tap<'s, '_, T>,
    tables: &Tables,
    tokens: impl Iterator<Item = (Kind, Span)>,
    limits: Limits,
    salvage: Option<&Salvage>,
) {
    let budget = limits.budget(tap.source());
    if T::__HAS_TRIVIA
        && tables.has_nested_claims()
        && let Some(trivia) = &mut tap.trivia
    {
        trivia.claimants = count(tables, &tokens.collect::<Vec<_>>(), budget, salvage);
    }
}

/// Those in what `salvage` gives up are left out. Where `tokens` are no valid input, the parse fails too.
fn count(
    tables: &Tables,
    tokens: &[(Kind, Span)],
    budget: Budget,
    salvage: Option<&Salvage>,
) -> BTreeMap<Wish, usize> {
    let mut claimants = BTreeMap::new();
    // For each open rule, where its first token starts. Layout does not count.
    let mut starts: Vec<Option<usize>> = Vec::new();
    let (mut position, mut end, mut broken) = (0, 0, 0_usize);
    let token = |position: usize| tokens.get(position).map_or(Kind::END, |&(kind, _)| kind);
    _ = follow(tables.program, &mut ReadAhead::new(budget), &token, &mut |event| match event {
        Event::Call => starts.push(None),
        Event::Return => _ = starts.pop(),
        Event::Token(..) => {
            if let Some(&(kind, span)) = tokens.get(position)
                && !tables.token(kind).is_layout
            {
                for start in starts.iter_mut().rev().take_while(|start| start.is_none()) {
                    *start = Some(span.start);
                }
                end = span.end;
            }
            position += 1;
        }
        Event::Begin(id, _)
            if broken > 0 || salvage.is_some_and(|it| !it.unit_at(position, id).1) =>
        {
            broken += 1
        }
        Event::End(_) => broken = broken.saturating_sub(1),
        Event::Claim(claim) if broken == 0 => {
            if let Some(&Some(start)) = starts.iter().rev().nth(claim.calls_out.into()) {
                let offset = if claim.side == Side::Leading { start } else { end };
                *claimants.entry((claim.side, claim.kind, offset)).or_insert(0) += 1;
            }
        }
        _ => {}
    });
    claimants
}
