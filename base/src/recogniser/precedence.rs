//! Which branches of a fork precedence allows.

use alloc::vec::Vec;

use super::program::{Address, Branch, Call, Family, Fork, Level, Program};

/// What has happened to operators since the last token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct OperatorState {
    /// The level of a non-associative operator that has just ended.
    barred: Level,
    /// Set once a rule has stopped although one of its operators could have taken the token.
    declined: Family,
    /// The lowest floor of an operand that has ended since. An operator at or above it belonged
    /// inside that operand, so no rule further out may take it.
    ceiling: Level,
}

/// A branch that may be taken.
#[derive(Clone, Copy, Debug)]
pub struct Rival {
    pub branch: Branch,
    pub target: Address,
    pub operators: OperatorState,
}

impl OperatorState {
    pub const FRESH: Self = Self::barring(Level::NONE);

    #[inline(always)]
    pub const fn barring(barred: Level) -> Self {
        Self { barred, declined: Family::NONE, ceiling: Level::NONE }
    }

    pub(super) fn barred(self) -> Level {
        self.barred
    }

    #[inline(always)]
    pub(super) fn bar(&mut self, level: Level) {
        self.barred = level;
    }

    #[inline(always)]
    pub(super) fn return_from(&mut self, call: Call) {
        self.barred = Level::NONE;
        if self.declined.0 != Family::NONE.0 && self.declined == call.operand_of {
            self.ceiling = self.ceiling.min(call.floor);
        }
    }

    /// The branch that is taken for `branch`, if any is.
    #[inline(always)]
    pub(super) fn admit(
        self,
        program: Program,
        (at, fork): (Address, Fork),
        floor: Level,
        branch: Branch,
    ) -> Option<Rival> {
        if branch.0 == Branch::NONE.0 {
            return None;
        }
        let (target, level) = program.goto(at, branch);
        if level.0 == Level::NONE.0 {
            Some(Rival { branch, target, operators: self })
        } else if level.0 < floor.0 {
            let branch = Some(fork.otherwise).filter(|&stop| stop != Branch::NONE)?;
            Some(Rival { branch, target: program.goto(at, branch).0, operators: self })
        } else if level == self.barred || (fork.family == self.declined && level >= self.ceiling) {
            None
        } else {
            Some(Rival { branch, target, operators: self })
        }
    }

    /// Replaces `rivals` by those of `tie` that may be taken, in its order.
    pub(super) fn admit_all(
        self,
        program: Program,
        (at, fork): (Address, Fork),
        floor: Level,
        tie: &[[u8; 2]],
        rivals: &mut Vec<Rival>,
    ) {
        rivals.clear();
        let (mut stop, mut has_operator) = (None, false);
        for &number in tie {
            let branch = Branch(u16::from_le_bytes(number));
            let level = program.goto(at, branch).1;
            has_operator |= level != Level::NONE && level >= floor;
            let Some(rival) = self.admit(program, (at, fork), floor, branch) else { continue };
            if rival.branch != fork.otherwise {
                rivals.push(rival);
            } else if stop.is_none() {
                stop = Some(rivals.len());
                rivals.push(rival);
            }
        }
        if has_operator
            && self.declined != fork.family
            && let Some(stop) = stop
        {
            rivals[stop].operators = Self { declined: fork.family, ceiling: Level::NONE, ..self };
        }
    }
}
