//! For each fork that reads ahead, a [`Skim`] that spares the parser doing so on most inputs.

mod brackets;
mod nfa;
mod subsets;

use std::cell::OnceCell;

use derivant_base::recogniser::{
    Address, Branch, Family, Keywords, Kind, Op, Program, Skim, SkimStep,
};

use super::{Analysis, Grammar};
use crate::grammar::{Nonterminal, Terminal};
use nfa::Nfa;
use subsets::Row;

/// A fork that can stop gets a start for each call of its rule, if there are no more than this.
const MOST_SITES: usize = 8;

/// A [`Skim`] that owns its tables.
pub struct SkimTables {
    sites: Vec<Address>,
    columns: Vec<u8>,
    closers: Vec<Kind>,
    steps: Vec<u8>,
}

impl SkimTables {
    pub fn as_skim(&self) -> Skim<'_> {
        let Self { sites, columns, closers, steps } = self;
        Skim { sites, columns, closers, steps }
    }
}

/// What the skims of one grammar share.
pub struct Skimmer<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    program: Program<'a>,
    ops: Vec<Op>,
    /// For each address, the called nonterminal that it is part of.
    owners: Vec<Nonterminal>,
    closers: Vec<Option<Terminal>>,
    keywords: Vec<(Keywords, Vec<Kind>)>,
    /// Indexed by [`Nonterminal`].
    follows: Vec<OnceCell<Vec<Kind>>>,
}

impl<'a> Skimmer<'a> {
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis) -> Self {
        let (assembly, flat) = (analysis.assembly(), &analysis.flat);
        let program = assembly.program();
        let ops: Vec<Op> =
            (0..program.ops.len() as u32).map(|at| program.op(Address(at))).collect();
        let keywords = flat.keywords.iter().enumerate().map(|(index, set)| {
            let id = super::plan::KeywordsId::new(index);
            (assembly.keywords(id), set.iter().map(|token| flat.kind(token)).collect())
        });
        Self {
            grammar,
            analysis,
            program,
            owners: owners(analysis, &ops),
            ops,
            closers: brackets::closers(grammar),
            keywords: keywords.collect(),
            follows: vec![OnceCell::new(); flat.bnf.nonterminals().len()],
        }
    }

    /// `None` if it would never decide.
    pub fn skim(&self, fork: Nonterminal) -> Option<SkimTables> {
        let Analysis { flat, decisions, .. } = self.analysis;
        let (at, count) =
            (self.analysis.assembly().address(fork), flat.bnf.productions_of(fork).len());
        if !decisions.reads_ahead(fork) || count > Skim::MOST_BRANCHES {
            return None;
        }
        let mut rivals = vec![Vec::new(); self.kind_count()];
        for (tokens, outcome) in &decisions.switch(decisions.get(fork)?.switch).cases {
            if !decisions.read_ahead(outcome).is_empty() {
                let branches: Vec<_> =
                    decisions.rivals(outcome).iter().map(|&it| Branch(it as u16)).collect();
                tokens
                    .iter()
                    .for_each(|it| rivals[usize::from(flat.kind(it).0)].clone_from(&branches));
            }
        }
        let branches = (0..count as u16).map(Branch);
        let branches: Vec<_> =
            branches.filter(|it| rivals.iter().any(|tie| tie.contains(it))).collect();
        let (sites, mut nfa) = (self.sites(at)?, Nfa::new(self));
        let mut start = |site| branches.iter().map(|&rival| nfa.start(at, rival, site)).collect();
        let starts: Vec<_> = match sites.is_empty() {
            true => vec![start(None)],
            false => sites.iter().copied().map(Some).map(start).collect(),
        };
        let rows = pruned(subsets::rows(self, &mut nfa, &starts, &rivals), starts.len())?;
        self.tables(sites, &rows)
    }

    /// The calls to tell apart. `None` if a skim would hold in none.
    fn sites(&self, at: Address) -> Option<Vec<Address>> {
        let Op::Fork(fork) = self.op(at) else { return None };
        let sites = self.analysis.assembly().sites_of(self.entry_of(at)).map(|site| site.address);
        let mut sites: Vec<_> = sites.collect();
        if fork.otherwise == Branch::NONE {
            return Some(Vec::new());
        }
        if fork.family == Family::NONE {
            return Some(if sites.len() > MOST_SITES { Vec::new() } else { sites });
        }
        // Where an operand stops, precedence binds the rules further out. Only reading ahead knows that.
        sites.retain(|&site| self.program.call(site).operand_of == Family::NONE);
        (1..=MOST_SITES).contains(&sites.len()).then_some(sites)
    }

    /// Kinds that behave alike share a column.
    fn tables(&self, sites: Vec<Address>, rows: &[Row]) -> Option<SkimTables> {
        let (mut columns, mut closers, mut distinct) = (Vec::new(), Vec::new(), Vec::new());
        for kind in 0..self.kind_count() {
            let closer = self.closer(Kind(kind as u16)).unwrap_or(Kind::END);
            let steps: Vec<u8> = rows.iter().map(|row| row[kind].encode()).collect();
            let is_alike = |&index: &usize| closers[index] == closer && distinct[index] == steps;
            let column = (0..closers.len()).find(is_alike).unwrap_or(closers.len());
            if column == closers.len() {
                closers.push(closer);
                distinct.push(steps);
            }
            columns.push(u8::try_from(column).ok()?);
        }
        let distinct = &distinct;
        let steps = (0..rows.len()).flat_map(|row| distinct.iter().map(move |steps| steps[row]));
        Some(SkimTables { sites, columns, closers, steps: steps.collect() })
    }

    fn op(&self, at: Address) -> Op {
        self.ops[at.index()]
    }

    fn kind_count(&self) -> usize {
        usize::from(Kind::of_variant(self.grammar.terminals as u16).0)
    }

    fn entry_of(&self, at: Address) -> Address {
        self.analysis.assembly().address(self.owners[at.index()])
    }

    /// Whether the call of `entry` matches a rule. That of a shared corner goes on into its caller's.
    fn is_whole_rule(&self, entry: Address) -> bool {
        self.owners[entry.index()].index() <= self.analysis.plan.procedures.len()
    }

    fn closer(&self, opener: Kind) -> Option<Kind> {
        self.closers[opener.variant()?].map(|closer| self.analysis.flat.kind(closer))
    }

    fn keywords(&self, set: Keywords) -> &[Kind] {
        self.keywords.iter().find(|(known, _)| *known == set).map_or(&[], |(_, kinds)| kinds)
    }

    fn follow(&self, entry: Address) -> &[Kind] {
        let (owner, flat) = (self.owners[entry.index()], &self.analysis.flat);
        self.follows[owner.index()].get_or_init(|| {
            let mut tokens = flat.sets.follow(owner).clone();
            for soft in &self.grammar.soft {
                if tokens.contains(soft.name) {
                    tokens.insert(soft.keyword);
                }
            }
            tokens.iter().map(|token| flat.kind(token)).collect()
        })
    }
}

