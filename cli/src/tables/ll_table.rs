//! The sets and the table of a grammar, with what became of each cell that productions share.
//!
//! A `.bnf` file is taken as it is written. Rust types are taken as their parser has them:
//! factored, and with left recursion turned into loops.

use std::collections::{BTreeMap, BTreeSet};

use derivant_automata_core::grammar::{Bnf, Nonterminal, ProductionId};
use derivant_automata_core::parser::{Analysis, Lookahead, Outcome as Decided, RuleTypeId};
use derivant_automata_core::textbook::{StrongTable, Window, Windows, expand};

use super::rows::Rows;
use crate::Outcome;
use crate::console::counted;
use crate::finding::Finding;
use crate::listing::Listing;
use crate::subject::Subject;

/// How the nonterminals are named that stand for no type.
const HELPERS: [(&str, &str); 3] = [
    ("A.1", "a group, a loop or a factored rest within A"),
    ("A/B", "what is left of a left-recursive A once a B has been read"),
    ("A@2", "the operators of A on level 2"),
];
const RESTRICTED: (&str, &str) =
    ("A[@2-B]", "A without its operators below level 2, and without B");
const SOFT: (&str, &str) = ("N+soft", "the token N, or one of its soft keywords");

/// What settles a cell whose productions are followed at run time.
const READING_AHEAD: &str = "reading ahead";

pub struct LlTable {
    /// Each kind of name in it that is not the user's, and what that means.
    pub legend: Vec<(&'static str, &'static str)>,
    pub listing: Listing,
    pub table: StrongTable,
    /// Each rule, and then its helpers.
    pub order: Vec<Nonterminal>,
    /// Indexed by [`Nonterminal`].
    pub owners: Vec<RuleTypeId>,
    /// The names and sets of Rust types as they are declared. The parser has no row for some types,
    /// and several for others.
    declared: Option<(Vec<String>, StrongTable)>,
    lookahead: Lookahead,
    /// Indexed by [`ProductionId`].
    numbers: Vec<usize>,
    analysis: Option<Analysis>,
    /// For each nonterminal, the one of the analysis that makes its decision.
    forks: Vec<Option<Nonterminal>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Single,
    /// By the option of this name.
    Settled(&'static str),
    Conflict,
}

/// One rule's sets.
pub struct SetsRow<'a> {
    pub name: &'a str,
    pub owner: RuleTypeId,
    pub is_nullable: bool,
    /// Without ε, which nullable stands for.
    pub first: Vec<&'a Window>,
    pub follow: &'a Windows,
}

impl<'a> SetsRow<'a> {
    fn new(table: &'a StrongTable, left: Nonterminal, name: &'a str, owner: RuleTypeId) -> Self {
        let first = table.first[left.index()].iter().filter(|it| !it.is_empty()).collect();
        let follow = &table.follow[left.index()];
        Self { name, owner, is_nullable: table.nullable(left), first, follow }
    }
}

/// The cells of one row that are alike.
pub struct Choice<'a> {
    pub productions: &'a [ProductionId],
    pub status: Status,
    pub windows: Vec<&'a Window>,
}

impl Status {
    pub fn describe(self) -> String {
        match self {
            Self::Single => String::new(),
            Self::Settled(by) => format!("settled by {by}"),
            Self::Conflict => "conflict".to_owned(),
        }
    }
}

impl LlTable {
    pub fn new(subject: &Subject, lookahead: Lookahead) -> Outcome<Self> {
        let (analysis, Rows { listing, owners, forks }) = match subject {
            Subject::Bnf(_) => {
                let analysis = Analysis::new(subject.grammar()).ok();
                let rows = Rows::as_written(subject, analysis.as_ref())?;
                (analysis, rows)
            }
            Subject::Rust(..) => {
                let analysis = subject.analyse()?;
                let rows = Rows::flattened(subject, &analysis);
                (Some(analysis), rows)
            }
        };
        let table = solve(&listing.bnf, lookahead)?;
        let names = subject.rules().map(|rule| subject.rule_name(rule)).collect();
        let declared = match subject {
            Subject::Rust(..) => Some((names, declared_table(subject, lookahead)?)),
            Subject::Bnf(_) => None,
        };
        let mut order: Vec<_> = listing.bnf.nonterminals().collect();
        order.sort_by_key(|left| owners[left.index()]);
        let mut numbers = vec![0; listing.bnf.productions().len()];
        let ids = order.iter().flat_map(|&left| listing.bnf.productions_of(left));
        ids.zip(1..).for_each(|(id, number)| numbers[id.index()] = number);
        let legend = legend(subject, &owners);
        Ok(Self {
            legend,
            listing,
            table,
            order,
            owners,
            declared,
            lookahead,
            numbers,
            analysis,
            forks,
        })
    }

    pub fn k(&self) -> usize {
        self.lookahead.tokens()
    }

    /// The rule's own nonterminal, and then its helpers.
    pub fn rows_of(&self, rule: RuleTypeId) -> impl Iterator<Item = Nonterminal> {
        let owner = |left: &Nonterminal| self.owners[left.index()];
        let from = self.order.partition_point(|left| owner(left) < rule);
        self.order[from..].iter().copied().take_while(move |left| owner(left) == rule)
    }

    pub fn productions(&self) -> impl Iterator<Item = ProductionId> {
        self.order.iter().flat_map(|&left| self.listing.bnf.productions_of(left)).copied()
    }

    pub fn number(&self, id: ProductionId) -> usize {
        self.numbers[id.index()]
    }

    /// `2/3`.
    pub fn numbers(&self, ids: &[ProductionId]) -> String {
        ids.iter().map(|&id| self.number(id).to_string()).collect::<Vec<_>>().join("/")
    }

