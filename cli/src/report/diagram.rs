//! Railroad diagrams, drawn by the `railroad` crate and folded to a given width.

use derivant_automata_core::parser::{AltId, Atom, Item, Repeat, RuleTypeId};
use maud::{Markup, PreEscaped};
use railroad::{
    Choice, Comment, Empty, Link, Node, NonTerminal, Optional, Sequence, SimpleEnd, SimpleStart,
    Stack, Terminal,
};

use super::Page;
use crate::subject::Subject;

type Track = Box<dyn Node>;

/// What the curves on both sides of a branch or a loop take.
const CURVES: i64 = 48;

impl Page<'_> {
    /// `width` is in pixels. It is passed only where one part cannot be folded.
    pub(super) fn diagram(&self, rule: RuleTypeId, width: i64) -> Markup {
        let ids: Vec<_> = self.subject.grammar().alternatives_of(rule).collect();
        let room = width - 2 * CURVES - if ids.len() > 1 { CURVES } else { 0 };
        let body = either(ids.iter().map(|&id| self.alternative(id, room)).collect());
        let whole: Vec<Track> = vec![Box::new(SimpleStart), body, Box::new(SimpleEnd)];
        let mut diagram = railroad::Diagram::new(Sequence::new(whole));
        let label = format!("Railroad diagram of {}", self.subject.rule_name(rule));
        for (name, value) in [("width", diagram.width().to_string()), ("aria-label", label)] {
            diagram.attr(name.to_owned()).or_insert(value);
        }
        PreEscaped(diagram.to_string())
    }

    fn alternative(&self, id: AltId, room: i64) -> Track {
        let alternative = self.subject.grammar().alternative(id);
        let mut tracks = self.tracks(&alternative.items, room);
        let is_enum = matches!(self.subject, Subject::Rust(linked, _) if linked.model.types[id.rule.index()].variants[0].name.is_some());
        let rank = alternative.precedence.map(|rank| format!("{} {}", rank.option(), rank.level.0));
        let mut words: Vec<_> =
            is_enum.then(|| self.subject.variant_name(id)).into_iter().chain(rank).collect();
        if alternative.is_preferred {
            words.push("prefer".to_owned());
        }
        if !words.is_empty() {
            tracks.insert(0, Box::new(Comment::new(words.join(", "))));
        }
        fold(tracks, room)
    }

    fn tracks(&self, items: &[Item], room: i64) -> Vec<Track> {
        let track = |item: &Item| match item {
            Item::Mark(_) => None,
            Item::Atom(atom, _) => Some(self.station(*atom)),
            Item::Choice(branches) => Some(self.branches(branches, room - CURVES)),
            Item::Repeat(repeat) => Some(self.rounds(repeat, room - CURVES)),
        };
        items.iter().filter_map(track).collect()
    }

    fn sequence(&self, items: &[Item], room: i64) -> Track {
        fold(self.tracks(items, room), room)
    }

    fn branches(&self, branches: &[Vec<Item>], room: i64) -> Track {
        let (empty, others): (Vec<_>, Vec<_>) =
            branches.iter().partition(|branch| branch.is_empty());
        let track = either(others.into_iter().map(|branch| self.sequence(branch, room)).collect());
        if empty.is_empty() { track } else { Box::new(Optional::new(track)) }
    }

    fn rounds(&self, repeat: &Repeat, room: i64) -> Track {
        // The way back runs from right to left, so it is never folded.
        let separator = || self.sequence(&repeat.separator, i64::MAX);
        let back = self.tracks(&repeat.separator, i64::MAX).into_iter().rev().collect();
        let rounds = Box::new(railroad::Repeat::new(
            self.sequence(&repeat.body, room),
            fold(back, i64::MAX),
        ));
        match repeat.trailing {
            true => fold(vec![rounds, Box::new(Optional::new(separator()))], room + CURVES),
            false => rounds,
        }
    }

    fn station(&self, atom: Atom) -> Track {
        let restriction = self.subject.grammar().restriction(atom);
        let cuts = restriction.map(|it| self.subject.cuts(it, |token| self.token_label(token).0));
        let restricted = |name: String| [vec![name], cuts.unwrap_or_default()].concat().join(" ");
        match atom {
            Atom::End => Box::new(Terminal::new("end of input".to_owned())),
            Atom::Rule(rule) | Atom::RestrictedRule(rule, _) => Box::new(Link::new(
                NonTerminal::new(restricted(self.subject.rule_name(rule))),
                self.rule_href(rule),
            )),
            Atom::Token(token) | Atom::RestrictedToken(token, _) => match self.token_label(token) {
                (text, true) => Box::new(Terminal::new(restricted(text))),
                (name, false) => Box::new(Link::new(
                    Terminal::new(restricted(name)),
                    format!("#token-{}", token.index()),
                )),
            },
        }
    }
}

fn either(mut tracks: Vec<Track>) -> Track {
    match tracks.len() {
        0 => Box::new(Empty),
        1 => tracks.remove(0),
        _ => Box::new(Choice::new(tracks)),
    }
}

/// One after the other, in as many lines as it takes.
fn fold(mut tracks: Vec<Track>, room: i64) -> Track {
    const SPACING: i64 = 10;
    let length = |tracks: &[Track]| tracks.iter().map(|track| track.width() + SPACING).sum::<i64>();
    if tracks.len() < 2 {
        return tracks.pop().unwrap_or_else(|| Box::new(Empty));
    } else if length(&tracks) <= room {
        return Box::new(Sequence::new(tracks));
    }
    let mut lines: Vec<Vec<Track>> = Vec::new();
    for track in tracks {
        match lines.last_mut() {
            Some(line) if length(line) + track.width() <= room - CURVES / 2 => line.push(track),
            _ => lines.push(vec![track]),
        }
    }
    Box::new(Stack::new(lines.into_iter().map(Sequence::new).collect()))
}
