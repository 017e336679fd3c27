//! Left-recursion removal and left factoring, as in Aho, Lam, Sethi and Ullman, section 4.3.

use super::nonterminal;
use crate::grammar::{Bnf, Nonterminal, Sets, Symbol, Terminal};

/// Substitution can multiply a grammar's size with each rule of a cycle.
const SYMBOL_LIMIT: usize = 200_000;

type Right = Vec<Symbol>;

/// A grammar whose first nonterminals are the original's, and whose others are helpers of those.
#[derive(Clone, Debug)]
pub struct Rewritten {
    terminals: usize,
    rules: Vec<Vec<Right>>,
    owners: Vec<Nonterminal>,
}

/// Why left recursion could not be removed from a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RewriteError {
    /// All its productions are left-recursive.
    Endless(Nonterminal),
    /// The recursion passes through something empty, which the method presumes it does not.
    Hidden(Nonterminal),
    TooLarge(Nonterminal),
}

impl Rewritten {
    pub fn new(bnf: &Bnf) -> Self {
        let mut copy = Self::empty(bnf.terminals().len(), bnf.nonterminals().len());
        for production in bnf.productions() {
            copy.rule_mut(production.left).push(production.right.clone());
        }
        copy
    }

    pub(super) fn empty(terminals: usize, rules: usize) -> Self {
        let owners = (0..rules).map(Nonterminal::new).collect();
        Self { terminals, rules: vec![Vec::new(); rules], owners }
    }

    pub(super) fn end(&self) -> Terminal {
        Terminal::new(self.terminals)
    }

    pub(super) fn rule_mut(&mut self, left: Nonterminal) -> &mut Vec<Right> {
        &mut self.rules[left.index()]
    }

    pub(super) fn add_helper(&mut self, of: Nonterminal) -> Nonterminal {
        self.rules.push(Vec::new());
        self.owners.push(self.owner(of));
        Nonterminal::new(self.rules.len() - 1)
    }

    /// The original nonterminal that this one is, or helps.
    pub fn owner(&self, nonterminal: Nonterminal) -> Nonterminal {
        self.owners[nonterminal.index()]
    }

    pub fn to_bnf(&self) -> Bnf {
        let mut bnf = Bnf::new(self.terminals);
        (1..self.rules.len()).for_each(|_| _ = bnf.add_nonterminal());
        for (left, rights) in bnf.nonterminals().zip(&self.rules) {
            rights.iter().for_each(|right| _ = bnf.add_production(left, right.iter().copied()));
        }
        bnf
    }

    /// An earlier rule is substituted only where it leads back, so the others stay as written.
    pub fn remove_left_recursion(&mut self) -> Result<(), RewriteError> {
        for left in (0..self.rules.len()).map(Nonterminal::new) {
            let mut done = None;
            while let Some(earlier) = self.next_to_substitute(left, done) {
                self.substitute(left, earlier)?;
                done = Some(earlier);
            }
            self.remove_direct_recursion(left)?;
        }
        let bnf = self.to_bnf();
        let sets = Sets::new(&bnf);
        let is_empty = |inner| sets.nullable(inner);
        match bnf.nonterminals().find(|&left| self.can_begin_with(left, left, &is_empty)) {
            Some(left) => Err(RewriteError::Hidden(self.owner(left))),
            None => Ok(()),
        }
    }

    fn next_to_substitute(
        &self,
        left: Nonterminal,
        done: Option<Nonterminal>,
    ) -> Option<Nonterminal> {
        let firsts =
            self.rules[left.index()].iter().filter_map(|right| nonterminal(right.first()?));
        let mut earlier: Vec<_> = firsts.filter(|&it| done < Some(it) && it < left).collect();
        earlier.sort();
        earlier.dedup();
        earlier.into_iter().find(|&first| self.can_begin_with(first, left, &|_| false))
    }

    fn can_begin_with(
        &self,
        from: Nonterminal,
        target: Nonterminal,
        is_empty: &dyn Fn(Nonterminal) -> bool,
    ) -> bool {
        let mut seen = vec![false; self.rules.len()];
        let mut waiting = vec![from];
        while let Some(left) = waiting.pop() {
            for right in &self.rules[left.index()] {
                for inner in right.iter().map_while(nonterminal) {
                    if !std::mem::replace(&mut seen[inner.index()], true) {
                        waiting.push(inner);
                    }
                    if !is_empty(inner) {
                        break;
                    }
                }
            }
        }
        seen[target.index()]
    }

    fn substitute(&mut self, left: Nonterminal, earlier: Nonterminal) -> Result<(), RewriteError> {
        let (mut rights, mut size) = (Vec::new(), 0);
        for right in std::mem::take(self.rule_mut(left)) {
            let Some(rest) = right.strip_prefix(&[earlier.into()]) else {
                rights.push(right);
                continue;
            };
            for beginning in &self.rules[earlier.index()] {
                size += 1 + beginning.len() + rest.len();
                rights.push([beginning, rest].concat());
            }
            if size > SYMBOL_LIMIT {
                return Err(RewriteError::TooLarge(self.owner(left)));
            }
        }
        *self.rule_mut(left) = rights;
        Ok(())
    }

    /// `A → A α | β` becomes `A → β A'` and `A' → α A' | ε`.
    fn remove_direct_recursion(&mut self, left: Nonterminal) -> Result<(), RewriteError> {
        let itself = [Symbol::from(left)];
        let rights = std::mem::take(self.rule_mut(left)).into_iter().filter(|it| *it != itself);
        let (recursive, mut others): (Vec<_>, Vec<_>) =
            rights.partition(|right| right.starts_with(&itself));
        if others.is_empty() {
            return Err(RewriteError::Endless(self.owner(left)));
        }
        if !recursive.is_empty() {
            let tail = self.add_helper(left);
            others.iter_mut().for_each(|right| right.push(tail.into()));
            let rounds = recursive.iter().map(|right| [&right[1..], &[tail.into()]].concat());
            *self.rule_mut(tail) = rounds.chain([Vec::new()]).collect();
        }
        *self.rule_mut(left) = others;
        Ok(())
    }

    /// `A → α β | α γ` becomes `A → α A'` and `A' → β | γ`, until no two begin alike.
    pub fn factor(&mut self) {
        let mut next = 0;
        while next < self.rules.len() {
            let left = Nonterminal::new(next);
            let mut groups: Vec<Vec<Right>> = Vec::new();
            for right in std::mem::take(self.rule_mut(left)) {
                match groups.iter_mut().find(|group| group[0].first() == right.first()) {
                    Some(group) => group.push(right),
                    None => groups.push(vec![right]),
                }
            }
            *self.rule_mut(left) = groups.iter().map(|group| self.merge(left, group)).collect();
            next += 1;
        }
    }

    fn merge(&mut self, left: Nonterminal, group: &[Right]) -> Right {
        let first = &group[0];
        if group.iter().all(|right| right == first) {
            return first.clone();
        }
        let shared = |right: &Right| right.iter().zip(first).take_while(|(a, b)| a == b).count();
        let length = group.iter().map(shared).min().unwrap_or(0);
        let rest = self.add_helper(left);
        let mut rests: Vec<Right> = group.iter().map(|right| right[length..].to_vec()).collect();
        rests.sort_by_key(Vec::is_empty);
        *self.rule_mut(rest) = rests;
        [&first[..length], &[rest.into()]].concat()
    }
}
