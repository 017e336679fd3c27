//! The message for a conflict: what is undecided, an input for each reading, and what to change.

use derivant_automata_core::grammar::{Clash, TerminalSet};
use derivant_automata_core::parser::{AltId, Conflict, Cure, Example, Lookahead, Reading};

use super::{Names, SHOWN, listed, ordinal, shortened};
use crate::Message;

impl<P> dyn Names<Place = P> + '_ {
    /// `for_all` is a cure of other conflicts too, which is offered first.
    pub fn word_conflict(&self, conflict: &Conflict, for_all: Option<&Cure>) -> Message<P> {
        let first = conflict.readings[0].alternative;
        let kind = match conflict.lookahead {
            Lookahead::ANY => "conflict".to_owned(),
            fixed => format!("LL({}) conflict", fixed.tokens()),
        };
        let title =
            format!("{kind} in `{}`: {}", self.type_name(conflict.rule), self.dispute(conflict));
        let mut diagnostic = Message::new(self.place(first), title);
        diagnostic = self.reading_notes(conflict).into_iter().fold(diagnostic, Message::note);
        if let Some(ambiguity) = &conflict.ambiguity {
            diagnostic = diagnostic.note(self.word_ambiguity(ambiguity));
        }
        diagnostic = diagnostic.note(self.kind_note(conflict));
        let only = conflict.cure.iter().filter(|_| conflict.choices.is_empty());
        let choices = conflict.choices.iter().map(|choice| (&choice.cure, choice.tree));
        for (cure, tree) in for_all.into_iter().chain(only).map(|it| (it, None)).chain(choices) {
            if let Some(help) = self.help(cure, tree) {
                diagnostic = diagnostic.cure(help, cure.clone());
            }
        }
        if let Some((place, field)) = self.rival_field(conflict) {
            let token = self.token_name(conflict.shown[0]);
            return diagnostic.rival(place, format!("{field}, the rival for {token}, is here"));
        }
        let mut marked = vec![first];
        for rival in rivals(conflict) {
            if !marked.contains(&rival) {
                marked.push(rival);
                let text = format!(
                    "`{}`, the rival of `{}` for {}, is here",
                    self.alternative_name(rival),
                    self.alternative_name(first),
                    self.token_name(conflict.shown[0])
                );
                diagnostic = diagnostic.rival(self.place(rival), text);
            }
        }
        diagnostic
    }

    /// `tree` is the one of an ambiguity's two that the cure chooses.
    fn help(&self, cure: &Cure, tree: Option<usize>) -> Option<String> {
        let mut help = self.cure(cure)?;
        if let Some(tree) = tree {
            help += &format!("; that chooses the {} tree", ordinal(tree + 1));
        }
        if matches!(cure, Cure::Precedence(_)) {
            help += self.after_precedence();
        }
        Some(help)
    }

    /// The later field of its own that a part would leave the token to.
    fn rival_field(&self, conflict: &Conflict) -> Option<(P, String)> {
        let (going, stopping) = (&conflict.readings[0], &conflict.readings[1]);
        let example = stopping.example.as_ref().filter(|_| conflict.clash == Clash::FirstFollow)?;
        let is_own = example.path.first() == Some(&going.alternative)
            && stopping.alternative == going.alternative;
        let is_wanted = is_own && !matches!(conflict.cure, Some(Cure::Precedence(_)));
        let (place, name) = self.field(example.slot.filter(|_| is_wanted)?)?;
        let by_type = || format!("the later `{}`", self.type_name(example.path[1].rule));
        Some((place, name.map_or_else(by_type, |name| format!("`{name}`"))))
    }

    /// Each token after the alternative that takes it.
    fn takers(&self, conflict: &Conflict) -> String {
        let taker = |(id, tokens): &(AltId, TerminalSet)| {
            format!("{} can take {}", self.short_name(conflict, *id), self.any_of(tokens))
        };
        listed(&shortened(conflict.takers.iter().map(taker).collect()), "and")
    }

    fn any_of(&self, tokens: &TerminalSet) -> String {
        listed(&shortened(tokens.iter().map(|token| self.token_name(token)).collect()), "or")
    }

    /// The alternative's name, without its type where that is the conflict's.
    fn short_name(&self, conflict: &Conflict, id: AltId) -> String {
        let is_own = id.rule == conflict.rule;
        format!("`{}`", if is_own { self.variant_name(id) } else { self.alternative_name(id) })
    }

    fn dispute(&self, conflict: &Conflict) -> String {
        let tokens = self.disputed_tokens(conflict);
        let sides = conflict
            .readings
            .iter()
            .filter(|reading| reading.stops == (conflict.clash == Clash::BothEmpty));
        let mut names: Vec<String> =
            sides.map(|reading| self.short_name(conflict, reading.alternative)).collect();
        names.dedup();
        let each = if names.len() == 2 { "both" } else { "all" };
        let (is_one, names) = (names.len() == 1, listed(&shortened(names), "and"));
        match conflict.clash {
            Clash::FirstFirst if is_one => format!("two parts of {names} can both take {tokens}"),
            Clash::FirstFirst if starts_here(conflict) => {
                format!("{names} can {each} begin with {tokens}")
            }
            Clash::FirstFirst => format!("{names} begin alike, and can {each} go on with {tokens}"),
            Clash::BothEmpty if is_one => {
                format!("{names} can match nothing in two ways, before {tokens}")
            }
            Clash::BothEmpty if starts_here(conflict) => {
                format!("{names} can {each} be empty, before {tokens}")
            }
            Clash::BothEmpty => {
                format!("{names} can {each} end on the same input, before {tokens}")
            }
            Clash::FirstFollow if matches!(conflict.cure, Some(Cure::Precedence(_))) => {
                format!("no precedence says how tightly {tokens} binds")
            }
            Clash::FirstFollow if conflict.takers.len() > 1 && conflict.shown.len() == 1 => {
                self.or_stop(conflict, &self.takers(conflict))
            }
            Clash::FirstFollow => self.or_stop(conflict, &format!("{names} can take {tokens}")),
        }
    }

    fn or_stop(&self, conflict: &Conflict, going_on: &str) -> String {
        let stopping =
            conflict.readings.iter().find(|reading| reading.stops).unwrap_or(&conflict.readings[1]);
        let (own, rival) = (conflict.readings[0].alternative, rival(conflict, stopping));
        if stopping.alternative != own {
            let stopping = self.short_name(conflict, stopping.alternative);
            format!("{going_on}, but that can also follow {stopping}")
        } else if let Some((_, field)) = self.rival_field(conflict) {
            format!("{going_on}, or stop and leave it to {field}")
        } else if rival == own {
            format!("{going_on} here, or stop and leave it for later")
        } else {
            format!("{going_on}, or stop and leave it to {}", self.short_name(conflict, rival))
        }
    }

    fn disputed_tokens(&self, conflict: &Conflict) -> String {
        if conflict.shown.len() > 1 {
            return conflict
                .shown
                .iter()
                .map(|&token| self.token_name(token))
                .collect::<Vec<_>>()
                .join(" then ");
        }
        self.any_of(&conflict.tokens)
    }

    fn reading_notes(&self, conflict: &Conflict) -> Vec<String> {
        let examples = || {
            conflict
                .readings
                .iter()
                .take(SHOWN)
                .filter_map(|reading| Some((reading, reading.example.as_ref()?)))
        };
        let width = examples()
            .map(|(_, example)| self.input_sample(&example.input).chars().count())
            .max()
            .unwrap_or(0);
        let line = |(reading, example): (&Reading, &Example)| {
            format!(
                "{:width$} {}",
                self.input_sample(&example.input),
                self.word_reading(conflict, reading, example)
            )
        };
        let lines: Vec<String> = examples().map(line).collect();
        if lines.is_empty() { Vec::new() } else { vec![lines.join("\n")] }
    }

    fn word_reading(&self, conflict: &Conflict, reading: &Reading, example: &Example) -> String {
        let token = conflict.shown[0];
        let earlier =
            example.input[..example.position].iter().filter(|&&earlier| earlier == token).count();
        let is_repeated = example.input.iter().filter(|&&any| any == token).count() > 1;
        let which =
            if is_repeated { format!("its {} ", ordinal(earlier + 1)) } else { String::new() };
        match conflict.clash {
            Clash::BothEmpty => format!("is {}", self.alternative_name(reading.alternative)),
            Clash::FirstFirst if !reading.stops => format!("is {}", self.path(&example.path)),
            _ => format!(
                "{} {which}{} {} {}",
                if reading.stops { "leaves" } else { "takes" },
                self.token_name(token),
                if reading.stops { "to" } else { "in" },
                self.path(&example.path)
            ),
        }
    }

    fn kind_note(&self, conflict: &Conflict) -> String {
        let kind = match conflict.clash {
            Clash::FirstFirst => "FIRST/FIRST",
            Clash::FirstFollow => "FIRST/FOLLOW",
            Clash::BothEmpty => "FOLLOW/FOLLOW",
        };
        let above = conflict
            .readings
            .iter()
            .filter_map(|reading| reading.example.as_ref())
            .map(|example| &example.above);
        match above.max_by_key(|above| above.len()).filter(|above| !above.is_empty()) {
            Some(above) => format!("a {kind} conflict, reached through {}", self.path(above)),
            None => format!("a {kind} conflict"),
        }
    }
}

