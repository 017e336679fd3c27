//! A grammar as a small program: a procedure for each rule, whose groups and loops are jumps.
//!
//! It is stored as little-endian byte strings, which cost the compiler far less than arrays of
//! enums would.

use super::kind::Kind;

#[derive(Clone, Copy, Debug)]
pub struct Program<'a> {
    pub ops: &'a [[u8; 10]],
    /// The rows of forks, and lists that begin with their length.
    pub numbers: &'a [[u8; 2]],
}

/// Where an operation stands in its program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address(pub u32);

/// How tightly an operator binds: higher is tighter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Level(pub u16);

/// A left-recursive cycle of rules. Levels are compared only within one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Family(pub u8);

/// One of a fork's branches, by its place among them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Branch(pub u16);

/// A place in the grammar whose match recovery can give up as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnitId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Match(Kind, Role),
    /// It is followed by a `Goto` for each branch, and then by its `Tie`s.
    Fork(Fork),
    /// Where a branch begins, and its operator's level.
    Goto(Address, Level),
    /// The list of branches that one token leaves open, the preferred first.
    Tie(u32),
    Jump(Address),
    Call(Call),
    Return,
    /// An operator of this level may not come next.
    Bar(Level),
    Begin(UnitId, Unit),
    End(Unit),
    Halt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fork {
    /// The first kind that has a cell, the number of cells, and the cells. Each says which of the
    /// operations after the fork applies.
    pub row: u32,
    /// The branch that stops or matches nothing. It is taken for a kind that has no cell, and
    /// before an operator below the floor.
    pub otherwise: Branch,
    /// The branch with the shortest match.
    pub shortest: Branch,
    pub family: Family,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Call {
    pub entry: Address,
    /// The loosest operator that the rule takes in.
    pub floor: Level,
    /// Set if the rule is an operand here.
    pub operand_of: Family,
}

/// What recovery may assume about a token that is missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The tree depends on it.
    Essential,
    /// It only separates the elements of a list, or ends its alternative.
    Punctuation,
}

/// What becomes of a part of the tree that recovery gives up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A rule with an error value, which takes its place.
    Replaced,
    /// A list element with a part that has an error value. It is left out of its list.
    Entry,
    /// Any other list element. It is left out only if no `Replaced` unit encloses it.
    Element,
}

impl Unit {
    /// Whether recovery would give it up. It is sheltered inside a `Replaced` unit.
    pub fn is_given_up(self, is_sheltered: bool) -> bool {
        self != Self::Element || !is_sheltered
    }
}

impl Address {
    pub const START: Self = Self(0);

    #[inline(always)]
    #[must_use]
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Level {
    pub const LOOSEST: Self = Self(0);
    /// The highest that a rule may have, which leaves room for "tighter than it".
    pub const MAX: Self = Self(65_000);
    /// Of a branch that is no operator.
    pub const NONE: Self = Self(u16::MAX);
}

impl UnitId {
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Family {
    pub const NONE: Self = Self(u8::MAX);
}

impl Branch {
    pub const NONE: Self = Self(u16::MAX);

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

const UNITS: [Unit; 3] = [Unit::Replaced, Unit::Entry, Unit::Element];

impl Op {
    pub fn encode(self) -> [u8; 10] {
        let (tag, byte, word, first, second) = match self {
            Self::Match(kind, role) => (0, role as u8, 0, kind.0, 0),
            Self::Fork(fork) => (1, fork.family.0, fork.row, fork.otherwise.0, fork.shortest.0),
            Self::Goto(target, level) => (2, 0, target.0, level.0, 0),
            Self::Tie(list) => (3, 0, list, 0, 0),
            Self::Jump(target) => (4, 0, target.0, 0, 0),
            Self::Call(call) => (5, call.operand_of.0, call.entry.0, call.floor.0, 0),
            Self::Return => (6, 0, 0, 0, 0),
            Self::Bar(level) => (7, 0, 0, level.0, 0),
            Self::Begin(id, unit) => (8, unit as u8, id.0, 0, 0),
            Self::End(unit) => (9, unit as u8, 0, 0, 0),
            Self::Halt => (u8::MAX, 0, 0, 0, 0),
        };
        let ([a, b, c, d], [e, f], [g, h]) =
            (word.to_le_bytes(), first.to_le_bytes(), second.to_le_bytes());
        [tag, byte, a, b, c, d, e, f, g, h]
    }