    /// The sets of the table's rows.
    pub fn sets(&self) -> Vec<SetsRow<'_>> {
        let row = |&left: &Nonterminal| {
            SetsRow::new(&self.table, left, self.listing.symbol(left), self.owners[left.index()])
        };
        self.order.iter().map(row).collect()
    }

    /// The sets of the user's types. `None` for a `.bnf` file, whose rules are the table's rows.
    pub fn declared_sets(&self) -> Option<Vec<SetsRow<'_>>> {
        let (names, table) = self.declared.as_ref()?;
        let row = |index| {
            SetsRow::new(table, Nonterminal::new(index), &names[index], RuleTypeId::new(index))
        };
        Some((0..names.len()).map(row).collect())
    }

    pub fn columns(&self) -> BTreeSet<&Window> {
        self.table.rows.iter().flat_map(BTreeMap::keys).collect()
    }

    pub fn cells(&self) -> impl Iterator<Item = (Nonterminal, &Window, &[ProductionId])> {
        self.order.iter().flat_map(|&left| {
            self.table.rows[left.index()].iter().map(move |(window, ids)| (left, window, &ids[..]))
        })
    }

    pub fn choices(&self, left: Nonterminal) -> Vec<Choice<'_>> {
        let mut alike = BTreeMap::<_, Vec<_>>::new();
        for (window, ids) in &self.table.rows[left.index()] {
            alike.entry((&ids[..], self.status(left, window))).or_default().push(window);
        }
        alike
            .into_iter()
            .map(|((productions, status), windows)| Choice { productions, status, windows })
            .collect()
    }

    /// Of a cell that is not empty.
    pub fn status(&self, left: Nonterminal, window: &Window) -> Status {
        match self.table.rows[left.index()][window].len() {
            1 => Status::Single,
            _ => self.settlement(left, window).map_or(Status::Conflict, Status::Settled),
        }
    }

    fn settlement(&self, left: Nonterminal, window: &Window) -> Option<&'static str> {
        let (analysis, fork) = (self.analysis.as_ref()?, self.forks[left.index()]?);
        let Analysis { flat, decisions, .. } = analysis;
        let cases = &decisions.switch(decisions.get(fork)?.switch).cases;
        let Some((_, outcome)) = cases.iter().find(|(tokens, _)| tokens.contains(window[0])) else {
            // Precedence has ruled out every branch.
            return analysis.is_deterministic().then_some("precedence");
        };
        let reads_ahead = !decisions.read_ahead(outcome).is_empty();
        let is_open = decisions.get(fork)?.is_open;
        match *outcome {
            Decided::Conflict(_) => None,
            _ if is_open && analysis.has_conflict_at(fork, window[0]) => None,
            Decided::Peek(_) if !reads_ahead => Some("lookahead"),
            Decided::Peek(_) | Decided::ReadAhead(_) => Some(READING_AHEAD),
            Decided::Branch(branch) => {
                let rank = flat.branch(flat.bnf.productions_of(fork)[branch]).rank;
                Some(if rank.is_some() { "precedence" } else { "greedy" })
            }
        }
    }

    fn count(&self, wanted: impl Fn(Status) -> bool) -> usize {
        self.cells().filter(|&(left, window, _)| wanted(self.status(left, window))).count()
    }

    pub fn conflicts(&self) -> usize {
        self.count(|status| status == Status::Conflict)
    }

    pub fn summary(&self) -> String {
        let entries = self.cells().count();
        let mut summary = format!("{entries} {}", if entries == 1 { "entry" } else { "entries" });
        if let settled @ 1.. = self.count(|status| matches!(status, Status::Settled(_))) {
            summary += &format!(
                ", {settled} of them in (parentheses): settled by precedence, greedy or lookahead"
            );
        }
        if let open @ 1.. = self.count(|status| status == Status::Settled(READING_AHEAD)) {
            summary += &format!(" ({open} by {READING_AHEAD} at run time)");
        }
        let strong = if self.k() > 1 { "strong " } else { "" };
        match self.conflicts() {
            0 => format!("{summary}. No conflicts."),
            count => format!(
                "{summary}. {}, marked !: the grammar is not {strong}LL({}).",
                counted(count, "conflict"),
                self.k()
            ),
        }
    }
}

fn solve(bnf: &Bnf, lookahead: Lookahead) -> Outcome<StrongTable> {
    StrongTable::new(bnf, lookahead).map_err(|_| {
        let message = format!("the sets are too large to list for k = {}", lookahead.tokens());
        let help = "use a smaller `-k`; `cargo derivant check` needs no such list";
        Finding::error(None, message).help(help).into()
    })
}

/// What follows a type is whatever follows it or one of its restricted copies.
fn declared_table(subject: &Subject, lookahead: Lookahead) -> Outcome<StrongTable> {
    let plain = subject.plain()?;
    let mut table = solve(&expand(&plain.grammar).to_bnf(), lookahead)?;
    for (index, meaning) in plain.meanings.iter().enumerate() {
        if let Some(rule) = meaning.rule() {
            let follow = std::mem::take(&mut table.follow[index]);
            table.follow[rule.index()].extend(follow);
        }
    }
    Ok(table)
}

fn legend(subject: &Subject, owners: &[RuleTypeId]) -> Vec<(&'static str, &'static str)> {
    let mut legend = Vec::new();
    if owners.iter().collect::<BTreeSet<_>>().len() < owners.len() {
        legend.extend(HELPERS);
    }
    if !subject.grammar().restrictions.is_empty() {
        legend.push(RESTRICTED);
    }
    if !subject.grammar().soft.is_empty() {
        legend.push(SOFT);
    }
    legend
}
