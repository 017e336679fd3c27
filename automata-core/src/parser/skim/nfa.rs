//! A fork's rivals as a finite automaton that takes all they take, and some more.
//!
//! Each rule is copied for each chain of rules that leads to it. A recursive call goes back to the
//! copy further up the chain, which may then return to any of its callers. Precedence is ignored.

use derivant_base::recogniser::{Address, Branch, Keywords, Kind, Op};

use super::Skimmer;
use crate::index::index_type;
use crate::numbering::Numbering;

/// An operation in one copy of a rule.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Node(u32);

index_type!(CopyId);

/// Stands for an address once the rival has left what is known of its context. It takes anything.
const BEYOND: Address = Address(u32::MAX);

struct RuleCopy {
    rival: Branch,
    entry: Address,
    role: Role,
    returns: Vec<Node>,
    has_returned: bool,
}

#[derive(Clone, Copy)]
enum Role {
    /// Open at the fork, and returning to one known place.
    Open,
    /// Open at the fork, and returning to whatever can follow its rule.
    Outermost,
    CalledBy(CopyId),
}

/// How a node goes on with a token.
pub enum Edge {
    Token(Kind, Node),
    Keywords(Keywords, Node),
    /// With any token that can follow the rule at this address.
    Follow(Address, Node),
}

pub struct Nfa<'a> {
    skimmer: &'a Skimmer<'a>,
    copies: Vec<RuleCopy>,
    /// A caller and an entry. Its number indexes `callees`.
    calls: Numbering,
    callees: Vec<CopyId>,
    nodes: Numbering,
    /// For each node, the last search that came to it.
    visits: Vec<usize>,
    searches: usize,
    /// Set when a copy gains a caller after it has returned. What was found before is too little.
    pub is_stale: bool,
    pub effort: usize,
}

impl<'a> Nfa<'a> {
    pub fn new(skimmer: &'a Skimmer<'a>) -> Self {
        Self {
            skimmer,
            copies: Vec::new(),
            calls: Numbering::new(),
            callees: Vec::new(),
            nodes: Numbering::new(),
            visits: Vec::new(),
            searches: 0,
            is_stale: false,
            effort: 0,
        }
    }

    /// Where `rival` of `fork` begins, inside the call at `site`.
    pub fn start(&mut self, fork: Address, rival: Branch, site: Option<Address>) -> Node {
        let entry = self.skimmer.entry_of(fork);
        let copy =
            self.add(rival, entry, if site.is_some() { Role::Open } else { Role::Outermost });
        if let Some(site) = site {
            let caller = self.add(rival, self.skimmer.entry_of(site), Role::Outermost);
            let after = self.node(caller, site.next());
            self.copies[copy.index()].returns.push(after);
        }
        self.node(copy, self.skimmer.program.goto(fork, rival).0)
    }

    pub fn rival(&self, node: Node) -> Branch {
        self.copies[self.place(node).0.index()].rival
    }

    pub fn takes_anything(&self, node: Node) -> bool {
        self.place(node).1 == BEYOND
    }

    /// The edges of all that `nodes` lead to without a token. That of a bracket passes its closer too.
    pub fn edges(&mut self, nodes: &[Node]) -> Vec<Edge> {
        let (mut waiting, mut matches, mut edges) = (nodes.to_vec(), Vec::new(), Vec::new());
        self.searches += 1;
        while let Some(node) = waiting.pop() {
            let Some((copy, at)) = self.visit(node).filter(|&(_, at)| at != BEYOND) else {
                continue;
            };
            match (self.skimmer.op(at), self.copies[copy.index()].role) {
                (Op::Match(Kind::END, _) | Op::AtEnd, _) => {
                    edges.push(Edge::Token(Kind::END, self.node(copy, BEYOND)));
                }
                (Op::Match(kind, _), _) => matches.push((kind, None, copy, at)),
                (Op::MatchName(kind, _, keywords), _) => {
                    matches.push((kind, Some(keywords), copy, at));
                }
                (Op::Return, Role::Outermost) => {
                    let entry = self.copies[copy.index()].entry;
                    edges.push(Edge::Follow(entry, self.node(copy, BEYOND)));
                }
                _ => self.step(copy, at, &mut waiting),
            }
        }
        for (kind, keywords, copy, at) in matches {
            let after = self.node(copy, at.next());
            for target in self.past_closer(kind, after) {
                let target = self.settle(target);
                edges.push(Edge::Token(kind, target));
                edges.extend(keywords.map(|keywords| Edge::Keywords(keywords, target)));
            }
        }
        edges
    }

