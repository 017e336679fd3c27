//! The message for a conflict: what is undecided, an input for each reading, and what to change.

use derivant_automata_core::grammar::Clash;
use derivant_automata_core::parser::{AltId, Conflict, Cure, Example, Lookahead, Reading};

use super::{Names, listed};
use crate::Message;

/// Lists in a message are cut off after this many.
const SHOWN: usize = 4;

impl<P> dyn Names<Place = P> + '_ {
    pub fn word_conflict(&self, conflict: &Conflict) -> Message<P> {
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
        if let Some(help) = conflict.cure.as_ref().and_then(|cure| self.cure(cure)) {
            diagnostic = diagnostic.help(help);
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
            Clash::FirstFollow
                if conflict.readings[1].alternative != conflict.readings[0].alternative =>
            {
                let stopping = self.short_name(conflict, conflict.readings[1].alternative);
                format!("{names} can take {tokens}, but that can also follow {stopping}")
            }
            Clash::FirstFollow => {
                match (rival(conflict, &conflict.readings[1]), conflict.readings[0].alternative) {
                    (rival, own) if rival == own => {
                        format!("{names} can take {tokens} here, or stop and leave it for later")
                    }
                    (rival, _) => format!(
                        "{names} can take {tokens}, or stop and leave it to {}",
                        self.short_name(conflict, rival)
                    ),
                }
            }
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
        listed(
            &shortened(conflict.tokens.iter().map(|token| self.token_name(token)).collect()),
            "or",
        )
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

/// The alternative that gets the token in this reading, or that matches nothing.
fn rival(conflict: &Conflict, reading: &Reading) -> AltId {
    let owner = reading.example.as_ref().and_then(|example| example.path.last());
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

fn shortened(mut items: Vec<String>) -> Vec<String> {
    if items.len() > SHOWN + 1 {
        let others = items.split_off(SHOWN).len();
        items.push(format!("{others} more"));
    }
    items
}

fn ordinal(number: usize) -> String {
    ["first", "second", "third"]
        .get(number - 1)
        .map_or_else(|| format!("{number}th"), |word| (*word).to_owned())
}