/// The alternatives that the message points at after the first.
fn rivals(conflict: &Conflict) -> Vec<AltId> {
    let first = conflict.readings[0].alternative;
    if let Some(Cure::Precedence(ranks)) = &conflict.cure {
        return Vec::from_iter(ranks.iter().map(|&(id, _)| id).find(|&id| id != first));
    }
    let own_or_owner = |reading: &Reading| {
        if reading.alternative == first { rival(conflict, reading) } else { reading.alternative }
    };
    conflict.readings.iter().skip(1).take(SHOWN - 1).map(own_or_owner).collect()
}

/// The outermost alternative that begins after the fork and gets the token in this reading, or the
/// one that matches nothing.
fn rival(conflict: &Conflict, reading: &Reading) -> AltId {
    let owner =
        reading.example.as_ref().and_then(|example| example.path.get(1).or(example.path.first()));
    owner
        .copied()
        .filter(|_| reading.stops && conflict.clash != Clash::BothEmpty)
        .unwrap_or(reading.alternative)
}

/// Whether the rivals have matched nothing yet when they part.
fn starts_here(conflict: &Conflict) -> bool {
    let reading = &conflict.readings[0];
    reading.example.as_ref().is_none_or(|example| {
        let mut nodes = example.tree.nodes().iter();
        nodes.any(|node| {
            node.alternative == reading.alternative && node.tokens.start == example.position
        })
    })
}
