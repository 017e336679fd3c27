//! What the rest of a rule asks of a node's fields. A printer chooses its way by that.

use super::parts::{Loop, Part};

/// The masks have a bit for each of the first 32 fields.
#[derive(Clone, Copy, Default)]
pub struct Needs {
    /// The fields that can be taken.
    pub may: u32,
    /// Those that have to be.
    pub must: u32,
    /// Whether it writes a token even if no element is left.
    pub writes: bool,
}

/// As the runtime's router has it. It is zero for a field that has none.
pub fn bit(field: usize) -> u32 {
    1_u32.checked_shl(field as u32).unwrap_or(0)
}

impl Needs {
    /// Those of `parts`, and then these.
    pub fn after(self, parts: &[Part]) -> Self {
        parts.iter().rfold(self, |rest, part| match part {
            Part::Layout(_) | Part::List(_) | Part::Done(_) => rest,
            Part::Token(_) => Self { writes: true, ..rest },
            Part::Take(field, _) => {
                Self { may: rest.may | bit(*field), must: rest.must | bit(*field), ..rest }
            }
            Part::Opening(field) => Self { may: rest.may | bit(*field), ..rest },
            Part::Choice(branches) => rest.after_any(branches),
            Part::Loop(repeat) => rest.in_a_round_of(repeat).after(&repeat.body),
        })
    }

    /// Those of one of `branches`, and then these.
    pub fn after_any(self, branches: &[Vec<Part>]) -> Self {
        branches.iter().map(|branch| self.after(branch)).reduce(Self::or).unwrap_or(self)
    }

    /// Those at the end of the body of a loop that these follow.
    pub fn in_a_round_of(self, Loop { body, separator, .. }: &Loop) -> Self {
        Self { may: self.may | fields_in(body) | fields_in(separator), ..self }
    }

    /// Those at the end of its separator.
    pub fn between_rounds_of(self, repeat: &Loop) -> Self {
        let again = self.in_a_round_of(repeat).after(&repeat.body);
        if repeat.trailing { self.or(again) } else { again }
    }

    /// Each of `parts`, with what follows it.
    pub fn along(self, parts: &[Part]) -> impl Iterator<Item = (&Part, Self)> {
        let rests = parts.iter().rev().scan(self, |rest, part| {
            Some(std::mem::replace(rest, rest.after(std::slice::from_ref(part))))
        });
        parts.iter().zip(rests.collect::<Vec<_>>().into_iter().rev())
    }

    /// `self` is tried first.
    fn or(self, other: Self) -> Self {
        let writes = if self.must == 0 { self.writes } else { other.writes };
        Self { may: self.may | other.may, must: self.must & other.must, writes }
    }
}

fn fields_in(parts: &[Part]) -> u32 {
    let of_part = |part: &Part| match part {
        Part::Token(_) | Part::Layout(_) | Part::List(_) | Part::Done(_) => 0,
        Part::Take(field, _) | Part::Opening(field) => bit(*field),
        Part::Choice(branches) => branches.iter().fold(0, |all, it| all | fields_in(it)),
        Part::Loop(repeat) => fields_in(&repeat.body) | fields_in(&repeat.separator),
    };
    parts.iter().fold(0, |all, part| all | of_part(part))
}
