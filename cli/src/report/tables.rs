//! The sets and the LL table: whole, and the part of each rule under its diagram.

use derivant_automata_core::grammar::{Nonterminal, ProductionId, Symbol};
use derivant_automata_core::parser::RuleId;
use derivant_automata_core::textbook::Window;
use maud::{Markup, html};

use super::Page;
use crate::tables::{HELPERS, SetsRow, Sheet, Status};

/// A browser is slow to lay out a larger grid, and nobody reads it.
const MOST_CELLS: usize = 60_000;

fn class(status: Status) -> &'static str {
    match status {
        Status::Single => "single",
        Status::Settled(_) => "settled",
        Status::Conflict => "conflict",
    }
}

impl Page<'_> {
    fn windows<'w>(&self, windows: impl IntoIterator<Item = &'w Window>) -> Markup {
        html! {
            @for window in windows {
                @match window[..] {
                    [token] => (self.token_chip(token)),
                    _ => span.window { @for &token in window { (self.token_chip(token)) } },
                }
                " "
            }
        }
    }

    fn production(&self, sheet: &Sheet, id: ProductionId) -> Markup {
        let production = sheet.listing.bnf.production(id);
        html! {
            p.production {
                span.number { (sheet.number(id)) } " " (sheet.listing.symbol(production.left)) " → "
                @if production.right.is_empty() { "ε" }
                @for &symbol in &production.right {
                    @match symbol {
                        Symbol::Terminal(token) => (self.token_chip(token)),
                        Symbol::Nonterminal(_) => (sheet.listing.symbol(symbol)),
                    }
                    " "
                }
            }
        }
    }

    /// The rule's rows of the table, in words.
    pub(super) fn decisions(&self, sheet: &Sheet, rule: RuleId) -> Markup {
        if sheet.rows_of(rule).next().is_none() {
            return html! { p.users { "It is parsed within the left-recursive rules that use it." } };
        }
        html! {
            details open[self.has_conflict(rule)] {
                summary { "How the parser chooses" }
                table.stacked {
                    thead { tr { th { "Production" } th { "When the next is" } } }
                    @for choice in sheet.rows_of(rule).flat_map(|left| sheet.choices(left)) {
                        tr class=(class(choice.status)) {
                            td { @for &id in choice.productions { (self.production(sheet, id)) } }
                            td data-label="on" {
                                (self.windows(choice.windows))
                                @if choice.status != Status::Single {
                                    span.badge.bad[choice.status == Status::Conflict] { (choice.status.describe()) }
                                }
                            }
                        }
                    }
                }
            }
        }
    }

    pub(super) fn sets(&self, sheet: &Sheet) -> Markup {
        html! {
            section #sets {
                h2 { "Sets" }
                p.legend {
                    "FIRST is what a rule can begin with, and FOLLOW what can come after it. "
                    "A nullable rule can match nothing."
                }
                @if let Some(declared) = sheet.declared_sets() {
                    (self.sets_of(&declared))
                    details {
                        summary { "The sets of the table's rows" }
                        (self.sets_of(&sheet.sets()))
                    }
                } @else {
                    (self.sets_of(&sheet.sets()))
                }
            }
        }
    }

    fn sets_of(&self, rows: &[SetsRow]) -> Markup {
        html! {
            table.stacked.sets {
                thead { tr { th { "Rule" } th { "FIRST" } th { "FOLLOW" } } }
                @for row in rows {
                    tr {
                        th {
                            a href=(self.rule_href(row.owner)) { (row.name) }
                            @if row.is_nullable { " " span.badge { "nullable" } }
                        }
                        td data-label="FIRST" { (self.windows(row.first.iter().copied())) }
                        td data-label="FOLLOW" { (self.windows(row.follow)) }
                    }
                }
            }
        }
    }

    fn row_link(&self, sheet: &Sheet, left: Nonterminal) -> Markup {
        html! { a href=(self.rule_href(sheet.owners[left.index()])) { (sheet.listing.symbol(left)) } }
    }

    pub(super) fn table(&self, sheet: &Sheet) -> Markup {
        let columns = sheet.columns();
        html! {
            section #table {
                h2 { "LL(" (sheet.k()) ") table" }
                p.legend {
                    "For a rule and what comes next, the number of the production to use. A cell with several is "
                    span.settled { "settled" } " by precedence, greedy or lookahead, or else it is a "
                    span.conflict { "conflict" } ". Each rule lists its productions under “How the parser chooses”."
                }
                @if sheet.has_helpers() {
                    ul.legend { @for (name, meaning) in HELPERS { li { code { (name) } " is " (meaning) "." } } }
                }
                @if columns.len() * sheet.order.len() > MOST_CELLS {
                    p { "This table is too large for one grid. Each rule has its own rows under its diagram." }
                } @else {
                    div.grid tabindex="0" {
                        table {
                            thead { tr { th {} @for &window in &columns { th { (self.windows([window])) } } } }
                            @for &left in &sheet.order {
                                tr { th { (self.row_link(sheet, left)) } @for window in &columns { (cell(sheet, left, window)) } }
                            }
                        }
                    }
                }
            }
        }
    }
}

fn cell(sheet: &Sheet, left: Nonterminal, window: &Window) -> Markup {
    let Some(ids) = sheet.table.rows[left.index()].get(window) else { return html! { td {} } };
    let status = sheet.status(left, window);
    let lines = ids.iter().map(|&id| sheet.listing.production(id)).chain([status.describe()]);
    let title = lines.collect::<Vec<_>>().join("\n");
    html! { td class=(class(status)) title=(title.trim_end()) { (sheet.numbers(ids)) } }
}
