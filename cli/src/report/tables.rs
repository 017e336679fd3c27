//! The sets and the LL table: whole, and the part of each rule under its diagram.

use derivant_automata_core::grammar::{Nonterminal, ProductionId, Symbol};
use derivant_automata_core::parser::RuleTypeId;
use derivant_automata_core::textbook::Window;
use maud::{Markup, html};

use super::Page;
use crate::tables::{LlTable, SetsRow, Status};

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

    fn production(&self, ll_table: &LlTable, id: ProductionId) -> Markup {
        let production = ll_table.listing.bnf.production(id);
        html! {
            p.production {
                span.number { (ll_table.number(id)) } " " (ll_table.listing.symbol(production.left)) " → "
                @if production.right.is_empty() { "ε" }
                @for &symbol in &production.right {
                    @match symbol {
                        Symbol::Terminal(token) => (self.token_chip(token)),
                        Symbol::Nonterminal(_) => (ll_table.listing.symbol(symbol)),
                    }
                    " "
                }
            }
        }
    }

    /// The rule's rows of the table, in words.
    pub(super) fn decisions(&self, ll_table: &LlTable, rule: RuleTypeId) -> Markup {
        if ll_table.rows_of(rule).next().is_none() {
            return html! { p.users { "It is parsed within the left-recursive rules that use it." } };
        }
        html! {
            details open[self.has_conflict(rule)] {
                summary { "How the parser chooses" }
                table.stacked {
                    thead { tr { th { "Production" } th { "When the next is" } } }
                    @for choice in ll_table.rows_of(rule).flat_map(|left| ll_table.choices(left)) {
                        tr class=(class(choice.status)) {
                            td { @for &id in choice.productions { (self.production(ll_table, id)) } }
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

    pub(super) fn sets(&self, ll_table: &LlTable) -> Markup {
        html! {
            section #sets {
                h2 { "Sets" }
                p.legend {
                    "FIRST is what a rule can begin with, and FOLLOW what can come after it. "
                    "A nullable rule can match nothing."
                }
                @if let Some(declared) = ll_table.declared_sets() {
                    (self.sets_of(&declared))
                    details {
                        summary { "The sets of the table's rows" }
                        (self.sets_of(&ll_table.sets()))
                    }
                } @else {
                    (self.sets_of(&ll_table.sets()))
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

    fn row_link(&self, ll_table: &LlTable, left: Nonterminal) -> Markup {
        html! { a href=(self.rule_href(ll_table.owners[left.index()])) { (ll_table.listing.symbol(left)) } }
    }

    pub(super) fn table(&self, ll_table: &LlTable) -> Markup {
        let columns = ll_table.columns();
        html! {
            section #table {
                h2 { "LL(" (ll_table.k()) ") table" }
                p.legend {
                    "For a rule and what comes next, the number of the production to use. A cell with several is "
                    span.settled { "settled" } " by precedence, greedy or lookahead, or else it is a "
                    span.conflict { "conflict" } ". Each rule lists its productions under “How the parser chooses”."
                }
                @if !ll_table.legend.is_empty() {
                    ul.legend { @for (name, meaning) in &ll_table.legend { li { code { (name) } " is " (meaning) "." } } }
                }
                @if columns.len() * ll_table.order.len() > MOST_CELLS {
                    p { "This table is too large for one grid. Each rule has its own rows under its diagram." }
                } @else {
                    div.grid tabindex="0" {
                        table {
                            thead { tr { th {} @for &window in &columns { th { (self.windows([window])) } } } }
                            @for &left in &ll_table.order {
                                tr { th { (self.row_link(ll_table, left)) } @for window in &columns { (cell(ll_table, left, window)) } }
                            }
                        }
                    }
                }
            }
        }
    }
}

fn cell(ll_table: &LlTable, left: Nonterminal, window: &Window) -> Markup {
    let Some(ids) = ll_table.table.rows[left.index()].get(window) else { return html! { td {} } };
    let status = ll_table.status(left, window);
    let lines = ids.iter().map(|&id| ll_table.listing.production(id)).chain([status.describe()]);
    let title = lines.collect::<Vec<_>>().join("\n");
    html! { td class=(class(status)) title=(title.trim_end()) { (ll_table.numbers(ids)) } }
}
