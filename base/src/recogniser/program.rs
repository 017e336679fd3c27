//! A grammar as a small program: a procedure for each rule, whose groups and loops are jumps.
//!
//! It is stored as little-endian byte strings, which cost the compiler far less than arrays of
//! enums would.

use super::kind::Kind;

#[derive(Clone, Copy, Debug)]
pub struct Program<'a> {
    pub ops: &'a [[u8; 10]],
    /// The rows of forks, sets of soft keywords, and lists that begin with their length.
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
    /// Matches a name, or one of these soft keywords.
    MatchName(Kind, Role, Keywords),
    /// Goes on only at the end of input, and leaves that for what comes after.
    AtEnd,
    /// It is followed by a `Goto` for each branch, and then by its `Tie`s and `Peek`s.
    Fork(Fork),
    /// Where a branch begins, and its operator's level.
    Goto(Address, Level),
    Tie(Tie),
    Peek(Peek),
    Jump(Address),
    Call(Call),
    Return,
    /// An operator of this level may not come next.
    Bar(Level),
    Begin(UnitId, Unit),
    End(Unit),
    Claim(Claim),
    /// Begins a node whose first child is the one just built. Only a program for lossless trees has it.
    Reopen,
    /// Likewise. It ends the node that a call or a `Reopen` began.
    Build(Node),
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

/// One of the operations after a fork, by its place among them. The first are its branches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell(pub u16);

/// Several branches that one token leaves open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tie {
    /// Their list, the preferred first.
    pub rivals: u32,
    /// The `Peek` at the next token, if that can spare a parser reading ahead.
    pub peek: Cell,
}

/// A look at one more token. It leads to a branch, to another `Peek`, or back to a `Tie`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Peek {
    /// As a fork's.
    pub row: u32,
    pub otherwise: Cell,
}

/// Where a set of kinds stands among the numbers: how many words it has, and their bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Keywords(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Call {
    pub entry: Address,
    /// The loosest operator that the rule takes in.
    pub floor: Level,
    /// Set if the rule is an operand here.
    pub operand_of: Family,
}

/// An alternative of a declared rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    pub rule: u32,
    pub index: u16,
}

/// The node that has just been matched asks for trivia.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Claim {
    pub side: Side,
    pub kind: Kind,
    /// How many open calls began after the node did.
    pub calls_out: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    Leading,
    Trailing,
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

impl Cell {
    pub const NONE: Self = Self(u16::MAX);
}

const ROLES: [Role; 2] = [Role::Essential, Role::Punctuation];
const UNITS: [Unit; 3] = [Unit::Replaced, Unit::Entry, Unit::Element];

impl Op {
    pub fn encode(self) -> [u8; 10] {
        let (tag, byte, word, first, second) = match self {
            Self::Match(kind, role) => (0, role as u8, 0, kind.0, 0),
            Self::Fork(fork) => (1, fork.family.0, fork.row, fork.otherwise.0, fork.shortest.0),
            Self::Goto(target, level) => (2, 0, target.0, level.0, 0),
            Self::Tie(tie) => (3, 0, tie.rivals, tie.peek.0, 0),
            Self::Jump(target) => (4, 0, target.0, 0, 0),
            Self::Call(call) => (5, call.operand_of.0, call.entry.0, call.floor.0, 0),
            Self::Return => (6, 0, 0, 0, 0),
            Self::Bar(level) => (7, 0, 0, level.0, 0),
            Self::Begin(id, unit) => (8, unit as u8, id.0, 0, 0),
            Self::End(unit) => (9, unit as u8, 0, 0, 0),
            Self::MatchName(kind, role, keywords) => (10, role as u8, keywords.0, kind.0, 0),
            Self::AtEnd => (11, 0, 0, 0, 0),
            Self::Peek(peek) => (12, 0, peek.row, peek.otherwise.0, 0),
            Self::Claim(claim) => (13, claim.side as u8, 0, claim.kind.0, claim.calls_out),
            Self::Reopen => (14, 0, 0, 0, 0),
            Self::Build(node) => (15, 0, node.rule, node.index, 0),
            Self::Halt => (u8::MAX, 0, 0, 0, 0),
        };
        let ([a, b, c, d], [e, f], [g, h]) =
            (word.to_le_bytes(), first.to_le_bytes(), second.to_le_bytes());
        [tag, byte, a, b, c, d, e, f, g, h]
    }

    #[inline(always)]
    fn decode(op: &[u8; 10]) -> Self {
        // Each arm reads its own operands. Read beforehand, all of them are read for every operation.
        #[inline(always)]
        fn word(&[_, _, a, b, c, d, ..]: &[u8; 10]) -> u32 {
            a as u32 | (b as u32) << 8 | (c as u32) << 16 | (d as u32) << 24
        }
        #[inline(always)]
        fn first(&[.., low, high, _, _]: &[u8; 10]) -> u16 {
            low as u16 | (high as u16) << 8
        }
        #[inline(always)]
        fn second(&[.., low, high]: &[u8; 10]) -> u16 {
            low as u16 | (high as u16) << 8
        }
        match op[0] {
            0 => Self::Match(Kind(first(op)), ROLES[op[1] as usize & 1]),
            1 => Self::Fork(Fork {
                row: word(op),
                otherwise: Branch(first(op)),
                shortest: Branch(second(op)),
                family: Family(op[1]),
            }),
            2 => Self::Goto(Address(word(op)), Level(first(op))),
            3 => Self::Tie(Tie { rivals: word(op), peek: Cell(first(op)) }),
            4 => Self::Jump(Address(word(op))),
            5 => Self::Call(Call {
                entry: Address(word(op)),
                floor: Level(first(op)),
                operand_of: Family(op[1]),
            }),
            6 => Self::Return,
            7 => Self::Bar(Level(first(op))),
            8 => Self::Begin(UnitId(word(op)), UNITS[op[1] as usize]),
            9 => Self::End(UNITS[op[1] as usize]),
            10 => Self::MatchName(Kind(first(op)), ROLES[op[1] as usize & 1], Keywords(word(op))),
            11 => Self::AtEnd,
            12 => Self::Peek(Peek { row: word(op), otherwise: Cell(first(op)) }),
            13 => Self::Claim(Claim {
                side: if op[1] == 0 { Side::Leading } else { Side::Trailing },
                kind: Kind(first(op)),
                calls_out: second(op),
            }),
            14 => Self::Reopen,
            15 => Self::Build(Node { rule: word(op), index: first(op) }),
            _ => Self::Halt,
        }
    }
}