    #[inline(always)]
    fn decode(&[tag, byte, a, b, c, d, e, f, g, h]: &[u8; 10]) -> Self {
        let word = a as u32 | (b as u32) << 8 | (c as u32) << 16 | (d as u32) << 24;
        let (first, second) = (e as u16 | (f as u16) << 8, g as u16 | (h as u16) << 8);
        match tag {
            0 => Self::Match(
                Kind(first),
                if byte == 0 { Role::Essential } else { Role::Punctuation },
            ),
            1 => Self::Fork(Fork {
                row: word,
                otherwise: Branch(first),
                shortest: Branch(second),
                family: Family(byte),
            }),
            2 => Self::Goto(Address(word), Level(first)),
            3 => Self::Tie(word),
            4 => Self::Jump(Address(word)),
            5 => Self::Call(Call {
                entry: Address(word),
                floor: Level(first),
                operand_of: Family(byte),
            }),
            6 => Self::Return,
            7 => Self::Bar(Level(first)),
            8 => Self::Begin(UnitId(word), UNITS[byte as usize]),
            9 => Self::End(UNITS[byte as usize]),
            _ => Self::Halt,
        }
    }
}

/// The branches of a fork that a token leaves open.
#[derive(Clone, Copy)]
pub(super) enum Cell<'a> {
    One(Branch),
    Tie(&'a [[u8; 2]]),
}

impl<'a> Program<'a> {
    #[inline(always)]
    pub fn op(self, at: Address) -> Op {
        Op::decode(&self.ops[at.0 as usize])
    }

    /// The call at `site`, which must be one.
    #[inline(always)]
    pub fn call(self, site: Address) -> Call {
        match self.op(site) {
            Op::Call(call) => call,
            _ => unreachable!("a stack holds only the addresses of calls"),
        }
    }

    /// Where a branch of the fork at `fork` begins, and its operator's level.
    #[inline(always)]
    pub fn goto(self, fork: Address, branch: Branch) -> (Address, Level) {
        match self.op(Address(fork.0 + 1 + branch.0 as u32)) {
            Op::Goto(target, level) => (target, level),
            _ => unreachable!("a fork is followed by its branches"),
        }
    }

    #[inline(always)]
    fn number(self, index: usize) -> u16 {
        let [low, high] = self.numbers[index];
        low as u16 | (high as u16) << 8
    }

    #[inline(always)]
    fn list(self, start: u32) -> &'a [[u8; 2]] {
        &self.numbers[start as usize + 1..][..self.number(start as usize) as usize]
    }

    #[inline(always)]
    pub(super) fn cell(self, at: Address, fork: Fork, token: Kind) -> Cell<'a> {
        let row = fork.row as usize;
        let column = token.0.wrapping_sub(self.number(row));
        if column >= self.number(row + 1) {
            return Cell::One(fork.otherwise);
        }
        let cell = self.number(row + 2 + column as usize);
        if cell == Branch::NONE.0 {
            return Cell::One(fork.otherwise);
        }
        match self.op(Address(at.0 + 1 + cell as u32)) {
            Op::Tie(list) => Cell::Tie(self.list(list)),
            _ => Cell::One(Branch(cell)),
        }
    }

    /// Whether the call at `site` is of a rule with an error value.
    pub(super) fn shelters(self, site: Address) -> bool {
        site != Address::START
            && matches!(self.op(Address(site.0 - 1)), Op::Begin(_, Unit::Replaced))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_operation_reads_back() {
        let (far, level, family) = (Address(0x0102_0304), Level(0x0506), Family(7));
        let fork = Fork { row: far.0, otherwise: Branch::NONE, shortest: Branch(0x0809), family };
        let ops = [
            Op::Match(Kind(0x0A0B), Role::Essential),
            Op::Match(Kind::END, Role::Punctuation),
            Op::Fork(fork),
            Op::Goto(far, level),
            Op::Tie(far.0),
            Op::Jump(far),
            Op::Call(Call { entry: far, floor: level, operand_of: family }),
            Op::Return,
            Op::Bar(level),
            Op::Halt,
        ];
        let of_units = UNITS.map(|unit| [Op::Begin(UnitId(far.0), unit), Op::End(unit)]);
        for &op in ops.iter().chain(of_units.as_flattened()) {
            assert_eq!(Op::decode(&op.encode()), op);
        }
    }
}
