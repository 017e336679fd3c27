//! The EBNF in which alternatives are written: atoms, choices and loops.

/// A part of an alternative. Each stage has its own atoms `A`, and places to keep them `S`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item<A, S> {
    Atom(A, Option<S>),
    /// Matches nothing, and records that the parser came this way.
    Mark(S),
    Choice(Vec<Vec<Self>>),
    Repeat(Repeat<A, S>),
}

/// Once or more.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repeat<A, S> {
    pub body: Vec<Item<A, S>>,
    /// Empty if there is none.
    pub separator: Vec<Item<A, S>>,
    /// Whether a separator may also come last.
    pub trailing: bool,
}

/// Whether an atom can be the first and the last that its alternative has written.
#[derive(Clone, Copy)]
pub(super) struct Edges {
    pub start: bool,
    pub end: bool,
}

impl<A: Clone, S: Clone> Repeat<A, S> {
    /// The same, with its first round written out.
    pub(super) fn unrolled(&self) -> Vec<Item<A, S>> {
        let whole = Item::Repeat(self.clone());
        let again = if self.trailing { Item::optional(vec![whole]) } else { whole };
        let more = self.separator.iter().cloned().chain([again]).collect();
        self.body.iter().cloned().chain([Item::optional(more)]).collect()
    }
}

impl<A, S> Item<A, S> {
    pub fn optional(items: Vec<Self>) -> Self {
        Self::Choice(vec![items, Vec::new()])
    }

    /// The sequences directly inside it.
    pub fn parts(&self) -> Vec<&[Self]> {
        match self {
            Self::Atom(..) | Self::Mark(_) => Vec::new(),
            Self::Choice(branches) => branches.iter().map(Vec::as_slice).collect(),
            Self::Repeat(repeat) => vec![&repeat.body, &repeat.separator],
        }
    }

    /// Visits every item in `items`, however deep, in written order.
    pub fn walk<'a>(items: &'a [Self], visit: &mut impl FnMut(&'a Self)) {
        for item in items {
            visit(item);
            for part in item.parts() {
                Self::walk(part, visit);
            }
        }
    }

    /// The same, to change them. What `visit` puts inside an item is visited too.
    pub(super) fn walk_mut(items: &mut [Self], visit: &mut impl FnMut(&mut Self)) {
        for item in items {
            visit(item);
            match item {
                Self::Atom(..) | Self::Mark(_) => {}
                Self::Choice(branches) => {
                    branches.iter_mut().for_each(|it| Self::walk_mut(it, visit))
                }
                Self::Repeat(repeat) => {
                    Self::walk_mut(&mut repeat.body, visit);
                    Self::walk_mut(&mut repeat.separator, visit);
                }
            }
        }
    }

    /// Whether `items` has a match whose atoms all pass `test`.
    pub(super) fn can_match(items: &[Self], test: &impl Fn(&A) -> bool) -> bool {
        items.iter().all(|item| match item {
            Self::Atom(atom, _) => test(atom),
            Self::Mark(_) => true,
            Self::Choice(branches) => branches.iter().any(|branch| Self::can_match(branch, test)),
            Self::Repeat(repeat) => Self::can_match(&repeat.body, test),
        })
    }

    /// The atoms that can come first, where those that are `empty` may be passed over.
    pub(super) fn leading<'a>(
        items: &'a [Self],
        empty: &impl Fn(&A) -> bool,
        found: &mut Vec<&'a A>,
    ) {
        for item in items {
            match item {
                Self::Atom(atom, _) => found.push(atom),
                Self::Mark(_) => {}
                Self::Choice(branches) => {
                    branches.iter().for_each(|branch| Self::leading(branch, empty, found))
                }
                Self::Repeat(repeat) => {
                    Self::leading(&repeat.body, empty, found);
                    if Self::can_match(&repeat.body, empty) {
                        Self::leading(&repeat.separator, empty, found);
                    }
                }
            }
            if !Self::can_match(std::slice::from_ref(item), empty) {
                return;
            }
        }
    }

    /// A copy of `items` with each atom replaced. `replace` is told where in `items` it can stand.
    pub(super) fn map<B>(
        items: &[Self],
        replace: &mut impl FnMut(&A, Edges) -> B,
    ) -> Vec<Item<B, S>>
    where
        S: Copy,
    {
        Self::map_within(items, Edges { start: true, end: true }, replace)
    }

    fn map_within<B>(
        items: &[Self],
        outer: Edges,
        replace: &mut impl FnMut(&A, Edges) -> B,
    ) -> Vec<Item<B, S>>
    where
        S: Copy,
    {
        let is_solid = |item: &Self| !Self::can_match(std::slice::from_ref(item), &|_| false);
        let first_solid = items.iter().position(is_solid).unwrap_or(items.len());
        let last_solid = items.iter().rposition(is_solid).unwrap_or(0);
        let mut copy = Vec::new();
        for (index, item) in items.iter().enumerate() {
            let edges = Edges {
                start: outer.start && index <= first_solid,
                end: outer.end && index >= last_solid,
            };
            copy.push(match item {
                Self::Atom(atom, slot) => Item::Atom(replace(atom, edges), *slot),
                Self::Mark(slot) => Item::Mark(*slot),
                Self::Choice(branches) => Item::Choice(
                    branches.iter().map(|it| Self::map_within(it, edges, replace)).collect(),
                ),
                Self::Repeat(Repeat { body, separator, trailing }) => {
                    let between = Edges {
                        start: edges.start && Self::can_match(body, &|_| false),
                        end: edges.end && *trailing,
                    };
                    Item::Repeat(Repeat {
                        body: Self::map_within(body, edges, replace),
                        separator: Self::map_within(separator, between, replace),
                        trailing: *trailing,
                    })
                }
            });
        }
        copy
    }

    /// The atoms written first.
    pub(super) fn first_written(items: &[Self]) -> Vec<&A> {
        let mut found = Vec::new();
        Self::leading(items, &|_| false, &mut found);
        found
    }

    /// Whether the two are written alike, whatever they keep.
    pub(super) fn alike(a: &[Self], b: &[Self]) -> bool
    where
        A: PartialEq,
    {
        a.len() == b.len()
            && a.iter().zip(b).all(|pair| match pair {
                (Self::Atom(a, _), Self::Atom(b, _)) => a == b,
                (Self::Mark(_), Self::Mark(_)) => true,
                (Self::Choice(a), Self::Choice(b)) => {
                    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| Self::alike(a, b))
                }
                (Self::Repeat(a), Self::Repeat(b)) => {
                    a.trailing == b.trailing
                        && Self::alike(&a.body, &b.body)
                        && Self::alike(&a.separator, &b.separator)
                }
                _ => false,
            })
    }
}
