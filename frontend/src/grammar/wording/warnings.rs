//! Messages for a grammar that has a parser, though probably not the one that was meant.

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{Analysis, Unreached};

use super::{Names, listed};
use crate::Diagnostic;
use crate::grammar::model::{Model, Narrowed, Obstacle};

impl Model {
    /// `analysis` is what [`Self::check`] gave.
    pub fn warnings(&self, analysis: &Analysis) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for narrowed in &self.narrowed {
            warnings.push(self.word_narrowed(narrowed));
        }
        let unreached = analysis.unreached(&self.grammar);
        for unreached in self.instances.unreached_in_all(&unreached, analysis) {
            warnings.push(self.word_unreached(unreached));
        }
        warnings
    }

    fn word_narrowed(&self, narrowed: &Narrowed) -> Diagnostic {
        let Narrowed { text, span, meant, left_out, obstacle } = narrowed;
        let variants = |terminals: &[Terminal], conjunction| {
            let name = |it: &Terminal| format!("`{}`", self.vocabulary.tokens[it.index()].variant);
            listed(&terminals.iter().map(name).collect::<Vec<_>>(), conjunction)
        };
        let (meant, left_out) = (variants(meant, "or"), variants(left_out, "or"));
        let why = match obstacle {
            Obstacle::Conflict => {
                format!("the grammar would have a conflict if it meant {left_out} too")
            }
            Obstacle::Payload => {
                format!("the field may not be able to hold {left_out}, whose payload differs")
            }
        };
        Diagnostic::new(*span, format!("{text:?} means only {meant} here, and not {left_out}"))
            .note(why)
            .help("write the name of each variant that you mean, in place of the text")
    }

    fn word_unreached(&self, unreached: &Unreached) -> Diagnostic {
        let name = self.alternative_name(unreached.alternative);
        let start = self.type_name(self.grammar.start);
        let message = format!("no input of `{start}` reaches `{name}`");
        let warning = Diagnostic::new(self.place(unreached.alternative), message);
        let note = match unreached.greedy {
            Some((owner, token)) => format!(
                "it needs {}, which `greedy = {}` on `{}` gives to the part before it",
                self.token_name(token),
                self.token_in_rule(token),
                self.alternative_name(owner),
            ),
            None => "a token that it needs always goes to another rule, by `greedy` or a precedence, or would have to follow `EOF`"
                .to_owned(),
        };
        warning.note(note).help(
            "give the part before that token a type which cannot go on with it, or remove this rule",
        )
    }
}
