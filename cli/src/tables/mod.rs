//! `tables`: nullable, FIRST, FOLLOW and the LL table.

mod ll_table;
mod rows;

use derivant_automata_core::grammar::ProductionId;
use derivant_automata_core::textbook::Window;
use serde_json::{Value, json};

pub use ll_table::{LlTable, SetsRow, Status};

use crate::args::Tables;
use crate::console::{BAD, Console, FAINT, PLAIN};
use crate::subject::Subject;
use crate::text_grid::{Cell, TextGrid};
use crate::{Answer, Outcome};

pub fn run(args: &Tables, console: &mut Console) -> Outcome {
    if let Some(kind) = args.lr {
        return crate::lr::show_tables(args, kind.into(), console);
    }
    let subject = Subject::open_for_table(&args.source, &args.hints)?;
    let ll_table = LlTable::new(&subject, args.hints.lookahead.unwrap_or_default())?;
    if args.format.json {
        console.line(ll_table.to_json());
    } else {
        if let Some(declared) = ll_table.declared_sets() {
            ll_table.print_sets("type", &declared, console);
        }
        ll_table.print_productions(console);
        ll_table.print_sets("rule", &ll_table.sets(), console);
        ll_table.print_table(console);
        console.line(format_args!("\n{}", ll_table.summary()));
    }
    Ok(Answer::of(ll_table.conflicts() == 0))
}

impl LlTable {
    fn print_productions(&self, console: &mut Console) {
        console.heading("Productions");
        if !self.legend.is_empty() {
            let legend: Vec<_> =
                self.legend.iter().map(|(name, meaning)| format!("{name} is {meaning}")).collect();
            console.line(format_args!("As the parser has them. {}.", legend.join(";\n")));
        }
        let mut table = TextGrid::default();
        for id in self.productions() {
            table.row([
                Cell::styled(FAINT, self.number(id).to_string()),
                self.listing.production(id).into(),
            ]);
        }
        table.print(console);
        console.line("");
    }

    fn print_sets(&self, kind: &str, rows: &[SetsRow], console: &mut Console) {
        let k = if self.k() > 1 { format!("_{}", self.k()) } else { String::new() };
        let headings = [kind, "nullable", &format!("FIRST{k}"), &format!("FOLLOW{k}")];
        let (mut table, mut list) = (TextGrid::new(headings), TextGrid::new([kind]));
        for row in rows {
            let nullable = if row.is_nullable { "yes" } else { "no" };
            let (first, follow) = (self.set(row.first.iter().copied()), self.set(row.follow));
            table.row([row.name, nullable, &first, &follow]);
            list.row([row.name, headings[1], nullable]);
            list.row(["", headings[2], &first]);
            list.row(["", headings[3], &follow]);
        }
        if table.fits() { table } else { list }.print(console);
        console.line("");
    }

    fn set<'a>(&self, windows: impl IntoIterator<Item = &'a Window>) -> String {
        let windows: Vec<_> =
            windows.into_iter().map(|window| self.listing.phrase(window)).collect();
        windows.join(if self.k() > 1 { " | " } else { " " })
    }

    fn print_table(&self, console: &mut Console) {
        console.heading(format_args!("LL({}) table", self.k()));
        match self.grid() {
            Some(mut grid) => grid.print(console),
            None => self.list().print(console),
        }
    }

    /// A row for each rule and a column for each lookahead, if that fits a terminal.
    fn grid(&self) -> Option<TextGrid> {
        let columns = self.columns();
        let headings = columns.iter().map(|window| self.listing.phrase(window));
        let mut grid = TextGrid::new([String::new()].into_iter().chain(headings));
        for &left in &self.order {
            let cell = |&window: &&Window| match self.table.rows[left.index()].get(window) {
                None => Cell::styled(FAINT, "·"),
                Some(ids) => self.cell(ids, self.status(left, window)),
            };
            grid.row(
                [self.listing.symbol(left).into()].into_iter().chain(columns.iter().map(cell)),
            );
            if !grid.fits() {
                return None;
            }
        }
        Some(grid)
    }

    fn cell(&self, ids: &[ProductionId], status: Status) -> Cell {
        let numbers = self.numbers(ids);
        match status {
            Status::Single => numbers.into(),
            Status::Settled(_) => format!("({numbers})").into(),
            Status::Conflict => Cell::styled(BAD, format!("!{numbers}")),
        }
    }

    /// A line for each set of productions, with all the lookaheads that select it.
    fn list(&self) -> TextGrid {
        let mut list = TextGrid::new(["rule", "use", "on"]);
        for &left in &self.order {
            for (index, choice) in self.choices(left).iter().enumerate() {
                let remark = match choice.status {
                    Status::Single => Cell::from(self.set(choice.windows.iter().copied())),
                    status => {
                        let style = if status == Status::Conflict { BAD } else { PLAIN };
                        Cell::styled(
                            style,
                            format!(
                                "{}   ({})",
                                self.set(choice.windows.iter().copied()),
                                status.describe()
                            ),
                        )
                    }
                };
                let name = if index == 0 { self.listing.symbol(left) } else { "" };
                list.row([name.into(), self.cell(choice.productions, choice.status), remark]);
            }
        }
        list
    }

    fn to_json(&self) -> Value {
        let listing = &self.listing;
        let words = |window: &Window| json!(listing.words(window));
        let productions = self
            .productions()
            .map(|id| listing.production_json(id, json!({ "number": self.number(id) })));
        let sets = |rows: Vec<SetsRow>| -> Value {
            let row = |row: &SetsRow| {
                json!({
                    "name": row.name,
                    "nullable": row.is_nullable,
                    "first": row.first.iter().copied().map(words).collect::<Value>(),
                    "follow": row.follow.iter().map(words).collect::<Value>(),
                })
            };
            rows.iter().map(row).collect()
        };
        let cells = self.cells().map(|(left, window, ids)| {
            let status = self.status(left, window);
            json!({
                "rule": listing.symbol(left),
                "lookahead": words(window),
                "productions": ids.iter().map(|&id| self.number(id)).collect::<Value>(),
                "conflict": status == Status::Conflict,
                "settled_by": if let Status::Settled(by) = status { Some(by) } else { None },
            })
        });
        json!({
            "ok": self.conflicts() == 0,
            "k": self.k(),
            "productions": productions.collect::<Value>(),
            "types": self.declared_sets().map(sets),
            "rules": sets(self.sets()),
            "table": cells.collect::<Value>(),
        })
    }
}
