//! The recogniser, for those who speak of terminals and productions rather than kinds and addresses.

use derivant_base::recogniser::{
    Address, Branch, Budget, Event, Halt, Kind, Need, Program, ReadAhead, Readings, Walker, follow,
};

use super::{Action, FlatGrammar, Tree};
use crate::grammar::{Terminal, TerminalSet};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// The index of the first token that no valid input continues with.
    pub position: usize,
    pub expected: TerminalSet,
}

#[derive(Clone, Copy)]
pub struct Machine<'a> {
    pub(crate) flat: &'a FlatGrammar,
    pub(crate) program: Program<'a>,
}

impl Machine<'_> {
    /// The end of input is implied. Of several trees it gives the preferred one.
    pub fn parse(self, tokens: &[Terminal]) -> Result<Tree, SyntaxError> {
        match self.run(tokens, Budget::new(tokens.len(), usize::MAX)) {
            (actions, Ok(())) => Ok(Tree::new(self.flat, &actions)),
            (_, Err((_, position))) => Err(self
                .first_error(tokens)
                .unwrap_or(SyntaxError { position, expected: TerminalSet::new() })),
        }
    }

    /// The steps taken on `tokens`, up to their end, or as far as any reading gets.
    pub fn run(
        self,
        tokens: &[Terminal],
        budget: Budget,
    ) -> (Vec<Action>, Result<(), (Halt, usize)>) {
        let (mut choices, mut matched) = (Vec::new(), 0);
        let token = |position: usize| self.kind_at(tokens, position);
        let verdict =
            follow(self.program, &mut ReadAhead::new(budget), &token, &mut |event| match event {
                Event::Chose(branch) => choices.push(branch),
                Event::Token(..) | Event::AtEnd => matched += 1,
                _ => {}
            });
        (self.flat.derivation(&choices, matched), verdict)
    }

    /// Whether the decisions and precedence let a parser of `tokens` make these choices.
    pub(super) fn allows(self, tokens: &[Terminal], choices: &[Branch]) -> bool {
        let (mut walker, mut calls, mut rivals) =
            (Walker::new(Address::START), Vec::new(), Vec::new());
        let (mut position, mut choices) = (0, choices.iter());
        loop {
            let token = self.kind_at(tokens, position);
            match walker.run(self.program, &mut calls, &mut |_| {}) {
                Need::Token(kind, _) if kind == token => {
                    walker.pass_token();
                    position += 1;
                }
                Need::End if token == Kind::END => walker.pass_token(),
                Need::Choice(fork) => {
                    walker.rivals(self.program, &calls, (fork, token), &mut rivals);
                    let chosen = choices.next();
                    match rivals.iter().find(|rival| Some(&rival.branch) == chosen) {
                        Some(&rival) => walker.choose(rival),
                        None => return false,
                    }
                }
                Need::Nothing => return true,
                Need::Token(..) | Need::End | Need::Caller => return false,
            }
        }
    }

    /// The real terminals, and then the end of input.
    pub(crate) fn tokens(self) -> impl Iterator<Item = Terminal> {
        self.flat.bnf.terminals_and_end()
    }

    fn kind_at(self, tokens: &[Terminal], position: usize) -> Kind {
        tokens.get(position).map_or(Kind::END, |&token| self.flat.kind(token))
    }

    fn first_error(self, tokens: &[Terminal]) -> Option<SyntaxError> {
        let mut readings = Readings::new(self.program, Budget::new(tokens.len(), usize::MAX));
        let is_stuck = |&position: &usize| readings.take(self.kind_at(tokens, position)).is_err();
        let position = (0..=tokens.len()).find(is_stuck)?;
        let could_come = |&token: &Terminal| readings.clone().take(self.flat.kind(token)).is_ok();
        Some(SyntaxError { position, expected: self.tokens().filter(could_come).collect() })
    }
}