    /// Where a rival stands once `opener`, which ends before `start`, is closed.
    fn past_closer(&mut self, opener: Kind, start: Node) -> Vec<Node> {
        let Some(closer) = self.skimmer.closer(opener) else { return vec![start] };
        let (mut waiting, mut found) = (vec![(start, 1)], Vec::new());
        self.searches += 1;
        while let Some((node, mut depth)) = waiting.pop() {
            let Some((copy, at)) = self.visit(node) else { continue };
            let mut next = Vec::new();
            match self.skimmer.op(at) {
                Op::Match(kind, _) | Op::MatchName(kind, ..) => {
                    depth = depth + usize::from(kind == opener) - usize::from(kind == closer);
                    next.push(self.node(copy, at.next()));
                }
                Op::Call(call) if self.skimmer.is_whole_rule(call.entry) => {
                    next.push(self.node(copy, at.next()));
                }
                _ => self.step(copy, at, &mut next),
            }
            if depth == 0 {
                found.append(&mut next);
            }
            waiting.extend(next.into_iter().map(|node| (node, depth)));
        }
        found
    }

    /// Moves on while there is only one way, so that more nodes which behave alike are the same.
    fn settle(&mut self, mut node: Node) -> Node {
        let mut next = Vec::new();
        loop {
            let (copy, at) = self.place(node);
            match self.skimmer.op(at) {
                Op::Match(..) | Op::MatchName(..) | Op::AtEnd | Op::Fork(_) => return node,
                Op::Return if self.copies[copy.index()].returns.len() != 1 => return node,
                _ => self.step(copy, at, &mut next),
            }
            let Some(only) = next.pop() else { return node };
            node = only;
        }
    }

    /// Adds where an operation that takes no token leads.
    fn step(&mut self, copy: CopyId, at: Address, next: &mut Vec<Node>) {
        self.effort += 1;
        match self.skimmer.op(at) {
            Op::Fork(_) => {
                let mut at = at.next();
                while let Op::Goto(target, _) = self.skimmer.op(at) {
                    next.push(self.node(copy, target));
                    at = at.next();
                }
            }
            Op::Jump(target) => next.push(self.node(copy, target)),
            Op::Call(call) => {
                let (callee, after) = (self.callee(copy, call.entry), self.node(copy, at.next()));
                let RuleCopy { returns, has_returned, .. } = &mut self.copies[callee.index()];
                if !returns.contains(&after) {
                    returns.push(after);
                    self.is_stale |= *has_returned;
                }
                next.push(self.node(callee, call.entry));
            }
            Op::Return => {
                self.copies[copy.index()].has_returned = true;
                next.extend(&self.copies[copy.index()].returns);
            }
            Op::Halt => {}
            _ => next.push(self.node(copy, at.next())),
        }
    }

    fn callee(&mut self, caller: CopyId, entry: Address) -> CopyId {
        let call = self.calls.number(caller.index() as u32, entry.0) as usize;
        if call == self.callees.len() {
            let mut above = caller;
            let callee = loop {
                let RuleCopy { rival, entry: own, role, .. } = self.copies[above.index()];
                match role {
                    Role::CalledBy(_) if own == entry => break above,
                    Role::CalledBy(next) => above = next,
                    _ => break self.add(rival, entry, Role::CalledBy(caller)),
                }
            };
            self.callees.push(callee);
        }
        self.callees[call]
    }

    fn add(&mut self, rival: Branch, entry: Address, role: Role) -> CopyId {
        self.copies.push(RuleCopy { rival, entry, role, returns: Vec::new(), has_returned: false });
        CopyId::new(self.copies.len() - 1)
    }

    fn node(&mut self, copy: CopyId, at: Address) -> Node {
        self.effort += 1;
        let node = self.nodes.number(copy.index() as u32, at.0);
        if node as usize == self.visits.len() {
            self.visits.push(0);
        }
        Node(node)
    }

    fn place(&self, Node(node): Node) -> (CopyId, Address) {
        let (copy, at) = self.nodes.pair(node);
        (CopyId::new(copy as usize), Address(at))
    }

    /// Its copy and its address, unless this search has been there.
    fn visit(&mut self, node: Node) -> Option<(CopyId, Address)> {
        let last = std::mem::replace(&mut self.visits[node.0 as usize], self.searches);
        (last != self.searches).then(|| self.place(node))
    }
}
