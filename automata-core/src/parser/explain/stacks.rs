//! Call stacks that share their lower parts, so that a copy is one number.

use derivant_base::recogniser::{Address, CallStack};

use super::routes::{Length, Routes};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct StackId(usize);

impl StackId {
    pub const EMPTY: Self = Self(0);
}

#[derive(Clone, Copy)]
struct Top {
    site: Address,
    below: StackId,
    fingerprint: u64,
    to_end: Length,
}

pub struct Stacks<'a> {
    routes: &'a Routes<'a>,
    tops: Vec<Top>,
}

/// One stack, for a walker to change.
pub struct Held<'h, 'a> {
    pub stacks: &'h mut Stacks<'a>,
    pub id: StackId,
}

impl<'a> Stacks<'a> {
    pub fn new(routes: &'a Routes<'a>) -> Self {
        let empty = Top { site: Address::START, below: StackId::EMPTY, fingerprint: 0, to_end: 0 };
        Self { routes, tops: vec![empty] }
    }

    /// Equal for equal stacks, and all but never for others.
    pub fn fingerprint(&self, id: StackId) -> u64 {
        self.tops[id.0].fingerprint
    }

    /// The fewest tokens that finish all its calls' rules.
    pub fn to_end(&self, id: StackId) -> Length {
        self.tops[id.0].to_end
    }

    /// Innermost first.
    pub fn sites(&self, mut id: StackId) -> impl Iterator<Item = Address> {
        std::iter::from_fn(move || {
            let top = (id != StackId::EMPTY).then_some(self.tops[id.0])?;
            id = top.below;
            Some(top.site)
        })
    }

    /// The same stack inside the calls of `outer`, which are innermost first.
    pub fn put_under(&mut self, id: StackId, outer: &[Address]) -> StackId {
        let sites: Vec<Address> = self.sites(id).chain(outer.iter().copied()).collect();
        sites.iter().rfold(StackId::EMPTY, |below, &site| self.push(below, site))
    }

    fn push(&mut self, below: StackId, site: Address) -> StackId {
        let Top { fingerprint, to_end, .. } = self.tops[below.0];
        let mixed = (fingerprint ^ (u64::from(site.0) + 1)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let to_end = to_end.saturating_add(self.routes.to_end(site.next()));
        self.tops.push(Top { site, below, fingerprint: mixed ^ mixed >> 29, to_end });
        StackId(self.tops.len() - 1)
    }
}

impl CallStack for Held<'_, '_> {
    fn top(&self) -> Option<Address> {
        (self.id != StackId::EMPTY).then_some(self.stacks.tops[self.id.0].site)
    }

    fn push(&mut self, site: Address) {
        self.id = self.stacks.push(self.id, site);
    }

    fn pop(&mut self) {
        self.id = self.stacks.tops[self.id.0].below;
    }
}