fn owners(analysis: &Analysis, ops: &[Op]) -> Vec<Nonterminal> {
    let (flat, assembly) = (&analysis.flat, analysis.assembly());
    let mut owners = vec![None; ops.len()];
    for owner in flat.bnf.nonterminals() {
        let entry = assembly.address(owner);
        let is_called = owner == flat.bnf.start() || assembly.sites_of(entry).next().is_some();
        let mut waiting = Vec::from_iter(is_called.then_some(entry));
        while let Some(at) = waiting.pop() {
            if owners[at.index()].is_some() {
                continue;
            }
            owners[at.index()] = Some(owner);
            match ops[at.index()] {
                Op::Return | Op::Halt | Op::Tie(_) | Op::Peek(_) => {}
                Op::Jump(target) => waiting.push(target),
                Op::Goto(target, _) => {
                    let next = Some(at.next()).filter(|it| matches!(ops[it.index()], Op::Goto(..)));
                    waiting.extend(next.into_iter().chain([target]));
                }
                _ => waiting.push(at.next()),
            }
        }
    }
    owners.into_iter().map(|owner| owner.unwrap_or(flat.bnf.start())).collect()
}

/// Without the states that lead to no decision, apart from the starts. `None` if no start does.
fn pruned(rows: Vec<Row>, starts: usize) -> Option<Vec<Row>> {
    let mut decides = vec![false; Skim::MOST_STATES];
    let leads_on = |decides: &[bool], step: &SkimStep| match *step {
        SkimStep::State(state) => decides[usize::from(state)],
        SkimStep::Take(_) => true,
        SkimStep::GiveUp => false,
    };
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for (state, row) in rows.iter().enumerate().rev() {
            if !decides[state] && row.iter().any(|step| leads_on(&decides, step)) {
                (decides[state], has_grown) = (true, true);
            }
        }
    }
    if rows.len() < starts || !decides[..starts].contains(&true) {
        return None;
    }
    let kept: Vec<usize> = (0..rows.len()).filter(|&it| it < starts || decides[it]).collect();
    let renumber = |&step: &SkimStep| match step {
        SkimStep::State(state) => match kept.binary_search(&state.into()) {
            Ok(index) => SkimStep::State(index as u8),
            Err(_) => SkimStep::GiveUp,
        },
        other => other,
    };
    Some(kept.iter().map(|&state| rows[state].iter().map(renumber).collect()).collect())
}