/// The branches of a fork that a token leaves open.
#[derive(Clone, Copy)]
pub(super) enum Open<'a> {
    One(Branch),
    Tie(&'a [[u8; 2]]),
}

/// What the tables say of a fork, from the next few tokens alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Glance {
    Take(Branch),
    ReadAhead,
    Stuck,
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
    fn cell(self, row: u32, token: Kind, otherwise: Cell) -> Cell {
        let row = row as usize;
        let column = token.0.wrapping_sub(self.number(row));
        if column >= self.number(row + 1) {
            return otherwise;
        }
        let cell = self.number(row + 2 + column as usize);
        if cell == Cell::NONE.0 { otherwise } else { Cell(cell) }
    }

    #[inline(always)]
    fn after_fork(self, fork: Address, cell: Cell) -> Op {
        self.op(Address(fork.0 + 1 + cell.0 as u32))
    }

    #[inline(always)]
    pub(super) fn open(self, at: Address, fork: Fork, token: Kind) -> Open<'a> {
        let cell = self.cell(fork.row, token, Cell::NONE);
        if cell.0 == Cell::NONE.0 {
            return Open::One(fork.otherwise);
        }
        match self.after_fork(at, cell) {
            Op::Tie(tie) => Open::Tie(self.list(tie.rivals)),
            _ => Open::One(Branch(cell.0)),
        }
    }

    /// The branch for `token` and where it begins, if it has no rival and is no operator.
    #[inline(always)]
    pub(super) fn plain_branch(
        self,
        at: Address,
        fork: Fork,
        token: Kind,
    ) -> Option<(Branch, Address)> {
        let cell = self.cell(fork.row, token, Cell(fork.otherwise.0));
        if cell.0 == Cell::NONE.0 {
            return None;
        }
        match self.after_fork(at, cell) {
            Op::Goto(target, Level::NONE) => Some((Branch(cell.0), target)),
            _ => None,
        }
    }

    /// `ahead` gives the token so many after the current one.
    #[inline]
    pub fn glance(self, at: Address, floor: Level, mut ahead: impl FnMut(usize) -> Kind) -> Glance {
        let Op::Fork(fork) = self.op(at) else { return Glance::Stuck };
        let mut cell = self.cell(fork.row, ahead(0), Cell(fork.otherwise.0));
        let mut distance = 0;
        while cell != Cell::NONE {
            match self.after_fork(at, cell) {
                Op::Goto(_, level) if level < floor => cell = Cell(fork.otherwise.0),
                Op::Goto(..) => return Glance::Take(Branch(cell.0)),
                Op::Tie(tie) if distance == 0 && tie.peek != Cell::NONE => cell = tie.peek,
                Op::Peek(peek) => {
                    distance += 1;
                    cell = self.cell(peek.row, ahead(distance), peek.otherwise);
                }
                _ => return Glance::ReadAhead,
            }
        }
        Glance::Stuck
    }

    #[inline(always)]
    pub fn has_keyword(self, keywords: Keywords, token: Kind) -> bool {
        let (start, word) = (keywords.0 as usize, token.0 / 16);
        word < self.number(start)
            && self.number(start + 1 + word as usize) >> (token.0 % 16) & 1 == 1
    }

    /// Whether the operation at `at` matches `token`, as itself or as a name.
    pub fn matches(self, at: Address, token: Kind) -> bool {
        match self.op(at) {
            Op::Match(kind, _) => kind == token,
            Op::MatchName(name, _, keywords) => name == token || self.has_keyword(keywords, token),
            _ => false,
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
            Op::MatchName(Kind(0x0A0B), Role::Punctuation, Keywords(far.0)),
            Op::AtEnd,
            Op::Claim(Claim { side: Side::Trailing, kind: Kind(0x0A0B), calls_out: 0x0C0D }),
            Op::Tie(Tie { rivals: far.0, peek: Cell(0x0C0D) }),
            Op::Peek(Peek { row: far.0, otherwise: Cell::NONE }),
            Op::Jump(far),
            Op::Call(Call { entry: far, floor: level, operand_of: family }),
            Op::Return,
            Op::Bar(level),
            Op::Reopen,
            Op::Build(Node { rule: far.0, index: 0x0C0D }),
            Op::Halt,
        ];
        let of_units = UNITS.map(|unit| [Op::Begin(UnitId(far.0), unit), Op::End(unit)]);
        for &op in ops.iter().chain(of_units.as_flattened()) {
            assert_eq!(Op::decode(&op.encode()), op);
        }
    }
}
