//! The stack of open indentations. Each begins the next, so one text and their widths hold them all.

use super::indentation::Indentation;
use super::{Fault, MAX_DEPTH};

#[derive(Clone, Copy)]
pub struct Levels {
    innermost: Indentation,
    /// By depth. The first is the margin's.
    widths: [u16; MAX_DEPTH + 1],
    depth: usize,
    displaced: Option<Displaced>,
}

/// A level in whose place a faulty line stands. The lines that go on from the faulty one are then
/// no errors, and neither is the first that comes back.
#[derive(Clone, Copy)]
struct Displaced {
    depth: usize,
    proper: Indentation,
}

/// What a line did to the levels. After closing some, it may have opened one.
pub struct Step {
    pub closed: usize,
    pub fault: Option<Fault>,
}

impl Levels {
    pub const NONE: Self =
        Self { innermost: Indentation::NONE, widths: [0; _], depth: 0, displaced: None };

    #[inline]
    pub fn depth(&self) -> usize {
        self.depth
    }

    pub fn go_to(&mut self, line: &Indentation) -> Step {
        if line.is_too_wide() {
            return Step { closed: 0, fault: Some(Fault::TooFar) };
        }
        let before = self.depth;
        if let Some(Displaced { depth, proper }) = self.displaced
            && (line.is_same_as(&proper)
                || matches!(self.depth_of(line), Err(Fault::Unaligned | Fault::Mixed)))
        {
            self.displaced = None;
            self.set_innermost(depth, &proper);
        }
        let found = self.depth_of(line);
        let depth = match found {
            Ok(depth) => depth,
            Err(Fault::TooFar) => self.depth,
            Err(Fault::Unaligned | Fault::Mixed) => self.displace_nearest(line),
        };
        let closed = before - depth.min(self.depth);
        if found != Err(Fault::TooFar) {
            self.set_innermost(depth, line);
        }
        Step { closed, fault: found.err() }
    }

    fn depth_of(&self, line: &Indentation) -> Result<usize, Fault> {
        if !line.agrees_with(&self.innermost) {
            return Err(Fault::Mixed);
        }
        if line.width() > self.innermost.width() {
            return if self.depth < MAX_DEPTH { Ok(self.depth + 1) } else { Err(Fault::TooFar) };
        }
        let outermost = self.displaced.as_ref().map_or(0, |displaced| displaced.depth);
        let is_level = |&depth: &usize| self.widths[depth] == line.width();
        (outermost..=self.depth).rfind(is_level).ok_or(Fault::Unaligned)
    }

    /// Gives the depth of the level that looks most like `line`: of two, the inner.
    fn displace_nearest(&mut self, line: &Indentation) -> usize {
        let columns = line.columns();
        let level = |depth: usize| self.innermost.cut(self.widths[depth]);
        let distance = |&depth: &usize| level(depth).columns().abs_diff(columns);
        let depth = (0..=self.depth).rev().min_by_key(distance).unwrap_or(0);
        self.displaced = Some(Displaced { depth, proper: level(depth) });
        depth
    }

    fn set_innermost(&mut self, depth: usize, indentation: &Indentation) {
        self.depth = depth;
        self.widths[depth] = indentation.width();
        self.innermost = *indentation;
    }
}
